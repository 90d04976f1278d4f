//! The twin nodes. Release 0.1 had only `int`, `float`, `void` and bare names, and its nodes can never change. So where
//! those are enough, the tree holds that plain node, and otherwise its general twin.
//!
//! Only this file chooses between them. The parser builds the general node and passes it to a constructor here, and all
//! other code reads either node as the general one, through a view here.

use minic_diagnostics::Span;

use crate::*;

// The plain nodes.

/// A plain type as written.
#[derive(Clone, Copy, Debug)]
pub struct Type {
    /// The keyword.
    pub span: Span,
    /// Which type.
    pub kind: TypeKind,
}

/// The plain types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TypeKind {
    /// `int`
    Int,
    /// `float`
    Float,
    /// `void`
    Void,
    /// A type that is missing, or that minic does not have.
    Error,
}

impl TypeKind {
    /// The keyword, or `?` for an error.
    pub const fn spelling(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Void => "void",
            Self::Error => "?",
        }
    }
}

/// `int a, b = 1;`
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    /// From the type to the `;`.
    pub span: Span,
    /// The type of all its variables.
    pub ty: Type,
    /// One or more.
    pub variables: &'a [Variable<'a>],
}

/// `b = 1`, in a declaration.
#[derive(Clone, Copy, Debug)]
pub struct Variable<'a> {
    /// Its name.
    pub name: Name,
    /// What follows the `=`.
    pub initializer: Option<Expr<'a>>,
}

impl Variable<'_> {
    /// The name and the initializer.
    pub fn span(self) -> Span {
        self.initializer.map_or(self.name.span, |value| self.name.span.cover(value.span()))
    }
}

/// `int f(int a);`
#[derive(Clone, Copy, Debug)]
pub struct Prototype<'a> {
    /// From the type to the `;`.
    pub span: Span,
    /// All but the `;`.
    pub signature: Signature<'a>,
}

/// `int f(int a) { … }`
#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    /// From the type to the `}`.
    pub span: Span,
    /// All but the body.
    pub signature: Signature<'a>,
    /// The body.
    pub body: Block<'a>,
}

/// `int f(int a)`
#[derive(Clone, Copy, Debug)]
pub struct Signature<'a> {
    /// From the type to the `)`.
    pub span: Span,
    /// The type of the result.
    pub result: Type,
    /// The function's name.
    pub name: Name,
    /// As written: `(void)` is one unnamed parameter here.
    pub parameters: &'a [Parameter],
}

/// `int a`, or `int`.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// Its type.
    pub ty: Type,
    /// Its name.
    pub name: Option<Name>,
}

impl Parameter {
    /// The type and the name.
    pub fn span(self) -> Span {
        self.name.map_or(self.ty.span, |name| self.ty.span.cover(name.span))
    }
}

/// `operand++`
#[derive(Clone, Copy, Debug)]
pub struct Postfix<'a> {
    /// The operand and the operators.
    pub span: Span,
    /// The operand.
    pub operand: Expr<'a>,
    /// One or more of `++` and `--`.
    pub operators: &'a [Operator<UnaryOp>],
}

/// `(ty) operand`
#[derive(Clone, Copy, Debug)]
pub struct Cast<'a> {
    /// From the `(` to the end of the operand.
    pub span: Span,
    /// The type to convert to.
    pub ty: Type,
    /// The operand.
    pub operand: Expr<'a>,
}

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

    /// The word, if there is only one.
    #[inline]
    pub fn only(self) -> Option<Specifier<'a>> {
        match self {
            Self::Plain(ty) => Some(ty.into()),
            Self::General(&[word]) => Some(word),
            Self::General(_) => None,
        }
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

/// A list whose elements are all plain, or else all general. [`Self::iter`] reads either as general.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Forms<'a, Plain, General> {
    /// No element needs more than the plain form.
    Plain(&'a [Plain]),
    /// Some element does.
    General(&'a [General]),
}

impl<'a, Plain: Copy, General: Copy + From<Plain>> Forms<'a, Plain, General> {
    /// The elements, in the general form.
    #[inline]
    pub fn iter(
        self,
    ) -> impl ExactSizeIterator<Item = General> + DoubleEndedIterator + Clone + use<'a, Plain, General> {
        let length = match self {
            Self::Plain(elements) => elements.len(),
            Self::General(elements) => elements.len(),
        };
        (0..length).map(move |index| match self {
            Self::Plain(elements) => elements[index].into(),
            Self::General(elements) => elements[index],
        })
    }
}

// The constructors.

/// Where the constructors put their nodes.
///
/// An arena never runs `Drop`, so a node that owned a `Vec` or a `String` would leak it. Such a node is not `Copy`, and
/// these functions do not compile for it.
#[doc(hidden)]
pub trait Allocate<'a> {
    fn alloc<T: Copy>(&self, node: T) -> &'a T;
    fn alloc_each<T: Copy>(&self, nodes: impl ExactSizeIterator<Item = T>) -> &'a [T];
    fn alloc_slice<T: Copy>(&self, nodes: &[T]) -> &'a [T];
}

