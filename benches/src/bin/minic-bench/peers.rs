//! Runs C compilers, and minic beside them.

use std::fs;
use std::process::Command;

use minic::diagnostics::Edit;
use minic::render::Source;
use minic::{Diagnostic, Span};

use crate::Result;

/// Whether `program` can be run. Names it if not.
pub fn is_installed(program: &str) -> bool {
    let is_there = Command::new(program).arg("-v").output().is_ok();
    if !is_there {
        println!("{program} is not installed, and is skipped");
    }
    is_there
}

/// What a checker says of one program.
#[derive(Clone, Default)]
pub struct Verdict {
    /// Of each error.
    pub lines: Vec<usize>,
    /// Those of the first suggestion for each error.
    pub edits: Vec<Edit>,
}

/// What minic says of `program`.
pub fn minic(program: &str) -> Verdict {
    let source = Source::new("", program);
    let errors: Vec<Diagnostic> = minic::check(program).into_iter().filter(Diagnostic::is_error).collect();
    let lines = errors.iter().map(|error| source.position(error.primary.span.start).line).collect();
    Verdict { lines, edits: errors.into_iter().filter_map(|error| error.fix).flat_map(|fix| fix.edits).collect() }
}

/// The line of each error that `compiler` reports, for each of `programs`.
pub fn error_lines(compiler: &str, flags: &[&str], programs: &[&str]) -> Result<Vec<Vec<usize>>> {
    Ok(verdicts(compiler, flags, programs)?.into_iter().map(|verdict| verdict.lines).collect())
}

pub fn verdicts(compiler: &str, flags: &[&str], programs: &[&str]) -> Result<Vec<Verdict>> {
    let folder = tempfile::tempdir()?;
    let names: Vec<String> = (0..programs.len()).map(|number| format!("{number}.c")).collect();
    for (name, program) in names.iter().zip(programs) {
        fs::write(folder.path().join(name), program)?;
    }
    let mut verdicts = vec![Verdict::default(); programs.len()];
    for batch in names.chunks(500) {
        let mut command = Command::new(compiler);
        command.args(["-std=c17", "-fsyntax-only", "-fdiagnostics-parseable-fixits"]).args(flags).args(batch);
        let output = command.current_dir(&folder).env("LC_ALL", "C").output()?;
        // A suggestion may stand on the error or on one of its notes, and only the first counts.
        let (mut wants_fix, mut has_fix) = (false, false);
        for message in String::from_utf8_lossy(&output.stderr).lines() {
            if let Some((number, edit)) = fix_it(message, programs).filter(|_| wants_fix) {
                verdicts[number].edits.push(edit);
                has_fix = true;
            } else if let Some((number, line, severity)) = heading(message) {
                let is_error = severity.ends_with("error");
                (wants_fix, has_fix) = (is_error || severity == "note" && wants_fix && !has_fix, false);
                verdicts[number].lines.extend(is_error.then_some(line));
            }
        }
    }
    Ok(verdicts)
}

/// Reads `12.c:3:5: error: …`.
fn heading(message: &str) -> Option<(usize, usize, &str)> {
    let mut fields = message.split(':');
    let (number, line) = (fields.next()?.strip_suffix(".c")?.parse().ok()?, fields.next()?.parse().ok()?);
    Some((number, line, fields.find(|field| field.starts_with(' '))?.trim()))
}

/// Reads `fix-it:"12.c":{3:5-3:6}:"text"`.
fn fix_it(message: &str, programs: &[&str]) -> Option<(usize, Edit)> {
    let (number, rest) = message.strip_prefix("fix-it:\"")?.split_once(".c\":{")?;
    let (number, (range, quoted)) = (number.parse::<usize>().ok()?, rest.split_once("}:")?);
    let offset = |place: &str| {
        let (line, column) = place.split_once(':')?;
        let lines = programs.get(number)?.split_inclusive('\n').take(line.parse::<usize>().ok()? - 1);
        Some(lines.map(str::len).sum::<usize>() + column.parse::<usize>().ok()? - 1)
    };
    let ((start, end), mut text) = (range.split_once('-')?, Vec::new());
    minic::lexer::literal_bytes(quoted, |byte| text.push(byte)).ok()?;
    Some((number, Edit::new(Span::from(offset(start)?..offset(end)?), String::from_utf8_lossy(&text))))
}
