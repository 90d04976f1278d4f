//! From a draft to a [`Grammar`].

use minic_diagnostics::{Span, quote};
use minic_messages::{Guess, Malformed, Warning};
use rustc_hash::{FxHashMap, FxHashSet};

use super::alternatives::{self, Alternative, symbols_of};
use super::draft::{Draft, Rigour};
use super::lexeme::Lexeme;
use super::scan::canonical;
use super::symbols::Splitter;
use super::{Log, Mention, ReadOptions, classes, directives, doubts, empty, signs};
use crate::model::SymbolName;
use crate::{Grammar, Nonterminal, Precedence, Rule, Symbol, Terminal};

const MAX_RULES: usize = 20_000;
const MAX_TERMINALS: usize = 10_000;
const MAX_SYMBOLS: usize = 200_000;

pub(super) fn build(draft: &Draft, options: &ReadOptions, log: &mut Log) -> Option<Grammar> {
    let Draft { rules, declarations, rigour, helpers } = draft;
    if rules.is_empty() && log.errors.is_empty() {
        log.fail(Span::at(0), Malformed::NoRule);
    }
    let terminals = declarations.terminals.iter().map(|it| &it.text).chain(&options.terminals).map(String::as_str);
    let splitter =
        Splitter::new(rules.iter().map(|rule| rule.head.text.as_str()).collect(), &Vec::from_iter(terminals));
    let (mut alternatives, empty) = alternatives::of(draft, &splitter, options, log);
    let mut symbols = Symbols::default();
    rules.iter().for_each(|rule| symbols.add_head(&rule.head));
    let start = symbols.start(draft, options, log)?;
    drop_end_marker(&mut alternatives, &symbols.nonterminal_names[start.index()].text, log);
    if *rigour < Rigour::Tool && options.epsilon.is_empty() {
        empty::weigh_lone_words(&mut alternatives, &splitter, log);
    }
    doubts::note(&alternatives, draft, &splitter, options.splitting.is_none(), log);
    signs::in_text(&alternatives, draft, options, log);

    let mut spellings = declarations.spellings.clone();
    let mut seen = FxHashSet::default();
    for class in symbols_of(&alternatives).filter(|it| classes::is_class(it) && seen.insert(&it.text)) {
        log.note_at(class.line, Guess::Class(class.shown()));
        spellings.extend(classes::members(class).map(|member| (class.text.clone(), member.into())));
    }
    let ranks = declarations.ranks();
    if !ranks.is_empty() {
        log.note(Guess::Precedence);
    }
    let rule = |alternative: Alternative<'_>| {
        let spans = [alternative.head].into_iter().chain(&alternative.body).map(|it| it.span).collect::<Vec<_>>();
        let has_rank = alternative.ranked_as.is_some() || !declarations.needs_prec;
        let rank = |symbol: &Lexeme| ranks.get(declarations.name_of(symbol)).copied().filter(|_| has_rank);
        let rule = symbols.rule(alternative, rank);
        let named = [rule.head.into()].into_iter().chain(rule.body.iter().copied()).zip(spans).enumerate();
        log.mentions.extend(named.map(|(at, (symbol, span))| Mention { symbol, span, is_head: at == 0 }));
        rule
    };
    let rules: Vec<Rule> = alternatives.into_iter().map(rule).collect();
    let size: usize = rules.iter().map(|rule| rule.body.len()).sum();
    if rules.len() > MAX_RULES || symbols.terminal_names.len() > MAX_TERMINALS || size > MAX_SYMBOLS {
        log.fail(Span::at(0), Malformed::TooManyRules(MAX_RULES, MAX_TERMINALS, MAX_SYMBOLS));
        return None;
    }
    for name in declarations.nonterminals.iter().filter(|it| matches!(symbols.find(it), Some(Symbol::Terminal(_)))) {
        match rigour {
            Rigour::Tool => log.note_at(name.line, Warning::DeclaredWithoutRule(name.shown())),
            _ => log.fail(name.span, Malformed::DeclaredWithoutRule(quote(&name.spelling))),
        }
    }

    let mut grammar = Grammar::new(symbols.terminal_names.clone(), symbols.nonterminal_names.clone(), rules, start);
    (grammar.empty, grammar.helpers, grammar.lexicon) = (empty, *helpers, declarations.lexicon.clone());
    grammar.precedence = symbols.terminal_names.iter().map(|it| ranks.get(it.text.as_str()).copied()).collect();
    directives::apply(&declarations.directives, &symbols, &mut grammar, log);
    let spellings =
        spellings.into_iter().filter(|(name, text)| name != text && text.starts_with(|c: char| !c.is_whitespace()));
    grammar.spellings.extend(spellings.filter_map(|(name, text)| Some((*symbols.terminals.get(&name)?, text))));
    signs::in_grammar(&grammar, declarations.start.is_some(), options, log);
    Some(grammar)
}

