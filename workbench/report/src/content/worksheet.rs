//! `minic grammar analyze --worksheet`

use minic_diagnostics::printable;
use minic_grammar::Analysis;
use minic_grammar::marking::Question;
use minic_grammar::record::{Record, Task};
use minic_messages::{Label, Marks, verbatim};

use super::{cell_name, comment};
use crate::document::{Align, Block, Cell, Purpose, Table};
use crate::{Document, Part, Subject, View};

/// A student makes a cell wider by typing in it.
const MAX_CELL_WIDTH: usize = 12;

/// `FIRST(E)`
pub fn left_side(subject: Subject<'_>, question: &Question) -> String {
    let grammar = subject.grammar();
    let (set, of) = match question {
        Question::Nullable(head) => (subject.word(Label::Nullable), grammar.spelling(*head).to_owned()),
        Question::First(symbols) => (subject.word(Label::First), grammar.spell(symbols.iter().copied())),
        Question::Follow(head) => (subject.word(Label::Follow), grammar.spelling(*head).to_owned()),
        Question::Predict(rule) => (subject.word(Marks::Predict), rule.number().to_string()),
        Question::Cell(head, lookahead) => return cell_name(grammar, *head, *lookahead),
        _ => return String::new(),
    };
    format!("{set}({of})")
}

fn tasks(subject: Subject<'_>) -> Vec<Task> {
    let View { only, has_grid, .. } = subject.view;
    let table = (only != Some(Part::Sets)).then_some(if has_grid { Task::Grid } else { Task::Cells });
    only.is_none_or(|part| part == Part::Sets).then_some(Task::Sets).into_iter().chain(table).collect()
}

/// The left sides of the sheet's lines, in groups of one kind.
pub(crate) fn questions(subject: Subject<'_>, analysis: &Analysis<'_>) -> Vec<Vec<String>> {
    let in_lines: Vec<Task> = tasks(subject).into_iter().filter(|&it| it != Task::Grid).collect();
    let questions = Task::questions(&in_lines, analysis);
    let groups = questions.chunk_by(|a, b| std::mem::discriminant(a) == std::mem::discriminant(b));
    groups.map(|group| group.iter().map(|it| printable(&left_side(subject, it)).into_owned()).collect()).collect()
}

/// The names of the rows and of the columns, if the sheet asks for the table as a whole.
pub(crate) fn grid(subject: Subject<'_>) -> Option<(Vec<&str>, Vec<&str>)> {
    let grammar = subject.grammar();
    let rows = grammar.nonterminals().map(|it| grammar.spelling(it)).collect();
    tasks(subject).contains(&Task::Grid).then(|| (rows, grammar.lookaheads().map(|it| grammar.spelling(it)).collect()))
}

/// In Markdown, with room for a rule in each cell.
fn blank_grid(subject: Subject<'_>, rows: &[&str], columns: &[&str]) -> String {
    let grammar = subject.grammar();
    let escaped = |name: &str| printable(name).replace('|', "\\|");
    let widest = |names: &[&str]| names.iter().map(|it| escaped(it).chars().count()).max().unwrap_or(0);
    let longest_rule = grammar.rules().map(|(rule, _)| grammar.spell_rule(rule).chars().count()).max().unwrap_or(0);
    let (first, width) = (widest(rows).max(1), widest(columns).max(longest_rule.min(MAX_CELL_WIDTH)));
    let line = |label: &str, cell: &dyn Fn(&str) -> String| {
        let cells: String = columns.iter().map(|column| format!(" {:width$} |", cell(column))).collect();
        format!("| {label:first$} |{cells}\n")
    };
    let top = line("", &escaped) + &line(&"-".repeat(first), &|_| "-".repeat(width));
    top + &rows.iter().map(|row| line(&escaped(row), &|_| String::new())).collect::<String>()
}

fn blanks(subject: Subject<'_>, analysis: &Analysis<'_>) -> impl Iterator<Item = Vec<String>> {
    questions(subject, analysis).into_iter().map(|group| group.into_iter().map(|it| it + " = ").collect())
}

/// The sheet as a file that `mark` reads. All but the questions is comment.
pub fn answer_file(subject: Subject<'_>, analysis: &Analysis<'_>) -> String {
    let grammar = analysis.grammar();
    let mut out = comment(&subject.word(Label::WorksheetFor(verbatim(subject.name))));
    out += &(comment(&subject.word(Marks::Name)) + "#\n");
    out += &Record::write(grammar, &tasks(subject));
    out += &("#\n".to_owned() + &comment(&subject.say(Marks::HowToAnswer).plain()));
    out.extend(blanks(subject, analysis).map(|group| format!("\n{}\n", group.join("\n"))));
    if let Some((rows, columns)) = grid(subject) {
        out += &format!("\n{}{}", comment(&subject.word(Marks::HowToFillGrid)), blank_grid(subject, &rows, &columns));
    }
    out
}

/// The same, to be printed.
pub fn worksheet(subject: Subject<'_>, analysis: &Analysis<'_>) -> Document {
    let mut document = Document::new(subject.word(Label::WorksheetFor(verbatim(subject.name))), subject.voice);
    document.say(Marks::Name);
    document.heading(Label::Grammar);
    document.table(subject.rules(analysis.grammar()));
    document.heading(Label::Questions);
    document.say(Marks::HowToAnswer);
    document.blocks.extend(blanks(subject, analysis).map(Block::Listing));
    if let Some((rows, columns)) = grid(subject) {
        document.heading(Label::Ll1Table);
        document.say(Marks::HowToFillGrid);
        let blank = Cell::from("\u{A0}".repeat(MAX_CELL_WIDTH / 2));
        let row = |name: &&str| [Cell::from(*name)].into_iter().chain(columns.iter().map(|_| blank.clone())).collect();
        let titles = [""].iter().chain(&columns).map(|&title| (title.to_owned(), Align::Left)).collect();
        document.table(Table { purpose: Purpose::Grid, columns: titles, rows: rows.iter().map(row).collect() });
    }
    document
}
