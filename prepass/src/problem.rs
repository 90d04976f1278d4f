//! What can be wrong with a conditional or a header. `english.rs` has the words for each.

use minic_diagnostics::Span;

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
