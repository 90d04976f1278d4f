//! What each code means, at length.

use std::fmt;

use minic_diagnostics::{Code, Language};

const ENGLISH: &str = include_str!("explanations/english.txt");
const SPANISH: &str = include_str!("explanations/spanish.txt");
/// The code follows it.
const PAGE_START: &str = "\n== ";

const _: () = assert!(has_every_page(ENGLISH), "each code needs a page in explanations/english.txt");
const _: () = assert!(has_every_page(SPANISH), "each code needs a page in explanations/spanish.txt");

/// What `minic --explain` prints.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The code that it explains.
    pub code: Code,
    /// What is wrong, and why.
    pub meaning: &'static str,
    /// A program that gets the code, or a description of one in parentheses.
    pub wrong: &'static str,
    /// The same program, corrected.
    pub right: &'static str,
    title: &'static str,
    language: Language,
}

/// The explanation of `code`.
pub fn explain(code: Code, language: Language) -> Explanation {
    let page = language.choose(ENGLISH, SPANISH).split(PAGE_START).find_map(|page| page.strip_prefix(code.id()));
    let (own_title, page) = page.and_then(|page| page.split_once('\n')).unwrap_or_default();
    let (meaning, examples) = page.split_once("-- wrong\n").unwrap_or_default();
    let (wrong, right) = examples.split_once("-- right\n").unwrap_or_default();
    let title = language.choose(code.summary(), own_title.trim());
    Explanation { code, meaning: meaning.trim(), wrong: wrong.trim_end(), right: right.trim_end(), title, language }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}\n\n{}", self.code, self.title, self.meaning)?;
        for (title, example) in self
            .language
            .choose(["Wrong", "Right"], ["Incorrecto", "Correcto"])
            .into_iter()
            .zip([self.wrong, self.right])
        {
            writeln!(f, "\n{title}:\n")?;
            example.lines().try_for_each(|line| writeln!(f, "    {line}"))?;
        }
        Ok(())
    }
}

/// It runs at compile time, where there are no iterators.
const fn has_every_page(pages: &str) -> bool {
    let (mut rest, mut found) = (pages.as_bytes(), [false; Code::ALL.len()]);
    while let [first, tail @ ..] = rest {
        if *first == b'\n' && starts_with(rest, PAGE_START) {
            let mut index = 0;
            while index < Code::ALL.len() {
                found[index] |= starts_with(rest.split_at(PAGE_START.len()).1, Code::ALL[index].id());
                index += 1;
            }
        }
        rest = tail;
    }
    let mut complete = 0;
    while complete < found.len() && found[complete] {
        complete += 1;
    }
    complete == found.len()
}

const fn starts_with(text: &[u8], start: &str) -> bool {
    let mut same = 0;
    while same < start.len() && same < text.len() && text[same] == start.as_bytes()[same] {
        same += 1;
    }
    same == start.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_page_is_noticed() {
        assert!(!has_every_page(&SPANISH.replace("== W0046", "== W0045")));
    }
}
