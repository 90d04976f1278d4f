//! The results as JSON, with symbols by name and rules by number.

use minic_diagnostics::{Span, printable_json};
use minic_grammar::analysis::{Ambiguity, Example, Lookahead, Verdict};
use minic_grammar::lr0::{self, Automaton};
use minic_grammar::parse::{self, Mark, Method, Node, Recovery, Trace};
use minic_grammar::rewrite::{Rewritten, Step};
use minic_grammar::{Analysis, Grammar, Nonterminal, Remedy, RuleId, Symbol};
use minic_messages::Remark;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::Subject;
use crate::content::parse_tree::{self, Nodes};
use crate::content::{self, AnalyzeOptions, Parse, grid, numbers, steps};

/// An object that is written member by member. A table of millions of cells is too big to hold as a [`Value`].
#[derive(Default)]
struct Object(String);

impl Object {
    fn raw(mut self, key: &str, json: &str) -> Self {
        self.0.extend([if self.0.is_empty() { "{\"" } else { ",\"" }, key, "\":", json]);
        self
    }

    fn with(self, key: &str, value: impl Serialize) -> Self {
        self.raw(key, &serde_json::to_string(&value).unwrap_or_default())
    }

    /// An object that is ready for its verdict.
    fn about(subject: Subject<'_>) -> Self {
        let warnings = subject.reading.remarks.iter().filter(|it| it.is_warning());
        Self::default().with("warnings", warnings.map(|it| it.text(subject.voice).plain()).collect::<Vec<_>>())
    }

    fn with_grammar(self, subject: Subject<'_>, grammar: &Grammar, more_notes: impl Iterator<Item = String>) -> Self {
        let notes = subject.reading.remarks.iter().map(|it| it.text(subject.voice).plain()).chain(more_notes);
        let rule = |(id, rule): (RuleId, &minic_grammar::Rule)| json!({ "number": id.number(), "head": grammar.name(rule.head), "body": names(grammar, rule.body.iter().copied()), "error": rule.error });
        self.with("start", grammar.name(grammar.start()))
            .with("nonterminals", names(grammar, grammar.nonterminals()))
            .with("terminals", names(grammar, grammar.terminals()))
            .with("rules", grammar.rules().map(rule).collect::<Vec<_>>())
            .with("notes", notes.collect::<Vec<_>>())
    }

    fn finish(self) -> String {
        printable_json(self.0) + "}\n"
    }
}

/// A map whose entries are made as they are written.
struct Entries<I>(I);

impl<I: Iterator<Item = (K, V)> + Clone, K: Serialize, V: Serialize> Serialize for Entries<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}

fn names<S: Into<Symbol>>(grammar: &Grammar, symbols: impl IntoIterator<Item = S>) -> Vec<&str> {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
}

fn by_head<'a, V: Serialize>(grammar: &'a Grammar, value: impl Fn(Nonterminal) -> V + Clone + 'a) -> impl Serialize {
    Entries(grammar.nonterminals().map(move |head| (grammar.name(head), value(head))))
}

