//! The next few parts of a text, which the free threads parse before the reading gets there.
//!
//! Those threads only guess where an item starts. A run of items is used if the reading arrives exactly at one of them,
//! and the parser would then make the same items again. So a wrong guess costs time, and changes no result.

use minic_ast::Item;
use minic_diagnostics::Span;
use minic_lexer::Lexer;

use crate::arena::Arena;
use crate::cursor::{Cursor, Halt};
use crate::descent::Parser;
use crate::input::Input;
use crate::parts::{PART_BYTES, next_function};
use crate::pool;

/// A run pauses after this much text, so that its tree stays small.
const RUN_BYTES: usize = 2 * PART_BYTES;

/// Items that were parsed in one go.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    /// Without the one in which the parser has halted.
    pub items: &'a [Item<'a>],
    /// Where the text after them starts.
    pub end: u32,
    pub halt: Option<Halt>,
    /// Whether the text or its part ends after them.
    pub is_at_end: bool,
}

impl<'a> Run<'a> {
    /// `span` ends with the text, or before a function.
    fn parse(input: &Input<'_>, arena: &'a Arena, span: Span) -> Self {
        let mut parser = Parser::new(Cursor::over(input.source, input.names, span, &[]), arena.bump());
        let items = parser.top_level_items(RUN_BYTES);
        let cursor = parser.into_cursor();
        let (halt, is_at_end) = (cursor.halt_reason(), cursor.at_end() && cursor.halt_reason().is_none());
        let items = &items[..items.len() - usize::from(halt.is_some())];
        // A patch must start where a token ends, so only the last run takes the blanks after it.
        let is_last = is_at_end && span.end as usize == input.source.len();
        let end = if is_last { span.end } else { items.last().map_or(span.start, |last| last.span().end) };
        Self { items, end, halt, is_at_end }
    }

    /// The rest of it, if one of its items starts at `offset`.
    fn rest_from(self, offset: u32) -> Option<Self> {
        let items = &self.items[self.items.partition_point(|item| item.span().start < offset)..];
        let start = items.first().map(|first| first.span().start).or(self.halt.map(|halt| halt.item));
        (start == Some(offset)).then_some(Self { items, ..self })
    }
}

/// The runs that are parsed ahead.
pub(crate) struct Window<'a> {
    input: &'a Input<'a>,
    pub arena: &'a Arena,
    /// In source order, each with the offset at which it starts.
    runs: Vec<(u32, Run<'a>)>,
    pub end: u32,
}

impl<'a> Window<'a> {
    pub fn empty(input: &'a Input<'a>, arena: &'a Arena) -> Self {
        Self { input, arena, runs: Vec::new(), end: 0 }
    }

    /// Parses one of `parts` for each thread, from `position` on. A very long part is left out, so the window may be empty.
    pub fn parse(input: &'a Input<'a>, arena: &'a Arena, position: u32, parts: &[Span]) -> Self {
        let start = next_token(input, position);
        let later = parts[parts.partition_point(|part| part.end <= start)..].iter().take(pool::threads());
        let unread = later.map(|part| Span::new(part.start.max(start), part.end));
        let parts: Vec<Span> = unread.take_while(|part| part.range().len() <= RUN_BYTES).collect();
        let end = parts.last().map_or(position, |last| last.end);
        Self { input, arena, runs: pool::map(parts, |part| runs_in(input, arena, part)).concat(), end }
    }

    /// The run that follows `position`. If no thread has parsed it, this one does so now.
    pub fn run_after(&self, position: u32) -> Run<'a> {
        let (start, rest) = (next_token(self.input, position), Span::from(position as usize..self.input.source.len()));
        let around = self.runs[..self.runs.partition_point(|&(own, _)| own <= start)].last();
        around.and_then(|(_, run)| run.rest_from(start)).unwrap_or_else(|| Run::parse(self.input, self.arena, rest))
    }
}

/// Where the first token after `position` starts.
pub(crate) fn next_token(input: &Input<'_>, position: u32) -> u32 {
    Lexer::starting_at(input.source, position).next_token().span.start
}

/// A repair most likely ends before the next function, so after a halt the next run starts there.
fn runs_in<'a>(input: &Input<'_>, arena: &'a Arena, part: Span) -> Vec<(u32, Run<'a>)> {
    let (mut runs, mut next) = (Vec::new(), Some(part.start));
    while let Some(start) = next.filter(|&start| start < part.end) {
        let run = Run::parse(input, arena, Span::new(start, part.end));
        // In the whole text, the parser may go on where this part ends.
        if run.halt.is_some_and(|halt| halt.at.end >= part.end) {
            break;
        }
        runs.push((start, run));
        let after_halt = |halt: Halt| next_function(input.source, halt.at.start as usize..part.end as usize);
        next = run.halt.and_then(after_halt).map(|start| start as u32);
    }
    runs
}
