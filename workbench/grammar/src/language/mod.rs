//! A grammar's sentences, and the shortest that tells two grammars apart.
//!
//! ```
//! use minic_grammar::language::{Comparison, Side, compare};
//! use minic_grammar::{Analysis, ReadOptions, read};
//!
//! let [key, answer] = ["S -> S + a | a", "S -> a"].map(|it| read(it, &ReadOptions::default()).unwrap().grammar);
//! let comparison = compare(&Analysis::new(&key), &Analysis::new(&answer), 1_000);
//! assert_eq!(comparison, Ok(Comparison::Differs(["a", "+", "a"].map(String::from).into(), Side::First)));
//! ```

mod prefixes;
mod strings;

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use minic_messages::Unit;
use rustc_hash::FxHashSet;

use self::prefixes::{Alphabet, Letter, Prefixes, State};
use self::strings::Strings;
use crate::budget::{Budget, Undecided};
use crate::{Analysis, Grammar, Symbol, Terminal};

/// The usual bound for [`compare`].
pub const DEFAULT_MAX_STEPS: usize = 200_000;
const MAX_LISTING_STEPS: usize = 2_000_000;
/// The length at which [`compare`] stops looking for a difference.
const MAX_LENGTH: usize = 1_000;
/// If following the prefixes gets no further than this, [`compare`] lists all the sentences instead.
const SHORT: usize = 12;

/// The first sentences of a language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// Shortest first, and then in the order of the grammar's terminals.
    pub sentences: Vec<Vec<Terminal>>,
    /// Why there are no more.
    pub end: End,
}

/// Why a [`Listing`] ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// The language has no more.
    Language,
    /// No more were asked for.
    Request,
    /// The search met its bound.
    Bound(Undecided),
}

/// At most `count` sentences, of at most `max_length` terminals each.
pub fn sentences(analysis: &Analysis<'_>, count: usize, max_length: usize) -> Listing {
    let mut sentences = Vec::new();
    let end = list(analysis, count, max_length, &mut sentences).unwrap_or_else(End::Bound);
    let from_below = matches!(end, End::Bound(_)).then(|| list_from_below(analysis, count, max_length)).flatten();
    from_below.filter(|it| it.sentences.len() >= sentences.len()).unwrap_or(Listing { sentences, end })
}

fn list_from_below(analysis: &Analysis<'_>, count: usize, max_length: usize) -> Option<Listing> {
    let (mut strings, mut sentences) = (Strings::new(analysis, &mut Alphabet::default())?, Vec::new());
    let budget = &mut Budget::new(MAX_LISTING_STEPS, Unit::Steps);
    for _ in 0..=max_length {
        match strings.longer(budget) {
            Ok(set) => {
                sentences.extend(set.iter().map(|it| it.iter().map(|it| Terminal::from_index(it.index())).collect()))
            }
            Err(bound) => return Some(Listing { sentences, end: End::Bound(bound) }),
        }
        if sentences.len() >= count {
            break;
        }
    }
    sentences.truncate(count);
    Some(Listing { sentences, end: End::Request })
}

fn list(
    analysis: &Analysis<'_>,
    count: usize,
    max_length: usize,
    sentences: &mut Vec<Vec<Terminal>>,
) -> Result<End, Undecided> {
    let (mut prefixes, start) = Prefixes::new(analysis, &mut Alphabet::default())?;
    let budget = &mut Budget::new(MAX_LISTING_STEPS, Unit::Steps);
    // Each prefix waits under the length of its shortest sentence.
    let mut pending =
        BinaryHeap::from_iter(prefixes.rest(start).map(|rest| Reverse((rest, Vec::<Terminal>::new(), start))));
    while let Some(Reverse((length, prefix, state))) = pending.pop() {
        if sentences.len() == count || length > max_length {
            return Ok(End::Request);
        }
        sentences.extend((length == prefix.len()).then(|| prefix.clone()));
        for &(letter, next) in prefixes.moves(state, budget)?.iter() {
            budget.spend(1 + prefix.len() / 4)?;
            let longer = [prefix.as_slice(), &[Terminal::from_index(letter.index())]].concat();
            pending.extend(prefixes.rest(next).map(|rest| Reverse((rest.saturating_add(longer.len()), longer, next))));
        }
    }
    Ok(End::Language)
}

/// What is known of two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// A shortest sentence that only one has, by the names of its terminals, and which has it.
    Differs(Vec<String>, Side),
    /// They have the same sentences of at most this length. Longer ones are past the bound.
    AgreeUpTo(usize),
    /// They are the same, since the rules are.
    SameRules,
    /// They are the same: the search came to its end.
    Exhausted,
}

/// One of two grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// The first.
    First,
    /// The second.
    Second,
}

/// Looks for a shortest sentence that only one of two grammars derives. Terminals are alike if their names are.
///
/// # Errors
///
/// If a grammar's left recursion cannot be removed within the bound of `rewrite`, or a sentence is too long to write.
pub fn compare(first: &Analysis<'_>, second: &Analysis<'_>, max_steps: usize) -> Result<Comparison, Undecided> {
    if rules(first.grammar()) == rules(second.grammar()) {
        return Ok(Comparison::SameRules);
    }
    let by_prefixes = compare_prefixes(first, second, max_steps);
    let agreed = match by_prefixes {
        Ok(Comparison::AgreeUpTo(length)) if length < SHORT => Some(length),
        Err(_) => None,
        Ok(_) => return by_prefixes,
    };
    let gets_further = |it: &Comparison| !matches!(*it, Comparison::AgreeUpTo(length) if Some(length) <= agreed);
    compare_from_below(first, second, max_steps).filter(gets_further).map_or(by_prefixes, Ok)
}

