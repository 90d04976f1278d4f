//! The rule for what `--fix` may change. A fix is safe only if all of these hold:
//!
//! 1. Its kind is in the table of [`Slip`].
//! 2. minic has read the whole program. [`confirm`] tests the headers, and the driver tests the errors of all items.
//! 3. The stretch then has no error and no new warning, and no rival that means something else does as well.
//!
//! A source of repairs only proposes a fix as safe. [`confirm`] has the last word, on the checker's proposals too.

use minic_diagnostics::{Code, Diagnostic, Edit, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{FullToken, Gap, Lexer, Token, TokenSet, spelling};
use minic_preprocessor::Sources;
use minic_syntax::{Nonterminal, sets};
use rustc_hash::FxHashMap;

use crate::choice::Candidate;
use crate::findings::Memory;
use crate::judge::{Judge, Trials, Verdict};
use crate::lookalikes::lookalike;
use crate::repair::Kind;
use crate::stream::{Origin, Piece, Stream};
use crate::{damage, layout};

const MARKS: TokenSet = TokenSet::of(&[Semicolon, Comma, LParen, RParen, LBracket, RBracket, LBrace, RBrace]);
const STATEMENT_KEYWORDS: TokenSet =
    TokenSet::of(&[If, Else, While, Do, For, Switch, Case, DefaultLabel, Return, Break, Continue]);
/// With more rivals than this, minic is not sure.
const MAX_RIVALS: usize = 24;

/// The kinds of edit that can be safe.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Slip {
    LostMark,
    SpareMark,
    Lookalike,
    MisspeltKeyword,
}

impl Slip {
    fn of(source: &str, edit: &Edit) -> Option<Self> {
        let kinds = |text| Vec::from_iter(Lexer::new(text).map(|token| token.kind));
        let old = edit.span.text(source);
        match (&kinds(old)[..], &kinds(&edit.text)[..]) {
            _ if old.starts_with(|first| lookalike(first).is_some()) => Some(Self::Lookalike),
            ([], [new]) if MARKS.contains(*new) => Some(Self::LostMark),
            ([old], []) if MARKS.contains(*old) => Some(Self::SpareMark),
            // A word in capitals may be somebody's macro.
            ([Name], [new] | [Else, new]) if STATEMENT_KEYWORDS.contains(*new) && old.contains(char::is_lowercase) => {
                spelling::distance(old, &edit.text.replace(' ', "")).map(|_| Self::MisspeltKeyword)
            }
            _ => None,
        }
    }
}

/// Whether each of `edits` is of a kind in the table.
pub(crate) fn is_listed(source: &str, edits: &[Edit]) -> bool {
    edits.iter().all(|edit| Slip::of(source, edit).is_some())
}

/// Whether another candidate means something else than `best`, and does as well: it agrees with the layout as well,
/// and the checker finds no more in it.
pub(crate) fn has_rival(stream: &mut Stream, best: &Candidate, others: &mut [Candidate], trials: &mut Trials) -> bool {
    let faults = |verdict: &Verdict| {
        let errors = verdict.diagnostics.iter().filter(|found| found.is_error()).count();
        (verdict.halts, errors, verdict.diagnostics.len() - errors)
    };
    let Some(own_faults) = best.verdict.as_ref().map(faults) else { return true };
    let (own, mut meaning) = (&best.repair, None);
    let is_rival = |other: &&mut Candidate| match other.repair.kind {
        _ if own.fits_layout && !other.repair.fits_layout => false,
        // It leaves the mistake in the text.
        Kind::Rough => false,
        // `whiel` is nearer to `while` than to any token that could be put in its place.
        Kind::Plain if own.kind == Kind::Exact && own.splices[0].remove > 0 => {
            other.repair.splices[0].at != own.splices[0].at
        }
        // To drop a token and invent a word in its place is two mistakes.
        Kind::Plain => {
            other.repair.splices.iter().all(|it| it.remove == 0 || it.insert.is_none_or(|new| MARKS.contains(new)))
        }
        Kind::Exact => true,
    };
    others.iter_mut().filter(is_rival).enumerate().any(|(count, rival)| {
        rival.judge(stream, trials);
        count == MAX_RIVALS
            || rival.verdict.as_ref().is_none_or(|verdict| faults(verdict) <= own_faults)
                && *meaning.get_or_insert_with(|| trials.meaning(stream, &own.splices))
                    != trials.meaning(stream, &rival.repair.splices)
    })
}

