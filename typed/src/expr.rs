//! Expressions.

use minic_ast::{BinaryOp, UnaryOp};
use minic_diagnostics::Span;

use crate::types::{Member, Type, Types};
use crate::{DeclarationId, Initial};

/// An expression: a first node, and then steps. Each step takes the result so far, and gives a new one.
///
/// For a `char c`, `c + 1 + n` is `Name`, `Load`, `Convert`, `Binary` and `Binary`. Only the right operands are expressions of
/// their own, so a long chain does not make the tree deep.
///
/// A result is a value or an *lvalue*, which is a place in memory. Only `Load` reads from a place.
#[derive(Clone, Copy, Debug)]
pub struct Expr<'a>(pub &'a [Node<'a>]);

/// One step of an [`Expr`].
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    /// What it does.
    pub kind: NodeKind<'a>,
    /// The type of its result.
    pub ty: Type,
    /// The text that gives this result, with that of the nodes before it.
    pub span: Span,
    /// Its result, if that is known before the program runs. The nodes up to here then have no other effect.
    pub constant: Option<Constant>,
}

/// A number that is known before the program runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant {
    /// An integer, or 0 for a null pointer. An `unsigned long` keeps its bits here.
    Integer(i64),
    /// A real number. A literal of type `long double` has only the precision of a `double`.
    Real(f64),
}

