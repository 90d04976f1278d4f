//! Says why an answer is wrong, with the rule that shows it.

use minic_grammar::analysis::Cause;
use minic_grammar::marking::{Answer, Member, Question};
use minic_grammar::{Analysis, Nonterminal, RuleId, Symbol, Terminal};
use minic_messages::{Marks, Text, code};

use super::conflicts::Reasons;
use super::{numbered, symbol};
use crate::Subject;

/// The most members that are explained in one answer, and the most rules that are named for one.
const MAX_SHOWN: usize = 8;

pub(crate) struct Tutor<'a> {
    subject: Subject<'a>,
    analysis: &'a Analysis<'a>,
    reasons: Reasons<'a>,
}

impl<'a> Tutor<'a> {
    pub fn new(subject: Subject<'a>, analysis: &'a Analysis<'a>) -> Self {
        Self { subject, analysis, reasons: Reasons::new(subject, analysis) }
    }

    /// `None` if it is right.
    pub fn reason(&self, answer: &Answer) -> Option<Text> {
        // Several words that no set can hold are prose or a formula, and naming each would not help.
        let is_stray = |it: &&Member| matches!(it, Member::Unknown(_) | Member::Symbol(Symbol::Nonterminal(_)));
        let is_illegible = answer.is_doubtful && answer.extra.iter().filter(is_stray).count() > 1;
        let Some(question) = answer.question.as_ref().filter(|_| !is_illegible) else {
            return Some(self.say(Marks::NoQuestion));
        };
        if let (Question::Nullable(_), [Member::Unknown(_)]) = (question, answer.extra.as_slice()) {
            return Some(self.say(Marks::YesOrNo));
        }
        let missing = answer.missing.iter().take(MAX_SHOWN).map(|it| match (question, it) {
            (Question::Nullable(_), _) => Marks::IsNullable(self.why_in(question, it)),
            (_, Member::Rule(rule)) => Marks::MissingRule(rule.number(), self.why_in(question, it)),
            _ => Marks::Missing(self.name(it), self.why_in(question, it)),
        });
        let extra = answer.extra.iter().take(MAX_SHOWN).map(|it| match (question, it) {
            (_, Member::Unknown(_)) => Marks::Unknown(self.name(it)),
            (_, Member::Symbol(Symbol::Nonterminal(_))) => Marks::NoTerminal(self.name(it)),
            (Question::Nullable(_), _) => Marks::IsNotNullable(self.why_not_in(question, it)),
            (_, Member::Rule(rule)) => Marks::ExtraRule(rule.number(), self.why_not_in(question, it)),
            _ => Marks::Extra(self.name(it), self.why_not_in(question, it)),
        });
        (!answer.is_right()).then(|| Text::sentences(missing.chain(extra).map(|it| self.say(it))))
    }

    fn say(&self, message: Marks) -> Text {
        self.subject.say(message)
    }

    fn symbol(&self, it: impl Into<Symbol>) -> Text {
        symbol(self.analysis.grammar(), it)
    }

    fn rule(&self, rule: RuleId) -> Text {
        code(numbered(self.analysis.grammar(), rule))
    }

    fn name(&self, member: &Member) -> Text {
        match member {
            Member::Symbol(it) => self.symbol(*it),
            Member::Unknown(typed) => code(typed),
            _ => code(self.analysis.grammar().empty()),
        }
    }

    fn why_in(&self, question: &Question, member: &Member) -> Text {
        let (analysis, grammar) = (self.analysis, self.analysis.grammar());
        let derives_empty = |head| analysis.empty_rule(head).map(|rule| Marks::DerivesEmpty(self.rule(rule)));
        self.say(match (question, member) {
            (&Question::Predict(rule), &Member::Symbol(Symbol::Terminal(it)))
            | (&Question::Cell(_, it), &Member::Rule(rule)) => return self.reasons.in_full(rule, it),
            (&Question::Follow(head), &Member::Symbol(Symbol::Terminal(it))) => self.why_follows(head, it),
            (Question::First(symbols), &Member::Symbol(Symbol::Terminal(it))) => {
                let head =
                    symbols.iter().find(|&&first| analysis.can_start(&[first], it)).and_then(|it| it.nonterminal());
                let rules = head.into_iter().flat_map(|head| grammar.alternatives(head));
                // A left-recursive rule would beg the question.
                let rule = rules
                    .filter(|&&rule| analysis.can_start(&grammar[rule].body, it))
                    .min_by_key(|&&rule| grammar[rule].body[0] == grammar[rule].head.into());
                Marks::StartsIt(rule.map_or_else(|| code(grammar.spell(symbols.iter().copied())), |&it| self.rule(it)))
            }
            _ => head_of(question).and_then(derives_empty).unwrap_or(Marks::AllVanish),
        })
    }

    fn why_follows(&self, head: Nonterminal, terminal: Terminal) -> Marks {
        match self.reasons.follow_cause(head, terminal) {
            Some(Cause::ComesNext(rule, _)) => Marks::ComesAfter(self.symbol(head), self.rule(rule)),
            Some(Cause::Ends(rule)) => {
                Marks::Ends(self.symbol(head), self.rule(rule), self.symbol(self.analysis.grammar()[rule].head))
            }
            Some(_) => Marks::EndsInput(self.symbol(head)),
            None => Marks::Follows(self.symbol(head)),
        }
    }

    fn why_not_in(&self, question: &Question, member: &Member) -> Text {
        let grammar = self.analysis.grammar();
        let named = |rules: Vec<RuleId>| self.subject.first(MAX_SHOWN, rules.into_iter().map(|it| self.rule(it)));
        let sources = || match (head_of(question), question) {
            (Some(head), _) => named(grammar.alternatives(head).to_vec()),
            (None, Question::First(symbols)) => vec![code(grammar.spell(symbols.iter().copied()))],
            _ => Vec::new(),
        };
        self.say(match (question, member) {
            (Question::First(_) | Question::Nullable(_), Member::Empty) => Marks::NeverEmpty(sources()),
            (&Question::Cell(head, _), &Member::Rule(rule)) if grammar[rule].head != head => {
                Marks::OtherRow(self.symbol(head))
            }
            (&Question::Predict(rule), &Member::Symbol(Symbol::Terminal(it)))
            | (&Question::Cell(_, it), &Member::Rule(rule)) => match self.analysis.is_all_nullable(&grammar[rule].body)
            {
                true => {
                    Marks::NeitherStartsNorFollows(self.rule(rule), self.symbol(it), self.symbol(grammar[rule].head))
                }
                false => Marks::NeitherStartsNorVanishes(self.rule(rule), self.symbol(it)),
            },
            (_, Member::Empty) => Marks::OnlyInFirst,
            (&Question::Follow(head), _) => {
                let uses = grammar.rules().filter(|(_, rule)| rule.body.contains(&head.into()));
                Marks::NeverFollows(self.symbol(head), named(uses.map(|(id, _)| id).collect()))
            }
            _ => Marks::NeverStarts(sources()),
        })
    }
}

/// The one nonterminal whose strings `question` is about.
fn head_of(question: &Question) -> Option<Nonterminal> {
    match question {
        Question::Nullable(head) => Some(*head),
        Question::First(symbols) if symbols.len() == 1 => symbols[0].nonterminal(),
        _ => None,
    }
}
