//! What the rules and the advice work with while one top-level item is checked.

use minic_ast::{Arena, Call, Literal, Name, Node};
use minic_diagnostics::{Language, Span};
use minic_lexer::Words;
use minic_preprocessor::Macros;
use minic_typed::Doubts;
use minic_typed::types::Types;

use crate::Input;
use crate::advice::{Clues, Enclosure};
use crate::builder::Builder;
use crate::damage::DamageMap;
use crate::findings::Findings;
use crate::library::Libraries;
use crate::rules::{Enclosing, Imports, Labels, Surroundings, Tables};
use crate::scopes::{Key, Link, Scopes, Symbol};

/// What has been declared so far.
#[derive(Default)]
pub(crate) struct Declared {
    pub scopes: Scopes,
    pub types: Types,
    pub imports: Imports,
    pub linkage: Linkage,
    /// Those outside all functions.
    pub labels: Labels,
    pub damage: DamageMap,
    pub tables: Tables,
}

/// The rules that a file is checked by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// The course's own, for a `.src` file with no `#include`. It may have statements outside functions, for example.
    Minic,
    /// Those of standard C.
    C,
}

/// What the rules of linkage look at when the file ends.
#[derive(Default)]
pub(crate) struct Linkage {
    /// The functions and the `extern` variables that were first declared inside a block.
    pub inner_links: Vec<(Name, Link)>,
    /// The prototypes of the `static` functions that were used before they had a body.
    pub used_prototypes: Vec<Span>,
    /// Whether a pointer to a function has been declared.
    pub has_function_pointers: bool,
}

pub(crate) struct Context<'a, 't> {
    pub source: &'a str,
    pub words: &'a Words,
    pub macros: &'a Macros,
    pub language: Language,
    pub libraries: Libraries,
    dialect: Dialect,
    pub tree: Enclosure<'a>,

    // The parts of the file's [`Declared`].
    pub scopes: &'a mut Scopes,
    pub types: &'a mut Types,
    pub imports: &'a mut Imports,
    pub labels: &'a mut Labels,
    pub linkage: &'a mut Linkage,
    pub damage: &'a mut DamageMap,
    pub tables: &'a mut Tables,

    // The state of the rules and of the advice. It ends with the item.
    pub function: Option<Enclosing>,
    pub surroundings: Surroundings,
    pub clues: Clues<'a>,

    // The results.
    pub findings: Findings,
    pub doubts: Doubts,
    pub out: Builder<'t>,
}

impl<'a, 't> Context<'a, 't> {
    pub fn new(
        input: Input<'a>,
        root: Node<'a>,
        declared: &'a mut Declared,
        clues: Clues<'a>,
        arena: &'t Arena,
    ) -> Self {
        let Input { source, words, macros, language, libraries, dialect } = input;
        let Declared { scopes, types, imports, linkage, labels, damage, tables } = declared;
        Self {
            source,
            words,
            macros,
            language,
            libraries,
            dialect,
            imports,
            labels,
            tree: Enclosure::new(root),
            scopes,
            types,
            linkage,
            damage,
            function: None,
            surroundings: Surroundings::default(),
            clues,
            doubts: Doubts::default(),
            findings: Findings::new(usize::MAX),
            tables,
            out: Builder::new(arena),
        }
    }

    pub fn key(&self, name: Name) -> Key {
        Key::of(name.word)
    }

    /// The text of a name, even if it comes from a macro.
    pub fn text(&self, name: Name) -> &'a str {
        self.words.text_or(name.word, name.span, self.source)
    }

    /// The same for a literal.
    pub fn literal_text(&self, literal: Literal) -> &'a str {
        if literal.is_written() { literal.span.text(self.source) } else { self.words.text(literal.word) }
    }

    pub fn name_of(&self, symbol: &Symbol) -> &'a str {
        self.words.text(symbol.name.word)
    }

    /// It is empty if the callee is no name.
    pub fn callee_name(&self, call: &Call<'_>) -> &'a str {
        call.name().map_or("", |name| self.text(name))
    }

    /// The symbol that a name with this text would have.
    pub fn symbol_named(&self, text: &str) -> Option<&Symbol> {
        Some(&self.scopes[self.scopes.lookup(Key::of(self.words.find(text)?))?])
    }

    pub fn symbol_of(&self, name: Name) -> Option<&Symbol> {
        Some(&self.scopes[self.scopes.lookup(self.key(name))?])
    }

    /// Where the expression at `span` is declared, if it is a name.
    pub fn declaration_of(&mut self, span: Span) -> Option<Span> {
        let name = self.tree.name_at(span)?;
        Some(self.symbol_of(name)?.span)
    }

    pub fn is_c(&self) -> bool {
        self.dialect == Dialect::C
    }
}
