//! The words that generated programs are made of.

use super::Generator;

const NOUNS: &str = "count total sum value result limit index width height rate step delta low high mid size offset score \
                     mask level n m x y a b k t acc tmp previous remainder scale weight";
const SYLLABLES: &str = "ar be co da el fi go hu in jo ka lu mi no op pe qu ra so ti ul ve wa xe yo ze";

impl Generator {
    pub(super) fn noun(&mut self) -> &'static str {
        self.rng.choice(&self.nouns).unwrap_or(&"n")
    }

    /// A name that no local has.
    pub(super) fn local_name(&mut self) -> String {
        let mut name = self.noun().to_owned();
        while self.locals.iter().any(|local| local.name == name) {
            name += &self.rng.u8(1..10).to_string();
        }
        name
    }

    /// A name that nothing has. One in four ends with its serial number, and the rest with that number as a word.
    pub(super) fn global_name(&mut self, prefixes: &[&str]) -> String {
        let mut name = format!("{}_{}_", self.pick(prefixes), self.noun());
        self.serial += 1;
        if self.one_in(4) {
            return format!("{name}{}", self.serial);
        }
        let mut rest = self.serial;
        while rest > 0 {
            name += &SYLLABLES[3 * (rest % 26)..][..2];
            rest /= 26;
        }
        name
    }
}

pub(super) fn nouns() -> Vec<&'static str> {
    NOUNS.split(' ').collect()
}
