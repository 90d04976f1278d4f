//! Variables and `typedef`s.

use minic_ast::{Declaration, Declarator, Initializer, Name, Specifier, Variable};
use minic_diagnostics::Span;

use super::initializers::Initialization;
use super::specifiers::{Base, Storage};
use super::{Problem, Subject};
use crate::context::{Context, Dialect};
use crate::events::Event;
use crate::findings::Lost;
use crate::names::Key;
use crate::scopes::{Home, Meaning, Strength, Symbol, SymbolId};
use crate::types::{Kind, Length, Number, Type};

impl Context<'_, '_> {
    pub(super) fn declaration(&mut self, declaration: &Declaration<'_>) {
        if declaration.variables.is_empty() {
            return self.type_alone(declaration);
        }
        let base = self.base(declaration.specifiers);
        for &Variable { declarator, initializer } in declaration.variables {
            let Some(name) = declarator.name else { continue };
            let mut ty = self.declared_type(base.ty, &declarator);
            if !self.types.is_function(ty) && !base.is(Storage::Typedef) {
                self.variable(name, ty, base, &declarator, initializer);
                continue;
            }
            if self.scopes.depth() == 0 {
                ty = self.of_fixed_size(ty, &declarator, Subject::GlobalType);
            }
            self.declare_function_or_type(name, ty, base, Strength::Declaration);
            if let Some(initializer) = initializer {
                self.takes_no_value(
                    initializer,
                    if base.is(Storage::Typedef) { Subject::Type } else { Subject::Function },
                );
            }
        }
    }

