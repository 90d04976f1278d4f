//! The tokens of one stretch while they are mended, and trial parses over them.

use std::collections::VecDeque;
use std::ops::{Range, RangeInclusive};

use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{FullToken, Token, TokenKind, TokenSet};
use minic_preprocessor::Sources;
use minic_syntax::{Nonterminal, sets};

use crate::automaton::{Automaton, Config};
use crate::findings::Memory;
use crate::layout;
use crate::place::Place;
use crate::splice::Splice;

/// How many tokens past an error a trial goes.
const HORIZON: usize = 32;
/// How many tokens an error production may look along a statement.
pub(crate) const MAX_CLAUSE: usize = 128;
/// A word after one of these is a variable. If it was assumed to be a type, that was wrong.
const BEFORE_VARIABLE: TokenSet = Nonterminal::Basic.first().union(sets::BINARY).union(sets::ASSIGN);
const AFTER_TYPE: TokenSet = TokenSet::of(&[Name, Star, RParen, Const]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Written,
    /// Written, and has its error already: a syntax error here would be an echo.
    Reported,
    Supplied,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub kind: TokenKind,
    /// Inside a macro, that of the outermost use. So the pieces are in the order of the text.
    pub span: Span,
    pub origin: Origin,
    /// Its position in the stretch, unless recovery has made it.
    pub index: Option<u32>,
}

impl Piece {
    pub fn new(kind: TokenKind, span: Span, origin: Origin) -> Self {
        Self { kind, span, origin, index: None }
    }

    pub fn all(tokens: &[FullToken]) -> impl Iterator<Item = Self> {
        tokens
            .iter()
            .zip(0..)
            .map(|(token, index)| Self { index: Some(index), ..Self::new(token.kind, token.outer, Origin::Written) })
    }

    pub fn token(&self) -> Token {
        Token { kind: self.kind, span: self.span }
    }
}

/// Pieces are numbered through `read` and on through `ahead`, whose last is always `End`.
pub(crate) struct Stream<'src, 'a> {
    pub source: &'src str,
    pub sources: &'src Sources<'src>,
    /// The stretch as it is written.
    pub tokens: &'a [FullToken],
    pub automaton: Automaton,
    pub memory: &'a mut Memory<'src>,
    /// Each piece with the config before it.
    read: Vec<(Piece, Config)>,
    ahead: VecDeque<Piece>,
    config: Config,
    /// How many more `{` there are than `}`.
    pub surplus: i64,
    /// Steps left for searches that go far back.
    budget: usize,
}

impl<'src, 'a> Stream<'src, 'a> {
    pub fn new(
        sources: &'src Sources<'src>,
        tokens: &'a [FullToken],
        memory: &'a mut Memory<'src>,
        pieces: Vec<Piece>,
    ) -> Self {
        let surplus = pieces.iter().map(|piece| brace_count(piece.kind)).sum();
        let budget = 64 * pieces.len() + 20_000;
        let (read, ahead) = (Vec::with_capacity(pieces.len()), pieces.into());
        let (source, automaton) = (sources.text(), Automaton::default());
        Self { source, sources, tokens, automaton, memory, read, ahead, config: Config::START, surplus, budget }
    }

    /// Reads until a piece does not fit. Returns `false` if all do.
    pub fn read_to_error(&mut self) -> bool {
        while let Some(&piece) = self.ahead.front() {
            let Some(next) = self.automaton.step(self.config, piece.token()) else { return true };
            if piece.kind == End {
                break;
            }
            self.read.push((piece, std::mem::replace(&mut self.config, next)));
            self.ahead.pop_front();
        }
        false
    }

    /// The number of the piece that does not fit.
    pub fn here(&self) -> usize {
        self.read.len()
    }

    /// That piece, and the one before it.
    pub fn last_two(&self) -> RangeInclusive<usize> {
        self.here().saturating_sub(1)..=self.here()
    }

    /// Takes `steps` from the budget, if it has them.
    pub fn spend(&mut self, steps: usize) -> bool {
        self.budget.checked_sub(steps).map(|left| self.budget = left).is_some()
    }

    /// Every number past the last gives `End`.
    pub fn piece(&self, index: usize) -> Piece {
        match self.read.get(index) {
            Some(&(piece, _)) => piece,
            None => self.ahead[(index - self.read.len()).min(self.ahead.len() - 1)],
        }
    }

    pub fn kind(&self, index: usize) -> TokenKind {
        self.piece(index).kind
    }

