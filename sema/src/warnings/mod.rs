//! What C allows, but is probably not meant. Each warning is one file with a function `check`, which `events.rs` calls.

pub(crate) mod conditions {
    pub(crate) mod assignment_as_condition;
    pub(crate) mod constant_in_test;
    pub(crate) mod strings_compared;
}
pub(crate) mod control {
    pub(crate) mod empty_if;
    pub(crate) mod missing_return;
    pub(crate) mod unreachable_code;
}
pub(crate) mod expressions {
    pub(crate) mod division_by_zero;
    pub(crate) mod float_to_int;
    pub(crate) mod integer_overflow;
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
    }
}
