//! C's rules. Each file walks one part of the tree, as the parser's file of that name builds it.
//!
//! A rule speaks to the rest of the checker in two ways, and needs no answer to either:
//!
//! - `self.error(span, problem)` reports a [`Problem`].
//! - `self.notify(event)` tells the warnings what the rule has seen.
//!
//! What has an error gets the type `Type::ERROR`, which every rule accepts. So one mistake is reported once.

mod access;
mod assignments;
mod calls;
mod constants;
mod conversions;
mod declarations;
mod declarators;
mod directives;
mod expressions;
mod functions;
mod initializers;
mod linkage;
mod literals;
mod operators;
mod problems;
mod specifiers;
mod statements;
mod switches;
mod tags;

pub(crate) use self::directives::Macro;
pub(crate) use self::functions::{Body, Enclosing};
pub(crate) use self::problems::*;
pub(crate) use self::statements::Surroundings;
