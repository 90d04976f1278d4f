//! Parses.

use minic_grammar::Remedy;
use minic_grammar::parse::{self, Chart, EarleyItem, Mark, Method, Node, Trace};
use minic_messages::Remark;
use serde_json::{Value, json};

use super::{Items, Object, names};
use crate::content::parse_tree::{self, Nodes};
use crate::content::{Parse, chart, numbers, steps};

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
        let (line, column) = parse.sentence.places.get(error.position).map(|it| (it.line, it.column)).unzip();
        json!({ "position": error.position, "line": line, "column": column, "found": found, "expected": expected, "message": message, "remedy": remedy, "terminal": terminal })
    };
    let object = Object::about(subject)
        .with("accepted", run.is_accepted())
        .with_grammar(subject, grammar, parse.sentence.remarks.iter().map(|it: &Remark| it.text(subject.voice).plain()))
        .with("derivation", numbers(&run.derivation))
        .with("errors", Items::new(run.errors.iter().map(error)))
        .with("traced", run.trace.is_some())
        .with(
            "steps",
            run.trace
                .as_ref()
                .filter(|_| !parse.has_chart())
                .map(|trace| steps::steps(parse, trace))
                .unwrap_or_default(),
        );
    let object = with_tree(object, parse, "", run.trace.as_ref());
    let object = match parse.options.method {
        Method::ShiftReduce => object.with("reductions", numbers(&run.reductions)),
        _ if parse.has_chart() => with_tree(object, parse, "second_", parse.other_trace().as_ref())
            .with("second_derivation", run.other_derivation.as_deref().map(numbers))
            .with("ambiguous", run.other_derivation.is_some())
            .with("chart", run.chart.as_ref().map(|it| chart(parse, it))),
        _ => object,
    };
    run.repaired
        .iter()
        .fold(object, |object, repaired| object.with("repaired", names(grammar, repaired.iter().copied())))
        .finish()
}

fn with_tree(object: Object, parse: Parse<'_>, prefix: &str, trace: Option<&Trace>) -> Object {
    let (key, json) = match parse.subject.view.has_flat_tree {
        true => ("nodes", trace.map(|trace| flat_tree(parse, trace))),
        false => ("tree", trace.and_then(|trace| tree(parse, trace))),
    };
    object.raw(&format!("{prefix}{key}"), json.as_deref().unwrap_or("null"))
}

fn chart(parse: Parse<'_>, chart: &Chart) -> Value {
    let item = |&it: &EarleyItem| json!({ "item": chart::spell(parse.grammar(), it), "rule": it.rule.number(), "dot": it.dot, "origin": it.origin });
    match chart {
        Chart::Earley(sets) => sets.iter().map(|set| set.iter().map(item).collect::<Value>()).collect(),
        Chart::Cyk(triangle) => {
            let cell = |heads: &Vec<minic_grammar::Nonterminal>| names(&triangle.grammar, heads.iter().copied());
            triangle.cells.iter().map(|row| row.iter().map(cell).collect::<Value>()).collect()
        }
        _ => Value::Null,
    }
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
