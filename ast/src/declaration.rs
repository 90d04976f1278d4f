//! Declarations and functions.

use minic_diagnostics::Span;

use crate::{Block, Declarator, Expr, FullType, Keyword, Name, Specifiers};

/// `static char *names[2] = {"a", "b"}, c;`, or `int f(int a);`
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    /// From the first word to the `;`.
    pub span: Span,
    /// What all its variables share.
    pub specifiers: Specifiers<'a>,
    /// None in `struct point { … };`.
    pub variables: &'a [Variable<'a>],
}

/// `*names[2] = {"a", "b"}`, in a declaration. It may also name a function or a type.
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
    pub values: &'a [Element<'a>],
}

/// `.corner.x = 1`, or only `1`, in a list.
#[derive(Clone, Copy, Debug)]
pub struct Element<'a> {
    /// The part that gets the value. With none, it is the next part.
    pub designators: &'a [Designator<'a>],
    /// The value.
    pub value: Initializer<'a>,
}

/// One step to a part of a struct or an array.
#[derive(Clone, Copy, Debug)]
pub struct Designator<'a> {
    /// All its tokens.
    pub span: Span,
    /// Which part.
    pub kind: DesignatorKind<'a>,
}

/// Which part a [`Designator`] leads to.
#[derive(Clone, Copy, Debug)]
pub enum DesignatorKind<'a> {
    /// `[2]`
    Index(Expr<'a>),
    /// `.x`
    Member(Name),
}

/// `int f(int a) { … }`
#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    /// From the first word to the `}`.
    pub span: Span,
    /// All but the body.
    pub signature: FullType<'a>,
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

impl<'a> Declaration<'a> {
    /// Its signature, if it declares one function and nothing else.
    pub fn as_prototype(&self) -> Option<FullType<'a>> {
        let &[Variable { declarator, initializer: None }] = self.variables else { return None };
        let is_function = declarator.parameters().is_some() && self.specifiers.find(Keyword::Typedef).is_none();
        is_function.then_some(FullType { specifiers: self.specifiers, declarator })
    }
}
