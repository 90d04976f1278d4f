//! Notes the places where the grammar was read by the rules, and yet the author may have meant something else.

use minic_diagnostics::quote;
use rustc_hash::{FxHashMap, FxHashSet};

use super::build::Alternative;
use super::scan::{Kind, Lexeme};
use super::symbols::Splitter;
use super::{Log, ReadOptions};

/// Of one kind.
const MAX_NOTES: usize = 5;

struct Doubts<'a> {
    alternatives: &'a [Alternative<'a>],
    splitter: &'a Splitter,
    /// Each unquoted terminal where it first stands.
    terminals: Vec<&'a Lexeme>,
    uses: FxHashMap<&'a str, usize>,
}

pub(super) fn note(
    alternatives: &[Alternative<'_>],
    splitter: &Splitter,
    lists_terminals: bool,
    options: &ReadOptions,
    log: &mut Log,
) {
    let mut doubts = Doubts { alternatives, splitter, terminals: Vec::new(), uses: FxHashMap::default() };
    for symbol in alternatives.iter().flat_map(|alternative| &alternative.body) {
        let uses = doubts.uses.entry(&symbol.text).or_default();
        *uses += 1;
        if *uses == 1 && symbol.kind != Kind::Quoted && !splitter.heads.contains(&symbol.text) {
            doubts.terminals.push(symbol);
        }
    }
    let has_capital_heads = alternatives.iter().all(|it| it.head.text.starts_with(char::is_uppercase));
    let lowercase_heads: FxHashSet<String> = alternatives.iter().map(|it| it.head.text.to_lowercase()).collect();
    let mut seen = FxHashSet::default();
    let repeats = alternatives
        .iter()
        .filter(|it| !seen.insert((&it.head.text, it.body.iter().map(|symbol| &symbol.spelling).collect::<Vec<_>>())));
    let mut add = |notes: &mut dyn Iterator<Item = (usize, String)>| {
        log.notes.extend(notes.take(MAX_NOTES).map(|(line, note)| format!("Line {line}: {note}")));
    };
    add(&mut alternatives.iter().filter_map(|it| doubts.lone_symbol(it)));
    add(&mut alternatives.iter().filter_map(|it| doubts.trailing_comment(it)));
    add(&mut doubts
        .terminals
        .iter()
        .filter_map(|it| Some((it.line, doubts.odd_terminal(it, has_capital_heads, &lowercase_heads, options)?))));
    add(&mut repeats.map(|it| (it.head.line, format!("{} has the same alternative twice.", quote(&it.head.spelling)))));
    let is_unlisted = |it: &&&Lexeme| lists_terminals && it.kind == Kind::Word && !splitter.declared.contains(&it.text);
    add(&mut doubts
        .terminals
        .iter()
        .filter(is_unlisted)
        .map(|it| (it.line, format!("{} is not among the declared terminals.", quote(&it.spelling)))));
    let has_plain_heads = alternatives.iter().all(|it| it.head.kind != Kind::Angled);
    let is_bracketed_head =
        |it: &&Lexeme| has_plain_heads && it.kind == Kind::Angled && splitter.heads.contains(&it.text);
    let bracketed = alternatives.iter().flat_map(|it| &it.body).filter(is_bracketed_head);
    add(&mut bracketed.map(|it| {
        (
            it.line,
            format!(
                "{} is read as the nonterminal; put blanks in it if the brackets are terminals.",
                quote(&it.spelling)
            ),
        )
    }));
    if options.notation.is_none() {
        add(&mut doubts.ebnf().into_iter());
    }
}

impl Doubts<'_> {
    /// `A -> a | #`
    fn lone_symbol(&self, alternative: &Alternative<'_>) -> Option<(usize, String)> {
        let [only] = alternative.body.as_slice() else { return None };
        let is_alone = |it: &&Alternative<'_>| matches!(it.body.as_slice(), [other] if other.text == only.text);
        let is_candidate = only.kind != Kind::Quoted && ["#", "$", "~", "@", "e"].contains(&only.text.as_str());
        let is_first = is_candidate && self.terminals.iter().any(|it| it.span == only.span);
        (is_first && self.alternatives.iter().filter(is_alone).count() == self.uses[only.text.as_str()]).then(|| {
            (only.line, format!("`{0}` is read as a terminal; if it stands for ε, use `--epsilon '{0}'`.", only.text))
        })
    }

    /// `A -> a  # a remark`
    fn trailing_comment(&self, Alternative { body, .. }: &Alternative<'_>) -> Option<(usize, String)> {
        let at = body.iter().position(|it| (it.is("#") || it.is("//")) && it.follows_blank)?;
        let is_prose = body[at + 1..].iter().any(|it| it.kind == Kind::Word && self.uses[it.text.as_str()] == 1);
        is_prose.then(|| {
            (
                body[at].line,
                format!("`{}` and what follows are read as symbols; a comment needs a line of its own.", body[at].text),
            )
        })
    }

    fn odd_terminal(
        &self,
        terminal: &Lexeme,
        has_capital_heads: bool,
        lowercase_heads: &FxHashSet<String>,
        options: &ReadOptions,
    ) -> Option<String> {
        let (text, quoted) = (terminal.text.as_str(), quote(&terminal.spelling));
        if self.splitter.declared.contains(text) {
            return None;
        }
        let pieces = if terminal.kind == Kind::Word { self.splitter.letters(terminal) } else { Vec::new() };
        let heads = pieces
            .iter()
            .filter(|it| self.splitter.heads.contains(&it.text) && it.text.starts_with(char::is_uppercase))
            .count();
        let is_capitalized =
            text.starts_with(char::is_uppercase) && (text.chars().filter(|c| c.is_uppercase()).count() == 1);
        let is_glued = heads > 0
            && (heads == pieces.len()
                || !is_capitalized && text.contains(char::is_lowercase)
                || text.contains(char::is_numeric));
        let is_bracket_pair = text.len() == 2
            && text.matches(|_| true).all(|mark| "()[]{};,".contains(mark) && self.uses.contains_key(mark));
        if is_bracket_pair || terminal.kind == Kind::Word && text.contains('-') {
            Some(format!("{quoted} is read as one terminal; put blanks in it if it is several."))
        } else if pieces.len() > 1 && is_glued && options.splitting.is_none() {
            Some(format!(
                "{quoted} is read as one terminal; if it is several symbols, put blanks between them or use `--symbols letters`."
            ))
        } else {
            let is_miscased = text.len() > 1
                && text.contains(char::is_lowercase)
                && text.contains(char::is_uppercase)
                && lowercase_heads.contains(&text.to_lowercase());
            let is_head_like = terminal.kind == Kind::Angled
                || has_capital_heads && is_capitalized
                || text.ends_with('\'') && text.len() > 1;
            (is_head_like || is_miscased).then(|| format!("{quoted} heads no rule, so it is read as a terminal."))
        }
    }

    /// A bracket before an operator, a `*` that touches what it repeats, or bare marks among quoted terminals.
    fn ebnf(&self) -> Option<(usize, String)> {
        let is_operator = |it: &Lexeme| ["{", "[", "*", "+", "?"].iter().any(|mark| it.is(mark));
        let is_meta = |it: &&Lexeme| is_operator(it) || ["}", "]", "(", ")"].iter().any(|mark| it.is(mark));
        let has_quotes = self.alternatives.iter().flat_map(|it| &it.body).any(|it| it.kind == Kind::Quoted);
        let quotes_the_rest = has_quotes && self.terminals.iter().filter(|it| it.is_punctuation()).all(is_meta);
        let has_blanks = self.alternatives.iter().any(|it| it.body.iter().skip(1).any(|symbol| symbol.follows_blank));
        let sign = self.alternatives.iter().find_map(|Alternative { body, .. }| {
            let tells = |&(at, symbol): &(usize, &Lexeme)| {
                let next = body.get(at + 1);
                let opens = symbol.is("{") || symbol.is("[");
                let is_suffix = has_blanks && at > 0 && !symbol.follows_blank && next.is_none_or(|it| it.follows_blank);
                let opens_operator = opens
                    && next
                        .is_some_and(|it| it.is_punctuation() && !["}", "]", "[", "{"].iter().any(|mark| it.is(mark)));
                is_operator(symbol) && (quotes_the_rest || opens_operator || !opens && is_suffix)
            };
            body.iter().enumerate().find(tells)
        })?;
        Some((
            sign.1.line,
            format!("`{}` is read as a terminal; if the grammar is EBNF, use `--notation ebnf`.", sign.1.text),
        ))
    }
}
