//! `minic grammar rewrite`

use minic_grammar::Analysis;
use minic_grammar::analysis::Verdict;
use minic_grammar::rewrite::{Rewritten, Step};
use minic_messages::{Label, Rewrite, Text};

use super::{analyze, comment, symbol};
use crate::document::Block;
use crate::{Document, Subject};

/// The new grammar in the plain notation, with all else as comments. `analysis` and `verdict` are the new grammar's.
pub fn rewritten_grammar(
    subject: Subject<'_>,
    rewritten: &Rewritten,
    analysis: &Analysis<'_>,
    verdict: &Verdict,
) -> String {
    let indented = |line: &str| format!("#   {line}\n");
    let mut remarks: Vec<String> = subject.remarks().map(|remark| comment(&remark.plain())).collect();
    let notes = remarks.split_off(subject.reading.remarks.iter().filter(|it| it.is_warning()).count());
    let mut out = remarks.concat() + &comment(&analyze::summary(subject, analysis, verdict).plain()) + "#\n";
    if !subject.is_summarized() {
        out += &comment(&subject.word(Rewrite::ReadAs));
        out.extend(subject.grammar().to_plain().lines().map(indented));
    }
    out += &(notes.concat() + "#\n");
    for (text, step) in steps(subject, rewritten) {
        out += &comment(&text.bare());
        out.extend(step.rules.iter().map(|line| indented(line)));
    }
    out.extend(closing_remarks(subject, rewritten, analysis).map(|remark| comment(&remark.plain())));
    format!("{out}\n{}", rewritten.grammar.to_plain())
}

/// The same as a document.
pub fn rewrite(subject: Subject<'_>, rewritten: &Rewritten, analysis: &Analysis<'_>, verdict: &Verdict) -> Document {
    let mut document = subject.document(Label::Rewriting);
    document.paragraph(analyze::summary(subject, analysis, verdict));
    document.heading(Label::Result);
    document.table(subject.rules(&rewritten.grammar));
    subject.add_grammar(&mut document);
    document.heading(Label::Steps);
    for (text, step) in steps(subject, rewritten) {
        document.paragraph(text);
        let lines: Vec<String> = step.rules.iter().map(|line| line.replacen(" -> ", " → ", 1)).collect();
        document.blocks.extend((!lines.is_empty()).then_some(Block::Listing(lines)));
    }
    closing_remarks(subject, rewritten, analysis).for_each(|remark| document.paragraph(remark));
    document
}

fn steps<'a>(subject: Subject<'a>, rewritten: &'a Rewritten) -> impl Iterator<Item = (Text, &'a Step)> {
    let shown = rewritten.steps.iter().zip(1..).filter(move |_| !subject.is_summarized());
    shown.map(move |(step, number)| (subject.say(Rewrite::Numbered(number, subject.say(step.message.clone()))), step))
}

/// The remark for a grammar that derives no sentence.
pub(crate) fn fragment(analysis: &Analysis<'_>) -> Option<Rewrite> {
    analysis.is_language_empty().then(|| Rewrite::Fragment(symbol(analysis.grammar(), analysis.grammar().start())))
}

fn closing_remarks(subject: Subject<'_>, rewritten: &Rewritten, analysis: &Analysis<'_>) -> impl Iterator<Item = Text> {
    let (grammar, steps) = (&rewritten.grammar, rewritten.steps.len());
    let remarks = [
        (steps == 0).then_some(Rewrite::Unchanged),
        (steps > 0 && subject.is_summarized()).then_some(Rewrite::StepsLeftOut(steps)),
        fragment(analysis),
        (subject.grammar().routines().len() > grammar.routines().len()).then_some(Rewrite::LostRoutines),
    ];
    remarks.into_iter().flatten().map(move |remark| subject.say(remark))
}
