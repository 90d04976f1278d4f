//! Reads tables of sets and LL(1) tables: pasted from a spreadsheet, in Markdown, or lined up with blanks.

use std::ops::Range;

use super::keywords::Kind;
use super::rules;
use super::topic::{Subject, Topic, kinds_named};
use super::words::Words;

/// What stands between the cells of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Separator {
    Bar,
    /// A tab, `;` or `,`, with the quotes of CSV.
    Byte(u8),
    /// At least this many blanks.
    Blanks(usize),
}

const SEPARATORS: [Separator; 6] = {
    use Separator::*;
    [Bar, Byte(b'\t'), Byte(b';'), Byte(b','), Blanks(2), Blanks(1)]
};
const BARS: [char; 4] = ['|', '│', '┃', '║'];

#[derive(Default)]
struct Field {
    text: String,
    /// The characters of the line that it takes, where blanks separate the cells.
    place: Range<usize>,
}

pub(super) struct Table {
    separator: Separator,
    /// The header's cells. The first one stands above the rows' labels.
    columns: Vec<(Field, Option<Topic>)>,
}

/// What a row has in one column.
pub(super) struct Entry {
    /// `None` if the column's title is not understood.
    pub topic: Option<Topic>,
    pub given: String,
    /// Whether it may have been meant for another column.
    pub is_unsure: bool,
}

impl Table {
    /// The table that starts here, if `line` is a header: of terminals, of nonterminals or of kinds of sets.
    pub fn with_header(words: &Words<'_>, line: &str) -> Option<Self> {
        SEPARATORS.into_iter().find_map(|separator| {
            let titled = |field: Field| {
                let topic = title(words, &field.text);
                (field, topic)
            };
            let mut columns: Vec<_> =
                fields(line, separator).filter(|it| it.len() > 1)?.into_iter().map(titled).collect();
            // Above the rows' numbers, `#` is no end marker.
            if columns[0].0.text == "#" && columns.iter().flat_map(|(_, topic)| topic).any(|it| it.kind.is_some()) {
                columns[0].1 = None;
            }
            // A copied table often loses the empty cell in its corner.
            if columns.first()?.1.is_some() {
                columns.insert(0, Default::default());
            }
            Some(Self { separator, columns }).filter(|table| table.has_sound_header(words))
        })
    }

    /// Sets and the LL(1) table may stand side by side.
    fn has_sound_header(&self, words: &Words<'_>) -> bool {
        let topics = self.columns.iter().flat_map(|(_, topic)| topic);
        let (kinds, symbols): (Vec<&Topic>, Vec<&Topic>) = topics.partition(|it| it.kind.is_some());
        let untitled = |(field, topic): &(Field, Option<Topic>)| topic.is_none() && !field.text.is_empty();
        let others: Vec<&str> =
            self.columns[1..].iter().filter(|it| untitled(it)).map(|it| it.0.text.as_str()).collect();
        // These also stand between the members of a set, and between words.
        let is_weak = matches!(self.separator, Separator::Blanks(1) | Separator::Byte(b',' | b';'));
        let is_answer = |it: &(Field, Option<Topic>)| {
            untitled(it) && (it.0.text.contains(['=', '{', '→']) || is_weak && it.0.text.contains([':', '>']))
        };
        let are_alike =
            symbols.iter().enumerate().all(|(at, it)| it.is_shaped_as(symbols[0]) && !symbols[..at].contains(it));
        let most = words.grammar.lookaheads().len().min(words.grammar.nonterminals().len()).max(2);
        let has_enough = match (kinds.len(), is_weak) {
            (0, true) => others.len() <= usize::from(self.separator == Separator::Byte(b';')) && symbols.len() >= most,
            (0, false) => symbols.len() > 1 && 2 * others.len() <= symbols.len(),
            (_, true) => others.is_empty() && (kinds.len() > 1 || symbols.is_empty()),
            (_, false) => {
                others.iter().all(|it| words.first_prose(it).is_some()) && (kinds.len() > 1 || symbols.is_empty())
            }
        };
        has_enough && are_alike && !self.columns.iter().any(is_answer)
    }

    /// `None` if `line` is no row of this table.
    pub fn row(&self, words: &Words<'_>, line: &str) -> Option<Vec<Entry>> {
        let placed = self.placed(line)?;
        let first_column = self.columns.iter().position(|(_, topic)| topic.is_some())?;
        let read_label = |text: &str| title(words, text).or_else(|| Topic::read(words, text));
        let (mut labels, mut cells) = (Vec::new(), Vec::new());
        // Tables may stand side by side, each with its own column of labels.
        for (column, text, is_unsure) in placed {
            let is_untitled = self.columns.get(column).is_some_and(|(_, topic)| topic.is_none());
            let label = is_untitled.then(|| read_label(text.trim_end_matches(':'))).flatten();
            let label = label.filter(|it| column < first_column || it.subject.is_some());
            let subject = rules::defined_head(words, &text).filter(|_| is_untitled).map(Subject::Head);
            let of_head = subject.is_some().then(|| Topic { subject, ..Topic::default() });
            if label.is_none() && of_head.is_none() && column >= first_column {
                cells.push((column, text, is_unsure));
            }
            labels.extend(label.into_iter().chain(of_head).map(|it| (column, it)));
        }
        let topic_in = |column: usize| {
            let title = self.columns.get(column)?.1.as_ref()?;
            let on_the_left =
                labels.iter().rev().filter(|(own, label)| *own < column && label.kind.and(title.kind).is_none());
            on_the_left.map(|(_, label)| label.within(title)).find(|topic| !topic.questions(words).is_empty())
        };
        (0..self.columns.len()).find_map(topic_in)?;
        let mut entries: Vec<Entry> = (0..self.columns.len())
            .filter(|&column| cells.iter().all(|cell| cell.0 != column))
            .map(|column| Entry { topic: topic_in(column), given: String::new(), is_unsure: false })
            .collect();
        entries.extend(cells.into_iter().map(|(at, given, is_unsure)| Entry { topic: topic_in(at), given, is_unsure }));
        Some(entries)
    }

