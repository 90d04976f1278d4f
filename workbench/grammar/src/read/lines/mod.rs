//! Finds the rules among the lines: where each starts and ends, and which lines are no rules at all.

mod arrows;
mod asides;
mod margins;
mod sections;
mod terminators;

use minic_diagnostics::quote;
use minic_messages::{Guess, Malformed, Message, Warning};
use rustc_hash::FxHashSet;

use self::asides::Asides;
use super::brackets::{CLOSERS, OPENERS};
use super::draft::{Draft, RawRule};
use super::lexeme::{Kind, Lexeme, Line, Row, head_length, name_length, span_of};
use super::scan::{self, Alphabet};
use super::search::Choice;
use super::{Log, Notation, ReadOptions};

const TITLES: &[&str] = &["grammar", "gramática", "gramatica", "exercise", "ejercicio", "example", "ejemplo", "title"];

/// Nobody wraps a line that ends before this column.
const SHORT_LINE: usize = 60;

/// What is known of a file's layout.
#[derive(Clone, Copy)]
struct Layout<'a> {
    options: &'a ReadOptions,
    /// Whether a rule may go on over many lines, with no mark.
    is_free: bool,
    /// Whether `:` is the only arrow.
    uses_colon: bool,
    /// Whether the rules stand in `{ }`, where commas may part them.
    has_braces: bool,
}

/// The line that starts a rule, and those up to the next such.
struct Block {
    rule: RawRule,
    lines: Vec<Line>,
}

impl Block {
    /// The first is without its head and its arrow.
    fn all_lines(&self) -> impl Iterator<Item = &Line> {
        [&self.rule.body].into_iter().chain(&self.lines)
    }
}

/// Also returns whether rules have a terminator.
pub(super) fn read(text: &str, alphabet: Alphabet, options: &ReadOptions, log: &mut Log) -> (Draft, bool) {
    let mut draft = Draft::default();
    log.rivals.extend(margins::prefix(text).map(Choice::Prefix));
    let mut lines = sections::take_directives(scan::lines(text, alphabet, log), &mut draft.declarations);
    margins::strip(&mut lines, log);
    let mut lines = with_heads_joined(lines);
    arrows::mark(&mut lines, options, log);
    let uses_colon = lines.iter().all(|line| head_length(line).is_none_or(|length| line[length].is(":")))
        && !lines.iter().any(|line| line.has(1, "=") && other_arrow(line).is_some());
    let (lines, has_braces) = sections::take(lines, uses_colon, &mut draft.declarations);
    let layout = Layout { options, is_free: alphabet == Alphabet::Ebnf, uses_colon, has_braces };

    let (mut others, mut blocks) = blocks(lines, layout, log);
    terminators::keep_last_of_each_rule(&mut blocks);
    if !uses_colon && has_bar_before_each_alternative(&blocks) {
        log.note(Guess::LeadingBars);
        blocks.iter_mut().for_each(|block| block.rule.body = block.lines.remove(0).split_off(1));
    }
    let asides = Asides::new(&blocks);
    let titles = others.len();
    draft.rules = join(blocks, layout, &asides, &mut others, log);
    asides.judge(&others, titles, &mut draft, log);
    log.other_signs += others.len();
    log.is_far_fetched |=
        draft.rules.is_empty() || options.guessed_arrow().is_some() && !arrows::bear_out_a_guess(&draft.rules, &others);
    let terminator = terminators::strip(&mut draft.rules, layout, log);
    draft.rigour = terminator.unwrap_or_default();
    (draft, terminator.is_some())
}

/// Where the first arrow that is no `:` stands.
fn other_arrow(line: &[Lexeme]) -> Option<usize> {
    line.iter().position(|it| it.is_arrow() && !it.is(":"))
}

/// yacc users often leave the head alone on its line.
fn with_heads_joined(lines: Vec<Line>) -> Vec<Line> {
    let mut joined: Vec<Line> = Vec::new();
    for line in lines {
        let is_arrow = line[0].is_arrow() || line[0].is("=") && line.get(1).is_none_or(|it| !it.is("="));
        match joined.last_mut().filter(|last| is_arrow && name_length(last) == Some(last.len())) {
            Some(head) => head.extend(line),
            None => joined.push(line),
        }
    }
    joined
}

/// Returns the lines before the first rule too.
fn blocks(lines: Vec<Line>, layout: Layout<'_>, log: &mut Log) -> (Vec<Line>, Vec<Block>) {
    let bodies = lines.iter().filter(|line| !line.has(1, ":")).flat_map(|line| &line[1..]);
    let used: FxHashSet<String> = bodies.map(|it| it.text.clone()).collect();
    // A glossary says what they stand for, as in `EXPR: an expression`.
    let defined: FxHashSet<String> =
        lines.iter().filter(|it| other_arrow(it) == Some(1)).map(|it| it[0].text.clone()).collect();
    let is_glossed = |line: &&Line| line.has(1, ":") && defined.contains(&line[0].text);
    let has_glossary = lines.iter().filter(is_glossed).count() > 2;
    let (mut titles, mut blocks) = (Vec::new(), Vec::<Block>::new());
    for mut line in lines {
        let is_heading = |length: usize| {
            let is_named_so = TITLES.contains(&line[0].text.to_lowercase().as_str()) && line.len() == length + 1;
            let is_apart = !layout.uses_colon && !asides::is_letter(&line[0]);
            let is_title =
                if blocks.is_empty() { is_apart || is_named_so } else { is_apart && !used.contains(&line[0].text) };
            line[length].is(":") && (has_glossary || is_title)
        };
        // More words than these before an arrow are prose.
        let bad_head = other_arrow(&line).filter(|&arrow| {
            line[..arrow].iter().filter(|it| it.follows_blank).count() < 4
                && !line[..arrow].iter().any(|it| it.is_any(&[":", ".", ";"]))
        });
        let goes_on = matches!(line[0].kind, Kind::Bar | Kind::Arrow) && !asides::is_ruler(&line);
        match (head_length(&line).filter(|&length| !is_heading(length)), blocks.last_mut(), bad_head) {
            (Some(length), ..) => {
                let body = line.split_off(length + 1);
                blocks.push(Block { rule: RawRule::new(&line, body), lines: Vec::new() });
            }
            (None, Some(block), _) if goes_on => {
                line[0].kind = Kind::Bar;
                block.lines.push(line);
            }
            (None, None, _) if goes_on => log.fail(line[0].span, Malformed::NoHead(quote(&line[0].spelling))),
            (None, _, Some(arrow)) if !asides::is_ruler(&line) => {
                log.fail(span_of(&line[..arrow]), Malformed::SeveralHeads);
            }
            (None, Some(block), _) => block.lines.push(line),
            (None, None, _) => titles.push(line),
        }
    }
    (titles, blocks)
}

