//! Separates the rules in a student's file from the prose, the sets and the derivations around them.

use rustc_hash::FxHashSet;

use crate::read::{Names, canonical, is_blank, is_name_char, is_word_for_empty};
use crate::{Grammar, lookalikes};

/// The arrows of rules, in groups. A file's rules have those of the first group that it uses, so that `=>` after rules
/// with `->` is a derivation. The last ones are what is left of `→` without its font or its encoding.
const ARROWS: &[&[&str]] =
    &[&["-->", "-→", "->", "- >", "→", "::==", "::=", ":==", ":="], &["==>", "=>", "⇒"], &["?", "à", "è", "®"], &["="]];
const COMMENT_MARKS: &[&str] = &["//", "/*", "#", "--", "<-", "←"];

/// A line that starts a rule, with those that go on with it.
pub(super) struct RuleLines {
    /// Each line's number, and its part of the rule in the plain notation.
    pub lines: Vec<(usize, String)>,
    /// What stands between it and the rule before it.
    pub gap: Gap,
    pub has_remark: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Nothing,
    Blank,
    Words,
}

pub(super) struct Page {
    pub rules: Vec<RuleLines>,
    /// Lines that are skipped, though they look like a part of the rule above them.
    parts: Vec<usize>,
    /// Lines that are skipped or cut, though they may hold rules or symbols.
    unsure: Vec<usize>,
    /// The first skipped line that has a terminal of the key as a word of its own.
    pub first_with_terminal: Option<usize>,
}

/// The symbols that a right answer can have.
struct Known {
    heads: FxHashSet<String>,
    symbols: Names,
}

impl Page {
    pub fn new(text: &str, key: &Grammar, arrow: Option<&str>) -> Self {
        let text = canonical(&lookalikes::replaced(text)).replace(|c: char| !"\t\n".contains(c) && is_blank(c), " ");
        let own = Vec::from_iter(arrow.filter(|it| !it.is_empty()));
        let has_rule = |arrows: &&[&str]| text.lines().any(|line| split_rule(line, arrows).is_some());
        let arrows = [own.as_slice()].into_iter().chain(ARROWS.iter().copied()).find(has_rule).unwrap_or_default();
        let heads: FxHashSet<String> =
            text.lines().filter_map(|it| Some(split_rule(it, arrows)?.1.to_owned())).collect();
        let names =
            heads.iter().map(|it| it.trim_matches(['<', '>'])).chain(key.terminals().map(|it| key.bare_name(it)));
        let known = Known { symbols: names.collect(), heads };

        let mut page = Self { rules: Vec::new(), parts: Vec::new(), unsure: Vec::new(), first_with_terminal: None };
        let (mut gap, mut is_in_derivation) = (Gap::Words, false);
        for (line, number) in text.split('\n').zip(1..) {
            let line = line.trim_end();
            let rest = without_numbering(line);
            let open_rule = page.rules.last().filter(|_| gap < Gap::Words).and_then(|it| it.lines.last());
            let goes_on = || {
                let after_mark = ["|"].iter().chain(arrows).find_map(|mark| rest.strip_prefix(mark));
                let awaited = open_rule?.1.ends_with(['|', '>']).then_some(("", line.trim()));
                after_mark.map(|body| ("|", body)).or(awaited.filter(|_| known.spells(line)))
            };
            let (head, start, body) = match (split_rule(line, arrows), goes_on()) {
                _ if line.trim().is_empty() => {
                    gap = gap.max(Gap::Blank);
                    continue;
                }
                (Some((title, head, body)), _) => {
                    gap = if title.is_empty() { gap } else { Gap::Words };
                    (Some(head), format!("{head} ->"), body)
                }
                (None, Some((mark, body))) => (None, mark.to_owned(), body),
                (None, None) => {
                    let has_terminal =
                        line.split_whitespace().any(|word| known.symbols.contains(word) && !known.heads.contains(word));
                    page.first_with_terminal = page.first_with_terminal.or(has_terminal.then_some(number));
                    let has_symbols = known.lacks_arrow(line)
                        || known.spells(line) && line.contains(|c: char| c == '|' || c.is_alphabetic());
                    page.parts.extend((gap == Gap::Nothing && has_symbols).then_some(number));
                    let has_rules = line.contains('|') && arrows.iter().any(|it| line.contains(it));
                    page.unsure.extend((has_rules || has_symbols && line.contains('|')).then_some(number));
                    (gap, is_in_derivation) = (Gap::Words, line.to_lowercase().contains("deriva"));
                    continue;
                }
            };
            let (body, cut) = known.without_remark(body);
            let has_second_arrow =
                |arrow: &&str| body.contains(arrow) && !known.symbols.contains(arrow) && *arrow != "?";
            let steps =
                arrows.iter().chain(ARROWS[1]).filter(|it| has_second_arrow(it)).map(|it| body.matches(it).count());
            let (steps, has_bar) = (steps.max().unwrap_or(0), body.contains('|'));
            is_in_derivation &= !has_bar;
            if steps > 0 || is_in_derivation {
                page.unsure.extend((!is_in_derivation && (has_bar || steps == 1)).then_some(number));
                gap = Gap::Words;
                continue;
            }
            page.unsure.extend((cut == Cut::Unsure).then_some(number));
            let body = if known.symbols.contains("/") { body.to_owned() } else { body.replace('/', "|") };
            if head.is_some() {
                page.rules.push(RuleLines { lines: Vec::new(), gap, has_remark: false });
            }
            if let Some(rule) = page.rules.last_mut() {
                rule.lines.push((number, format!("{start} {body}").trim_end().to_owned()));
                rule.has_remark |= cut != Cut::Nothing;
            }
            gap = if line.ends_with(':') && cut != Cut::Nothing { Gap::Words } else { Gap::Nothing };
        }
        page
    }

