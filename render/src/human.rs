//! A diagnostic with its excerpt, through codespan-reporting.

use codespan_reporting::diagnostic::{self as codespan, LabelStyle};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{Config, emit_to_write_style};
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Fix, Severity, Span, printable, push_printable};

use super::excerpt::{Excerpts, around};
use super::{MessageFormat, Source};
use crate::words::words;

/// The most corrected lines that a suggestion shows.
const MAX_CORRECTED: usize = 4;

pub(super) fn render(source: &Source<'_>, diagnostic: &Diagnostic, is_colored: bool) -> String {
    let severity = match diagnostic.code.severity() {
        Severity::Error => codespan::Severity::Error,
        Severity::Warning => codespan::Severity::Warning,
    };
    let words = words(source.language);
    let labels = || [&diagnostic.primary].into_iter().chain(&diagnostic.secondary);
    let excerpts = Excerpts::new(source, labels().map(|label| label.span));
    let mut report =
        codespan::Diagnostic::new(severity).with_code(diagnostic.code).with_message(printable(&diagnostic.message));
    if matches!(diagnostic.code, Code::BinaryFile | Code::FileTooLarge) {
        report.message = format!("{}: {}", printable(&source.name), report.message);
    } else {
        let styles = [LabelStyle::Primary].into_iter().chain(std::iter::repeat(LabelStyle::Secondary));
        report.labels.extend(labels().zip(styles).zip(&excerpts.places).map(|((label, style), (file, range))| {
            codespan::Label::new(style, *file, range.clone()).with_message(printable(&label.message))
        }));
    }
    report.notes.extend(diagnostic.fix.iter().map(|fix| suggestion(source, fix)));
    report.notes.extend(diagnostic.help.iter().map(|help| format!("{}: {}", words.help, printable(help))));
    if let Some(header) = source.sources.and_then(|sources| sources.file_at(diagnostic.primary.span.start)) {
        let line = source.position(header.included_at.start).line;
        report.notes.push(format!("{} {}:{line}", words.included_from, printable(&source.name)));
    }

    let mut buffer = if is_colored { Buffer::ansi() } else { Buffer::no_color() };
    match emit_to_write_style(&mut buffer, &Config::default(), &excerpts, &report) {
        Ok(()) => {
            let text = String::from_utf8(buffer.into_inner()).unwrap_or_default();
            // codespan starts with the severity, and has only the English word. "error" is the same in Spanish.
            if diagnostic.is_error() { text } else { text.replacen("warning", words.warning, 1) }
        }
        Err(_) => source.render(diagnostic, MessageFormat::Short),
    }
}

/// The advice, and the lines as they would be after it.
fn suggestion(source: &Source<'_>, fix: &Fix) -> String {
    let words = words(source.language);
    let mut note = format!("{}: {}", words.help, printable(&fix.message));
    if fix.certainty == Certainty::Safe {
        note += &format!(" ({})", words.is_fixed_by_option);
    }
    // All the edits of a fix are in one file.
    let own_edit = |edit: &Edit| Edit::new(source.locate(edit.span).1, &edit.text);
    let edits: Vec<Edit> = fix.edits.iter().map(own_edit).collect();
    let source = fix.edits.first().map_or(source, |edit| source.locate(edit.span).0);
    let line_of = |edit: &Edit| source.lines().line_of(source.text, edit.span.start as usize);
    let is_beside =
        |a: &Edit, b: &Edit| line_of(a) == line_of(b) && (a.span.end..a.span.end + 80).contains(&b.span.start);
    let (mut shown, mut last_line) = (Vec::new(), None);
    for edits in edits.chunk_by(is_beside).take(MAX_CORRECTED) {
        // Between braces, a line that is left out would seem to be removed.
        let is_apart = last_line.replace(line_of(&edits[0])).is_some_and(|last| line_of(&edits[0]) > last + 1);
        shown.extend((is_apart && edits[0].text.trim().ends_with('}')).then(|| "…".to_owned()));
        shown.push(corrected(source, edits));
    }
    for lines in shown.iter().filter(|lines| !lines.trim().is_empty()) {
        let margin = lines.lines().map(|line| line.len() - line.trim_ascii_start().len()).min().unwrap_or(0);
        for line in lines.lines() {
            note += "\n    ";
            line[margin..].trim_end().replace('\t', "    ").chars().for_each(|c| push_printable(&mut note, c));
        }
    }
    note
}

/// The line of `edits` after them, clipped.
fn corrected(source: &Source<'_>, edits: &[Edit]) -> String {
    let (text, index) = (source.text, source.lines());
    let Some(changed) = edits.iter().map(|edit| edit.span).reduce(Span::cover) else { return String::new() };
    if let [only] = edits
        && only.span.is_empty()
        && only.text.len() > 1
        && only.text.ends_with('\n')
    {
        // Whole new lines say all by themselves.
        return only.text[..only.text.floor_char_boundary(240)].trim_end().to_owned();
    }
    let line = index.range(text, index.line_of(text, changed.start as usize));
    let window = around(text, &line, &changed.range());
    let mut corrected = String::from(if window.start > line.start { "…" } else { "" });
    let mut copied = window.start;
    for edit in edits {
        corrected += text.get(copied..edit.span.start as usize).unwrap_or_default();
        corrected += &edit.text[..edit.text.floor_char_boundary(120)];
        copied = edit.span.end as usize;
    }
    corrected + text.get(copied..window.end).unwrap_or_default() + if window.end < line.end { "…" } else { "" }
}
