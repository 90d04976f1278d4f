//! Declarations and functions.

use minic_diagnostics::Span;

use crate::macros::nodes;
use crate::{Block, Declarator, Expr, Forms, FullType, Name, Parameter, Specifiers, Variable};

nodes! {
    /// `static char *names[2] = {"a", "b"}, c;`, or one line of a struct's fields.
    GeneralDeclaration<'a> {
        /// From the first word to the `;`.
        span: Span,
        /// What all its variables share.
        specifiers: Specifiers<'a>,
        /// None in `struct point { … };`.
        variables: Forms<'a, Variable<'a>, GeneralVariable<'a>>,
    }

    /// `*names[2] = {"a", "b"}`, in a declaration.
    GeneralVariable<'a> {
        /// It always has a name.
        declarator: Declarator<'a>,
        /// What follows the `=`.
        initializer: Option<Initializer<'a>>,
    }

    /// `{1, {2, 3}}`
    InitializerList<'a> {
        /// From brace to brace.
        span: Span,
        /// One or more.
        values: &'a [Initializer<'a>],
    }

    /// `char *find(const char *text, ...)`
    GeneralSignature<'a> {
        /// From the first word to the `)`.
        span: Span,
        /// The type of the result, and the function's name.
        head: FullType<'a>,
        /// As written: `(void)` is one unnamed parameter here.
        parameters: Forms<'a, Parameter, FullType<'a>>,
        /// The `...` after them.
        ellipsis: Option<Span>,
    }

    /// A prototype or a definition.
    GeneralFunction<'a> {
        /// From the first word to the `;` or the `}`.
        span: Span,
        /// All but the body.
        signature: GeneralSignature<'a>,
        /// `None` in a prototype.
        body: Option<Block<'a>>,
    }
}

/// What a variable starts as.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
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

impl GeneralVariable<'_> {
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

impl GeneralSignature<'_> {
    /// The function's name.
    #[inline]
    pub fn name(&self) -> Name {
        self.head.declarator.name.unwrap_or(Name { span: Span::at(self.span.start) })
    }
}
