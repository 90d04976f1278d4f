//! What recovery notes down while it reads.

use minic_ast::Loss;
use minic_diagnostics::Span;
use rustc_hash::FxHashSet;

use crate::message::SyntaxError;

/// Words that already have their error, such as a label or a keyword used as a variable.
pub(crate) type Excused<'src> = FxHashSet<&'src str>;

/// What was found in one stretch.
#[derive(Default)]
pub(crate) struct Findings {
    pub errors: Vec<SyntaxError>,
    pub suspicions: Vec<Suspicion>,
    /// The names of macros that may stand for any tokens.
    pub opaque_macros: Vec<Span>,
    pub has_digraphs: bool,
    /// The declared names that start with a digit. Their uses need no error.
    pub digit_names: FxHashSet<String>,
}

/// A place where the mended tokens may not be what the author meant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Suspicion {
    pub span: Span,
    pub loss: Loss,
    /// Whether the statement may be a declaration even with no type in sight.
    pub declares: bool,
    /// Whether the statements around it are beyond doubt, as they are around a preprocessor line or a `case` label.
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