/// What a node can hold as its list of `Element`s.
#[doc(hidden)]
pub trait Sliced<'a, Element> {
    fn of(arena: &impl Allocate<'a>, elements: &[Element]) -> Self;
}

impl<'a, T: Copy> Sliced<'a, T> for &'a [T] {
    fn of(arena: &impl Allocate<'a>, elements: &[T]) -> Self {
        arena.alloc_slice(elements)
    }
}

impl<'a> Sliced<'a, Specifier<'a>> for Specifiers<'a> {
    fn of(arena: &impl Allocate<'a>, words: &[Specifier<'a>]) -> Self {
        match words {
            [only] if let Some(ty) = only.plain() => Self::Plain(ty),
            _ => Self::General(arena.alloc_slice(words)),
        }
    }
}

macro_rules! sliced_forms {
    ($($plain:ty, $general:ty;)*) => {$(
        impl<'a> Sliced<'a, $general> for Forms<'a, $plain, $general> {
            fn of(arena: &impl Allocate<'a>, elements: &[$general]) -> Self {
                match elements.first().map(<$general>::plain) {
                    None => Self::Plain(&[]),
                    Some(Some(first)) if elements[1..].iter().all(|element| element.plain().is_some()) => {
                        Self::Plain(arena.alloc_each(elements.iter().map(|element| element.plain().unwrap_or(first))))
                    }
                    Some(_) => Self::General(arena.alloc_slice(elements)),
                }
            }
        }
    )*};
}

sliced_forms! {
    Variable<'a>, GeneralVariable<'a>;
    Parameter, FullType<'a>;
    Operator<UnaryOp>, Step<'a>;
}

#[doc(hidden)]
impl<'a> Item<'a> {
    pub fn declaration(arena: &impl Allocate<'a>, node: GeneralDeclaration<'a>) -> Self {
        match (node.specifiers, node.variables) {
            (_, Forms::Plain([])) => {
                Self::GeneralDeclaration(arena.alloc(GeneralDeclaration { variables: Forms::General(&[]), ..node }))
            }
            (Specifiers::Plain(ty), Forms::Plain(variables)) => {
                Self::Declaration(arena.alloc(Declaration { span: node.span, ty, variables }))
            }
            _ => Self::GeneralDeclaration(arena.alloc(node)),
        }
    }

    pub fn function(arena: &impl Allocate<'a>, node: GeneralFunction<'a>) -> Self {
        match (node.signature.plain(), node.body) {
            (Some(signature), None) => Self::Prototype(arena.alloc(Prototype { span: node.span, signature })),
            (Some(signature), Some(body)) => Self::Function(arena.alloc(Function { span: node.span, signature, body })),
            (None, _) => Self::GeneralFunction(arena.alloc(node)),
        }
    }
}

#[doc(hidden)]
impl<'a> Expr<'a> {
    pub fn cast(arena: &impl Allocate<'a>, node: GeneralCast<'a>) -> Self {
        match node.ty.plain() {
            Some(Parameter { ty, .. }) => Self::Cast(arena.alloc(Cast { span: node.span, ty, operand: node.operand })),
            None => Self::GeneralCast(arena.alloc(node)),
        }
    }

    pub fn access(arena: &impl Allocate<'a>, node @ Access { span, operand, steps }: Access<'a>) -> Self {
        match steps {
            Forms::Plain(operators) => Self::Postfix(arena.alloc(Postfix { span, operand, operators })),
            Forms::General(_) => Self::Access(arena.alloc(node)),
        }
    }
}

impl Specifier<'_> {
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

impl FullType<'_> {
    /// The same as a plain parameter, if it is one.
    #[inline]
    pub fn plain(&self) -> Option<Parameter> {
        let Specifiers::Plain(ty) = self.specifiers else { return None };
        self.declarator.is_plain().then_some(Parameter { ty, name: self.declarator.name })
    }
}

impl<'a> GeneralVariable<'a> {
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

impl<'a> GeneralSignature<'a> {
    /// The same as a plain signature, if it is one.
    #[inline]
    pub fn plain(&self) -> Option<Signature<'a>> {
        let (Forms::Plain(parameters), None) = (self.parameters, self.ellipsis) else { return None };
        Some(Signature { span: self.span, result: self.head.plain()?.ty, name: self.name(), parameters })
    }
}

impl Step<'_> {
    /// The same as an operator of a plain [`Postfix`], if it is one.
    #[inline]
    pub fn plain(&self) -> Option<Operator<UnaryOp>> {
        if let StepKind::Change(kind) = self.kind { Some(Operator { span: self.span, kind }) } else { None }
    }
}

