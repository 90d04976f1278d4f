//! What lies below each node.

use crate::*;

impl<'a> Node<'a> {
    /// The children, in source order.
    pub fn children(self) -> Vec<Self> {
        match self {
            Self::Program(program) => items(program.items),
            Self::Item(Item::Statement(statement)) => statement_children(statement),
            Self::Expr(expr) => expr_children(expr),
            Self::Item(Item::Declaration(node)) => match node.as_prototype() {
                Some(signature) => full_type(signature),
                None => node
                    .specifiers
                    .iter()
                    .map(Self::Specifier)
                    .chain(node.variables.iter().map(Self::Variable))
                    .collect(),
            },
            Self::Item(Item::Function(node)) => with(full_type(node.signature), [Stmt::Block(&node.body).into()]),
            Self::Field(node) => {
                node.specifiers.iter().map(Self::Specifier).chain(node.members.iter().map(Self::Member)).collect()
            }
            Self::Variable(node) => with(declarator(node.declarator), node.initializer.map(Self::from)),
            Self::Member(node) => with(declarator(node.declarator), node.width.map(Self::Expr)),
            Self::Grouped(node) => declarator(node.inner),
            Self::Parameter(&node) => full_type(node),
            Self::Specifier(Specifier::Struct(node)) => {
                node.tag.map(Self::Name).into_iter().chain(node.fields.iter().map(Self::Field)).collect()
            }
            Self::Specifier(Specifier::Enum(node)) => {
                node.tag.map(Self::Name).into_iter().chain(node.constants.iter().map(Self::Enumerator)).collect()
            }
            Self::Enumerator(node) => [Self::Name(node.name)].into_iter().chain(node.value.map(Self::Expr)).collect(),
            Self::Label(node) => match node.kind {
                LabelKind::Case(value) => vec![Self::Expr(value)],
                LabelKind::Default => Vec::new(),
                LabelKind::Named(name) => vec![Self::Name(name)],
            },
            Self::Designator(node) => match node.kind {
                DesignatorKind::Index(index) => vec![Self::Expr(index)],
                DesignatorKind::Member(name) => vec![Self::Name(name)],
            },
            Self::Size(node) => node.length.map(Self::Expr).into_iter().collect(),
            Self::List(node) => {
                let element = |element: &Element<'a>| {
                    element.designators.iter().map(Self::Designator).chain([element.value.into()])
                };
                node.values.iter().flat_map(element).collect()
            }
            Self::Step(expr) | Self::Condition(expr) => vec![Self::Expr(expr)],
            Self::Selector(step) => match step.kind {
                StepKind::Index(index) => vec![Self::Expr(index)],
                StepKind::Dot(name) | StepKind::Arrow(name) => vec![Self::Name(name)],
                StepKind::Change(_) => Vec::new(),
            },
            Self::Branch(node) => vec![Self::Expr(node.condition), node.body.into()],
            Self::Else(statement) => vec![statement.into()],
            Self::Specifier(Specifier::Keyword(..) | Specifier::Name(_) | Specifier::Error(_))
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

fn with<'a>(mut nodes: Vec<Node<'a>>, more: impl IntoIterator<Item = Node<'a>>) -> Vec<Node<'a>> {
    nodes.extend(more);
    nodes
}

fn declarator(node: Declarator<'_>) -> Vec<Node<'_>> {
    let core = match node.core {
        Core::Name(name) => Some(Node::Name(name)),
        Core::Group(group) => Some(Node::Grouped(group)),
        Core::Absent => None,
    };
    let head = node.pointers.iter().map(Node::Pointer).chain(core).collect();
    match node.suffix {
        Suffix::Sizes(sizes) => with(head, sizes.iter().map(Node::Size)),
        Suffix::Parameters(Parameters { list, ellipsis, .. }) => {
            with(head, list.iter().map(Node::Parameter).chain(ellipsis.map(|span| Node::Operator(span, "..."))))
        }
    }
}

fn full_type(node: FullType<'_>) -> Vec<Node<'_>> {
    with(node.specifiers.iter().map(Node::Specifier).collect(), declarator(node.declarator))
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
        Stmt::Goto(node) => vec![Node::Name(node.label)],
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
        Expr::Call(node) => [node.callee].iter().chain(node.arguments).copied().map(Node::Expr).collect(),
        Expr::Group(node) => vec![Node::Expr(node.inner)],
        Expr::SizeOf(node) => match node.operand {
            Measured::Expr(operand) => vec![Node::Expr(operand)],
            Measured::Type(&ty) => full_type(ty),
        },
        Expr::Sequence(node) => node.parts.iter().copied().map(Node::Expr).collect(),
        Expr::Cast(node) => with(full_type(node.ty), [Node::Expr(node.operand)]),
        Expr::Compound(node) => with(full_type(node.ty), [Node::List(node.list)]),
        Expr::VaArg(node) => with(vec![Node::Expr(node.list)], full_type(node.ty)),
        Expr::OffsetOf(node) => with(full_type(node.ty), node.path.iter().map(Node::Designator)),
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
