//! What a `#define` says.

use std::str::FromStr;

use minic_diagnostics::{Span, quote};
use minic_lexer::TokenKind::*;
use minic_lexer::{FullToken, Lexer, Word, Words};
use rustc_hash::FxHashMap;

use crate::problem::Problem;

/// A token, with what only the preprocessor needs to know of it.
#[derive(Clone, Copy)]
pub(crate) struct Marked {
    pub token: FullToken,
    /// Whether a blank stands before it. `#` keeps those.
    pub has_blank: bool,
    /// It names a macro, and was met inside the expansion of that macro. So it is never expanded.
    pub is_final: bool,
}

impl Marked {
    pub fn new(token: FullToken) -> Self {
        Self { token, has_blank: false, is_final: false }
    }

    /// A keyword is a name too, for the preprocessor.
    pub fn is_name(&self) -> bool {
        let is_word = |spelling: &str| spelling.starts_with(|first: char| first.is_alphabetic() || first == '_');
        matches!(self.token.kind, Name | Reserved) || self.token.kind.spelling().is_some_and(is_word)
    }
}

/// The tokens at `span`. They outlive their file, so each gets a word with its text.
pub(crate) fn tokens_of_directive(text: &str, span: Span, words: &mut Words) -> Vec<Marked> {
    let mut end = span.start;
    let marked = |token| {
        let mut token = FullToken::plain(token).named(text, words);
        if token.kind != Name && token.kind.spelling().is_none() {
            token.word = words.add(token.span.text(text));
        }
        let before = Span::new(std::mem::replace(&mut end, token.span.end), token.span.start).text(text);
        Marked { has_blank: !matches!(before, "" | "\\\n" | "\\\r\n"), ..Marked::new(token) }
    };
    Lexer::inside_directive(text, span).map(marked).collect()
}

/// The definition of a macro.
pub struct Macro {
    /// Its name.
    pub word: Word,
    /// Its name in the `#define`, or the name of its built-in header. `None` if no file defines it.
    pub place: Option<Span>,
    /// The whole `#define`, if the program itself has that.
    pub line: Option<Span>,
    /// `None` if it has no parentheses. The last one may be `...`.
    pub(crate) parameters: Option<Vec<FullToken>>,
    pub(crate) body: Body,
    pub(crate) flaw: Option<Flaw>,
}

pub(crate) enum Body {
    Parts(Vec<Part>),
    /// `__LINE__`
    Line,
    /// `__FILE__`
    File,
    /// It is `defined`, and stays as it is.
    Itself,
    /// Its definition has had an error, so nothing is known of its uses.
    Broken,
}

/// A token of a body, with any `#` and `##` around it.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub token: FullToken,
    pub has_blank: bool,
    /// The position of the parameter that it names.
    pub parameter: Option<usize>,
    pub follows_hash: bool,
    pub follows_paste: bool,
    pub precedes_paste: bool,
}

/// What C allows in a definition, though it is nearly always a mistake. It is blamed if a use has an error.
#[derive(Clone, Copy)]
pub(crate) enum Flaw {
    /// `#define N = 5;`. It has at least one of the two.
    Extra { equals: Option<Span>, semicolon: Option<Span> },
    /// `#define TWICE (x) 2 * x`, with the blank.
    BlankBeforeParameters(Span),
    /// `#define TWICE(x) (2 * (x)`, with the body.
    Unpaired { body: Span, lacks_closer: bool },
    /// `#define PI 3,14`, with the comma.
    DecimalComma(Span),
    /// `#define LIMIT`
    NoValue,
}

type Fault = (Span, Problem);

impl Macro {
    pub(crate) fn special(word: Word, body: Body, place: Option<Span>) -> Self {
        Self { word, place, line: None, parameters: None, body, flaw: None }
    }

    /// A macro whose `line`, without its `#define`, is in no file of the program.
    pub(crate) fn built_in(line: &str, place: Option<Span>, words: &mut Words) -> Self {
        let mut tokens = tokens_of_directive(line, Span::from(0..line.len()), words);
        tokens.iter_mut().for_each(|marked| marked.token.spelt_at = FullToken::NOWHERE);
        Self { place, flaw: None, ..Self::read(tokens[0].token, &tokens[1..], words).0 }
    }

