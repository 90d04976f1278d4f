//! Cuts a draft's rules into alternatives, and those into symbols.

use minic_diagnostics::Span;
use minic_messages::{Guess, Malformed, Warning, code};
use rustc_hash::FxHashSet;

use super::draft::{Draft, RawRule, Rigour};
use super::scan::{Kind, Lexeme, name_length, shown, span_of};
use super::symbols::Splitter;
use super::{Log, ReadOptions, Splitting, empty};

/// One alternative.
pub(super) struct Alternative<'a> {
    pub head: &'a Lexeme,
    /// Its lexemes, and later its symbols.
    pub body: Vec<Lexeme>,
    pub span: Span,
    pub error: Option<String>,
    /// What its `%prec` names.
    pub ranked_as: Option<Lexeme>,
}

/// Also returns the letter that the author writes for ε.
pub(super) fn of<'a>(
    draft: &'a Draft,
    splitter: &Splitter,
    options: &ReadOptions,
    log: &mut Log,
) -> (Vec<Alternative<'a>>, &'static str) {
    let mut alternatives: Vec<Alternative<'_>> = draft.rules.iter().flat_map(|rule| cut(rule, log)).collect();
    if log.errors.is_empty() {
        refuse_unpaired_quotes(&draft.rules, splitter, log);
    }
    drop_ignored(&mut alternatives, &options.ignore, log);
    let empty = empty::clear_words(&mut alternatives, splitter, options);
    let splitting = options.splitting.unwrap_or_else(|| guess_splitting(&alternatives, draft.rigour, splitter, log));
    for alternative in &mut alternatives {
        alternative.body = splitter.split(&alternative.body, splitting);
        empty::drop_beside_symbols(alternative, splitter, log);
        for symbol in &mut alternative.body {
            draft.declarations.aliases.get(&symbol.spelling).into_iter().for_each(|name| symbol.text.clone_from(name));
        }
    }
    set_bare_words_apart(&mut alternatives, splitter, log);
    (alternatives, empty)
}

/// Among quoted terminals, a quote that is left over on its line is no terminal.
fn refuse_unpaired_quotes(rules: &[RawRule], splitter: &Splitter, log: &mut Log) {
    let lines = || rules.iter().flat_map(|rule| rule.body.chunk_by(|a, b| a.line == b.line));
    for quote in ["\"", "'"] {
        let is_head =
            |it: &Lexeme| splitter.heads.contains(&it.text) || splitter.heads.contains(it.text.trim_end_matches('\''));
        let is_bare = |it: &&Lexeme| {
            it.is(quote)
                || it.kind == Kind::Word
                    && it.text.ends_with(quote)
                    && it.text.starts_with(char::is_lowercase)
                    && !is_head(it)
        };
        for line in
            lines().filter(|line| line.iter().any(|it| it.kind == Kind::Quoted && it.spelling.starts_with(quote)))
        {
            if let [only] = *line.iter().filter(is_bare).take(2).collect::<Vec<_>>() {
                log.fail(only.span, Malformed::LoneQuote);
            }
        }
    }
}

/// In `<program> ::= program <block>`, the word without brackets is a terminal.
fn set_bare_words_apart(alternatives: &mut [Alternative<'_>], splitter: &Splitter, log: &mut Log) {
    let are_heads_angled = alternatives.iter().all(|it| it.head.spelling.starts_with('<'));
    let uses = alternatives.iter_mut().flat_map(|it| &mut it.body).filter(|it| splitter.heads.contains(&it.text));
    let (bare, others): (Vec<_>, Vec<_>) = uses.partition(|it| it.kind == Kind::Word);
    if are_heads_angled && 3 * bare.len() <= others.len() {
        for word in bare {
            log.note_at(word.line, Guess::BareTerminal(word.shown()));
            word.kind = Kind::Quoted;
        }
    }
}

fn cut<'a>(rule: &'a RawRule, log: &mut Log) -> Vec<Alternative<'a>> {
    let empty = |after: Span| Alternative {
        head: &rule.head,
        body: Vec::new(),
        span: Span::at(after.end),
        error: None,
        ranked_as: None,
    };
    let (mut done, mut current, mut rest) = (Vec::new(), empty(rule.arrow.span), rule.body.as_slice());
    while let [lexeme, after @ ..] = rest {
        rest = after;
        match after {
            [second, tail @ ..] if is_operator_with_bar(lexeme, second, tail, current.body.is_empty()) => {
                let operator = lexeme.joined(&after[..1], Kind::Mark);
                log.note_at(lexeme.line, Guess::BarOperator(operator.shown()));
                current.body.push(operator);
                rest = tail;
            }
            _ if lexeme.kind == Kind::Bar => done.push(std::mem::replace(&mut current, empty(lexeme.span))),
            [word, argument, tail @ ..]
                if lexeme.is("%")
                    && !word.follows_blank
                    && (word.text == "prec" || word.text == "error" && argument.kind == Kind::Quoted) =>
            {
                let length = name_length(&after[1..]).unwrap_or(1);
                match word.text.as_str() {
                    "error" => current.error = Some(argument.text.clone()),
                    _ => current.ranked_as = Some(Lexeme::from_chunk(&after[1..=length])),
                }
                rest = &tail[length - 1..];
            }
            [word, ..] if lexeme.is("%") && !word.follows_blank && word.text == "error" => {
                log.fail(lexeme.span.cover(word.span), Malformed::NoErrorMessage);
            }
            _ if lexeme.kind == Kind::Arrow && lexeme.text == rule.arrow.text && !lexeme.is(":") => {
                log.fail(lexeme.span, Malformed::SecondArrow);
            }
            [next, ..] if lexeme.is_any(&["'", "\"", "‘", "“"]) && lexeme.follows_blank && !next.follows_blank => {
                log.fail(lexeme.span, Malformed::UnclosedQuote);
            }
            _ => current.body.push(lexeme.clone()),
        }
    }
    done.push(current);
    for alternative in &mut done {
        alternative.span = if alternative.body.is_empty() { alternative.span } else { span_of(&alternative.body) };
    }
    done
}

