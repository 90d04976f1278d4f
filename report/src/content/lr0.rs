//! `minic grammar lr0`

use minic_grammar::lr0::{self, Action, Automaton, Conflict, State, StateId};

use super::{Subject, grid, numbered, symbols};
use crate::Document;
use crate::document::{Align::*, Cell, Table, Text, code, text};

const MAX_CONFLICTS: usize = 40;

/// The augmented grammar, the canonical collection, the SLR(1) table and both verdicts.
pub fn lr0(subject: Subject<'_>, automaton: &Automaton<'_>) -> Document {
    let grammar = automaton.grammar();
    let mut document = subject.document("LR(0) automaton of");
    document.paragraph(text![
        "Augmented with rule 0, ",
        code(format!("{} → {}", automaton.start_name(), grammar.spelling(grammar.start()))),
        "."
    ]);

    document.heading("Canonical collection");
    let rows = |(id, state): (StateId, &State)| {
        let mut moves = state
            .goto
            .iter()
            .map(|&(symbol, next)| format!("goto(I{}, {}) = I{}", id.index(), grammar.spelling(symbol), next.index()));
        let row = |(index, &item): (usize, &lr0::Item)| {
            let name = if index == 0 { format!("I{}", id.index()) } else { String::new() };
            let origin = if index < state.kernel { "kernel" } else { "closure" };
            vec![name.into(), automaton.spell(item).into(), origin.into(), moves.next().unwrap_or_default().into()]
        };
        let gap = (id != Automaton::START).then(|| vec![Cell::default(); 4]);
        gap.into_iter().chain(state.items.iter().enumerate().map(row)).collect::<Vec<_>>()
    };
    document.table(Table::listing(
        &[("State", Left), ("Items", Left), ("From", Left), ("Goto", Left)],
        automaton.states().flat_map(rows),
    ));

    document.heading("SLR(1) table");
    match grid::slr(automaton) {
        Some(table) => {
            document.table(table);
            document.paragraph(text![
                code("s4"),
                ": shift, and go to state 4. ",
                code("r2"),
                ": reduce by rule 2. Under a nonterminal: goto."
            ]);
        }
        None => document.paragraph("It is too big to show: the limit is 40000 cells."),
    }

    document.heading("Verdict");
    for (name, table) in [("LR(0)", lr0::Table::Lr0), ("SLR(1)", lr0::Table::Slr1)] {
        let conflicts = automaton.conflicts(table);
        document.paragraph(if conflicts.is_empty() {
            format!("The grammar is {name}.")
        } else {
            format!("The grammar is not {name}:")
        });
        document.list(describe_conflicts(grammar, &conflicts));
    }
    document
}

pub(super) fn describe_conflicts(grammar: &minic_grammar::Grammar, conflicts: &[Conflict]) -> Vec<Text> {
    let choices = |conflict: &Conflict| -> Vec<Option<Action>> {
        conflict.actions.iter().map(|&action| Some(action).filter(|it| !matches!(it, Action::Shift(_)))).collect()
    };
    let describe = |group: &[Conflict]| {
        let choice = |action| match action {
            Some(Action::Reduce(rule)) => text!["reduce by ", code(numbered(grammar, rule))],
            Some(_) => "accept".into(),
            None => "shift".into(),
        };
        let (first, terminals) = (&group[0], symbols(grammar, group.iter().map(|it| it.terminal), "or"));
        let choices = Text::series(choices(first).into_iter().map(choice), "or");
        text![format!("{} conflict in I{} on ", first.kind(), first.state.index()), terminals, ": ", choices, "."]
    };
    let mut groups = conflicts.chunk_by(|a, b| a.state == b.state && choices(a) == choices(b));
    let mut lines: Vec<Text> = groups.by_ref().take(MAX_CONFLICTS).map(describe).collect();
    lines.extend(groups.next().map(|_| "There are more.".into()));
    lines
}