    /// The macro `name`, which `rest` follows in its line, and the first error there.
    pub(crate) fn read(name: FullToken, rest: &[Marked], words: &mut Words) -> (Self, Option<Fault>) {
        let mut new = Self::special(name.word, Body::Broken, Some(name.span));
        let fault = new.read_rest(name.span, rest, words).err();
        (new, fault)
    }

    fn read_rest(&mut self, name: Span, mut rest: &[Marked], words: &mut Words) -> Result<(), Fault> {
        let touching = rest.first().filter(|next| !next.has_blank).map(|next| next.token);
        let mut positions = FxHashMap::default();
        if touching.is_some_and(|next| next.kind == LParen) {
            let parameters = self.parameters.insert(Vec::new());
            *parameters = read_parameters(name, &mut rest)?;
            for (position, parameter) in parameters.iter().enumerate() {
                let word = if parameter.kind == Ellipsis { words.add("__VA_ARGS__") } else { parameter.word };
                if let Some(first) = positions.insert(word, position) {
                    return Err((parameter.span, Problem::RepeatedParameter(parameters[first].span)));
                }
            }
        }
        self.flaw = flaw(name, rest, self.parameters.is_some());
        if let Some(next) = touching.filter(|next| next.kind != LParen) {
            return Err(self.flaw.map_or((next.span, Problem::NoBlankAfterName), |flaw| flaw.fault(name)));
        }
        let parts = read_body(rest, &positions, self.parameters.is_some())?;
        let is_stray = |part: &&Part| part.parameter.is_none() && words.text(part.token.word) == "__VA_ARGS__";
        if let Some(stray) = parts.iter().find(is_stray) {
            return Err((stray.token.span, Problem::StrayVariableArguments));
        }
        self.body = Body::Parts(parts);
        Ok(())
    }

    /// Whether it is used with arguments.
    pub fn has_parameters(&self) -> bool {
        self.parameters.is_some()
    }

    pub(crate) fn is_variadic(&self) -> bool {
        self.parameters.iter().flatten().last().is_some_and(|last| last.kind == Ellipsis)
    }

    pub(crate) fn parts(&self) -> &[Part] {
        if let Body::Parts(parts) = &self.body { parts } else { &[] }
    }

    /// Each name after its own, with the parameter that it is or stands for.
    pub fn names(&self) -> impl Iterator<Item = (FullToken, Option<Span>)> {
        let parameters = self.parameters.as_deref().unwrap_or_default();
        let in_body =
            self.parts().iter().map(|part| (part.token, part.parameter.map(|position| parameters[position].span)));
        parameters.iter().map(|&own| (own, Some(own.span))).chain(in_body).filter(|(token, _)| token.kind == Name)
    }

    /// Whether C allows one of the two definitions after the other.
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        let words = |of: &Self| of.parameters.as_ref().map(|list| Vec::from_iter(list.iter().map(|name| name.word)));
        let form = |part: &Part| (part.token.word, part.has_blank, part.follows_hash, part.follows_paste);
        let is_unknown = [self, other].iter().any(|it| matches!(it.body, Body::Broken | Body::Itself));
        is_unknown || words(self) == words(other) && self.parts().iter().map(form).eq(other.parts().iter().map(form))
    }
}

/// Takes `( name , name )` from the start of `rest`.
fn read_parameters(name: Span, rest: &mut &[Marked]) -> Result<Vec<FullToken>, Fault> {
    let close = rest.iter().position(|marked| marked.token.kind == RParen);
    let (list, body) = rest.split_at(close.map_or(rest.len(), |close| close + 1));
    let inside = &list[1..close.unwrap_or(1)];
    let is_right = |(position, marked): (usize, &Marked)| match marked.token.kind {
        kind if position % 2 == 1 => kind == Comma && position + 1 < inside.len(),
        Ellipsis => position + 1 == inside.len(),
        _ => marked.is_name(),
    };
    if close.is_none() || !inside.iter().enumerate().all(is_right) {
        let span = list.iter().fold(Span::at(name.end), |span, marked| span.cover(marked.token.span));
        return Err((span, Problem::MalformedParameters { may_be_value: body.is_empty() }));
    }
    *rest = body;
    Ok(inside.iter().step_by(2).map(|marked| marked.token).collect())
}

