//! Each code has its `--explain` page and its row in the manual.

use minic::Code::{self, Conflict};

#[test]
fn every_code_has_an_explanation_whose_examples_are_true() {
    for &code in Code::ALL {
        let page = minic::explain(code);
        assert!(
            !page.meaning.is_empty() && !page.wrong.is_empty() && !page.right.is_empty(),
            "{code} needs a page in driver/src/explanations.txt"
        );
        let codes = |text: &str| match minic::grammar::read(text, &Default::default()) {
            _ if !code.id()[1..].starts_with("04") => minic::check(text).iter().map(|it| it.code).collect(),
            Ok(reading) => {
                Vec::from_iter((!minic::grammar::Analysis::new(&reading.grammar).is_ll1()).then_some(Conflict))
            }
            Err(errors) => errors.iter().map(|it| it.code).collect(),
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
