//! Undeclared names: each reported once in a function, with the name that was probably meant.

use minic_ast::Name;
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span, quote};
use minic_syntax::Header;
use rustc_hash::FxHashSet;

use crate::names::NameId;
use crate::scopes::{Meaning, SymbolId};
use crate::spelling::{distance, is_anagram};
use crate::types::RecordId;
use crate::{Checker, library};

/// How many names a whole file may compare with misspelt ones. After that, each sees only the latest few.
const MAX_COMPARISONS: usize = 500_000;
const FEW: usize = 16;
/// How many comparisons a look through the headers counts as.
const COST_OF_HEADERS: usize = 50;

/// What a name is used as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Value,
    Callee,
    Type,
}

impl Role {
    fn of(meaning: Meaning) -> Option<Self> {
        match meaning {
            Meaning::Function(_) => Some(Self::Callee),
            Meaning::Library(entry) if entry.is_function() => Some(Self::Callee),
            Meaning::Library(entry) if entry.is_type() => Some(Self::Type),
            Meaning::Type(_) => Some(Self::Type),
            Meaning::Tag(_) => None,
            _ => Some(Self::Value),
        }
    }
}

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
    /// The members that were reported as unknown.
    pub members: FxHashSet<(RecordId, NameId)>,
    /// Whether any name may come from a header that minic lacks.
    pub has_unknown_header: bool,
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
    pub(crate) fn undeclared(&mut self, name: Name, id: NameId, role: Role) {
        let is_called = role == Role::Callee;
        let region = self.enclosing.map_or(Region::TopLevel, |function| Region::Function(function.name.start));
        let settled = &mut self.undeclared.settled;
        if self.damage.covers(name.span.start)
            || self.undeclared.has_unknown_header
            || self.is_in_header
            || settled.contains(&(id, Region::Everywhere))
            || !settled.insert((id, region))
        {
            return;
        }
        let text = name.text(self.source);
        if self.blames_lost_header(name.span, Some(text)) {
            return;
        }
        if let Some(header) = self.header_with(text, role) {
            let message = format!("{} is not declared; it needs `<{}>`", quote(text), header.name());
            let error = Diagnostic::new(Code::UndeclaredName, name.span, message).with_label("not declared without it");
            self.undeclared.reports.push((self.diagnostics.len(), id));
            self.undeclared.last_lost_jump = Some(name.span.start);
            return self.diagnostics.push(error.with_fix(
                Certainty::Guess,
                "include it",
                vec![header.inclusion(self.source)],
            ));
        }
        if role == Role::Type && self.scopes.lookup(self.names.as_tag(id)).is_some() {
            self.undeclared.settled.insert((id, Region::Everywhere));
            let error =
                Diagnostic::new(Code::UndeclaredName, name.span, format!("expected `struct` before {}", quote(text)))
                    .with_help("only a `typedef` makes a name a type by itself");
            return self.diagnostics.push(error.with_fix(
                Certainty::Guess,
                "add it",
                vec![Edit::new(Span::at(name.span.start), "struct ")],
            ));
        }
        let similar = self.similar_symbol(name, role);
        // A name one letter from a long declared one is a misspelling, whatever was lost before.
        if (similar.is_none() || name.span.range().len() < 5)
            && let Some(depth) = self.undeclared.lost[usize::from(is_called)].pop()
        {
            self.undeclared.settled.extend((depth == 0).then_some((id, Region::Everywhere)));
            return;
        }

        let error = Diagnostic::new(
            Code::UndeclaredName,
            name.span,
            format!("{}{} is not declared", if role == Role::Type { "the type " } else { "" }, quote(text)),
        );
        let mut error = error.with_label("not found in this scope");
        let keyword = ["return", "break", "continue"]
            .into_iter()
            .find(|it| distance(text, it).is_some() || (text, *it) == ("brake", "break"));
        if keyword.is_some() || text.starts_with("return") || text.eq_ignore_ascii_case("true") {
            self.undeclared.last_lost_jump = Some(name.span.start);
        }
        match similar.map(|symbol| self.names.text(self.scopes[symbol].name)).or(keyword) {
            Some(meant) => {
                error.message += &format!("; did you mean {}?", quote(meant));
                // The same letters in another order or case are the keyword beyond doubt.
                let is_keyword = similar.is_none() && is_anagram(text, meant);
                let certainty = if is_keyword { Certainty::Safe } else { Certainty::Guess };
                error = error.with_fix(certainty, format!("write {}", quote(meant)), vec![Edit::new(name.span, meant)]);
            }
            None => error = error.with_help(advice(text, role)),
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

    /// A header that declares `name` as what it is used as.
    fn header_with(&mut self, name: &str, role: Role) -> Option<Header> {
        self.undeclared.comparisons += COST_OF_HEADERS;
        let has_it = |&header: &Header| {
            header.text().contains(name) && library::names(header).any(|it| it == (name, role == Role::Callee))
        };
        Header::all().take_while(|_| self.undeclared.comparisons < MAX_COMPARISONS).find(has_it)
    }

    fn similar_symbol(&mut self, name: Name, role: Role) -> Option<SymbolId> {
        let text = name.text(self.source);
        let allowed = MAX_COMPARISONS.saturating_sub(self.undeclared.comparisons).max(FEW);
        let candidates = self.scopes.latest_first().take(allowed).inspect(|_| self.undeclared.comparisons += 1);
        candidates
            .filter(|(_, symbol)| Role::of(symbol.meaning) == Some(role))
            .filter_map(|(id, symbol)| Some((distance(text, self.names.text(symbol.name))?, id)))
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

fn advice(name: &str, role: Role) -> &'static str {
    match name {
        "True" | "False" | "TRUE" | "FALSE" => "write `1` and `0`, or `true` and `false` from `<stdbool.h>`",
        "gets" => "C has dropped `gets`, which cannot be used safely; call `fgets`",
        "M_PI" | "M_E" | "strdup" | "getline" | "strcasecmp" | "strrev" | "strlwr" | "strupr" | "itoa" | "getch"
        | "clrscr" => "some systems have it, but standard C does not",
        _ if role == Role::Callee => "define it, or declare it with a prototype, before this line",
        _ if role == Role::Type => "a `typedef` makes a name a type",
        _ => "declare it with a type before this line",
    }
}
