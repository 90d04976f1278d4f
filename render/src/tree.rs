//! What `--emit` prints: tokens, and the tree as text or JSON.

use std::borrow::Cow;
use std::io::{self, Write};

use minic_ast::{Event, Node};
use minic_diagnostics::{Span, printable, quote};
use minic_lexer::{Lexer, TokenKind};

use super::Source;
use super::json::{self, Place};

impl Source<'_> {
    /// Writes a line for each token: its position, its class and its text.
    pub fn write_tokens(&self, out: &mut impl Write) -> io::Result<()> {
        Lexer::new(self.text).try_for_each(|token| {
            let position = self.position(token.span.start).to_string();
            writeln!(out, "{position:<7} {:<11} {}", class(token.kind), printable(token.span.text(self.text)))
        })
    }

    /// Writes a line for each node, indented by its depth: its kind, its text and where it starts.
    pub fn write_tree(&self, root: Node<'_>, out: &mut impl Write) -> io::Result<()> {
        let mut depth = 0;
        for event in root.walk() {
            let Event::Enter(node) = event else {
                depth -= 1;
                continue;
            };
            write!(out, "{:indent$}{}", "", node.title(), indent = 2 * depth)?;
            match self.text_of(node, root) {
                Some(text) if node.is_error() => write!(out, " {}", printable(&quote(&text)))?,
                Some(text) => write!(out, " {}", printable(&text))?,
                None => {}
            }
            writeln!(out, " @{}", self.position(self.span_of(node).start))?;
            depth += 1;
        }
        Ok(())
    }

    /// Writes the tree as one line of JSON. Each node has `kind`, `span` and `children`, and some have `text`.
    pub fn write_tree_json(&self, root: Node<'_>, out: &mut impl Write) -> io::Result<()> {
        let mut follows_sibling = false;
        for event in root.walk() {
            let Event::Enter(node) = event else {
                follows_sibling = true;
                out.write_all(b"]}")?;
                continue;
            };
            let comma = if std::mem::take(&mut follows_sibling) { "," } else { "" };
            [comma, r#"{"kind":""#, node.title(), r#"","#]
                .iter()
                .try_for_each(|piece| out.write_all(piece.as_bytes()))?;
            if let Node::Program(_) = node {
                write!(out, r#""file":{},"#, json::to_string(&self.name))?;
            }
            if let Some(text) = self.text_of(node, root) {
                write!(out, r#""text":{},"#, json::to_string(&text))?;
            }
            out.write_all(br#""span":"#)?;
            serde_json::to_writer(&mut *out, &Place::new(self, self.span_of(node)))?;
            out.write_all(br#","children":["#)?;
        }
        writeln!(out)
    }

    /// Only the whole program knows the text of a name or a literal that comes from a macro.
    fn text_of<'t>(&'t self, node: Node<'_>, root: Node<'t>) -> Option<Cow<'t, str>> {
        let source = self.sources.map_or(self.text, |sources| sources.text());
        if let Node::Program(program) = root { program.text(node, source) } else { node.text(source).map(Cow::from) }
    }

    fn span_of(&self, node: Node<'_>) -> Span {
        self.sources.map_or(node.span(), |sources| sources.in_one_file(node.span()))
    }
}

fn class(kind: TokenKind) -> &'static str {
    match (kind, kind.spelling()) {
        (_, Some(spelling)) if spelling.ends_with(char::is_alphabetic) => "keyword",
        (_, Some("(" | ")" | "{" | "}" | "[" | "]" | "," | ";")) => "punctuation",
        (_, Some(_)) => "operator",
        (TokenKind::Name, _) => "identifier",
        (TokenKind::Integer, _) => "integer",
        (TokenKind::Real, _) => "float",
        (TokenKind::CharLiteral, _) => "character",
        (TokenKind::StringLiteral, _) => "string",
        (TokenKind::Directive, _) => "directive",
        (TokenKind::Reserved, _) => "reserved",
        _ => "error",
    }
}
