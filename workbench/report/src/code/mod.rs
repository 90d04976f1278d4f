//! Writes a recursive-descent parser. The programs' own text is in `templates/`.

mod pseudocode;
mod syntax;

use askama::Template;
use minic_grammar::descent::{self, Branch};
use minic_grammar::parse::{Method, Options, Recovery};
use minic_grammar::tokens::{Portable, TokenKind};
use minic_grammar::{Grammar, RuleId, Symbol, Terminal};
use minic_messages::ProgramWords;

pub use self::syntax::Dialect;
use self::syntax::Syntax;
use crate::Subject;

/// The functions to write.
#[derive(Clone, Copy)]
pub struct Descent<'a> {
    /// The grammar.
    pub subject: Subject<'a>,
    /// What [`descent::functions`] gave.
    pub functions: &'a [descent::Function],
    /// What it was given.
    pub options: &'a Options,
    /// Whether to write a program around them.
    pub is_whole: bool,
}

impl Descent<'_> {
    /// In the subject's language.
    pub fn pseudocode(self) -> String {
        pseudocode::write(self)
    }

    /// In a programming language.
    pub fn program(self, dialect: Dialect) -> String {
        let syntax = Syntax::new(dialect, self.subject.grammar(), self.subject.voice.language);
        let (program, w) = (&Program::new(self, &syntax), &syntax.words);
        let text = match (dialect, self.retreats()) {
            (Dialect::C, false) => PredictiveC { program, w }.to_string(),
            (Dialect::C, true) => RetreatingC { program, w }.to_string(),
            (Dialect::Java, false) => PredictiveJava { program, w }.to_string(),
            (Dialect::Java, true) => RetreatingJava { program, w }.to_string(),
            (Dialect::Python, false) => PredictivePython { program, w }.to_string(),
            (Dialect::Python, true) => RetreatingPython { program, w }.to_string(),
        };
        textwrap::dedent(text.trim_matches('\n')) + "\n"
    }

    fn retreats(self) -> bool {
        self.options.method == Method::Backtrack
    }

    fn recovers(self) -> bool {
        self.options.recovery == Recovery::Panic
    }

    /// What the start symbol expects, if panic mode must skip to that so as not to give the symbol up.
    fn awaited_at_start(self) -> Option<Vec<Terminal>> {
        let grammar = self.subject.grammar();
        let start = self.functions.iter().find(|function| function.head == grammar.start())?;
        start.synchronizing.iter().any(|&it| it != grammar.end()).then(|| expected(start))
    }
}

macro_rules! templates {
    ($($name:ident: $path:literal,)*) => {$(
        #[derive(Template)]
        #[template(path = $path, escape = "none")]
        struct $name<'a> {
            program: &'a Program,
            /// The names and the comments.
            w: &'a ProgramWords,
        }
    )*};
}

templates! {
    PredictiveC: "predictive.c.jinja",
    PredictiveJava: "predictive.java.jinja",
    PredictivePython: "predictive.py.jinja",
    RetreatingC: "retreating.c.jinja",
    RetreatingJava: "retreating.java.jinja",
    RetreatingPython: "retreating.py.jinja",
}

/// What a template is filled with. Each string is source text, in which users' symbols are already escaped.
struct Program {
    is_whole: bool,
    recovers: bool,
    has_error_productions: bool,
    file: String,
    start: String,
    /// The condition that ends the skipping before the start symbol, and the error for each token that is skipped.
    skipping: Option<(String, String)>,
    tokens: Vec<Token>,
    /// Their names, and that of the end.
    token_list: String,
    /// Whether a final `$` is no terminal, and only marks the end.
    drops_end_marker: bool,
    /// For Python and Java: each regular expression, with its terminal, or none if what it matches is skipped.
    patterns: Vec<(String, Option<String>)>,
    /// Whether a text that has only names of terminals is read as those.
    tries_names: bool,
    /// The `eof` that follows the last token.
    required_end: Option<String>,
    functions: Vec<Function>,
}

struct Token {
    name: String,
    value: String,
}

struct Function {
    name: String,
    /// For the comment above it.
    rules: Vec<String>,
    cases: Vec<Case>,
    /// The statements for any other lookahead.
    otherwise: Vec<String>,
    /// In C, which has no closures: the name and the expression of each function that stands for the rest of a rule.
    continuations: Vec<(String, String)>,
}

