//! Reads a text once, and has each broken function repaired when it gets there.

use std::time::Instant;

use minic_ast::{Damage, Item};
use minic_diagnostics::{Diagnostic, Span};
use minic_lexer::MAX_SOURCE_BYTES;
use minic_prepass::NameKinds;
use minic_recovery::{Judge, Patch, Recovery, too_large};

use crate::arena::Arena;
use crate::cursor::{Cursor, Halt, Part};
use crate::descent::Parser;
use crate::input::Input;
use crate::pace::{Pace, Way};
use crate::parts::{PART_BYTES, parts, starts_function};
use crate::pool;
use crate::reader::{Queue, Reader, has_body};
use crate::trial::Trial;
use crate::window::{Run, Window, next_token};

/// A shorter text is read sooner than another thread starts.
const MIN_SHARED_BYTES: usize = 2 * PART_BYTES;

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

/// Hands the top-level items of the text of `names` to `reader`, and reuses their memory. A large text is shared
/// among threads.
pub fn read<R: Reader>(names: &NameKinds<'_>, max_errors: usize, reader: R) -> Read<R> {
    read_and_record(&Input::uncut(names), max_errors, reader, None).0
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
    let recovery = Recovery::new(max_errors, input.names.language());
    let mut reading = Reading { input, reader, recovery, record, position: 0, trouble: None };
    if input.source.len() >= MIN_SHARED_BYTES {
        pool::enter(|| reading.read_large());
    } else {
        reading.read_alone(u32::MAX, &mut Arena::new());
    }
    let Reading { reader, recovery, record, .. } = reading;
    let errors = if input.names.source().len() > MAX_SOURCE_BYTES {
        vec![too_large(input.names.language())]
    } else {
        recovery.errors
    };
    (Read { reader, errors, more_errors: recovery.more_errors }, record)
}

struct Reading<'a, 'src, R> {
    input: &'a Input<'src>,
    reader: R,
    recovery: Recovery<'src>,
    record: Option<Record>,
    /// All before it has been read.
    position: u32,
    /// The offset of the latest syntax error. Each stretch up to there is repaired.
    trouble: Option<u32>,
}

impl<'i, R: Reader> Reading<'i, '_, R> {
    fn read_large(&mut self) {
        let (mut pace, mut arenas) = (Pace::new(), [Arena::new(), Arena::new()]);
        let parts = if pool::threads() > 1 { parts(self.input.source) } else { Vec::new() };
        let mut unread = parts.as_slice();
        while !unread.is_empty() {
            let (way, parts_per_thread) = pace.next();
            let (now, later) = unread.split_at(unread.len().min(parts_per_thread * pool::threads()));
            let (start, end, clock) = (self.position, now[now.len() - 1].end, Instant::now());
            match way {
                Way::Alone => self.read_alone(end, &mut arenas[0]),
                Way::Shared => self.read_shared(now, end, &mut arenas),
            }
            pace.record(self.position - start, clock.elapsed());
            unread = later;
        }
        self.read_alone(u32::MAX, &mut arenas[0]);
    }

    /// Reads at least up to `end`.
    fn read_alone(&mut self, end: u32, arena: &mut Arena) {
        while self.has_text_before(end) {
            arena.reset();
            self.read_window(&Window::empty(self.input, arena), Queue::new(false));
        }
    }

    /// While one window of `parts` is read, the free threads parse the next. So two arenas take turns.
    fn read_shared(&mut self, parts: &[Span], end: u32, [even, odd]: &mut [Arena; 2]) {
        even.reset();
        let mut window = Window::parse(self.input, even, self.position, parts);
        while self.has_text_before(end) {
            odd.reset();
            let next = self.read_and_parse_next(window, parts, odd);
            if !self.has_text_before(end) {
                break;
            }
            even.reset();
            window = self.read_and_parse_next(next, parts, even);
        }
    }

    fn read_and_parse_next<'w>(&mut self, window: Window<'_>, parts: &[Span], arena: &'w Arena) -> Window<'w>
    where
        'i: 'w,
    {
        let (input, start) = (self.input, window.end.max(self.position));
        pool::join(|| self.read_window(&window, Queue::new(true)), || Window::parse(input, arena, start, parts)).1
    }

    /// This thread repairs the window and begins its items, and then any thread may read the bodies.
    fn read_window<'w>(&mut self, window: &Window<'w>, mut queue: Queue<'w, R>) {
        loop {
            if Some(self.position) <= self.trouble {
                self.repair(window.arena, &mut queue);
            } else {
                self.take(window.run_after(self.position), &mut queue);
            }
            if !self.has_text_before(window.end) {
                return queue.finish(&mut self.reader);
            }
        }
    }

    fn has_text_before(&self, end: u32) -> bool {
        (self.position as usize) < self.input.source.len() && next_token(self.input, self.position) < end
    }

    /// Reads `run`, which starts at the current position, as far as no repair can reach.
    fn take<'a>(&mut self, run: Run<'a>, queue: &mut Queue<'a, R>) {
        let known_mistake = self.recovery.next_known_mistake(self.position).filter(|&offset| offset < run.end);
        let trouble = known_mistake.or(run.halt.map(|halt| halt.at.start));
        let mut items =
            &run.items[..run.items.partition_point(|item| trouble.is_none_or(|offset| item.span().end <= offset))];
        // A `}` too many passes for the end of its function. So a function is only settled once the next one starts.
        let troubled = run.items.get(items.len()).map(|item| item.span().start).or(run.halt.map(|halt| halt.item));
        if !troubled.map_or(run.is_at_end, |start| starts_function(self.input.source, start as usize)) {
            let last_function = items.iter().rposition(|&item| has_body(item));
            let unsettled =
                if trouble.is_some() { last_function.or(Some(0)) } else { last_function.filter(|&last| last > 0) };
            items = &items[..unsettled.unwrap_or(items.len())];
        }
        let end = match items.last() {
            _ if trouble.is_none() && items.len() == run.items.len() => run.end,
            last => last.map_or(self.position, |last| last.span().end),
        };
        self.read(items, end, None, queue);
        self.trouble = trouble;
    }

    /// Repairs and reads the next stretch.
    #[cold]
    fn repair<'a>(&mut self, arena: &'a Arena, queue: &mut Queue<'a, R>) {
        let Input { source, names, .. } = self.input;
        let trial = Trial { source, names, check: &|items| self.reader.judge(items).unwrap_or_default() };
        let judge = self.reader.judge(&[]).map(|_| &trial as &dyn Judge);
        let (patch, damage) = self.recovery.repair(names, self.position, judge);
        self.record.iter_mut().for_each(|record| record.damage.extend_from_slice(&damage));
        self.reader.add_damage(damage);

        let mut parser = Parser::new(Cursor::replaying(source, names, &patch.tokens), arena.bump());
        let (items, halt) = (parser.top_level_items(usize::MAX), parser.into_cursor().halt_reason());
        self.read(items, if halt.is_some() { source.len() as u32 } else { patch.span.end }, Some(patch), queue);
        if let Some(Halt { at, item, is_too_deep }) = halt {
            debug_assert!(is_too_deep, "recovery left tokens that do not parse at {at:?}");
            self.recovery.give_up(item, at, is_too_deep);
        }
    }

    fn read<'a>(&mut self, items: &[Item<'a>], end: u32, patch: Option<Patch>, queue: &mut Queue<'a, R>) {
        items.iter().for_each(|&item| queue.add(item, &mut self.reader));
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
