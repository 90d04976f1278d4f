//! How a program writes each terminal of a grammar.

use std::collections::BTreeSet;

use minic_diagnostics::Span;
use regex_syntax::hir::Hir;
use rustc_hash::FxHashMap;

use super::{Entry, Lexer, TokenKind, regex, usual};
use crate::analysis::Shortest;
use crate::{Grammar, Terminal};

pub(crate) struct Vocabulary {
    /// In the order in which they win.
    pub entries: Vec<Entry>,
    /// By terminal: its fixed spellings.
    pub spellings: Vec<Vec<String>>,
    /// By terminal.
    pub has_pattern: Vec<bool>,
    /// The terminals that stand for the end of the input.
    pub ends: Vec<Terminal>,
    /// The `error` of yacc. A rule that has it is for no program.
    error: Option<Terminal>,
    pub skips_blanks: bool,
}

impl Vocabulary {
    pub fn new(grammar: &Grammar) -> Self {
        let (patterns, is_antlr) = (patterns(grammar), grammar.lexicon.is_antlr);
        let mut has_pattern = vec![false; grammar.terminals().len()];
        patterns.iter().filter_map(|it| it.kind?.terminal()).for_each(|it| has_pattern[it.index()] = true);
        let mut spellings = vec![Vec::new(); has_pattern.len()];
        grammar.spellings.iter().for_each(|(terminal, text)| spellings[terminal.index()].push(text.clone()));
        let (mut fixed, mut ends, mut error) = (Vec::new(), Vec::new(), None);
        for terminal in grammar.terminals() {
            let (own, name) = (&mut spellings[terminal.index()], grammar.bare_name(terminal));
            match (has_pattern[terminal.index()], own.is_empty()) {
                (true, _) if is_antlr => continue,
                (false, true) if is_end(grammar, terminal) => ends.push(terminal),
                (false, true) if grammar.lexicon.reserves_error && grammar.spelling(terminal) == "error" => {
                    error = Some(terminal)
                }
                (false, true) => own.push(name.to_owned()),
                _ => {}
            }
            let kind = Some(TokenKind::Terminal(terminal));
            fixed.extend(own.iter().map(|text| Entry::new(Hir::literal(unescaped(text).as_bytes()), kind)));
        }
        let (first, second) = if is_antlr { (patterns, fixed) } else { (fixed, patterns) };
        let entries = first.into_iter().chain(second).collect();
        Self { entries, spellings, has_pattern, ends, error, skips_blanks: !is_antlr }
    }

    /// `None` if the patterns are too large.
    pub fn lexer(&self) -> Option<Lexer> {
        Lexer::new(&self.entries, self.skips_blanks)
    }

    /// By rule: whether a program can use it.
    pub fn usable_rules(&self, grammar: &Grammar) -> Vec<bool> {
        grammar.rules().map(|(_, rule)| self.error.is_none_or(|error| !rule.body.contains(&error.into()))).collect()
    }

    /// The `eof` that every sentence has, so that nobody needs to type it.
    pub fn required_end(&self, grammar: &Grammar) -> Option<Terminal> {
        self.ends.iter().copied().find(|&end| {
            let others = grammar.with_rules(|rule| !grammar[rule].body.contains(&end.into()));
            Shortest::new(&others).rule(grammar.start()).is_none()
        })
    }

    /// The places of the patterns that never give a token. `None` if the patterns are too large.
    pub fn never_winning(&self) -> Option<BTreeSet<Span>> {
        // ANTLR's users often keep rules that only other lexer rules use.
        let matters =
            |it: &Entry| it.span.is_some() && (self.skips_blanks || it.kind.is_some_and(|it| it.terminal().is_some()));
        let asked = (0..self.entries.len()).filter(|&at| matters(&self.entries[at])).collect();
        Some(self.lexer()?.never_winning(asked).into_iter().filter_map(|at| self.entries[at].span).collect())
    }
}

/// The grammar's own, and then the usual ones.
fn patterns(grammar: &Grammar) -> Vec<Entry> {
    let terminals: FxHashMap<&str, Terminal> = grammar.terminals().map(|it| (grammar.bare_name(it), it)).collect();
    let kind = |name: &str| terminals.get(name).map_or(TokenKind::Unused, |&it| TokenKind::Terminal(it));
    let own = grammar.lexicon.patterns.iter();
    let own = own.map(|it| Entry { regex: it.regex.clone(), kind: it.name.as_deref().map(kind), span: Some(it.span) });
    let usual = usual::terminals(grammar);
    let comments = usual::comments(grammar, &usual).map(|pattern| Entry::new(regex(pattern), None));
    let usual =
        usual.iter().map(|&(sort, it)| Entry::new(usual::pattern(grammar, sort), Some(TokenKind::Terminal(it))));
    own.chain(usual).chain(comments).collect()
}

fn is_end(grammar: &Grammar, terminal: Terminal) -> bool {
    matches!(grammar.bare_name(terminal), "eof" | "EOF") && !grammar.spelling(terminal).starts_with(['\'', '"'])
}

/// yacc's `'\n'` is the end of a line.
fn unescaped(spelling: &str) -> &str {
    match spelling {
        r"\n" => "\n",
        r"\t" => "\t",
        _ => spelling,
    }
}
