//! Brings a type of a built-in header into a program's own table.

use minic_diagnostics::Span;
use minic_lexer::Word;
use rustc_hash::FxHashMap;

use super::{Definition, Kind, Member, Record, Type, Types};

/// The structs of one header that a program has so far, by their numbers in the header.
#[derive(Default)]
pub struct ImportedRecords(FxHashMap<Type, Type>);

impl Types {
    /// The type that `ty` is in `other`. A header's spans mean nothing in the program, so all become `span`.
    pub fn import(
        &mut self,
        ty: Type,
        other: &Self,
        span: Span,
        records: &mut ImportedRecords,
        word_for: &mut dyn FnMut(Word) -> Word,
    ) -> Type {
        let mut inner = |types: &mut Self, inner| types.import(inner, other, span, records, word_for);
        let new = match other.kind(ty) {
            Kind::Error | Kind::Void | Kind::Number(_) => ty,
            Kind::Pointer(pointee) => {
                let pointee = inner(self, pointee);
                self.pointer(pointee)
            }
            Kind::Array(element, length) => {
                let element = inner(self, element);
                self.array(element, length)
            }
            Kind::Function(signature) => {
                let parameters = Vec::from_iter(other.parameters(ty).iter().map(|&parameter| inner(self, parameter)));
                let result = inner(self, signature.result);
                self.function(result, &parameters, signature.arity)
            }
            Kind::Struct | Kind::Enum(_) => self.import_record(ty.unqualified(), other, span, records, word_for),
        };
        new.qualified_like(ty)
    }

    fn import_record(
        &mut self,
        ty: Type,
        other: &Self,
        span: Span,
        records: &mut ImportedRecords,
        word_for: &mut dyn FnMut(Word) -> Word,
    ) -> Type {
        if let Some(&known) = records.0.get(&ty) {
            return known;
        }
        let new = self.add(other.kind(ty), &[], other.record(ty).map(|record| Record { span, ..record.clone() }));
        records.0.insert(ty, new);
        if let Some(old) = other.definition(ty) {
            let mut definition = Definition::new(span, old.progress);
            for part in &old.parts {
                let (word, ty) = (part.word.map(&mut *word_for), self.import(part.ty, other, span, records, word_for));
                definition.add_member(Member { span, word, ty, ..*part }, self);
            }
            self.define(new, definition.closed(old.progress));
        }
        new
    }
}
