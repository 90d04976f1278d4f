//! Checks the names, the types and the flow of a minic program, one top-level item at a time.
//!
//! The work has three parts, each in its folder:
//!
//! - `rules/` walks the tree and applies C's rules. It reports each broken rule as a typed `Problem`.
//! - `advice/` finds the likely cause of a problem, and a suggestion.
//! - `warnings/` listens to the rules, and reports what is allowed but probably not meant.
//!
//! All three work on a `Context`, and `wording/` has all their words.

mod advice;
mod context;
mod damage;
mod events;
mod facts;
mod findings;
mod layout;
mod library;
mod names;
mod report;
mod rules;
mod scopes;
mod tree;
mod trial;
mod types;
mod value;
mod warnings;
mod wording;

use minic_ast::{Damage, Item, Node, Program};
use minic_diagnostics::{Code, Diagnostic, Span};
use minic_preprocessor::NameKinds;

use crate::advice::PreviousItems;
use crate::context::{Context, Declared, Dialect, Includes};
use crate::events::Event;
pub use crate::facts::{CheckedType, Facts, TypeShape};
use crate::findings::Findings;
use crate::trial::Mark;

/// Keeps what later items need to know of earlier ones, and none of their trees.
pub struct Checker<'src> {
    names: &'src NameKinds<'src>,
    max_errors: usize,
    declared: Declared<'src>,
    previous: PreviousItems,
    findings: Findings,
    facts: Option<Facts>,
}

/// What is wrong with one top-level item. Pass it to [`Checker::accept`].
#[must_use]
pub struct ItemReport {
    findings: Findings,
    before: Mark,
}

impl ItemReport {
    /// The errors whose fix is proposed as safe.
    pub fn safe_fixes(&mut self) -> Vec<&mut Diagnostic> {
        self.findings.safe_fixes()
    }
}

impl<'src> Checker<'src> {
    /// A checker for the items of the text of `names`.
    pub fn new(names: &'src NameKinds<'src>) -> Self {
        let dialect = if names.has_include() { Dialect::C } else { Dialect::Minic };
        Self {
            names,
            max_errors: usize::MAX,
            declared: Declared { includes: Includes { dialect, ..Includes::default() }, ..Declared::default() },
            previous: PreviousItems::default(),
            findings: Findings::new(usize::MAX),
            facts: None,
        }
    }

    /// The same checker, which also keeps [`Facts`].
    #[must_use]
    pub fn keeping_facts(self) -> Self {
        Self { facts: Some(Facts::default()), ..self }
    }

    /// The same checker, except that after `max_errors` errors a diagnostic may have only its code and its span.
    #[must_use]
    pub fn with_max_errors(self, max_errors: usize) -> Self {
        Self { max_errors, findings: Findings::new(max_errors), ..self }
    }

    /// The same checker, which keeps so many warnings of each kind, and only the places of the others.
    #[must_use]
    pub fn with_max_warnings(mut self, max_warnings: usize) -> Self {
        self.findings.limit_warnings(max_warnings);
        self
    }

    /// The code and the start of each warning so far that is past that limit.
    pub fn take_more_warnings(&mut self) -> Vec<(Code, u32)> {
        std::mem::take(&mut self.findings.more_warnings)
    }

    /// Notes which parts of the next items rest on a guess of recovery. Nothing is reported that may follow from those.
    pub fn add_damage(&mut self, damage: Vec<Damage>) {
        self.declared.damage.add(damage);
    }

    /// Checks the next top-level item, and adds its declarations to the file.
    pub fn check_item(&mut self, item: Item<'_>) -> ItemReport {
        let before = self.declared.mark();
        let mut cx = Context::new(self.names, Node::Item(item), &mut self.declared, self.previous.clues());
        (cx.findings, cx.facts) = (self.findings.for_item(self.max_errors), self.facts.as_mut());
        cx.top_level_item(item);
        ItemReport { findings: cx.findings, before }
    }

    /// Adds the `report` on `item` to the diagnostics of the file.
    pub fn accept(&mut self, item: Item<'_>, report: ItemReport) {
        self.previous.add(item);
        self.findings.append(report.findings);
    }

    /// Applies the rules that need the whole file. Returns all errors and warnings in source order, and the facts.
    pub fn finish(mut self) -> (Vec<Diagnostic>, Facts) {
        let root = Node::Program(Program { span: Span::default(), items: &[] });
        let mut cx = Context::new(self.names, root, &mut self.declared, self.previous.clues());
        cx.findings = self.findings;
        advice::point_at_late_declarations(&mut cx);
        cx.end_of_file();
        cx.notify(Event::EndOfFile);
        let diagnostics = cx.findings.into_diagnostics(self.names.source(), self.names.language());
        (diagnostics, Facts { types: self.declared.types, ..self.facts.unwrap_or_default() })
    }
}
