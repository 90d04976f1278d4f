//! For Graphviz.

use minic_grammar::lr0::Automaton;

use super::svg::colours;
use super::svg_automaton::LIMIT;
use crate::{Style, TooBig, Tree};

/// Graphviz reads HTML entities even in a quoted label.
fn escape(text: &str) -> String {
    minic_diagnostics::printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn look(style: Style) -> String {
    let (fill, stroke) = colours(style);
    let outline = match style {
        Style::Branch => "style=\"filled,rounded\"",
        Style::Leaf => "style=filled",
        Style::Empty => "style=\"filled,rounded,dotted\"",
        Style::Supplied => "style=\"filled,dashed\", penwidth=2",
        Style::Error => "style=filled, penwidth=3",
    };
    format!("{outline}, fillcolor=\"{fill}\", color=\"{stroke}\"")
}

fn graph(name: &str, layout: &str, body: String) -> String {
    let font = "fontname=\"monospace\"";
    format!(
        "digraph {name} {{\n  {layout};\n  node [shape=box, width=0.3, height=0.3, {font}];\n  edge [{font}];\n{body}}}\n"
    )
}

/// `tree` as a graph whose children stay in order.
pub fn tree_dot(tree: &Tree) -> String {
    let mut body = String::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        body += &format!("  n{index} [label=\"{}\", {}];\n", escape(&node.label), look(node.style));
        body.extend(node.children.iter().map(|child| format!("  n{index} -> n{child} [dir=none];\n")));
    }
    graph("tree", "ordering=out", body)
}

/// `automaton` as a graph, with every transition.
///
/// # Errors
///
/// Past 500 states.
pub fn automaton_dot(automaton: &Automaton<'_>) -> Result<String, TooBig> {
    LIMIT.check(automaton.states().len())?;
    let mut body = String::new();
    for (id, state) in automaton.states() {
        let items: String = state.items.iter().map(|&item| escape(&automaton.spell(item)) + "\\l").collect();
        body += &format!("  I{0} [label=\"I{0}\\n{items}\", {1}];\n", id.index(), look(Style::Branch));
        for &(symbol, next) in &state.goto {
            body += &format!(
                "  I{} -> I{} [label=\"{}\"];\n",
                id.index(),
                next.index(),
                escape(automaton.grammar().spelling(symbol))
            );
        }
    }
    Ok(graph("lr0", "rankdir=LR", body))
}
