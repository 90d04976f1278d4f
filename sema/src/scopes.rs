//! All open scopes as one stack of symbols. Each name points at its innermost symbol, and that at the one it hides.

use std::num::NonZeroU32;

use minic_diagnostics::Span;

use crate::library::Entry;
use crate::names::NameId;
use crate::rules::macros::MacroId;
use crate::types::Type;
use crate::warnings::flow::Usage;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SymbolId(NonZeroU32);

impl SymbolId {
    #[inline]
    fn at(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Variable {
        ty: Type,
        home: Home,
        /// Whether it is `const` and starts as a constant. gcc lets an initializer read such a one.
        is_folded: bool,
    },
    Function(Type),
    /// Of an `enum`.
    Constant(i32),
    /// From a `typedef`.
    Type(Type),
    /// Of a struct or an enum.
    Tag(Type),
    /// From a `#define`.
    Macro(MacroId),
    /// From a header, and not worked out yet.
    Library(Entry),
    /// Declared in text that has an error: every use is right.
    Unknown,
}

/// Where a variable lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    /// In its block, while that runs.
    Automatic,
    /// In its block, for the whole run.
    Static,
    /// It is global.
    Linked,
}

pub(crate) struct Symbol {
    pub name: NameId,
    pub span: Span,
    pub meaning: Meaning,
    pub usage: Usage,
    hides: Option<SymbolId>,
}

// A large program has one for each global and each function.
const _: () = assert!(size_of::<Symbol>() <= 40);

/// What [`Scopes::leave`] needs to restore the scope outside.
pub(crate) struct OuterScope(u32);

/// Shows that the symbols of a scope wait for it to be opened again.
pub(crate) struct Aside(());

#[derive(Default)]
pub(crate) struct Scopes {
    aside: Vec<Symbol>,
    symbols: Vec<Symbol>,
    /// By name.
    innermost: Vec<Option<SymbolId>>,
    /// How many symbols the scopes around the current one have.
    outer_symbols: u32,
    depth: u32,
}

impl Scopes {
    /// How many scopes are open besides the top level.
    pub fn depth(&self) -> u32 {
        self.depth
    }

    #[inline]
    pub fn enter(&mut self) -> OuterScope {
        self.depth += 1;
        OuterScope(std::mem::replace(&mut self.outer_symbols, self.symbols.len() as u32))
    }

    /// Makes room for so many more symbols, at once.
    pub fn reserve(&mut self, more: usize) {
        self.symbols.reserve(more);
        self.innermost.reserve(more);
    }

    /// Takes the last symbol out of the current scope.
    #[inline]
    pub fn pop(&mut self) -> Option<Symbol> {
        let is_own = self.symbols.len() > self.outer_symbols as usize;
        let symbol = self.symbols.pop_if(|_| is_own)?;
        self.innermost[symbol.name.index()] = symbol.hides;
        Some(symbol)
    }

    /// The current scope must have been emptied by [`Self::pop`].
    #[inline]
    pub fn leave(&mut self, OuterScope(outer_symbols): OuterScope) {
        self.depth -= 1;
        self.outer_symbols = outer_symbols;
    }

    /// Leaves the current scope, and keeps its symbols until the next call.
    #[inline]
    pub fn set_aside(&mut self, outer: OuterScope) -> Aside {
        self.aside.clear();
        while let Some(symbol) = self.pop() {
            self.aside.push(symbol);
        }
        self.leave(outer);
        Aside(())
    }

    /// Enters a scope that has the symbols that were set aside.
    #[inline]
    pub fn take_up(&mut self, _: Aside) -> OuterScope {
        let outer = self.enter();
        while let Some(symbol) = self.aside.pop() {
            self.declare(symbol.name, symbol.span, symbol.meaning, symbol.usage);
        }
        outer
    }

    #[inline]
    pub fn declare(&mut self, name: NameId, span: Span, meaning: Meaning, usage: Usage) -> SymbolId {
        let id = self.next_id();
        // Growing first and then replacing would read back a fresh store, and wait for every cache miss before it.
        let hides = match self.innermost.get_mut(name.index()) {
            Some(innermost) => innermost.replace(id),
            None => {
                self.innermost.resize(name.index(), None);
                self.innermost.push(Some(id));
                None
            }
        };
        self.symbols.push(Symbol { name, span, meaning, usage, hides });
        id
    }

    /// Greater than the number of every symbol that exists.
    #[inline]
    pub fn next_id(&self) -> SymbolId {
        SymbolId::at(self.symbols.len())
    }

    #[inline]
    pub fn lookup(&self, name: NameId) -> Option<SymbolId> {
        *self.innermost.get(name.index())?
    }

    #[inline]
    pub fn lookup_here(&self, name: NameId) -> Option<SymbolId> {
        self.lookup(name).filter(|id| id.index() >= self.outer_symbols as usize)
    }

    /// All symbols, the latest first.
    pub fn latest_first(&self) -> impl Iterator<Item = (SymbolId, &Symbol)> {
        self.symbols.iter().enumerate().rev().map(|(index, symbol)| (SymbolId::at(index), symbol))
    }
}

impl std::ops::Index<SymbolId> for Scopes {
    type Output = Symbol;

    #[inline]
    fn index(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.index()]
    }
}

impl std::ops::IndexMut<SymbolId> for Scopes {
    #[inline]
    fn index_mut(&mut self, id: SymbolId) -> &mut Symbol {
        &mut self.symbols[id.index()]
    }
}
