//! Reads a text once, and has each broken function repaired when it gets there.

use std::ops::ControlFlow;

use minic_ast::{Damage, Item};
use minic_diagnostics::{Diagnostic, Span};
use minic_lexer::MAX_SOURCE_BYTES;
use minic_prepass::NameKinds;
use minic_recovery::{Judge, Patch, Recovery, too_large};

use crate::arena::Arena;
use crate::cursor::{Cursor, Halt, Part};
use crate::descent::Parser;
use crate::input::Input;
use crate::outline::Outline;
use crate::parts::PART_BYTES;
use crate::pool;
use crate::trial::Trial;

/// The threads meet at the end of each outline, and its results wait in memory until then.
const MAX_OUTLINE_BYTES: u32 = 512 << 10;
/// Less than this is read sooner than another thread wakes.
const MIN_OUTLINE_BYTES: usize = 2 * PART_BYTES;

/// What takes the top-level items of a text in order. `()` takes no notice of them, and cannot judge.
pub trait Reader: Send {
    /// Takes the next item.
    fn read(&mut self, _item: Item<'_>) {}

    /// Whether it can [`Self::read_outline`].
    fn takes_outlines(&self) -> bool {
        false
    }

    /// Takes all the next items at once, or none of them.
    ///
    /// # Errors
    ///
    /// The start of the first item that it must get in order, for example because its body has a syntax error.
    fn read_outline(&mut self, _outline: Outline<'_>) -> Result<(), u32> {
        Err(0)
    }

    /// Is told which parts of the next items rest on a guess.
    fn add_damage(&mut self, _damage: Vec<Damage>) {}

    /// What would be wrong with `items` if they came next. Without a judge, no repair is safe.
    fn judge(&self, _items: &[Item<'_>]) -> Option<Vec<Diagnostic>> {
        None
    }
}

impl Reader for () {}

/// What [`read`] returns.
#[non_exhaustive]
pub struct Read<R> {
    /// It has had all the items.
    pub reader: R,
    /// The first lexical and syntax errors, in source order.
    pub errors: Vec<Diagnostic>,
    /// Where the others start.
    pub more_errors: Vec<u32>,
}

/// Hands the top-level items of the text of `names` to `reader`, and reuses their memory. Where a large text
/// has no syntax errors, a reader that takes [`Outline`]s gets those.
pub fn read<R: Reader>(names: &NameKinds<'_>, max_errors: usize, reader: R) -> Read<R> {
    let work = || read_and_record(&Input::uncut(names), max_errors, reader, None).0;
    if names.source().len() < MIN_OUTLINE_BYTES { work() } else { pool::enter(work) }
}

/// What another pass over the repaired text needs.
#[derive(Default)]
pub(crate) struct Record {
    pub parts: Vec<Part>,
    pub damage: Vec<Damage>,
}

pub(crate) fn read_and_record<R: Reader>(
    input: &Input<'_>,
    max_errors: usize,
    reader: R,
    record: Option<Record>,
) -> (Read<R>, Option<Record>) {
    let recovery = Recovery::new(input.source, max_errors);
    let mut reading = Reading { input, reader, recovery, record, position: 0, last_trouble: None };
    let mut arena = Arena::new();
    while (reading.position as usize) < input.source.len() {
        arena.reset();
        if !reading.read_outline(&arena) && reading.take(Run::parse(input, &arena, reading.position)).is_break() {
            break;
        }
    }
    let Reading { reader, recovery, record, .. } = reading;
    let errors = if input.names.source().len() > MAX_SOURCE_BYTES { vec![too_large()] } else { recovery.errors };
    (Read { reader, errors, more_errors: recovery.more_errors }, record)
}

/// Items that were parsed in one go, up to a halt or to about twice the size of a part.
struct Run<'a> {
    items: &'a [Item<'a>],
    /// Where the text after them starts.
    end: u32,
    halt: Option<Halt>,
    is_at_end: bool,
}

impl<'a> Run<'a> {
    fn parse(input: &Input<'_>, arena: &'a Arena, start: u32) -> Self {
        let span = Span::from(start as usize..input.source.len());
        let mut parser = Parser::new(Cursor::over(input.source, input.names, span, &[]), arena.bump());
        let items = parser.top_level_items(2 * PART_BYTES);
        let cursor = parser.into_cursor();
        let (halt, is_at_end) = (cursor.halt_reason(), cursor.at_end());
        let items = &items[..items.len() - usize::from(halt.is_some())];
        let end = if is_at_end && halt.is_none() {
            span.end
        } else {
            items.last().map_or(span.start, |last| last.span().end)
        };
        Self { items, end, halt, is_at_end }
    }
}

