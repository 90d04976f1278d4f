//! The many ways to write the empty alternative.

use minic_messages::{Guess, Warning};
use rustc_hash::{FxHashMap, FxHashSet};

use super::alternatives::Alternative;
use super::scan::{Kind, Lexeme};
use super::symbols::Splitter;
use super::{Log, ReadOptions};

/// In lower case. Each may stand in `< >` too.
const EPSILONS: &str = "ε ∈ ∊ є \\epsilon \\varepsilon \\e \\l eps epsilon épsilon epsilón empty %empty vacío vacio \
                        vazio '' \"\" ‘’ “” '\\l' '\\\\l' \\\\l";
const LAMBDAS: &str = "λ \\lambda lambda lamda";
/// What some write for ε, and others as a terminal.
const MARKS: &str = "# $ ~ @ e E ` & ^ ! _ % £ € \\ ∅ ø Ø ξ φ .";
const WORDS: &str = "null NULL nil NIL none nulo vide";

/// What a student means as ε, if the exercise has no such symbol. `?` is what is left of ε in a file saved as ANSI.
pub(crate) const HOMEMADE_EMPTY: &[&str] =
    &["?", "e", "#", "&", "@", "~", "€", "ξ", "null", "nulo", "nil", "nada", "landa"];

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|it| it == word)
}

/// Whether `word` means ε wherever it is no symbol.
pub(crate) fn is_word_for_empty(word: &str) -> bool {
    [EPSILONS, LAMBDAS].iter().any(|list| is_among(list, &word.to_lowercase()))
}

/// Empties each alternative that is one word for ε, and returns the letter that the author writes for it.
pub(super) fn clear_words(
    alternatives: &mut [Alternative<'_>],
    splitter: &Splitter,
    options: &ReadOptions,
) -> &'static str {
    let (mut has_lambda, mut has_epsilon) = (false, false);
    for alternative in alternatives.iter_mut().filter(|it| it.body.iter().skip(1).all(|it| !it.follows_blank)) {
        let whole: String = alternative.body.iter().map(|it| it.spelling.as_str()).collect();
        let name = whole.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(&whole);
        // A list of terminals may well have `lambda` or `ε` in it, and mean no terminal.
        let is_declared =
            splitter.declared.contains(&whole) && whole.is_ascii() && whole != "lambda" && whole != "epsilon";
        let word = name.to_lowercase();
        let (is_lambda, is_epsilon) = (is_among(LAMBDAS, &word), is_among(EPSILONS, &word));
        if !is_declared
            && !splitter.heads.contains(name)
            && (is_lambda || is_epsilon || options.epsilon.contains(&whole))
        {
            alternative.body.clear();
            (has_lambda, has_epsilon) = (has_lambda || is_lambda, has_epsilon || is_epsilon);
        }
    }
    if has_lambda && !has_epsilon { "λ" } else { "ε" }
}

/// Drops an ε that stands among symbols.
pub(super) fn drop_beside_symbols(alternative: &mut Alternative<'_>, splitter: &Splitter, log: &mut Log) {
    let is_empty = |it: &Lexeme| match it.kind {
        Kind::Quoted => it.text.is_empty(),
        _ => it.text == "ε" && !splitter.heads.contains(&it.text),
    };
    if alternative.body.iter().any(is_empty) {
        alternative.body.retain(|symbol| !is_empty(symbol));
        log.note_at(alternative.head.line, Guess::EmptyBeside);
    }
}

/// A mark such as `#` that only ever stands alone is ε if several nonterminals have it, and no other ε is written.
pub(super) fn weigh_lone_marks(alternatives: &mut [Alternative<'_>], splitter: &Splitter, log: &mut Log) {
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    alternatives.iter().flat_map(|it| &it.body).for_each(|symbol| *uses.entry(&symbol.text).or_default() += 1);
    // `~` among `-` and `!` is an operator, and `e` among `c` and `d` a letter.
    let mut listed: FxHashMap<&str, Option<usize>> = FxHashMap::default();
    for Alternative { head, body, .. } in alternatives.iter() {
        let weight = match body.as_slice() {
            [only] if !splitter.heads.contains(&only.text) => Some(1 + usize::from(only.is_punctuation())),
            _ => None,
        };
        let total = listed.entry(&head.text).or_insert(Some(0));
        *total = total.zip(weight).map(|(total, weight)| total + weight);
    }
    let has_empty = alternatives.iter().any(|it| it.body.is_empty());
    let mut settled = Vec::new();
    for mark in MARKS.split(' ').chain(WORDS.split(' ')).filter(|mark| uses.contains_key(mark)) {
        let is_it = |it: &&Alternative<'_>| matches!(it.body.as_slice(), [only] if only.text == mark && only.kind != Kind::Quoted);
        let lone: Vec<&Alternative<'_>> = alternatives.iter().filter(is_it).collect();
        let heads: FxHashSet<&str> = lone.iter().map(|it| it.head.text.as_str()).collect();
        let is_symbol = splitter.heads.contains(mark) || splitter.declared.contains(mark);
        let is_listed =
            lone.iter().all(|it| listed[it.head.text.as_str()] > Some(2 + usize::from(it.body[0].is_punctuation())));
        let is_in_alphabet = is_among("e E", mark) && ["p", "q", "r"].iter().all(|it| uses.contains_key(it));
        if lone.len() < uses[mark]
            || is_symbol
            || is_listed
            || is_in_alphabet
            || has_empty && !is_among("# $ ~ @", mark)
        {
            continue;
        }
        let is_likely_terminal = mark == "." || mark == "e" && ["d", "f"].iter().any(|it| uses.contains_key(it));
        let first = &lone[0].body[0];
        if heads.len() > 1 + usize::from(is_among(WORDS, mark))
            && !has_empty
            && !is_likely_terminal
            && settled.is_empty()
        {
            log.note_at(first.line, Guess::EmptyMark(first.shown()));
            settled.push(mark);
        } else if settled.is_empty() {
            log.note_at(first.line, Warning::MaybeEmpty(first.shown()));
        }
    }
    for alternative in alternatives {
        alternative.body.retain(|symbol| !settled.contains(&symbol.text.as_str()));
    }
}
