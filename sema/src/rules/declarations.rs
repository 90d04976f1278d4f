//! Variables and `typedef`s.

use minic_ast::{Declarator, GeneralDeclaration, GeneralVariable, Initializer, Name, Specifier};
use minic_diagnostics::{Code, Diagnostic, Edit, Span};

use crate::Checker;
use crate::advice::suggestions::guess;
use crate::names::NameId;
use crate::rules::initializers::Initialization;
use crate::rules::linkage::Strength;
use crate::rules::specifiers::{Base, Storage};
use crate::scopes::{Home, Meaning, SymbolId};
use crate::types::{Kind, Length, Type};
use crate::warnings::flow::Usage;

/// How many of a function's declarations a missing variable may be added to.
const MAX_LISTS: usize = 4;

impl Checker<'_> {
    #[inline]
    pub(crate) fn intern(&mut self, name: Name) -> NameId {
        self.names.intern(self.source, name.span)
    }

    pub(crate) fn declaration(&mut self, declaration: &GeneralDeclaration<'_>) {
        if declaration.variables.iter().len() == 0 {
            return self.type_alone(declaration);
        }
        let (base, reported) = (self.base(declaration.specifiers), self.diagnostics.len());
        for GeneralVariable { declarator, initializer, .. } in declaration.variables.iter() {
            let Some(name) = declarator.name else { continue };
            let ty = self.declared_type(base.ty, &declarator);
            let is_function = self.types.signature(ty).is_some();
            if !is_function && !base.is(Storage::Typedef) {
                self.variable(name, ty, base, &declarator, initializer);
                continue;
            }
            let ty = if self.scopes.depth() == 0 { self.of_fixed_size(ty, &declarator, "a global type") } else { ty };
            self.declare_function_or_type(name, ty, base, Strength::Reference);
            if let Some(initializer) = initializer {
                self.takes_no_value(initializer, if base.is(Storage::Typedef) { "a type" } else { "a function" });
            }
        }
        if self.diagnostics.len() > reported {
            self.suggest_no_second_declaration(declaration, reported);
        }
        let places = &mut self.undeclared.places;
        if self.scopes.depth() == 1
            && places.body.is_some()
            && places.lists.len() < MAX_LISTS
            && base.storage.is_none()
            && declaration.span.text(self.source).ends_with(';')
        {
            places.lists.push((base.ty, declaration.span.end - 1));
        }
    }

    /// Gives a suggestion to the first of the declaration's errors, if that is about a variable declared twice.
    #[cold]
    fn suggest_no_second_declaration(&mut self, declaration: &GeneralDeclaration<'_>, first: usize) {
        let variables: Vec<_> = declaration.variables.iter().collect();
        let Some(error) = self.diagnostics[first..].iter_mut().find(|it| it.code == Code::DeclaredTwice) else {
            return;
        };
        let is_it = |it: &GeneralVariable<'_>| it.declarator.name.is_some_and(|name| name.span == error.primary.span);
        let Some(position) = variables.iter().position(is_it) else { return };
        let (twin, span) = (variables[position], variables[position].span());
        error.fix = match (twin.initializer, position.checked_sub(1), variables.get(position + 1)) {
            (Some(Initializer::Expr(_)), None, None) if twin.declarator.sizes.is_empty() && self.scopes.depth() > 0 => {
                guess(
                    "to assign to it, leave out the type",
                    vec![Edit::new(Span::new(declaration.span.start, error.primary.span.start), "")],
                )
            }
            (Some(_), ..) => None,
            (None, Some(before), _) => {
                guess("remove the second", vec![Edit::new(Span::new(variables[before].span().end, span.end), "")])
            }
            (None, None, Some(next)) => {
                guess("remove the second", vec![Edit::new(Span::new(span.start, next.span().start), "")])
            }
            (None, None, None) => guess("remove the second", vec![Edit::new(declaration.span, "")]),
        };
        if error.fix.is_some() {
            error.help = Some("if it is meant to be another variable, rename it".to_owned());
        }
    }

    /// `struct point { … };`
    fn type_alone(&mut self, declaration: &GeneralDeclaration<'_>) {
        if let Some(Specifier::Struct(only)) = declaration.specifiers.only()
            && let (Some(tag), []) = (only.tag, only.fields)
        {
            return self.declare_struct_ahead(tag);
        }
        let declared_before = self.scopes.next_id();
        let ty = self.base(declaration.specifiers).ty;
        let defines = |word: Specifier<'_>| match word {
            Specifier::Struct(it) => {
                it.tag.is_some() && (!it.fields.is_empty() || self.scopes.next_id() > declared_before)
            }
            Specifier::Enum(it) => !it.constants.is_empty() || declaration.specifiers.iter().count() == 1,
            _ => false,
        };
        if !ty.is_error() && !declaration.specifiers.iter().any(defines) {
            self.undeclared.allow_one(false, self.scopes.depth());
            let place = Span::at(declaration.specifiers.span().end);
            self.report(|_| {
                Diagnostic::new(Code::NothingDeclared, place, "expected a name to declare, found `;`")
                    .with_label("expected a name")
            });
        }
    }

    fn variable(
        &mut self,
        name: Name,
        ty: Type,
        base: Base,
        declarator: &Declarator<'_>,
        initializer: Option<Initializer<'_>>,
    ) {
        let home = match base.storage {
            _ if self.scopes.depth() == 0 => Home::Linked,
            Some((Storage::Extern, _)) => Home::Linked,
            Some(_) => Home::Static,
            None => Home::Automatic,
        };
        let ty = if self.types.is_scalar(ty) {
            ty
        } else {
            self.storable(name, ty, home, declarator, initializer.is_some())
        };
        let symbol = if home == Home::Linked {
            let strength = match initializer {
                Some(_) if self.scopes.depth() == 0 => Strength::Definition,
                _ if base.is(Storage::Extern) => Strength::Reference,
                _ => Strength::Tentative,
            };
            if self.scopes.depth() == 0 && name.text(self.source) == "main" {
                self.wrong_main(name.span, None);
            }
            self.declare_linked(name, ty, base, strength)
        } else {
            // What the parts of an array or a struct hold is not followed.
            let may_have_value = home == Home::Static || !self.types.is_scalar(ty);
            let usage =
                if ty.is_error() { Usage::UNWATCHED } else { Usage { may_have_value, ..self.flow.new_local() } };
            self.declare_once(name, Meaning::Variable { ty, home, is_folded: false }, usage)
        };
        match initializer {
            Some(initializer) if home == Home::Linked && self.scopes.depth() > 0 => {
                self.takes_no_value(initializer, "an `extern` variable in a block");
            }
            Some(initializer) if self.types.varies(ty) && self.types.bytes(ty).is_none() => {
                self.takes_no_value(initializer, "an array whose length is not constant");
            }
            Some(initializer) => self.first_value(name, symbol, initializer),
            None => {}
        }
    }

    #[inline]
    fn first_value(&mut self, name: Name, symbol: Option<SymbolId>, initializer: Initializer<'_>) {
        let (declared, home) = match symbol.map(|symbol| self.scopes[symbol].meaning) {
            Some(Meaning::Variable { ty, home, .. }) => (ty, home),
            _ => (Type::ERROR, Home::Automatic),
        };
        let needs_constant = match home {
            Home::Static => Some("a `static` variable"),
            Home::Linked if self.is_c => Some("a global variable"),
            _ => None,
        };
        let mut variable = Initialization { name: name.span, needs_constant, is_constant: true };
        let ty = self.initialize(declared, initializer, &mut variable);
        let Some(symbol) = symbol.map(|symbol| &mut self.scopes[symbol]) else { return };
        symbol.usage.may_have_value = true;
        let is_folded = ty.is_const() && variable.is_constant && self.types.is_scalar(ty);
        symbol.meaning = Meaning::Variable { ty, home, is_folded };
        if home == Home::Linked && ty != declared {
            self.entities.complete(symbol.name, ty);
        }
    }

    /// `ty`, if a variable can have it.
    fn storable(&mut self, name: Name, ty: Type, home: Home, declarator: &Declarator<'_>, has_value: bool) -> Type {
        match self.types.kind(ty) {
            Kind::Void => self.not_void(ty, name.span, "variable"),
            Kind::Array(_, Length::Unknown) if home != Home::Linked && !has_value => self.lacks_length(name),
            Kind::Array(..) if home == Home::Linked => self.of_fixed_size(ty, declarator, "a global array"),
            Kind::Array(..) if home == Home::Static => self.of_fixed_size(ty, declarator, "a `static` array"),
            Kind::Struct(_) if !self.types.is_complete(ty) && (home != Home::Linked || has_value) => {
                self.incomplete(ty, name.span)
            }
            _ => ty,
        }
    }

    pub(crate) fn declare_typedef(&mut self, name: Name, ty: Type) {
        let id = self.intern(name);
        if let Some(record) = self.types.record(ty) {
            self.types[record].title.get_or_insert_with(|| name.text(self.source).to_owned());
        }
        self.lookup(id);
        // C lets a `typedef` be repeated.
        if self.rival(id).is_none_or(|earlier| self.scopes[earlier].meaning != Meaning::Type(ty)) {
            self.declare_once(name, Meaning::Type(ty), Usage::UNWATCHED);
        }
    }

    /// Declares a name that its scope may not have yet. `None` if the declaration has an error.
    #[inline]
    pub(crate) fn declare_once(&mut self, name: Name, meaning: Meaning, usage: Usage) -> Option<SymbolId> {
        if self.damage.touches(name.span) {
            self.declare_unknown(name);
            return None;
        }
        let id = self.intern(name);
        if self.is_taken_by_macro(name, id) {
            self.scopes.declare(id, name.span, Meaning::Unknown, Usage::UNWATCHED);
            return None;
        }
        let Some(earlier) = self.rival(id) else { return Some(self.scopes.declare(id, name.span, meaning, usage)) };
        self.declared_twice(name, self.scopes[earlier].span);
        self.scopes[earlier].usage.is_used = true;
        // Either declaration may be the one to keep.
        self.scopes.declare(id, name.span, Meaning::Unknown, Usage::UNWATCHED);
        None
    }

    /// A trusted declaration of `name` in the current scope.
    #[inline]
    pub(crate) fn rival(&self, name: NameId) -> Option<SymbolId> {
        self.scopes.lookup_here(name).filter(|&id| {
            !matches!(self.scopes[id].meaning, Meaning::Macro(_)) && !self.damage.covers(self.scopes[id].span.start)
        })
    }

    /// `ty`, unless it is `void`.
    #[inline]
    pub(crate) fn not_void(&mut self, ty: Type, span: Span, what: &str) -> Type {
        if !ty.is_void() {
            return ty;
        }
        self.report(|checker| {
            let subject = match span.text(checker.source) {
                text if text.ends_with("void") && (text.len() == 4 || text.contains(' ')) => format!("a {what}"),
                _ => format!("the {what} {}", checker.quote(span)),
            };
            Diagnostic::new(Code::VoidVariable, span, format!("{subject} cannot be `void`"))
                .with_label("expected a type that has values")
                .with_help("`void` is a function's result, stands alone in its parentheses, or comes before `*`")
        });
        Type::ERROR
    }

    #[cold]
    pub(crate) fn lacks_length(&mut self, name: Name) -> Type {
        let message = format!("the array {} has no length", self.quote(name.span));
        self.wrong_size(name.span, message, "write the number of its elements between `[` and `]`")
    }

    #[cold]
    fn takes_no_value(&mut self, initializer: Initializer<'_>, what: &str) {
        let span = initializer.span();
        self.report(|_| {
            Diagnostic::new(
                Code::InvalidInitializer,
                span,
                format!("{what} cannot be given a value where it is declared"),
            )
            .with_label("not allowed here")
        });
        self.initialize(
            Type::ERROR,
            initializer,
            &mut Initialization { name: span, needs_constant: None, is_constant: true },
        );
    }

    #[cold]
    pub(crate) fn declared_twice(&mut self, name: Name, earlier: Span) {
        self.report(|checker| {
            let message = format!("{} is declared twice in this scope", checker.quote(name.span));
            Diagnostic::new(Code::DeclaredTwice, name.span, message)
                .with_label("declared again here")
                .with_secondary(earlier, "first declared here")
                .with_help("rename one of them; to assign to a variable, leave out the type")
        });
    }
}
