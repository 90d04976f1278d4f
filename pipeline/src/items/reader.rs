//! Gives the top-level items of a text, as they are written or as recovery has repaired them.

use minic_ast::{Arena, Damage, Expr, ExprStmt, Item, Stmt};
use minic_diagnostics::Span;
use minic_lexer::MAX_SOURCE_BYTES;
use minic_parser::{Halt, Run};
use minic_preprocessor::NameKinds;
use minic_recovery::{Recovery, starts_function, too_large};
use minic_sema::Checker;

use super::SyntaxErrors;
use super::judge::Trial;

/// The parser pauses after this much text, so that the trees stay small.
const RUN_BYTES: u32 = 96 << 10;

pub(super) struct Reader<'src> {
    names: &'src NameKinds<'src>,
    recovery: Recovery<'src>,
    /// All before it has been read.
    position: u32,
    /// The offset of the latest syntax error. All up to there is repaired.
    trouble: Option<u32>,
}

impl<'src> Reader<'src> {
    pub fn new(names: &'src NameKinds<'src>, max_errors: usize) -> Self {
        Self { names, recovery: Recovery::new(max_errors, names.language()), position: 0, trouble: None }
    }

    pub fn is_at_end(&self) -> bool {
        self.position as usize >= self.names.source().len() || is_too_large(self.names)
    }

    /// The `checker` must have had all earlier items, since it judges the repairs.
    pub fn next_items<'a>(&mut self, arena: &'a Arena, checker: &mut Checker<'_>) -> (&'a [Item<'a>], Vec<Damage>) {
        if Some(self.position) <= self.trouble {
            self.repaired(arena, checker)
        } else {
            (self.written(arena), Vec::new())
        }
    }

    pub fn finish(self) -> SyntaxErrors {
        let shown =
            if is_too_large(self.names) { vec![too_large(self.names.language())] } else { self.recovery.errors };
        SyntaxErrors { shown, more: self.recovery.more_errors }
    }

    /// The next items that no repair can reach.
    fn written<'a>(&mut self, arena: &'a Arena) -> &'a [Item<'a>] {
        let (source, run) =
            (self.names.source(), minic_parser::parse_text(arena, self.names, self.position, RUN_BYTES));
        let end_of = |items: &[Item<'_>]| items.last().map_or(self.position, |last| last.span().end);
        let end = if run.is_at_end { source.len() as u32 } else { end_of(run.items) };
        let known_mistake = self.recovery.next_known_mistake(self.position).filter(|&offset| offset < end);
        self.trouble = known_mistake.or(run.halt.map(|halt| halt.at.start));
        let items = settled(source, run, self.trouble);
        self.position = if self.trouble.is_none() && run.is_at_end { end } else { end_of(items) };
        items
    }

    /// The items of the next stretch, which is about one function.
    #[cold]
    fn repaired<'a>(&mut self, arena: &'a Arena, checker: &mut Checker<'_>) -> (&'a [Item<'a>], Vec<Damage>) {
        let names = self.names;
        let (patch, damage) = self.recovery.repair(names, self.position, &mut Trial { names, checker });
        let run = minic_parser::parse_tokens(arena, names, &patch.tokens);
        let Some(Halt { at, item, is_too_deep }) = run.halt else {
            self.position = patch.span.end;
            return (run.items, damage);
        };
        debug_assert!(is_too_deep, "recovery left tokens that do not parse at {at:?}");
        self.recovery.give_up(item, at, is_too_deep);
        self.position = names.source().len() as u32;
        let span = Span::new(item, self.position);
        let rest =
            Item::Statement(Stmt::Expression(arena.alloc(ExprStmt { span, expr: Expr::Error(arena.alloc(span)) })));
        (arena.alloc_slice(&[run.items, &[rest]].concat()), damage)
    }
}

/// The items of `run` that come before the `trouble`, and that no later error can change.
fn settled<'a>(source: &str, run: Run<'a>, trouble: Option<u32>) -> &'a [Item<'a>] {
    let count = run.items.partition_point(|item| trouble.is_none_or(|offset| item.span().end <= offset));
    let (items, later) = run.items.split_at(count);
    // A `}` too many passes for the end of its function. So a function is only settled once the next one starts.
    let next = later.first().map(|item| item.span().start).or(run.halt.map(|halt| halt.item));
    if next.map_or(run.is_at_end, |start| starts_function(source, start)) {
        return items;
    }
    match items.iter().rposition(|item| matches!(item, Item::Function(_))) {
        // The reader must get on, so a run that starts with its only function is taken whole.
        None | Some(0) if trouble.is_none() => items,
        last_function => &items[..last_function.unwrap_or(0)],
    }
}

fn is_too_large(names: &NameKinds<'_>) -> bool {
    names.source().len() > MAX_SOURCE_BYTES
}

/// Whether the text has no syntax error. This needs neither recovery nor the checker.
pub(crate) fn is_sentence(names: &NameKinds<'_>) -> bool {
    let (mut arena, mut position) = (Arena::new(), 0);
    while !is_too_large(names) {
        arena.reset();
        let run = minic_parser::parse_text(&arena, names, position, RUN_BYTES);
        match run.items.last().filter(|_| run.halt.is_none() && !run.is_at_end) {
            Some(last) => position = last.span().end,
            None => return run.is_at_end,
        }
    }
    false
}