/// What a [`Node`] does.
#[derive(Clone, Copy, Debug)]
pub enum NodeKind<'a> {
    // These come first in an expression.
    /// A literal, a constant of an `enum`, or an `offsetof`. The value is the node's `constant`.
    Constant,
    /// The place of a variable, or a function.
    Name(DeclarationId),
    /// The place of a string literal. These are all its bytes, with the final zero.
    String(&'a [u8]),
    /// A compound literal: fills this variable, and gives its place.
    Compound(DeclarationId, &'a [Initial<'a>]),
    /// The size of this type. The operand of `sizeof` is not run.
    SizeOf(Type, Option<Expr<'a>>),
    /// `a ? b : c ? d : e`: the value of the first arm whose condition holds, or else the last operand.
    Conditional(&'a [Arm<'a>], Expr<'a>),
    /// A value whose bytes are all zero. Only an [`Initial`] has it.
    Zero,
    /// The right side of the `+=` around it, which has been computed already.
    RightSide,

    // These take an lvalue.
    /// Reads the value from the place.
    Load,
    /// An array becomes a pointer to its first element, and a function a pointer to itself.
    Decay,
    /// `&`
    AddressOf,
    /// The place of a member. `p->x` is `Dereference` and then this. In `f().x`, the struct is a value, which a back end must
    /// keep in a temporary place.
    Member(&'a Member),
    /// `++` or `--`. It loads the old value, applies these steps, and stores the new one.
    Change {
        /// From the old value to the new one.
        steps: &'a [Node<'a>],
        /// Whether the result is the old value, and not the new one.
        is_postfix: bool,
    },

    // These take a value.
    /// Makes it a value of the node's type. A condition always becomes a `_Bool` in this way.
    Convert {
        /// Whether the user has written it.
        is_cast: bool,
    },
    /// `*`: the place that the pointer points to. `a[i]` is `Offset` and then this.
    Dereference,
    /// `+`, `-`, `~` or `!`. `!` takes a `_Bool`, and the others the node's own type.
    Unary(UnaryOp),
    /// Arithmetic, or a comparison of numbers or pointers. Both operands have the same type, even in a shift. The span
    /// is that of the operator.
    Binary(BinaryOp, Expr<'a>, Span),
    /// `&&` or `||`, of two `_Bool`s. The right one may be skipped.
    Logical(BinaryOp, Expr<'a>, Span),
    /// `+` or `-` of a pointer and a `long`, which counts elements. With `+`, they may come in either order.
    Offset(BinaryOp, Expr<'a>),
    /// How many elements lie between two pointers.
    Difference(Expr<'a>),
    /// Calls through the pointer, with these arguments.
    Call(&'a [Expr<'a>]),
    /// `va_arg`: takes the next argument from the `va_list` that the value points to.
    VaArg,
    /// Stores the value in a place. The result is what the place then holds.
    Assign {
        /// An lvalue.
        place: Expr<'a>,
        /// Empty for `=`. For `+=` and its like, these make the new value from the old one and from `RightSide`.
        steps: &'a [Node<'a>],
    },
    /// Drops the value, and gives the result of this expression.
    Comma(Expr<'a>),

    /// Parentheses. It changes nothing.
    Group,
    /// What has an error. Only a program with errors has this node.
    Error,
}

/// `condition ? value`
#[derive(Clone, Copy, Debug)]
pub struct Arm<'a> {
    /// A `_Bool`.
    pub condition: Expr<'a>,
    /// It has the type of the whole `?:`.
    pub value: Expr<'a>,
}

/// A place that is the same for the whole run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Address<'a> {
    /// What it lies in.
    pub base: Base<'a>,
    /// In bytes.
    pub offset: i64,
}

/// What an [`Address`] counts from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Base<'a> {
    /// A function or a variable.
    Declaration(DeclarationId),
    /// A string literal.
    String(&'a [u8]),
    /// The address 0, as in `(char *) 16`.
    Zero,
}

impl<'a> Expr<'a> {
    /// The type of its result.
    pub fn ty(self) -> Type {
        self.0.last().map_or(Type::ERROR, |last| last.ty)
    }

    /// All its text.
    pub fn span(self) -> Span {
        self.0.last().map_or(Span::default(), |last| last.span)
    }

    /// Its value, if that is a known number.
    pub fn constant(self) -> Option<Constant> {
        self.0.last()?.constant
    }

    /// Its last step, and the expression which that takes. This is how to see it as an ordinary tree.
    pub fn split_last(self) -> Option<(&'a Node<'a>, Self)> {
        self.0.split_last().map(|(last, before)| (last, Self(before)))
    }

    /// Its value, if it is a pointer such as `&table[2].next`. Only the first value of a static variable is sure to be fixed.
    pub fn address(self, types: &Types) -> Option<Address<'a>> {
        types.pointee(self.ty())?;
        let mut known = None::<Address<'a>>;
        for node in self.0 {
            let at = |base| Some(Address { base, offset: 0 });
            let moved = |from: Option<Address<'a>>, bytes: i64| {
                from.map(|from| Address { offset: from.offset.wrapping_add(bytes), ..from })
            };
            known = match node.kind {
                _ if let Some(Constant::Integer(value)) = node.constant => moved(at(Base::Zero), value),
                NodeKind::Name(id) | NodeKind::Compound(id, _) => at(Base::Declaration(id)),
                NodeKind::String(bytes) => at(Base::String(bytes)),
                NodeKind::Member(member) => moved(known, member.offset.cast_signed()),
                NodeKind::Offset(operator, other) => {
                    let (pointer, count) = match other.constant() {
                        Some(Constant::Integer(count)) if types.is_integer(other.ty()) => (known, count),
                        _ => (other.address(types), known.filter(|count| count.base == Base::Zero)?.offset),
                    };
                    let bytes = count.wrapping_mul(types.bytes(types.pointee(node.ty)?)?.cast_signed());
                    moved(pointer, if operator == BinaryOp::Subtract { bytes.wrapping_neg() } else { bytes })
                }
                NodeKind::Decay
                | NodeKind::AddressOf
                | NodeKind::Dereference
                | NodeKind::Convert { .. }
                | NodeKind::Group => known,
                _ => None,
            };
        }
        known
    }
}

impl NodeKind<'_> {
    /// Whether C's rules have added it, so that no text stands for it.
    pub fn is_implicit(self) -> bool {
        matches!(self, Self::Load | Self::Decay | Self::Convert { is_cast: false } | Self::Zero | Self::RightSide)
    }
}
