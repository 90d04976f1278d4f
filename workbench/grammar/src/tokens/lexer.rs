//! Takes the longest match at each place of a text, and among equals the earliest entry.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use minic_diagnostics::Span;
use regex_automata::MatchKind;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::automaton::{self, Automaton, Scan};
use super::{Token, TokenKind, is_lazy};
use crate::read::is_blank;

/// For all the patterns of a grammar. Each byte of a fixed spelling gets more.
pub(super) const PATTERN_BYTES: usize = 16 << 20;
const BYTES_PER_LETTER: usize = 256;
/// A pattern may read far and then fail, again and again. So the bytes that are read in vain have a bound.
const WASTED_BYTES: usize = 50_000_000;
const WASTED_PER_BYTE: usize = 20;

/// A fixed spelling or a pattern.
pub(crate) struct Entry {
    pub regex: Hir,
    /// `None` if what it matches is skipped.
    pub kind: Option<TokenKind>,
    /// Where the grammar's file has it, if it is a pattern.
    pub span: Option<Span>,
}

impl Entry {
    pub fn new(regex: Hir, kind: Option<TokenKind>) -> Self {
        Self { regex, kind, span: None }
    }
}

pub(crate) struct Lexer {
    /// One for each lazy pattern, which ends at its first match, and one for all the others.
    automata: Vec<Automaton>,
    kinds: Vec<Option<TokenKind>>,
    skips_blanks: bool,
    /// The blanks with which no entry starts. They need no automaton.
    is_plain_blank: [bool; 256],
}

pub(crate) struct Tokens {
    pub list: Vec<Token>,
    /// If not, a bound was met, and the last token is the rest of the text.
    pub is_whole: bool,
}

impl Lexer {
    /// `None` if the patterns are too large.
    pub fn new(entries: &[Entry], skips_blanks: bool) -> Option<Self> {
        let letters =
            entries.iter().filter(|it| it.span.is_none()).filter_map(|it| it.regex.properties().maximum_len());
        let mut room = PATTERN_BYTES + BYTES_PER_LETTER * letters.sum::<usize>();
        let numbered = entries.iter().map(|it| &it.regex).enumerate();
        let (lazy, greedy): (Vec<_>, Vec<_>) = numbered.partition(|(_, regex)| is_lazy(regex));
        let mut automata = vec![Automaton::new(&greedy, MatchKind::All, &mut room)?];
        for pattern in lazy {
            automata.push(Automaton::new(&[pattern], MatchKind::LeftmostFirst, &mut room)?);
        }
        let mut is_plain_blank = [false; 256];
        for blank in *b" \t\r\n" {
            is_plain_blank[usize::from(blank)] = skips_blanks && !entries.iter().any(|it| may_start(&it.regex, blank));
        }
        Some(Self { automata, kinds: entries.iter().map(|it| it.kind).collect(), skips_blanks, is_plain_blank })
    }

    pub fn tokens(&mut self, text: &str) -> Tokens {
        let (mut list, mut start) = (Vec::<Token>::new(), 0);
        let mut may_waste = WASTED_BYTES.saturating_add(WASTED_PER_BYTE.saturating_mul(text.len()));
        let last_line_end = text.trim_end_matches('\n').len();
        while let Some(&byte) = text.as_bytes().get(start) {
            if self.is_plain_blank[usize::from(byte)] {
                start += 1;
                continue;
            }
            let Some(Scan { matched, read_to }) = self.scan(text, start).filter(|_| may_waste > 0) else {
                self.automata.iter_mut().for_each(Automaton::forget_states);
                list.push(Token { kind: TokenKind::Invalid, span: (start..text.len()).into() });
                return Tokens { list, is_whole: false };
            };
            let (end, kind) = match matched.filter(|&(end, _)| end > start) {
                Some((end, entry)) => (end, self.kinds[entry]),
                // An editor may add a line end to any file.
                None if self.skips_blanks && text[start..].starts_with(is_blank) || start >= last_line_end => {
                    (text.ceil_char_boundary(start + 1), None)
                }
                None => (end_of_invalid(text, start, read_to), Some(TokenKind::Invalid)),
            };
            match (kind, list.last_mut()) {
                (None, _) => {}
                (Some(TokenKind::Invalid), Some(Token { kind: TokenKind::Invalid, span }))
                    if span.end as usize == start =>
                {
                    span.end = end as u32;
                }
                (Some(kind), _) => list.push(Token { kind, span: (start..end).into() }),
            }
            (start, may_waste) = (end, may_waste.saturating_sub(read_to.saturating_sub(end)));
        }
        Tokens { list, is_whole: true }
    }

    fn scan(&mut self, text: &str, start: usize) -> Option<Scan> {
        let rank = |matched: Option<(usize, usize)>| matched.map(|(end, entry)| (end, Reverse(entry)));
        let mut best = Scan { matched: None, read_to: start };
        for automaton in &mut self.automata {
            let Scan { matched, read_to } = automaton.scan(text.as_bytes(), start)?;
            best.matched = if rank(matched) > rank(best.matched) { matched } else { best.matched };
            best.read_to = best.read_to.max(read_to);
        }
        Some(best)
    }

    /// Those of `entries` whose every match also belongs to an earlier one. It is empty if that is not decided.
    pub fn never_winning(&mut self, mut entries: BTreeSet<usize>) -> BTreeSet<usize> {
        let outcome = automaton::search(&mut self.automata, |matches| {
            matches.iter().flatten().min().into_iter().for_each(|winner| _ = entries.remove(winner));
            entries.is_empty()
        });
        if outcome.is_some() { entries } else { BTreeSet::new() }
    }
}

/// What started like a token is one mistake. It ends with its line, and a wrong literal ends with its closing quote.
fn end_of_invalid(text: &str, start: usize, read_to: usize) -> usize {
    const MAX_REST_OF_LITERAL: usize = 200;
    let first_end = text.ceil_char_boundary(start + 1);
    let read = &text[first_end..text.floor_char_boundary(read_to).max(first_end)];
    let end = first_end + read.find('\n').unwrap_or(read.len());
    let quote = Some(text.as_bytes()[start]).filter(|first| b"'\"".contains(first) && read_to > start);
    let mut rest = text.as_bytes()[end..].iter().take(MAX_REST_OF_LITERAL).take_while(|&&byte| byte != b'\n');
    quote.and_then(|quote| rest.position(|&byte| byte == quote)).map_or(end, |closer| end + closer + 1)
}

fn may_start(regex: &Hir, byte: u8) -> bool {
    match regex.kind() {
        HirKind::Literal(literal) => literal.0.first() == Some(&byte),
        HirKind::Class(Class::Unicode(class)) => class.iter().any(|it| (it.start()..=it.end()).contains(&byte.into())),
        HirKind::Class(Class::Bytes(class)) => class.iter().any(|it| (it.start()..=it.end()).contains(&byte)),
        HirKind::Concat(parts) => {
            let optional = parts.iter().take_while(|it| it.properties().minimum_len().is_none_or(|least| least == 0));
            parts.iter().take(optional.count() + 1).any(|part| may_start(part, byte))
        }
        other => other.subs().iter().any(|part| may_start(part, byte)),
    }
}
