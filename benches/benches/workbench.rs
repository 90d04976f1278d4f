//! The workbench on large grammars and long sentences.

use std::time::Duration;

use criterion::{Criterion, Throughput};
use fastrand::Rng;
use minic::grammar::{Analysis, Grammar, ReadOptions, Sentence, parse, read};

fn main() {
    if minic_bench::own_programs::chosen().is_some() {
        return;
    }
    let mut criterion = Criterion::default().sample_size(10).warm_up_time(Duration::from_secs(1)).configure_from_args();
    sets_and_table(&mut criterion);
    long_sentences(&mut criterion);
    criterion.final_summary();
}

fn grammar(text: &str) -> Grammar {
    read(text, &ReadOptions::default()).expect("the grammar is well formed").grammar
}

/// From the text to every entry of the table.
fn sets_and_table(criterion: &mut Criterion) {
    // Each pass of the textbook algorithm would move one terminal one step along this chain.
    let chain: String = (0..2_500).map(|n| format!("N{n} -> N{} x | t{n}\n", n + 1)).collect();
    let mut rng = Rng::with_seed(1);
    let mut symbol = move || if rng.bool() { format!("N{}", rng.u16(..1_250)) } else { format!("t{}", rng.u16(..500)) };
    let random: String = (0..5_000)
        .map(|n| format!("N{} -> {}\n", n / 4, (0..n % 5).map(|_| symbol()).collect::<Vec<_>>().join(" ")))
        .collect();
    for (name, text) in [("chain", chain), ("random", random)] {
        criterion.bench_function(&format!("sets and table of 5,000 rules/{name}"), |bencher| {
            bencher.iter(|| {
                let grammar = grammar(&text);
                let analysis = Analysis::new(&grammar);
                grammar.nonterminals().map(|head| analysis.row(head).len()).sum::<usize>()
            });
        });
    }
}

fn long_sentences(criterion: &mut Criterion) {
    let grammar = grammar(include_str!("../../samples/grammars/expressions.grammar"));
    let analysis = Analysis::new(&grammar);
    let mut group = criterion.benchmark_group("sentence");
    for (name, method) in [("table", parse::Method::Table), ("shift-reduce", parse::Method::ShiftReduce)] {
        let mut options = parse::Options::default();
        (options.method, options.no_trace) = (method, true);
        for tokens in [100_000, 1_000_000] {
            let text = "( id + id * id ) * id + ".repeat(tokens / 10) + "id";
            let parse =
                || parse::run(&analysis, &Sentence::read(&grammar, &text), &options).is_ok_and(|run| run.is_accepted());
            assert!(parse());
            group
                .throughput(Throughput::Elements(tokens as u64))
                .bench_function(format!("{name}/{tokens}"), |bencher| bencher.iter(parse));
        }
    }
    group.finish();
}
