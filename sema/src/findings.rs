//! Collects diagnostics, so that one cause gives one error however often it shows.
//!
//! Each top-level item has a collector of its own. Their findings are then added, in source order, to that of the file.

use minic_diagnostics::{Code, Diagnostic, Edit, Label, Language, Span};
use minic_lexer::{Word, Words};
use rustc_hash::FxHashMap;

use crate::wording;

/// How many of the later places an error points at.
const MAX_LABELS: usize = 4;

/// A diagnostic, with what is needed to join it to others.
#[derive(Clone)]
pub(crate) struct Finding {
    pub diagnostic: Diagnostic,
    pub cause: Option<Cause>,
    pub on_repeat: OnRepeat,
    /// The later places that have the same cause.
    pub repeats: Vec<Span>,
    /// It is dropped if an earlier error has this code and this cause.
    pub unless: Option<(Code, Cause)>,
    /// For an undeclared name: it is hidden if a declaration of this kind has lost its name.
    pub may_be_lost: Option<Lost>,
    pub is_hidden: bool,
    /// For an undeclared variable, where its statement starts. Those of one statement become one error.
    pub statement: Option<u32>,
    /// Where its top-level item starts.
    pub item: u32,
}

/// What several findings can have in common. Those with the same code and the same cause become one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Cause {
    /// A mistake that is reported once in a file.
    WholeFile,
    /// What is written here, usually a declaration. The findings must also have the same message.
    At(Span),
    /// A member of the struct that is defined here.
    Member(Span, Word),
    /// An undeclared name, in the whole file.
    Name(Word),
    /// An undeclared name, in the function whose name is here, or else outside all functions.
    NameIn(Word, Option<Span>),
}

/// What a later place with the same cause does to the first error.
#[derive(Clone, Default)]
pub(crate) enum OnRepeat {
    #[default]
    Nothing,
    /// It gets a label, and its own edits join the suggestion.
    Point,
    /// The suggestion writes this text there too.
    Rewrite(String),
    /// The suggested declaration reaches only to this offset. For a place past it, this edit is needed instead.
    Widen(u32, Edit),
}

/// What a declaration with a syntax error may have been meant to declare.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lost {
    Variable,
    Function,
}

#[derive(Default)]
pub(crate) struct Findings {
    all: Vec<Finding>,
    /// The position of the last finding for each code and cause.
    causes: FxHashMap<(Code, Cause), usize>,
    /// For each kind of [`Lost`], the scope depths of the declarations whose names are not known yet.
    lost: [Vec<u32>; 2],
    /// How many more errors will be shown. Those after them need no words.
    errors_left: usize,
    /// Where the last of the shown errors starts.
    last_shown: u32,
}

impl Findings {
    pub fn new(max_errors: usize) -> Self {
        Self { errors_left: max_errors, ..Self::default() }
    }

    /// The codes and the places of the findings inside `span`, which is being checked.
    pub fn inside(&self, span: Span) -> impl Iterator<Item = (Code, Span)> {
        let latest_first = self.all.iter().rev().map(|found| (found.diagnostic.code, found.diagnostic.primary.span));
        latest_first.take_while(move |(_, place)| place.start >= span.start)
    }

    pub fn codes_inside(&self, span: Span) -> impl Iterator<Item = Code> {
        self.inside(span).map(|(code, _)| code)
    }

    pub fn safe_fixes(&mut self) -> Vec<&mut Diagnostic> {
        self.all.iter_mut().map(|found| &mut found.diagnostic).filter(|found| found.safe_fix().is_some()).collect()
    }

