//! The algorithms against brute force, on seeded random grammars.

mod oracle;

use std::collections::{BTreeSet, HashSet};

use minic_grammar::analysis::{Ambiguity, Example, Lookahead};
use minic_grammar::parse::{self, Method, Options, Recovery, Refusal, Run};
use minic_grammar::rewrite::{self, Goal, rewrite};
use minic_grammar::{Analysis, Grammar, Nonterminal, ReadOptions, Symbol, Terminal, read};
use oracle::{derived, grammars, inputs, language, windows};

fn run(analysis: &Analysis<'_>, input: &[Terminal], method: Method, recovery: Recovery) -> Result<Run, Refusal> {
    let mut options = Options::default();
    (options.method, options.recovery, options.no_trace) = (method, recovery, true);
    options.prefer_first = matches!(recovery, Recovery::Panic | Recovery::Phrase);
    parse::run(analysis, &input.iter().copied().collect(), &options)
}

fn spelt(grammar: &Grammar, terminals: &[Terminal]) -> String {
    terminals.iter().map(|&it| grammar.name(it)).collect()
}

fn is_left_recursive(grammar: &Grammar, head: Nonterminal) -> bool {
    grammar.alternatives(head).iter().any(|&rule| windows(grammar, &grammar[rule].body).0.contains(&Some(head.into())))
}

#[test]
fn the_sets_are_right() {
    for (text, grammar) in grammars(600) {
        let analysis = Analysis::new(&grammar);
        // The textbook's FOLLOW also reads the rules that the start symbol never reaches.
        let mut pairs = windows(&grammar, &[grammar.start().into(), grammar.end().into()]).1;
        grammar.nonterminals().for_each(|head| pairs.extend(windows(&grammar, &[head.into()]).1));
        let rounds = analysis.rounds().unwrap();
        for head in grammar.nonterminals() {
            let firsts = windows(&grammar, &[head.into()]).0;
            let first: BTreeSet<_> = grammar.terminals().filter(|&it| firsts.contains(&Some(it.into()))).collect();
            let follow: BTreeSet<_> =
                grammar.lookaheads().filter(|&it| pairs.contains(&[head.into(), it.into()])).collect();
            assert_eq!(analysis.is_nullable(head), firsts.contains(&None), "{text}");
            assert_eq!(
                (&analysis.first(head).iter().collect(), &analysis.follow(head).iter().collect()),
                (&first, &follow),
                "{text}"
            );
            assert_eq!(analysis.left_recursive().contains(&head), is_left_recursive(&grammar, head), "{text}");
            for (rounds, set) in [(&rounds.first, first), (&rounds.follow, follow)] {
                let added =
                    rounds.iter().flatten().filter(|it| it.nonterminal == head).flat_map(|it| it.terminals.clone());
                assert_eq!(added.collect::<BTreeSet<_>>(), set, "{text}");
            }
        }
    }
}

#[test]
fn a_rewrite_keeps_the_language_and_leaves_no_left_recursion() {
    let mut changed = 0;
    for (text, grammar) in grammars(800) {
        let sentences = language(&grammar, 4);
        for goal in [Goal::Both, Goal::LeftRecursion, Goal::Factoring] {
            let rewritten = match rewrite(&Analysis::new(&grammar), goal) {
                Ok(rewritten) => rewritten,
                Err(refusal) => {
                    assert_eq!((refusal, sentences.len()), (rewrite::Refusal::EmptyLanguage, 0), "{text}");
                    continue;
                }
            };
            changed += usize::from(!rewritten.steps.is_empty());
            let new = read(&rewritten.grammar.to_plain(), &ReadOptions::default()).unwrap().grammar;
            let analysis = Analysis::new(&new);
            assert_eq!(language(&new, 4), sentences, "{text}");
            assert!(goal == Goal::Factoring || analysis.left_recursive().is_empty(), "{text}");
            assert!(goal == Goal::LeftRecursion || analysis.common_prefixes().is_empty(), "{text}");
        }
    }
    assert!(changed > 500, "{changed}");
}

#[test]
fn all_methods_that_apply_agree() {
    let mut applied = [0; 4];
    for (text, grammar) in grammars(500) {
        let (analysis, sentences) = (Analysis::new(&grammar), language(&grammar, 4));
        for input in inputs(&grammar, 4) {
            let mut derivations = HashSet::new();
            for (index, method) in
                [Method::Table, Method::Recursive, Method::ShiftReduce, Method::Backtrack].into_iter().enumerate()
            {
                let Ok(run) = run(&analysis, &input, method, Recovery::None) else { continue };
                applied[index] += 1;
                assert_eq!(
                    run.is_accepted(),
                    sentences.contains(&spelt(&grammar, &input)),
                    "{method:?} on {input:?}: {text}"
                );
                assert!(
                    !run.is_accepted() || derived(&grammar, &run.derivation).as_ref() == Some(&input),
                    "{method:?}: {text}"
                );
                derivations.extend(run.is_accepted().then_some(run.derivation));
            }
            assert!(derivations.len() <= 1, "{text}");
        }
    }
    assert!(applied.iter().all(|&runs| runs > 2_000), "{applied:?}");
}

