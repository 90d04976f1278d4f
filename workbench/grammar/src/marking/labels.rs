//! Finds the answers in a line of text. Each is a label, a sign and what is given, as in `FIRST(E) = { (, id }`.

use super::keywords::{Kind, split_word, starts_with_keyword};
use super::rules;
use super::topic::{Subject, Topic};
use super::words::Words;

/// What may stand between a label and its answer, the longest first. A `{` is a part of the answer.
const SIGNS: &[&str] = &[
    "== ",
    ":=",
    "=>",
    "-->",
    "->",
    "=",
    ":",
    "→",
    "⇒",
    "\t",
    "{",
    " is ",
    " are ",
    " es ",
    " son ",
    " use ",
    " usar ",
    " rule ",
    " regla ",
    " - ",
    " contains ",
    " contiene ",
    " | ",
];
const MAX_LABEL_BYTES: usize = 160;
const MAX_LABEL_WORDS: usize = 4;
/// The most places in a line at which a label is looked for.
const MAX_STARTS: usize = 256;

/// A label, and what follows it up to the next one.
pub(super) struct Labelled<'t> {
    /// Each with the parts that the heading or the start of the line gives it.
    pub topics: Vec<Topic>,
    pub given: &'t str,
    /// Whether the label itself says what is asked for.
    pub names_kind: bool,
    /// Whether it stands in a sentence, as in `because FIRST(T) = { id }`.
    pub follows_prose: bool,
}

struct Label {
    topics: Vec<Topic>,
    sign: &'static str,
    /// With its sign.
    length: usize,
}

