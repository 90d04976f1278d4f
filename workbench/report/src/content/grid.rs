//! The parsing tables.

use minic_grammar::parse::{self, EmptyCell, Insertion, Options, Recovery};
use minic_grammar::{Analysis, Grammar, Nonterminal, Remedy, Routine, Rule, RuleId, Symbol, Terminal, lr, lr0};
use minic_messages::{Label, Legend, Reason, Text, Unit, code, verbatim};

use super::conflicts::Reasons;
use super::{cell_name, set, steps, symbol};
use crate::document::{Align, Cell, Purpose, Table, Why};
use crate::{Subject, TooBig};

/// An LL(1) table of more cells is listed row by row, with its entries alone.
pub(crate) const LIMIT: TooBig = TooBig { what: "table", limit: 40_000, unit: Unit::Cells };
/// The most terminals that a cell says it may insert.
const MAX_INSERTED: usize = 3;

/// Row `n` is nonterminal `n`, and column `t + 1` is terminal `t`. Phrase-level recovery adds the terminals' rows.
pub(crate) fn predictive(
    subject: Subject<'_>,
    analysis: &Analysis<'_>,
    options: &Options,
    reasons: Option<&Reasons<'_>>,
) -> Table {
    let (grammar, is_phrase) = (analysis.grammar(), options.recovery == Recovery::Phrase);
    let terminals = grammar.lookaheads().filter(|_| is_phrase).map(Symbol::from);
    let tops: Vec<Symbol> = grammar.nonterminals().map(Symbol::from).chain(terminals).collect();
    if tops.len() * grammar.lookaheads().len() > LIMIT.limit {
        return sparse(subject, analysis);
    }
    let cell = |top: Symbol, lookahead: Terminal, insertion: Option<&Insertion>| {
        let rules: Vec<RuleId> =
            top.nonterminal().into_iter().flat_map(|head| analysis.cell(head, lookahead)).collect();
        let brief = match top {
            _ if !rules.is_empty() => rules.iter().map(|rule| rule.number().to_string()).collect::<Vec<_>>().join("/"),
            _ if top != lookahead.into() => {
                entry(subject, parse::empty_cell(analysis, options, top, Some(lookahead)), insertion)
            }
            _ => subject.word(if lookahead == grammar.end() { Legend::Accept } else { Legend::Match }),
        };
        let why = reasons.zip(top.nonterminal()).map(|(reasons, head)| {
            let mut reasons: Vec<Text> = rules.iter().map(|&it| reasons.in_full(it, lookahead)).collect();
            reasons.extend(rules.is_empty().then(|| why_empty(subject, &brief, head, lookahead)));
            Box::new(Why { title: cell_name(grammar, head, lookahead), rules: rules.clone(), reasons })
        });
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
    let row = |&top: &Symbol| {
        let insertions = if is_phrase { parse::insertions(analysis, top) } else { Vec::new() };
        let cells = grammar.lookaheads().map(|it| cell(top, it, insertions.get(it.index())));
        [grammar.spelling(top).into()].into_iter().chain(cells).collect()
    };
    grid("", grammar.lookaheads().map(|it| grammar.spelling(it)), tops.iter().map(row))
}

pub(super) fn grid<'a>(
    corner: &str,
    titles: impl Iterator<Item = &'a str>,
    rows: impl Iterator<Item = Vec<Cell>>,
) -> Table {
    let columns =
        [corner.to_owned()].into_iter().chain(titles.map(str::to_owned)).map(|title| (title, Align::Left)).collect();
    Table { purpose: Purpose::Grid, columns, rows: rows.collect() }
}

fn sparse(subject: Subject<'_>, analysis: &Analysis<'_>) -> Table {
    let grammar = analysis.grammar();
    let row = |(id, rule): (RuleId, &Rule)| {
        let columns = set(grammar, analysis.predict(id).iter(), false);
        vec![grammar.spelling(rule.head).into(), id.number().to_string().into(), columns.into()]
    };
    let columns =
        [(Some(Label::Row), Align::Left), (Some(Label::HasRule), Align::Right), (Some(Label::InColumns), Align::Left)];
    Table::listing(subject.voice, &columns, grammar.rules().map(row))
}

/// What stands in a cell with no rule. Without an `insertion`, it does not say what is inserted.
pub(crate) fn entry(subject: Subject<'_>, entry: EmptyCell, insertion: Option<&Insertion>) -> String {
    let grammar = subject.grammar();
    match entry {
        EmptyCell::Default(rule) => format!("{}*", rule.number()),
        EmptyCell::Remedy(Remedy::Pop) => subject.word(Legend::Pop),
        EmptyCell::Remedy(_) => subject.word(Legend::Skip),
        EmptyCell::InsertOr(remedy) => {
            let otherwise = subject.word(if remedy == Remedy::Pop { Legend::Pop } else { Legend::Delete });
            let Some(Insertion { terminals, is_sure, .. }) = insertion else { return format!("ins/{otherwise}") };
            let named = terminals.iter().take(MAX_INSERTED).map(|&it| grammar.spelling(it));
            let named: Vec<&str> = named.chain((terminals.len() > MAX_INSERTED).then_some("…")).collect();
            let insert = (!named.is_empty()).then(|| subject.word(Legend::Insert(code(named.join(" | ")))));
            insert.into_iter().chain((!is_sure).then_some(otherwise)).collect::<Vec<_>>().join(" / ")
        }
        EmptyCell::Routine(index) => {
            let is_its = |group: &Vec<&Routine>| is_alike(group[0], &grammar.routines()[index]);
            format!("e{}", 1 + routine_groups(grammar).iter().position(is_its).unwrap_or(0))
        }
        _ => String::new(),
    }
}

