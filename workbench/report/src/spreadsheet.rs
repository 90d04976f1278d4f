//! Writes records as an Excel file. Each cell has its type, so it opens alike in every locale, and text is never run.

use minic_diagnostics::printable;
use minic_messages::{Language, in_spreadsheet};
use rust_xlsxwriter::{Color, DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, XlsxError};
use serde_json::Value;

use crate::Records;
use crate::records::unquoted;

/// Excel takes 32,767 UTF-16 units in a cell.
const MAX_CELL_CHARS: usize = 16_000;
const MAX_COLUMN_PIXELS: u32 = 480;
/// The columns with whole sentences, and about how many characters of them fit in a line.
const PROSE: [&str; 3] = ["reason", "error", "flags"];
const CHARS_IN_LINE: usize = 60;
/// The columns whose values are words of minic, and not of a user.
const FIXED_VALUES: [&str; 2] = ["verdict", "only_in"];
const LINE_POINTS: f64 = 15.0;
const MAX_LINES: usize = 20;
const REVIEW_COLOUR: Color = Color::RGB(0xFFF2CC);

impl Records {
    /// A header, and a row for each. The rows that a teacher must read are coloured.
    ///
    /// # Errors
    ///
    /// If there are more rows than a spreadsheet can have.
    pub fn xlsx(&self, language: Language) -> Result<Vec<u8>, String> {
        self.workbook(language).map_err(|error| error.to_string())
    }

    fn workbook(&self, language: Language) -> Result<Vec<u8>, XlsxError> {
        let mut book = Workbook::new();
        // The same marks give the same bytes.
        book.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
        let sheet = book.add_worksheet();
        let columns = self.columns;
        sheet.write_row_with_format(
            0,
            0,
            columns.iter().map(|key| in_spreadsheet(key, language)),
            &Format::new().set_bold(),
        )?;
        for (record, row) in self.rows.iter().zip(1..) {
            let plain = Format::new().set_align(FormatAlign::Top);
            let format = if needs_review(record) { plain.set_background_color(REVIEW_COLOUR) } else { plain };
            // LibreOffice does not make a row higher by itself.
            let longest = PROSE.iter().map(|&key| unquoted(&record[key]).chars().count()).max().unwrap_or(0);
            sheet.set_row_height(row, LINE_POINTS * longest.div_ceil(CHARS_IN_LINE).clamp(1, MAX_LINES) as f64)?;
            for (&key, column) in columns.iter().zip(0..) {
                match &record[key] {
                    Value::Bool(truth) => sheet.write_boolean_with_format(row, column, *truth, &format),
                    Value::Number(number) => sheet.write_with_format(row, column, number.as_f64(), &format),
                    other => {
                        let text = unquoted(other);
                        let text = if FIXED_VALUES.contains(&key) { in_spreadsheet(&text, language) } else { &text };
                        let text: String = printable(text).chars().take(MAX_CELL_CHARS).collect();
                        let format = format.clone().set_num_format("@");
                        let format = if PROSE.contains(&key) { format.set_text_wrap() } else { format };
                        sheet.write_string_with_format(row, column, text, &format)
                    }
                }?;
            }
        }
        sheet.set_freeze_panes(1, 1)?.set_autofit_max_width(MAX_COLUMN_PIXELS).autofit();
        book.save_to_buffer()
    }
}

fn needs_review(record: &Value) -> bool {
    record["verdict"] == "review" || ["review", "error", "flags"].iter().any(|key| !unquoted(&record[key]).is_empty())
}
