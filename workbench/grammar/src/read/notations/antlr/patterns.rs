//! Turns ANTLR's lexer rules into patterns, with each fragment written out.

use minic_diagnostics::{Span, quote};
use minic_messages::{Malformed, Unfollowed};
use regex_syntax::hir::{Class, ClassUnicode, Dot, Hir, Look, Repetition};
use rustc_hash::FxHashMap;

use super::characters;
use super::lexer_rules::LexerRule;
use super::pieces::{Kind, Piece};
use crate::read::patterns::Fault;
use crate::tokens::Pattern;

/// How often a rule may hold itself, as nested comments do.
const MAX_RECURSION: usize = 6;
const MAX_DEPTH: usize = 100;
/// The pieces and the ranges of characters in all patterns.
const MAX_SIZE: usize = 300_000;

type Rest<'r, 'a> = &'r mut &'a [Piece<'a>];

/// An alternative, with all its pieces.
type Alternative<'a> = (Hir, &'a [Piece<'a>]);

pub(super) struct Expander<'a> {
    rules: FxHashMap<&'a str, &'a LexerRule<'a>>,
    /// Those that are being written out, the outermost first.
    active: Vec<&'a LexerRule<'a>>,
    depth: usize,
    size: usize,
}

impl<'a> Expander<'a> {
    pub fn new(rules: &'a [LexerRule<'a>]) -> Self {
        Self { rules: rules.iter().map(|it| (it.name.text, it)).collect(), active: Vec::new(), depth: 0, size: 0 }
    }

    /// A command such as `-> skip` is for its own alternative, so a rule may give several.
    pub fn patterns(&mut self, rule: &'a LexerRule<'a>) -> Result<Vec<Pattern>, Fault> {
        let named = |(regex, pieces): Alternative<'a>| Ok((token_name(rule, pieces)?, regex));
        let alternatives = self.rule(rule)?.into_iter().map(named).collect::<Result<Vec<_>, Fault>>()?;
        let pattern = |run: &[(Option<&str>, Hir)]| Pattern {
            name: run[0].0.map(str::to_owned),
            regex: Hir::alternation(run.iter().map(|it| it.1.clone()).collect()),
            span: rule.name.span,
            line: None,
        };
        Ok(alternatives.chunk_by(|a, b| a.0 == b.0).map(pattern).collect())
    }

    fn rule(&mut self, rule: &'a LexerRule<'a>) -> Result<Vec<Alternative<'a>>, Fault> {
        self.active.push(rule);
        let mut rest = rule.body;
        let alternatives = self.alternatives(&mut rest)?;
        self.active.pop();
        rest.first().map_or(Ok(alternatives), |extra| Err(unexpected(extra)))
    }

    fn alternatives(&mut self, rest: Rest<'_, 'a>) -> Result<Vec<Alternative<'a>>, Fault> {
        let mut alternatives = Vec::new();
        loop {
            let (whole, mut parts) = (*rest, Vec::new());
            while let Some(first) = rest.first().filter(|it| !matches!(it.text, "|" | ")" | "->")) {
                *rest = &rest[1..];
                // Labels and actions match nothing.
                if first.kind != Kind::Action && !take(rest, "=") && !take(rest, "+=") {
                    let atom = self.atom(first, rest)?;
                    parts.push(repeated(atom, rest));
                }
            }
            if take(rest, "->") {
                *rest = &rest[rest.iter().position(|it| it.text == "|").unwrap_or(rest.len())..];
            }
            alternatives.push((Hir::concat(parts), &whole[..whole.len() - rest.len()]));
            if !take(rest, "|") {
                return Ok(alternatives);
            }
        }
    }

    fn atom(&mut self, first: &'a Piece<'a>, rest: Rest<'_, 'a>) -> Result<Hir, Fault> {
        (self.depth, self.size) = (self.depth + 1, self.size + first.text.len());
        if self.depth > MAX_DEPTH || self.size > MAX_SIZE {
            return Err((self.active.first().map_or(first.span, |it| it.name.span), Malformed::PatternsTooLarge));
        }
        let ignores_case = self.active.last().is_some_and(|rule| rule.ignores_case);
        let any_of =
            |alternatives: Vec<Alternative<'_>>| Hir::alternation(alternatives.into_iter().map(|it| it.0).collect());
        let regex = match (first.kind, first.text) {
            (Kind::Literal, _) if take(rest, "..") => {
                let only =
                    |piece: &Piece<'_>| characters::of_literal(piece.text).filter(|it| it.len() == 1).map(|it| it[0]);
                let ends = only(first).zip(rest.split_off_first().and_then(only));
                ends.map(|(low, high)| class(characters::range(low, high), ignores_case))
            }
            (Kind::Literal, text) => literal(text, ignores_case),
            (Kind::Set, text) => characters::of_set(text).map(|set| {
                self.size += set.ranges().len();
                class(set, ignores_case)
            }),
            (Kind::Name, "EOF") => Some(Hir::look(Look::End)),
            (Kind::Name, name) => {
                let rule = *self.rules.get(name).ok_or_else(|| (first.span, Malformed::NoLexerRule(quote(name))))?;
                let is_too_deep = self.active.iter().filter(|it| it.name.text == name).count() >= MAX_RECURSION;
                Some(if is_too_deep { Hir::fail() } else { any_of(self.rule(rule)?) })
            }
            (_, ".") => Some(Hir::dot(Dot::AnyChar)),
            (_, "(") => Some(any_of(self.alternatives(rest)?)).filter(|_| take(rest, ")")),
            (_, "~") if let Some(operand) = rest.split_off_first() => characters::of_regex(&self.atom(operand, rest)?)
                .map(|mut set| {
                    set.negate();
                    class(set, false)
                }),
            _ => None,
        };
        self.depth -= 1;
        regex.ok_or_else(|| unexpected(first))
    }
}

