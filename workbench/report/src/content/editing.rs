//! What an editor shows in a grammar's file.

use minic_diagnostics::{Diagnostic, Span};
use minic_grammar::{Analysis, Nonterminal};
use minic_messages::Label;

use super::conflicts::Reasons;
use super::set;
use crate::Subject;

/// The conflicts of the LL(1) table, on the rules that cause them.
pub fn conflicts_in_place(subject: Subject<'_>, analysis: &Analysis<'_>) -> Vec<Diagnostic> {
    Reasons::new(subject, analysis).in_place()
}

/// The signs of a misreading, each on its line of `text`, or else on the first.
pub fn warnings_in_place(subject: Subject<'_>, text: &str) -> Vec<(Span, String)> {
    let line = |number: usize| {
        let start: usize = text.split_inclusive('\n').take(number.saturating_sub(1)).map(str::len).sum();
        Span::new(start as u32, (start + text[start..].lines().next().map_or(0, str::len)) as u32)
    };
    let warnings = subject.reading.remarks.iter().filter(|it| it.is_warning());
    warnings.map(|it| (line(it.line.unwrap_or(1)), subject.introduce(it).plain())).collect()
}

/// FIRST and FOLLOW of `head`, a line each.
pub fn sets_of(subject: Subject<'_>, analysis: &Analysis<'_>, head: Nonterminal) -> String {
    let (grammar, name) = (analysis.grammar(), analysis.grammar().spelling(head));
    let first = set(grammar, analysis.first(head).iter(), analysis.is_nullable(head));
    let follow = set(grammar, analysis.follow(head).iter(), false);
    format!("{}({name}) = {first}\n{}({name}) = {follow}", subject.word(Label::First), subject.word(Label::Follow))
}
