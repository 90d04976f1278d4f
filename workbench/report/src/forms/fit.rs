//! Fits a table to a line of so many characters, for the forms that have no other way to.

use minic_messages::Text;
use unicode_width::UnicodeWidthStr;

use crate::Tree;
use crate::document::{Align, Cell, Purpose, Table};

/// No column is wrapped to less.
const NARROWEST: usize = 12;
/// Between columns.
pub(super) const GAP: usize = 3;

/// Some columns of a table, with every cell as lines that fit its column.
pub(super) struct Panel {
    pub columns: Vec<(usize, Align)>,
    pub header: Option<Vec<Vec<String>>>,
    pub rows: Vec<Vec<Vec<String>>>,
}

/// A grid that is too wide shows its cells in brief, and if need be in several panels. Other tables wrap.
/// `respell` is what the form does to a text that changes its width.
pub(super) fn fit(table: &Table, width: usize, respell: fn(&str) -> String) -> Vec<Panel> {
    let titles: Vec<Vec<String>> = table.columns.iter().map(|(title, _)| vec![respell(title)]).collect();
    let respelt = |cell, is_brief| lines(cell, is_brief).iter().map(|line| respell(line)).collect();
    let contents =
        |is_brief| table.rows.iter().map(|row| row.iter().map(|cell| respelt(cell, is_brief)).collect()).collect();
    let mut rows: Vec<Vec<Vec<String>>> = contents(false);
    let measure = |rows: &[Vec<Vec<String>>]| -> Vec<usize> {
        let widest =
            |column: usize| rows.iter().chain([&titles]).flat_map(|row| &row[column]).map(|line| line.width()).max();
        (0..titles.len()).map(|column| widest(column).unwrap_or(0).max(1)).collect()
    };
    let mut widths = measure(&rows);
    let total = |widths: &[usize]| widths.iter().sum::<usize>() + GAP * widths.len().saturating_sub(1);

    let mut groups = vec![(0..titles.len()).collect::<Vec<_>>()];
    if table.purpose != Purpose::Grid {
        let narrowed = |cap: usize| widths.iter().map(|&own| own.min(cap)).collect::<Vec<_>>();
        widths = (NARROWEST..=width)
            .rev()
            .map(narrowed)
            .find(|it| total(it) <= width)
            .unwrap_or_else(|| narrowed(NARROWEST));
    } else if total(&widths) > width {
        rows = contents(true);
        widths = measure(&rows).into_iter().map(|own| own.min(width / 3).max(1)).collect();
        groups = vec![vec![0]];
        for column in 1..titles.len() {
            let fits = |group: &&mut Vec<usize>| {
                group.len() == 1 || group.iter().map(|&it| widths[it] + GAP).sum::<usize>() + widths[column] <= width
            };
            match groups.last_mut().filter(fits) {
                Some(group) => group.push(column),
                None => groups.push(vec![0, column]),
            }
        }
    }

    let is_split = groups.len() > 1;
    let panel = |group: Vec<usize>| {
        let wrapped = |row: &Vec<Vec<String>>| group.iter().map(|&column| wrap(&row[column], widths[column])).collect();
        let is_shown = |row: &&Vec<Vec<String>>| !is_split || group[1..].iter().any(|&column| !row[column].is_empty());
        let columns = group.iter().map(|&column| (widths[column], table.columns[column].1)).collect();
        Panel {
            columns,
            header: table.has_header().then(|| wrapped(&titles)),
            rows: rows.iter().filter(is_shown).map(wrapped).collect(),
        }
    };
    groups.into_iter().map(panel).collect()
}

/// For the forms that leave fitting to their viewer: whether a grid has too many columns to show its cells in full.
pub(super) fn is_crowded(table: &Table) -> bool {
    table.columns.len() > 12
}

/// The lines of a cell, with its mark.
pub(super) fn lines(cell: &Cell, is_brief: bool) -> Vec<String> {
    let lines = cell.brief.as_ref().filter(|_| is_brief).map_or(cell.lines.as_slice(), std::slice::from_ref);
    lines
        .iter()
        .filter(|line| !line.is_empty())
        .map(|line| if cell.is_marked { format!("! {line}") } else { line.clone() })
        .collect()
}

pub(super) fn wrap(lines: &[String], width: usize) -> Vec<String> {
    let options =
        textwrap::Options::new(width).subsequent_indent("  ").word_splitter(textwrap::WordSplitter::NoHyphenation);
    let wrap = |line: &String| {
        if line.width() <= width {
            vec![line.clone()]
        } else {
            textwrap::wrap(line, &options).into_iter().map(Into::into).collect()
        }
    };
    lines.iter().flat_map(wrap).collect()
}

/// How many characters wide `table` is, with `gap` between its columns.
pub(super) fn natural_width(table: &Table, is_brief: bool, gap: usize) -> usize {
    let widest = |(column, (title, _)): (usize, &(String, Align))| {
        let cells = table.rows.iter().flat_map(|row| lines(&row[column], is_brief));
        cells.map(|line| line.width()).fold(title.width(), usize::max) + gap
    };
    table.columns.iter().enumerate().map(widest).sum()
}

/// The outlines of `trees` under their captions: side by side if they fit `width`, and else one under another.
pub(super) fn side_by_side(trees: &[(Text, Tree)], width: usize) -> Vec<String> {
    const APART: usize = 6;
    let share = (width + APART) / trees.len().max(1) - APART;
    let outlines: Vec<Vec<String>> = trees.iter().map(|(_, tree)| tree.outline()).collect();
    let fits = outlines.iter().flatten().all(|line| line.width() <= share);
    let mut captions: Vec<Vec<String>> =
        trees.iter().map(|(caption, _)| wrap(&[caption.plain()], if fits { share } else { width })).collect();
    let height = captions.iter().map(Vec::len).max().unwrap_or(0);
    captions.iter_mut().for_each(|lines| lines.resize(if fits { height } else { lines.len() } + 1, String::new()));
    let columns: Vec<Vec<String>> =
        captions.into_iter().zip(outlines).map(|(caption, outline)| [caption, outline].concat()).collect();
    if !fits {
        return columns.join(&String::new());
    }
    let step = columns.iter().flatten().map(|line| line.width()).max().unwrap_or(0) + APART;
    let padded = |line: &str| format!("{line}{}", " ".repeat(step - line.width()));
    let row =
        |row: usize| columns.iter().map(|lines| padded(lines.get(row).map_or("", String::as_str))).collect::<String>();
    (0..columns.iter().map(Vec::len).max().unwrap_or(0)).map(|index| row(index).trim_end().to_owned()).collect()
}