pub(super) fn find<'t>(words: &Words<'_>, line: &'t str, heading: &Topic) -> Vec<Labelled<'t>> {
    if let Some(answer) = cells_after_rule(words, line).or_else(|| set_after_rule(words, line, heading)) {
        return vec![answer];
    }
    let (mut found, mut outer) = (Vec::<Labelled<'t>>::new(), heading.clone());
    // The last label, and where it ends.
    let (mut last, mut taken): (Option<Label>, usize) = (None, 0);
    for start in starts(line) {
        let (Some(before), text) = (line.get(taken..start), &line[start..]) else { continue };
        let stands_first = last.is_none() && is_numbering(before);
        if !stands_first && !starts_with_keyword(text) && !text.starts_with(['(', '[']) && !ends_answer(before) {
            continue;
        }
        let Some(label) = Label::read(words, text) else { continue };
        let own = &label.topics[0];
        let names_kind = own.kind.is_some();
        if label.sign.is_empty() && !stands_first || rules::are_copied(words, text) {
            continue;
        }
        if stands_first && label.is_heading_of_line(words, text, heading) {
            (outer, taken) = (own.within(heading), start + label.length);
            continue;
        }
        let topics: Vec<Topic> = label.topics.iter().map(|topic| topic.within(&outer)).collect();
        let is_like_last = last.as_ref().is_some_and(|it| it.sign == label.sign && it.topics[0].is_shaped_as(own));
        let may_start = match &last {
            _ if stands_first => true,
            _ if is_operand(before, own) => false,
            Some(_) if before.trim().is_empty() => names_kind && before.len() > 1,
            _ => names_kind || is_like_last && ends_answer(before),
        };
        let is_of_rule = !names_kind && matches!(own.subject, Some(Subject::Rule(_)));
        let has_answer = !is_of_rule || line[start + label.length..].trim_start().starts_with('{');
        if !may_start || !has_answer || topics[0].questions(words).is_empty() {
            continue;
        }
        found.last_mut().into_iter().for_each(|previous| previous.given = before.trim());
        let follows_prose = before
            .split_whitespace()
            .next_back()
            .is_some_and(|word| words.first_prose(word) == Some(0) && word.ends_with(char::is_alphabetic));
        taken = start + label.length;
        found.push(Labelled { topics, given: line[taken..].trim(), names_kind, follows_prose });
        last = Some(label);
    }
    found
}

/// `A -> a A  goes in M[A, a] and M[A, b]`
fn cells_after_rule<'t>(words: &Words<'_>, line: &'t str) -> Option<Labelled<'t>> {
    let start =
        starts(line).find(|&at| starts_with_keyword(&line[at..])).filter(|_| line.len() < 2 * MAX_LABEL_BYTES)?;
    let given = line[..start].trim_end().trim_end_matches([':', '=', '⇒', '>']).trim_end();
    let topics = Topic::read_list(words, line[start..].trim_end_matches('.')).filter(|it| it[0].has_columns())?;
    let is_number = given.starts_with(char::is_alphabetic) && rules::one(words, None, given).is_some();
    (is_number || rules::starts_as_rule(words, given)).then_some(Labelled {
        topics,
        given,
        names_kind: true,
        follows_prose: false,
    })
}

/// A rule, its number or both, and then its set: `2) A -> a A   PRED = { a }`, or under a heading `2: a`.
fn set_after_rule<'t>(words: &Words<'_>, line: &'t str, heading: &Topic) -> Option<Labelled<'t>> {
    let line = line.trim_start_matches(['*', '-', '•', ' ']);
    let answer_at = |(end, _): (usize, &str)| {
        let (label, rest) = line.split_at(end);
        let rule_of = |label: &str| Topic::read(words, label).filter(Topic::is_rule_alone);
        let own = rule_of(label).or_else(|| rule_of(label.strip_suffix([',', '.'])?))?;
        let after_label = without_sign(words, rest);
        let is_apart = rest.starts_with("  ") || rest.starts_with('\t') || after_label != rest.trim_start();
        let (word, after_word) = split_word(after_label);
        let (kind, after_word) = match (Kind::named_or_abbreviated(word), after_word.strip_prefix('+')) {
            (Some(Kind::First), Some(after_plus)) => (Some(Kind::Predict), after_plus),
            (kind, _) => (kind.filter(|_| words.symbol(word).is_none()), after_word),
        };
        let given = if kind.is_some() { without_sign(words, after_word) } else { after_label };
        let is_set = match kind {
            Some(kind) => {
                let follows_sign = given != after_word.trim_start() && !given.starts_with('-');
                kind == Kind::Predict && (follows_sign || given.starts_with('{'))
            }
            None => {
                let is_in_braces = given.starts_with('{') && words.symbol("{").is_none();
                heading.kind == Some(Kind::Predict)
                    && (is_apart || is_in_braces)
                    && !rules::starts_as_rule(words, given)
            }
        };
        let topics = vec![Topic { kind: Some(Kind::Predict), ..own }];
        let answer = Labelled { topics, given, names_kind: kind.is_some(), follows_prose: false };
        (is_set && !given.is_empty() && !given.starts_with('|')).then_some(answer)
    };
    let reach = &line[..line.floor_char_boundary(MAX_LABEL_BYTES)];
    let mut ends = reach.rmatch_indices([' ', '\t', ':', '=']).filter(|&(end, _)| !line[..end].ends_with([' ', '\t']));
    ends.find_map(answer_at).filter(|_| !rules::are_copied(words, line))
}

/// Without the `:`, `==>` or the like that leads to an answer.
fn without_sign<'t>(words: &Words<'_>, text: &'t str) -> &'t str {
    let text = text.trim_start();
    let (sign, rest) = text.split_at(text.find(|c| !"=>:→⇒-".contains(c)).unwrap_or(text.len()));
    let is_member = !["=", ":"].contains(&sign) && words.symbol(sign).is_some() || rest.trim().is_empty();
    if is_member { text.strip_prefix([':', '=']).filter(|it| !it.is_empty()).unwrap_or(text) } else { rest }
        .trim_start()
}

impl Label {
    /// The longest label that `text` starts with. With no sign after it, it must be a whole question.
    fn read(words: &Words<'_>, text: &str) -> Option<Self> {
        let before_sign = |at: usize| {
            let sign = SIGNS.iter().find(|sign| text[at..].starts_with(*sign))?;
            (![" - ", " | "].contains(sign) || words.symbol(sign.trim()).is_none()).then_some(())?;
            let length = at + if *sign == "{" { 0 } else { sign.len() };
            Some(Self { topics: Topic::read_list(words, &text[..at])?, sign, length })
        };
        // Blanks alone may do, as in `E   (, id` and `[E, id] E -> T X`, but not in a formula.
        let before_blanks = |(at, _): (usize, &str)| {
            let (topics, rest) = (Topic::read_list(words, &text[..at])?, text[at..].trim_start());
            let is_apart =
                if topics[0].has_columns() { topics[0].kind.is_some() } else { text[at..].starts_with("  ") };
            let is_plain = !rest.contains('=')
                && words.first_prose(rest).is_none()
                && !rest.split([' ', '(']).any(starts_with_keyword);
            (is_apart && is_plain).then_some(Self { topics, sign: " ", length: at })
        };
        let alone = || {
            let topic = Topic::read(words, text).filter(|it| it.kind.is_some() && it.subject.is_some())?;
            Some(Self { topics: vec![topic], sign: "", length: text.len() })
        };
        let reach = &text[..text.floor_char_boundary(MAX_LABEL_BYTES)];
        reach
            .char_indices()
            .rev()
            .find_map(|(at, _)| before_sign(at))
            .or_else(alone)
            .or_else(|| reach.match_indices(' ').take(MAX_LABEL_WORDS).find_map(before_blanks))
    }

    /// Whether it says what the next label leaves out, as in `E: FIRST = { id }` and `FIRST: E = { id }`.
    fn is_heading_of_line(&self, words: &Words<'_>, text: &str, heading: &Topic) -> bool {
        let [outer] = self.topics.as_slice() else { return false };
        let completes_it = |inner: &Topic| {
            inner.subject.is_some() != outer.subject.is_some()
                && !inner.within(&outer.within(heading)).questions(words).is_empty()
        };
        let inner = || Self::read(words, text[self.length..].trim_start());
        outer.kind.is_some() != outer.subject.is_some()
            && !outer.has_columns()
            && inner().is_some_and(|it| completes_it(&it.topics[0]))
    }
}

fn starts(line: &str) -> impl Iterator<Item = usize> {
    let is_start = |&(at, c): &(usize, char)| {
        let follows_gap =
            line[..at].chars().next_back().is_none_or(|it| it.is_whitespace() || ";,}.):•-*".contains(it));
        follows_gap && !c.is_whitespace()
    };
    line.char_indices().filter(is_start).map(|(at, _)| at).take(MAX_STARTS)
}

/// Nothing, a bullet, `3.`, `a)` or `(ii)`.
fn is_numbering(text: &str) -> bool {
    let is_mark = |c: char| c.is_whitespace() || c.is_ascii_digit() || "-*.():•·>".contains(c);
    let (letters, rest) = split_word(text.trim_start_matches(is_mark));
    letters.is_empty() && rest.is_empty()
        || letters.len() < 4 && rest.starts_with([')', '.']) && rest.chars().all(is_mark)
}

/// `3.` or `a)`, which start a part of a sheet.
pub(super) fn is_numbering_alone(text: &str) -> bool {
    is_numbering(text) && text.ends_with(['.', ')', ':']) && text.len() > 1 && !text.contains(' ')
}

fn ends_answer(text: &str) -> bool {
    let is_closed = text.matches('{').count() <= text.matches('}').count();
    is_closed && (text.ends_with("  ") || text.ends_with('\t') || text.trim_end().ends_with([';', ',', '}']))
}

/// Whether the label after `before` is a part of a formula, as the last one in `FOLLOW(T) = { + } ∪ FOLLOW(E) = …` is.
fn is_operand(before: &str, topic: &Topic) -> bool {
    let before = before.trim_end();
    let follows_operator = before.ends_with(['∪', '∩', '+', '-', '\\', '∈', '⊂', '⊆', '⊃', '⊇'])
        || before.strip_suffix(['U', 'u']).is_some_and(|it| it.ends_with([' ', '}', ')']));
    before.ends_with('=') || follows_operator && topic.kind != Some(Kind::Cell)
}

/// Whether `line` has the shape of an answer, such as `FIRST(Q) = { a }`, whatever it names.
pub(super) fn has_shape_of_answer(words: &Words<'_>, line: &str) -> bool {
    let is_answer = |start: usize| {
        let (word, rest) = split_word(&line[start..]);
        let Some(inside) = rest.trim_start().strip_prefix(['(', '[']) else { return false };
        let Some((subject, after)) = inside.split_once([')', ']']) else { return false };
        let names_symbol = words.symbol(subject.split(',').next().unwrap_or_default().trim()).is_some();
        let has_sign = after.trim_start_matches([')', ']', ' ']).starts_with(['=', '{']);
        has_sign && (Kind::named_or_abbreviated(word).is_some() || !word.is_empty() && names_symbol)
    };
    starts(line)
        .take_while(|&start| start < MAX_LABEL_BYTES)
        .any(|start| is_numbering(&line[..start]) && is_answer(start))
}
