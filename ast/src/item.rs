//! Items and statements.

use minic_diagnostics::Span;
use minic_lexer::{TokenKind, Word};

use crate::{Declaration, Expr, FullType, Function};

/// What may stand at the top level or in a block.
#[derive(Clone, Copy, Debug)]
pub enum Item<'a> {
    /// `int a, b = 1;`, or a prototype such as `int f(int a);`
    Declaration(&'a Declaration<'a>),
    /// `int f(int a) { … }`
    Function(&'a Function<'a>),
    /// Anything that declares nothing.
    Statement(Stmt<'a>),
}

impl<'a> Item<'a> {
    /// From its first token to its last.
    pub fn span(self) -> Span {
        match self {
            Self::Declaration(node) => node.span,
            Self::Function(node) => node.span,
            Self::Statement(node) => node.span(),
        }
    }

    /// Its node, if it is a declaration.
    pub fn as_declaration(self) -> Option<&'a Declaration<'a>> {
        if let Self::Declaration(node) = self { Some(node) } else { None }
    }

    /// The signature of a prototype or a function.
    pub fn signature(self) -> Option<FullType<'a>> {
        match self {
            Self::Declaration(node) => node.as_prototype(),
            Self::Function(node) => Some(node.signature),
            Self::Statement(_) => None,
        }
    }
}

/// An identifier. Its span is empty where recovery found it missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    /// The identifier, or the use of the macro that has it in its body.
    pub span: Span,
    /// Equal names have equal words.
    pub word: Word,
}

impl Name {
    /// The error node for a name that should stand at `offset`.
    pub const fn missing(offset: u32) -> Self {
        Self { span: Span::at(offset), word: Word::of(TokenKind::MissingName) }
    }

    /// What `source` has at its span. For a name from a macro, see [`Program::text`](crate::Program::text).
    pub fn text(self, source: &str) -> &str {
        self.span.text(source)
    }

    /// Whether this is an error node.
    pub const fn is_missing(self) -> bool {
        self.span.is_empty()
    }
}

/// A statement.
#[derive(Clone, Copy, Debug)]
pub enum Stmt<'a> {
    /// `{ … }`
    Block(&'a Block<'a>),
    /// `x = 1;`
    Expression(&'a ExprStmt<'a>),
    /// `;`
    Empty(&'a Span),
    /// `if (…) … else if (…) … else …`
    If(&'a If<'a>),
    /// `while (…) …`
    While(&'a Loop<'a>),
    /// `do … while (…);`
    DoWhile(&'a Loop<'a>),
    /// `for (…; …; …) …`
    For(&'a For<'a>),
    /// `return …;`
    Return(&'a Return<'a>),
    /// `break;`
    Break(&'a Span),
    /// `continue;`
    Continue(&'a Span),
    /// `switch (…) …`
    Switch(&'a Switch<'a>),
    /// `case 1: default: again: …`
    Labelled(&'a Labelled<'a>),
    /// `goto again;`
    Goto(&'a Goto),
}

impl Stmt<'_> {
    /// From its first token to its last.
    pub fn span(self) -> Span {
        match self {
            Self::Block(node) => node.span,
            Self::Expression(node) => node.span,
            Self::If(node) => node.span,
            Self::While(node) | Self::DoWhile(node) => node.span,
            Self::For(node) => node.span,
            Self::Return(node) => node.span,
            Self::Switch(node) => node.span,
            Self::Labelled(node) => node.span,
            Self::Goto(node) => node.span,
            Self::Empty(span) | Self::Break(span) | Self::Continue(span) => *span,
        }
    }
}

/// `{ … }`
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    /// From brace to brace.
    pub span: Span,
    /// What stands between them.
    pub items: &'a [Item<'a>],
}

/// An expression and its `;`.
#[derive(Clone, Copy, Debug)]
pub struct ExprStmt<'a> {
    /// The `;` included.
    pub span: Span,
    /// The expression.
    pub expr: Expr<'a>,
}

/// An `if` with all its `else if`s.
#[derive(Clone, Copy, Debug)]
pub struct If<'a> {
    /// The whole chain.
    pub span: Span,
    /// One or more, tried in order.
    pub branches: &'a [Branch<'a>],
    /// What follows the last `else`.
    pub otherwise: Option<Stmt<'a>>,
}

/// `if (condition) body`
#[derive(Clone, Copy, Debug)]
pub struct Branch<'a> {
    /// From the `if` to the end of the body.
    pub span: Span,
    /// What is tested.
    pub condition: Expr<'a>,
    /// What runs if it holds.
    pub body: Stmt<'a>,
}

/// A `while` or a `do` loop.
#[derive(Clone, Copy, Debug)]
pub struct Loop<'a> {
    /// The whole loop.
    pub span: Span,
    /// What is tested.
    pub condition: Expr<'a>,
    /// What is repeated.
    pub body: Stmt<'a>,
}

/// `for (init condition; step) body`
#[derive(Clone, Copy, Debug)]
pub struct For<'a> {
    /// The whole loop.
    pub span: Span,
    /// A declaration, an expression statement or an empty one.
    pub init: Item<'a>,
    /// What is tested before each round.
    pub condition: Option<Expr<'a>>,
    /// What runs after each round.
    pub step: Option<Expr<'a>>,
    /// What is repeated.
    pub body: Stmt<'a>,
}

/// `return value;`
#[derive(Clone, Copy, Debug)]
pub struct Return<'a> {
    /// From the keyword to the `;`.
    pub span: Span,
    /// What is returned.
    pub value: Option<Expr<'a>>,
}

/// `switch (value) body`
#[derive(Clone, Copy, Debug)]
pub struct Switch<'a> {
    /// The whole statement.
    pub span: Span,
    /// What chooses the label.
    pub value: Expr<'a>,
    /// What holds the labels.
    pub body: Stmt<'a>,
}

/// A run of labels, and the one statement after them.
#[derive(Clone, Copy, Debug)]
pub struct Labelled<'a> {
    /// From the first label to the end of the statement.
    pub span: Span,
    /// One or more.
    pub labels: &'a [Label<'a>],
    /// Where they lead.
    pub body: Stmt<'a>,
}

/// A place that a `switch` or a `goto` can jump to.
#[derive(Clone, Copy, Debug)]
pub struct Label<'a> {
    /// The `:` included.
    pub span: Span,
    /// What stands before the `:`.
    pub kind: LabelKind<'a>,
}

/// What a [`Label`] is for.
#[derive(Clone, Copy, Debug)]
pub enum LabelKind<'a> {
    /// `case value:`
    Case(Expr<'a>),
    /// `default:`
    Default,
    /// `again:`
    Named(Name),
}

/// `goto label;`
#[derive(Clone, Copy, Debug)]
pub struct Goto {
    /// From the keyword to the `;`.
    pub span: Span,
    /// Where it leads.
    pub label: Name,
}
