//! Separates the rules in a student's file from the prose, the sets and the derivations around them.

use rustc_hash::FxHashSet;

use crate::read::{Names, canonical, is_blank, is_name_char, is_word_for_empty};
use crate::{Grammar, lookalikes};

/// The arrows of rules, in groups. A file's rules have those of the first group that it uses, so that `=>` after rules
/// with `->` is a derivation. The third group is what is left of `→` without its font or its encoding, and the last is
/// for a table with no arrows.
const ARROWS: &[&[&str]] = &[
    &["-->", "-→", "->", "- >", "→", "::==", "::=", ":==", ":="],
    &["==>", "=>", "⇒"],
    &["?", "à", "è", "®"],
    &["="],
    &["\t"],
];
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

#[derive(Default)]
pub(super) struct Page {
    pub rules: Vec<RuleLines>,
    /// Lines that are skipped, though they look like a part of the rule above them.
    parts: Vec<usize>,
    /// Lines that are skipped or cut, though they may hold rules or symbols.
    unsure: Vec<usize>,
    /// The first skipped line that has a terminal of the key as a word of its own.
    pub first_with_terminal: Option<usize>,
    /// The words of the skipped lines.
    pub prose: FxHashSet<String>,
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
        let text = with_plain_heads(text, arrows);
        let lines: Vec<(String, usize)> = text.split('\n').map(without_markup).zip(1..).collect();
        let pieces = lines.iter().flat_map(|(line, number)| {
            let pieces = side_by_side(line, arrows);
            let is_shared = pieces.len() > 1;
            pieces.into_iter().map(move |piece| (piece.trim_end(), *number, is_shared))
        });
        let own_heads = pieces.clone().filter_map(|(piece, ..)| Some(split_rule(piece, arrows)?.1));
        let heads: FxHashSet<String> =
            own_heads.chain(key.nonterminals().map(|it| key.name(it))).map(str::to_owned).collect();
        let names =
            heads.iter().map(|it| it.trim_matches(['<', '>'])).chain(key.terminals().map(|it| key.bare_name(it)));
        let known = Known { symbols: names.collect(), heads };