/// Whether a parser that tries every rule of a cell has `head` on top just before the last terminal of `input`.
fn reaches(analysis: &Analysis<'_>, input: &[Terminal], head: Nonterminal) -> bool {
    let grammar = analysis.grammar();
    let (mut pending, mut seen) =
        (std::collections::VecDeque::from([(0, vec![Symbol::from(grammar.start())])]), HashSet::new());
    while let Some((position, mut stack)) = pending.pop_front() {
        match stack.pop().filter(|&top| stack.len() < 10 && seen.insert((position, top, stack.clone()))) {
            Some(top) if top == head.into() && position + 1 == input.len() => return true,
            Some(Symbol::Nonterminal(top)) => {
                let expand = |rule| (position, stack.iter().chain(grammar[rule].body.iter().rev()).copied().collect());
                pending.extend(analysis.cell(top, input[position]).map(expand));
            }
            Some(top) if top == input[position].into() && position + 1 < input.len() => {
                pending.push_back((position + 1, stack))
            }
            _ => {}
        }
    }
    false
}

#[test]
fn every_conflict_example_reaches_its_conflict() {
    let mut examples = 0;
    for (text, grammar) in grammars(600) {
        let analysis = Analysis::new(&grammar);
        for conflict in analysis.conflicts() {
            let Example::After(matched) = &conflict.example else {
                assert!(!analysis.unreachable().is_empty() || !analysis.unproductive().is_empty(), "{text}");
                continue;
            };
            examples += 1;
            for matched in [matched].into_iter().chain(&conflict.open_choice) {
                assert!(
                    reaches(&analysis, &[matched.as_slice(), &[conflict.terminal]].concat(), conflict.nonterminal),
                    "{conflict:?}: {text}"
                );
            }
        }
    }
    assert!(examples > 500, "{examples}");
}

/// How many leftmost derivations of at most `steps` steps give `input` from `stack`.
fn derivations(grammar: &Grammar, stack: &[Symbol], input: &[Terminal], steps: usize) -> usize {
    match stack.split_first() {
        None => usize::from(input.is_empty()),
        Some((&Symbol::Terminal(top), rest)) if input.first() == Some(&top) => {
            derivations(grammar, rest, &input[1..], steps)
        }
        Some((&Symbol::Nonterminal(top), rest)) if steps > 0 => grammar
            .alternatives(top)
            .iter()
            .map(|&rule| derivations(grammar, &[&grammar[rule].body, rest].concat(), input, steps - 1))
            .sum(),
        _ => 0,
    }
}

#[test]
fn ambiguous_means_two_trees_in_hand_and_unambiguous_none_to_find() {
    let (mut proofs, mut beyond_ll1) = (0, 0);
    for (text, grammar) in grammars(300) {
        let verdict = Analysis::new(&grammar).verdict(3);
        beyond_ll1 += usize::from(matches!(verdict.lookahead, Lookahead::Exactly(2..)));
        if let Ambiguity::Ambiguous { sentence, derivations: [a, b] } = verdict.ambiguity {
            assert!(
                a != b && [a, b].iter().all(|rules| derived(&grammar, rules).as_ref() == Some(&sentence)),
                "{text}"
            );
            proofs += 1;
        } else {
            assert!(
                inputs(&grammar, 3).iter().all(|input| derivations(&grammar, &[grammar.start().into()], input, 6) < 2),
                "{text}"
            );
        }
    }
    assert!(proofs > 30 && beyond_ll1 > 5, "{proofs} {beyond_ll1}");
}

#[test]
fn global_correction_is_minimal() {
    for (text, grammar) in grammars(200) {
        // A sentence of more than six terminals is more than three edits from any of these inputs.
        let (analysis, sentences) = (Analysis::new(&grammar), language(&grammar, 6));
        for input in inputs(&grammar, 3) {
            let written = spelt(&grammar, &input);
            let Ok(run) = run(&analysis, &input, Method::Table, Recovery::Global) else {
                assert!(analysis.is_language_empty(), "{text}");
                continue;
            };
            let repaired = run.repaired.unwrap();
            assert_eq!(derived(&grammar, &run.derivation).as_ref(), Some(&repaired), "{text}");
            assert_eq!(
                oracle::edit_distance(&written, &spelt(&grammar, &repaired)),
                run.errors.len(),
                "{written}: {text}"
            );
            assert!(
                sentences.iter().all(|it| oracle::edit_distance(&written, it) >= run.errors.len()),
                "{written}: {text}"
            );
        }
    }
}

#[test]
fn recovery_terminates_and_leaves_sentences_alone() {
    for (text, grammar) in grammars(500) {
        let (analysis, sentences) = (Analysis::new(&grammar), language(&grammar, 4));
        for (input, recovery) in
            inputs(&grammar, 4).iter().flat_map(|it| [(it, Recovery::Panic), (it, Recovery::Phrase)])
        {
            match run(&analysis, input, Method::Table, recovery) {
                Ok(run) if analysis.is_ll1() => {
                    assert_eq!(run.is_accepted(), sentences.contains(&spelt(&grammar, input)), "{text}")
                }
                Ok(run) => assert!(!run.is_accepted() || run.repaired.as_ref() == Some(input), "{text}"),
                Err(refusal) => assert!(
                    matches!(refusal, Refusal::LeftRecursive(it) if is_left_recursive(&grammar, it)),
                    "{refusal:?}: {text}"
                ),
            }
        }
    }
}
