//! Finds the rules among the lines: where each starts and ends, and which lines are no rules at all.

use minic_diagnostics::{Span, quote};

use super::scan::{self, Kind, Lexeme};
use super::sections::{self, Declarations};
use super::{Log, Notation, ReadOptions, yacc};

/// The most lexemes in a head such as `list-of-names`.
const MAX_HEAD: usize = 15;
const TITLES: &[&str] = &["grammar", "gramática", "gramatica", "exercise", "ejercicio", "example", "ejemplo", "title"];

/// A head, an arrow, and all its alternatives.
pub(super) struct RawRule {
    pub head: Lexeme,
    pub arrow: Lexeme,
    pub body: Vec<Lexeme>,
}

pub(super) struct Layout {
    pub rules: Vec<RawRule>,
    pub declarations: Declarations,
    /// Whether the notation has names of several letters even where it has no blanks.
    pub has_words: bool,
}

struct Finder<'a> {
    options: &'a ReadOptions,
    /// Whether `:` is the only arrow.
    uses_colon: bool,
    rules: Vec<RawRule>,
    titles: Vec<Vec<Lexeme>>,
    /// Lines that only make sense if rules have a terminator.
    loose: Vec<Span>,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> (Layout, Log) {
    let is_yacc = options.notation.map_or_else(|| yacc::has_sections(text), |notation| notation == Notation::Yacc);
    let mut log = Log::default();
    let mut commented = yacc::without_comments(text, ["/*", "*/"], &mut log);
    if options.notation == Some(Notation::Ebnf) {
        commented = yacc::without_comments(&commented, ["(*", "*)"], &mut log);
    }
    if is_yacc || options.notation.is_none() && commented.contains(':') && commented.contains(';') {
        let mut log = Log::default();
        let (layout, is_terminated) = find(&yacc::rules_only(text, &mut log), options, is_yacc, &mut log);
        if is_yacc || is_terminated && layout.rules.iter().all(|rule| rule.arrow.is(":")) {
            return (layout, log);
        }
    }
    (find(&commented, options, false, &mut log).0, log)
}

/// Also returns whether rules have a terminator.
fn find(text: &str, options: &ReadOptions, is_yacc: bool, log: &mut Log) -> (Layout, bool) {
    let mut lines = scan::lines(text, log);
    lines.iter_mut().for_each(strip_number);
    lines.retain(|line| !line.is_empty());
    let mut finder = Finder { options, uses_colon: true, rules: Vec::new(), titles: Vec::new(), loose: Vec::new() };
    finder.uses_colon = lines.iter().all(|line| finder.head_length(line).is_none_or(|length| line[length].is(":")))
        && !lines.iter().any(|line| {
            line.get(1).is_some_and(|it| it.is("=")) && line.iter().any(|it| it.kind == Kind::Arrow && !it.is(":"))
        });
    let (declarations, lines) =
        sections::take(lines, |sign| if sign.is(":") { finder.uses_colon } else { finder.is_arrow(sign) });

    let mut lines = lines.into_iter().peekable();
    while let Some(mut line) = lines.next() {
        // yacc users often leave the head alone on its line.
        if lines.peek().is_some_and(|next| finder.is_arrow(&next[0])) && name_length(&line) == Some(line.len()) {
            line.extend(lines.next().unwrap_or_default());
        }
        finder.add_line(line, log);
    }
    let separator = finder.split_inline_rules();
    let terminator = finder.strip_terminators(separator, declarations.has_braces, is_yacc, log);
    finder.judge_other_lines(terminator.is_some(), log);
    let has_words =
        is_yacc || terminator.is_some_and(|(_, is_spaced)| is_spaced) || options.notation == Some(Notation::Ebnf);
    (Layout { rules: finder.rules, declarations, has_words }, terminator.is_some())
}

/// `(1)`, `1.` or `1)` before a rule.
fn strip_number(line: &mut Vec<Lexeme>) {
    let length = match line.as_slice() {
        [open, number, close, ..] if open.is("(") && is_number(number) && close.is(")") => 3,
        [number, stop, ..] if is_number(number) && (stop.is(".") || stop.is(")")) => 2,
        _ => return,
    };
    if line.get(length).is_some_and(|next| next.kind == Kind::Bar)
        || line[length..].iter().any(|it| it.kind == Kind::Arrow || it.is("="))
    {
        line.drain(..length);
    }
}

