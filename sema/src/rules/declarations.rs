//! Variables and `typedef`s.

use minic_ast::{Compound, Declaration, Declarator, Initializer, Keyword, Name, Specifier, Variable};
use minic_diagnostics::Span;
use minic_typed::types::{Kind, Length, Type};
use minic_typed::{self as typed, Initial, NodeKind, Stmt, StmtKind};

use super::initializers::Initialization;
use super::specifiers::{Base, Storage};
use super::{Problem, Subject};
use crate::context::Context;
use crate::findings::Lost;
use crate::scopes::{Home, Key, Meaning, Strength, Symbol, SymbolId};
use crate::value::{Known, Value};

impl<'t> Context<'_, 't> {
    pub(super) fn declaration(&mut self, declaration: &Declaration<'_>) {
        let sizes = self.out.sizes.len();
        if declaration.variables.is_empty() {
            return self.type_alone(declaration);
        }
        let base = self.base(declaration.specifiers);
        for (position, &Variable { declarator, initializer }) in declaration.variables.iter().enumerate() {
            let Some(name) = declarator.name() else { continue };
            let mut ty = self.declared_type(base.ty, &declarator);
            self.out.add_sizes(sizes);
            if let Some(word) =
                base.inline.filter(|_| !ty.is_error() && (!self.types.is_function(ty) || base.is(Storage::Typedef)))
            {
                self.error(word, Problem::Misplaced(Subject::NoFunction));
            }
            if !self.types.is_function(ty) && !base.is(Storage::Typedef) {
                self.variable(name, ty, base, &declarator, initializer);
                continue;
            }
            if self.scopes.depth() == 0 {
                ty = self.of_fixed_size(ty, &declarator, Subject::GlobalType);
            }
            let symbol = self.declare_function_or_type(name, ty, base, Strength::Declaration);
            if let Some(declarator) = declarator.span().filter(|_| position == 0) {
                self.set_suffix_or_signature(symbol, declaration.specifiers.span().cover(declarator));
            }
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
            match words.0 {
                [
                    _,
                    ..,
                    Specifier::Keyword(span, Keyword::Auto | Keyword::Register | Keyword::Inline | Keyword::Restrict),
                ] => self.error(*span, Problem::KeywordAsName),
                _ => self.error(Span::at(words.span().end), Problem::NothingDeclared),
            }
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
            Some((Storage::Static, _)) => Home::Static,
            Some((Storage::Register, _)) => Home::Register,
            _ => Home::Automatic,
        };
        if let Some((Storage::Auto | Storage::Register, word)) = base.storage.filter(|_| is_top_level) {
            self.error(word, Problem::Misplaced(Subject::GlobalVariable));
        }
        self.note_if_variable_array(name, ty);
        let ty = if self.types.is_scalar(ty) { ty } else { self.storable(name, ty, home, declarator, value.is_some()) };
        let storage = if matches!(home, Home::Global | Home::Static) {
            typed::Storage::Static
        } else {
            typed::Storage::Automatic
        };
        let symbol = if home == Home::Global {
            let strength = match value {
                Some(_) if is_top_level => Strength::Definition,
                _ if base.is(Storage::Extern) => Strength::Declaration,
                _ => Strength::Tentative,
            };
            if is_top_level && self.text(name) == "main" {
                self.error(name.span, Problem::WrongMain { is_function: false });
            }
            self.declare_linked(name, ty, base, strength)
        } else {
            let symbol = self.declare_once(name, Meaning::Variable { ty, home, has_constant_value: false });
            symbol.inspect(|&symbol| {
                self.scopes.symbol_mut(symbol).variable = self.new_variable(Some(name), name.span, ty, storage);
            })
        };
        self.set_suffix(symbol, declarator);
        let mut values = &[][..];
        match value {
            Some(value) if home == Home::Global && !is_top_level => self.takes_no_value(value, Subject::ExternInBlock),
            Some(value) if self.types.varies(ty) && self.types.bytes(ty).is_none() => {
                self.takes_no_value(value, Subject::VariableArray);
            }
            Some(value) => values = self.initial_value(name, symbol, value),
            None => {}
        }
        if let Some(symbol) = symbol.filter(|_| !values.is_empty() || !base.is(Storage::Extern)) {
            let span = value.into_iter().fold(name.span, |span, value| span.cover(value.span()));
            let kind = StmtKind::Define(self.declaration_for(symbol), values);
            match storage {
                typed::Storage::Automatic => self.out.add(kind, span),
                typed::Storage::Static => self.out.code.startup.statements.push(Stmt { kind, span }),
            }
        }
    }

    /// With no `symbol`, the declaration has an error, and the values are set aside.
    fn initial_value(
        &mut self,
        name: Name,
        symbol: Option<SymbolId>,
        initializer: Initializer<'_>,
    ) -> &'t [Initial<'t>] {
        let (declared, home) = match symbol.map(|symbol| self.scopes[symbol].meaning) {
            Some(Meaning::Variable { ty, home, .. }) => (ty, home),
            _ => (Type::ERROR, Home::Automatic),
        };
        let needs_constant = match home {
            Home::Static => Some(Subject::StaticVariable),
            Home::Global if self.is_c() => Some(Subject::GlobalVariable),
            _ => None,
        };
        let mut variable = Initialization::new(name.span, needs_constant);
        let ty = self.initialize(declared, initializer, &mut variable);
        let Some(symbol) = symbol else {
            self.out.code.constants.extend(variable.values.iter().map(|initial| initial.value));
            return &[];
        };
        if self.scopes[symbol].meaning != Meaning::Unknown {
            let has_constant_value = ty.is_const() && variable.is_constant && self.types.is_scalar(ty);
            self.scopes.symbol_mut(symbol).meaning = Meaning::Variable { ty, home, has_constant_value };
        }
        // An array may have got its length just now.
        if ty != declared {
            self.scopes.symbol_mut(symbol).link.iter_mut().for_each(|link| link.ty = ty);
            let id = self.declaration_for(symbol);
            self.tables.declarations[id].ty = ty;
            self.note_declared(name, ty, (home == Home::Global).then_some(id));
        }
        self.out.arena.alloc_slice(&variable.values)
    }

    /// A compound literal is a variable with no name. Outside a function, it lives for the whole run.
    pub(super) fn compound(&mut self, node: &Compound<'_>) -> Value {
        let (mut ty, is_global) = (self.nameless_type(&node.ty), self.scopes.depth() == 0);
        if self.types.is_array(ty) && self.types.varies(ty) {
            ty = self.error_type(node.ty.span(), Problem::VariableLength(Subject::Compound));
        } else if !self.types.is_array(ty) && !self.types.is_complete(ty) {
            ty = self.incomplete(ty, node.ty.span());
        }
        let needs_constant = (is_global && self.is_c()).then_some(Subject::GlobalVariable);
        let mut variable = Initialization::new(node.span, needs_constant);
        let ty = self.initialize(ty, Initializer::List(node.list), &mut variable);
        let id = self.new_variable(
            None,
            node.span,
            ty,
            if is_global { typed::Storage::Static } else { typed::Storage::Automatic },
        );
        let place = Value::place(ty, if is_global { Known::StaticAddress } else { Known::Unknown });
        self.node(NodeKind::Compound(id, self.out.arena.alloc_slice(&variable.values)), place, node.span)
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
        self.initial_value(Name { span: initializer.span(), ..Name::missing(0) }, None, initializer);
    }

    pub(super) fn declare_typedef(&mut self, name: Name, ty: Type) {
        let key = self.key(name);
        self.types.add_title(ty, self.text(name));
        self.note_if_variable_array(name, ty);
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
        let Some(earlier) = self.conflicting(key) else {
            return Some(self.scopes.declare(Symbol::new(key, name.span, meaning)));
        };
        self.declared_twice(name, earlier);
        // Either declaration may be the one to keep.
        self.scopes.declare(Symbol::new(key, name.span, Meaning::Unknown));
        None
    }

    /// The declaration in the current scope that a new one of `name` would clash with.
    pub(super) fn conflicting(&self, name: Key) -> Option<SymbolId> {
        self.scopes.lookup_here(name).filter(|&id| !self.damage.covers(self.scopes[id].span.start))
    }

    #[cold]
    pub(super) fn declared_twice(&mut self, name: Name, earlier: SymbolId) {
        self.error_at(name, Problem::DeclaredTwice(self.scopes[earlier].span));
        self.note_unknown_use(earlier, name.span);
    }

    pub(super) fn set_suffix(&mut self, symbol: Option<SymbolId>, declarator: &Declarator<'_>) {
        if let (Some(first), Some(last)) = (declarator.sizes().first(), declarator.sizes().last()) {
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
