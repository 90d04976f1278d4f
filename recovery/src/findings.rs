//! What recovery notes down while it reads.

use std::collections::BTreeMap;

use minic_ast::Loss;
use minic_diagnostics::Span;
use rustc_hash::FxHashSet;

use crate::message::SyntaxError;

pub(crate) type Words<'src> = FxHashSet<&'src str>;

/// What is kept from one stretch to the next, so that a mistake that comes again is reported once.
#[derive(Default)]
pub(crate) struct Memory<'src> {
    /// Words that have had their error, such as a label or a keyword that is used as a variable.
    pub reported: Words<'src>,
    pub has_function_pointers: bool,
    pub assumed_types: Words<'src>,
    /// Macros that may stand for any tokens.
    pub opaque_macros: Words<'src>,
    /// The start and the end of each use of a name such as `my-sum`.
    pub split_names: BTreeMap<u32, u32>,
}

/// What a repair teaches about the rest of the text.
pub(crate) enum Lesson {
    Reported(Span),
    Type(Span),
    /// With its uses.
    SplitName(Vec<Span>),
}

impl<'src> Memory<'src> {
    /// Returns whether the tokens ahead must now be read differently.
    pub fn learn(&mut self, lesson: Lesson, source: &'src str) -> bool {
        match &lesson {
            Lesson::Reported(word) => _ = self.reported.insert(word.text(source)),
            Lesson::Type(word) => _ = self.assumed_types.insert(word.text(source)),
            Lesson::SplitName(uses) => self.split_names.extend(uses.iter().map(|name| (name.start, name.end))),
        }
        !matches!(lesson, Lesson::Reported(_))
    }
}

/// What was found in one stretch.
#[derive(Default)]
pub(crate) struct Findings {
    pub errors: Vec<SyntaxError>,
    pub suspicions: Vec<Suspicion>,
    pub opaque_macros: Vec<Span>,
    pub has_digraphs: bool,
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
    /// Whether the statements around it are beyond doubt, as they are around a label.
    pub stands_alone: bool,
}

impl Suspicion {
    pub fn new(span: Span, loss: Loss) -> Self {
        Self { span, loss, declares: false, stands_alone: false }
    }

    pub fn merge(self, other: Self) -> Self {
        let declares = self.declares || other.declares;
        Self { span: self.span.cover(other.span), loss: self.loss.max(other.loss), declares, stands_alone: false }
    }
}
