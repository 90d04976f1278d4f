//! EBNF, after ISO, Wirth or the W3C, or as people make it up.

use minic_messages::{Guess, Warning};

use super::ebnf_style::{self, Quoting};
use super::operators::{self, Groups};
use crate::read::brackets::{self, OPENERS};
use crate::read::comments::without_comments;
use crate::read::draft::{Draft, RawRule, Rigour};
use crate::read::scan::{Alphabet, Kind, Lexeme, shown};
use crate::read::{Log, ReadOptions, classes, lines};

/// The most lexemes in `? any character ?`.
const MAX_ENCLOSED: usize = 64;

pub(super) fn is_it(text: &str, options: &ReadOptions) -> bool {
    let mut log = Log::default();
    text.contains(['(', '[', '{', '*', '+', '?', ',', '.', '-'])
        && ebnf_style::is_settled(&rules(text, options, &mut log).rules)
}

/// The rules with their operators, and each class or special sequence as one terminal.
fn rules(text: &str, options: &ReadOptions, log: &mut Log) -> Draft {
    let text = without_comments(&without_comments(text, ["/*", "*/"], log), ["(*", "*)"], log);
    let (mut draft, _) = lines::read(&text, Alphabet::Ebnf, options, log);
    let quoting = Quoting::of(&draft.rules);
    for RawRule { arrow, body, .. } in &mut draft.rules {
        if arrow.is(":") && quoting > Quoting::Nothing {
            drop_aliases(body);
        }
        if quoting > Quoting::Nothing {
            merge_special_sequences(body);
        }
        drop_colons_of_operators(body);
        classes::merge(body, true);
    }
    Draft { rigour: Rigour::Words, ..draft }
}

pub(super) fn read(text: &str, options: &ReadOptions, log: &mut Log) -> Draft {
    let mut draft = rules(text, options, log);
    let (is_named, quoting) = (options.notation.is_some(), Quoting::of(&draft.rules));
    if !is_named && quoting < Quoting::Marks {
        ebnf_style::keep_bare_terminals(&mut draft.rules, quoting);
        for [closer, mark] in draft.rules.iter().flat_map(|rule| rule.body.array_windows()) {
            let touches = closer.kind == Kind::Mark && closer.is_any(brackets::CLOSERS) && !mark.follows_blank;
            if touches && mark.kind == Kind::Literal && mark.text.starts_with(['*', '+', '?']) {
                log.note_at(mark.line, Warning::MaybeEbnf(mark.shown()));
            }
        }
    }
    match quoting {
        _ if is_named => {}
        Quoting::Nothing => log.note(Warning::InformalEbnf),
        _ => log.note(Guess::Ebnf),
    }
    let has_commas = ebnf_style::has_separating_commas(&draft.rules);
    let has_phrases = draft.rules.iter().any(|rule| rule.arrow.is("=") && rule.head.text.contains(' '));
    for rule in &mut draft.rules {
        if has_phrases {
            let runs = rule.body.chunk_by(|a, b| a.kind == Kind::Word && b.kind == Kind::Word);
            rule.body = runs.map(|run| if run.len() > 1 { Lexeme::phrase(run) } else { run[0].clone() }).collect();
        }
        if quoting == Quoting::Marks || has_commas {
            drop_exceptions(&mut rule.body, log);
        }
        if is_named && quoting < Quoting::Marks {
            note_doubtful_operators(&rule.body, log);
        }
        let drops_commas = has_commas || is_named && rule.arrow.is("=");
        rule.body.retain(|it| !(drops_commas && it.is(",")));
    }
    operators::expand(&mut draft, if is_named { Groups::Always } else { Groups::WhereNeeded }, log);
    draft
}

/// Makes one terminal of `? any character ?`.
fn merge_special_sequences(body: &mut Vec<Lexeme>) {
    let written = std::mem::take(body);
    let mut rest = written.as_slice();
    while let Some(first) = rest.first() {
        let has_no_operand =
            body.last().is_none_or(|last| last.kind == Kind::Bar || last.is_any(OPENERS) || last.is(","));
        let mut inside = rest[1..].iter().take(MAX_ENCLOSED).take_while(|it| it.kind != Kind::Bar);
        let end = (first.is("?") && has_no_operand).then(|| inside.position(|it| it.is("?"))).flatten();
        let length = end.filter(|&end| end > 0).map_or(1, |end| end + 2);
        let enclosed = || first.respelt(Kind::Quoted, shown(&rest[..length]).bare());
        body.push(if length > 1 { enclosed() } else { first.clone() });
        rest = &rest[length..];
    }
}

/// nearley writes `x:*` for `x*`.
fn drop_colons_of_operators(body: &mut Vec<Lexeme>) {
    let is_operator = |it: &Lexeme| it.is_any(brackets::POSTFIX) && !it.follows_blank;
    let mut precedes_operator = body.iter().skip(1).map(is_operator).collect::<Vec<_>>().into_iter();
    body.retain(|it| !(precedes_operator.next() == Some(true) && it.is(":") && !it.follows_blank));
}

/// Lark names an alternative with `-> name` at its end.
fn drop_aliases(body: &mut Vec<Lexeme>) {
    let written = std::mem::take(body);
    for alternative in written.split_inclusive(|it| it.kind == Kind::Bar) {
        let (symbols, bar) = alternative.split_at(alternative.iter().take_while(|it| it.kind != Kind::Bar).count());
        let is_named = matches!(symbols, [.., arrow, name] if arrow.is("->") && name.kind == Kind::Word);
        body.extend_from_slice(&symbols[..symbols.len() - 2 * usize::from(is_named)]);
        body.extend_from_slice(bar);
    }
}

/// No context-free rule can say `letter - "x"`.
fn drop_exceptions(body: &mut Vec<Lexeme>, log: &mut Log) {
    let mut closers = vec![None; body.len()];
    brackets::pairs(body).into_iter().flatten().for_each(|pair| closers[pair.open] = Some(pair.close));
    let (written, mut at) = (std::mem::take(body), 0);
    while let Some(lexeme) = written.get(at) {
        let is_operand = |it: &Lexeme| it.kind != Kind::Bar && !it.is_any(OPENERS) && !it.is(",");
        let has_operands = body.last().is_some_and(is_operand)
            && written.get(at + 1).is_some_and(|it| {
                it.follows_blank && it.kind != Kind::Bar && (!it.is_punctuation() || it.is_any(OPENERS))
            });
        if lexeme.is("-") && lexeme.follows_blank && has_operands {
            let end = closers[at + 1].unwrap_or(at + 1);
            log.note_at(lexeme.line, Guess::Exception(shown(&written[at..=end])));
            at = end;
        } else {
            body.push(lexeme.clone());
        }
        at += 1;
    }
}

fn note_doubtful_operators(body: &[Lexeme], log: &mut Log) {
    for pair in brackets::pairs(body).iter().flatten().filter(|pair| pair.is_idle(body) && body[pair.open].is("(")) {
        log.note_at(body[pair.open].line, Warning::UselessGroup(shown(&body[pair.open..=pair.close])));
    }
    for [before, mark, after] in body.array_windows() {
        let is_between =
            before.kind != Kind::Bar && !before.is_any(OPENERS) && after.follows_blank && after.kind != Kind::Bar;
        if mark.is_any(brackets::POSTFIX) && mark.follows_blank && is_between {
            log.note_at(mark.line, Guess::Operator(mark.shown()));
        }
    }
}
