//! Tells a title, a heading, prose or a list of symbols from a rule that has lost its arrow.

use minic_messages::{Guess, Malformed, Warning};
use rustc_hash::FxHashSet;

use super::Block;
use crate::read::Log;
use crate::read::draft::{Draft, RawRule};
use crate::read::lexeme::{Kind, Lexeme, Line, Row, list_items, shown, span_of};

/// How many skipped lines a note names.
const MAX_NAMED: usize = 8;

pub(super) struct Asides {
    heads: FxHashSet<String>,
    /// All that the rules hold, and each capital in that, which may be a symbol too.
    symbols: FxHashSet<String>,
    /// How the first head is written.
    look: Option<Look>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    Angled,
    Capital,
    Small,
}

impl Look {
    fn of(name: &Lexeme) -> Option<Self> {
        match name.kind {
            Kind::Angled => Some(Self::Angled),
            Kind::Word if name.text.starts_with(char::is_uppercase) => Some(Self::Capital),
            Kind::Word if !name.is_number() => Some(Self::Small),
            _ => None,
        }
    }
}

/// As a nonterminal might be, but not the `G` that names a grammar.
pub(super) fn is_letter(lexeme: &Lexeme) -> bool {
    lexeme.is_word() && lexeme.text.chars().count() == 1 && lexeme.text != "G" && !lexeme.is_number()
}

/// `-----`, `=====`, or a comment that starts with `--`.
pub(super) fn is_ruler(line: &[Lexeme]) -> bool {
    let is_drawn = line.len() > 2 && line.iter().all(|it| it.is_any(&["-", "=", "*", "_", "~", "-->"]));
    is_drawn || matches!(line, [a, b, ..] if a.is("-") && b.is("-"))
}

impl Asides {
    pub fn new(blocks: &[Block]) -> Self {
        let heads: FxHashSet<String> = blocks.iter().map(|block| block.rule.head.text.clone()).collect();
        let alternatives = blocks.iter().flat_map(|block| &block.lines).filter(|line| line[0].is_bar());
        let bodies = blocks.iter().map(|block| &block.rule.body).chain(alternatives).flatten();
        let has_letters = blocks.first().is_some_and(|block| is_letter(&block.rule.head));
        let texts = bodies.map(|it| it.text.as_str());
        let capitals = texts.clone().flat_map(|text| text.matches(|c: char| has_letters && c.is_uppercase()));
        let symbols = texts.chain(capitals).map(str::to_owned).chain(heads.iter().cloned()).collect();
        Self { heads, symbols, look: blocks.first().and_then(|block| Look::of(&block.rule.head)) }
    }

    pub fn mentions_a_head(&self, line: &[Lexeme]) -> bool {
        line.iter().any(|it| self.heads.contains(&it.text))
    }

    /// Whether `line` starts with what looks like a nonterminal, is used, and has no rule elsewhere.
    pub fn starts_with_missing_head(&self, line: &[Lexeme]) -> bool {
        let name = &line[0].text;
        Look::of(&line[0]) == self.look
            && self.look != Some(Look::Small)
            && self.symbols.contains(name)
            && !self.heads.contains(name)
    }

    /// Whether `line` cannot go on with a rule, wherever it stands.
    pub fn is_plainly_aside(&self, line: &[Lexeme]) -> bool {
        let is_new_word = |it: &&Lexeme| it.is_word() && !self.symbols.contains(&it.text);
        let is_prose = line.iter().filter(is_new_word).count() > 3
            && !self.mentions_a_head(line)
            && !line.iter().any(Lexeme::is_bar);
        let is_labelled = line[0].is_word() && line.get(1).is_some_and(|it| it.is(":") || it.is("="));
        is_prose || is_ruler(line) || line[0].column == 0 && (is_labelled || line[0].is_any(&["!", "%"]))
    }

    /// `a, b, c`, `{ S A }`, a lone word, or the nonterminals in a row.
    fn is_list(&self, line: &[Lexeme]) -> bool {
        let items = list_items(line);
        let are_heads = self.heads.contains(&items.first().unwrap_or(&line[0]).text)
            && items.iter().all(|it| Look::of(it) == self.look && (self.heads.contains(&it.text) || is_letter(it)))
            && items.len() >= self.heads.len();
        items.len() <= 1 + line.iter().filter(|it| it.is(",")).count() && !has_sign(line) || are_heads
    }