    /// The diagnostics, and one with no words for each repeat.
    pub fn into_every_place(self) -> Vec<Diagnostic> {
        let mut every = Vec::new();
        for Finding { diagnostic, repeats, .. } in self.all.into_iter().filter(|found| !found.is_hidden) {
            every.extend(repeats.into_iter().map(|span| Diagnostic::new(diagnostic.code, span, "")));
            every.push(diagnostic);
        }
        every
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Finding> {
        self.all.iter_mut()
    }

    /// Records that a declaration at this scope depth has no name. The next undeclared name is taken to be that one.
    pub fn note_lost(&mut self, lost: Lost, depth: u32) {
        self.lost[lost as usize].push(depth);
    }

    pub fn has_lost(&self, lost: Lost) -> bool {
        !self.lost[lost as usize].is_empty()
    }

    pub fn leave_scope(&mut self, depth: u32) {
        self.lost.iter_mut().for_each(|lost| while lost.pop_if(|&mut inner| inner >= depth).is_some() {});
    }

    /// The finding that covers an undeclared name already.
    pub fn earlier_use(&mut self, cause: &Cause) -> Option<&mut Finding> {
        let (Cause::Name(name) | Cause::NameIn(name, _)) = cause else { return None };
        let find = |cause| self.causes.get(&(Code::UndeclaredName, cause));
        Some(&mut self.all[*find(Cause::Name(*name)).or_else(|| find(cause.clone()))?])
    }

    /// Drops the finding if its `unless` matches, joins it to an earlier one with the same cause, hides it if it is a
    /// lost name, and otherwise keeps it.
    pub fn add(&mut self, mut new: Finding) {
        let Diagnostic { code, primary: Label { span, .. }, .. } = new.diagnostic;
        if new.unless.as_ref().is_some_and(|key| self.causes.contains_key(key)) {
            return;
        }
        let Some(cause) = new.cause.clone() else { return self.add_alone(new) };
        if let Some(first) = self.earlier_use(&cause) {
            return first.repeats.extend([span].into_iter().chain(new.repeats));
        }
        let earlier = self.causes.get(&(code, cause.clone())).map(|&position| &mut self.all[position]);
        if let Some(first) = earlier.filter(|first| first.diagnostic.message == new.diagnostic.message) {
            return first.absorb(new);
        }
        if let (Some(lost), Cause::Name(name) | Cause::NameIn(name, _)) = (new.may_be_lost, &cause)
            && let Some(depth) = self.lost[lost as usize].pop()
        {
            new.cause = Some(if depth == 0 { Cause::Name(*name) } else { cause });
            new.may_be_lost = None;
            new.is_hidden = true;
        }
        self.causes.extend(new.cause.clone().map(|cause| ((code, cause), self.all.len())));
        self.all.push(new);
    }

    /// Keeps a finding that has no cause. If it will only be counted, its words are dropped to save memory.
    fn add_alone(&mut self, mut new: Finding) {
        let Diagnostic { code, primary: Label { span, .. }, lenient_code, .. } = new.diagnostic;
        if self.errors_left == 0 && span.start > self.last_shown {
            new.diagnostic = Diagnostic::new(code, span, "").with_lenient_code(lenient_code);
        } else if self.errors_left > 0 && new.unless.is_none() && lenient_code.is_none() {
            (self.errors_left, self.last_shown) = (self.errors_left - 1, self.last_shown.max(span.start));
        }
        self.all.push(new);
    }

    /// Adds the findings of the next top-level item.
    pub fn append(&mut self, item: Self) {
        item.all.into_iter().for_each(|finding| self.add(finding));
        self.lost.iter_mut().zip(item.lost).for_each(|(lost, more)| lost.extend(more));
    }

    /// In source order.
    pub fn into_diagnostics(self, words: &Words, language: Language) -> Vec<Diagnostic> {
        let mut shown: Vec<Finding> = self.all.into_iter().filter(|finding| !finding.is_hidden).collect();
        // A finding is large, and this sort moves each one only once.
        shown.sort_by_cached_key(|finding| {
            (finding.statement, finding.statement.map(|_| finding.diagnostic.primary.span))
        });
        let (mut diagnostics, mut shown) = (Vec::new(), shown.into_iter().peekable());
        while let Some(first) = shown.next() {
            let others = std::iter::from_fn(|| {
                shown.next_if(|next| next.statement.is_some() && next.statement == first.statement)
            });
            let others = Vec::from_iter(others);
            diagnostics.push(if others.is_empty() {
                first.into_diagnostic(language)
            } else {
                joined(words, first, others, language)
            });
        }
        diagnostics.sort_by_cached_key(|diagnostic| diagnostic.primary.span.start);
        diagnostics
    }
}

/// One error for the undeclared variables of a statement, with all their suggestions.
fn joined(words: &Words, first: Finding, others: Vec<Finding>, language: Language) -> Diagnostic {
    let names = Vec::from_iter(
        [&first].into_iter().chain(&others).map(|found| found.undeclared().map_or("", |word| words.text(word))),
    );
    let all: Vec<Diagnostic> = [first].into_iter().chain(others).map(|found| found.into_diagnostic(language)).collect();
    let mut edits: Vec<Edit> =
        all.iter().filter_map(|error| error.fix.as_ref()).flat_map(|fix| fix.edits.clone()).collect();
    edits.sort_by_key(|edit| edit.span);
    edits.dedup_by(|later, earlier| later.span.start < earlier.span.end);
    wording::undeclared_together(&names, &all, edits, language)
}

impl Finding {
    /// The name, if it is about one that is not declared.
    pub fn undeclared(&self) -> Option<Word> {
        if let Some(Cause::Name(word) | Cause::NameIn(word, _)) = self.cause { Some(word) } else { None }
    }

    fn absorb(&mut self, later: Self) {
        let OnRepeat::Point = self.on_repeat else { return };
        self.repeats.extend([later.diagnostic.primary.span].into_iter().chain(later.repeats));
        if let (Some(fix), Some(more)) = (&mut self.diagnostic.fix, later.diagnostic.fix)
            && fix.edits.first() != more.edits.first()
        {
            fix.edits.extend(more.edits);
        }
    }

    fn into_diagnostic(self, language: Language) -> Diagnostic {
        let Self { mut diagnostic, on_repeat, repeats, .. } = self;
        match (on_repeat, &mut diagnostic.fix) {
            (OnRepeat::Point, _) => {
                let room = MAX_LABELS.saturating_sub(diagnostic.secondary.len());
                diagnostic
                    .secondary
                    .extend(repeats.into_iter().take(room).map(|span| wording::and_here(span, language)));
            }
            (OnRepeat::Rewrite(text), Some(fix)) => {
                fix.edits.extend(repeats.iter().map(|&span| Edit::new(span, &text)));
            }
            (OnRepeat::Widen(reach, wider), Some(fix)) if repeats.iter().any(|span| span.start >= reach) => {
                fix.edits = vec![wider];
            }
            _ => {}
        }
        if let Some(fix) = &mut diagnostic.fix {
            fix.edits.sort_by_key(|edit| edit.span);
            fix.edits.dedup_by(|later, earlier| later.span.start < earlier.span.end || later == earlier);
        }
        diagnostic
    }
}
