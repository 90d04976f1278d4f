//! What the reader of every notation makes: rules as lexemes, and what the file declares about them.

use rustc_hash::FxHashMap;

use super::lexeme::Lexeme;
use crate::tokens::Lexicon;
use crate::{Associativity, Precedence};

#[derive(Default)]
pub(super) struct Draft {
    pub rules: Vec<RawRule>,
    pub declarations: Declarations,
    pub rigour: Rigour,
    /// How many of the last rules stand for EBNF operators.
    pub helpers: usize,
}

/// How much a notation leaves to guess.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rigour {
    /// `aSb` may be three symbols.
    #[default]
    Blackboard,
    /// Names may have several letters, even where there are no blanks.
    Words,
    /// A tool reads it too, so each symbol means what it says.
    Tool,
}

/// A head, an arrow, and all its alternatives.
#[derive(Clone)]
pub(super) struct RawRule {
    pub head: Lexeme,
    pub arrow: Lexeme,
    pub body: Vec<Lexeme>,
}

impl RawRule {
    /// `start` is the head and the arrow.
    pub fn new(start: &[Lexeme], body: Vec<Lexeme>) -> Self {
        let (name, arrow) = (&start[..start.len() - 1], start[start.len() - 1].clone());
        Self { head: Lexeme::from_chunk(name), arrow, body }
    }
}

pub(super) fn lexemes(rules: &[RawRule]) -> impl Iterator<Item = &Lexeme> {
    rules.iter().flat_map(|rule| &rule.body)
}

#[derive(Default)]
pub(super) struct Declarations {
    pub terminals: Vec<Lexeme>,
    pub nonterminals: Vec<Lexeme>,
    pub start: Option<Lexeme>,
    /// From `%token LE "<="`: the name for each string.
    pub aliases: FxHashMap<String, String>,
    /// A terminal's name, and a way to write it in a sentence.
    pub spellings: Vec<(String, String)>,
    /// Whether a section lists the terminals, and so means to list them all.
    pub lists_terminals: bool,
    /// The lines such as `%left + -`, loosest first.
    pub levels: Vec<(Associativity, Vec<Lexeme>)>,
    /// After `%no-default-prec`, a rule has a precedence only by `%prec`.
    pub needs_prec: bool,
    /// ANTLR's lexer rules.
    pub lexicon: Lexicon,
    /// The `%on` and `%spell` lines.
    pub directives: Vec<Vec<Lexeme>>,
}

impl Declarations {
    /// Adds a level of precedence, if `keyword` declares one.
    pub fn level(&mut self, keyword: &str, symbols: impl FnOnce() -> Vec<Lexeme>) -> bool {
        let associativity = match keyword {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::Forbidden,
            "precedence" => Associativity::Unsaid,
            _ => return false,
        };
        self.levels.push((associativity, symbols()));
        true
    }

    /// The precedence of each terminal, and of each name that only `%prec` uses.
    pub fn ranks(&self) -> FxHashMap<&str, Precedence> {
        let levels = self.levels.iter().enumerate();
        let ranked = levels.flat_map(|(level, (side, symbols))| symbols.iter().map(move |it| (it, level, *side)));
        ranked.map(|(it, level, associativity)| (self.name_of(it), Precedence { level, associativity })).collect()
    }

    pub fn name_of<'a>(&'a self, symbol: &'a Lexeme) -> &'a str {
        self.aliases.get(&symbol.spelling).unwrap_or(&symbol.text)
    }

    /// A `%token` line, in which a string after a name is another name for it.
    pub fn tokens(&mut self, symbols: Vec<Lexeme>, is_terminal: impl Fn(&Lexeme) -> bool) {
        let aliases = symbols.windows(2).filter(|pair| pair[0].is_word() && pair[1].spelling.starts_with('"'));
        aliases.for_each(|pair| self.alias(&pair[0], &pair[1]));
        self.terminals.extend(symbols.into_iter().filter(is_terminal));
    }

    pub fn alias(&mut self, name: &Lexeme, literal: &Lexeme) {
        self.aliases.insert(literal.spelling.clone(), name.text.clone());
        self.spellings.push((name.text.clone(), literal.text.clone()));
    }
}
