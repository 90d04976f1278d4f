//! The parsing tables.

use minic_grammar::lr0::{self, Automaton};
use minic_grammar::parse::{EmptyCell, Options, Recovery, empty_cell};
use minic_grammar::{Analysis, Grammar, Nonterminal, Remedy, RuleId, Symbol, Terminal};

use super::conflicts::Reasons;
use super::{numbers, set, symbol};
use crate::document::{Align, Cell, Purpose, Table, Text, Why, code, text};

/// A table of more cells is listed row by row, with its entries alone.
const MAX_CELLS: usize = 40_000;

/// Row `n` is nonterminal `n`, and column `t + 1` is terminal `t`.
pub(super) fn predictive(analysis: &Analysis<'_>, options: &Options, reasons: Option<&Reasons<'_>>) -> Table {
    let grammar = analysis.grammar();
    if grammar.nonterminals().len() * grammar.lookaheads().len() > MAX_CELLS {
        return sparse(analysis);
    }
    let cell = |head: Nonterminal, lookahead: Terminal| {
        let rules: Vec<RuleId> = analysis.cell(head, lookahead).collect();
        let entry = entry_name(empty_cell(analysis, options, head.into(), Some(lookahead)));
        let why = reasons.map(|reasons| {
            let title = format!("M[{}, {}]", grammar.spelling(head), grammar.spelling(lookahead));
            let reasons = if rules.is_empty() {
                vec![why_empty(grammar, &entry, head, lookahead)]
            } else {
                rules.iter().map(|&it| reasons.in_full(it, lookahead)).collect()
            };
            Box::new(Why { title, rules: rules.clone(), reasons })
        });
        let brief = if rules.is_empty() { entry } else { numbers(&rules, "/") };
        let cell = match options.recovery {
            Recovery::Panic | Recovery::Phrase => Cell::from(brief),
            _ => Cell {
                lines: rules.iter().map(|&rule| grammar.spell_rule(rule)).collect(),
                brief: Some(brief),
                ..Cell::default()
            },
        };
        Cell { is_marked: rules.len() > 1, why, ..cell }
    };
    let row = |head| {
        [grammar.spelling(head).into()].into_iter().chain(grammar.lookaheads().map(|it| cell(head, it))).collect()
    };
    grid("", grammar.lookaheads().map(|it| grammar.spelling(it)), grammar.nonterminals().map(row))
}

fn grid<'a>(corner: &'a str, titles: impl Iterator<Item = &'a str>, rows: impl Iterator<Item = Vec<Cell>>) -> Table {
    let columns = [corner].into_iter().chain(titles).map(|title| (title.to_owned(), Align::Left)).collect();
    Table { purpose: Purpose::Grid, columns, rows: rows.collect() }
}

fn sparse(analysis: &Analysis<'_>) -> Table {
    let grammar = analysis.grammar();
    let row = |(id, rule): (RuleId, &minic_grammar::Rule)| {
        vec![
            grammar.spelling(rule.head).into(),
            numbers(&[id], "").into(),
            set(grammar, analysis.predict(id).iter(), false).into(),
        ]
    };
    Table::listing(
        &[("Row", Align::Left), ("Has rule", Align::Right), ("In columns", Align::Left)],
        grammar.rules().map(row),
    )
}

/// What stands in a cell with no rule.
pub(crate) fn entry_name(entry: EmptyCell) -> String {
    match entry {
        EmptyCell::Default(rule) => format!("{}*", rule.number()),
        EmptyCell::Remedy(Remedy::Pop) => "pop".to_owned(),
        EmptyCell::Remedy(_) => "skip".to_owned(),
        EmptyCell::InsertOr(Remedy::Pop) => "ins/pop".to_owned(),
        EmptyCell::InsertOr(_) => "ins/del".to_owned(),
        EmptyCell::Routine(index) => format!("e{}", index + 1),
        _ => String::new(),
    }
}

