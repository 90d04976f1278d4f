//! The rules of a student's file and those of the key as one grammar, and the groups in which the file gives them.

use indexmap::IndexMap;
use minic_messages::Remark;
use rustc_hash::FxHashSet;

use super::lines::{Gap, Page};
use crate::model::SymbolName;
use crate::read::HOMEMADE_EMPTY;
use crate::{Grammar, Nonterminal, ReadOptions, Reading, Rule, RuleId, Splitting, Symbol, Terminal, read};

/// How many rules with an error may be left out, before the file counts as unreadable.
const MAX_LEFT_OUT: usize = 4;

/// The rules of one head that stand together.
pub(super) struct Definition {
    pub head: Nonterminal,
    pub rules: Vec<RuleId>,
    pub lines: Vec<usize>,
    /// Blank lines and words both end a paragraph. Only words end a section.
    pub paragraph: usize,
    pub section: usize,
    pub has_remark: bool,
}

pub(super) struct Definitions {
    /// The file's rules, and then the key's.
    pub pool: Grammar,
    pub written: Vec<Definition>,
    /// By head.
    pub of_key: Vec<Vec<RuleId>>,
    pub key_start: Nonterminal,
    /// By terminal, whether the key lacks it.
    pub is_foreign: Vec<bool>,
    pub remarks: Vec<Remark>,
    /// The lines of the rules that have an error.
    pub left_out: Vec<usize>,
}

impl Definitions {
    pub fn of_page(page: &Page, key: &Grammar, given: &ReadOptions) -> Option<Self> {
        let mut options = ReadOptions { start: None, arrow: None, ..given.clone() };
        let terminals = key.terminals().map(|it| key.bare_name(it));
        options.terminals = terminals.chain(key.nonterminals().map(|it| key.name(it))).map(str::to_owned).collect();
        options.epsilon.extend(HOMEMADE_EMPTY.iter().map(|&it| it.to_owned()));
        let in_letters = ReadOptions { splitting: given.splitting.or(Some(Splitting::Letters)), ..options.clone() };
        // Each line to read: its rule on the page, its number in the file, and its text.
        let lines =
            page.rules.iter().zip(0..).flat_map(|(rule, place)| rule.lines.iter().map(move |it| (place, it.0, &*it.1)));
        let (mut lines, mut left_out): (Vec<(usize, usize, &str)>, _) = (lines.collect(), Vec::new());
        loop {
            let text = lines.iter().map(|it| it.2).collect::<Vec<_>>().join("\n");
            let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
            let line_at = |offset: u32| lines.get(line_ends.partition_point(|&end| end < offset as usize));
            let errors = match read(&text, &options) {
                Ok(by_words) => {
                    let place_of = |rule: &Rule| line_at(rule.span.start).map_or(0, |it| it.0);
                    let readings = [by_words].into_iter().chain(read(&text, &in_letters).ok());
                    let mut all = readings.map(|it| Self::pooled(it, key)).min_by_key(Self::foreign_uses)?;
                    all.written = grouped(&all.pool, all.pool.rules().len() - key.rules().len(), page, place_of);
                    all.remarks.iter_mut().for_each(|it| it.line = it.line.and_then(|at| Some(lines.get(at - 1)?.1)));
                    return Some(Self { left_out, ..all });
                }
                Err(errors) => errors,
            };
            let &(place, number, _) =
                line_at(errors.first()?.primary.span.start).filter(|_| left_out.len() < MAX_LEFT_OUT)?;
            left_out.push(number);
            lines.retain(|it| it.0 != place);
        }
    }

    /// For a file that is a grammar file as a whole. Each head has one definition.
    pub fn of_file(reading: Reading, key: &Grammar) -> Self {
        let definition = |head: Nonterminal| {
            let rules = reading.grammar.alternatives(head).to_vec();
            Definition { head, rules, lines: Vec::new(), paragraph: 0, section: 0, has_remark: false }
        };
        Self { written: reading.grammar.nonterminals().map(definition).collect(), ..Self::pooled(reading, key) }
    }

