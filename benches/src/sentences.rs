//! Random sentences of a grammar of minic.

use std::collections::BTreeSet;

use fastrand::Rng;
use minic::grammar::{Analysis, Grammar, Nonterminal, RuleId, Symbol, Terminal};

/// Takes random rules while its fuel lasts, and then heads for the end. Adds the rules that it takes to `used`.
pub fn derive(analysis: &Analysis<'_>, rng: &mut Rng, used: &mut BTreeSet<RuleId>) -> Vec<Terminal> {
    let grammar = analysis.grammar();
    let closing = closing_rules(grammar);
    let (mut stack, mut sentence, mut fuel) = (vec![Symbol::from(grammar.start())], Vec::new(), 250_u32);
    while let Some(symbol) = stack.pop() {
        match symbol {
            Symbol::Terminal(terminal) => sentence.push(terminal),
            Symbol::Nonterminal(head) => {
                fuel = fuel.saturating_sub(1);
                let is_rare = grammar.name(head).ends_with('\'') && rng.u8(..8) > 0;
                let rule = if fuel == 0 || is_rare {
                    closing[head.index()].unwrap()
                } else {
                    *rng.choice(grammar.alternatives(head)).unwrap()
                };
                used.insert(rule);
                stack.extend(grammar[rule].body.iter().rev());
            }
        }
    }
    sentence
}

/// For each nonterminal, a rule of its shallowest derivation.
fn closing_rules(grammar: &Grammar) -> Vec<Option<RuleId>> {
    let mut closing = vec![None; grammar.nonterminals().len()];
    while closing.contains(&None) {
        let known = closing.clone();
        let is_known = |it: Nonterminal| known[it.index()].is_some();
        for (id, rule) in grammar.rules() {
            if rule.body.iter().all(|symbol| symbol.nonterminal().is_none_or(is_known)) {
                closing[rule.head.index()].get_or_insert(id);
            }
        }
    }
    closing
}

/// A program that has these terminals, after a `typedef` for the type names among them.
pub fn spell<'a>(terminals: impl Iterator<Item = &'a str>) -> String {
    let (mut types, mut text) = ("typedef int T".to_owned(), String::new());
    for (position, terminal) in terminals.enumerate() {
        text.push(' ');
        match terminal {
            "number" => text.push('1'),
            "character" => text.push_str("'c'"),
            "string" => text.push_str("\"s\""),
            "directive" => text.push_str("\n#define N (1, 2) ? 3 : f(4, 5)\n"),
            // Each has a name of its own, since a declaration may turn it into a variable.
            "type_name" => {
                types += &format!(", T{position}");
                text += &format!("T{position}");
            }
            // It would make a type of each `id` after it. The other qualifiers stand in the same places.
            "typedef" => text.push_str("static"),
            _ => text.push_str(terminal),
        }
    }
    format!("{types};{text}")
}
