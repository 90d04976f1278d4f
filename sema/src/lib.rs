//! Checks the names, the types and the flow of a minic program, one top-level item at a time.
//!
//! The work has three parts, each in its folder:
//!
//! - `rules/` walks the tree and applies C's rules. It reports each broken rule as a typed `Problem`.
//! - `advice/` finds the likely cause of a problem, and a suggestion.
//! - `warnings/` listens to the rules, and reports what is allowed but probably not meant.
//!
//! All three work on a `Context`, and `wording/` has all their words. This file joins the steps: read an item's
//! declarations, check its function body, and merge the results.

mod advice;
mod context;
mod damage;
mod events;
mod facts;
mod findings;
mod judge;
mod layout;
mod library;
mod names;
mod report;
mod rules;
mod scopes;
mod tree;
mod types;
mod value;
mod warnings;
mod wording;

use minic_ast::{Damage, Item, Node, Program};
use minic_diagnostics::{Code, Diagnostic, Span};
use minic_parser::Reader;
use minic_prepass::NameKinds;

use crate::advice::{Clues, PreviousItems};
use crate::context::{Context, Declared, Dialect, Effects, Includes};
use crate::damage::DamageMap;
use crate::events::Event;
pub use crate::facts::{CheckedType, Facts, TypeShape};
use crate::findings::Findings;
use crate::judge::Sight;
use crate::rules::Header;
use crate::scopes::{Link, Scopes, SymbolId};
use crate::types::Types;

/// Keeps what later items need to know of earlier ones, and none of their trees.
pub struct Checker<'src> {
    source: &'src str,
    names: &'src NameKinds<'src>,
    max_errors: usize,
    checks_bodies: bool,
    declared: Declared<'src>,
    previous: PreviousItems,
    // What has been merged so far.
    findings: Findings,
    effects: Effects,
    facts: Option<Facts>,
}

/// A top-level item that is not merged yet.
#[doc(hidden)]
pub struct Job<'src> {
    outcome: Outcome,
    task: Option<Task<'src>>,
}

/// The results of one top-level item.
struct Outcome {
    findings: Findings,
    effects: Effects,
    /// The types that its body has made, if the effects need them.
    types: Option<Box<Types<'static>>>,
}

impl Outcome {
    fn is_empty(&self) -> bool {
        let Effects { facts, inner_links, used_prototypes } = &self.effects;
        self.findings.is_empty() && facts.is_none() && inner_links.is_empty() && used_prototypes.is_empty()
    }
}

/// A function body that waits to be checked, with all that it needs to know of the file before it.
struct Task<'src> {
    header: Header<'src>,
    first_symbol: SymbolId,
    /// The file as it was before the function's header.
    before: Sight,
    damage: DamageMap,
    clues: Clues<'static>,
}

