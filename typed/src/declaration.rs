//! The variables and the functions of a program.

use minic_diagnostics::Span;
use minic_lexer::{Word, Words};

use crate::types::Type;

/// A position in [`Declarations`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeclarationId(u32);

impl DeclarationId {
    /// A number from 0 on, which no other declaration of the program has.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One variable or function, with what all its declarations say together.
#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    /// `None` for a compound literal, and for the variable that holds the size of a variable-length array.
    pub name: Option<Word>,
    /// Its name in its definition, or else in its first declaration. If it is built in, the header's name in the `#include`.
    pub span: Span,
    /// Its final type: `char t[] = "hi"` has a length, and a parameter `int w[10]` is a pointer.
    pub ty: Type,
    /// How long it lives.
    pub storage: Storage,
    /// Who else can name it.
    pub linkage: Linkage,
    /// Whether this program has its body or its memory. Otherwise, another file or the library has.
    pub is_defined: bool,
    /// Whether a built-in header declares it.
    pub is_builtin: bool,
}

/// What C calls storage duration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// While its block runs.
    Automatic,
    /// For the whole run. A variable starts with all its bytes zero.
    Static,
}

/// Which other declarations of the same name mean the same thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    /// No others. So its name is not unique, even in one function.
    None,
    /// Those in this file: it is `static`.
    Internal,
    /// Those in all files.
    External,
}

/// A name in the text, and what it stands for. It may also be that of a type, a tag, a member, a constant or a label.
#[derive(Clone, Copy, Debug)]
pub struct NameUse {
    /// Where it stands.
    pub span: Span,
    /// Its text.
    pub word: Word,
    /// The name in the declaration that it refers to. `None` if this is the declaration.
    pub declared: Option<Span>,
    /// [`Type::ERROR`] for a label.
    pub ty: Type,
    /// The function or the global variable that it declares.
    pub linked: Option<DeclarationId>,
}

/// All the variables and functions of a program. Index it with a [`DeclarationId`].
#[derive(Clone, Debug)]
pub struct Declarations {
    all: Vec<Declaration>,
    /// Those with linkage, by word. An entry may be left from a declaration that was taken back.
    linked: Vec<Option<DeclarationId>>,
}

impl Default for Declarations {
    fn default() -> Self {
        Self { all: Vec::with_capacity(Words::USUAL), linked: Vec::with_capacity(Words::USUAL_COUNT) }
    }
}

impl Declarations {
    /// All of them, in the order in which the program first mentions them.
    pub fn iter(&self) -> impl Iterator<Item = (DeclarationId, &Declaration)> {
        (0..).map(DeclarationId).zip(&self.all)
    }

    /// The function or the global variable with this name.
    pub fn linked(&self, name: Word) -> Option<DeclarationId> {
        let is_it = |found: &Declaration| found.name == Some(name) && found.linkage != Linkage::None;
        self.linked.get(name.index())?.filter(|id| self.all.get(id.index()).is_some_and(is_it))
    }

    /// The number that the next one will get.
    pub fn next_id(&self) -> DeclarationId {
        DeclarationId(self.all.len() as u32)
    }

    /// Adds one.
    pub fn add(&mut self, new: Declaration) -> DeclarationId {
        let id = self.next_id();
        if let Some(name) = new.name.filter(|_| new.linkage != Linkage::None) {
            self.linked.resize(self.linked.len().max(name.index() + 1), None);
            self.linked[name.index()] = Some(id);
        }
        self.all.push(new);
        id
    }

    /// Takes back `first` and all later ones.
    pub fn forget_from(&mut self, first: DeclarationId) {
        self.all.truncate(first.index());
    }

    /// Takes back the automatic variables at the end, once their function is no longer needed.
    pub fn forget_last_locals(&mut self) {
        while self.all.pop_if(|last| last.storage == Storage::Automatic).is_some() {}
    }
}

impl std::ops::Index<DeclarationId> for Declarations {
    type Output = Declaration;

    fn index(&self, id: DeclarationId) -> &Declaration {
        &self.all[id.index()]
    }
}

impl std::ops::IndexMut<DeclarationId> for Declarations {
    fn index_mut(&mut self, id: DeclarationId) -> &mut Declaration {
        &mut self.all[id.index()]
    }
}
