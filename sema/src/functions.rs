//! Prototypes, definitions, and whether they agree.

use std::ops::Range;

use minic_ast::{Function, Name, Parameter, Signature, TypeKind};
use minic_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;
use crate::flow::{Reach, Usage};
use crate::names::NameId;
use crate::scopes::Meaning;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FunctionId(u32);

/// A function as first declared.
pub(crate) struct Known {
    pub name: Span,
    pub result: TypeKind,
    parameters: Range<u32>,
    definition: Option<Span>,
}

/// Every function declared so far, in whatever scope.
#[derive(Default)]
pub(crate) struct Functions {
    known: Vec<Known>,
    parameter_types: Vec<TypeKind>,
    by_name: rustc_hash::FxHashMap<NameId, FunctionId>,
}

/// The function whose body is being checked.
#[derive(Clone, Copy)]
pub(crate) struct Enclosing {
    pub name: Span,
    pub result: TypeKind,
    pub result_span: Span,
}

impl Functions {
    #[inline]
    pub fn get(&self, id: FunctionId) -> &Known {
        &self.known[id.0 as usize]
    }

    #[inline]
    pub fn parameters(&self, id: FunctionId) -> &[TypeKind] {
        let Range { start, end } = self.get(id).parameters;
        &self.parameter_types[start as usize..end as usize]
    }

    pub fn first_declaration(&self, name: NameId) -> Option<Span> {
        self.by_name.get(&name).map(|&id| self.get(id).name)
    }

    /// The function of that name, which `signature` describes if it is new.
    fn find_or_add(&mut self, name: NameId, signature: &Signature<'_>) -> FunctionId {
        *self.by_name.entry(name).or_insert_with(|| {
            let start = self.parameter_types.len() as u32;
            self.parameter_types.extend(parameter_types(signature));
            let parameters = start..self.parameter_types.len() as u32;
            self.known.push(Known {
                name: signature.name.span,
                result: signature.result.kind,
                parameters,
                definition: None,
            });
            FunctionId(self.known.len() as u32 - 1)
        })
    }
}

/// The parameters that the function really has: none for `(void)`.
fn parameters<'a>(signature: &Signature<'a>) -> &'a [Parameter] {
    match signature.parameters {
        [Parameter { ty, name: None }] if ty.kind == TypeKind::Void => &[],
        parameters => parameters,
    }
}

fn parameter_types<'a>(signature: &Signature<'a>) -> impl Iterator<Item = TypeKind> + use<'a> {
    parameters(signature).iter().map(|parameter| parameter.ty.kind)
}

fn describe(result: TypeKind, parameters: impl Iterator<Item = TypeKind>) -> String {
    let parameters: Vec<&str> = parameters.map(TypeKind::spelling).take(16).collect();
    minic_diagnostics::quote(&format!("{} ({})", result.spelling(), parameters.join(", ")))
}