/// `place` gives the line and the column of an offset in the grammar's file.
pub fn analyze(
    subject: Subject<'_>,
    analysis: &Analysis<'_>,
    verdict: &Verdict,
    options: &AnalyzeOptions,
    place: &dyn Fn(u32) -> (usize, usize),
) -> String {
    let grammar = analysis.grammar();
    let row = |head| {
        let row = analysis.row(head);
        let cells = row
            .chunk_by(|a, b| a.0 == b.0)
            .map(|cell| (grammar.name(cell[0].0), cell.iter().map(|(_, rule)| rule.number()).collect::<Vec<_>>()));
        Entries(cells.collect::<Vec<_>>().into_iter())
    };
    let span = |Span { start, end }: Span| json!({ "start": start, "end": end, "line": place(start).0, "column": place(start).1 });
    let conflict = |it: minic_grammar::analysis::Conflict| {
        let lookahead = Some(it.terminal).filter(|&terminal| terminal != grammar.end());
        let example = match it.example {
            Example::After(matched) => Some(names(grammar, matched.into_iter().chain(lookahead))),
            _ => None,
        };
        let spans: Vec<Value> = it.rules.iter().map(|&rule| span(grammar[rule].span)).collect();
        let (nonterminal, terminal) = (grammar.name(it.nonterminal), grammar.name(it.terminal));
        json!({ "nonterminal": nonterminal, "terminal": terminal, "rules": numbers(&it.rules), "kind": it.kinds[0].name(), "example": example, "spans": spans })
    };
    let chain = |it: &minic_grammar::analysis::Chain| json!({ "kind": format!("{:?}", it.kind).to_lowercase(), "rules": numbers(&it.rules) });
    let prefix = |it: minic_grammar::analysis::CommonPrefix| json!({ "rules": numbers(&it.rules), "prefix": names(grammar, it.prefix) });
    let object = with_verdict(Object::about(subject), analysis, verdict)
        .with_grammar(subject, grammar, std::iter::empty())
        .with("nullable", names(grammar, grammar.nonterminals().filter(|&it| analysis.is_nullable(it))))
        .with("first", by_head(grammar, |head| names(grammar, analysis.first(head).iter())))
        .with("follow", by_head(grammar, |head| names(grammar, analysis.follow(head).iter())))
        .with(
            "predict",
            grammar.rules().map(|(rule, _)| names(grammar, analysis.predict(rule).iter())).collect::<Vec<_>>(),
        )
        .with("table", by_head(grammar, row))
        .with("empty_language", analysis.is_language_empty())
        .with("unreachable", names(grammar, analysis.unreachable()))
        .with("unproductive", names(grammar, analysis.unproductive()))
        .with("left_recursive", names(grammar, analysis.left_recursive()))
        .with("left_recursion", analysis.left_recursion().iter().map(chain).collect::<Vec<_>>())
        .with("cycles", analysis.cycles().iter().map(|it| numbers(&it.rules)).collect::<Vec<_>>())
        .with("common_prefixes", analysis.common_prefixes().into_iter().map(prefix).collect::<Vec<_>>())
        .with("conflicts", Items(std::cell::Cell::new(Some(analysis.conflicts().into_iter().map(conflict)))));
    let object = if options.steps { object.with("rounds", rounds(analysis)) } else { object };
    match options.parsing.recovery {
        Recovery::None => object.finish(),
        _ => object
            .with("recovery", by_head(grammar, |head| empty_cells(subject, analysis, &options.parsing, head)))
            .finish(),
    }
}

/// A list whose items are made as they are written, once.
struct Items<I>(std::cell::Cell<Option<I>>);

impl<I: Iterator<Item: Serialize>> Serialize for Items<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.take().into_iter().flatten())
    }
}

fn with_verdict(object: Object, analysis: &Analysis<'_>, verdict: &Verdict) -> Object {
    let (k, search) = match &verdict.lookahead {
        Lookahead::Exactly(k) => (Some(k), "found".to_owned()),
        Lookahead::OneIfCleaned => (None, "1 without the useless rules".to_owned()),
        Lookahead::MoreThan(k) => (None, format!("more than {k}")),
        Lookahead::Undecided(_, bound) => (None, bound.to_string()),
        _ => (None, "no k will do".to_owned()),
    };
    let (ambiguous, proof) = match &verdict.ambiguity {
        Ambiguity::Ambiguous { sentence, derivations: [a, b] } => (
            Some(true),
            Some(
                json!({ "sentence": names(analysis.grammar(), sentence.iter().copied()), "derivations": [numbers(a), numbers(b)] }),
            ),
        ),
        Ambiguity::Unambiguous => (Some(false), None),
        _ => (None, None),
    };
    object
        .with("ll1", analysis.is_ll1())
        .with("k", k)
        .with("k_search", search)
        .with("ambiguous", ambiguous)
        .with("two_trees", proof)
}

