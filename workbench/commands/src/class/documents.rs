//! The text of a document: a line for each paragraph, and for each row of a table, with tabs between its cells.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx, XlsxError};
use html5gum::{StartTag, Token, Tokenizer};

use super::files::Content;

/// A spreadsheet repeats its empty cells up to its last column.
const MAX_REPEATS: usize = 256;
/// What stands between the lines of a cell, as in Markdown.
const BREAK_IN_CELL: &str = "<br>";

/// The XML of Word and of LibreOffice needs no more than HTML's tokenizer, which gives all names in lower case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
    Html,
    Word,
    OpenDocument,
}

/// What an element is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Paragraph,
    Row,
    Cell,
    LineBreak,
    Tab,
    Picture,
    /// Nothing in it is a part of the answer: settings, comments, and deleted text.
    Hidden,
    /// In it, blanks and line ends count.
    Verbatim,
    Other,
}

impl Markup {
    fn role(self, name: &[u8]) -> Role {
        use Role::*;
        match (self, name) {
            (Self::Html, b"p" | b"div" | b"li" | b"h1" | b"h2" | b"h3" | b"h4" | b"h5" | b"h6" | b"caption") => {
                Paragraph
            }
            (_, b"w:p" | b"text:p" | b"text:h") => Paragraph,
            (_, b"tr" | b"w:tr" | b"table:table-row") => Row,
            (_, b"td" | b"th" | b"w:tc" | b"table:table-cell" | b"table:covered-table-cell") => Cell,
            (_, b"br" | b"w:br" | b"w:cr" | b"text:line-break") => LineBreak,
            (_, b"w:tab" | b"text:tab") => Tab,
            (_, b"img" | b"a:blip" | b"w:object" | b"v:imagedata" | b"draw:image" | b"draw:object") => Picture,
            (Self::Html, b"title" | b"style" | b"script" | b"s" | b"del" | b"strike") => Hidden,
            (
                _,
                b"w:ppr" | b"w:del" | b"w:movefrom" | b"mc:fallback" | b"office:annotation" | b"text:tracked-changes",
            ) => Hidden,
            (_, b"pre" | b"w:t" | b"m:t") => Verbatim,
            _ => Other,
        }
    }
}

#[derive(Default)]
struct Writer {
    content: Content,
    line: String,
    /// The finished cells of the row, each with its lines.
    row: Vec<Vec<String>>,
    cell: Vec<String>,
    /// How many columns the cell takes besides its own, and how many more times it stands.
    spanned: usize,
    repeats: usize,
    /// How many rows are open. A table in a cell is only the text of that cell.
    rows: usize,
    verbatim: usize,
    /// Whether Word's run of text is struck out.
    is_struck: bool,
    /// For each open list of HTML, the number of its next item.
    lists: Vec<Option<usize>>,
    /// How many bytes have been taken.
    size: usize,
}

/// `None` if it has more than `limit` bytes of text.
pub(super) fn of_markup(source: &str, markup: Markup, limit: usize) -> Option<Content> {
    let (mut writer, mut hidden) = (Writer::default(), 0_usize);
    for token in Tokenizer::new(source).flatten() {
        match token {
            Token::StartTag(tag) if markup.role(&tag.name) == Role::Hidden => hidden += usize::from(!tag.self_closing),
            Token::EndTag(tag) if markup.role(&tag.name) == Role::Hidden => hidden = hidden.saturating_sub(1),
            _ if hidden > 0 => {}
            Token::StartTag(tag) => {
                writer.open(markup, &tag);
                if tag.self_closing {
                    writer.close(markup, &tag.name);
                }
            }
            Token::EndTag(tag) => writer.close(markup, &tag.name),
            Token::String(text) => writer.text(markup, &String::from_utf8_lossy(&text)),
            _ => {}
        }
        if writer.size > limit {
            return None;
        }
    }
    writer.end_line();
    Some(writer.content)
}

