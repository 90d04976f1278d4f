//! A page that plays a parse step by step.

use minic_grammar::Symbol;
use minic_grammar::parse::{Mark, Method, Step, Trace};
use minic_messages::{Label, Page, Unit};
use serde_json::json;

use super::fit;
use super::html::{blocks, inline, list, page, table, zoomable};
use super::svg::{self, escape};
use crate::content::derivation::{self, Form};
use crate::content::parse_tree::{self, Nodes};
use crate::content::steps::{self, StepView};
use crate::content::{Parse, grid};
use crate::{Document, TooBig};

const LIMIT: TooBig = TooBig { what: "trace", limit: 5_000, unit: Unit::Steps };
/// How many characters of a table fit beside the tree on a small laptop's screen.
const ROOM_BESIDE_TREE: usize = 84;
const CELL_PADDING: usize = 2;

/// The stack, the input, the grammar, the table, the tree and the derivation, moving together.
///
/// # Errors
///
/// Past 5,000 steps, or 3,000 nodes, those that backtracking takes back among them.
pub fn player(parse: Parse<'_>) -> Result<String, TooBig> {
    let (subject, trace) = (parse.subject, parse.trace().map_err(|_| LIMIT)?);
    LIMIT.check(trace.steps().len())?;
    let (outcome, steps) = (parse.outcome(), steps::steps(parse, trace));
    let mut notes = Document::new(String::new(), subject.voice);
    subject.add_notes(&mut notes);

    let lookup = parse.table();
    let is_brief = lookup.as_ref().is_some_and(|it| fit::natural_width(it, false, CELL_PADDING) > ROOM_BESIDE_TREE);
    let table_width = lookup.as_ref().map_or(0, |it| fit::natural_width(it, is_brief, CELL_PADDING));
    let too_big = || format!("<p>{}</p>", inline(&subject.say(grid::LIMIT.message())));
    let entry = |(number, step): (usize, &StepView)| {
        let [stack, input] = [&stack(parse, step), &step.input].map(|symbols| escape(&symbols.join(" ")));
        let action = format!("<button class={}>{}</button>", json!(step.kind), escape(&step.action));
        format!("<tr data-step=\"{number}\"><td>{stack}</td><td class=\"right\">{input}</td><td>{action}</td></tr>\n")
    };
    let word = |message: Page| escape(&subject.word(message));
    let label = |message: Label| escape(&subject.word(message));
    let body = format!(
        include_str!("../../assets/player.html"),
        verdict = blocks(&outcome.blocks[1..], subject.voice),
        introduction = inline(&parse.introduction()),
        last = steps.len() - 1,
        layout = if table_width > ROOM_BESIDE_TREE { "below" } else { "beside" },
        table_width = table_width,
        grammar = table(&subject.rules(parse.grammar()), false, subject.voice),
        tree = zoomable("tree", &picture(parse, trace)?, subject.voice),
        table = lookup.map_or_else(too_big, |it| table(&it, is_brief, subject.voice)),
        derivation = growing_derivation(parse, trace),
        steps = steps.iter().enumerate().map(entry).collect::<String>(),
        legend = list(&grid::legend(subject, parse.analysis, parse.options.recovery, false))
            + &blocks(&notes.blocks, subject.voice),
        data = data(parse, trace, &steps),
        top_side = if subject.view.has_top_on_left { "left" } else { "right" },
        start = word(Page::Start),
        back = word(Page::Back),
        play = word(Page::Play),
        pause = word(Page::Pause),
        forward = word(Page::Forward),
        end = word(Page::End),
        step = word(Page::Step),
        hide_coming = word(Page::HideComing),
        next = word(Page::Next),
        table_title = word(Page::Table),
        derivation_title = word(Page::Derivation),
        stack = label(Label::Stack),
        input = label(Label::Input),
        action = label(Label::Action),
        grammar_title = label(Label::Grammar),
        tree_title = label(Label::Tree),
        steps_title = label(Label::Steps),
    );
    Ok(page(&outcome, "player", &body, Some(include_str!("../../assets/player.js"))))
}

fn stack(parse: Parse<'_>, step: &StepView) -> Vec<String> {
    if parse.subject.view.has_top_on_left { steps::from_the_top(&step.stack, parse) } else { step.stack.clone() }
}

fn data(parse: Parse<'_>, trace: &Trace, views: &[StepView]) -> String {
    let datum = |(view, step): (&StepView, &Step)| {
        let (cell, top) = (view.cell.map(|(row, column)| format!("{row}-{column}")), step.top.map(|top| top.index()));
        json!({ "stack": stack(parse, view), "input": view.input, "position": view.position, "kind": view.kind, "action": view.action, "rule": view.rule, "cell": cell, "top": top })
    };
    // No `<` is left that could end the element or start a comment in it.
    json!(views.iter().zip(trace.steps()).map(datum).collect::<Vec<_>>()).to_string().replace('<', "\\u003c")
}

/// Every node that ever exists, each with the steps at which it appears, is joined to its parent, is marked and is
/// taken back.
fn picture(parse: Parse<'_>, trace: &Trace) -> Result<String, TooBig> {
    let (tree, ids) = parse_tree::tree(parse.subject, &parse.run.input, trace, Nodes::All)?;
    let mut last_on_top = vec![0; trace.nodes().len()];
    for (number, step) in trace.steps().iter().enumerate() {
        step.top.iter().for_each(|top| last_on_top[top.index()] = number);
    }
    Ok(svg::draw(&tree, |node| {
        let (id, node) = (ids[node], &trace[ids[node]]);
        let joined = node.parent.map_or(0, |parent| trace[parent].born).max(node.born);
        let marked = (node.mark != Mark::Plain).then(|| format!(" data-marked=\"{}\"", last_on_top[id.index()]));
        let is_awaited =
            matches!(node.symbol, Some(Symbol::Terminal(_))) && parse.options.method != Method::ShiftReduce;
        format!(
            " data-id=\"{}\" data-born=\"{}\" data-joined=\"{joined}\"{}{}{}",
            id.index(),
            node.born,
            marked.unwrap_or_default(),
            died(node.died),
            if is_awaited { " data-awaited" } else { "" },
        )
    }))
}

fn died(step: Option<usize>) -> String {
    step.map(|step| format!(" data-died=\"{step}\"")).unwrap_or_default()
}

/// A line for each sentential form, which lives as long as the nodes that came with it.
fn growing_derivation(parse: Parse<'_>, trace: &Trace) -> String {
    let mut deaths = vec![None; trace.steps().len() + 1];
    trace.nodes().for_each(|(_, node)| deaths[node.born] = node.died);
    let arrow = if parse.options.method == Method::ShiftReduce { "⇐" } else { "⇒" };
    let line = |Form { step, symbols, .. }: &Form| {
        format!("<li data-born=\"{}\"{}>{arrow} {}</li>\n", step + 1, died(deaths[step + 1]), escape(symbols))
    };
    let (first, forms) = derivation::forms(parse, trace);
    format!("<li data-born=\"0\">{}</li>\n{}", escape(&first), forms.iter().map(line).collect::<String>())
}
