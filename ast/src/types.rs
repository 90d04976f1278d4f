//! Types as they are written: the words before a name, and the `*`, `[ ]` and `( )` around it.

use minic_diagnostics::Span;

use crate::{Expr, Keyword, Name};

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

    /// Where `keyword` stands among them.
    pub fn find(self, keyword: Keyword) -> Option<Span> {
        self.iter().find(|word| matches!(*word, Specifier::Keyword(_, own) if own == keyword)).map(Specifier::span)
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
            Self::Keyword(span, _) | Self::Error(span) | Self::Name(Name { span, .. }) => span,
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
    pub fields: &'a [Field<'a>],
    /// Whether the keyword is `union`, so that all the fields share one place in memory.
    pub is_union: bool,
}

/// `int x, y;`, in a struct.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    /// From the first word to the `;`.
    pub span: Span,
    /// What all its members share.
    pub specifiers: Specifiers<'a>,
    /// None in `union { … };`, whose own members count as those of the struct around it.
    pub members: &'a [Member<'a>],
}

/// `*next` or `flags : 3`, in a field.
#[derive(Clone, Copy, Debug)]
pub struct Member<'a> {
    /// Only a bit-field may have no name.
    pub declarator: Declarator<'a>,
    /// How many bits a bit-field has.
    pub width: Option<Expr<'a>>,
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

/// `*names[10]` or `(*compare)(int, int)`. Any part may be absent.
///
/// To find the type, start from that of the specifiers. Apply the pointers, then the suffix, and then the core.
#[derive(Clone, Copy, Debug)]
pub struct Declarator<'a> {
    /// The `*`s.
    pub pointers: &'a [Pointer],
    /// What stands between the pointers and the suffix.
    pub core: Core<'a>,
    /// What follows the core.
    pub suffix: Suffix<'a>,
}

/// The middle of a [`Declarator`].
#[derive(Clone, Copy, Debug)]
pub enum Core<'a> {
    /// What is declared.
    Name(Name),
    /// `(*compare)`
    Group(&'a Grouped<'a>),
    /// Nothing, as in a cast.
    Absent,
}

/// A declarator in parentheses.
#[derive(Clone, Copy, Debug)]
pub struct Grouped<'a> {
    /// The parentheses included.
    pub span: Span,
    /// What they hold.
    pub inner: Declarator<'a>,
}

/// The end of a [`Declarator`].
#[derive(Clone, Copy, Debug)]
pub enum Suffix<'a> {
    /// None or more `[ ]`, the outermost array first.
    Sizes(&'a [Size<'a>]),
    /// `(int a, int b)`
    Parameters(&'a Parameters<'a>),
}

/// `(const char *format, ...)`
#[derive(Clone, Copy, Debug)]
pub struct Parameters<'a> {
    /// The parentheses included.
    pub span: Span,
    /// As written: `(void)` is one unnamed parameter here.
    pub list: &'a [FullType<'a>],
    /// The `...` after them.
    pub ellipsis: Option<Span>,
}

/// `*` or `* const`
#[derive(Clone, Copy, Debug)]
pub struct Pointer {
    /// The words after it included.
    pub span: Span,
    /// Those words.
    pub qualifiers: Qualifiers,
}

/// The words that say how a pointer may be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Qualifiers {
    /// `const`
    pub is_const: bool,
    /// `volatile`
    pub is_volatile: bool,
    /// `restrict`
    pub is_restrict: bool,
}

/// `[10]` or `[]`
#[derive(Clone, Copy, Debug)]
pub struct Size<'a> {
    /// The brackets included.
    pub span: Span,
    /// What they hold.
    pub length: Option<Expr<'a>>,
}

/// `const char *text`: a parameter, a function's header, or with no name the type of a cast or a `sizeof`.
#[derive(Clone, Copy, Debug)]
pub struct FullType<'a> {
    /// The words.
    pub specifiers: Specifiers<'a>,
    /// The rest.
    pub declarator: Declarator<'a>,
}

impl<'a> Declarator<'a> {
    /// The one with no tokens.
    pub const EMPTY: Self = Self { pointers: &[], core: Core::Absent, suffix: Suffix::Sizes(&[]) };

    /// What it declares.
    pub fn name(&self) -> Option<Name> {
        match self.core {
            Core::Name(name) => Some(name),
            Core::Group(group) => group.inner.name(),
            Core::Absent => None,
        }
    }

    /// The lengths of the array that it declares. A pointer to an array has none.
    pub fn sizes(&self) -> &'a [Size<'a>] {
        if let Suffix::Sizes(sizes) = self.nearest().suffix { sizes } else { &[] }
    }

    /// The parameters of the function that it declares. A pointer to a function has none.
    pub fn parameters(&self) -> Option<&'a Parameters<'a>> {
        if let Suffix::Parameters(parameters) = self.nearest().suffix { Some(parameters) } else { None }
    }

    /// Whether it leaves the type of the specifiers as it is.
    pub fn is_plain(&self) -> bool {
        let is_inner_plain = if let Core::Group(group) = self.core { group.inner.is_plain() } else { true };
        self.pointers.is_empty() && matches!(self.suffix, Suffix::Sizes([])) && is_inner_plain
    }

    /// From its first token to its last, if it has any.
    pub fn span(&self) -> Option<Span> {
        let core = match self.core {
            Core::Name(name) => Some(name.span),
            Core::Group(group) => Some(group.span),
            Core::Absent => None,
        };
        let (first, last) = match self.suffix {
            Suffix::Sizes(sizes) => (sizes.first().map(|size| size.span), sizes.last().map(|size| size.span)),
            Suffix::Parameters(parameters) => (None, Some(parameters.span)),
        };
        self.pointers.iter().map(|pointer| pointer.span).chain(core).chain(first).chain(last).reduce(Span::cover)
    }

    /// The innermost declarator that is more than a name in parentheses.
    fn nearest(&self) -> &Self {
        let mut nearest = self;
        while let Core::Group(group) = nearest.core
            && !group.inner.is_plain()
        {
            nearest = &group.inner;
        }
        nearest
    }
}

impl<'a> FullType<'a> {
    /// From its first token to its last.
    pub fn span(&self) -> Span {
        self.declarator.span().into_iter().fold(self.specifiers.span(), Span::cover)
    }

    /// The name of a function, for its header.
    pub fn name(&self) -> Name {
        self.declarator.name().unwrap_or_else(|| Name::missing(self.span().start))
    }

    /// The parameters of a function, for its header.
    pub fn parameters(&self) -> &'a [FullType<'a>] {
        self.declarator.parameters().map_or(&[], |parameters| parameters.list)
    }
}

impl Member<'_> {
    /// The declarator and the width.
    pub fn span(&self) -> Span {
        self.declarator.span().into_iter().chain(self.width.map(Expr::span)).reduce(Span::cover).unwrap_or_default()
    }
}