fn drop_end_marker(alternatives: &mut [Alternative<'_>], start: &str, log: &mut Log) {
    let of_start = alternatives.iter_mut().filter(|it| it.head.text == start && it.body.len() > 1);
    let markers: Vec<Lexeme> = of_start.filter_map(|it| it.body.pop_if(|last| last.is_any(&["$", "$$"]))).collect();
    if let Some(marker) = markers.first() {
        log.note(Guess::EndMarker(marker.shown()));
    }
}

#[derive(Default)]
pub(super) struct Symbols {
    nonterminals: FxHashMap<String, Nonterminal>,
    terminals: FxHashMap<String, Terminal>,
    nonterminal_names: Vec<SymbolName>,
    terminal_names: Vec<SymbolName>,
}

impl Symbols {
    fn add_head(&mut self, head: &Lexeme) {
        self.nonterminals.entry(head.text.clone()).or_insert_with(|| {
            self.nonterminal_names
                .push(SymbolName { spelling: head.spelling.clone(), ..SymbolName::plain(&head.text) });
            Nonterminal::from_index(self.nonterminal_names.len() - 1)
        });
    }

    fn start(&self, draft: &Draft, options: &ReadOptions, log: &mut Log) -> Option<Nonterminal> {
        let first = (!self.nonterminals.is_empty()).then_some(Nonterminal::from_index(0))?;
        let first_span = draft.rules[0].head.span;
        let (name, span) = match (&options.start, &draft.declarations.start) {
            (Some(name), _) => (canonical(name.trim_start_matches('<').trim_end_matches('>')), first_span),
            (None, Some(declared)) => (declared.text.clone(), declared.span),
            (None, None) => return Some(first),
        };
        if !self.nonterminals.contains_key(&name) {
            log.fail(span, Malformed::StartWithoutRule(quote(&name)));
        }
        self.nonterminals.get(&name).copied().or(Some(first))
    }

    pub fn find(&self, lexeme: &Lexeme) -> Option<Symbol> {
        let nonterminal = self.nonterminals.get(&lexeme.text).filter(|_| !lexeme.is_quoted());
        nonterminal.map(|&it| it.into()).or_else(|| self.terminals.get(&lexeme.text).map(|&it| it.into()))
    }

    fn rule(&mut self, alternative: Alternative<'_>, rank: impl Fn(&Lexeme) -> Option<Precedence>) -> Rule {
        let last_terminal =
            || alternative.body.iter().rfind(|it| !matches!(self.find(it), Some(Symbol::Nonterminal(_))));
        let precedence = alternative.ranked_as.as_ref().or_else(last_terminal).and_then(rank);
        let head = self.nonterminals[&alternative.head.text];
        let symbol = |lexeme: Lexeme| {
            self.find(&lexeme).unwrap_or_else(|| {
                let terminal = Terminal::from_index(self.terminal_names.len());
                let is_taken = lexeme.text == "$" || self.nonterminals.contains_key(&lexeme.text);
                let name = if is_taken { format!("'{}'", lexeme.text) } else { lexeme.text.clone() };
                let spelling = if lexeme.spelling == "$" { name.clone() } else { lexeme.spelling };
                self.terminals.insert(lexeme.text.clone(), terminal);
                self.terminal_names.push(SymbolName { name, text: lexeme.text, spelling });
                terminal.into()
            })
        };
        let Alternative { body, span, error, .. } = alternative;
        Rule { head, body: body.into_iter().map(symbol).collect(), span, error, precedence }
    }
}