    /// The file's own nonterminals and rules keep their numbers.
    fn pooled(Reading { grammar: own, remarks, .. }: Reading, key: &Grammar) -> Self {
        let text = |grammar: &Grammar, symbol: Symbol| grammar.symbol_name(symbol).text.clone();
        let (mut heads, mut terminals) = (IndexMap::<String, SymbolName>::new(), IndexMap::new());
        let named = |grammar: &Grammar, symbol: Symbol| (text(grammar, symbol), grammar.symbol_name(symbol).clone());
        for grammar in [&own, key] {
            heads.extend(grammar.nonterminals().map(|it| named(grammar, it.into())));
        }
        terminals.extend(key.terminals().map(|it| named(key, it.into())));
        let mut pooled = |grammar: &Grammar, symbol: Symbol| -> Symbol {
            let (text, name) = named(grammar, symbol);
            match heads.get_index_of(&text).filter(|_| symbol.nonterminal().is_some() || !terminals.contains_key(&text))
            {
                Some(index) => Nonterminal::from_index(index).into(),
                None => {
                    let entry = terminals.entry(text);
                    let terminal = Terminal::from_index(entry.index());
                    entry.or_insert(name);
                    terminal.into()
                }
            }
        };
        let head_of = |grammar: &Grammar, head: Nonterminal| {
            Nonterminal::from_index(heads.get_index_of(&text(grammar, head.into())).unwrap_or(0))
        };
        let (mut rules, mut of_key) = (Vec::new(), vec![Vec::new(); heads.len()]);
        for (grammar, is_key) in [(&own, false), (key, true)] {
            for (_, rule) in grammar.rules() {
                let head = head_of(grammar, rule.head);
                of_key[head.index()].extend(is_key.then_some(RuleId::from_index(rules.len())));
                rules.push(Rule {
                    head,
                    body: rule.body.iter().map(|&it| pooled(grammar, it)).collect(),
                    ..rule.clone()
                });
            }
        }
        let key_start = head_of(key, key.start());
        let is_foreign = (0..terminals.len()).map(|index| index >= key.terminals().len()).collect();
        let pool = Grammar::new(terminals.into_values().collect(), heads.into_values().collect(), rules, own.start());
        Self { pool, written: Vec::new(), of_key, key_start, is_foreign, remarks, left_out: Vec::new() }
    }

    fn foreign_uses(&self) -> usize {
        self.foreign_in(self.pool.rules().map(|(rule, _)| rule)).count()
    }

    /// Each use of a terminal that the key lacks.
    pub fn foreign_in(&self, rules: impl IntoIterator<Item = RuleId>) -> impl Iterator<Item = Symbol> {
        let symbols = rules.into_iter().flat_map(|rule| self.pool[rule].body.iter().copied());
        symbols.filter(|it| matches!(it, Symbol::Terminal(terminal) if self.is_foreign[terminal.index()]))
    }

    pub fn bodies(&self, rules: &[RuleId]) -> FxHashSet<&[Symbol]> {
        rules.iter().map(|&rule| self.pool[rule].body.as_slice()).collect()
    }

    /// Whether these are the key's own rules for `head`.
    pub fn is_question(&self, head: Nonterminal, rules: &[RuleId]) -> bool {
        rules.len() == self.of_key[head.index()].len() && self.bodies(rules) == self.bodies(&self.of_key[head.index()])
    }
}

/// The first `count` rules of `pool`. A head goes on in the next line only if it has one rule on each line so far.
fn grouped(pool: &Grammar, count: usize, page: &Page, place_of: impl Fn(&Rule) -> usize) -> Vec<Definition> {
    let mut rules_at: Vec<IndexMap<Nonterminal, Vec<RuleId>>> = vec![IndexMap::new(); page.rules.len()];
    pool.rules().take(count).for_each(|(id, rule)| rules_at[place_of(rule)].entry(rule.head).or_default().push(id));
    let (mut definitions, mut paragraph, mut section) = (Vec::<Definition>::new(), 0, 0);
    let mut bodies: FxHashSet<&[Symbol]> = FxHashSet::default();
    for (written, heads) in page.rules.iter().zip(rules_at) {
        paragraph += usize::from(written.gap > Gap::Nothing);
        section += usize::from(written.gap == Gap::Words);
        // The other heads on a line are those that stand for EBNF's operators.
        for (head, rules) in heads {
            let new_bodies = || rules.iter().map(|&rule| pool[rule].body.as_slice());
            let goes_on = definitions.last().is_some_and(|last| {
                (last.head, last.section, last.rules.len()) == (head, section, last.lines.len())
                    && (written.gap == Gap::Nothing || rules.len() == 1)
                    && new_bodies().all(|body| !bodies.contains(body))
            });
            if !goes_on {
                bodies.clear();
                let (rules, lines) = (Vec::new(), Vec::new());
                definitions.push(Definition { head, rules, lines, paragraph, section, has_remark: true });
            }
            bodies.extend(new_bodies());
            if let Some(last) = definitions.last_mut() {
                last.rules.extend(&rules);
                last.lines.extend(written.lines.iter().map(|&(line, _)| line));
                last.has_remark &= written.has_remark;
            }
        }
    }
    definitions
}
