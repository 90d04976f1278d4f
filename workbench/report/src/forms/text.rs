//! For a terminal.

use minic_diagnostics::Diagnostic;
use minic_messages::{Language, Text};
use unicode_width::UnicodeWidthStr;

use super::fit::{Panel, fit, side_by_side};
use crate::Document;
use crate::document::{Align, Block, Purpose};

const INDENT: &str = "  ";

/// `document` in lines of `width` columns. `excerpt` shows a diagnostic on the grammar's own lines.
pub fn text(document: &Document, width: usize, excerpt: &dyn Fn(&Diagnostic) -> String) -> String {
    let inner = width.saturating_sub(INDENT.len()).max(20);
    let fill = |text: &Text, first: &str, rest: &str| {
        let options = textwrap::Options::new(inner).initial_indent(first).subsequent_indent(rest).break_words(false);
        textwrap::wrap(&text.plain(), options.word_splitter(textwrap::WordSplitter::NoHyphenation))
            .into_iter()
            .map(String::from)
            .collect::<Vec<_>>()
    };
    let list = |items: &[Text]| items.iter().flat_map(|item| fill(item, "- ", "  ")).collect();
    let mut out = String::new();
    for block in &document.blocks {
        let lines = match block {
            Block::Heading(heading) => {
                out += &format!("{heading}\n\n");
                continue;
            }
            Block::Subheading(text, _) | Block::Paragraph(text) => fill(text, "", ""),
            Block::Warning(text) => fill(text, "! ", "  "),
            Block::List(items) => list(items),
            // The frame of an excerpt is a compiler's, and in English.
            Block::Excerpt(_, items) if document.voice.language != Language::English => list(items),
            Block::Table(table) => {
                let panels = fit(table, inner, str::to_owned).into_iter().map(|it| panel(&it, table.purpose));
                panels.collect::<Vec<_>>().join(&String::new())
            }
            Block::Listing(lines) => lines.clone(),
            Block::Tree(tree) => tree.outline(),
            Block::Trees(trees) => side_by_side(trees, inner),
            Block::Picture(..) => continue,
            Block::Excerpt(diagnostic, _) => excerpt(diagnostic).trim_end().lines().map(str::to_owned).collect(),
        };
        lines.iter().for_each(|line| out.extend([format!("{INDENT}{line}").trim_end(), "\n"]));
        out.push('\n');
    }
    out.pop();
    out
}

fn panel(panel: &Panel, purpose: Purpose) -> Vec<String> {
    let (gap, joint) = match purpose {
        Purpose::Grid => (" │ ", "─┼─"),
        Purpose::Listing => ("   ", "   "),
        Purpose::Rules => (" ", " "),
    };
    let row = |cells: &Vec<Vec<String>>| {
        let line = |index: usize| {
            let padded = cells.iter().zip(&panel.columns).map(|(lines, &(width, align))| {
                let line = lines.get(index).map_or("", String::as_str);
                let padding = " ".repeat(width.saturating_sub(line.width()));
                if align == Align::Left { format!("{line}{padding}") } else { format!("{padding}{line}") }
            });
            padded.collect::<Vec<_>>().join(gap)
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(0).max(1)).map(line).collect::<Vec<_>>()
    };
    let rule = panel.columns.iter().map(|&(width, _)| "─".repeat(width)).collect::<Vec<_>>().join(joint);
    let header = panel.header.iter().flat_map(|titles| row(titles).into_iter().chain([rule.clone()]));
    header.chain(panel.rows.iter().flat_map(row)).collect()
}
