//! What else an undeclared name may have been meant to be.

use minic_ast::Name;
use minic_lexer::{Lexer, TokenKind};
use minic_prepass::Header;

use super::{Role, advice};
use crate::advice::spelling::distance;
use crate::scopes::{Meaning, Symbol, SymbolId};
use crate::types::{Kind, Type};
use crate::{Checker, library};

/// How many names a whole file may compare with misspelt ones. After that, each sees only the latest few.
const MAX_COMPARISONS: usize = 500_000;
const FEW: usize = 16;
/// How many comparisons a look through the headers counts as.
const COST_OF_HEADERS: usize = 50;
/// How many tokens after a name show how it is used.
const MAX_LOOK: usize = 64;

/// What the tokens after a name do with it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Handling {
    /// How many `[ ]` and `->` follow it at once.
    pub indices: usize,
    pub has_member: bool,
    pub is_written: bool,
}

impl Checker<'_> {
    pub(super) fn handling(&self, name: Name) -> Handling {
        let (mut indices, mut depth, mut next) = (0, 0_u32, TokenKind::End);
        for token in Lexer::starting_at(self.source, name.span.end).take(MAX_LOOK) {
            next = token.kind;
            match next {
                TokenKind::LBracket => (indices, depth) = (indices + usize::from(depth == 0), depth + 1),
                TokenKind::RBracket if depth > 0 => depth -= 1,
                _ if depth == 0 => break,
                _ => {}
            }
        }
        let before = self.source[..name.span.start as usize].trim_end();
        let is_written = next == TokenKind::Eq || before.ends_with('&') && !before.ends_with("&&");
        Handling {
            indices: indices + usize::from(next == TokenKind::Arrow),
            has_member: matches!(next, TokenKind::Dot | TokenKind::Arrow),
            is_written,
        }
    }

    /// A header that declares `name` as what it is used as.
    pub(crate) fn header_with(&mut self, name: &str, role: Role) -> Option<Header> {
        self.undeclared.comparisons += COST_OF_HEADERS;
        let has_it = |&header: &Header| {
            header.text().contains(name) && library::names(header).any(|it| it == (name, role == Role::Callee))
        };
        Header::all().take_while(|_| self.undeclared.comparisons < MAX_COMPARISONS).find(has_it)
    }

    /// The symbol that `name` is a few keys away from.
    pub(super) fn misspelt_symbol(&mut self, name: Name, role: Role) -> Option<SymbolId> {
        let text = name.text(self.source);
        let allowed = self.allowance();
        // People rarely miss a name's first letter, so `print` is nearer to `printf` than to `lrint`.
        let rank = |known: &str| Some((distance(text, known)?, known.chars().next() != text.chars().next()));
        let near = self.candidates(name, role, allowed).filter_map(|(id, known)| Some((rank(known)?, id)));
        near.min_by_key(|&(rank, _)| rank).map(|(_, id)| id).filter(|_| advice(text).is_none())
    }

    /// A variable that would fit, where a new one makes little sense: `len` for a `l` that is only read, or the one
    /// table in sight for `a[i][j]`.
    pub(super) fn likely_variable(&mut self, name: Name, role: Role) -> Option<SymbolId> {
        let (text, handling) = (name.text(self.source), self.handling(name));
        let wanted = self.undeclared.places.wanted(name).filter(|_| handling.indices == 0 && !handling.is_written);
        let layers = wanted.map_or(handling.indices, |wanted| self.layers(wanted).0);
        let is_whole = layers > 0 || handling.has_member;
        if role != Role::Value || !is_whole && handling.is_written {
            return None;
        }
        let allowed = self.allowance();
        let is_variable = |&(id, _): &(SymbolId, &str)| {
            let Meaning::Variable { ty, .. } = self.scopes[id].meaning else { return false };
            let (own, bottom) = self.layers(ty);
            let is_struct = matches!(self.types.kind(bottom), Kind::Struct(_));
            own == layers
                && wanted
                    .filter(|_| is_whole)
                    .map_or(is_struct == handling.has_member, |it| self.types.agree_loosely(self.layers(it).1, bottom))
        };
        let fitting: Vec<_> = self.candidates(name, role, allowed).filter(is_variable).collect();
        let is_kin = |known: &str| {
            known.starts_with(text)
                || text.starts_with(known) && known.len() > 1
                || is_whole && known.starts_with(&text[..text.ceil_char_boundary(1)])
        };
        let kin =
            fitting.iter().filter(|(_, known)| is_kin(known)).min_by_key(|(_, known)| known.len().abs_diff(text.len()));
        kin.or(fitting.first().filter(|_| is_whole && fitting.len() == 1)).map(|&(id, _)| id)
    }

    /// The text that was meant, if it is no name: `0` for `o`, `k * t` for `kt`, a string for the word in `puts(hello)`.
    pub(super) fn other_reading(&self, name: Name, role: Role) -> Option<String> {
        let (text, before) = (name.text(self.source), self.source[..name.span.start as usize].trim_end());
        let handling = Some(self.handling(name)).filter(|it| it.indices == 0 && !it.has_member && !it.is_written);
        let is_number = |word: &str| {
            let meaning = self.names.find(word).and_then(|id| self.scopes.lookup(id)).map(|id| self.scopes[id].meaning);
            matches!(meaning, Some(Meaning::Variable { ty, .. }) if self.types.number(ty).is_some())
        };
        let is_product =
            |&cut: &usize| text.is_char_boundary(cut) && is_number(&text[..cut]) && is_number(&text[cut..]);
        let callee = before.strip_suffix('(').map_or("", str::trim_end);
        let wants_character =
            || self.undeclared.places.wanted(name) == Some(Type::CHAR) || self.compares_a_character(before);
        match text {
            _ if role != Role::Value || handling.is_none() => None,
            _ if ["printf", "puts"].iter().any(|it| callee.ends_with(it)) => Some(format!("\"{text}\"")),
            _ if text.len() == 1 && wants_character() => Some(format!("'{text}'")),
            "o" | "O" => Some("0".to_owned()),
            _ => (1..text.len().min(4)).find(is_product).map(|cut| format!("{} * {}", &text[..cut], &text[cut..])),
        }
    }

    /// Whether `before` ends as `letter >=` and `word[i] ==` do.
    fn compares_a_character(&self, before: &str) -> bool {
        let comparisons = ["==", "!=", "<=", ">=", "<", ">"];
        let Some(operand) = comparisons.iter().find_map(|it| before.strip_suffix(it)).map(str::trim_end) else {
            return false;
        };
        let opener = operand.bytes().rev().take(MAX_LOOK).position(|byte| byte == b'[');
        let array = opener.filter(|_| operand.ends_with(']')).map(|back| &operand[..operand.len() - back - 1]);
        let word = array.unwrap_or(operand).rsplit(|c: char| !c.is_alphanumeric() && c != '_').next();
        match word.and_then(|word| self.scopes.lookup(self.names.find(word)?)).map(|id| self.scopes[id].meaning) {
            Some(Meaning::Variable { ty, .. }) if array.is_some() => self.types.is_text(ty),
            Some(Meaning::Variable { ty, .. }) => ty.unqualified() == Type::CHAR,
            _ => false,
        }
    }

    /// How many symbols the next search may look at.
    fn allowance(&mut self) -> usize {
        let allowed = MAX_COMPARISONS.saturating_sub(self.undeclared.comparisons).max(FEW);
        self.undeclared.comparisons += self.scopes.latest_first().size_hint().0.min(allowed);
        allowed
    }

    /// The symbols in sight that could stand where `name` does, the latest first.
    fn candidates(&self, name: Name, role: Role, allowed: usize) -> impl Iterator<Item = (SymbolId, &str)> {
        let handling = self.handling(name);
        let wanted = self.undeclared.places.wanted(name).filter(|_| !handling.has_member && !handling.is_written);
        let needed = handling.indices + wanted.map_or(0, |wanted| self.layers(wanted).0);
        let fits = move |symbol: &Symbol| match symbol.meaning {
            Meaning::Variable { ty, .. } => {
                let (layers, bottom) = self.layers(ty);
                let is_struct = matches!(self.types.kind(bottom), Kind::Struct(_));
                role == Role::Value && layers >= needed && (is_struct || !handling.has_member)
            }
            Meaning::Function(_) => role == Role::Callee,
            Meaning::Type(_) => role == Role::Type,
            Meaning::Tag(_) => false,
            Meaning::Library(entry) if entry.is_function() => role == Role::Callee,
            Meaning::Library(entry) if entry.is_type() => role == Role::Type,
            _ => role == Role::Value && handling.indices == 0,
        };
        let visible = self
            .scopes
            .latest_first()
            .take(allowed)
            .filter(move |&(id, symbol)| fits(symbol) && self.scopes.lookup(symbol.name) == Some(id));
        visible.map(|(id, symbol)| (id, self.names.text(symbol.name)))
    }

    /// How many times a `ty` can be indexed, and what is left then.
    fn layers(&self, mut ty: Type) -> (usize, Type) {
        let mut layers = 0;
        while let Kind::Pointer(inner) | Kind::Array(inner, _) = self.types.kind(ty) {
            (layers, ty) = (layers + 1, inner);
        }
        (layers, ty)
    }
}

/// What was meant by `retrun`, `brake` or `return0`.
pub(super) fn jump_keyword(text: &str) -> Option<String> {
    let joined = text.strip_prefix("return").filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let is_it = |keyword: &&str| distance(text, keyword).is_some() || (text, *keyword) == ("brake", "break");
    joined
        .map(|value| format!("return {value}"))
        .or_else(|| ["return", "break", "continue"].into_iter().find(is_it).map(str::to_owned))
}
