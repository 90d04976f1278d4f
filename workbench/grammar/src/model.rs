//! A grammar, and the index types of its parts.

use std::ops::Index;

use minic_diagnostics::Span;

use crate::tokens::Lexicon;

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            pub(crate) const fn from_index(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its place among its kind, from 0.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use index_type;

index_type! {
    /// A terminal or `$`, in order of appearance.
    Terminal
}
index_type! {
    /// A symbol that heads a rule, in order of appearance as a head.
    Nonterminal
}
index_type! {
    /// One alternative, in file order.
    RuleId
}

impl RuleId {
    /// Its number as shown, from 1.
    pub const fn number(self) -> usize {
        self.index() + 1
    }
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(Terminal),
    /// A nonterminal.
    Nonterminal(Nonterminal),
}

impl Symbol {
    /// The nonterminal that it is, if any.
    pub const fn nonterminal(self) -> Option<Nonterminal> {
        match self {
            Self::Nonterminal(nonterminal) => Some(nonterminal),
            Self::Terminal(_) => None,
        }
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Self {
        Self::Nonterminal(nonterminal)
    }
}

/// `head -> body`
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// The left side.
    pub head: Nonterminal,
    /// The right side; empty for ε.
    pub body: Vec<Symbol>,
    /// The right side in the grammar's text; empty in a rewritten grammar.
    pub span: Span,
    /// The message, if this is an error production.
    pub error: Option<String>,
    /// That of its `%prec`, or else of its last terminal.
    pub precedence: Option<Precedence>,
}

/// A line such as `%left + -`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Precedence {
    /// Later lines have higher levels, and bind more tightly.
    pub level: usize,
    /// What happens within the level.
    pub associativity: Associativity,
}

/// How `a + b + c` groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Associativity {
    /// `%left`
    Left,
    /// `%right`
    Right,
    /// `%nonassoc`: it is an error.
    Forbidden,
    /// `%precedence`: it stays a conflict.
    Unsaid,
}

/// What phrase-level recovery does in one cell.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Routine {
    /// The symbol on top of the stack.
    pub top: Symbol,
    /// The next terminal.
    pub lookahead: Terminal,
    /// What to do.
    pub remedy: Remedy,
    /// What to report.
    pub message: String,
    /// Its line in the grammar's text.
    pub span: Span,
}

/// A way out of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Put this terminal before the lookahead.
    Insert(Terminal),
    /// Skip the lookahead.
    Delete,
    /// Put this terminal in place of the lookahead.
    Replace(Terminal),
    /// Give up the symbol on top of the stack.
    Pop,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SymbolName {
    /// Unique, and without quotes or angle brackets where it can be.
    pub name: String,
    /// Without quotes or angle brackets.
    pub text: String,
    /// As the author first wrote it.
    pub spelling: String,
}

impl SymbolName {
    pub fn plain(name: &str) -> Self {
        Self { name: name.to_owned(), text: name.to_owned(), spelling: name.to_owned() }
    }

    /// The first of `A'`, `A''`, `A'''`, `A_4`, `A_5`, … that is free.
    pub fn primed(&self, is_taken: impl Fn(&str) -> bool) -> Self {
        let stem = self.name.trim_end_matches('\'');
        let names = (1..).map(|n| if n <= 3 { format!("{stem}{}", "'".repeat(n)) } else { format!("{stem}_{n}") });
        let name = names.skip(self.name.len() - stem.len()).find(|name| !is_taken(name)).unwrap_or_default();
        let spelling = if self.spelling.starts_with('<') { format!("<{name}>") } else { name.clone() };
        Self { text: name.clone(), name, spelling }
    }
}

/// A context-free grammar. Index it by a [`RuleId`] for the [`Rule`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    /// The last is `$`.
    pub(crate) terminal_names: Vec<SymbolName>,
    pub(crate) nonterminal_names: Vec<SymbolName>,
    rules: Vec<Rule>,
    alternatives: Vec<Vec<RuleId>>,
    start: Nonterminal,
    pub(crate) routines: Vec<Routine>,
    /// Other ways to write terminals in a sentence.
    pub(crate) spellings: Vec<(Terminal, String)>,
    pub(crate) lexicon: Lexicon,
    pub(crate) empty: &'static str,
    /// By terminal, as far as any has one.
    pub(crate) precedence: Vec<Option<Precedence>>,
    /// How many of the last nonterminals stand for EBNF operators.
    pub(crate) helpers: usize,
}

