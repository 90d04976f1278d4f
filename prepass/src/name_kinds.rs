//! Which names are types.
//!
//! `a * b;` declares `b` if `a` is a type, so the parser must know before it chooses a rule. A name is one from its
//! header or its `typedef` to the end of the block that has it, or else of the file. A quick pass finds them all first,
//! so any part of a text can then be read by itself.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, MAX_SOURCE_BYTES, Token};
use minic_syntax::{Nonterminal, sets};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::landmarks::Landmarks;
use crate::{DirectiveKind, Header, Joined};

/// The type names of one text.
#[derive(Debug)]
pub struct NameKinds<'src> {
    source: &'src str,
    /// Where each is a type, in order and not overlapping.
    ranges: FxHashMap<&'src str, Vec<Span>>,
    /// Where a `typedef` declares one again, so that it is a plain name there.
    repeats: FxHashSet<u32>,
    /// For each first byte, a bit for each length that a type name has. It spares most names the hashing.
    lengths: [u16; 256],
    has_unknown_header: bool,
    own_includes: &'src [u32],
    has_include: bool,
}

/// What an `#include` brings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Included {
    /// One of the program's own headers, whose text follows.
    Own,
    /// One of minic's.
    BuiltIn(Header),
    /// A header that was not read, and so may declare any name.
    Unknown,
}

impl<'src> NameKinds<'src> {
    /// Finds them in a program, which may be broken.
    pub fn of(program: &'src Joined<'_>) -> Self {
        Self::new(program.text(), program.own_includes(), program.has_include())
    }

    /// The same for a text that has no conditionals and no headers of its own, such as a built-in header.
    pub fn of_text(source: &'src str) -> Self {
        Self::new(source, &[], false)
    }

    fn new(source: &'src str, own_includes: &'src [u32], has_include: bool) -> Self {
        let mut names = Self {
            source,
            ranges: FxHashMap::default(),
            repeats: FxHashSet::default(),
            lengths: [0; 256],
            has_unknown_header: false,
            own_includes,
            has_include,
        };
        let readable = if source.len() > MAX_SOURCE_BYTES { "" } else { source };
        let (mut landmarks, mut scope_ends) = (Landmarks::new(readable), FxHashMap::default());
        while let Some(token) = landmarks.next() {
            match token.kind {
                Typedef if starts_declaration(source, token.span.start) => {
                    if !scope_ends.contains_key(&token.span.start) {
                        scope_ends.extend(find_scope_ends(source, token.span.start));
                    }
                    let end = scope_ends.remove(&token.span.start).unwrap_or(u32::MAX);
                    landmarks.resume = names.read_typedef(token.span.end, end);
                }
                Directive => names.read_directive(token.span),
                Name if let Some(header) = lone_include(source, token.span) => names.add_header(header, token.span.end),
                _ => {}
            }
        }
        names
    }

    /// `token`, as a [`TypeName`] if it is one.
    #[inline]
    pub fn classify(&self, token: Token) -> Token {
        let may_be = !self.ranges.is_empty() && token.kind == Name && self.has_its_length(token.span);
        if may_be && self.is_type(token.span) { Token { kind: TypeName, ..token } } else { token }
    }

