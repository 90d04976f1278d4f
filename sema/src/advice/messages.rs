//! What the advice can say. `wording/` has the words for each.

use minic_diagnostics::Span;
use minic_preprocessor::Header;
use minic_typed::types::{RecordKind, Type};

use crate::rules::Role;
use crate::value::Operand;
use minic_diagnostics::messages;

messages! {
    /// It is reported in place of the problem that it explains.
    LikelyCause {
        UndeclaredName: NeedsHeader(Role, Header), Gets, NotStandard(Role), NeedsKeyword(RecordKind), MinusForArrow, OutOfScope { declaration: Span }, UsedTooEarly { declaration: Span },
            Meant { role: Role, text: String }, Misspelt { role: Role, symbol: Span, text: String },
            WouldFit { symbol: Span, text: String };
        NotInMinic: ExtensionOfGcc;
        SemicolonBeforeBody: SemicolonBeforeBody { outside: Span };
        StatementOutsideFunction: BodyAfterPrototype { semicolon: Span };
        MissingToken: MissingSemicolon { found: Span }, MissingComma { found: Span }, MissingOperator { found: Span };
        WrongSeparator: PercentAfterFormat;
        ReturnMismatch: VoidWithResult { function: Span, value: Span };
        WrongOperator: Power;
        NotAFunction: MethodCall;
        IntegerOperator: CaretAsPower(Operand);
    }
}

/// What a suggestion says.
#[derive(Clone)]
pub(crate) enum Advice {
    Write(String),
    Add(&'static str),
    Remove(&'static str),
    AddIt,
    RemoveIt,
    IncludeIt,
    DeclareIt,
    AddPrototype,
    RemoveSecond,
    LeaveOutType,
    DeclareResult(Type),
    ReturnZero,
    Compare,
    AddArguments(usize),
    RemoveArguments(usize),
    AddFormat,
    AddLength,
    DeclareString,
    DeclareArray,
    DeclareOutside,
    MoveOut,
    /// With the assignment as it would be.
    SwapSides(String),
    Call(&'static str, Header),
    CallFgets,
    CastToInt,
    CastToPointer,
    /// With the operator that binds more tightly than `*`.
    Parenthesize(&'static str),
    CommaBetweenArguments,
    Multiply,
    IndexInBrackets,
    OwnBrackets,
    PassByName,
    TakeAddress,
    FollowPointer,
    SingleQuotes,
    DoubleQuotes,
    AddParentheses,
    JoinTests,

    // These have no edits.
    RenameVariable,
    ChooseElement,
    UseIf,
    DeclareBefore(Role),
    MoveDeclarationUp,
    Foreign(Foreign),
}

/// A name that people expect to find, and that standard C does not have.
#[derive(Clone, Copy)]
pub(crate) enum Foreign {
    Truth,
    Cpp,
}