impl Checker<'_> {
    pub(crate) fn prototype(&mut self, signature: &Signature<'_>) {
        self.declare_function(signature);
        let outer = self.scopes.enter();
        self.declare_parameters(signature);
        self.leave_scope(outer, signature.span.end);
    }

    pub(crate) fn function(&mut self, function: &Function<'_>) {
        let Function { signature, body, .. } = function;
        let name = signature.name.span;
        let is_trusted = !self.damage.touches(name);
        let id = self.declare_function(signature);
        if self.scopes.depth() > 0 {
            self.nested_function(name);
        } else if let Some(id) = id {
            self.define(id, signature);
        }

        let result = if is_trusted { signature.result.kind } else { TypeKind::Error };
        let outer_function = self.enclosing.replace(Enclosing { name, result, result_span: signature.result.span });
        let outer_loops = (!self.flow.loops.is_empty()).then(|| std::mem::take(&mut self.flow.loops));
        let outer_reach = std::mem::take(&mut self.flow.reach);
        let outer_scope = self.scopes.enter();
        self.enter_damaged_function(body.span.start);
        self.declare_parameters(signature);
        for parameter in parameters(signature).iter().filter(|it| it.name.is_none() && it.ty.kind != TypeKind::Void) {
            self.unnamed_parameter(parameter.ty.span);
        }
        self.items(body.items);
        self.leave_scope(outer_scope, body.span.end);
        if self.flow.reach == Reach::Reachable && matches!(result, TypeKind::Int | TypeKind::Float) {
            self.missing_return(function);
        }
        (self.enclosing, self.flow.reach) = (outer_function, outer_reach);
        if let Some(loops) = outer_loops {
            self.flow.loops = loops;
        }
    }

    /// `None` if the declaration has an error.
    fn declare_function(&mut self, signature: &Signature<'_>) -> Option<FunctionId> {
        let name = signature.name;
        if self.damage.touches(name.span) {
            self.declare_unknown(name);
            return None;
        }
        let name_id = self.intern(name);
        let id = self.functions.find_or_add(name_id, signature);
        let known = self.functions.get(id);
        let agrees = known.result == signature.result.kind
            && self.functions.parameters(id).iter().copied().eq(parameter_types(signature));
        let is_variable = |meaning| matches!(meaning, Meaning::Variable(_));
        let rival = self.rival(name_id).filter(|&rival| is_variable(self.scopes[rival].meaning));
        let global = self.scopes.outermost(name_id).filter(|it| !it.usage.is_local && is_variable(it.meaning));

        let mut declared = None;
        match (rival, global.map(|global| global.span)) {
            (Some(rival), _) => self.declared_twice(name, rival),
            (None, Some(global)) => self.also_a_function(name.span, global),
            (None, None) if !agrees => self.disagrees(signature, id),
            (None, None) => declared = Some(id),
        }
        let meaning = declared.map_or(Meaning::Unknown, Meaning::Function);
        match self.scopes.lookup_here(name_id) {
            Some(earlier) => self.scopes[earlier].meaning = meaning,
            None => _ = self.scopes.declare(name_id, name.span, meaning, Usage::UNWATCHED),
        }
        declared
    }

    fn define(&mut self, id: FunctionId, signature: &Signature<'_>) {
        let name = signature.name.span;
        if let Some(earlier) = self.functions.known[id.0 as usize].definition.replace(name) {
            self.report(|checker| {
                Diagnostic::new(
                    Code::DefinedTwice,
                    name,
                    format!("the function {} is defined twice", checker.quote(name)),
                )
                .with_label("defined again here")
                .with_secondary(earlier, "defined here before")
            });
        } else if name.text(self.source) == "main"
            && (signature.result.kind != TypeKind::Int || !parameters(signature).is_empty())
        {
            self.wrong_main(name);
        }
    }

    fn declare_parameters(&mut self, signature: &Signature<'_>) {
        for parameter in parameters(signature) {
            let ty = self.variable_type(
                parameter.ty.kind,
                parameter.name.map_or(parameter.ty.span, |it| it.span),
                "parameter",
            );
            match parameter.name {
                Some(name) if self.damage.touches(name.span) => self.declare_unknown(name),
                Some(name) => self.declare_parameter(name, ty),
                None => {}
            }
        }
    }

    fn declare_parameter(&mut self, name: Name, ty: TypeKind) {
        let id = self.intern(name);
        if let Some(earlier) = self.rival(id) {
            self.report(|checker| {
                let message = format!("two parameters are named {}", checker.quote(name.span));
                Diagnostic::new(Code::RepeatedParameter, name.span, message)
                    .with_label("the second")
                    .with_secondary(checker.scopes[earlier].span, "the first")
            });
        }
        self.scopes.declare(id, name.span, Meaning::Variable(ty), Usage::UNWATCHED);
    }

    #[cold]
    fn disagrees(&mut self, signature: &Signature<'_>, id: FunctionId) {
        self.report(|checker| {
            let (name, known) = (signature.name.span, checker.functions.get(id));
            let expected = describe(known.result, checker.functions.parameters(id).iter().copied());
            let found = describe(signature.result.kind, parameter_types(signature));
            let message =
                format!("expected {} to be {expected}, as declared before, found {found}", checker.quote(name));
            Diagnostic::new(Code::ConflictingDeclarations, name, message)
                .with_label(format!("{found} here"))
                .with_secondary(known.name, format!("{expected} here"))
        });
    }

    #[cold]
    pub(crate) fn wrong_main(&mut self, name: Span) {
        self.report(|_| {
            Diagnostic::new(Code::WrongMain, name, "`main` must be a function that takes nothing and returns `int`")
                .with_label("expected `int main(void)`")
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
    fn missing_return(&mut self, Function { signature, body, .. }: &Function<'_>) {
        let has_lost_jump = self.undeclared.last_lost_jump.is_some_and(|offset| offset > body.span.start);
        if signature.name.text(self.source) == "main"
            || has_lost_jump
            || self.damage.overlaps(body.span.cover(Span::at(body.span.end + 1)))
        {
            return;
        }
        self.report(|checker| {
            let (name, result) = (checker.quote(signature.name.span), signature.result);
            let last = checker.source.floor_char_boundary(body.span.end as usize - 1);
            Diagnostic::new(
                Code::MissingReturn,
                Span::new(last as u32, body.span.end),
                format!("{name} can end without returning a value"),
            )
            .with_label("control can get here")
            .with_secondary(result.span, format!("it promises `{}`", result.kind.spelling()))
        });
    }
}
