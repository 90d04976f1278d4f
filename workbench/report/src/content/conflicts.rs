//! Why a rule is in a cell, and what to do when two are.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use minic_diagnostics::{Code, Diagnostic};
use minic_grammar::analysis::{Cause, Conflict, ConflictKind, Example, Rounds};
use minic_grammar::{Analysis, Nonterminal, RuleId, Terminal, Undecided};
use minic_messages::{Clash, Label, Reason, Text, code, verbatim};

use super::{cell_name, numbered, numbers, symbol};
use crate::document::Block;
use crate::{Document, Subject};

/// The most groups of conflicts that are explained: in a summary, as a rule, and on request.
const MAX_GROUPS: [usize; 3] = [3, 30, 1_000];
/// The most cells of a group, and rules of a cell.
const MAX_CELLS: usize = 8;
const MAX_RULES: usize = 8;

pub(crate) struct Reasons<'a> {
    subject: Subject<'a>,
    analysis: &'a Analysis<'a>,
    rounds: OnceCell<Result<Rounds, Undecided>>,
    follow_causes: OnceCell<BTreeMap<(Nonterminal, Terminal), Cause>>,
}

impl<'a> Reasons<'a> {
    pub fn new(subject: Subject<'a>, analysis: &'a Analysis<'a>) -> Self {
        Self { subject, analysis, rounds: OnceCell::new(), follow_causes: OnceCell::new() }
    }

    pub fn rounds(&self) -> &Result<Rounds, Undecided> {
        self.rounds.get_or_init(|| self.analysis.rounds())
    }

    /// Why `lookahead` selects `rule`, which is called `name`.
    fn of_entry(&self, rule: RuleId, name: Text, lookahead: Terminal) -> Text {
        let grammar = self.analysis.grammar();
        let (head, body, terminal) =
            (symbol(grammar, grammar[rule].head), &grammar[rule].body, symbol(grammar, lookahead));
        self.subject.say(match body.as_slice() {
            _ if self.analysis.can_start(body, lookahead) => Reason::CanStart(name, terminal),
            [] => Reason::IsEmpty(name, terminal, head),
            _ => Reason::DerivesEmpty(name, terminal, head),
        })
    }

    /// The same as a sentence, with the rule that put the lookahead in FOLLOW.
    pub fn in_full(&self, rule: RuleId, lookahead: Terminal) -> Text {
        let grammar = self.analysis.grammar();
        let (head, shown) = (grammar[rule].head, |rule| code(numbered(grammar, rule)));
        let entry = self.of_entry(rule, shown(rule), lookahead);
        let cause =
            (!self.analysis.can_start(&grammar[rule].body, lookahead)).then(|| self.follow_cause(head, lookahead));
        self.subject.say(match cause.flatten() {
            Some(Cause::Ends(other)) => {
                Reason::FollowsHead(entry, symbol(grammar, grammar[other].head), symbol(grammar, head), shown(other))
            }
            Some(Cause::ComesNext(other, _)) => Reason::FollowsIn(entry, shown(other)),
            Some(_) => Reason::FollowsStart(entry),
            None => Reason::Plainly(entry),
        })
    }

    pub fn follow_cause(&self, head: Nonterminal, member: Terminal) -> Option<Cause> {
        let causes = self.follow_causes.get_or_init(|| {
            let additions = self.rounds().iter().flat_map(|rounds| rounds.follow.iter().flatten());
            additions
                .flat_map(|it| it.terminals.iter().map(|&terminal| ((it.nonterminal, terminal), it.cause)))
                .collect()
        });
        causes.get(&(head, member)).copied()
    }

    /// A diagnostic for each group of conflicts, with its title and what to do.
    pub fn in_place(&self) -> Vec<Diagnostic> {
        let (left_recursive, unproductive) = (self.analysis.left_recursive(), self.analysis.unproductive());
        let diagnostic = |group: &Vec<&Conflict>| {
            let mut excerpt =
                self.excerpt(group[0]).with_help(self.advice(group[0], &left_recursive, &unproductive).plain());
            excerpt.message = format!("{}: {}", self.title(group).plain(), excerpt.message);
            excerpt
        };
        groups(&self.analysis.conflicts()).iter().take(MAX_GROUPS[2]).map(diagnostic).collect()
    }

    pub fn add_conflicts(&self, document: &mut Document, conflicts: &[Conflict], links_to_cells: bool) {
        if conflicts.is_empty() {
            return;
        }
        let groups = groups(conflicts);
        let view = self.subject.view;
        let most = MAX_GROUPS
            [if self.subject.is_summarized() { 0 } else { 1 + usize::from(view.is_full || view.only.is_some()) }];
        let (left_recursive, unproductive) = (self.analysis.left_recursive(), self.analysis.unproductive());
        document.heading(Label::Conflicts);
        for group in groups.iter().take(most) {
            self.add_group(document, group, links_to_cells, self.advice(group[0], &left_recursive, &unproductive));
        }
        let left_out: usize = groups.iter().skip(most).map(Vec::len).sum();
        if left_out > 0 {
            document.say(Clash::LeftOut(left_out));
        }
    }

