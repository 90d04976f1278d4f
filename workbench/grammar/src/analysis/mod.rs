//! Sets, the LL(1) table, and what stands in its way.

mod ambiguity;
mod conflicts;
mod contexts;
mod lookahead;
mod recursion;
mod sets;
mod shortest;
mod usefulness;

pub use self::ambiguity::Ambiguity;
pub use self::conflicts::{Conflict, ConflictKind, Example, MAX_EXPLAINED_CONFLICTS};
pub use self::lookahead::{Lookahead, Obstacle, Verdict};
pub use self::recursion::{Chain, ChainKind, CommonPrefix};
pub(crate) use self::recursion::{Corner, left_corners, shared_prefix};
pub use self::sets::{Addition, Cause, Rounds};
pub(crate) use self::shortest::Shortest;
use crate::{Grammar, Nonterminal, RuleId, Symbol, Terminal, TerminalSet};

/// The nullable symbols and the FIRST, FOLLOW and prediction sets of a grammar, from which all else follows.
///
/// They are those of the textbook algorithm, which reads every rule, even one that no sentence uses.
pub struct Analysis<'g> {
    grammar: &'g Grammar,
    pub(crate) shortest: Shortest,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
    predict: Vec<TerminalSet>,
}

impl<'g> Analysis<'g> {
    /// Computes the sets.
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut analysis =
            Self { grammar, shortest: Shortest::new(grammar), first: vec![], follow: vec![], predict: vec![] };
        analysis.first = sets::solve(grammar, &analysis.first_constraints());
        analysis.follow = sets::solve(grammar, &analysis.follow_constraints());
        let predict = grammar.rules().map(|(_, rule)| {
            let mut set = analysis.first_of(&rule.body);
            if analysis.is_all_nullable(&rule.body) {
                set.add_all(analysis.follow(rule.head));
            }
            set
        });
        analysis.predict = predict.collect();
        analysis
    }

    /// The grammar.
    pub fn grammar(&self) -> &'g Grammar {
        self.grammar
    }

    /// Whether `symbol` derives ε.
    pub fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        self.shortest.length(symbol.into()) == Some(0)
    }

    /// Whether the string derives ε.
    pub fn is_all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// FIRST, without ε.
    pub fn first(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    /// FIRST of a string, without ε.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut set = TerminalSet::new(self.grammar);
        self.leading(symbols).iter().for_each(|&symbol| self.add_first(&mut set, symbol));
        set
    }

    /// Whether `terminal` is in FIRST of the string.
    pub fn can_start(&self, symbols: &[Symbol], terminal: Terminal) -> bool {
        self.leading(symbols).iter().any(|&symbol| match symbol {
            Symbol::Terminal(other) => other == terminal,
            Symbol::Nonterminal(nonterminal) => self.first(nonterminal).contains(terminal),
        })
    }

    /// FOLLOW.
    pub fn follow(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.follow[nonterminal.index()]
    }

    /// The lookaheads that select `rule`.
    pub fn predict(&self, rule: RuleId) -> &TerminalSet {
        &self.predict[rule.index()]
    }

    /// The rules in M\[`head`, `lookahead`\].
    pub fn cell(&self, head: Nonterminal, lookahead: Terminal) -> impl Iterator<Item = RuleId> {
        self.grammar.alternatives(head).iter().copied().filter(move |&rule| self.predict(rule).contains(lookahead))
    }

    /// Each entry of a row of the table, by column and then by rule.
    pub fn row(&self, head: Nonterminal) -> Vec<(Terminal, RuleId)> {
        let entries = |&rule: &RuleId| self.predict(rule).iter().map(move |lookahead| (lookahead, rule));
        let mut row: Vec<_> = self.grammar.alternatives(head).iter().flat_map(entries).collect();
        row.sort();
        row
    }

    /// Whether no cell has two rules.
    pub fn is_ll1(&self) -> bool {
        self.grammar.nonterminals().all(|head| self.contested(head).is_empty())
    }

    /// The rule by which a nullable symbol derives ε soonest.
    pub fn empty_rule(&self, head: Nonterminal) -> Option<RuleId> {
        self.shortest.rule(head).filter(|_| self.is_nullable(head))
    }

    /// The symbols that can come first: the nullable ones at the start, and one more.
    pub(crate) fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let nullable = symbols.iter().take_while(|&&symbol| self.is_nullable(symbol)).count();
        &symbols[..symbols.len().min(nullable + 1)]
    }

    fn add_first(&self, set: &mut TerminalSet, symbol: Symbol) {
        match symbol {
            Symbol::Terminal(terminal) => set.insert(terminal),
            Symbol::Nonterminal(nonterminal) => set.add_all(self.first(nonterminal)),
        }
    }
}