    /// Each cell's column, its text, and whether that column is a guess.
    fn placed(&self, line: &str) -> Option<Vec<(usize, String, bool)>> {
        let is_full = |fields: &Vec<Field>| fields.len() == self.columns.len();
        let Separator::Blanks(_) = self.separator else {
            let fields = fields(line, self.separator)?;
            // Tabs that only line the text up leave holes in the header.
            let is_in_hole = |(own, (title, _)): (&Field, &(Field, _))| title.text.is_empty() && !own.text.is_empty();
            let first = self.columns.iter().position(|(_, topic)| topic.is_some())?;
            let is_unsure =
                fields.iter().zip(&self.columns).skip(first).any(is_in_hole) || fields.len() > self.columns.len();
            return Some(fields.into_iter().enumerate().map(|(column, it)| (column, it.text, is_unsure)).collect());
        };
        let wide = fields(line, Separator::Blanks(2)).unwrap_or_default();
        let fields = if wide.len() > 1 { wide } else { fields(line, Separator::Blanks(1)).filter(is_full)? };
        if fields[1].text.starts_with(['=', ':', '→']) || fields[1].text.starts_with("->") {
            return None;
        }
        let (is_full, count) = (is_full(&fields), self.columns.len());
        let place = |(index, field): (usize, Field)| {
            if is_full || index == 0 {
                return (index, field.text, false);
            }
            let distance = |column: usize| distance(&field.place, &self.columns[column].0.place);
            let nearest = (1..count).min_by_key(|&column| distance(column)).unwrap_or(0);
            let is_unsure = distance(nearest) > 1;
            (nearest, field.text, is_unsure)
        };
        Some(fields.into_iter().enumerate().map(place).collect())
    }
}

/// How far two cells are from being lined up: on the left, on the right or in the middle.
fn distance(a: &Range<usize>, b: &Range<usize>) -> usize {
    let middles = (a.start + a.end).abs_diff(b.start + b.end) / 2;
    a.start.abs_diff(b.start).min(a.end.abs_diff(b.end)).min(middles)
}

/// A symbol, a rule's number, or the kind of set that a title such as `FIRST(X)` names.
fn title(words: &Words<'_>, text: &str) -> Option<Topic> {
    if words.symbol(text).is_some() || text.parse::<usize>().is_ok() {
        return Topic::read(words, text);
    }
    let kind = match *kinds_named(words, text) {
        [only] if !text.contains(['=', '{', ':', '>', '→']) => Some(only),
        _ => Kind::named_or_abbreviated(text),
    };
    kind.filter(|&kind| kind != Kind::Cell).map(|kind| Topic { kind: Some(kind), ..Topic::default() })
}

/// Without the empty ones at the end. `None` if `line` does not have the separator.
fn fields(line: &str, separator: Separator) -> Option<Vec<Field>> {
    let field = |text: &str| Field { text: text.trim().to_owned(), place: 0..0 };
    let mut fields: Vec<Field> = match separator {
        Separator::Bar if line.contains(BARS) => {
            // Markdown writes `\|` for a bar in a cell.
            let line = line.trim().replace("\\|", "\0");
            line.strip_prefix(BARS).unwrap_or(&line).split(BARS).map(|it| field(&it.replace('\0', "|"))).collect()
        }
        Separator::Byte(byte) if !line.contains(char::from(byte)) => return None,
        Separator::Byte(byte) if !line.contains('"') => line.split(char::from(byte)).map(field).collect(),
        Separator::Byte(byte) => {
            let mut reader = csv::ReaderBuilder::new().has_headers(false).delimiter(byte).from_reader(line.as_bytes());
            reader.records().next()?.ok()?.iter().map(field).collect()
        }
        Separator::Blanks(gap) => spaced_fields(line, gap),
        Separator::Bar => return None,
    };
    while fields.pop_if(|last| last.text.is_empty()).is_some() {}
    Some(fields)
}

fn spaced_fields(line: &str, gap: usize) -> Vec<Field> {
    const TAB_WIDTH: usize = 8;
    let (mut fields, mut column, mut follows_tab) = (Vec::<Field>::new(), 0, false);
    for c in line.chars() {
        match fields.last_mut().filter(|last| !follows_tab && column - last.place.end < gap) {
            _ if c.is_whitespace() => {}
            Some(last) => {
                last.text.extend((column > last.place.end).then_some(' ').into_iter().chain([c]));
                last.place.end = column + 1;
            }
            None => fields.push(Field { text: c.into(), place: column..column + 1 }),
        }
        follows_tab = c == '\t' || follows_tab && c.is_whitespace();
        column = if c == '\t' { (column + 1).next_multiple_of(TAB_WIDTH) } else { column + 1 };
    }
    fields
}
