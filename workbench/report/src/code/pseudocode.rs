//! The parser as it is written on a blackboard.

use minic_diagnostics::printable;
use minic_grammar::descent::Function;
use minic_grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal};
use minic_messages::{Pseudocode, Text, verbatim};

use super::{Descent, expected, rule_lines};
use crate::content::set;

/// A statement, and how deep it stands.
type Line = (usize, String);

pub(super) fn write(descent: Descent<'_>) -> String {
    let (subject, grammar) = (descent.subject, descent.subject.grammar());
    let start = name(grammar, grammar.start());
    let awaited = |expected: Vec<Terminal>| verbatim(set(grammar, expected.into_iter().chain([grammar.end()]), false));
    let (opening, main) = match () {
        () if descent.retreats() => (Pseudocode::Retreating, Pseudocode::RetreatingMain(start)),
        () if descent.recovers() => (
            Pseudocode::MatchingOrReporting,
            Pseudocode::RecoveringMain(start, descent.awaited_at_start().map(awaited)),
        ),
        () => (Pseudocode::Matching, Pseudocode::Main(start)),
    };
    let procedure = |function: &Function| {
        let rules = rule_lines(grammar, function, |rule| printable(&grammar.spell_rule(rule)).into_owned());
        let body = if descent.retreats() { retreating(descent, function) } else { predictive(descent, function) };
        let body = body.into_iter().map(|(depth, line)| "    ".repeat(depth) + &line);
        rules.into_iter().map(|rule| format!("// {rule}")).chain(body).collect::<Vec<_>>().join("\n")
    };
    let around = |message| descent.is_whole.then(|| subject.word(message));
    let parts = around(opening).into_iter().chain(descent.functions.iter().map(procedure)).chain(around(main));
    parts.collect::<Vec<_>>().join("\n\n") + "\n"
}

fn name(grammar: &Grammar, head: Nonterminal) -> Text {
    verbatim(grammar.spelling(head))
}

/// Quotes keep `match(')')` legible.
fn matching(grammar: &Grammar, terminal: Terminal) -> Pseudocode {
    let spelling = grammar.spelling(terminal);
    let is_clear = spelling.contains(char::is_alphanumeric) || spelling.contains(['\'', '"']);
    Pseudocode::Match(verbatim(if is_clear { spelling.to_owned() } else { format!("'{spelling}'") }))
}

fn predictive(descent: Descent<'_>, function: &Function) -> Vec<Line> {
    let (subject, grammar) = (descent.subject, descent.subject.grammar());
    let members = |terminals: &[Terminal]| verbatim(set(grammar, terminals.iter().copied(), false));
    let call = |head| format!("{}()", name(grammar, head).bare());
    let applying = |rule: RuleId| {
        let report = grammar[rule].error.as_ref().map(|it| Pseudocode::Report(verbatim(it)));
        let step = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => subject.word(matching(grammar, terminal)),
            Symbol::Nonterminal(head) => call(head),
        };
        let first = [Pseudocode::Output(rule.number())].into_iter().chain(report).map(|it| subject.word(it));
        first.chain(grammar[rule].body.iter().map(step)).collect::<Vec<_>>()
    };
    let error = subject.word(Pseudocode::Expected(members(&expected(function))));
    let mut cases: Vec<_> = function.branches.iter().map(|it| (members(&it.lookaheads), applying(it.rule))).collect();
    if !function.synchronizing.is_empty() {
        cases.push((members(&function.synchronizing), vec![error.clone(), subject.word(Pseudocode::Synchronize)]));
    }
    let otherwise = match function.default {
        Some(rule) => applying(rule),
        None if descent.recovers() => vec![error, subject.word(Pseudocode::Skip), call(function.head)],
        None => vec![error],
    };

    let (mut lines, has_cases) =
        (vec![(0, subject.word(Pseudocode::Procedure(name(grammar, function.head))))], !cases.is_empty());
    for (index, (condition, statements)) in cases.into_iter().enumerate() {
        lines.push((
            1,
            subject.word(if index == 0 { Pseudocode::If(condition) } else { Pseudocode::ElseIf(condition) }),
        ));
        lines.extend(statements.into_iter().map(|it| (2, it)));
    }
    lines.extend(has_cases.then(|| (1, subject.word(Pseudocode::Else))));
    lines.extend(otherwise.into_iter().map(|it| (1 + usize::from(has_cases), it)));
    lines.extend(has_cases.then(|| (1, subject.word(Pseudocode::EndIf))));
    lines.into_iter().chain([(0, subject.word(Pseudocode::End))]).collect()
}

fn retreating(descent: Descent<'_>, function: &Function) -> Vec<Line> {
    let (subject, grammar) = (descent.subject, descent.subject.grammar());
    let rest = subject.say(Pseudocode::Rest);
    let attempt = |rule: RuleId| {
        let before = |after: Text, &symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => subject.say(Pseudocode::And(subject.say(matching(grammar, terminal)), after)),
            Symbol::Nonterminal(head) if after == rest => {
                verbatim(format!("{}({})", grammar.spelling(head), rest.bare()))
            }
            Symbol::Nonterminal(head) => verbatim(format!("{}({{ {} }})", grammar.spelling(head), after.bare())),
        };
        (
            1,
            subject
                .word(Pseudocode::Attempt(rule.number(), grammar[rule].body.iter().rev().fold(rest.clone(), before))),
        )
    };
    let opening = (0, subject.word(Pseudocode::RetreatingProcedure(name(grammar, function.head))));
    let closing = [(1, subject.word(Pseudocode::Fail)), (0, subject.word(Pseudocode::End))];
    [opening].into_iter().chain(function.branches.iter().map(|it| attempt(it.rule))).chain(closing).collect()
}
