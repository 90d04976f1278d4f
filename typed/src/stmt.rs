//! Statements.

use minic_diagnostics::Span;

use crate::types::Bits;
use crate::{DeclarationId, Expr};

/// A statement, or the definition of a variable.
#[derive(Clone, Copy, Debug)]
pub struct Stmt<'a> {
    /// What it does.
    pub kind: StmtKind<'a>,
    /// Its text.
    pub span: Span,
}

/// What a [`Stmt`] does.
#[derive(Clone, Copy, Debug)]
pub enum StmtKind<'a> {
    /// Runs the expression, and drops its result.
    Expression(Expr<'a>),
    /// The variable starts to exist, and gets these values in order. With none, it has no initializer.
    Define(DeclarationId, &'a [Initial<'a>]),
    /// `{ … }`, a `for` with its first part, or a body that is only a `;`.
    Block(&'a [Stmt<'a>]),
    /// Runs the first branch whose condition holds, or else what follows the last `else`.
    If(&'a [Branch<'a>], &'a [Stmt<'a>]),
    /// `while`, `do` or `for`
    Loop(&'a Loop<'a>),
    /// `switch`
    Switch(&'a Switch<'a>),
    /// A `case`, a `default`, or the label of a `goto`. It marks the place before the next statement.
    Label(Label),
    /// `break`, `continue` or `goto`
    Jump(Label),
    /// The value has the type that the function returns.
    Return(Option<Expr<'a>>),
}

/// A place to jump to. No two places of a program have the same number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

/// The first value of one part of a variable. Braces and designators are resolved.
#[derive(Clone, Copy, Debug)]
pub struct Initial<'a> {
    /// In bytes, from the start of the variable.
    pub offset: u64,
    /// For a bit-field, its bits in the number at that offset.
    pub bits: Option<Bits>,
    /// Its type is that of the part. That is an array only for `Zero`, and for a `String` that fills one.
    pub value: Expr<'a>,
}

/// `if (condition) body`
#[derive(Clone, Copy, Debug)]
pub struct Branch<'a> {
    /// A `_Bool`.
    pub condition: Expr<'a>,
    /// What runs if it holds.
    pub body: &'a [Stmt<'a>],
    /// Its text, from the `if` on.
    pub span: Span,
}

/// Any of the three loops.
#[derive(Clone, Copy, Debug)]
pub struct Loop<'a> {
    /// A `_Bool`. With none, the loop always goes on.
    pub condition: Option<Expr<'a>>,
    /// `false` for a `do` loop.
    pub tests_first: bool,
    /// What is repeated.
    pub body: &'a [Stmt<'a>],
    /// Where `continue` leads: after the body, and before the step.
    pub next: Label,
    /// The third part of a `for`.
    pub step: Option<Expr<'a>>,
    /// Where `break` leads.
    pub end: Label,
}

/// `switch (value) body`
#[derive(Clone, Copy, Debug)]
pub struct Switch<'a> {
    /// An integer, at least as wide as an `int`.
    pub value: Expr<'a>,
    /// In the order of the text. Their labels stand in the body.
    pub cases: &'a [Case],
    /// Where any other value leads: to `default`, or else to `end`.
    pub otherwise: Label,
    /// What holds the labels.
    pub body: &'a [Stmt<'a>],
    /// Where `break` leads.
    pub end: Label,
}

/// `case value:`
#[derive(Clone, Copy, Debug)]
pub struct Case {
    /// It fits the type of the switch's value.
    pub value: i128,
    /// Where it leads.
    pub label: Label,
}
