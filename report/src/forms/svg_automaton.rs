//! The LR(0) automaton as SVG.
//!
//! States stand in columns by their distance from the start. All transitions into a state are on one symbol, so they
//! join into one line, like a metro's, with one label and one arrow. Lines run only in the gaps between columns and,
//! when they go back, in lanes above, so none crosses a state or a label.

use std::collections::BTreeMap;

use minic_grammar::lr0::{Automaton, State};

use super::svg::{INK, LINE, MARGIN, colours, escape, picture, text_width};
use super::tidy;
use crate::{Style, TooBig, Tree};

pub(super) const LIMIT: TooBig = TooBig { what: "automaton", limit: 500, unit: "states" };
/// With more, only the transition that first found each state is drawn, and the rest are listed in their states.
const MAX_DRAWN: usize = 80;
const ROW: i32 = 18;
const PADDING: i32 = 8;
const TRACK: i32 = 9;
const PALETTE: [&str; 6] = ["#c05621", "#2b6cb0", "#2f855a", "#9f3aa0", "#b83250", "#0b7f8a"];

#[derive(Default)]
struct Card {
    title: String,
    /// Each line with whether it is closure's or a listed transition, and so paler.
    lines: Vec<(String, bool)>,
    /// The symbol of the transitions into it.
    label: String,
    /// The states that its drawn transitions lead to.
    exits: Vec<usize>,
    accepts: bool,
}

impl Card {
    fn width(&self) -> i32 {
        self.lines.iter().map(|(line, _)| line).chain([&self.title]).map(|line| text_width(line)).max().unwrap_or(0)
            + 2 * PADDING
    }

    fn height(&self) -> i32 {
        (ROW * (self.lines.len() as i32 + 1) + 2 * PADDING).max(12 * (self.exits.len() as i32 + 1))
    }
}

struct Map<'a> {
    cards: &'a [Card],
    columns: &'a [usize],
    middles: Vec<i32>,
    lefts: Vec<i32>,
    /// The x of the line for a target in the gap left of a column.
    tracks: BTreeMap<(usize, usize), i32>,
    /// The y of the lane for a target.
    lanes: BTreeMap<usize, i32>,
}

/// A picture of `automaton`.
///
/// # Errors
///
/// Past 500 states.
pub fn automaton_svg(automaton: &Automaton<'_>) -> Result<String, TooBig> {
    LIMIT.check(automaton.states().len())?;
    let (cards, tree) = cards(automaton)?;
    let placement = tidy::place(&tree, |state| cards[state].height(), 20);
    let columns = &placement.depths;
    let mut map = Map {
        cards: &cards,
        columns,
        middles: Vec::new(),
        lefts: Vec::new(),
        tracks: BTreeMap::new(),
        lanes: BTreeMap::new(),
    };
    for (from, to) in cards.iter().enumerate().flat_map(|(from, card)| card.exits.iter().map(move |&to| (from, to))) {
        map.tracks.extend([((columns[from] + 1, to), 0), ((columns[to], to), 0)]);
        map.lanes.extend((columns[to] <= columns[from]).then_some((to, 0)));
    }
    map.lanes.values_mut().zip(0..).for_each(|(y, lane)| *y = MARGIN + TRACK * lane);
    let top = MARGIN + TRACK * (map.lanes.len() as i32 + 1);
    map.middles = placement.centres.iter().map(|centre| top + centre).collect();

    let mut x = MARGIN;
    for column in 0..=placement.levels {
        let members = || cards.iter().zip(columns).filter(|&(_, &own)| own == column).map(|(card, _)| card);
        for (_, track) in map.tracks.range_mut((column, 0)..(column + 1, 0)) {
            x += TRACK;
            *track = x;
        }
        x += members().map(|card| text_width(&card.label) + 28).max().unwrap_or(0);
        map.lefts.push(x);
        x += members().map(|card| card.width() + TRACK).max().unwrap_or(0);
    }
    let body: String = (0..cards.len())
        .map(|state| map.line_into(state))
        .chain((0..cards.len()).map(|state| map.card(state)))
        .collect();
    Ok(picture(x + MARGIN, top + placement.extent + MARGIN, "LR(0) automaton", &body))
}

