//! What an answer is about. A label such as `FIRST(E)` says all of that. A heading, a row or a column says a part, and
//! the parts are put together in the same way in every layout.

use super::keywords::{Kind, split_word};
use super::words::Words;
use super::{Question, rules};
use crate::words::{is_among, plainly};
use crate::{Nonterminal, RuleId, Symbol, Terminal};

/// Words that say nothing in a label, as in `row E` and `primeros de E`.
const FILLERS: &str = "de del el la the of for para con with on en y and o or fila row columna columnas column columns regla rule conjunto set no terminal nonterminal simbolo symbol";

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Topic {
    pub kind: Option<Kind>,
    pub subject: Option<Subject>,
    /// Those of the LL(1) table.
    pub columns: Vec<Terminal>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Subject {
    Head(Nonterminal),
    Rule(RuleId),
    String(Vec<Symbol>),
}

impl Topic {
    /// All of `label` as one topic: `FIRST(E)`, `M[E, id]`, `(E, id)`, `FOLLOW`, `E`, `E -> T X` or `id`.
    pub fn read(words: &Words<'_>, label: &str) -> Option<Self> {
        let label = without_fillers(words, label);
        let (word, rest) = split_word(label);
        let with_keyword = || {
            // `P   { a }` is about the symbol `P`.
            (words.symbol(word).is_none() || rest.trim_start().starts_with(['(', '['])).then_some(())?;
            // The 1 of `FIRST1` is a length, and that of `PREDICT1` a rule.
            let is_predict = Kind::named_or_abbreviated(word) == Some(Kind::Predict) && !rest.contains('(');
            let rest = rest.trim_start_matches(|c| "₁_.?".contains(c) || c == '1' && !is_predict).trim_start();
            // `FIRST+` is the prediction set.
            if let Some(inside) = rest.strip_prefix(['+', '⁺']).filter(|_| Kind::named(word) == Some(Kind::First)) {
                return Self::about(words, Some(Kind::Predict), inside_brackets(inside.trim_start())?);
            }
            match inside_brackets(rest) {
                Some(inside) => Self::about(words, Some(Kind::named_or_abbreviated(word)?), inside),
                None if rest.is_empty() => Some(Self { kind: Some(Kind::named(word)?), ..Self::default() }),
                None if rest.contains([':', '{']) || rest.contains('=') && !rest.contains(['>', '→']) => None,
                None => Self::about(words, Some(Kind::named(word)?), without_fillers(words, rest)),
            }
        };
        let cell = || {
            Self::about(words, Some(Kind::Cell), inside_brackets(label).filter(|it| it.contains([',', '[']))?)
                .filter(Self::has_columns)
        };
        Self::about(words, None, label).or_else(with_keyword).or_else(cell)
    }

    /// Several that share an answer, as in `FIRST(E) = FIRST(T)`, or else one.
    pub fn read_list(words: &Words<'_>, label: &str) -> Option<Vec<Self>> {
        let (mut topics, mut rest) = (Vec::new(), label.trim());
        loop {
            if let Some(last) = Self::read(words, rest) {
                let is_alike = |it: &Self| it.is_shaped_as(&last);
                return topics.iter().all(is_alike).then(|| [topics, vec![last]].concat());
            }
            let ends_topic = |&(at, mark): &(usize, &str)| mark != " " || rest[..at].ends_with([')', ']']);
            let topic_before = |(at, _)| Some((Self::read(words, &rest[..at]).filter(|it| it.subject.is_some())?, at));
            let (topic, end) = rest.match_indices(['=', ',', ' ']).filter(ends_topic).find_map(topic_before)?;
            topics.push(topic);
            rest = rest[end..].trim_start().trim_start_matches(['=', ',']);
        }
    }

    fn about(words: &Words<'_>, kind: Option<Kind>, text: &str) -> Option<Self> {
        let text = Some(text.trim()).filter(|it| !it.is_empty())?;
        let topic = |subject, columns| Self { kind, subject, columns };
        let of = |subject| topic(Some(subject), Vec::new());
        // `X =` starts an answer about `X`, and is not its ε rule.
        let is_whole = |&rule: &RuleId| !words.grammar[rule].body.is_empty() || !rules::ends_with_arrow(text);
        let rule = || rules::one(words, None, text).filter(is_whole).map(Subject::Rule);
        let cell = || {
            let is_linked = |(_, rest): &(&str, &str)| {
                kind.is_some() || rest.starts_with("/ ") || without_fillers(words, rest) != rest.trim()
            };
            let spaced = text.split_once(' ').filter(is_linked).filter(|(row, _)| words.head(row).is_some());
            let (row, rest) =
                text.split_once("][").or(spaced.filter(|(_, rest)| !rest.starts_with(','))).or(text.split_once(','))?;
            Some(topic(Some(Subject::Head(words.head(row)?)), columns(words, rest)?))
        };
        let in_capitals =
            || words.head(&text.to_uppercase()).filter(|_| kind.is_some() && words.symbol(text).is_none());
        match (words.head(text).or_else(in_capitals), kind) {
            (Some(head), _) => Some(of(Subject::Head(head))),
            (None, Some(Kind::First)) => words.string(text).map(Subject::String).or_else(rule).map(of),
            (None, Some(Kind::Predict)) => rule().map(of),
            (None, Some(Kind::Cell)) => cell(),
            (None, Some(_)) => None,
            (None, None) => columns(words, text).map(|it| topic(None, it)).or_else(|| rule().map(of)).or_else(cell),
        }
    }

    pub fn is_rule_alone(&self) -> bool {
        self.kind.is_none() && matches!(self.subject, Some(Subject::Rule(_)))
    }

    pub fn has_columns(&self) -> bool {
        !self.columns.is_empty()
    }

    /// Whether the two say the same parts, and name the same kind.
    pub fn is_shaped_as(&self, other: &Self) -> bool {
        let parts = |it: &Self| (it.kind, it.subject.is_some(), it.has_columns());
        parts(self) == parts(other)
    }

    /// With the parts that it lacks taken from `outer`.
    pub fn within(&self, outer: &Self) -> Self {
        let is_cell = self.has_columns() && self.subject.is_some();
        Self {
            kind: self.kind.or(outer.kind.filter(|_| !is_cell)),
            subject: self.subject.clone().or_else(|| outer.subject.clone()),
            columns: if self.has_columns() { &self.columns } else { &outer.columns }.clone(),
        }
    }

    /// None if a part is missing, or if the parts do not fit together.
    pub fn questions(&self, words: &Words<'_>) -> Vec<Question> {
        let Some(subject) = &self.subject else { return Vec::new() };
        match (self.kind, subject) {
            (None | Some(Kind::Cell), &Subject::Head(head)) => {
                self.columns.iter().map(|&column| Question::Cell(head, column)).collect()
            }
            _ if self.has_columns() => Vec::new(),
            (Some(Kind::Nullable), &Subject::Head(head)) => vec![Question::Nullable(head)],
            (Some(Kind::First), &Subject::Head(head)) => vec![Question::First(vec![head.into()])],
            (Some(Kind::First), &Subject::Rule(rule)) => vec![Question::First(words.grammar[rule].body.clone())],
            (Some(Kind::First), Subject::String(symbols)) => vec![Question::First(symbols.clone())],
            (Some(Kind::Follow), &Subject::Head(head)) => vec![Question::Follow(head)],
            (None | Some(Kind::Predict | Kind::Cell), &Subject::Rule(rule)) => vec![Question::Predict(rule)],
            _ => Vec::new(),
        }
    }
}

/// The kinds that a heading or a sentence names. Those in capitals count first, since `siguientes` is a usual word too.
pub(super) fn kinds_named(words: &Words<'_>, text: &str) -> Vec<Kind> {
    let names = text.split(|c: char| !c.is_alphabetic()).filter(|word| words.symbol(word).is_none());
    let mut named: Vec<(bool, Kind)> =
        names.filter_map(|word| Some((word.contains(char::is_lowercase), Kind::named(word)?))).collect();
    if named.iter().any(|&(is_lowercase, _)| !is_lowercase) {
        named.retain(|&(is_lowercase, _)| !is_lowercase);
    }
    let mut kinds: Vec<Kind> = named.into_iter().map(|(_, kind)| kind).collect();
    kinds.dedup();
    kinds
}

fn inside_brackets(text: &str) -> Option<&str> {
    text.strip_prefix(['(', '[', '{'])?.strip_suffix([')', ']', '}'])
}

fn is_filler(words: &Words<'_>, word: &str) -> bool {
    is_among(FILLERS, &plainly(word)) && words.symbol(word).is_none()
}

fn without_fillers<'t>(words: &Words<'_>, text: &'t str) -> &'t str {
    let mut rest = text.trim();
    while let Some((_, after)) = rest.split_once(' ').filter(|(word, _)| is_filler(words, word)) {
        rest = after.trim_start();
    }
    rest
}

/// `id`, or a list such as `(, id` or `( or id`.
fn columns(words: &Words<'_>, text: &str) -> Option<Vec<Terminal>> {
    let text = without_fillers(words, text);
    if let Some(only) = words.terminal(text).or_else(|| words.terminal(text.strip_prefix("/ ")?)) {
        return Some(vec![only]);
    }
    let list = text.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(text);
    let items = list.split([',', ' ', '/']).filter(|item| !item.is_empty() && !is_filler(words, item));
    items.map(|item| words.terminal(item)).collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())
}
