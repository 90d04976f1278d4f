//! Reads a grammar, and shows its rules by name.

use minic_grammar::{Grammar, ReadOptions, Reading, read};

pub fn reading(text: &str, change: impl FnOnce(&mut ReadOptions)) -> Reading {
    let mut options = ReadOptions::default();
    change(&mut options);
    read(text, &options).unwrap_or_else(|errors| panic!("{text}: {errors:?}"))
}

/// `S: a B | ; B: b`, by name.
pub fn rules(grammar: &Grammar) -> String {
    let body = |&rule| grammar[rule].body.iter().map(|&it| grammar.name(it)).collect::<Vec<_>>().join(" ");
    let line = |head| {
        format!(
            "{}: {}",
            grammar.name(head),
            grammar.alternatives(head).iter().map(body).collect::<Vec<_>>().join(" | ")
        )
    };
    grammar.nonterminals().map(line).collect::<Vec<_>>().join("; ")
}

pub fn assert_reads(text: &str, expected: &str) {
    let grammar = reading(text, |_| {}).grammar;
    assert_eq!(rules(&grammar), expected, "{text}");
    assert_eq!(rules(&reading(&grammar.to_plain(), |_| {}).grammar), expected, "{text}, written again");
}
