//! LaTeX, for pdflatex with nothing but its base packages.

use minic_messages::Text;
use unicode_width::UnicodeWidthStr;

use super::fit::{self, Panel};
use super::latex_text::{Font, escape, settable};
use super::tidy;
use crate::document::{Align, Block, Purpose, Table};
use crate::{Document, Style, Tree};

/// How many characters of the tables' font fit a line, and how many points wide each is.
const COLUMNS: usize = 100;
const CHARACTER: f32 = 4.73;
/// A larger tree, in points, would have to shrink too far, and becomes an outline.
const LARGEST_TREE: (i32, i32) = (1_000, 1_300);
const PAGE: (i32, i32) = (475, 640);
/// A table of no more lines stays on one page.
const SHORT_TABLE: usize = 30;

/// How much LaTeX to write.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// A document that compiles by itself.
    Whole,
    /// What can stand in another document or on a slide. It needs `graphicx`, and defines nothing.
    Fragment,
}

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable,graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\LTleft}{0pt}
\setlength{\LTpre}{4pt}
\setlength{\LTpost}{4pt}
\setlength{\tabcolsep}{6.5pt}
\renewcommand{\arraystretch}{1.15}
\newcommand{\sym}[1]{\ensuremath{#1}}
\renewcommand{\labelitemi}{\ensuremath{\bullet}}
\newcommand{\heading}[1]{\par\ifdim\dimexpr\pagegoal-\pagetotal<8\baselineskip\newpage\fi\subsection*{#1}}
\raggedright
\begin{document}
";

/// `document` as LaTeX.
pub fn latex(document: &Document, extent: Extent) -> String {
    let inline = |text: &Text| {
        text.write(|it| escape(it, Font::Roman), |it| format!("\\texttt{{{}}}", escape(it, Font::Typewriter)))
    };
    let block = |block: &Block| match block {
        Block::Heading(heading) if extent == Extent::Fragment => {
            format!("\\textbf{{{}}}\n", escape(heading, Font::Roman))
        }
        Block::Subheading(text, _) | Block::Warning(text) if extent == Extent::Fragment => {
            format!("\\textbf{{{}}}\n", inline(text))
        }
        Block::Warning(text) => format!("\\textbf{{{}}}\n", inline(text)),
        Block::Heading(heading) => format!("\\heading{{{}}}\n", escape(heading, Font::Roman)),
        Block::Subheading(text, _) => format!("\\subsubsection*{{{}}}\n", inline(text)),
        Block::Paragraph(text) => broken_up(&inline(text)) + "\n",
        Block::List(items) | Block::Excerpt(_, items) => {
            let items: String = items.iter().map(|item| format!("\\item {}\n", broken_up(&inline(item)))).collect();
            format!(
                "\\begin{{itemize}}\\setlength{{\\itemsep}}{{0pt}}\\setlength{{\\parskip}}{{0pt}}\n{items}\\end{{itemize}}\n"
            )
        }
        Block::Table(it) => table(it, extent),
        Block::Listing(lines) => listing(lines),
        Block::Tree(it) => tree(it, PAGE.0),
        Block::Trees(trees) => {
            let share = 0.98 / trees.len() as f32;
            let half = |(caption, it): &(Text, Tree)| {
                let body = tree(it, (PAGE.0 as f32 * share) as i32 - 8);
                format!(
                    "\\begin{{minipage}}[t]{{{share:.2}\\linewidth}}\\raggedright\n{}\n\n{body}\\end{{minipage}}",
                    inline(caption)
                )
            };
            trees.iter().map(half).collect::<Vec<_>>().join("\\hfill\n") + "\n"
        }
        Block::Picture(..) => String::new(),
    };
    let blocks: Vec<String> = document.blocks.iter().map(block).collect();
    if extent == Extent::Fragment {
        // A definition with a parameter cannot stand in a slide's frame.
        let body = blocks.join("\n").replace(&squeezing(), "").replace("\\sym{", "\\ensuremath{");
        return format!("% Needs \\usepackage{{graphicx}}.\n{body}");
    }
    format!(
        "{PREAMBLE}\\section*{{{}}}\n\n{}\n\\end{{document}}\n",
        escape(&document.title, Font::Roman),
        blocks.join("\n")
    )
}

/// TeX cannot read a line of any length. A `%` ends one with no effect on the text.
fn broken_up(paragraph: &str) -> String {
    let (mut lines, mut length) = (String::new(), 0);
    for piece in paragraph.split_inclusive([' ', '}']) {
        if length > 1_000 && !piece.starts_with(' ') {
            (lines, length) = (lines + "%\n", 0);
        }
        (lines, length) = (lines + piece, length + piece.len());
    }
    lines
}

/// Mathematical signs are squeezed into one character's room, so that columns keep the widths that were fitted.
fn squeezing() -> String {
    format!("\\renewcommand{{\\sym}}[1]{{\\makebox[{CHARACTER}pt]{{\\scalebox{{0.8}}[1]{{$#1$}}}}}}")
}

fn small(body: &str) -> String {
    format!("{{\\small\\ttfamily{}\n{body}}}\n", squeezing())
}

fn table(table: &Table, extent: Extent) -> String {
    fit::fit(table, COLUMNS, settable).iter().map(|it| panel(it, table.purpose, extent)).collect()
}

fn panel(panel: &Panel, purpose: Purpose, extent: Extent) -> String {
    let column = |&(width, align): &(usize, Align)| match (extent, if align == Align::Left { 'l' } else { 'r' }) {
        (Extent::Whole, side) => format!("w{{{side}}}{{{:.1}pt}}", CHARACTER * width as f32),
        (Extent::Fragment, side) => side.to_string(),
    };
    let (bar, rule) = if purpose == Purpose::Grid { ("|", "\\hline\n") } else { ("", "") };
    // A row of several lines is several rows, so that a page can break anywhere.
    let row = |cells: &Vec<Vec<String>>| {
        let line = |index: usize| {
            let cells: Vec<String> = cells
                .iter()
                .map(|lines| lines.get(index).map(|it| escape(it, Font::Typewriter)).unwrap_or_default())
                .collect();
            format!("{} \\tabularnewline\n", cells.join(" & "))
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(0).max(1)).map(line).collect::<String>()
    };
    let columns = panel.columns.iter().map(column).collect::<Vec<_>>().join(bar);
    let header = panel.header.as_ref().map(|titles| format!("{rule}{}\\hline", row(titles)));
    let rows: Vec<String> = panel.rows.iter().map(|cells| row(cells) + rule).collect();
    let lines: usize = rows.iter().map(|row| row.matches("\\tabularnewline").count()).sum();
    if extent == Extent::Whole && lines > SHORT_TABLE {
        let header = header.map(|header| header + "\\endhead\n").unwrap_or_default();
        return small(&format!(
            "\\begin{{longtable}}{{{bar}{columns}{bar}}}\n{header}{}\\end{{longtable}}",
            rows.concat()
        ));
    }
    let header = header.map(|header| header + "\n").unwrap_or_default();
    let whole = |rows: &[String]| {
        small(&format!("\\begin{{tabular}}{{{bar}{columns}{bar}}}\n{header}{}\\end{{tabular}}\\par", rows.concat()))
    };
    rows.chunks(SHORT_TABLE).map(whole).collect()
}

fn listing(lines: &[String]) -> String {
    let lines: String = fit::wrap(lines, COLUMNS)
        .iter()
        .map(|line| format!("\\mbox{{{}}}\\par\n", escape(line, Font::Typewriter)))
        .collect();
    small(&format!("\\setlength{{\\parskip}}{{0pt}}\\medskip\n{lines}"))
}

/// The `picture` environment has lines of few slopes, so edges go down, across and down.
fn tree(tree: &Tree, room: i32) -> String {
    const LEVEL: i32 = 28;
    let placement = tidy::place(tree, |node| (CHARACTER * settable(&tree.caption(node)).width() as f32) as i32 + 6, 6);
    let (width, height) = (placement.extent, LEVEL * placement.levels as i32 - 14);
    if width > LARGEST_TREE.0 || height > LARGEST_TREE.1 {
        let line = |(node, depth, _): (usize, usize, bool)| match depth {
            0..=40 => "│ ".repeat(depth) + &tree.caption(node),
            _ => format!("{}{depth}: {}", "│ ".repeat(40), tree.caption(node)),
        };
        return listing(&tree.preorder().into_iter().map(line).collect::<Vec<_>>());
    }
    let mut body = String::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        let (x, y) = (placement.centres[index], height - 7 - LEVEL * placement.depths[index] as i32);
        let label = escape(&tree.caption(index), Font::Typewriter);
        let label =
            if matches!(node.style, Style::Supplied | Style::Error) { format!("\\fbox{{{label}}}") } else { label };
        body += &format!("\\put({x},{y}){{\\makebox(0,0){{\\strut{{}}{label}}}}}\n");
        let xs: Vec<i32> = node.children.iter().map(|&child| placement.centres[child]).collect();
        if let (Some(first), Some(last)) = (xs.first(), xs.last()) {
            body += &format!(
                "\\put({x},{}){{\\line(0,-1){{7}}}}\\put({first},{}){{\\line(1,0){{{}}}}}\n",
                y - 7,
                y - 14,
                last - first
            );
            body.extend(xs.iter().map(|x| format!("\\put({x},{}){{\\line(0,-1){{7}}}}\n", y - 14)));
        }
    }
    let scale = (room as f32 / width as f32).min(PAGE.1 as f32 / height as f32).min(1.0);
    small(&format!(
        "\\setlength{{\\fboxsep}}{{1.5pt}}\\scalebox{{{scale:.2}}}{{\\begin{{picture}}({width},{height})\n{body}\\end{{picture}}}}\\par"
    ))
}
