//! Types as they are written: the words before a name, and the `*` and `[ ]` around it.

use minic_diagnostics::Span;

use crate::forms::nodes;
use crate::{Expr, GeneralDeclaration, Keyword, Name, Parameter, Type, TypeKind};

/// The words that start a declaration.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Specifiers<'a> {
    /// `int`, `float` or `void`, alone.
    Plain(Type),
    /// One or more, as in `static const struct point`.
    General(&'a [Specifier<'a>]),
}

impl<'a> Specifiers<'a> {
    /// The words, whatever their form.
    pub fn iter(self) -> impl Iterator<Item = Specifier<'a>> {
        let (plain, general) = match self {
            Self::Plain(ty) => (Some(ty.into()), &[][..]),
            Self::General(words) => (None, words),
        };
        plain.into_iter().chain(general.iter().copied())
    }

    /// From the first word to the last.
    #[inline]
    pub fn span(self) -> Span {
        match self {
            Self::Plain(ty) => ty.span,
            Self::General(words) => words.iter().map(|word| word.span()).reduce(Span::cover).unwrap_or_default(),
        }
    }
}

/// One of the words that start a declaration.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Specifier<'a> {
    /// `unsigned`, `const`
    Keyword(Span, Keyword),
    /// A name from a `typedef`.
    Name(Name),
    /// `struct point`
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

    /// The same type as a plain one, if it is one.
    #[inline]
    pub fn plain(self) -> Option<Type> {
        let kind = match self {
            Self::Keyword(_, Keyword::Int) => TypeKind::Int,
            Self::Keyword(_, Keyword::Float) => TypeKind::Float,
            Self::Keyword(_, Keyword::Void) => TypeKind::Void,
            Self::Error(_) => TypeKind::Error,
            _ => return None,
        };
        Some(Type { span: self.span(), kind })
    }
}

impl From<Type> for Specifier<'_> {
    fn from(Type { span, kind }: Type) -> Self {
        match kind {
            TypeKind::Int => Self::Keyword(span, Keyword::Int),
            TypeKind::Float => Self::Keyword(span, Keyword::Float),
            TypeKind::Void => Self::Keyword(span, Keyword::Void),
            TypeKind::Error => Self::Error(span),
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

    /// The same as a plain parameter, if it is one.
    #[inline]
    pub fn plain(&self) -> Option<Parameter> {
        let Specifiers::Plain(ty) = self.specifiers else { return None };
        self.declarator.is_plain().then_some(Parameter { ty, name: self.declarator.name })
    }
}

impl From<Parameter> for FullType<'_> {
    #[inline]
    fn from(Parameter { ty, name }: Parameter) -> Self {
        Self::new(Specifiers::Plain(ty), Declarator::new(&[], name, &[]))
    }
}
