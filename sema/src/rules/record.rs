//! What the rules write into the typed tree besides its nodes: variables, functions, names and labels.

use minic_ast::Name;
use minic_diagnostics::Span;
use minic_typed::types::Type;
use minic_typed::{Declaration, DeclarationId, Declarations, Label, Linkage, NameUse, Storage};

use crate::context::Context;
use crate::scopes::{Home, Link, Meaning, Strength, SymbolId};

/// The tables of the typed tree.
#[derive(Default)]
pub(crate) struct Tables {
    pub declarations: Declarations,
    /// They are kept only with the whole program.
    pub names: Option<Vec<NameUse>>,
    pub labels: u32,
    /// A trial is taken back, so it must not change an earlier declaration.
    pub is_trial: bool,
}

impl Context<'_, '_> {
    pub(super) fn new_label(&mut self) -> Label {
        self.tables.labels += 1;
        Label(self.tables.labels)
    }

    /// A variable with no linkage.
    pub(super) fn new_variable(&mut self, name: Option<Name>, span: Span, ty: Type, storage: Storage) -> DeclarationId {
        let name = name.map(|name| name.word);
        let id = self.tables.declarations.add(Declaration {
            name,
            span,
            ty,
            storage,
            linkage: Linkage::None,
            is_defined: true,
            is_builtin: false,
        });
        if storage == Storage::Automatic {
            self.out.code.startup.locals.push(id);
        }
        id
    }

    /// The function or the global variable `name`, with what `link` says of it.
    pub(super) fn linked(&mut self, name: Name, link: Link, is_builtin: bool) -> DeclarationId {
        let (Link { span, ty, .. }, is_defined) = (link, link.strength > Strength::Declaration);
        let Some(id) = self.tables.declarations.linked(name.word) else {
            let (name, linkage) = (Some(name.word), if link.is_static { Linkage::Internal } else { Linkage::External });
            return self.tables.declarations.add(Declaration {
                name,
                span,
                ty,
                storage: Storage::Static,
                linkage,
                is_defined,
                is_builtin,
            });
        };
        if !self.tables.is_trial {
            let known = &mut self.tables.declarations[id];
            known.ty = self.types.composite(ty, known.ty);
            if is_defined {
                (known.span, known.is_defined, known.is_builtin) = (span, true, false);
            }
        }
        id
    }

    /// The variable or the function that `symbol` is. One from a built-in header is entered when it is first used.
    pub(super) fn declaration_for(&mut self, symbol: SymbolId) -> DeclarationId {
        let symbol = &self.scopes[symbol];
        let (Meaning::Function(ty) | Meaning::Variable { ty, home: Home::Global, .. }) = symbol.meaning else {
            return symbol.variable;
        };
        let (name, is_builtin) = (Name { span: symbol.span, word: symbol.name.word }, symbol.is_builtin);
        let link = Link { span: name.span, ty, strength: Strength::Declaration, is_static: false };
        self.tables.declarations.linked(name.word).unwrap_or_else(|| self.linked(name, link, is_builtin))
    }

    /// Notes that `name` is declared here.
    pub(super) fn note_declared(&mut self, name: Name, ty: Type, linked: Option<DeclarationId>) {
        if let Some(names) = &mut self.tables.names {
            names.push(NameUse { span: name.span, word: name.word, declared: None, ty, linked });
        }
    }

    /// Notes that `name` refers to the one at `declared`.
    pub(super) fn note_use(&mut self, name: Name, declared: Span, ty: Type) {
        if let Some(names) = &mut self.tables.names {
            names.push(NameUse { span: name.span, word: name.word, declared: Some(declared), ty, linked: None });
        }
    }

    pub(super) fn note_symbol(&mut self, name: Name, symbol: SymbolId) {
        if self.tables.names.is_some() {
            let ty = if let Meaning::Type(ty) | Meaning::Tag(ty) = self.scopes[symbol].meaning {
                ty
            } else {
                self.value_of(symbol).ty
            };
            self.note_use(name, self.scopes[symbol].span, ty);
        }
    }
}
