//! A grammar while it is being rewritten. A nonterminal's rules may change, but never its language.

use minic_messages::{Rewrite, Text, Unit, Voice, code};
use rustc_hash::FxHashSet;

use super::{Rewritten, Step};
use crate::budget::{Budget, Undecided};
use crate::model::SymbolName;
use crate::{Analysis, Grammar, Nonterminal, Rule, Symbol, Terminal};

const MAX_SYMBOLS: usize = 200_000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Alternative {
    pub body: Vec<Symbol>,
    pub error: Option<String>,
}

impl Alternative {
    pub fn of(body: Vec<Symbol>) -> Self {
        Self { body, error: None }
    }

    /// Without its first `length` symbols.
    pub fn after(&self, length: usize) -> Self {
        Self { body: self.body[length..].to_vec(), error: self.error.clone() }
    }

    pub fn followed_by(&self, next: &Self) -> Self {
        Self { body: [self.body.as_slice(), &next.body].concat(), error: self.error.clone().or(next.error.clone()) }
    }

    pub fn leader(&self) -> Option<Nonterminal> {
        self.body.first()?.nonterminal()
    }
}

struct Entry {
    name: SymbolName,
    alternatives: Vec<Alternative>,
    /// The author's nonterminal that it comes from, after which it is written.
    family: Nonterminal,
}

pub(super) struct Draft<'g> {
    original: &'g Grammar,
    pub start: Nonterminal,
    entries: Vec<Entry>,
    names: FxHashSet<String>,
    steps: Vec<Step>,
    budget: Budget,
}

impl<'g> Draft<'g> {
    pub fn new(analysis: &Analysis<'g>) -> Self {
        let original = analysis.grammar();
        let entry = |head: Nonterminal| {
            let rules = original.alternatives(head).iter().map(|&rule| &original[rule]);
            let alternatives =
                rules.map(|rule| Alternative { body: rule.body.clone(), error: rule.error.clone() }).collect();
            Entry { name: original.symbol_name(head.into()).clone(), alternatives, family: head }
        };
        let names =
            original.terminal_names.iter().chain(&original.nonterminal_names).map(|it| it.name.clone()).collect();
        let budget = Budget::new(MAX_SYMBOLS, Unit::SymbolsWritten);
        Self {
            original,
            start: original.start(),
            entries: original.nonterminals().map(entry).collect(),
            names,
            steps: Vec::new(),
            budget,
        }
    }

    pub fn alternatives(&self, head: Nonterminal) -> &[Alternative] {
        &self.entries[head.index()].alternatives
    }

    /// Drops repeats.
    pub fn set(&mut self, head: Nonterminal, mut alternatives: Vec<Alternative>) {
        dedup(&mut alternatives);
        self.entries[head.index()].alternatives = alternatives;
    }

    /// Counts a new alternative against the bound.
    pub fn write(&mut self, alternative: Alternative) -> Result<Alternative, Undecided> {
        self.budget.spend(1 + alternative.body.len()).map(|()| alternative)
    }

    /// A new nonterminal, named after `parent`, with no rules yet.
    pub fn add(&mut self, parent: Nonterminal) -> Nonterminal {
        let family = self.entries[parent.index()].family;
        let name = self.entries[family.index()].name.primed(|name| self.names.contains(name));
        self.push(name, family)
    }

    /// A new nonterminal that derives only `terminal`. It is written after all the author's.
    pub fn add_for(&mut self, terminal: Terminal) -> Nonterminal {
        let text = self.original.bare_name(terminal);
        let own = text.chars().all(|c| c.is_alphanumeric() || c == '_').then(|| format!("T_{text}"));
        let name = own.into_iter().chain((1..).map(|number| format!("T_{number}"))).find(|it| !self.names.contains(it));
        let head = self.push(SymbolName::plain(&name.unwrap_or_default()), Nonterminal::from_index(self.entries.len()));
        self.set(head, vec![Alternative::of(vec![terminal.into()])]);
        head
    }

    fn push(&mut self, name: SymbolName, family: Nonterminal) -> Nonterminal {
        self.names.insert(name.name.clone());
        self.entries.push(Entry { name, alternatives: Vec::new(), family });
        Nonterminal::from_index(self.entries.len() - 1)
    }

