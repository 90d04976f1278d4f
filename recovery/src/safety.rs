//! Decides which repairs `--fix` may make.
//!
//! [`leaves_no_doubt`] is asked when a repair wins. [`confirm`] has the last word on every fix that leaves no doubt: the
//! winners, the corrections of single characters and of directives, and the checker's own.

use minic_diagnostics::{Certainty, Diagnostic, Edit, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, Token};
use minic_prepass::NameKinds;
use minic_syntax::sets;

use crate::choice::{Candidate, statement_of};
use crate::costs::{CLEAR_LEAD, SOMETHING_ELSE, judged};
use crate::findings::Memory;
use crate::judge::{Judge, Trials};
use crate::repair::Kind;
use crate::splice::Splice;
use crate::stream::{Piece, Stream};
use crate::{damage, weigh};

/// With more close rivals than this, the doubt stays.
const MAX_RIVALS: usize = 12;

/// Whether `best` invents and drops nothing, and has a clear lead over every rival that means something else.
pub(crate) fn leaves_no_doubt(
    stream: &mut Stream,
    best: &Candidate,
    rivals: &mut [Candidate],
    trials: &mut Trials,
) -> bool {
    // A mistake that shows late is no less possible, so its distance from the error gives no lead.
    let distance = |stream: &Stream, candidate: &Candidate| weigh::distance_cost(stream, &candidate.repair);
    let (splices, own_prior) = (&best.repair.splices, best.repair.cost - distance(stream, best));
    let (edit, statement) = (stream.splice_span(splices[0]), statement_of(stream, splices[0]));
    let is_caused = |found: &Diagnostic| causes(edit, found) && found.primary.span.start < statement.end;
    if best.repair.is_ambiguous
        || best.verdict.as_ref().is_none_or(|verdict| verdict.diagnostics.iter().any(is_caused))
        || own_prior + CLEAR_LEAD > SOMETHING_ELSE
        || splices.iter().any(|&splice| invents_or_drops(stream, splice))
    {
        return false;
    }
    let (mut meaning, mut compared) = (None, 0);
    let needed = own_prior + CLEAR_LEAD + best.objection();
    rivals.iter_mut().all(|rival| {
        let prior = rival.repair.cost - distance(stream, rival);
        // A rough repair is never judged, so it gains nothing from what the judge holds against the best.
        let may_gain = if rival.repair.kind == Kind::Rough { 0 } else { best.objection().min(judged::ERROR) };
        let is_far_behind = prior - own_prior >= CLEAR_LEAD + may_gain;
        if is_far_behind || *splices == rival.repair.splices {
            return true;
        }
        compared += 1;
        compared <= MAX_RIVALS
            && (prior + rival.judge(stream, trials) >= needed
                || *meaning.get_or_insert_with(|| trials.meaning(stream, splices))
                    == trials.meaning(stream, &rival.repair.splices))
    })
}

/// Whether `found` is a warning that `edit` may have caused. One about what stands before the edit was there before.
fn causes(edit: Span, found: &Diagnostic) -> bool {
    !found.is_error() && (found.primary.span.end > edit.start || found.primary.span == edit)
}

/// A word may become a keyword or an operator, but it may not go or become punctuation. `Plus` stands for any operator.
fn invents_or_drops(stream: &Stream, splice: Splice) -> bool {
    let is_word = |index| stream.kind(index).spelling().is_none() || sets::KEYWORDS.contains(stream.kind(index));
    match splice.insert {
        Some(MissingName | MissingType | Plus) => true,
        // Only `elif` brings a new keyword with it.
        Some(kind) if splice.remove == 0 => sets::KEYWORDS.contains(kind) && stream.kind_before(splice.at) != Name,
        None | Some(LParen | RParen | LBracket | RBracket | LBrace | RBrace | Semicolon | Comma | Colon) => {
            (splice.at..splice.end()).any(is_word)
        }
        Some(_) => false,
    }
}

/// Makes a guess of each fix after which its statement has an error, or that causes a warning. `stream` has all the
/// fixes in it, and has been read to its end.
pub(crate) fn confirm(stream: &mut Stream, errors: Vec<&mut Diagnostic>, trials: &mut Trials) {
    let is_sure = |error: &Diagnostic| error.fix.as_ref().is_some_and(|fix| fix.certainty == Certainty::Safe);
    let (sure, others): (Vec<_>, Vec<_>) = errors.into_iter().partition(|error| is_sure(error));
    let verdict = if sure.is_empty() { None } else { trials.chosen.take().or_else(|| trials.verdict(stream, &[])) };
    let left = verdict.iter().flat_map(|verdict| &verdict.diagnostics).chain(others.iter().map(|error| &**error));
    let mut left: Vec<&Diagnostic> = left.collect();
    left.sort_by_key(|found| found.primary.span);

    let (mut statement, checked_to) = (Span::default(), stream.span(stream.here()).end);
    for fix in sure.into_iter().filter_map(|error| error.fix.as_mut()) {
        let is_clean = |edit: &Edit| {
            if !(statement.start < edit.span.start && edit.span.end < statement.end) {
                statement = damage::statement_around(stream, edit.span);
            }
            let from_start = left[left.partition_point(|found| found.primary.span.start < statement.start)..].iter();
            let mut inside = from_start.take_while(|found| found.primary.span <= Span::at(statement.end));
            !inside.any(|found| found.is_error() || causes(edit.span, found))
                && verdict.as_ref().is_some_and(|verdict| !verdict.halts || statement.end < checked_to)
        };
        if !fix.edits.iter().all(is_clean) {
            fix.certainty = Certainty::Guess;
        }
    }
}

/// The same for the fixes of `errors` that the checker has found in the top-level items at `items`.
pub fn confirm_fixes(names: &NameKinds, items: Span, errors: Vec<&mut Diagnostic>, judge: &dyn Judge) {
    let fixes = errors.iter().filter_map(|error| error.fix.as_ref()).filter(|fix| fix.certainty == Certainty::Safe);
    let mut edits: Vec<&Edit> = fixes.flat_map(|fix| &fix.edits).collect();
    edits.sort_by_key(|edit| edit.span);
    let (mut tokens, mut start) = (Vec::new(), items.start);
    let written = |start, end: u32| names.tokens(Span::new(start, end.max(start)));
    for edit in edits {
        tokens.extend(written(start, edit.span.start));
        tokens.extend(Lexer::new(&edit.text).map(|new| Token { span: edit.span, ..new }));
        start = edit.span.end;
    }
    tokens.extend(written(start, items.end).chain([Token { kind: End, span: Span::at(items.end) }]));
    let mut memory = Memory::default();
    let mut stream = Stream::new(names, &mut memory, tokens.into_iter().map(Piece::written).collect());
    stream.read_to_error();
    confirm(&mut stream, errors, &mut Trials::new(Some(judge), 0));
}
