//! Undeclared names: one error for all the uses of each, with what was probably meant.

mod declare;
mod similar;
mod types;

use minic_ast::Name;
use minic_diagnostics::{Certainty, Code, Diagnostic, Edit, Span, quote};
use rustc_hash::FxHashMap;

pub(crate) use self::declare::Places;
use crate::Checker;
use crate::advice::spelling::is_anagram;
use crate::names::NameId;
use crate::scopes::Meaning;
use crate::types::RecordId;
use crate::types::Type;

/// What a name is used as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Value,
    Callee,
    Type,
}

/// Where one error covers all the uses of a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Region {
    Everywhere,
    TopLevel,
    /// Where its name starts.
    Function(u32),
}

/// What a later use of a reported name does to the suggestion.
enum Sequel {
    Nothing,
    /// It is changed in the same way.
    Rewrite(String),
    /// The suggested declaration reaches only to this offset. Past it, this edit must take its place.
    Widen(u32, Edit),
}

struct Report {
    /// Among the diagnostics.
    position: usize,
    name: NameId,
    /// Where the top-level item with the first use starts.
    item: u32,
    sequel: Sequel,
}

#[derive(Default)]
pub(crate) struct Undeclared {
    /// Each with its place among the reports, if it has one.
    settled: FxHashMap<(NameId, Region), Option<usize>>,
    reports: Vec<Report>,
    /// The scope depths of declarations that lost their name: of variables, and of functions.
    lost: [Vec<u32>; 2],
    /// The headers of the functions that were declared after a report.
    signatures: FxHashMap<NameId, Span>,
    /// How many names have been compared with misspelt ones.
    comparisons: usize,
    pub places: Places,
    /// The members that were reported as unknown, each with its first use.
    pub members: FxHashMap<(RecordId, NameId), Span>,
    /// Whether any name may come from a header that minic lacks.
    pub has_unknown_header: bool,
    /// Where the last name stands that was meant to steer control, as `retrun (x)` and `while (true)` are.
    pub last_lost_jump: Option<u32>,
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

    pub fn has_reports(&self) -> bool {
        !self.reports.is_empty()
    }

    pub fn note_signature(&mut self, name: NameId, signature: Span) {
        self.signatures.entry(name).or_insert(signature);
    }
}

