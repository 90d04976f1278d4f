//! An LR automaton as SVG.
//!
//! States stand in columns by their distance from the start. A transition leaves beside its item, which names its
//! target. All transitions into a state are on one symbol, so they join into one line, like a metro's, with a dot at
//! each junction. Lines run only in the gaps between columns and, when they go back, in lanes above, so none crosses a
//! state or a label.

use std::collections::{BTreeMap, BTreeSet};

use minic_grammar::lr0::State;
use minic_messages::{Label, Legend, Text, Unit};

use super::svg::{HEADLINE, INK, LINE, MARGIN, colours, escape, headline, picture, text_width};
use super::tidy;
use crate::content::Collection;
use crate::{Style, TooBig, Tree};

pub(super) const LIMIT: TooBig = TooBig { what: "automaton", limit: 500, unit: Unit::States };
/// With more, only the transition that first found each state is drawn, and the rest are only named.
const MAX_DRAWN: usize = 80;
const ROW: i32 = 18;
const PADDING: i32 = 8;
const TRACK: i32 = 9;
const PALE: &str = "#5f6b7a";
const PALETTE: [&str; 6] = ["#c05621", "#2b6cb0", "#2f855a", "#9f3aa0", "#b83250", "#0b7f8a"];

struct Card {
    title: String,
    style: Style,
    rows: Vec<Row>,
    /// The symbol of the transitions into it.
    label: String,
    /// The states that its drawn transitions lead to.
    exits: Vec<usize>,
}

struct Row {
    item: String,
    is_kernel: bool,
    target: Option<usize>,
}

impl Card {
    fn width(&self) -> i32 {
        let width = |row: &Row| text_width(&row.item) + row.target.map_or(0, |to| text_width(&format!("  I{to}")));
        self.rows.iter().map(width).fold(text_width(&self.title), i32::max) + 2 * PADDING
    }

    fn height(&self) -> i32 {
        ROW * (self.rows.len() as i32 + 1) + 2 * PADDING
    }
}

struct Map<'a> {
    cards: &'a [Card],
    columns: &'a [usize],
    /// Each is a whole number of rows. Lines leave in the middle of a row and enter between two, so none runs into another.
    tops: Vec<i32>,
    lefts: Vec<i32>,
    /// The x of the line for a target in the gap left of a column.
    tracks: BTreeMap<(usize, usize), i32>,
    /// The y of the lane for a target.
    lanes: BTreeMap<usize, i32>,
}

/// What the picture leaves out, if anything.
pub(crate) fn arrows_left_out(collection: &Collection<'_>) -> Option<Text> {
    let states = || collection.automaton().states();
    let transitions: usize = states().map(|(_, state)| state.goto.len()).sum();
    (transitions > MAX_DRAWN).then(|| collection.subject.say(Legend::ArrowsLeftOut(transitions + 1 - states().len())))
}

/// A picture of the automaton.
///
/// # Errors
///
/// Past 500 states.
pub fn automaton_svg(collection: &Collection<'_>) -> Result<String, TooBig> {
    LIMIT.check(collection.automaton().states().len())?;
    let (cards, tree) = cards(collection)?;
    let placement = tidy::place(&tree, |state| cards[state].height(), 2 * ROW);
    let columns = &placement.depths;
    let mut map = Map {
        cards: &cards,
        columns,
        tops: Vec::new(),
        lefts: Vec::new(),
        tracks: BTreeMap::new(),
        lanes: BTreeMap::new(),
    };
    for (from, to) in cards.iter().enumerate().flat_map(|(from, card)| card.exits.iter().map(move |&to| (from, to))) {
        map.tracks.extend([((columns[from] + 1, to), 0), ((columns[to], to), 0)]);
        map.lanes.extend((columns[to] <= columns[from]).then_some((to, 0)));
    }
    map.lanes.values_mut().zip(0..).for_each(|(y, lane)| *y = MARGIN + HEADLINE + TRACK * lane);
    let top = MARGIN + HEADLINE + TRACK * map.lanes.len() as i32 + ROW;
    map.tops = placement
        .centres
        .iter()
        .zip(&cards)
        .map(|(centre, card)| (top + centre - card.height() / 2) / ROW * ROW)
        .collect();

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
    let verdict = Text::sentences([collection.verdict()].into_iter().chain(arrows_left_out(collection))).bare();
    let lines = (0..cards.len()).map(|state| map.line_into(state));
    let body: String =
        [headline(&verdict)].into_iter().chain(lines).chain((0..cards.len()).map(|state| map.card(state))).collect();
    let width = x.max(MARGIN + text_width(&verdict)) + MARGIN;
    Ok(picture(width, top + placement.extent + MARGIN, &collection.subject.word(Label::Picture), &body))
}

