//! What to show, in no particular form.

use minic_diagnostics::Diagnostic;
use minic_grammar::RuleId;

use crate::Tree;

/// A titled sequence of headings, paragraphs, tables and trees.
pub struct Document {
    pub(crate) title: String,
    pub(crate) blocks: Vec<Block>,
}

pub(crate) enum Block {
    Heading(String),
    /// About a cell of the document's grid.
    Subheading(Text, CellAt),
    Paragraph(Text),
    List(Vec<Text>),
    Table(Table),
    /// Lines of symbols.
    Listing(Vec<String>),
    Tree(Tree),
    /// Lines of the grammar's file, and the same in words for forms that cannot show those.
    Excerpt(Box<Diagnostic>, Vec<Text>),
}

impl Document {
    pub(crate) fn new(title: String) -> Self {
        Self { title, blocks: Vec::new() }
    }

    pub(crate) fn heading(&mut self, heading: &str) {
        self.blocks.push(Block::Heading(heading.to_owned()));
    }

    pub(crate) fn paragraph(&mut self, text: impl Into<Text>) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    pub(crate) fn list(&mut self, items: Vec<Text>) {
        self.blocks.extend((!items.is_empty()).then_some(Block::List(items)));
    }

    pub(crate) fn table(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Inline {
    Prose(String),
    /// Symbols, or something to type.
    Code(String),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Text(pub Vec<Inline>);

/// Joins prose, [`code`] and other texts.
macro_rules! text {
    ($($part:expr),* $(,)?) => {
        $crate::document::Text([$($crate::document::Text::from($part).0),*].concat())
    };
}
pub(crate) use text;

pub(crate) fn code(symbols: impl Into<String>) -> Text {
    Text(vec![Inline::Code(symbols.into())])
}

impl<S: Into<String>> From<S> for Text {
    fn from(prose: S) -> Self {
        Self(vec![Inline::Prose(prose.into())])
    }
}

impl Text {
    /// A message that has its code in backticks, unless a symbol has one too.
    pub fn from_message(message: &str) -> Self {
        let parts: Vec<&str> = message.split('`').collect();
        if parts.len().is_multiple_of(2) || message.contains("``") {
            return message.into();
        }
        let inline = |(index, part): (usize, &str)| {
            if index % 2 == 0 { Inline::Prose(part.into()) } else { Inline::Code(part.into()) }
        };
        Self(parts.into_iter().enumerate().map(inline).collect())
    }

    /// `a, b and c`, with `last` for the `and`.
    pub fn series(items: impl IntoIterator<Item = Self>, last: &str) -> Self {
        let items: Vec<Self> = items.into_iter().collect();
        let count = items.len();
        let separator = |index| {
            if index == 0 {
                String::new()
            } else if index + 1 == count {
                format!(" {last} ")
            } else {
                ", ".to_owned()
            }
        };
        Self(items.into_iter().enumerate().flat_map(|(index, item)| text![separator(index), item].0).collect())
    }

    /// Writes the prose with one function and the code with another.
    pub fn write(&self, prose: impl Fn(&str) -> String, code: impl Fn(&str) -> String) -> String {
        let part = |inline: &Inline| match inline {
            Inline::Prose(text) => prose(text),
            Inline::Code(text) => code(text),
        };
        self.0.iter().map(part).collect()
    }

    pub fn plain(&self) -> String {
        self.write(str::to_owned, |code| format!("`{code}`"))
    }
}

/// A row and a column of a table's body.
pub(crate) type CellAt = (usize, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Right,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Rules, one a row in order, which a page can highlight.
    Rules,
    /// A parsing table, which is cut into panels of columns where it is too wide.
    Grid,
    /// Any other, whose cells are wrapped instead.
    Listing,
}

pub(crate) struct Table {
    pub purpose: Purpose,
    /// A table whose titles are all empty has no header.
    pub columns: Vec<(String, Align)>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn listing(columns: &[(&str, Align)], rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        let columns = columns.iter().map(|&(title, align)| (title.to_owned(), align)).collect();
        Self { purpose: Purpose::Listing, columns, rows: rows.into_iter().collect() }
    }

    pub fn has_header(&self) -> bool {
        self.columns.iter().any(|(title, _)| !title.is_empty())
    }
}

/// All of a cell is code.
#[derive(Clone, Default)]
pub(crate) struct Cell {
    pub lines: Vec<String>,
    /// What to show where the lines take too much room.
    pub brief: Option<String>,
    /// A conflict, or a step of recovery.
    pub is_marked: bool,
    pub why: Option<Box<Why>>,
}

/// What a page shows when a cell is chosen.
#[derive(Clone)]
pub(crate) struct Why {
    pub title: String,
    pub rules: Vec<RuleId>,
    pub reasons: Vec<Text>,
}

impl<S: Into<String>> From<S> for Cell {
    fn from(line: S) -> Self {
        Self { lines: Vec::from_iter(Some(line.into()).filter(|line| !line.is_empty())), ..Self::default() }
    }
}
