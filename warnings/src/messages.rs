//! What the warnings can say. `wording/` has the words for each.

use minic_diagnostics::Span;
use minic_preprocessor::Header;
use minic_typed::DeclarationId;
use minic_typed::formats::{Family, Wanted};
use minic_typed::types::{Number, Type};

use crate::variables::loop_past_array::Overrun;

minic_diagnostics::messages! {
    /// Its own span is passed beside it. `wording/` has the words for each.
    Warning {
        UnusedVariable: UnusedVariable;
        UnassignedRead: UnassignedRead { variable: Span };
        FloatToInt: FloatToInt { from: Number, to: Number };
        AssignmentAsCondition: AssignmentAsCondition;
        EmptyIf: EmptyIf;
        UnusedLabel: UnusedLabel;
        MissingReturn: MissingReturn { function: DeclarationId, result: Type, result_span: Span };
        UnreachableCode: UnreachableCode { cause: Span };
        DivisionByZero: DivisionByZero;
        IntegerOverflow: IntegerOverflow(Number);
        FormatMismatch: WrongArgument { family: Family, conversion: Span, wanted: Wanted, found: Type },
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
        WrongDirection: WrongDirection { counter: Span, test: Span, goes_up: bool, is_tested_last: bool };
        SharedCounter: SharedCounter { counter: Span, outer: Span };
        FallThrough: FallThrough { from: Span };
        EndlessRecursion: EndlessRecursion { call: Span };
        MisspeltDefinition: MisspeltDefinition { prototype: Span }, MisspeltMain;
        LoopPastArray: LoopPastArray { overrun: Overrun, test: Span };
        SometimesUnassigned: SometimesUnassigned { cause: Span, way: Way };
        NeverRead: NeverRead { assignment: Span };
        SizeOfPointer: SizeOfPointer { pointer: Span, is_parameter: bool };
        UseAfterFree: UseAfterFree { call: Span }, FreedTwice { call: Span };
        BlankAfterFormat: BlankAfterFormat;
        LeftoverLineEnd: LeftoverLineEnd { left_by: Span };
        MacroGrouping: MacroGrouping { name: Span, definition: Span, inner: Option<&'static str> };
        AllocationSize: AllocationSize { measured: Type, pointee: Type };
        NoTarget: NullPointer { set_by: Span }, UnsetPointer;
        StringTooLong: StringTooLong { array: Span, length: u64, needed: u64 };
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

/// The kind of path on which a variable gets no value.
#[derive(Clone, Copy)]
pub(crate) enum Way {
    Branch,
    Case,
    EndOfLoop,
}

/// What a suggestion says.
#[derive(Clone)]
pub(crate) enum Advice {
    Write(String),
    Add(&'static str),
    Remove(&'static str),
    RemoveIt,
    Compare,
    Call(&'static str, Header),
    FollowPointer,
    OwnBrackets,
    AddParentheses,
    Assign,
    CompareEach,
    ComputeWider,
    DivideReals,
    JoinTests,
    LeaveOutAssignment,
    SquareByMultiplying,
    UseOther(&'static str),
    AddBraces,
    AddBreak,
    Initialize,
    KeepInside,
    SkipBlanks,
    StepInstead(Span),
    ReadLengthFirst(Span),
    CallPow,
    CallWithArguments,
    ChangeSeparately,
    OneCharacter,
    RemoveOrCorrect,
    StoreOrRemove,
    UseDouble,
    UseFormat,
    UseInCondition,
    AddBaseCase,
    ChangeInLoop,
    FreeLast,
    FreeOnce,
    OwnCounter,
    PassLength,
    ReturnOrPoint,
    UseOrRemove,
    KeepIndexInside,
    UseInt,
    ProtectMacro,
    GiveMemory,
    MakeRoom,
    AskForLess(u64),
}