    /// `S = a b` or `S a B`. After the first rule, one whose head is in no other would change nothing.
    fn lacks_arrow(&self, line: &[Lexeme], is_first: bool) -> bool {
        let first = &line[0];
        let is_tuple = first.text.starts_with('G') && line.has_any(2, &["(", "<", "{"]);
        let is_known = |it: &Lexeme| it.is_bar() || self.symbols.contains(&it.text);
        let is_prose = line.iter().filter(|it| it.is_word() && it.text.len() > 1 && !is_known(it)).count() > 2;
        let mentions_symbol = line[1..].iter().any(is_known);
        let may_be_start = is_first && (is_letter(first) || has_sign(line) && self.mentions_a_head(line));
        let is_head_like = Look::of(first) == self.look && (is_known(first) || may_be_start);
        let is_rule_like =
            is_head_like && (has_sign(line) || !is_prose && (mentions_symbol || line.len() == 2 && is_known(first)));
        is_rule_like && !is_tuple && !self.is_list(line) && (first.kind == Kind::Angled || !line.has(1, ":"))
    }

    /// The first `titles` of `lines` stand before the rules.
    pub fn judge(&self, lines: &[Line], titles: usize, draft: &mut Draft, log: &mut Log) {
        // Some tools want each rule's prediction set on the next line.
        let is_under = |(line, rule): (&Line, &RawRule)| line[0].line == rule.head.line + 1;
        let annotates = draft.rules.len() > 2
            && lines.len() - titles == draft.rules.len()
            && lines[titles..].iter().zip(&draft.rules).all(is_under);
        let mut skipped: Vec<usize> = lines.iter().map(|line| line[0].line).collect();
        for (place, line) in lines.iter().enumerate().filter(|_| !annotates) {
            if draft.rules.is_empty() || self.lacks_arrow(line, place < titles) {
                log.fail(span_of(line), Malformed::NoArrow);
                continue;
            }
            let is_in_rule = |it: &Lexeme| {
                it.is_bar() && place >= titles || self.heads.contains(&it.text) && it.kind == Kind::Angled
            };
            let is_undefined = Look::of(&line[0]) == self.look && !self.heads.contains(&line[0].text);
            let goes_on =
                place >= titles && self.symbols.contains(&line[0].text) && (is_undefined || self.mentions_a_head(line));
            // A nonterminal by itself between two rules is no list, and no heading unless its own rule follows.
            let next = draft.rules.get(draft.rules.partition_point(|rule| rule.head.line < line[0].line));
            let is_stranded = goes_on && line.len() == 1 && next.is_some_and(|rule| rule.head.text != line[0].text);
            let is_aside = self.is_list(line) && !is_stranded || self.is_plainly_aside(line);
            if !is_aside && (goes_on || line.iter().any(is_in_rule)) {
                log.note_at(line[0].line, Warning::MaybeRule(shown(line)));
            }
        }
        let mut lone_heads = lines.iter().filter(|line| line.len() == 1 && self.heads.contains(&line[0].text));
        if let (Some(start), None, None) = (lone_heads.next(), lone_heads.next(), &draft.declarations.start)
            && draft.rules.first().is_some_and(|it| it.head.text != start[0].text && start[0].line < it.head.line)
        {
            log.note_at(start[0].line, Guess::StartLine(start[0].shown()));
            draft.declarations.start = Some(start[0].clone());
        }
        let more = skipped.len().saturating_sub(MAX_NAMED);
        skipped.truncate(MAX_NAMED);
        match *skipped {
            [] => {}
            [only] if titles == 1 => log.note(Guess::Title(only)),
            _ => log.note(Guess::Skipped(skipped, more)),
        }
    }
}

/// Whether a mark that may be meant as an arrow comes second.
pub(super) fn has_sign(line: &[Lexeme]) -> bool {
    line.has_any(1, &["=", "-", ">"])
}
