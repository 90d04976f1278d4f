//! Notes the terminals that were read by the rules, and yet may have been meant as something else.

use minic_messages::{Guess, Message, Warning};
use rustc_hash::{FxHashMap, FxHashSet};

use super::alternatives::{Alternative, symbols_of};
use super::draft::{Draft, Rigour};
use super::lexeme::{Kind, Lexeme, shown};
use super::symbols::Splitter;
use super::{Log, is_word_for_empty};
use crate::words::is_among;

/// A longer word, such as `tokenEndLine`, is a name.
const MAX_GLUED: usize = 8;

struct Doubts<'a> {
    splitter: &'a Splitter,
    uses: FxHashMap<&'a str, usize>,
    has_capital_heads: bool,
    lowercase_heads: FxHashSet<String>,
    /// Whether the terminals have names in capitals, such as `NUM`.
    has_capital_terminals: bool,
}

/// It `may_split` a word unless `--symbols` has settled that.
pub(super) fn note(alternatives: &[Alternative], draft: &Draft, splitter: &Splitter, may_split: bool, log: &mut Log) {
    let mut doubts = Doubts {
        splitter,
        uses: FxHashMap::default(),
        has_capital_heads: alternatives.iter().all(|it| it.head.text.starts_with(char::is_uppercase)),
        lowercase_heads: alternatives.iter().map(|it| it.head.text.to_lowercase()).collect(),
        has_capital_terminals: symbols_of(alternatives).any(|it| {
            let is_terminal = |text: &str| !splitter.heads.contains(text);
            let is_in_capitals = it.is_word() && it.text.len() > 2 && it.text.chars().all(char::is_uppercase);
            is_in_capitals
                && is_terminal(&it.text)
                && it.text.matches(|_| true).filter(|it| is_terminal(it)).count() > 1
        }),
    };
    // Each unquoted terminal where it first stands.
    let mut terminals = Vec::new();
    for symbol in symbols_of(alternatives) {
        let uses = doubts.uses.entry(&symbol.text).or_default();
        *uses += 1;
        if *uses == 1 && !symbol.is_quoted() && !splitter.heads.contains(&symbol.text) {
            terminals.push(symbol);
        }
    }
    for Alternative { body, .. } in alternatives.iter().filter(|_| draft.rigour < Rigour::Tool) {
        doubts.comment_or_action(body).into_iter().for_each(|(line, warning)| log.note_at(line, warning));
    }
    // Where keywords are quoted, a row of bare words describes a token.
    let is_small_word = |it: &Lexeme| it.is_word() && it.text.starts_with(char::is_lowercase);
    let is_bare_word = |it: &Lexeme| is_small_word(it) && !splitter.heads.contains(&it.text);
    let has_quotes = || symbols_of(alternatives).any(|it| it.is_quoted() && it.text.starts_with(char::is_alphabetic));
    let mut rows = alternatives.iter().flat_map(|it| it.body.windows(3)).filter(|row| row.iter().all(is_bare_word));
    if let Some(row) = rows.next().filter(|_| draft.rigour < Rigour::Tool && has_quotes()) {
        log.note_at(row[0].line, Warning::MaybeProse(shown(row)));
    }
    // `empty` and `lambda` are keywords of some languages.
    let is_epsilon =
        |it: &&&Lexeme| is_word_for_empty(&it.text) && !is_among("empty lambda λ", &it.text.to_lowercase());
    if let Some(word) = terminals.iter().find(is_epsilon).filter(|_| draft.rigour < Rigour::Tool) {
        log.note_at(word.line, Warning::OddTerminal(word.shown()));
    }
    // Such a keyword has more after it than the names of actions.
    let may_be_empty = |body: &&[Lexeme]| {
        let is_action = |it: &Lexeme| it.is_word() && (body.len() == 2 || !splitter.heads.contains(&it.text));
        draft.rigour < Rigour::Tool && body.len() > 1 && body.iter().all(is_action)
    };
    for word in alternatives.iter().map(|it| &*it.body).filter(may_be_empty).flatten() {
        if is_among("lambda λ", &word.text) && !splitter.heads.contains(&word.text) {
            log.note_at(word.line, Warning::MaybeEmpty(word.shown()));
        }
    }
    for terminal in terminals.into_iter().filter(|it| !splitter.declared.contains(&it.text)) {
        doubts.odd_terminal(terminal, may_split).into_iter().for_each(|message| log.note_at(terminal.line, message));
        if draft.declarations.lists_terminals && terminal.is_word() {
            log.note_at(terminal.line, Guess::Undeclared(terminal.shown()));
        }
    }
    if alternatives.iter().all(|it| it.head.kind != Kind::Angled || !it.head.spelling.starts_with('<')) {
        let is_bracketed_head =
            |it: &&Lexeme| it.spelling.starts_with('<') && it.kind == Kind::Angled && splitter.heads.contains(&it.text);
        for symbol in symbols_of(alternatives).filter(is_bracketed_head) {
            log.note_at(symbol.line, Guess::BracketedHead(symbol.shown()));
        }
    }
}

