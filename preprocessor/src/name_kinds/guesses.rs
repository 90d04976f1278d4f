//! After a header that was not read, any name may be a type. The way in which a name is used shows which ones are.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, Token, TokenKind, spelling};
use rustc_hash::FxHashMap;

use super::NameKinds;
use crate::{Directive as Line, DirectiveKind};

/// What one use of a name shows. A later variant overrules an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Nothing,
    Type,
    NoType,
}

/// The names that stand as a type somewhere from `start` on, and nowhere as anything else.
pub(super) fn types<'src>(names: &NameKinds<'src>, start: u32) -> Vec<&'src str> {
    let (source, mut seen) = (names.source, FxHashMap::default());
    let (mut tokens, mut previous, mut braces) = (Lexer::new(source), End, 0_u32);
    while let Some(token) = tokens.next().map(|token| names.classify(token)) {
        let found = match token.kind {
            Name if !matches!(previous, Struct | Union | Enum | Dot | Arrow) => {
                let evidence = evidence(source, previous, token.span, tokens.clone(), braces == 0);
                Some((token.span, if token.span.start < start { Evidence::NoType } else { evidence }))
            }
            Directive if let DirectiveKind::Define(name, _) = Line::read(source, token.span).kind => {
                Some((name.span, Evidence::NoType))
            }
            _ => None,
        };
        if let Some((name, evidence)) = found {
            let known = seen.entry(name.text(source)).or_insert(evidence);
            *known = evidence.max(*known);
        }
        braces = (braces + u32::from(token.kind == LBrace)).saturating_sub((token.kind == RBrace).into());
        previous = token.kind;
    }
    seen.retain(|name, evidence| {
        *evidence == Evidence::Type && !names.ranges.contains_key(name) && !is_misspelt_keyword(name)
    });
    seen.into_keys().collect()
}

fn evidence(source: &str, previous: TokenKind, name: Span, mut rest: Lexer<'_>, is_top_level: bool) -> Evidence {
    const MAX_STARS: usize = 8;
    let (mut next, mut stars) = (rest.next_token(), 0);
    while matches!(next.kind, Star | Const) && stars < MAX_STARS {
        (next, stars) = (rest.next_token(), stars + 1);
    }
    let is_in_list = matches!(previous, LParen | Comma);
    let may_start_type = is_in_list
        || matches!(
            previous,
            End | Directive | Semicolon | LBrace | RBrace | Const | Static | Extern | Typedef | Reserved
        );
    let is_on_its_line = |next: Token| !Span::new(name.end, next.span.start).text(source).contains('\n');
    match next.kind {
        _ if !may_start_type => Evidence::NoType,
        // `f(a * b)` is a product, unless it is a function's header.
        Name if stars > 0 && is_in_list && !is_top_level => Evidence::Nothing,
        Name if matches!(rest.next_token().kind, Semicolon | Eq | Comma | LParen | RParen | LBracket) => {
            if is_top_level || is_on_its_line(next) { Evidence::Type } else { Evidence::Nothing }
        }
        RParen | Comma if stars > 0 || is_in_list && is_top_level => Evidence::Type,
        // It may be a cast, or the operand of `sizeof`.
        RParen if previous == LParen => Evidence::Nothing,
        Name | LParen if stars > 0 || next.kind == Name => Evidence::Nothing,
        _ => Evidence::NoType,
    }
}

/// `INT` and `uint` are types on some systems, but `Int` and `itn` are mistakes.
fn is_misspelt_keyword(name: &str) -> bool {
    let keywords = TokenKind::ALL.iter().filter_map(|kind| Some(((), kind.spelling()?)));
    name.contains(char::is_lowercase) && !name.starts_with('u') && spelling::nearest(name, keywords).is_some()
}
