//! The words for "expected this, found that".

use minic_diagnostics::{Code, Diagnostic, Span, quote};
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};

use super::automaton::{Config, Frame, Head, Open, State};
use super::repair::Splice;
use super::stream::Stream;
use crate::sets;

/// The error for the piece that does not fit, with no repair in mind.
pub(super) fn unexpected(stream: &Stream<'_, '_>) -> Diagnostic {
    let (here, top) = (stream.here(), stream.top());
    let (span, kind) = (stream.span(here), stream.kind(here));
    let is_open =
        |is_wanted: fn(Open) -> bool| stream.automaton.stack(stream.config(here)).any(|frame| is_wanted(frame.open));
    if kind == Else && stream.config(here).is_between_statements() {
        return Diagnostic::new(Code::ElseWithoutIf, span, "this `else` has no `if` to belong to")
            .with_label("no `if` ends just before this")
            .with_help("an `if` governs one statement; put `{` and `}` around several");
    }
    if (kind == RParen && !is_open(is_parenthesis)) || (kind == RBrace && !is_open(|open| open == Open::Block)) {
        let opener = if kind == RParen { '(' } else { '{' };
        let message = format!("found {} with no `{opener}` to close", found(stream, here));
        return Diagnostic::new(Code::UnopenedBracket, span, message).with_label("closes nothing");
    }
    let expected = expected(stream, stream.config(here));
    let error =
        Diagnostic::new(Code::UnexpectedToken, span, format!("expected {expected}, found {}", found(stream, here)))
            .with_label(format!("expected {expected}"));
    if kind == End || (is_parenthesis(top.open) && matches!(kind, Semicolon | LBrace | RBrace)) {
        let bracket = stream.automaton.stack(stream.config(here)).find(|frame| is_bracket(frame.open));
        return with_opener(error, bracket);
    }
    error
}

/// The error that `splice` mends.
pub(super) fn mended_by(stream: &Stream<'_, '_>, splice: Splice) -> Diagnostic {
    let (place, found) = (splice.place(stream), found(stream, splice.at));
    let Some(kind) = splice.insert else {
        return if splice.at == stream.here() {
            unexpected(stream)
        } else {
            let error = Diagnostic::new(Code::UnexpectedToken, place, format!("unexpected {found}"));
            noticed(stream, splice, error.with_label("does not belong here"))
        };
    };
    let config = stream.config(splice.at);
    let wanted = describe(stream, config, kind);
    let whose = if kind == RBrace && stream.kind(splice.at) == RBrace { " of the block around it" } else { "" };
    let message = format!("expected {wanted}{}, found {found}{whose}", purpose(stream, config, kind));
    let code = match kind {
        _ if splice.remove > 0 => Code::UnexpectedToken,
        RParen | RBrace => Code::UnclosedBracket,
        _ => Code::MissingToken,
    };
    let error = Diagnostic::new(code, place, message).with_label(format!("expected {wanted}"));
    let mut stack = stream.automaton.stack(config);
    match kind {
        RParen => with_opener(error, stack.find(|frame| is_parenthesis(frame.open))),
        RBrace => with_opener(error, stack.find(|frame| frame.open == Open::Block)),
        Colon => error.with_secondary(stream.automaton.top(config).opener, "for this `?`"),
        _ => noticed(stream, splice, error),
    }
}

/// `splice` as advice.
pub(super) fn advice(stream: &Stream<'_, '_>, splice: Splice) -> String {
    let old = quote(stream.text(splice.at));
    match splice.insert.map(|kind| describe(stream, stream.config(splice.at), kind)) {
        None => format!("remove {old}"),
        Some(new) if splice.remove == 0 => format!("add {new}"),
        Some(new) => format!("replace {old} with {new}"),
    }
}

/// Points at the token that gave a slip away, if that is well after it.
fn noticed(stream: &Stream<'_, '_>, splice: Splice, error: Diagnostic) -> Diagnostic {
    let here = stream.here();
    if here > splice.end() + 1 && stream.kind(here) != End {
        let remark = if stream.kind(here) == RBrace { "so this closes nothing" } else { "so this does not fit" };
        error.with_secondary(stream.span(here), remark)
    } else {
        error
    }
}

