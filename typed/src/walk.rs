//! One view of all the kinds of node, for tools that print the tree or search in it.

use minic_diagnostics::Span;

use crate::types::{Bits, Member, Type};
use crate::{
    Arm, Branch, Case, Constant, DeclarationId, Expr, Function, Initial, Label, Node, NodeKind, Stmt, StmtKind,
};

/// Any part of the tree.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "each is named for its type")]
pub enum Part<'a> {
    Function(&'a Function<'a>),
    Stmt(&'a Stmt<'a>),
    Branch(&'a Branch<'a>),
    Case(&'a Case),
    Initial(&'a Initial<'a>),
    Node(&'a Node<'a>),
    Arm(&'a Arm<'a>),
}

/// The value of one field of a [`Part`].
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "each is named for its type")]
pub enum Field<'a> {
    /// A list. An expression is the list of its nodes, and one that is absent is empty.
    Parts(Vec<Part<'a>>),
    /// The arguments of a call.
    Exprs(&'a [Expr<'a>]),
    Declaration(DeclarationId),
    Declarations(&'a [DeclarationId]),
    Type(Type),
    Member(&'a Member),
    Bits(Option<Bits>),
    Bytes(&'a [u8]),
    Label(Label),
    Operator(&'static str),
    Number(i128),
    Flag(bool),
    /// With its type, which says whether an integer has a sign.
    Constant(Constant, Type),
}

impl<'a> Field<'a> {
    /// The parts that it holds.
    pub fn into_parts(self) -> Vec<Part<'a>> {
        match self {
            Self::Parts(parts) => parts,
            Self::Exprs(exprs) => exprs.iter().flat_map(|expr| expr.0).map(Part::Node).collect(),
            _ => Vec::new(),
        }
    }
}

type Fields<'a> = Vec<(&'static str, Field<'a>)>;

impl<'a> Part<'a> {
    /// The name of its kind, as in the Rust types.
    pub fn title(self) -> &'static str {
        self.described().0
    }

    /// All that it has, by name.
    pub fn fields(self) -> Fields<'a> {
        self.described().1
    }

    /// Its text, unless it is a `Case`.
    pub fn span(self) -> Option<Span> {
        match self {
            Self::Function(function) => Some(function.span),
            Self::Stmt(statement) => Some(statement.span),
            Self::Branch(branch) => Some(branch.span),
            Self::Arm(arm) => Some(arm.condition.span()),
            Self::Initial(initial) => Some(initial.value.span()),
            Self::Node(node) => Some(node.span),
            Self::Case(_) => None,
        }
    }

    fn described(self) -> (&'static str, Fields<'a>) {
        match self {
            Self::Function(Function { declaration, parameters, body, .. }) => (
                "Function",
                vec![
                    ("declaration", Field::Declaration(*declaration)),
                    ("parameters", Field::Declarations(parameters)),
                    ("locals", Field::Declarations(&body.locals)),
                    ("body", list(&body.statements, Part::Stmt)),
                ],
            ),
            Self::Stmt(statement) => of_statement(statement.kind),
            Self::Branch(branch) => {
                ("Branch", vec![("condition", expr(branch.condition)), ("body", list(branch.body, Part::Stmt))])
            }
            Self::Case(case) => {
                ("Case", vec![("value", Field::Number(case.value)), ("label", Field::Label(case.label))])
            }
            Self::Initial(&Initial { offset, bits, value }) => (
                "Initial",
                vec![("offset", Field::Number(offset.into())), ("bits", Field::Bits(bits)), ("value", expr(value))],
            ),
            Self::Arm(arm) => ("Arm", vec![("condition", expr(arm.condition)), ("value", expr(arm.value))]),
            Self::Node(node) => {
                let (title, mut fields) = of_node(node.kind);
                fields.push(("type", Field::Type(node.ty)));
                fields.extend(node.constant.map(|value| ("constant", Field::Constant(value, node.ty))));
                (title, fields)
            }
        }
    }
}

