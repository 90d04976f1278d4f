//! The front end for one text. These functions open no file, and know only the built-in headers.

use std::collections::BTreeMap;

use minic_ast::{Arena, Damage, Program};
use minic_diagnostics::{Code, Diagnostic};
use minic_typed as typed;

use crate::{Facts, Unit};

/// A tree, and what is wrong with the text that it came from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<'a> {
    /// The tree, with error nodes where something was missing or unreadable.
    pub program: Program<'a>,
    /// The lexical and syntax errors, in source order.
    pub errors: Vec<Diagnostic>,
    /// The parts of the tree that rest on a guess, in source order.
    pub damage: Vec<Damage>,
}

/// Parses all of `source` into `arena`. Broken input has a tree too.
pub fn parse<'a>(arena: &'a Arena, source: &str) -> Parsed<'a> {
    Unit::alone(source).parse(arena, usize::MAX)
}

/// Every error and warning in `source`, in source order. Only a few items' trees are in memory at a time.
pub fn check(source: &str) -> Vec<Diagnostic> {
    check_up_to(source, Depth::Everything, usize::MAX).shown
}

/// What [`check`] returns, and what the checker learnt of the tree that [`parse`] gives for `source`.
pub fn check_with_facts(source: &str) -> (Vec<Diagnostic>, Facts) {
    let arena = Arena::new();
    let Typed { program, diagnostics } = check_typed(&arena, source);
    (diagnostics, Facts::of(program))
}

/// A typed tree, and what is wrong with the text that it came from.
#[non_exhaustive]
pub struct Typed<'a> {
    /// The tree. A back end should use it only if no diagnostic is an error.
    pub program: typed::Program<'a>,
    /// Every error and warning, in source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks all of `source`, and builds its typed tree in `arena`. Broken input has a tree too.
pub fn check_typed<'a>(arena: &'a Arena, source: &str) -> Typed<'a> {
    Unit::alone(source).check_typed(arena)
}

/// What [`check_up_to`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Checked {
    /// The diagnostics up to the last error that was asked for, in source order.
    pub shown: Vec<Diagnostic>,
    /// How many errors there are in all.
    pub errors: usize,
    /// How many warnings there are in all.
    pub warnings: usize,
    /// How many of those have each code.
    pub warnings_by_code: BTreeMap<Code, usize>,
}

/// How much to check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// As [`check_syntax`] does.
    Syntax,
    /// As [`check`] does.
    Everything,
}

/// Checks all of `source`, but only counts what follows the first `max_errors` errors. So memory stays small.
pub fn check_up_to(source: &str, depth: Depth, max_errors: usize) -> Checked {
    Unit::alone(source).check_up_to(depth, max_errors)
}

/// The tree that [`parse`] gives, without the memory that its errors would take.
pub fn parse_tree<'a>(arena: &'a Arena, source: &str) -> Program<'a> {
    Unit::alone(source).parse_tree(arena)
}

/// The lexical and syntax errors in `source`, in source order: none if and only if it is a sentence of the grammar
/// within the limits on size and nesting.
pub fn check_syntax(source: &str) -> Vec<Diagnostic> {
    check_up_to(source, Depth::Syntax, usize::MAX).shown
}