/// Makes guesses of all the fixes of `errors`, unless together they leave the stretch with no error and no new warning.
/// `stream` has all the repairs in it, and has been read to its end.
pub(crate) fn confirm(stream: &mut Stream, errors: Vec<&mut Diagnostic>, trials: &mut Trials) {
    let edits = |error: &&mut Diagnostic| match error.safe_fix() {
        Some(fix) => Some(fix.edits.clone()),
        None => error.lenient_code.map(|_| Vec::new()),
    };
    let edits = errors.iter().map(edits).collect::<Option<Vec<_>>>().map(|edits| edits.concat());
    if !edits.is_some_and(|edits| edits.is_empty() || are_safe(stream, edits, trials)) {
        errors.into_iter().for_each(Diagnostic::doubt_fix);
    }
}

fn are_safe(stream: &mut Stream, mut edits: Vec<Edit>, trials: &mut Trials) -> bool {
    let source = stream.source;
    if stream.sources.has_unknown_header() || stream.tokens.iter().skip(1).any(|token| token.gap >= Gap::Conditional) {
        return false;
    }
    edits.sort_by_key(|edit| edit.span);
    let Some(verdict) = trials.chosen.take().or_else(|| trials.verdict(stream, &[])) else { return false };
    let mut changed: Vec<Span> = Vec::new();
    for edit in &edits {
        if changed.last().is_none_or(|last| last.end <= edit.span.end) {
            // A `;` in the middle of a line makes two new statements.
            let next = (stream.index_at(edit.span.end)..)
                .find(|&next| stream.span(next).end > edit.span.end || stream.kind(next) == End);
            let rest = next.filter(|&next| edit.text == ";" && !stream.starts_line(next)).map(|next| stream.span(next));
            changed.push(damage::statement_around(stream, rest.into_iter().fold(edit.span, Span::cover)));
        }
    }
    let is_new = |found: &Diagnostic| {
        let span = found.primary.span;
        let statement = changed.get(changed.partition_point(|statement| statement.end < span.start));
        // A warning about what stands before the edit is the same with any repair, unless it is about the statement.
        statement.is_some_and(|statement| {
            let next_edit = edits.get(edits.partition_point(|edit| edit.span.start < statement.start));
            statement.start <= span.end
                && (found.code == Code::NoEffect || next_edit.is_some_and(|edit| edit.span.start < span.end))
        })
    };
    // With `--lenient`, such an error is a warning. Without it, the driver withdraws the fixes.
    let is_fault = |found: &Diagnostic| found.is_error() && found.lenient_code.is_none() || is_new(found);
    !verdict.halts
        && !verdict.diagnostics.iter().any(is_fault)
        && edits.iter().all(|edit| match Slip::of(source, edit) {
            Some(Slip::LostMark) => !may_be_division(stream, edit.span, trials) && !may_lack_body(stream, edit.span),
            Some(Slip::MisspeltKeyword) => !uses(stream, edit.span.text(source)).is_name,
            slip => slip.is_some(),
        })
}

