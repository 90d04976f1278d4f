//! Each step of a parse in words. The printed trace, the JSON and the player all show these.

use minic_diagnostics::printable;
use minic_grammar::lr0::Automaton;
use minic_grammar::parse::{Action, Method, NodeId, Recovery, Step, Trace};
use minic_grammar::{Grammar, Remedy, RuleId, Symbol};
use minic_messages::{Parsing, Pseudocode, Text, code, verbatim};

use super::{Parse, numbered, symbol};
use crate::document::CellAt;

/// The most symbols of a stack or of the remaining input that a step shows.
pub(crate) const MAX_SYMBOLS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Expand,
    Match,
    Mismatch,
    Retreat,
    Shift,
    Reduce,
    Error,
    Recover,
    Accept,
    Finish,
}

#[derive(serde::Serialize)]
pub(crate) struct StepView {
    /// From the bottom up; under recursive descent, the open calls.
    pub stack: Vec<String>,
    pub input: Vec<String>,
    pub position: usize,
    pub kind: Kind,
    pub action: String,
    /// Its number.
    pub rule: Option<usize>,
    /// How many calls are open around it.
    #[serde(skip)]
    pub depth: usize,
    /// In [`Parse::table`].
    #[serde(skip)]
    pub cell: Option<CellAt>,
}

pub(crate) fn steps(parse: Parse<'_>, trace: &Trace) -> Vec<StepView> {
    // A top-down parser numbers each node after its parent.
    let mut depths = vec![0; trace.nodes().len()];
    trace
        .nodes()
        .for_each(|(id, node)| depths[id.index()] = node.parent.map_or(0, |parent| depths[parent.index()] + 1));
    let view = |step: &Step| {
        let (kind, action, rule) = action(parse, trace, step);
        let (depth, cell) = (step.top.map_or(0, |top| depths[top.index()]), cell(parse, trace, step, rule));
        let rule = rule.map(RuleId::number);
        StepView {
            stack: stack(parse, trace, step),
            input: input(parse, step),
            position: step.position,
            kind,
            action: parse.subject.word(action),
            rule,
            depth,
            cell,
        }
    };
    trace.steps().iter().map(view).collect()
}

/// Global correction makes its edits before parsing starts.
fn is_edit(parse: Parse<'_>, step: &Step) -> bool {
    parse.options.recovery == Recovery::Global && matches!(step.action, Action::Error(_))
}

fn stack(parse: Parse<'_>, trace: &Trace, step: &Step) -> Vec<String> {
    let grammar = parse.grammar();
    let name = |node: NodeId| grammar.spell(trace[node].symbol);
    let call = |node: NodeId| match trace[node].symbol {
        Some(Symbol::Terminal(_)) => parse.subject.say(Pseudocode::Match(verbatim(name(node)))).bare(),
        _ => format!("{}()", name(node)),
    };
    let with_state = |node: NodeId| format!("{} {}", name(node), trace[node].state.map_or(0, |state| state.index()));
    let mut entries: Vec<String> = match parse.options.method {
        _ if is_edit(parse, step) => Vec::new(),
        Method::Recursive => step.top.into_iter().chain(trace.callers(step)).map(call).take(MAX_SYMBOLS + 1).collect(),
        Method::ShiftReduce => {
            trace.stack(step).map(with_state).chain(["0".to_owned()]).take(MAX_SYMBOLS + 1).collect()
        }
        _ => trace.stack(step).map(name).chain(["$".to_owned()]).take(MAX_SYMBOLS + 1).collect(),
    };
    clip(&mut entries);
    entries.reverse();
    entries
}

fn input(parse: Parse<'_>, step: &Step) -> Vec<String> {
    let grammar = parse.grammar();
    let words = match step.action {
        Action::Error(error) if is_edit(parse, step) => &parse.sentence.words[parse.run.errors[error].position..],
        _ => &parse.run.input[step.position..],
    };
    let words = words.iter().map(|word| word.terminal.map_or(word.spelling(grammar), |it| grammar.spelling(it)));
    let symbols = step.supplied.map(|it| grammar.spelling(it)).into_iter().chain(words).chain(["$"]);
    let mut symbols = symbols.take(MAX_SYMBOLS + 1).map(|it| printable(it).into_owned()).collect();
    clip(&mut symbols);
    symbols
}

fn clip(symbols: &mut Vec<String>) {
    if symbols.len() > MAX_SYMBOLS {
        symbols.splice(MAX_SYMBOLS.., ["…".to_owned()]);
    }
}

