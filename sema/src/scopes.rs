//! The symbol table: all open scopes as one stack of symbols, and for each word the latest symbol that has it.
//!
//! A top-level item never changes an earlier item's symbol. If it declares a name again, it pushes a new symbol.

use minic_diagnostics::Span;
use minic_lexer::Word;
use minic_lexer::Words;
use minic_typed::DeclarationId;
use minic_typed::types::Type;

/// A position in the stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SymbolId(pub u32);

/// What a symbol is found by. `struct point` and a variable `point` can both exist, so a tag is another key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key {
    pub word: Word,
    is_tag: bool,
}

impl Key {
    pub fn of(word: Word) -> Self {
        Self { word, is_tag: false }
    }

    pub fn as_tag(self) -> Self {
        Self { is_tag: true, ..self }
    }

    fn index(self) -> usize {
        2 * self.word.index() + usize::from(self.is_tag)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Symbol {
    pub name: Key,
    /// Its name in its first declaration in this scope. For a built-in symbol, the header's name in the `#include`.
    pub span: Span,
    /// A function's signature, or the `[ ]` after an array's name. It is empty for all else.
    pub suffix_or_signature: Span,
    pub meaning: Meaning,
    pub link: Option<Link>,
    pub is_builtin: bool,
    /// Its entry in the typed tree, if it is a variable with no linkage.
    pub variable: DeclarationId,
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
    /// Its declaration has an error, so every use of it is accepted.
    Unknown,
}

/// Where a variable lives. C calls this its storage duration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    /// In its block, while that runs.
    Automatic,
    /// The same, with no address.
    Register,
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

impl Symbol {
    pub fn new(name: Key, span: Span, meaning: Meaning) -> Self {
        Self {
            name,
            span,
            suffix_or_signature: Span::default(),
            meaning,
            link: None,
            is_builtin: false,
            variable: DeclarationId::default(),
        }
    }
}

/// What [`Scopes::leave`] needs to restore the scope outside.
pub(crate) struct OuterScope(SymbolId);

pub(crate) struct Scopes {
    symbols: Vec<Symbol>,
    /// For each symbol, the one with the same key that it hides.
    hidden: Vec<Option<SymbolId>>,
    /// By key.
    latest: Vec<Option<SymbolId>>,
    /// The first symbol of the innermost scope.
    innermost: SymbolId,
    depth: u32,
}

impl Default for Scopes {
    fn default() -> Self {
        let (symbols, hidden) = (Vec::with_capacity(Words::USUAL), Vec::with_capacity(Words::USUAL));
        Self { symbols, hidden, latest: vec![None; 2 * Words::USUAL_COUNT], innermost: SymbolId::default(), depth: 0 }
    }
}

impl Scopes {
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
    pub fn leave(&mut self, OuterScope(outer): OuterScope, visit: impl FnMut(&Symbol)) {
        self.symbols[self.innermost.0 as usize..].iter().for_each(visit);
        self.forget_from(self.innermost);
        (self.depth, self.innermost) = (self.depth - 1, outer);
    }

    /// Removes `first` and all later symbols.
    pub fn forget_from(&mut self, first: SymbolId) {
        let removed = self.symbols.drain(first.0 as usize..).zip(self.hidden.drain(first.0 as usize..));
        removed.rev().for_each(|(symbol, hidden)| self.latest[symbol.name.index()] = hidden);
    }

    pub fn declare(&mut self, symbol: Symbol) -> SymbolId {
        let (id, index) = (self.next_id(), symbol.name.index());
        if index >= self.latest.len() {
            self.latest.resize(index + 1, None);
        }
        self.hidden.push(self.latest[index].replace(id));
        self.symbols.push(symbol);
        id
    }

    /// Only for a symbol that the current item has declared.
    pub fn symbol_mut(&mut self, id: SymbolId) -> &mut Symbol {
        &mut self.symbols[id.0 as usize]
    }

    pub fn lookup(&self, name: Key) -> Option<SymbolId> {
        *self.latest.get(name.index())?
    }

    /// The symbol that `name` has in the innermost scope.
    pub fn lookup_here(&self, name: Key) -> Option<SymbolId> {
        self.lookup(name).filter(|&id| id >= self.innermost)
    }

    /// The latest symbol of this name that `is_wanted`, even if another hides it.
    pub fn find(&self, name: Key, is_wanted: impl Fn(&Symbol) -> bool) -> Option<SymbolId> {
        std::iter::successors(self.lookup(name), |id| self.hidden[id.0 as usize]).find(|&id| is_wanted(&self[id]))
    }

    /// All symbols, hidden or not, the latest first.
    pub fn latest_first(&self) -> impl DoubleEndedIterator<Item = (SymbolId, &Symbol)> {
        (0..self.next_id().0).rev().map(|id| (SymbolId(id), &self[SymbolId(id)]))
    }
}

impl std::ops::Index<SymbolId> for Scopes {
    type Output = Symbol;

    fn index(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.0 as usize]
    }
}
