//! Types as they are written: the words before a name, and the `*` and `[ ]` around it.

use minic_diagnostics::Span;

use crate::macros::nodes;
use crate::{Expr, GeneralDeclaration, Keyword, Name, Specifiers};

/// One of the words that start a declaration.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Specifier<'a> {
    /// `unsigned`, `const`
    Keyword(Span, Keyword),
    /// A name from a `typedef`.
    Name(Name),
    /// `struct point` or `union number`
    Struct(&'a Struct<'a>),
    /// `enum colour`
    Enum(&'a Enum<'a>),
    /// A type that is missing, or that minic does not have.
    Error(Span),
}

impl Specifier<'_> {
    /// From its first token to its last.
    pub fn span(self) -> Span {
        match self {
            Self::Keyword(span, _) | Self::Error(span) | Self::Name(Name { span }) => span,
            Self::Struct(node) => node.span,
            Self::Enum(node) => node.span,
        }
    }
}

nodes! {
    /// `struct point { int x, y; }`, with a tag, fields or both.
    Struct<'a> {
        /// From the keyword on.
        span: Span,
        /// The name after the keyword.
        tag: Option<Name>,
        /// What stands in the braces; empty if there are none.
        fields: &'a [GeneralDeclaration<'a>],
        /// Whether the keyword is `union`, so that all the fields share one place in memory.
        is_union: bool,
    }

    /// `enum colour { RED, GREEN = 4 }`, with a tag, constants or both.
    Enum<'a> {
        /// From the keyword on.
        span: Span,
        /// The name after the keyword.
        tag: Option<Name>,
        /// What stands in the braces; empty if there are none.
        constants: &'a [Enumerator<'a>],
    }

    /// `GREEN = 4`
    Enumerator<'a> {
        /// The name and the value.
        span: Span,
        /// Its name.
        name: Name,
        /// What follows the `=`.
        value: Option<Expr<'a>>,
    }

    /// `*names[10]`. Any part may be absent.
    Declarator<'a> {
        /// The `*`s, which apply first.
        pointers: &'a [Pointer],
        /// What is declared.
        name: Option<Name>,
        /// The `[ ]`s, the outermost array first.
        sizes: &'a [Size<'a>],
    }

    /// `*` or `* const`
    Pointer {
        /// The `const` included.
        span: Span,
        /// Whether the pointer itself is `const`.
        is_const: bool,
    }

    /// `[10]` or `[]`
    Size<'a> {
        /// The brackets included.
        span: Span,
        /// What they hold.
        length: Option<Expr<'a>>,
    }

    /// `const char *text`: a parameter, or with no name the type of a cast or a `sizeof`.
    FullType<'a> {
        /// The words.
        specifiers: Specifiers<'a>,
        /// The rest.
        declarator: Declarator<'a>,
    }
}

impl Declarator<'_> {
    /// Whether it is a name at most.
    #[inline]
    pub fn is_plain(&self) -> bool {
        self.pointers.is_empty() && self.sizes.is_empty()
    }

    /// From its first token to its last, if it has any.
    pub fn span(&self) -> Option<Span> {
        let (pointers, sizes) = (self.pointers.iter().map(|it| it.span), self.sizes.iter().map(|it| it.span));
        pointers.chain(self.name.map(|name| name.span)).chain(sizes).reduce(Span::cover)
    }
}

impl FullType<'_> {
    /// From its first token to its last.
    pub fn span(&self) -> Span {
        self.declarator.span().into_iter().fold(self.specifiers.span(), Span::cover)
    }
}
