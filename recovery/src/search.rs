//! Phrase-level repair: insert, delete or replace one token at or before the error.

use minic_lexer::TokenKind::{self, *};
use minic_lexer::TokenSet;
use minic_syntax::{Nonterminal as N, can_follow};

use crate::evidence::*;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::Stream;
use crate::weigh::{FAR, cost};

/// Tokens that change how much later ones are read, so a mistake in one can show late.
#[rustfmt::skip]
const FAR_REACHING: &[TokenKind] =
    &[Semicolon, RParen, LParen, RBracket, LBracket, Comma, MissingName, MissingType, Colon, Question, If, For, While, Do];
/// The rest of what is worth supplying. `Plus` stands for any operator.
const NEAR_REACHING: &[TokenKind] = &[LBrace, RBrace, Eq, Plus, Else, Return, Struct];
/// How many tokens before the error these are tried. The first are tried up to [`FAR`].
const NEAR: usize = 2;
/// How often the same token may be missing in a row, as in `2(w)(h)`.
const MAX_REPEATS: usize = 8;

/// The changes that parse farthest so far.
struct Search {
    reach: usize,
    best: Vec<Vec<Splice>>,
}

/// The candidates, each with how far parsing gets after it.
pub(crate) fn offers(stream: &mut Stream) -> Vec<(usize, Repair)> {
    let (here, mut search) = (stream.here(), Search { reach: 0, best: Vec::new() });
    // Two tokens that never stand side by side must be separated, so then the mistake is at one of them.
    let is_pinned = here > 0 && !can_follow(stream.kind(here - 1), stream.kind(here));
    let far = here.saturating_sub(if is_pinned { 1 } else { FAR });
    let clause = stream.clause_start(here).min(here.saturating_sub(NEAR)).max(far);
    for at in (clause..=here).rev() {
        search.try_at(stream, at, FAR_REACHING);
        if here - at <= NEAR {
            search.try_supplying(stream, at, NEAR_REACHING);
            likely_operator(stream, at).into_iter().for_each(|splice| search.consider(stream, splice));
        }
    }
    // Only these errors can come of a mistake in an earlier statement or header.
    if matches!(stream.kind(here), Else | RParen) || search.reach < stream.horizon() {
        (far..clause).rev().for_each(|at| search.try_at(stream, at, &[]));
    }

    let offer = |stream: &Stream, splices: Vec<Splice>| {
        let total = splices.len() as i32 - 1 + cost(stream, splices[0]);
        let (first, repair) = (splices[0], Repair::plain(stream, splices, total));
        let fits_layout = first == Splice::insert(first.at, Semicolon) && is_statement_end(stream, first.at);
        Repair { fits_layout, ..repair.ambiguous_if(may_lack_more(stream, first)) }
    };
    let lost = is_lost_at_line_end(stream).then(|| vec![Splice::insert(here, Semicolon)]);
    let others = search.best.into_iter().filter(|splices| Some(splices) != lost.as_ref());
    let mut offers: Vec<_> = others.map(|splices| (search.reach, offer(stream, splices))).collect();
    offers.extend(lost.map(|lost| (stream.reach(&lost), Repair { is_shown_by_layout: true, ..offer(stream, lost) })));
    offers
}

/// Whether the author may have meant something that no change of one token gives.
fn may_lack_more(stream: &Stream, splice: Splice) -> bool {
    let (place, written) = (stream.place(splice.at), stream.kind(splice.at));
    match splice.insert {
        // Only the layout can say where a brace inside a function belongs.
        _ if stream.brace_change(splice) != 0 => !place.expects(N::Body),
        // It would leave a body or a step empty.
        Some(Semicolon) => place.expects(N::Statement) || written == RParen,
        Some(_) => false,
        // `while (n > 0;)` may be half a `for`, and the token before a declared name may stand for a `*`.
        None => written == Semicolon && place.header().is_some() || place.declares_name() && place.accepts(Star),
    }
}

/// For the commonest mistake of all, layout is evidence enough, even if the next line has an error too.
fn is_lost_at_line_end(stream: &mut Stream) -> bool {
    let (here, splice) = (stream.here(), Splice::insert(stream.here(), Semicolon));
    // Inside a line, or after what may be a header, one token that fits is too little to go by.
    let fitting = if stream.starts_line(here) && !stream.now().expects(N::Body) { 1 } else { 2 };
    is_statement_end(stream, here) && stream.reach(&[splice]) >= stream.horizon().min(here + fitting)
}

impl Search {
    fn try_at(&mut self, stream: &mut Stream, at: usize, kinds: &[TokenKind]) {
        if stream.kind(at) != End {
            self.consider(stream, Splice::omit(at));
        }
        self.try_supplying(stream, at, kinds);
    }

    fn try_supplying(&mut self, stream: &mut Stream, at: usize, kinds: &[TokenKind]) {
        let (mut expected, written) = (stream.place(at).expected(), stream.kind(at));
        // Any name at the start of a statement could be made a label, and hardly any was meant as one.
        if stream.place(at).expects(N::AfterName) {
            expected = expected.without(TokenSet::of(&[Colon]));
        }
        for &kind in kinds.iter().filter(|&&kind| expected.contains(minic_syntax::terminal_of(kind))) {
            self.consider(stream, Splice::insert(at, kind));
            if written != End && written != kind {
                self.consider(stream, Splice::swap(at, kind));
            }
        }
    }

    fn consider(&mut self, stream: &mut Stream, splice: Splice) {
        // Most changes fail at the very next token, which a table shows sooner than a trial.
        let last = splice.insert.unwrap_or(stream.kind_before(splice.at));
        let must_fit = splice.end() < self.reach.max(stream.here() + 1) && last != End;
        // A repair that unbalances the braces only looks good, because the trial ends before they do.
        let unbalances = || (stream.surplus + stream.brace_change(splice)).abs() > stream.surplus.abs();
        if must_fit && !can_follow(last, stream.kind(splice.end())) || unbalances() {
            return;
        }
        let (mut reach, mut repeated) = (stream.reach(&[splice]), Vec::new());
        let can_repeat = match (splice.insert, splice.remove) {
            (Some(Comma), _) => {
                stream.place(splice.at).is_in_list() && (splice.remove == 0 || stream.kind(splice.at) == Semicolon)
            }
            (kind, removed) => matches!((kind, removed), (Some(Star | AmpAmp | PipePipe), 0) | (Some(Amp), _)),
        };
        while can_repeat
            && (splice.at == stream.here() && repeated.len() < MAX_REPEATS)
            && (repeated.last().unwrap_or(&splice).at < reach && reach < stream.horizon())
            && (stream.kind(reach) == stream.kind(splice.at) && !stream.starts_line(reach))
        {
            repeated.extend(repeated.is_empty().then_some(splice));
            repeated.push(Splice { at: reach, ..splice });
            reach = stream.reach(&repeated);
        }
        if reach < self.reach || !stream.goes_on(reach) {
            return;
        }
        if reach > self.reach {
            (self.reach, self.best) = (reach, Vec::new());
        }
        repeated.pop_if(|last| last.at == reach);
        self.best.push(if repeated.is_empty() { vec![splice] } else { repeated });
    }
}
