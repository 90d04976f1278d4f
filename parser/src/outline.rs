//! A large part of a text in two steps: first its top level in order, and then its function bodies on any thread.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU32, Ordering};

use minic_ast::{GeneralFunction, Item, Stmt};
use minic_diagnostics::Span;
use minic_recovery::Patch;

use crate::arena::Arena;
use crate::bodies::bodies;
use crate::cursor::Cursor;
use crate::descent::Parser;
use crate::input::Input;
use crate::pool;

/// How much text outside bodies an outline may have. Its tree stays in memory while the bodies are read.
const MAX_TOP_LEVEL_BYTES: usize = 256 << 10;

/// How much text one job has. Its tree should fit a core's cache.
const RUN_BYTES: usize = 16 << 10;

thread_local! {
    static ARENA: RefCell<Arena> = RefCell::default();
}

/// Top-level items with no syntax error, whose function bodies are not read yet, and so are empty.
#[derive(Clone, Copy)]
pub struct Outline<'a> {
    input: &'a Input<'a>,
    items: &'a [Item<'a>],
}

impl<'a> Outline<'a> {
    /// The items at the start of `span`. There are none if most of that text is outside bodies.
    pub(crate) fn parse(input: &'a Input<'a>, arena: &'a Arena, span: Span) -> Self {
        let (mut holes, mut end, mut top_level) = (Vec::new(), span.start, 0);
        for body in bodies(&input.source[..input.source.floor_char_boundary(span.end as usize)], span.start) {
            top_level += (body.start - end) as usize;
            if top_level > MAX_TOP_LEVEL_BYTES {
                break;
            }
            holes.push(skipping(Span::new(body.start + 1, body.end - 1)));
            end = body.end;
        }
        if 2 * top_level > (end - span.start) as usize {
            return Self { input, items: &[] };
        }
        let mut parser =
            Parser::new(Cursor::over(input.source, input.names, Span::new(span.start, end), &holes), arena.bump());
        let items = parser.top_level_items(usize::MAX);
        // A hole is no body if it is in a top-level `if`, or in the item where the parser has halted.
        let mut holes = holes.iter().map(|hole| hole.span).peekable();
        let has_no_other_hole = |item: &&Item<'_>| {
            let body = item.as_function().and_then(|function| function.body);
            holes.next_if(|hole| body.is_some_and(|body| body.span.start + 1 == hole.start));
            holes.peek().is_none_or(|hole| hole.start >= item.span().end)
        };
        let whole = items.iter().take_while(has_no_other_hole).count();
        Self { input, items: &items[..whole] }
    }

    /// In source order.
    pub fn items(&self) -> &'a [Item<'a>] {
        self.items
    }

    /// The part that no repair at `offset` or after it can reach. A repair may begin in the function before its own.
    pub(crate) fn safely_before(self, offset: u32) -> Self {
        let started = &self.items[..self.items.partition_point(|item| item.span().start <= offset)];
        let mut functions = started.iter().enumerate().rev().filter(|&(_, &item)| body_of(item).is_some());
        Self { items: &started[..functions.nth(1).map_or(0, |(position, _)| position)], ..self }
    }

    /// Parses the body of each function in `jobs`, and gives the whole function to `visit`, on any thread.
    ///
    /// # Errors
    ///
    /// The start of the first function that has a syntax error, or for which `visit` has returned `false`.
    pub fn visit_bodies<Job: Send>(
        &self,
        mut jobs: &mut [(Item<'a>, Job)],
        visit: impl Fn(Item<'_>, &mut Job) -> bool + Sync,
    ) -> Result<(), u32> {
        let mut runs = Vec::new();
        while let Some(end) = jobs.first().map(|(first, _)| first.span().start as usize + RUN_BYTES) {
            let length = jobs.partition_point(|(item, _)| (item.span().start as usize) < end);
            runs.extend(jobs.split_off_mut(..length));
        }
        let first_failure = AtomicU32::new(u32::MAX);
        pool::map(runs, |run| {
            let is_needed = run[0].0.span().start < first_failure.load(Ordering::Relaxed);
            if let Some(Err(start)) =
                is_needed.then(|| ARENA.with_borrow_mut(|arena| self.visit_run(run, arena, &visit)))
            {
                first_failure.fetch_min(start, Ordering::Relaxed);
            }
        });
        Some(first_failure.into_inner()).filter(|&start| start < u32::MAX).map_or(Ok(()), Err)
    }

    /// With the text between them skipped, the bodies read as a row of blocks.
    fn visit_run<Job>(
        &self,
        run: &mut [(Item<'a>, Job)],
        arena: &mut Arena,
        visit: impl Fn(Item<'_>, &mut Job) -> bool,
    ) -> Result<(), u32> {
        let spans: Vec<Span> = run.iter().filter_map(|&(item, _)| body_of(item)).collect();
        let Some(whole) = spans.iter().copied().reduce(Span::cover) else { return Ok(()) };
        let gaps: Vec<Patch> = spans.windows(2).map(|pair| skipping(Span::new(pair[0].end, pair[1].start))).collect();
        arena.reset();
        let mut parser = Parser::new(Cursor::over(self.input.source, self.input.names, whole, &gaps), arena.bump());
        let mut blocks = parser.top_level_items(usize::MAX).iter();
        drop(parser);
        let bump = arena.bump();
        for (item, job) in run {
            let Some(GeneralFunction { span, signature, body: Some(empty), .. }) = item.as_function() else { continue };
            match blocks.next() {
                Some(&Item::Statement(Stmt::Block(&body)))
                    if body.span == empty.span
                        && visit(Item::function(&bump, GeneralFunction::new(span, signature, Some(body))), job) => {}
                _ => return Err(span.start),
            }
        }
        Ok(())
    }
}

fn body_of(item: Item<'_>) -> Option<Span> {
    Some(item.as_function()?.body?.span)
}

fn skipping(span: Span) -> Patch {
    Patch::new(span, Vec::new())
}
