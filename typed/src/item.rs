//! One top-level item, straight after it was checked.

use minic_diagnostics::{self as diagnostics, Span};

use crate::types::Types;
use crate::{Code, DeclarationId, Declarations};

/// The typed tree of one top-level item, with the tables as they are after it.
#[derive(Clone, Copy)]
pub struct CheckedItem<'a> {
    /// Its trees.
    pub code: &'a Code<'a>,
    /// Those of the program so far.
    pub types: &'a Types,
    /// Those of the program so far. The local variables of earlier items may be gone.
    pub declarations: &'a Declarations,
    /// The first declaration that this item has added.
    pub first_new: DeclarationId,
    /// What its errors leave open.
    pub doubts: &'a Doubts,
}

/// Where the tree may differ from what its author meant. For code with no error, all of it is empty.
#[derive(Clone, Debug, Default)]
pub struct Doubts {
    /// The checker's errors.
    pub errors: Vec<(diagnostics::Code, Span)>,
    /// Whether one of them would be an error with `--lenient` too.
    pub has_error: bool,
    /// The text that rests on a guess of recovery, in order.
    pub damage: Vec<Span>,
    /// Where each part of that text starts that may have lost a name, in order.
    pub lost_names: Vec<u32>,
    /// Where an unknown name, such as `retrun`, may have been meant to change the path, in order.
    pub jumps: Vec<u32>,
    /// The variables to which anything may happen, each with the place of that.
    pub uses: Vec<(DeclarationId, Span)>,
}

impl Doubts {
    /// Whether a part of `span` is damaged.
    pub fn is_damaged(&self, span: Span) -> bool {
        let first = self.damage.partition_point(|region| region.end <= span.start);
        self.damage.get(first).is_some_and(|region| region.start < span.end)
    }

    /// Whether damaged text that starts in `span` may have lost a name.
    pub fn may_hide_a_name(&self, span: Span) -> bool {
        has_any_in(&self.lost_names, span)
    }

    /// Whether `span` may have been meant to have a jump that the tree lacks.
    pub fn may_hide_a_jump(&self, span: Span) -> bool {
        self.is_damaged(Span::new(span.start, span.end + 1)) || has_any_in(&self.jumps, span)
    }

    /// Whether nothing can be missing from the tree.
    pub fn is_whole(&self) -> bool {
        !self.has_error && self.damage.is_empty()
    }
}

fn has_any_in(offsets: &[u32], span: Span) -> bool {
    offsets.get(offsets.partition_point(|&offset| offset < span.start)).is_some_and(|&offset| offset <= span.end)
}
