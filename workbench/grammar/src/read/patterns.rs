//! The lines `%token NAME /pattern/` and `%skip /pattern/`. They are taken out before the rules are read.

use std::ops::Range;

use minic_diagnostics::{Code, Diagnostic, Language, Span, quote};
use minic_messages::Malformed;
use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::Hir;
use regex_syntax::{Error, ParserBuilder};
use rustc_hash::FxHashSet;

use super::comments::blanked;
use super::scan::canonical;
use crate::Grammar;
use crate::tokens::{Pattern, Vocabulary};

const FLAGS: [char; 2] = ['i', 's'];

pub(super) type Fault = (Span, Malformed);

#[derive(Default)]
pub(super) struct Taken {
    /// The file, with blanks in place of the patterns.
    pub rest: String,
    pub patterns: Vec<Pattern>,
    pub faults: Vec<Fault>,
}

pub(super) fn take(text: &str) -> Taken {
    let (mut taken, mut blanks, mut end) = (Taken::default(), Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let offset = end + line.len() - line.trim_start().len();
        end += line.len();
        let line = line.trim();
        let Some((name, start)) = head(line) else { continue };
        let place = |range: Range<usize>| Span::from(offset + start + range.start..offset + start + range.end);
        let Some((body, flags)) = between_slashes(&line[start..]) else {
            // `%token a / b` only declares terminals.
            let word = line[start..].split_whitespace().next().unwrap_or_default();
            if name.is_none() || word.len() > 3 && word.starts_with(['/', '[', '\\']) {
                taken.faults.push((place(0..line.len() - start), Malformed::NoPattern));
                blanks.push(offset + if name.is_some() { start } else { 0 }..offset + line.len());
            }
            continue;
        };
        // `%token NAME` stays, since it says that the name is one symbol.
        blanks.push(offset + if name.is_some() { start } else { 0 }..offset + line.len());
        let span = place(0..body.len() + 2 + flags.len());
        match parse(body, flags) {
            Ok(regex) if regex.properties().minimum_len() == Some(0) => {
                taken.faults.push((span, Malformed::EmptyPattern))
            }
            Ok(regex) => taken.patterns.push(Pattern { name, regex, span, line: Some(line.to_owned()) }),
            Err((range, fault)) => taken.faults.push((place(range.start + 1..range.end + 1), fault)),
        }
    }
    Taken { rest: blanked(text, blanks), ..taken }
}

/// The name of the token, if the line has one, and where its pattern would start.
fn head(line: &str) -> Option<(Option<String>, usize)> {
    let after = |text: &str| line.len() - text.trim_start().len();
    if let Some(rest) = line.strip_prefix("%skip").filter(|rest| !rest.starts_with(char::is_alphanumeric)) {
        return Some((None, after(rest)));
    }
    let rest = line.strip_prefix("%token").filter(|rest| rest.starts_with(char::is_whitespace))?.trim_start();
    let (mut name, mut rest) = rest.split_once(char::is_whitespace)?;
    // yacc gives a token the type of its value.
    if name.starts_with('<') && rest.trim_start().starts_with(char::is_alphabetic) {
        (name, rest) = rest.trim_start().split_once(char::is_whitespace)?;
    }
    let is_comment = ["/*", "//"].iter().any(|mark| rest.trim_start().starts_with(mark));
    (!is_comment).then(|| (Some(canonical(name.trim_matches(['<', '>', '\'', '"']))), after(rest)))
}

/// The pattern and its flags. It ends at the first slash that has no more than a comment after it.
fn between_slashes(text: &str) -> Option<(&str, &str)> {
    let (text, mut is_escaped) = (text.strip_prefix('/')?, false);
    text.char_indices().find_map(|(at, c)| {
        let is_slash = c == '/' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        let after = text.get(at + 1..).filter(|_| is_slash)?;
        let rest = after.trim_start_matches(FLAGS);
        let is_comment =
            rest.starts_with([' ', '\t']) && ["#", "//", "/*"].iter().any(|it| rest.trim_start().starts_with(it));
        (is_comment || matches!(rest.trim_start(), "" | ";")).then(|| (&text[..at], &after[..after.len() - rest.len()]))
    })
}

/// A fault comes with its place in `body`.
fn parse(body: &str, flags: &str) -> Result<Hir, (Range<usize>, Malformed)> {
    let mut builder = ParserBuilder::new();
    builder.multi_line(true).case_insensitive(flags.contains('i')).dot_matches_new_line(flags.contains('s'));
    let fault = |error: Error| {
        let (span, fault) = match &error {
            Error::Parse(it) if *it.kind() == ErrorKind::UnsupportedLookAround => (it.span(), Malformed::LookAround),
            Error::Parse(it) => (it.span(), Malformed::BadPattern(it.kind().to_string())),
            Error::Translate(it) => (it.span(), Malformed::BadPattern(it.kind().to_string())),
            _ => return (0..body.len(), Malformed::BadPattern(String::new())),
        };
        (span.start.offset..span.end.offset, fault)
    };
    builder.build().parse(&with_usual_escapes(body)).map_err(|error| match builder.build().parse(body) {
        Err(as_written) => fault(as_written),
        Ok(_) => (0..body.len(), fault(error).1),
    })
}

/// To the library, `\<` is the start of a word, and its automata know `\b` only for ASCII.
fn with_usual_escapes(body: &str) -> String {
    let (mut text, mut chars) = (String::new(), body.chars());
    while let Some(c) = chars.next() {
        match (c == '\\').then(|| chars.next()).flatten() {
            Some(mark @ ('<' | '>')) => text.push(mark),
            Some(letter @ ('b' | 'B')) => text += &format!(r"(?-u:\{letter})"),
            escaped => text.extend([c].into_iter().chain(escaped)),
        }
    }
    text
}

/// Warnings for the patterns that give no terminal, or an error if they are too large.
pub(super) fn useless(grammar: &Grammar, language: Language) -> Vec<Diagnostic> {
    let patterns = &grammar.lexicon.patterns;
    let Some(first) = patterns.first() else { return Vec::new() };
    let Some(beaten) = Vocabulary::new(grammar).never_winning() else {
        return vec![Malformed::PatternsTooLarge.at(first.span, language)];
    };
    let terminals: FxHashSet<&str> = grammar.terminals().map(|it| grammar.bare_name(it)).collect();
    let warning = |pattern: &Pattern| {
        let unknown = pattern.name.as_deref().filter(|name| pattern.line.is_some() && !terminals.contains(name));
        let fault = unknown.map(|name| Malformed::PatternOfNoTerminal(quote(name)));
        Some(fault.or(beaten.contains(&pattern.span).then_some(Malformed::NeverWins))?.at(pattern.span, language))
    };
    patterns.iter().filter_map(warning).collect()
}

/// Only a program needs the patterns, so for other work a wrong one is left out.
pub(super) fn as_warning(mut fault: Diagnostic) -> Diagnostic {
    fault.code = Code::UnusedPattern;
    fault
}