struct Case {
    condition: String,
    statements: Vec<String>,
    /// Whether it is where panic mode gives up.
    synchronizes: bool,
}

impl Program {
    fn new(descent: Descent<'_>, syntax: &Syntax<'_>) -> Self {
        let grammar = descent.subject.grammar();
        let token =
            |it: Terminal| Token { name: syntax.constant(it).to_owned(), value: syntax.string(&syntax.token(it)) };
        let lexer = Portable::new(grammar, syntax.flavour());
        let constant = |kind: TokenKind| syntax.constant(kind.terminal().unwrap_or(grammar.end())).to_owned();
        Self {
            patterns: lexer.patterns.iter().map(|(regex, kind)| (syntax.string(regex), kind.map(constant))).collect(),
            tries_names: lexer.tries_names,
            required_end: lexer.required_end.map(|eof| syntax.constant(eof).to_owned()),
            is_whole: descent.is_whole,
            recovers: descent.recovers(),
            has_error_productions: grammar.rules().any(|(_, rule)| rule.error.is_some()),
            file: syntax.title(descent.subject.name),
            start: syntax.function(grammar.start()).to_owned(),
            skipping: descent.awaited_at_start().map(|expected| {
                (syntax.condition(&[&expected[..], &[grammar.end()]].concat()), syntax.error(&expected))
            }),
            tokens: grammar.terminals().map(token).collect(),
            token_list: syntax.token_list(),
            drops_end_marker: grammar.terminals().all(|it| grammar.bare_name(it) != "$"),
            functions: descent.functions.iter().map(|it| Function::new(it, descent, syntax)).collect(),
        }
    }
}

impl Function {
    fn new(function: &descent::Function, descent: Descent<'_>, syntax: &Syntax<'_>) -> Self {
        let (grammar, mut continuations) = (descent.subject.grammar(), Vec::new());
        let statements = |rule: RuleId| {
            let report = grammar[rule]
                .error
                .as_ref()
                .map(|message| format!("{}({})", syntax.words.report, syntax.string(message)));
            let calls = grammar[rule].body.iter().map(|&symbol| match symbol {
                Symbol::Terminal(terminal) => syntax.matching(terminal),
                Symbol::Nonterminal(head) => format!("{}()", syntax.function(head)),
            });
            [format!("{}({})", syntax.words.apply, rule.number())].into_iter().chain(report).chain(calls).collect()
        };
        let case = |Branch { rule, lookaheads, .. }: &Branch| {
            let condition = if descent.retreats() {
                syntax.attempt(*rule, &mut continuations)
            } else {
                syntax.condition(lookaheads)
            };
            Case { condition, statements: statements(*rule), synchronizes: false }
        };
        let mut cases: Vec<Case> = function.branches.iter().map(case).collect();
        let (name, error) = (syntax.function(function.head).to_owned(), syntax.error(&expected(function)));
        if !function.synchronizing.is_empty() {
            let condition = syntax.condition(&function.synchronizing);
            cases.push(Case { condition, statements: vec![error.clone()], synchronizes: true });
        }
        let otherwise = match function.default {
            Some(rule) => statements(rule),
            None if descent.recovers() => vec![error, format!("{}()", syntax.words.advance), format!("{name}()")],
            None => vec![error],
        };
        Self { name, rules: rule_lines(grammar, function, |rule| syntax.rule(rule)), cases, otherwise, continuations }
    }
}

fn expected(function: &descent::Function) -> Vec<Terminal> {
    let mut terminals: Vec<Terminal> = function.branches.iter().flat_map(|it| it.lookaheads.iter().copied()).collect();
    terminals.sort();
    terminals
}

/// The number comes last, so that no line of a comment ends with a backslash.
fn rule_lines(grammar: &Grammar, function: &descent::Function, spell: impl Fn(RuleId) -> String) -> Vec<String> {
    const MAX_ALIGNED: usize = 80;
    let rules: Vec<(String, usize)> =
        grammar.alternatives(function.head).iter().map(|&it| (spell(it), it.number())).collect();
    let width = rules.iter().map(|(rule, _)| rule.chars().count()).max().unwrap_or(0).min(MAX_ALIGNED);
    rules.iter().map(|(rule, number)| format!("{rule:width$}  ({number})")).collect()
}
