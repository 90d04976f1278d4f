//! The tokens that have come from the preprocessor, and are still needed.

use std::ops::Range;

use minic_ast::{Arena, Item};
use minic_diagnostics::Span;
use minic_lexer::{FullToken, Gap, TokenKind};
use minic_parser::{Halt, Input, TypeNames};
use minic_preprocessor::Preprocessor;
use minic_recovery::{MAX_STRETCH, starts_function};

/// How many tokens the header of a function may have, to be known as one before it is parsed.
const MAX_HEADER: usize = 128;

/// Tokens are numbered from the start of the program. A stretch is kept whole, since recovery may need it.
pub(crate) struct Tokens<'s> {
    pub preprocessor: Preprocessor<'s>,
    kept: Vec<FullToken>,
    /// The number of the first one that is kept.
    first: usize,
    /// That of the next one to parse.
    position: usize,
    has_given_up: bool,
}

impl<'s> Tokens<'s> {
    pub fn new(preprocessor: Preprocessor<'s>) -> Self {
        Self { preprocessor, kept: Vec::with_capacity(4 * MAX_HEADER), first: 0, position: 0, has_given_up: false }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn is_at_end(&mut self) -> bool {
        self.has_given_up || self.from(self.position, 1)[0].kind == TokenKind::End
    }

    /// Nothing more will be parsed.
    pub fn give_up(&mut self) {
        self.has_given_up = true;
    }

    /// Lets go of the tokens before `position`.
    pub fn move_to(&mut self, position: usize) {
        self.position = position;
        // Moving the others is worth it only when they are a small part.
        if 8 * (position - self.first) >= 7 * self.kept.len() {
            self.kept.drain(..position - std::mem::replace(&mut self.first, position));
        }
    }

    /// The next `count` tokens from the number `start` on, or fewer at the end of the program.
    pub fn from(&mut self, start: usize, count: usize) -> &[FullToken] {
        let wanted = start - self.first..start - self.first + count;
        while self.kept.len() <= wanted.start
            || self.kept.len() < wanted.end && self.kept.last().is_some_and(|last| last.kind != TokenKind::End)
        {
            self.preprocessor.read_more(&mut self.kept);
        }
        &self.kept[wanted.start..wanted.end.min(self.kept.len())]
    }

    /// All the tokens from the position on. After `End`, it gives `End` for ever.
    pub fn ahead(&mut self) -> impl Iterator<Item = FullToken> {
        (self.position..).map(|number| self.from(number, 1)[0])
    }

    /// Those of the tokens with these `numbers` that lie in `span`.
    pub fn inside(&mut self, numbers: Range<usize>, span: Span) -> Vec<FullToken> {
        let tokens = self.from(numbers.start, numbers.len());
        let from_start = &tokens[tokens.partition_point(|token| token.outer.start < span.start)..];
        from_start.iter().copied().take_while(|token| span.contains(token.outer)).collect()
    }

    /// Parses the items from the position to the next function, and also returns the number of the token after them.
    ///
    /// A `}` too many passes for the end of its function. So a function is only settled once the next one starts.
    pub fn parse_stretch<'a>(
        &mut self,
        arena: &'a Arena,
        type_names: &mut TypeNames,
    ) -> Result<(&'a [Item<'a>], usize), Halt> {
        let (mut items, mut end, first) = (Vec::new(), self.position, self.first);
        loop {
            let read_more = &mut |tokens: &mut Vec<FullToken>| self.preprocessor.read_more(tokens);
            let input = Input { tokens: &mut self.kept, read_more: Some(read_more), type_names };
            let (item, next) = minic_parser::parse_item(arena, input, end - first)
                .map_err(|halt| Halt { at: first + halt.at, ..halt })?;
            items.push(item);
            end = first + next;
            let (is_long, ahead) = (end - self.position > MAX_STRETCH, self.from(end, MAX_HEADER));
            if is_long || ahead[0].kind == TokenKind::End || ahead[0].gap == Gap::File || starts_function(ahead) {
                return Ok((arena.alloc_slice(&items), end));
            }
        }
    }

    /// Parses all that is left, with no recovery and no checker. `visit` gets the tokens of each stretch,
    /// and its items if they are `kept_in` an arena. Returns whether there was no syntax error.
    pub fn parse_all<'a>(
        &mut self,
        kept_in: Option<&'a Arena>,
        mut visit: impl FnMut(&[Item<'a>], &[FullToken]),
    ) -> bool {
        let (mut type_names, mut scratch) = (TypeNames::default(), Arena::new());
        while !self.is_at_end() {
            scratch.reset();
            let parsed = match kept_in {
                Some(arena) => self.parse_stretch(arena, &mut type_names),
                None => self.parse_stretch(&scratch, &mut type_names).map(|(_, end)| (&[][..], end)),
            };
            let Ok((items, end)) = parsed else { return false };
            visit(items, self.from(self.position, end - self.position));
            self.move_to(end);
        }
        true
    }
}
