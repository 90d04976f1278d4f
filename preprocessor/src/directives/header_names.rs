//! The name after `#include`, however it is written.

use minic_diagnostics::Span;
use minic_lexer::Lexer;

use super::Directive;
use crate::Header;
use crate::problem::Problem;

/// The header that an `#include` was meant to name.
#[derive(Clone, Copy)]
pub(super) struct HeaderName<'t> {
    pub text: &'t str,
    /// Where it is written, without its brackets.
    pub span: Span,
    pub is_quoted: bool,
    /// Whether it has both brackets or both quotes, and nothing after them.
    pub is_closed: bool,
}

impl<'t> HeaderName<'t> {
    /// Reads what `source` has at `span`.
    pub fn read(source: &'t str, span: Span) -> Self {
        let (rest, is_in_name) = (span.text(source), |c: char| c.is_alphanumeric() || "_./-+".contains(c));
        // Between quotes, a file's name may have any character.
        let in_quotes = rest.trim_start().strip_prefix('"').and_then(|inside| inside.split_once('"'));
        let (opener, text, after) = match in_quotes.filter(|(name, _)| !name.is_empty() && name.trim() == *name) {
            Some((name, _)) => {
                let start = rest.len() - rest.trim_start().len() + 1;
                (&rest[..start], name, &rest[start + name.len()..])
            }
            None => {
                let (opener, from_name) = rest.split_at(rest.find(is_in_name).unwrap_or(rest.len()));
                let (name, after) = from_name.split_at(from_name.find(|c| !is_in_name(c)).unwrap_or(from_name.len()));
                (opener, name, after)
            }
        };
        let closer = match opener.trim_start() {
            "<" => Some('>'),
            "\"" => Some('"'),
            _ => None,
        };
        let is_closed =
            closer.and_then(|it| after.strip_prefix(it)).is_some_and(|rest| Lexer::new(rest).next().is_none());
        let start = span.start as usize + opener.len();
        Self {
            text,
            span: Span::from(start..start + text.len()),
            is_quoted: closer == Some('"'),
            is_closed: is_closed && !text.is_empty(),
        }
    }

    /// The built-in header that it names or misspells. A name in quotes is the author's own file, whatever it resembles.
    pub fn built_in(self) -> Option<Header> {
        Header::named(self.text).or_else(|| Header::nearest(self.text).filter(|_| !self.is_quoted))
    }

    /// What is wrong with a `line` that has this name, and is not as it should be.
    pub fn fault(self, source: &str, line: Directive<'_>) -> (Span, Problem) {
        let Self { text, span: name, .. } = self;
        let meant = match self.built_in() {
            _ if text.is_empty() => return (line.span, Problem::NoHeaderName),
            Some(header)
                if header.name() != text && line.word == "include" && source[name.end as usize..].starts_with('>') =>
            {
                return (name, Problem::MisspeltHeader(header));
            }
            Some(header) => format!("#include <{}>", header.name()),
            None if Span::new(line.span.start, name.start).text(source).contains('<') => format!("#include <{text}>"),
            None => format!("#include \"{text}\""),
        };
        let after = Span::new(name.end, line.span.end).text(source);
        let junk = after.len() - after.trim_start_matches(['>', '"', ')', ']', ';', ' ']).len();
        if Lexer::new(&after[junk..]).next().is_some() {
            return (Span::new(name.end + junk as u32, line.span.end), Problem::TextAfterHeader);
        }
        let place = Span::new(line.span.start, name.end + after[..junk].trim_end().len() as u32);
        (place, Problem::MalformedInclude { meant, has_hash: line.has_hash })
    }
}
