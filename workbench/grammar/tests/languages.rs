//! The methods that take any grammar, and the marking of students' work, against brute force on seeded random grammars.

#[expect(dead_code, reason = "the other properties use the rest")]
mod oracle;

use std::collections::BTreeSet;

use minic_grammar::language::{Comparison, End, Side, compare, sentences};
use minic_grammar::lr::{Class, Examples, Table};
use minic_grammar::marking::{Member, Question, mark, solution, worksheet};
use minic_grammar::parse::{self, Action, Chart, Method, Options};
use minic_grammar::rewrite::{Goal, rewrite};
use minic_grammar::{Analysis, Grammar, ReadOptions, Symbol, Terminal, read};
use oracle::{derived, grammars, inputs, language};

fn options(method: Method) -> Options {
    let mut options = Options::default();
    options.method = method;
    options
}

fn spelt(grammar: &Grammar, terminals: &[Terminal]) -> String {
    terminals.iter().map(|&it| grammar.name(it)).collect()
}

#[test]
fn earley_and_cyk_accept_exactly_the_language() {
    let mut second_trees = 0;
    for (text, grammar) in grammars(250) {
        let (analysis, sentences) = (Analysis::new(&grammar), language(&grammar, 4));
        for input in inputs(&grammar, 4) {
            let run = |method| parse::run(&analysis, &input.iter().copied().collect(), &options(method)).unwrap();
            let (earley, is_sentence) = (run(Method::Earley), sentences.contains(&spelt(&grammar, &input)));
            let by_triangle = matches!(run(Method::Cyk).chart, Some(Chart::Cyk(triangle)) if triangle.accepts());
            assert_eq!([earley.is_accepted(), by_triangle], [is_sentence; 2], "{input:?}: {text}");
            for rules in is_sentence.then_some(&earley.derivation).into_iter().chain(&earley.other_derivation) {
                assert_eq!(derived(&grammar, rules).as_ref(), Some(&input), "{text}");
            }
            assert_ne!(earley.other_derivation.as_ref(), Some(&earley.derivation));
            second_trees += usize::from(earley.other_derivation.is_some());
        }
        if let minic_grammar::analysis::Ambiguity::Ambiguous { sentence, .. } = analysis.verdict(1).ambiguity {
            let run = parse::run(&analysis, &sentence.into_iter().collect(), &options(Method::Earley)).unwrap();
            assert!(run.other_derivation.is_some(), "{text}");
        }
    }
    assert!(second_trees > 100, "{second_trees}");
}

#[test]
fn the_normal_form_keeps_the_language() {
    for (text, grammar) in grammars(600) {
        let Ok(normal) = rewrite(&Analysis::new(&grammar), Goal::NormalForm) else {
            assert!(language(&grammar, 5).is_empty(), "{text}");
            continue;
        };
        let normal = read(&normal.grammar.to_plain(), &ReadOptions::default()).unwrap().grammar;
        assert_eq!(language(&normal, 5), language(&grammar, 5), "{text}");
        let is_start_used = normal.rules().any(|(_, rule)| rule.body.contains(&normal.start().into()));
        for (_, rule) in normal.rules() {
            let is_normal = match *rule.body {
                [] => rule.head == normal.start() && !is_start_used,
                [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)] => true,
                _ => false,
            };
            assert!(is_normal, "{rule:?}: {text}");
        }
    }
}

#[test]
fn sentences_come_shortest_first_and_once_each() {
    for (text, grammar) in grammars(500) {
        let listing = sentences(&Analysis::new(&grammar), usize::MAX, 4);
        let listed: Vec<String> = listing.sentences.iter().map(|it| spelt(&grammar, it)).collect();
        assert!(listed.is_sorted_by_key(String::len), "{text}");
        let right = language(&grammar, 4);
        assert_eq!((listed.len(), &listed.into_iter().collect()), (right.len(), &right), "{text}");
        assert!(listing.end == End::Request || language(&grammar, 6) == right, "{text}");
    }
}

#[test]
fn compare_finds_a_shortest_difference() {
    const LENGTH: usize = 5;
    let mut lengths = BTreeSet::new();
    for ((text, first), (other, _)) in grammars(500).zip(grammars(501).skip(1)) {
        // A rule more or a rule less often changes only longer sentences.
        let added = format!("{text}{}\n", other.lines().next().unwrap());
        let dropped = text.trim_end().rsplit_once('\n').map_or(other.as_str(), |(most, _)| most);
        for changed in [&added, dropped] {
            let second = read(changed, &ReadOptions::default()).unwrap().grammar;
            let languages = [&first, &second].map(|it| language(it, LENGTH));
            let shortest = languages[0].symmetric_difference(&languages[1]).map(String::len).min();
            match compare(&Analysis::new(&first), &Analysis::new(&second), 20_000).unwrap() {
                Comparison::Differs(sentence, side) if sentence.len() <= LENGTH => {
                    let has_it = languages.each_ref().map(|it| it.contains(&sentence.concat()));
                    assert_eq!((Some(sentence.len()), has_it), (shortest, [side == Side::First, side == Side::Second]));
                    lengths.insert(sentence.len());
                }
                Comparison::AgreeUpTo(length) => assert!(shortest.is_none_or(|it| it > length), "{text}\n{changed}"),
                _ => assert_eq!(shortest, None, "{text}\n{changed}"),
            }
        }
    }
    assert_eq!(lengths.len(), LENGTH + 1);
}

