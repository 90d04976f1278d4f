//! The work of Earley's method, and of CYK.

use minic_grammar::parse::{Chart, EarleyItem, Triangle};
use minic_grammar::{Grammar, Symbol};
use minic_messages::{Label, Legend};

use super::{Parse, grid};
use crate::Document;
use crate::document::{Align::*, Cell, Table};

pub(super) fn add(parse: Parse<'_>, chart: &Chart, document: &mut Document) {
    match chart {
        Chart::Earley(sets) => {
            document.heading(Label::Chart);
            document.table(earley(parse, sets));
            document.say(Legend::Earley);
        }
        Chart::Cyk(triangle) => {
            document.heading(Label::NormalForm);
            document.table(parse.subject.rules(&triangle.grammar));
            if !triangle.cells.is_empty() {
                document.heading(Label::Chart);
                document.table(cyk(parse, triangle));
                document.say(Legend::Cyk);
            }
        }
        _ => {}
    }
}

/// `E → E • + T`
pub(crate) fn spell(grammar: &Grammar, item: EarleyItem) -> String {
    let rule = &grammar[item.rule];
    let mut words: Vec<&str> = rule.body.iter().map(|&symbol| grammar.spelling(symbol)).collect();
    words.insert(item.dot, "•");
    format!("{} → {}", grammar.spelling(rule.head), words.join(" "))
}

fn earley(parse: Parse<'_>, sets: &[Vec<EarleyItem>]) -> Table {
    let (subject, grammar, mut rows) = (parse.subject, parse.grammar(), Vec::new());
    for (position, items) in sets.iter().enumerate() {
        rows.extend((position > 0).then(|| vec![Cell::default(); 4]));
        for (index, &item) in items.iter().enumerate() {
            let operation = match grammar[item.rule].body[..item.dot].last() {
                None => subject.word(Label::Predicted),
                Some(&read @ Symbol::Terminal(_)) => {
                    format!("{} {}", subject.word(Label::Scanned), grammar.spelling(read))
                }
                Some(&done) => format!("{} {}", subject.word(Label::Completed), grammar.spelling(done)),
            };
            let name = if index == 0 { format!("S{position}") } else { String::new() };
            rows.push([name, spell(grammar, item), format!("S{}", item.origin), operation].map(Cell::from).into());
        }
    }
    let columns = [Label::Set, Label::Items, Label::Origin, Label::By].map(|label| (Some(label), Left));
    Table::listing(subject.voice, &columns, rows)
}

/// The longest stretch stands at the top.
fn cyk(parse: Parse<'_>, triangle: &Triangle) -> Table {
    let row = |(index, cells): (usize, &Vec<Vec<_>>)| {
        let cell = |heads: &Vec<minic_grammar::Nonterminal>| match heads.as_slice() {
            [] => Cell::from("-"),
            heads => triangle.grammar.spell(heads.iter().copied()).into(),
        };
        let cells = cells.iter().map(cell).chain(std::iter::repeat_n(Cell::default(), index));
        [(index + 1).to_string().into()].into_iter().chain(cells).collect()
    };
    let tokens = parse.run.input.iter().map(|word| parse.terminal_of(word));
    grid::grid(&parse.subject.word(Label::Length), tokens, triangle.cells.iter().enumerate().rev().map(row))
}