impl Checker<'_> {
    #[cold]
    pub(crate) fn undeclared(&mut self, name: Name, id: NameId, role: Role) {
        if self.damage.covers(name.span.start) || self.undeclared.has_unknown_header || self.is_in_header {
            return;
        }
        // A function or a type is the same in the whole file, and a variable is most likely each function's own.
        let region = match self.enclosing {
            _ if role != Role::Value => Region::Everywhere,
            Some(function) => Region::Function(function.name.start),
            None => Region::TopLevel,
        };
        if let Some(&earlier) =
            [Region::Everywhere, region].iter().find_map(|&it| self.undeclared.settled.get(&(id, it)))
        {
            return earlier.into_iter().for_each(|report| self.extend_suggestion(report, name.span));
        }
        self.undeclared.settled.insert((id, region), None);
        if self.blames_lost_header(name.span, Some(name.text(self.source))) {
            return;
        }
        if let Some((error, sequel)) = self.explain_undeclared(name, id, role) {
            let undeclared = &mut self.undeclared;
            undeclared.settled.insert((id, region), Some(undeclared.reports.len()));
            undeclared.reports.push(Report {
                position: self.diagnostics.len(),
                name: id,
                item: undeclared.places.item,
                sequel,
            });
            self.diagnostics.push(error);
        }
    }

    /// `None` if it is the name that a damaged declaration lost.
    fn explain_undeclared(&mut self, name: Name, id: NameId, role: Role) -> Option<(Diagnostic, Sequel)> {
        let (span, text) = (name.span, name.text(self.source));
        let subject = format!("{}{}", if role == Role::Type { "the type " } else { "" }, quote(text));
        let error = |message: String| {
            Diagnostic::new(Code::UndeclaredName, span, message).with_label("not found in this scope")
        };
        let rewrite = |error: Diagnostic, certainty, advice: String, meant: String| {
            Some((error.with_fix(certainty, advice, vec![Edit::new(span, &meant)]), Sequel::Rewrite(meant)))
        };
        if let Some(header) = self.header_with(text, role) {
            self.undeclared.last_lost_jump = Some(span.start);
            let error = error(format!("{subject} is not declared; it needs `<{}>`", header.name()));
            return Some((
                error.with_fix(Certainty::Guess, "include it", vec![header.inclusion(self.source)]),
                Sequel::Nothing,
            ));
        }
        if role == Role::Type && self.scopes.lookup(self.names.as_tag(id)).is_some() {
            let error = error(format!("expected `struct` before {}", quote(text)))
                .with_help("only a `typedef` makes a name a type by itself");
            return rewrite(error, Certainty::Guess, "add it".to_owned(), format!("struct {text}"));
        }
        let misspelt = self.misspelt_symbol(name, role);
        // A name one letter from a long declared one is a misspelling, whatever was lost before.
        if (misspelt.is_none() || text.len() < 5)
            && let Some(depth) = self.undeclared.lost[usize::from(role == Role::Callee)].pop()
        {
            self.undeclared.settled.extend((depth == 0).then_some(((id, Region::Everywhere), None)));
            return None;
        }
        let keyword = similar::jump_keyword(text);
        if keyword.is_some() || text.eq_ignore_ascii_case("true") {
            self.undeclared.last_lost_jump = Some(span.start);
        }
        let asking = |meant: &str| error(format!("{subject} is not declared; did you mean {}?", quote(meant)));
        // Where a character is wanted, `A` is more likely `'A'` than the number `a`.
        let is_character = |symbol| matches!(self.scopes[symbol].meaning, Meaning::Variable { ty: Type::CHAR, .. });
        let beats_misspelling = |meant: &String| misspelt.is_none_or(|it| meant.starts_with('\'') && !is_character(it));
        let other = keyword.or_else(|| self.other_reading(name, role)).filter(beats_misspelling);
        if let Some(meant) = other {
            // The same letters in another order or case are the keyword beyond doubt.
            let certainty = if is_anagram(text, &meant) { Certainty::Safe } else { Certainty::Guess };
            return rewrite(asking(&meant), certainty, format!("write {}", quote(&meant)), meant);
        }
        if let Some(symbol) = misspelt.or_else(|| self.likely_variable(name, role)) {
            // It was meant here, so a warning about it would be an echo.
            self.scopes[symbol].usage.excuse();
            let meant = self.names.text(self.scopes[symbol].name);
            let remark = if misspelt.is_some() { "a similar name" } else { "this would fit" };
            let error = asking(meant).with_secondary(self.scopes[symbol].span, remark);
            return rewrite(error, Certainty::Guess, format!("write {}", quote(meant)), meant.to_owned());
        }
        let error = error(format!("{subject} is not declared"));
        Some(match (advice(text), role) {
            (Some(advice), _) => (error.with_help(advice), Sequel::Nothing),
            (None, Role::Callee) => {
                (error.with_help("define it, or declare it with a prototype, before this line"), Sequel::Nothing)
            }
            (None, Role::Type) => (error.with_help("a `typedef` makes a name a type"), Sequel::Nothing),
            (None, Role::Value) => self.suggest_declaration(name, error),
        })
    }

    fn extend_suggestion(&mut self, report: usize, span: Span) {
        let Report { position, sequel, .. } = &self.undeclared.reports[report];
        let Some(fix) = self.diagnostics.get_mut(*position).and_then(|error| error.fix.as_mut()) else { return };
        match sequel {
            Sequel::Rewrite(meant) => fix.edits.push(Edit::new(span, meant)),
            Sequel::Widen(reach, wider) if span.start >= *reach => fix.edits = vec![wider.clone()],
            _ => {}
        }
    }

    /// Once the file is read, shows the names that were only used too early.
    pub(crate) fn point_at_late_declarations(&mut self) {
        for &Report { position, name, item, .. } in &self.undeclared.reports {
            let Some((symbol, error)) =
                self.scopes.lookup(name).map(|id| &self.scopes[id]).zip(self.diagnostics.get_mut(position))
            else {
                continue;
            };
            let message = format!("{} is used before it is declared", quote(error.primary.span.text(self.source)));
            let early = Diagnostic::new(Code::UndeclaredName, error.primary.span, message)
                .with_label("not declared yet")
                .with_secondary(symbol.span, "declared here");
            *error = match self
                .undeclared
                .signatures
                .get(&name)
                .filter(|_| matches!(symbol.meaning, Meaning::Function(_)))
            {
                Some(signature) => {
                    let prototype = Edit::new(Span::at(item), format!("{};\n\n", signature.text(self.source)));
                    early.with_fix(Certainty::Guess, "put a prototype before the call", vec![prototype])
                }
                None => early.with_help("move the declaration up"),
            };
        }
    }
}

/// For names that people expect to find.
fn advice(name: &str) -> Option<&'static str> {
    Some(match name {
        "True" | "False" | "TRUE" | "FALSE" => "write `1` and `0`, or `true` and `false` from `<stdbool.h>`",
        "gets" => "C has dropped `gets`, which cannot be used safely; call `fgets`",
        "cout" | "cin" | "endl" => "that is C++; C has `printf` and `scanf`",
        "M_PI" | "M_E" | "strdup" | "getline" | "strcasecmp" | "strrev" | "strlwr" | "strupr" | "itoa" | "getch"
        | "clrscr" => "some systems have it, but standard C does not",
        _ => return None,
    })
}
