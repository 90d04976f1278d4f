//! What is wrong with the body of a `#define`.

use minic_diagnostics::{Edit, Span};
use minic_lexer::Token;
use minic_lexer::TokenKind::*;
use minic_preprocessor::{Directive, NameKinds};
use minic_syntax::sets;

use crate::automaton::is_expression;
use crate::message::{Advice, Feature, Message, SyntaxError};
use crate::rest_of_c::lack;
use crate::suggest;

/// `None` if its parameters are names, and its `body` is an expression or empty.
pub(crate) fn malformed_macro(names: &NameKinds<'_>, line: Directive, name: Span, body: Span) -> Option<SyntaxError> {
    let list = Span::new(name.end, body.start);
    if line.parameter_list(names.source()).any(|token| token.kind == Ellipsis) {
        return Some(lack(list, Feature::VariadicMacros));
    } else if !line.is_exact {
        let (error, blank) = (Message::MalformedParameters.at(list), Edit::new(Span::at(name.end), " "));
        let is_value = names.tokens(body).next().is_none();
        return Some(if is_value { error.suggesting(Advice::AddBlank, [blank]) } else { error });
    }
    let tokens: Vec<Token> = names.tokens(body).collect();
    let whole = tokens.iter().map(|token| token.span).reduce(Span::cover)?;
    (!is_expression(&tokens)).then(|| lack(whole, unpaired(&tokens).unwrap_or(Feature::StatementMacros)))
}

/// `None` if `body` is an expression, or empty.
pub(crate) fn malformed_value(source: &str, names: &NameKinds<'_>, name: Span, body: Span) -> Option<SyntaxError> {
    let tokens: Vec<Token> = names.tokens(body).collect();
    if tokens.is_empty() || is_expression(&tokens) {
        return None;
    }
    let (equals, rest) = tokens.split_at(usize::from(tokens[0].kind == Eq));
    let (value, semicolon) =
        rest.split_at(rest.len() - usize::from(rest.last().is_some_and(|it| it.kind == Semicolon)));
    if is_expression(value) {
        let edits = equals.iter().chain(semicolon).map(|extra| suggest::deletion(source, extra.span));
        let extra = equals.first().or(semicolon.first())?;
        let mut error = Message::ExtraInDefine(extra.kind, name).at(extra.span);
        if equals.is_empty() && is_always_last(source, name.text(source), body.end) {
            error = lack(extra.span, Feature::SemicolonInMacro);
        }
        let advice =
            if equals.is_empty() || semicolon.is_empty() { Advice::RemoveIt } else { Advice::RemoveItAndSemicolon };
        return Some(error.suggesting(advice, edits));
    }
    let is_type = sets::TYPE.contains(tokens[0].kind);
    let whole = tokens[0].span.cover(tokens[tokens.len() - 1].span);
    let error = lack(whole, unpaired(&tokens).unwrap_or(Feature::OtherMacros { is_type }));
    let blank = Span::new(name.end, whole.start);
    Some(if has_parameters(&tokens) { error.suggesting(Advice::JoinParameters, [Edit::new(blank, "")]) } else { error })
}

/// C allows a `(` with no `)` in a macro, but it is nearly always a mistake.
fn unpaired(tokens: &[Token]) -> Option<Feature> {
    let count = |kind| tokens.iter().filter(|token| token.kind == kind).count();
    (count(LParen) != count(RParen)).then(|| Feature::UnpairedInMacro { lacks_closer: count(LParen) > count(RParen) })
}

/// Whether `tokens` would be the parameters and the body of a macro, but for the blank before them.
fn has_parameters(tokens: &[Token]) -> bool {
    let names = tokens.iter().skip(1).take_while(|token| matches!(token.kind, Name | Comma)).count();
    let list = tokens.get(..names + 2).map(|list| (list[0].kind, list[names + 1].kind));
    list == Some((LParen, RParen)) && is_expression(&tokens[names + 2..])
}

/// Whether each use of the macro `name` soon after `start` ends a statement, so that a `;` in the macro does no harm.
fn is_always_last(source: &str, name: &str, start: u32) -> bool {
    const MAX_BYTES: usize = 32 << 10;
    const MAX_USES: usize = 64;
    let rest = &source[start as usize..source.floor_char_boundary(start as usize + MAX_BYTES)];
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let uses = rest.match_indices(name).take(MAX_USES).map(|(at, _)| (&rest[..at], &rest[at + name.len()..]));
    uses.filter(|(before, after)| !before.ends_with(is_in_name) && !after.starts_with(is_in_name)).all(
        |(before, after)| {
            let line = &before[before.rfind('\n').map_or(0, |end| end + 1)..];
            let is_text = line.contains("//") || line.matches('"').count() % 2 == 1;
            is_text || after.trim_start_matches([' ', '\t']).starts_with([';', '\n', '\r', '}'])
        },
    )
}
