//! A text as the parser reads it: in parts, side by side on several cores, and with patches once it is mended.

use std::sync::atomic::{AtomicBool, Ordering};

use minic_ast::{Damage, Item};
use minic_lexer::MAX_SOURCE_BYTES;
use minic_prepass::NameKinds;

use crate::arena::Arena;
use crate::cursor::{Cursor, Part};
use crate::descent::Parser;
use crate::parts::{PART_BYTES, parts};
use crate::pool;
use crate::reader::Reader;
use crate::reading::{Read, Record, read_and_record};

pub(crate) struct Input<'src> {
    pub source: &'src str,
    pub names: &'src NameKinds<'src>,
    pub parts: Vec<Part>,
}

impl<'src> Input<'src> {
    /// It has no parts, so it can only be read from its start.
    pub fn uncut(names: &'src NameKinds<'src>) -> Self {
        Self {
            source: if names.source().len() > MAX_SOURCE_BYTES { "" } else { names.source() },
            names,
            parts: Vec::new(),
        }
    }

    pub fn as_written(names: &'src NameKinds<'src>) -> Self {
        let whole = Self::uncut(names);
        Self { parts: parts(whole.source).into_iter().map(Part::as_written).collect(), ..whole }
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
        let parsed = pool::map(self.parts.iter().collect(), |part| {
            let mut parser = Parser::new(Cursor::new(self.source, self.names, part), arena.bump());
            (parser.top_level_items(usize::MAX), parser.into_cursor().halt_reason().is_none())
        });
        let whole = parsed.iter().take_while(|(_, is_whole)| *is_whole).count();
        (parsed.iter().take(whole + 1).flat_map(|&(items, _)| items).copied().collect(), whole == parsed.len())
    }

    pub fn is_sentence(&self) -> bool {
        let has_halted = AtomicBool::new(false);
        pool::map(self.parts.iter().collect(), |part| {
            if !has_halted.load(Ordering::Relaxed) && !self.visit(part, &mut Arena::new(), |_| {}) {
                has_halted.store(true, Ordering::Relaxed);
            }
        });
        !has_halted.into_inner()
    }

    /// Hands the top-level items to `visit` in order, and reuses their memory.
    pub fn fold<State>(&self, mut state: State, visit: &impl Fn(&mut State, Item<'_>)) -> (State, bool) {
        let mut arena = Arena::new();
        let is_whole = self.parts.iter().all(|part| self.visit(part, &mut arena, |item| visit(&mut state, item)));
        (state, is_whole)
    }

    /// Returns whether the parser got to the end of `part`.
    fn visit(&self, part: &Part, arena: &mut Arena, mut visit: impl FnMut(Item<'_>)) -> bool {
        let mut cursor = Cursor::new(self.source, self.names, part);
        while !cursor.at_end() {
            arena.reset();
            let mut parser = Parser::new(cursor, arena.bump());
            parser.top_level_items(2 * PART_BYTES).iter().for_each(|&item| visit(item));
            cursor = parser.into_cursor();
        }
        cursor.halt_reason().is_none()
    }
}
