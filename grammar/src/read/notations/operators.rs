//! Turns EBNF's groups, options and repetitions into rules for new nonterminals.

use minic_diagnostics::{Span, quote};
use rustc_hash::FxHashSet;

use super::Log;
use super::layout::RawRule;
use super::scan::{Kind, Lexeme};

const MAX_DEPTH: usize = 64;

type Alternatives = Vec<Vec<Lexeme>>;

struct Expander<'a> {
    rest: &'a [Lexeme],
    owner: &'a RawRule,
    names: &'a mut FxHashSet<String>,
    helpers: &'a mut Vec<RawRule>,
    numbers: std::ops::RangeFrom<usize>,
    log: &'a mut Log,
}

/// The same rules with no operators, and after them those of the new nonterminals.
pub(super) fn expand(rules: &[RawRule], log: &mut Log) -> Vec<RawRule> {
    let mut names =
        rules.iter().flat_map(|rule| rule.body.iter().chain([&rule.head])).map(|it| it.text.clone()).collect();
    let (mut expanded, mut helpers) = (Vec::new(), Vec::new());
    for owner in rules {
        let mut expander =
            Expander { rest: &owner.body, owner, names: &mut names, helpers: &mut helpers, numbers: 1.., log };
        let alternatives = expander.alternatives(None, 0);
        expanded.push(expander.rule(owner.head.clone(), alternatives));
    }
    if let Some(first) = helpers.first() {
        log.notes.push(format!(
            "Each EBNF group, option and repetition has become a nonterminal such as {}.",
            quote(&first.head.text)
        ));
    }
    expanded.extend(helpers);
    expanded
}

impl Expander<'_> {
    fn alternatives(&mut self, opener: Option<&Lexeme>, depth: usize) -> Alternatives {
        let closer = opener.map(|it| {
            if it.is("(") {
                ")"
            } else if it.is("[") {
                "]"
            } else {
                "}"
            }
        });
        let (mut done, mut current) = (Vec::new(), Vec::<Lexeme>::new());
        loop {
            let Some(lexeme) = self.rest.split_off_first() else {
                if let Some(opener) = opener.filter(|_| depth <= MAX_DEPTH) {
                    self.log.malformed(
                        opener.span,
                        format!("this `{}` is never closed", opener.text),
                        "close it, or quote it if it is a terminal",
                    );
                }
                break;
            };
            match if lexeme.kind == Kind::Mark { lexeme.text.as_str() } else { "" } {
                _ if lexeme.kind == Kind::Bar => done.push(std::mem::take(&mut current)),
                mark if Some(mark) == closer => break,
                "(" | "[" | "{" if depth == MAX_DEPTH => {
                    self.log.malformed(
                        lexeme.span,
                        format!("brackets nest deeper than the limit of {MAX_DEPTH}"),
                        "give the inner part a rule of its own",
                    );
                    self.rest = &[];
                }
                mark @ ("(" | "[" | "{") => {
                    let inner = self.alternatives(Some(lexeme), depth + 1);
                    let operator =
                        self.rest.first().filter(|it| mark == "(" && ["*", "+", "?"].iter().any(|op| it.is(op)));
                    self.rest = &self.rest[usize::from(operator.is_some())..];
                    current.extend(self.apply(operator.map_or(mark, |it| &it.text), inner, lexeme));
                }
                mark @ ("*" | "+" | "?") if !current.is_empty() => {
                    if lexeme.follows_blank
                        && self.rest.first().is_some_and(|next| next.follows_blank && next.kind != Kind::Bar)
                    {
                        self.log.notes.push(format!(
                            "Line {}: `{mark}` is read as EBNF's operator; quote it if it is a terminal.",
                            lexeme.line
                        ));
                    }
                    let operand = current.split_off(current.len() - 1);
                    current.extend(self.apply(mark, vec![operand], lexeme));
                }
                "*" | "+" | "?" | ")" | "]" | "}" => {
                    self.log.malformed(
                        lexeme.span,
                        format!("this `{}` has nothing to apply to", lexeme.text),
                        "quote it if it is a terminal",
                    );
                }
                // ISO's EBNF, known by its `=`, parts symbols with commas.
                "," if self.owner.arrow.is("=") => {}
                _ => current.push(Lexeme {
                    follows_blank: lexeme.follows_blank
                        || !lexeme.is_punctuation() && !current.last().is_some_and(|it| it.is("-") || it.is("%")),
                    ..lexeme.clone()
                }),
            }
        }
        done.push(current);
        done
    }

    /// The symbols that stand for `inner` under an operator.
    fn apply(&mut self, operator: &str, mut inner: Alternatives, at: &Lexeme) -> Vec<Lexeme> {
        if operator == "+" {
            let once =
                if inner.len() == 1 && inner[0].len() == 1 { inner.remove(0) } else { self.apply("(", inner, at) };
            let more = self.apply("*", vec![once.clone()], at);
            return [once, more].concat();
        }
        let mut names = self.numbers.by_ref().map(|number| format!("{}_{number}", self.owner.head.text));
        let text = names.find(|name| self.names.insert(name.clone())).unwrap_or_default();
        let spelling = if self.owner.head.kind == Kind::Angled { format!("<{text}>") } else { text.clone() };
        let name = Lexeme { kind: Kind::Angled, text, spelling, follows_blank: true, ..*at };
        if matches!(operator, "*" | "{") {
            inner.iter_mut().for_each(|body| body.push(name.clone()));
        }
        inner.extend((operator != "(").then(Vec::new));
        let rule = self.rule(name.clone(), inner);
        self.helpers.push(rule);
        vec![name]
    }

    fn rule(&self, head: Lexeme, alternatives: Alternatives) -> RawRule {
        let bar = Lexeme { kind: Kind::Bar, span: Span::at(head.span.end), ..self.owner.arrow.clone() };
        RawRule { body: alternatives.join(&bar), head, arrow: self.owner.arrow.clone() }
    }
}
