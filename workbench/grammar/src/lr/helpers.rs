//! The reader gives each EBNF operator a nonterminal, written as top-down parsing needs it. That can cause LR conflicts
//! which the EBNF itself does not have.

use super::Class;
use crate::{Analysis, Grammar, Nonterminal, Rule, Symbol};

/// The most symbols that are written in place of the helpers.
const MAX_SYMBOLS: usize = 200_000;

impl Class {
    /// The classes of an EBNF grammar if its repetitions are left-recursive, and its groups and options are written out.
    /// None if it has no operators, or is too large.
    pub fn without_helpers(grammar: &Grammar) -> Vec<Self> {
        let written_out = (grammar.helpers > 0).then(|| written_out(grammar)).flatten();
        written_out.and_then(|it| Self::of(&Analysis::new(&it)).ok()).unwrap_or_default()
    }
}

fn written_out(grammar: &Grammar) -> Option<Grammar> {
    let first_helper = grammar.nonterminals().len().checked_sub(grammar.helpers)?;
    let (mut rules, mut budget) = (Vec::new(), MAX_SYMBOLS);
    // What may stand for each helper. One that is used in another comes before it.
    let mut choices: Vec<Vec<Vec<Symbol>>> = Vec::new();
    for head in (first_helper..grammar.nonterminals().len()).chain(0..first_helper).map(Nonterminal::from_index) {
        let own = || grammar.alternatives(head).iter().map(|&rule| &grammar[rule]);
        let repeats = head.index() >= first_helper && own().any(|rule| rule.body.last() == Some(&head.into()));
        let mut all_bodies = Vec::new();
        for rule in own().filter(|rule| !repeats || !rule.body.is_empty()) {
            let mut bodies = vec![Vec::new()];
            for &symbol in &rule.body[..rule.body.len() - usize::from(repeats)] {
                let itself = vec![vec![symbol]];
                let helper = symbol.nonterminal().and_then(|it| choices.get(it.index().checked_sub(first_helper)?));
                let ends = helper.unwrap_or(&itself);
                let size = |bodies: &[Vec<Symbol>]| bodies.iter().map(|it| it.len() + 1).sum::<usize>();
                budget = budget.checked_sub(size(&bodies).saturating_mul(size(ends)))?;
                bodies =
                    bodies.iter().flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat())).collect();
            }
            if repeats {
                bodies.extend(bodies.clone().into_iter().map(|once| [vec![head.into()], once].concat()));
            }
            rules.extend(bodies.iter().map(|body| Rule { body: body.clone(), ..rule.clone() }));
            all_bodies.extend(bodies);
        }
        if head.index() >= first_helper {
            choices.push(if repeats { vec![Vec::new(), vec![head.into()]] } else { all_bodies });
        }
    }
    Some(grammar.with_new_rules(rules))
}
