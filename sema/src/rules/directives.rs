//! `#include`, and `#define NAME value`, which names a value to the end of the file.

use minic_ast::{Call, Define, Expr, Include, Name, Node};
use minic_diagnostics::{Code, Span};
use minic_lexer::Lexer;
use minic_prepass::Included;

use super::Problem;
use crate::context::{Context, Dialect};
use crate::events::Part;
use crate::findings::{Finding, Findings};
use crate::library;
use crate::names::Key;
use crate::scopes::{Link, MacroId, Meaning, Symbol};
use crate::value::Value;

/// How many variables and mistakes of a macro are looked at again at each use.
const MAX_FOLLOWED: usize = 32;

#[derive(Clone)]
pub(crate) struct Macro<'s> {
    pub value: Value,
    /// Its value as written.
    pub text: &'s str,
    /// Whether its value is just another name.
    is_alias: bool,
    /// The variables and the undeclared names in it. They get their meaning where it is used.
    variables: Vec<Name>,
    /// As in C, a mistake in its value matters only if it is used.
    mistakes: Vec<Finding>,
}

impl<'s> Context<'_, 's> {
    /// Copies the header's symbols, except for the names that are declared already.
    pub(super) fn include(&mut self, include: &Include) {
        self.includes.dialect = Dialect::C;
        let header = match self.names.included(include.span) {
            Included::BuiltIn(header) => header,
            included => return self.includes.has_unknown_header |= included == Included::Unknown,
        };
        self.includes.headers[header.index()] = true;
        let declared = library::declarations(header);
        let mut renumber = None;
        for (_, symbol) in declared.scopes.latest_first().rev() {
            if self.scopes.lookup(symbol.name).is_some() {
                continue;
            }
            let renumber = renumber.get_or_insert_with(|| self.types.import(&declared.types, Some(include.name)));
            let meaning = match symbol.meaning {
                Meaning::Variable { ty, home, has_constant_value } => {
                    Meaning::Variable { ty: renumber(ty), home, has_constant_value }
                }
                Meaning::Function(ty) => Meaning::Function(renumber(ty)),
                Meaning::Type(ty) => Meaning::Type(renumber(ty)),
                Meaning::Tag(ty) => Meaning::Tag(renumber(ty)),
                Meaning::Macro(id) => {
                    // `HUGE_VAL` divides by zero on purpose, so what was found in a header is left out.
                    let mut copy = Macro { mistakes: Vec::new(), ..declared.scopes.macro_of(id).clone() };
                    copy.value.ty = renumber(copy.value.ty);
                    Meaning::Macro(self.scopes.add_macro(copy))
                }
                Meaning::Constant(_) | Meaning::Unknown => symbol.meaning,
            };
            let link = symbol.link.map(|link| Link { span: include.name, ty: renumber(link.ty), ..link });
            self.scopes.declare(Symbol { link, is_builtin: true, ..Symbol::new(symbol.name, include.name, meaning) });
        }
    }

    pub(super) fn define(&mut self, define: &Define<'_>) {
        let text = define.value.map_or("", |value| value.span().text(self.source));
        let is_alias = matches!(define.value, Some(Expr::Name(_)));
        let mut new = Macro { value: Value::ERROR, text, is_alias, variables: Vec::new(), mistakes: Vec::new() };
        if let Some(value) = define.value.filter(|value| !matches!(value, Expr::Error(_)))
            && self.gather_variables(value, &mut new.variables)
        {
            let findings = std::mem::replace(&mut self.findings, Findings::new(usize::MAX));
            self.inside(Part::Unevaluated, |cx| new.value = cx.expr(value));
            let mistakes = std::mem::replace(&mut self.findings, findings).into_repeatable();
            // A struct may well be defined between here and the use.
            new.mistakes =
                mistakes.filter(|found| found.diagnostic.code != Code::IncompleteType).take(MAX_FOLLOWED).collect();
        }
        let tokens = |text: &'s str| Lexer::new(text).map(move |token| token.span.text(text));
        if let Some(&Symbol { meaning: Meaning::Macro(old), span, .. }) = self.symbol_of(define.name)
            && tokens(self.scopes.macro_of(old).text).ne(tokens(text))
        {
            self.error(define.name.span, Problem::MacroRedefined(span));
        }
        let meaning = Meaning::Macro(self.scopes.add_macro(new));
        self.scopes.declare(Symbol::new(self.key(define.name), define.name.span, meaning));
    }

    /// Returns whether every name in `value` is declared already, so that it has a type.
    fn gather_variables(&self, value: Expr<'_>, variables: &mut Vec<Name>) -> bool {
        let mut is_declared = true;
        for node in Node::Expr(value).walk().nodes() {
            let Node::Expr(Expr::Name(name) | Expr::Call(Call { callee: name, .. })) = node else { continue };
            let found = match self.symbol_of(*name).map(|symbol| symbol.meaning) {
                Some(Meaning::Macro(inner)) => &self.scopes.macro_of(inner).variables[..],
                Some(Meaning::Variable { .. }) | None => std::slice::from_ref(name),
                Some(_) => &[],
            };
            for &name in found {
                is_declared &= self.symbol_of(name).is_some();
                let is_new = variables.iter().all(|known| known.text(self.source) != name.text(self.source));
                variables.extend((is_new && variables.len() < MAX_FOLLOWED).then_some(name));
            }
        }
        is_declared
    }

    #[inline(never)]
    pub(super) fn use_macro(&mut self, id: MacroId, span: Span) {
        let used = self.scopes.macro_of(id);
        used.mistakes.iter().for_each(|mistake| self.findings.add(mistake.clone()));
        let mut problem = used.text.is_empty().then_some(Problem::EmptyMacro);
        for name in used.variables.clone() {
            self.mark_used_and_assigned(name);
            if self.symbol_of(name).is_none() {
                problem = Some(Problem::MacroUses { undeclared: name.span });
            }
        }
        if let Some(problem) = problem.filter(|_| !self.includes.has_unknown_header) {
            self.error(span, problem);
        }
    }

    /// Whether a `#define` has taken `name`, so that nothing can be declared with it. That is then reported.
    #[inline]
    pub(super) fn report_if_macro(&mut self, name: Name, key: Key<'_>) -> bool {
        let symbol = self.scopes.lookup(key).map(|id| &self.scopes[id]);
        let Some(&Symbol { meaning: Meaning::Macro(id), span, is_builtin, .. }) = symbol else { return false };
        // In C, a macro that is only another name can be declared.
        let is_taken = is_builtin || !self.scopes.macro_of(id).is_alias;
        if is_taken {
            self.error(name.span, Problem::NameIsMacro(id, span));
        }
        is_taken
    }
}
