//! Derivations, as sentential forms.

use std::io::{self, Write};

use minic_grammar::parse::{Action, Method, Step, Trace};
use minic_grammar::{Grammar, RuleId, Symbol};
use minic_messages::Label;

use super::{Parse, numbered};
use crate::Subject;
use crate::document::{Align::*, Table};

/// A long sentential form keeps this many symbols before its first nonterminal, and twice as many from there on.
const CONTEXT: usize = 12;

/// Gives `visit` each rule, and the sentential form after it. Stops at a rule for a symbol that is not the leftmost.
fn for_each_form<E>(
    grammar: &Grammar,
    rules: &[RuleId],
    mut visit: impl FnMut(RuleId, String) -> Result<(), E>,
) -> Result<(), E> {
    let (mut done, mut stack) = (Vec::<Symbol>::new(), vec![Symbol::from(grammar.start())]);
    for &rule in rules {
        if stack.pop() != Some(grammar[rule].head.into()) {
            break;
        }
        stack.extend(grammar[rule].body.iter().rev());
        done.extend(std::iter::from_fn(|| stack.pop_if(|top| top.nonterminal().is_none())));
        let after = stack.len().min(2 * CONTEXT);
        let before = done.len().min(3 * CONTEXT - after);
        let form = grammar.spell(done[done.len() - before..].iter().chain(stack.iter().rev().take(after)).copied());
        visit(
            rule,
            format!(
                "{}{form}{}",
                if before < done.len() { "… " } else { "" },
                if after < stack.len() { " …" } else { "" }
            ),
        )?;
    }
    Ok(())
}

/// Writes a line for each rule of a leftmost derivation: its number, the rule, and the sentential form that it gives.
pub fn write_derivation(grammar: &Grammar, rules: &[RuleId], out: &mut impl Write) -> io::Result<()> {
    const RULE_WIDTH: usize = 36;
    writeln!(out, "{:RULE_WIDTH$}       {}", "", grammar.spelling(grammar.start()))?;
    for_each_form(grammar, rules, |rule, form| {
        writeln!(out, "{:>3} {:<RULE_WIDTH$} ⇒ {form}", rule.number(), grammar.spell_rule(rule))
    })
}

pub(super) fn table(subject: Subject<'_>, rules: &[RuleId]) -> Table {
    let grammar = subject.grammar();
    let mut rows = vec![vec!["".into(), "".into(), grammar.spelling(grammar.start()).into()]];
    let Ok(()) = for_each_form(grammar, rules, |rule, form| {
        rows.push(vec![rule.number().to_string().into(), "⇒".into(), form.into()]);
        Ok::<(), std::convert::Infallible>(())
    });
    Table::listing(subject.voice, &[(Some(Label::Rule), Right), (None, Left), (Some(Label::Form), Left)], rows)
}

/// The sentential form that a step with a rule leads to.
pub(crate) struct Form {
    pub step: usize,
    pub rule: RuleId,
    pub symbols: String,
}

/// The form that `parse` starts from, and each that it comes to, even one that backtracking takes back.
pub(crate) fn forms(parse: Parse<'_>, trace: &Trace) -> (String, Vec<Form>) {
    let (grammar, is_bottom_up) = (parse.grammar(), parse.options.method == Method::ShiftReduce);
    let form = |matched: &[&str], step: &Step| {
        let stack = trace.stack(step).filter_map(|node| trace[node].symbol).map(|it| grammar.spelling(it));
        let unread = parse.run.input[step.position..].iter().map(|word| parse.terminal_of(word));
        match is_bottom_up {
            true => around(grammar, stack, unread),
            false => around(grammar, matched.iter().rev().copied(), stack),
        }
    };
    let (mut matched, mut forms) = (Vec::new(), Vec::new());
    for (step, [this, next]) in trace.steps().array_windows().enumerate() {
        match this.action {
            Action::Match(terminal) => matched.push(grammar.spelling(terminal)),
            Action::Retreat(_) => matched.truncate(next.position),
            Action::Expand(rule) | Action::ExpandByDefault(rule) | Action::Reduce(rule) => {
                forms.push(Form { step, rule, symbols: form(&matched, next) });
            }
            _ => {}
        }
    }
    let input = || around(grammar, std::iter::empty(), parse.run.input.iter().map(|word| parse.terminal_of(word)));
    (if is_bottom_up { input() } else { grammar.spelling(grammar.start()).to_owned() }, forms)
}

/// The symbols on both sides of a place, each side from the place outwards.
fn around<'a>(
    grammar: &Grammar,
    before: impl Iterator<Item = &'a str>,
    after: impl Iterator<Item = &'a str>,
) -> String {
    let clipped = |side: &mut dyn Iterator<Item = &'a str>| {
        let near: Vec<&str> = side.take(2 * CONTEXT).collect();
        near.into_iter().chain(side.next().map(|_| "…")).collect::<Vec<_>>()
    };
    let symbols: Vec<&str> = clipped(&mut { before }).into_iter().rev().chain(clipped(&mut { after })).collect();
    if symbols.is_empty() {
        grammar.empty().to_owned()
    } else {
        minic_diagnostics::printable(&symbols.join(" ")).into_owned()
    }
}

/// Each right-sentential form, with the reduction that is made in it.
pub(super) fn reductions(parse: Parse<'_>, trace: &Trace) -> Table {
    let (first, forms) = forms(parse, trace);
    let rules = forms.iter().map(|form| numbered(parse.grammar(), form.rule)).chain([String::new()]);
    let symbols = [first].into_iter().chain(forms.iter().map(|form| form.symbols.clone()));
    let rows = symbols.zip(rules).map(|(symbols, rule)| vec![symbols.into(), rule.into()]);
    Table::listing(parse.subject.voice, &[(Some(Label::Form), Left), (Some(Label::Handle), Left)], rows)
}
