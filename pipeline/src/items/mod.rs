//! The loop that takes a program through the front end: parse a function, repair it if the parser has stopped, check
//! it, and reuse its memory.

mod judge;
mod library;
mod tokens;

use std::ops::Range;

use minic_ast::{Arena, Damage, Expr, ExprStmt, Item, Stmt};
use minic_diagnostics::Span;
use minic_lexer::TokenKind;
use minic_parser::{Halt, TypeNames};
use minic_preprocessor::Sources;
use minic_recovery::{Recovery, Stretch};
use minic_sema::Checker;
use minic_typed::Code;
use minic_warnings::Warnings;

use self::judge::{Stop, Trial};
pub(crate) use self::judge::{input, text};
pub(crate) use self::tokens::Tokens;

/// Enough for the trees of most functions.
const USUAL_TREE_BYTES: usize = 32 << 10;

/// One pass over a program.
pub(crate) struct Pass<'s> {
    sources: &'s Sources<'s>,
    pub tokens: Tokens<'s>,
    type_names: TypeNames,
    pub recovery: Recovery<'s>,
    pub checker: Checker,
    pub warnings: Warnings,
    /// The number of the token where the parser has last stopped. All before it is repaired.
    trouble: usize,
}

/// The top-level items of one stretch, which is about one function.
pub(crate) struct Items<'a> {
    pub items: &'a [Item<'a>],
    pub damage: Vec<Damage>,
    /// The numbers of their tokens.
    tokens: Range<usize>,
}

impl<'s> Pass<'s> {
    /// Recovery keeps the first `max_errors` errors. No warning is on at first.
    pub fn new(sources: &'s Sources<'s>, tokens: Tokens<'s>, checker: Checker, max_errors: usize) -> Self {
        let recovery = Recovery::new(sources, max_errors);
        Self {
            sources,
            tokens,
            type_names: TypeNames::default(),
            recovery,
            checker,
            warnings: Warnings::default(),
            trouble: 0,
        }
    }

    /// Checks the whole program. Only the trees of one stretch are in memory at a time.
    pub fn check_all(&mut self) {
        let mut arena = Arena::with_capacity(USUAL_TREE_BYTES);
        while !self.tokens.is_at_end() {
            arena.reset();
            self.check_next(&arena, drop);
        }
        self.tell_checker_of_headers(usize::MAX);
    }

    /// The same loop, which keeps all the items, their damage and their typed trees.
    pub fn check_and_keep<'a>(&mut self, arena: &'a Arena) -> (&'a [Item<'a>], Vec<Damage>, Code<'a>) {
        let (mut all_items, mut all_damage, mut all_code) = (Vec::new(), Vec::new(), Code::default());
        while !self.tokens.is_at_end() {
            let Items { items, damage, .. } = self.check_next(arena, |code| all_code.append(code));
            all_items.extend_from_slice(items);
            all_damage.extend(damage);
        }
        self.tell_checker_of_headers(usize::MAX);
        (arena.alloc_slice(&all_items), all_damage, all_code)
    }

    /// `take` gets the typed tree of each item.
    fn check_next<'a>(&mut self, arena: &'a Arena, mut take: impl FnMut(Code<'a>)) -> Items<'a> {
        let next = self.parse(arena).unwrap_or_else(|| self.repair(arena));
        self.checker.begin_items(next.damage.clone());
        next.items.iter().for_each(|&item| take(self.check(item, next.tokens.clone(), arena)));
        self.checker.end_items(input(self.sources, &self.tokens.preprocessor));
        self.tokens.move_to(next.tokens.end);
        next
    }

    /// The next items as they are written, unless they need a repair.
    fn parse<'a>(&mut self, arena: &'a Arena) -> Option<Items<'a>> {
        let (start, before) = (self.tokens.position(), self.type_names.checkpoint());
        if start < self.trouble {
            return None;
        }
        match self.tokens.parse_stretch(arena, &mut self.type_names) {
            Ok((items, end)) if !items.iter().any(|item| self.recovery.has_known_mistake(item.span())) => {
                self.tell_checker_of_headers(end);
                return Some(Items { items, damage: Vec::new(), tokens: start..end });
            }
            Ok((_, at)) | Err(Halt { at, .. }) => self.trouble = at,
        }
        self.type_names.go_back(before);
        None
    }

    #[cold]
    fn repair<'a>(&mut self, arena: &'a Arena) -> Items<'a> {
        let start = self.tokens.position();
        let kind_of = |word| self.type_names.kind_of(word);
        let stretch = Stretch::read(self.sources, self.tokens.ahead(), self.trouble.saturating_sub(start), kind_of);
        let tokens = start..start + stretch.tokens.len();
        self.tell_checker_of_headers(tokens.end);
        let mut trial =
            Trial::new(self.sources, &mut self.tokens.preprocessor, &mut self.type_names, &mut self.checker);
        let (repaired, damage) = self.recovery.repair(&stretch, &mut trial);
        let (mut items, stop) = trial.parse_and_declare(arena, &repaired);
        stretch.new_types.iter().for_each(|&word| self.type_names.declare(word, TokenKind::TypeName));
        if let Some(Stop { item: rest, at, is_too_deep }) = stop {
            debug_assert!(is_too_deep, "recovery left tokens that do not parse at {at:?}");
            self.recovery.give_up(rest, at, is_too_deep);
            self.tokens.give_up();
            let span = Span::new(rest, self.sources.end_of_file(rest));
            items.push(Item::Statement(Stmt::Expression(
                arena.alloc(ExprStmt { span, expr: Expr::Error(arena.alloc(span)) }),
            )));
        }
        Items { items: arena.alloc_slice(&items), damage, tokens }
    }

    /// `tokens` are those of the stretch that has `item`.
    fn check<'a>(&mut self, item: Item<'_>, tokens: Range<usize>, arena: &'a Arena) -> Code<'a> {
        let mut report = self.checker.check_item(input(self.sources, &self.tokens.preprocessor), item, arena);
        // The checker only proposes a fix as safe. Recovery decides, by the same rule as for its own repairs.
        if !report.safe_fixes().is_empty() {
            self.checker.undo(&report);
            let written = self.tokens.inside(tokens, self.checker.reach_of_fixes(item));
            let mut trial =
                Trial::new(self.sources, &mut self.tokens.preprocessor, &mut self.type_names, &mut self.checker);
            minic_recovery::confirm_fixes(self.sources, &written, report.safe_fixes(), &mut trial);
            _ = self.checker.check_item(input(self.sources, &self.tokens.preprocessor), item, arena);
        }
        self.warnings.check(text(self.sources, &self.tokens.preprocessor), self.checker.checked(&report));
        self.checker.accept(item, report)
    }

    /// Declares what the built-in headers before the token with the number `end` have.
    fn tell_checker_of_headers(&mut self, end: usize) {
        self.tokens.preprocessor.take_inclusions(end).for_each(|inclusion| self.checker.include(inclusion));
        self.checker.import(&mut self.tokens.preprocessor.words, library::of);
    }
}