impl Doubts<'_> {
    /// `A -> a  # remark`, or `A -> a #push b`
    fn comment_or_action(&self, body: &[Lexeme]) -> Option<(usize, Warning)> {
        let at = body.iter().position(|it| it.is_any(&["#", "//", "@"]) && it.follows_blank)?;
        let (mark, next) = (&body[at], body.get(at + 1)?);
        let is_name = next.is_word() && !next.follows_blank && !self.splitter.heads.contains(&next.text);
        let is_prose = body[at + 1..].iter().any(|it| it.is_word() && self.uses[it.text.as_str()] == 1);
        let warning = match mark.text.parse() {
            Ok(sigil) if is_name => Warning::MaybeAction(shown(&body[at..=at + 1]), sigil),
            _ if is_prose && !mark.is("@") => Warning::MaybeComment(mark.shown()),
            _ => return None,
        };
        Some((mark.line, warning))
    }

    fn odd_terminal(&self, terminal: &Lexeme, may_split: bool) -> Option<Message> {
        let text = terminal.text.as_str();
        let pieces = if terminal.is_word() { self.splitter.letters(terminal) } else { Vec::new() };
        let is_head = |it: &&Lexeme| self.splitter.heads.contains(&it.text) && it.text.starts_with(char::is_uppercase);
        let heads = pieces.iter().filter(is_head).count();
        let is_capitalized =
            text.starts_with(char::is_uppercase) && text.chars().filter(|c| c.is_uppercase()).count() == 1;
        let is_mixed = !is_capitalized && text.contains(char::is_lowercase) || text.contains(char::is_numeric);
        let is_token_name = self.splitter.is_usual_terminal(terminal)
            || self.has_capital_terminals && text.chars().all(char::is_uppercase);
        let is_glued = heads > 0 && !is_token_name && (heads == pieces.len() || text.len() <= MAX_GLUED && is_mixed);
        let follows_digit = self.splitter.heads.contains(text.trim_start_matches(char::is_numeric));
        let is_primed_letter = self.has_capital_heads && matches!(text.as_bytes(), [b'a'..=b'z', b'\'']);
        let is_bracket_pair = text.len() == 2
            && text.matches(|_| true).all(|mark| "()[]{};,".contains(mark) && self.uses.contains_key(mark));
        if is_bracket_pair || terminal.is_word() && text.contains('-') {
            Some(Guess::OneTerminal(terminal.shown()).into())
        } else if (pieces.len() > 1 && (is_glued || follows_digit) || is_primed_letter) && may_split {
            Some(Warning::MaybeLetters(terminal.shown()).into())
        } else {
            let has_both_cases = text.contains(char::is_lowercase) && text.contains(char::is_uppercase);
            let is_miscased = has_both_cases && self.lowercase_heads.contains(&text.to_lowercase());
            let has_prime = text.ends_with('\'') && text.len() > 1;
            let is_head_like = terminal.kind == Kind::Angled || self.has_capital_heads && is_capitalized || has_prime;
            (is_head_like || is_miscased).then(|| Guess::HeadsNoRule(terminal.shown()).into())
        }
    }
}
