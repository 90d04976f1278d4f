//! Turns EBNF's groups, options and repetitions into rules for new nonterminals.

use minic_diagnostics::Span;
use minic_messages::{Guess, Malformed, code};
use rustc_hash::FxHashSet;

use crate::read::Log;
use crate::read::brackets::{CLOSERS, OPENERS, POSTFIX};
use crate::read::draft::{Draft, RawRule};
use crate::read::lexeme::{Kind, Lexeme, is_link};

const MAX_DEPTH: usize = 64;

type Alternatives = Vec<Vec<Lexeme>>;

/// Which parentheses get a nonterminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Groups {
    Always,
    /// Only those with a choice in them.
    WhereNeeded,
}

struct Expander<'a> {
    groups: Groups,
    rest: &'a [Lexeme],
    owner: &'a RawRule,
    names: &'a mut FxHashSet<String>,
    helpers: &'a mut Vec<RawRule>,
    numbers: std::ops::RangeFrom<usize>,
    log: &'a mut Log,
}

/// Takes the operators out of the rules, and adds the rules of the new nonterminals.
pub(super) fn expand(draft: &mut Draft, groups: Groups, log: &mut Log) {
    let rules = &draft.rules;
    let mut names =
        rules.iter().flat_map(|rule| rule.body.iter().chain([&rule.head])).map(|it| it.text.clone()).collect();
    let (mut expanded, mut helpers) = (Vec::new(), Vec::new());
    for owner in rules {
        let mut expander =
            Expander { groups, rest: &owner.body, owner, names: &mut names, helpers: &mut helpers, numbers: 1.., log };
        let alternatives = expander.alternatives(None, 0);
        expanded.push(expander.rule(owner.head.clone(), alternatives));
    }
    if let Some(first) = helpers.first() {
        log.note(Guess::Helpers(code(&first.head.text)));
    }
    draft.helpers = helpers.len();
    draft.rules = expanded.into_iter().chain(helpers).collect();
}

impl Expander<'_> {
    fn alternatives(&mut self, opener: Option<&Lexeme>, depth: usize) -> Alternatives {
        let closer = opener.and_then(|it| OPENERS.iter().position(|opener| it.is(opener))).map(|kind| CLOSERS[kind]);
        let (mut done, mut current) = (Vec::new(), Vec::<Lexeme>::new());
        loop {
            let Some(lexeme) = self.rest.split_off_first() else {
                if let Some(opener) = opener.filter(|_| depth <= MAX_DEPTH) {
                    self.log.fail(opener.span, Malformed::UnclosedBracket(opener.text.clone()));
                }
                break;
            };
            match if lexeme.kind == Kind::Mark { lexeme.text.as_str() } else { "" } {
                _ if let [second, next, ..] = self.rest
                    && lexeme.is_bar()
                    && second.is_bar()
                    && !second.follows_blank
                    && !next.is_bar() =>
                {
                    current.push(lexeme.joined(&self.rest[..1], Kind::Literal));
                    self.rest = &self.rest[1..];
                }
                _ if lexeme.is_bar() => done.push(std::mem::take(&mut current)),
                mark if Some(mark) == closer => break,
                "(" | "[" | "{" if depth == MAX_DEPTH => {
                    self.log.fail(lexeme.span, Malformed::TooDeep(MAX_DEPTH));
                    self.rest = &[];
                }
                mark @ ("(" | "[" | "{") => {
                    let inner = self.alternatives(Some(lexeme), depth + 1);
                    // After `[ ]` or `{ }`, only an operator that touches it is its own.
                    let next = self.rest.first().filter(|it| mark == "(" || !it.follows_blank);
                    let operator = next.filter(|it| it.kind == Kind::Mark && it.is_any(POSTFIX));
                    self.rest = &self.rest[usize::from(operator.is_some())..];
                    let applied =
                        operator.map(|it| it.text.as_str()).filter(|&it| it != "?" || mark != "{").unwrap_or(mark);
                    current.extend(self.apply(applied, inner, lexeme));
                }
                // With nothing before it, it is a terminal.
                mark @ ("*" | "+" | "?")
                    if current.last().is_some_and(|last| last.kind != Kind::Literal || !last.is_any(POSTFIX)) =>
                {
                    let operand = current.split_off(current.len() - name_length_at_end(&current));
                    current.extend(self.apply(mark, vec![operand], lexeme));
                }
                "*" | "+" | "?" => current.push(Lexeme { kind: Kind::Literal, ..lexeme.clone() }),
                ")" | "]" | "}" => self.log.fail(lexeme.span, Malformed::UnopenedBracket(lexeme.text.clone())),
                _ => current.push(Lexeme {
                    follows_blank: lexeme.follows_blank
                        || !lexeme.is_punctuation()
                            && !current.last().is_some_and(|it| it.is_any(&["-", ".", "%", "\\", "#", "@"])),
                    ..lexeme.clone()
                }),
            }
        }
        done.push(current);
        done
    }

    /// The symbols that stand for `inner` under an operator.
    fn apply(&mut self, operator: &str, mut inner: Alternatives, at: &Lexeme) -> Vec<Lexeme> {
        if operator == "(" && inner.len() == 1 && self.groups == Groups::WhereNeeded {
            let mut symbols = inner.remove(0);
            symbols.iter_mut().take(1).for_each(|first| first.follows_blank = true);
            return symbols;
        }
        if operator == "+" {
            let is_one_symbol = inner.len() == 1 && inner[0].len() == name_length_at_end(&inner[0]);
            // Written twice, `((a)+)+` would double at each level.
            let once = if is_one_symbol { inner.remove(0) } else { self.helper("(", inner, at) };
            let more = self.apply("*", vec![once.clone()], at);
            return [once, more].concat();
        }
        self.helper(operator, inner, at)
    }

    fn helper(&mut self, operator: &str, mut inner: Alternatives, at: &Lexeme) -> Vec<Lexeme> {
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

/// How many lexemes the last symbol takes, which may be a name such as `arg-list`.
fn name_length_at_end(symbols: &[Lexeme]) -> usize {
    let is_link = |three: &&[Lexeme]| three[0].is_word() && is_link(&three[1..]);
    1 + 2 * symbols.windows(3).rev().step_by(2).take_while(is_link).count()
}
