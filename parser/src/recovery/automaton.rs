//! The grammar as a pushdown automaton that builds nothing.
//!
//! Recursive descent keeps its state on the call stack, where it cannot be copied. Recovery must ask "how far would
//! parsing get from there?" hundreds of times for each error, so it asks this automaton, whose whole state is a
//! [`Config`] of eight bytes. Precedence does not decide what is a sentence, so all binary operators are alike here.

use minic_diagnostics::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{Token, TokenKind};

use crate::sets;

/// What may come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Item,
    /// The body of an `if`, an `else` or a loop.
    Body,
    MaybeElse,
    WhileOfDo,
    FinalSemicolon,
    FirstName,
    AfterFirstName,
    VariableName,
    AfterVariableName,
    Parameters,
    ParameterType,
    ParameterName,
    AfterParameter,
    FunctionBody,
    OpenCondition(Head),
    OpenFor,
    ForInit,
    /// An expression, or the token that would end it.
    OptionalOperand,
    Operand,
    OperandOrCast,
    CloseCast,
    AfterName,
    Operator,
}

/// The statement that a condition belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Head {
    If,
    While,
    DoWhile,
}

/// A construct that has begun and not ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Open {
    /// The bottom of every stack.
    File,
    Block,
    IfBody,
    DoBody,
    Statement,
    Initializer,
    Parameters,
    Condition(Head),
    ForInit,
    ForCondition,
    ForStep,
    Group,
    Arguments,
    /// Between `?` and `:`.
    Choice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct FrameId(u32);

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub open: Open,
    /// The token that began it.
    pub opener: Span,
    pub depth: u32,
    below: FrameId,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Config {
    pub state: State,
    top: FrameId,
}

impl Config {
    pub const START: Self = Self { state: State::Item, top: FrameId(0) };

    /// Whether the next token starts a statement, or carries one on after its body.
    pub fn is_between_statements(self) -> bool {
        matches!(self.state, State::Item | State::MaybeElse | State::WhileOfDo)
    }

    fn then(self, state: State) -> Self {
        Self { state, ..self }
    }
}

/// Holds the frames of all stacks. A frame never changes, so stacks share their lower parts.
pub(super) struct Automaton {
    frames: Vec<Frame>,
}

impl Automaton {
    pub fn new() -> Self {
        Self { frames: vec![Frame { open: Open::File, opener: Span::at(0), depth: 0, below: FrameId(0) }] }
    }

    /// Forgets every config but [`Config::START`].
    pub fn reset(&mut self) {
        self.frames.truncate(1);
    }

    /// Runs `trial`, and forgets the configs that it made.
    pub fn tentatively<T>(&mut self, trial: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.frames.len();
        let outcome = trial(self);
        self.frames.truncate(kept);
        outcome
    }

    pub fn top(&self, config: Config) -> Frame {
        self.frames[config.top.0 as usize]
    }

    /// The open constructs, innermost first.
    pub fn stack(&self, config: Config) -> impl Iterator<Item = Frame> {
        let below = |frame: &Frame| (frame.open != Open::File).then(|| self.frames[frame.below.0 as usize]);
        std::iter::successors(Some(self.top(config)), below)
    }

    pub fn accepts(&mut self, config: Config, kind: TokenKind) -> bool {
        self.tentatively(|automaton| automaton.step(config, Token { kind, span: Span::at(0) }).is_some())
    }

    /// The config after `token`, or `None` if it cannot come here.
    pub fn step(&mut self, config: Config, token: Token) -> Option<Config> {
        use State::*;
        let kind = match token.kind {
            MissingName => Name,
            Float | Void | MissingType => Int,
            kind => kind,
        };
        let open = self.top(config).open;
        Some(match (config.state, kind) {
            (Item, Int) => config.then(FirstName),
            (Item, RBrace) if open == Open::Block => self.end_statement(self.pop(config)),
            (Item, End) if open == Open::File => config,
            (Item | Body, _) => return self.start_statement(config, token),
            (MaybeElse, Else) => config.then(Body),
            (MaybeElse, _) => {
                let mut outer = self.end_statement(config);
                while outer.state == MaybeElse {
                    outer = self.end_statement(outer);
                }
                return self.step(outer, token);
            }
            (WhileOfDo, While) => config.then(OpenCondition(Head::DoWhile)),
            (OpenCondition(head), LParen) => self.push(config, Open::Condition(head), token.span, Operand),
            (OpenFor, LParen) => self.push(config, Open::ForInit, token.span, ForInit),
            (ForInit, Int) => config.then(VariableName),
            (FinalSemicolon | FunctionBody | AfterFirstName | AfterVariableName | ForInit, Semicolon) => {
                self.end_clause(config)
            }

            (FirstName, Name) => config.then(AfterFirstName),
            (VariableName, Name) => config.then(AfterVariableName),
            (AfterFirstName | AfterVariableName, Eq) => self.push(config, Open::Initializer, token.span, Operand),
            (AfterFirstName | AfterVariableName, Comma) => config.then(VariableName),
            (AfterFirstName, LParen) => self.push(config, Open::Parameters, token.span, Parameters),
            (Parameters | ParameterType, Int) => config.then(ParameterName),
            (ParameterName, Name) => config.then(AfterParameter),
            (ParameterName | AfterParameter, Comma) => config.then(ParameterType),
            (Parameters | ParameterName | AfterParameter, RParen) => self.pop(config).then(FunctionBody),
            (FunctionBody, LBrace) => self.push(config, Open::Block, token.span, Item),

            (OptionalOperand, Semicolon | RParen) => return self.end_expression(config, kind),
            (OperandOrCast, Int) => config.then(CloseCast),
            (CloseCast, RParen) => self.pop(config).then(Operand),
            (Operand | OptionalOperand | OperandOrCast | ForInit, _) => return self.start_operand(config, token),
            (AfterName, LParen) => self.push(config, Open::Arguments, token.span, OptionalOperand),
            (AfterName | Operator, PlusPlus | MinusMinus) => config.then(Operator),
            (AfterName | Operator, Question) => self.push(config, Open::Choice, token.span, Operand),
            (AfterName | Operator, _) if sets::BINARY.union(sets::ASSIGN).contains(kind) => config.then(Operand),
            (AfterName | Operator, _) => return self.end_expression(config, kind),
            _ => return None,
        })
    }

