//! Each code has its `--explain` page and its row in the manual.

use std::path::Path;

use minic::Code::{self, Conflict};
use minic::grammar::check::Checker;
use minic::grammar::{Analysis, ReadOptions, read};
use minic::{Depth, Diagnostic, Language, LoadError, Loaded, Loader, Options, Unit};

struct NoFiles;

impl Loader for NoFiles {
    fn load(&self, _: &Path) -> Result<Loaded, LoadError> {
        Err(LoadError::NotFound)
    }
}

fn check(text: &str, is_lenient: bool) -> Vec<Diagnostic> {
    let mut options = Options::default();
    options.lenient = is_lenient;
    Unit::new(Path::new("example.src"), text, &options, &NoFiles).check_up_to(Depth::Everything, usize::MAX).shown
}

/// A last line such as `# The program: a + b` is checked against the grammar.
fn codes_of_grammar(text: &str) -> Vec<Code> {
    let mut options = ReadOptions::default();
    options.is_for_programs = true;
    let reading = match read(text, &options) {
        Ok(reading) => reading,
        Err(errors) => return errors.iter().map(|it| it.code).collect(),
    };
    let analysis = Analysis::new(&reading.grammar);
    let program = text.rsplit_once("\n# ").and_then(|(_, comment)| comment.split_once(": "));
    let errors = program.map(|(_, program)| Checker::new(&analysis).check(program, &Default::default()).shown);
    let found = reading.pattern_warnings.iter().chain(errors.iter().flatten());
    found.map(|it| it.code).chain((!analysis.is_ll1()).then_some(Conflict)).collect()
}

#[test]
fn every_code_has_an_explanation_whose_examples_are_true() {
    let in_both = |&code: &Code| [Language::English, Language::Spanish].map(|language| minic::explain(code, language));
    for page in Code::ALL.iter().flat_map(in_both) {
        let code = page.code;
        assert!(
            !page.meaning.is_empty() && !page.wrong.is_empty() && !page.right.is_empty(),
            "{code} needs a page in driver/src/explanations/"
        );
        let codes = |text: &str| match code.id()[1..].starts_with("04") {
            true => codes_of_grammar(text),
            false => check(text, code.summary().contains("--lenient")).iter().map(|it| it.code).collect(),
        };
        assert_eq!(codes(page.right), [], "{code}");
        assert!(page.wrong.starts_with('(') || codes(page.wrong) == [code], "{code}: {:?}", codes(page.wrong));
    }
}

#[test]
fn the_manual_lists_every_code() {
    let manual = std::fs::read_to_string("../docs/errors.md").unwrap();
    for code in Code::ALL {
        let row = format!("| {code} | {} |", code.summary());
        assert!(manual.contains(&row), "add this row to docs/errors.md: {row}");
    }
}
