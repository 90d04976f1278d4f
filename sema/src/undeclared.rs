//! Undeclared names: each reported once in a function, with the name that was probably meant.

use minic_ast::Name;
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, quote};
use rustc_hash::FxHashSet;

use crate::Checker;
use crate::names::NameId;
use crate::scopes::{Meaning, SymbolId};

/// How many names a whole file may compare with misspelt ones. After that, each sees only the latest few.
const MAX_COMPARISONS: usize = 500_000;
const FEW: usize = 16;
const MAX_NAME_BYTES: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Region {
    Everywhere,
    TopLevel,
    /// Where its name starts.
    Function(u32),
}

#[derive(Default)]
pub(crate) struct Undeclared {
    settled: FxHashSet<(NameId, Region)>,
    /// The scope depths of declarations that lost their name: of variables, and of functions.
    lost: [Vec<u32>; 2],
    comparisons: usize,
    /// Where the last name stands that was meant to steer control, as `retrun (x)` and `while (true)` are.
    pub last_lost_jump: Option<u32>,
    /// Each report, by its position among the diagnostics.
    reports: Vec<(usize, NameId)>,
}

impl Undeclared {
    /// Takes the next undeclared name for the one that a declaration at this depth lost.
    pub fn allow_one(&mut self, is_function: bool, depth: u32) {
        self.lost[usize::from(is_function)].push(depth);
    }

    #[inline]
    pub fn leave_scope(&mut self, depth: u32) {
        for lost in &mut self.lost {
            while lost.pop_if(|&mut inner| inner >= depth).is_some() {}
        }
    }
}

impl Checker<'_> {
    #[cold]
    pub(crate) fn undeclared(&mut self, name: Name, id: NameId, is_called: bool) {
        let region = self.enclosing.map_or(Region::TopLevel, |function| Region::Function(function.name.start));
        let settled = &mut self.undeclared.settled;
        if self.damage.covers(name.span.start)
            || settled.contains(&(id, Region::Everywhere))
            || !settled.insert((id, region))
        {
            return;
        }
        let text = name.text(self.source);
        if self.blames_lost_header(name.span, Some(text)) {
            return;
        }
        let similar = self.similar_symbol(name, is_called);
        // A name one letter from a long declared one is a misspelling, whatever was lost before.
        if (similar.is_none() || name.span.range().len() < 5)
            && let Some(depth) = self.undeclared.lost[usize::from(is_called)].pop()
        {
            self.undeclared.settled.extend((depth == 0).then_some((id, Region::Everywhere)));
            return;
        }

        let error = Diagnostic::new(Code::UndeclaredName, name.span, format!("{} is not declared", quote(text)));
        let mut error = error.with_label("not found in this scope");
        let keyword = ["return", "break", "continue"]
            .into_iter()
            .find(|it| distance(text, it).is_some() || (text, *it) == ("brake", "break"));
        if keyword.is_some() || text.starts_with("return") || text.eq_ignore_ascii_case("true") {
            self.undeclared.last_lost_jump = Some(name.span.start);
        }
        match similar.map(|symbol| self.scopes[symbol].span.text(self.source)).or(keyword) {
            Some(meant) => {
                error.message += &format!("; did you mean {}?", quote(meant));
                // The same letters in another order or case are the keyword beyond doubt.
                let is_keyword = similar.is_none() && letters(text) == letters(meant);
                let certainty = if is_keyword { Certainty::Safe } else { Certainty::Guess };
                error = error.with_fix(certainty, format!("write {}", quote(meant)), vec![Edit::new(name.span, meant)]);
            }
            None => error = error.with_help(advice(text, is_called)),
        }
        if let Some(symbol) = similar {
            // It was meant here, so a warning about it would be an echo.
            let usage = &mut self.scopes[symbol].usage;
            (usage.is_used, usage.may_have_value) = (true, true);
            error = error.with_secondary(self.scopes[symbol].span, "a similar name");
        }
        self.undeclared.reports.push((self.diagnostics.len(), id));
        self.diagnostics.push(error);
    }

    fn similar_symbol(&mut self, name: Name, is_called: bool) -> Option<SymbolId> {
        let text = name.text(self.source);
        let allowed = MAX_COMPARISONS.saturating_sub(self.undeclared.comparisons).max(FEW);
        let candidates = self.scopes.latest_first().take(allowed).inspect(|_| self.undeclared.comparisons += 1);
        candidates
            .filter(|(_, symbol)| matches!(symbol.meaning, Meaning::Function(_)) == is_called)
            .filter_map(|(id, symbol)| Some((distance(text, symbol.span.text(self.source))?, id)))
            .min_by_key(|&(distance, _)| distance)
            .map(|(_, id)| id)
    }

    /// Once the file is read, shows the names that were only used too early.
    pub(crate) fn point_at_late_declarations(&mut self) {
        for &(position, name) in &self.undeclared.reports {
            if let Some(symbol) = self.scopes.lookup(name).map(|id| &self.scopes[id]) {
                let used = self.diagnostics[position].primary.span;
                let message = format!("{} is used before it is declared", self.quote(used));
                let is_function = matches!(symbol.meaning, Meaning::Function(_));
                self.diagnostics[position] = Diagnostic::new(Code::UndeclaredName, used, message)
                    .with_label("not declared yet")
                    .with_secondary(symbol.span, "declared here")
                    .with_help(if is_function { "put a prototype before the call" } else { "move the declaration up" });
            }
        }
    }
}

/// The edits between two names, letter case aside, if they are few enough for a misspelling.
fn distance(written: &str, known: &str) -> Option<usize> {
    if written.len() > MAX_NAME_BYTES || written.len().abs_diff(known.len()) > 2 {
        return None;
    }
    let allowed = (written.chars().count().max(known.chars().count()) / 3).min(2);
    let foreign = written.bytes().filter(|a| !known.bytes().any(|b| a.eq_ignore_ascii_case(&b))).count();
    let distance = || strsim::osa_distance(&written.to_lowercase(), &known.to_lowercase());
    (foreign <= 2).then(distance).filter(|&distance| distance <= allowed)
}

fn letters(word: &str) -> Vec<u8> {
    let mut letters = word.to_ascii_lowercase().into_bytes();
    letters.sort_unstable();
    letters
}

fn advice(name: &str, is_called: bool) -> &'static str {
    match name {
        "true" | "false" | "True" | "False" => "minic has no `bool`: write `1` for true and `0` for false",
        _ if is_called => "declare it with a prototype first; minic has no library",
        _ => "declare it with a type before this line",
    }
}