pub(super) fn literal(text: &str, ignores_case: bool) -> Option<Hir> {
    let points = characters::of_literal(text)?.into_iter();
    Some(Hir::concat(points.map(|point| class(characters::range(point, point), ignores_case)).collect()))
}

fn class(mut class: ClassUnicode, ignores_case: bool) -> Hir {
    if ignores_case {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}

fn repeated(atom: Hir, rest: Rest<'_, '_>) -> Hir {
    let operators = [("*", 0, None), ("+", 1, None), ("?", 0, Some(1))];
    let Some((_, min, max)) = operators.into_iter().find(|(mark, ..)| take(rest, mark)) else { return atom };
    Hir::repetition(Repetition { min, max, greedy: !take(rest, "?"), sub: Box::new(atom) })
}

fn take(rest: Rest<'_, '_>, mark: &str) -> bool {
    let is_next = rest.first().is_some_and(|it| it.text == mark);
    *rest = &rest[usize::from(is_next)..];
    is_next
}

fn unexpected(piece: &Piece<'_>) -> (Span, Malformed) {
    (piece.span, Malformed::CannotFollow(Unfollowed::Other(quote(piece.text))))
}

/// What the parser gets for an alternative, or `None` if it does not see it.
fn token_name<'a>(rule: &LexerRule<'a>, alternative: &[Piece<'a>]) -> Result<Option<&'a str>, Fault> {
    // ANTLR 3 has code in place of commands.
    let hides = |it: &Piece<'_>| {
        it.kind == Kind::Action && ["skip(", "Skip(", "HIDDEN"].iter().any(|word| it.text.contains(word))
    };
    let (mut name, mut is_hidden) = (rule.name.text, alternative.iter().any(hides));
    let commands = alternative.split(|it| it.text == "->").nth(1).unwrap_or_default();
    for command in commands.split(|it| it.text == ",").filter(|it| !it.is_empty()) {
        match (command[0].text, command.get(2).map(|it| it.text)) {
            ("channel", Some("DEFAULT_TOKEN_CHANNEL" | "0")) => {}
            ("skip" | "channel", _) => is_hidden = true,
            ("type", Some(other)) => name = other,
            ("mode" | "pushMode" | "popMode", _) => {
                return Err((command[0].span, Malformed::CannotFollow(Unfollowed::Mode)));
            }
            _ => return Err(unexpected(&command[0])),
        }
    }
    Ok((!is_hidden).then_some(name))
}
