use minic_diagnostics::Span;

use crate::{Branch, Expr, Item, Name, Parameter, Program, Signature, Stmt, Type, TypeKind, Variable, Walk};

/// Any node, for code that treats them all alike, such as a printer.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Node<'a> {
    /// The root.
    Program(Program<'a>),
    /// A declaration, a prototype, a function or a statement.
    Item(Item<'a>),
    /// An expression.
    Expr(Expr<'a>),
    /// One variable of a declaration.
    Variable(&'a Variable<'a>),
    /// One parameter.
    Parameter(&'a Parameter),
    /// One condition of an `if`, with its body.
    Branch(&'a Branch<'a>),
    /// What follows the last `else` of an `if`.
    Else(Stmt<'a>),
    /// The middle part of a `for` header.
    Condition(Expr<'a>),
    /// The last part of a `for` header.
    Step(Expr<'a>),
    /// A type.
    Type(Type),
    /// A name that is declared or called.
    Name(Name),
    /// An operator, and its spelling.
    Operator(Span, &'static str),
}

impl<'a> Node<'a> {
    /// Enters and leaves this node and all below it, in source order, without recursion.
    pub fn walk(self) -> Walk<'a> {
        Walk::new(self)
    }

    /// From its first token to its last.
    pub fn span(self) -> Span {
        match self {
            Self::Program(node) => node.span,
            Self::Item(node) => node.span(),
            Self::Expr(node) | Self::Condition(node) | Self::Step(node) => node.span(),
            Self::Variable(node) => node.span(),
            Self::Parameter(node) => node.span(),
            Self::Branch(node) => node.span,
            Self::Else(node) => node.span(),
            Self::Type(node) => node.span,
            Self::Name(node) => node.span,
            Self::Operator(span, _) => span,
        }
    }

    /// Whether the node stands for something missing or unreadable.
    pub fn is_error(self) -> bool {
        match self {
            Self::Expr(Expr::Error(_)) => true,
            Self::Type(ty) => ty.kind == TypeKind::Error,
            Self::Name(name) => name.is_missing(),
            _ => false,
        }
    }

    /// A stable name for the kind of node.
    pub fn title(self) -> &'static str {
        match self {
            _ if self.is_error() => "Error",
            Self::Program(_) => "Program",
            Self::Item(Item::Declaration(_)) => "Declaration",
            Self::Item(Item::Prototype(_)) => "Prototype",
            Self::Item(Item::Function(_)) => "Function",
            Self::Item(Item::Statement(statement)) => match statement {
                Stmt::Block(_) => "Block",
                Stmt::Expression(_) => "Statement",
                Stmt::Empty(_) => "Empty",
                Stmt::If(_) => "If",
                Stmt::While(_) => "While",
                Stmt::DoWhile(_) => "DoWhile",
                Stmt::For(_) => "For",
                Stmt::Return(_) => "Return",
                Stmt::Break(_) => "Break",
                Stmt::Continue(_) => "Continue",
            },
            Self::Expr(expr) => match expr {
                Expr::Name(_) => "Name",
                Expr::Integer(_) => "Integer",
                Expr::Float(_) => "Float",
                Expr::Assignment(_) => "Assignment",
                Expr::Conditional(_) => "Conditional",
                Expr::Binary(_) => "Binary",
                Expr::Prefix(_) => "Prefix",
                Expr::Postfix(_) => "Postfix",
                Expr::Cast(_) => "Cast",
                Expr::Call(_) => "Call",
                Expr::Group(_) => "Group",
                Expr::Error(_) => "Error",
            },
            Self::Variable(_) => "Variable",
            Self::Parameter(_) => "Parameter",
            Self::Branch(_) => "Branch",
            Self::Else(_) => "Else",
            Self::Condition(_) => "Condition",
            Self::Step(_) => "Step",
            Self::Type(_) => "Type",
            Self::Name(_) => "Name",
            Self::Operator(..) => "Operator",
        }
    }

    /// The text of a name, a number, a type or an operator, or what an error node stands for.
    pub fn text(self, source: &str) -> Option<&str> {
        match self {
            _ if self.is_error() => Some(self.span().text(source)).filter(|text| !text.is_empty()),
            Self::Type(ty) => Some(ty.kind.spelling()),
            Self::Operator(_, spelling) => Some(spelling),
            Self::Name(_) | Self::Expr(Expr::Name(_) | Expr::Integer(_) | Expr::Float(_)) => {
                Some(self.span().text(source))
            }
            _ => None,
        }
    }

    /// The children, in source order.
    pub fn children(self) -> Vec<Self> {
        match self {
            Self::Program(program) => items(program.items),
            Self::Item(Item::Declaration(node)) => {
                [Self::Type(node.ty)].into_iter().chain(node.variables.iter().map(Self::Variable)).collect()
            }
            Self::Item(Item::Prototype(node)) => signature(&node.signature).collect(),
            Self::Item(Item::Function(node)) => {
                signature(&node.signature).chain([Stmt::Block(&node.body).into()]).collect()
            }
            Self::Item(Item::Statement(statement)) => statement_children(statement),
            Self::Expr(expr) => expr_children(expr),
            Self::Variable(node) => {
                [Self::Name(node.name)].into_iter().chain(node.initializer.map(Self::Expr)).collect()
            }
            Self::Parameter(node) => [Self::Type(node.ty)].into_iter().chain(node.name.map(Self::Name)).collect(),
            Self::Branch(node) => vec![Self::Expr(node.condition), node.body.into()],
            Self::Else(statement) => vec![statement.into()],
            Self::Condition(expr) | Self::Step(expr) => vec![Self::Expr(expr)],
            Self::Type(_) | Self::Name(_) | Self::Operator(..) => Vec::new(),
        }
    }
}

impl<'a> From<Stmt<'a>> for Node<'a> {
    fn from(statement: Stmt<'a>) -> Self {
        Self::Item(Item::Statement(statement))
    }
}

fn items<'a>(items: &[Item<'a>]) -> Vec<Node<'a>> {
    items.iter().copied().map(Node::Item).collect()
}

fn signature<'a>(node: &Signature<'a>) -> impl Iterator<Item = Node<'a>> {
    [Node::Type(node.result), Node::Name(node.name)].into_iter().chain(node.parameters.iter().map(Node::Parameter))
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
        Stmt::Empty(_) | Stmt::Break(_) | Stmt::Continue(_) => Vec::new(),
    }
}

fn expr_children(expr: Expr<'_>) -> Vec<Node<'_>> {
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
        Expr::Name(_) | Expr::Integer(_) | Expr::Float(_) | Expr::Error(_) => Vec::new(),
    }
}
