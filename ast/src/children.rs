//! What lies below each node.

use crate::{Declarator, Expr, Forms, FullType, GeneralDeclaration, GeneralFunction, Initializer, Item, Measured};
use crate::{Node, Specifier, Specifiers, StepKind, Stmt};

impl<'a> Node<'a> {
    /// The children, in source order.
    pub fn children(self) -> Vec<Self> {
        match self {
            Self::Program(program) => items(program.items),
            Self::Item(item @ (Item::Declaration(_) | Item::GeneralDeclaration(_))) => {
                item.as_declaration().iter().flat_map(declaration).collect()
            }
            Self::Item(item @ (Item::Prototype(_) | Item::Function(_) | Item::GeneralFunction(_))) => function(item),
            Self::Item(Item::Include(_)) => Vec::new(),
            Self::Item(Item::Define(node)) => {
                [Self::Name(node.name)].into_iter().chain(node.value.map(Self::Expr)).collect()
            }
            Self::Item(Item::Statement(statement)) => statement_children(statement),
            Self::Expr(expr) => expr_children(expr),
            Self::Variable(node) => {
                [Self::Name(node.name)].into_iter().chain(node.initializer.map(Self::Expr)).collect()
            }
            Self::GeneralVariable(node) => {
                declarator(node.declarator).chain(node.initializer.map(Self::from)).collect()
            }
            Self::Parameter(&node) => full_type(node.into()).collect(),
            Self::GeneralParameter(&node) => full_type(node).collect(),
            Self::Field(node) => declaration(node),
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
            Self::Type(_) | Self::Name(_) | Self::Operator(..) | Self::Specifier(_) | Self::Pointer(_) => Vec::new(),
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

fn specifiers(specifiers: Specifiers<'_>) -> impl Iterator<Item = Node<'_>> {
    specifiers.iter().map(|word| word.plain().map_or(Node::Specifier(word), Node::Type))
}

fn declarator(node: Declarator<'_>) -> impl Iterator<Item = Node<'_>> {
    node.pointers.iter().map(Node::Pointer).chain(node.name.map(Node::Name)).chain(node.sizes.iter().map(Node::Size))
}

fn full_type(node: FullType<'_>) -> impl Iterator<Item = Node<'_>> {
    specifiers(node.specifiers).chain(declarator(node.declarator))
}

fn declaration<'a>(node: &GeneralDeclaration<'a>) -> Vec<Node<'a>> {
    let words = specifiers(node.specifiers);
    match node.variables {
        Forms::Plain(variables) => words.chain(variables.iter().map(Node::Variable)).collect(),
        Forms::General(variables) => words.chain(variables.iter().map(Node::GeneralVariable)).collect(),
    }
}

fn function(item: Item<'_>) -> Vec<Node<'_>> {
    let Some(GeneralFunction { signature, .. }) = item.as_function() else { return Vec::new() };
    let mut children: Vec<Node<'_>> = full_type(signature.head).collect();
    match signature.parameters {
        Forms::Plain(parameters) => children.extend(parameters.iter().map(Node::Parameter)),
        Forms::General(parameters) => children.extend(parameters.iter().map(Node::GeneralParameter)),
    }
    children.extend(signature.ellipsis.map(|span| Node::Operator(span, "...")));
    let body = match item {
        Item::Function(function) => Some(&function.body),
        Item::GeneralFunction(function) => function.body.as_ref(),
        _ => None,
    };
    children.extend(body.map(|body| Node::from(Stmt::Block(body))));
    children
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
        Expr::Postfix(node) => {
            [Node::Expr(node.operand)].into_iter().chain(node.operators.iter().map(|each| operator!(each))).collect()
        }
        Expr::Cast(node) => vec![Node::Type(node.ty), Node::Expr(node.operand)],
        Expr::Call(node) => {
            [Node::Name(node.callee)].into_iter().chain(node.arguments.iter().copied().map(Node::Expr)).collect()
        }
        Expr::Group(node) => vec![Node::Expr(node.inner)],
        Expr::Access(node) => {
            let step = |step: crate::Step<'a>| step.plain().map_or(Node::Selector(step), |change| operator!(change));
            [Node::Expr(node.operand)].into_iter().chain(node.steps.iter().map(step)).collect()
        }
        Expr::GeneralCast(node) => full_type(node.ty).chain([Node::Expr(node.operand)]).collect(),
        Expr::SizeOf(node) => match node.operand {
            Measured::Expr(operand) => vec![Node::Expr(operand)],
            Measured::Type(&ty) => full_type(ty).collect(),
        },
        Expr::Sequence(node) => node.parts.iter().copied().map(Node::Expr).collect(),
        Expr::Name(_) | Expr::Integer(_) | Expr::Float(_) | Expr::Character(_) | Expr::Strings(_) | Expr::Error(_) => {
            Vec::new()
        }
    }
}
