//! A text as the parser reads it: in parts, side by side on several cores, and with patches once it is mended.

use std::ops::ControlFlow;

use minic_ast::{Damage, Item};
use minic_lexer::MAX_SOURCE_BYTES;
use minic_prepass::NameKinds;

use crate::arena::Arena;
use crate::cursor::{Cursor, Part};
use crate::descent::Parser;
use crate::parts::{PART_BYTES, parts};
use crate::reading::{Read, Reader, Record, read_and_record};
use crate::relay::relay;

pub(crate) struct Input<'src> {
    pub source: &'src str,
    pub names: &'src NameKinds<'src>,
    pub parts: Vec<Part>,
}

impl<'src> Input<'src> {
    pub fn as_written(names: &'src NameKinds<'src>) -> Self {
        let source = if names.source().len() > MAX_SOURCE_BYTES { "" } else { names.source() };
        Self { source, names, parts: parts(source).into_iter().map(Part::as_written).collect() }
    }

    /// Reads the text with `reader`, and keeps the repairs for later passes. Returns the errors and the damage.
    #[cold]
    pub fn repair<R: Reader>(&mut self, max_errors: usize, reader: R) -> (Read<R>, Vec<Damage>) {
        let (read, record) = read_and_record(self, max_errors, reader, Some(Record::default()));
        let Record { parts, damage } = record.unwrap_or_default();
        self.parts = parts;
        (read, damage)
    }

    /// The top-level items, built in `arena`, and whether the parser got to the end.
    pub fn items<'a>(&self, arena: &'a Arena) -> (Vec<Item<'a>>, bool) {
        relay(&self.parts, (Vec::new(), true), |part, (): &mut (), turn| {
            let mut parser = Parser::new(Cursor::new(self.source, self.names, part), arena.bump());
            let own = parser.top_level_items(usize::MAX);
            let halt = parser.into_cursor().halt_reason();
            let (mut items, _) = turn.wait()?;
            items.extend_from_slice(own);
            Some(if halt.is_some() { ControlFlow::Break((items, false)) } else { ControlFlow::Continue((items, true)) })
        })
    }

    /// Hands the top-level items to `visit` in order, and reuses their memory.
    pub fn fold<State: Send>(&self, state: State, visit: &(impl Fn(&mut State, Item<'_>) + Sync)) -> (State, bool) {
        relay(&self.parts, (state, true), |part, arena: &mut Arena, turn| {
            let mut cursor = Cursor::new(self.source, self.names, part);
            let (mut turn, mut baton) = (Some(turn), None);
            loop {
                arena.reset();
                let mut parser = Parser::new(cursor, arena.bump());
                let items = parser.top_level_items(2 * PART_BYTES);
                let (mut state, _) = baton.or_else(|| turn.take()?.wait())?;
                items.iter().for_each(|&item| visit(&mut state, item));
                cursor = parser.into_cursor();
                match cursor.halt_reason() {
                    Some(_) => return Some(ControlFlow::Break((state, false))),
                    None if cursor.at_end() => return Some(ControlFlow::Continue((state, true))),
                    None => baton = Some((state, true)),
                }
            }
        })
    }
}