    /// The kind of the piece before, or `End` before the first.
    pub fn kind_before(&self, index: usize) -> TokenKind {
        index.checked_sub(1).map_or(End, |before| self.kind(before))
    }

    pub fn span(&self, index: usize) -> Span {
        self.piece(index).span
    }

    pub fn span_over(&self, first: usize, last: usize) -> Span {
        self.span(first).cover(self.span(last))
    }

    /// Edits that write `text` in place of each comma in `range`, with its blanks. `None` if two stand side by side.
    pub fn replacing_commas(&self, range: Range<usize>, text: &str) -> Option<Vec<Edit>> {
        let edit = |at: usize| Edit::new(Span::new(self.span(at - 1).end, self.span(at + 1).start), text);
        range.filter(|&at| self.kind(at) == Comma).map(|at| (self.kind(at + 1) != Comma).then(|| edit(at))).collect()
    }

    pub fn text(&self, index: usize) -> &'src str {
        self.span(index).text(self.source)
    }

    /// The config before a piece that is at or before the error.
    pub fn config(&self, index: usize) -> Config {
        self.read.get(index).map_or(self.config, |&(_, config)| config)
    }

    /// The place before a piece that is at or before the error.
    pub fn place(&self, index: usize) -> Place<'_> {
        Place { automaton: &self.automaton, config: self.config(index) }
    }

    /// The place before the piece that does not fit.
    pub fn now(&self) -> Place<'_> {
        self.place(self.here())
    }

    /// The number of the first read piece that starts at or after `offset`.
    pub fn index_at(&self, offset: u32) -> usize {
        self.read.partition_point(|(piece, _)| piece.span.start < offset)
    }

    pub fn starts_line(&self, index: usize) -> bool {
        index == 0
            || self.kind(index) == End
            || layout::breaks_between(self.source, self.span(index - 1), self.span(index))
    }

    /// Whether the piece comes from a macro.
    pub fn is_expanded(&self, index: usize) -> bool {
        self.piece(index).index.is_some_and(|own| self.tokens[own as usize].is_expanded())
    }

    /// Whether the piece and the one before it come from one use of a macro.
    pub fn is_inside_use(&self, index: usize) -> bool {
        index > 0 && self.is_expanded(index) && self.span(index - 1) == self.span(index)
    }

    /// Where a piece is spelt, if it is not the first of a use. That may be in a `#define`.
    pub fn spelling_inside_use(&self, index: usize) -> Option<Span> {
        let own = self.piece(index).index.filter(|_| self.is_inside_use(index))?;
        crate::expansions::spelling(self.source, self.tokens[own as usize])
    }

    /// Whether no blank parts the piece from the next.
    pub fn touches_next(&self, index: usize) -> bool {
        self.span(index).end == self.span(index + 1).start
    }

    /// The first piece of the statement, or of the body, that holds `index`.
    pub fn clause_start(&self, index: usize) -> usize {
        let limit = index.saturating_sub(MAX_CLAUSE);
        (limit..=index).rfind(|&index| self.place(index).starts_statement()).unwrap_or(limit)
    }

    /// The bracket that closes the one at `open`, if it is not far.
    pub fn closer(&self, open: usize) -> Option<usize> {
        self.closer_within(open, MAX_CLAUSE)
    }

    fn closer_within(&self, open: usize, limit: usize) -> Option<usize> {
        let opener = self.kind(open);
        let closer = match opener {
            LParen => RParen,
            LBracket => RBracket,
            LBrace => RBrace,
            _ => return None,
        };
        let mut depth = 0;
        (open..open + limit).take_while(|&index| self.kind(index) != End).find(|&index| {
            depth += i32::from(self.kind(index) == opener) - i32::from(self.kind(index) == closer);
            depth == 0
        })
    }

    /// The first piece from `start` on that is one of `kinds`, if it is not far.
    pub fn find(&self, start: usize, kinds: &[TokenKind]) -> Option<usize> {
        (start..start + MAX_CLAUSE).find(|&index| kinds.contains(&self.kind(index)))
    }

    /// The same as [`Self::closer`], however long a struct or a list is. Failing is costly, so it is paid for.
    pub fn far_closer(&mut self, open: usize) -> Option<usize> {
        const MAX_BRACED: usize = 4096;
        self.closer(open).or_else(|| self.spend(MAX_BRACED).then(|| self.closer_within(open, MAX_BRACED))?)
    }

    /// The text not far before the error.
    pub fn recent_text(&self) -> &'src str {
        const MAX_LOOK: usize = 16 << 10;
        let end = self.span(self.here()).start as usize;
        &self.source[self.source.floor_char_boundary(end.saturating_sub(MAX_LOOK))..end]
    }

    /// Whether the word of this piece has had its error.
    pub fn is_reported(&self, index: usize) -> bool {
        self.memory.reported.contains(self.text(index))
    }

    /// Applies to the pieces ahead what earlier repairs have taught about names, if the budget allows.
    pub fn recall(&mut self) {
        if self.memory.assumed_types.is_empty() && self.memory.split_names.is_empty() || !self.spend(self.ahead.len()) {
            return;
        }
        let (mut before, mut unread) = (self.kind_before(self.here()), std::mem::take(&mut self.ahead));
        self.ahead.reserve(unread.len());
        while let Some(mut piece) = unread.pop_front() {
            if piece.kind == Name && piece.index.is_none_or(|index| !self.tokens[index as usize].is_expanded()) {
                let end = self.memory.split_names.get(&piece.span.start);
                while let Some(part) = unread.pop_front_if(|next| next.kind != End && end >= Some(&next.span.end)) {
                    piece.span.end = part.span.end;
                }
                let (word, after) = (piece.span.text(self.source), unread.front().map_or(End, |after| after.kind));
                let may_be_type = !matches!(before, Struct | Union | Enum | Dot | Arrow) && AFTER_TYPE.contains(after);
                if BEFORE_VARIABLE.contains(before) || sets::ASSIGN.contains(after) {
                    self.memory.assumed_types.remove(word);
                } else if may_be_type && self.memory.assumed_types.contains(word) {
                    piece.kind = MissingType;
                }
            }
            before = piece.kind;
            self.ahead.push_back(piece);
        }
    }

    /// Whether a name that has been read was taken for a type, because of an error before.
    pub fn has_assumed_type(&self) -> bool {
        self.read.iter().any(|(piece, _)| piece.kind == MissingType && piece.origin == Origin::Written)
    }

    /// The number of the piece `End`.
    pub fn end(&self) -> usize {
        self.here() + self.ahead.len() - 1
    }

    /// The farthest that [`Self::reach`] reports.
    pub fn horizon(&self) -> usize {
        self.here() + HORIZON.min(self.ahead.len())
    }

    /// The first piece that would not fit after `splices`, or the horizon. To undo an earlier repair gets nowhere.
    pub fn reach(&mut self, splices: &[Splice]) -> usize {
        if splices.iter().any(|splice| splice.remove > 0 && self.piece(splice.at).origin == Origin::Supplied) {
            return 0;
        }
        let horizon = self.horizon();
        self.reach_within(splices, horizon.max(splices.last().map_or(0, |last| last.end()))).min(horizon)
    }

    /// The first piece that would not fit after `splices`, or `limit`.
    pub fn reach_within(&mut self, mut splices: &[Splice], limit: usize) -> usize {
        let mut index = splices.first().map_or(self.here(), |first| first.at.min(self.here()));
        let mut config = self.config(index);
        let (read, ahead) = (&self.read, &self.ahead);
        self.automaton.tentatively(|automaton| {
            loop {
                let (kind, next_index) = match splices.split_first() {
                    Some((splice, rest)) if splice.at <= index => {
                        splices = rest;
                        (splice.insert, index + splice.remove)
                    }
                    _ if index >= limit => return limit,
                    _ => match read.get(index).map(|(piece, _)| piece).or_else(|| ahead.get(index - read.len())) {
                        Some(piece) => (Some(piece.kind), index + 1),
                        None => return limit,
                    },
                };
                if let Some(kind) = kind {
                    let Some(next) = automaton.supply(config, kind) else { return index };
                    config = next;
                }
                index = next_index;
            }
        })
    }

    /// Whether parsing has really gone on if it gets to `reach`: past a `;` or a line's end, a dozen tokens, or to
    /// something that is an error in any place. Failing again sooner shows a wrong guess, and not a second slip.
    pub fn goes_on(&self, reach: usize) -> bool {
        let here = self.here();
        let is_foreign = matches!(self.kind(reach), Reserved | Stray);
        let ends_something = |index| match self.kind(index) {
            Semicolon | End => true,
            kind => (index > here || matches!(kind, LBrace | RBrace)) && self.starts_line(index + 1),
        };
        reach > here && (reach > here + 12 || is_foreign || (here..reach).any(ends_something))
    }

    pub fn goes_on_after(&mut self, splices: &[Splice]) -> bool {
        let reach = self.reach(splices);
        self.goes_on(reach)
    }

    pub fn removed_span(&self, splice: Splice) -> Option<Span> {
        (splice.remove > 0).then(|| self.span_over(splice.at, splice.end() - 1))
    }

    /// What `splice` removes, or else where its token goes.
    pub fn splice_span(&self, splice: Splice) -> Span {
        self.removed_span(splice).unwrap_or_else(|| match splice.at.checked_sub(1) {
            Some(before) if !splice.insert.is_some_and(leans_right) => Span::at(self.span(before).end),
            _ => Span::at(self.span(splice.at).start),
        })
    }

    /// By how much `splice` changes [`Self::surplus`].
    pub fn brace_change(&self, splice: Splice) -> i64 {
        let removed: i64 = (splice.at..splice.end()).map(|index| brace_count(self.kind(index))).sum();
        splice.insert.map_or(0, brace_count) - removed
    }

    /// Makes the changes, and steps back to the first of them.
    pub fn apply(&mut self, splices: &[Splice]) {
        let (changed, pieces) = self.spliced(splices);
        self.surplus += splices.iter().map(|&splice| self.brace_change(splice)).sum::<i64>();
        self.ahead.drain(..(changed.end - self.here()).min(self.ahead.len() - 1));
        self.config = self.config(changed.start);
        self.read.truncate(changed.start);
        pieces.into_iter().rev().for_each(|piece| self.ahead.push_front(piece));
    }

    /// All the tokens as they would be after `splices`.
    pub fn tokens_after(&self, splices: &[Splice]) -> Vec<FullToken> {
        let (changed, pieces) = self.spliced(splices);
        let last = self.ahead.len() - 1;
        let rest = self.ahead.range((changed.end - self.here()).min(last)..last);
        let before = self.read[..changed.start].iter().map(|(piece, _)| piece);
        let mut tokens = Vec::from_iter(before.chain(&pieces).chain(rest).map(|piece| self.full_token(piece)));
        crate::expansions::widen_inside_uses(&mut tokens);
        tokens
    }

    /// A name that recovery has put together has no word yet.
    fn full_token(&self, piece: &Piece) -> FullToken {
        match piece.index.map(|index| self.tokens[index as usize]) {
            Some(token) if token.outer == piece.span => FullToken { kind: piece.kind, ..token },
            _ => FullToken::plain(piece.token()),
        }
    }

    /// Keeps the `tokens` before the first that does not fit, and closes what is open. Returns how many are kept.
    pub fn cut_to_sentence(&mut self, tokens: &mut Vec<FullToken>) -> usize {
        self.automaton.tentatively(|automaton| {
            let mut config = Config::START;
            let fits = |token: &&FullToken| automaton.supply(config, token.kind).map(|next| config = next).is_some();
            let fitting = tokens.iter().take_while(fits).count();
            tokens.truncate(fitting);
            let span = Span::at(tokens.last().map_or(0, |last| last.outer.end));
            let closing = automaton.complete(config, |_, next| Some(next == End)).unwrap_or_default();
            tokens.extend(closing.into_iter().map(|kind| FullToken::plain(Token { kind, span })));
            fitting
        })
    }

    /// The pieces that `splices` change, widened to the error, and those that take their place.
    fn spliced(&self, splices: &[Splice]) -> (Range<usize>, Vec<Piece>) {
        let first = splices.first().map_or(self.here(), |first| first.at.min(self.here()));
        let (mut pieces, mut index) = (Vec::<Piece>::new(), first);
        let mut previous_end = self.span(first.saturating_sub(1)).end.min(self.span(first).start);
        for &splice in splices {
            pieces.extend((index..splice.at).map(|kept| self.piece(kept)));
            previous_end = pieces.last().map_or(previous_end, |piece| piece.span.end);
            if let Some(kind) = splice.insert {
                let start = if leans_right(kind) { self.span(splice.at).start.max(previous_end) } else { previous_end };
                let span = self.removed_span(splice).unwrap_or(Span::at(start));
                pieces.push(Piece::new(kind, span, Origin::Supplied));
            }
            index = splice.end();
        }
        pieces.extend((index..self.here()).map(|kept| self.piece(kept)));
        (first..index.max(self.here()), pieces)
    }
}

/// Whether a supplied token belongs with the token after it, as a keyword does, and not with the one before.
pub(crate) fn leans_right(kind: TokenKind) -> bool {
    sets::TYPE.contains(kind) || matches!(kind, MissingType | LParen | If | While | For | Do | Else | Return)
}

fn brace_count(kind: TokenKind) -> i64 {
    i64::from(kind == LBrace) - i64::from(kind == RBrace)
}