#[test]
fn a_filled_worksheet_gets_full_marks_and_a_changed_answer_loses_one() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (text, grammar) in grammars(400) {
        let analysis = Analysis::new(&grammar);
        let line = |question: &Question, members: &[Member]| {
            let spell = |member: &Member| match member {
                Member::Symbol(symbol) => grammar.spelling(*symbol).to_owned(),
                Member::Rule(rule) => grammar.spell_rule(*rule),
                _ => "ε".to_owned(),
            };
            let members = members.iter().map(spell).collect::<Vec<_>>().join(", ");
            match question {
                Question::First(symbols) => format!("FIRST({}) = {{ {members} }}\n", grammar.spell(symbols.clone())),
                Question::Follow(head) => format!("SIGUIENTE({}) = {members}\n", grammar.spelling(*head)),
                Question::Predict(rule) => format!("PREDICT({}) = {{{members}}}\n", rule.number()),
                Question::Cell(head, it) => {
                    format!("M[{}, {}] = {members}\n", grammar.spelling(*head), grammar.spelling(*it))
                }
                other => panic!("{other:?}"),
            }
        };
        // Two rules that are written alike cannot be told apart by their text.
        if grammar.rules().map(|(rule, _)| grammar.spell_rule(rule)).collect::<BTreeSet<_>>().len()
            < grammar.rules().len()
        {
            continue;
        }
        let questions = worksheet(&analysis);
        let mut lines: Vec<String> = questions.iter().map(|it| line(it, &solution(&analysis, it))).collect();
        let wrong = |lines: &[String]| {
            let answers = mark(&analysis, &lines.concat());
            assert_eq!(answers.len(), questions.len());
            answers.iter().filter(|it| !it.is_right()).map(|it| it.line).collect::<Vec<_>>()
        };
        assert_eq!(wrong(&lines), [0; 0], "{text}{lines:?}");
        let changed = rng.usize(..lines.len());
        let mut members = solution(&analysis, &questions[changed]);
        if members.pop().is_none() {
            members.push(Member::Empty);
        }
        lines[changed] = line(&questions[changed], &members);
        assert_eq!(wrong(&lines), [changed + 1], "{text}{lines:?}");
    }
}

#[test]
fn each_lr_table_accepts_the_language_and_its_examples_reach_their_conflicts() {
    let (mut tables, mut reached) = (0, 0);
    for (text, grammar) in grammars(300) {
        let (analysis, sentences) = (Analysis::new(&grammar), language(&grammar, 4));
        for class in Class::ALL {
            let (table, mut options) = (Table::new(&analysis, class).unwrap(), options(Method::ShiftReduce));
            (options.table, options.prefer_first) = (class, true);
            let run = |input: &[Terminal]| parse::run(&analysis, &input.iter().copied().collect(), &options);
            let (conflicts, mut examples) = (table.conflicts(), Examples::new(&table));
            if conflicts.is_empty() {
                tables += 1;
                for input in inputs(&grammar, 3) {
                    assert_eq!(
                        run(&input).is_ok_and(|it| it.is_accepted()),
                        sentences.contains(&spelt(&grammar, &input)),
                        "{text}"
                    );
                }
            } else if let ([only], true) = (conflicts.as_slice(), class >= Class::Lalr1) {
                let before = examples.before(only).unwrap();
                let input: Vec<_> =
                    before.iter().copied().chain(Some(only.terminal).filter(|&it| it != grammar.end())).collect();
                let Some(trace) = run(&input).ok().and_then(|it| it.trace) else { continue };
                let is_there = |step: &parse::Step| {
                    let state = step.top.and_then(|top| trace[top].state).map_or(0, |it| it.index());
                    (state, step.position) == (only.state.index(), before.len())
                        && !matches!(step.action, Action::Error(_))
                };
                assert!(trace.steps().iter().any(is_there), "{class:?} {only:?} {before:?}: {text}");
                reached += 1;
            }
        }
    }
    assert!(tables > 300 && reached > 20, "{tables} {reached}");
}
