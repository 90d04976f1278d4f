//! What to show, in no particular form.

use minic_diagnostics::Diagnostic;
use minic_grammar::RuleId;
use minic_messages::{Label, Message, Text, Voice};

use crate::Tree;

/// A titled sequence of headings, paragraphs, tables and trees.
pub struct Document {
    pub(crate) title: String,
    pub(crate) voice: Voice,
    pub(crate) blocks: Vec<Block>,
}

pub(crate) enum Block {
    Heading(String),
    /// It may be about a cell of the document's grid.
    Subheading(Text, Option<CellAt>),
    Paragraph(Text),
    /// What the reader must know before the answer.
    Warning(Text),
    List(Vec<Text>),
    Table(Table),
    /// Lines of symbols.
    Listing(Vec<String>),
    Tree(Tree),
    /// Side by side, each under its caption.
    Trees(Vec<(Text, Tree)>),
    /// SVG, for the forms that can hold it, with its heading and its legend.
    Picture(String, String, Text),
    /// Lines of the grammar's file, and the same in words for forms that cannot show those.
    Excerpt(Box<Diagnostic>, Vec<Text>),
}

impl Document {
    pub(crate) fn new(title: String, voice: Voice) -> Self {
        Self { title, voice, blocks: Vec::new() }
    }

    pub(crate) fn heading(&mut self, heading: Label) {
        self.blocks.push(Block::Heading(self.voice.say(heading).bare()));
    }

    pub(crate) fn say(&mut self, message: impl Into<Message>) {
        self.paragraph(self.voice.say(message));
    }

    pub(crate) fn paragraph(&mut self, text: Text) {
        self.blocks.push(Block::Paragraph(text));
    }

    pub(crate) fn list(&mut self, items: Vec<Text>) {
        self.blocks.extend((!items.is_empty()).then_some(Block::List(items)));
    }

    pub(crate) fn table(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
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
    pub fn listing(
        voice: Voice,
        columns: &[(Option<Label>, Align)],
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        let title = |label: &Option<Label>| label.clone().map(|label| voice.say(label).bare()).unwrap_or_default();
        let columns = columns.iter().map(|(label, align)| (title(label), *align)).collect();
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