fn why_empty(grammar: &Grammar, entry: &str, head: Nonterminal, lookahead: Terminal) -> Text {
    let then =
        if entry.is_empty() { "this is a syntax error.".into() } else { text!["recovery does ", code(entry), "."] };
    text![
        "No rule of ",
        symbol(grammar, head),
        " has ",
        symbol(grammar, lookahead),
        " in its prediction set, so ",
        then
    ]
}

pub(super) fn legend(grammar: &Grammar, recovery: Recovery, has_conflicts: bool) -> Vec<Text> {
    let mut legend = Vec::from_iter(has_conflicts.then(|| text![code("!"), " marks a cell with more than one rule."]));
    let default = text![code("4*"), ": rule 4, which derives ε, is taken by default."];
    match recovery {
        Recovery::Panic => legend.extend([
            default,
            text![code("pop"), ": give up the symbol. ", code("skip"), ": skip the token."],
            "A terminal on top that does not match is reported missing and popped; with only $ left, the token is skipped.".into(),
        ]),
        Recovery::Phrase => {
            let insert = ": insert the first terminal after which both it and the token match; with none, delete the token or pop the symbol.";
            legend.extend([default, text![code("ins/del"), ", ", code("ins/pop"), insert]]);
            legend.extend(grammar.routines().iter().zip(1..).map(|(routine, number)| {
                let cell = format!("e{number} = M[{}, {}]", grammar.spelling(routine.top), grammar.spelling(routine.lookahead));
                let remedy = super::steps::remedy(grammar, routine.remedy, grammar.spelling(routine.lookahead), Some(routine.top));
                text![code(cell), ": ", code(remedy), format!(", and report: {}", routine.message)]
            }));
        }
        _ => {}
    }
    legend
}

/// Row `s` is state `s`; the columns are as in [`predictive`], and then the nonterminals. `None` if it is too big.
pub(super) fn slr(automaton: &Automaton<'_>) -> Option<Table> {
    let grammar = automaton.grammar();
    let symbols: Vec<Symbol> =
        grammar.lookaheads().map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from)).collect();
    let cell = |state, symbol: Symbol| match symbol {
        Symbol::Nonterminal(_) => {
            automaton.goto(state, symbol).map(|next| next.index().to_string()).unwrap_or_default().into()
        }
        Symbol::Terminal(lookahead) => {
            let actions: Vec<String> = automaton.actions(lr0::Table::Slr1, state, lookahead).map(action).collect();
            Cell { is_marked: actions.len() > 1, ..actions.join("/").into() }
        }
    };
    let row = |(state, _): (lr0::StateId, _)| {
        [state.index().to_string().into()].into_iter().chain(symbols.iter().map(|&it| cell(state, it))).collect()
    };
    let fits = automaton.states().len() * symbols.len() <= MAX_CELLS;
    fits.then(|| grid("State", symbols.iter().map(|&it| grammar.spelling(it)), automaton.states().map(row)))
}

fn action(action: lr0::Action) -> String {
    match action {
        lr0::Action::Shift(state) => format!("s{}", state.index()),
        lr0::Action::Reduce(rule) => format!("r{}", rule.number()),
        lr0::Action::Accept => "acc".to_owned(),
    }
}

/// Row `n` is nonterminal `n`, and column `a + 1` its alternative `a`. `None` if it is too big.
pub(super) fn alternatives(grammar: &Grammar) -> Option<Table> {
    let most = grammar.nonterminals().map(|head| grammar.alternatives(head).len()).max().unwrap_or(0);
    let titles: Vec<String> = (1..=most).map(|number| format!("alternative {number}")).collect();
    let row = |head: Nonterminal| {
        let rules = grammar.alternatives(head).iter().map(|&rule| super::numbered(grammar, rule).into());
        [grammar.spelling(head).into()]
            .into_iter()
            .chain(rules)
            .chain(std::iter::repeat(Cell::default()))
            .take(most + 1)
            .collect()
    };
    (most * grammar.nonterminals().len() <= MAX_CELLS)
        .then(|| grid("", titles.iter().map(String::as_str), grammar.nonterminals().map(row)))
}
