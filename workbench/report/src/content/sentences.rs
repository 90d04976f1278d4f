//! `minic grammar sentences`, and `parse --each-line`.

use minic_grammar::language::{End, Listing};
use minic_grammar::{Grammar, Terminal};
use minic_messages::{Answer, Fault, Label, Text};

use super::Parse;
use crate::document::{Align::*, Block, Cell, Table};
use crate::{Document, Subject};

/// A line for each sentence, as `parse` reads it.
pub fn sentence_lines(grammar: &Grammar, listing: &Listing) -> Vec<String> {
    let line = |sentence: &Vec<Terminal>| match sentence.as_slice() {
        [] => grammar.empty().to_owned(),
        terminals => terminals.iter().map(|&it| grammar.bare_name(it)).collect::<Vec<_>>().join(" "),
    };
    listing.sentences.iter().map(|it| minic_diagnostics::printable(&line(it)).into_owned()).collect()
}

/// Why the list has no more.
pub fn listing_end(subject: Subject<'_>, listing: &Listing) -> Text {
    match listing.end {
        End::Language if listing.sentences.is_empty() => subject.say(minic_messages::Finding::EmptyLanguage),
        End::Language => subject.say(Answer::NoMoreSentences),
        End::Bound(bound) => subject.say(Answer::SentencesUndecided(bound.into())),
        _ => subject.say(Answer::MoreSentences),
    }
}

/// Both as a document.
pub fn sentences(subject: Subject<'_>, listing: &Listing) -> Document {
    let mut document = subject.document_under(Label::Sentences, Label::SentencesOf);
    document.blocks.push(Block::Listing(sentence_lines(subject.grammar(), listing)));
    document.paragraph(listing_end(subject, listing));
    subject.add_grammar(&mut document);
    document
}

/// The verdict on one line of a file of sentences.
pub struct Line<'a> {
    /// As typed.
    pub text: &'a str,
    /// Its parse.
    pub parse: Parse<'a>,
}

impl Line<'_> {
    /// The first error, or else any guess about the sentence.
    pub(crate) fn reason(&self) -> Option<Text> {
        let parse = self.parse;
        let error =
            parse.run.errors.first().map(|it| parse.subject.say(Fault::AtToken(it.position + 1, parse.describe(it))));
        error.or_else(|| parse.remarks().next())
    }
}

/// How many lines are sentences, and then each.
pub fn each_line(subject: Subject<'_>, lines: &[Line<'_>]) -> Document {
    let mut document = subject.document(Label::ParsingWith);
    document.say(Answer::LinesAccepted(lines.iter().filter(|it| it.parse.run.is_accepted()).count(), lines.len()));
    let row = |(line, number): (&Line<'_>, usize)| {
        let is_accepted = line.parse.run.is_accepted();
        let text = Some(line.text.trim()).filter(|it| !it.is_empty()).unwrap_or(subject.grammar().empty());
        vec![
            number.to_string().into(),
            Cell {
                is_marked: !is_accepted,
                ..subject.word(if is_accepted { Label::Accepted } else { Label::Rejected }).into()
            },
            minic_diagnostics::printable(text).into(),
            line.reason().map(|it| it.bare()).unwrap_or_default().into(),
        ]
    };
    let columns = [(Label::Line, Right), (Label::Verdict, Left), (Label::Input, Left), (Label::Because, Left)];
    let columns = columns.map(|(label, align)| (Some(label), align));
    document.table(Table::listing(subject.voice, &columns, lines.iter().zip(1..).map(row)));
    subject.add_notes(&mut document);
    document
}
