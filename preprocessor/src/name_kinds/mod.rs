//! Which names the parser must read as another kind of token.
//!
//! `a * b;` declares `b` if `a` is a type, so the parser must know before it chooses a rule. A name is one from its
//! header or its `typedef` to the end of the block that has it, or else of the file. In the same way, a macro that is a
//! string can be joined to other strings, and `and` is an operator after `iso646.h`. A quick pass finds them all first,
//! so any part of a text can then be read by itself.

mod guesses;
mod typedefs;

use minic_diagnostics::{Language, Span};
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Lexer, MAX_SOURCE_BYTES, Token};
use minic_syntax::sets;
use rustc_hash::{FxHashMap, FxHashSet};

use self::typedefs::{find_scope_ends, starts_declaration};
use crate::landmarks::Landmarks;
use crate::{DirectiveKind, Header, Joined};

/// The names of one text that are types, strings or operators.
#[derive(Debug)]
pub struct NameKinds<'src> {
    source: &'src str,
    /// Where each has another kind, in order and not overlapping.
    ranges: FxHashMap<&'src str, Vec<(Span, TokenKind)>>,
    /// Where a `typedef` declares one again, so that it is a plain name there.
    repeats: FxHashSet<u32>,
    /// For each first byte, a bit for each length that one of these names has. It spares most names the hashing.
    lengths: [u16; 256],
    macros: FxHashMap<&'src str, MacroShape>,
    /// Where the first `#include` ends whose header was not read.
    unknown_header: Option<u32>,
    /// What `source` is the text of, unless it stands alone.
    joined: Option<&'src Joined<'src>>,
}

