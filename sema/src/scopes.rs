//! The symbol table: all open scopes as one stack of symbols, with a hash table whose chains run through that stack.
//!
//! A top-level item never changes an earlier item's symbol. If it declares a name again, it pushes a new symbol.

use minic_diagnostics::Span;

use crate::names::Key;
use crate::rules::Macro;
use crate::types::Type;

/// A position in the stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SymbolId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MacroId(u32);

#[derive(Clone, Copy)]
pub(crate) struct Symbol<'s> {
    pub name: Key<'s>,
    /// Its name in its first declaration in this scope. For a built-in symbol, the header's name in the `#include`.
    pub span: Span,
    /// A function's signature, or the `[ ]` after an array's name. It is empty for all else.
    pub suffix_or_signature: Span,
    pub meaning: Meaning,
    pub link: Option<Link>,
    pub is_builtin: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Variable {
        ty: Type,
        home: Home,
        /// Whether it is `const` and starts as a constant. gcc lets an initializer read such a variable.
        has_constant_value: bool,
    },
    Function(Type),
    /// A constant of an `enum`.
    Constant(i32),
    /// A name from a `typedef`.
    Type(Type),
    /// The tag of a struct or an enum.
    Tag(Type),
    Macro(MacroId),
    /// Its declaration has an error, so every use of it is accepted.
    Unknown,
}

/// Where a variable lives. C calls this its storage duration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    /// In its block, while that runs.
    Automatic,
    /// In its block, for the whole run.
    Static,
    Global,
}

/// A function or a global variable may be declared many times. This is what those declarations have said so far.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    /// Its name in its strongest declaration.
    pub span: Span,
    pub ty: Type,
    pub strength: Strength,
    pub is_static: bool,
}

/// How much a declaration says.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Strength {
    /// A prototype, or `extern int x;`.
    Declaration,
    /// `int x;`
    Tentative,
    /// It has a body or an initializer.
    Definition,
}

impl<'s> Symbol<'s> {
    pub fn new(name: Key<'s>, span: Span, meaning: Meaning) -> Self {
        Self { name, span, suffix_or_signature: Span::default(), meaning, link: None, is_builtin: false }
    }
}

/// What [`Scopes::leave`] needs to restore the scope outside.
pub(crate) struct OuterScope(SymbolId);

#[derive(Default)]
pub(crate) struct Scopes<'s> {
    symbols: Vec<Symbol<'s>>,
    /// For each symbol, its hash and the position of the next one in its chain, which is older. A search stays in this
    /// small table until the hash fits.
    links: Vec<(u32, u32)>,
    /// By hash, the position of the latest symbol. A chain ends at [`END`].
    chains: Vec<u32>,
    /// The first symbol of the innermost scope.
    innermost: SymbolId,
    depth: u32,
    macros: Vec<Macro<'s>>,
}

const END: u32 = u32::MAX;

impl<'s> Scopes<'s> {
    /// How many scopes are open besides the top level.
    pub fn depth(&self) -> u32 {
        self.depth
    }

    pub fn next_id(&self) -> SymbolId {
        SymbolId(self.symbols.len() as u32)
    }

    pub fn enter(&mut self) -> OuterScope {
        let (outer, next) = (self.innermost, self.next_id());
        (self.depth, self.innermost) = (self.depth + 1, next);
        OuterScope(outer)
    }

    /// Ends the innermost scope, and shows each of its symbols to `visit`, the earliest first.
    pub fn leave(&mut self, OuterScope(outer): OuterScope, visit: impl FnMut(&Symbol<'s>)) {
        self.symbols[self.innermost.0 as usize..].iter().for_each(visit);
        self.forget_from(self.innermost);
        (self.depth, self.innermost) = (self.depth - 1, outer);
    }

    /// Removes `first` and all later symbols.
    pub fn forget_from(&mut self, first: SymbolId) {
        let (kept, mask) = (first.0 as usize, self.chains.len().wrapping_sub(1));
        self.links.drain(kept..).rev().for_each(|(hash, next)| self.chains[hash as usize & mask] = next);
        self.symbols.truncate(kept);
    }

    /// Makes room for so many more symbols.
    pub fn reserve(&mut self, more: usize) {
        if 2 * (self.symbols.len() + more) > self.chains.len() {
            self.grow(self.symbols.len() + more);
        }
    }

    pub fn declare(&mut self, symbol: Symbol<'s>) -> SymbolId {
        self.reserve(1);
        let (id, hash) = (self.next_id(), symbol.name.hash());
        let chain = self.chain_of(hash);
        let next = std::mem::replace(&mut self.chains[chain], self.symbols.len() as u32);
        self.symbols.push(symbol);
        self.links.push((hash, next));
        id
    }

    /// Only for a symbol that the current item has declared.
    pub fn symbol_mut(&mut self, id: SymbolId) -> &mut Symbol<'s> {
        &mut self.symbols[id.0 as usize]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lookup(&self, name: Key<'_>) -> Option<SymbolId> {
        self.find(name, |_| true)
    }

    /// The symbol that `name` has in the innermost scope.
    pub fn lookup_here(&self, name: Key<'_>) -> Option<SymbolId> {
        self.lookup(name).filter(|&id| id >= self.innermost)
    }

    /// The latest symbol of this name that `is_wanted`, even if another hides it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, name: Key<'_>, is_wanted: impl Fn(&Symbol<'_>) -> bool) -> Option<SymbolId> {
        let hash = name.hash();
        let mut position = *self.chains.get(self.chain_of(hash))?;
        loop {
            let &(own_hash, next) = self.links.get(position as usize)?;
            if own_hash == hash
                && self.symbols.get(position as usize).is_some_and(|symbol| symbol.name == name && is_wanted(symbol))
            {
                return Some(SymbolId(position));
            }
            position = next;
        }
    }

    /// All symbols, hidden or not, the latest first.
    pub fn latest_first(&self) -> impl DoubleEndedIterator<Item = (SymbolId, &Symbol<'s>)> {
        (0..self.next_id().0).rev().map(|id| (SymbolId(id), &self[SymbolId(id)]))
    }

    pub fn add_macro(&mut self, new: Macro<'s>) -> MacroId {
        self.macros.push(new);
        MacroId(self.macros.len() as u32 - 1)
    }

    pub fn macro_of(&self, id: MacroId) -> &Macro<'s> {
        &self.macros[id.0 as usize]
    }

    pub fn macro_count(&self) -> usize {
        self.macros.len()
    }

    pub fn keep_macros(&mut self, count: usize) {
        self.macros.truncate(count);
    }

    fn chain_of(&self, hash: u32) -> usize {
        hash as usize & self.chains.len().wrapping_sub(1)
    }

    #[cold]
    fn grow(&mut self, count: usize) {
        self.chains = vec![END; (2 * count).next_power_of_two().max(64)];
        self.symbols.reserve(self.chains.len() / 2 - self.symbols.len());
        self.links.reserve_exact(self.chains.len() / 2 - self.links.len());
        for position in 0..self.links.len() {
            let chain = self.chain_of(self.links[position].0);
            self.links[position].1 = std::mem::replace(&mut self.chains[chain], position as u32);
        }
    }
}

impl<'s> std::ops::Index<SymbolId> for Scopes<'s> {
    type Output = Symbol<'s>;

    fn index(&self, id: SymbolId) -> &Symbol<'s> {
        &self.symbols[id.0 as usize]
    }
}
