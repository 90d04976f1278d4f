//! `#include`, and the names that a program can use with no declaration.

use minic_ast::{Include, Name};
use minic_diagnostics::Span;
use minic_preprocessor::Included;

use super::Macro;
use crate::context::{Context, Declared, Dialect};
use crate::library;
use crate::scopes::{Home, Link, Meaning, Symbol, SymbolId};
use crate::types::{Length, Number, Type};
use crate::value::{Known, Value};

impl Context<'_, '_> {
    /// Copies a standard header's symbols, except for the names that are declared already.
    pub(super) fn include(&mut self, include: &Include) {
        self.includes.dialect = Dialect::C;
        let header = match self.names.included(include.span) {
            Included::BuiltIn(header) if header.is_standard() => header,
            Included::BuiltIn(header) => return self.includes.on_demand = Some((header, include.name)),
            included => return self.includes.has_unknown_header |= included == Included::Unknown,
        };
        self.includes.headers[header.index()] = true;
        let declared = library::declarations(header);
        self.scopes.reserve(declared.scopes.next_id().0 as usize);
        let mut renumber = None;
        for (_, symbol) in declared.scopes.latest_first().rev() {
            if self.scopes.lookup(symbol.name).is_none() {
                let renumber = renumber.get_or_insert_with(|| self.types.import(&declared.types, include.name));
                self.copy_symbol(declared, symbol, include.name, renumber);
            }
        }
    }

    /// Declares `name` here, if C predefines it or `conio.h` has it. The program has not declared it itself.
    #[cold]
    pub(super) fn declare_on_demand(&mut self, name: Name) -> Option<SymbolId> {
        let key = self.key(name);
        let mut text = |length| Value::place(self.types.array(Type::CHAR, length), Known::Text(Span::default()));
        let value = match key.text() {
            "__STDC__" | "__STDC_HOSTED__" => Value::known(Type::INT, Known::Integer(1)),
            "__STDC_VERSION__" => Value::known(Type::of(Number::Long), Known::Integer(201_710)),
            "__LINE__" => Value::known(Type::INT, Known::SomeConstant),
            "__DATE__" => text(Length::Fixed(12)),
            "__TIME__" => text(Length::Fixed(9)),
            "__FILE__" => text(Length::Variable),
            "__func__" => {
                let length = Length::Fixed(self.function?.name.range().len() as u64 + 1);
                let ty = self.types.array(Type::CHAR.const_if(true), length);
                let meaning = Meaning::Variable { ty, home: Home::Static, has_constant_value: false };
                return Some(self.scopes.declare(Symbol { is_builtin: true, ..Symbol::new(key, name.span, meaning) }));
            }
            _ => {
                let (header, included_at) = self.includes.on_demand?;
                let declared = library::declarations(header);
                let symbol = Symbol { link: None, ..declared.scopes[declared.scopes.lookup(key)?] };
                let renumber = self.types.import(&declared.types, included_at);
                return Some(self.copy_symbol(declared, &symbol, included_at, &renumber));
            }
        };
        let meaning = Meaning::Macro(self.scopes.add_macro(Macro::predefined(key.text(), value)));
        Some(self.scopes.declare(Symbol { is_builtin: true, ..Symbol::new(key, name.span, meaning) }))
    }

    /// Declares a `symbol` of `header`, which the program has included at `span`.
    fn copy_symbol(
        &mut self,
        header: &Declared<'static>,
        symbol: &Symbol<'static>,
        span: Span,
        renumber: &impl Fn(Type) -> Type,
    ) -> SymbolId {
        let meaning = match symbol.meaning {
            Meaning::Variable { ty, home, has_constant_value } => {
                Meaning::Variable { ty: renumber(ty), home, has_constant_value }
            }
            Meaning::Function(ty) => Meaning::Function(renumber(ty)),
            Meaning::Type(ty) => Meaning::Type(renumber(ty)),
            Meaning::Tag(ty) => Meaning::Tag(renumber(ty)),
            Meaning::Macro(id) => {
                let Macro { text, value, .. } = *header.scopes.macro_of(id);
                // The spans of a header mean nothing in the user's file.
                let known = if let Known::Text(_) = value.known { Known::Text(Span::default()) } else { value.known };
                Meaning::Macro(
                    self.scopes.add_macro(Macro::predefined(text, Value { ty: renumber(value.ty), known, ..value })),
                )
            }
            Meaning::Constant(_) | Meaning::Unknown => symbol.meaning,
        };
        let link = symbol.link.map(|link| Link { span, ty: renumber(link.ty), ..link });
        self.scopes.declare(Symbol { link, is_builtin: true, ..Symbol::new(symbol.name, span, meaning) })
    }
}
