//! Phrase-level repair: insert, delete or replace one token at or before the error.

use minic_ast::Loss;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::TokenSet;
use minic_syntax::{Nonterminal as N, sets};

use crate::costs::{self, CLEAR_LEAD, Cost, extra, lost, mistyped};
use crate::findings::Suspicion;
use crate::repair::Repair;
use crate::splice::Splice;
use crate::stream::{Origin, Stream};
use crate::{explain, layout};

/// Tokens that change how much later ones are read, so a slip in one can show late.
const FAR_REACHING: &[TokenKind] = &[
    Semicolon,
    RParen,
    LParen,
    RBracket,
    LBracket,
    Comma,
    MissingName,
    MissingType,
    Colon,
    Question,
    If,
    For,
    While,
    Do,
];
/// The rest of what is worth supplying. `Plus` stands for any operator.
const NEAR_REACHING: &[TokenKind] = &[LBrace, RBrace, Eq, Plus, Else, Return, Struct];
/// How many tokens before the error each of the two is tried.
const NEAR: usize = 2;
const FAR: usize = 24;

/// The one-token repairs that parse farthest, the likeliest first.
pub(crate) struct Nearby {
    reach: usize,
    rivals: Vec<(Cost, Splice)>,
}

/// The commonest slip of all needs no search. Layout is evidence enough, even if the next line has an error too.
pub(crate) fn forgotten_semicolon(stream: &mut Stream<'_, '_>) -> Option<Repair> {
    let here = stream.here();
    let splice = Splice::insert(here, Semicolon);
    let may_be_brace = stream.surplus() != 0 && (stream.now().accepts(LBrace) || stream.clause_start(here) + 1 == here);
    let is_plain = !may_be_brace && plainly_lacks_semicolon(stream, here);
    (is_plain && !spoils_type(stream, splice) && stream.reach(&[splice]) >= stream.horizon().min(here + 2))
        .then(|| single(stream, splice, Repair::safe))
}

pub(crate) fn nearby(stream: &mut Stream<'_, '_>) -> Nearby {
    let here = stream.here();
    let mut nearby = Nearby { reach: 0, rivals: Vec::new() };
    let far = here.saturating_sub(FAR);
    let clause = stream.clause_start(here).min(here.saturating_sub(NEAR)).max(far);
    for at in (clause..=here).rev() {
        nearby.try_at(stream, at, FAR_REACHING);
        if here - at <= NEAR {
            nearby.try_supplying(stream, at, NEAR_REACHING);
        }
    }
    // Only these errors can come of a slip in an earlier statement.
    if stream.kind(here) == Else || stream.now().is_after_do_body() || nearby.reach < stream.horizon() {
        (far..clause).rev().for_each(|at| nearby.try_at(stream, at, &[]));
    }
    let owner = stream.now().owner();
    let opener = if owner.closer().is_some() { stream.index_at(owner.opener.start) } else { stream.clause_start(here) };
    if opener < far && owner.head() != N::Block && stream.spend(here - opener) {
        nearby.try_at(stream, opener, &[]);
    }
    nearby.rivals.sort_by_key(|&(cost, _)| cost);
    nearby
}

impl Nearby {
    pub fn reach(&self) -> usize {
        self.reach
    }

    pub fn into_repair(self, stream: &Stream<'_, '_>) -> Option<Repair> {
        let &(_, splice) = self.rivals.first()?;
        let mut repair = if self.is_beyond_doubt(stream) {
            single(stream, splice, Repair::safe)
        } else if splice.insert == Some(MissingName) {
            Repair::doubtful(stream, vec![splice], explain::mended_by(stream, splice))
        } else {
            single(stream, splice, Repair::suggested)
        };
        let is_plain_semicolon =
            splice == Splice::insert(splice.at, Semicolon) && plainly_lacks_semicolon(stream, splice.at);
        if !is_plain_semicolon {
            repair.suspicion.get_or_insert(Suspicion::new(stream.splice_span(splice), Loss::Nothing));
        }
        Some(self.widen_suspicion(stream, repair))
    }

