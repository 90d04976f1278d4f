//! `minic grammar rewrite`

use minic_grammar::Analysis;
use minic_grammar::analysis::Verdict;
use minic_grammar::rewrite::Rewritten;

use super::{Subject, analyze, rules};
use crate::Document;
use crate::document::{Block, Text};

const UNCHANGED: &str = "No rule needs to change.";

/// The new grammar in the plain notation, with all else as comments. `analysis` and `verdict` are the new grammar's.
pub fn rewritten_grammar(
    subject: Subject<'_>,
    rewritten: &Rewritten,
    analysis: &Analysis<'_>,
    verdict: &Verdict,
) -> String {
    let comment = |text: &str, first: &str, rest: &str| {
        textwrap::fill(
            text,
            textwrap::Options::new(100).initial_indent(first).subsequent_indent(rest).break_words(false),
        ) + "\n"
    };
    let mut out = String::from("# Read as:\n");
    out.extend(subject.reading.grammar.to_plain().lines().map(|line| format!("#   {line}\n")));
    out.extend(subject.reading.notes.iter().map(|note| comment(note, "# Note: ", "#   ")));
    out += "#\n";
    for (step, number) in rewritten.steps.iter().zip(1..) {
        out += &comment(&step.description, &format!("# Step {number}. "), "#   ");
        out.extend(step.rules.iter().map(|line| format!("#   {line}\n")));
    }
    out.extend(remarks(subject, rewritten).map(|remark| comment(remark, "# ", "# ")));
    let verdict = analyze::summary(analysis, verdict).plain();
    format!("{out}\n{}\n{}", rewritten.grammar.to_plain(), comment(&verdict, "# ", "# "))
}

/// The same as a document.
pub fn rewrite(subject: Subject<'_>, rewritten: &Rewritten, analysis: &Analysis<'_>, verdict: &Verdict) -> Document {
    let mut document = subject.document("Rewriting");
    document.heading("Steps");
    for (step, number) in rewritten.steps.iter().zip(1..) {
        document.paragraph(Text::from(format!("Step {number}. {}", step.description)));
        let lines: Vec<String> = step.rules.iter().map(|line| line.replacen(" -> ", " → ", 1)).collect();
        document.blocks.extend((!lines.is_empty()).then_some(Block::Listing(lines)));
    }
    remarks(subject, rewritten).for_each(|remark| document.paragraph(remark));
    document.heading("Result");
    document.table(rules(&rewritten.grammar));
    document.paragraph(analyze::summary(analysis, verdict));
    document
}

fn remarks(subject: Subject<'_>, rewritten: &Rewritten) -> impl Iterator<Item = &'static str> {
    let lost_routines = subject.reading.grammar.routines().len() > rewritten.grammar.routines().len();
    let lost_routines =
        lost_routines.then_some("The recovery routines belong to cells of the old table, and are left out.");
    rewritten.steps.is_empty().then_some(UNCHANGED).into_iter().chain(lost_routines)
}
