//! The names that a program can use with no declaration of its own.
//!
//! A built-in header has hundreds of names, and a program mentions a few. Only those are declared in it.

use minic_ast::Name;
use minic_diagnostics::Span;
use minic_lexer::{Word, Words};
use minic_preprocessor::{Header, Inclusion};
use minic_typed::types::{ImportedRecords, Length, Type, Types};

use crate::context::{Context, Declared};
use crate::library::{Libraries, Library};
use crate::scopes::{Home, Key, Link, Meaning, Symbol, SymbolId};

/// The headers that were included, other than the program's own.
#[derive(Default)]
pub(crate) struct Imports {
    included: Vec<Included>,
    /// Whether any name may come from a header that was not read.
    pub has_unknown_header: bool,
}

struct Included {
    header: Header,
    /// Its name in the `#include`. All its symbols are declared there.
    name: Span,
    /// How many of the program's words have been looked for in it.
    words_seen: usize,
    records: ImportedRecords,
}

impl Imports {
    pub fn add(&mut self, Inclusion { header, name, .. }: Inclusion) {
        self.has_unknown_header |= header.is_none();
        if let Some(header) = header.filter(|&header| !self.has(header)) {
            self.included.push(Included { header, name, words_seen: 0, records: ImportedRecords::default() });
        }
    }

    pub fn has(&self, header: Header) -> bool {
        self.headers().any(|own| own == header)
    }

    pub fn headers(&self) -> impl DoubleEndedIterator<Item = Header> {
        self.included.iter().map(|included| included.header)
    }
}

impl Included {
    /// A copy of `symbol`, which `library` has, for a program in which it has the key `name`.
    fn copy(
        &mut self,
        symbol: &Symbol,
        name: Key,
        library: &Library,
        types: &mut Types,
        word_for: &mut dyn FnMut(Word) -> Word,
    ) -> Symbol {
        let span = self.name;
        let mut import = |ty| types.import(ty, &library.types, span, &mut self.records, word_for);
        let meaning = match symbol.meaning {
            Meaning::Variable { ty, home, has_constant_value } => {
                Meaning::Variable { ty: import(ty), home, has_constant_value }
            }
            Meaning::Function(ty) => Meaning::Function(import(ty)),
            Meaning::Type(ty) => Meaning::Type(import(ty)),
            Meaning::Tag(ty) => Meaning::Tag(import(ty)),
            Meaning::Constant(_) | Meaning::Unknown => symbol.meaning,
        };
        let link = symbol.link.map(|link| Link { span, ty: import(link.ty), ..link });
        Symbol { link, is_builtin: true, ..Symbol::new(name, span, meaning) }
    }
}

impl Declared {
    /// A name that the program has declared before the `#include` stays its own.
    pub fn import_new_words(&mut self, words: &mut Words, libraries: Libraries) {
        for included in self.imports.included.iter_mut().filter(|included| included.header.is_standard()) {
            for word in words
                .since(std::mem::replace(&mut included.words_seen, words.count()))
                .filter(|word| !word.is_of_kind())
            {
                let library = libraries(included.header);
                let Some(own) = library.words.find(words.text(word)) else { continue };
                for (key, own) in [(Key::of(word), Key::of(own)), (Key::of(word).as_tag(), Key::of(own).as_tag())] {
                    if let (None, Some(symbol)) = (self.scopes.lookup(key), library.scopes.lookup(own)) {
                        let word_for = &mut |member| words.add(library.words.text(member));
                        self.scopes.declare(included.copy(
                            &library.scopes[symbol],
                            key,
                            library,
                            &mut self.types,
                            word_for,
                        ));
                    }
                }
            }
        }
    }
}

impl Context<'_, '_> {
    /// Declares `name` here, if it is `__func__` or `conio.h` has it. The program has not declared it itself.
    #[cold]
    pub(super) fn declare_on_demand(&mut self, name: Name) -> Option<SymbolId> {
        let (key, text) = (self.key(name), self.text(name));
        let symbol = if text == "__func__" {
            let length = Length::Fixed(self.text(self.function?.name).len() as u64 + 1);
            let ty = self.types.array(Type::CHAR.const_if(true), length);
            Symbol {
                is_builtin: true,
                ..Symbol::new(key, name.span, Meaning::Variable { ty, home: Home::Static, has_constant_value: false })
            }
        } else {
            let included = self.imports.included.iter_mut().find(|included| !included.header.is_standard())?;
            let library = (self.libraries)(included.header);
            // That header has no struct, and so no members to find words for.
            Symbol { link: None, ..included.copy(library.find(text)?, key, library, self.types, &mut |word| word) }
        };
        Some(self.scopes.declare(symbol))
    }
}
