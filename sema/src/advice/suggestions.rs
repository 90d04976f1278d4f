//! What to write in place of a value of the wrong type, or of an assignment that cannot be.

use minic_ast::{AssignOp, Assignment, Expr};
use minic_diagnostics::{Certainty, Edit, Fix, Span, quote};
use minic_lexer::{Lexer, TokenKind};
use minic_prepass::Header;

use crate::Checker;
use crate::types::{Number, Type};
use crate::value::{Known, Operand, Value};

pub(crate) fn guess(message: impl Into<String>, edits: Vec<Edit>) -> Option<Fix> {
    Some(Fix { message: message.into(), edits, certainty: Certainty::Guess })
}

impl Checker<'_> {
    /// A small change to `value` after which it is a `target`.
    pub(crate) fn conversion_fix(&mut self, value: Operand, target: Type) -> Option<Fix> {
        let (span, text) = (value.span, value.span.text(self.source));
        let address = self.types.pointer(value.ty);
        let pointee = self.types.pointee(value.ty).map(|inner| self.types.decayed(inner));
        let suits = |ty: Option<Type>| ty.is_some_and(|ty| self.fits(Value::of(ty.unqualified()).at(span), target));
        if let Some(fix) = self.other_quotes(value, target) {
            Some(fix)
        } else if let Some(length) = self.repeated_length(span).filter(|_| self.types.pointee(target).is_some()) {
            guess("an array is passed by its name alone", vec![Edit::new(length, "")])
        } else if text.starts_with('&') && suits(pointee) {
            guess("remove the `&`", vec![Edit::new(Span::new(span.start, span.start + 1), "")])
        } else if value.has_address && self.types.pointee(target).is_some() && suits(Some(address)) {
            match text.strip_prefix('*') {
                Some(_) => guess("remove the `*`", vec![Edit::new(Span::new(span.start, span.start + 1), "")]),
                None => guess("for its address, add `&`", vec![Edit::new(Span::at(span.start), "&")]),
            }
        } else if value.has_address && suits(pointee) {
            guess("for what it points to, add `*`", vec![Edit::new(Span::at(span.start), "*")])
        } else {
            None
        }
    }

    /// The `[10]` of `marks[10]`, if the declaration of `marks` has just that.
    fn repeated_length(&self, element: Span) -> Option<Span> {
        let length = Span::new(element.start + element.text(self.source).find('[')? as u32, element.end);
        let declared = self.declaration_of(Span::new(element.start, length.start))?;
        self.source.get(declared.end as usize..)?.starts_with(length.text(self.source)).then_some(length)
    }

    /// `"a"` for a character, or `'abc'` for a string.
    pub(crate) fn other_quotes(&self, value: Operand, target: Type) -> Option<Fix> {
        let text = value.span.text(self.source);
        let mut bytes = 0;
        let is_one_literal = Lexer::new(text)
            .map(|token| token.kind)
            .map(|kind| matches!(kind, TokenKind::StringLiteral | TokenKind::CharLiteral))
            .eq([true]);
        let inside = is_one_literal
            .then(|| minic_lexer::literal_bytes(text, |_| bytes += 1).map(|()| &text[1..text.len() - 1]).ok())??;
        if matches!(value.known, Known::Text(_)) && bytes == 1 && self.types.is_integer(target) {
            guess(
                "a character has single quotes",
                vec![Edit::new(value.span, format!("'{}'", inside.replace('\'', "\\'")))],
            )
        } else if text.starts_with('\'') && self.types.is_text(target) && !inside.contains('"') {
            guess("a string has double quotes", vec![Edit::new(value.span, format!("\"{inside}\""))])
        } else {
            None
        }
    }

    /// For an assignment to what is no variable: it is a test, or its sides are swapped.
    pub(crate) fn assignment_fix(&self, assignment: &Assignment<'_>, value: Operand) -> Option<Fix> {
        let is_statement = self.statement == assignment.span;
        let is_plain = assignment.targets.iter().all(|target| target.operator.kind == AssignOp::Assign);
        match assignment.targets {
            _ if !is_plain => None,
            [only] if is_statement && value.has_address => {
                let (left, right) = (only.place.span(), assignment.value.span());
                let swapped = format!("{} = {}", right.text(self.source), left.text(self.source));
                let edits = vec![Edit::new(left, right.text(self.source)), Edit::new(right, left.text(self.source))];
                guess(format!("the variable comes first: write {}", quote(&swapped)), edits)
            }
            [only]
                if is_statement
                    && matches!(only.place, Expr::Prefix(prefix) if prefix.operator.kind == minic_ast::UnaryOp::AddressOf) =>
            {
                guess(
                    "remove the `&`",
                    vec![Edit::new(Span::new(assignment.span.start, assignment.span.start + 1), "")],
                )
            }
            _ if is_statement => None,
            targets => {
                guess("to compare, write `==`", targets.iter().map(|it| Edit::new(it.operator.span, "==")).collect())
            }
        }
    }

    /// `strcpy(place, value)` for `place = value`
    pub(crate) fn copy_fix(&self, place: Span, ty: Type, value: Operand) -> Option<Fix> {
        (self.types.is_text(ty) && self.types.is_text(value.ty))
            .then(|| self.call_fix("strcpy", "string.h", place, value.span, ""))?
    }

    /// Makes a call of a library function, and `after` it, of the operator between `left` and `right`.
    pub(crate) fn call_fix(&self, function: &str, header: &str, left: Span, right: Span, after: &str) -> Option<Fix> {
        let missing = Header::named(header).filter(|header| !self.included.contains(header));
        let call = [
            Edit::new(Span::at(left.start), format!("{function}(")),
            Edit::new(Span::new(left.end, right.start), ", "),
            Edit::new(Span::at(right.end), format!("){after}")),
        ];
        let edits = missing.map(|header| header.inclusion(self.source)).into_iter().chain(call).collect();
        guess(format!("call `{function}`, from `<{header}>`"), edits)
    }

    /// For an operator of integers on a real `operand`.
    pub(crate) fn real_operand_fix(&self, operator: Span, left: Operand, right: Operand) -> Option<Fix> {
        let is_simple = |operand: Operand| {
            let mut depth = 0;
            Lexer::new(operand.span.text(self.source)).skip_while(|it| it.kind == TokenKind::Minus).all(|token| {
                depth += i32::from(matches!(token.kind, TokenKind::LParen | TokenKind::LBracket))
                    - i32::from(matches!(token.kind, TokenKind::RParen | TokenKind::RBracket));
                depth > 0 || !minic_syntax::sets::BINARY.contains(token.kind)
            })
        };
        let is_real = |operand: &Operand| !self.types.number(operand.ty).is_some_and(Number::is_integer);
        match operator.text(self.source) {
            // `^` binds more loosely than any power does, so with other operators about it nothing says what is raised.
            "^" if is_simple(left) && is_simple(right) => self.call_fix("pow", "math.h", left.span, right.span, ""),
            "^" => None,
            sign if sign.ends_with('=') || !is_simple(left) || !is_simple(right) => None,
            _ => {
                let casts =
                    [left, right].into_iter().filter(is_real).map(|it| Edit::new(Span::at(it.span.start), "(int) "));
                guess("to leave out the fraction, cast to `int`", casts.collect())
            }
        }
    }
}