fn with_opener(error: Diagnostic, bracket: Option<Frame>) -> Diagnostic {
    match bracket.filter(|frame| frame.opener != Span::at(frame.opener.start)) {
        Some(Frame { open: Open::Block, opener, .. }) => error.with_secondary(opener, "to close this `{`"),
        Some(Frame { opener, .. }) => error.with_secondary(opener, "to close this `(`"),
        None => error,
    }
}

fn is_bracket(open: Open) -> bool {
    open == Open::Block || is_parenthesis(open)
}

fn is_parenthesis(open: Open) -> bool {
    use Open::*;
    matches!(open, Parameters | Condition(_) | ForInit | ForCondition | ForStep | Group | Arguments)
}

pub(super) fn found(stream: &Stream<'_, '_>, index: usize) -> String {
    let piece = stream.piece(index);
    match if piece.kind == End { stream.next } else { Token { kind: piece.kind, span: piece.span } } {
        Token { kind: End, .. } => "the end of the file".to_owned(),
        Token { kind, span } if span.is_empty() => quote(kind.spelling().unwrap_or("?")),
        Token { span, .. } => quote(span.text(stream.source)),
    }
}

/// A kind that a repair supplies, which may stand for a whole class.
fn describe(stream: &Stream<'_, '_>, config: Config, kind: TokenKind) -> String {
    match kind {
        MissingName if declares_name(config.state) => "a name".to_owned(),
        MissingName if config.state == State::Body => "a statement".to_owned(),
        MissingName => "an expression".to_owned(),
        MissingType => "a type".to_owned(),
        _ if sets::BINARY.contains(kind) => "an operator".to_owned(),
        _ => kind.spelling().map_or_else(|| expected(stream, config).to_owned(), quote),
    }
}

pub(super) fn declares_name(state: State) -> bool {
    matches!(state, State::FirstName | State::VariableName | State::ParameterName)
}

fn purpose(stream: &Stream<'_, '_>, config: Config, kind: TokenKind) -> &'static str {
    match (kind, config.state, stream.automaton.top(config).open) {
        (Semicolon, _, Open::ForInit | Open::ForCondition) => " in the `for` header",
        (Semicolon, State::FunctionBody, _) => " after the prototype",
        (Semicolon, State::AfterFirstName | State::AfterVariableName, _) | (Semicolon, _, Open::Initializer) => {
            " after the declaration"
        }
        (Semicolon, ..) => " after the statement",
        (Comma, _, Open::Parameters) => " between parameters",
        (Comma, _, Open::Arguments) => " between arguments",
        (RParen, _, Open::Parameters) => " after the parameters",
        (RParen, _, Open::Arguments) => " after the arguments",
        (RParen, _, Open::Condition(_)) => " after the condition",
        (LParen, State::OpenCondition(_), _) => " before the condition",
        (LBrace, State::FunctionBody | State::Body, _) => " to open the body",
        (RBrace, ..) => " to close the block",
        _ => "",
    }
}

fn expected(stream: &Stream<'_, '_>, config: Config) -> &'static str {
    use State::*;
    match config.state {
        Item | MaybeElse if stream.kind(stream.here()) == End => "`}`",
        Item | MaybeElse => "a declaration or a statement",
        Body => "a statement",
        WhileOfDo => "`while` after the body of `do`",
        FinalSemicolon => "`;`",
        FirstName | VariableName => "a name",
        AfterFirstName => "`=`, `,`, `;` or `(`",
        AfterVariableName => "`=`, `,` or `;`",
        Parameters => "a type or `)`",
        ParameterType => "a type",
        ParameterName => "a name, `,` or `)`",
        AfterParameter => "`,` or `)`",
        FunctionBody => "`;` or `{`",
        OpenCondition(Head::If) => "`(` after `if`",
        OpenCondition(_) => "`(` after `while`",
        OpenFor => "`(` after `for`",
        ForInit => "a declaration, an expression or `;`",
        OptionalOperand | Operand | OperandOrCast => "an expression",
        CloseCast => "`)`",
        AfterName | Operator => match stream.automaton.top(config).open {
            Open::Initializer => "an operator, `,` or `;`",
            Open::Arguments => "an operator, `,` or `)`",
            Open::Condition(_) | Open::ForStep | Open::Group => "an operator or `)`",
            Open::Choice => "an operator or `:`",
            _ => "an operator or `;`",
        },
    }
}
