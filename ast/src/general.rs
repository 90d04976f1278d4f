//! Declarations, functions, casts and postfix chains in full generality.
//!
//! Where the words `int`, `float` and `void` and bare names are enough, the tree has the plain node. The `as_` methods
//! give either as the general one, so a walker needs one case for both.

use minic_diagnostics::Span;

use crate::forms::nodes;
use crate::{Block, Declarator, Expr, Forms, FullType, Item, Name, Operator, Parameter, Signature, Specifiers};
use crate::{UnaryOp, Variable};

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

    /// `(char *) operand`
    GeneralCast<'a> {
        /// From the `(` to the end of the operand.
        span: Span,
        /// The type to convert to.
        ty: FullType<'a>,
        /// The operand.
        operand: Expr<'a>,
    }

    /// `operand[i].next->count++`, applied from left to right.
    Access<'a> {
        /// The whole chain.
        span: Span,
        /// What the first step applies to.
        operand: Expr<'a>,
        /// One or more.
        steps: Forms<'a, Operator<UnaryOp>, Step<'a>>,
    }

    /// `[i]`, `.next`, `->count` or `++`, after an operand.
    Step<'a> {
        /// All its tokens.
        span: Span,
        /// What it does.
        kind: StepKind<'a>,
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

/// What a [`Step`] does.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum StepKind<'a> {
    /// `[i]`
    Index(Expr<'a>),
    /// `.name`
    Dot(Name),
    /// `->name`
    Arrow(Name),
    /// `++` or `--`
    Change(UnaryOp),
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

impl<'a> GeneralVariable<'a> {
    /// The declarator and the initializer.
    pub fn span(&self) -> Span {
        self.declarator
            .span()
            .into_iter()
            .chain(self.initializer.map(Initializer::span))
            .reduce(Span::cover)
            .unwrap_or_default()
    }

    /// The same as a plain variable, if it is one.
    #[inline]
    pub fn plain(&self) -> Option<Variable<'a>> {
        let initializer = match self.initializer {
            Some(Initializer::List(_)) => return None,
            Some(Initializer::Expr(value)) => Some(value),
            None => None,
        };
        self.declarator.name.filter(|_| self.declarator.is_plain()).map(|name| Variable { name, initializer })
    }
}

impl<'a> From<Variable<'a>> for GeneralVariable<'a> {
    #[inline]
    fn from(Variable { name, initializer }: Variable<'a>) -> Self {
        Self::new(Declarator::new(&[], Some(name), &[]), initializer.map(Initializer::Expr))
    }
}

impl<'a> GeneralSignature<'a> {
    /// The function's name.
    #[inline]
    pub fn name(&self) -> Name {
        self.head.declarator.name.unwrap_or(Name { span: Span::at(self.span.start) })
    }

    /// The same as a plain signature, if it is one.
    #[inline]
    pub fn plain(&self) -> Option<Signature<'a>> {
        let (Forms::Plain(parameters), None) = (self.parameters, self.ellipsis) else { return None };
        Some(Signature { span: self.span, result: self.head.plain()?.ty, name: self.name(), parameters })
    }
}

impl<'a> From<Signature<'a>> for GeneralSignature<'a> {
    #[inline]
    fn from(Signature { span, result, name, parameters }: Signature<'a>) -> Self {
        Self::new(span, Parameter { ty: result, name: Some(name) }.into(), Forms::Plain(parameters), None)
    }
}

impl Step<'_> {
    /// The same as an operator of a plain [`Postfix`](crate::Postfix), if it is one.
    #[inline]
    pub fn plain(&self) -> Option<Operator<UnaryOp>> {
        if let StepKind::Change(kind) = self.kind { Some(Operator { span: self.span, kind }) } else { None }
    }
}

impl From<Operator<UnaryOp>> for Step<'_> {
    #[inline]
    fn from(Operator { span, kind }: Operator<UnaryOp>) -> Self {
        Self::new(span, StepKind::Change(kind))
    }
}

impl<'a> Item<'a> {
    /// A declaration of either form.
    #[inline]
    pub fn as_declaration(self) -> Option<GeneralDeclaration<'a>> {
        match self {
            Self::Declaration(it) => {
                Some(GeneralDeclaration::new(it.span, Specifiers::Plain(it.ty), Forms::Plain(it.variables)))
            }
            Self::GeneralDeclaration(&it) => Some(it),
            _ => None,
        }
    }

    /// A prototype or a definition of either form.
    #[inline]
    pub fn as_function(self) -> Option<GeneralFunction<'a>> {
        match self {
            Self::Prototype(it) => Some(GeneralFunction::new(it.span, it.signature.into(), None)),
            Self::Function(it) => Some(GeneralFunction::new(it.span, it.signature.into(), Some(it.body))),
            Self::GeneralFunction(&it) => Some(it),
            _ => None,
        }
    }
}

impl<'a> Expr<'a> {
    /// A cast of either form.
    #[inline]
    pub fn as_cast(self) -> Option<GeneralCast<'a>> {
        match self {
            Self::Cast(it) => Some(GeneralCast::new(it.span, Parameter { ty: it.ty, name: None }.into(), it.operand)),
            Self::GeneralCast(&it) => Some(it),
            _ => None,
        }
    }

    /// A postfix chain of either form.
    #[inline]
    pub fn as_access(self) -> Option<Access<'a>> {
        match self {
            Self::Postfix(it) => Some(Access::new(it.span, it.operand, Forms::Plain(it.operators))),
            Self::Access(&it) => Some(it),
            _ => None,
        }
    }
}
