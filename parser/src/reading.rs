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
use crate::parts::PART_BYTES;
use crate::relay::relay;
use crate::trial::Trial;

/// What takes the top-level items of a text in order. `()` takes no notice of them, and cannot judge.
pub trait Reader: Send {
    /// Takes the next item.
    fn read(&mut self, _item: Item<'_>) {}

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

/// Hands the top-level items of the text of `names` to `reader`, and reuses their memory. In a large text, other threads parse
/// ahead meanwhile, and take turns to call it.
pub fn read<R: Reader>(names: &NameKinds<'_>, max_errors: usize, reader: R) -> Read<R> {
    read_and_record(&Input::as_written(names), max_errors, reader, None).0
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
    let start = Reading { input, reader, recovery, record, position: 0, hopeless_to: 0 };
    let Reading { reader, recovery, record, .. } = relay(&input.parts, start, |part, arena: &mut Arena, turn| {
        arena.reset();
        let ahead = Run::parse(input, arena, part.span);
        let mut reading = turn.wait()?;
        let mut flow = if reading.position == part.span.start {
            reading.take(ahead, part.span.end)
        } else {
            ControlFlow::Continue(())
        };
        while flow.is_continue() && reading.position < part.span.end {
            arena.reset();
            flow = reading.take(Run::parse(input, arena, Span::new(reading.position, part.span.end)), part.span.end);
        }
        Some(if flow.is_break() { ControlFlow::Break(reading) } else { ControlFlow::Continue(reading) })
    });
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
    fn parse(input: &Input<'_>, arena: &'a Arena, span: Span) -> Self {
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
    /// An item that halts at a cut before this offset is known to halt without the cut too.
    hopeless_to: u32,
}

impl<R: Reader> Reading<'_, '_, R> {
    /// Reads `run`, which starts at the current position, in the part that ends at `cut`.
    fn take(&mut self, run: Run<'_>, cut: u32) -> ControlFlow<()> {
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
        if trouble == cut && cut > self.hopeless_to && (cut as usize) < self.input.source.len() {
            // The cut may be the only mistake.
            let arena = Arena::new();
            let across = Run::parse(self.input, &arena, Span::new(self.position, self.input.source.len() as u32));
            match across.halt.filter(|_| across.end < cut) {
                Some(halt) => self.hopeless_to = halt.at.start,
                None => return self.take(across, cut.max(self.position + 1) - 1),
            }
        }
        self.repair_through(trouble.min(cut - 1))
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
