//! `minic grammar lr0`

use minic_grammar::lr0::{self, Action, Automaton, Conflict, Item, State, StateId};
use minic_messages::{Answer, Clash, Finding, Label, Legend, Text, code};

use super::{grid, numbered, symbols};
use crate::document::{Align::*, Block, Cell, Table};
use crate::{Document, Subject, forms};

const CLASSES: [(&str, lr0::Table); 2] = [("LR(0)", lr0::Table::Lr0), ("SLR(1)", lr0::Table::Slr1)];
/// The most groups of conflicts that are named: in a summary, and otherwise.
const MAX_CONFLICTS: [usize; 2] = [5, 40];

/// Both verdicts, the augmented grammar, the canonical collection and the SLR(1) table.
pub fn lr0(subject: Subject<'_>, automaton: &Automaton<'_>) -> Document {
    let grammar = automaton.grammar();
    let mut document = subject.document(|file| Label::AutomatonOf("LR(0)", file));
    document.paragraph(verdict(subject, automaton));
    for (class, table) in CLASSES {
        let conflicts = describe_conflicts(subject, &automaton.conflicts(table));
        if !conflicts.is_empty() {
            document.say(Clash::InTable(class));
            document.list(conflicts);
        }
    }
    if subject.is_summarized() {
        document.say(Finding::LeftOut);
    }
    subject.add_grammar(&mut document);
    if subject.is_summarized() {
        return document;
    }
    document.say(Legend::Augmented(code(format!(
        "{} → {}",
        automaton.start_name(),
        grammar.spelling(grammar.start())
    ))));
    if let Ok(picture) = forms::automaton_svg(subject, automaton) {
        document.blocks.push(Block::Picture(subject.word(Label::Picture), picture, subject.say(Legend::Picture)));
    }

    document.heading(Label::Collection);
    let rows = |(id, state): (StateId, &State)| {
        let row = |(index, &item): (usize, &Item)| {
            let name = if index == 0 { format!("I{}", id.index()) } else { String::new() };
            let origin = subject.word(if index < state.kernel { Label::Kernel } else { Label::Closure });
            let goto = automaton.body(item).get(item.dot).and_then(|&symbol| {
                Some(format!(
                    "goto(I{}, {}) = I{}",
                    id.index(),
                    grammar.spelling(symbol),
                    automaton.goto(id, symbol)?.index()
                ))
            });
            vec![name.into(), automaton.spell(item).into(), origin.into(), goto.unwrap_or_default().into()]
        };
        let gap = (id != Automaton::START).then(|| vec![Cell::default(); 4]);
        gap.into_iter().chain(state.items.iter().enumerate().map(row)).collect::<Vec<_>>()
    };
    let columns = [Label::State, Label::Items, Label::Origin, Label::Goto].map(|label| (Some(label), Left));
    document.table(Table::listing(subject.voice, &columns, automaton.states().flat_map(rows)));

    document.heading(Label::LrTable("SLR(1)"));
    match grid::slr(subject, automaton) {
        Some(table) => {
            document.table(table);
            document.say(Legend::Lr);
        }
        None => document.say(grid::LIMIT.message()),
    }
    document
}

pub(crate) fn verdict(subject: Subject<'_>, automaton: &Automaton<'_>) -> Text {
    let answer = |(class, table)| {
        if automaton.conflicts(table).is_empty() { Answer::InClass(class) } else { Answer::NotInClass(class) }
    };
    Text::sentences(CLASSES.map(|class| subject.say(answer(class))))
}

/// For each state, the strongest class in whose table it has a conflict.
pub(crate) fn conflicted(automaton: &Automaton<'_>) -> Vec<Option<&'static str>> {
    let mut classes = vec![None; automaton.states().len()];
    for (class, table) in CLASSES {
        automaton.conflicts(table).iter().for_each(|conflict| classes[conflict.state.index()] = Some(class));
    }
    classes
}

pub(super) fn describe_conflicts(subject: Subject<'_>, conflicts: &[Conflict]) -> Vec<Text> {
    let grammar = subject.grammar();
    let choice = |action: &Action| match *action {
        Action::Shift(_) => Clash::Shift,
        Action::Reduce(rule) => Clash::Reduce(code(numbered(grammar, rule))),
        Action::Accept => Clash::Accept,
    };
    let choices = |conflict: &Conflict| conflict.actions.iter().map(choice).collect::<Vec<_>>();
    let describe = |group: &[Conflict]| {
        let (first, terminals) = (&group[0], subject.clipped(symbols(grammar, group.iter().map(|it| it.terminal))));
        let (shifts, choices) = (matches!(first.actions[0], Action::Shift(_)), choices(first).into_iter());
        Clash::InState(shifts, first.state.index(), terminals, choices.map(|it| subject.say(it)).collect())
    };
    let mut groups = conflicts.chunk_by(|a, b| a.state == b.state && choices(a) == choices(b));
    let mut lines: Vec<Clash> =
        groups.by_ref().take(MAX_CONFLICTS[usize::from(!subject.is_summarized())]).map(describe).collect();
    lines.extend(groups.next().map(|_| Clash::ThereAreMore));
    lines.into_iter().map(|line| subject.say(line)).collect()
}
