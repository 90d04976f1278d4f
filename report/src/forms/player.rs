//! A page that plays a parse step by step.

use minic_grammar::parse::{Mark, Trace};
use serde_json::json;

use super::html::{blocks, inline, list, page, table};
use super::svg::{self, escape};
use crate::content::steps::{self, StepView};
use crate::content::{self, Parse, Subject, derivation};
use crate::{Document, TooBig};

const LIMIT: TooBig = TooBig { what: "trace", limit: 5_000, unit: "steps" };

/// The stack, the input, the table and the tree, moving together.
///
/// # Errors
///
/// Past 5,000 steps, or 3,000 nodes, those that backtracking takes back among them.
pub fn player(subject: Subject<'_>, parse: Parse<'_>) -> Result<String, TooBig> {
    let trace = parse.trace().map_err(|_| LIMIT)?;
    LIMIT.check(trace.steps().len())?;
    let (tree, steps) = (picture(parse, trace)?, steps::steps(parse, trace));
    let grammar = subject.document("Parsing with");
    let mut result = Document::new(String::new());
    content::outcome(&mut result, parse);

    let entry = |(number, step): (usize, &StepView)| {
        format!(
            "<li><button data-step=\"{number}\" class={}>{}</button></li>\n",
            json!(step.kind),
            escape(&step.action)
        )
    };
    let datum = |(view, step): (&StepView, &minic_grammar::parse::Step)| {
        let (cell, top) = (view.cell.map(|(row, column)| format!("{row}-{column}")), step.top.map(|top| top.index()));
        json!({ "stack": view.stack, "input": view.input, "kind": view.kind, "action": view.action, "rule": view.rule, "cell": cell, "top": top })
    };
    // No `<` is left that could end the element or start a comment in it.
    let data =
        json!(steps.iter().zip(trace.steps()).map(datum).collect::<Vec<_>>()).to_string().replace('<', "\\u003c");
    let body = format!(
        include_str!("../../assets/player.html"),
        introduction = inline(&parse.introduction()),
        last = steps.len() - 1,
        tree = tree,
        table = parse.table().map_or("<p>The table is too big to show.</p>".to_owned(), |it| table(&it)),
        legend = list(&parse.legend()),
        steps = steps.iter().enumerate().map(entry).collect::<String>(),
        grammar = blocks(&grammar.blocks),
        result = blocks(&result.blocks),
        data = data,
    );
    Ok(page(&grammar.title, &body, Some(include_str!("../../assets/player.js"))))
}

/// Every node that ever exists, each with the steps at which it appears, is joined to its parent, is marked and is
/// taken back.
fn picture(parse: Parse<'_>, trace: &Trace) -> Result<String, TooBig> {
    let (tree, ids) = derivation::tree(parse.grammar(), &parse.run.input, trace, true)?;
    let mut last_on_top = vec![0; trace.nodes().len()];
    trace
        .steps()
        .iter()
        .enumerate()
        .for_each(|(number, step)| step.top.iter().for_each(|top| last_on_top[top.index()] = number));
    Ok(svg::draw(&tree, |node| {
        let (id, node) = (ids[node], &trace[ids[node]]);
        let joined = node.parent.map_or(0, |parent| trace[parent].born).max(node.born);
        let marked = (node.mark != Mark::Plain).then(|| format!(" data-marked=\"{}\"", last_on_top[id.index()]));
        let died = node.died.map(|step| format!(" data-died=\"{step}\""));
        format!(
            " data-id=\"{}\" data-born=\"{}\" data-joined=\"{joined}\"{}{}",
            id.index(),
            node.born,
            marked.unwrap_or_default(),
            died.unwrap_or_default()
        )
    }))
}