fn rounds(analysis: &Analysis<'_>) -> Option<Value> {
    use minic_grammar::analysis::Addition;
    let (grammar, rounds) = (analysis.grammar(), analysis.rounds().ok()?);
    let addition = |it: &Addition| {
        let rule = content::rounds::rule_of(it.cause).map(RuleId::number);
        json!({ "nonterminal": grammar.name(it.nonterminal), "terminals": names(grammar, it.terminals.iter().copied()), "rule": rule })
    };
    let sets = |rounds: &[Vec<Addition>]| {
        rounds.iter().map(|round| round.iter().map(addition).collect()).collect::<Vec<Value>>()
    };
    let nullable: Vec<_> = rounds.nullable.iter().map(|rules| numbers(rules)).collect();
    Some(json!({ "nullable": nullable, "first": sets(&rounds.first), "follow": sets(&rounds.follow) }))
}

fn empty_cells(subject: Subject<'_>, analysis: &Analysis<'_>, options: &parse::Options, head: Nonterminal) -> Value {
    let grammar = analysis.grammar();
    let empty = grammar.lookaheads().filter(|&lookahead| analysis.cell(head, lookahead).next().is_none());
    let entry = |lookahead| {
        grid::entry(
            Subject::new("", subject.reading),
            parse::empty_cell(analysis, options, head.into(), Some(lookahead)),
            None,
        )
    };
    empty.map(|lookahead| (grammar.name(lookahead), entry(lookahead))).collect()
}

/// The outcome of a parse.
pub fn parse(parse: Parse<'_>) -> String {
    let (subject, grammar, run) = (parse.subject, parse.grammar(), parse.run);
    let error = |error: &parse::Error| {
        let (remedy, terminal) = match error.remedy {
            Some(Remedy::Insert(terminal)) => (Some("insert"), Some(grammar.name(terminal))),
            Some(Remedy::Replace(terminal)) => (Some("replace"), Some(grammar.name(terminal))),
            Some(Remedy::Delete) => (Some("delete"), None),
            Some(Remedy::Pop) => (Some("pop"), None),
            None => (None, None),
        };
        let found = error.found.terminal.map_or(error.found.spelling(grammar), |it| grammar.name(it));
        let (expected, message) = (names(grammar, error.expected.iter().copied()), parse.describe(error).plain());
        json!({ "position": error.position, "found": found, "expected": expected, "message": message, "remedy": remedy, "terminal": terminal })
    };
    let object = Object::about(subject)
        .with("accepted", run.is_accepted())
        .with_grammar(subject, grammar, parse.sentence.remarks.iter().map(|it: &Remark| it.text(subject.voice).plain()))
        .with("derivation", numbers(&run.derivation))
        .with("errors", Items(std::cell::Cell::new(Some(run.errors.iter().map(error)))))
        .with("traced", run.trace.is_some())
        .with("steps", run.trace.as_ref().map(|trace| steps::steps(parse, trace)).unwrap_or_default());
    let object = match subject.view.has_flat_tree {
        true => object.raw("nodes", &run.trace.as_ref().map_or("null".to_owned(), |trace| flat_tree(parse, trace))),
        false => {
            object.raw("tree", &run.trace.as_ref().and_then(|trace| tree(parse, trace)).unwrap_or("null".to_owned()))
        }
    };
    let object = if parse.options.method == Method::ShiftReduce {
        object.with("reductions", numbers(&run.reductions))
    } else {
        object
    };
    run.repaired
        .iter()
        .fold(object, |object, repaired| object.with("repaired", names(grammar, repaired.iter().copied())))
        .finish()
}

