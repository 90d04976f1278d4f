//! Runs of top-level items, which other threads parse before the reading gets there.
//!
//! Those threads only guess where an item starts. A run is used if the reading arrives exactly at one of its items, and
//! the parser would then make the same items again. So a wrong guess costs time, and changes no result.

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
    /// Whether the text ends after them, or a function starts.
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

/// The runs that are parsed ahead, in source order. Each has the offset at which it starts.
#[derive(Default)]
pub(crate) struct Runs<'a>(Vec<(u32, Run<'a>)>);

impl<'a> Runs<'a> {
    /// Parses each of `parts` on any thread.
    pub fn parse(input: &Input<'_>, arena: &'a Arena, parts: Vec<Span>) -> Self {
        Self(pool::map(parts, |part| runs_in(input, arena, part)).concat())
    }

    /// The run that follows `position`. If it is not here, it is parsed now.
    pub fn after(&self, position: u32, input: &Input<'_>, arena: &'a Arena) -> Run<'a> {
        let ready = || {
            let start = Lexer::starting_at(input.source, position).next_token().span.start;
            let (_, run) = self.0[..self.0.partition_point(|&(own, _)| own <= start)].last()?;
            run.rest_from(start)
        };
        ready().unwrap_or_else(|| Run::parse(input, arena, Span::new(position, input.source.len() as u32)))
    }
}

/// A repair most likely ends before the next function, so after a halt the next run starts there.
fn runs_in<'a>(input: &Input<'_>, arena: &'a Arena, part: Span) -> Vec<(u32, Run<'a>)> {
    let (mut runs, mut next) = (Vec::new(), Some(part.start));
    while let Some(start) = next.filter(|&start| start < part.end) {
        let run = Run::parse(input, arena, Span::new(start, part.end));
        // In the whole text, the parser may go on where this part ends, and a run may pause elsewhere.
        if run.halt.map_or(!run.is_at_end, |halt| halt.at.end >= part.end) {
            break;
        }
        runs.push((start, run));
        let after_halt = |halt: Halt| next_function(input.source, halt.at.start as usize..part.end as usize);
        next = run.halt.and_then(after_halt).map(|start| start as u32);
    }
    runs
}