    /// Adds to a doubtful repair what each rival would mean, since any of them may be the truth.
    pub fn widen_suspicion(&self, stream: &Stream<'_, '_>, mut repair: Repair) -> Repair {
        let suspect = |&(_, splice): &(Cost, Splice)| {
            let loss = match splice.insert {
                Some(MissingName) if stream.place(splice.at).declares_name() => Loss::Declaration,
                Some(MissingName) => Loss::Use,
                _ => Loss::Nothing,
            };
            Suspicion {
                declares: splice.insert == Some(MissingType),
                ..Suspicion::new(stream.splice_span(splice), loss)
            }
        };
        if let Some(own) = repair.suspicion.as_mut().filter(|own| !own.stands_alone) {
            *own = self.rivals.iter().map(suspect).fold(*own, Suspicion::merge);
        }
        repair
    }

    fn is_beyond_doubt(&self, stream: &Stream<'_, '_>) -> bool {
        let [(cost, best), ref others @ ..] = self.rivals[..] else { return false };
        let is_mechanical = match (best.remove, best.insert) {
            (0, Some(Semicolon)) if is_statement_end(stream, best.at) => return true,
            (0, Some(Semicolon)) => !stream.starts_line(best.at) && !is_lone_operand(stream, best.at),
            (0, Some(LParen | RParen | RBracket | Comma)) => true,
            (0, Some(LBrace)) => stream.surplus() < 0 && stream.place(best.at).expects(N::Body),
            (_, Some(Semicolon)) => is_mistyped_semicolon(stream, best.at),
            (_, None) => is_doubled(stream, best.at),
            _ => false,
        };
        // Wherever else a parenthesis could go, it would mean something else.
        let moves_parenthesis = |other: Splice| {
            let parenthesis =
                |splice: Splice| splice.remove == 0 && matches!(splice.insert, Some(LParen | RParen | RBracket));
            parenthesis(other) && (parenthesis(best) || best.insert.is_none())
        };
        let raises_doubt = |&(other_cost, other): &(Cost, Splice)| {
            !have_same_effect(stream, best, other) && (other_cost < cost + CLEAR_LEAD || moves_parenthesis(other))
        };
        is_mechanical && self.reach >= stream.horizon().min(stream.here() + 8) && !others.iter().any(raises_doubt)
    }

    fn try_at(&mut self, stream: &mut Stream<'_, '_>, at: usize, kinds: &[TokenKind]) {
        if stream.kind(at) != End {
            self.consider(stream, Splice::delete(at..at + 1));
        }
        self.try_supplying(stream, at, kinds);
    }

    fn try_supplying(&mut self, stream: &mut Stream<'_, '_>, at: usize, kinds: &[TokenKind]) {
        let (expected, written) = (stream.place(at).expected(), stream.kind(at));
        for &kind in kinds {
            if expected.contains(minic_syntax::terminal_of(kind)) {
                self.consider(stream, Splice::insert(at, kind));
                if written != End && written != kind {
                    self.consider(stream, Splice::replace(at..at + 1, kind));
                }
            }
        }
    }

    fn consider(&mut self, stream: &mut Stream<'_, '_>, splice: Splice) {
        let reach = stream.reach(&[splice]);
        if reach < self.reach || !stream.goes_on(reach) || spoils_type(stream, splice) {
            return;
        }
        // A repair that unbalances the braces only looks good, for the trial ends before they do.
        let (surplus, change) = (stream.surplus(), stream.brace_change(splice));
        if (surplus + change).abs() > surplus.abs() && !is_misplaced_brace(stream, splice) {
            return;
        }
        if reach > self.reach {
            (self.reach, self.rivals) = (reach, Vec::new());
        }
        self.rivals.push((cost(stream, splice), splice));
    }
}

type MakeRepair = fn(&Stream<'_, '_>, Vec<Splice>, minic_diagnostics::Diagnostic, &str) -> Repair;

fn single(stream: &Stream<'_, '_>, splice: Splice, make: MakeRepair) -> Repair {
    make(stream, vec![splice], explain::mended_by(stream, splice), &explain::advice(stream, splice))
}

