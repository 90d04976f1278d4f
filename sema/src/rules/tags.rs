//! Structs, unions and enums, and the tags that name them.

use minic_ast::{Enum, Enumerator, Name, Struct};
use minic_diagnostics::Span;
use minic_typed::types::{Definition, Kind, Number, Progress, Record, RecordKind, Type};

use super::{Problem, Subject};
use crate::context::Context;
use crate::scopes::{Meaning, Symbol, SymbolId};
use minic_lexer::layout;

impl Context<'_, '_> {
    pub(super) fn struct_type(&mut self, written: &Struct<'_>) -> Type {
        let is_definition = !written.fields.is_empty();
        if !is_definition && written.tag.is_some_and(Name::is_missing) {
            return Type::ERROR;
        }
        let ty = match written.tag.and_then(|tag| Some((tag, self.find_tag(tag, is_definition)?))) {
            Some((tag, symbol)) => self.known_tag(tag, symbol, kind_of(written), is_definition),
            None => self.new_struct(kind_of(written), written.tag, written.span),
        };
        if is_definition {
            self.define_struct(ty, written);
        }
        ty
    }

    /// `struct point;` starts a new type, even if an outer scope has one of that name.
    pub(super) fn declare_struct_ahead(&mut self, written: &Struct<'_>, tag: Name) {
        match self.find_tag(tag, true) {
            Some(symbol) => self.known_tag(tag, symbol, kind_of(written), false),
            None => self.new_struct(kind_of(written), Some(tag), tag.span),
        };
    }

    pub(super) fn enum_type(&mut self, written: &Enum<'_>) -> Type {
        let is_definition = !written.constants.is_empty();
        let earlier = written.tag.and_then(|tag| Some((tag, self.find_tag(tag, is_definition)?)));
        let known = earlier.map(|(tag, symbol)| self.known_tag(tag, symbol, RecordKind::Enum, is_definition));
        let (mut next, mut constants) = (Some(0), Vec::new());
        for constant in written.constants {
            let value = self.enumerator(constant, next);
            next = value.map(|value| i128::from(value) + 1);
            constants.extend(value.map(|value| (constant.name.word, value)));
        }
        known.unwrap_or_else(|| {
            let record = self.new_record(RecordKind::Enum, written.tag, written.span);
            let (span, holder) = (
                record.span,
                if constants.iter().any(|&(_, value)| value < 0) { Number::Int } else { Number::Unsigned },
            );
            let ty = self.types.add_record(Kind::Enum(holder), record);
            if is_definition {
                let mut definition = Definition::new(span, Progress::Complete);
                definition.constants = constants;
                self.types.define(ty, definition);
            } else if !written.tag.is_some_and(|tag| self.may_be_defined_in_damage(tag)) {
                self.error(written.span, Problem::UndefinedEnum(ty));
            }
            self.declare_tag(written.tag, if is_definition { ty } else { Type::ERROR })
        })
    }

    fn find_tag(&self, tag: Name, is_only_here: bool) -> Option<SymbolId> {
        let key = self.key(tag).as_tag();
        if is_only_here { self.scopes.lookup_here(key) } else { self.scopes.lookup(key) }
    }

    fn declare_tag(&mut self, tag: Option<Name>, ty: Type) -> Type {
        if let Some(tag) = tag.filter(|tag| !tag.is_missing()) {
            self.note_declared(tag, ty, None);
            self.scopes.declare(Symbol::new(self.key(tag).as_tag(), tag.span, Meaning::Tag(ty)));
        }
        ty
    }

    fn new_record(&self, kind: RecordKind, tag: Option<Name>, whole: Span) -> Record {
        let title = |tag: Name| format!("{} {}", kind.keyword(), self.text(tag));
        Record { kind, title: tag.filter(|tag| !tag.is_missing()).map(title), span: self.keyword_and_tag(whole, tag) }
    }

    pub(super) fn keyword_and_tag(&self, whole: Span, tag: Option<Name>) -> Span {
        tag.map_or(layout::first_word(self.source, whole), |tag| Span::new(whole.start, tag.span.end))
    }

    fn new_struct(&mut self, kind: RecordKind, tag: Option<Name>, whole: Span) -> Type {
        let ty = self.types.add_record(Kind::Struct, self.new_record(kind, tag, whole));
        if tag.is_some_and(|tag| self.may_be_defined_in_damage(tag)) {
            self.types.define(ty, Definition::new(self.keyword_and_tag(whole, tag), Progress::Damaged));
        }
        self.declare_tag(tag, ty)
    }

    /// Whether damaged text may have been meant to define `tag`.
    fn may_be_defined_in_damage(&self, tag: Name) -> bool {
        self.damage.touches(tag.span) || self.symbol_of(tag).is_some_and(|symbol| symbol.meaning == Meaning::Unknown)
    }

    /// The type that `symbol` has given the tag, if this mention agrees with it.
    fn known_tag(&mut self, tag: Name, symbol: SymbolId, kind: RecordKind, is_definition: bool) -> Type {
        self.note_symbol(tag, symbol);
        let Meaning::Tag(ty) = self.scopes[symbol].meaning else { return Type::ERROR };
        let (Some(record), definition) = (self.types.record(ty), self.types.definition(ty)) else { return Type::ERROR };
        let earlier = definition.map_or(record.span, |definition| definition.span);
        if record.kind != kind {
            self.error_type(tag.span, Problem::WrongTagKind { expected: record.kind, found: kind, earlier })
        } else if is_definition && definition.is_some_and(|definition| definition.progress != Progress::Damaged) {
            self.error_type(tag.span, Problem::TagDefinedTwice(ty, earlier))
        } else {
            ty
        }
    }

    /// Declares the constant, which is `next` unless it says otherwise. Returns its value, if that has no error.
    fn enumerator(&mut self, constant: &Enumerator<'_>, next: Option<i128>) -> Option<i32> {
        let exact = constant.value.map_or(next, |value| self.integer_constant(value, Subject::EnumValue));
        let value = exact.and_then(|exact| i32::try_from(exact).ok());
        if exact.is_some() && value.is_none() {
            self.error(constant.span, Problem::EnumOverflow { name: constant.name.span });
        }
        self.note_declared(constant.name, Type::INT, None);
        self.declare_once(constant.name, value.map_or(Meaning::Unknown, Meaning::Constant));
        value
    }
}

fn kind_of(written: &Struct<'_>) -> RecordKind {
    if written.is_union { RecordKind::Union } else { RecordKind::Struct }
}
