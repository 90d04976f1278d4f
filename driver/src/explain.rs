//! What each code means, at length.

use std::fmt;

use minic_diagnostics::Code;

const PAGES: &str = include_str!("explanations.txt");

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
    /// The same program, mended.
    pub right: &'static str,
}

/// The explanation of `code`.
pub fn explain(code: Code) -> Explanation {
    let page = PAGES.split("\n== ").find_map(|page| page.strip_prefix(code.id()).filter(|rest| rest.starts_with('\n')));
    let (meaning, examples) = page.and_then(|page| page.split_once("-- wrong\n")).unwrap_or_default();
    let (wrong, right) = examples.split_once("-- right\n").unwrap_or_default();
    Explanation { code, meaning: meaning.trim(), wrong: wrong.trim_end(), right: right.trim_end() }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}\n\n{}", self.code, self.code.summary(), self.meaning)?;
        for (title, example) in [("Wrong", self.wrong), ("Right", self.right)] {
            writeln!(f, "\n{title}:\n")?;
            example.lines().try_for_each(|line| writeln!(f, "    {line}"))?;
        }
        Ok(())
    }
}
