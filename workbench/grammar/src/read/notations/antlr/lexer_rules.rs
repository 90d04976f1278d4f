//! Finds the lexer rules of an ANTLR file, and what minic cannot follow in it.

use minic_messages::{Malformed, Unfollowed};

use super::PREFIXES;
use super::pieces::{Kind, Piece};
use crate::read::patterns::Fault;

pub(super) struct LexerRule<'a> {
    pub name: Piece<'a>,
    pub is_fragment: bool,
    pub ignores_case: bool,
    pub body: &'a [Piece<'a>],
}

#[derive(Default)]
pub(super) struct LexerRules<'a> {
    pub rules: Vec<LexerRule<'a>>,
    /// The option `caseInsensitive` of the whole grammar.
    pub ignores_case: bool,
    pub faults: Vec<Fault>,
}

impl<'a> LexerRules<'a> {
    pub fn new(pieces: &'a [Piece<'a>]) -> Self {
        let mut found = Self::default();
        for predicate in pieces.iter().filter(|it| it.kind == Kind::Predicate) {
            found.refuse(predicate, Unfollowed::Predicate);
        }
        pieces.split(|it| it.text == ";").for_each(|statement| found.add(statement));
        found
    }

    fn refuse(&mut self, piece: &Piece<'_>, what: Unfollowed) {
        self.faults.push((piece.span, Malformed::CannotFollow(what)));
    }

    /// The grammar's options have no `;` after them, so they start the next statement.
    fn add(&mut self, statement: &'a [Piece<'a>]) {
        let colon = statement.iter().position(|it| it.text == ":");
        let head = &statement[..colon.unwrap_or(statement.len())];
        let is_name = |&at: &usize| {
            let names_action = at > 0 && matches!(head[at - 1].text, "@" | "::");
            head[at].kind == Kind::Name && !names_action && !PREFIXES.contains(&head[at].text)
        };
        let (before, rest) = head.split_at((0..head.len()).find(is_name).unwrap_or(head.len()));
        self.ignores_case = ignores_case(before).unwrap_or(self.ignores_case);
        if let Some((options, _)) = options(before).find(|(_, text)| text.contains("tokenVocab=")) {
            self.refuse(options, Unfollowed::OtherFile);
        }
        let Some(&name) = rest.first() else { return };
        match (name.text, colon) {
            ("import", None) => self.refuse(&name, Unfollowed::Import),
            ("mode", None) => self.refuse(&name, Unfollowed::Mode),
            (text, Some(colon)) if text.starts_with(char::is_uppercase) => self.rules.push(LexerRule {
                name,
                is_fragment: before.iter().any(|it| it.text == "fragment"),
                ignores_case: ignores_case(rest).unwrap_or(self.ignores_case),
                body: &statement[colon + 1..],
            }),
            _ => {}
        }
    }
}

/// Each `options { … }`, and its text with no blanks.
fn options<'a>(pieces: &'a [Piece<'a>]) -> impl Iterator<Item = (&'a Piece<'a>, String)> {
    let blocks = pieces.array_windows().filter(|[word, _]| word.text == "options");
    blocks.map(|[word, block]| (word, block.text.replace(char::is_whitespace, "")))
}

fn ignores_case(pieces: &[Piece<'_>]) -> Option<bool> {
    options(pieces).find_map(|(_, text)| Some(text.split_once("caseInsensitive=")?.1.starts_with("true")))
}
