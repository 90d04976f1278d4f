//! `--steps`: the fixed points, round by round.

use minic_grammar::analysis::{Addition, Cause, Rounds};
use minic_grammar::{Analysis, Grammar, Nonterminal, Symbol, Undecided};

use super::{numbered, set};
use crate::Document;
use crate::document::{Align::*, Cell, Table};

pub(super) fn add(document: &mut Document, analysis: &Analysis<'_>, rounds: &Result<Rounds, Undecided>) {
    let grammar = analysis.grammar();
    document.heading("Steps");
    let rounds = match rounds {
        Ok(rounds) => rounds,
        Err(bound) => return document.paragraph(format!("The rounds are {bound}.")),
    };
    document.paragraph("Each round goes through the rules in order, and sees what it has added so far.");
    let nullable = |&rule: &minic_grammar::RuleId| {
        vec![grammar.spelling(grammar[rule].head).into(), numbered(grammar, rule).into()]
    };
    document.table(table(&["Nullable", "By rule"], &rounds.nullable, nullable));
    for (name, rounds) in [("FIRST", &rounds.first), ("FOLLOW", &rounds.follow)] {
        let row = |Addition { nonterminal, terminals, cause, .. }: &Addition| {
            let (rule, because) = explain(grammar, *nonterminal, *cause);
            let gains = set(grammar, terminals.iter().copied(), false);
            vec![
                format!("{name}({})", grammar.spelling(*nonterminal)).into(),
                gains.into(),
                rule.into(),
                because.into(),
            ]
        };
        document.table(table(&["Set", "Gains", "By rule", "Because"], rounds, row));
    }
}

fn table<T>(titles: &[&str], rounds: &[Vec<T>], row: impl Fn(&T) -> Vec<Cell>) -> Table {
    let columns: Vec<_> = [("Round", Right)].into_iter().chain(titles.iter().map(|&title| (title, Left))).collect();
    let mut rows = Vec::new();
    for (round, additions) in (1..).zip(rounds) {
        let number = |index| Cell::from(if index == 0 { format!("{round}") } else { String::new() });
        rows.extend(additions.iter().enumerate().map(|(index, it)| [vec![number(index)], row(it)].concat()));
    }
    let mut last = vec![Cell::from((rounds.len() + 1).to_string()), "no change".into()];
    last.resize(columns.len(), Cell::default());
    Table::listing(&columns, rows.into_iter().chain([last]))
}

/// The rule, and what in it gives `target` its new members.
pub(super) fn explain(grammar: &Grammar, target: Nonterminal, cause: Cause) -> (String, String) {
    let target = grammar.spelling(target);
    let first = |symbols: &[Symbol]| match symbols {
        [Symbol::Terminal(terminal), ..] => grammar.spelling(*terminal).to_owned(),
        _ => format!("FIRST({})", grammar.spell(symbols.iter().copied())),
    };
    match cause {
        Cause::Leads(rule, at) => {
            (numbered(grammar, rule), format!("{} can come first", first(&grammar[rule].body[at..=at])))
        }
        Cause::ComesNext(rule, at) => {
            (numbered(grammar, rule), format!("{} comes after {target}", first(&grammar[rule].body[at..])))
        }
        Cause::Ends(rule) => {
            (numbered(grammar, rule), format!("{target} can end it: FOLLOW({})", grammar.spelling(grammar[rule].head)))
        }
        _ => (String::new(), format!("{target} is the start symbol")),
    }
}
