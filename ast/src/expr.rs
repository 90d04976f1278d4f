//! Assignments and other expressions.

use minic_diagnostics::Span;

use crate::{AssignOp, BinaryOp, Designator, FullType, InitializerList, Name, Operator, UnaryOp, Word};

/// An expression. Even a leaf is a reference: a tag and a pointer travel in two registers, which mixed variants cannot.
#[derive(Clone, Copy, Debug)]
pub enum Expr<'a> {
    /// `x`
    Name(&'a Name),
    /// `42`
    Integer(&'a Literal),
    /// `1.5`
    Float(&'a Literal),
    /// `a = b += 1`
    Assignment(&'a Assignment<'a>),
    /// `a ? b : c`
    Conditional(&'a Conditional<'a>),
    /// `a + b - c`
    Binary(&'a Binary<'a>),
    /// `-a`
    Prefix(&'a Prefix<'a>),
    /// `a[i].next->count++`
    Postfix(&'a Postfix<'a>),
    /// `(int) a`
    Cast(&'a Cast<'a>),
    /// `f(a, b)`
    Call(&'a Call<'a>),
    /// `(a)`
    Group(&'a Group<'a>),
    /// An expression that is missing or could not be read.
    Error(&'a Span),
    /// `'a'`
    Character(&'a Literal),
    /// `"text"`
    Strings(&'a Strings<'a>),
    /// `sizeof a`
    SizeOf(&'a SizeOf<'a>),
    /// `a, b`
    Sequence(&'a Sequence<'a>),
    /// `(struct point) {1, 2}`
    Compound(&'a Compound<'a>),
    /// `va_arg(list, int)`
    VaArg(&'a VaArg<'a>),
    /// `offsetof(struct point, y)`
    OffsetOf(&'a OffsetOf<'a>),
}

impl<'a> Expr<'a> {
    /// From its first token to its last.
    pub fn span(self) -> Span {
        match self {
            Self::Name(node) => node.span,
            Self::Assignment(node) => node.span,
            Self::Conditional(node) => node.span,
            Self::Binary(node) => node.span,
            Self::Prefix(node) => node.span,
            Self::Postfix(node) => node.span,
            Self::Cast(node) => node.span,
            Self::Call(node) => node.span,
            Self::Group(node) => node.span,
            Self::Strings(node) => node.span,
            Self::SizeOf(node) => node.span,
            Self::Sequence(node) => node.span,
            Self::Compound(node) => node.span,
            Self::VaArg(node) => node.span,
            Self::OffsetOf(node) => node.span,
            Self::Integer(node) | Self::Float(node) | Self::Character(node) => node.span,
            Self::Error(span) => *span,
        }
    }

    /// The expression inside any parentheses.
    #[must_use]
    pub fn ungrouped(mut self) -> Self {
        while let Self::Group(group) = self {
            self = group.inner;
        }
        self
    }

    /// Its node, if it is a postfix chain.
    pub fn as_postfix(self) -> Option<&'a Postfix<'a>> {
        if let Self::Postfix(node) = self { Some(node) } else { None }
    }

    /// Its node, if it is a cast.
    pub fn as_cast(self) -> Option<&'a Cast<'a>> {
        if let Self::Cast(node) = self { Some(node) } else { None }
    }
}

/// A number, a character or a string.
#[derive(Clone, Copy, Debug)]
pub struct Literal {
    /// Its token, or the use of the macro that has it in its body.
    pub span: Span,
    /// Its text, if it comes from the body of a macro.
    pub word: Word,
    /// The offset of its text, which may be in a `#define`. It is past the end of the source if no file has the text.
    pub spelt_at: u32,
}

impl Literal {
    /// Whether `span` has its text.
    pub const fn is_written(self) -> bool {
        self.word.is_of_kind()
    }
}

/// `a = b += value`, applied from right to left.
#[derive(Clone, Copy, Debug)]
pub struct Assignment<'a> {
    /// The whole chain.
    pub span: Span,
    /// One or more, in source order.
    pub targets: &'a [Target<'a>],
    /// What follows the last operator.
    pub value: Expr<'a>,
}

/// `a =`, in an assignment.
#[derive(Clone, Copy, Debug)]
pub struct Target<'a> {
    /// What is assigned to. The grammar allows any expression, and the checker only what can change.
    pub place: Expr<'a>,
    /// The operator after it.
    pub operator: Operator<AssignOp>,
}

/// `a ? b : c ? d : otherwise`
#[derive(Clone, Copy, Debug)]
pub struct Conditional<'a> {
    /// The whole chain.
    pub span: Span,
    /// One or more, tried in order.
    pub arms: &'a [Arm<'a>],
    /// What follows the last `:`.
    pub otherwise: Expr<'a>,
}