/// A macro that C lets a program use in ways that minic cannot read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MacroShape {
    /// `#define PUBLIC`
    Empty,
    /// `#define NEW(type) malloc(sizeof(type))`
    WithParameters,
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
        Self::new(program.text(), Some(program))
    }

    /// The same for a text that has no conditionals and no headers of its own, such as a built-in header.
    pub fn of_text(source: &'src str) -> Self {
        Self::new(source, None)
    }

    fn new(source: &'src str, joined: Option<&'src Joined<'src>>) -> Self {
        let mut names = Self {
            source,
            ranges: FxHashMap::default(),
            repeats: FxHashSet::default(),
            lengths: [0; 256],
            macros: FxHashMap::default(),
            unknown_header: None,
            joined,
        };
        for name in ["__FILE__", "__DATE__", "__TIME__"].into_iter().filter(|_| joined.is_some_and(Joined::has_include))
        {
            names.add(name, Span::new(0, u32::MAX), StringLiteral);
        }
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
        if let Some(start) = names.unknown_header {
            guesses::types(&names, start)
                .into_iter()
                .for_each(|name| names.add(name, Span::new(start, u32::MAX), TypeName));
        }
        names
    }

    /// The language of all messages about the text.
    pub fn language(&self) -> Language {
        self.joined.map(Joined::language).unwrap_or_default()
    }

    /// `token`, with the kind that the parser must see.
    pub fn classify(&self, mut token: Token) -> Token {
        self.reclassify(&mut token);
        token
    }

    /// The same, in place.
    pub fn reclassify(&self, token: &mut Token) {
        if token.kind == Name && !self.ranges.is_empty() && self.has_its_length(token.span) {
            self.set_kind(token);
        }
    }

    /// The text that they are in.
    pub fn source(&self) -> &'src str {
        self.source
    }

    /// Whether the text has an `#include`, which makes it a C program.
    pub fn has_include(&self) -> bool {
        self.joined.is_some_and(Joined::has_include)
    }

    /// The next place after `offset` where a header starts, or where the file that has included one goes on.
    pub fn next_change_of_file(&self, offset: u32) -> Option<u32> {
        self.joined?.next_change_of_file(offset)
    }

    /// What the `#include` at `line` brings.
    pub fn included(&self, line: Span) -> Included {
        match crate::Directive::read(self.source, line).kind {
            _ if self.joined.is_some_and(|joined| joined.is_own_include(line.start)) => Included::Own,
            DirectiveKind::Include(_, Some(header)) => Included::BuiltIn(header),
            _ => Included::Unknown,
        }
    }

    /// Whether the text includes a header that minic lacks, so that any name may be a type.
    pub fn has_unknown_header(&self) -> bool {
        self.unknown_header.is_some()
    }

    /// Whether a line such as `#if` or `#else` stands inside `span`, so that other settings would give other tokens.
    pub fn has_conditional_in(&self, span: Span) -> bool {
        self.joined.is_some_and(|joined| joined.has_blank_in(span))
    }

    /// The shape of the last macro in the text that has this name, if it is not a plain value.
    pub fn macro_shape(&self, name: &str) -> Option<MacroShape> {
        self.macros.get(name).copied()
    }

    /// The tokens at `span` of its text, each name with its kind.
    pub fn tokens(&self, span: Span) -> impl Iterator<Item = Token> {
        Lexer::starting_at(&self.source[..span.end as usize], span.start).map(|token| self.classify(token))
    }

    /// Each name with its last kind.
    pub(crate) fn all(&self) -> impl Iterator<Item = (&'src str, TokenKind)> {
        self.ranges.iter().filter_map(|(&name, ranges)| Some((name, ranges.last()?.1)))
    }

    fn has_its_length(&self, name: Span) -> bool {
        let first = self.source.as_bytes().get(name.start as usize);
        first.is_some_and(|&first| self.lengths[usize::from(first)] & length_bit(name.range().len()) != 0)
    }

    #[inline(never)]
    fn set_kind(&self, &mut Token { ref mut kind, span: name }: &mut Token) {
        *kind = match self.kind_in_range(name) {
            Some(TypeName) if self.repeats.contains(&name.start) => Name,
            // By itself, the macro is a name like any other.
            Some(StringLiteral) if !self.is_beside_a_string(name) => Name,
            found => found.unwrap_or(Name),
        };
    }

    fn kind_in_range(&self, name: Span) -> Option<TokenKind> {
        let ranges = self.ranges.get(name.text(self.source))?;
        let &(range, kind) = ranges.get(ranges.partition_point(|(range, _)| range.end <= name.start))?;
        (range.start <= name.start).then_some(kind)
    }

    fn is_string(&self, token: Token) -> bool {
        token.kind == StringLiteral || token.kind == Name && self.kind_in_range(token.span) == Some(StringLiteral)
    }

    fn is_beside_a_string(&self, name: Span) -> bool {
        let before = self.source[..name.start as usize].trim_end();
        let word = Span::from(before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..before.len());
        before.ends_with('"')
            || self.is_string(Token { kind: Name, span: word })
            || self.is_string(Lexer::starting_at(self.source, name.end).next_token())
    }

    fn add(&mut self, name: &'src str, range: Span, kind: TokenKind) {
        self.lengths[usize::from(name.bytes().next().unwrap_or(0))] |= length_bit(name.len());
        let ranges = self.ranges.entry(name).or_default();
        match ranges.last_mut().filter(|(last, _)| last.end >= range.start) {
            Some((last, same)) if *same == kind => return last.end = last.end.max(range.end),
            Some((last, _)) => last.end = range.start,
            None => {}
        }
        ranges.push((range, kind));
    }

    fn add_header(&mut self, header: Header, since: u32) {
        header.kinds().for_each(|(name, kind)| self.add(name, Span::new(since, u32::MAX), kind));
    }

    fn read_directive(&mut self, span: Span) {
        let (source, rest) = (self.source, Span::new(span.end, u32::MAX));
        match crate::Directive::read(source, span).kind {
            DirectiveKind::Include(..) => match self.included(span) {
                Included::BuiltIn(header) => self.add_header(header, span.end),
                Included::Unknown => _ = self.unknown_header.get_or_insert(span.end),
                Included::Own => {}
            },
            DirectiveKind::Define(name, body) if name.kind == Name => {
                let mut tokens = Lexer::starting_at(&source[..body.end as usize], body.start);
                let first = tokens.next_token();
                if first.kind == End {
                    self.macros.insert(name.span.text(source), MacroShape::Empty);
                } else if self.is_string(first) && tokens.all(|token| self.is_string(token)) {
                    self.add(name.span.text(source), rest, StringLiteral);
                } else if sets::TYPE.contains(self.classify(first).kind) {
                    // `#define real double` is an error, but should not make one of each use.
                    self.add(name.span.text(source), rest, TypeName);
                }
            }
            DirectiveKind::Macro(name, _) => _ = self.macros.insert(name.span.text(source), MacroShape::WithParameters),
            DirectiveKind::Undef(name) if self.kind_in_range(name.span).is_some() => {
                self.add(name.span.text(source), rest, Name)
            }
            _ => {}
        }
    }
}

/// The header in an `include <stdio.h>` that has lost its `#`. That is an error, but should not make one of each type.
fn lone_include(source: &str, word: Span) -> Option<Header> {
    let name = source[word.start as usize..].strip_prefix("include")?.trim_start_matches(' ').strip_prefix('<')?;
    Header::all().find(|header| name.strip_prefix(header.name()).is_some_and(|rest| rest.starts_with(">\n")))
}

fn length_bit(length: usize) -> u16 {
    1 << (length % 16)
}
