//! Replaces each use of a macro by its body, and reads the result again for more uses.
//!
//! The tokens that wait to be read are on a stack. A macro is *open* while tokens of its body are still there, and an open
//! macro is not expanded again. That is how C keeps `#define x x + 1` from going on without end.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{FullToken, Token, Word};
use rustc_hash::FxHashSet;

use super::{Body, Macro, MacroId, Marked, Role, Use};
use crate::Preprocessor;
use crate::problem::Problem;

/// How many tokens one use may handle, with all the macros inside it. A long token counts as several.
pub(crate) const MAX_TOKENS_IN_USE: usize = 1_000_000;
/// The same for all the uses of a program together. A long program may handle more.
pub(crate) const MAX_TOKENS_IN_FILE: usize = 4_000_000;
pub(crate) const MORE_TOKENS_A_BYTE: usize = 8;
/// How deep a use may stand in the arguments of other uses. The parser may have filled most of the stack already.
pub(crate) const MAX_ARGUMENT_LEVELS: u32 = 64;

/// The state of the expansion.
#[derive(Default)]
pub(crate) struct Expander {
    /// What is to be read before the rest of the file, the next token last.
    pending: Vec<Pending>,
    open: FxHashSet<MacroId>,
    /// How many arguments are being expanded inside each other.
    depth: u32,
    left_in_use: usize,
    left_in_file: usize,
    /// Whether `defined` is an operator.
    is_in_condition: bool,
    /// The first macro of the current use that has a flaw.
    flawed: Option<MacroId>,
    /// The macros that have had an error about a limit. `None` stands for the limit of the file.
    reported: FxHashSet<Option<MacroId>>,
    /// The last number that was given to an argument.
    pub(super) argument: u16,
}

enum Pending {
    Token(Marked),
    EndOf(MacroId),
}

/// How far the arguments of a use may be looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    /// In all that is pending, and then in the file.
    File,
    /// In what is pending above this height.
    Above(usize),
}

/// A limit was passed.
pub(crate) struct TooLarge;

impl Expander {
    pub fn new(bytes: usize) -> Self {
        Self { left_in_file: MAX_TOKENS_IN_FILE + MORE_TOKENS_A_BYTE * bytes, ..Self::default() }
    }

    pub(super) fn spend(&mut self, tokens: usize) -> Result<(), TooLarge> {
        self.left_in_file = self.left_in_file.saturating_sub(tokens);
        self.left_in_use = self.left_in_use.saturating_sub(tokens);
        if self.left_in_use.min(self.left_in_file) == 0 { Err(TooLarge) } else { Ok(()) }
    }

    fn floor(reach: Reach) -> usize {
        if let Reach::Above(floor) = reach { floor } else { 0 }
    }

    /// The tokens that are pending, the next one first.
    fn waiting(&self, reach: Reach) -> impl Iterator<Item = TokenKind> {
        let kind =
            |pending: &Pending| if let Pending::Token(marked) = pending { Some(marked.token.kind) } else { None };
        self.pending[Self::floor(reach)..].iter().rev().filter_map(kind)
    }

    /// Drops what is pending above `floor`.
    fn give_up(&mut self, floor: usize) {
        for pending in self.pending.drain(floor..) {
            if let Pending::EndOf(id) = pending {
                self.open.remove(&id);
            }
        }
    }
}