// The views.

impl<'a> Item<'a> {
    /// A declaration of either form.
    #[inline]
    pub fn as_declaration(self) -> Option<GeneralDeclaration<'a>> {
        match self {
            Self::Declaration(&Declaration { span, ty, variables }) => {
                Some(GeneralDeclaration::new(span, Specifiers::Plain(ty), Forms::Plain(variables)))
            }
            Self::GeneralDeclaration(&node) => Some(node),
            _ => None,
        }
    }

    /// A prototype or a definition of either form.
    #[inline]
    pub fn as_function(self) -> Option<GeneralFunction<'a>> {
        match self {
            Self::Prototype(node) => Some(GeneralFunction::new(node.span, node.signature.into(), None)),
            Self::Function(node) => Some(GeneralFunction::new(node.span, node.signature.into(), Some(node.body))),
            Self::GeneralFunction(&node) => Some(node),
            _ => None,
        }
    }

    /// The body of a definition of either form.
    pub(crate) fn body(self) -> Option<&'a Block<'a>> {
        match self {
            Self::Function(node) => Some(&node.body),
            Self::GeneralFunction(node) => node.body.as_ref(),
            _ => None,
        }
    }
}

impl<'a> Expr<'a> {
    /// A cast of either form.
    #[inline]
    pub fn as_cast(self) -> Option<GeneralCast<'a>> {
        match self {
            Self::Cast(&Cast { span, ty, operand }) => {
                Some(GeneralCast::new(span, Parameter { ty, name: None }.into(), operand))
            }
            Self::GeneralCast(&node) => Some(node),
            _ => None,
        }
    }

    /// A postfix chain of either form.
    #[inline]
    pub fn as_access(self) -> Option<Access<'a>> {
        match self {
            Self::Postfix(node) => Some(Access::new(node.span, node.operand, Forms::Plain(node.operators))),
            Self::Access(&node) => Some(node),
            _ => None,
        }
    }
}

impl<'a> Node<'a> {
    pub(crate) fn of_word(word: Specifier<'a>) -> Self {
        word.plain().map_or(Self::Specifier(word), Self::Type)
    }

    pub(crate) fn of_variables(declaration: &GeneralDeclaration<'a>) -> Vec<Self> {
        match declaration.variables {
            Forms::Plain(variables) => variables.iter().map(Self::Variable).collect(),
            Forms::General(variables) => variables.iter().map(Self::GeneralVariable).collect(),
        }
    }

    pub(crate) fn of_parameters(signature: &GeneralSignature<'a>) -> Vec<Self> {
        match signature.parameters {
            Forms::Plain(parameters) => parameters.iter().map(Self::Parameter).collect(),
            Forms::General(parameters) => parameters.iter().map(Self::GeneralParameter).collect(),
        }
    }

    /// One variable of a declaration, of either form.
    pub fn as_variable(self) -> Option<GeneralVariable<'a>> {
        match self {
            Self::Variable(&node) => Some(node.into()),
            Self::GeneralVariable(&node) => Some(node),
            _ => None,
        }
    }

    /// A parameter of either form.
    pub fn as_parameter(self) -> Option<FullType<'a>> {
        match self {
            Self::Parameter(&node) => Some(node.into()),
            Self::GeneralParameter(&node) => Some(node),
            _ => None,
        }
    }
}

impl From<Type> for Specifier<'_> {
    #[inline]
    fn from(Type { span, kind }: Type) -> Self {
        match kind {
            TypeKind::Int => Self::Keyword(span, Keyword::Int),
            TypeKind::Float => Self::Keyword(span, Keyword::Float),
            TypeKind::Void => Self::Keyword(span, Keyword::Void),
            TypeKind::Error => Self::Error(span),
        }
    }
}

impl From<Parameter> for FullType<'_> {
    #[inline]
    fn from(Parameter { ty, name }: Parameter) -> Self {
        Self::new(Specifiers::Plain(ty), Declarator::new(&[], name, &[]))
    }
}

impl<'a> From<Variable<'a>> for GeneralVariable<'a> {
    #[inline]
    fn from(Variable { name, initializer }: Variable<'a>) -> Self {
        Self::new(Declarator::new(&[], Some(name), &[]), initializer.map(Initializer::Expr))
    }
}

impl<'a> From<Signature<'a>> for GeneralSignature<'a> {
    #[inline]
    fn from(Signature { span, result, name, parameters }: Signature<'a>) -> Self {
        Self::new(span, Parameter { ty: result, name: Some(name) }.into(), Forms::Plain(parameters), None)
    }
}

impl From<Operator<UnaryOp>> for Step<'_> {
    #[inline]
    fn from(Operator { span, kind }: Operator<UnaryOp>) -> Self {
        Self::new(span, StepKind::Change(kind))
    }
}
