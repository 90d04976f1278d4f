//! Random grammars, and brute-force answers about them that share no code with the crate.

use std::collections::{BTreeSet, HashSet};

use fastrand::Rng;
use minic_grammar::{Grammar, ReadOptions, RuleId, Symbol, Terminal, read};

/// Small, and thick with ε rules and cycles.
pub fn grammars(count: u64) -> impl Iterator<Item = (String, Grammar)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let heads = &["S", "A", "B", "C"][..rng.usize(1..=4)];
        let terminal_odds = rng.u8(2..8);
        let mut text = String::new();
        for head in heads {
            for _ in 0..rng.u8(1..=3) {
                let length = [0, 1, 1, 2, 2, 3, 3][rng.usize(..7)];
                let symbol = |_| {
                    if rng.u8(..10) < terminal_odds { rng.choice(["a", "b", "c"]) } else { rng.choice(heads).copied() }
                };
                text += &format!("{head} -> {}\n", (0..length).flat_map(symbol).collect::<Vec<_>>().join(" "));
            }
        }
        let grammar = read(&text, &ReadOptions::default()).unwrap().grammar;
        (text, grammar)
    })
}

/// The sentences of at most `length` terminals, as text.
pub fn language(grammar: &Grammar, length: usize) -> BTreeSet<String> {
    let mut strings = vec![BTreeSet::<String>::new(); grammar.nonterminals().len()];
    loop {
        let before = strings.clone();
        for (_, rule) in grammar.rules() {
            let derived = rule.body.iter().fold(BTreeSet::from([String::new()]), |starts, &symbol| {
                let ends = symbol.nonterminal().map_or_else(
                    || BTreeSet::from([grammar.name(symbol).to_owned()]),
                    |it| strings[it.index()].clone(),
                );
                starts
                    .iter()
                    .flat_map(|a| ends.iter().filter(|b| a.len() + b.len() <= length).map(move |b| format!("{a}{b}")))
                    .collect()
            });
            strings[rule.head.index()].extend(derived);
        }
        if strings == before {
            return strings.swap_remove(grammar.start().index());
        }
    }
}

/// Every string of at most `length` of the grammar's terminals.
pub fn inputs(grammar: &Grammar, length: usize) -> Vec<Vec<Terminal>> {
    let longer = |shorter: &Vec<Vec<Terminal>>| {
        Some(shorter.iter().flat_map(|it| grammar.terminals().map(|next| [it.as_slice(), &[next]].concat())).collect())
    };
    std::iter::successors(Some(vec![vec![]]), longer).take(length + 1).flatten().collect()
}

/// The first symbol of everything that `start` derives (`None` for ε), and every two that stand side by side in it.
///
/// A window of two is enough once ε rules have been applied in every way, which is what `variants` does.
pub fn windows(grammar: &Grammar, start: &[Symbol]) -> (HashSet<Option<Symbol>>, HashSet<[Symbol; 2]>) {
    let vanishes =
        |symbol: Symbol| symbol.nonterminal().is_some() && derives_empty(grammar, symbol, grammar.nonterminals().len());
    let variants = |body: &[Symbol]| {
        body.iter().fold(vec![vec![]], |starts: Vec<Vec<Symbol>>, &symbol| {
            let kept = starts.iter().map(|start| [start.as_slice(), &[symbol]].concat());
            kept.chain(starts.iter().filter(|_| vanishes(symbol)).cloned()).collect()
        })
    };
    let (mut firsts, mut pairs) = (HashSet::new(), HashSet::new());
    let mut pending: Vec<(bool, Vec<Symbol>)> = variants(start).into_iter().map(|form| (true, form)).collect();
    let mut seen = HashSet::new();
    while let Some((is_first, form)) = pending.pop() {
        firsts.extend(is_first.then(|| form.first().copied()));
        pairs.extend(form.windows(2).map(|pair| [pair[0], pair[1]]));
        for at in 0..form.len() {
            let window = (is_first && at == 0, form[at..form.len().min(at + 2)].to_vec());
            for side in (0..window.1.len()).filter(|&side| seen.insert((window.clone(), side))) {
                let rules = window.1[side].nonterminal().map_or(&[][..], |head| grammar.alternatives(head));
                let bodies =
                    rules.iter().flat_map(|&rule| variants(&grammar[rule].body)).filter(|body| !body.is_empty());
                pending
                    .extend(bodies.map(|body| (window.0, [&window.1[..side], &body, &window.1[side + 1..]].concat())));
            }
        }
    }
    (firsts, pairs)
}

fn derives_empty(grammar: &Grammar, symbol: Symbol, depth: usize) -> bool {
    let rules = symbol.nonterminal().filter(|_| depth > 0).map_or(&[][..], |head| grammar.alternatives(head));
    rules.iter().any(|&rule| grammar[rule].body.iter().all(|&it| derives_empty(grammar, it, depth - 1)))
}

/// What a leftmost derivation derives, if it is one.
pub fn derived(grammar: &Grammar, rules: &[RuleId]) -> Option<Vec<Terminal>> {
    let mut form = vec![Symbol::from(grammar.start())];
    for &rule in rules {
        let at = form
            .iter()
            .position(|it| it.nonterminal().is_some())
            .filter(|&at| form[at] == grammar[rule].head.into())?;
        form.splice(at..=at, grammar[rule].body.iter().copied());
    }
    form.into_iter().map(|it| if let Symbol::Terminal(terminal) = it { Some(terminal) } else { None }).collect()
}

pub fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let above = std::mem::replace(&mut row, vec![i + 1]);
        b.bytes()
            .enumerate()
            .for_each(|(j, y)| row.push((above[j] + usize::from(x != y)).min(above[j + 1] + 1).min(row[j] + 1)));
    }
    row[b.len()]
}