impl Preprocessor<'_> {
    /// Adds to `tokens` what `first`, a token of the file, stands for. That may take more tokens from the file.
    pub(crate) fn expand_use(&mut self, first: Marked, tokens: &mut Vec<FullToken>) {
        let (name, mut expanded) = (first.token.span, Vec::new());
        let Some(id) = self.macros.find(first.token.word) else { return tokens.push(self.finished(first.token)) };
        (self.expander.left_in_use, self.expander.flawed) = (MAX_TOKENS_IN_USE, None);
        self.expander.pending.push(Pending::Token(first));
        let outcome = self.expand_pending(Reach::File, &mut expanded);
        let outer = Span::new(name.start, self.file.lexer.position().max(name.end));
        if outcome.is_err() {
            self.expander.give_up(0);
            let is_whole_file = self.expander.left_in_file == 0;
            if self.expander.reported.insert((!is_whole_file).then_some(id)) {
                self.report(name, Problem::ExpansionTooLarge { definition: self.macros.get(id).place });
            }
            expanded = vec![made(FailedMacro, outer)];
        }
        if let Some(own) = self.macros.uses[1].remove(&name.start) {
            let (is_one_token, flawed) = (expanded.len() == 1, self.expander.flawed);
            self.macros.uses[0].insert(name.start, Use { span: outer, is_one_token, flawed, ..own });
        }
        tokens.extend(expanded.iter().map(|marked| FullToken { outer, ..self.finished(marked.token) }));
    }

    fn finished(&self, token: FullToken) -> FullToken {
        if self.macros.role(token.word) == Role::Type { FullToken { kind: TypeName, ..token } } else { token }
    }

    /// The tokens of a directive, with their macros expanded. In a condition, each `defined` becomes 0 or 1.
    pub(crate) fn expand_line(&mut self, tokens: &[Marked], is_condition: bool) -> Result<Vec<Marked>, TooLarge> {
        // The line may stand among the arguments of a use.
        let outer = std::mem::replace(&mut self.expander.left_in_use, MAX_TOKENS_IN_USE);
        self.expander.is_in_condition = is_condition;
        let expanded = self.expand_alone(tokens);
        (self.expander.left_in_use, self.expander.is_in_condition) = (outer, false);
        expanded
    }

    /// Expands `tokens` as if nothing came after them.
    pub(super) fn expand_alone(&mut self, tokens: &[Marked]) -> Result<Vec<Marked>, TooLarge> {
        if self.expander.depth >= MAX_ARGUMENT_LEVELS {
            return Err(TooLarge);
        }
        let (floor, mut expanded) = (self.expander.pending.len(), Vec::with_capacity(tokens.len()));
        self.expander.pending.extend(tokens.iter().rev().copied().map(Pending::Token));
        self.expander.depth += 1;
        let outcome = self.expand_pending(Reach::Above(floor), &mut expanded);
        self.expander.depth -= 1;
        self.expander.give_up(floor);
        outcome.map(|()| expanded)
    }

    fn expand_pending(&mut self, reach: Reach, expanded: &mut Vec<Marked>) -> Result<(), TooLarge> {
        // The blank before the name of a macro goes to the next token that comes out.
        let mut has_blank = false;
        while let Some(mut next) = self.next_pending(reach) {
            next.has_blank |= std::mem::take(&mut has_blank);
            let found = self.macros.find(next.token.word).filter(|_| !next.is_final);
            if self.expander.is_in_condition && self.words.text(next.token.word) == "defined" {
                expanded.push(self.read_defined(next, reach));
            } else if let Some(id) = found {
                let before = expanded.len();
                self.expand_macro(id, next, reach, expanded)?;
                has_blank = next.has_blank && expanded.len() == before;
            } else {
                expanded.push(next);
            }
        }
        Ok(())
    }

    fn next_pending(&mut self, reach: Reach) -> Option<Marked> {
        while self.expander.pending.len() > Expander::floor(reach) {
            match self.expander.pending.pop()? {
                Pending::EndOf(id) => _ = self.expander.open.remove(&id),
                Pending::Token(marked) => {
                    let is_open =
                        self.macros.find(marked.token.word).is_some_and(|id| self.expander.open.contains(&id));
                    return Some(Marked { is_final: marked.is_final || is_open, ..marked });
                }
            }
        }
        None
    }

    /// `defined NAME` or `defined (NAME)`. If it is neither, the result is a token that no condition can have.
    fn read_defined(&mut self, operator: Marked, reach: Reach) -> Marked {
        let mut name = self.next_pending(reach);
        if name.is_some_and(|first| first.token.kind == LParen) {
            name = self
                .next_pending(reach)
                .filter(|_| self.next_pending(reach).is_some_and(|last| last.token.kind == RParen));
        }
        let Some(name) = name.filter(Marked::is_name) else { return made(MissingName, operator.token.span) };
        let value = if self.macros.find(name.token.word).is_some() { "1" } else { "0" };
        self.made_of(Integer, value, operator.token.span)
    }

    /// Makes the body of the macro pending. If there is nothing to read again, the result goes to `expanded` at once.
    fn expand_macro(
        &mut self,
        id: MacroId,
        name: Marked,
        reach: Reach,
        expanded: &mut Vec<Marked>,
    ) -> Result<(), TooLarge> {
        let (definition, mut span) = (self.macros.get(id).clone(), name.token.span);
        let is_called = definition.has_parameters() && self.is_before_parenthesis(reach);
        let (is_broken, mut arguments) = (matches!(definition.body, Body::Broken), Vec::new());
        if matches!(definition.body, Body::Itself) || definition.has_parameters() && !is_called && !is_broken {
            expanded.push(name);
            return Ok(());
        } else if is_called {
            let Some(close) = self.read_arguments(&definition, reach, &mut arguments)? else {
                // Recovery reads it as a call, and finds where the `)` belongs.
                self.report(span, Problem::UnclosedArguments);
                expanded.push(Marked::new(FullToken::plain(Token { kind: MissingName, span })));
                return Ok(());
            };
            span = span.cover(close);
        }
        self.note_use(id, name.token, span);
        let body = match &definition.body {
            Body::Line => vec![self.line_number(span)],
            Body::File => vec![self.file_name(span)],
            Body::Parts(_) if !is_called || self.has_right_count(&definition, &mut arguments, span) => {
                self.substitute(&definition, &arguments, span, name.token.is_written())?
            }
            // The arguments stay, so that their names count as used.
            _ => {
                expanded.extend([made(FailedMacro, span)].iter().chain(arguments.iter().flatten()));
                return Ok(());
            }
        };
        self.expander.open.insert(id);
        self.expander.pending.push(Pending::EndOf(id));
        self.expander.pending.extend(body.into_iter().rev().map(Pending::Token));
        Ok(())
    }

    fn note_use(&mut self, id: MacroId, name: FullToken, span: Span) {
        let definition = self.macros.get(id);
        self.expander.flawed = self.expander.flawed.or(definition.flaw.map(|_| id));
        if name.is_written() {
            let is_one_token = !definition.has_parameters() && definition.parts().len() <= 1;
            self.macros.uses[1].insert(name.span.start, Use { span, name: name.span, is_one_token, id, flawed: None });
        }
    }

    fn is_before_parenthesis(&self, reach: Reach) -> bool {
        let in_file = || (reach == Reach::File).then(|| self.file.lexer.ahead().next_token().kind);
        self.expander.waiting(reach).next().or_else(in_file) == Some(LParen)
    }

    /// Whether the `(` that comes next has a `)`. This reads nothing, so that a lost `)` does not take the rest of the file.
    fn is_closed(&mut self, reach: Reach) -> Result<bool, TooLarge> {
        let in_file = self.file.lexer.ahead().map(|token| token.kind).take_while(|_| reach == Reach::File);
        let (mut depth, mut count) = (0_i64, 0);
        let is_closed = self.expander.waiting(reach).chain(in_file).take(MAX_TOKENS_IN_USE / 2).any(|kind| {
            (depth, count) = (depth + i64::from(kind == LParen) - i64::from(kind == RParen), count + 1);
            depth == 0
        });
        self.expander.spend(count).map(|()| is_closed)
    }

    /// Takes all from the `(` to the `)`, and returns the span of the `)`.
    fn read_arguments(
        &mut self,
        definition: &Macro,
        reach: Reach,
        arguments: &mut Vec<Vec<Marked>>,
    ) -> Result<Option<Span>, TooLarge> {
        if !self.is_closed(reach)? {
            return Ok(None);
        }
        // All that is left for a `...` is one argument, with its commas.
        let most = definition.parameters.as_ref().filter(|_| definition.is_variadic()).map_or(usize::MAX, Vec::len);
        let (mut depth, mut current) = (0, Vec::new());
        loop {
            let next = self.next_pending(reach).unwrap_or_else(|| self.next_argument_in_file());
            match next.token.kind {
                End => return Ok(None),
                LParen if depth == 0 => {}
                RParen if depth == 1 => {
                    arguments.push(current);
                    return Ok(Some(next.token.span));
                }
                Comma if depth == 1 && arguments.len() + 1 < most => arguments.push(std::mem::take(&mut current)),
                _ => current.push(next),
            }
            depth += i64::from(next.token.kind == LParen) - i64::from(next.token.kind == RParen);
        }
    }

    fn next_argument_in_file(&mut self) -> Marked {
        let (end, token) = (self.file.lexer.position(), self.next_in_file(None));
        Marked { has_blank: token.span.start != end, ..Marked::new(token) }
    }

    /// Reports a wrong number of arguments. If it returns `true`, there is one for each parameter.
    fn has_right_count(&mut self, definition: &Macro, arguments: &mut Vec<Vec<Marked>>, span: Span) -> bool {
        let (needed, is_variadic) = (definition.parameters.as_ref().map_or(0, Vec::len), definition.is_variadic());
        // `LOG()` gives one empty argument.
        let is_empty = matches!(&arguments[..], [only] if only.is_empty());
        if arguments.len() == needed || is_empty && needed == 0 {
            return true;
        }
        let (name, lacks_only_rest) =
            (self.words.text(definition.word).to_owned(), is_variadic && arguments.len() + 1 == needed);
        let given = if is_empty { 0 } else { arguments.len() };
        self.report(
            span,
            Problem::ArgumentCount { name, definition: definition.place, needed, given, is_variadic, lacks_only_rest },
        );
        arguments.extend(lacks_only_rest.then(Vec::new));
        lacks_only_rest
    }

    /// A token with this text, which no file has.
    pub(crate) fn made_of(&mut self, kind: TokenKind, text: &str, span: Span) -> Marked {
        let word = if kind.spelling().is_some() { Word::of(kind) } else { self.words.add(text) };
        self.macros.look_up_new_words(&mut self.words);
        Marked::new(FullToken { word, ..made(kind, span).token })
    }
}

fn made(kind: TokenKind, span: Span) -> Marked {
    Marked::new(FullToken { spelt_at: FullToken::NOWHERE, ..FullToken::plain(Token { kind, span }) })
}