fn compare_from_below(first: &Analysis<'_>, second: &Analysis<'_>, max_steps: usize) -> Option<Comparison> {
    let (mut alphabet, budget) = (Alphabet::default(), &mut Budget::new(max_steps, Unit::Steps));
    let (mut ours, mut theirs) = (Strings::new(first, &mut alphabet)?, Strings::new(second, &mut alphabet)?);
    for length in 0..=MAX_LENGTH {
        let (Ok(ours), Ok(theirs)) = (ours.longer(budget), theirs.longer(budget)) else {
            return length.checked_sub(1).map(Comparison::AgreeUpTo);
        };
        if let Some(sentence) = ours.symmetric_difference(theirs).next() {
            let names = sentence.iter().map(|letter| alphabet.names[letter.index()].clone()).collect();
            return Some(Comparison::Differs(names, if ours.contains(sentence) { Side::First } else { Side::Second }));
        }
    }
    Some(Comparison::AgreeUpTo(MAX_LENGTH))
}

/// Follows both grammars along each prefix, those with the shortest sentences first. Where the shortest way to end a
/// prefix differs in length, that is a sentence of only one.
fn compare_prefixes(first: &Analysis<'_>, second: &Analysis<'_>, max_steps: usize) -> Result<Comparison, Undecided> {
    let (mut alphabet, budget) = (Alphabet::default(), &mut Budget::new(max_steps, Unit::Steps));
    let ((mut ours, our_start), (mut theirs, their_start)) =
        (Prefixes::new(first, &mut alphabet)?, Prefixes::new(second, &mut alphabet)?);
    // Each prefix is the one before it and a letter.
    let mut trail: Vec<Option<(usize, Letter)>> = vec![None];
    let entry = |ours: &Prefixes, theirs: &Prefixes, place: usize, length: usize, states: (State, State)| {
        let rests = [ours.rest(states.0), theirs.rest(states.1)];
        let total = rests.into_iter().flatten().min()?.saturating_add(length);
        Some(Reverse((total, rests[0] == rests[1], place, length, states)))
    };
    let (mut pending, mut seen) =
        (BinaryHeap::from_iter(entry(&ours, &theirs, 0, 0, (our_start, their_start))), FxHashSet::default());
    while let Some(Reverse((total, is_alike, place, length, states))) = pending.pop() {
        if !is_alike {
            let mut letters: Vec<Letter> =
                std::iter::successors(trail[place], |&(before, _)| trail[before]).map(|(_, it)| it).collect();
            letters.reverse();
            let is_ours = ours.rest(states.0) == Some(total - length);
            letters.extend(if is_ours {
                shortest_end(&mut ours, states.0)
            } else {
                shortest_end(&mut theirs, states.1)
            }?);
            let names = letters.into_iter().map(|letter| alphabet.names[letter.index()].clone()).collect();
            return Ok(Comparison::Differs(names, if is_ours { Side::First } else { Side::Second }));
        }
        if !seen.insert(states) {
            continue;
        }
        let moves = ours.moves(states.0, budget).and_then(|ours| Ok([ours, theirs.moves(states.1, budget)?]));
        let Some(moves) = moves.ok().filter(|moves| total <= MAX_LENGTH && budget.spend(moves[0].len()).is_ok()) else {
            return total.checked_sub(1).map(Comparison::AgreeUpTo).ok_or(Undecided::new(max_steps, Unit::Steps));
        };
        for letter in moves.iter().flat_map(|moves| moves.iter().map(|&(letter, _)| letter)).collect::<BTreeSet<_>>() {
            let next = |side: usize| {
                moves[side].binary_search_by_key(&letter, |it| it.0).map_or(Prefixes::DEAD, |at| moves[side][at].1)
            };
            trail.push(Some((place, letter)));
            pending.extend(entry(&ours, &theirs, trail.len() - 1, length + 1, (next(0), next(1))));
        }
    }
    Ok(Comparison::Exhausted)
}

fn shortest_end(prefixes: &mut Prefixes, mut state: State) -> Result<Vec<Letter>, Undecided> {
    let (mut letters, budget) = (Vec::new(), &mut Budget::new(MAX_LISTING_STEPS, Unit::Steps));
    while let Some(rest) = prefixes.rest(state).and_then(|rest| rest.checked_sub(1)) {
        budget.spend(1)?;
        let moves = prefixes.moves(state, budget)?;
        let Some(&(letter, next)) = moves.iter().find(|&&(_, next)| prefixes.rest(next) == Some(rest)) else { break };
        letters.push(letter);
        state = next;
    }
    Ok(letters)
}

/// The start symbol and the rules, by name and in no order.
fn rules(grammar: &Grammar) -> (&str, BTreeSet<Vec<(bool, &str)>>) {
    let name = |symbol: &Symbol| (symbol.nonterminal().is_some(), grammar.symbol_name(*symbol).text.as_str());
    let rules = grammar.rules().map(|(_, rule)| [rule.head.into()].iter().chain(&rule.body).map(name).collect());
    (grammar.name(grammar.start()), rules.collect())
}
