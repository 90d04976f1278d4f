//! What minic's parser and its recovery both need to know of the syntax.
//!
//! The rules and sets are computed from `parser/minic.grammar` by the workbench, and checked in as `table.rs`. After a change to
//! the grammar, `UPDATE_TABLE=1 cargo test -p minic-syntax` writes that file again.

mod outline;
mod rules;
pub mod sets;
#[rustfmt::skip]
mod table;

pub use outline::header_start;
pub use rules::{Rule, RuleId, Symbol, can_follow, terminal_name, terminal_of};
pub use table::Nonterminal;

/// How deeply brackets, prefix operators, declarators and the bodies of statements may nest.
pub const MAX_NESTING: u32 = 300;