/// Whether a comment follows the mark that is added at `place`, and could be code, as in `half = n // 2`.
fn may_be_division(stream: &mut Stream, place: Span, trials: &mut Trials) -> bool {
    let Some(comment) = layout::comment_after(stream.source, place) else { return false };
    let slash = Token { kind: Slash, span: Span::new(comment.start, comment.start + 1) };
    let divisor = Lexer::starting_at(&stream.source[..comment.end as usize], comment.start + 2);
    let code: Vec<FullToken> = [slash].into_iter().chain(divisor).map(FullToken::plain).collect();
    if !code.get(1).is_some_and(|first| sets::EXPRESSION.contains(first.kind)) {
        return false;
    }
    let tokens = stream.tokens_after(&[]);
    let (mark, next) = (stream.index_at(place.start), stream.index_at(comment.end));
    // The comment has the lost mark, or else the mark is lost there too.
    [next, mark].into_iter().any(|rest| trials.may_pass(&[&tokens[..mark], &code, &tokens[rest..]].concat()))
}

/// Whether the mark at `place` makes a prototype of a function that a whole program neither defines nor calls.
fn may_lack_body(stream: &mut Stream, place: Span) -> bool {
    let mark = stream.index_at(place.start);
    let name = (stream.clause_start(mark)..mark).find(|&index| stream.kind(index + 1) == LParen);
    stream.place(mark).expects(Nonterminal::Body)
        && uses(stream, "main").is_name
        && name.is_none_or(|name| uses(stream, stream.text(name)).count < 2)
}

/// How the program uses a word.
#[derive(Clone, Copy, Default)]
pub(crate) struct Uses {
    count: usize,
    /// Whether it stands somewhere where no statement keyword can, or in a directive.
    is_name: bool,
}

fn uses(stream: &mut Stream, word: &str) -> Uses {
    let source = stream.source;
    stream.memory.words.get_or_insert_with(|| all_uses(source)).get(word).copied().unwrap_or_default()
}

fn all_uses(source: &str) -> FxHashMap<&str, Uses> {
    const BEFORE_STATEMENT: TokenSet =
        TokenSet::of(&[Semicolon, LBrace, RBrace, RParen, Colon, Else, Do, Directive, End]);
    let mut words = FxHashMap::<_, Uses>::default();
    let mut add = |word, is_name| {
        let uses = words.entry(word).or_default();
        *uses = Uses { count: uses.count + 1, is_name: uses.is_name || is_name };
    };
    let mut before = Token { kind: End, span: Span::at(0) };
    for token in Lexer::new(source) {
        // After a lost `;`, a statement may follow any operand on the next line.
        let may_follow_statement = !sets::TYPE.contains(before.kind) && before.kind != Comma;
        let may_be_keyword = BEFORE_STATEMENT.contains(before.kind)
            || may_follow_statement && layout::breaks_between(source, before.span, token.span);
        let text = token.span.text(source);
        if token.kind == Directive {
            text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').for_each(|word| add(word, true));
        } else if token.kind == Name {
            add(text, !may_be_keyword);
        }
        before = token;
    }
    words
}

/// The same as `confirm`, for the `errors` that the checker has found in the top-level items that `tokens` are.
pub fn confirm_fixes(sources: &Sources<'_>, tokens: &[FullToken], errors: Vec<&mut Diagnostic>, judge: &mut dyn Judge) {
    let mut edits: Vec<&Edit> = errors.iter().filter_map(|error| error.safe_fix()).flat_map(|fix| &fix.edits).collect();
    edits.sort_by_key(|edit| edit.span);
    let (mut pieces, mut written) = (Vec::new(), Piece::all(tokens).peekable());
    for edit in edits {
        pieces.extend(std::iter::from_fn(|| written.next_if(|piece| piece.span.end <= edit.span.start)));
        pieces.extend(Lexer::new(&edit.text).map(|new| Piece::new(new.kind, edit.span, Origin::Written)));
        while written.next_if(|piece| piece.span.end <= edit.span.end).is_some() {}
    }
    let end = Span::at(tokens.last().map_or(0, |last| last.outer.end));
    pieces.extend(written.chain([Piece::new(End, end, Origin::Written)]));
    let mut memory = Memory::default();
    let mut stream = Stream::new(sources, tokens, &mut memory, pieces);
    stream.read_to_error();
    confirm(&mut stream, errors, &mut Trials::new(judge, 0));
}
