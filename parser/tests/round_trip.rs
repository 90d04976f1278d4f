//! A tree that is printed with as few parentheses as it needs parses to the same tree.

use minic_ast::{Expr, Item, Node, Stmt};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// A tree as its source text and as the outline that [`outline`] should find, and how tightly its root binds.
#[derive(Clone, Debug)]
struct Printed {
    text: String,
    outline: String,
    binds: usize,
}

const LADDER: &[&[&str]] = &[
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const UNARY: usize = 12;

impl Printed {
    fn new(text: String, outline: String, binds: usize) -> Self {
        Self { text, outline, binds }
    }

    /// In parentheses only where the grammar needs them.
    fn operand(&self, binds: usize) -> String {
        if self.binds < binds { format!("({})", self.text) } else { self.text.clone() }
    }
}

/// Textbook trees: every operator has a node of its own.
fn expression() -> impl Strategy<Value = Printed> {
    let leaf = select(&["a", "año", "42", "0x2A", "1.5f", "7ul", "'c'", "\"s\""][..])
        .prop_map(|it| Printed::new(it.into(), it.into(), UNARY + 1));
    leaf.prop_recursive(5, 32, 3, |inner| {
        let operator = (0..LADDER.len()).prop_flat_map(|rung| (Just(rung + 2), select(LADDER[rung])));
        prop_oneof![
            4 => (inner.clone(), operator, inner.clone()).prop_map(|(a, (binds, op), b)| {
                let text = format!("{} {op} {}", a.operand(binds), b.operand(binds + 1));
                Printed::new(text, format!("[{} {op} {}]", a.outline, b.outline), binds)
            }),
            1 => (inner.clone(), select(&["=", "+=", ">>="][..]), inner.clone()).prop_map(|(a, op, b)| {
                Printed::new(format!("{} {op} {}", a.operand(1), b.text), format!("[{} {op} {}]", a.outline, b.outline), 0)
            }),
            1 => [inner.clone(), inner.clone(), inner.clone()].prop_map(|[a, b, c]| {
                let text = format!("{} ? {} : {}", a.operand(2), b.text, c.operand(1));
                Printed::new(text, format!("[{} ? {} : {}]", a.outline, b.outline, c.outline), 1)
            }),
            1 => (select(&["-", "!", "~", "++", "(int)", "*", "&", "(char)"][..]), inner.clone()).prop_map(|(op, a)| {
                Printed::new(format!("{op} {}", a.operand(UNARY)), format!("[{} {}]", op.trim_matches(['(', ')']), a.outline), UNARY)
            }),
            1 => [inner.clone(), inner.clone()].prop_map(|[a, b]| {
                Printed::new(format!("({})[{}].m->n", a.text, b.text), format!("[{} [{}] [m] [n]]", a.outline, b.outline), UNARY + 1)
            }),
            1 => [inner.clone(), inner.clone()].prop_map(|[a, b]| {
                Printed::new(format!("sizeof ({}, {})", a.text, b.text), format!("[[{} {}]]", a.outline, b.outline), UNARY)
            }),
            1 => [inner.clone(), inner].prop_map(|[a, b]| {
                Printed::new(format!("f({}, {})--", a.text, b.text), format!("[[f {} {}] --]", a.outline, b.outline), UNARY + 1)
            }),
        ]
    })
}

fn statement() -> impl Strategy<Value = Printed> {
    let around = |before: &'static str| {
        expression().prop_map(move |it| Printed::new(format!("{before} {};", it.text), format!("[{}]", it.outline), 0))
    };
    prop_oneof![around(""), around("return")].prop_recursive(3, 8, 2, |inner| {
        (expression(), inner.clone(), inner, 0..6).prop_map(|(test, a, b, form)| {
            let (text, outline) = match form {
                0 => (format!("while ({}) {}", test.text, a.text), format!("[{} {}]", test.outline, a.outline)),
                1 => (format!("do {} while ({});", a.text, test.text), format!("[{} {}]", a.outline, test.outline)),
                2 => (
                    format!("{{ int v = {}; {} }}", test.text, b.text),
                    format!("[[int [v {}]] {}]", test.outline, b.outline),
                ),
                3 => (
                    format!("switch ({}) {{ case 1: default: {} }}", test.text, a.text),
                    format!("[{} [[[1]  {}]]]", test.outline, a.outline),
                ),
                4 => (
                    format!("{{ struct s {{ char *c; }} v[2] = {{{}, {{1}}}}; {} }}", test.text, b.text),
                    format!("[[[s [char [* c]]] [v [2] [{} [1]]]] {}]", test.outline, b.outline),
                ),
                _ => (
                    format!("if ({}) {} else {}", test.text, a.text, b.text),
                    format!("[{} {} else {}]", test.outline, a.outline, b.outline),
                ),
            };
            Printed::new(text, outline, 0)
        })
    })
}

/// Unfolds each chain the way that its documentation says it applies.
fn outline(node: Node<'_>, source: &str) -> String {
    let parts: Vec<String> = node.children().into_iter().map(|child| outline(child, source)).collect();
    let Some((last, most)) = parts.split_last() else { return node.text(source).unwrap_or_default().to_owned() };
    match node {
        Node::Expr(Expr::Binary(_)) => {
            parts[1..].chunks(2).fold(parts[0].clone(), |left, it| format!("[{left} {} {}]", it[0], it[1]))
        }
        Node::Expr(Expr::Assignment(_)) => {
            most.chunks(2).rfold(last.clone(), |right, it| format!("[{} {} {right}]", it[0], it[1]))
        }
        Node::Expr(Expr::Conditional(_)) => {
            most.chunks(2).rfold(last.clone(), |rest, it| format!("[{} ? {} : {rest}]", it[0], it[1]))
        }
        Node::Item(Item::Statement(Stmt::If(_))) => {
            most.iter().rfold(last.clone(), |rest, it| format!("[{it} else {rest}]"))
        }
        Node::Expr(Expr::Group(_)) | Node::Program(_) | Node::Else(_) | Node::Branch(_) => parts.join(" "),
        _ => format!("[{}]", parts.join(" ")),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_printed_tree_parses_to_itself(tree in statement()) {
        let arena = minic::Arena::new();
        let parsed = minic::parse(&arena, &tree.text);
        prop_assert_eq!(parsed.errors, []);
        prop_assert_eq!(outline(Node::Program(parsed.program), &tree.text), tree.outline);
    }
}
