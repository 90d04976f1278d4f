//! `parser/minic.grammar` is the one statement of the syntax. These tests hold the hand-written parser to it.

use std::collections::BTreeSet;

use fastrand::Rng;
use minic::grammar::{Analysis, Grammar, ReadOptions, Terminal, parse};
use minic_bench::sentences;
use minic_lexer::TokenKind;

fn grammar() -> Grammar {
    minic::grammar::read(minic::GRAMMAR, &ReadOptions::default()).unwrap().grammar
}

#[test]
fn it_is_ll1_but_for_the_dangling_else() {
    let grammar = grammar();
    let analysis = Analysis::new(&grammar);
    let cells: Vec<_> =
        analysis.conflicts().iter().map(|it| (grammar.name(it.nonterminal), grammar.name(it.terminal))).collect();
    assert_eq!(cells, [("Else", "else")]);
    assert_eq!((analysis.unreachable(), analysis.unproductive()), (vec![], vec![]));
}

/// The workbench's table parser, the hand-written parser and recovery's automaton.
#[test]
fn all_three_parsers_accept_the_same_token_strings() {
    let grammar = grammar();
    let (analysis, mut rng, mut used) = (Analysis::new(&grammar), Rng::with_seed(1), BTreeSet::new());
    let mut options = parse::Options::default();
    (options.prefer_first, options.no_trace) = (true, true);
    let verdict_of_all = |terminals: &[Terminal]| {
        let names = Vec::from_iter(terminals.iter().map(|&it| grammar.name(it)));
        let source = sentences::spell(names.iter().copied());
        let is_accepted = parse::run(&analysis, &terminals.iter().copied().collect(), &options).unwrap().is_accepted();
        // A label may have the name of a type, and its token is then an `id`.
        if is_accepted || !names.windows(2).any(|pair| pair == ["type_name", ":"]) {
            assert_eq!(minic::check_syntax(&source).is_empty(), is_accepted, "{source}");
        }
        let kind = |&terminal: &Terminal| {
            TokenKind::ALL
                .iter()
                .copied()
                .find(|&kind| minic_syntax::terminal_name(kind) == Some(grammar.name(terminal)))
        };
        assert_eq!(minic_recovery::is_sentence(terminals.iter().map(|it| kind(it).unwrap())), is_accepted, "{source}");
        is_accepted
    };
    let mut verdicts = [0, 0];
    for round in 0..40_000 {
        let covered = used.len();
        let sentence = sentences::derive(&analysis, &mut rng, &mut used);
        // Some rules are rare. After the first rounds, only a sentence with a new one is worth its time.
        if round >= 1_500 && used.len() == covered {
            if covered == grammar.rules().len() {
                break;
            }
            continue;
        }
        assert!(verdict_of_all(&sentence));
        for _ in 0..3 * usize::from(!sentence.is_empty()) {
            let (mut mutant, at) = (sentence.clone(), rng.usize(..sentence.len()));
            let new = rng.choice(grammar.terminals()).filter(|_| rng.u8(..3) > 0);
            mutant.splice(at..at + usize::from(new.is_none() || rng.bool()), new);
            verdicts[usize::from(verdict_of_all(&mutant))] += 1;
        }
    }
    assert_eq!(used.len(), grammar.rules().len(), "every rule is covered");
    assert!(verdicts.iter().all(|&mutants| mutants > 100), "{verdicts:?}");
}
