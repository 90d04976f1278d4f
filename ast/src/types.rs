//! Types as they are written: the words before a name, and the `*` and `[ ]` around it.

use minic_diagnostics::Span;

use crate::{Declaration, Expr, Keyword, Name};

/// The words that start a declaration, as in `static const struct point`. There is at least one.
#[derive(Clone, Copy, Debug)]
pub struct Specifiers<'a>(pub &'a [Specifier<'a>]);

impl<'a> Specifiers<'a> {
    /// The words.
    pub fn iter(self) -> impl Iterator<Item = Specifier<'a>> {
        self.0.iter().copied()
    }

    /// The word, if there is only one.
    pub fn only(self) -> Option<Specifier<'a>> {
        if let &[word] = self.0 { Some(word) } else { None }
    }

    /// From the first word to the last.
    pub fn span(self) -> Span {
        self.iter().map(Specifier::span).reduce(Span::cover).unwrap_or_default()
    }
}

/// One of the words that start a declaration.
#[derive(Clone, Copy, Debug)]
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

/// `struct point { int x, y; }`, with a tag, fields or both.
#[derive(Clone, Copy, Debug)]
pub struct Struct<'a> {
    /// From the keyword on.
    pub span: Span,
    /// The name after the keyword.
    pub tag: Option<Name>,
    /// What stands in the braces; empty if there are none.
    pub fields: &'a [Declaration<'a>],
    /// Whether the keyword is `union`, so that all the fields share one place in memory.
    pub is_union: bool,
}

/// `enum colour { RED, GREEN = 4 }`, with a tag, constants or both.
#[derive(Clone, Copy, Debug)]
pub struct Enum<'a> {
    /// From the keyword on.
    pub span: Span,
    /// The name after the keyword.
    pub tag: Option<Name>,
    /// What stands in the braces; empty if there are none.
    pub constants: &'a [Enumerator<'a>],
}

/// `GREEN = 4`
#[derive(Clone, Copy, Debug)]
pub struct Enumerator<'a> {
    /// The name and the value.
    pub span: Span,
    /// Its name.
    pub name: Name,
    /// What follows the `=`.
    pub value: Option<Expr<'a>>,
}

/// `*names[10]`. Any part may be absent.
#[derive(Clone, Copy, Debug)]
pub struct Declarator<'a> {
    /// The `*`s, which apply first.
    pub pointers: &'a [Pointer],
    /// What is declared.
    pub name: Option<Name>,
    /// The `[ ]`s, the outermost array first.
    pub sizes: &'a [Size<'a>],
}

/// `*` or `* const`
#[derive(Clone, Copy, Debug)]
pub struct Pointer {
    /// The `const` included.
    pub span: Span,
    /// Whether the pointer itself is `const`.
    pub is_const: bool,
}

/// `[10]` or `[]`
#[derive(Clone, Copy, Debug)]
pub struct Size<'a> {
    /// The brackets included.
    pub span: Span,
    /// What they hold.
    pub length: Option<Expr<'a>>,
}

/// `const char *text`: a parameter, or with no name the type of a cast or a `sizeof`.
#[derive(Clone, Copy, Debug)]
pub struct FullType<'a> {
    /// The words.
    pub specifiers: Specifiers<'a>,
    /// The rest.
    pub declarator: Declarator<'a>,
}

impl Declarator<'_> {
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
