//! Cuts a draft's rules into alternatives, and those into symbols.

use minic_diagnostics::Span;
use minic_messages::{Guess, Malformed, Warning, code};
use rustc_hash::FxHashSet;

use super::draft::{Draft, RawRule, Rigour};
use super::lexeme::{Kind, Lexeme, chunks, name_length, shown, span_of};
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

pub(super) fn symbols_of<'a>(alternatives: &'a [Alternative<'_>]) -> impl Iterator<Item = &'a Lexeme> {
    alternatives.iter().flat_map(|alternative| &alternative.body)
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
    if !options.ignore.is_empty() {
        drop_ignored(&mut alternatives, &options.ignore, log);
    }
    let empty = empty::clear_words(&mut alternatives, splitter, &options.epsilon);
    let splitting = options.splitting.unwrap_or_else(|| guess_splitting(&alternatives, draft.rigour, splitter, log));
    for alternative in &mut alternatives {
        alternative.body = splitter.split(&alternative.body, splitting);
        empty::drop_beside_symbols(alternative, splitter, &options.epsilon, log);
        for symbol in &mut alternative.body {
            draft.declarations.aliases.get(&symbol.spelling).into_iter().for_each(|name| symbol.text.clone_from(name));
        }
    }
    set_bare_words_apart(&mut alternatives, splitter, log);
    (alternatives, empty)
}

/// Among quoted terminals, a quote that is left over on its line is no terminal.
fn refuse_unpaired_quotes(rules: &[RawRule], splitter: &Splitter, log: &mut Log) {
    let is_head = |word: &str| splitter.heads.contains(word) || splitter.heads.contains(word.trim_end_matches('\''));
    let may_hide_quote = |it: &Lexeme| it.is_word() && it.text.starts_with(char::is_lowercase) && !is_head(&it.text);
    for quote in ["\"", "'"] {
        let lines = rules.iter().flat_map(|rule| rule.body.chunk_by(|a, b| a.line == b.line));
        for line in lines.filter(|line| line.iter().any(|it| it.is_quoted() && it.spelling.starts_with(quote))) {
            let mut bare = line.iter().filter(|it| it.is(quote) || it.text.ends_with(quote) && may_hide_quote(it));
            if let (Some(only), None) = (bare.next(), bare.next()) {
                log.fail(only.span, Malformed::LoneQuote);
            }
        }
    }
}

/// In `<program> ::= program <block>`, the word without brackets is a terminal.
fn set_bare_words_apart(alternatives: &mut [Alternative<'_>], splitter: &Splitter, log: &mut Log) {
    let are_heads_angled = alternatives.iter().all(|it| it.head.spelling.starts_with('<'));
    let uses = alternatives.iter_mut().flat_map(|it| &mut it.body).filter(|it| splitter.heads.contains(&it.text));
    let (bare, others): (Vec<_>, Vec<_>) = uses.partition(|it| it.is_word());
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
        let is_keyword = |word| lexeme.is("%") && after.first().is_some_and(|it| !it.follows_blank && it.text == word);
        match after {
            [second, tail @ ..] if is_operator_with_bar(lexeme, second, tail, current.body.is_empty()) => {
                let operator = lexeme.joined(&after[..1], Kind::Mark);
                log.note_at(lexeme.line, Guess::BarOperator(operator.shown()));
                current.body.push(operator);
                rest = tail;
            }
            _ if lexeme.is_bar() => done.push(std::mem::replace(&mut current, empty(lexeme.span))),
            [_, message, tail @ ..] if is_keyword("error") && message.is_quoted() => {
                (current.error, rest) = (Some(message.text.clone()), tail);
            }
            [_, _, ..] if is_keyword("prec") => {
                let length = name_length(&after[1..]).unwrap_or(1);
                (current.ranked_as, rest) = (Some(Lexeme::from_chunk(&after[1..=length])), &after[1 + length..]);
            }
            [word, ..] if is_keyword("error") => log.fail(lexeme.span.cover(word.span), Malformed::NoErrorMessage),
            _ if lexeme.is_arrow() && lexeme.text == rule.arrow.text && !lexeme.is(":") => {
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
    if after.first().is_none_or(Lexeme::is_bar) && !(starts_alternative && is_apart) {
        return false;
    }
    let is_assignment = second.is("=") && is_apart && !after.is_empty();
    first.is_bar() && first.text == "|" && !second.follows_blank && (second.is_bar() || is_assignment)
}

/// Drops each run of lexemes with no blank in it that one of `patterns` matches.
fn drop_ignored(alternatives: &mut [Alternative<'_>], patterns: &[String], log: &mut Log) {
    let is_ignored = |chunk: &&[Lexeme]| patterns.iter().any(|it| matches(it, &Lexeme::from_chunk(chunk).spelling));
    log.note(Guess::Ignored(alternatives.iter().flat_map(|it| chunks(&it.body)).filter(is_ignored).count()));
    for Alternative { body, .. } in alternatives {
        *body = chunks(body).filter(|chunk| !is_ignored(chunk)).flatten().cloned().collect();
    }
}

/// In `pattern`, `*` stands for any text, but for none by itself: `#*` leaves the terminal `#`.
fn matches(pattern: &str, word: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*').filter(|_| pattern != "*") else { return pattern == word };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inside = word.strip_prefix(start).and_then(|it| it.strip_suffix(end)).filter(|it| !it.is_empty());
    let find_all = |inside| middle.split('*').try_fold(inside, |rest: &str, piece| Some(rest.split_once(piece)?.1));
    inside.and_then(find_all).is_some()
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
        let loses_underscore = |word| splitter.letters(word).iter().skip(1).any(|piece| piece.text == "_");
        if let Some(name) = symbols_of(alternatives).find(|it| it.is_word() && loses_underscore(it)) {
            log.note_at(name.line, Warning::SplitName(name.shown()));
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
    let words = || symbols_of(alternatives).filter(|it| it.is_word());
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