fn action(parse: Parse<'_>, trace: &Trace, step: &Step) -> (Kind, Parsing, Option<RuleId>) {
    let (subject, grammar) = (parse.subject, parse.grammar());
    let with_rule = |kind, verb: fn(Text) -> Parsing, rule: RuleId| {
        let action = verb(code(numbered(grammar, rule)));
        match grammar[rule].error.as_ref().filter(|_| kind != Kind::Retreat) {
            Some(message) => (Kind::Recover, Parsing::WithMessage(subject.say(action), verbatim(message)), Some(rule)),
            None => (kind, action, Some(rule)),
        }
    };
    match step.action {
        Action::Expand(rule) if parse.options.method == Method::Backtrack => {
            with_rule(Kind::Expand, Parsing::Try, rule)
        }
        Action::Expand(rule) => with_rule(Kind::Expand, Parsing::Expand, rule),
        Action::ExpandByDefault(rule) => (
            Kind::Recover,
            Parsing::Expand(code(format!("{}*: {}", rule.number(), grammar.spell_rule(rule)))),
            Some(rule),
        ),
        Action::Retreat(rule) => with_rule(Kind::Retreat, Parsing::Retreat, rule),
        Action::Reduce(rule) => with_rule(Kind::Reduce, Parsing::Reduce, rule),
        Action::Match(terminal) => (Kind::Match, Parsing::Match(symbol(grammar, terminal)), None),
        Action::Mismatch(terminal) => (Kind::Mismatch, Parsing::Mismatch(symbol(grammar, terminal)), None),
        Action::Shift(state) => (Kind::Shift, Parsing::Shift(state.index()), None),
        Action::Error(index) => {
            let (error, top) = (&parse.run.errors[index], step.top.and_then(|top| trace[top].symbol));
            let remedy = error.remedy.map(|it| subject.say(remedy(grammar, it, error.found.spelling(grammar), top)));
            match (remedy, &error.message) {
                (Some(remedy), Some(message)) => {
                    (Kind::Recover, Parsing::RecoverWithMessage(verbatim(message), remedy), None)
                }
                (Some(remedy), None) => (Kind::Recover, Parsing::Recover(remedy), None),
                (None, _) => (Kind::Error, Parsing::Error, None),
            }
        }
        Action::Accept => (Kind::Accept, Parsing::Accept, None),
        _ => (Kind::Finish, Parsing::Finish, None),
    }
}

pub(crate) fn remedy(grammar: &Grammar, remedy: Remedy, found: &str, top: Option<Symbol>) -> Parsing {
    match (remedy, top) {
        (Remedy::Insert(terminal), _) => Parsing::Insert(symbol(grammar, terminal)),
        (Remedy::Replace(terminal), _) => Parsing::Replace(code(found), symbol(grammar, terminal)),
        (Remedy::Delete, _) => Parsing::Skip(code(found)),
        (Remedy::Pop, Some(Symbol::Terminal(terminal))) => Parsing::PopMissing(symbol(grammar, terminal)),
        (Remedy::Pop, _) => Parsing::Pop(code(grammar.spell(top))),
    }
}

fn cell(parse: Parse<'_>, trace: &Trace, step: &Step, rule: Option<RuleId>) -> Option<CellAt> {
    let grammar = parse.grammar();
    let written = parse.run.input.get(step.position).map_or(Some(grammar.end()), |word| word.terminal);
    let column = step.supplied.or(written).map(|lookahead| lookahead.index() + 1).filter(|_| !is_edit(parse, step));
    let top = step.top.map(|top| &trace[top]);
    match parse.options.method {
        Method::ShiftReduce => Some((top.and_then(|top| top.state).unwrap_or(Automaton::START).index(), column?)),
        Method::Backtrack => rule.and_then(|rule| {
            let head = grammar[rule].head;
            Some((head.index(), grammar.alternatives(head).iter().position(|&it| it == rule)? + 1))
        }),
        _ => match top.map_or(Some(grammar.end().into()), |top| top.symbol)? {
            Symbol::Nonterminal(head) => Some((head.index(), column?)),
            // Only the table of phrase-level recovery has these rows.
            Symbol::Terminal(terminal) => Some((grammar.nonterminals().len() + terminal.index(), column?)),
        },
    }
}

/// `stack` the other way round. Under shift-reduce, each state then stands before its symbol.
pub(crate) fn from_the_top(stack: &[String], parse: Parse<'_>) -> Vec<String> {
    let turned = |entry: &String| match entry.rsplit_once(' ') {
        Some((symbol, state)) if parse.options.method == Method::ShiftReduce => format!("{state} {symbol}"),
        _ => entry.clone(),
    };
    stack.iter().rev().map(turned).collect()
}