/// `condition ? value`
#[derive(Clone, Copy, Debug)]
pub struct Arm<'a> {
    /// What is tested.
    pub condition: Expr<'a>,
    /// The result if it holds.
    pub value: Expr<'a>,
}

/// `first + b - c`: operators of one precedence, applied from left to right.
#[derive(Clone, Copy, Debug)]
pub struct Binary<'a> {
    /// The whole chain.
    pub span: Span,
    /// The leftmost operand.
    pub first: Expr<'a>,
    /// One or more.
    pub rest: &'a [Operation<'a>],
}

/// `+ b`, in a chain of binary operators.
#[derive(Clone, Copy, Debug)]
pub struct Operation<'a> {
    /// The operator.
    pub operator: Operator<BinaryOp>,
    /// Its right operand.
    pub operand: Expr<'a>,
}

/// `-operand`
#[derive(Clone, Copy, Debug)]
pub struct Prefix<'a> {
    /// The operator and the operand.
    pub span: Span,
    /// The operator.
    pub operator: Operator<UnaryOp>,
    /// The operand.
    pub operand: Expr<'a>,
}

/// `callee(arguments)`
#[derive(Clone, Copy, Debug)]
pub struct Call<'a> {
    /// From the callee to the `)`.
    pub span: Span,
    /// A function, or a pointer to one.
    pub callee: Expr<'a>,
    /// The arguments.
    pub arguments: &'a [Expr<'a>],
}

impl Call<'_> {
    /// The callee, if it is a name.
    pub fn name(&self) -> Option<Name> {
        if let Expr::Name(&name) = self.callee { Some(name) } else { None }
    }
}

/// `(struct point) {1, 2}`: a variable with no name. C calls it a compound literal.
#[derive(Clone, Copy, Debug)]
pub struct Compound<'a> {
    /// From the `(` to the `}`.
    pub span: Span,
    /// Its type.
    pub ty: FullType<'a>,
    /// Its value.
    pub list: &'a InitializerList<'a>,
}

/// `va_arg(list, int)`: the next argument after a `...`.
#[derive(Clone, Copy, Debug)]
pub struct VaArg<'a> {
    /// From the name to the `)`.
    pub span: Span,
    /// The `va_list`.
    pub list: Expr<'a>,
    /// The type of the argument.
    pub ty: FullType<'a>,
}

/// `offsetof(struct shape, corners[1].x)`
#[derive(Clone, Copy, Debug)]
pub struct OffsetOf<'a> {
    /// From the name to the `)`.
    pub span: Span,
    /// The struct.
    pub ty: FullType<'a>,
    /// The way to the part. It starts with a member.
    pub path: &'a [Designator<'a>],
}

/// `(inner)`
#[derive(Clone, Copy, Debug)]
pub struct Group<'a> {
    /// The parentheses included.
    pub span: Span,
    /// What they hold.
    pub inner: Expr<'a>,
}

/// `"one" "two"`: string literals in a row, which make one string.
#[derive(Clone, Copy, Debug)]
pub struct Strings<'a> {
    /// All of them.
    pub span: Span,
    /// One or more, each with its quotes.
    pub pieces: &'a [Literal],
}

/// `sizeof operand`
#[derive(Clone, Copy, Debug)]
pub struct SizeOf<'a> {
    /// From the keyword on.
    pub span: Span,
    /// What is measured.
    pub operand: Measured<'a>,
}

/// `a, b, c`, evaluated from left to right.
#[derive(Clone, Copy, Debug)]
pub struct Sequence<'a> {
    /// The whole chain.
    pub span: Span,
    /// Two or more. The last gives the value.
    pub parts: &'a [Expr<'a>],
}

/// `(char *) operand`
#[derive(Clone, Copy, Debug)]
pub struct Cast<'a> {
    /// From the `(` to the end of the operand.
    pub span: Span,
    /// The type to convert to.
    pub ty: FullType<'a>,
    /// The operand.
    pub operand: Expr<'a>,
}

/// `operand[i].next->count++`, applied from left to right.
#[derive(Clone, Copy, Debug)]
pub struct Postfix<'a> {
    /// The whole chain.
    pub span: Span,
    /// What the first step applies to.
    pub operand: Expr<'a>,
    /// One or more.
    pub steps: &'a [Step<'a>],
}

/// `[i]`, `.next`, `->count` or `++`, after an operand.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    /// All its tokens.
    pub span: Span,
    /// What it does.
    pub kind: StepKind<'a>,
}

/// What a [`Step`] does.
#[derive(Clone, Copy, Debug)]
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

/// The operand of `sizeof`.
#[derive(Clone, Copy, Debug)]
pub enum Measured<'a> {
    /// `sizeof a`, which does not evaluate it.
    Expr(Expr<'a>),
    /// `sizeof (int)`
    Type(&'a FullType<'a>),
}
