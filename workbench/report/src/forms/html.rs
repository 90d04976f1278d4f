//! One HTML file that needs nothing else. All that it shows is written here; its scripts only choose what is seen.

use minic_messages::{Page, Text, Voice};

use super::fit::{self, Panel};
use super::svg::{escape, tree_svg};
use crate::Document;
use crate::document::{Align, Block, Cell, Purpose, Table};

/// How many characters of a table fit a printed page.
const PRINTED_WIDTH: usize = 110;

/// `document` as a page, on which choosing a cell or a conflict shows why.
pub fn html(document: &Document) -> String {
    let is_interactive =
        |block: &Block| matches!(block, Block::Table(it) if it.rows.iter().flatten().any(|cell| cell.why.is_some()));
    let script = document.blocks.iter().any(is_interactive).then_some(include_str!("../../assets/cells.js"));
    page(document, "report", &blocks(&document.blocks, document.voice), script)
}

pub(super) fn page(document: &Document, class: &str, body: &str, script: Option<&str>) -> String {
    let (title, style) = (escape(&document.title), include_str!("../../assets/page.css"));
    let language = document.voice.language.tag();
    let zoom = body.contains("<div class=\"zoom\"").then_some(include_str!("../../assets/zoom.js"));
    let script: String =
        zoom.iter().chain(&script).map(|it| format!("<script type=\"module\">\n{it}</script>\n")).collect();
    format!(
        "<!DOCTYPE html>\n<html lang=\"{language}\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body class=\"{class}\">\n<main>\n<h1>{title}</h1>\n{body}</main>\n{script}</body>\n</html>\n"
    )
}

pub(super) fn inline(text: &Text) -> String {
    text.write(escape, |code| format!("<code>{}</code>", escape(code)))
}

pub(super) fn blocks(blocks: &[Block], voice: Voice) -> String {
    let block = |block: &Block| match block {
        Block::Heading(heading) => format!("<h2>{}</h2>\n", escape(heading)),
        Block::Subheading(text, None) => format!("<h3>{}</h3>\n", inline(text)),
        Block::Warning(text) => format!("<p class=\"warning\">{}</p>\n", inline(text)),
        Block::Subheading(text, Some((row, column))) => {
            format!("<h3><button data-cell=\"{row}-{column}\">{}</button></h3>\n", inline(text))
        }
        Block::Paragraph(text) => format!("<p>{}</p>\n", inline(text)),
        Block::List(items) | Block::Excerpt(_, items) => list(items) + "\n",
        Block::Table(it)
            if it.purpose == Purpose::Grid && fit::natural_width(it, fit::is_crowded(it), fit::GAP) > PRINTED_WIDTH =>
        {
            let panels: String = fit::fit(it, PRINTED_WIDTH, str::to_owned).iter().map(panel).collect();
            format!(
                "<div class=\"screen\">{}</div><div class=\"print\">{panels}</div>\n",
                table(it, fit::is_crowded(it), voice)
            )
        }
        Block::Table(it) => table(it, fit::is_crowded(it), voice),
        Block::Listing(lines) => {
            format!("<pre>{}</pre>\n", lines.iter().map(|line| escape(line)).collect::<Vec<_>>().join("\n"))
        }
        Block::Tree(tree) => zoomable("tree", &tree_svg(tree), voice),
        Block::Trees(trees) => {
            let figure = |(caption, tree): &(Text, _)| {
                format!(
                    "<figure class=\"tree\"><figcaption>{}</figcaption>{}</figure>\n",
                    inline(caption),
                    tree_svg(tree)
                )
            };
            format!("<div class=\"scroll pair\">\n{}</div>\n", trees.iter().map(figure).collect::<String>())
        }
        Block::Picture(heading, svg, legend) => {
            format!("<h2>{}</h2>\n<p>{}</p>\n{}", escape(heading), inline(legend), zoomable("picture", svg, voice))
        }
    };
    blocks.iter().map(block).collect()
}

