//! Functions and global variables: one thing each, however often and wherever they are declared.

use minic_ast::Name;
use minic_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;
use crate::names::NameId;
use crate::rules::specifiers::{Base, Storage};
use crate::scopes::{Home, Meaning, SymbolId};
use crate::types::{Kind, Length, Type};
use crate::warnings::flow::Usage;

/// How much a declaration says.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Strength {
    /// A prototype, or `extern int x;`.
    Reference,
    /// `int x;`
    Tentative,
    /// It has a body or a first value.
    Definition,
}

#[derive(Clone, Copy)]
struct Entity {
    name: NameId,
    /// Its name in its strongest declaration.
    span: Span,
    ty: Type,
    strength: Strength,
    is_static: bool,
}

#[derive(Default)]
pub(crate) struct Entities {
    all: Vec<Entity>,
    /// By name, one more than a position in `all`.
    positions: Vec<u32>,
}

impl Entities {
    #[inline]
    fn get_mut(&mut self, name: NameId) -> Option<&mut Entity> {
        let position = self.positions.get(name.index())?.checked_sub(1)?;
        Some(&mut self.all[position as usize])
    }

    #[inline]
    fn add(&mut self, entity: Entity) {
        self.all.push(entity);
        self.positions.resize(self.positions.len().max(entity.name.index() + 1), 0);
        self.positions[entity.name.index()] = self.all.len() as u32;
    }

    /// Adds what a header declares, unless the text has declared it first.
    pub fn add_reference(&mut self, name: NameId, ty: Type, span: Span) {
        if self.get_mut(name).is_none() {
            self.add(Entity { name, span, ty, strength: Strength::Reference, is_static: false });
        }
    }

    /// Notes the length that an array got from its initializer.
    pub fn complete(&mut self, name: NameId, ty: Type) {
        self.get_mut(name).into_iter().for_each(|entity| entity.ty = ty);
    }
}

