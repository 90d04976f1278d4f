//! A tree as SVG. Colours are attributes, which every viewer honours and a page's style sheet can override.

use minic_messages::Label;
use unicode_width::UnicodeWidthStr;

use super::tidy;
use crate::{Style, Tree};

pub(super) const MARGIN: i32 = 16;
pub(super) const INK: &str = "#1f2933";
pub(super) const LINE: &str = "#7b8794";
pub(super) const HEADLINE: i32 = 36;
const NODE_HEIGHT: i32 = 26;
const LEVEL: i32 = 60;

/// The fill and the stroke of a node.
pub(super) fn colours(style: Style) -> (&'static str, &'static str) {
    match style {
        Style::Branch => ("#e8f0fe", "#4a72b8"),
        Style::Leaf => ("#e3f6e8", "#2f8f4e"),
        Style::Empty | Style::Unread => ("#ffffff", LINE),
        Style::Supplied => ("#fff1c2", "#b7791f"),
        Style::Error => ("#fde0e0", "#c53030"),
    }
}

/// For XML and HTML alike, in text and in attributes.
pub(super) fn escape(text: &str) -> String {
    let text = minic_diagnostics::printable(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// In pixels, at the pictures' 14-pixel monospace font, with a little to spare.
pub(super) fn text_width(text: &str) -> i32 {
    let width: usize = text.matches(|_| true).map(|c| c.width() * if c.is_ascii() { 86 } else { 100 }).sum();
    width.div_ceil(10) as i32
}

pub(super) fn picture(width: i32, height: i32, label: &str, body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         role=\"img\" aria-label=\"{label}\" font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" font-size=\"14\">\n\
         <rect class=\"paper\" width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{body}</svg>\n"
    )
}

/// The line that heads a picture. It takes [`HEADLINE`] of the height.
pub(super) fn headline(verdict: &str) -> String {
    format!(
        "<text x=\"{MARGIN}\" y=\"{}\" font-weight=\"bold\" fill=\"{INK}\">{}</text>\n",
        MARGIN + 12,
        escape(verdict)
    )
}

/// A picture of `tree`.
pub fn tree_svg(tree: &Tree) -> String {
    draw(tree, |_| String::new())
}

/// `attributes` adds to the element of a node, and to that of the edge above it.
pub(super) fn draw(tree: &Tree, attributes: impl Fn(usize) -> String) -> String {
    let width = |node: usize| (text_width(&tree.nodes[node].label) + 16).max(NODE_HEIGHT);
    let placement = tidy::place(tree, width, 12);
    let top = MARGIN + tree.verdict.as_ref().map_or(0, |_| HEADLINE);
    let at = |node: usize| (MARGIN + placement.centres[node], top + LEVEL * placement.depths[node] as i32);
    let (mut edges, mut nodes) = (String::new(), String::new());
    for (index, node) in tree.nodes.iter().enumerate() {
        let (x, y) = at(index);
        for &child in &node.children {
            let ((to_x, to_y), from_y) = (at(child), y + NODE_HEIGHT);
            edges += &format!("<path class=\"edge\" d=\"M{x} {from_y}L{to_x} {to_y}\"{}/>\n", attributes(child));
        }
        nodes += &format!(
            "<g class=\"node {}\"{}>{}</g>\n",
            node.style.name(),
            attributes(index),
            shape(&node.label, node.style, x, y, width(index))
        );
    }

    let word = |label: Label| tree.voice.say(label).bare();
    let first_key = MARGIN + text_width(&word(Label::Key)) + 8;
    let (mut x, mut height) = (first_key, top + MARGIN + LEVEL * (placement.levels as i32 - 1) + NODE_HEIGHT);
    let keys = [Style::Supplied, Style::Error, Style::Unread].into_iter();
    for style in keys.filter(|&style| tree.nodes.iter().any(|node| node.style == style)) {
        let meaning = &style.meaning().map(word).unwrap_or_default();
        let width = text_width(meaning) + 16;
        nodes += &format!(
            "<g class=\"key {}\">{}</g>\n",
            style.name(),
            shape(meaning, style, x + width / 2, height + 8, width)
        );
        x += width + 12;
    }
    if x > first_key {
        nodes += &format!("<text x=\"{MARGIN}\" y=\"{}\" fill=\"{LINE}\">{}</text>\n", height + 26, word(Label::Key));
        height += NODE_HEIGHT + MARGIN + 8;
    }
    let verdict = tree.verdict.as_deref();
    picture(
        (placement.extent + 2 * MARGIN).max(x + MARGIN).max(verdict.map_or(0, text_width) + 2 * MARGIN),
        height,
        &word(Label::Tree),
        &format!("{}<g stroke=\"{LINE}\">\n{edges}</g>\n{nodes}", verdict.map(headline).unwrap_or_default()),
    )
}

/// Each style has an outline of its own too, for print and for those who cannot tell the colours apart.
fn shape(label: &str, style: Style, centre: i32, top: i32, width: i32) -> String {
    let (fill, stroke) = colours(style);
    let outline = match style {
        Style::Branch => "rx=\"13\"",
        Style::Leaf => "rx=\"3\"",
        Style::Empty => "rx=\"13\" stroke-dasharray=\"2 2\"",
        Style::Unread => "rx=\"3\" stroke-dasharray=\"2 2\"",
        Style::Supplied => "rx=\"3\" stroke-width=\"2\" stroke-dasharray=\"5 3\"",
        Style::Error => "stroke-width=\"3\"",
    };
    format!(
        "<rect x=\"{}\" y=\"{top}\" width=\"{width}\" height=\"{NODE_HEIGHT}\" fill=\"{fill}\" stroke=\"{stroke}\" {outline}/>\
         <text x=\"{centre}\" y=\"{}\" text-anchor=\"middle\" fill=\"{INK}\">{}</text>",
        centre - width / 2,
        top + 18,
        escape(label),
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn what_spells_out_a_hidden_character_is_escaped_too() {
        assert_eq!(super::escape("a\u{AD}<&"), "a&lt;U+00AD&gt;&lt;&amp;");
    }
}
