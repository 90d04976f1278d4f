//! What C allows, but is probably not meant. Each warning is one file with a function `check`, which `events.rs` calls.

pub(crate) mod conditions {
    pub(crate) mod assignment_as_condition;
    pub(crate) mod chained_comparison;
    pub(crate) mod constant_in_test;
    pub(crate) mod fixed_condition;
    pub(crate) mod pointer_against_character;
    pub(crate) mod precedence;
    pub(crate) mod strings_compared;
}
pub(crate) mod control {
    pub(crate) mod empty_if;
    pub(crate) mod missing_return;
    pub(crate) mod unreachable_code;
}
pub(crate) mod expressions {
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
pub(crate) mod formats {
    pub(crate) mod format_mismatch;
}
pub(crate) mod variables {
    pub(crate) mod index_out_of_bounds;
    pub(crate) mod local_address;
    pub(crate) mod unassigned_read;
    pub(crate) mod unused_variable;
}
/// These give no warning themselves. They follow the program for those that do.
mod tracking {
    pub(crate) mod flow;
    pub(crate) mod usage;
}
#[cfg(test)]
mod examples;
mod shapes;
mod terms;

use minic_diagnostics::Span;

pub(crate) use self::tracking::flow::Flow;
pub(crate) use self::tracking::usage::Usage;
use crate::library::formats::{Conversion, Family};
use crate::report::messages;
use crate::rules::Enclosing;
use crate::types::{Number, Type};

messages! {
    /// Its own span is passed beside it. `english/warnings.rs` has the words for each.
    Warning {
        UnusedVariable: UnusedVariable;
        UnassignedRead: UnassignedRead { variable: Span };
        FloatToInt: FloatToInt { from: Number, to: Number };
        AssignmentAsCondition: AssignmentAsCondition;
        EmptyIf: EmptyIf;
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
    }
}

/// An expression that has no effect.
#[derive(Clone, Copy)]
pub(crate) enum Useless {
    Comparison,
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
    Function,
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
}
