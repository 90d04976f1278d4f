//! Which names of a broken stretch are types. The parser has stopped, so this goes by the look of the tokens.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{FullToken, Word, spelling};
use minic_syntax::{Nonterminal, sets};
use rustc_hash::{FxHashMap, FxHashSet};

/// Gives each name from the index `first` on the kind that the declarations of the stretch make of it. Returns the names
/// that its `typedef`s declare at the top level.
pub(crate) fn classify(tokens: &mut [FullToken], first: usize) -> Vec<Word> {
    // Each change has the depth of its scope, and the entry that it has replaced.
    let (mut kinds, mut changes) = (FxHashMap::default(), Vec::new());
    // For each open brace, whether it holds members.
    let (mut braces, mut parentheses, mut new_types) = (Vec::new(), 0_usize, FxHashSet::default());
    for index in 0..tokens.len() {
        if let Some(&kind) = kinds.get(&tokens[index].word).filter(|_| index >= first) {
            tokens[index].kind = kind;
        }
        let kind_at = |offset: isize| tokens.get(index.wrapping_add_signed(offset)).map_or(End, |token| token.kind);
        let (word, depth) = (tokens[index].word, braces.len() + parentheses.min(1));
        match kind_at(0) {
            Typedef if starts_declaration(kind_at(-2), kind_at(-1)) => {
                new_types.extend(names_of_typedef(tokens, index + 1))
            }
            LBrace => {
                braces.push([kind_at(-1), kind_at(-2)].iter().any(|kind| matches!(kind, Struct | Union)));
                parentheses = 0;
            }
            RBrace => (_, parentheses) = (braces.pop(), 0),
            LParen => parentheses += 1,
            RParen => parentheses = parentheses.saturating_sub(1),
            Name | TypeName if new_types.contains(&index) => {
                changes.push((braces.len(), word, kinds.insert(word, TypeName)))
            }
            TypeName if braces.last() != Some(&true) && is_declared_again([-2, -1, 1].map(kind_at)) => {
                changes.push((depth, word, kinds.insert(word, Name)));
            }
            _ => {}
        }
        if matches!(kind_at(0), RBrace | Semicolon) && parentheses == 0 {
            while let Some((_, word, earlier)) = changes.pop_if(|(depth, ..)| *depth > braces.len()) {
                _ = if let Some(kind) = earlier { kinds.insert(word, kind) } else { kinds.remove(&word) };
            }
        }
    }
    changes
        .into_iter()
        .filter(|(depth, word, _)| *depth == 0 && kinds.get(word) == Some(&TypeName))
        .map(|(_, word, _)| word)
        .collect()
}

/// Whether a `typedef` can follow these two. One in the middle of a statement declares nothing.
fn starts_declaration(before: TokenKind, last: TokenKind) -> bool {
    let is_operator = |kind| sets::BINARY.union(sets::ASSIGN).contains(kind);
    let is_in_expression = is_operator(last) || last == Name && is_operator(before);
    !is_in_expression && (last != LParen || before == For) && last != Comma
}

/// Whether a type's name between these tokens is declared as a variable, as the second one in `node *node;` is.
fn is_declared_again([before, last, next]: [TokenKind; 3]) -> bool {
    let ends_type = |kind| kind == TypeName || Nonterminal::Basic.first().contains(kind);
    let follows_type = ends_type(last) || last == Star || matches!(before, Struct | Union | Enum) && last == Name;
    follows_type && matches!(next, Eq | Semicolon | Comma | RParen | LBracket)
}