/// `||` or ` |= ` before a symbol, or as a whole alternative. As bars, it would make alternatives that nobody meant.
fn is_operator_with_bar(first: &Lexeme, second: &Lexeme, after: &[Lexeme], starts_alternative: bool) -> bool {
    let is_apart = first.follows_blank && after.first().is_none_or(|next| next.follows_blank);
    if after.first().is_none_or(|next| next.kind == Kind::Bar) && !(starts_alternative && is_apart) {
        return false;
    }
    let is_assignment = second.is("=") && is_apart && !after.is_empty();
    first.kind == Kind::Bar && first.text == "|" && !second.follows_blank && (second.kind == Kind::Bar || is_assignment)
}

/// Drops each run of lexemes with no blank in it that one of `patterns` matches.
fn drop_ignored(alternatives: &mut [Alternative<'_>], patterns: &[String], log: &mut Log) {
    let mut dropped = 0;
    for alternative in alternatives.iter_mut().filter(|_| !patterns.is_empty()) {
        let is_kept = |chunk: &&[Lexeme]| {
            let word = Lexeme::from_chunk(chunk).spelling;
            let is_ignored = patterns.iter().any(|pattern| matches(pattern, &word));
            dropped += usize::from(is_ignored);
            !is_ignored
        };
        alternative.body =
            alternative.body.chunk_by(|_, next| !next.follows_blank).filter(is_kept).flatten().cloned().collect();
    }
    if !patterns.is_empty() {
        log.note(Guess::Ignored(dropped));
    }
}

/// In `pattern`, `*` stands for any text, but for none by itself: `#*` leaves the terminal `#`.
fn matches(pattern: &str, word: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*').filter(|_| pattern != "*") else { return pattern == word };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inside = word.strip_prefix(start).and_then(|it| it.strip_suffix(end)).filter(|it| !it.is_empty());
    inside
        .and_then(|inside| middle.split('*').try_fold(inside, |rest, piece| Some(rest.split_once(piece)?.1)))
        .is_some()
}

fn guess_splitting(alternatives: &[Alternative<'_>], rigour: Rigour, splitter: &Splitter, log: &mut Log) -> Splitting {
    if rigour > Rigour::Blackboard {
        return Splitting::Words;
    }
    let spaced = |symbols: Vec<Lexeme>| {
        code(symbols.iter().take(24).map(|it| it.spelling.as_str()).collect::<Vec<_>>().join(" "))
    };
    let by_letters = |body: &[Lexeme]| splitter.split(body, Splitting::Letters);
    if alternatives.iter().all(|it| it.body.iter().skip(1).all(|lexeme| !lexeme.follows_blank)) {
        let differs =
            |it: &&Alternative<'_>| by_letters(&it.body).len() > splitter.split(&it.body, Splitting::Words).len();
        if let Some(Alternative { body, .. }) = alternatives.iter().find(differs) {
            log.note(Guess::Letters(shown(body), spaced(by_letters(body))));
        }
        // `CS -> b` may be a rule of a context-sensitive grammar.
        let is_string =
            |head: &&Lexeme| head.text.len() > 1 && head.text.matches(|_| true).all(|it| splitter.heads.contains(it));
        if let Some(head) = alternatives.iter().map(|it| it.head).find(is_string) {
            log.note_at(head.line, Warning::MaybeSeveralHeads(head.shown()));
        }
        return Splitting::Letters;
    }
    let Some(glued) = glued_word(alternatives, splitter) else { return Splitting::Words };
    log.note_at(glued.line, Guess::GluedLetters(glued.shown(), spaced(splitter.letters(glued))));
    Splitting::Letters
}

/// Where every head is a capital letter, a word such as `aB` or `TE'` that must be split: it has a prime, or holds the
/// only use of a nonterminal.
fn glued_word<'a>(alternatives: &'a [Alternative<'_>], splitter: &Splitter) -> Option<&'a Lexeme> {
    let is_letter =
        |name: &str| name.starts_with(char::is_uppercase) && name.chars().skip(1).all(|c| c == '\'' || c.is_numeric());
    alternatives.iter().all(|it| is_letter(&it.head.text)).then_some(())?;
    let words = || alternatives.iter().flat_map(|it| &it.body).filter(|it| it.kind == Kind::Word);
    let used: FxHashSet<&str> =
        words().map(|it| it.text.as_str()).chain([alternatives[0].head.text.as_str()]).collect();
    let is_glued = |word: &&Lexeme| {
        let pieces = splitter.letters(word);
        let mut capitals = pieces.iter().filter(|it| it.text.starts_with(char::is_uppercase));
        let is_capitalized = pieces.len() > 2 && pieces[1..].iter().all(|it| it.text.starts_with(char::is_lowercase));
        pieces.len() > 1
            && !is_capitalized
            && capitals.clone().all(|it| splitter.heads.contains(&it.text))
            && capitals.any(|it| it.text.ends_with('\'') || !used.contains(it.text.as_str()))
    };
    words().filter(|word| !splitter.declared.contains(&word.text)).find(is_glued)
}
