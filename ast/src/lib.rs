//! The syntax tree of a minic program.
//!
//! Nodes live in an arena of lifetime `'a`, are `Copy`, and hold spans instead of text. Whatever the grammar lets a
//! program repeat (`a + b + …`, `a = b = …`, `else if …`) is one node with a slice. So only real nesting makes a tree
//! deep, the parser limits that, and a recursive walk is safe.

mod arena;
mod children;
mod declaration;
mod expr;
mod item;
mod node;
mod operator;
mod types;
mod walk;

pub use arena::Arena;
pub use declaration::*;
pub use expr::*;
pub use item::*;
use minic_diagnostics::Span;
pub use node::Node;
pub use operator::*;
pub use types::*;
pub use walk::{Event, Walk};

/// A whole source text.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    /// The whole text.
    pub span: Span,
    /// Its declarations, functions and statements.
    pub items: &'a [Item<'a>],
}

/// A part of a tree that rests on a guess of error recovery. A checker should conclude nothing from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage {
    /// Whole statements or headers.
    pub span: Span,
    /// The names written there, whether the tree kept them or not.
    pub names: Vec<Mention>,
    /// What the author may have left out.
    pub loss: Loss,
}

/// A name in damaged text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    /// The name.
    pub span: Span,
    /// Whether the author may have meant to declare it there.
    pub may_declare: bool,
}

/// What damaged text may lack, from the least to the most harmful.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    /// No name.
    Nothing,
    /// A use of some name.
    Use,
    /// The declaration of some name.
    Declaration,
}

// Parsing speed follows the size of these three, which fill every slice and field.
const _: () = assert!(size_of::<Expr>() <= 16 && size_of::<Stmt>() <= 16 && size_of::<Item>() <= 16);