/// The cards, and the tree of the transitions that first found each state.
fn cards(automaton: &Automaton<'_>) -> Result<(Vec<Card>, Tree), TooBig> {
    let grammar = automaton.grammar();
    let draws_all = automaton.states().map(|(_, state)| state.goto.len()).sum::<usize>() <= MAX_DRAWN;
    let mut cards: Vec<Card> = automaton.states().map(|_| Card::default()).collect();
    let mut tree = Tree::default();
    tree.add(None, "", Style::Branch)?;
    for (id, State { items, kernel, goto, .. }) in automaton.states() {
        let mut listed = Vec::new();
        for &(symbol, next) in goto {
            let is_new = next.index() == tree.nodes.len();
            if is_new {
                tree.add(Some(id.index()), "", Style::Branch)?;
                cards[next.index()].label = grammar.spelling(symbol).to_owned();
            }
            if is_new || draws_all {
                cards[id.index()].exits.push(next.index());
            } else {
                listed.push(format!("{} to I{}", grammar.spelling(symbol), next.index()));
            }
        }
        let card = &mut cards[id.index()];
        card.lines.extend(items.iter().enumerate().map(|(index, &item)| (automaton.spell(item), index >= *kernel)));
        card.lines.extend(listed.chunks(3).map(|moves| (format!("goto: {}", moves.join(", ")), true)));
        card.accepts = items.iter().any(|item| item.rule.is_none() && item.dot == 1);
        card.title = format!("I{}{}", id.index(), if card.accepts { " (accept)" } else { "" });
    }
    Ok((cards, tree))
}

impl Map<'_> {
    fn card(&self, state: usize) -> String {
        let card = &self.cards[state];
        let (x, y) = (self.lefts[self.columns[state]], self.middles[state] - card.height() / 2);
        let (fill, stroke) = colours(if card.accepts { Style::Leaf } else { Style::Branch });
        let text = |row: i32, look: &str, line: &str| {
            format!(
                "<text x=\"{}\" y=\"{}\" {look}>{}</text>\n",
                x + PADDING,
                y + PADDING + ROW * row + 13,
                escape(line)
            )
        };
        let title = text(0, &format!("fill=\"{stroke}\" font-weight=\"bold\""), &card.title);
        let look = |is_pale| format!("fill=\"{}\"", if is_pale { "#5f6b7a" } else { INK });
        let lines: String =
            card.lines.iter().zip(1..).map(|((line, is_pale), row)| text(row, &look(*is_pale), line)).collect();
        let (width, height) = (card.width(), card.height());
        format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"{fill}\" stroke=\"{stroke}\"/>\n{title}{lines}"
        )
    }

    /// Every drawn transition into `target`, with their arrow and their label.
    fn line_into(&self, target: usize) -> String {
        let (column, end_y) = (self.columns[target], self.middles[target]);
        let (end_x, entry) = (self.lefts[column], self.tracks.get(&(column, target)).copied().unwrap_or(MARGIN));
        let sources: Vec<usize> =
            (0..self.cards.len()).filter(|&source| self.cards[source].exits.contains(&target)).collect();
        let mut path = format!("M{entry} {end_y}H{}", end_x - 8);
        for &source in &sources {
            let (start_x, start_y) =
                (self.lefts[self.columns[source]] + self.cards[source].width(), self.port(source, target));
            path += &format!("M{start_x} {start_y}H{}", self.tracks[&(self.columns[source] + 1, target)]);
            path += &self
                .lanes
                .get(&target)
                .filter(|_| column <= self.columns[source])
                .map(|lane| format!("V{lane}H{entry}"))
                .unwrap_or_default();
            path += &format!("V{end_y}");
        }
        let colour = if sources.len() > 1 { PALETTE[target % PALETTE.len()] } else { LINE };
        format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.5\"/><path d=\"M{end_x} {end_y}l-9 -4.5v9z\" fill=\"{colour}\"/>\
             <text x=\"{}\" y=\"{}\" text-anchor=\"end\" font-weight=\"bold\" fill=\"{}\">{}</text>\n",
            end_x - 12,
            end_y - 6,
            if sources.len() > 1 { colour } else { INK },
            escape(&self.cards[target].label),
        )
    }

    /// Lines that go back leave at the top, and the others in the order of their targets, so that few cross.
    fn port(&self, source: usize, target: usize) -> i32 {
        let card = &self.cards[source];
        let rank = |to: usize| (self.columns[to] > self.columns[source], self.middles[to], to);
        let place = card.exits.iter().filter(|&&other| rank(other) < rank(target)).count() as i32;
        self.middles[source] - card.height() / 2 + card.height() * (place + 1) / (card.exits.len() as i32 + 1)
    }
}
