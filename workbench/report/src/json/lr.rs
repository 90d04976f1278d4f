//! Canonical collections.

use minic_grammar::lr::{Examples, Outcome, Settled};
use minic_grammar::lr0::{Action, Conflict, State, StateId};
use serde::Serialize;
use serde_json::{Value, json};

use super::{Entries, Items, Object, names};
use crate::Subject;
use crate::content::{Collection, grid};

#[derive(Serialize)]
struct Row<Goto, Lookaheads, Actions> {
    items: Vec<String>,
    kernel: usize,
    goto: Goto,
    #[serde(skip_serializing_if = "Option::is_none")]
    lookaheads: Option<Lookaheads>,
    #[serde(skip_serializing_if = "Option::is_none")]
    actions: Option<Actions>,
}

/// The verdicts, the conflicts and the states.
pub fn lr(collection: &Collection<'_>) -> String {
    let (subject, table, automaton) = (collection.subject, collection.table, collection.automaton());
    let (grammar, is_whole) = (subject.grammar(), collection.is_of_one_class());
    let english = Subject::new("", subject.reading);
    let row = |(id, state): (StateId, &State)| {
        let lookaheads = (0..state.items.len())
            .map(move |item| table.lookaheads(id, item).map(|set| Items::new(set.iter().map(|it| grammar.name(it)))));
        let cell =
            move |it| (grammar.name(it), table.actions(id, it).map(|it| grid::action(english, it)).collect::<Vec<_>>());
        Row {
            items: state.items.iter().map(|&item| automaton.spell(item)).collect(),
            kernel: state.kernel,
            goto: Entries(state.goto.clone().into_iter().map(|(symbol, next)| (grammar.name(symbol), next.index()))),
            lookaheads: is_whole.then(|| Items::new(lookaheads)),
            actions: is_whole.then(|| Entries(grammar.lookaheads().map(cell).filter(|(_, it)| !it.is_empty()))),
        }
    };
    let verdicts = if is_whole { with_verdict } else { with_both_verdicts };
    verdicts(Object::about(subject), collection)
        .with_grammar(subject, grammar, std::iter::empty())
        .with("states", Items::new(automaton.states().map(row)))
        .finish()
}

fn conflict(collection: &Collection<'_>, it: &Conflict) -> Value {
    let rules = it
        .actions
        .iter()
        .filter_map(|action| if let Action::Reduce(rule) = action { Some(rule.number()) } else { None });
    let terminal = collection.subject.grammar().name(it.terminal);
    json!({ "state": it.state.index(), "terminal": terminal, "kind": it.kind(), "rules": rules.collect::<Vec<_>>() })
}

fn with_both_verdicts(object: Object, collection: &Collection<'_>) -> Object {
    ["lr0", "slr1"].into_iter().zip(&collection.conflicts).fold(object, |object, (name, (_, conflicts))| {
        let listed = Items::new(conflicts.iter().map(|it| conflict(collection, it)));
        object.with(name, conflicts.is_empty()).with(&format!("{name}_conflicts"), listed)
    })
}

fn with_verdict(object: Object, collection: &Collection<'_>) -> Object {
    let (table, grammar, conflicts) = (collection.table, collection.subject.grammar(), &collection.conflicts[0].1);
    let mut examples = Examples::new(table);
    let with_example = |it: &Conflict| {
        let (mut value, lookahead) = (conflict(collection, it), Some(it.terminal).filter(|&it| it != grammar.end()));
        value["example"] = json!(examples.before(it).map(|read| names(grammar, read.into_iter().chain(lookahead))));
        value
    };
    let settled = |it: &Settled| {
        let outcome = match it.outcome {
            Outcome::Shift => "shift",
            Outcome::Reduce => "reduce",
            _ => "error",
        };
        json!({ "state": it.state.index(), "terminal": grammar.name(it.terminal), "rule": it.rule.number(), "outcome": outcome })
    };
    object
        .with("in_class", conflicts.is_empty() && table.settled().is_empty())
        .with("class", table.class().name())
        .with("conflicts", Items::new(conflicts.iter().map(with_example)))
        .with("settled", Items::new(table.settled().iter().map(settled)))
}