    /// Whether nothing stands between the rules.
    pub fn is_one_block(&self) -> bool {
        self.rules.iter().skip(1).all(|rule| rule.gap == Gap::Nothing)
    }

    /// A skipped line that may go on with one of `lines`.
    pub fn skipped_part(&self, lines: &[usize]) -> Option<usize> {
        self.parts.iter().copied().find(|part| lines.binary_search(&(part - 1)).is_ok())
    }

    /// A line among `lines` or after them that may change the grammar.
    pub fn unsure_line(&self, lines: &[usize]) -> Option<usize> {
        self.unsure.iter().copied().find(|line| Some(line) >= lines.first())
    }
}

/// The title before the rule, as in `Step 1:`, the head, and the right side.
fn split_rule<'t>(line: &'t str, arrows: &[&str]) -> Option<(&'t str, &'t str, &'t str)> {
    let found = arrows.iter().filter_map(|arrow| Some((line.find(arrow)?, arrow)));
    let (at, arrow) = found.min_by_key(|&(at, arrow)| (at, std::cmp::Reverse(arrow.len())))?;
    let (before, body) = (&line[..at], &line[at + arrow.len()..]);
    let (title, name) = before.split_at(before.rfind(':').map_or(0, |colon| colon + 1));
    let head = without_numbering(name).trim_end();
    let is_name = head.starts_with(char::is_alphabetic) && head.chars().all(|c| is_name_char(c) || c == '-')
        || head.starts_with('<') && head.ends_with('>');
    // `Why?` is no rule, and neither is `FIRST = { a }`.
    let is_apart =
        arrow.len() > 1 && !arrow.starts_with(char::is_alphabetic) || *arrow == "=" || before.ends_with([' ', '\t']);
    let is_set = *arrow == "=" && body.trim_start().starts_with('{');
    let is_comment = COMMENT_MARKS.iter().any(|mark| title.trim_start().starts_with(mark));
    let title = if title.contains(char::is_alphabetic) && title.len() > 4 { title } else { "" };
    (is_name && is_apart && !is_set && !is_comment).then_some((title, head, body))
}