    fn add_group(&self, document: &mut Document, group: &[&Conflict], links_to_cell: bool, advice: Text) {
        let (subject, grammar, first) = (self.subject, self.analysis.grammar(), group[0]);
        let cell = |it: &Conflict| code(cell_name(grammar, it.nonterminal, it.terminal));
        let place = (first.nonterminal.index(), first.terminal.index() + 1);
        document.blocks.push(Block::Subheading(self.title(group), links_to_cell.then_some(place)));

        let rules = &first.rules[..first.rules.len().min(MAX_RULES)];
        let in_words = rules.iter().map(|&rule| self.in_full(rule, first.terminal)).collect();
        document.blocks.push(Block::Excerpt(Box::new(self.excerpt(first)), in_words));

        let example = |it: &&Conflict| {
            let input = |matched: &[Terminal]| super::dotted(grammar, matched, it.terminal);
            subject.say(match (&it.example, &it.open_choice) {
                (Example::After(matched), None) => Clash::Reached(cell(it), input(matched)),
                (Example::After(matched), Some(open)) => Clash::ReachedOpenly(cell(it), input(matched), input(open)),
                (Example::Undecided(bound), _) => Clash::ReachUndecided(cell(it), (*bound).into()),
                _ => Clash::Unreached(cell(it)),
            })
        };
        document.list(group.iter().take(MAX_CELLS).map(example).chain([advice]).collect());
    }

    fn title(&self, group: &[&Conflict]) -> Text {
        let (subject, first) = (self.subject, group[0]);
        let cell = |it: &Conflict| code(cell_name(self.analysis.grammar(), it.nonterminal, it.terminal));
        let kind = |kind: &ConflictKind| {
            let sets = match kind {
                ConflictKind::FirstFirst => [Label::First, Label::First],
                ConflictKind::FirstFollow => [Label::First, Label::Follow],
                ConflictKind::FollowFollow => [Label::Follow, Label::Follow],
            };
            verbatim(sets.map(|it| subject.word(it)).join("/"))
        };
        let kinds = first.kinds.iter().map(kind).collect();
        subject.say(Clash::Title(kinds, subject.first(MAX_CELLS, group.iter().map(|it| cell(it)))))
    }

    fn excerpt(&self, first: &Conflict) -> Diagnostic {
        let (subject, grammar) = (self.subject, self.analysis.grammar());
        let rules = &first.rules[..first.rules.len().min(MAX_RULES)];
        let label =
            |rule: RuleId| self.of_entry(rule, subject.say(Reason::RuleNumber(rule.number())), first.terminal).plain();
        let message = subject.say(Clash::Selects(symbol(grammar, first.terminal), numbers(&first.rules))).plain();
        let excerpt = Diagnostic::new(Code::Conflict, grammar[rules[0]].span, message).with_label(label(rules[0]));
        rules[1..].iter().fold(excerpt, |excerpt, &rule| excerpt.with_secondary(grammar[rule].span, label(rule)))
    }

    /// It names a command only where that takes this grammar.
    fn advice(&self, conflict: &Conflict, left_recursive: &[Nonterminal], unproductive: &[Nonterminal]) -> Text {
        let (subject, grammar) = (self.subject, self.analysis.grammar());
        let (head, terminal) = (symbol(grammar, conflict.nonterminal), symbol(grammar, conflict.terminal));
        let start = |rule: &RuleId| grammar[*rule].body.first();
        subject.say(match conflict.kinds[0] {
            _ if self.analysis.is_language_empty() && !left_recursive.is_empty() => Clash::NoBaseCase(symbol(
                grammar,
                *unproductive.iter().find(|it| left_recursive.contains(it)).unwrap_or(&grammar.start()),
            )),
            _ if left_recursive.contains(&conflict.nonterminal) => Clash::RemoveRecursion(head),
            ConflictKind::FirstFirst if conflict.rules.iter().all(|it| start(it) == start(&conflict.rules[0])) => {
                Clash::Factor
            }
            ConflictKind::FirstFirst => Clash::WriteOut,
            ConflictKind::FollowFollow => Clash::OneWayToEmpty(head),
            ConflictKind::FirstFollow if left_recursive.is_empty() => {
                let advice = [Clash::StartAndFollow(terminal, head), Clash::PreferFirst(conflict.rules[0].number())];
                return Text::sentences(advice.map(|it| subject.say(it)));
            }
            ConflictKind::FirstFollow => Clash::StartAndFollow(terminal, head),
        })
    }
}

/// Cells of one row that hold the same rules for the same reason are explained together.
fn groups(conflicts: &[Conflict]) -> Vec<Vec<&Conflict>> {
    let mut groups: BTreeMap<_, Vec<&Conflict>> = BTreeMap::new();
    conflicts.iter().for_each(|it| groups.entry((it.nonterminal, &it.rules, &it.kinds)).or_default().push(it));
    groups.into_values().collect()
}