fn has_bar(line: &Line) -> bool {
    line.iter().any(Lexeme::is_bar)
}

/// Whether several rules all start with `|` on their second line, and none needs ε as its base case.
fn has_bar_before_each_alternative(blocks: &[Block]) -> bool {
    let starts_with_bar = |Block { rule, lines }: &Block| {
        let is_base_case = |line: &Line| line[0].is_bar() && line.iter().all(|it| it.text != rule.head.text);
        rule.body.is_empty() && lines.first().is_some_and(|line| line[0].is_bar()) && lines.iter().any(is_base_case)
    };
    blocks.len() > 1 && blocks.iter().all(starts_with_bar) && blocks.iter().any(|block| block.lines.len() > 1)
}

/// Whether short lines stand indented under their heads, and no line starts or ends with `|`.
fn has_alternative_per_line(blocks: &[Block]) -> bool {
    let lines = || blocks.iter().flat_map(Block::all_lines);
    let is_column = |block: &&Block| {
        let is_short = |line: &Line| line.last().is_none_or(|last| last.column < SHORT_LINE);
        let indented = block.lines.iter().take_while(|line| line[0].column > block.rule.head.column).count();
        indented > usize::from(block.rule.body.is_empty()) && is_short(&block.rule.body) && !has_bar(&block.rule.body)
    };
    let columns = blocks.iter().filter(is_column).count();
    let has_listed_head = blocks.iter().filter(is_column).any(|block| block.rule.body.is_empty());
    !lines().flat_map(|line| line.first().into_iter().chain(line.last())).any(Lexeme::is_bar)
        && (columns > 1 || has_listed_head && !lines().any(has_bar))
}

/// Adds to each rule the lines that go on with it, and to `others` the rest.
fn join(blocks: Vec<Block>, layout: Layout, asides: &Asides, others: &mut Vec<Line>, log: &mut Log) -> Vec<RawRule> {
    let terminator = terminators::ending_lines(&blocks, layout);
    let has_line_alternatives =
        terminator.is_none() && layout.options.notation != Some(Notation::Ebnf) && has_alternative_per_line(&blocks);
    if has_line_alternatives {
        let is_clear = blocks.iter().all(|block| block.rule.body.is_empty() && block.rule.arrow.text.is_empty());
        log.note(if is_clear { Message::from(Guess::Indented) } else { Warning::AlternativePerLine.into() });
    }
    let join_block = |Block { mut rule, lines }| {
        let depth_of = |line: &[Lexeme]| {
            line.iter().map(|it| i64::from(it.is_any(OPENERS)) - i64::from(it.is_any(CLOSERS))).sum::<i64>()
        };
        let mut depth = depth_of(&rule.body);
        for line in lines {
            let last = rule.body.last().unwrap_or(&rule.arrow);
            let (is_next, is_indented) = (line[0].line == last.line + 1, line[0].column > rule.head.column);
            let is_closed = terminator.is_some_and(|mark| last.is(mark) && !line[line.len() - 1].is(mark));
            let is_awaited = rule.body.is_empty() || last.is_bar() || layout.is_free && depth > 0;
            if !line[0].is_bar() {
                let may_go_on = layout.is_free || has_bar(&line) && !asides.starts_with_missing_head(&line);
                let is_wrapped = !asides.is_plainly_aside(&line)
                    && (is_indented || is_next && may_go_on && !asides::has_sign(&line));
                let is_due = is_awaited && (is_next || asides.mentions_a_head(&line));
                let is_surely_wrapped = layout.is_free && is_indented && last.column > SHORT_LINE;
                if is_closed || terminator.is_none() && !is_wrapped && !is_due {
                    others.push(line);
                    continue;
                } else if has_line_alternatives && !is_awaited {
                    rule.body.push(line[0].respelt(Kind::Bar, "|".to_owned()));
                } else if terminator.is_none() && !is_awaited && !is_surely_wrapped {
                    log.note_at(line[0].line, Warning::Wrapped);
                }
            } else if rule.body.is_empty() && !(layout.uses_colon && terminator.is_some()) {
                log.note_at(line[0].line, Warning::LeadingBar(rule.head.shown()));
            }
            depth += depth_of(&line);
            rule.body.extend(line);
        }
        rule
    };
    blocks.into_iter().map(join_block).collect()
}
