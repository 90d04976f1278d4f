//! `--steps`: the fixed points round by round, and then the table rule by rule.

use minic_grammar::analysis::{Addition, Cause, Rounds};
use minic_grammar::{Analysis, Nonterminal, Rule, RuleId, Symbol, Terminal, Undecided};
use minic_messages::{Label, Reason, code};

use super::{cell_name, numbered, set, symbol};
use crate::document::{Align::*, Cell, Table};
use crate::{Document, Subject};

pub(super) fn add(subject: Subject<'_>, document: &mut Document, rounds: &Result<Rounds, Undecided>) {
    let grammar = subject.grammar();
    document.heading(Label::Steps);
    let rounds = match rounds {
        Ok(rounds) => rounds,
        Err(bound) => return document.say(Reason::RoundsUndecided((*bound).into())),
    };
    document.say(Reason::Rounds);
    let nullable = |&rule: &RuleId| vec![grammar.spelling(grammar[rule].head).into(), numbered(grammar, rule).into()];
    document.table(table(subject, &[Label::Nullable, Label::ByRule], &rounds.nullable, nullable));
    for (name, rounds) in [(Label::First, &rounds.first), (Label::Follow, &rounds.follow)] {
        let row = |Addition { nonterminal, terminals, cause, .. }: &Addition| {
            vec![
                applied(subject, name.clone(), &[(*nonterminal).into()]).into(),
                set(grammar, terminals.iter().copied(), false).into(),
                rule_of(*cause).map(|rule| numbered(grammar, rule)).unwrap_or_default().into(),
                subject.word(because(subject, *nonterminal, *cause)).into(),
            ]
        };
        document.table(table(subject, &[Label::Set, Label::Gains, Label::ByRule, Label::Because], rounds, row));
    }
}

/// `FIRST(T E')`
pub(super) fn applied(subject: Subject<'_>, function: Label, symbols: &[Symbol]) -> String {
    format!("{}({})", subject.word(function), subject.grammar().spell(symbols.iter().copied()))
}

fn table<T>(subject: Subject<'_>, titles: &[Label], rounds: &[Vec<T>], row: impl Fn(&T) -> Vec<Cell>) -> Table {
    let columns: Vec<_> =
        [(Some(Label::Round), Right)].into_iter().chain(titles.iter().map(|it| (Some(it.clone()), Left))).collect();
    let mut rows = Vec::new();
    for (round, additions) in (1..).zip(rounds) {
        let number = |index| Cell::from(if index == 0 { format!("{round}") } else { String::new() });
        rows.extend(additions.iter().enumerate().map(|(index, it)| [vec![number(index)], row(it)].concat()));
    }
    let mut last = vec![Cell::from((rounds.len() + 1).to_string()), subject.word(Label::NoChange).into()];
    last.resize(columns.len(), Cell::default());
    Table::listing(subject.voice, &columns, rows.into_iter().chain([last]))
}

pub(crate) fn rule_of(cause: Cause) -> Option<RuleId> {
    match cause {
        Cause::Leads(rule, _) | Cause::ComesNext(rule, _) | Cause::Ends(rule) => Some(rule),
        _ => None,
    }
}

/// What in its rule gives `target` its new members.
pub(super) fn because(subject: Subject<'_>, target: Nonterminal, cause: Cause) -> Reason {
    let grammar = subject.grammar();
    let first = |symbols: &[Symbol]| match symbols {
        [Symbol::Terminal(terminal), ..] => symbol(grammar, *terminal),
        _ => code(applied(subject, Label::First, symbols)),
    };
    let target = symbol(grammar, target);
    match cause {
        Cause::Leads(rule, at) => Reason::ComesFirst(first(&grammar[rule].body[at..=at])),
        Cause::ComesNext(rule, at) => Reason::ComesAfter(first(&grammar[rule].body[at..]), target),
        Cause::Ends(rule) => Reason::Ends(target, code(applied(subject, Label::Follow, &[grammar[rule].head.into()]))),
        _ => Reason::IsStart(target),
    }
}

/// Each right side's FIRST, as the union of those of the symbols that can come first.
pub(super) fn add_right_sides(subject: Subject<'_>, document: &mut Document, analysis: &Analysis<'_>) {
    let grammar = analysis.grammar();
    let row = |(id, rule): (RuleId, &Rule)| {
        let leading = 1 + rule.body.iter().take_while(|&&symbol| analysis.is_nullable(symbol)).count();
        let part = |symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => set(grammar, [*terminal], false),
            Symbol::Nonterminal(_) => applied(subject, Label::First, &[*symbol]),
        };
        let parts: Vec<String> = rule.body.iter().take(leading).map(part).collect();
        let first = set(grammar, analysis.first_of(&rule.body).iter(), analysis.is_all_nullable(&rule.body));
        vec![id.number().to_string().into(), grammar.spell_rule(id).into(), parts.join(", ").into(), first.into()]
    };
    document.heading(Label::RightSides);
    let columns = [(None, Right), (Some(Label::Rule), Left), (Some(Label::Origin), Left), (Some(Label::First), Left)];
    document.table(Table::listing(subject.voice, &columns, grammar.rules().map(row)));
}

pub(super) fn add_filling(subject: Subject<'_>, document: &mut Document, analysis: &Analysis<'_>) {
    let grammar = analysis.grammar();
    let rows = |(id, rule): (RuleId, &Rule)| {
        let (by_first, by_follow): (Vec<Terminal>, _) =
            analysis.predict(id).iter().partition(|&it| analysis.can_start(&rule.body, it));
        let follow = code(applied(subject, Label::Follow, &[rule.head.into()]));
        let groups = [(by_first, Reason::InFirst), (by_follow, Reason::InFollow(follow))];
        let row = |(index, (terminals, reason)): (usize, (Vec<Terminal>, Reason))| {
            let cells: Vec<String> = terminals.iter().map(|&it| cell_name(grammar, rule.head, it)).collect();
            let is_marked = terminals.iter().any(|&it| analysis.cell(rule.head, it).next() != Some(id));
            let rule = if index == 0 { numbered(grammar, id) } else { String::new() };
            vec![rule.into(), Cell { is_marked, ..cells.join("  ").into() }, subject.word(reason).into()]
        };
        groups.into_iter().filter(|(terminals, _)| !terminals.is_empty()).enumerate().map(row).collect::<Vec<_>>()
    };
    document.heading(Label::Filling);
    document.say(Reason::Filling);
    let columns = [Label::Rule, Label::Cells, Label::Because].map(|label| (Some(label), Left));
    document.table(Table::listing(subject.voice, &columns, grammar.rules().flat_map(rows)));
}
