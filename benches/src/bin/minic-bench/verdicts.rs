//! Does minic accept what gcc accepts?

use std::collections::BTreeMap;

use fastrand::Rng;
use minic::ast::{Expr, Item, Node};
use minic::{Arena, Code, Diagnostic};
use minic_bench::faults::FAULTS;
use minic_bench::slips::Victim;
use minic_bench::{Shape, Style, faults, generate};

use crate::{Result, peers};

pub fn run(count: usize, shape: Shape, seed: u64) -> Result {
    if !peers::is_installed("gcc") {
        return Err("this comparison needs gcc".into());
    }
    let mut rng = Rng::with_seed(seed);
    let cases: Vec<(&str, String)> = (0..count).map(|number| case(number, shape, &mut rng)).collect();
    let programs: Vec<&str> = cases.iter().map(|(_, program)| program.as_str()).collect();
    let gcc = peers::error_lines("gcc", &["-pedantic-errors"], &programs)?;

    let mut tally: BTreeMap<(&str, &str), usize> = BTreeMap::new();
    let mut disagreements = 0;
    for ((kind, program), gcc) in cases.iter().zip(gcc) {
        let errors: Vec<Diagnostic> = minic::check(program).into_iter().filter(Diagnostic::is_error).collect();
        let outcome = match (errors.is_empty(), gcc.is_empty()) {
            (true, true) => "both accept",
            (false, false) => "both reject",
            _ => listed_difference(program, &errors).unwrap_or_else(|| {
                println!("gcc's error lines: {gcc:?}\nminic's errors: {errors:?}\n{program}");
                disagreements += 1;
                "DISAGREE"
            }),
        };
        *tally.entry((kind, outcome)).or_default() += 1;
    }
    for ((kind, outcome), programs) in tally {
        println!("{programs:>6}  {kind:<20} {outcome}");
    }
    if disagreements > 0 { Err(format!("{disagreements} verdicts differ").into()) } else { Ok(()) }
}

/// Every other program is left valid.
fn case(number: usize, shape: Shape, rng: &mut Rng) -> (&'static str, String) {
    let program = generate(shape, Style::random(rng), rng.usize(500..3_000), rng.u64(..));
    match number % 8 {
        1 | 5 => ("name or type error", faults::plant_fault(&program, &FAULTS[number / 4 % FAULTS.len()], rng)),
        3 => {
            let victim = Victim::new(&program);
            let mut slipped = std::iter::repeat_with(|| victim.with(&[victim.random_slip(rng)]));
            ("syntax error", slipped.find(|text| !minic::check_syntax(text).is_empty()).unwrap_or_default())
        }
        7 => ("swapped word", faults::swap_word(&program, rng)),
        _ => ("valid", program),
    }
}

/// The documented difference from C that explains a verdict of minic's own.
fn listed_difference(program: &str, errors: &[Diagnostic]) -> Option<&'static str> {
    let arena = Arena::new();
    let items = minic::parse(&arena, program).program.items;
    let is_global = |error: &Diagnostic| {
        items.iter().any(|item| item.as_declaration().is_some_and(|it| it.span.contains(error.primary.span)))
    };
    let uses_names =
        |item: Item<'_>| Node::Item(item).walk().nodes().any(|node| matches!(node, Node::Expr(Expr::Name(_))));
    let is_not_c =
        |&item: &Item<'_>| matches!(item, Item::Statement(_)) || item.as_declaration().is_some() && uses_names(item);
    match errors {
        [only] if only.code == Code::NotInMinic => Some("differ as listed: a part of C that minic lacks"),
        _ if minic_preprocessor::Sources::alone(program).is_c() => None,
        [] if items.iter().any(is_not_c) => Some("differ as listed: a top-level statement or initializer"),
        [only] if only.code == Code::FunctionAsValue => Some("differ as listed: a function as a value"),
        [first, ..] if first.code == Code::DeclaredTwice && is_global(first) => {
            Some("differ as listed: a global declared twice")
        }
        _ => None,
    }
}
