//! Prototypes and definitions.

use minic_ast::{Block, FullType, GeneralFunction, GeneralSignature, Name};
use minic_diagnostics::{Code, Diagnostic, Edit, Span};

use crate::Checker;
use crate::advice::suggestions::guess;
use crate::rules::linkage::Strength;
use crate::rules::specifiers::{Base, Storage};
use crate::scopes::{Home, Meaning};
use crate::types::{Arity, Kind, Type};
use crate::warnings::flow::{Reach, Usage};

/// The function whose body is being checked.
#[derive(Clone, Copy)]
pub(crate) struct Enclosing {
    pub name: Span,
    pub result: Type,
    pub result_span: Span,
}

impl Checker<'_> {
    pub(crate) fn function(&mut self, function: &GeneralFunction<'_>) {
        let (signature, name) = (&function.signature, function.signature.name());
        let base = self.base(signature.head.specifiers);
        let result = self.declared_type(base.ty, &signature.head.declarator);
        let result = self.result_type(result, name, function.body.is_some());

        // The parameters give the function its type, but it is declared outside their scope.
        let outer = self.scopes.enter();
        let ty = self.parameters(signature, result, function.body.is_some());
        let parameters = self.scopes.set_aside(outer);

        let is_nested = function.body.is_some() && self.scopes.depth() > 0;
        let strength = if function.body.is_some() && !is_nested { Strength::Definition } else { Strength::Reference };
        let is_declared = self.declare_function_or_type(name, ty, base, strength);
        if self.undeclared.has_reports() {
            let id = self.intern(name);
            self.undeclared.note_signature(id, signature.span);
        }
        let Some(body) = &function.body else { return };
        if is_nested {
            self.nested_function(name.span);
        } else if let Some((Storage::Typedef, word)) = base.storage {
            self.misplaced(word, "a function with a body");
        } else if is_declared && name.text(self.source) == "main" && (base.is(Storage::Static) || !self.suits_main(ty))
        {
            self.wrong_main(name.span, Some(signature.head.specifiers.span()).filter(|_| result.is_void()));
        }

        let result = if self.damage.touches(name.span) { Type::ERROR } else { result };
        let result_span = signature
            .head
            .declarator
            .pointers
            .iter()
            .fold(signature.head.specifiers.span(), |all, it| all.cover(it.span));
        let enclosing = Enclosing { name: name.span, result, result_span };
        let outer_function = self.enclosing.replace(enclosing);
        let outer_flow = self.flow.enter_function();
        let outer_scope = self.scopes.take_up(parameters);
        self.enter_damaged_function(body.span.start);
        self.undeclared.places.body =
            Some(body.span.start + 1).filter(|_| body.span.text(self.source).starts_with('{'));
        self.items(body.items, body.span.end);
        self.undeclared.places.body = None;
        self.undeclared.places.lists.clear();
        self.leave_scope(outer_scope, body.span.end);
        if self.flow.reach == Reach::Reachable && !result.is_void() && !result.is_error() {
            self.missing_return(enclosing, body);
        }
        (self.enclosing, self.last_function_end, self.is_astray) = (outer_function, body.span.end, false);
        self.flow.leave_function(outer_flow);
    }

    /// Returns whether it is declared as a function, with no error.
    pub(crate) fn declare_function_or_type(
        &mut self,
        name: Name,
        ty: Type,
        mut base: Base,
        strength: Strength,
    ) -> bool {
        match base.storage {
            Some((Storage::Typedef, _)) => {
                self.declare_typedef(name, ty);
                return false;
            }
            Some((Storage::Static, word)) if self.scopes.depth() > 0 => {
                self.misplaced(word, "a function that is declared in a block");
                base.storage = None;
            }
            _ => {}
        }
        self.declare_linked(name, ty, base, strength).is_some()
    }

    fn result_type(&mut self, ty: Type, name: Name, has_body: bool) -> Type {
        match self.types.kind(ty) {
            Kind::Array(..) | Kind::Function(_) => {
                self.report(|checker| {
                    let message = format!("{} cannot return {}", checker.quote(name.span), checker.types.quote(ty));
                    Diagnostic::new(Code::InvalidType, name.span, message).with_help("return a pointer instead")
                });
                Type::ERROR
            }
            Kind::Struct(_) if has_body && !self.types.is_complete(ty) => self.incomplete(ty, name.span),
            _ => ty.unqualified(),
        }
    }

    /// Declares them, and returns the function's type.
    pub(crate) fn parameters(&mut self, signature: &GeneralSignature<'_>, result: Type, has_body: bool) -> Type {
        let (start, is_alone) = (self.parameter_types.len(), signature.parameters.iter().len() == 1);
        for parameter in signature.parameters.iter() {
            let base = self.base_without_storage(parameter.specifiers, "a parameter");
            let ty = self.declared_type(base, &parameter.declarator);
            if !(ty == Type::VOID && parameter.declarator.name.is_none() && is_alone && signature.ellipsis.is_none()) {
                let ty = self.parameter(&parameter, ty, has_body);
                self.parameter_types.push(ty.unqualified());
            }
        }
        let arity = match signature.ellipsis {
            Some(_) => Arity::AtLeast,
            None if self.is_c && signature.parameters.iter().len() == 0 => Arity::Unsaid,
            None => Arity::Exact,
        };
        let ty = self.types.function(result, &self.parameter_types[start..], arity);
        self.parameter_types.truncate(start);
        ty
    }

    fn parameter(&mut self, parameter: &FullType<'_>, written: Type, has_body: bool) -> Type {
        let span = parameter.declarator.name.map_or_else(|| parameter.span(), |name| name.span);
        let ty = match self.types.decayed(written) {
            ty if ty.is_void() => self.not_void(ty, span, "parameter"),
            ty if has_body && !self.types.is_complete(ty) => self.incomplete(ty, span),
            ty => ty,
        };
        match parameter.declarator.name {
            Some(name) if self.damage.touches(name.span) => self.declare_unknown(name),
            Some(name) => {
                let id = self.intern(name);
                if !self.is_taken_by_macro(name, id)
                    && let Some(earlier) = self.rival(id)
                {
                    self.repeated_parameter(name.span, self.scopes[earlier].span);
                }
                let meaning = Meaning::Variable { ty, home: Home::Automatic, is_folded: false };
                self.scopes.declare(id, name.span, meaning, Usage::UNWATCHED);
            }
            None if has_body && !written.is_void() => self.unnamed_parameter(span),
            None => {}
        }
        ty
    }

    fn suits_main(&self, ty: Type) -> bool {
        let types = &self.types;
        let is_strings = |&ty: &Type| {
            ty.is_error()
                || types.pointee(ty).and_then(|it| types.pointee(it)).is_some_and(|it| it.unqualified() == Type::CHAR)
        };
        types.signature(ty).is_some_and(|signature| {
            let takes_right = match types.parameters(signature) {
                [] => true,
                [count, lists @ ..] => {
                    types.agree(*count, Type::INT) && matches!(lists.len(), 1 | 2) && lists.iter().all(is_strings)
                }
            };
            takes_right && signature.arity != Arity::AtLeast && types.agree(signature.result, Type::INT)
        })
    }

    #[cold]
    pub(crate) fn wrong_main(&mut self, name: Span, void: Option<Span>) {
        self.report(|_| {
            Diagnostic::new(
                Code::WrongMain,
                name,
                "`main` must be `int main(void)` or `int main(int argc, char *argv[])`",
            )
            .with_label("declared otherwise here")
            .with_any_fix(void.and_then(|void| guess("write `int`", vec![Edit::new(void, "int")])))
        });
    }

    #[cold]
    fn repeated_parameter(&mut self, name: Span, earlier: Span) {
        self.report(|checker| {
            Diagnostic::new(Code::RepeatedParameter, name, format!("two parameters are named {}", checker.quote(name)))
                .with_label("the second")
                .with_secondary(earlier, "the first")
        });
    }

    #[cold]
    fn nested_function(&mut self, name: Span) {
        self.report(|checker| {
            let message = format!("the function {} is defined inside a block", checker.quote(name));
            Diagnostic::new(Code::NestedFunction, name, message).with_help("move it to the top level")
        });
    }

    #[cold]
    fn unnamed_parameter(&mut self, ty: Span) {
        self.undeclared.allow_one(false, self.scopes.depth());
        self.report(|_| {
            Diagnostic::new(Code::UnnamedParameter, ty, "a parameter of a definition needs a name")
                .with_label("expected a name after this")
                .with_help("only a prototype may leave names out")
        });
    }

    #[cold]
    fn missing_return(&mut self, function: Enclosing, body: &Block<'_>) {
        let has_lost_jump = self.undeclared.last_lost_jump.is_some_and(|offset| offset > body.span.start);
        if function.name.text(self.source) == "main"
            || has_lost_jump
            || self.damage.overlaps(body.span.cover(Span::at(body.span.end + 1)))
        {
            return;
        }
        self.report(|checker| {
            let last = checker.source.floor_char_boundary(body.span.end as usize - 1);
            let message = format!("{} can end without returning a value", checker.quote(function.name));
            Diagnostic::new(Code::MissingReturn, Span::new(last as u32, body.span.end), message)
                .with_label("control can get here")
                .with_secondary(function.result_span, format!("it promises {}", checker.types.quote(function.result)))
        });
    }
}
