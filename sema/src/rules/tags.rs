//! Structs and enums, and the tags that name them.

use minic_ast::{Enum, Enumerator, GeneralDeclaration, Name, Struct};
use minic_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;
use crate::scopes::{Meaning, SymbolId};
use crate::types::{Kind, Length, Member, Number, Progress, RecordId, RecordKind, Type};
use crate::warnings::flow::Usage;

impl Checker<'_> {
    pub(crate) fn struct_type(&mut self, written: &Struct<'_>) -> Type {
        let is_definition = !written.fields.is_empty();
        if !is_definition && written.tag.is_some_and(Name::is_missing) {
            return Type::ERROR;
        }
        let ty = match written.tag.map(|tag| (tag, self.find_tag(tag, is_definition))) {
            Some((tag, Some(symbol))) => self.known_tag(tag, symbol, RecordKind::Struct, is_definition),
            _ => self.new_struct(written.tag, written.span),
        };
        if is_definition {
            let record =
                self.types.record(ty).unwrap_or_else(|| self.types.new_record(RecordKind::Struct, None, written.span));
            self.define_struct(record, written);
        }
        ty
    }

    /// `struct point;` starts a new type, even if an outer scope has one of that name.
    pub(crate) fn declare_struct_ahead(&mut self, tag: Name) {
        match self.find_tag(tag, true) {
            Some(symbol) => self.known_tag(tag, symbol, RecordKind::Struct, false),
            None => self.new_struct(Some(tag), tag.span),
        };
    }

    pub(crate) fn enum_type(&mut self, written: &Enum<'_>) -> Type {
        let is_definition = !written.constants.is_empty();
        let earlier = written.tag.and_then(|tag| Some((tag, self.find_tag(tag, is_definition)?)));
        let known = earlier.map(|(tag, symbol)| self.known_tag(tag, symbol, RecordKind::Enum, is_definition));
        let (mut next, mut least) = (Some(0), 0);
        for constant in written.constants {
            let value = self.enumerator(constant, next);
            (next, least) = (value.map(|value| i128::from(value) + 1), least.min(value.unwrap_or(0)));
        }
        known.unwrap_or_else(|| {
            let record = self.new_record(RecordKind::Enum, written.tag, written.span);
            let mut ty = self.types.enum_type(record, if least < 0 { Number::Int } else { Number::Unsigned });
            if is_definition {
                self.types.close_record(record, Progress::Complete);
            } else {
                ty = self.undefined_enum(ty, written);
            }
            self.declare_tag(written.tag, ty)
        })
    }

    fn find_tag(&mut self, tag: Name, is_here: bool) -> Option<SymbolId> {
        let name = self.intern(tag);
        let id = self.names.as_tag(name);
        if is_here { self.scopes.lookup_here(id) } else { self.scopes.lookup(id) }
    }

    fn declare_tag(&mut self, tag: Option<Name>, ty: Type) -> Type {
        if let Some(tag) = tag.filter(|tag| !tag.is_missing()) {
            let name = self.intern(tag);
            self.note_name(Some(tag), ty);
            self.scopes.declare(self.names.as_tag(name), tag.span, Meaning::Tag(ty), Usage::UNWATCHED);
        }
        ty
    }

    fn new_record(&mut self, kind: RecordKind, tag: Option<Name>, span: Span) -> RecordId {
        let title =
            tag.filter(|tag| !tag.is_missing()).map(|tag| format!("{} {}", kind.keyword(), tag.text(self.source)));
        self.types.new_record(kind, title, self.keyword_and_tag(span, tag))
    }

    fn keyword_and_tag(&self, whole: Span, tag: Option<Name>) -> Span {
        tag.map_or(self.first_word(whole), |tag| Span::new(whole.start, tag.span.end))
    }

    fn new_struct(&mut self, tag: Option<Name>, span: Span) -> Type {
        let record = self.new_record(RecordKind::Struct, tag, span);
        if tag.is_some_and(|tag| self.may_be_lost(tag)) {
            self.types.close_record(record, Progress::Damaged);
        }
        let ty = self.types.struct_type(record);
        self.declare_tag(tag, ty)
    }

    /// Whether damaged text may have been meant to define `tag`.
    fn may_be_lost(&mut self, tag: Name) -> bool {
        let name = self.intern(tag);
        self.damage.touches(tag.span)
            || self.scopes.lookup(name).is_some_and(|id| self.scopes[id].meaning == Meaning::Unknown)
    }

    /// The type that `symbol` has given the tag, if this mention agrees with it.
    fn known_tag(&mut self, tag: Name, symbol: SymbolId, kind: RecordKind, is_definition: bool) -> Type {
        self.note_use(tag, symbol);
        let Meaning::Tag(ty) = self.scopes[symbol].meaning else { return Type::ERROR };
        let Some(record) = self.types.record(ty).map(|id| &self.types[id]) else { return Type::ERROR };
        let (code, message) = if record.kind != kind {
            let message = format!(
                "expected `{}` before {}, found `{}`",
                record.kind.keyword(),
                self.quote(tag.span),
                kind.keyword()
            );
            (Code::ConflictingDeclarations, message)
        } else if is_definition && matches!(record.progress, Progress::Open | Progress::Complete) {
            (Code::DeclaredTwice, format!("{} is defined twice in this scope", self.types.quote(ty)))
        } else {
            return ty;
        };
        let earlier = record.span;
        self.report(|_| Diagnostic::new(code, tag.span, message).with_secondary(earlier, "first declared here"));
        Type::ERROR
    }

    fn define_struct(&mut self, record: RecordId, written: &Struct<'_>) {
        let errors = self.diagnostics.len();
        let was_damaged = std::mem::replace(&mut self.types[record].progress, Progress::Open) == Progress::Damaged;
        self.types[record].span = self.keyword_and_tag(written.span, written.tag);
        for (position, field) in written.fields.iter().enumerate() {
            self.field(record, field, position + 1 == written.fields.len());
        }
        let has_lost_member = self.types[record].members.iter().any(|member| member.ty.is_error());
        let is_damaged =
            was_damaged || has_lost_member || self.diagnostics.len() > errors || self.damage.overlaps(written.span);
        self.types.close_record(record, if is_damaged { Progress::Damaged } else { Progress::Complete });
    }

    fn field(&mut self, record: RecordId, field: &GeneralDeclaration<'_>, is_last: bool) {
        let (base, count) = (self.base_without_storage(field.specifiers, "a member"), field.variables.iter().len());
        for (position, declarator) in field.variables.iter().map(|it| it.declarator).enumerate() {
            let Some(name) = declarator.name else { continue };
            let ty = self.declared_type(base, &declarator);
            let ty = self.of_fixed_size(ty, &declarator, "an array in a struct");
            let may_be_open = is_last && position + 1 == count && !self.types[record].members.is_empty();
            let member =
                Member { name: self.intern(name), span: name.span, ty: self.member_type(ty, name, may_be_open) };
            if !self.is_in_header {
                self.is_taken_by_macro(name, member.name);
            }
            match self.types.member(record, member.name) {
                Some(earlier) => self.report(|checker| {
                    Diagnostic::new(
                        Code::DeclaredTwice,
                        name.span,
                        format!("two members are named {}", checker.quote(name.span)),
                    )
                    .with_label("the second")
                    .with_secondary(earlier.span, "the first")
                }),
                None => self.types.add_member(record, member),
            }
        }
    }

    fn member_type(&mut self, ty: Type, name: Name, may_be_open: bool) -> Type {
        let inner = self.types.inner_struct(ty);
        let (depth, is_open_ended) = inner.map_or((0, false), |inner| (inner.depth, inner.is_open_ended));
        match self.types.kind(ty) {
            Kind::Array(_, Length::Unknown) if may_be_open => ty,
            Kind::Array(_, Length::Unknown) => self.lacks_length(name),
            Kind::Void => self.not_void(ty, name.span, "member"),
            _ if !self.types.is_complete(ty) => self.incomplete(ty, name.span),
            _ if is_open_ended => self.open_ended(ty, name.span),
            _ => self.within_limit(ty, 1 + depth + self.types.depth(ty), name.span),
        }
    }

    /// Declares the constant, which is `next` unless it says otherwise. Returns its value, if that has no error.
    fn enumerator(&mut self, constant: &Enumerator<'_>, next: Option<i128>) -> Option<i32> {
        let exact = constant.value.map_or(next, |value| self.integer_constant(value, "the value in an `enum`"));
        let value = exact.and_then(|exact| i32::try_from(exact).ok());
        if exact.is_some() && value.is_none() {
            self.report(|checker| {
                let message = format!("the value of {} does not fit an `int`", checker.quote(constant.name.span));
                Diagnostic::new(Code::NotConstant, constant.span, message)
                    .with_label("every constant of an `enum` is an `int`")
            });
        }
        self.note_name(Some(constant.name), Type::INT);
        self.declare_once(constant.name, value.map_or(Meaning::Unknown, Meaning::Constant), Usage::UNWATCHED);
        value
    }

    #[cold]
    fn undefined_enum(&mut self, ty: Type, written: &Enum<'_>) -> Type {
        if !written.tag.is_some_and(|tag| self.may_be_lost(tag)) {
            self.report(|checker| {
                Diagnostic::new(
                    Code::IncompleteType,
                    written.span,
                    format!("{} is not defined yet", checker.types.quote(ty)),
                )
                .with_label("its constants must be listed first")
            });
        }
        Type::ERROR
    }
}
