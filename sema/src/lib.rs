//! Checks the names and the types of a minic program, one top-level item at a time, and gives its typed tree.
//!
//! - `rules/` walks the tree and applies C's rules. It builds the typed tree, and reports each broken rule as a `Problem`.
//! - `advice/` finds the likely cause of a problem, and a suggestion.
//!
//! Both work on a `Context`, and `wording/` has all their words.

mod advice;
mod builder;
mod context;
mod damage;
mod findings;
mod library;
mod report;
mod rules;
mod scopes;
mod trial;
mod value;
mod wording;

use minic_ast::{Arena, Damage, Item, Node, Program};
use minic_diagnostics::{Diagnostic, Language, Span};
use minic_lexer::Words;
use minic_preprocessor::{Inclusion, Macros};
use minic_typed::{self as typed, CheckedItem, Doubts};

use crate::advice::PreviousItems;
pub use crate::context::Dialect;
use crate::context::{Context, Declared};
use crate::findings::Findings;
pub use crate::library::{Libraries, Library};
use crate::rules::Tables;
use crate::trial::Mark;

/// Keeps what later items need to know of earlier ones, and none of their trees.
pub struct Checker {
    max_errors: usize,
    declared: Declared,
    previous: PreviousItems,
    findings: Findings,
}

/// What the checker needs besides a tree. The words and the macros grow as the program is read.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// The text in which the spans count.
    pub source: &'a str,
    /// The text of each name.
    pub words: &'a Words,
    /// Where macros were used.
    pub macros: &'a Macros,
    /// That of the messages.
    pub language: Language,
    /// Which rules apply.
    pub dialect: Dialect,
    /// The declarations of the built-in headers.
    pub libraries: Libraries,
}

/// The root of the tree between two items.
const NO_ITEM: Node<'static> = Node::Program(Program { span: Span::at(0), items: &[], words: &[] });

/// The typed tree of one top-level item, and what is wrong with it. Pass it to [`Checker::accept`].
#[must_use]
pub struct ItemReport<'t> {
    code: typed::Code<'t>,
    findings: Findings,
    doubts: Doubts,
    before: Mark,
}

impl<'t> ItemReport<'t> {
    fn of(mut cx: Context<'_, 't>, item: Item<'_>, before: Mark) -> Self {
        cx.top_level_item(item);
        cx.damage.describe(item.span(), &mut cx.doubts);
        cx.doubts.jumps.sort_unstable();
        Self { code: cx.out.into_code(), findings: cx.findings, doubts: cx.doubts, before }
    }

    /// The errors whose fix is proposed as safe.
    pub fn safe_fixes(&mut self) -> Vec<&mut Diagnostic> {
        self.findings.safe_fixes()
    }
}

impl Default for Checker {
    fn default() -> Self {
        let (declared, previous, findings) = (Declared::default(), PreviousItems::default(), Findings::new(usize::MAX));
        Self { max_errors: usize::MAX, declared, previous, findings }
    }
}

impl Checker {
    /// The same checker, which keeps the declarations and the names of all items, for [`Self::finish`].
    #[must_use]
    pub fn keeping_all(mut self) -> Self {
        self.declared.tables.names = Some(Vec::new());
        self
    }

    /// The same checker, except that after `max_errors` errors a diagnostic may have only its code and its span.
    #[must_use]
    pub fn with_max_errors(self, max_errors: usize) -> Self {
        Self { max_errors, findings: Findings::new(max_errors), ..self }
    }

    /// Notes an `#include` before the next items.
    pub fn include(&mut self, inclusion: Inclusion) {
        self.declared.imports.add(inclusion);
    }

    /// Declares those of the `words` that the included headers have. It must be called after new words have appeared.
    pub fn import(&mut self, words: &mut Words, libraries: Libraries) {
        self.declared.import_new_words(words, libraries);
    }

    /// Notes which parts of the next items rest on a guess of recovery. Nothing is reported that may follow from those.
    pub fn begin_items(&mut self, damage: Vec<Damage>) {
        self.declared.damage.replace(damage);
    }

    /// All those items have been checked. Damaged text after the last one may declare names too.
    pub fn end_items(&mut self, input: Input<'_>) {
        if self.declared.damage.has_unapplied() {
            let arena = Arena::new();
            let mut cx = Context::new(input, NO_ITEM, &mut self.declared, self.previous.clues(), &arena);
            cx.apply_damage_up_to(u32::MAX);
            self.findings.append(cx.findings);
        }
    }

    /// Checks the next top-level item, and adds its declarations to the file.
    pub fn check_item<'t>(&mut self, input: Input<'_>, item: Item<'_>, arena: &'t Arena) -> ItemReport<'t> {
        if self.declared.tables.names.is_none() {
            self.declared.tables.declarations.forget_last_locals();
        }
        let before = self.declared.mark();
        let mut cx = Context::new(input, Node::Item(item), &mut self.declared, self.previous.clues(), arena);
        cx.findings = Findings::new(self.max_errors);
        ItemReport::of(cx, item, before)
    }

    /// The item that was checked last, whose `report` this is.
    pub fn checked<'a>(&'a self, report: &'a ItemReport<'_>) -> CheckedItem<'a> {
        let (types, declarations) = (&self.declared.types, &self.declared.tables.declarations);
        CheckedItem {
            code: &report.code,
            types,
            declarations,
            first_new: report.before.declarations,
            doubts: &report.doubts,
        }
    }

    /// Adds the `report` on `item` to the diagnostics of the file, and returns its typed tree.
    pub fn accept<'t>(&mut self, item: Item<'_>, report: ItemReport<'t>) -> typed::Code<'t> {
        self.previous.add(item);
        self.findings.append(report.findings);
        report.code
    }

    /// Applies the rules that need the whole file. Returns all errors in source order, and a program that lacks
    /// only its code and its words.
    pub fn finish<'t>(mut self, input: Input<'_>) -> (Vec<Diagnostic>, typed::Program<'t>) {
        let arena = Arena::new();
        let mut cx = Context::new(input, NO_ITEM, &mut self.declared, self.previous.clues(), &arena);
        cx.findings = self.findings;
        advice::point_at_late_declarations(&mut cx);
        cx.end_of_file();
        let diagnostics = cx.findings.into_diagnostics(input.words, input.language);
        let Declared { types, tables: Tables { declarations, names, .. }, .. } = self.declared;
        (
            diagnostics,
            typed::Program {
                declarations,
                types,
                names: names.unwrap_or_default(),
                code: typed::Code::default(),
                words: Words::default(),
            },
        )
    }

    /// What it has checked was a built-in header, which has these `words`.
    pub fn into_library(self, words: Words) -> Library {
        Library { words, scopes: self.declared.scopes, types: self.declared.types }
    }
}
