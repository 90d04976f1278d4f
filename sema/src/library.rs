//! `#include`. A header's names are declared at once, but what each means is worked out when it is first used.

use std::sync::OnceLock;

use minic_ast::{GeneralDeclaration, Include, Item, Name};
use minic_diagnostics::Span;
use minic_parser::Arena;
use minic_prepass::{Directive, DirectiveKind, Header};

use crate::Checker;
use crate::damage::DamageMap;
use crate::names::NameId;
use crate::rules::specifiers::Storage;
use crate::scopes::{Home, Meaning, SymbolId};
use crate::types::{Number, Type};
use crate::warnings::flow::Usage;

/// About how many names a small program adds to those of its headers.
const OWN_NAMES: usize = 64;

/// Where a header declares a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    header: Header,
    position: u16,
}

/// An item, and the name that it declares.
type Named = (Option<Name>, Item<'static>);

/// The items of `header`. They are parsed once for the whole process.
fn items(header: Header) -> &'static [Named] {
    static ARENA: OnceLock<Arena> = OnceLock::new();
    static ITEMS: [OnceLock<Vec<Named>>; Header::COUNT] = [const { OnceLock::new() }; Header::COUNT];
    ITEMS[header.index()].get_or_init(|| {
        let name = |item: Item<'_>| match (item, item.as_function()) {
            (Item::Define(define), _) => Some(define.name),
            (_, Some(function)) => Some(function.signature.name()),
            _ => item.as_declaration()?.variables.iter().next()?.declarator.name,
        };
        let program = minic_parser::parse(ARENA.get_or_init(Arena::new), header.text()).program;
        program.items.iter().map(|&item| (name(item), item)).collect()
    })
}

/// Every name that `header` declares for its users, and whether it is a function's.
pub(crate) fn names(header: Header) -> impl Iterator<Item = (&'static str, bool)> {
    let named = items(header)
        .iter()
        .filter_map(move |(name, item)| Some(((*name)?.text(header.text()), item.as_function().is_some())));
    named.filter(|(name, _)| !name.starts_with("__"))
}

impl Entry {
    pub fn is_function(self) -> bool {
        self.item().as_function().is_some()
    }

    pub fn is_type(self) -> bool {
        self.item().as_declaration().is_some_and(|it| it.span.text(self.header.text()).starts_with("typedef"))
    }

    fn item(self) -> Item<'static> {
        items(self.header)[usize::from(self.position)].1
    }
}

impl Checker<'_> {
    pub(crate) fn include(&mut self, include: &Include) {
        self.is_c = true;
        let DirectiveKind::Include(_, Some(header)) = Directive::read(self.source, include.span).kind else {
            return self.undeclared.has_unknown_header = true;
        };
        let is_new = !self.included.contains(&header);
        self.included.extend(is_new.then_some(header));
        self.names.reserve(items(header).len() + OWN_NAMES);
        self.scopes.reserve(items(header).len() + OWN_NAMES);
        for (position, &(name, item)) in items(header).iter().enumerate() {
            let Some(name) = name else {
                item.as_declaration()
                    .filter(|_| is_new)
                    .inspect(|it| self.declare_library_struct(header, it, include.name));
                continue;
            };
            let id = self.names.intern(header.text(), name.span);
            if self.scopes.lookup(id).is_none() {
                let meaning = Meaning::Library(Entry { header, position: position as u16 });
                self.scopes.declare(id, include.name, meaning, Usage::UNWATCHED);
            }
        }
    }

    /// The symbol that `name` has here, with its meaning worked out.
    #[inline]
    pub(crate) fn lookup(&mut self, name: NameId) -> Option<SymbolId> {
        let symbol = self.scopes.lookup(name)?;
        if let Meaning::Library(entry) = self.scopes[symbol].meaning {
            self.load_entry(symbol, entry);
        }
        Some(symbol)
    }

    /// Whether a header declares `symbol`, which is then at the header's name.
    pub(crate) fn is_from_library(&self, symbol: SymbolId) -> bool {
        self.scopes[symbol].span.text(self.source).ends_with(".h")
    }

    #[cold]
    fn load_entry(&mut self, symbol: SymbolId, entry: Entry) {
        let (name, span) = (self.scopes[symbol].name, self.scopes[symbol].span);
        let meaning = self.in_header(entry.header, |checker| checker.library_meaning(name, entry.item(), span));
        self.scopes[symbol].meaning = meaning;
    }

    /// `span` stands for the whole header in messages.
    fn library_meaning(&mut self, name: NameId, item: Item<'static>, span: Span) -> Meaning {
        if let Item::Define(define) = item {
            return self.macro_meaning(define);
        }
        let (base, ty) = match (item.as_function(), item.as_declaration()) {
            (Some(function), _) => {
                let base = self.base(function.signature.head.specifiers);
                let result = self.declared_type(base.ty, &function.signature.head.declarator);
                (base, self.parameters(&function.signature, result, false))
            }
            (_, Some(declaration)) => {
                let base = self.base(declaration.specifiers);
                (base, declaration.variables.iter().fold(base.ty, |ty, only| self.declared_type(ty, &only.declarator)))
            }
            _ => return Meaning::Unknown,
        };
        if !base.is(Storage::Typedef) {
            self.entities.add_reference(name, ty, span);
            let variable = Meaning::Variable { ty, home: Home::Linked, is_folded: false };
            return if item.as_function().is_some() { Meaning::Function(ty) } else { variable };
        }
        if let Some(record) = self.types.record(ty) {
            (self.types[record].title, self.types[record].span) = (Some(self.names.text(name).to_owned()), span);
        }
        Meaning::Type(if self.names.text(name) == "__bool" { Type::of(Number::Bool) } else { ty })
    }

    fn declare_library_struct(&mut self, header: Header, declaration: &GeneralDeclaration<'static>, span: Span) {
        let (first, ty) =
            (self.scopes.next_id(), self.in_header(header, |checker| checker.base(declaration.specifiers).ty));
        if let Some(record) = self.types.record(ty) {
            self.types[record].span = span;
        }
        if first < self.scopes.next_id() {
            self.scopes[first].span = span;
        }
    }

    /// Runs `work` on the text of `header`. Its spans mean nothing in the user's text, so it reports nothing.
    fn in_header<T>(&mut self, header: Header, work: impl FnOnce(&mut Self) -> T) -> T {
        let source = std::mem::replace(&mut self.source, header.text());
        let damage = std::mem::replace(&mut self.damage, DamageMap::new(Vec::new()));
        let facts = self.facts.take();
        let was_in_header = std::mem::replace(&mut self.is_in_header, true);
        let outcome = work(self);
        (self.source, self.damage, self.facts, self.is_in_header) = (source, damage, facts, was_in_header);
        outcome
    }
}