fn cost(stream: &Stream<'_, '_>, splice: Splice) -> Cost {
    let (at, written) = (splice.at, stream.kind(splice.at));
    let slip = match (splice.remove, splice.insert) {
        (0, Some(kind)) => omission_cost(stream, at, kind),
        (_, None) if is_doubled(stream, at) => extra::DOUBLED,
        (_, None) => extra::OTHER,
        (_, Some(Semicolon)) if is_mistyped_semicolon(stream, at) => mistyped::SEMICOLON_AT_LINE_END,
        (_, Some(LParen | LBracket)) if matches!(written, LParen | LBracket | LBrace) => mistyped::OTHER_BRACKET,
        (_, Some(RParen | RBracket)) if matches!(written, RParen | RBracket | RBrace) => mistyped::OTHER_BRACKET,
        (_, Some(RParen)) if written == Semicolon && matches!(stream.kind(at + 1), LBrace | Semicolon) => {
            mistyped::SEMICOLON_FOR_CLOSER
        }
        (_, Some(Comma)) if matches!(written, Semicolon | Dot) => mistyped::COMMA,
        (_, Some(Semicolon)) if !stream.starts_line(at + 1) => mistyped::SEMICOLON_INSIDE_LINE,
        (_, Some(_)) if written == Stray => mistyped::STRAY,
        (_, Some(_)) => mistyped::OTHER,
    };
    let (surplus, change) = (stream.surplus(), stream.brace_change(splice));
    let braces = match (surplus + change).abs() - surplus.abs() {
        0 => 0,
        1.. => costs::braces::UNBALANCED,
        _ if is_likely_brace_slip(stream, splice) => costs::braces::BALANCED,
        _ => 0,
    };
    slip + braces + distance_cost(stream, at)
}

fn distance_cost(stream: &Stream<'_, '_>, at: usize) -> Cost {
    (stream.here() - at).min(FAR) as Cost * costs::PER_TOKEN_BACK
}

fn omission_cost(stream: &Stream<'_, '_>, at: usize, kind: TokenKind) -> Cost {
    let (place, is_lone) = (stream.place(at), is_lone_operand(stream, at));
    match kind {
        Semicolon if is_statement_end(stream, at) => lost::SEMICOLON_AT_LINE_END,
        Semicolon if place.is_in_for_clause() => lost::SEMICOLON_IN_FOR,
        Semicolon if stream.kind(at) == LBrace => lost::SEMICOLON_BEFORE_BLOCK,
        Semicolon if is_lone => lost::SEMICOLON_AFTER_LONE_OPERAND,
        Semicolon if starts_assignment(stream, at) && !(place.is_in_variables() && place.follows_operand()) => {
            lost::SEMICOLON_BEFORE_ASSIGNMENT
        }
        Eq if is_lone || !place.follows_operand() => lost::EQUALS,
        RParen | RBracket | Colon => lost::CLOSER,
        MissingName if place.starts_statement() => lost::NAME_AT_STATEMENT_START,
        MissingName => lost::NAME,
        MissingType => lost::TYPE,
        Plus if !starts_assignment(stream, at) && !is_lone && place.follows_operand() => {
            lost::OPERATOR_BETWEEN_OPERANDS
        }
        Plus | Question => lost::OPERATOR,
        LParen if place.wants_operand() => lost::OPENER_OF_GROUP,
        LParen if place.expects(N::Call) && stream.kind(at) == RParen && !is_lone => lost::OPENER_OF_EMPTY_CALL,
        LParen | LBracket | LBrace => lost::OPENER,
        Comma => lost::COMMA,
        For => lost::FOR,
        // It is noticed only after the whole condition, so its distance does not count against it.
        If if stream.closer(at, FAR + 1) == stream.here().checked_sub(1) => {
            lost::IF_BEFORE_CONDITION - distance_cost(stream, at)
        }
        If => lost::IF,
        While => lost::WHILE,
        _ => lost::OTHER,
    }
}

/// Whether layout says that a statement ends before `at`: its line does, and the next is no continuation.
fn is_statement_end(stream: &Stream<'_, '_>, at: usize) -> bool {
    let Some(last) = at.checked_sub(1) else { return false };
    // Before a `{`, these may be headers that lack a keyword or their parentheses.
    let may_be_header =
        stream.kind(last) == RParen || stream.place(at).expects(N::Declared) || stream.place(at).accepts(LBrace);
    if is_lone_operand(stream, at)
        || stream.place(at).is_between_statements()
        || stream.kind(at) == LBrace && may_be_header
    {
        return false;
    }
    let width = |index| layout::statement_margin(stream.source, stream.span(index));
    let is_keyword = sets::ITEM.contains(stream.kind(at)) && !sets::EXPRESSION.contains(stream.kind(at));
    // `(a < b)` on a line of its own has lost its `if`.
    let first = stream.clause_start(last);
    if stream.kind(first) == LParen && stream.closer(first, at - first) == Some(last) {
        return false;
    }
    let opens_statement = is_keyword || starts_assignment(stream, at);
    // One blank more is a wobble, and no continuation.
    let is_next_line = || stream.starts_line(at) && (opens_statement || width(at) <= width(first) + 1);
    !stream.place(at).expects(N::Statement) && (matches!(stream.kind(at), RBrace | Else | End) || is_next_line())
}