impl<'src> Checker<'src> {
    /// A checker for the items of the text of `names`, which reports nothing that may be an echo of `damage`.
    pub fn new(names: &'src NameKinds<'src>, damage: Vec<Damage>) -> Self {
        let dialect = if names.has_include() { Dialect::C } else { Dialect::Minic };
        let (includes, damage) = (Includes { dialect, ..Includes::default() }, DamageMap::new(damage));
        Self {
            source: names.source(),
            names,
            max_errors: usize::MAX,
            checks_bodies: true,
            declared: Declared { scopes: Scopes::default(), types: Types::default(), includes, damage },
            previous: PreviousItems::default(),
            findings: Findings::new(usize::MAX),
            effects: Effects::default(),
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

    /// A checker that is only good for judging repairs: it reads the declarations, and skips the bodies.
    pub fn for_judging(names: &'src NameKinds<'src>) -> Self {
        Self { checks_bodies: false, ..Self::new(names, Vec::new()).with_max_errors(0) }
    }

    /// Checks the next top-level item.
    pub fn check_item(&mut self, item: Item<'_>) {
        if let Some(mut job) = self.begin(item) {
            self.read_body(item, &mut job);
            self.end(job);
        }
    }

    /// The errors and warnings, in source order.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.end_of_file()
    }

    /// The same, and the facts if it kept any.
    pub fn finish_with_facts(mut self) -> (Vec<Diagnostic>, Facts) {
        (self.end_of_file(), Facts { types: self.declared.types.detached(), ..self.facts.unwrap_or_default() })
    }

    fn end_of_file(&mut self) -> Vec<Diagnostic> {
        let root = Node::Program(Program { span: Span::default(), items: &[] });
        let mut cx = Context::new(self.names, root, &mut self.declared, self.previous.clues());
        (cx.findings, cx.effects) = (std::mem::take(&mut self.findings), std::mem::take(&mut self.effects));
        advice::point_at_late_declarations(&mut cx);
        cx.end_of_file();
        cx.notify(Event::EndOfFile);
        cx.findings.into_diagnostics(self.source, self.names.language())
    }

    /// Step 1, for each item in source order: checks all but a function's body, and adds its declarations to the file.
    #[inline]
    fn declare(&mut self, item: Item<'_>) -> Job<'src> {
        let (before, prototype) = (self.sight(), self.previous.prototype);
        let mut cx = Context::new(self.names, Node::Item(item), &mut self.declared, self.previous.clues());
        (cx.findings, cx.effects.facts) =
            (self.findings.for_item(self.max_errors), self.facts.as_ref().map(|_| Vec::new()));
        let task = cx.top_level_item(item).map(|header| {
            let (first_symbol, clues) = (cx.scopes.next_id(), cx.clues.for_body());
            Task { damage: cx.damage.split_off(item.span()), header, first_symbol, before, clues }
        });
        let mut outcome = Outcome { findings: cx.findings, effects: cx.effects, types: None };
        self.previous.add(item);
        let task = task.filter(|_| self.checks_bodies);
        if task.is_none() && outcome.findings.has_safe_fix() {
            // A block may be the body of the prototype before it.
            let prototype = prototype.filter(|_| matches!(item, Item::Statement(_)));
            self.confirm_fixes(prototype.unwrap_or(item.span()).cover(item.span()), before, &mut outcome.findings);
        }
        Job { outcome, task }
    }

    /// Step 2, for each function: checks its body. This only reads the file, so bodies can be checked in any order and
    /// on any thread.
    fn check_body(&self, function: Item<'_>, task: Task<'src>, outcome: &mut Outcome) {
        let Task { header, first_symbol, before, damage, clues } = task;
        let scopes = Scopes::within(&self.declared.scopes, first_symbol);
        let mut own = Declared {
            scopes,
            types: Types::within(&self.declared.types, function.span().end),
            includes: before.includes,
            damage,
        };
        let mut cx = Context::new(self.names, Node::Item(function), &mut own, clues);
        (cx.findings, cx.effects) = (std::mem::take(&mut outcome.findings), std::mem::take(&mut outcome.effects));
        cx.function_body(header, function);
        let Context { mut findings, effects, .. } = cx;
        if findings.has_safe_fix() {
            self.confirm_fixes(function.span(), before, &mut findings);
        }
        findings.shrink();
        let has_types = effects.facts.is_some() || !effects.inner_links.is_empty();
        *outcome = Outcome { findings, effects, types: has_types.then(|| Box::new(own.types.detached())) };
    }

    /// Step 3, for each item in source order: adds its results to those of the file.
    #[inline]
    fn merge(&mut self, Outcome { findings, effects, types }: Outcome) {
        let imported = types.map(|types| self.declared.types.import(&types, None));
        let renumber = |ty| imported.as_ref().map_or(ty, |renumber| renumber(ty));
        self.findings.append(findings);
        self.effects.used_prototypes.extend(effects.used_prototypes);
        self.effects.inner_links.extend(effects.inner_links.iter().map(|&link| Link { ty: renumber(link.ty), ..link }));
        if let (Some(facts), Some(noted)) = (&mut self.facts, effects.facts) {
            noted.into_iter().for_each(|fact| facts.add(fact, self.source, renumber));
        }
    }
}

impl<'src> Reader for Checker<'src> {
    type Job = Job<'src>;

    #[inline]
    fn begin(&mut self, item: Item<'_>) -> Option<Job<'src>> {
        Some(self.declare(item)).filter(|job| job.task.is_some() || !job.outcome.is_empty())
    }

    fn read_body(&self, function: Item<'_>, job: &mut Job<'src>) {
        job.task.take().into_iter().for_each(|task| self.check_body(function, task, &mut job.outcome));
    }

    fn end(&mut self, job: Job<'src>) {
        self.merge(job.outcome);
    }

    fn add_damage(&mut self, damage: Vec<Damage>) {
        self.declared.damage.add(damage);
    }

    fn judge(&self, items: &[Item<'_>]) -> Option<Vec<Diagnostic>> {
        Some(self.try_items(items, self.sight()))
    }
}

#[cfg(test)]
mod tests;
