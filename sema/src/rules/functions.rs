//! The types of functions, and their definitions.

use minic_ast::{Block, FullType, Function, Name, Parameters};
use minic_diagnostics::Span;
use minic_typed::types::{Arity, Kind, Type};
use minic_typed::{self as typed, Body};
use smallvec::SmallVec;

use super::specifiers::{Base, Storage};
use super::{Problem, Subject};
use crate::context::Context;
use crate::findings::Lost;
use crate::scopes::{Home, Meaning, Strength, Symbol, SymbolId};

/// The function whose body is being checked.
#[derive(Clone, Copy)]
pub(crate) struct Enclosing {
    pub name: Name,
    pub result: Type,
    pub result_span: Span,
    pub is_variadic: bool,
}

impl Enclosing {
    pub fn has_result(&self) -> bool {
        !self.result.is_void() && !self.result.is_error()
    }
}

impl<'t> Context<'_, 't> {
    pub(super) fn function(&mut self, &Function { ref signature, ref body, span }: &Function<'_>) {
        let (locals, sizes) = (self.out.code.startup.locals.len(), self.out.sizes.len());
        let (name, base, mut parameters) = (signature.name(), self.base(signature.specifiers), Vec::new());
        let mut ty = self.derived_type(base.ty, &signature.declarator, Some(&mut parameters));
        if signature.declarator.parameters().is_none() {
            ty = self.error_type(name.span, Problem::BodyWithoutParameters);
        }
        let (is_nested, own) = (self.scopes.depth() > 0, self.types.signature(ty));
        let mut result = own.map_or(Type::ERROR, |own| own.result);
        let symbol = self.declare_function_or_type(
            name,
            ty,
            base,
            if is_nested { Strength::Declaration } else { Strength::Definition },
        );
        self.set_suffix_or_signature(symbol, signature.span());
        let is_plain = !base.is(Storage::Static) && base.inline.is_none();
        if is_nested {
            self.error_at(name, Problem::NestedFunction);
        } else if let Some((Storage::Typedef, word)) = base.storage {
            self.error(word, Problem::Misplaced(Subject::FunctionWithBody));
        } else if symbol.is_some() && self.text(name) == "main" && !(is_plain && self.suits_main(ty)) {
            // Its `return`s may fit either the type that it has, or the one that it should have.
            result = self.error_type(name.span, Problem::WrongMain { is_function: true });
        }
        let result = if self.damage.touches(name.span) { Type::ERROR } else { result };
        let result_span =
            signature.declarator.pointers.iter().fold(signature.specifiers.span(), |all, star| all.cover(star.span));
        // Damaged parameters may have lost their `...`.
        let is_variadic = own.is_none_or(|own| own.arity == Arity::AtLeast) || self.damage.overlaps(signature.span());
        let (start, variables) = (self.out.start_body(), Vec::from_iter(parameters.iter().filter_map(as_variable)));
        self.out.add_sizes(sizes);
        self.function_body(Enclosing { name, result, result_span, is_variadic }, parameters, body);
        let body =
            Body { locals: self.out.code.startup.locals.split_off(locals), statements: self.out.take_body(start) };
        // A function whose header has an error still has a tree.
        let declaration = match symbol {
            Some(symbol) => self.declaration_for(symbol),
            None => self.new_variable(Some(name), name.span, Type::ERROR, typed::Storage::Static),
        };
        self.out.code.functions.push(typed::Function {
            declaration,
            parameters: variables,
            body,
            span,
            name: name.span,
        });
    }

    fn function_body(&mut self, function: Enclosing, parameters: Vec<Symbol>, block: &Block<'_>) {
        let outer = (
            self.function.replace(function),
            std::mem::take(&mut self.surroundings.loops),
            std::mem::take(self.labels),
        );
        self.in_scope(block.span.end, |cx| {
            parameters.into_iter().for_each(|parameter| _ = cx.scopes.declare(parameter));
            cx.apply_damage_up_to(block.span.start + 1);
            block.items.iter().for_each(|&item| cx.item(item));
        });
        self.check_gotos(self.damage.overlaps(block.span));
        (self.function, self.surroundings.loops, *self.labels) = outer;
    }

    /// Returns its symbol, if it is declared as a function with no error.
    pub(super) fn declare_function_or_type(
        &mut self,
        name: Name,
        ty: Type,
        mut base: Base,
        strength: Strength,
    ) -> Option<SymbolId> {
        let misplaced = match base.storage {
            Some((Storage::Typedef, _)) => {
                self.declare_typedef(name, ty);
                return None;
            }
            Some((Storage::Static, word)) if self.scopes.depth() > 0 => Some((word, Subject::FunctionInBlock)),
            Some((Storage::Auto | Storage::Register, word)) => Some((word, Subject::Function)),
            _ => None,
        };
        if let Some((word, subject)) = misplaced {
            self.error(word, Problem::Misplaced(subject));
            base.storage = None;
        }
        self.declare_linked(name, ty, base, strength)
    }

    /// The function at `name`, which returns `result`. For a definition, `symbols` get the parameters.
    pub(super) fn function_type(
        &mut self,
        result: Type,
        parameters: &Parameters<'_>,
        name: Span,
        mut symbols: Option<&mut Vec<Symbol>>,
    ) -> Type {
        let (has_body, count, mut types) = (symbols.is_some(), parameters.list.len(), SmallVec::<[Type; 8]>::new());
        let result = match self.types.kind(result) {
            Kind::Array(..) | Kind::Function(_) => self.error_type(name, Problem::CannotBeReturned(result)),
            Kind::Struct if has_body && !self.types.is_complete(result) => self.incomplete(result, name),
            _ => result.unqualified(),
        };
        // The parameters give the function its type, but it is declared outside their scope.
        let (outer, sizes, locals) = (self.scopes.enter(), self.out.sizes.len(), self.out.code.startup.locals.len());
        let (first, constants) = (self.tables.declarations.next_id(), self.out.code.constants.len());
        for parameter in parameters.list {
            let base = self.base_with_only(Some(Storage::Register), parameter.specifiers, Subject::Parameter);
            let ty = self.declared_type(base.ty, &parameter.declarator);
            let is_lone_void =
                ty == Type::VOID && parameter.declarator.name().is_none() && count == 1 && base.storage.is_none();
            if !is_lone_void || parameters.ellipsis.is_some() {
                let home = if base.is(Storage::Register) { Home::Register } else { Home::Automatic };
                types.push(self.parameter(parameter, ty, home, has_body).unqualified());
            }
        }
        self.scopes.leave(outer, |symbol| symbols.iter_mut().for_each(|symbols| symbols.push(*symbol)));
        // The parameters of a prototype never exist. They are kept only if an expression may name them.
        if !has_body {
            self.out.code.constants.extend(self.out.sizes.drain(sizes..));
            self.out.code.startup.locals.truncate(locals);
            if self.out.code.constants.len() == constants {
                self.tables.declarations.forget_from(first);
            }
        }
        let arity = match parameters.ellipsis {
            Some(_) => Arity::AtLeast,
            None if self.is_c() && count == 0 => Arity::Unspecified,
            None => Arity::Exact,
        };
        self.types.function(result, &types, arity)
    }

    fn parameter(&mut self, parameter: &FullType<'_>, written: Type, home: Home, has_body: bool) -> Type {
        let name = parameter.declarator.name();
        let span = name.map_or_else(|| parameter.span(), |name| name.span);
        self.linkage.has_function_pointers |= self.types.is_function(written);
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
                if let Some(earlier) = self.conflicting(key) {
                    self.error_at(name, Problem::RepeatedParameter(self.scopes[earlier].span));
                }
                let symbol = self.scopes.declare(Symbol::new(
                    key,
                    span,
                    Meaning::Variable { ty, home, has_constant_value: false },
                ));
                self.set_suffix(Some(symbol), &parameter.declarator);
                self.note_declared(name, ty, None);
                self.scopes.symbol_mut(symbol).variable =
                    self.new_variable(Some(name), span, ty, typed::Storage::Automatic);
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

/// The scope of the parameters may also have tags and constants.
fn as_variable(symbol: &Symbol) -> Option<typed::DeclarationId> {
    matches!(symbol.meaning, Meaning::Variable { .. }).then_some(symbol.variable)
}
