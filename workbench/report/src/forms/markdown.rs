//! GitHub's Markdown.

use minic_messages::Text;

use super::fit;
use crate::Document;
use crate::document::{Align, Block, Cell, Purpose, Table};

/// `document` as Markdown.
pub fn markdown(document: &Document) -> String {
    let list = |items: &[Text]| items.iter().map(|item| format!("- {}\n", inline(item))).collect();
    let block = |block: &Block| match block {
        Block::Heading(heading) => format!("## {}\n", prose(heading)),
        Block::Subheading(text, _) => format!("### {}\n", inline(text)),
        Block::Paragraph(text) => inline(text) + "\n",
        Block::Warning(text) => format!("> {}\n", inline(text)),
        Block::List(items) | Block::Excerpt(_, items) => list(items),
        Block::Table(it) => table(it),
        Block::Listing(lines) => fenced(lines),
        Block::Tree(tree) => fenced(&tree.outline()),
        Block::Trees(trees) => fenced(&fit::side_by_side(trees, 100)),
        Block::Picture(..) => String::new(),
    };
    [format!("# {}\n", prose(&document.title))]
        .into_iter()
        .chain(document.blocks.iter().map(block).filter(|it: &String| !it.is_empty()))
        .collect::<Vec<_>>()
        .join("\n")
}

fn inline(text: &Text) -> String {
    text.write(prose, code)
}

fn prose(text: &str) -> String {
    text.chars().map(|c| if "\\`*_[]<>|&#~$!".contains(c) { format!("\\{c}") } else { c.to_string() }).collect()
}

/// More backticks than `text` has in a row, and at least `least`.
fn fence(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).max().unwrap_or(0).max(least))
}

fn code(text: &str) -> String {
    let (fence, padding) = (fence(text, 1), if text.contains('`') { " " } else { "" });
    format!("{fence}{padding}{text}{padding}{fence}")
}

/// In a table even a code span must escape its bars, and cannot hold a backslash before one.
fn code_in_cell(text: &str) -> String {
    if text.contains("\\|") { prose(text) } else { code(text).replace('|', "\\|") }
}

fn fenced(lines: &[String]) -> String {
    let text = lines.join("\n");
    format!("{0}text\n{text}\n{0}\n", fence(&text, 3))
}

fn table(table: &Table) -> String {
    let is_grid = table.purpose == Purpose::Grid;
    let cell = |cell: &Cell| {
        let lines = fit::lines(cell, fit::is_crowded(table));
        lines.iter().map(|line| code_in_cell(line)).collect::<Vec<_>>().join("<br>")
    };
    let title =
        |(title, _): &(String, Align)| if is_grid && !title.is_empty() { code_in_cell(title) } else { prose(title) };
    let rule = |(_, align): &(String, Align)| if *align == Align::Left { "---" } else { "--:" }.to_owned();
    let head = [table.columns.iter().map(title).collect(), table.columns.iter().map(rule).collect()];
    let rows = head.into_iter().chain(table.rows.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>()));
    rows.map(|cells| format!("| {} |\n", cells.join(" | "))).collect()
}
