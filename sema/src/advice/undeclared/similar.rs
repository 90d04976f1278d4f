//! What else an undeclared name may have been meant to be.

use minic_ast::{BinaryOp, Expr, Operator, StepKind};
use minic_diagnostics::{Edit, Span};
use minic_lexer::spelling::{distance, nearest};
use minic_typed::types::{Kind, Type};

use super::UsedAs;
use crate::advice::{Advice, LikelyCause};
use crate::context::Context;
use crate::library;
use crate::report::{Report, guess};
use crate::rules::Role;
use crate::scopes::{Meaning, Symbol, SymbolId};
use minic_typed::formats::Family;

/// Item number n may make `COMPARISONS / n` comparisons of names, and one more for each byte of its text. So a file
/// that is full of undeclared names is still checked quickly, and no item depends on the work of another.
const COMPARISONS: usize = 2_000_000;
/// After that, a name is compared with only the latest few.
const FEW: usize = 16;

/// About as many names as the usual headers have.
const LIBRARY_NAMES: usize = 1000;

/// A name that may have been meant.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'a> {
    pub text: &'a str,
    /// `None` for a macro, and for a name of a built-in header.
    pub symbol: Option<SymbolId>,
    /// Where the program declares it. `None` if it is built in.
    pub place: Option<Span>,
}

/// The name that is at most two edits away.
pub(super) fn misspelt_symbol<'a>(cx: &mut Context<'a, '_>, used: &UsedAs<'_>) -> Option<Candidate<'a>> {
    nearest(used.text, candidates(cx, used).into_iter().map(|known| (known, known.text)))
}

/// The same, for a name that may come from a header which was not read.
///
/// Such a header's values are in capitals, and its functions often differ from a known one at one end: `read` and `fread`,
/// `printw` and `printf`, `Beep` and the program's own `beep`. None of those is taken for a misspelling.
pub(super) fn surely_misspelt<'a>(cx: &mut Context<'a, '_>, used: &UsedAs<'_>) -> Option<Candidate<'a>> {
    let (text, meant) = (used.text, misspelt_symbol(cx, used)?);
    let (known, is_builtin) = (meant.text, meant.place.is_none());
    if used.role == Role::Value && !is_builtin {
        return text.contains(char::is_lowercase).then_some(meant);
    }
    let is_inside = text.chars().next() == known.chars().next()
        && (text.chars().last() == known.chars().last() && !known.ends_with(text) && !text.ends_with(known)
            || is_anagram(text, known)
            || is_builtin && known.starts_with(text));
    (is_inside && text.len() > 3 && distance(text, known) <= Some(1) && !library::is_extension(text)).then_some(meant)
}

/// A variable that would fit, where a new one makes little sense: `len` for an `l` that is only read, or the one table
/// in sight for `a[i][j]`.
pub(super) fn likely_variable<'a>(cx: &mut Context<'a, '_>, used: &UsedAs<'_>) -> Option<Candidate<'a>> {
    let (text, wanted) = (used.text, used.wanted.filter(|_| used.indexes == 0 && !used.is_written));
    let needed = wanted.map_or(used.indexes, |wanted| layers(cx, wanted).0);
    let has_parts = needed > 0 || used.has_member;
    if used.role != Role::Value || !has_parts && used.is_written {
        return None;
    }
    let mut fitting = candidates(cx, used);
    fitting.retain(|known| {
        let Some(Meaning::Variable { ty, .. }) = known.symbol.map(|id| cx.scopes[id].meaning) else { return false };
        let (own, bottom) = layers(cx, ty);
        own == needed
            && match wanted.filter(|_| has_parts) {
                Some(wanted) => cx.types.agree_but_for_const(layers(cx, wanted).1, bottom),
                None => (cx.types.kind(bottom) == Kind::Struct) == used.has_member,
            }
    });
    let starts_alike = |known: &str| {
        known.starts_with(text)
            || text.starts_with(known) && known.len() > 1
            || has_parts && known.chars().next() == text.chars().next()
    };
    let alike = fitting.iter().filter(|known| starts_alike(known.text));
    let only = fitting.first().filter(|_| has_parts && fitting.len() == 1);
    alike.min_by_key(|known| known.text.len().abs_diff(text.len())).or(only).copied()
}

/// The text that was meant, if it is no name: `0` for `o`, `k * t` for `kt`, a string for the word in `puts(hello)`.
pub(super) fn other_reading(cx: &mut Context, used: &UsedAs<'_>) -> Option<String> {
    let text = used.text;
    if used.role != Role::Value || used.indexes > 0 || used.has_member || used.is_written {
        return None;
    } else if let Some((call, 0)) = cx.tree.argument_at(used.name.span)
        && let callee = cx.callee_name(call)
        && (matches!(callee, "puts" | "fputs") || Family::of(callee) == Some(Family::Print))
    {
        return Some(format!("\"{text}\""));
    } else if text.len() == 1 && (used.wanted == Some(Type::CHAR) || is_compared_with_character(cx, used)) {
        return Some(format!("'{text}'"));
    } else if matches!(text, "o" | "O") {
        return Some("0".to_owned());
    }
    let is_number = |word| variable_type(cx, word).is_some_and(|ty| cx.types.number(ty).is_some());
    let mut halves = (1..text.len().min(4)).filter_map(|cut| text.split_at_checked(cut));
    halves.find(|&(left, right)| is_number(left) && is_number(right)).map(|(left, right)| format!("{left} * {right}"))
}

