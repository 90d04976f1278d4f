//! EBNF, after ISO, Wirth or the W3C, or as people make it up.

use minic_messages::{Guess, Warning};

use super::ebnf_style::{self, Quoting};
use super::operators::{self, Groups};
use crate::read::brackets::{self, CLOSERS, OPENERS, POSTFIX};
use crate::read::comments::without_comments;
use crate::read::draft::{Draft, RawRule, Rigour, lexemes};
use crate::read::lexeme::{Kind, Lexeme, rewritten, shown};
use crate::read::scan::Alphabet;
use crate::read::{Log, ReadOptions, classes, lines};

/// The most lexemes in `? any character ?`.
const MAX_ENCLOSED: usize = 64;

pub(super) fn is_it(text: &str, options: &ReadOptions) -> bool {
    text.contains(['(', '[', '{', '*', '+', '?', ',', '.', '-']) && {
        let (draft, quoting) = rules(text, options, &mut Log::default());
        ebnf_style::is_settled(&draft.rules, quoting)
    }
}

/// The rules with their operators, and each class or special sequence as one terminal. The quotes of
/// `"a" .. "z"` count too.
fn rules(text: &str, options: &ReadOptions, log: &mut Log) -> (Draft, Quoting) {
    let text = without_comments(&without_comments(text, ["/*", "*/"], log), ["(*", "*)"], log);
    let (mut draft, _) = lines::read(&text, Alphabet::Ebnf, options, log);
    let quoting = Quoting::of(&draft.rules);
    for RawRule { arrow, body, .. } in &mut draft.rules {
        let is_quoted = quoting > Quoting::Nothing;
        *body = rewritten(body, |kept, rest| match rest {
            // Lark names an alternative with `-> name` at its end.
            [mark, name, after @ ..] if is_quoted && arrow.is(":") && mark.is("->") && name.is_word() => {
                after.first().is_none_or(Lexeme::is_bar).then_some((2, None))
            }
            // nearley writes `x:*` for `x*`.
            [colon, mark, ..] if colon.is(":") && mark.is_any(POSTFIX) => {
                (!colon.follows_blank && !mark.follows_blank).then_some((1, None))
            }
            _ => special_sequence(kept, rest).filter(|_| is_quoted),
        });
        classes::merge(body, true);
    }
    let quoting = quoting.max(Quoting::of(&draft.rules));
    (Draft { rigour: Rigour::Words, ..draft }, quoting)
}

pub(super) fn read(text: &str, options: &ReadOptions, log: &mut Log) -> Draft {
    let ((mut draft, quoting), is_named) = (rules(text, options, log), options.notation.is_some());
    if !is_named && quoting < Quoting::Marks {
        ebnf_style::keep_bare_terminals(&mut draft.rules, quoting);
        for [closer, mark] in draft.rules.iter().flat_map(|rule| rule.body.array_windows()) {
            let touches = closer.kind == Kind::Mark && closer.is_any(CLOSERS) && !mark.follows_blank;
            if touches && mark.kind == Kind::Literal && mark.text.starts_with(['*', '+', '?']) {
                log.note_at(mark.line, Warning::MaybeEbnf(mark.shown()));
            }
        }
    }
    let is_bare_terminal = |it: &Lexeme| {
        it.kind == Kind::Literal || it.kind == Kind::Mark && !it.is_any(&[OPENERS, CLOSERS, POSTFIX].concat())
    };
    match quoting {
        _ if is_named => {}
        Quoting::Nothing if lexemes(&draft.rules).any(is_bare_terminal) => log.note(Warning::InformalEbnf),
        _ => log.note(Guess::Ebnf),
    }
    let has_commas = ebnf_style::has_separating_commas(&draft.rules);
    let has_phrases = draft.rules.iter().any(|rule| rule.arrow.is("=") && rule.head.text.contains(' '));
    for rule in &mut draft.rules {
        if has_phrases {
            let runs = rule.body.chunk_by(|a, b| a.is_word() && b.is_word());
            rule.body = runs.map(|run| if run.len() > 1 { Lexeme::phrase(run) } else { run[0].clone() }).collect();
        }
        if quoting == Quoting::Marks || has_commas {
            rule.body = without_exceptions(&rule.body, log);
        }
        if is_named && quoting < Quoting::Marks {
            note_doubtful_operators(&rule.body, log);
        }
        // These belong to regular expressions.
        for mark in rule.body.iter().filter(|it| quoting == Quoting::Marks && it.is_any(&["\\", "^", "~"])) {
            log.note_at(mark.line, Warning::OddTerminal(mark.shown()));
        }
        let drops_commas = has_commas || is_named && rule.arrow.is("=");
        rule.body.retain(|it| !(drops_commas && it.is(",")));
    }
    operators::expand(&mut draft, if is_named { Groups::Always } else { Groups::WhereNeeded }, log);
    draft
}

fn ends_with_operand(symbols: &[Lexeme]) -> bool {
    symbols.last().is_some_and(|it| !it.is_bar() && !it.is_any(OPENERS) && !it.is(","))
}

/// One terminal for `? any character ?`.
fn special_sequence(kept: &[Lexeme], rest: &[Lexeme]) -> Option<(usize, Option<Lexeme>)> {
    let first = rest.first().filter(|it| it.is("?") && !ends_with_operand(kept))?;
    let mut inside = rest[1..].iter().take(MAX_ENCLOSED).take_while(|it| !it.is_bar());
    let length = 2 + inside.position(|it| it.is("?")).filter(|&end| end > 0)?;
    Some((length, Some(first.respelt(Kind::Quoted, shown(&rest[..length]).bare()))))
}

/// No context-free rule can say `letter - "x"`.
fn without_exceptions(body: &[Lexeme], log: &mut Log) -> Vec<Lexeme> {
    let mut lengths = vec![1; body.len()];
    brackets::pairs(body).into_iter().flatten().for_each(|pair| lengths[pair.open] = pair.close - pair.open + 1);
    rewritten(body, |kept, rest| {
        let [minus, next, ..] = rest else { return None };
        let is_operand = next.follows_blank && !next.is_bar() && (!next.is_punctuation() || next.is_any(OPENERS));
        (minus.is("-") && minus.follows_blank && is_operand && ends_with_operand(kept)).then(|| {
            let length = 1 + lengths[body.len() - rest.len() + 1];
            log.note_at(minus.line, Guess::Exception(shown(&rest[..length])));
            (length, None)
        })
    })
}

fn note_doubtful_operators(body: &[Lexeme], log: &mut Log) {
    for pair in brackets::pairs(body).iter().flatten().filter(|pair| pair.is_idle(body) && body[pair.open].is("(")) {
        log.note_at(body[pair.open].line, Warning::UselessGroup(shown(&body[pair.open..=pair.close])));
    }
    for [before, mark, after] in body.array_windows() {
        let is_between = !before.is_bar() && !before.is_any(OPENERS) && after.follows_blank && !after.is_bar();
        if mark.is_any(POSTFIX) && mark.follows_blank && is_between {
            log.note_at(mark.line, Guess::Operator(mark.shown()));
        }
    }
}
