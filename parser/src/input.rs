//! A text as the parser reads it: in parts, side by side on several cores, and with patches once it is mended.

use std::ops::ControlFlow;

use minic_ast::Item;
use minic_diagnostics::Span;
use minic_prepass::TypeNames;
use minic_recovery::{Mending, Recovery};

use crate::arena::Arena;
use crate::cursor::{Cursor, Halt, Part};
use crate::descent::Parser;
use crate::parts::{PART_BYTES, parts};
use crate::relay::relay;

pub(crate) struct Input<'src> {
    source: &'src str,
    types: TypeNames<'src>,
    parts: Vec<Part>,
}

impl<'src> Input<'src> {
    pub fn as_written(source: &'src str) -> Self {
        Self { source, types: TypeNames::of(source), parts: parts(source).into_iter().map(Part::as_written).collect() }
    }

    /// What `pass` makes of the text, unless it halts. A halt at a cut may be the cut's fault, so then the text gets
    /// another try in one piece.
    pub fn attempt<Output>(&mut self, mut pass: impl FnMut(&Self) -> (Output, Option<Halt>)) -> Option<Output> {
        let mut attempt = pass(self);
        if attempt.1.is_some_and(|halt| self.parts[1..].iter().any(|part| part.span.start == halt.at.start)) {
            let parts = std::mem::replace(&mut self.parts, vec![Part::as_written(Span::from(0..self.source.len()))]);
            attempt = pass(self);
            self.parts = parts;
        }
        attempt.1.is_none().then_some(attempt.0)
    }

    /// Patches the tokens until they are a sentence, and returns the errors and the damage.
    #[cold]
    pub fn mend(&mut self, mending: Mending<'_>) -> Recovery {
        let (parts, all) = relay(&self.parts, (Vec::new(), Recovery::default()), |part, (): &mut (), turn| {
            let own = minic_recovery::recover(self.source, &self.types, part.span, mending);
            let (mut parts, mut all) = turn.wait()?;
            parts.push(Part { span: part.span, patches: own.patches });
            all.errors.extend(own.errors);
            all.more_errors += own.more_errors;
            all.keep_errors(mending.max_errors);
            all.damage.extend(own.damage);
            Some(ControlFlow::Continue((parts, all)))
        });
        self.parts = parts;
        all
    }

    /// The top-level items, built in `arena`.
    pub fn items<'a>(&self, arena: &'a Arena) -> (Vec<Item<'a>>, Option<Halt>) {
        relay(&self.parts, (Vec::new(), None), |part, (): &mut (), turn| {
            let mut parser = Parser::new(Cursor::new(self.source, &self.types, part), arena.bump());
            let own = parser.top_level_items(usize::MAX);
            let halt = parser.into_cursor().halt_reason();
            let (mut items, _) = turn.wait()?;
            items.extend_from_slice(own);
            Some(if halt.is_some() { ControlFlow::Break((items, halt)) } else { ControlFlow::Continue((items, None)) })
        })
    }

    /// Hands the top-level items to `visit` in order, and reuses their memory.
    pub fn fold<State: Send>(
        &self,
        state: State,
        visit: &(impl Fn(&mut State, Item<'_>) + Sync),
    ) -> (State, Option<Halt>) {
        relay(&self.parts, (state, None), |part, arena: &mut Arena, turn| {
            let mut cursor = Cursor::new(self.source, &self.types, part);
            let (mut turn, mut baton) = (Some(turn), None);
            loop {
                arena.reset();
                let mut parser = Parser::new(cursor, arena.bump());
                let items = parser.top_level_items(2 * PART_BYTES);
                let (mut state, _) = baton.or_else(|| turn.take()?.wait())?;
                items.iter().for_each(|&item| visit(&mut state, item));
                cursor = parser.into_cursor();
                match cursor.halt_reason() {
                    Some(halt) => return Some(ControlFlow::Break((state, Some(halt)))),
                    None if cursor.at_end() => return Some(ControlFlow::Continue((state, None))),
                    None => baton = Some((state, None)),
                }
            }
        })
    }
}