/// A picture in a frame, under its buttons. They appear if scripts run.
pub(super) fn zoomable(class: &str, svg: &str, voice: Voice) -> String {
    let [smaller, larger, fit] = [Page::ZoomOut, Page::ZoomIn, Page::Fit].map(|it| escape(&voice.say(it).bare()));
    format!(
        "<div class=\"zoom\" hidden><button data-zoom=\"0.8\" aria-label=\"{smaller}\">−</button>\
         <button data-zoom=\"1.25\" aria-label=\"{larger}\">+</button><button data-zoom=\"0\">{fit}</button></div>\
         <div class=\"scroll {class}\">{svg}</div>\n"
    )
}

pub(super) fn list(items: &[Text]) -> String {
    format!("<ul>{}</ul>", items.iter().map(|item| format!("<li>{}</li>", inline(item))).collect::<String>())
}

/// Some columns of a grid, for paper.
fn panel(panel: &Panel) -> String {
    let row = |tag: &str, cells: &Vec<Vec<String>>| {
        let cell = |lines: &Vec<String>| {
            format!("<{tag}>{}</{tag}>", lines.iter().map(|it| escape(it)).collect::<Vec<_>>().join("<br>"))
        };
        format!("<tr>{}</tr>\n", cells.iter().map(cell).collect::<String>())
    };
    let header: String = panel.header.iter().map(|titles| row("th", titles)).collect();
    let rows: String = panel.rows.iter().map(|cells| row("td", cells)).collect();
    format!("<table class=\"grid\"><thead>{header}</thead><tbody>\n{rows}</tbody></table>\n")
}

pub(super) fn table(table: &Table, is_brief: bool, voice: Voice) -> String {
    let is_grid = table.purpose == Purpose::Grid;
    let align = |column: usize| if table.columns[column].1 == Align::Right { " class=\"right\"" } else { "" };
    let cell = |row: usize, column: usize, cell: &Cell| {
        let lines = fit::lines(cell, is_brief).iter().map(|line| escape(line)).collect::<Vec<_>>().join("<br>");
        let class = if cell.is_marked { " class=\"marked\"" } else { align(column) };
        match &cell.why {
            _ if !is_grid => format!("<td{class}>{lines}</td>"),
            _ if column == 0 => format!("<th scope=\"row\">{lines}</th>"),
            None => format!("<td id=\"cell-{row}-{column}\"{class}>{lines}</td>"),
            Some(why) => {
                let (title, rules) = (
                    escape(&why.title),
                    why.rules.iter().map(|it| it.number().to_string()).collect::<Vec<_>>().join(" "),
                );
                let button = format!("<button data-cell=\"{row}-{column}\" aria-label=\"{title}\">{lines}</button>");
                let why = format!("<template><h3><code>{title}</code></h3>{}</template>", list(&why.reasons));
                format!("<td id=\"cell-{row}-{column}\" data-rules=\"{rules}\"{class}>{button}{why}</td>")
            }
        }
    };
    let row = |(row, cells): (usize, &Vec<Cell>)| {
        let rule = if table.purpose == Purpose::Rules { format!(" data-rule=\"{}\"", row + 1) } else { String::new() };
        format!(
            "<tr{rule}>{}</tr>\n",
            cells.iter().enumerate().map(|(column, it)| cell(row, column, it)).collect::<String>()
        )
    };
    let titles: String = table
        .columns
        .iter()
        .enumerate()
        .map(|(column, (title, _))| format!("<th{}>{}</th>", align(column), escape(title)))
        .collect();
    let header = if table.has_header() { format!("<thead><tr>{titles}</tr></thead>\n") } else { String::new() };
    let class = match table.purpose {
        Purpose::Grid => "grid",
        Purpose::Rules => "rules",
        Purpose::Listing => "listing",
    };
    let has_reasons = table.rows.iter().flatten().any(|cell| cell.why.is_some());
    let invitation =
        || format!("<div id=\"why\" aria-live=\"polite\"><p>{}</p></div>\n", inline(&voice.say(Page::ChooseCell)));
    let panel = has_reasons.then(invitation).unwrap_or_default();
    let rows: String = table.rows.iter().enumerate().map(row).collect();
    format!("<div class=\"scroll\"><table class=\"{class}\">\n{header}<tbody>\n{rows}</tbody></table></div>\n{panel}")
}
