//! The tokens of a body for one use: each parameter becomes its argument, and `#` and `##` are applied.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{FullToken, Lexer};

use super::definition::Part;
use super::expansion::TooLarge;
use super::{Macro, Marked};
use crate::Preprocessor;
use crate::problem::Problem;

/// A token counts once more for each so many of its bytes.
const BYTES_A_TOKEN: usize = 16;

impl Preprocessor<'_> {
    /// `span` is that of the use. If the user has written that, and not another macro, it `is_written`.
    pub(super) fn substitute(
        &mut self,
        definition: &Macro,
        arguments: &[Vec<Marked>],
        span: Span,
        is_written: bool,
    ) -> Result<Vec<Marked>, TooLarge> {
        let (mut result, mut expanded) = (Vec::with_capacity(definition.parts().len()), vec![None; arguments.len()]);
        // An empty argument gives `##` nothing to join, and leaves its blank to the next token.
        let (mut is_left_empty, mut has_blank) = (true, false);
        self.expander.spend(1)?;
        for part in definition.parts() {
            let start = result.len();
            match part.parameter {
                None => result.push(Marked::new(FullToken { span, ..part.token })),
                Some(position) if part.follows_hash => result.push(self.stringized(&arguments[position], span)),
                Some(position) if part.follows_paste || part.precedes_paste => result.extend(&arguments[position]),
                Some(position) => match &expanded[position] {
                    Some(known) => result.extend(known),
                    None => result.extend(&*expanded[position].insert(self.expand_alone(&arguments[position])?)),
                },
            }
            self.expander.spend(
                result[start..].iter().map(|new| 1 + self.text_of(new).len() / BYTES_A_TOKEN).sum::<usize>().max(1),
            )?;
            if is_written && part.parameter.is_some() && !part.follows_hash {
                self.expander.argument = self.expander.argument.checked_add(1).unwrap_or(1);
                result[start..].iter_mut().for_each(|new| new.token.argument = self.expander.argument);
            }
            has_blank |= part.has_blank && !part.follows_paste;
            let Some(first) = result.get_mut(start) else {
                is_left_empty |= !part.follows_paste;
                result.pop_if(|last| !is_left_empty && follows_comma_as_rest(definition, part, last));
                continue;
            };
            first.has_blank = std::mem::take(&mut has_blank);
            if part.follows_paste && !is_left_empty && !follows_comma_as_rest(definition, part, &result[start - 1]) {
                self.paste(&mut result, start, span)?;
            }
            is_left_empty = false;
        }
        Ok(result)
    }

    fn text_of(&self, marked: &Marked) -> &str {
        marked.token.text(self.file.text, &self.words)
    }

    /// The tokens as one text, with a blank wherever they have any.
    pub(crate) fn spelling(&self, tokens: &[Marked], is_for_string: bool) -> String {
        let mut text = String::new();
        for marked in tokens {
            text.extend((marked.has_blank && !text.is_empty()).then_some(' '));
            let is_escaped = is_for_string && matches!(marked.token.kind, StringLiteral | CharLiteral | Quoted);
            for letter in self.text_of(marked).chars() {
                text.extend((is_escaped && matches!(letter, '"' | '\\')).then_some('\\'));
                text.push(letter);
            }
        }
        text
    }

    /// `#argument`
    fn stringized(&mut self, argument: &[Marked], span: Span) -> Marked {
        let text = format!("\"{}\"", self.spelling(argument, true));
        self.made_of(StringLiteral, &text, span)
    }

    /// `left ## right`, for the token at `right` and the one before it.
    fn paste(&mut self, tokens: &mut Vec<Marked>, right: usize, span: Span) -> Result<(), TooLarge> {
        let sides = [right - 1, right].map(|side| self.text_of(&tokens[side]).to_owned());
        let (text, has_blank) = (sides.concat(), tokens[right - 1].has_blank);
        self.expander.spend(text.len())?;
        let whole = Span::from(0..text.len());
        let joined = match Lexer::inside_directive(&text, whole).next_token() {
            only if only.span == whole && only.kind != UnclosedComment => self.made_of(only.kind, &text, span),
            _ => {
                self.report(span, Problem::InvalidPaste(sides));
                self.made_of(FailedMacro, &text, span)
            }
        };
        tokens.splice(right - 1..=right, [Marked { has_blank, ..joined }]);
        Ok(())
    }
}

/// As in gcc and clang, `, ## __VA_ARGS__` joins nothing. It drops the comma if there are no such arguments.
fn follows_comma_as_rest(definition: &Macro, part: &Part, before: &Marked) -> bool {
    let is_last = part.parameter.map(|position| position + 1) == definition.parameters.as_ref().map(Vec::len);
    part.follows_paste && before.token.kind == Comma && definition.is_variadic() && is_last
}
