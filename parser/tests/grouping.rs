//! How operators and `else` group.

use minic_ast::{Expr, Node};

/// The tree, with each inner node in brackets.
fn grouping(source: &str) -> String {
    fn show(node: Node<'_>, source: &str) -> String {
        let parts: Vec<String> = node.children().into_iter().map(|child| show(child, source)).collect();
        match (node, parts.as_slice()) {
            (_, []) => node.text(source).unwrap_or(node.title()).to_owned(),
            (Node::Else(_), [only]) => format!("else {only}"),
            (Node::Expr(Expr::Group(_)) | Node::Program(_), [only]) => only.clone(),
            (_, [only]) if node.title() == "Statement" => only.clone(),
            _ => format!("[{}]", parts.join(" ")),
        }
    }
    let arena = minic::Arena::new();
    let parsed = minic::parse(&arena, source);
    assert_eq!(parsed.errors, []);
    show(Node::Program(parsed.program), source)
}

#[test]
fn precedence_and_associativity() {
    for (source, expected) in [
        ("2+3*4;", "[2 + [3 * 4]]"),
        ("2+3-4;", "[2 + 3 - 4]"),
        ("2*3+4;", "[[2 * 3] + 4]"),
        ("2+3*(4-5);", "[2 + [3 * [4 - 5]]]"),
        ("a = b = 1;", "[a = b = 1]"),
        ("a = b ? c : d ? e : f;", "[a = [b c d e f]]"),
        ("a ? b = 1 : c = 2;", "[[a [b = 1] c] = 2]"),
        ("a||b&&c|d^e&f==g<h<<i+j*k;", "[a || [b && [c | [d ^ [e & [f == [g < [h << [i + [j * k]]]]]]]]]]"),
        ("a*b+c<<d<e==f&g^h|i&&j||k;", "[[[[[[[[[[a * b] + c] << d] < e] == f] & g] ^ h] | i] && j] || k]"),
        ("-a++ * (int) b + 1;", "[[[- [a ++]] * [int b]] + 1]"),
    ] {
        assert_eq!(grouping(source), expected);
    }
}

#[test]
fn an_else_binds_to_the_nearest_if() {
    assert_eq!(grouping("if (a) if (b) c; else d;"), "[[a [[b c] else d]]]");
    assert_eq!(grouping("if (a) b; else if (c) d; else e;"), "[[a b] [c d] else e]");
}