/// Without `3.`, `(3)`, `a)` or a bullet.
fn without_numbering(line: &str) -> &str {
    let is_mark = |c: char| c.is_whitespace() || c.is_ascii_digit() || "().•·*\u{F0B7}".contains(c);
    let rest = line.trim_start_matches(is_mark);
    let after_letter = rest.strip_prefix(char::is_lowercase).and_then(|it| it.strip_prefix([')', '.']));
    after_letter.or(rest.strip_prefix("- ")).unwrap_or(rest).trim_start_matches(is_mark)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cut {
    Nothing,
    Remark,
    /// Words that nothing sets apart, which may be misspelt symbols.
    Unsure,
}

impl Known {
    fn is_made_of_symbols(&self, mut word: &str) -> bool {
        let is_empty = is_word_for_empty(word);
        while let Some(length) = self.symbols.longest_prefix(word) {
            word = &word[length..];
        }
        is_empty || word.is_empty()
    }

    /// Whether `line` is written in the symbols alone.
    fn spells(&self, line: &str) -> bool {
        line.split([' ', '\t', '|']).all(|word| self.is_made_of_symbols(&word.replace(['<', '>', '"'], "")))
    }

    /// `S a b`
    fn lacks_arrow(&self, line: &str) -> bool {
        let mut words = line.split_whitespace();
        let has_sign = ARROWS[..2].concat().iter().chain(&["=", ":"]).any(|sign| line.contains(sign));
        !has_sign
            && words.next().is_some_and(|first| self.heads.contains(first))
            && !words.any(|word| self.is_prose(word))
    }

    /// A short name in capitals is more likely a nonterminal that has no rule.
    fn is_prose(&self, word: &str) -> bool {
        let length = word.chars().filter(|c| c.is_alphabetic()).count();
        length > if word.starts_with(char::is_lowercase) { 1 } else { 3 } && !self.is_made_of_symbols(word)
    }

    /// The right side of a rule, without the remark or the prediction set after it.
    fn without_remark<'t>(&self, body: &'t str) -> (&'t str, Cut) {
        const MAX_BLANKS: usize = 256;
        let body = body.trim();
        let cut_at = |at: usize| {
            let tail = body[at..].trim_start();
            let words = || tail.split(|c| !is_name_char(c)).filter(|word| !word.is_empty());
            let prose = words().filter(|word| self.is_prose(word)).count();
            let is_apart = body.len() - at - tail.len() > 2 || body[at..body.len() - tail.len()].contains('\t');
            let is_comment =
                |mark: &&str| tail.starts_with(mark) && !self.symbols.contains(mark) && words().count() > 0;
            let is_set = tail.contains(|c| !"{ }".contains(c))
                && tail.starts_with('{')
                && tail.ends_with('}')
                && if self.symbols.contains("{") {
                    is_apart && !words().any(|it| self.heads.contains(it))
                } else {
                    is_apart || tail.contains(", ")
                };
            let first = tail.trim_start_matches(['(', '[', '-', ' ']).split(|c| !is_name_char(c)).next();
            let starts_prose = first.is_some_and(|word| self.is_prose(word));
            match () {
                () if COMMENT_MARKS.iter().any(is_comment) && tail.split_whitespace().nth(1) != Some("|") => {
                    Some(Cut::Remark)
                }
                () if tail.contains('|') || body[..at].ends_with('|') => None,
                () if is_set || is_apart && prose > 0 && (starts_prose || tail.starts_with('(') || prose > 1) => {
                    Some(Cut::Remark)
                }
                () if starts_prose && prose > 1 => Some(if tail.starts_with('(') { Cut::Remark } else { Cut::Unsure }),
                () => None,
            }
        };
        let mut gaps =
            body.match_indices([' ', '\t']).map(|(at, _)| at).filter(|&at| !body[..at].ends_with([' ', '\t']));
        gaps.by_ref().take(MAX_BLANKS).find_map(|at| Some((&body[..at], cut_at(at)?))).unwrap_or((body, Cut::Nothing))
    }
}
