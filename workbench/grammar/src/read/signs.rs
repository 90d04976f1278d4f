//! Looks for what a misreading leaves behind, whatever its cause.

use indexmap::IndexMap;
use minic_messages::{Guess, Warning, code};
use rustc_hash::FxHashSet;

use super::alternatives::{Alternative, symbols_of};
use super::brackets::{self, CLOSERS, OPENERS, POSTFIX};
use super::classes::is_class;
use super::draft::{Draft, Rigour};
use super::lexeme::{Kind, Lexeme, shown};
use super::search::Choice;
use super::{Log, ReadOptions};
use crate::{Grammar, Nonterminal};

/// How many heads and terminals are compared by name.
const MAX_PAIRS: usize = 20_000;
/// How many other start symbols are tried.
const MAX_STARTS: usize = 32;
const START_NAMES: &[&str] = &["start", "root", "goal", "program", "programa", "prog", "inicio", "axioma"];

pub(super) fn in_text(alternatives: &[Alternative<'_>], draft: &Draft, options: &ReadOptions, log: &mut Log) {
    repeats(alternatives, log);
    let edge = common_edge(alternatives, |body| body.last()).or(common_edge(alternatives, |body| body.first()));
    let notation = symbols_of(alternatives).filter(|it| is_notation(it, draft.rigour));
    for symbol in notation.chain(edge).chain(unquoted_mark(alternatives)) {
        log.note_at(symbol.line, Warning::OddTerminal(symbol.shown()));
    }
    let mut first_group = None;
    for rule in &draft.rules {
        if let Some(pair) = brackets::pairs(&rule.body).into_iter().flatten().find(|pair| pair.has_bar) {
            log.note_at(rule.head.line, Warning::BracketsAcross(rule.head.shown()));
            first_group.get_or_insert(&rule.body[pair.open]);
        }
        if let Some(action) = action(&rule.body) {
            log.note_at(action[0].line, Warning::MaybeCode(shown(action)));
        }
    }
    let may_be_ebnf = options.notation.is_none() && draft.rigour < Rigour::Tool;
    if let Some(mark) = operator(alternatives).or(first_group).filter(|_| may_be_ebnf) {
        log.note_at(mark.line, Warning::MaybeEbnf(mark.shown()));
    }
}

/// An author who quotes terminals quotes them all. So a bare quote is odd there, and so is the only mark that is bare.
fn unquoted_mark<'a>(alternatives: &'a [Alternative<'_>]) -> Option<&'a Lexeme> {
    const LEAST_QUOTED: usize = 3;
    let quoted =
        || symbols_of(alternatives).filter(|it| it.is_quoted() && it.spelling.starts_with(['"', '\'', '‘', '“']));
    let by_choice = quoted().filter(|it| it.is_quoted_mark() || it.text.starts_with(char::is_alphanumeric));
    let quotes_many = by_choice.map(|it| &it.text).collect::<FxHashSet<_>>().len() >= LEAST_QUOTED;
    let marks = || symbols_of(alternatives).filter(|it| it.is_punctuation());
    let only = marks().next().filter(|first| quotes_many && marks().all(|it| it.text == first.text));
    only.or(quoted().next().and(marks().find(|it| it.is_any(&["\"", "'", "‘", "“"]))))
}

/// Braces with code in them, such as `S.v`, `$1` or `print("+")`.
fn action(body: &[Lexeme]) -> Option<&[Lexeme]> {
    let is_code = |[first, mark, next]: &[Lexeme; 3]| {
        let is_attribute = first.is_word() && mark.is(".") && next.is_word();
        let is_call = first.is_word() && mark.is("(") && next.is_quoted();
        !next.follows_blank && (mark.is("$") || !mark.follows_blank && (is_attribute || is_call))
    };
    let mut braced =
        body.split_inclusive(|it| it.is("}")).filter_map(|part| part.get(part.iter().position(|it| it.is("{"))?..));
    braced.find(|it| it[it.len() - 1].is("}") && it.array_windows().any(is_code))
}

fn repeats(alternatives: &[Alternative<'_>], log: &mut Log) {
    let key = |it: &Alternative| (it.head.text.clone(), Vec::from_iter(it.body.iter().map(|it| it.spelling.clone())));
    let mut heads: IndexMap<_, Vec<&Lexeme>> = IndexMap::new();
    alternatives.iter().for_each(|it| heads.entry(key(it)).or_default().push(it.head));
    let runs = alternatives.chunk_by(|a, b| a.head.text == b.head.text).map(|run| run[0].head);
    let starts_again = runs.skip(1).find(|it| it.text == alternatives[0].head.text).map(|it| it.line);
    for (first, head, times) in heads.values().map(|all| (all[0], all[all.len() - 1], all.len())) {
        // In `or -> and | or | and`, the second bar is a terminal.
        let has_loop = || heads.contains_key(&(head.text.clone(), vec![head.spelling.clone()]));
        match times {
            1 => {}
            2 if starts_again.is_some_and(|again| first.line < again && again <= head.line) => {
                log.note_at(head.line, Warning::TwoVersions(head.shown()));
            }
            2 if !has_loop() => log.note_at(head.line, Guess::Twice(head.shown())),
            _ => log.note_at(head.line, Warning::ManyTimes(head.shown(), times)),
        }
    }
}

/// A mark that stands at the same end of nearly every alternative, or of the first or the last of every head.
fn common_edge<'a>(alternatives: &'a [Alternative<'_>], edge: fn(&[Lexeme]) -> Option<&Lexeme>) -> Option<&'a Lexeme> {
    const LEAST_HEADS: usize = 4;
    let runs: Vec<&[Alternative<'_>]> = alternatives.chunk_by(|a, b| a.head.span == b.head.span).collect();
    let edges =
        |run: &'a [Alternative<'_>]| [&run[0], &run[run.len() - 1]].into_iter().filter_map(move |it| edge(&it.body));
    let has_heads = runs.iter().map(|run| &run[0].head.text).collect::<FxHashSet<_>>().len() >= LEAST_HEADS;
    let is_everywhere =
        |mark: &&Lexeme| 8 * runs.iter().filter(|run| edges(run).any(|it| it.is(&mark.text))).count() >= 7 * runs.len();
    edges(runs.first().filter(|_| has_heads)?).find(is_everywhere)
}

/// `)*`, an arrow, an ellipsis, or in a tool's notation any bare mark.
fn is_notation(symbol: &Lexeme, rigour: Rigour) -> bool {
    let text = symbol.text.as_str();
    let closes_and_repeats = text.strip_prefix([')', ']', '}']).is_some_and(|rest| rest.starts_with(['*', '+', '?']));
    symbol.is_punctuation() && (closes_and_repeats || rigour == Rigour::Tool || ["::=", "→", "…"].contains(&text))
}

/// A bracket before an operator, a `*` that touches what it repeats, or bare marks among quoted terminals.
fn operator<'a>(alternatives: &'a [Alternative<'_>]) -> Option<&'a Lexeme> {
    let symbols = || symbols_of(alternatives);
    let is_operator = |it: &Lexeme| it.is_any(&["{", "["]) || it.is_any(POSTFIX);
    let is_meta = |it: &Lexeme| [OPENERS, CLOSERS, POSTFIX].iter().any(|marks| it.is_any(marks));
    let quotes_the_rest =
        symbols().any(|it| it.is_quoted() && !is_class(it)) && symbols().filter(|it| it.is_punctuation()).all(is_meta);
    let has_blanks = alternatives.iter().any(|it| it.body.iter().skip(1).any(|symbol| symbol.follows_blank));
    alternatives.iter().find_map(|Alternative { head, body, .. }| {
        let tells = |&(at, symbol): &(usize, &Lexeme)| {
            let (next, opens) = (body.get(at + 1), symbol.is_any(&["{", "["]));
            let is_suffix = has_blanks && at > 0 && !symbol.follows_blank && next.is_none_or(|it| it.follows_blank);
            let opens_operator =
                opens && next.is_some_and(|it| it.is_punctuation() && !it.is_any(&["}", "]", "[", "{"]));
            // `program -> { statement }` and `[ else …` are rarely about brackets.
            let is_whole = at == 0 && symbol.is("{") && body.len() == 3 && head.text == alternatives[0].head.text;
            let opens_keyword = symbol.is("[") && next.is_some_and(|it| it.text == "else");
            let is_closing = is_notation(symbol, Rigour::Words) && symbol.text.starts_with([')', ']', '}']);
            let looks_so = quotes_the_rest || opens_operator || is_whole || opens_keyword || !opens && is_suffix;
            is_closing || if symbol.kind == Kind::Literal { opens } else { is_operator(symbol) && looks_so }
        };
        body.iter().enumerate().find(tells).map(|(_, symbol)| symbol)
    })
}

/// `is_declared` says whether the file names its start symbol.
pub(super) fn in_grammar(grammar: &Grammar, is_declared: bool, options: &ReadOptions, log: &mut Log) {
    let all = grammar.nonterminals().len();
    let reach = |start: Nonterminal| grammar.reached_from(vec![start], |_| true).into_iter().filter(|&it| it).count();
    let is_reached = grammar.reached_by(|_| true);
    let lost = is_reached.iter().filter(|&&it| !it).count();
    let has_capital_start = grammar.name(grammar.start()).starts_with(char::is_uppercase);
    let pairs = grammar.nonterminals().flat_map(|head| grammar.terminals().map(move |terminal| (head, terminal)));
    for (head, terminal) in pairs.take(MAX_PAIRS) {
        let (names, is_reached) = ([grammar.spelling(terminal), grammar.spelling(head)], is_reached[head.index()]);
        // Where nonterminals are capitals, `a -> a A` has lost one.
        let is_miscased = has_capital_start && names[1].len() == 1 && names[0] == names[1].to_uppercase();
        if is_miscased || is_misspelling(names, is_reached) {
            let warning = if is_reached { Warning::NearlyHead } else { Warning::Misspelt };
            log.note(warning(code(names[0]), code(names[1])));
        }
    }
    if grammar.derives_nothing() {
        log.note(Warning::NoSentence);
    }
    if 2 * lost >= all && lost > 1 && options.start.is_none() {
        let uses = grammar.rules().flat_map(|(_, rule)| rule.body.iter().filter(|&&it| it != rule.head.into()));
        let used: FxHashSet<Nonterminal> = uses.filter_map(|it| it.nonterminal()).collect();
        let is_named_so = |&it: &Nonterminal| START_NAMES.contains(&grammar.name(it).to_lowercase().as_str());
        let mut roots: Vec<Nonterminal> = grammar.nonterminals().filter(|it| !used.contains(it)).collect();
        roots.sort_by_key(|root| !is_named_so(root));
        let better =
            roots.into_iter().chain(grammar.nonterminals()).take(MAX_STARTS).find(|&start| 2 * reach(start) > all);
        let is_first_a_token = !is_declared && all > 4 && !is_named_so(&grammar.start());
        let named = better.filter(|it| is_first_a_token && is_named_so(it));
        log.rivals.extend(named.map(|it| Choice::Start(grammar.name(it).to_owned())));
        log.note(Warning::MostUnreachable(lost, all, better.map(|start| code(grammar.name(start)))));
    }
}

/// A head that is in use may well have a terminal of a like name, as `digits` has `digit`, so that needs more evidence.
fn is_misspelling([terminal, head]: [&str; 2], is_head_used: bool) -> bool {
    let is_long_word = || {
        let is_written_alike = terminal.starts_with(char::is_uppercase) == head.starts_with(char::is_uppercase);
        terminal.len() > 7
            && is_written_alike
            && !terminal.starts_with(['\'', '"'])
            && terminal.contains(char::is_lowercase)
    };
    if terminal.len().abs_diff(head.len()) > 4 || head.len() > 64 || is_head_used && !is_long_word() {
        return false;
    }
    let [terminal, head] =
        [terminal, head].map(|it| it.trim_matches(['<', '>']).to_lowercase().replace(['_', '-', ' '], ""));
    let distance = strsim::osa_distance(&terminal, &head);
    if is_head_used {
        let ends = |name: &str| (name.chars().next(), name.chars().last());
        return distance == 1 && ends(&terminal) == ends(&head);
    }
    let (shorter, longer) = (terminal.len().min(head.len()), terminal.len().max(head.len()));
    !terminal.starts_with(['\'', '"']) && shorter > 2 && distance <= (longer / 4).min(2)
}