    /// The next token on a shortest way from `config` to the end of the file.
    pub fn way_out(&self, config: Config) -> TokenKind {
        use State::*;
        match config.state {
            Item | MaybeElse => match self.stack(config).map(|frame| frame.open).find(|&open| open != Open::IfBody) {
                Some(Open::DoBody) => While,
                Some(Open::Block) => RBrace,
                _ => End,
            },
            WhileOfDo => While,
            FinalSemicolon | FunctionBody | AfterFirstName | AfterVariableName | ForInit => Semicolon,
            Body | FirstName | VariableName | Operand | OperandOrCast => MissingName,
            ParameterType => MissingType,
            Parameters | ParameterName | AfterParameter | CloseCast => RParen,
            OpenCondition(_) | OpenFor => LParen,
            OptionalOperand | AfterName | Operator => match self.top(config).open {
                Open::Condition(_) | Open::ForStep | Open::Group | Open::Arguments => RParen,
                Open::Choice => Colon,
                _ => Semicolon,
            },
        }
    }

    fn start_statement(&mut self, config: Config, token: Token) -> Option<Config> {
        Some(match token.kind {
            LBrace => self.push(config, Open::Block, token.span, State::Item),
            Semicolon => self.end_statement(config),
            If => config.then(State::OpenCondition(Head::If)),
            While => config.then(State::OpenCondition(Head::While)),
            Do => self.push(config, Open::DoBody, token.span, State::Body),
            For => config.then(State::OpenFor),
            Return => self.push(config, Open::Statement, token.span, State::OptionalOperand),
            Break | Continue => config.then(State::FinalSemicolon),
            kind if kind == MissingName || sets::EXPRESSION.contains(kind) => {
                let inside = self.push(config, Open::Statement, token.span, State::Operand);
                return self.start_operand(inside, token);
            }
            _ => return None,
        })
    }

    fn start_operand(&mut self, config: Config, token: Token) -> Option<Config> {
        Some(match token.kind {
            Name | MissingName => config.then(State::AfterName),
            Integer | Real => config.then(State::Operator),
            LParen => self.push(config, Open::Group, token.span, State::OperandOrCast),
            kind if sets::PREFIX.contains(kind) => config.then(State::Operand),
            _ => return None,
        })
    }

    fn end_expression(&mut self, config: Config, kind: TokenKind) -> Option<Config> {
        let Frame { open, opener, .. } = self.top(config);
        let outer = self.pop(config);
        Some(match (open, kind) {
            (Open::Statement, Semicolon) => self.end_statement(outer),
            (Open::Initializer, Semicolon) => self.end_clause(outer),
            (Open::Initializer, Comma) => outer.then(State::VariableName),
            (Open::ForInit, Semicolon) => self.end_clause(config),
            (Open::ForCondition, Semicolon) => self.push(outer, Open::ForStep, opener, State::OptionalOperand),
            (Open::ForStep | Open::Condition(Head::While), RParen) => outer.then(State::Body),
            (Open::Condition(Head::If), RParen) => self.push(outer, Open::IfBody, opener, State::Body),
            (Open::Condition(Head::DoWhile), RParen) => outer.then(State::FinalSemicolon),
            (Open::Group | Open::Arguments, RParen) => outer.then(State::Operator),
            (Open::Arguments, Comma) => config.then(State::Operand),
            (Open::Choice, Colon) => outer.then(State::Operand),
            _ => return None,
        })
    }

    /// After a `;` that ends either a statement or the first part of a `for` header.
    fn end_clause(&mut self, config: Config) -> Config {
        match self.top(config) {
            Frame { open: Open::ForInit, opener, .. } => {
                self.push(self.pop(config), Open::ForCondition, opener, State::OptionalOperand)
            }
            _ => self.end_statement(config),
        }
    }

    fn end_statement(&self, config: Config) -> Config {
        match self.top(config).open {
            Open::IfBody => self.pop(config).then(State::MaybeElse),
            Open::DoBody => self.pop(config).then(State::WhileOfDo),
            _ => config.then(State::Item),
        }
    }

    fn push(&mut self, config: Config, open: Open, opener: Span, state: State) -> Config {
        let top = FrameId(self.frames.len() as u32);
        self.frames.push(Frame { open, opener, depth: self.top(config).depth + 1, below: config.top });
        Config { state, top }
    }

    fn pop(&self, config: Config) -> Config {
        Config { top: self.top(config).below, ..config }
    }
}
