//! `goto`, and the labels that it names. A label is known in its whole function, even before its line.

use std::ops::Range;

use indexmap::IndexMap;
use minic_ast::{Goto, Name, Word};
use minic_diagnostics::Span;
use minic_typed::types::Type;
use minic_typed::{self as typed, StmtKind};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Problem;
use crate::context::Context;

/// Those of one function, or of all the statements outside functions.
#[derive(Default)]
pub(crate) struct Labels {
    defined: IndexMap<Word, Label, FxBuildHasher>,
    gotos: Vec<Name>,
    /// Each name gets its number where it first appears.
    numbers: FxHashMap<Word, typed::Label>,
    /// The arrays whose length is not constant. No jump may enter the scope of one.
    arrays: Vec<Array>,
    /// The positions of those that are in scope, the innermost last.
    open_arrays: Vec<usize>,
}

struct Label {
    name: Name,
    /// The position of the innermost array that is in scope there.
    array: Option<usize>,
}

struct Array {
    name: Span,
    depth: u32,
    /// The positions of the `goto`s in its scope.
    gotos: Range<usize>,
}

/// How long the lists of [`Labels`] are.
#[derive(Clone, Copy)]
pub(crate) struct LabelCount([usize; 3]);

impl Labels {
    pub fn count(&self) -> LabelCount {
        LabelCount([self.defined.len(), self.gotos.len(), self.arrays.len()])
    }

    pub fn keep(&mut self, LabelCount([defined, gotos, arrays]): LabelCount) {
        self.defined.truncate(defined);
        self.gotos.truncate(gotos);
        self.arrays.truncate(arrays);
    }

    /// The scope at this depth ends.
    pub fn leave_scope(&mut self, depth: u32) {
        while let Some(ended) = self.open_arrays.pop_if(|&mut last| self.arrays[last].depth >= depth) {
            self.arrays[ended].gotos.end = self.gotos.len();
        }
    }

    /// How many such arrays have been declared so far.
    pub fn array_count(&self) -> usize {
        self.arrays.len()
    }

    /// The name of the first array in scope that is not among the first `count`.
    pub fn open_array_since(&self, count: usize) -> Option<Span> {
        Some(self.arrays[*self.open_arrays.get(self.open_arrays.partition_point(|&array| array < count))?].name)
    }
}

impl Context<'_, '_> {
    pub(super) fn note_if_variable_array(&mut self, name: Name, ty: Type) {
        if self.types.varies(ty) && self.scopes.depth() > 0 {
            let first = self.labels.gotos.len();
            self.labels.open_arrays.push(self.labels.arrays.len());
            self.labels.arrays.push(Array { name: name.span, depth: self.scopes.depth(), gotos: first..usize::MAX });
        }
    }

    pub(super) fn named_label(&mut self, name: Name) {
        let array = self.labels.open_arrays.last().copied();
        self.note_use(name, name.span, Type::ERROR);
        let label = self.number_of(name);
        self.out.add(StmtKind::Label(label), name.span);
        match self.labels.defined.get(&name.word) {
            _ if name.is_missing() => {}
            Some(earlier) => self.error_at(name, Problem::LabelTwice(earlier.name.span)),
            None => _ = self.labels.defined.insert(name.word, Label { name, array }),
        }
    }

    pub(super) fn goto(&mut self, statement: &Goto) {
        self.labels.gotos.push(statement.label);
        let label = self.number_of(statement.label);
        self.out.add(StmtKind::Jump(label), statement.span);
    }

    fn number_of(&mut self, name: Name) -> typed::Label {
        let label = self.labels.numbers.get(&name.word).copied().unwrap_or_else(|| self.new_label());
        self.labels.numbers.insert(name.word, label);
        label
    }

    /// All the labels have been seen. If the text `is_damaged`, it may have lost a label or a `goto`.
    pub(super) fn check_gotos(&mut self, is_damaged: bool) {
        let (Labels { defined, gotos, arrays, .. }, mut seen) = (std::mem::take(self.labels), FxHashSet::default());
        for (position, &goto) in gotos.iter().enumerate() {
            let is_first = seen.insert(goto.word);
            let Some(label) = defined.get(&goto.word) else {
                if is_first && !is_damaged {
                    const MAX_COMPARED: usize = 64;
                    let known = defined.values().take(MAX_COMPARED).map(|label| label.name).collect();
                    self.error_at(goto, Problem::NoSuchLabel(known));
                }
                continue;
            };
            self.note_use(goto, label.name.span, Type::ERROR);
            if let Some(array) =
                label.array.map(|array| &arrays[array]).filter(|array| !array.gotos.contains(&position))
            {
                self.error(goto.span, Problem::LabelSkipsArray(array.name));
            }
        }
    }
}
