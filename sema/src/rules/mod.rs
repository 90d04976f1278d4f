//! C's rules. Each file checks one part of the tree. Start with `statements.rs` and `expressions.rs`.
//!
//! - `self.error(span, problem)` reports a [`Problem`].
//! - `self.notify(event)` tells the warnings what the rule has seen.
//! - `self.out` is the typed tree so far. Each rule adds its own nodes, and `record.rs` adds declarations and names.
//! - `self.damage` says where a syntax error has made the tree unreliable.
//!
//! What has an error gets the type `Type::ERROR`, which every rule accepts. So one mistake is reported once.

mod access;
mod assignments;
mod calls;
mod conditionals;
mod constants;
mod conversions;
mod declarations;
mod declarators;
mod designators;
mod expressions;
mod functions;
mod includes;
mod initializers;
mod labels;
mod linkage;
mod literals;
mod members;
mod operators;
mod problems;
mod record;
mod specifiers;
mod statements;
mod switches;
mod tags;
mod unknown_types;

pub(crate) use self::functions::Enclosing;
pub(crate) use self::includes::Imports;
pub(crate) use self::labels::{LabelCount, Labels};
pub(crate) use self::problems::*;
pub(crate) use self::record::Tables;
pub(crate) use self::specifiers::basic_type;
pub(crate) use self::statements::Surroundings;
