//! `a[i]`, `s.x`, `p->x` and `x++`.

use minic_ast::{Access, Expr, Name, Step, StepKind};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span, count, quote};

use crate::Checker;
use crate::advice::spelling;
use crate::rules::assignments::Change;
use crate::types::{Kind, Length, Progress, RecordId, Type};
use crate::value::{Known, Operand, Value};

/// How many members a misspelt one is compared with.
const MAX_COMPARED: usize = 64;

impl Checker<'_> {
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(crate) fn access(&mut self, expr: Expr<'_>) -> Value {
        let Some(Access { span: whole, operand, steps, .. }) = expr.as_access() else { return Value::ERROR };
        let is_addressed = self.addressed == whole;
        let mut value = match steps.iter().next() {
            Some(Step { kind: StepKind::Change(_), .. }) => {
                self.place_to_change(operand, Change { whole, reads_first: true })
            }
            _ => self.expr(operand),
        };
        let mut span = operand.span();
        for step in steps.iter() {
            value = match step.kind {
                StepKind::Index(written) => {
                    let (index, is_last) = (self.operand(written), step.span.end == whole.end);
                    let element = self.index(value, span, index, is_addressed && is_last);
                    if let Expr::Sequence(parts) = written
                        && is_last
                        && matches!(self.types.kind(element.ty), Kind::Array(..))
                    {
                        self.comma_indexes.note(parts);
                    }
                    element
                }
                StepKind::Dot(name) => self.select(value, span, step.span, name, false),
                StepKind::Arrow(name) => self.select(value, span, step.span, name, true),
                StepKind::Change(_) => self.step_by_one(value, span, step.span),
                _ => Value::ERROR,
            };
            span.end = step.span.end;
        }
        value
    }

    fn index(&mut self, array: Value, span: Span, index: Operand, is_addressed: bool) -> Value {
        if let (Kind::Array(element, length), true) = (self.types.kind(array.ty), self.types.is_integer(index.ty)) {
            if let (Length::Fixed(length), Some(position)) =
                (length, self.types.number(index.ty).and_then(|it| index.known.integer(it)))
                && !(0..i128::from(length) + i128::from(is_addressed)).contains(&position)
                && self.flow.unevaluated == 0
            {
                self.out_of_bounds(span, index.span, position, length);
            }
            // gcc lets an initializer read a character of a string literal.
            let is_folded = matches!(array.known, Known::Text(_)) && index.known.is_constant() && !is_addressed;
            return Value::place(element, if is_folded { Known::Opaque } else { array.known.moved_by(index.known) });
        }
        let base = self.load(array, span);
        // C also allows `2[a]`.
        let is_turned = self.types.is_integer(base.ty) && self.types.pointee(index.ty).is_some();
        let (pointer, index) = if is_turned { (index, base) } else { (base, index) };
        let (wrong, wanted) = match self.types.pointee(pointer.ty) {
            _ if pointer.ty.is_error() || index.ty.is_error() => return Value::ERROR,
            Some(element) if self.types.is_integer(index.ty) => {
                let moved = self.move_pointer(pointer, index.known);
                return if moved.ty.is_error() { moved } else { Value::place(element, moved.known) };
            }
            Some(_) => (index, "an integer as the index"),
            None => (pointer, "an array or a pointer before `[`"),
        };
        let declaration = self.root_of(wrong.span);
        self.report_once(declaration, |checker| {
            let found = checker.types.quote(wrong.ty);
            let error = Diagnostic::new(Code::InvalidOperands, wrong.span, format!("expected {wanted}, found {found}"))
                .with_label(format!("this is {found}"));
            declaration.into_iter().fold(error, |error, span| error.with_secondary(span, "declared here"))
        });
        Value::ERROR
    }

    /// `step` is the operator and the name.
    fn select(&mut self, owner: Value, span: Span, step: Span, name: Name, is_arrow: bool) -> Value {
        let (whole, is_pointer) = match self.types.kind(owner.ty) {
            Kind::Pointer(inner) | Kind::Array(inner, _) => {
                (Value::place(inner, self.load(owner, span).known.moved_by(Known::Integer(0))), true)
            }
            _ => (owner, false),
        };
        let record = match self.types.kind(whole.ty) {
            _ if whole.ty.is_error() || name.is_missing() => return Value::ERROR,
            Kind::Struct(_) if !self.types.is_complete(whole.ty) => return Value::of(self.incomplete(whole.ty, span)),
            Kind::Struct(record) if is_pointer == is_arrow => record,
            _ => return self.wrong_selector(owner.ty, span, step, is_arrow),
        };
        let id = self.intern(name);
        let Some(member) = self.types.member(record, id) else { return self.unknown_member(whole.ty, record, name) };
        let is_builtin = self.types[record].span.text(self.source).ends_with(".h");
        self.note_declaration(name, if is_builtin { self.types[record].span } else { member.span });
        let ty = if whole.ty.is_const() { self.types.constant(member.ty) } else { member.ty };
        self.note_name(Some(name), ty);
        Value { ty, ..whole }
    }

    #[cold]
    fn out_of_bounds(&mut self, array: Span, index: Span, position: i128, length: u64) {
        let declaration = self.declaration_of(array);
        self.report(|checker| {
            let message = format!(
                "the index {position} is outside {}, which has {}",
                checker.quote(array),
                count(length as usize, "element")
            );
            let error = Diagnostic::new(Code::IndexOutOfBounds, index, message)
                .with_label(format!("expected 0 to {}", length - 1));
            declaration.into_iter().fold(error, |error, span| error.with_secondary(span, "declared here"))
        });
    }

    #[cold]
    fn wrong_selector(&mut self, ty: Type, owner: Span, step: Span, is_arrow: bool) -> Value {
        self.report_once(self.root_of(owner), |checker| {
            let (written, other, wanted) =
                if is_arrow { ("->", ".", "a pointer to a struct") } else { (".", "->", "a struct") };
            let (types, found) = (&checker.types, checker.types.quote(ty));
            let operator = Span::new(step.start, step.start + written.len() as u32);
            let error = Diagnostic::new(
                Code::WrongSelector,
                step,
                format!("expected {wanted} before `{written}`, found {found}"),
            )
            .with_secondary(owner, format!("this is {found}"));
            let is_struct = |ty| matches!(types.kind(ty), Kind::Struct(_));
            let before = checker.source[..owner.start as usize].trim_end();
            let is_starred = before
                .strip_suffix('*')
                .is_some_and(|rest| !rest.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")]_".contains(c)));
            let starred = types
                .pointee(ty)
                .map(|inner| if is_arrow { types.pointee(inner).unwrap_or(Type::ERROR) } else { inner });
            if operator.text(checker.source) != written {
                error
            } else if is_starred && starred.is_some_and(is_struct) {
                let edits =
                    vec![Edit::new(Span::at(before.len() as u32 - 1), "("), Edit::new(Span::at(owner.end), ")")];
                error.with_fix(
                    Certainty::Guess,
                    format!("`{written}` binds more tightly than `*`; add parentheses"),
                    edits,
                )
            } else if owner.text(checker.source).ends_with('"') && !is_arrow {
                error.with_fix(Certainty::Guess, "between arguments, write `,`", vec![Edit::new(operator, ",")])
            } else if is_struct(types.pointee(ty).unwrap_or(ty)) {
                error.with_fix(Certainty::Safe, format!("write `{other}`"), vec![Edit::new(operator, other)])
            } else if types.inner_struct(ty).is_some() && types.is_array(ty) {
                error.with_help("choose one of its elements first, with `[ ]`")
            } else {
                error
            }
        });
        Value::ERROR
    }

    #[cold]
    fn unknown_member(&mut self, ty: Type, id: RecordId, name: Name) -> Value {
        if self.types[id].progress == Progress::Damaged {
            return Value::ERROR;
        }
        let name_id = self.intern(name);
        let first_use = *self.undeclared.members.entry((id, name_id)).or_insert(name.span);
        self.report_once(Some(first_use), |checker| {
            let (record, written) = (&checker.types[id], name.text(checker.source));
            let members = || record.members.iter().take(MAX_COMPARED).map(|it| checker.names.text(it.name));
            let message = format!("{} has no member {}", checker.types.quote(ty.unqualified()), quote(written));
            let listed: Vec<String> = members().take(8).map(quote).collect();
            let more = if record.members.len() > listed.len() { ", …" } else { "" };
            let error = Diagnostic::new(Code::UnknownMember, name.span, message)
                .with_label("not a member")
                .with_secondary(record.span, format!("it has {}{more}", listed.join(", ")));
            let is_kin = |known: &&str| known.starts_with(written) || written.starts_with(known);
            match spelling::nearest(written, members()).or_else(|| members().find(is_kin)) {
                Some(meant) => error.with_fix(
                    Certainty::Guess,
                    format!("write {}", quote(meant)),
                    vec![Edit::new(name.span, meant)],
                ),
                None => error,
            }
        });
        Value::ERROR
    }
}
