//! What must hold for any mistake, tried on generated programs with mistakes planted in them.

use fastrand::Rng;
use minic::Span;
use minic::ast::{Item, Node};
use minic::diagnostics::{Certainty, Edit, edited};
use minic_bench::faults::swap_word;
use minic_bench::slips::Victim;
use minic_bench::{Shape, Style, generate};

/// A program with one to three mistakes of tokens, characters or names.
fn broken(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let mut program = generate(Shape::Whole, Style::random(rng), 700, seed);
    for _ in 0..rng.u8(1..4) {
        let victim = Victim::new(&program);
        let slip = match rng.u8(..4) {
            0 => victim.character_slip(rng),
            1 => victim.lost_semicolon(rng),
            2 => Some(victim.random_slip(rng)),
            _ => None,
        };
        program = slip.map_or_else(|| swap_word(&program, rng), |slip| victim.with(&[slip]));
    }
    program
}

#[test]
fn appending_comments_or_valid_functions_changes_no_earlier_diagnostic() {
    let function = |number| format!("int appended_{number}(int n) {{\n    return n + {number};\n}}\n");
    let endings =
        ["/* a comment */\n".to_owned(), "// a long comment\n".repeat(4_000), (0..40).map(function).collect()];
    let mut with_errors = 0;
    // A comment that is not closed would take in what is appended.
    for source in (0..300).map(broken).filter(|source| source.rfind("/*") <= source.rfind("*/")) {
        let (source, expected) = (source.clone() + "\n", minic::check(&(source + "\n")));
        with_errors += usize::from(!expected.is_empty());
        for ending in &endings {
            assert_eq!(minic::check(&format!("{source}{ending}")), expected, "{source}");
        }
    }
    assert!(with_errors > 200);
}

/// The statement at `offset`, without the statements inside it.
fn statement_at(source: &str, offset: u32) -> Option<Span> {
    let arena = minic::Arena::new();
    let items = |node: Node<'_>| -> Vec<Span> {
        node.walk().nodes().filter(|node| matches!(node, Node::Item(_))).map(Node::span).collect()
    };
    let nodes = Node::Program(minic::parse(&arena, source).program).walk().nodes();
    let is_around =
        |node: &Node<'_>| matches!(node, Node::Item(item) if Item::span(*item).contains(Span::new(offset, offset + 1)));
    let spans = items(nodes.filter(is_around).last()?);
    Some(Span::new(spans[0].start, spans.get(1).map_or(spans[0].end, |inner| inner.start)))
        .filter(|span| offset < span.end)
}

#[test]
fn a_safe_fix_leaves_its_statement_with_no_error() {
    let mut checked = 0;
    for source in (0..1_200).map(broken) {
        let fixes = minic::check(&source).into_iter().filter_map(|error| error.fix);
        let edits: Vec<Edit> = fixes.filter(|fix| fix.certainty == Certainty::Safe).flat_map(|fix| fix.edits).collect();
        let fixed = edited(&source, &edits);
        let errors: Vec<_> = minic::check(&fixed).into_iter().filter(|found| found.is_error()).collect();
        for (index, edit) in edits.iter().enumerate() {
            let offset = edited(&source[..edit.span.start as usize], &edits[..index]).len() as u32;
            let Some(statement) = statement_at(&fixed, offset) else { continue };
            let left = errors.iter().find(|error| statement.range().contains(&(error.primary.span.start as usize)));
            assert_eq!(left, None, "{source}");
            checked += 1;
        }
    }
    assert!(checked > 400, "{checked}");
}