/// The indexes of the names that the `typedef` before the index `start` declares.
fn names_of_typedef(tokens: &[FullToken], start: usize) -> Vec<usize> {
    let (mut depth, mut braces, mut has_base, mut previous) = (0_u32, 0_u32, false, [End; 2]);
    let mut names = Vec::new();
    for index in start..tokens.len() {
        let (kind, next) = (tokens[index].kind, tokens.get(index + 1).map_or(End, |next| next.kind));
        let is_tag = matches!(previous[1], Struct | Union | Enum) && (!has_base || next == LBrace);
        let is_pointer_name =
            depth == 1 && braces == 0 && previous == [LParen, Star] && matches!(next, RParen | LBracket);
        let may_be_name = has_base || matches!(next, Semicolon | Comma | LBracket | LParen) && kind == Name;
        match kind {
            Typedef => break,
            Semicolon if depth == 0 => break,
            // Among the members only braces count, so that a mistake there does not lose the type's name.
            LBrace => (depth, braces) = (depth + 1, braces + 1),
            RBrace => (depth, braces, has_base) = (depth.saturating_sub(1), braces.saturating_sub(1), true),
            LParen | LBracket | RParen | RBracket if braces > 0 => {}
            LParen | LBracket => depth += 1,
            RParen | RBracket => (depth, has_base) = (depth.saturating_sub(1), true),
            Name | TypeName if is_pointer_name || depth == 0 && !is_tag && may_be_name => {
                names.push(index);
                if !matches!(next, Comma | LBracket | LParen) {
                    break;
                }
            }
            _ => has_base |= matches!(kind, Name | TypeName) || Nonterminal::Basic.first().contains(kind),
        }
        previous = [previous[1], kind];
    }
    names
}

/// What one use of a name shows. A later variant overrules an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Nothing,
    Type,
    NoType,
}

/// After a header that was not read, any name may be a type. This takes for one each name that stands as a type
/// somewhere, and nowhere as anything else.
pub(crate) fn guess(source: &str, tokens: &mut [FullToken], is_declared: impl Fn(Word) -> bool) {
    let (mut seen, mut previous, mut braces) = (FxHashMap::default(), End, 0_u32);
    for (index, token) in tokens.iter().enumerate() {
        if token.kind == Name && !matches!(previous, Struct | Union | Enum | Dot | Arrow) {
            let evidence = match evidence(source, previous, token.outer, &tokens[index + 1..], braces == 0) {
                Evidence::Type if is_declared(token.word) || is_misspelt_keyword(token.span.text(source)) => {
                    Evidence::NoType
                }
                evidence => evidence,
            };
            seen.entry(token.word).and_modify(|known: &mut Evidence| *known = evidence.max(*known)).or_insert(evidence);
        }
        braces = (braces + u32::from(token.kind == LBrace)).saturating_sub((token.kind == RBrace).into());
        previous = token.kind;
    }
    tokens
        .iter_mut()
        .filter(|token| seen.get(&token.word) == Some(&Evidence::Type))
        .for_each(|token| token.kind = TypeName);
}

fn evidence(source: &str, previous: TokenKind, name: Span, rest: &[FullToken], is_top_level: bool) -> Evidence {
    const MAX_STARS: usize = 8;
    let stars = rest.iter().take(MAX_STARS).take_while(|token| matches!(token.kind, Star | Const)).count();
    let kind_at = |index: usize| rest.get(stars + index).map_or(End, |token| token.kind);
    let is_in_list = matches!(previous, LParen | Comma);
    let may_start_type = is_in_list
        || matches!(previous, End | Semicolon | LBrace | RBrace | Reserved)
        || Nonterminal::Qualifier.first().contains(previous);
    let is_on_its_line = || !Span::new(name.end, rest[stars].outer.start).text(source).contains('\n');
    match kind_at(0) {
        _ if !may_start_type => Evidence::NoType,
        // `f(a * b)` is a product, unless it is a function's header.
        Name if stars > 0 && is_in_list && !is_top_level => Evidence::Nothing,
        Name if matches!(kind_at(1), Semicolon | Eq | Comma | LParen | RParen | LBracket) => {
            if is_top_level || is_on_its_line() { Evidence::Type } else { Evidence::Nothing }
        }
        RParen | Comma if stars > 0 || is_in_list && is_top_level => Evidence::Type,
        // It may be a cast, or the operand of `sizeof`.
        RParen if previous == LParen => Evidence::Nothing,
        LParen if is_top_level && kind_at(1) == Star => Evidence::Type,
        next @ (Name | LParen) if stars > 0 || next == Name => Evidence::Nothing,
        _ => Evidence::NoType,
    }
}

/// `INT` and `uint` are types on some systems, but `Int` and `itn` are mistakes.
fn is_misspelt_keyword(name: &str) -> bool {
    let keywords = sets::KEYWORDS.iter().filter_map(|kind| Some(((), kind.spelling()?)));
    name.contains(char::is_lowercase) && !name.starts_with('u') && spelling::nearest(name, keywords).is_some()
}