/// `node-next` for `node->next`
pub(super) fn lost_arrow(cx: &mut Context, used: &UsedAs<'_>) -> Option<Report> {
    let (Expr::Name(owner), Operator { kind: BinaryOp::Subtract, span }) = cx.tree.binary_before(used.name.span)?
    else {
        return None;
    };
    let definition = cx.types.definition(cx.types.pointee(variable_type(cx, owner.text(cx.source))?)?)?;
    let report = Report::new(span, LikelyCause::MinusForArrow)
        .with_fix(guess(Advice::Write("->".into()), [Edit::new(span, "->")]));
    definition.members.contains_key(&used.name.word).then_some(report)
}

/// What was meant by `retrun`, `brake` or `return0`.
pub(super) fn jump_keyword(text: &str) -> Option<String> {
    let value = text.strip_prefix("return").filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let is_near = |keyword: &&str| distance(text, keyword).is_some() || (text, *keyword) == ("brake", "break");
    let keyword = || ["return", "break", "continue"].into_iter().find(is_near).map(str::to_owned);
    value.map(|value| format!("return {value}")).or_else(keyword)
}

/// Whether they have the same letters, in any order or case.
fn is_anagram(a: &str, b: &str) -> bool {
    let letters = |word: &str| {
        let mut letters = word.to_ascii_lowercase().into_bytes();
        letters.sort_unstable();
        letters
    };
    letters(a) == letters(b)
}

/// Whether the name follows something like `letter >=` or `word[i] ==`.
fn is_compared_with_character(cx: &mut Context, used: &UsedAs<'_>) -> bool {
    let Some((left, _)) = cx.tree.binary_before(used.name.span).filter(|(_, operator)| operator.kind.is_comparison())
    else {
        return false;
    };
    let type_of = |expr| if let Expr::Name(name) = expr { variable_type(cx, name.text(cx.source)) } else { None };
    match left.as_postfix() {
        Some(access) => {
            access.steps.iter().all(|step| matches!(step.kind, StepKind::Index(_)))
                && type_of(access.operand).is_some_and(|ty| cx.types.is_text(ty))
        }
        None => type_of(left).map(Type::unqualified) == Some(Type::CHAR),
    }
}

fn variable_type(cx: &Context, name: &str) -> Option<Type> {
    let meaning = cx.symbol_named(name)?.meaning;
    if let Meaning::Variable { ty, .. } = meaning { Some(ty) } else { None }
}

/// How many of the `wanted` comparisons the item may still make.
pub(super) fn take_comparisons(cx: &mut Context, wanted: usize) -> usize {
    let budget = COMPARISONS / (1 + cx.clues.previous.count) + cx.tree.span().range().len();
    let allowed = budget.saturating_sub(cx.clues.comparisons).min(wanted);
    cx.clues.comparisons += allowed;
    allowed
}

/// The names in sight that could stand where this one does: the program's symbols, its macros, and then the headers'.
fn candidates<'s>(cx: &mut Context<'s, '_>, used: &UsedAs<'_>) -> Vec<Candidate<'s>> {
    let allowed = take_comparisons(cx, cx.scopes.next_id().0 as usize + LIBRARY_NAMES).max(FEW);
    let wanted = used.wanted.filter(|_| !used.has_member && !used.is_written);
    let needed = used.indexes + wanted.map_or(0, |wanted| layers(cx, wanted).0);
    let fits = |symbol: &Symbol, is_own: bool| match symbol.meaning {
        Meaning::Variable { ty, .. } if is_own => {
            let (own, bottom) = layers(cx, ty);
            used.role == Role::Value && own >= needed && (!used.has_member || cx.types.kind(bottom) == Kind::Struct)
        }
        Meaning::Function(_) => used.role == Role::Callee,
        Meaning::Type(_) => used.role == Role::Type,
        Meaning::Tag(_) => false,
        _ => used.role == Role::Value && used.indexes == 0,
    };
    let own = cx.scopes.latest_first().map(|(id, symbol)| {
        let is_in_sight = !symbol.is_builtin && fits(symbol, true) && cx.scopes.lookup(symbol.name) == Some(id);
        is_in_sight.then(|| Candidate { text: cx.name_of(symbol), symbol: Some(id), place: Some(symbol.span) })
    });
    let is_value = used.role == Role::Value && used.indexes == 0;
    let macros = cx.macros.written().rev().map(|known| {
        let is_defined =
            known.word != used.name.word && cx.macros.named(known.word).is_some_and(|now| now.place == known.place);
        let fits = if known.has_parameters() { used.role == Role::Callee } else { is_value };
        (is_defined && fits).then(|| Candidate { text: cx.words.text(known.word), symbol: None, place: known.place })
    });
    let built_in = cx.imports.headers().rev().filter(|header| header.is_standard()).flat_map(|header| {
        let library = (cx.libraries)(header);
        let symbols = library
            .scopes
            .latest_first()
            .map(|(_, symbol)| fits(symbol, false).then(|| library.words.text(symbol.name.word)));
        symbols.chain(header.macros().map(move |name| (is_value && header.name() != "iso646.h").then_some(name)))
    });
    let built_in = built_in
        .map(|text| text.filter(|&text| text != used.text).map(|text| Candidate { text, symbol: None, place: None }));
    own.chain(macros).chain(built_in).take(allowed).flatten().collect()
}

/// How many times a `ty` can be indexed, and what is left then.
fn layers(cx: &Context, ty: Type) -> (usize, Type) {
    std::iter::successors(Some(ty), |&outer| cx.types.inner(outer)).enumerate().last().unwrap_or((0, ty))
}