/// After a header, a `;` would be an empty body, which nobody meant.
fn is_mistyped_semicolon(stream: &Stream<'_, '_>, at: usize) -> bool {
    let follows_header = stream.place(at).is_before_body();
    matches!(stream.kind(at), Colon | Comma | Dot) && stream.starts_line(at + 1) && !follows_header
}

fn starts_assignment(stream: &Stream<'_, '_>, at: usize) -> bool {
    stream.kind(at) == Name && sets::ASSIGN.contains(stream.kind(at + 1))
}

/// Whether a statement ends before `at`, and is more than a word left at the end of a line.
fn plainly_lacks_semicolon(stream: &Stream<'_, '_>, at: usize) -> bool {
    let first = stream.clause_start(at.saturating_sub(1));
    is_statement_end(stream, at) && (at - first > 1 || stream.starts_line(first))
}

/// Whether the statement so far is one name or number, which nobody writes on purpose.
fn is_lone_operand(stream: &Stream<'_, '_>, at: usize) -> bool {
    matches!(stream.kind_before(at), Name | Integer | Real | StringLiteral | CharLiteral)
        && stream.clause_start(at - 1) == at - 1
}

fn is_doubled(stream: &Stream<'_, '_>, at: usize) -> bool {
    let kind = stream.kind(at);
    kind.spelling().is_some() && kind == stream.kind_before(at) && stream.piece(at - 1).origin == Origin::Written
}

/// Whether `splice` would make `int float` or `int;`, which only the grammar is content with.
fn spoils_type(stream: &Stream<'_, '_>, splice: Splice) -> bool {
    const WHOLE_TYPES: TokenSet = TokenSet::of(&[Int, Float, Void, Char, Double]);
    let (before, after) = (stream.kind_before(splice.at), stream.kind(splice.end()));
    let is_basic = |kind| N::Basic.first().contains(kind);
    match splice.insert {
        None if after == Semicolon => sets::TYPE.contains(before) && !stream.now().is_in_parameters(),
        None => is_basic(before) && is_basic(after) && (WHOLE_TYPES.contains(before) || after != Int),
        Some(Semicolon) => sets::TYPE.contains(before),
        Some(kind) => kind == MissingType && (is_basic(before) || is_basic(after)),
    }
}

/// Whether `splice` removes a brace from inside a statement, where none can be right.
fn is_misplaced_brace(stream: &Stream<'_, '_>, splice: Splice) -> bool {
    let is_own_line = stream.starts_line(splice.at) || stream.starts_line(splice.end());
    splice.at == stream.here() && !matches!(splice.insert, Some(LBrace | RBrace)) && !is_own_line
}

/// Whether the brace that `splice` adds or removes is the one that the stretch lacks or has too many.
fn is_likely_brace_slip(stream: &Stream<'_, '_>, splice: Splice) -> bool {
    let is_alone = splice.remove > 0 && stream.starts_line(splice.at) && stream.starts_line(splice.end());
    match splice.insert {
        Some(LBrace) => is_alone || stream.place(splice.at).is_before_body(),
        Some(RBrace) => {
            is_alone || stream.starts_line(splice.end()) || matches!(stream.kind(splice.end()), Else | While)
        }
        _ => true,
    }
}

/// Whether both add or both remove one of a run of like tokens.
fn have_same_effect(stream: &Stream<'_, '_>, a: Splice, b: Splice) -> bool {
    let kind = a.insert.unwrap_or(stream.kind(a.at));
    let is_same_change = (a.remove, a.insert) == (b.remove, b.insert) && (a.remove == 0 || a.insert.is_none());
    is_same_change && (a.at.min(b.at)..a.end().max(b.end())).all(|index| stream.kind(index) == kind)
}
