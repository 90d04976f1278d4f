//! What C allows, but is probably not meant. Each warning is one file with a function `check`, which `events.rs` calls.
//!
//! `flow.rs` and `usage.rs` give no warning themselves. They follow control and local variables for those that do.

pub(crate) mod assignment_as_condition;
pub(crate) mod constant_in_test;
pub(crate) mod division_by_zero;
pub(crate) mod empty_if;
pub(crate) mod float_to_int;
mod flow;
pub(crate) mod format_mismatch;
pub(crate) mod index_out_of_bounds;
pub(crate) mod integer_overflow;
pub(crate) mod local_address;
pub(crate) mod missing_return;
pub(crate) mod strings_compared;
pub(crate) mod unassigned_read;
pub(crate) mod unreachable_code;
pub(crate) mod unused_variable;
mod usage;

use minic_diagnostics::Span;

pub(crate) use self::flow::Flow;
pub(crate) use self::usage::Usage;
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
            FormatCount { needed: usize, given: usize }, UnknownConversion { callee: Span }, PrecisionInScan { callee: Span };
        StringsCompared: StringsCompared;
        IndexOutOfBounds: IndexOutOfBounds { array: Span, position: i128, length: u64 };
        ConstantInTest: ConstantInTest { is_true: bool };
        LocalAddress: LocalAddress { variable: Span };
    }
}
