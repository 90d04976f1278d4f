//! Finds what C allows, but is probably not meant. A warning is a function that reads the typed tree, and changes nothing.
//!
//! - Each warning is one file, with its examples, in one of the five folders below.
//! - `walk/` visits every node once, for the warnings that look at a node.
//! - `graph/` has the control-flow graph and the data-flow solver. `paths.rs` calls the warnings that need them.
//! - `wording/` has all the words.

use minic_diagnostics::{Code, Diagnostic, Language, Span};
use minic_lexer::Words;
use minic_preprocessor::Macros;
use minic_typed::{CheckedItem, DeclarationId, Doubts, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::context::Context;
use crate::messages::Warning;

mod conditions {
    pub(crate) mod assignment_as_condition;
    pub(crate) mod chained_comparison;
    pub(crate) mod constant_in_test;
    pub(crate) mod fixed_condition;
    pub(crate) mod pointer_against_character;
    pub(crate) mod precedence;
    pub(crate) mod strings_compared;
}
mod control {
    pub(crate) mod empty_if;
    pub(crate) mod endless_loop;
    pub(crate) mod endless_recursion;
    pub(crate) mod fall_through;
    pub(crate) mod misleading_else;
    pub(crate) mod misleading_indentation;
    pub(crate) mod missing_return;
    pub(crate) mod misspelt_definition;
    pub(crate) mod shared_counter;
    pub(crate) mod stray_semicolon;
    pub(crate) mod unreachable_code;
    pub(crate) mod unused_label;
    pub(crate) mod wrong_direction;
}
mod expressions {
    pub(crate) mod caret_as_power;
    pub(crate) mod division_by_zero;
    pub(crate) mod float_to_int;
    pub(crate) mod integer_division;
    pub(crate) mod integer_overflow;
    pub(crate) mod long_character;
    pub(crate) mod macro_grouping;
    pub(crate) mod no_effect;
    pub(crate) mod overflowing_constant;
    pub(crate) mod string_plus_number;
    pub(crate) mod unordered_change;
}
mod formats {
    pub(crate) mod blank_after_format;
    pub(crate) mod format_mismatch;
    pub(crate) mod leftover_line_end;
}
mod variables {
    pub(crate) mod allocation_size;
    pub(crate) mod index_out_of_bounds;
    pub(crate) mod local_address;
    pub(crate) mod loop_past_array;
    pub(crate) mod never_read;
    pub(crate) mod no_target;
    pub(crate) mod size_of_pointer;
    pub(crate) mod sometimes_unassigned;
    pub(crate) mod string_too_long;
    pub(crate) mod unassigned_read;
    pub(crate) mod unused_variable;
    pub(crate) mod use_after_free;
}

mod bodies;
mod context;
mod counting;
mod coverage;
#[cfg(test)]
mod examples;
mod format;
mod graph;
mod indentation;
mod library;
mod limits;
mod messages;
mod paths;
mod report;
mod shapes;
mod terms;
mod walk;
mod wording;

/// The text of the program so far.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// The text in which the spans count.
    pub source: &'a str,
    /// The text of each name.
    pub words: &'a Words,
    /// Where macros were used.
    pub macros: &'a Macros,
    /// That of the messages.
    pub language: Language,
}

/// Collects the warnings of one program. By default, none is on.
#[derive(Default)]
pub struct Warnings {
    /// In the order in which they were found.
    pub found: Vec<Diagnostic>,
    /// The code and the start of each warning that is past the limit of its kind.
    pub more: Vec<(Code, u32)>,
    is_on: bool,
    /// The kinds that are off.
    allowed: Vec<Code>,
    limit: Option<usize>,
    /// How many of each kind there have been.
    counts: FxHashMap<Code, usize>,
    needs_words: bool,
    /// The functions that were defined with no prototype before them.
    new_functions: Vec<DeclarationId>,
    has_damage: bool,
    /// The declarations and the macros that have had their warning.
    blamed: FxHashSet<Span>,
    /// The program's own functions that always end in a call such as `exit`.
    never_return: FxHashSet<DeclarationId>,
}

impl Warnings {
    /// All but the `allowed` ones are on. Of each kind, at most `limit` are kept.
    pub fn new(allowed: &[Code], limit: Option<usize>) -> Self {
        let is_on = Warning::CODES.iter().any(|code| !allowed.contains(code));
        Self { is_on, allowed: allowed.to_vec(), limit, needs_words: true, ..Self::default() }
    }

    /// Those that help to judge the repair of a token. They get only their codes and their places.
    pub fn for_trial() -> Self {
        use Code::*;
        // Such a mistake is in the plan of the function, and says nothing for or against a repair.
        let off = [
            EndlessLoop,
            WrongDirection,
            SharedCounter,
            LoopPastArray,
            FallThrough,
            EndlessRecursion,
            SometimesUnassigned,
            NeverRead,
            UseAfterFree,
            NoTarget,
            BlankAfterFormat,
            LeftoverLineEnd,
        ];
        Self { needs_words: false, ..Self::new(&off, None) }
    }

    /// Looks at the next top-level item.
    pub fn check(&mut self, text: Text<'_>, item: CheckedItem<'_>) {
        if !self.is_on {
            return;
        }
        self.has_damage |= !item.doubts.damage.is_empty();
        self.new_functions
            .extend(item.code.functions.iter().map(|function| function.declaration).filter(|&id| id >= item.first_new));
        if item.code.functions.is_empty() && item.code.startup.statements.is_empty() && item.code.constants.is_empty() {
            return;
        }
        let mut cx = Context::new(text, item, self);
        walk::item(&mut cx, item.code);
        paths::check(&mut cx, item.code);
        walk::variables(&mut cx, item.code);
    }

    /// The program has ended.
    pub fn finish(&mut self, text: Text<'_>, program: &Program<'_>) {
        // A syntax error may have hidden a body.
        if self.is_on && !self.has_damage && !self.new_functions.is_empty() {
            let (Program { code, types, declarations, .. }, doubts) = (program, &Doubts::default());
            let item = CheckedItem { code, types, declarations, first_new: declarations.next_id(), doubts };
            let functions = std::mem::take(&mut self.new_functions);
            control::misspelt_definition::check(&mut Context::new(text, item, self), &functions);
        }
    }
}
