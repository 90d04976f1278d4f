//! Lexing, parsing and checking, in bytes and in lines a second. `MINIC_BENCH` names a file or a folder to measure.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Duration;

use criterion::{Criterion, Throughput};
use minic::diagnostics::count;
use minic::lexer::{Lexer, TokenKind};
use minic::{Arena, Depth, Unit};
use minic_bench::{Shape, Style, generate, own_programs};

fn main() -> ExitCode {
    let mut criterion = Criterion::default().sample_size(20).warm_up_time(Duration::from_secs(1)).configure_from_args();
    println!("Each result is also in \"elem/s\", which are lines a second.\n");
    match own_programs::chosen().map(|path| (own_programs::read(&path), path)) {
        Some((Ok(units), path)) => {
            measure_own(&mut criterion, &path.file_name().unwrap_or(path.as_os_str()).to_string_lossy(), &units)
        }
        Some((Err(message), _)) => {
            eprintln!("error: MINIC_BENCH: {message}");
            return ExitCode::FAILURE;
        }
        None => {
            for (name, shape, bytes) in [
                ("mixed", Shape::Mixed, 20_000_000),
                ("assignments", Shape::Assignments, 2_000_000),
                ("declarations", Shape::Declarations, 2_000_000),
                ("prototypes", Shape::Prototypes, 2_000_000),
            ] {
                measure(&mut criterion, name, &generate(shape, Style::COMMON, bytes, 1));
            }
        }
    }
    criterion.final_summary();
    ExitCode::SUCCESS
}

/// A program's own headers count as a part of its text. No file is read while the clock runs.
fn measure_own(criterion: &mut Criterion, name: &str, units: &[Unit<'_>]) {
    let texts = || units.iter().map(Unit::parsed_text);
    let (bytes, lines) = (texts().map(str::len).sum::<usize>(), texts().flat_map(str::lines).count());
    let broken = units.iter().filter(|unit| unit.check_up_to(Depth::Everything, 0).errors > 0).count();
    println!("{name}: {}, {lines} lines, {bytes} bytes", count(units.len(), "program"));
    if broken > 0 {
        println!("There are errors in {}, so the times include recovery.", count(broken, "program"));
    }
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::ElementsAndBytes { elements: lines as u64, bytes: bytes as u64 });
    group.bench_function("lex", |bencher| bencher.iter(|| texts().flat_map(Lexer::new).map(black_box).count()));
    group.bench_function("parse", |bencher| {
        bencher.iter(|| units.iter().map(|unit| unit.parse_tree(&Arena::new()).items.len()).sum::<usize>())
    });
    group.bench_function("check", |bencher| {
        bencher.iter(|| units.iter().map(|unit| unit.check_up_to(Depth::Everything, usize::MAX).errors).sum::<usize>())
    });
    group.finish();
}

fn measure(criterion: &mut Criterion, name: &str, source: &str) {
    assert_eq!(minic::check(source), [], "a benchmark must not measure recovery by mistake");
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::ElementsAndBytes {
        elements: source.lines().count() as u64,
        bytes: source.len() as u64,
    });
    group.bench_function("bare logos", |bencher| {
        bencher.iter(|| logos::Lexer::<TokenKind>::new(source).map(black_box).count())
    });
    group.bench_function("lex", |bencher| bencher.iter(|| Lexer::new(source).map(black_box).count()));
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