fn of_statement(kind: StmtKind<'_>) -> (&'static str, Fields<'_>) {
    let body = |statements| list(statements, Part::Stmt);
    match kind {
        StmtKind::Expression(value) => ("Expression", vec![("value", expr(value))]),
        StmtKind::Define(id, values) => ("Define", variable(id, values)),
        StmtKind::Block(statements) => ("Block", vec![("body", body(statements))]),
        StmtKind::If(branches, otherwise) => {
            ("If", vec![("branches", list(branches, Part::Branch)), ("otherwise", body(otherwise))])
        }
        StmtKind::Loop(node) => (
            "Loop",
            vec![
                ("tests_first", Field::Flag(node.tests_first)),
                ("next", Field::Label(node.next)),
                ("end", Field::Label(node.end)),
                ("condition", optional(node.condition)),
                ("body", body(node.body)),
                ("step", optional(node.step)),
            ],
        ),
        StmtKind::Switch(node) => (
            "Switch",
            vec![
                ("otherwise", Field::Label(node.otherwise)),
                ("end", Field::Label(node.end)),
                ("value", expr(node.value)),
                ("cases", list(node.cases, Part::Case)),
                ("body", body(node.body)),
            ],
        ),
        StmtKind::Label(label) => ("Label", vec![("label", Field::Label(label))]),
        StmtKind::Jump(label) => ("Jump", vec![("label", Field::Label(label))]),
        StmtKind::Return(value) => ("Return", vec![("value", optional(value))]),
    }
}

fn of_node(kind: NodeKind<'_>) -> (&'static str, Fields<'_>) {
    let operation = |operator: minic_ast::BinaryOp, right| {
        vec![("operator", Field::Operator(operator.spelling())), ("right", expr(right))]
    };
    match kind {
        NodeKind::Constant => ("Constant", vec![]),
        NodeKind::Name(id) => ("Name", vec![("declaration", Field::Declaration(id))]),
        NodeKind::String(bytes) => ("String", vec![("bytes", Field::Bytes(bytes))]),
        NodeKind::Compound(id, values) => ("Compound", variable(id, values)),
        NodeKind::SizeOf(ty, operand) => ("SizeOf", vec![("of", Field::Type(ty)), ("operand", optional(operand))]),
        NodeKind::Conditional(arms, otherwise) => {
            ("Conditional", vec![("arms", list(arms, Part::Arm)), ("otherwise", expr(otherwise))])
        }
        NodeKind::Zero => ("Zero", vec![]),
        NodeKind::RightSide => ("RightSide", vec![]),
        NodeKind::Load => ("Load", vec![]),
        NodeKind::Decay => ("Decay", vec![]),
        NodeKind::AddressOf => ("AddressOf", vec![]),
        NodeKind::Member(member) => ("Member", vec![("member", Field::Member(member))]),
        NodeKind::Change { steps, is_postfix } => {
            ("Change", vec![("is_postfix", Field::Flag(is_postfix)), ("steps", list(steps, Part::Node))])
        }
        NodeKind::Convert { is_cast } => ("Convert", vec![("is_cast", Field::Flag(is_cast))]),
        NodeKind::Dereference => ("Dereference", vec![]),
        NodeKind::Unary(operator) => ("Unary", vec![("operator", Field::Operator(operator.spelling()))]),
        NodeKind::Binary(operator, right, _) => ("Binary", operation(operator, right)),
        NodeKind::Logical(operator, right, _) => ("Logical", operation(operator, right)),
        NodeKind::Offset(operator, right) => ("Offset", operation(operator, right)),
        NodeKind::Difference(right) => ("Difference", vec![("right", expr(right))]),
        NodeKind::Call(arguments) => ("Call", vec![("arguments", Field::Exprs(arguments))]),
        NodeKind::VaArg => ("VaArg", vec![]),
        NodeKind::Assign { place, steps } => {
            ("Assign", vec![("place", expr(place)), ("steps", list(steps, Part::Node))])
        }
        NodeKind::Comma(right) => ("Comma", vec![("right", expr(right))]),
        NodeKind::Group => ("Group", vec![]),
        NodeKind::Error => ("Error", vec![]),
    }
}

fn variable<'a>(id: DeclarationId, values: &'a [Initial<'a>]) -> Fields<'a> {
    vec![("declaration", Field::Declaration(id)), ("values", list(values, Part::Initial))]
}

fn list<'a, T>(elements: &'a [T], as_part: fn(&'a T) -> Part<'a>) -> Field<'a> {
    Field::Parts(elements.iter().map(as_part).collect())
}

fn expr(expr: Expr<'_>) -> Field<'_> {
    list(expr.0, Part::Node)
}

fn optional(value: Option<Expr<'_>>) -> Field<'_> {
    expr(value.unwrap_or(Expr(&[])))
}
