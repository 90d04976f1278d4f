//! Lexing, parsing and checking, in bytes and in lines a second.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, Throughput};
use minic::Arena;
use minic::lexer::TokenKind;
use minic_bench::{Shape, Style, generate};

fn main() {
    let mut criterion = Criterion::default().sample_size(20).warm_up_time(Duration::from_secs(1)).configure_from_args();
    for (name, shape, bytes) in [
        ("mixed", Shape::Mixed, 20_000_000),
        ("assignments", Shape::Assignments, 2_000_000),
        ("declarations", Shape::Declarations, 2_000_000),
        ("prototypes", Shape::Prototypes, 2_000_000),
    ] {
        measure(&mut criterion, name, &generate(shape, Style::COMMON, bytes, 1));
    }
    criterion.final_summary();
}

fn measure(criterion: &mut Criterion, name: &str, source: &str) {
    assert_eq!(minic::check(source), [], "a benchmark must not measure recovery by mistake");
    let mut group = criterion.benchmark_group(name);
    // An "element" is a line.
    group.throughput(Throughput::ElementsAndBytes {
        elements: source.lines().count() as u64,
        bytes: source.len() as u64,
    });
    group.bench_function("bare logos", |bencher| {
        bencher.iter(|| logos::Lexer::<TokenKind>::new(source).map(black_box).count())
    });
    group.bench_function("lex", |bencher| bencher.iter(|| minic::lexer::Lexer::new(source).map(black_box).count()));
    group.bench_function("parse, new arena", |bencher| {
        bencher.iter(|| minic::parse(&Arena::new(), source).program.items.len())
    });
    group.bench_function("parse, reused arena", |bencher| {
        let mut arena = Arena::new();
        bencher.iter(|| {
            arena.reset();
            minic::parse(&arena, source).program.items.len()
        });
    });
    group.bench_function("parse item by item", |bencher| bencher.iter(|| minic::check_syntax(source)));
    group.bench_function("check", |bencher| bencher.iter(|| minic::check(source)));
    #[cfg(feature = "peers")]
    group.bench_function("tree-sitter-c", |bencher| {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&tree_sitter_c::LANGUAGE.into()).expect("the grammar fits the runtime");
        bencher.iter(|| parser.parse(source, None));
    });
    group.finish();
}
