//! Checks the names, the types and the flow of a minic program, one top-level item at a time.

mod advice;
mod allowance;
mod damage;
mod facts;
mod library;
mod names;
mod rules;
mod scopes;
mod types;
mod value;
mod warnings;

use std::collections::BTreeSet;

use minic_ast::{Damage, Item, Stmt};
use minic_diagnostics::{Diagnostic, Span};
use minic_prepass::{Header, includes_header};

use crate::advice::causes::Causes;
use crate::advice::comma_indexes::CommaIndexes;
use crate::advice::lost_header::LostHeader;
use crate::advice::undeclared::Undeclared;
use crate::allowance::Allowance;
use crate::damage::DamageMap;
pub use crate::facts::{CheckedType, Facts, TypeShape};
use crate::names::Names;
use crate::rules::functions::Enclosing;
use crate::rules::linkage::Entities;
use crate::rules::macros::Macro;
use crate::scopes::Scopes;
use crate::types::{Type, Types};
use crate::warnings::flow::Flow;

/// Keeps what later items need to know of earlier ones, and none of their trees.
pub struct Checker<'src> {
    source: &'src str,
    /// Whether the text includes a header, and so gets C's rules where minic's differ.
    is_c: bool,
    included: Vec<Header>,
    is_in_header: bool,
    names: Names<'src>,
    macros: Vec<Macro<'src>>,
    scopes: Scopes,
    types: Types,
    entities: Entities,
    /// Those of the signatures that are being read.
    parameter_types: Vec<Type>,
    /// Whether a type has passed the limit on nesting. The types that are built on it would too.
    has_deep_type: bool,
    enclosing: Option<Enclosing>,
    lost_header: Option<LostHeader>,
    last_function_end: u32,
    /// Whether a statement since then was outside any function.
    is_astray: bool,
    /// The operand of the latest `&`, which may be the element just past an array.
    addressed: Span,
    flow: Flow,
    damage: DamageMap,
    undeclared: Undeclared,
    /// The expression of the latest expression statement.
    statement: Span,
    /// The latest argument of a call.
    argument: Span,
    allowance: Allowance,
    causes: Causes,
    comma_indexes: CommaIndexes,
    /// The positions of diagnostics that a later one has explained.
    echoes: BTreeSet<usize>,
    diagnostics: Vec<Diagnostic>,
    facts: Option<Box<Facts>>,
}

impl<'src> Checker<'src> {
    /// A checker for the items of `source`, which reports nothing that may be an echo of `damage`.
    pub fn new(source: &'src str, damage: Vec<Damage>) -> Self {
        Self {
            source,
            is_c: includes_header(source),
            included: Vec::new(),
            is_in_header: false,
            names: Names::default(),
            macros: Vec::new(),
            scopes: Scopes::default(),
            types: Types::default(),
            entities: Entities::default(),
            parameter_types: Vec::new(),
            has_deep_type: false,
            enclosing: None,
            lost_header: None,
            last_function_end: 0,
            is_astray: false,
            addressed: Span::default(),
            flow: Flow::default(),
            damage: DamageMap::new(damage),
            undeclared: Undeclared::default(),
            statement: Span::default(),
            argument: Span::default(),
            allowance: Allowance::new(usize::MAX),
            causes: Causes::default(),
            comma_indexes: CommaIndexes::default(),
            echoes: BTreeSet::new(),
            diagnostics: Vec::new(),
            facts: None,
        }
    }

    /// The same checker, which also keeps [`Facts`]. One that does not pays nothing for them.
    #[must_use]
    pub fn keeping_facts(self) -> Self {
        Self { facts: Some(Box::default()), ..self }
    }

    /// The same checker, whose diagnostics after so many errors may have only their code and their place.
    #[must_use]
    pub fn with_max_errors(self, max_errors: usize) -> Self {
        Self { allowance: Allowance::new(max_errors), ..self }
    }

    /// Checks the next top-level item.
    pub fn check_item(&mut self, item: Item<'_>) {
        self.lost_header.take_if(|_| !matches!(item, Item::Statement(Stmt::Block(_))));
        self.undeclared.places.item = item.span().start;
        match item {
            Item::Statement(statement) if self.is_c => self.statement_outside_function(statement),
            _ => self.items(&[item], u32::MAX),
        }
        self.lost_header = LostHeader::of(item);
        self.flow.end_top_level_item();
    }

    /// The errors and warnings, in source order.
    pub fn finish(self) -> Vec<Diagnostic> {
        self.finish_with_facts().0
    }

    /// The same, and the facts if it kept any.
    pub fn finish_with_facts(mut self) -> (Vec<Diagnostic>, Facts) {
        self.point_at_late_declarations();
        self.finish_entities();
        let mut positions = 0..;
        self.diagnostics.retain(|_| positions.next().is_some_and(|position| !self.echoes.contains(&position)));
        for fix in self.diagnostics.iter_mut().filter_map(|diagnostic| diagnostic.fix.as_mut()) {
            fix.edits.sort_by_key(|edit| edit.span);
            fix.edits.dedup_by(|later, earlier| later.span.start < earlier.span.end || later == earlier);
        }
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span.start);
        (self.diagnostics, Facts { types: self.types, ..*self.facts.unwrap_or_default() })
    }

    /// Takes a closure, so that building messages stays out of the code and the stack frames of the hot path.
    #[cold]
    #[inline(never)]
    fn report(&mut self, diagnostic: impl FnOnce(&Self) -> Diagnostic) {
        if let Some(diagnostic) = self.reportable(diagnostic(self)) {
            let shown = self.allowance.admit(diagnostic, self.flow.unevaluated == 0);
            self.diagnostics.push(shown);
        }
    }

    /// `diagnostic` as the user is to see it, unless it is about a header or about damaged text.
    fn reportable(&self, diagnostic: Diagnostic) -> Option<Diagnostic> {
        let is_about_sound_text = !self.is_in_header && !self.damage.covers(diagnostic.primary.span.start);
        is_about_sound_text.then(|| self.comma_indexes.explain(diagnostic))
    }

    /// The keyword that starts `span`, which is empty if recovery supplied it.
    fn first_word(&self, span: Span) -> Span {
        let length = span.text(self.source).bytes().take_while(u8::is_ascii_alphabetic).count();
        Span::new(span.start, span.start + length as u32)
    }

    /// The text of `span`, for a message.
    fn quote(&self, span: Span) -> String {
        minic_diagnostics::quote(span.text(self.source))
    }
}
