//! What the heuristics ask about a place between two tokens, in the grammar's terms.

use minic_lexer::TokenKind::{self, *};
use minic_lexer::TokenSet;
use minic_syntax::{Nonterminal as N, Symbol, sets, terminal_of};

use crate::automaton::{Automaton, Config};

#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub automaton: &'a Automaton,
    pub config: Config,
}

impl Place<'_> {
    /// Whether the very next symbol is `nonterminal`.
    pub fn expects(self, nonterminal: N) -> bool {
        self.config.next() == Symbol::Nonterminal(nonterminal)
    }

    pub fn expected(self) -> TokenSet {
        self.automaton.expected(self.config)
    }

    pub fn accepts(self, kind: TokenKind) -> bool {
        self.expected().contains(terminal_of(kind))
    }

    /// The innermost rule that has a bracket to close.
    pub fn bracket(self) -> Option<Config> {
        self.automaton.stack(self.config).find(|frame| frame.closer().is_some())
    }

    /// The innermost rule that has a `closer` to read.
    pub fn open(self, closer: TokenKind) -> Option<Config> {
        self.automaton.stack(self.config).find(|frame| frame.closer() == Some(closer))
    }

    /// The innermost rule that has a bracket, a `;` or a `:` to read: what the current expression or list is part of.
    pub fn owner(self) -> Config {
        let is_owner = |frame: &Config| frame.closer().is_some() || frame.owes(Semicolon) || frame.owes(Colon);
        self.automaton.stack(self.config).find(is_owner).unwrap_or(Config::START)
    }

    pub fn block(self) -> Option<Config> {
        self.automaton.stack(self.config).find(|frame| frame.head() == N::Block)
    }

    pub fn is_between_items(self) -> bool {
        self.expects(N::Items) || self.expects(N::Else)
    }

    /// Whether the next token starts a statement, or carries one on after its body.
    pub fn is_between_statements(self) -> bool {
        self.is_between_items() || self.is_after_do_body()
    }

    pub fn is_after_do_body(self) -> bool {
        self.config.next() == Symbol::Terminal(While)
    }

    /// Whether the body of a statement or of a function comes next.
    pub fn is_before_body(self) -> bool {
        self.expects(N::Statement) || self.expects(N::Body)
    }

    pub fn starts_statement(self) -> bool {
        self.is_between_statements() || self.expects(N::Statement)
    }

    /// The keyword of the statement, if the `(` of its header comes next.
    pub fn header_to_open(self) -> Option<TokenKind> {
        self.config.keyword().filter(|_| self.config.next() == Symbol::Terminal(LParen))
    }

    /// The keyword of the statement, if the innermost brackets are those of its header.
    pub fn header(self) -> Option<TokenKind> {
        self.bracket().filter(|frame| frame.head() == N::Statement)?.keyword()
    }

    /// Whether this is the first or the second part of a `for` header.
    pub fn is_in_for_clause(self) -> bool {
        self.bracket().is_some_and(|frame| frame.keyword() == Some(For) && frame.owes(Semicolon))
    }

    pub fn is_in_parameters(self) -> bool {
        self.owner().head() == N::Parameters
    }

    pub fn is_in_arguments(self) -> bool {
        self.owner().head() == N::Call
    }

    /// Whether a `,` here would separate the parts of a list, and not be the comma operator.
    pub fn is_in_list(self) -> bool {
        let is_expression = matches!(self.owner().head(), N::Statement | N::AfterName | N::Paren | N::Step)
            || self.expects(N::AfterName);
        !is_expression || self.header() == Some(For)
    }

    /// Whether a declaration of variables is past its first name.
    pub fn is_in_variables(self) -> bool {
        let is_after_first = self.expects(N::Suffix)
            && self.automaton.stack(self.config).nth(1).is_some_and(|outer| outer.head() == N::ForInit);
        self.expects(N::Declared) || is_after_first || matches!(self.owner().head(), N::Variables | N::Rest)
    }

    /// Whether a name would be declared here.
    pub fn declares_name(self) -> bool {
        self.accepts(Name) && !self.accepts(Integer)
    }

    /// Whether an operand may come, inside a statement.
    pub fn wants_operand(self) -> bool {
        self.accepts(Integer) && !self.starts_statement()
    }

    pub fn follows_operand(self) -> bool {
        self.expected().includes(sets::BINARY)
    }
}
