//! What the rules, the advice and the warnings work with while one top-level item is checked.

use minic_ast::{Name, Node};
use minic_diagnostics::Span;
use minic_preprocessor::{Header, NameKinds};

use crate::advice::Clues;
use crate::damage::DamageMap;
use crate::facts::Facts;
use crate::findings::Findings;
use crate::names::Key;
use crate::rules::{Enclosing, Expansion, Surroundings};
use crate::scopes::{Link, Scopes, Symbol};
use crate::tree::Tree;
use crate::types::Types;
use crate::warnings::{Flow, Notes};

/// What has been declared so far.
#[derive(Default)]
pub(crate) struct Declared<'s> {
    pub scopes: Scopes<'s>,
    pub types: Types,
    pub includes: Includes,
    pub linkage: Linkage,
    pub damage: DamageMap,
}

/// What the directives so far have brought, besides names.
#[derive(Clone, Copy, Default)]
pub(crate) struct Includes {
    pub dialect: Dialect,
    pub headers: [bool; Header::COUNT],
    /// Whether any name may come from a header that minic lacks.
    pub has_unknown_header: bool,
    /// A header whose names are declared only when they are used, and its name in the `#include`.
    pub on_demand: Option<(Header, Span)>,
    /// Whether any macro has parameters.
    pub has_macro_calls: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// A file with no `#include`. It may have statements outside functions, for example.
    #[default]
    Minic,
    C,
    /// The text of a built-in header.
    Header,
}

/// What the rules of linkage look at when the file ends.
#[derive(Default)]
pub(crate) struct Linkage {
    /// The functions and the `extern` variables that were first declared inside a block.
    pub inner_links: Vec<Link>,
    /// The prototypes of the `static` functions that were used before they had a body.
    pub used_prototypes: Vec<Span>,
}

pub(crate) struct Context<'a, 's> {
    pub source: &'s str,
    pub names: &'s NameKinds<'s>,
    pub tree: Tree<'a>,

    // The parts of the file's [`Declared`].
    pub scopes: &'a mut Scopes<'s>,
    pub types: &'a mut Types,
    pub includes: &'a mut Includes,
    pub linkage: &'a mut Linkage,
    pub damage: &'a mut DamageMap,

    // The state of the rules, of the advice and of the warnings. It ends with the item.
    pub function: Option<Enclosing>,
    pub surroundings: Surroundings,
    /// It is there while the body of a macro is checked for one use.
    pub expansion: Option<Box<Expansion>>,
    pub clues: Clues<'a>,
    pub flow: Flow,
    pub notes: Notes,

    // The results.
    pub findings: Findings,
    /// They are noted only if they were asked for.
    pub facts: Option<&'a mut Facts>,
}

impl<'a, 's> Context<'a, 's> {
    pub fn new(names: &'s NameKinds<'s>, root: Node<'a>, declared: &'a mut Declared<'s>, clues: Clues<'a>) -> Self {
        let Declared { scopes, types, includes, linkage, damage } = declared;
        let (tree, flow) = (Tree::new(root), Flow::new(scopes.next_id()));
        Self {
            source: names.source(),
            names,
            tree,
            scopes,
            types,
            includes,
            linkage,
            damage,
            function: None,
            surroundings: Surroundings::default(),
            expansion: None,
            clues,
            flow,
            notes: Notes::default(),
            findings: Findings::new(usize::MAX),
            facts: None,
        }
    }

    pub fn key(&self, name: Name) -> Key<'s> {
        Key::at(self.source, name.span)
    }

    pub fn symbol_of(&self, name: Name) -> Option<&Symbol<'s>> {
        Some(&self.scopes[self.scopes.lookup(self.key(name))?])
    }

    /// Where the expression at `span` is declared, if it is a name.
    pub fn declaration_of(&mut self, span: Span) -> Option<Span> {
        let name = self.tree.name_at(span)?;
        Some(self.symbol_of(name)?.span)
    }

    pub fn is_c(&self) -> bool {
        self.includes.dialect != Dialect::Minic
    }
}