        let (mut page, mut skipped) = (Self::default(), Vec::new());
        let (mut gap, mut is_in_derivation) = (Gap::Words, false);
        for (line, number, is_shared) in pieces {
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
                    skipped.push((line, number));
                    let has_terminal =
                        line.split_whitespace().any(|word| known.symbols.contains(word) && !known.heads.contains(word));
                    page.first_with_terminal = page.first_with_terminal.or(has_terminal.then_some(number));
                    let has_symbols = known.lacks_arrow(line)
                        || known.spells(line) && line.contains(|c: char| c == '|' || c.is_alphabetic());
                    page.parts.extend((gap == Gap::Nothing && has_symbols && !is_shared).then_some(number));
                    page.unsure.extend((has_symbols && line.contains('|')).then_some(number));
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
                page.rules.push(RuleLines { lines: Vec::new(), gap, has_remark: is_shared });
            }
            if let Some(rule) = page.rules.last_mut() {
                rule.lines.push((number, format!("{start} {body}").trim_end().to_owned()));
                rule.has_remark |= cut != Cut::Nothing;
            }
            gap = if line.ends_with(':') && cut != Cut::Nothing { Gap::Words } else { Gap::Nothing };
        }
        let words = skipped.iter().flat_map(|(line, _)| line.split(|c| !is_name_char(c)));
        page.prose = words.map(str::to_owned).collect();
        let written = page.alternatives(key);
        page.unsure.extend(skipped.iter().filter(|(line, _)| known.has_new_rule(line, &written)).map(|it| it.1));
        page.unsure.sort();
        page
    }

    /// Each alternative of the page and of the key, with no blanks.
    fn alternatives(&self, key: &Grammar) -> Names {
        let bodies = self
            .rules
            .iter()
            .flat_map(|rule| &rule.lines)
            .map(|(_, text)| text.split_once("->").map_or(&**text, |it| it.1));
        let of_key = key.rules().map(|(_, rule)| key.spell(rule.body.iter().copied()));
        let all = bodies.flat_map(|body| body.split('|')).map(str::to_owned).chain(of_key);
        Vec::from_iter(all.map(|it| it.replace(is_blank, ""))).iter().map(String::as_str).collect()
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

/// Some write `E*` for `E'`.
fn with_plain_heads(text: String, arrows: &[&str]) -> String {
    const MAX_HEADS: usize = 64;
    let starred = |line: &str| {
        let head = without_numbering(arrows.iter().find_map(|arrow| line.split_once(arrow))?.0).trim_end();
        head.strip_suffix(['*', '^'])
            .filter(|it| !it.is_empty() && it.chars().all(is_name_char))
            .map(|_| head.to_owned())
    };
    let heads: Vec<String> = text.lines().filter_map(starred).take(MAX_HEADS).collect();
    heads.iter().fold(text, |text, head| text.replace(head, &format!("{}_'", &head[..head.len() - 1])))
}

/// A row of a Markdown table gets tabs, and a rule loses the backticks around it.
fn without_markup(line: &str) -> String {
    let content = without_numbering(line).trim_end();
    match content.strip_prefix('|').and_then(|it| it.strip_suffix('|')).filter(|it| it.contains('|')) {
        Some(cells) => cells.split("\\|").map(|it| it.replace('|', "\t")).collect::<Vec<_>>().join("|"),
        None if content.starts_with('`') && content.ends_with('`') => content.trim_matches('`').to_owned(),
        None => line.to_owned(),
    }
}

/// Cuts a line before each rule that stands well apart from what is on its left, as in the cells of a table.
fn side_by_side<'t>(line: &'t str, arrows: &[&str]) -> Vec<&'t str> {
    const MAX_GAPS: usize = 64;
    let mut pieces = Vec::new();
    for part in line.split("<br>") {
        let is_wide_gap = |&at: &usize| part[..at].ends_with('\t') || part[..at].ends_with("  ");
        let word_starts = part.char_indices().filter(|(_, c)| !c.is_whitespace()).map(|(at, _)| at);
        let mut start = 0;
        for at in word_starts.filter(is_wide_gap).take(MAX_GAPS) {
            let (before, rest) = (without_numbering(&part[start..at]).trim_end(), &part[at..]);
            let starts_rule = split_rule(rest, arrows).is_some_and(|(_, head, _)| rest.starts_with(head));
            let is_open =
                before.is_empty() || before.ends_with([':', '|']) || arrows.iter().any(|it| before.ends_with(it));
            if starts_rule && !is_open && !COMMENT_MARKS.iter().any(|mark| before.contains(mark)) {
                pieces.push(&part[start..at]);
                start = at;
            }
        }
        pieces.push(&part[start..]);
    }
    pieces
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
    let is_apart = arrow.len() > 1 && !arrow.starts_with(char::is_alphabetic)
        || ["=", "\t"].contains(arrow)
        || before.ends_with([' ', '\t']);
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

    /// Whether `line` has a nonterminal and an arrow, and after them none of the `written` alternatives.
    fn has_new_rule(&self, line: &str, written: &Names) -> bool {
        const MAX_ARROWS: usize = 16;
        let is_new = |(at, arrow): (usize, &str)| {
            let before = line[..at].trim_end_matches([' ', '\t', '>']);
            let head = before.rsplit(|c| !is_name_char(c)).next().unwrap_or_default();
            let is_head =
                self.heads.contains(head) || head.ends_with('\'') || self.heads.contains(&format!("<{head}>"));
            let mut alternatives = line[at + arrow.len()..].split('|').map(|it| it.replace(is_blank, ""));
            is_head && !alternatives.all(|it| written.longest_prefix(&it).is_some())
        };
        let is_derivation = ARROWS[1].iter().any(|arrow| line.matches(arrow).count() > 1);
        let arrows = ARROWS[..if is_derivation { 1 } else { 2 }].concat();
        arrows.iter().flat_map(|arrow| line.match_indices(*arrow).take(MAX_ARROWS)).any(is_new)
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
            let words = || tail.split(|c| !is_name_char(c)).filter(|word| !word.is_empty()).take(MAX_BLANKS);
            let prose = words().filter(|word| self.is_prose(word)).count();
            let is_apart = body.len() - at - tail.len() > 2 || body[at..body.len() - tail.len()].contains('\t');
            let is_comment =
                |mark: &&str| tail.starts_with(mark) && !self.symbols.contains(mark) && words().count() > 0;
            // A sign or a name may lead to the set, as in `: { a }` and `PRED = { a }`.
            let (lead, set) = tail.split_at(tail.find('{').unwrap_or(tail.len()));
            let is_lead = lead.split_whitespace().next().is_none_or(|it| !self.is_made_of_symbols(it) && it != "|");
            let is_set = set.contains(|c| !"{ }".contains(c))
                && is_lead
                && set.contains('}')
                && if self.symbols.contains("{") {
                    is_apart && !words().any(|it| self.heads.contains(it))
                } else {
                    is_apart
                        || !lead.is_empty()
                        || tail.contains(", ")
                        || set.ends_with('}') && !words().any(|it| self.heads.contains(it))
                };
            let first = tail.trim_start_matches(['(', '[', '-', ' ']).split(|c| !is_name_char(c)).next();
            let starts_prose = first.is_some_and(|word| self.is_prose(word));
            let is_new_word = first.is_some_and(|word| !self.is_made_of_symbols(word));
            match () {
                () if COMMENT_MARKS.iter().any(is_comment) && tail.split_whitespace().nth(1) != Some("|") => {
                    Some(Cut::Remark)
                }
                () if tail.contains('|') || body[..at].ends_with('|') => None,
                () if is_set
                    || is_apart && prose > 0 && (starts_prose || tail.starts_with('(') || prose > 1 || is_new_word) =>
                {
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
