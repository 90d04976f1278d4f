//! Prototypes and definitions.

use minic_ast::{Block, FullType, Name, Signature};
use minic_diagnostics::Span;
use smallvec::SmallVec;

use super::specifiers::{Base, Storage};
use super::{Problem, Subject};
use crate::context::Context;
use crate::events::{Event, Part};
use crate::findings::Lost;
use crate::scopes::{Home, Meaning, Strength, Symbol, SymbolId};
use crate::types::{Arity, Kind, Type};

/// The function whose body is being checked.
#[derive(Clone, Copy)]
pub(crate) struct Enclosing {
    pub name: Span,
    pub result: Type,
    pub result_span: Span,
}

impl Enclosing {
    pub fn has_result(&self) -> bool {
        !self.result.is_void() && !self.result.is_error()
    }
}

impl<'s> Context<'_, 's> {
    /// A prototype has no `body`.
    pub(super) fn function(&mut self, signature: &Signature<'_>, body: Option<&Block<'_>>) {
        let (name, has_body) = (signature.name(), body.is_some());
        let base = self.base(signature.head.specifiers);
        let result = self.declared_type(base.ty, &signature.head.declarator);
        let mut result = self.result_type(result, name, has_body);

        // The parameters give the function its type, but it is declared outside their scope.
        let (outer, mut parameters) =
            (self.scopes.enter(), Vec::with_capacity(signature.parameters.len() * usize::from(has_body)));
        let ty = self.parameters(signature, result, has_body);
        self.scopes.leave(outer, |symbol| parameters.extend(has_body.then_some(*symbol)));

        let is_nested = has_body && self.scopes.depth() > 0;
        let strength = if has_body && !is_nested { Strength::Definition } else { Strength::Declaration };
        let symbol = match self.called_macro(name) {
            Some((symbol, id)) => {
                self.error(name.span, Problem::NameIsMacro(id, self.scopes[symbol].span));
                None
            }
            None => self.declare_function_or_type(name, ty, base, strength),
        };
        self.set_suffix_or_signature(symbol, signature.span);

        let Some(body) = body else { return };
        if is_nested {
            self.error(name.span, Problem::NestedFunction);
        } else if let Some((Storage::Typedef, word)) = base.storage {
            self.error(word, Problem::Misplaced(Subject::FunctionWithBody));
        } else if symbol.is_some()
            && name.text(self.source) == "main"
            && (base.is(Storage::Static) || !self.suits_main(ty))
        {
            // Its `return`s may fit either the type that it has, or the one that it should have.
            result = self.error_type(name.span, Problem::WrongMain { is_function: true });
        }
        let result = if self.damage.touches(name.span) { Type::ERROR } else { result };
        let words = signature.head.specifiers.span();
        let result_span = signature.head.declarator.pointers.iter().fold(words, |all, star| all.cover(star.span));
        self.function_body(Enclosing { name: name.span, result, result_span }, parameters, body);
    }

    fn function_body(&mut self, function: Enclosing, parameters: Vec<Symbol<'s>>, block: &Block<'_>) {
        let outer = (self.function.replace(function), std::mem::take(&mut self.surroundings.loops));
        self.inside(Part::Function(&function, block.span), |cx| {
            cx.in_scope(block.span.end, |cx| {
                for parameter in parameters {
                    let symbol = cx.scopes.declare(parameter);
                    cx.notify(Event::Parameter(symbol));
                }
                cx.apply_damage_up_to(block.span.start + 1);
                block.items.iter().for_each(|&item| cx.item(item));
            });
        });
        (self.function, self.surroundings.loops) = outer;
    }

    /// Returns its symbol, if it is declared as a function with no error.
    pub(super) fn declare_function_or_type(
        &mut self,
        name: Name,
        ty: Type,
        mut base: Base,
        strength: Strength,
    ) -> Option<SymbolId> {
        match base.storage {
            Some((Storage::Typedef, _)) => {
                self.declare_typedef(name, ty);
                return None;
            }
            Some((Storage::Static, word)) if self.scopes.depth() > 0 => {
                self.error(word, Problem::Misplaced(Subject::FunctionInBlock));
                base.storage = None;
            }
            _ => {}
        }
        self.declare_linked(name, ty, base, strength)
    }

    fn result_type(&mut self, ty: Type, name: Name, has_body: bool) -> Type {
        match self.types.kind(ty) {
            Kind::Array(..) | Kind::Function(_) => self.error_type(name.span, Problem::CannotBeReturned(ty)),
            Kind::Struct if has_body && !self.types.is_complete(ty) => self.incomplete(ty, name.span),
            _ => ty.unqualified(),
        }
    }

    /// Declares them, and returns the function's type.
    fn parameters(&mut self, signature: &Signature<'_>, result: Type, has_body: bool) -> Type {
        let (count, mut types) = (signature.parameters.len(), SmallVec::<[Type; 8]>::new());
        for parameter in signature.parameters {
            let base = self.base_without_storage(parameter.specifiers, Subject::Parameter);
            let ty = self.declared_type(base, &parameter.declarator);
            let is_lone_void = ty == Type::VOID && parameter.declarator.name.is_none() && count == 1;
            if !is_lone_void || signature.ellipsis.is_some() {
                types.push(self.parameter(parameter, ty, has_body).unqualified());
            }
        }
        let arity = match signature.ellipsis {
            Some(_) => Arity::AtLeast,
            None if self.is_c() && count == 0 => Arity::Unspecified,
            None => Arity::Exact,
        };
        self.types.function(result, &types, arity)
    }

    fn parameter(&mut self, parameter: &FullType<'_>, written: Type, has_body: bool) -> Type {
        let name = parameter.declarator.name;
        let span = name.map_or_else(|| parameter.span(), |name| name.span);
        let ty = match self.types.decayed(written) {
            ty if ty.is_void() && name.is_none() => self.error_type(span, Problem::VoidNamelessParameter),
            ty if ty.is_void() => self.error_type(span, Problem::VoidParameter),
            ty if has_body && !self.types.is_complete(ty) => self.incomplete(ty, span),
            ty => ty,
        };
        match name {
            Some(name) if self.damage.touches(span) => self.declare_unknown(name),
            Some(name) => {
                let key = self.key(name);
                if !self.report_if_macro(name, key)
                    && let Some(earlier) = self.conflicting(key)
                {
                    self.error(span, Problem::RepeatedParameter(self.scopes[earlier].span));
                }
                let meaning = Meaning::Variable { ty, home: Home::Automatic, has_constant_value: false };
                let symbol = self.scopes.declare(Symbol::new(key, span, meaning));
                self.set_suffix(Some(symbol), &parameter.declarator);
            }
            None if has_body && !written.is_void() => {
                self.findings.note_lost(Lost::Variable, self.scopes.depth());
                self.error(span, Problem::UnnamedParameter);
            }
            None => {}
        }
        ty
    }

    fn suits_main(&self, ty: Type) -> bool {
        let types = &self.types;
        let is_strings = |&ty: &Type| {
            let innermost = types.pointee(ty).and_then(|string| types.pointee(string));
            ty.is_error() || innermost.map(Type::unqualified) == Some(Type::CHAR)
        };
        let has_right_parameters = match types.parameters(ty) {
            [] => true,
            [count, lists @ ..] => {
                types.agree(*count, Type::INT) && matches!(lists.len(), 1 | 2) && lists.iter().all(is_strings)
            }
        };
        has_right_parameters
            && types
                .signature(ty)
                .is_some_and(|main| main.arity != Arity::AtLeast && types.agree(main.result, Type::INT))
    }
}