/// `None` unless there is exactly one tree. Written without recursion, as it may be deep.
fn tree(parse: Parse<'_>, trace: &Trace) -> Option<String> {
    let order = parse_tree::preorder(trace, Nodes::Final);
    let mut json = String::new();
    for (index, &(id, depth)) in order.iter().enumerate() {
        json += &node(parse, &trace[id]).raw("children", "[").0;
        let next = order.get(index + 1).map(|&(_, depth)| depth);
        json += &"]}".repeat((depth + 1).saturating_sub(next.unwrap_or(0)));
        json += if next.is_some_and(|next| next <= depth) { "," } else { "" };
    }
    let is_one_tree = order.iter().filter(|&&(_, depth)| depth == 0).count() == 1;
    is_one_tree.then_some(json)
}

/// The nodes in preorder, each with the place of its parent.
fn flat_tree(parse: Parse<'_>, trace: &Trace) -> String {
    let (mut ancestors, mut nodes) = (Vec::new(), Vec::new());
    for (id, depth) in parse_tree::preorder(trace, Nodes::Final) {
        ancestors.truncate(depth);
        nodes.push(node(parse, &trace[id]).with("parent", ancestors.last()).0 + "}");
        ancestors.push(nodes.len() - 1);
    }
    format!("[{}]", nodes.join(","))
}

fn node(parse: Parse<'_>, node: &Node) -> Object {
    let mut object = Object::default().with("symbol", node.symbol.map_or("ε", |it| parse.grammar().name(it)));
    if let Some(text) = node.word.and_then(|word| parse.run.input[word].text.as_ref()) {
        object = object.with("text", text);
    }
    match node.mark {
        Mark::Plain => object,
        mark => object.with("mark", if mark == Mark::Supplied { "inserted" } else { "error" }),
    }
}

/// The new grammar, whose `analysis` and `verdict` these are, and the steps.
pub fn rewrite(subject: Subject<'_>, rewritten: &Rewritten, analysis: &Analysis<'_>, verdict: &Verdict) -> String {
    let step = |step: &Step| json!({ "description": subject.word(step.message.clone()), "rules": step.rules });
    let fragment = content::fragment(analysis).map(|remark| subject.say(remark).plain());
    with_verdict(Object::about(subject), analysis, verdict)
        .with_grammar(subject, &rewritten.grammar, fragment.into_iter())
        .with("text", rewritten.grammar.to_plain())
        .with("steps", rewritten.steps.iter().map(step).collect::<Vec<_>>())
        .finish()
}

/// The canonical collection, and both verdicts.
pub fn lr0(subject: Subject<'_>, automaton: &Automaton<'_>) -> String {
    let grammar = automaton.grammar();
    let state = |(_, state): (lr0::StateId, &lr0::State)| {
        let goto: Value = state.goto.iter().map(|&(symbol, next)| (grammar.name(symbol), next.index())).collect();
        json!({ "items": state.items.iter().map(|&item| automaton.spell(item)).collect::<Vec<_>>(), "kernel": state.kernel, "goto": goto })
    };
    let conflict = |it: &lr0::Conflict| {
        let rules = it
            .actions
            .iter()
            .filter_map(|action| if let lr0::Action::Reduce(rule) = action { Some(rule.number()) } else { None });
        json!({ "state": it.state.index(), "terminal": grammar.name(it.terminal), "kind": it.kind(), "rules": rules.collect::<Vec<_>>() })
    };
    let with_conflicts = |object: Object, (name, table): (&str, lr0::Table)| {
        let conflicts: Vec<Value> = automaton.conflicts(table).iter().map(conflict).collect();
        object.with(name, conflicts.is_empty()).with(&format!("{name}_conflicts"), conflicts)
    };
    [("lr0", lr0::Table::Lr0), ("slr1", lr0::Table::Slr1)]
        .into_iter()
        .fold(Object::about(subject), with_conflicts)
        .with_grammar(subject, grammar, std::iter::empty())
        .with("states", automaton.states().map(state).collect::<Vec<_>>())
        .finish()
}
