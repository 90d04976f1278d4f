//! `minic grammar lr`, and `lr0`, which gives two verdicts on one automaton.

use minic_grammar::lr::{self, Class, Examples, Outcome, Settled};
use minic_grammar::lr0::{Action, Automaton, Conflict, State, StateId};
use minic_messages::{Answer, Clash, Finding, Label, Legend, Reason, Text, code};

use super::{dotted, grid, numbered, set, symbol, symbols};
use crate::document::{Align::*, Block, Cell, Table};
use crate::{Document, Subject, forms};

/// The most groups of conflicts that are named: in a summary, as a rule, and on request.
const MAX_CONFLICTS: [usize; 3] = [5, 40, 1_000];

/// A canonical collection and its table, with the conflicts of each class that is asked about.
pub struct Collection<'a> {
    pub(crate) subject: Subject<'a>,
    pub(crate) table: &'a lr::Table<'a>,
    pub(crate) conflicts: Vec<(Class, Vec<Conflict>)>,
}

impl<'a> Collection<'a> {
    /// About the table's own class.
    pub fn new(subject: Subject<'a>, table: &'a lr::Table<'a>) -> Self {
        Self { subject, table, conflicts: vec![(table.class(), table.conflicts())] }
    }

    /// About LR(0) and SLR(1). Their tables have the same states, if precedence has dropped none.
    pub fn of_lr0(subject: Subject<'a>, lr0: &lr::Table<'_>, slr1: &'a lr::Table<'a>) -> Self {
        Self { subject, table: slr1, conflicts: vec![(lr0.class(), lr0.conflicts()), (slr1.class(), slr1.conflicts())] }
    }

    pub(crate) fn automaton(&self) -> &'a Automaton<'a> {
        self.table.automaton()
    }

    pub(crate) fn is_of_one_class(&self) -> bool {
        self.conflicts.len() == 1
    }

    pub(crate) fn verdict(&self) -> Text {
        let answer = |(class, conflicts): &(Class, Vec<Conflict>)| {
            let shifts = conflicts.iter().filter(|it| it.shifts()).count();
            self.subject.say(match conflicts.len() {
                0 if self.table.settled().is_empty() => Answer::InClass(class.name()),
                0 => Answer::ByPrecedence(class.name()),
                all if self.is_of_one_class() && all < lr::MAX_CONFLICTS => {
                    Answer::HasConflicts(class.name(), shifts, all - shifts)
                }
                _ => Answer::NotInClass(class.name()),
            })
        };
        let failed = || self.conflicts.iter().filter(|(_, conflicts)| !conflicts.is_empty()).map(|&(class, _)| class);
        let classes = failed().next().map(|_| Class::without_helpers(self.subject.grammar())).unwrap_or_default();
        let cause =
            failed().find(|class| classes.contains(class)).map(|it| self.subject.say(Answer::ByExpansion(it.name())));
        Text::sentences(self.conflicts.iter().map(answer).chain(cause))
    }

    /// For each state, the largest class in whose table it has a conflict.
    pub(crate) fn conflicted(&self) -> Vec<Option<&'static str>> {
        let mut classes = vec![None; self.automaton().states().len()];
        for (class, conflicts) in &self.conflicts {
            conflicts.iter().for_each(|conflict| classes[conflict.state.index()] = Some(class.name()));
        }
        classes
    }

    /// Those of the item at this place in the state, as a set.
    fn lookaheads(&self, state: StateId, item: usize) -> Option<String> {
        let lookaheads = self.table.lookaheads(state, item).filter(|_| self.is_of_one_class())?;
        Some(set(self.subject.grammar(), lookaheads.iter(), false))
    }

    /// The items of a state, each with its lookaheads.
    pub(crate) fn items(&self, id: StateId, state: &State) -> Vec<String> {
        let spell = |(index, &item)| {
            self.automaton().spell(item) + &self.lookaheads(id, index).map(|it| format!(",  {it}")).unwrap_or_default()
        };
        state.items.iter().enumerate().map(spell).collect()
    }
}

/// The verdict, the augmented grammar, the canonical collection and the table.
pub fn lr(collection: &Collection<'_>) -> Document {
    let (subject, automaton) = (collection.subject, collection.automaton());
    let mut document = subject.document(|file| Label::AutomatonOf(collection.conflicts[0].0.name(), file));
    let size = collection.is_of_one_class().then(|| subject.say(Answer::States(automaton.states().len())));
    document.paragraph(Text::sentences([collection.verdict()].into_iter().chain(size)));
    for (class, conflicts) in collection.conflicts.iter().filter(|(_, conflicts)| !conflicts.is_empty()) {
        if !collection.is_of_one_class() {
            document.say(Clash::InTable(class.name()));
        }
        let examples = collection.is_of_one_class().then(|| Examples::new(collection.table));
        document.list(describe_conflicts(subject, conflicts, examples));
    }
    if subject.is_summarized() {
        document.say(Finding::LeftOut);
    }
    subject.add_grammar(&mut document);
    if subject.is_summarized() {
        return document;
    }
    let start = subject.grammar().spelling(subject.grammar().start());
    document.say(Legend::Augmented(code(format!("{} → {start}", automaton.start_name()))));
    if let Ok(picture) = forms::automaton_svg(collection) {
        let legend =
            Text::sentences([subject.say(Legend::Picture)].into_iter().chain(forms::arrows_left_out(collection)));
        document.blocks.push(Block::Picture(subject.word(Label::Picture), picture, legend));
    }
    add_states(collection, &mut document);

    document.heading(Label::LrTable(collection.table.class().name()));
    match grid::lr(subject, collection.table) {
        Some(table) => {
            document.table(table);
            document.say(Legend::Lr);
        }
        None => document.say(grid::LIMIT.message()),
    }
    if !collection.table.settled().is_empty() {
        document.heading(Label::Settled);
        document.list(describe_settled(subject, collection.table.settled()));
    }
    document
}

