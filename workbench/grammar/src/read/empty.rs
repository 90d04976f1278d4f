//! The many ways to write the empty alternative.

use indexmap::IndexMap;
use minic_messages::{Guess, Warning};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Log;
use super::alternatives::Alternative;
use super::lexeme::{Kind, Lexeme};
use super::symbols::Splitter;
use crate::words::is_among;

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

/// Whether `word` means ε wherever it is no symbol.
pub(crate) fn is_word_for_empty(word: &str) -> bool {
    [EPSILONS, LAMBDAS].iter().any(|list| is_among(list, &word.to_lowercase()))
}

/// Empties each alternative that is one word for ε, and returns the letter that the author writes for it.
pub(super) fn clear_words(alternatives: &mut [Alternative], splitter: &Splitter, given: &[String]) -> &'static str {
    let (mut has_lambda, mut has_epsilon) = (false, false);
    for alternative in alternatives.iter_mut().filter(|it| it.body.iter().skip(1).all(|it| !it.follows_blank)) {
        let whole: String = alternative.body.iter().map(|it| it.spelling.as_str()).collect();
        let name = whole.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(&whole);
        // A list of terminals may well have `lambda` or `ε` in it, and mean no terminal.
        let is_declared =
            splitter.declared.contains(&whole) && whole.is_ascii() && whole != "lambda" && whole != "epsilon";
        let word = name.to_lowercase();
        let (is_lambda, is_epsilon) = (is_among(LAMBDAS, &word), is_among(EPSILONS, &word));
        if !is_declared && !splitter.heads.contains(name) && (is_lambda || is_epsilon || given.contains(&whole)) {
            alternative.body.clear();
            (has_lambda, has_epsilon) = (has_lambda || is_lambda, has_epsilon || is_epsilon);
        }
    }
    if has_lambda && !has_epsilon { "λ" } else { "ε" }
}

/// Drops an ε that stands among symbols.
pub(super) fn drop_beside_symbols(alternative: &mut Alternative, splitter: &Splitter, given: &[String], log: &mut Log) {
    let is_named = |word: &String| given.contains(word) && is_word_for_empty(word);
    let is_empty = |it: &Lexeme| match it.kind {
        Kind::Quoted => it.text.is_empty(),
        _ => (it.text == "ε" || is_named(&it.text)) && !splitter.heads.contains(&it.text),
    };
    if alternative.body.iter().any(is_empty) {
        alternative.body.retain(|symbol| !is_empty(symbol));
        log.note_at(alternative.head.line, Guess::EmptyBeside);
    }
}

/// Weighs each terminal that is only ever a whole alternative. One that some write for ε, such as `#`, is ε if several
/// nonterminals have it, and no other ε is written. Where it may be ε but is not read so, there is a warning.
pub(super) fn weigh_lone_words(alternatives: &mut [Alternative<'_>], splitter: &Splitter, log: &mut Log) {
    let is_terminal = |it: &Lexeme| !splitter.heads.contains(&it.text);
    // The heads that have each word alone. `~` among `-` and `!` is an operator, and `e` among `c` and `d` a letter, so
    // a head that only lists terminals gets a weight.
    let mut lone: IndexMap<&str, (&Lexeme, FxHashSet<&str>)> = IndexMap::new();
    let (mut beside_others, mut weights) = (FxHashSet::default(), FxHashMap::default());
    for Alternative { head, body, .. } in alternatives.iter() {
        let weight = weights.entry(head.text.as_str()).or_insert(Some(0));
        match body.as_slice() {
            [only] if is_terminal(only) => {
                lone.entry(&only.text).or_insert((only, FxHashSet::default())).1.insert(&head.text);
                beside_others.extend((only.is_quoted()).then_some(only.text.as_str()));
                *weight = weight.map(|total| total + 1 + usize::from(only.is_punctuation()));
            }
            _ => {
                beside_others.extend(body.iter().map(|it| it.text.as_str()));
                *weight = None;
            }
        }
    }
    let has = |word: &str| beside_others.contains(word) || lone.contains_key(word);
    let (has_empty, mut settled) = (alternatives.iter().any(|it| it.body.is_empty()), None);
    for (&word, (first, heads)) in lone.iter().filter(|(word, _)| !beside_others.contains(*word)) {
        let is_listed =
            |least: usize| heads.iter().all(|it| weights[it] > Some(least + usize::from(first.is_punctuation())));
        let (is_letter, is_known) = (is_among("e E", word), is_among(MARKS, word) || is_among(WORDS, word));
        // `l` is short for lambda, unless it is for "letter" or one letter of several.
        let is_known = is_known || word == "l" && !has_empty && !["d", "k", "m"].into_iter().any(has) && !is_listed(0);
        let follows_d = word == "e" && (has("d") || has("f"));
        let is_terminal = splitter.declared.contains(word)
            || is_listed(2)
            || is_letter && ["p", "q", "r"].into_iter().all(has)
            || heads.len() == 1 && (follows_d && is_listed(0) || !is_known || has_empty && !is_among("# $ ~ @", word))
            || !is_known
                && (has_empty || heads.iter().any(|it| weights[it].is_some()) || splitter.is_usual_terminal(first));
        let is_empty = is_known
            && heads.len() > 1 + usize::from(is_among(WORDS, word))
            && !has_empty
            && !follows_d
            && !is_among(". l", word);
        let may_be_letter = is_letter && ["a", "b", "c"].into_iter().any(has);
        match (is_terminal || settled.is_some(), is_empty) {
            (true, _) => continue,
            (false, false) => log.note_at(first.line, Warning::MaybeEmpty(first.shown())),
            (false, true) if may_be_letter => log.note_at(first.line, Warning::MaybeTerminal(first.shown())),
            (false, true) => log.note_at(first.line, Guess::EmptyMark(first.shown())),
        }
        settled = is_empty.then(|| word.to_owned());
    }
    alternatives.iter_mut().for_each(|it| it.body.retain(|symbol| Some(&symbol.text) != settled.as_ref()));
}