/// The cards, and the tree of the transitions that first found each state.
fn cards(collection: &Collection<'_>) -> Result<(Vec<Card>, Tree), TooBig> {
    let (subject, automaton) = (collection.subject, collection.automaton());
    let draws_all = arrows_left_out(collection).is_none();
    let (mut cards, mut tree) = (Vec::new(), Tree::default());
    tree.add(None, "", Style::Branch)?;
    for ((id, state @ State { items, kernel, goto, .. }), conflict) in automaton.states().zip(collection.conflicted()) {
        let mut exits = Vec::new();
        for &(_, next) in goto {
            let is_new = next.index() == tree.nodes.len();
            if is_new {
                tree.add(Some(id.index()), "", Style::Branch)?;
            }
            exits.extend((is_new || draws_all).then_some(next.index()));
        }
        let row = |(index, (&item, text))| {
            let target = automaton.body(item).get(item.dot).and_then(|&symbol| automaton.goto(id, symbol));
            Row { item: text, is_kernel: index < *kernel, target: target.map(|it| it.index()) }
        };
        let accepts = items.iter().any(|item| item.rule.is_none() && item.dot == 1);
        let marks = accepts.then_some(Label::Accepting).into_iter().chain(conflict.map(Label::StateConflict));
        let entered_on = items[0].dot.checked_sub(1).map(|before| automaton.body(items[0])[before]);
        cards.push(Card {
            title: marks.fold(format!("I{}", id.index()), |title, mark| format!("{title} ({})", subject.word(mark))),
            style: conflict.map_or(if accepts { Style::Leaf } else { Style::Branch }, |_| Style::Error),
            rows: items.iter().zip(collection.items(id, state)).enumerate().map(row).collect(),
            label: entered_on.map(|symbol| automaton.grammar().spelling(symbol).to_owned()).unwrap_or_default(),
            exits,
        });
    }
    Ok((cards, tree))
}

impl Map<'_> {
    fn card(&self, state: usize) -> String {
        let card = &self.cards[state];
        let (x, y, width, height) = (self.lefts[self.columns[state]], self.tops[state], card.width(), card.height());
        let (fill, stroke) = colours(card.style);
        let text = |x: i32, row: i32, look: &str, line: &str| {
            format!("<text x=\"{x}\" y=\"{}\" {look}>{}</text>\n", y + PADDING + ROW * row + 13, escape(line))
        };
        let title = text(x + PADDING, 0, &format!("fill=\"{stroke}\" font-weight=\"bold\""), &card.title);
        let row = |(row, place): (&Row, i32)| {
            let item =
                text(x + PADDING, place, &format!("fill=\"{}\"", if row.is_kernel { INK } else { PALE }), &row.item);
            let look = format!("fill=\"{INK}\" text-anchor=\"end\" font-style=\"italic\"");
            item + &row.target.map(|to| text(x + width - PADDING, place, &look, &format!("I{to}"))).unwrap_or_default()
        };
        let rows: String = card.rows.iter().zip(1..).map(row).collect();
        let outline = if card.style == Style::Error { "stroke-width=\"4\"" } else { "rx=\"6\"" };
        format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" {outline} fill=\"{fill}\" stroke=\"{stroke}\"/>\n{title}{rows}"
        )
    }

    /// Every drawn transition into `target`, with their arrow and their label.
    fn line_into(&self, target: usize) -> String {
        let sources: Vec<usize> = (0..self.cards.len()).filter(|&it| self.cards[it].exits.contains(&target)).collect();
        let column = self.columns[target];
        let (end_x, end_y) =
            (self.lefts[column], self.tops[target] + PADDING + ROW * (self.cards[target].rows.len() as i32 / 2 + 1));
        let entry = self.tracks.get(&(column, target)).copied().unwrap_or(MARGIN);
        // Each stretch, from its left or upper end.
        let mut stretches = vec![((entry, end_y), (end_x - 8, end_y))];
        for &source in &sources {
            let start = (self.lefts[self.columns[source]] + self.cards[source].width(), self.port(source, target));
            let track = self.tracks[&(self.columns[source] + 1, target)];
            let lane = self.lanes.get(&target).filter(|_| column <= self.columns[source]);
            let detour = lane.into_iter().flat_map(|&lane| [(track, lane), (entry, lane)]);
            let corners: Vec<(i32, i32)> =
                [start, (track, start.1)].into_iter().chain(detour).chain([(entry, end_y)]).collect();
            stretches.extend(corners.array_windows().map(|&[a, b]| (a.min(b), a.max(b))));
        }
        let colour = if sources.len() > 1 { PALETTE[target % PALETTE.len()] } else { LINE };
        let path: String = stretches.iter().map(|((x, y), (to_x, to_y))| format!("M{x} {y}L{to_x} {to_y}")).collect();
        let dots: String = junctions(&stretches)
            .map(|(x, y)| format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"3.5\" fill=\"{colour}\"/>"))
            .collect();
        // The white line beneath breaks those that it crosses.
        format!(
            "<path d=\"{path}\" stroke=\"#ffffff\" stroke-width=\"6\"/><path d=\"{path}\" stroke=\"{colour}\" stroke-width=\"1.5\" stroke-linecap=\"square\"/>\
             {dots}<path d=\"M{end_x} {end_y}l-9 -4.5v9z\" fill=\"{colour}\"/>\
             <text x=\"{}\" y=\"{}\" text-anchor=\"end\" font-weight=\"bold\" fill=\"{INK}\">{}</text>\n",
            end_x - 12,
            end_y - 6,
            escape(&self.cards[target].label),
        )
    }

    /// The middle of the first item that leads to `target`.
    fn port(&self, source: usize, target: usize) -> i32 {
        let row = self.cards[source].rows.iter().position(|row| row.target == Some(target)).unwrap_or(0);
        self.tops[source] + PADDING + ROW * (row as i32 + 1) + ROW / 2
    }
}

type Point = (i32, i32);

/// The ends of stretches from which the line goes on in three ways or more.
fn junctions(stretches: &[(Point, Point)]) -> impl Iterator<Item = Point> {
    let is_on =
        |(x, y): Point| stretches.iter().any(|(from, to)| (from.0..=to.0).contains(&x) && (from.1..=to.1).contains(&y));
    let ends: BTreeSet<Point> = stretches.iter().flat_map(|&(from, to)| [from, to]).collect();
    ends.into_iter().filter(move |&(x, y)| {
        [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].into_iter().filter(|&it| is_on(it)).count() > 2
    })
}