fn is_alike(a: &Routine, b: &Routine) -> bool {
    a.remedy == b.remedy && a.message == b.message
}

/// Cells with the same action and message share one name.
fn routine_groups(grammar: &Grammar) -> Vec<Vec<&Routine>> {
    let mut groups = Vec::<Vec<&Routine>>::new();
    for routine in grammar.routines() {
        match groups.iter_mut().find(|group| is_alike(group[0], routine)) {
            Some(group) => group.push(routine),
            None => groups.push(vec![routine]),
        }
    }
    groups
}

fn why_empty(subject: Subject<'_>, entry: &str, head: Nonterminal, lookahead: Terminal) -> Text {
    let (head, lookahead) = (symbol(subject.grammar(), head), symbol(subject.grammar(), lookahead));
    subject.say(if entry.is_empty() {
        Reason::NoRule(head, lookahead)
    } else {
        Reason::NoRuleButRecovery(head, lookahead, code(entry))
    })
}

pub(crate) fn legend(
    subject: Subject<'_>,
    analysis: &Analysis<'_>,
    recovery: Recovery,
    has_conflicts: bool,
) -> Vec<Text> {
    let grammar = subject.grammar();
    let routine = |(group, number): (Vec<&Routine>, usize)| {
        let cells = group.iter().map(|it| code(cell_name(grammar, it.top, it.lookahead))).collect();
        let first = group[0];
        let remedy = match first.remedy {
            Remedy::Delete => subject.word(Legend::Delete),
            Remedy::Pop => subject.word(Legend::Pop),
            Remedy::Replace(_) if group.len() > 1 => subject.word(steps::remedy(grammar, first.remedy, "…", None)),
            _ => subject.word(steps::remedy(grammar, first.remedy, grammar.spelling(first.lookahead), None)),
        };
        Legend::Routine(code(format!("e{number}")), cells, code(remedy), verbatim(&first.message))
    };
    let mut legend = Vec::from_iter(has_conflicts.then_some(Legend::Conflict));
    let has_empty_cell = |head| grammar.lookaheads().any(|it| analysis.cell(head, it).next().is_none());
    let default_of = |head: Nonterminal| analysis.empty_rule(head).filter(|_| has_empty_cell(head));
    let default = || grammar.nonterminals().find_map(default_of).map(|rule| Legend::Default(rule.number())).into_iter();
    match recovery {
        Recovery::Panic => {
            legend.extend(default().chain([Legend::Panic, Legend::PanicOnLast, Legend::PanicOnTerminal]))
        }
        Recovery::Phrase => {
            let routines = routine_groups(grammar).into_iter().zip(1..).map(routine);
            legend.extend(default().chain([Legend::Phrase]).chain(routines));
        }
        _ => {}
    }
    legend.into_iter().map(|it| subject.say(it)).collect()
}

/// Row `s` is state `s`; the columns are as in [`predictive`], and then the nonterminals. `None` if it is too big.
pub(super) fn lr(subject: Subject<'_>, table: &lr::Table<'_>) -> Option<Table> {
    let (grammar, automaton) = (subject.grammar(), table.automaton());
    let symbols: Vec<Symbol> =
        grammar.lookaheads().map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from)).collect();
    let cell = |state, symbol: Symbol| match symbol {
        Symbol::Nonterminal(_) => {
            automaton.goto(state, symbol).map(|next| next.index().to_string()).unwrap_or_default().into()
        }
        Symbol::Terminal(lookahead) => {
            let actions: Vec<String> = table.actions(state, lookahead).map(|it| action(subject, it)).collect();
            Cell { is_marked: actions.len() > 1, ..actions.join("/").into() }
        }
    };
    let row = |(state, _): (lr0::StateId, _)| {
        [state.index().to_string().into()].into_iter().chain(symbols.iter().map(|&it| cell(state, it))).collect()
    };
    let fits = automaton.states().len() * symbols.len() <= LIMIT.limit;
    fits.then(|| {
        grid(&subject.word(Label::State), symbols.iter().map(|&it| grammar.spelling(it)), automaton.states().map(row))
    })
}

pub(crate) fn action(subject: Subject<'_>, action: lr0::Action) -> String {
    subject.word(match action {
        lr0::Action::Shift(state) => Legend::ShiftTo(state.index()),
        lr0::Action::Reduce(rule) => Legend::ReduceBy(rule.number()),
        lr0::Action::Accept => Legend::Accepts,
    })
}

/// Row `n` is nonterminal `n`, and column `a + 1` its alternative `a`. `None` if it is too big.
pub(super) fn alternatives(subject: Subject<'_>) -> Option<Table> {
    let grammar = subject.grammar();
    let most = grammar.nonterminals().map(|head| grammar.alternatives(head).len()).max().unwrap_or(0);
    let titles: Vec<String> = (1..=most).map(|number| subject.word(Label::Alternative(number))).collect();
    let row = |head: Nonterminal| {
        let rules = grammar.alternatives(head).iter().map(|&rule| super::numbered(grammar, rule).into());
        [grammar.spelling(head).into()]
            .into_iter()
            .chain(rules)
            .chain(std::iter::repeat(Cell::default()))
            .take(most + 1)
            .collect()
    };
    (most * grammar.nonterminals().len() <= LIMIT.limit)
        .then(|| grid("", titles.iter().map(String::as_str), grammar.nonterminals().map(row)))
}
