//! Why a rule is in a cell, and what to do when two are.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use minic_diagnostics::{Code, Diagnostic, count};
use minic_grammar::analysis::{Cause, Conflict, ConflictKind, Example, Rounds};
use minic_grammar::{Analysis, Nonterminal, RuleId, Terminal, Undecided};

use super::{numbered, numbers, rounds, symbol};
use crate::Document;
use crate::document::{Block, Text, code, text};

/// The most groups of conflicts, cells of a group, and rules of a cell that are explained.
const MAX_GROUPS: usize = 30;
const MAX_CELLS: usize = 8;
const MAX_RULES: usize = 8;

pub(super) struct Reasons<'a> {
    analysis: &'a Analysis<'a>,
    rounds: OnceCell<Result<Rounds, Undecided>>,
    follow_causes: OnceCell<BTreeMap<(Nonterminal, Terminal), Cause>>,
}

impl<'a> Reasons<'a> {
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        Self { analysis, rounds: OnceCell::new(), follow_causes: OnceCell::new() }
    }

    pub fn rounds(&self) -> &Result<Rounds, Undecided> {
        self.rounds.get_or_init(|| self.analysis.rounds())
    }

    /// Why `lookahead` selects `rule`.
    pub fn of_entry(&self, rule: RuleId, lookahead: Terminal) -> Text {
        let (analysis, grammar) = (self.analysis, self.analysis.grammar());
        let (head, body, terminal) = (grammar[rule].head, &grammar[rule].body, symbol(grammar, lookahead));
        if analysis.can_start(body, lookahead) {
            return text!["can start with ", terminal];
        }
        text![
            if body.is_empty() { "is empty, and " } else { "derives ε, and " },
            terminal,
            " can follow ",
            symbol(grammar, head)
        ]
    }

    /// The same as a sentence, with the rule that put the lookahead in FOLLOW.
    pub fn in_full(&self, rule: RuleId, lookahead: Terminal) -> Text {
        let grammar = self.analysis.grammar();
        let source = self.follow_source(rule, lookahead).map(|source| text![", as ", source]).unwrap_or_default();
        text![code(numbered(grammar, rule)), " ", self.of_entry(rule, lookahead), source, "."]
    }

    fn follow_source(&self, rule: RuleId, lookahead: Terminal) -> Option<Text> {
        let grammar = self.analysis.grammar();
        let causes = self.follow_causes.get_or_init(|| {
            let additions = self.rounds().iter().flat_map(|rounds| rounds.follow.iter().flatten());
            additions
                .flat_map(|it| it.terminals.iter().map(|&terminal| ((it.nonterminal, terminal), it.cause)))
                .collect()
        });
        let head = grammar[rule].head;
        let &cause =
            causes.get(&(head, lookahead)).filter(|_| !self.analysis.can_start(&grammar[rule].body, lookahead))?;
        let (source, because) = rounds::explain(grammar, head, cause);
        Some(match cause {
            Cause::Ends(other) => text![
                "it can follow ",
                symbol(grammar, grammar[other].head),
                ", and ",
                symbol(grammar, head),
                " can end ",
                code(source)
            ],
            Cause::ComesNext(..) => text!["it does in ", code(source)],
            _ => because.into(),
        })
    }

    /// Cells of one row that hold the same rules for the same reason are explained together.
    pub fn add_conflicts(&self, document: &mut Document, conflicts: &[Conflict]) {
        if conflicts.is_empty() {
            return;
        }
        let mut groups: BTreeMap<_, Vec<&Conflict>> = BTreeMap::new();
        conflicts.iter().for_each(|it| groups.entry((it.nonterminal, &it.rules, &it.kinds)).or_default().push(it));
        let left_recursive = self.analysis.left_recursive();
        document.heading("Conflicts");
        for group in groups.values().take(MAX_GROUPS) {
            self.add_group(document, group, left_recursive.contains(&group[0].nonterminal));
        }
        let left_out: usize = groups.values().skip(MAX_GROUPS).map(Vec::len).sum();
        if left_out > 0 {
            document.paragraph(text![
                format!("The table shows {} more, and ", count(left_out, "conflict")),
                code("--format json"),
                " lists all."
            ]);
        }
    }

    fn add_group(&self, document: &mut Document, group: &[&Conflict], is_left_recursive: bool) {
        let (grammar, first) = (self.analysis.grammar(), group[0]);
        let cell =
            |it: &Conflict| code(format!("M[{}, {}]", grammar.spelling(it.nonterminal), grammar.spelling(it.terminal)));
        let others = (group.len() > MAX_CELLS).then(|| format!("{} more", group.len() - MAX_CELLS).into());
        let cells = Text::series(group.iter().take(MAX_CELLS).map(|it| cell(it)).chain(others), "and");
        let kinds: Vec<&str> = first.kinds.iter().map(|kind| kind.name()).collect();
        let title = text![format!("{} conflict in ", kinds.join(" and ")), cells];
        document.blocks.push(Block::Subheading(title, (first.nonterminal.index(), first.terminal.index() + 1)));

        let rules = &first.rules[..first.rules.len().min(MAX_RULES)];
        let label = |rule: RuleId| format!("rule {} {}", rule.number(), self.of_entry(rule, first.terminal).plain());
        let message =
            format!("{} selects rules {}", symbol(grammar, first.terminal).plain(), numbers(&first.rules, ", "));
        let excerpt = Diagnostic::new(Code::Conflict, grammar[rules[0]].span, message).with_label(label(rules[0]));
        let excerpt =
            rules[1..].iter().fold(excerpt, |excerpt, &rule| excerpt.with_secondary(grammar[rule].span, label(rule)));
        document.blocks.push(Block::Excerpt(
            Box::new(excerpt),
            rules.iter().map(|&rule| self.in_full(rule, first.terminal)).collect(),
        ));

        let input = |matched: &[Terminal], next| {
            code(
                matched
                    .iter()
                    .map(|&it| grammar.spelling(it))
                    .chain(["•", grammar.spelling(next)])
                    .collect::<Vec<_>>()
                    .join(" "),
            )
        };
        let example = |it: &&Conflict| match &it.example {
            Example::After(matched) => {
                let open = it
                    .open_choice
                    .as_ref()
                    .map(|open| text!["; both rules can be right at ", input(open, it.terminal)]);
                text![
                    "A shortest input that reaches ",
                    cell(it),
                    ": ",
                    input(matched, it.terminal),
                    open.unwrap_or_default()
                ]
            }
            Example::Undecided(bound) => text!["An input that reaches ", cell(it), format!(" is {bound}.")],
            _ => text!["No input gets to ", cell(it), " rightly: it comes of rules that no sentence uses."],
        };
        let advice = text!["What to do: ", self.advice(first, is_left_recursive)];
        document.list(group.iter().take(MAX_CELLS).map(example).chain([advice]).collect());
    }

    fn advice(&self, conflict: &Conflict, is_left_recursive: bool) -> Text {
        let grammar = self.analysis.grammar();
        let (head, terminal, rewrite) =
            (symbol(grammar, conflict.nonterminal), symbol(grammar, conflict.terminal), code("minic grammar rewrite"));
        let start = |rule: &RuleId| grammar[*rule].body.first();
        match conflict.kinds[0] {
            _ if is_left_recursive => text!["remove the left recursion of ", head, "; ", rewrite, " does."],
            ConflictKind::FirstFirst if conflict.rules.iter().all(|rule| start(rule) == start(&conflict.rules[0])) => {
                text!["factor out the common prefix; ", rewrite, " does."]
            }
            ConflictKind::FirstFirst => {
                text!["write out the first symbols until the common prefix shows, and factor it; ", rewrite, " tries."]
            }
            ConflictKind::FollowFollow => text!["leave ", head, " one way to derive ε."],
            ConflictKind::FirstFollow => text![
                "change the rules so that ",
                terminal,
                " cannot both start and follow ",
                head,
                ". If rule ",
                numbers(&conflict.rules[..1], ""),
                " should always win, as with a dangling else, parse with ",
                code("--prefer-first"),
                "."
            ],
        }
    }
}
