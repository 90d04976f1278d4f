//! What recovery notes down while it reads.

use std::collections::BTreeMap;

use minic_ast::Loss;
use minic_diagnostics::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::message::SyntaxError;
use crate::safety::Uses;

/// What is kept from one stretch to the next, so that a mistake that comes again is reported once.
#[derive(Default)]
pub(crate) struct Memory<'src> {
    /// Words that have had their error, such as a keyword that is used as a variable.
    pub reported: FxHashSet<&'src str>,
    pub assumed_types: FxHashSet<&'src str>,
    /// The tokens in the bodies of macros that have had their error.
    pub spelt_errors: FxHashSet<Span>,
    /// The start and the end of each use of a name such as `my-sum`.
    pub split_names: BTreeMap<u32, u32>,
    /// How the whole program uses each word. This is collected when `safety` first asks.
    pub words: Option<FxHashMap<&'src str, Uses>>,
}

/// What a repair teaches about the rest of the text.
pub(crate) enum Lesson {
    Reported(Span),
    Type(Span),
    /// With its uses.
    SplitName(Vec<Span>),
}

impl Lesson {
    /// Whether the later uses of its word are read differently.
    pub fn changes_tokens(&self) -> bool {
        !matches!(self, Self::Reported(_))
    }
}

/// What was found in one stretch.
#[derive(Default)]
pub(crate) struct Findings {
    pub errors: Vec<SyntaxError>,
    pub suspicions: Vec<Suspicion>,
    /// Whether a repair has no error of its own, since an earlier error has said it all.
    pub has_silent_repair: bool,
    pub has_digraphs: bool,
    /// The uses of macros that have had an error, and may stand for any tokens.
    pub failed_uses: FxHashSet<Span>,
    /// The declared names that start with a digit. Their uses need no error.
    pub digit_names: FxHashSet<String>,
}

/// A span where the repaired tokens may not be what the author meant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Suspicion {
    pub span: Span,
    pub loss: Loss,
    /// Whether the statement may be a declaration even with no type in sight.
    pub declares: bool,
}

impl Suspicion {
    pub fn new(span: Span, loss: Loss) -> Self {
        Self { span, loss, declares: false }
    }

    pub fn merge(self, other: Self) -> Self {
        let declares = self.declares || other.declares;
        Self { span: self.span.cover(other.span), loss: self.loss.max(other.loss), declares }
    }
}
