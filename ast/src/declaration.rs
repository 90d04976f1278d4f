//! Declarations and functions.

use minic_diagnostics::Span;

use crate::{Block, Declarator, Expr, FullType, Name, Specifiers};

/// `static char *names[2] = {"a", "b"}, c;`, or one line of a struct's fields.
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    /// From the first word to the `;`.
    pub span: Span,
    /// What all its variables share.
    pub specifiers: Specifiers<'a>,
    /// None in `struct point { … };`.
    pub variables: &'a [Variable<'a>],
}

/// `*names[2] = {"a", "b"}`, in a declaration.
#[derive(Clone, Copy, Debug)]
pub struct Variable<'a> {
    /// It always has a name.
    pub declarator: Declarator<'a>,
    /// What follows the `=`.
    pub initializer: Option<Initializer<'a>>,
}

/// `{1, {2, 3}}`
#[derive(Clone, Copy, Debug)]
pub struct InitializerList<'a> {
    /// From brace to brace.
    pub span: Span,
    /// One or more.
    pub values: &'a [Initializer<'a>],
}

/// `char *find(const char *text, ...)`
#[derive(Clone, Copy, Debug)]
pub struct Signature<'a> {
    /// From the first word to the `)`.
    pub span: Span,
    /// The type of the result, and the function's name.
    pub head: FullType<'a>,
    /// As written: `(void)` is one unnamed parameter here.
    pub parameters: &'a [FullType<'a>],
    /// The `...` after them.
    pub ellipsis: Option<Span>,
}

/// `int f(int a);`
#[derive(Clone, Copy, Debug)]
pub struct Prototype<'a> {
    /// From the first word to the `;`.
    pub span: Span,
    /// All but the `;`.
    pub signature: Signature<'a>,
}

/// `int f(int a) { … }`
#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    /// From the first word to the `}`.
    pub span: Span,
    /// All but the body.
    pub signature: Signature<'a>,
    /// The body.
    pub body: Block<'a>,
}

/// What a variable starts as.
#[derive(Clone, Copy, Debug)]
pub enum Initializer<'a> {
    /// `1`
    Expr(Expr<'a>),
    /// `{1, 2}`
    List(&'a InitializerList<'a>),
}

impl Initializer<'_> {
    /// From its first token to its last.
    pub fn span(self) -> Span {
        match self {
            Self::Expr(node) => node.span(),
            Self::List(node) => node.span,
        }
    }
}

impl Variable<'_> {
    /// The declarator and the initializer.
    pub fn span(&self) -> Span {
        self.declarator
            .span()
            .into_iter()
            .chain(self.initializer.map(Initializer::span))
            .reduce(Span::cover)
            .unwrap_or_default()
    }
}

impl Signature<'_> {
    /// The function's name.
    pub fn name(&self) -> Name {
        self.head.declarator.name.unwrap_or(Name { span: Span::at(self.span.start) })
    }
}