fn read_body(
    mut rest: &[Marked],
    positions: &FxHashMap<Word, usize>,
    has_parameters: bool,
) -> Result<Vec<Part>, Fault> {
    let (mut parts, mut follows_paste) = (Vec::<Part>::with_capacity(rest.len()), false);
    while let Some(&Marked { mut token, has_blank, .. }) = rest.split_off_first() {
        if token.kind == HashHash {
            let before = parts.last_mut().filter(|_| !rest.is_empty()).ok_or((token.span, Problem::PasteAtEnd))?;
            (before.precedes_paste, follows_paste) = (true, true);
            continue;
        }
        let follows_hash = token.kind == Hash && has_parameters;
        if follows_hash {
            let operand = rest.split_off_first().filter(|next| positions.contains_key(&next.token.word));
            token = operand.ok_or((token.span, Problem::HashWithoutParameter))?.token;
        }
        let (parameter, has_blank) = (positions.get(&token.word).copied(), has_blank && !parts.is_empty());
        let follows_paste = std::mem::take(&mut follows_paste);
        parts.push(Part { token, has_blank, parameter, follows_hash, follows_paste, precedes_paste: false });
    }
    Ok(parts)
}

fn flaw(name: Span, body: &[Marked], has_parameters: bool) -> Option<Flaw> {
    let Some((first, last)) = body.first().zip(body.last()) else { return (!has_parameters).then_some(Flaw::NoValue) };
    let (first, last) = (first.token, last.token);
    let count = |kind| body.iter().filter(|marked| marked.token.kind == kind).count();
    let equals = (first.kind == Eq && body.len() > 1).then_some(first.span);
    let semicolon = (last.kind == Semicolon && count(Semicolon) == 1 && body.len() > 1).then_some(last.span);
    let (list, after) =
        body[1..].split_at(body[1..].iter().take_while(|it| matches!(it.token.kind, Name | Comma)).count());
    let is_used =
        |name: &Marked| name.token.kind == Name && after.iter().any(|later| later.token.word == name.token.word);
    let starts_with_list = first.kind == LParen && after.first().is_some_and(|next| next.token.kind == RParen);
    if equals.or(semicolon).is_some() {
        Some(Flaw::Extra { equals, semicolon })
    } else if let [_, comma, fraction] = body
        && [first.kind, comma.token.kind] == [Integer, Comma]
        && matches!(last.kind, Integer | MalformedNumber)
        && !fraction.has_blank
    {
        Some(Flaw::DecimalComma(comma.token.span))
    } else if count(LParen) != count(RParen) {
        Some(Flaw::Unpaired { body: first.span.cover(last.span), lacks_closer: count(LParen) > count(RParen) })
    } else {
        let lacks_parameters = !has_parameters && starts_with_list && list.first().is_some_and(is_used);
        lacks_parameters.then(|| Flaw::BlankBeforeParameters(Span::new(name.end, first.span.start)))
    }
}

impl Flaw {
    /// The error that it is, in the macro whose name is at `name`.
    pub fn fault(self, name: Span) -> Fault {
        let span = match self {
            Self::Extra { equals, semicolon } => equals.or(semicolon).unwrap_or(name),
            Self::BlankBeforeParameters(span) | Self::DecimalComma(span) | Self::Unpaired { body: span, .. } => span,
            Self::NoValue => name,
        };
        (span, Problem::Flawed { name, flaw: self })
    }
}

/// A macro that is given from outside the program, as `NAME` or `NAME=VALUE`. The first form has the value 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Define(String);

impl Define {
    /// What would follow `#define`.
    pub(crate) fn line(&self) -> String {
        let (name, value) = self.0.split_once('=').unwrap_or((&self.0, "1"));
        format!("{name} {value}")
    }
}

impl FromStr for Define {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (new, mut words) = (Self(text.to_owned()), Words::default());
        let (line, name) = (new.line(), text.split(['=', '(']).next().unwrap_or_default());
        let tokens = tokens_of_directive(&line, Span::from(0..line.len()), &mut words);
        match tokens.split_first() {
            Some((first, rest))
                if first.is_name()
                    && first.token.span.text(&line) == name
                    && Macro::read(first.token, rest, &mut words).1.is_none() =>
            {
                Ok(new)
            }
            _ => Err(format!("expected a macro such as `DEBUG` or `SIZE=10`, found {}", quote(text))),
        }
    }
}