    /// `struct point { … };`
    fn type_alone(&mut self, declaration: &Declaration<'_>) {
        let (words, first_new) = (declaration.specifiers, self.scopes.next_id());
        if let Some(Specifier::Struct(only)) = words.only()
            && let (Some(tag), []) = (only.tag, only.fields)
        {
            return self.declare_struct_ahead(only, tag);
        }
        let ty = self.base(words).ty;
        let declares = |word: Specifier<'_>| match word {
            Specifier::Struct(node) => {
                node.tag.is_some() && (!node.fields.is_empty() || self.scopes.next_id() > first_new)
            }
            Specifier::Enum(node) => !node.constants.is_empty() || words.only().is_some(),
            _ => false,
        };
        if !ty.is_error() && !words.iter().any(declares) {
            self.findings.note_lost(Lost::Variable, self.scopes.depth());
            self.error(Span::at(words.span().end), Problem::NothingDeclared);
        }
    }

    fn variable(
        &mut self,
        name: Name,
        ty: Type,
        base: Base,
        declarator: &Declarator<'_>,
        value: Option<Initializer<'_>>,
    ) {
        let is_top_level = self.scopes.depth() == 0;
        let home = match base.storage {
            _ if is_top_level || base.is(Storage::Extern) => Home::Global,
            Some(_) => Home::Static,
            None => Home::Automatic,
        };
        let ty = if self.types.is_scalar(ty) { ty } else { self.storable(name, ty, home, declarator, value.is_some()) };
        let symbol = if home == Home::Global {
            let strength = match value {
                Some(_) if is_top_level => Strength::Definition,
                _ if base.is(Storage::Extern) => Strength::Declaration,
                _ => Strength::Tentative,
            };
            if is_top_level && name.text(self.source) == "main" {
                self.error(name.span, Problem::WrongMain { is_function: false });
            }
            self.declare_linked(name, ty, base, strength)
        } else {
            let symbol = self.declare_once(name, Meaning::Variable { ty, home, has_constant_value: false });
            symbol.inspect(|&symbol| self.notify(Event::LocalVariable(symbol, ty, home, declarator)))
        };
        self.set_suffix(symbol, declarator);
        match value {
            Some(value) if home == Home::Global && !is_top_level => self.takes_no_value(value, Subject::ExternInBlock),
            Some(value) if self.types.varies(ty) && self.types.bytes(ty).is_none() => {
                self.takes_no_value(value, Subject::VariableArray);
            }
            Some(value) => self.initial_value(name, symbol, value),
            None => {}
        }
    }

    fn initial_value(&mut self, name: Name, symbol: Option<SymbolId>, initializer: Initializer<'_>) {
        let (declared, home) = match symbol.map(|symbol| self.scopes[symbol].meaning) {
            Some(Meaning::Variable { ty, home, .. }) => (ty, home),
            _ => (Type::ERROR, Home::Automatic),
        };
        let needs_constant = match home {
            Home::Static => Some(Subject::StaticVariable),
            Home::Global if self.is_c() => Some(Subject::GlobalVariable),
            _ => None,
        };
        let mut variable = Initialization { name: name.span, needs_constant, is_constant: true };
        let ty = self.initialize(declared, initializer, &mut variable);
        let Some(symbol) = symbol else { return };
        self.notify(Event::Initialized(symbol, initializer));
        if self.scopes[symbol].meaning == Meaning::Unknown {
            return;
        }
        let has_constant_value = ty.is_const() && variable.is_constant && self.types.is_scalar(ty);
        // An array may have got its length just now.
        let symbol = self.scopes.symbol_mut(symbol);
        symbol.meaning = Meaning::Variable { ty, home, has_constant_value };
        symbol.link.iter_mut().for_each(|link| link.ty = ty);
    }

    /// `ty`, if a variable can have it.
    fn storable(&mut self, name: Name, ty: Type, home: Home, declarator: &Declarator<'_>, has_value: bool) -> Type {
        let is_global = home == Home::Global;
        match self.types.kind(ty) {
            Kind::Void => self.error_type(name.span, Problem::VoidVariable),
            Kind::Array(_, Length::Unknown) if !is_global && !has_value => {
                self.error_type(name.span, Problem::NoLength)
            }
            Kind::Array(..) if is_global => self.of_fixed_size(ty, declarator, Subject::GlobalArray),
            Kind::Array(..) if home == Home::Static => self.of_fixed_size(ty, declarator, Subject::StaticArray),
            Kind::Struct if !self.types.is_complete(ty) && (!is_global || has_value) => self.incomplete(ty, name.span),
            _ => ty,
        }
    }

    #[cold]
    fn takes_no_value(&mut self, initializer: Initializer<'_>, subject: Subject) {
        self.error(initializer.span(), Problem::TakesNoValue(subject));
        self.initial_value(Name { span: initializer.span() }, None, initializer);
    }

    pub(super) fn declare_typedef(&mut self, name: Name, ty: Type) {
        let key = self.key(name);
        // minic has no keyword for C's `_Bool`, so a built-in header gets that type by this name.
        let ty = if self.includes.dialect == Dialect::Header && key.text() == "__bool" {
            Type::of(Number::Bool)
        } else {
            ty
        };
        self.types.add_title(ty, key.text());
        // C lets a `typedef` be repeated.
        if self.conflicting(key).is_none_or(|earlier| self.scopes[earlier].meaning != Meaning::Type(ty)) {
            self.declare_once(name, Meaning::Type(ty));
        }
    }

    /// Declares a name that must be new in its scope. `None` if the declaration has an error.
    pub(super) fn declare_once(&mut self, name: Name, meaning: Meaning) -> Option<SymbolId> {
        if self.damage.touches(name.span) {
            self.declare_unknown(name);
            return None;
        }
        let key = self.key(name);
        if !self.report_if_macro(name, key) {
            let Some(earlier) = self.conflicting(key) else {
                return Some(self.scopes.declare(Symbol::new(key, name.span, meaning)));
            };
            self.declared_twice(name, earlier);
        }
        // Either declaration may be the one to keep.
        self.scopes.declare(Symbol::new(key, name.span, Meaning::Unknown));
        None
    }

    /// The declaration in the current scope that a new one of `name` would clash with.
    pub(super) fn conflicting(&self, name: Key<'_>) -> Option<SymbolId> {
        self.scopes.lookup_here(name).filter(|&id| {
            !matches!(self.scopes[id].meaning, Meaning::Macro(_)) && !self.damage.covers(self.scopes[id].span.start)
        })
    }

    #[cold]
    pub(super) fn declared_twice(&mut self, name: Name, earlier: SymbolId) {
        self.error(name.span, Problem::DeclaredTwice(self.scopes[earlier].span));
        self.notify(Event::Mentioned(earlier));
    }

    pub(super) fn set_suffix(&mut self, symbol: Option<SymbolId>, declarator: &Declarator<'_>) {
        if let (Some(first), Some(last)) = (declarator.sizes.first(), declarator.sizes.last()) {
            self.set_suffix_or_signature(symbol, first.span.cover(last.span));
        }
    }

    /// Only the first declaration of a name sets it.
    pub(super) fn set_suffix_or_signature(&mut self, symbol: Option<SymbolId>, span: Span) {
        let field = symbol.map(|symbol| &mut self.scopes.symbol_mut(symbol).suffix_or_signature);
        if let Some(field) = field.filter(|field| field.is_empty()) {
            *field = span;
        }
    }
}