impl Checker<'_> {
    /// Declares a function, a global variable or an `extern` one. `None` if the declaration has an error.
    pub(crate) fn declare_linked(&mut self, name: Name, ty: Type, base: Base, strength: Strength) -> Option<SymbolId> {
        if self.damage.touches(name.span) {
            self.declare_unknown(name);
            return None;
        }
        let (id, is_function) = (self.intern(name), self.types.signature(ty).is_some());
        self.note_linked(name, id, ty, strength);
        if self.is_taken_by_macro(name, id) {
            self.scopes.declare(id, name.span, Meaning::Unknown, Usage::UNWATCHED);
            return None;
        }
        let is_alike = |meaning| match meaning {
            Meaning::Variable { home: Home::Linked, .. } => !is_function,
            Meaning::Function(_) => is_function,
            Meaning::Unknown | Meaning::Macro(_) => true,
            _ => false,
        };
        let is_visible = self.scopes.lookup(id).is_some_and(|it| is_alike(self.scopes[it].meaning));
        let new = Entity { name: id, span: name.span, ty, strength, is_static: base.is(Storage::Static) };
        let merged = match self.rival(id) {
            Some(rival) if !is_visible => {
                self.declared_twice(name, self.scopes[rival].span);
                self.scopes[rival].usage.is_used = true;
                None
            }
            // `extern`, or nothing before a function, means "as declared before".
            _ => self.merge(new, is_visible && !new.is_static && (is_function || base.is(Storage::Extern))),
        };
        let meaning = match merged {
            Some(ty) if is_function => Meaning::Function(ty),
            Some(ty) => Meaning::Variable { ty, home: Home::Linked, is_folded: false },
            None => Meaning::Unknown,
        };
        let symbol = self.scopes.lookup_here(id).unwrap_or_else(|| {
            self.scopes.declare(id, name.span, meaning, Usage { is_used: self.scopes.depth() > 0, ..Usage::UNWATCHED })
        });
        self.scopes[symbol].meaning = meaning;
        merged.map(|_| symbol)
    }

    /// Adds `new` to what is known of its name, and returns the type that results.
    #[inline]
    fn merge(&mut self, new: Entity, inherits: bool) -> Option<Type> {
        let Some(&mut old) = self.entities.get_mut(new.name) else {
            self.entities.add(new);
            return Some(new.ty);
        };
        let is_function = self.types.signature(new.ty).is_some();
        if is_function != self.types.signature(old.ty).is_some() && !old.ty.is_error() && !new.ty.is_error() {
            self.also_a_function(new.span, old.span);
        } else if !is_function
            && old.strength.min(new.strength) >= if self.is_c { Strength::Definition } else { Strength::Tentative }
        {
            self.declared_twice(Name { span: new.span }, old.span);
        } else if !self.types.agree(old.ty, new.ty)
            || self.lacks_parameters(old, new)
            || self.lacks_parameters(new, old)
        {
            self.disagrees(new, old);
        } else if old.is_static != new.is_static && !inherits {
            self.static_once(new, old);
        } else {
            if old.strength.min(new.strength) == Strength::Definition {
                self.defined_twice(new.span, old.span);
            }
            let (ty, stronger) =
                (self.types.fuller(old.ty, new.ty), if new.strength > old.strength { new } else { old });
            *self.entities.get_mut(new.name)? = Entity { ty, is_static: old.is_static, ..stronger };
            return Some(ty);
        }
        None
    }

    /// Whether `entity` is defined with `()`, and `other` says that it has parameters.
    fn lacks_parameters(&self, entity: Entity, other: Entity) -> bool {
        let count = |entity: Entity| self.types.signature(entity.ty).map(|it| self.types.parameters(it).len());
        entity.strength == Strength::Definition && count(entity) == Some(0) && count(other) > Some(0)
    }

    /// Reports what the end of the file leaves undefined.
    pub(crate) fn finish_entities(&mut self) {
        // Either kind of error may have cost a function its body.
        let has_all_bodies =
            self.damage.is_empty() && self.diagnostics.iter().all(|it| it.code != Code::ConflictingDeclarations);
        for entity in std::mem::take(&mut self.entities.all) {
            match (self.types.kind(entity.ty), entity.strength) {
                (Kind::Struct(_), Strength::Tentative) if !self.types.is_complete(entity.ty) => {
                    self.incomplete(entity.ty, entity.span);
                }
                (Kind::Array(_, Length::Unknown), Strength::Tentative) if entity.is_static => {
                    self.lacks_length(Name { span: entity.span });
                }
                (Kind::Function(_), Strength::Reference) if entity.is_static && has_all_bodies => {
                    self.never_defined(entity)
                }
                _ => {}
            }
        }
    }

    #[cold]
    fn never_defined(&mut self, function: Entity) {
        let is_used = |symbol: SymbolId| self.scopes[symbol].usage.is_used;
        if self.scopes.lookup(function.name).is_some_and(is_used) {
            self.report(|checker| {
                let message =
                    format!("the `static` function {} is used, but never defined", checker.quote(function.span));
                Diagnostic::new(Code::NeverDefined, function.span, message).with_label("its body must be in this file")
            });
        }
    }

    /// A function's name is the same in every scope, so no global variable can share it.
    #[cold]
    fn also_a_function(&mut self, name: Span, earlier: Span) {
        self.report(|checker| {
            let message = format!("{} is declared both as a function and as a global variable", checker.quote(name));
            Diagnostic::new(Code::ConflictingDeclarations, name, message)
                .with_label("declared as one here")
                .with_secondary(earlier, "and as the other here")
        });
    }

    #[cold]
    fn disagrees(&mut self, new: Entity, old: Entity) {
        self.report(|checker| {
            let (expected, found) = (checker.types.quote(old.ty), checker.types.quote(new.ty));
            let message =
                format!("expected {} to be {expected}, as declared before, found {found}", checker.quote(new.span));
            Diagnostic::new(Code::ConflictingDeclarations, new.span, message)
                .with_label(format!("{found} here"))
                .with_secondary(old.span, format!("{expected} here"))
        });
    }

    #[cold]
    fn static_once(&mut self, new: Entity, old: Entity) {
        self.report(|checker| {
            let label = |entity: Entity| if entity.is_static { "`static` here" } else { "not `static` here" };
            let message = format!("{} is `static` in one declaration, and not in another", checker.quote(new.span));
            Diagnostic::new(Code::ConflictingDeclarations, new.span, message)
                .with_label(label(new))
                .with_secondary(old.span, label(old))
        });
    }

    #[cold]
    fn defined_twice(&mut self, name: Span, earlier: Span) {
        self.report(|checker| {
            Diagnostic::new(Code::DefinedTwice, name, format!("the function {} is defined twice", checker.quote(name)))
                .with_label("defined again here")
                .with_secondary(earlier, "defined here before")
        });
    }
}
