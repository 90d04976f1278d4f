//! What can be wrong with a conditional or a header. `wording/` has the words for each.

use minic_diagnostics::{Code, Span};

use crate::Header;

pub(crate) enum Problem {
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
    CallInCondition,
    ConditionTooLarge,
    /// `#error`, with its text.
    Requested(String),

    // Headers. A `String` is the name in the `#include`.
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
            | MalformedCondition => Code::MalformedDirective,
            CallInCondition | UnknownHeader(_) | NotStandard(_) | NoFiles(_) | AbsolutePath | OtherExtension => Code::NotInMinic,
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
            Self::EmptyFile => Some(Code::LenientPunctuation),
            _ => None,
        }
    }
}
