//! What lies below each node.

use crate::{
    Declarator, Expr, FullType, Initializer, Item, Measured, Node, Signature, Specifier, Step, StepKind, Stmt,
};

impl<'a> Node<'a> {
    /// The children, in source order.
    pub fn children(self) -> Vec<Self> {
        match self {
            Self::Program(program) => items(program.items),
            Self::Item(Item::Define(node)) => {
                [Self::Name(node.name)].into_iter().chain(node.value.map(Self::Expr)).collect()
            }
            Self::Item(Item::Macro(node)) => {
                let names = [node.name].into_iter().chain(node.parameters.iter().copied());
                names.map(Self::Name).chain(node.value.map(Self::Expr)).collect()
            }
            Self::Item(Item::Undef(node)) => vec![Self::Name(node.name)],
            Self::Item(Item::Statement(statement)) => statement_children(statement),
            Self::Expr(expr) => expr_children(expr),
            Self::Item(Item::Declaration(node)) | Self::Field(node) => {
                node.specifiers.iter().map(Self::Specifier).chain(node.variables.iter().map(Self::Variable)).collect()
            }
            Self::Item(Item::Prototype(node)) => signature(&node.signature).collect(),
            Self::Item(Item::Function(node)) => {
                signature(&node.signature).chain([Stmt::Block(&node.body).into()]).collect()
            }
            Self::Variable(node) => declarator(node.declarator).chain(node.initializer.map(Self::from)).collect(),
            Self::Parameter(&node) => full_type(node).collect(),
            Self::Specifier(Specifier::Struct(node)) => {
                node.tag.map(Self::Name).into_iter().chain(node.fields.iter().map(Self::Field)).collect()
            }
            Self::Specifier(Specifier::Enum(node)) => {
                node.tag.map(Self::Name).into_iter().chain(node.constants.iter().map(Self::Enumerator)).collect()
            }
            Self::Enumerator(node) => [Self::Name(node.name)].into_iter().chain(node.value.map(Self::Expr)).collect(),
            Self::Label(node) => node.value.map(Self::Expr).into_iter().collect(),
            Self::Size(node) => node.length.map(Self::Expr).into_iter().collect(),
            Self::List(node) => node.values.iter().copied().map(Self::from).collect(),
            Self::Step(expr) | Self::Condition(expr) => vec![Self::Expr(expr)],
            Self::Selector(step) => match step.kind {
                StepKind::Index(index) => vec![Self::Expr(index)],
                StepKind::Dot(name) | StepKind::Arrow(name) => vec![Self::Name(name)],
                StepKind::Change(_) => Vec::new(),
            },
            Self::Branch(node) => vec![Self::Expr(node.condition), node.body.into()],
            Self::Else(statement) => vec![statement.into()],
            Self::Item(Item::Include(_))
            | Self::Specifier(Specifier::Keyword(..) | Specifier::Name(_) | Specifier::Error(_))
            | Self::Name(_)
            | Self::Operator(..)
            | Self::Pointer(_) => Vec::new(),
        }
    }
}

impl<'a> From<Initializer<'a>> for Node<'a> {
    fn from(initializer: Initializer<'a>) -> Self {
        match initializer {
            Initializer::Expr(expr) => Self::Expr(expr),
            Initializer::List(list) => Self::List(list),
        }
    }
}

fn items<'a>(items: &[Item<'a>]) -> Vec<Node<'a>> {
    items.iter().copied().map(Node::Item).collect()
}

fn declarator(node: Declarator<'_>) -> impl Iterator<Item = Node<'_>> {
    node.pointers.iter().map(Node::Pointer).chain(node.name.map(Node::Name)).chain(node.sizes.iter().map(Node::Size))
}

fn full_type(node: FullType<'_>) -> impl Iterator<Item = Node<'_>> {
    node.specifiers.iter().map(Node::Specifier).chain(declarator(node.declarator))
}

fn signature<'a>(node: &Signature<'a>) -> impl Iterator<Item = Node<'a>> {
    let ellipsis = node.ellipsis.map(|span| Node::Operator(span, "..."));
    full_type(node.head).chain(node.parameters.iter().map(Node::Parameter)).chain(ellipsis)
}

fn statement_children(statement: Stmt<'_>) -> Vec<Node<'_>> {
    match statement {
        Stmt::Block(node) => items(node.items),
        Stmt::Expression(node) => vec![Node::Expr(node.expr)],
        Stmt::If(node) => node.branches.iter().map(Node::Branch).chain(node.otherwise.map(Node::Else)).collect(),
        Stmt::While(node) => vec![Node::Expr(node.condition), node.body.into()],
        Stmt::DoWhile(node) => vec![node.body.into(), Node::Expr(node.condition)],
        Stmt::For(node) => {
            let header = [Some(Node::Item(node.init)), node.condition.map(Node::Condition), node.step.map(Node::Step)];
            header.into_iter().flatten().chain([node.body.into()]).collect()
        }
        Stmt::Return(node) => node.value.map(Node::Expr).into_iter().collect(),
        Stmt::Switch(node) => vec![Node::Expr(node.value), node.body.into()],
        Stmt::Labelled(node) => node.labels.iter().map(Node::Label).chain([node.body.into()]).collect(),
        Stmt::Empty(_) | Stmt::Break(_) | Stmt::Continue(_) => Vec::new(),
    }
}

fn expr_children<'a>(expr: Expr<'a>) -> Vec<Node<'a>> {
    macro_rules! operator {
        ($operator:expr) => {
            Node::Operator($operator.span, $operator.kind.spelling())
        };
    }
    match expr {
        Expr::Assignment(node) => {
            let targets = node.targets.iter().flat_map(|target| [Node::Expr(target.place), operator!(target.operator)]);
            targets.chain([Node::Expr(node.value)]).collect()
        }
        Expr::Conditional(node) => {
            let arms = node.arms.iter().flat_map(|arm| [arm.condition, arm.value]);
            arms.chain([node.otherwise]).map(Node::Expr).collect()
        }
        Expr::Binary(node) => {
            let rest = node.rest.iter().flat_map(|step| [operator!(step.operator), Node::Expr(step.operand)]);
            [Node::Expr(node.first)].into_iter().chain(rest).collect()
        }
        Expr::Prefix(node) => vec![operator!(node.operator), Node::Expr(node.operand)],
        Expr::Call(node) => {
            [Node::Name(node.callee)].into_iter().chain(node.arguments.iter().copied().map(Node::Expr)).collect()
        }
        Expr::Group(node) => vec![Node::Expr(node.inner)],
        Expr::SizeOf(node) => match node.operand {
            Measured::Expr(operand) => vec![Node::Expr(operand)],
            Measured::Type(&ty) => full_type(ty).collect(),
        },
        Expr::Sequence(node) => node.parts.iter().copied().map(Node::Expr).collect(),
        Expr::Cast(node) => full_type(node.ty).chain([Node::Expr(node.operand)]).collect(),
        Expr::Postfix(node) => {
            let step = |&step: &Step<'a>| match step.kind {
                StepKind::Change(operator) => Node::Operator(step.span, operator.spelling()),
                _ => Node::Selector(step),
            };
            [Node::Expr(node.operand)].into_iter().chain(node.steps.iter().map(step)).collect()
        }
        Expr::Name(_) | Expr::Integer(_) | Expr::Float(_) | Expr::Character(_) | Expr::Strings(_) | Expr::Error(_) => {
            Vec::new()
        }
    }
}
