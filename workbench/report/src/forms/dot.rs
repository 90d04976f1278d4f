//! For Graphviz.

use minic_messages::Label;

use super::svg::colours;
use super::svg_automaton::LIMIT;
use crate::content::Collection;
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
        Style::Unread => "style=\"filled,dotted\"",
        Style::Supplied => "style=\"filled,dashed\", penwidth=2",
        Style::Error => "style=filled, penwidth=3",
    };
    format!("{outline}, fillcolor=\"{fill}\", color=\"{stroke}\"")
}

fn graph(name: &str, verdict: Option<&str>, layout: &str, body: String) -> String {
    let label = verdict.map(|it| format!("  label=\"{}\"; labelloc=t;\n", escape(it))).unwrap_or_default();
    let font = "fontname=\"monospace\"";
    format!(
        "digraph {name} {{\n{label}  {layout};\n  node [shape=box, width=0.3, height=0.3, {font}];\n  edge [{font}];\n{body}}}\n"
    )
}

/// `tree` as a graph whose children stay in order.
pub fn tree_dot(tree: &Tree) -> String {
    let mut body = String::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        body += &format!("  n{index} [label=\"{}\", {}];\n", escape(&node.label), look(node.style));
        body.extend(node.children.iter().map(|child| format!("  n{index} -> n{child} [dir=none];\n")));
    }
    graph("tree", tree.verdict.as_deref(), "ordering=out", body)
}

/// The automaton as a graph, with every transition.
///
/// # Errors
///
/// Past 500 states.
pub fn automaton_dot(collection: &Collection<'_>) -> Result<String, TooBig> {
    let (subject, automaton) = (collection.subject, collection.automaton());
    LIMIT.check(automaton.states().len())?;
    let mut body = String::new();
    for ((id, state), conflict) in automaton.states().zip(collection.conflicted()) {
        let items: String = collection.items(id, state).iter().map(|item| escape(item) + "\\l").collect();
        let mark =
            conflict.map(|class| format!(" ({})", subject.word(Label::StateConflict(class)))).unwrap_or_default();
        let look = look(if conflict.is_some() { Style::Error } else { Style::Branch });
        body += &format!("  I{0} [label=\"I{0}{mark}\\n{items}\", {look}];\n", id.index());
        for &(symbol, next) in &state.goto {
            body += &format!(
                "  I{} -> I{} [label=\"{}\"];\n",
                id.index(),
                next.index(),
                escape(automaton.grammar().spelling(symbol))
            );
        }
    }
    Ok(graph("lr0", Some(&collection.verdict().bare()), "rankdir=LR", body))
}
