//! All that recovery can say, as values. `wording/english.rs` is the best guide to what each value means.

use minic_diagnostics::{Certainty, Code, Edit, Span};
use minic_lexer::TokenKind;
use minic_preprocessor::Header;

/// A lexical or a syntax error, before it is put into words.
#[derive(Clone)]
pub(crate) struct SyntaxError {
    pub code: Code,
    pub span: Span,
    pub message: Message,
    pub secondary: Option<(Span, Note)>,
    pub fix: Option<Suggestion>,
    pub lenient_code: Option<Code>,
}

#[derive(Clone)]
pub(crate) struct Suggestion {
    pub advice: Advice,
    pub edits: Vec<Edit>,
    pub certainty: Certainty,
}

impl SyntaxError {
    pub fn with_secondary(self, span: Span, note: Note) -> Self {
        Self { secondary: Some((span, note)), ..self }
    }

    pub fn suggesting(self, advice: Advice, edits: impl IntoIterator<Item = Edit>) -> Self {
        Self {
            fix: Some(Suggestion { advice, edits: edits.into_iter().collect(), certainty: Certainty::Guess }),
            ..self
        }
    }

    /// Suggests `text` in place of the error's own span.
    pub fn rewriting(self, advice: Advice, text: impl Into<String>) -> Self {
        let edit = Edit::new(self.span, text);
        self.suggesting(advice, [edit])
    }

    /// Makes a guess of its suggestion.
    pub fn doubted(mut self) -> Self {
        self.fix.iter_mut().for_each(|fix| fix.certainty = Certainty::Guess);
        self
    }

    /// Proposes its suggestion as safe. `safety::confirm` has the last word.
    pub fn sure_if(mut self, is_sure: bool) -> Self {
        self.fix.iter_mut().filter(|_| is_sure).for_each(|fix| fix.certainty = Certainty::Safe);
        self
    }
}

/// Declares [`Message`]. Each line has a [`Code`], and then the variants that get this code.
macro_rules! messages {
    ($($code:ident: $($variant:ident $(($($field:ty),*))? $({ $($named:ident: $ty:ty),* })?),+;)*) => {
        /// What is wrong.
        #[derive(Clone)]
        pub(crate) enum Message { $($($variant $(($($field),*))? $({ $($named: $ty),* })?,)+)* }

        impl Message {
            pub fn at(self, span: Span) -> SyntaxError {
                let code = match self { $($(Self::$variant { .. } => Code::$code,)+)* };
                SyntaxError { code, span, message: self, secondary: None, fix: None, lenient_code: None }
            }
        }
    };
}

messages! {
    UnexpectedToken: Expected(Wanted, Option<Purpose>, Found), DoesNotBelong(Found), UnexpectedToken, WrongOrder(Span, Span),
        WordBeforeBody { found: Found, has_braces: bool }, TypeInArgument(Wanted, Found), TypeAsSize,
        BracketsBeforeName, SplitName { has_hyphen: bool }, NoMemberName(Found), IndexInParentheses;
    MissingToken: Missing(Wanted, Option<Purpose>, Found), EmptyIndex, JoinedWords(Span), ShortFor, HalfComparison(Found),
        StructUnfinished, BodyWithoutBraces;
    UnclosedBracket: Unclosed(Wanted, Option<Purpose>, Found), UnclosedBrace;
    UnopenedBracket: Unopened(Found, char), ExtraClosingBrace, UnopenedComment;
    WrongSeparator: Separator(Wanted, Option<Purpose>, Found), ValuesInLabel, DecimalComma, ThousandsComma;
    MissingParentheses: BareCondition { keyword: Found, is_for: bool }, BareArguments(Found), CastAsCall(Found),
        NoParameterList, OtherBrackets;
    ElseWithoutIf: LoneElse, SemicolonBeforeElse, StatementsBeforeElse;
    WrongOperator: ForeignOperator { meant: &'static str, binds_alike: bool };
    DeclarationAsBody: DeclarationAsBody;
    UntypedParameter: UntypedParameter;
    InvalidInitializer: ListAssigned, MemberWithValue;
    UndeclaredName: TypeNeedsHeader(Header), TagWithoutKeyword(TokenKind), TypedefUnfinished, UndeclaredType;
    MisspeltKeyword: MisspeltKeyword(&'static str), SplitKeyword(&'static str);
    KeywordAsName: KeywordAsName { is_reserved: bool };
    NotInMinic: Lacks(Feature), ForeignType;
    DeclaredTwice: NameIsMacro;
    MalformedNumber: MalformedNumber(NumberFault), NameStartsWithDigit;
    IntegerTooLarge: HugeInteger;
    MalformedLiteral: EmptyCharacter, UnknownEscape, MistypedEscape, EscapeOutOfRange, QuotesInString, EarlyQuote,
        UnquotedText, UnquotedCharacter, LoneQuote(Literal), UnopenedLiteral(Literal), UnclosedLiteral(Literal),
        LiteralOverLines(Literal);
    StrayCharacter: StrayCharacter(char), DollarInName, FalseComment, MarkdownFence, ColourCode, Superscript(char, usize),
        BackslashForSlash(&'static str), EscapeOutsideQuotes;
    LookalikeCharacter: Lookalike(char);
    UnclosedComment: UnclosedComment;
    NestedTooDeeply: NestedTooDeeply;
    FileTooLarge: FileTooLarge;
}

/// What a suggestion does.
#[derive(Clone)]
#[rustfmt::skip]
pub(crate) enum Advice {
    Add(Wanted), AddIt, AddThem, AddAnyOperator, AddAnyValue, AddBlank, AddBraces, AddPointZero, AddQuote(Literal), AddQuotes,
    AddTwoSemicolons, IncludeIt, Remove(Found), RemoveIfNothingMissing(Found), RemoveIt, RemoveDeclaration, RemoveSuffix, RemoveTheSemicolon, LeaveOutBrackets, LeaveOutParentheses, LeaveOutThousands, LeaveOutTypes,
    Replace(Found, Wanted), ReplaceItWith(String), Write(&'static str), WriteBlank, WriteDecimalPoint,
    WriteInDecimal, WriteInLowerCase, WriteParentheses, WriteStraightQuotes, WriteZero, DoubleBackslash, DoublePercent,
    EscapeQuotes, JoinThem, MoveThem, MoveIntoString, SwapThem, Multiply, TakeSize, SemicolonsInFor,
    EndFirstDeclaration, BracketsForEachLength, CaseForEachValue, TypeForEachParameter, RepeatOperand(Span),
    WriteBrackets, AddSemicolonAndStruct, UseTag { is_new: bool }, WriteCharArray, RemoveThem,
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
    Token(TokenKind), Tokens(Vec<TokenKind>), AnyOf(Vec<Wanted>), Name, Type, Operator, Expression, Statement,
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
pub(crate) enum Feature { Keyword, Extension, WideLiterals, Digraphs, HexadecimalFloats, StatementExpressions, OldStyle, WordInBrackets }

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum NumberFault { TwoPoints, Octal, Hexadecimal, Exponent, RealSuffix, Suffix, Name, Letters }

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum Literal { String, Character }