struct Reading<'a, 'src, R> {
    input: &'a Input<'src>,
    reader: R,
    recovery: Recovery<'src>,
    record: Option<Record>,
    /// All before it has been read.
    position: u32,
    /// The latest offset that an outline could not get past.
    last_trouble: Option<u32>,
}

impl<R: Reader> Reading<'_, '_, R> {
    /// Returns whether it got any further.
    ///
    /// The work on an outline is lost if it has a syntax error. So one is never larger than the text since the last error.
    fn read_outline(&mut self, arena: &Arena) -> bool {
        let (start, source_end) = (self.position, self.input.source.len() as u32);
        let clean = self.last_trouble.map_or(MAX_OUTLINE_BYTES, |trouble| start.saturating_sub(trouble));
        let limit = self.recovery.next_known_mistake(start).unwrap_or(source_end);
        let span = Span::new(start, limit.min(start + clean.min(MAX_OUTLINE_BYTES)));
        if span.range().len() < MIN_OUTLINE_BYTES || !self.reader.takes_outlines() {
            return false;
        }
        let mut outline = Outline::parse(self.input, arena, span).safely_before(span.end);
        while let Some(last) = outline.items().last() {
            let Err(trouble) = self.reader.read_outline(outline) else {
                self.read(&[], last.span().end, None);
                return true;
            };
            (self.last_trouble, outline) = (Some(trouble), outline.safely_before(trouble));
        }
        self.last_trouble = self.last_trouble.max(Some(start));
        false
    }

    /// Reads `run`, which starts at the current position.
    fn take(&mut self, run: Run<'_>) -> ControlFlow<()> {
        let known_mistake = self.recovery.next_known_mistake(self.position).filter(|&offset| offset < run.end);
        let trouble = known_mistake.or(run.halt.map(|halt| halt.at.start));
        let mut items =
            &run.items[..run.items.partition_point(|item| trouble.is_none_or(|offset| item.span().end <= offset))];
        // A `}` too many passes for the end of its function. So a function is only settled once the next one starts.
        let starts_function = |halt: Halt| {
            known_mistake.is_none() && crate::parts::starts_function(self.input.source, halt.item as usize)
        };
        if trouble.is_some() && !run.halt.is_some_and(starts_function) || trouble.is_none() && !run.is_at_end {
            let last_function =
                items.iter().rposition(|item| item.as_function().is_some_and(|function| function.body.is_some()));
            let unsettled =
                if trouble.is_some() { last_function.or(Some(0)) } else { last_function.filter(|&last| last > 0) };
            items = &items[..unsettled.unwrap_or(items.len())];
        }
        let end = if items.len() == run.items.len() {
            run.end
        } else {
            items.last().map_or(self.position, |last| last.span().end)
        };
        self.read(items, end, None);

        let Some(trouble) = trouble else { return ControlFlow::Continue(()) };
        self.last_trouble = self.last_trouble.max(Some(trouble));
        self.repair_through(trouble.min(self.input.source.len() as u32 - 1))
    }

    #[cold]
    fn repair_through(&mut self, offset: u32) -> ControlFlow<()> {
        let Input { source, names, .. } = self.input;
        while self.position <= offset {
            let trial = Trial { source, names, check: &|items| self.reader.judge(items).unwrap_or_default() };
            let judge = self.reader.judge(&[]).map(|_| &trial as &dyn Judge);
            let (patch, damage) = self.recovery.repair(names, self.position, judge);
            self.record.iter_mut().for_each(|record| record.damage.extend_from_slice(&damage));
            self.reader.add_damage(damage);

            let arena = Arena::new();
            let mut parser = Parser::new(Cursor::replaying(source, names, &patch.tokens), arena.bump());
            let (items, halt) = (parser.top_level_items(usize::MAX), parser.into_cursor().halt_reason());
            self.read(items, if halt.is_some() { source.len() as u32 } else { patch.span.end }, Some(patch));
            if let Some(Halt { at, item, is_too_deep }) = halt {
                debug_assert!(is_too_deep, "recovery left tokens that do not parse at {at:?}");
                self.recovery.give_up(item, at, is_too_deep);
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }

    fn read(&mut self, items: &[Item<'_>], end: u32, patch: Option<Patch>) {
        items.iter().for_each(|&item| self.reader.read(item));
        let span = Span::new(std::mem::replace(&mut self.position, end), end);
        if let Some(Record { parts, .. }) = &mut self.record {
            match parts.last_mut().filter(|last| last.span.range().len() < PART_BYTES) {
                Some(last) => {
                    last.span.end = end;
                    last.patches.extend(patch);
                }
                None => parts.push(Part { span, patches: Vec::from_iter(patch) }),
            }
        }
    }
}
