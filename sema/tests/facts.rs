//! What the checker hands over.

use minic::TypeShape;
use minic::ast::{Expr, Node};

const SOURCE: &str = "#include <string.h>
typedef struct { char name[8]; double mark; } Student;
int size;
double f(const Student *s, int size) { int lost = ; size++; return s->mark + strlen(s[size].name); }";

#[test]
fn each_name_has_its_declaration_and_each_expression_its_type_in_broken_code_too() {
    let (diagnostics, facts) = minic::check_with_facts(SOURCE);
    assert_eq!(diagnostics, minic::check(SOURCE));
    let arena = minic::Arena::new();
    let nodes: Vec<Node<'_>> = Node::Program(minic::parse(&arena, SOURCE).program).walk().nodes().collect();

    let declared = |node: &Node<'_>| match *node {
        Node::Expr(Expr::Name(&name)) | Node::Name(name) => {
            Some((name.text(SOURCE), facts.declaration(name)?.start as usize))
        }
        _ => None,
    };
    let at = |text| SOURCE.find(text).unwrap();
    let (s, size) = (("s", at("s, int")), ("size", at("size) {")));
    let expected = [size, s, ("mark", at("mark")), ("strlen", at("string.h")), s, size, ("name", at("name"))];
    assert_eq!(nodes.iter().filter_map(declared).collect::<Vec<_>>(), expected);

    let typed = |node: &Node<'_>| match *node {
        Node::Expr(expr) => Some((expr.span().text(SOURCE), facts.type_of(expr)?)),
        _ => None,
    };
    let types: Vec<_> = nodes.iter().filter_map(typed).collect();
    let spelt: Vec<String> = types.iter().map(|(text, ty)| format!("{text}: {ty}")).collect();
    assert_eq!(
        spelt,
        [
            "8: int",
            "size++: int",
            "size: int",
            "s->mark + strlen(s[size].name): double",
            "s->mark: const double",
            "s: const Student *",
            "strlen(s[size].name): unsigned long",
            "strlen: unsigned long (const char *)",
            "s[size].name: const char[8]",
            "s: const Student *",
            "size: int",
        ]
    );
    assert!(matches!(types[5].1.shape(), TypeShape::Pointer(student) if student.bytes() == Some(16)));
}
