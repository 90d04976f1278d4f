//! Functions and global variables: each is one thing, however often and wherever it is declared.

use minic_ast::{Name, Word};
use minic_diagnostics::Code;
use minic_typed::Declaration;
use minic_typed::types::{Kind, Length, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Problem;
use super::specifiers::{Base, Storage};
use crate::context::Context;
use crate::scopes::{Home, Link, Meaning, Strength, Symbol, SymbolId};

impl Context<'_, '_> {
    /// Declares a function, a global variable or an `extern` one. `None` if the declaration has an error.
    pub(super) fn declare_linked(&mut self, name: Name, ty: Type, base: Base, strength: Strength) -> Option<SymbolId> {
        if self.damage.touches(name.span) {
            self.declare_unknown(name);
            return None;
        }
        let new = Link { span: name.span, ty, strength, is_static: base.is(Storage::Static) };
        let mut symbol = Symbol::new(self.key(name), name.span, Meaning::Unknown);
        let link = match self.scopes.lookup(symbol.name) {
            Some(visible) => self.redeclare(&mut symbol, visible, new, base),
            None => Some(self.first_link(name, new)),
        };
        if let Some(Link { ty, .. }) = link {
            let variable = Meaning::Variable { ty, home: Home::Global, has_constant_value: false };
            (symbol.meaning, symbol.link) =
                (if self.types.is_function(ty) { Meaning::Function(ty) } else { variable }, link);
        }
        // A declaration that conflicts adds nothing to what is known.
        let known = self.tables.declarations.linked(name.word).filter(|_| link.is_none());
        let linked = known.unwrap_or_else(|| self.linked(name, link.unwrap_or(new), symbol.is_builtin));
        self.note_declared(name, ty, Some(linked));
        let id = self.scopes.declare(symbol);
        link.map(|_| id)
    }

    /// A declaration in a block is compared with those of the rest of the file at the end.
    fn first_link(&mut self, name: Name, new: Link) -> Link {
        self.linkage.inner_links.extend((self.scopes.depth() > 0).then_some((name, new)));
        new
    }

    /// `visible` is an earlier symbol with the same name. Returns the combined link, or `None` if they conflict.
    fn redeclare(&mut self, symbol: &mut Symbol, visible: SymbolId, new: Link, base: Base) -> Option<Link> {
        let (name, key, is_function) =
            (Name { span: new.span, word: symbol.name.word }, symbol.name, self.types.is_function(new.ty));
        if self.scopes.lookup_here(key).is_some() {
            let Symbol { span, suffix_or_signature, is_builtin, .. } = self.scopes[visible];
            *symbol = Symbol { span, suffix_or_signature, is_builtin, ..*symbol };
        }
        symbol.link = self.scopes.find(key, |earlier| earlier.link.is_some()).and_then(|id| self.scopes[id].link);
        let is_alike = match self.scopes[visible].meaning {
            Meaning::Variable { home: Home::Global, .. } => !is_function,
            Meaning::Function(_) => is_function,
            Meaning::Unknown => true,
            _ => false,
        };
        if let Some(conflicting) = self.conflicting(key).filter(|_| !is_alike) {
            self.declared_twice(name, conflicting);
            return None;
        }
        let Some(old) = symbol.link else { return Some(self.first_link(name, new)) };
        // `extern`, or nothing before a function, means "`static` or not, as declared before".
        let inherits = is_alike && !new.is_static && (is_function || base.is(Storage::Extern));
        self.joined(name.word, old, Link { is_static: new.is_static || inherits && old.is_static, ..new })
    }

    /// What two declarations say together, if they agree.
    fn joined(&mut self, word: Word, old: Link, new: Link) -> Option<Link> {
        let (types, weaker) = (&self.types, old.strength.min(new.strength));
        let is_function = types.is_function(new.ty);
        // A definition with `()` has no parameters, whatever a prototype with `()` allows.
        let lacks_parameters = |defined: Link, other: Link| {
            defined.strength == Strength::Definition
                && types.is_function(defined.ty)
                && types.parameters(defined.ty).is_empty()
                && !types.parameters(other.ty).is_empty()
        };
        let problem = if is_function != types.is_function(old.ty) && !old.ty.is_error() && !new.ty.is_error() {
            Problem::AlsoAFunction(old.span)
        } else if !is_function && weaker >= if self.is_c() { Strength::Definition } else { Strength::Tentative } {
            Problem::DeclaredTwice(old.span)
        } else if !types.agree(old.ty, new.ty) || lacks_parameters(old, new) || lacks_parameters(new, old) {
            Problem::Disagrees { expected: old.ty, found: new.ty, earlier: old.span }
        } else if old.is_static != new.is_static {
            Problem::StaticMismatch { is_static: new.is_static, earlier: old.span }
        } else {
            let ty = types.composite(old.ty, new.ty);
            if weaker == Strength::Definition {
                self.error_at(Name { span: new.span, word }, Problem::DefinedTwice(old.span));
            }
            return Some(Link { ty, ..if new.strength > old.strength { new } else { old } });
        };
        self.error_at(Name { span: new.span, word }, problem);
        None
    }

    /// The rules that need the whole file.
    pub fn end_of_file(&mut self) {
        self.compare_inner_links();
        self.check_gotos(!self.damage.is_empty());
        // A syntax error or a conflicting declaration may have hidden a function's body.
        let has_conflict = self.findings.iter_mut().any(|found| found.diagnostic.code == Code::ConflictingDeclarations);
        let has_all_bodies = self.damage.is_empty() && !has_conflict;
        let used: FxHashSet<_> = self.linkage.used_prototypes.drain(..).collect();
        let left_undefined = |(id, symbol): (SymbolId, &Symbol)| {
            let link = symbol.link?;
            let problem = match (link.strength, self.types.kind(link.ty)) {
                (Strength::Tentative, Kind::Struct) if !self.types.is_complete(link.ty) => Problem::Incomplete(link.ty),
                (Strength::Tentative, Kind::Array(_, Length::Unknown)) if link.is_static => Problem::NoLength,
                (Strength::Declaration, _) if has_all_bodies && used.contains(&link.span) => Problem::NeverDefined,
                _ => return None,
            };
            (self.scopes.find(symbol.name, |later| later.link.is_some()) == Some(id)).then_some((link.span, problem))
        };
        let problems: Vec<_> = self.scopes.latest_first().filter_map(left_undefined).collect();
        problems.into_iter().for_each(|(span, problem)| self.error(span, problem));
        // An array such as `int v[];` that never gets a length has one element.
        let open = |(id, global): (_, &Declaration)| match self.types.kind(global.ty) {
            Kind::Array(element, Length::Unknown) if global.is_defined => Some((id, element)),
            _ => None,
        };
        for (id, element) in Vec::from_iter(self.tables.declarations.iter().filter_map(open)) {
            self.tables.declarations[id].ty = self.types.array(element, Length::Fixed(1));
        }
    }

    /// Compares the declarations in different blocks with each other, and then with a later one at the top level.
    fn compare_inner_links(&mut self) {
        let mut known = FxHashMap::default();
        for (name, new) in std::mem::take(&mut self.linkage.inner_links) {
            let key = self.key(name);
            if let Some(old) = known.get_mut(&name.word) {
                *old = self.joined(name.word, *old, new).unwrap_or(*old);
                continue;
            }
            known.insert(name.word, new);
            let later = self.scopes.find(key, |symbol| symbol.link.is_some()).map(|id| self.scopes[id]);
            if let Some(Symbol { span, link: Some(link), is_builtin: false, .. }) = later {
                self.joined(name.word, new, Link { span, ..link });
            }
        }
    }
}
