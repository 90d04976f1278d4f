//! Where to declare a variable that is not, and as what.

use minic_ast::Name;
use minic_diagnostics::{Certainty, Diagnostic, Edit, Span};

use super::Sequel;
use crate::Checker;
use crate::types::Type;

/// What the checker has passed on its way to the current expression.
#[derive(Default)]
pub(crate) struct Places {
    /// Where the top-level item starts.
    pub item: u32,
    /// Where the function's `{` ends.
    pub body: Option<u32>,
    /// The type and the end of the list in each of the plain declarations that open the function.
    pub lists: Vec<(Type, u32)>,
    /// An assignment that is a whole item, so that a type could be put before it, and where its scope ends.
    pub assignment: (Span, u32),
    /// Where an operand starts, and the type that its place calls for.
    pub hint: Option<(u32, Type)>,
}

impl Places {
    pub(super) fn wanted(&self, name: Name) -> Option<Type> {
        self.hint.filter(|&(start, _)| start == name.span.start).map(|(_, ty)| ty)
    }
}

impl Checker<'_> {
    pub(super) fn suggest_declaration(&self, name: Name, error: Diagnostic) -> (Diagnostic, Sequel) {
        let (places, handling, text) = (&self.undeclared.places, self.handling(name), name.text(self.source));
        let ty = places.wanted(name).filter(|ty| !ty.is_error()).unwrap_or(Type::INT);
        let is_followed = self.source[..name.span.start as usize].ends_with("*(")
            && !self.source[..name.span.start as usize - 2].ends_with(|c: char| c.is_alphanumeric() || c == ')');
        let spelling = self.types.spell(ty);
        if handling.indices > 0
            || handling.has_member
            || is_followed
            || spelling.contains(['(', '[', '{'])
            || spelling.starts_with("const")
        {
            return (error.with_help("declare it with a type before this line"), Sequel::Nothing);
        }
        let before_name = if spelling.ends_with('*') { spelling } else { spelling + " " };
        let wide = match (places.lists.iter().find(|&&(other, _)| other == ty), places.body) {
            (Some(&(_, end)), _) => Edit::new(Span::at(end), format!(", {text}")),
            (None, Some(body)) => {
                let blanks = &self.source[body as usize..]
                    [..self.source[body as usize..].find(|c: char| !c.is_whitespace()).unwrap_or(0)];
                let margin = blanks.rfind('\n').map_or(" ", |line| &blanks[line..]);
                Edit::new(Span::at(body), format!("{margin}{before_name}{text};"))
            }
            (None, None) => Edit::new(Span::at(places.item), format!("{before_name}{text};\n")),
        };
        let (edit, sequel) = match places.assignment {
            (span, reach) if span.start == name.span.start => {
                (Edit::new(Span::at(span.start), before_name), Sequel::Widen(reach, wide))
            }
            _ => (wide, Sequel::Nothing),
        };
        (error.with_fix(Certainty::Guess, "declare it", vec![edit]), sequel)
    }
}