/// How many lexemes the name at the start takes.
fn name_length(lexemes: &[Lexeme]) -> Option<usize> {
    let first = lexemes.first()?;
    let is_link = |pair: &&[Lexeme]| {
        (pair[0].is("-") || pair[0].is("."))
            && pair[1].kind == Kind::Word
            && !pair[0].follows_blank
            && !pair[1].follows_blank
    };
    match first.kind {
        Kind::Angled => Some(1),
        Kind::Word => Some(1 + 2 * lexemes[1..].chunks_exact(2).take(MAX_HEAD / 2).take_while(is_link).count()),
        _ => None,
    }
}

/// As a nonterminal might be, but not the `G` that names a grammar.
fn is_letter(lexeme: &Lexeme) -> bool {
    lexeme.kind == Kind::Word && lexeme.text.chars().count() == 1 && lexeme.text != "G"
}

fn is_number(lexeme: &Lexeme) -> bool {
    lexeme.kind == Kind::Word && lexeme.text.bytes().all(|byte| byte.is_ascii_digit())
}

fn span_of(lexemes: &[Lexeme]) -> Span {
    lexemes.iter().map(|it| it.span).reduce(Span::cover).unwrap_or_default()
}

impl Finder<'_> {
    fn is_arrow(&self, lexeme: &Lexeme) -> bool {
        lexeme.kind == Kind::Arrow || lexeme.is("=") && self.options.notation == Some(Notation::Ebnf)
    }

    fn head_length(&self, lexemes: &[Lexeme]) -> Option<usize> {
        name_length(lexemes).filter(|&length| lexemes.get(length).is_some_and(|it| self.is_arrow(it)))
    }

    fn add_line(&mut self, mut line: Vec<Lexeme>, log: &mut Log) {
        let is_title = |length: usize| {
            let is_named_so = TITLES.contains(&line[0].text.to_lowercase().as_str()) && line.len() == length + 1;
            self.rules.is_empty() && line[length].is(":") && (!self.uses_colon && !is_letter(&line[0]) || is_named_so)
        };
        let arrow = line.iter().position(|it| it.kind == Kind::Arrow && !it.is(":"));
        let starts_with_arrow = self.is_arrow(&line[0]);
        match (self.head_length(&line).filter(|&length| !is_title(length)), self.rules.last_mut()) {
            (Some(length), _) => self.rules.push(new_rule(&line[..=length], line[length + 1..].to_vec())),
            (None, Some(rule)) if line[0].kind == Kind::Bar || starts_with_arrow => {
                line[0].kind = Kind::Bar;
                rule.body.extend(line);
            }
            (None, None) if line[0].kind == Kind::Bar || starts_with_arrow => {
                log.malformed(
                    line[0].span,
                    format!("expected a head before {}", quote(&line[0].spelling)),
                    "a rule is `Head -> symbols | symbols`",
                );
            }
            (None, _)
                if arrow
                    .is_some_and(|arrow| !line[..arrow].iter().any(|it| it.is(":") || it.is(".") || it.is(";"))) =>
            {
                let help = "the left side of a context-free rule is one nonterminal; write a name with blanks as `<two words>`";
                log.malformed(span_of(&line[..arrow.unwrap_or(1)]), "expected one name before the arrow", help);
            }
            (None, None) => self.titles.push(line),
            (None, Some(rule)) => {
                let is_awaited = rule.body.last().is_none_or(|last| last.kind == Kind::Bar);
                let is_indented_ebnf = self.options.notation == Some(Notation::Ebnf) && arrow.is_none();
                self.loose.extend((!is_awaited && !is_indented_ebnf).then(|| span_of(&line)));
                rule.body.extend(line);
            }
        }
    }

    /// Parts `A -> a ; B -> b`, and returns the separator if there is such a line. It stays at the end of the first rule.
    fn split_inline_rules(&mut self) -> Option<String> {
        let mut separator = None;
        for mut rule in std::mem::take(&mut self.rules) {
            let lexemes = std::mem::take(&mut rule.body);
            let mut rest = lexemes.as_slice();
            while let Some(lexeme) = rest.split_off_first() {
                let ends_number =
                    !lexeme.follows_blank && rule.body.last().is_some_and(|it| it.follows_blank && is_number(it));
                rule.body.push(lexeme.clone());
                let separates =
                    lexeme.is(";") || !rule.arrow.is(":") && (lexeme.is(".") && !ends_number || lexeme.is(","));
                if let Some(length) =
                    self.head_length(rest).filter(|&length| separates && rest[length].text == rule.arrow.text)
                {
                    self.rules.push(std::mem::replace(&mut rule, new_rule(&rest[..=length], Vec::new())));
                    (separator, rest) = (Some(lexeme.text.clone()), &rest[length + 1..]);
                }
            }
            self.rules.push(rule);
        }
        separator
    }

    /// Returns the terminator, and whether a blank always precedes it.
    fn strip_terminators(
        &mut self,
        separator: Option<String>,
        has_braces: bool,
        is_yacc: bool,
        log: &mut Log,
    ) -> Option<(char, bool)> {
        let ends_with =
            |rule: &RawRule, mark: char| rule.body.last().is_some_and(|last| last.is(mark.encode_utf8(&mut [0; 4])));
        let ending = |mark: char| self.rules.iter().filter(|rule| ends_with(rule, mark)).count();
        let all = |mark: char| {
            self.rules.iter().flat_map(|rule| &rule.body).filter(|it| it.is(mark.encode_utf8(&mut [0; 4]))).count()
        };
        let ends_rules = |&mark: &char| {
            // In a list of rules, the last needs no separator.
            let is_list =
                (has_braces || mark == ',') && ending(mark) > 0 && !ends_with(&self.rules[self.rules.len() - 1], mark);
            let is_alone = all(mark) == ending(mark) && (self.rules.len() > 1 || mark == '.');
            let is_telling = is_alone
                || is_list && has_braces
                || mark == ';' && self.uses_colon
                || self.options.notation == Some(Notation::Ebnf);
            ending(mark) + usize::from(is_list) == self.rules.len() && is_telling && (mark != ',' || is_list)
        };
        let mark = match self.options.notation {
            _ if is_yacc => ';',
            Some(Notation::Grammophone) => '.',
            Some(Notation::Plain) if separator.is_none() => return None,
            _ => separator.and_then(|it| it.chars().next()).or_else(|| [';', '.', ','].into_iter().find(ends_rules))?,
        };
        if self.options.notation.is_none() && !is_yacc && !self.rules.is_empty() {
            log.notes.push(format!(
                "`{mark}` is taken to end each rule; if it is a terminal, quote it or use `--notation plain`."
            ));
        }
        let terminators =
            self.rules.iter_mut().filter_map(|rule| if ends_with(rule, mark) { rule.body.pop() } else { None });
        let is_spaced = terminators.filter(|it| !it.follows_blank).count() == 0;
        Some((mark, mark != ',' && !has_braces && (is_spaced || self.uses_colon)))
    }

    fn judge_other_lines(&self, is_terminated: bool, log: &mut Log) {
        const HELP: &str =
            "a rule is `Head -> symbols`; a line that goes on with one starts with `|`, and a comment with `#`";
        for &line in self.loose.iter().filter(|_| !is_terminated) {
            log.malformed(line, "expected a rule, found a line with no arrow", HELP);
        }
        let words: rustc_hash::FxHashSet<&str> = self
            .rules
            .iter()
            .flat_map(|rule| rule.body.iter().chain([&rule.head]))
            .map(|it| it.text.as_str())
            .collect();
        for title in &self.titles {
            // A title does not start with a symbol of the grammar, or read `S = a b` or `S a B`.
            let is_sign = |it: &Lexeme| ["=", "-", ">"].iter().any(|sign| it.is(sign));
            let is_tuple = title.get(2).is_some_and(|it| it.is("(") || it.is("<") || it.is("{"));
            let (is_letter, has_sign) = (is_letter(&title[0]), title.get(1).is_some_and(is_sign));
            let mentions_symbol = title[1..].iter().any(|it| it.kind == Kind::Bar || words.contains(it.text.as_str()));
            let is_rule_like = (has_sign || is_letter) && mentions_symbol
                || has_sign && is_letter
                || words.contains(title[0].text.as_str());
            if self.rules.is_empty() || is_rule_like && !(is_tuple && title[0].text.starts_with('G')) {
                log.malformed(span_of(title), "expected a rule, found a line with no arrow", HELP);
            } else {
                log.notes.push(format!("Line {} is taken as a title, and is no part of the grammar.", title[0].line));
            }
        }
    }
}

/// `start` is the head and the arrow.
fn new_rule(start: &[Lexeme], body: Vec<Lexeme>) -> RawRule {
    let (name, arrow) = (&start[..start.len() - 1], start[start.len() - 1].clone());
    RawRule { head: Lexeme::from_chunk(name), arrow, body }
}
