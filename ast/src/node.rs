use minic_diagnostics::Span;

use crate::*;

/// Any node, for code that treats them all alike, such as a printer.
#[derive(Clone, Copy, Debug)]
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
    Parameter(&'a FullType<'a>),
    /// One condition of an `if`, with its body.
    Branch(&'a Branch<'a>),
    /// What follows the last `else` of an `if`.
    Else(Stmt<'a>),
    /// The middle part of a `for` header.
    Condition(Expr<'a>),
    /// The last part of a `for` header.
    Step(Expr<'a>),
    /// A name that is no expression, such as one that is declared.
    Name(Name),
    /// An operator, and its spelling.
    Operator(Span, &'static str),
    /// A word of a type.
    Specifier(Specifier<'a>),
    /// One line of a struct's fields.
    Field(&'a Field<'a>),
    /// One member of such a line.
    Member(&'a Member<'a>),
    /// A declarator in parentheses.
    Grouped(&'a Grouped<'a>),
    /// The `.x` or the `[2]` before a value in a list.
    Designator(&'a Designator<'a>),
    /// One constant of an `enum`.
    Enumerator(&'a Enumerator<'a>),
    /// A `*` in a type.
    Pointer(&'a Pointer),
    /// A `[ ]` in a type.
    Size(&'a Size<'a>),
    /// An initializer in braces.
    List(&'a InitializerList<'a>),
    /// An index or a member, in a [`Postfix`].
    Selector(Step<'a>),
    /// `case 1:`, `default:` or `again:`.
    Label(&'a Label<'a>),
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
            Self::Name(node) => node.span,
            Self::Operator(span, _) => span,
            Self::Specifier(node) => node.span(),
            Self::Field(node) => node.span,
            Self::Member(node) => node.span(),
            Self::Grouped(node) => node.span,
            Self::Designator(node) => node.span,
            Self::Enumerator(node) => node.span,
            Self::Pointer(node) => node.span,
            Self::Size(node) => node.span,
            Self::List(node) => node.span,
            Self::Selector(node) => node.span,
            Self::Label(node) => node.span,
        }
    }

    /// Whether the node stands for something missing or unreadable.
    pub fn is_error(self) -> bool {
        match self {
            Self::Expr(Expr::Error(_)) | Self::Specifier(Specifier::Error(_)) => true,
            Self::Name(name) => name.is_missing(),
            _ => false,
        }
    }

    /// A stable name for the kind of node.
    pub fn title(self) -> &'static str {
        match self {
            _ if self.is_error() => "Error",
            Self::Program(_) => "Program",
            Self::Item(Item::Declaration(node)) if node.as_prototype().is_some() => "Prototype",
            Self::Item(Item::Declaration(_)) => "Declaration",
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
                Stmt::Switch(_) => "Switch",
                Stmt::Labelled(_) => "Labelled",
                Stmt::Goto(_) => "Goto",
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
                Expr::Character(_) => "Character",
                Expr::Strings(_) => "String",
                Expr::SizeOf(_) => "SizeOf",
                Expr::Sequence(_) => "Sequence",
                Expr::Compound(_) => "Compound",
                Expr::VaArg(_) => "VaArg",
                Expr::OffsetOf(_) => "OffsetOf",
            },
            Self::Variable(_) | Self::Member(_) => "Variable",
            Self::Grouped(_) => "Grouped",
            Self::Designator(_) => "Designator",
            Self::Parameter(_) => "Parameter",
            Self::Branch(_) => "Branch",
            Self::Else(_) => "Else",
            Self::Condition(_) => "Condition",
            Self::Step(_) => "Step",
            Self::Name(_) => "Name",
            Self::Operator(..) => "Operator",
            Self::Specifier(word) => match word {
                Specifier::Keyword(_, keyword) if !keyword.is_basic() => "Qualifier",
                Specifier::Keyword(..) | Specifier::Name(_) => "Type",
                Specifier::Struct(Struct { is_union: true, .. }) => "Union",
                Specifier::Struct(_) => "Struct",
                Specifier::Enum(_) => "Enum",
                Specifier::Error(_) => "Error",
            },
            Self::Label(label) => match label.kind {
                LabelKind::Case(_) => "Case",
                LabelKind::Default => "Default",
                LabelKind::Named(_) => "Label",
            },
            Self::Field(_) => "Field",
            Self::Enumerator(_) => "Enumerator",
            Self::Pointer(_) => "Pointer",
            Self::Size(_) => "Size",
            Self::List(_) => "List",
            Self::Selector(step) => match step.kind {
                StepKind::Index(_) => "Index",
                StepKind::Dot(_) => "Dot",
                StepKind::Arrow(_) => "Arrow",
                StepKind::Change(_) => "Operator",
            },
        }
    }

    /// The text of a name, a literal, a type or an operator, or what an error node stands for.
    ///
    /// A name or a literal from a macro gives the text of the macro's use. [`Program::text`] gives its own.
    pub fn text(self, source: &str) -> Option<&str> {
        match self {
            _ if self.is_error() => Some(self.span().text(source)).filter(|text| !text.is_empty()),
            Self::Operator(_, spelling) => Some(spelling),
            Self::Specifier(Specifier::Keyword(_, keyword)) => Some(keyword.spelling()),
            Self::Pointer(Pointer { qualifiers, .. }) => Some(match (qualifiers.is_const, qualifiers.is_volatile) {
                (true, true) => "* const volatile",
                (true, false) => "* const",
                (false, true) => "* volatile",
                (false, false) if qualifiers.is_restrict => "* restrict",
                (false, false) => "*",
            }),
            Self::Name(_)
            | Self::Specifier(Specifier::Name(_))
            | Self::Expr(Expr::Name(_) | Expr::Integer(_) | Expr::Float(_) | Expr::Character(_) | Expr::Strings(_)) => {
                Some(self.span().text(source))
            }
            _ => None,
        }
    }
}

impl<'a> From<Stmt<'a>> for Node<'a> {
    fn from(statement: Stmt<'a>) -> Self {
        Self::Item(Item::Statement(statement))
    }
}
