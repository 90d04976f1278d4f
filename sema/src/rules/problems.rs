//! Every way to break a rule, under its code. `wording/` has the words for each.

use minic_ast::{BinaryOp, Name};
use minic_diagnostics::Span;
use minic_typed::types::{RecordKind, Type};

use super::Enclosing;
use crate::value::Operand;
use minic_diagnostics::messages;

messages! {
    /// A broken rule. Its own span is passed beside it, and a bare `Span` in it is the earlier declaration.
    Problem {
        IntegerTooLarge: IntegerTooLarge;
        NestedTooDeeply: DeepType;

        UndeclaredName: Undeclared { name: Name, role: Role, wanted: Option<Type> };
        KeywordAsName: KeywordAsName;
        DeclaredTwice: DeclaredTwice(Span), TagDefinedTwice(Type, Span), RepeatedMember(Span);
        ConflictingDeclarations: AlsoAFunction(Span), Disagrees { expected: Type, found: Type, earlier: Span },
            StaticMismatch { is_static: bool, earlier: Span },
            WrongTagKind { expected: RecordKind, found: RecordKind, earlier: Span };
        DefinedTwice: DefinedTwice(Span);
        NestedFunction: NestedFunction;
        RepeatedParameter: RepeatedParameter(Span);
        UnnamedParameter: UnnamedParameter;
        WrongMain: WrongMain { is_function: bool };
        InvalidType: NoSuchType, CannotBeReturned(Type), BodyWithoutParameters, ArrayOfFunctions, FunctionAsMember,
            NotRestrictable(Type);
        MisplacedStorage: Misplaced(Subject);
        NothingDeclared: NothingDeclared, NoMembers;
        NeverDefined: NeverDefined;
        UnknownMember: UnknownMember(Type);
        StatementOutsideFunction: StatementOutside { last_brace: Option<Span> }, SemicolonOutside;

        VoidVariable: VoidVariable, VoidParameter, VoidNamelessParameter, VoidMember;
        NotAFunction: NotAFunction { ty: Type, is_variable: bool }, NotCallable(Type);
        FunctionAsValue: FunctionAsValue;
        VoidAsValue: VoidAsValue;
        ArgumentCount: ArgumentCount { callee: Name, function: Type, given: Vec<Operand> }, NoVariableArguments;
        NotAssignable: NotAssignable { operator: Span, ty: Type, value: Option<Operand> };
        ReadOnly: ReadOnly { operator: Span, ty: Type, value: Option<Operand> };
        IntegerOperator: NeedsIntegers { operator: BinaryOp, left: Operand, right: Operand }, NeedsInteger(Operand);
        ReturnMismatch: UnwantedResult(Enclosing, Type), MissingResult(Enclosing);
        ReturnOutsideFunction: ReturnOutside;
        JumpOutsideLoop: BreakOutside, ContinueOutside;
        WrongType: WrongType { value: Operand, target: Type, purpose: Purpose };
        InvalidOperands: InvalidOperands { operator: BinaryOp, left: Operand, right: Operand },
            WrongOperand { operator: Span, expected: Expected, found: Type }, NotTestable(Type),
            NoCommonType { yes: Operand, no: Operand }, NotIndexable(Type), NotAnIndex(Type), NotAnArgumentList(Type);
        InvalidCast: InvalidCast { target: Type, operand: Operand };
        IncompleteType: Incomplete(Type), MovesOverIncomplete(Type, Operand), UndefinedEnum(Type);
        NotConstant: NotConstant(Operand, Subject), VariableLength(Subject), EnumOverflow { name: Span };
        InvalidArray: NoLength, RowsHaveNoLength, TooLarge, LengthNotPositive(i128), LengthNotInteger(Type),
            FlexibleInside(Type);
        InvalidInitializer: TakesNoValue(Subject), StringTooLong(Type, u64), TooManyValues(Type),
            NotAList { name: Span, array: Type, value: Operand }, WrongDesignator { ty: Type, is_index: bool },
            NoSuchElement(Type, i128);
        WrongSelector: WrongSelector { owner: Span, ty: Type, is_arrow: bool };
        NoAddress: NoAddress { operator: Span, operand: Span }, AddressOfRegister;
        MisplacedLabel: LabelOutside { keyword: Span }, LabelSkipsArray(Span);
        RepeatedLabel: RepeatedLabel(Option<i128>, Span);
        InvalidJump: NoSuchLabel(Vec<Name>), LabelTwice(Span);
        InvalidBitField: BitFieldType(Type), BitFieldWidth { least: u32, most: u32, found: i128 }, BitFieldHasNoAddress;
    }
}

/// What a name is used as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Value,
    Callee,
    Type,
}

/// What a value is for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Variable(Span),
    /// A part of the variable that has this name.
    Element(Span),
    /// The function's name, and a position from 0.
    Argument(Name, usize),
    Result(Span),
}

/// What an operator takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Expected {
    Integer,
    Number,
    Pointer,
    NumberOrPointer,
}

/// The thing that a rule limits.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    Type,
    TypeAlone,
    GlobalType,
    Function,
    FunctionWithBody,
    FunctionInBlock,
    Parameter,
    Member,
    GlobalVariable,
    StaticVariable,
    ExternInBlock,
    GlobalArray,
    StaticArray,
    MemberArray,
    VariableArray,
    ForHeader,
    Case,
    EnumValue,
    Width,
    Designator,
    Compound,
    NoFunction,
    /// What has this `static`, `extern` or `typedef` already.
    WithStorage(Span),
}