impl Writer {
    fn open(&mut self, markup: Markup, tag: &StartTag<()>) {
        let value = |name: &str| tag.attributes.get(name.as_bytes()).map(|it| String::from_utf8_lossy(it).into_owned());
        let count = |name: &str| value(name).and_then(|it| it.parse().ok()).unwrap_or(1_usize).clamp(1, MAX_REPEATS);
        match markup.role(&tag.name) {
            Role::Paragraph if !self.line.trim().is_empty() => self.end_line(),
            Role::Row => {
                if self.rows == 0 && !self.line.trim().is_empty() {
                    self.end_line();
                }
                self.rows += 1;
            }
            Role::Cell if self.rows == 1 => {
                (self.spanned, self.repeats) = (count("colspan") - 1, count("table:number-columns-repeated") - 1);
            }
            Role::LineBreak => self.end_line(),
            Role::Tab => self.write(if self.rows > 0 { "  " } else { "\t" }),
            Role::Picture => self.content.has_pictures = true,
            Role::Verbatim => self.verbatim += 1,
            _ => {}
        }
        match tag.name.as_slice() {
            b"w:r" => self.is_struck = false,
            b"w:strike" | b"w:dstrike" => self.is_struck = !matches!(value("w:val").as_deref(), Some("0" | "false")),
            b"w:gridspan" if self.rows == 1 => self.spanned = count("w:val") - 1,
            b"w:gridbefore" if self.rows == 1 => self.row.resize(count("w:val"), Vec::new()),
            b"w:nobreakhyphen" => self.write("-"),
            b"w:sym" => {
                let symbol = value("w:char").and_then(|it| char::from_u32(u32::from_str_radix(&it, 16).ok()? | 0xF000));
                self.write(&String::from_iter(symbol));
            }
            b"text:s" => self.write(&" ".repeat(count("text:c"))),
            b"ol" => self.lists.push(Some(count("start"))),
            b"ul" => self.lists.push(None),
            b"li" => {
                let number =
                    self.lists.last_mut().and_then(Option::as_mut).map(|next| std::mem::replace(next, *next + 1));
                self.write(&number.map(|it| format!("{it}. ")).unwrap_or_default());
            }
            _ => {}
        }
    }

    fn close(&mut self, markup: Markup, name: &[u8]) {
        match markup.role(name) {
            Role::Paragraph if markup != Markup::Html || !self.line.is_empty() => self.end_line(),
            Role::Cell if self.rows == 1 => {
                self.end_line();
                let cell = std::mem::take(&mut self.cell);
                self.size += self.repeats * cell.concat().len() + self.spanned + 1;
                self.row.extend(std::iter::repeat_n(cell, 1 + self.repeats));
                self.row.extend(std::iter::repeat_n(Vec::new(), self.spanned));
            }
            Role::Row if self.rows > 0 => {
                self.rows -= 1;
                if self.rows == 0 {
                    self.content.text += &row_text(std::mem::take(&mut self.row));
                }
            }
            Role::Verbatim => {
                self.verbatim = self.verbatim.saturating_sub(1);
                if markup == Markup::Html {
                    self.end_line();
                }
            }
            _ if matches!(name, b"ol" | b"ul") => _ = self.lists.pop(),
            _ => {}
        }
    }

    fn text(&mut self, markup: Markup, text: &str) {
        match markup {
            _ if self.verbatim > 0 => {
                for (index, line) in text.split('\n').enumerate() {
                    if index > 0 {
                        self.end_line();
                    }
                    self.write(line);
                }
            }
            Markup::Word => {}
            _ if self.line.is_empty() => self.write(&text.trim_ascii_start().replace('\n', " ")),
            _ => self.write(&text.replace('\n', " ")),
        }
    }

    fn write(&mut self, text: &str) {
        if !self.is_struck {
            self.line += text;
            self.size += text.len();
        }
    }

    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        self.size += 1;
        match self.rows {
            0 => self.content.text.extend([&line, "\n"]),
            _ => self.cell.extend(Some(line.trim().replace('\t', "  ")).filter(|it| !it.is_empty())),
        }
    }
}

/// A row with one cell is only a frame around its lines.
fn row_text(mut cells: Vec<Vec<String>>) -> String {
    while cells.pop_if(|last| last.is_empty()).is_some() {}
    let line_break = if cells.len() == 1 { "\n" } else { BREAK_IN_CELL };
    cells.iter().map(|lines| lines.join(line_break)).collect::<Vec<_>>().join("\t") + "\n"
}

/// The sheets of an Excel file, one after another. It stops once it has more than `limit` bytes.
pub(super) fn of_workbook(bytes: &[u8], limit: usize) -> Result<String, XlsxError> {
    let (mut book, mut text) = (Xlsx::new(Cursor::new(bytes))?, String::new());
    for name in book.sheet_names() {
        let (mut cells, mut row, mut number, mut size) = (book.worksheet_cells_reader(&name)?, Vec::new(), 0, 0);
        while let Some(cell) = cells.next_cell()?.filter(|_| text.len() + size <= limit) {
            let (down, across) = cell.get_position();
            if down != number {
                text += &row_text(std::mem::take(&mut row));
                text += if down.abs_diff(number) > 1 { "\n" } else { "" };
                (number, size) = (down, 0);
            }
            let value = Data::from(cell.get_value().clone()).to_string();
            size += value.len();
            row.resize(row.len().max((across as usize).min(MAX_REPEATS)), Vec::new());
            row.push(value.lines().map(|line| line.trim().replace('\t', "  ")).collect());
        }
        text += &(row_text(row) + "\n");
    }
    Ok(text)
}
