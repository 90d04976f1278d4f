//! Items and statements.

use minic_diagnostics::Span;

use crate::{Declaration, Expr, Function, Prototype, Signature};

/// What may stand at the top level or in a block.
#[derive(Clone, Copy, Debug)]
pub enum Item<'a> {
    /// `int a, b = 1;`
    Declaration(&'a Declaration<'a>),
    /// `int f(int a);`
    Prototype(&'a Prototype<'a>),
    /// `int f(int a) { … }`
    Function(&'a Function<'a>),
    /// Anything that declares nothing.
    Statement(Stmt<'a>),
    /// `#include <stdio.h>`
    Include(&'a Include),
    /// `#define MAX 100`
    Define(&'a Define<'a>),
    /// `#define TWICE(x) (2 * (x))`
    Macro(&'a Macro<'a>),
    /// `#undef MAX`
    Undef(&'a Undef),
}

impl<'a> Item<'a> {
    /// From its first token to its last.
    pub fn span(self) -> Span {
        match self {
            Self::Declaration(node) => node.span,
            Self::Prototype(node) => node.span,
            Self::Function(node) => node.span,
            Self::Statement(node) => node.span(),
            Self::Include(node) => node.span,
            Self::Define(node) => node.span,
            Self::Macro(node) => node.span,
            Self::Undef(node) => node.span,
        }
    }

    /// Its node, if it is a declaration.
    pub fn as_declaration(self) -> Option<&'a Declaration<'a>> {
        if let Self::Declaration(node) = self { Some(node) } else { None }
    }

    /// The signature of a prototype or a function.
    pub fn signature(self) -> Option<&'a Signature<'a>> {
        match self {
            Self::Prototype(Prototype { signature, .. }) | Self::Function(Function { signature, .. }) => {
                Some(signature)
            }
            _ => None,
        }
    }
}

/// `#include <stdio.h>`
#[derive(Clone, Copy, Debug)]
pub struct Include {
    /// The whole line.
    pub span: Span,
    /// The header's name, without its brackets.
    pub name: Span,
}

/// `#define MAX 100`
#[derive(Clone, Copy, Debug)]
pub struct Define<'a> {
    /// The whole line.
    pub span: Span,
    /// What is defined.
    pub name: Name,
    /// What follows the name.
    pub value: Option<Expr<'a>>,
}

/// `#define TWICE(x) (2 * (x))`
#[derive(Clone, Copy, Debug)]
pub struct Macro<'a> {
    /// The whole line.
    pub span: Span,
    /// What is defined.
    pub name: Name,
    /// The names in the parentheses.
    pub parameters: &'a [Name],
    /// What follows them.
    pub value: Option<Expr<'a>>,
}

/// `#undef MAX`
#[derive(Clone, Copy, Debug)]
pub struct Undef {
    /// The whole line.
    pub span: Span,
    /// The macro that ends here.
    pub name: Name,
}

/// An identifier. Its span is empty where recovery found it missing.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    /// The identifier.
    pub span: Span,
}

impl Name {
    /// The name as written in `source`.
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
    /// `case 1: default: …`
    Labelled(&'a Labelled<'a>),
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
    pub labels: &'a [CaseLabel<'a>],
    /// Where they lead.
    pub body: Stmt<'a>,
}

/// `case value:` or `default:`
#[derive(Clone, Copy, Debug)]
pub struct CaseLabel<'a> {
    /// The `:` included.
    pub span: Span,
    /// `None` for `default`.
    pub value: Option<Expr<'a>>,
}
