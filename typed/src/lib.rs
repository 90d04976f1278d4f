//! The typed tree: what the checker makes of a program, for a back end to read.
//!
//! It leaves nothing to work out. Every conversion is a node, every name is its [`Declaration`], every member has its offset,
//! and every constant has its value. Start with [`Program`], and then read [`Expr`].

mod declaration;
mod expr;
pub mod formats;
mod item;
mod program;
mod stmt;
pub mod types;
mod walk;

pub use declaration::{Declaration, DeclarationId, Declarations, Linkage, NameUse, Storage};
pub use expr::{Address, Arm, Base, Constant, Expr, Node, NodeKind};
pub use item::{CheckedItem, Doubts};
pub use program::{Body, Code, Function, Program};
pub use stmt::{Branch, Case, Initial, Label, Loop, Stmt, StmtKind, Switch};
pub use walk::{Field, Part};
