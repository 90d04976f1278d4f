//! What is wrong with a line that starts with `#`, or should.

use minic_diagnostics::{Code, Edit, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, Token, spelling};
use minic_prepass::{Directive, DirectiveKind, Header, NameKinds};
use minic_syntax::sets;

use crate::macros::{malformed_macro, malformed_value};
use crate::message::{Advice, Feature, Message, SyntaxError, Wanted};
use crate::rest_of_c::lack;
use crate::{suggest, words};

/// What recovery does with a directive that the parser would halt on.
pub(crate) struct Fault {
    pub error: SyntaxError,
    /// Whether it declares something, and so stays in the tree.
    pub is_kept: bool,
    /// The name of a macro that may stand for any tokens.
    pub opaque_macro: Option<Span>,
}

impl Fault {
    fn dropped(error: SyntaxError) -> Self {
        Self { error, is_kept: false, opaque_macro: None }
    }
}

pub(crate) fn fault(source: &str, names: &NameKinds<'_>, span: Span) -> Option<Fault> {
    let line @ Directive { kind, word, starts_line, is_exact, .. } = Directive::read(source, span);
    let has_hash = span.text(source).starts_with('#');
    let error = match kind {
        DirectiveKind::Include(..) | DirectiveKind::Undef(_) if is_exact => return None,
        DirectiveKind::Undef(_) => return Some(Fault::dropped(Message::MalformedUndef.at(span))),
        DirectiveKind::Include(..) | DirectiveKind::Define(Token { kind: Name, .. }, _) | DirectiveKind::Macro(..)
            if !starts_line =>
        {
            Message::DirectiveInsideLine
                .at(Span::new(span.start, word.end))
                .suggesting(Advice::StartNewLine, [Edit::new(Span::at(span.start), "\n")])
        }
        DirectiveKind::Include(name, _) if name.is_empty() => Message::NoHeaderName.at(span),
        DirectiveKind::Include(name, builtin) => malformed_include(source, line, name, builtin),
        DirectiveKind::Define(..) | DirectiveKind::Macro(..) if !has_hash || word.text(source) != "define" => {
            let place = Span::new(span.start, word.end);
            Message::MisspeltDefine.at(place).rewriting(Advice::Write("#define"), "#define").sure_if(true)
        }
        DirectiveKind::Define(name, _) | DirectiveKind::Macro(name, _) if name.kind != Name => {
            let is_keyword = name.kind == Reserved || sets::KEYWORDS.contains(name.kind);
            let error = if is_keyword {
                lack(name.span, Feature::KeywordAsMacro)
            } else {
                Message::DefineWithoutName.at(name.span)
            };
            return Some(Fault::dropped(error));
        }
        DirectiveKind::Define(name, body) => malformed_value(source, names, name.span, body)?,
        DirectiveKind::Macro(name, body) => malformed_macro(source, names, line, name.span, body)?,
        _ => return Some(Fault::dropped(other(source, span, word))),
    };
    let opaque_macro = match kind {
        DirectiveKind::Define(name, _) | DirectiveKind::Macro(name, _) if error.code == Code::NotInMinic => {
            Some(name.span)
        }
        _ => None,
    };
    Some(Fault { error, is_kept: true, opaque_macro })
}

/// The span of a line that starts at `first` and would be a directive if it had its `#`.
pub(crate) fn without_hash(source: &str, first: Span, next: Token) -> Option<Span> {
    let is_directive = match first.text(source) {
        "include" => matches!(next.kind, Less | StringLiteral),
        "define" => next.kind == Name,
        _ => false,
    };
    let rest =
        is_directive.then(|| crate::layout::margin(source, first).map(|_| &source[first.start as usize..]))??;
    let line = &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
    let is_plain = next.span.end <= first.start + line.len() as u32 && !line.contains(';') && !line.contains("/*");
    is_plain.then(|| Span::new(first.start, first.start + line.len() as u32))
}

fn malformed_include(source: &str, line: Directive, name: Span, builtin: Option<Header>) -> SyntaxError {
    let (span, written) = (line.span, name.text(source));
    let meant = match builtin {
        Some(header) => format!("#include <{}>", header.name()),
        None if Span::new(span.start, name.start).text(source).contains('<') => format!("#include <{written}>"),
        None => format!("#include \"{written}\""),
    };
    let is_close =
        builtin.is_some_and(|header| spelling::distance(written, header.name()).is_some_and(|edits| edits <= 1));
    if let Some(header) = builtin.filter(|header| header.name() != written)
        && line.word.text(source) == "include"
        && source[name.end as usize..].starts_with('>')
    {
        return Message::MisspeltHeader(header)
            .at(name)
            .suggesting(Advice::Write(header.name()), [Edit::new(name, header.name())])
            .sure_if(is_close);
    }
    let after = Span::new(name.end, span.end).text(source);
    let junk = after.len() - after.trim_start_matches(['>', '"', ')', ']', ';', ' ']).len();
    let place = Span::new(span.start, name.end + after[..junk].trim_end().len() as u32);
    let has_more = Lexer::new(&after[junk..]).next().is_some();
    let error = Message::MalformedInclude(meant.clone()).at(place);
    match span.text(source).starts_with('#') {
        _ if has_more => Message::TextAfterHeader.at(Span::new(name.end + junk as u32, span.end)),
        true => error.suggesting(Advice::WriteThat, [Edit::new(place, meant)]).sure_if(is_close),
        false => error.suggesting(Advice::Add(Wanted::Hash), [Edit::new(place, meant)]).sure_if(is_close),
    }
}

fn other(source: &str, span: Span, word: Span) -> SyntaxError {
    let place = Span::new(span.start, word.end.max(span.start + 1));
    if words::OTHER_DIRECTIVES.contains(&word.text(source)) {
        lack(place, Feature::Directive(word)).suggesting(Advice::RemoveLine, [suggest::deletion(source, span)])
    } else {
        Message::UnknownDirective.at(place)
    }
}
