//! All that recovery can say, as values. `english.rs` has the words, and is the best guide to what each value means.

use minic_diagnostics::{Certainty, Code, Edit, Span};
use minic_lexer::TokenKind;
use minic_prepass::Header;

/// A lexical or a syntax error, before it is put into words.
#[derive(Clone)]
pub(crate) struct SyntaxError {
    pub code: Code,
    pub span: Span,
    pub message: Message,
    pub secondary: Option<(Span, Note)>,
    pub fix: Option<Suggestion>,
}

#[derive(Clone)]
pub(crate) struct Suggestion {
    pub advice: Advice,
    pub edits: Vec<Edit>,
    pub certainty: Certainty,
}

impl SyntaxError {
    pub fn new(code: Code, span: Span, message: Message) -> Self {
        Self { code, span, message, secondary: None, fix: None }
    }

    pub fn with_secondary(self, span: Span, note: Note) -> Self {
        Self { secondary: Some((span, note)), ..self }
    }

    pub fn with_fix(self, certainty: Certainty, advice: Advice, edits: Vec<Edit>) -> Self {
        Self { fix: Some(Suggestion { advice, edits, certainty }), ..self }
    }
}

/// What is wrong.
#[derive(Clone)]
#[rustfmt::skip]
pub(crate) enum Message {
    // Any token.
    Expected(Wanted, Option<Purpose>, Found), DoesNotBelong(Found), UnexpectedToken, WrongOrder(Span, Span),
    // Brackets.
    Unopened(Found, char), UnclosedBrace, ExtraClosingBrace, OtherBrackets,
    // Statements.
    LoneElse, SemicolonBeforeElse, StatementsBeforeElse, ValuesInLabel, DeclarationAsBody, ShortFor,
    WordBeforeBody { found: Found, has_braces: bool }, BareCondition { keyword: Found, is_for: bool },
    // Expressions.
    ListAssigned, EmptyIndex, TypeInArgument(Wanted, Found), CastAsCall(Found), TypeAsSize, BareArguments(Found),
    MethodCall, ForeignOperator { meant: &'static str, binds_alike: bool },
    // Declarations.
    BracketsBeforeName, UntypedParameter, NoParameterList, MemberWithValue, TypeNeedsHeader(Header), ForeignType,
    TagWithoutStruct, UndeclaredType, TypeNameReused,
    // Words.
    MisspeltKeyword(&'static str), SplitKeyword(&'static str), JoinedWords(Span), KeywordAsName { is_reserved: bool },
    HyphenInName, DollarInName, NameStartsWithDigit,
    // Directives.
    DirectiveInsideLine, UnknownDirective, MisspeltDefine, DefineWithoutName, ExtraInDefine(TokenKind, Span),
    MisspeltHeader(Header), MalformedInclude(Header), TextAfterHeader, NoHeaderName, UnknownHeader,
    // Numbers.
    MalformedNumber(NumberFault), HugeInteger, DecimalComma, ThousandsComma,
    // Strings and characters.
    EmptyCharacter, UnknownEscape, MistypedEscape, EscapeOutOfRange, EscapeOutsideQuotes, QuotesInString, EarlyQuote,
    UnquotedText, LoneQuote(Literal), UnopenedLiteral(Literal), UnclosedLiteral(Literal), LiteralOverLines(Literal),
    // Comments, and characters that start no token.
    UnclosedComment, UnopenedComment, FalseComment, MarkdownFence, StrayCharacter(char), Lookalike(char),
    Superscript(char, usize), BackslashForSlash(&'static str),
    // Limits.
    Lacks(Feature), NestedTooDeeply, FileTooLarge,
}

/// What a suggestion does.
#[derive(Clone)]
#[rustfmt::skip]
pub(crate) enum Advice {
    Add(Wanted), AddIt, AddThem, AddAnyOperator, AddBlank, AddBraces, AddPointZero, AddQuote(Literal), AddQuotes,
    AddTwoSemicolons, IncludeIt, Remove(Found), RemoveIfNothingMissing(Found), RemoveIt, RemoveItAndSemicolon,
    RemoveLine, RemoveSuffix, RemoveTheSemicolon, LeaveOutBrackets, LeaveOutThousands, LeaveOutTypes,
    Replace(Found, Wanted), ReplaceItWith(String), Write(&'static str), WriteThat, WriteBlank, WriteDecimalPoint,
    WriteInDecimal, WriteInLowerCase, WriteParentheses, WriteStraightQuotes, WriteZero, DoubleBackslash, DoublePercent,
    EscapeQuotes, JoinThem, MoveThem, MoveIntoString, SwapThem, StartNewLine, Multiply, TakeSize, SemicolonsInFor,
    EndFirstDeclaration, BracketsForEachLength, CaseForEachValue, TypeForEachParameter,
}

/// A remark on another place.
#[derive(Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum Note {
    ToClose(char), ForThisQuestion, SoClosesNothing, SoDoesNotFit, SoNoIf, SoNoPartner, SeemsToEnd, OneWord,
    OnlyStatementOfIf, TypeStartsDeclaration,
}

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum Found { Text(Span), Token(TokenKind), OuterBrace, End }

#[derive(Clone)]
#[rustfmt::skip]
pub(crate) enum Wanted {
    Token(TokenKind), Tokens(Vec<TokenKind>), AnyOf(Vec<Wanted>), Hash, Name, Type, Operator, Expression, Statement,
    Item, AddressedVariable, WhileAfterDo, ParenthesisAfter(TokenKind),
}

/// Where a token is wanted, or what for.
#[derive(Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum Purpose {
    AfterArguments, AfterCondition, AfterDeclaration, AfterElse, AfterLabel, AfterLength, AfterMember, AfterParameters,
    AfterPrototype, AfterStatement, Before(Found), BeforeCondition, BetweenArguments, BetweenParameters, BetweenValues,
    InForHeader, ToCloseBlock, ToOpenBody,
}

/// A part of C that minic does not have.
#[derive(Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum Feature {
    Keyword, Goto, Labels, BitFields, Designators, CompoundLiterals, FunctionPointers, FunctionParameters,
    DeclaratorsInParentheses, PrototypeAfterVariable, ListAfterPrototype, WideLiterals, Digraphs, HexadecimalFloats,
    Directive(Span), Conditionals, MacroParameters, OtherMacros { is_type: bool },
}

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum NumberFault { TwoPoints, Octal, Hexadecimal, Exponent, RealSuffix, Suffix, Name, Letters }

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum Literal { String, Character }
