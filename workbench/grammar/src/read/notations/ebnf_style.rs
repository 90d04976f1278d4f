//! Weighs what a file's brackets and quotes say: whether it is EBNF, and which of its bare marks are terminals.

use crate::read::brackets::{self, CLOSERS, OPENERS, POSTFIX, Pair, is_postfix};
use crate::read::classes::is_class;
use crate::read::draft::{RawRule, lexemes};
use crate::read::lexeme::{Kind, Lexeme};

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
        let lacks_comma = |rule: &RawRule| rule.body.array_windows().any(|[a, b]| a.is_word() && b.is_word());
        let is_iso = rules.iter().any(has_iso_option) && !rules.iter().any(lacks_comma);
        if is_iso { Self::Marks } else { lexemes(rules).map(of_one).max().unwrap_or(Self::Nothing) }
    }
}

/// Whether commas part the symbols, as in ISO's EBNF.
pub(super) fn has_separating_commas(rules: &[RawRule]) -> bool {
    let is_iso = rules.iter().any(|rule| rule.arrow.is("=")) && Quoting::of(rules) > Quoting::Nothing;
    lexemes(rules).any(|it| it.is(",")) && (is_iso || lexemes(rules).any(|it| it.is_quoted() && it.text == ","))
}

/// Whether the file makes sense as EBNF, and none as plain rules.
pub(super) fn is_settled(rules: &[RawRule], quoting: Quoting) -> bool {
    let Some(pairs) = rules.iter().map(|rule| brackets::pairs(&rule.body)).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let any_pair = |test: &dyn Fn(&RawRule, &Pair) -> bool| {
        rules.iter().zip(&pairs).any(|(rule, pairs)| pairs.iter().any(|pair| test(rule, pair)))
    };
    let repeated = || {
        rules.iter().flat_map(|it| (1..it.body.len()).filter(|&at| repeats_another(it, at)).map(|at| &it.body[at - 1]))
    };
    let are_apart = |[a, b]: &[Lexeme; 2]| b.follows_blank && !a.is_bar() && !b.is_bar();
    let is_spaced = rules.iter().any(|rule| rule.body.array_windows().any(are_apart));
    // Braces with a `;` or a `$` in them are a yacc action.
    let is_action = |it: &[Lexeme]| it[0].is("{") && it.iter().take(256).any(|it| it.is_any(&[";", "$", "="]));
    let has_colon = rules.iter().any(|rule| rule.arrow.is(":"));
    let has_actions = has_colon && any_pair(&|rule, pair| is_action(&rule.body[pair.open..pair.close]));
    let has_options = any_pair(&|rule, pair| !rule.body[pair.open].is("(") && !pair.is_idle(&rule.body));
    let has_idle_pair = any_pair(&|rule, pair| pair.is_idle(&rule.body));
    let has_groups = any_pair(&|_, pair| pair.groups()) || repeated().next().is_some();
    let has_classes = lexemes(rules).any(is_class);
    let is_notation =
        |it: &&Lexeme| [OPENERS, CLOSERS, POSTFIX, &[",", ".", "…", "-"]].iter().any(|marks| it.is_any(marks));
    let bare = lexemes(rules).filter(|it| it.is_punctuation()).filter(|it| !is_notation(it)).count();
    let quoted = lexemes(rules).filter(|it| it.is_quoted()).count();
    let quotes_brackets = lexemes(rules).any(|it| it.is_quoted() && OPENERS.contains(&it.text.as_str()));
    let is_iso = has_separating_commas(rules) && rules.iter().any(|rule| rule.arrow.is("="));
    !has_actions
        && match quoting {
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
                is_spaced && (any_pair(&is_repeated_group) || repeated().filter(|it| is_head(it)).count() > 1)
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
    let pairs =
        rules.iter().flat_map(|it| brackets::pairs(&it.body).into_iter().flatten().map(|pair| (&it.body, pair)));
    let shown: Vec<_> =
        pairs.filter(|(body, pair)| shows_operator(body, pair)).map(|(body, it)| &body[it.open]).collect();
    let is_operator_kind = |opener: &&str| quoting == Quoting::Words || shown.iter().any(|it| it.is(opener));
    let operator_kinds: Vec<&str> = ["[", "{"].into_iter().filter(is_operator_kind).collect();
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