fn add_states(collection: &Collection<'_>, document: &mut Document) {
    let (subject, automaton) = (collection.subject, collection.automaton());
    let has_lookaheads = collection.is_of_one_class() && collection.table.class() != Class::Lr0;
    let columns =
        [Some(Label::State), Some(Label::Items), has_lookaheads.then_some(Label::Lookaheads), Some(Label::Origin)];
    let columns: Vec<_> = columns.into_iter().flatten().chain([Label::Goto]).map(|it| (Some(it), Left)).collect();
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for (id, state) in automaton.states() {
        rows.extend((id != Automaton::START).then(|| vec![Cell::default(); columns.len()]));
        for (index, &item) in state.items.iter().enumerate() {
            let goto = automaton.body(item).get(item.dot).and_then(|&next| {
                let target = automaton.goto(id, next)?.index();
                Some(subject.word(Legend::Goto(id.index(), symbol(subject.grammar(), next), target)))
            });
            let cells = [
                Some(if index == 0 { format!("I{}", id.index()) } else { String::new() }),
                Some(automaton.spell(item)),
                has_lookaheads.then(|| collection.lookaheads(id, index).unwrap_or_default()),
                Some(subject.word(if index < state.kernel { Label::Kernel } else { Label::Closure })),
                Some(goto.unwrap_or_default()),
            ];
            rows.push(cells.into_iter().flatten().map(Cell::from).collect());
        }
    }
    document.heading(Label::Collection);
    document.table(Table::listing(subject.voice, &columns, rows));
    if has_lookaheads {
        document.say(Legend::Lookaheads);
    }
}

/// Cells of one row with the same choices are named together, with an input for the first.
pub(super) fn describe_conflicts(
    subject: Subject<'_>,
    conflicts: &[Conflict],
    mut examples: Option<Examples<'_, '_>>,
) -> Vec<Text> {
    let grammar = subject.grammar();
    let choice = |action: &Action| match *action {
        Action::Shift(_) => Clash::Shift,
        Action::Reduce(rule) => Clash::Reduce(code(numbered(grammar, rule))),
        Action::Accept => Clash::Accept,
    };
    let choices = |conflict: &Conflict| conflict.actions.iter().map(choice).collect::<Vec<_>>();
    let describe = |group: &[Conflict]| {
        let (first, terminals) = (&group[0], subject.clipped(symbols(grammar, group.iter().map(|it| it.terminal))));
        let shifts = if examples.is_some() { first.shifts() } else { matches!(first.actions[0], Action::Shift(_)) };
        let choices = choices(first).into_iter().map(|it| subject.say(it)).collect();
        let line = Clash::InState(shifts, first.state.index(), terminals, choices);
        match examples.as_mut().and_then(|examples| examples.before(first)) {
            Some(read) => Clash::WithInput(subject.say(line), dotted(grammar, &read, first.terminal)),
            None => line,
        }
    };
    let most = MAX_CONFLICTS[if subject.is_summarized() { 0 } else { 1 + usize::from(subject.view.is_full) }];
    let mut groups = conflicts.chunk_by(|a, b| a.state == b.state && choices(a) == choices(b));
    let mut lines: Vec<Clash> = groups.by_ref().take(most).map(describe).collect();
    lines.extend(groups.next().map(|_| Clash::ThereAreMore));
    lines.into_iter().map(|line| subject.say(line)).collect()
}

fn describe_settled(subject: Subject<'_>, settled: &[Settled]) -> Vec<Text> {
    let grammar = subject.grammar();
    let describe = |group: &[Settled]| {
        let rule = code(numbered(grammar, group[0].rule));
        let choice = match group[0].outcome {
            Outcome::Shift => Clash::Shift,
            Outcome::Reduce => Clash::Reduce(subject.say(Reason::RuleNumber(group[0].rule.number()))),
            _ => Clash::Forbid,
        };
        let terminals = symbols(grammar, group.iter().map(|it| it.terminal));
        subject.say(Clash::Settled(group[0].state.index(), terminals, rule, subject.say(choice)))
    };
    settled.chunk_by(|a, b| (a.state, a.rule, a.outcome) == (b.state, b.rule, b.outcome)).map(describe).collect()
}