impl Grammar {
    pub(crate) fn new(
        terminals: Vec<SymbolName>,
        nonterminals: Vec<SymbolName>,
        rules: Vec<Rule>,
        start: Nonterminal,
    ) -> Self {
        let mut alternatives = vec![Vec::new(); nonterminals.len()];
        for (index, rule) in rules.iter().enumerate() {
            alternatives[rule.head.index()].push(RuleId::from_index(index));
        }
        let terminal_names = terminals.into_iter().chain([SymbolName::plain("$")]).collect();
        let (routines, spellings) = (Vec::new(), Vec::new());
        Self {
            terminal_names,
            nonterminal_names: nonterminals,
            rules,
            alternatives,
            start,
            routines,
            spellings,
            lexicon: Lexicon::default(),
            empty: "ε",
            precedence: Vec::new(),
            helpers: 0,
        }
    }

    /// The start symbol.
    pub fn start(&self) -> Nonterminal {
        self.start
    }

    pub(crate) fn set_start(&mut self, start: Nonterminal) {
        self.start = start;
    }

    /// `$`, the end of the input.
    pub fn end(&self) -> Terminal {
        Terminal::from_index(self.terminal_names.len() - 1)
    }

    /// The terminals, without `$`.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.end().index()).map(Terminal::from_index)
    }

    /// The terminals, and then `$`.
    pub fn lookaheads(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.terminal_names.len()).map(Terminal::from_index)
    }

    /// The nonterminals.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = Nonterminal> + Clone + use<> {
        (0..self.nonterminal_names.len()).map(Nonterminal::from_index)
    }

    /// The rules.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = (RuleId, &Rule)> + Clone {
        self.rules.iter().enumerate().map(|(index, rule)| (RuleId::from_index(index), rule))
    }

    /// The rules that `head` heads.
    pub fn alternatives(&self, head: Nonterminal) -> &[RuleId] {
        &self.alternatives[head.index()]
    }

    /// The grammar's own routines for phrase-level recovery.
    pub fn routines(&self) -> &[Routine] {
        &self.routines
    }

    /// What the grammar declares of the terminal, for LR tables.
    pub fn precedence(&self, terminal: Terminal) -> Option<Precedence> {
        self.precedence.get(terminal.index()).copied().flatten()
    }

    /// The symbol's name, which no other has: `a` for `'a'` and `<a>`, but `'$'` for a terminal that is not the end.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        &self.symbol_name(symbol.into()).name
    }

    /// The symbol as its author wrote it.
    pub fn spelling(&self, symbol: impl Into<Symbol>) -> &str {
        &self.symbol_name(symbol.into()).spelling
    }

    /// The terminal, or `$`, of this name or spelling.
    pub fn terminal(&self, text: &str) -> Option<Terminal> {
        self.lookaheads()
            .find(|&it| self.name(it) == text)
            .or_else(|| self.lookaheads().find(|&it| self.spelling(it) == text))
    }

    /// The nonterminal of this name or spelling.
    pub fn nonterminal(&self, text: &str) -> Option<Nonterminal> {
        self.nonterminals().find(|&it| self.name(it) == text || self.spelling(it) == text)
    }

    /// `ε`, or `λ` if the author writes that.
    pub fn empty(&self) -> &'static str {
        self.empty
    }

    /// The spellings with blanks between them, or [`Self::empty`] for none.
    pub fn spell<S: Into<Symbol>>(&self, symbols: impl IntoIterator<Item = S>) -> String {
        let spellings: Vec<&str> = symbols.into_iter().map(|symbol| self.spelling(symbol)).collect();
        if spellings.is_empty() { self.empty.to_owned() } else { spellings.join(" ") }
    }

    /// `E → T E'`
    pub fn spell_rule(&self, rule: RuleId) -> String {
        format!("{} → {}", self.spelling(self[rule].head), self.spell(self[rule].body.iter().copied()))
    }

    /// What stands for the terminal in a sentence: its name, without the quotes that may keep that unique.
    pub fn bare_name(&self, terminal: Terminal) -> &str {
        &self.terminal_names[terminal.index()].text
    }

    pub(crate) fn symbol_name(&self, symbol: Symbol) -> &SymbolName {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminal_names[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminal_names[nonterminal.index()],
        }
    }

    /// The same symbols with only some of the rules, which get new numbers.
    pub(crate) fn with_rules(&self, is_kept: impl Fn(RuleId) -> bool) -> Self {
        self.with_new_rules(self.rules().filter(|&(id, _)| is_kept(id)).map(|(_, rule)| rule.clone()).collect())
    }

    pub(crate) fn with_new_rules(&self, rules: Vec<Rule>) -> Self {
        Self::new(self.terminal_names[..self.end().index()].to_vec(), self.nonterminal_names.clone(), rules, self.start)
    }
}

impl Index<RuleId> for Grammar {
    type Output = Rule;

    fn index(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.index()]
    }
}
