//! Which names a `typedef` declares, and where its block ends. The text may be broken.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, Token};
use minic_syntax::{Nonterminal, sets};

use super::NameKinds;

impl NameKinds<'_> {
    /// Adds the names that the `typedef` before `offset` declares, and returns where it stopped reading.
    pub(super) fn read_typedef(&mut self, offset: u32, scope_end: u32) -> u32 {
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
                    && (has_base || depth == 1 || matches!(next, Semicolon | Comma | LBracket | LParen)) =>
                {
                    if self.kind_in_range(span) == Some(TypeName) {
                        self.repeats.insert(span.start);
                    }
                    self.add(span.text(self.source), Span::new(span.end, scope_end.max(span.end)), TypeName);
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
pub(super) fn starts_declaration(source: &str, offset: u32) -> bool {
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
pub(super) fn find_scope_ends(source: &str, start: u32) -> Vec<(u32, u32)> {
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
