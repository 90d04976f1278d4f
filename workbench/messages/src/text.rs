//! Prose with code in it.

use std::fmt;

use minic_diagnostics::printable;

// Users' text is fenced by control characters, which it cannot hold itself. So a backtick in it stays a backtick.
const CODE: char = '\u{1}';
const VERBATIM: char = '\u{2}';
const END: char = '\u{3}';

/// Words to show. It displays with its fences, to be put into another message; [`Self::write`] is for all else.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(String);

/// Symbols, or something to type.
pub fn code(symbols: impl AsRef<str>) -> Text {
    Text(format!("{CODE}{}{END}", printable(symbols.as_ref())))
}

/// A user's own words.
pub fn verbatim(words: impl AsRef<str>) -> Text {
    Text(format!("{VERBATIM}{}{END}", printable(words.as_ref())))
}

impl Text {
    /// `words` has its own code in backticks.
    pub(crate) fn from_template(words: String, empty: &str) -> Self {
        let own_part = |piece: &str| {
            let (own, fenced) = piece.split_at(piece.find([CODE, VERBATIM]).unwrap_or(piece.len()));
            own.replace('ε', empty) + fenced
        };
        Self(if empty == "ε" { words } else { words.split_inclusive(END).map(own_part).collect() })
    }

    /// Whole sentences, one after another.
    pub fn sentences(sentences: impl IntoIterator<Item = Self>) -> Self {
        Self(sentences.into_iter().map(|sentence| sentence.0).collect::<Vec<_>>().join(" "))
    }

    /// Writes the prose with one function and the code with another.
    pub fn write(&self, prose: impl Fn(&str) -> String, code: impl Fn(&str) -> String) -> String {
        let (mut runs, mut fence, mut is_in_ticks) = (Vec::<(bool, String)>::new(), None, false);
        for c in self.0.chars() {
            let is_code = is_in_ticks || fence == Some(CODE);
            match (c, runs.last_mut()) {
                (CODE | VERBATIM, _) => fence = Some(c),
                (END, _) => fence = None,
                ('`', _) if fence.is_none() => is_in_ticks = !is_in_ticks,
                (_, Some((was_code, run))) if *was_code == is_code => run.push(c),
                _ => runs.push((is_code, c.into())),
            }
        }
        runs.iter().map(|(is_code, run)| if *is_code { code(run) } else { prose(run) }).collect()
    }

    /// With its code in backticks.
    pub fn plain(&self) -> String {
        self.write(str::to_owned, |code| format!("`{code}`"))
    }

    /// With nothing to set its code apart.
    pub fn bare(&self) -> String {
        self.write(str::to_owned, str::to_owned)
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// `a, b and c`, with `last` for the `and`.
pub(crate) fn series(items: &[impl fmt::Display], last: &str) -> String {
    match items {
        [most @ .., end] if !most.is_empty() => format!("{} {last} {end}", commas(most)),
        _ => commas(items),
    }
}

pub(crate) fn commas(items: &[impl fmt::Display]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

pub(crate) fn spaced(numbers: &[usize]) -> String {
    commas(numbers).replace(',', "")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_users_backtick_or_epsilon_stays_as_it_is() {
        let words = format!("ε is {} or `-e {}`, {}", code("`ε"), code("`"), verbatim("a`\u{3}b"));
        let written = Text::from_template(words, "λ").write(str::to_owned, |code| format!("[{code}]"));
        assert_eq!(written, "λ is [`ε] or [-e `], a`<U+0003>b");
    }
}
