//! Turns changes to tokens into edits of the text, laid out as the author would have typed them.

use minic_diagnostics::{Edit, Span};
use minic_lexer::TokenKind::{self, *};

use crate::layout;
use crate::splice::Splice;
use crate::stream::{Stream, leans_right};

pub(crate) fn edits(stream: &Stream, splices: &[Splice]) -> Vec<Edit> {
    let edit = |&splice: &Splice| match (stream.removed_span(splice), splice.insert) {
        (Some(span), Some(kind)) => Some(replacement(stream.source, span, kind)),
        (Some(span), None) => Some(deletion(stream.source, span)),
        (None, Some(RBrace)) => Some(closing_brace(stream, splice)),
        (None, Some(kind)) => Some(insertion(stream, splice, kind)),
        (None, None) => None,
    };
    splices.iter().filter_map(edit).collect()
}

fn text_of(kind: TokenKind) -> &'static str {
    kind.spelling().unwrap_or(if kind == Integer { "0" } else { "int" })
}

fn insertion(stream: &Stream, splice: Splice, kind: TokenKind) -> Edit {
    let (place, text) = (stream.splice_span(splice), text_of(kind));
    let text = match kind {
        Semicolon | Comma | LParen | RParen | LBracket | RBracket => text.to_owned(),
        Star | AmpAmp if stream.touches_next(splice.at - 1) => format!(" {text} "),
        Integer if matches!(stream.kind_before(splice.at), LParen | LBracket) => text.to_owned(),
        _ if leans_right(kind) => format!("{text} "),
        _ => format!(" {text}"),
    };
    Edit::new(place, kept_apart(stream.source, place, text))
}

fn replacement(source: &str, mut span: Span, kind: TokenKind) -> Edit {
    if matches!(kind, Semicolon | Comma | RParen) && layout::margin(source, span).is_none() {
        span.start = source[..span.start as usize].trim_end_matches(' ').len() as u32;
    }
    Edit::new(span, kept_apart(source, span, text_of(kind).to_owned()))
}

/// Takes a token's line with it if it has one to itself, and otherwise one of the blanks around it.
pub(crate) fn deletion(source: &str, span: Span) -> Edit {
    let (before, after) = (&source[..span.start as usize], &source[span.end as usize..]);
    let rest = after.trim_start_matches([' ', '\t']);
    let blanks = (after.len() - rest.len()) as u32;
    let line_break = ["\r\n", "\n", "\r"].into_iter().find(|line_break| rest.starts_with(line_break));
    let span = match (layout::margin(source, span), line_break) {
        (Some(margin), Some(line_break)) => {
            Span::new(span.start - margin.len() as u32, span.end + blanks + line_break.len() as u32)
        }
        (Some(_), None) => Span::new(span.start, span.end + blanks),
        (None, _) if before.ends_with(' ') && (blanks > 0 || rest.starts_with(['\n', '\r', ';', ')', ','])) => {
            Span::new(span.start - 1, span.end)
        }
        (None, _) if before.ends_with('(') => Span::new(span.start, span.end + blanks),
        (None, _) => span,
    };
    let would_join =
        joins(source[..span.start as usize].chars().next_back(), source[span.end as usize..].chars().next());
    Edit::new(span, if would_join { " " } else { "" })
}

/// On a line of its own under the block's first line, unless the block is all on one.
fn closing_brace(stream: &Stream, splice: Splice) -> Edit {
    let (source, last) = (stream.source, splice.at.saturating_sub(1));
    let block = stream.place(splice.at).open(RBrace);
    let (Some(block), Some(line_end)) = (block, layout::line_end(source, stream.span(last))) else {
        return Edit::new(stream.splice_span(splice), " }");
    };
    let open = stream.index_at(block.opener.start);
    if open < last && !layout::breaks_between(source, block.opener, stream.span(last)) {
        return Edit::new(stream.splice_span(splice), " }");
    }
    if stream.kind(splice.at) == Else && layout::margin(source, block.opener).is_none() {
        return Edit::new(Span::at(stream.span(splice.at).start), "} ");
    }
    let header = stream.span(stream.clause_start(open.saturating_sub(1)));
    let margin = layout::margin(source, block.opener).unwrap_or_else(|| layout::line_margin(source, header));
    Edit::new(Span::at(line_end), format!("\n{margin}}}"))
}

/// Adds a blank on either side where `text` would otherwise run into its neighbour.
fn kept_apart(source: &str, place: Span, mut text: String) -> String {
    if joins(source[..place.start as usize].chars().next_back(), text.chars().next()) {
        text.insert(0, ' ');
    }
    if joins(text.chars().next_back(), source[place.end as usize..].chars().next()) {
        text.push(' ');
    }
    text
}

fn joins(left: Option<char>, right: Option<char>) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    let is_operator = |c: char| "+-*/%&|^<>=!".contains(c);
    left.zip(right).is_some_and(|(a, b)| (is_word(a) && is_word(b)) || (is_operator(a) && is_operator(b)))
}
