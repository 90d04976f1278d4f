//! Writes a grammar in the plain notation.

use crate::read::is_blank;
use crate::{Grammar, ReadOptions, Remedy, Routine, RuleId, Symbol, read};

impl Grammar {
    /// Text that [`read`] turns back into these rules, patterns, spellings and routines, with a line for each run of
    /// rules with one head. Only if the author's spellings would be misread on their own are the terminals quoted, and only if that
    /// does not help are nonterminals with marks in their names renamed.
    pub fn to_plain(&self) -> String {
        let reads_back = |text: &String| {
            read(text, &ReadOptions::default()).is_ok_and(|reading| self.has_rules_of(&reading.grammar))
        };
        let is_word =
            |text: &str| text.starts_with(char::is_alphanumeric) && text.chars().all(crate::read::is_name_char);
        let quotings: [&dyn Fn(&str) -> bool; 3] = [&|_| false, &|text| !is_word(text), &|_| true];
        let mut attempts = quotings.into_iter().map(|quotes| self.write(quotes, &|_| false));
        attempts.find(reads_back).unwrap_or_else(|| self.write(&|_| true, &|name| !is_word(name)))
    }

    fn has_rules_of(&self, other: &Self) -> bool {
        let is_same = |a: Symbol, b: Symbol| {
            self.name(a) == other.name(b) && a.nonterminal().is_some() == b.nonterminal().is_some()
        };
        let is_same_rule = |((_, a), (_, b)): ((RuleId, &crate::Rule), (RuleId, &crate::Rule))| {
            is_same(a.head.into(), b.head.into())
                && a.body.len() == b.body.len()
                && a.body.iter().zip(&b.body).all(|(&a, &b)| is_same(a, b))
        };
        self.rules().len() == other.rules().len() && self.rules().zip(other.rules()).all(is_same_rule)
    }

    fn write(&self, needs_quotes: &dyn Fn(&str) -> bool, needs_renaming: &dyn Fn(&str) -> bool) -> String {
        let word = |symbol: Symbol| match symbol {
            Symbol::Terminal(it) if it != self.end() && needs_quotes(self.spelling(it)) => {
                // `'\L'` is ε.
                quoted(self.bare_name(it), if self.bare_name(it).starts_with('\\') { '"' } else { '\'' })
            }
            Symbol::Nonterminal(it) if needs_renaming(self.name(it)) => {
                format!("N{}_{}", it.index(), self.name(it).replace(|c: char| !c.is_alphanumeric(), "_"))
            }
            _ => self.spelling(symbol).to_owned(),
        };
        let alternative = |&(_, rule): &(RuleId, &crate::Rule)| {
            let mut words: Vec<String> = rule.body.iter().copied().map(word).collect();
            words.extend(
                words
                    .is_empty()
                    .then(|| if self.nonterminal(self.empty).is_some() { "''" } else { self.empty }.to_owned()),
            );
            words.extend(rule.error.iter().map(|message| format!("%error {}", quoted(message, '"'))));
            words.join(" ")
        };
        let routine = |Routine { top, lookahead, remedy, message, .. }: &Routine| {
            let remedy = match *remedy {
                Remedy::Insert(terminal) => format!("insert {}", word(terminal.into())),
                Remedy::Replace(terminal) => format!("replace {}", word(terminal.into())),
                Remedy::Delete => "delete".to_owned(),
                Remedy::Pop => "pop".to_owned(),
            };
            format!("%on {} {} {remedy} {}\n", word(*top), word((*lookahead).into()), quoted(message, '"'))
        };
        let rules: Vec<_> = self.rules().collect();
        // The reader doubts a first head that leads to few rules.
        let leads_to_few =
            2 * self.reached_by(|_| true).into_iter().filter(|&it| it).count() <= self.nonterminals().len();
        let start = rules
            .first()
            .filter(|(_, first)| first.head != self.start() || leads_to_few && self.nonterminals().len() > 4)
            .map(|_| format!("%start {}\n", word(self.start().into())));
        let lines = rules.chunk_by(|a, b| a.1.head == b.1.head).map(|run| {
            format!(
                "{} -> {}\n",
                word(run[0].1.head.into()),
                run.iter().map(alternative).collect::<Vec<_>>().join(" | ")
            )
        });
        let spelt = self.spellings.chunk_by(|a, b| a.0 == b.0).map(|run| {
            let texts: Vec<String> = run.iter().map(|(_, text)| quoted(text, '"')).collect();
            format!("%spell {} {}\n", word(run[0].0.into()), texts.join(" "))
        });
        let patterns = self.lexicon.patterns.iter().filter_map(|pattern| Some(format!("{}\n", pattern.line.as_ref()?)));
        patterns.chain(start).chain(lines).chain(spelt).chain(self.routines().iter().map(routine)).collect()
    }
}

fn quoted(text: &str, quote: char) -> String {
    // `'\' ` would be a backslash.
    let quote = if text.starts_with(quote) && text.len() > 1 { if quote == '"' { '\'' } else { '"' } } else { quote };
    let escape = if text.starts_with(is_blank) && !text.chars().all(is_blank) { "\\" } else { "" };
    format!("{quote}{escape}{}{quote}", text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}")))
}