    /// The text that they are in.
    pub fn source(&self) -> &'src str {
        self.source
    }

    /// Whether the text has an `#include`, which makes it a C program.
    pub fn has_include(&self) -> bool {
        self.has_include
    }

    /// What the `#include` at `line` brings.
    pub fn included(&self, line: Span) -> Included {
        match crate::Directive::read(self.source, line).kind {
            _ if self.own_includes.binary_search(&line.start).is_ok() => Included::Own,
            DirectiveKind::Include(_, Some(header)) => Included::BuiltIn(header),
            _ => Included::Unknown,
        }
    }

    /// Whether the text includes a header that minic lacks, so that any name may be a type.
    pub fn has_unknown_header(&self) -> bool {
        self.has_unknown_header
    }

    pub(crate) fn type_names(&self) -> impl Iterator<Item = &'src str> {
        self.ranges.keys().copied()
    }

    #[inline]
    fn has_its_length(&self, name: Span) -> bool {
        let first = self.source.as_bytes().get(name.start as usize);
        first.is_some_and(|&first| self.lengths[usize::from(first)] & length_bit(name.range().len()) != 0)
    }

    fn is_type(&self, name: Span) -> bool {
        self.is_in_range(name) && !self.repeats.contains(&name.start)
    }

    fn is_in_range(&self, name: Span) -> bool {
        let ranges = self.ranges.get(name.text(self.source)).map_or(&[][..], Vec::as_slice);
        ranges
            .get(ranges.partition_point(|range| range.end <= name.start))
            .is_some_and(|range| range.start <= name.start)
    }

    fn add(&mut self, name: &'src str, range: Span) {
        self.lengths[usize::from(name.bytes().next().unwrap_or(0))] |= length_bit(name.len());
        let ranges = self.ranges.entry(name).or_default();
        match ranges.last_mut().filter(|last| last.end >= range.start) {
            Some(last) => last.end = last.end.max(range.end),
            None => ranges.push(range),
        }
    }

    fn add_header(&mut self, header: Header, since: u32) {
        header.names().type_names().for_each(|name| self.add(name, Span::new(since, u32::MAX)));
    }

    fn read_directive(&mut self, span: Span) {
        match crate::Directive::read(self.source, span).kind {
            DirectiveKind::Include(..) => match self.included(span) {
                Included::BuiltIn(header) => self.add_header(header, span.end),
                included => self.has_unknown_header |= included == Included::Unknown,
            },
            // `#define real double` is an error, but should not make one of each use.
            DirectiveKind::Define(name, body) if name.kind == Name => {
                let first = Lexer::starting_at(&self.source[..body.end as usize], body.start).next_token();
                if sets::TYPE.contains(self.classify(first).kind) {
                    self.add(name.span.text(self.source), Span::new(span.end, u32::MAX));
                }
            }
            _ => {}
        }
    }

    /// Adds the names that the `typedef` before `offset` declares, and returns where it stopped reading.
    fn read_typedef(&mut self, offset: u32, scope_end: u32) -> u32 {
        let mut tokens = Lexer::starting_at(self.source, offset).peekable();
        let (mut depth, mut braces, mut has_base, mut previous) = (0_u32, 0_u32, false, [End; 2]);
        while let Some(Token { kind, span }) = tokens.next() {
            let next = tokens.peek().map_or(End, |next| next.kind);
            let is_tag = matches!(previous[1], Struct | Union | Enum) && (!has_base || next == LBrace);
            // `(*compare)` is an error, but should not make one of each use.
            let is_outermost = depth == 0 || depth == 1 && previous == [LParen, Star] && next == RParen;
            match kind {
                Typedef | Directive => return span.start,
                Semicolon if depth == 0 => return span.end,
                // Among the members only braces count, so that a mistake there does not lose the type's name.
                LBrace => (depth, braces) = (depth + 1, braces + 1),
                RBrace => (depth, braces, has_base) = (depth.saturating_sub(1), braces.saturating_sub(1), true),
                LParen | LBracket | RParen | RBracket if braces > 0 => {}
                LParen | LBracket => depth += 1,
                RParen | RBracket => (depth, has_base) = (depth.saturating_sub(1), true),
                Name if is_outermost
                    && !is_tag
                    && (has_base || matches!(next, Semicolon | Comma | LBracket | LParen)) =>
                {
                    if self.is_in_range(span) {
                        self.repeats.insert(span.start);
                    }
                    self.add(span.text(self.source), Span::new(span.end, scope_end.max(span.end)));
                    if !matches!(next, Comma | LBracket | LParen) {
                        return span.end;
                    }
                }
                _ => has_base |= kind == Name || Nonterminal::Basic.first().contains(kind),
            }
            previous = [previous[1], kind];
        }
        u32::MAX
    }
}

/// Whether a declaration can have its `typedef` at `offset`. One in the middle of a statement declares nothing.
fn starts_declaration(source: &str, offset: u32) -> bool {
    const MAX_LOOK: usize = 64;
    let before = &source[source.floor_char_boundary((offset as usize).saturating_sub(MAX_LOOK))..offset as usize];
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
    let (before, last) = Lexer::new(line).fold((End, End), |(_, last), token| (last, token.kind));
    let may_be_type = sets::TYPE.contains(last) || last == Name && !sets::BINARY.union(sets::ASSIGN).contains(before);
    line.contains("*/")
        || may_be_type
        || matches!(last, End | Semicolon | LBrace | RBrace | Colon)
        || [before, last] == [For, LParen]
}

/// For the `typedef` at `start` and those that are met on the way, the end of its block. The search ends with the first
/// one's block, or at a function definition, which shows that it is at the top level.
fn find_scope_ends(source: &str, start: u32) -> Vec<(u32, u32)> {
    let (mut ends, mut open, mut depth, mut since_item) = (Vec::new(), Vec::new(), 0_u32, Vec::new());
    for Token { kind, span } in Lexer::starting_at(source, start) {
        match kind {
            Typedef => open.push((span.start, depth)),
            LBrace if depth == 0 && minic_syntax::header_start(&since_item, |&kind| kind).is_some() => break,
            LBrace => depth += 1,
            RBrace => {
                ends.extend(
                    std::iter::from_fn(|| open.pop_if(|&mut (_, own)| own == depth))
                        .map(|(start, _)| (start, span.start)),
                );
                let Some(outer) = depth.checked_sub(1) else { break };
                depth = outer;
            }
            _ => {}
        }
        if matches!(kind, Semicolon | LBrace | RBrace) { since_item.clear() } else { since_item.push(kind) }
    }
    ends.extend(open.into_iter().map(|(start, _)| (start, u32::MAX)));
    ends
}

/// The header in an `include <stdio.h>` that has lost its `#`. That is an error, but should not make one of each type.
fn lone_include(source: &str, word: Span) -> Option<Header> {
    let name = source[word.start as usize..].strip_prefix("include")?.trim_start_matches(' ').strip_prefix('<')?;
    Header::all().find(|header| name.strip_prefix(header.name()).is_some_and(|rest| rest.starts_with(">\n")))
}

#[inline]
fn length_bit(length: usize) -> u16 {
    1 << (length % 16)
}