    pub fn spell(&self, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> String {
        let spelling = |symbol: Symbol| {
            symbol
                .nonterminal()
                .map_or_else(|| self.original.spelling(symbol), |it| &self.entries[it.index()].name.spelling)
        };
        let spellings: Vec<&str> = symbols.into_iter().map(|symbol| spelling(symbol.into())).collect();
        if spellings.is_empty() { self.original.empty().to_owned() } else { spellings.join(" ") }
    }

    pub fn name(&self, head: Nonterminal) -> Text {
        code(self.spell([head]))
    }

    pub fn list(&self, heads: &[Nonterminal]) -> Vec<Text> {
        heads.iter().map(|&head| self.name(head)).collect()
    }

    /// Notes a step, with the rules that `heads` have now.
    pub fn note(&mut self, message: Rewrite, heads: &[Nonterminal]) {
        let description = Voice::new(Default::default(), self.original.empty()).say(message.clone()).bare();
        let line = |&head: &Nonterminal| {
            let bodies: Vec<String> =
                self.alternatives(head).iter().map(|it| self.spell(it.body.iter().copied())).collect();
            format!("{} -> {}", self.spell([head]), bodies.join(" | "))
        };
        self.steps.push(Step { description, message, rules: heads.iter().map(line).collect() });
    }

    /// The draft as it stands, with the same numbers for its symbols.
    pub fn snapshot(&self) -> Grammar {
        let rules =
            self.heads().flat_map(|head| self.alternatives(head).iter().map(move |it| rule(head, it.body.clone(), it)));
        let terminals = self.original.terminal_names[..self.original.end().index()].to_vec();
        Grammar::new(terminals, self.entries.iter().map(|it| it.name.clone()).collect(), rules.collect(), self.start)
    }

    pub fn heads(&self) -> impl Iterator<Item = Nonterminal> + use<> {
        (0..self.entries.len()).map(Nonterminal::from_index)
    }

    /// Drops the symbols that only the rewrites have made unreachable.
    pub fn drop_unused(&mut self) {
        let was_reached = self.original.reached_by(|_| true);
        self.keep_reached(
            self.original.nonterminals().filter(|&it| it == self.start || !was_reached[it.index()]).collect(),
        );
    }

    /// Drops the symbols that none of `roots` leads to.
    pub fn keep_reached(&mut self, roots: Vec<Nonterminal>) {
        let is_reached = self.snapshot().reached_from(roots, |_| true);
        let unused: Vec<_> =
            self.heads().filter(|&it| !is_reached[it.index()] && !self.alternatives(it).is_empty()).collect();
        if !unused.is_empty() {
            unused.iter().for_each(|&head| self.set(head, Vec::new()));
            self.note(Rewrite::DropUnused(self.list(&unused)), &[]);
        }
    }

    /// Puts each new symbol after its family, the start symbol's first.
    pub fn finish(self) -> Rewritten {
        if self.steps.is_empty() {
            return Rewritten { grammar: self.original.clone(), steps: self.steps };
        }
        let mut kept: Vec<_> = self.heads().filter(|&head| !self.alternatives(head).is_empty()).collect();
        kept.sort_by_key(|head| {
            let family = self.entries[head.index()].family;
            (*head != self.start, family != self.original.start(), family)
        });

        let mut new_nonterminal = vec![Nonterminal::from_index(0); self.entries.len()];
        kept.iter()
            .enumerate()
            .for_each(|(index, head)| new_nonterminal[head.index()] = Nonterminal::from_index(index));
        let (mut new_terminal, mut terminals) = (vec![None; self.original.terminal_names.len()], Vec::new());
        let mut renumber = |symbol: &Symbol| match *symbol {
            Symbol::Nonterminal(old) => Symbol::from(new_nonterminal[old.index()]),
            Symbol::Terminal(old) => Symbol::from(*new_terminal[old.index()].get_or_insert_with(|| {
                terminals.push(self.original.symbol_name(old.into()).clone());
                Terminal::from_index(terminals.len() - 1)
            })),
        };
        let alternatives = kept.iter().flat_map(|&head| self.alternatives(head).iter().map(move |it| (head, it)));
        let rules = alternatives
            .map(|(head, it)| rule(new_nonterminal[head.index()], it.body.iter().map(&mut renumber).collect(), it))
            .collect();
        let names = kept.iter().map(|head| self.entries[head.index()].name.clone()).collect();
        let mut grammar = Grammar::new(terminals, names, rules, Nonterminal::from_index(0));
        let spellings = self.original.spellings.iter();
        grammar.spellings =
            spellings.filter_map(|(old, text)| Some((new_terminal[old.index()]?, text.clone()))).collect();
        (grammar.empty, grammar.lexicon) = (self.original.empty, self.original.lexicon.clone());
        Rewritten { grammar, steps: self.steps }
    }
}

pub(super) fn dedup(alternatives: &mut Vec<Alternative>) {
    let mut seen = FxHashSet::default();
    alternatives.retain(|alternative| seen.insert(alternative.clone()));
}

fn rule(head: Nonterminal, body: Vec<Symbol>, alternative: &Alternative) -> Rule {
    Rule { head, body, span: minic_diagnostics::Span::default(), error: alternative.error.clone(), precedence: None }
}
