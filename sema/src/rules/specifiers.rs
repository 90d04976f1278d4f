//! What the words at the start of a declaration mean.

use minic_ast::{Keyword, Name, Specifier, Specifiers};
use minic_diagnostics::Span;
use minic_typed::types::{Number, Type};

use super::{Problem, Role, Subject};
use crate::context::Context;
use crate::scopes::Meaning;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Storage {
    Static,
    Extern,
    Typedef,
    Auto,
    Register,
}

/// What all the names of a declaration share.
#[derive(Clone, Copy)]
pub(super) struct Base {
    pub ty: Type,
    pub storage: Option<(Storage, Span)>,
    /// The word `inline`.
    pub inline: Option<Span>,
}

impl Base {
    pub fn is(self, storage: Storage) -> bool {
        self.storage.is_some_and(|(own, _)| own == storage)
    }
}

impl Context<'_, '_> {
    pub(super) fn base(&mut self, specifiers: Specifiers<'_>) -> Base {
        let ty = match specifiers.only() {
            Some(Specifier::Keyword(_, Keyword::Int)) => Type::INT,
            Some(Specifier::Keyword(_, Keyword::Float)) => Type::of(Number::Float),
            Some(Specifier::Keyword(_, Keyword::Void)) => Type::VOID,
            _ => return self.general_base(specifiers),
        };
        Base { ty, storage: None, inline: None }
    }

    /// The type of something that takes no word such as `static`.
    pub(super) fn base_without_storage(&mut self, specifiers: Specifiers<'_>, subject: Subject) -> Type {
        self.base_with_only(None, specifiers, subject).ty
    }

    /// The same, where one such word is `allowed`.
    pub(super) fn base_with_only(
        &mut self,
        allowed: Option<Storage>,
        specifiers: Specifiers<'_>,
        subject: Subject,
    ) -> Base {
        let base = self.base(specifiers);
        if let Some(word) =
            base.storage.filter(|&(storage, _)| Some(storage) != allowed).map(|(_, word)| word).or(base.inline)
        {
            self.error(word, Problem::Misplaced(subject));
        }
        base
    }

    fn general_base(&mut self, specifiers: Specifiers<'_>) -> Base {
        let (mut named, mut storage, mut inline, mut restrict, mut qualifiers) = (None, None, None, None, Type::VOID);
        let (mut basics, mut count) = ([Keyword::Int; 5], 0);
        for word in specifiers.iter() {
            match word {
                Specifier::Keyword(_, Keyword::Const) => qualifiers = qualifiers.const_if(true),
                Specifier::Keyword(_, Keyword::Volatile) => qualifiers = qualifiers.volatile_if(true),
                Specifier::Keyword(span, Keyword::Restrict) => restrict = Some(span),
                Specifier::Keyword(span, Keyword::Inline) => inline = Some(span),
                Specifier::Keyword(span, Keyword::Auto) => self.add_storage(&mut storage, Storage::Auto, span),
                Specifier::Keyword(span, Keyword::Register) => self.add_storage(&mut storage, Storage::Register, span),
                Specifier::Keyword(span, Keyword::Static) => self.add_storage(&mut storage, Storage::Static, span),
                Specifier::Keyword(span, Keyword::Extern) => self.add_storage(&mut storage, Storage::Extern, span),
                Specifier::Keyword(span, Keyword::Typedef) => self.add_storage(&mut storage, Storage::Typedef, span),
                Specifier::Keyword(_, basic) => {
                    count = basics.len().min(count + 1);
                    basics[count - 1] = basic;
                }
                Specifier::Name(name) => named = Some(self.type_name(name)),
                Specifier::Struct(written) => named = Some(self.struct_type(written)),
                Specifier::Enum(written) => named = Some(self.enum_type(written)),
                Specifier::Error(_) => named = Some(Type::ERROR),
            }
        }
        let ty = named.or_else(|| basic_type(&basics[..count]));
        let ty = ty.unwrap_or_else(|| self.error_type(specifiers.span(), Problem::NoSuchType));
        restrict.into_iter().for_each(|word| self.check_restrict(ty, word));
        Base { ty: self.types.qualified_like(ty, qualifiers), storage, inline }
    }

    fn add_storage(&mut self, storage: &mut Option<(Storage, Span)>, new: Storage, word: Span) {
        match *storage {
            Some((_, first)) => self.error(word, Problem::Misplaced(Subject::WithStorage(first))),
            None => *storage = Some((new, word)),
        }
    }

    fn type_name(&mut self, name: Name) -> Type {
        match self.resolve(name, Role::Type, None).map(|id| self.scopes[id].meaning) {
            Some(Meaning::Type(ty)) => ty,
            Some(Meaning::Unknown) | None => Type::ERROR,
            Some(_) => self.error_type(name.span, Problem::NoSuchType),
        }
    }
}

/// The type that these keywords make, in any order.
pub(crate) fn basic_type(words: &[Keyword]) -> Option<Type> {
    use Keyword::*;
    let count = |keyword| words.iter().filter(|&&word| word == keyword).count();
    let (signs, ints, longs) = (count(Signed) + count(Unsigned), count(Int), count(Long));
    let mut others = words.iter().filter(|word| !matches!(word, Signed | Unsigned | Int | Long));
    let (other, is_plain) = (others.next(), signs + ints == 0);
    let either = |signed, unsigned| if count(Unsigned) == 0 { signed } else { unsigned };
    let number = match (other, longs) {
        _ if signs > 1 || ints > 1 || others.next().is_some() => return None,
        (Some(Void), 0) if is_plain => return Some(Type::VOID),
        (Some(Bool), 0) if is_plain => Number::Bool,
        (Some(Float), 0) if is_plain => Number::Float,
        (Some(Double), 0) if is_plain => Number::Double,
        (Some(Double), 1) if is_plain => Number::LongDouble,
        (Some(Char), 0) if is_plain => Number::Char,
        (Some(Char), 0) if ints == 0 => either(Number::SignedChar, Number::UnsignedChar),
        (Some(Short), 0) => either(Number::Short, Number::UnsignedShort),
        (None, 0) => either(Number::Int, Number::Unsigned),
        (None, 1) => either(Number::Long, Number::UnsignedLong),
        (None, 2) => either(Number::LongLong, Number::UnsignedLongLong),
        _ => return None,
    };
    Some(Type::of(number))
}
