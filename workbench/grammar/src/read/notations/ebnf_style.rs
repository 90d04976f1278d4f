//! Weighs what a file's brackets and quotes say: whether it is EBNF, and which of its bare marks are terminals.

use crate::read::brackets::{self, CLOSERS, OPENERS, POSTFIX, Pair, is_postfix};
use crate::read::classes::is_class;
use crate::read::draft::RawRule;
use crate::read::scan::{Kind, Lexeme};

/// How much a file quotes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Quoting {
    Nothing,
    Words,
    /// So a bare mark is an operator.
    Marks,
}

impl Quoting {
    pub fn of(rules: &[RawRule]) -> Self {
        let of_one = |it: &Lexeme| match it.kind {
            _ if it.is_quoted_mark() => Self::Marks,
            Kind::Quoted if it.text.contains(char::is_alphanumeric) && !is_class(it) => Self::Words,
            _ => Self::Nothing,
        };
        // `call = NAME, [ ARG ] ;` is ISO's EBNF, in which a bare mark is an operator too.
        let has_iso_option = |rule: &RawRule| {
            rule.arrow.is("=") && rule.body.array_windows().any(|[a, b]| a.is(",") && b.is_any(&["[", "{"]))
        };
        let lacks_comma =
            |rule: &RawRule| rule.body.array_windows().any(|[a, b]| a.kind == Kind::Word && b.kind == Kind::Word);
        let is_iso = rules.iter().any(has_iso_option) && !rules.iter().any(lacks_comma);
        if is_iso { Self::Marks } else { lexemes(rules).map(of_one).max().unwrap_or(Self::Nothing) }
    }
}

fn lexemes(rules: &[RawRule]) -> impl Iterator<Item = &Lexeme> {
    rules.iter().flat_map(|rule| &rule.body)
}

/// Whether commas part the symbols, as in ISO's EBNF.
pub(super) fn has_separating_commas(rules: &[RawRule]) -> bool {
    let is_iso = rules.iter().any(|rule| rule.arrow.is("=")) && Quoting::of(rules) > Quoting::Nothing;
    lexemes(rules).any(|it| it.is(","))
        && (is_iso || lexemes(rules).any(|it| it.kind == Kind::Quoted && it.text == ","))
}

/// Whether the file makes sense as EBNF, and none as plain rules.
pub(super) fn is_settled(rules: &[RawRule]) -> bool {
    let Some(pairs) = rules.iter().map(|rule| brackets::pairs(&rule.body)).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let any_pair = |test: &dyn Fn(&RawRule, &Pair) -> bool| {
        rules.iter().zip(&pairs).any(|(rule, pairs)| pairs.iter().any(|pair| test(rule, pair)))
    };
    let postfixes = |test: &dyn Fn(&Lexeme, &Lexeme) -> bool| {
        let count = |rule: &RawRule| {
            (1..rule.body.len())
                .filter(|&at| repeats_another(rule, at) && test(&rule.body[at - 1], &rule.body[at]))
                .count()
        };
        rules.iter().map(count).sum::<usize>()
    };
    let is_spaced = rules
        .iter()
        .any(|rule| rule.body.windows(2).any(|it| it[1].follows_blank && it.iter().all(|it| it.kind != Kind::Bar)));
    // Braces with a `;` or a `$` in them are a yacc action.
    let has_actions = rules.iter().any(|rule| rule.arrow.is(":"))
        && any_pair(&|rule, pair| {
            rule.body[pair.open].is("{")
                && rule.body[pair.open..pair.close].iter().take(256).any(|it| it.is_any(&[";", "$", "="]))
        });
    let has_options = any_pair(&|rule, pair| !rule.body[pair.open].is("(") && !pair.is_idle(&rule.body));
    let has_idle_pair = any_pair(&|rule, pair| pair.is_idle(&rule.body));
    let has_groups = any_pair(&|_, pair| pair.groups()) || postfixes(&|_, _| true) > 0;
    let has_classes = lexemes(rules).any(is_class);
    let is_notation =
        |it: &&Lexeme| [OPENERS, CLOSERS, POSTFIX, &[",", ".", "…", "-"]].iter().any(|marks| it.is_any(marks));
    let bare = lexemes(rules).filter(|it| it.is_punctuation()).filter(|it| !is_notation(it)).count();
    let quoted = lexemes(rules).filter(|it| it.kind == Kind::Quoted).count();
    let quotes_brackets = lexemes(rules).any(|it| it.kind == Kind::Quoted && OPENERS.contains(&it.text.as_str()));
    let is_iso = has_separating_commas(rules) && rules.iter().any(|rule| rule.arrow.is("="));
    !has_actions
        && match Quoting::of(rules) {
            _ if is_iso => true,
            Quoting::Marks if has_groups || has_classes => bare <= quoted,
            Quoting::Marks => has_options && 4 * bare <= quoted && (quotes_brackets || !has_idle_pair),
            Quoting::Words if bare == 0 => has_groups || has_classes || has_options && !has_idle_pair,
            _ => {
                let is_head = |it: &Lexeme| {
                    it.kind == Kind::Angled
                        || it.text.len() > 1 && rules.iter().take(256).any(|rule| rule.head.text == it.text)
                };
                let is_repeated_group = |rule: &RawRule, pair: &Pair| {
                    pair.has_postfix
                        && repeats_another(rule, pair.close + 1)
                        && (pair.close > pair.open + 2 || rule.body[pair.open].is("{"))
                };
                is_spaced && (any_pair(&is_repeated_group) || postfixes(&|operand, _| is_head(operand)) > 1)
            }
        }
}

/// In `R -> R*` and `R -> (R)*`, the star is a terminal.
fn repeats_another(rule: &RawRule, at: usize) -> bool {
    let body = &rule.body;
    is_postfix(body, at)
        && body[..at].iter().rev().take(3).find(|it| !it.is_any(CLOSERS)).is_none_or(|it| {
            it.text != rule.head.text
                || body[at - 1].is_any(CLOSERS) && !body[..at].iter().rev().nth(2).is_some_and(|it| it.is("("))
        })
}

/// In a file that does not quote its marks, makes terminals of those that nothing shows to be operators.
pub(super) fn keep_bare_terminals(rules: &mut [RawRule], quoting: Quoting) {
    let shows_operator =
        |body: &[Lexeme], pair: &Pair| pair.groups() || body[pair.open + 1].is_any(&[",", "+", "-", "*", "/", ";"]);
    let is_operator_kind = |opener: &str| {
        let is_shown = |rule: &RawRule| {
            brackets::pairs(&rule.body)
                .iter()
                .flatten()
                .any(|it| rule.body[it.open].is(opener) && shows_operator(&rule.body, it))
        };
        quoting == Quoting::Words || rules.iter().any(is_shown)
    };
    let operator_kinds: Vec<&str> = ["[", "{"].into_iter().filter(|opener| is_operator_kind(opener)).collect();
    for rule in rules {
        let mut literals: Vec<usize> =
            (0..rule.body.len()).filter(|&at| rule.body[at].is_any(POSTFIX) && !repeats_another(rule, at)).collect();
        for pair in brackets::pairs(&rule.body).unwrap_or_default() {
            if pair.is_idle(&rule.body) || !pair.groups() && !rule.body[pair.open].is_any(&operator_kinds) {
                literals.extend([pair.open, pair.close]);
            }
        }
        literals.into_iter().for_each(|at| rule.body[at].kind = Kind::Literal);
    }
}
