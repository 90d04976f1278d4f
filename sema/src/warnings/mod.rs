//! What C allows, but is probably not meant. Each warning is one file with a function `check`, which `listeners.rs` calls.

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
    pub(crate) mod index_out_of_bounds;
    pub(crate) mod local_address;
    pub(crate) mod loop_past_array;
    pub(crate) mod never_read;
    pub(crate) mod size_of_pointer;
    pub(crate) mod sometimes_unassigned;
    pub(crate) mod unassigned_read;
    pub(crate) mod unused_variable;
    pub(crate) mod use_after_free;
}
/// These give no warning themselves. They follow the program for those that do.
mod tracking {
    pub(crate) mod counting;
    pub(crate) mod flow;
    pub(crate) mod history;
    pub(crate) mod usage;
}
#[cfg(test)]
mod examples;
mod indentation;
mod listeners;
mod shapes;
mod terms;

use minic_diagnostics::{Code, Span};
use minic_typed::types::{Number, Type};
use rustc_hash::FxHashMap;

pub(crate) use self::shapes::is_test;
pub(crate) use self::terms::Term;
pub(crate) use self::tracking::flow::Flow;
use self::tracking::history::Time;
pub(crate) use self::tracking::usage::Usage;
use self::variables::loop_past_array::Overrun;
use crate::library::formats::{Conversion, Family};
use crate::report::messages;
use crate::rules::Enclosing;

/// Whether the warning is about what the code computes. The others are about how it is written, which in the body of a
/// macro is often unusual on purpose.
pub(crate) fn is_about_values(code: Code) -> bool {
    use Code::*;
    matches!(
        code,
        OverflowingConstant | IntegerOverflow | DivisionByZero | FloatToInt | FormatMismatch | IndexOutOfBounds
    ) || matches!(code, UnassignedRead | LocalAddress | UseAfterFree)
}

/// Whether the warning rests on the order of the statements, which a `goto` can change.
pub(crate) fn follows_paths(code: Code) -> bool {
    use Code::*;
    matches!(
        code,
        UnassignedRead | SometimesUnassigned | UseAfterFree | LeftoverLineEnd | LoopPastArray | EndlessRecursion
    )
}

messages! {
    /// Its own span is passed beside it. `wording/` has the words for each.
    Warning {
        UnusedVariable: UnusedVariable;
        UnassignedRead: UnassignedRead { variable: Span };
        FloatToInt: FloatToInt { from: Number, to: Number };
        AssignmentAsCondition: AssignmentAsCondition;
        EmptyIf: EmptyIf;
        UnusedLabel: UnusedLabel;
        MissingReturn: MissingReturn(Enclosing);
        UnreachableCode: UnreachableCode { cause: Span };
        DivisionByZero: DivisionByZero;
        IntegerOverflow: IntegerOverflow(Number);
        FormatMismatch: WrongArgument { family: Family, conversion: Conversion, found: Type },
            MissingAddress { callee: Span }, NeedlessAddress { family: Family, conversion: Span, variable: Span },
            FormatCount { needed: usize, given: usize }, UnknownConversion { callee: Span }, PrecisionInScan { callee: Span };
        StringsCompared: StringsCompared;
        IndexOutOfBounds: IndexOutOfBounds { array: Span, position: i128, length: u64 };
        ConstantInTest: ConstantInTest { is_true: bool };
        LocalAddress: LocalAddress { variable: Span };
        IntegerDivision: IntegerDivision { quotient: Option<i128> };
        NoEffect: NoEffect(Useless);
        CaretAsPower: CaretAsPower;
        LongCharacter: LongCharacter { count: usize };
        StringPlusNumber: StringPlusNumber;
        OverflowingConstant: OverflowingConstant { exact: i128, number: Number };
        UnorderedChange: UnorderedChange { variable: Span, other: Span };
        ChainedComparison: ChainedComparison { first: Span, next: Span };
        FixedCondition: FixedCondition { is_true: bool, reason: Fixed };
        PointerAgainstCharacter: PointerAgainstCharacter { pointer: Span };
        Precedence: Precedence { later: Span };
        StraySemicolon: StraySemicolon { keyword: Span, next: Span };
        MisleadingIndentation: MisleadingIndentation { keyword: Span };
        MisleadingElse: MisleadingElse { outer: Span, inner: Span };
        EndlessLoop: EndlessLoop { is_tested_last: bool, other_counter: Option<Span> };
        WrongDirection: WrongDirection { counter: Span, test: Span, goes_up: bool };
        SharedCounter: SharedCounter { counter: Span, outer: Span };
        FallThrough: FallThrough { from: Span };
        EndlessRecursion: EndlessRecursion { call: Span };
        MisspeltDefinition: MisspeltDefinition { prototype: Span }, MisspeltMain;
        LoopPastArray: LoopPastArray { overrun: Overrun, test: Span };
        SometimesUnassigned: SometimesUnassigned { cause: Span };
        NeverRead: NeverRead { assignment: Span };
        SizeOfPointer: SizeOfPointer { pointer: Span, is_parameter: bool };
        UseAfterFree: UseAfterFree { call: Span };
        BlankAfterFormat: BlankAfterFormat;
        LeftoverLineEnd: LeftoverLineEnd { left_by: Span };
    }
}

/// An expression that has no effect.
#[derive(Clone, Copy)]
pub(crate) enum Useless {
    Comparison,
    Variable,
    /// The name of a function.
    Function,
    /// With the variable.
    SelfAssignment(Span),
    /// `*p++`, with the pointer.
    MovedPointer(Span),
    BeforeComma(Span),
    Value,
}

/// Why a test cannot vary. A single `Span` is the value that is tested.
#[derive(Clone, Copy)]
pub(crate) enum Fixed {
    Tests { subject: Span, first: Span, second: Span },
    Itself(Span),
    Range(Span, Number),
    Array(Span),
    Function(Span),
}

/// What single warnings remember from one event to the next, within one top-level item.
#[derive(Default)]
pub(crate) struct Notes {
    /// Those of the current statement, in the order of their ends.
    pub divisions: Vec<expressions::integer_division::Division>,
    /// Whether an operator such as `&` has shown that the author knows about bits.
    pub works_on_bits: bool,
    /// Whether the current expression has a `++` or a `--`.
    pub has_step: bool,
    pub calls_itself: bool,
    pub last_loop_condition: Span,
    /// The condition that has last had a warning for leaving a variable without a value.
    pub last_gap: Option<Span>,
    // Those of the loops and the `switch`es around the current point, the outermost first.
    pub counters: Vec<control::shared_counter::Counter>,
    pub ranges: Vec<variables::loop_past_array::Range>,
    pub switches: Vec<control::fall_through::Cases>,
    /// By an array's declaration and dimension: its variable length, and when that was read.
    pub lengths: FxHashMap<(Span, usize), (Term, Time)>,
    pub freed: Vec<variables::use_after_free::Freed>,
    pub dialogue: formats::blank_after_format::Dialogue,
    pub leftover: formats::leftover_line_end::Leftover,
}
