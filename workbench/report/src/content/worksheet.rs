//! `minic grammar analyze --worksheet`

use minic_diagnostics::printable;
use minic_grammar::Analysis;
use minic_grammar::marking::{self, Question};
use minic_messages::{Label, Marks, verbatim};

use super::{cell_name, comment, numbered};
use crate::document::Block;
use crate::{Document, Part, Subject};

/// The left sides of the sheet's lines, in groups of one kind.
pub(crate) fn questions(subject: Subject<'_>, analysis: &Analysis<'_>) -> Vec<Vec<String>> {
    let grammar = analysis.grammar();
    let left_side = |question: &Question| match question {
        Question::First(symbols) => {
            format!("{}({})", subject.word(Label::First), grammar.spell(symbols.iter().copied()))
        }
        Question::Follow(head) => format!("{}({})", subject.word(Label::Follow), grammar.spelling(*head)),
        Question::Predict(rule) => format!("{}({})", subject.word(Marks::Predict), rule.number()),
        Question::Cell(head, lookahead) => cell_name(grammar, *head, *lookahead),
        _ => String::new(),
    };
    let mut questions = marking::worksheet(analysis);
    questions
        .retain(|it| subject.view.only.is_none_or(|part| (part == Part::Sets) != matches!(it, Question::Cell(..))));
    let groups = questions.chunk_by(|a, b| std::mem::discriminant(a) == std::mem::discriminant(b));
    groups.map(|group| group.iter().map(|it| printable(&left_side(it)).into_owned()).collect()).collect()
}

fn blanks(subject: Subject<'_>, analysis: &Analysis<'_>) -> impl Iterator<Item = Vec<String>> {
    questions(subject, analysis).into_iter().map(|group| group.into_iter().map(|it| it + " = ").collect())
}

/// The sheet as a file that `mark` reads. All but the questions is comment.
pub fn answer_file(subject: Subject<'_>, analysis: &Analysis<'_>) -> String {
    let grammar = analysis.grammar();
    let mut out = comment(&subject.word(Label::WorksheetFor(verbatim(subject.name))));
    out += &(comment(&subject.word(Marks::Name)) + "#\n");
    out.extend(grammar.rules().map(|(rule, _)| format!("#   {}\n", printable(&numbered(grammar, rule)))));
    out += &("#\n".to_owned() + &comment(&subject.say(Marks::HowToAnswer).plain()));
    out.extend(blanks(subject, analysis).map(|group| format!("\n{}\n", group.join("\n"))));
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
    document
}
