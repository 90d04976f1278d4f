//! What can be wrong with a directive or a macro. `wording/` has the words for each.

use minic_diagnostics::{Code, Span};

use crate::Header;
use crate::macros::Flaw;

pub(crate) enum Problem {
    DirectiveInsideLine,
    UnknownDirective,
    /// `#warning`, with its whole line.
    WarningDirective(Span),
    MalformedLine,
    ContinuedComment,

    // Definitions. A bare `Span` is the earlier one.
    MisspeltDefine,
    DefineWithoutName,
    NoBlankAfterName,
    MalformedUndef,
    MalformedParameters {
        may_be_value: bool,
    },
    RepeatedParameter(Span),
    HashWithoutParameter,
    PasteAtEnd,
    StrayVariableArguments,
    Redefined(Option<Span>),
    Flawed {
        name: Span,
        flaw: Flaw,
    },

    // Uses of macros.
    ArgumentCount {
        name: String,
        definition: Option<Span>,
        needed: usize,
        given: usize,
        is_variadic: bool,
        lacks_only_rest: bool,
    },
    UnclosedArguments,
    InvalidPaste([String; 2]),
    ExpansionTooLarge {
        definition: Option<Span>,
    },

    // Conditionals.
    NeverClosed,
    /// With the word after the `#`.
    NeverOpened(String),
    BranchAfterElse {
        opener: Span,
    },
    /// With the word that was meant.
    MisspeltWord(&'static str),
    ExtraText,
    NoMacroName,
    MalformedCondition,
    /// With a name such as `__has_include`.
    ExtensionInCondition(String),
    ConditionTooLarge,
    /// `#error`, with its text.
    Requested(String),

    // Headers. A `String` is the name in the `#include`.
    NoHeaderName,
    MisspeltHeader(Header),
    MalformedInclude {
        meant: String,
        has_hash: bool,
    },
    TextAfterHeader,
    UnknownHeader(String),
    NotStandard(Header),
    /// The program was given as a text, with no loader.
    NoFiles(String),
    NotFound {
        name: String,
        other_case: Option<String>,
    },
    /// It stands in `< >`, and is beside the file that includes it.
    NeedsQuotes(String),
    NotARegularFile(String),
    OutsideFolder(String),
    Unreadable {
        name: String,
        reason: String,
    },
    AbsolutePath,
    OtherExtension,
    /// Each file includes the next, and the last includes the first.
    Cycle(Vec<String>),
    TooDeep,
    TooMuch,
    CommentLeftOpen,

    EmptyFile,
}

impl Problem {
    #[rustfmt::skip]
    pub fn code(&self) -> Code {
        use Problem::*;
        match self {
            NeverClosed | NeverOpened(_) | BranchAfterElse { .. } | MisspeltWord(_) | ExtraText | NoMacroName
            | MalformedCondition | DirectiveInsideLine | UnknownDirective | MalformedLine | MisspeltDefine
            | DefineWithoutName | NoBlankAfterName | MalformedUndef | MalformedParameters { .. } | HashWithoutParameter
            | PasteAtEnd | StrayVariableArguments | Flawed { .. } | InvalidPaste(_) | NoHeaderName | MisspeltHeader(_)
            | MalformedInclude { .. } | TextAfterHeader => Code::MalformedDirective,
            ExtensionInCondition(_) | WarningDirective(_) | UnknownHeader(_) | NotStandard(_) | NoFiles(_) | AbsolutePath
            | OtherExtension => Code::NotInMinic,
            RepeatedParameter(_) => Code::RepeatedParameter,
            Redefined(_) => Code::DeclaredTwice,
            ArgumentCount { .. } => Code::ArgumentCount,
            UnclosedArguments => Code::UnclosedBracket,
            ExpansionTooLarge { .. } => Code::ExpansionTooLarge,
            ContinuedComment => Code::ContinuedComment,
            NotFound { .. } | NeedsQuotes(_) | NotARegularFile(_) | OutsideFolder(_) | Unreadable { .. } | Cycle(_)
            | TooDeep | TooMuch => Code::UnreadHeader,
            ConditionTooLarge => Code::NestedTooDeeply,
            Requested(_) => Code::RequestedError,
            CommentLeftOpen => Code::UnclosedComment,
            EmptyFile => Code::EmptyFile,
        }
    }

    /// The warning that `--lenient` makes of it.
    pub fn lenient_code(&self) -> Option<Code> {
        match self {
            // `<iostream>` is C++.
            Self::UnknownHeader(name) => name.ends_with(".h").then_some(Code::LenientHeader),
            Self::NotStandard(_) => Some(Code::LenientHeader),
            Self::EmptyFile | Self::ArgumentCount { lacks_only_rest: true, .. } => Some(Code::LenientPunctuation),
            _ => None,
        }
    }
}
