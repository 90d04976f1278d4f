//! What is wrong with a line that starts with `#`, or should.

use minic_diagnostics::{Code, Edit, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, Token};
use minic_preprocessor::{Directive, DirectiveKind, Header, NameKinds};
use minic_syntax::sets;

use crate::lexical::Cleaner;
use crate::macros::{malformed_macro, malformed_value};
use crate::message::{Advice, Feature, Message, SyntaxError, Wanted};
use crate::rest_of_c::lack;
use crate::stream::{Origin, Piece};
use crate::{layout, suggest, words};

impl Cleaner<'_, '_> {
    /// A faulty directive stays in the tree only if it declares something.
    pub fn directive(&mut self, span: Span) {
        let line = Directive::read(self.source, span);
        let Some(error) = fault(self.source, self.names, line) else {
            return self.pieces.push(Piece { kind: Directive, span, origin: Origin::Written });
        };
        let is_kept = match line.kind {
            DirectiveKind::Define(name, _) | DirectiveKind::Macro(name, _) => {
                let is_opaque = name.kind == Name && error.code == Code::NotInMinic;
                self.memory.opaque_macros.extend(is_opaque.then(|| name.span.text(self.source)));
                name.kind == Name || matches!(error.message, Message::MisspeltDefine | Message::DirectiveInsideLine)
            }
            kind => matches!(kind, DirectiveKind::Include(..)),
        };
        self.pieces.extend(is_kept.then_some(Piece { kind: MendedDirective, span, origin: Origin::Reported }));
        self.report(error);
    }

    /// Whether `first` starts a directive that has lost its `#`, which is then read as one.
    pub fn lacks_hash(&mut self, first: Span) -> bool {
        let next = match (first.text(self.source), self.rest.first()) {
            ("include", Some(next @ Token { kind: Less | StringLiteral, .. })) => next,
            ("define", Some(next @ Token { kind: Name, .. })) => next,
            _ => return false,
        };
        let Some(rest) = layout::margin(self.source, first).map(|_| &self.source[first.start as usize..]) else {
            return false;
        };
        let line = &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
        let end = first.start + line.len() as u32;
        if next.span.end > end || line.contains(';') || line.contains("/*") {
            return false;
        }
        let whole = std::iter::from_fn(|| self.take_if(|token| token.span.end <= end)).fold(first, Span::cover);
        self.directive(whole);
        true
    }
}

fn fault(source: &str, names: &NameKinds<'_>, line: Directive) -> Option<SyntaxError> {
    let Directive { span, kind, word, starts_line, is_exact, .. } = line;
    let (has_hash, start) = (span.text(source).starts_with('#'), Span::new(span.start, word.end.max(span.start + 1)));
    Some(match kind {
        DirectiveKind::Include(..) | DirectiveKind::Undef(_) if is_exact => return None,
        DirectiveKind::Undef(_) => Message::MalformedUndef.at(span),
        DirectiveKind::Include(..) | DirectiveKind::Define(Token { kind: Name, .. }, _) | DirectiveKind::Macro(..)
            if !starts_line =>
        {
            let edit = Edit::new(Span::at(span.start), "\n");
            Message::DirectiveInsideLine.at(start).suggesting(Advice::StartNewLine, [edit])
        }
        DirectiveKind::Include(name, _) if name.is_empty() => Message::NoHeaderName.at(span),
        DirectiveKind::Include(name, builtin) => malformed_include(source, line, name, builtin),
        DirectiveKind::Define(..) | DirectiveKind::Macro(..) if !has_hash || word.text(source) != "define" => {
            Message::MisspeltDefine.at(start).rewriting(Advice::Write("#define"), "#define")
        }
        DirectiveKind::Define(name, _) | DirectiveKind::Macro(name, _) if name.kind != Name => {
            let is_keyword = name.kind == Reserved || sets::KEYWORDS.contains(name.kind);
            if is_keyword { Message::Lacks(Feature::KeywordAsMacro) } else { Message::DefineWithoutName }.at(name.span)
        }
        DirectiveKind::Define(name, body) => malformed_value(source, names, name.span, body)?,
        DirectiveKind::Macro(name, body) => malformed_macro(names, line, name.span, body)?,
        _ if words::OTHER_DIRECTIVES.contains(&word.text(source)) => {
            lack(start, Feature::Directive(word)).suggesting(Advice::RemoveLine, [suggest::deletion(source, span)])
        }
        _ => Message::UnknownDirective.at(start),
    })
}

fn malformed_include(source: &str, line: Directive, name: Span, builtin: Option<Header>) -> SyntaxError {
    let (span, written) = (line.span, name.text(source));
    let meant = match builtin {
        Some(header) => format!("#include <{}>", header.name()),
        None if Span::new(span.start, name.start).text(source).contains('<') => format!("#include <{written}>"),
        None => format!("#include \"{written}\""),
    };
    if let Some(header) = builtin.filter(|header| header.name() != written)
        && line.word.text(source) == "include"
        && source[name.end as usize..].starts_with('>')
    {
        let error = Message::MisspeltHeader(header).at(name);
        return error.rewriting(Advice::Write(header.name()), header.name());
    }
    let after = Span::new(name.end, span.end).text(source);
    let junk = after.len() - after.trim_start_matches(['>', '"', ')', ']', ';', ' ']).len();
    let place = Span::new(span.start, name.end + after[..junk].trim_end().len() as u32);
    if Lexer::new(&after[junk..]).next().is_some() {
        return Message::TextAfterHeader.at(Span::new(name.end + junk as u32, span.end));
    }
    let advice = if span.text(source).starts_with('#') { Advice::WriteThat } else { Advice::Add(Wanted::Hash) };
    Message::MalformedInclude(meant.clone()).at(place).rewriting(advice, meant)
}
