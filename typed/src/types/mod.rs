//! Types as the checker sees them, with no `typedef`s. Each is made once, so a [`Type`] is a number, and equal types have equal numbers.

mod import;
mod number;
mod records;
mod relations;
mod spelling;

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use indexmap::IndexMap;
use minic_lexer::Words;
use rustc_hash::FxBuildHasher;

pub use self::import::ImportedRecords;
pub use self::number::Number;
pub use self::records::{Bits, Definition, Member, Progress, Record, RecordKind};
use crate::DeclarationId;

/// An index in [`Types`], and in the two lowest bits whether it is `const` and `volatile`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

impl Type {
    const CONST: u32 = 1;
    const VOLATILE: u32 = 2;
    const QUALIFIERS: u32 = Self::CONST | Self::VOLATILE;

    /// The type of what has been reported. It fits everywhere.
    pub const ERROR: Self = Self(0);
    /// `void`
    pub const VOID: Self = Self::at(1);
    /// `_Bool`
    pub const BOOL: Self = Self::of(Number::Bool);
    /// `long`, which is also `ptrdiff_t`
    pub const LONG: Self = Self::of(Number::Long);
    /// `char`
    pub const CHAR: Self = Self::of(Number::Char);
    /// `int`
    pub const INT: Self = Self::of(Number::Int);
    /// `size_t`
    pub const SIZE: Self = Self::of(Number::UnsignedLong);

    /// The type of such numbers.
    pub const fn of(number: Number) -> Self {
        Self::at(number as usize + 2)
    }

    /// Whether it is [`Self::ERROR`].
    pub fn is_error(self) -> bool {
        self.unqualified() == Self::ERROR
    }

    /// Whether it is `void`.
    pub fn is_void(self) -> bool {
        self.unqualified() == Self::VOID
    }

    /// Whether it is `const` itself. For an array, ask its element.
    pub fn is_const(self) -> bool {
        self.0 & Self::CONST != 0
    }

    /// Whether it is `volatile` itself.
    pub fn is_volatile(self) -> bool {
        self.0 & Self::VOLATILE != 0
    }

    /// Whether it has each qualifier that `other` has.
    pub fn has_qualifiers_of(self, other: Self) -> bool {
        self.qualified_like(other) == self
    }

    /// The same type with neither `const` nor `volatile`.
    pub fn unqualified(self) -> Self {
        Self(self.0 & !Self::QUALIFIERS)
    }

    /// Not for arrays, whose elements take the `const`: see [`Types::qualified_like`].
    pub fn const_if(self, is_const: bool) -> Self {
        Self(self.0 | u32::from(is_const))
    }

    /// The same for `volatile`.
    pub fn volatile_if(self, is_volatile: bool) -> Self {
        Self(self.0 | (u32::from(is_volatile) * Self::VOLATILE))
    }

    /// The same type, with the qualifiers of `model` too.
    pub fn qualified_like(self, model: Self) -> Self {
        Self(self.0 | model.0 & Self::QUALIFIERS)
    }

    const fn at(index: usize) -> Self {
        Self(4 * index as u32)
    }

    fn index(self) -> usize {
        self.0 as usize / 4
    }
}

/// The outermost part of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// That of [`Type::ERROR`].
    Error,
    /// `void`
    Void,
    /// An integer type or a real one.
    Number(Number),
    /// With the integer type that holds it.
    Enum(Number),
    /// Or a union. Its [`Record`] says which.
    Struct,
    /// A pointer to this type.
    Pointer(Type),
    /// An array of this type.
    Array(Type, Length),
    /// [`Types::parameters`] has the rest of it.
    Function(Signature),
}

/// How many elements an array has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Length {
    /// A constant.
    Fixed(u64),
    /// Known only when the program runs. This variable then gets the size of the whole array, in bytes.
    Variable(DeclarationId),
    /// `[]`
    Unknown,
}

/// The type of a function, without its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    /// What it returns.
    pub result: Type,
    /// How many arguments it takes.
    pub arity: Arity,
}

/// How many arguments a function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arity {
    /// One for each parameter.
    Exact,
    /// `...`
    AtLeast,
    /// `()` in C, which says nothing of the parameters.
    Unspecified,
}

/// The size of a type in bytes. It is `bytes` alone, unless the type is an array with a variable length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// The part that is constant.
    pub bytes: u64,
    /// The `size_t` variable whose value that is multiplied by.
    pub times: Option<DeclarationId>,
}

struct Entry {
    kind: Kind,
    /// How many pointers, arrays and functions lie between it and the bottom. Limiting it bounds every walk.
    depth: u32,
    /// Whether a length in it is [`Length::Variable`].
    varies: bool,
    /// Where they are in the table's list.
    parameters: Range<u32>,
    record: Option<Box<Record>>,
}

/// All the types of one program.
pub struct Types {
    entries: Vec<Entry>,
    /// Those of all its functions, one list after another.
    parameters: Vec<Type>,
    /// By the type that they point to. One that has not been made yet is [`Type::ERROR`].
    pointers: Vec<Type>,
    /// The arrays and functions among the entries, each with its hash.
    derived: HashTable<(u64, Type)>,
    definitions: IndexMap<Type, Definition, FxBuildHasher>,
}

/// How many types every file's table starts with.
const BASIC: usize = 2 + Number::ALL.len();

impl Default for Types {
    fn default() -> Self {
        let kinds = [Kind::Error, Kind::Void].into_iter().chain(Number::ALL.map(|(number, ..)| Kind::Number(number)));
        let mut entries = Vec::with_capacity(BASIC + Words::USUAL);
        entries.extend(kinds.map(|kind| Entry { kind, depth: 0, varies: false, parameters: 0..0, record: None }));
        let (parameters, derived) = (Vec::with_capacity(Words::USUAL), HashTable::with_capacity(Words::USUAL / 2));
        Self { entries, parameters, pointers: Vec::new(), derived, definitions: IndexMap::default() }
    }
}

impl Types {
    /// What it is made of.
    pub fn kind(&self, ty: Type) -> Kind {
        self.entry(ty).kind
    }

    /// How many pointers, arrays and functions lie between it and a number or a struct.
    pub fn depth(&self, ty: Type) -> u32 {
        self.entry(ty).depth
    }

    /// Whether a length in it is known only when the program runs.
    pub fn varies(&self, ty: Type) -> bool {
        self.entry(ty).varies
    }

    /// The number type that it is. For an `enum`, the one that holds it.
    pub fn number(&self, ty: Type) -> Option<Number> {
        // The number types have fixed indexes, so they need no look at the table.
        if let Some(&(number, ..)) = Number::ALL.get(ty.index().wrapping_sub(2)) {
            return Some(number);
        }
        match self.entry(ty).kind {
            Kind::Number(number) | Kind::Enum(number) => Some(number),
            _ => None,
        }
    }

    /// The value that these `bits` of a [`Constant`](crate::Constant) have in the type `ty`.
    pub fn integer(&self, bits: i64, ty: Type) -> i128 {
        if self.number(ty).is_some_and(Number::is_unsigned) { bits.cast_unsigned().into() } else { bits.into() }
    }

    /// Whether it is an integer type or an `enum`.
    pub fn is_integer(&self, ty: Type) -> bool {
        self.number(ty).is_some_and(Number::is_integer)
    }

    /// Whether it is a number or a pointer, and so can be tested.
    pub fn is_scalar(&self, ty: Type) -> bool {
        self.number(ty).is_some() || matches!(self.kind(ty), Kind::Pointer(_) | Kind::Error)
    }

    /// Whether it is an array.
    pub fn is_array(&self, ty: Type) -> bool {
        matches!(self.kind(ty), Kind::Array(..))
    }

    /// What it points to, if it is a pointer.
    pub fn pointee(&self, ty: Type) -> Option<Type> {
        if let Kind::Pointer(pointee) = self.kind(ty) { Some(pointee) } else { None }
    }

    /// What a pointer points to, or the element of an array.
    pub fn inner(&self, ty: Type) -> Option<Type> {
        if let Kind::Pointer(inner) | Kind::Array(inner, _) = self.kind(ty) { Some(inner) } else { None }
    }

    /// Its signature, if it is a function.
    pub fn signature(&self, ty: Type) -> Option<Signature> {
        if let Kind::Function(signature) = self.kind(ty) { Some(signature) } else { None }
    }

    /// Whether it is a function.
    pub fn is_function(&self, ty: Type) -> bool {
        self.signature(ty).is_some()
    }

    /// Whether it is an array of characters, or a pointer to them.
    pub fn is_text(&self, ty: Type) -> bool {
        self.inner(ty).and_then(|inner| self.number(inner)).is_some_and(Number::is_character)
    }

    /// The types of a function's parameters. An array among them has become a pointer.
    pub fn parameters(&self, function: Type) -> &[Type] {
        self.parameters_of(self.entry(function))
    }

    /// What lies inside all the arrays of `ty`.
    pub fn element(&self, mut ty: Type) -> Type {
        while let Kind::Array(element, _) = self.kind(ty) {
            ty = element;
        }
        ty
    }

    /// The type of pointers to `to`.
    pub fn pointer(&mut self, to: Type) -> Type {
        let slot = to.0 as usize;
        if slot >= self.pointers.len() {
            self.pointers.resize(4 * self.entries.len(), Type::ERROR);
        }
        if self.pointers[slot].is_error() && !to.is_error() {
            self.pointers[slot] = self.add(Kind::Pointer(to), &[], None);
        }
        self.pointers[slot]
    }

    /// The type of such arrays.
    pub fn array(&mut self, of: Type, length: Length) -> Type {
        if of.is_error() { Type::ERROR } else { self.intern(Kind::Array(of, length), &[]) }
    }

    /// The type of such functions.
    pub fn function(&mut self, result: Type, parameters: &[Type], arity: Arity) -> Type {
        self.intern(Kind::Function(Signature { result, arity }), parameters)
    }

    /// `ty` with the qualifiers of `model` too. In an array, the elements take them.
    pub fn qualified_like(&mut self, ty: Type, model: Type) -> Type {
        let Kind::Array(element, length) = self.kind(ty) else { return ty.qualified_like(model) };
        let element = self.qualified_like(element, model);
        self.array(element, length)
    }

    /// What a value or a parameter of this type really is: an array or a function becomes a pointer.
    pub fn decayed(&mut self, ty: Type) -> Type {
        match self.kind(ty) {
            Kind::Array(element, _) => self.pointer(element),
            Kind::Function(_) => self.pointer(ty),
            _ => ty,
        }
    }

    /// Whether a variable can have this type: its size is known, or will be when the program runs.
    pub fn is_complete(&self, ty: Type) -> bool {
        match self.kind(ty) {
            Kind::Void | Kind::Function(_) | Kind::Array(_, Length::Unknown) => false,
            Kind::Struct => self.definition(ty).is_some_and(|definition| definition.progress != Progress::Open),
            _ => true,
        }
    }

    /// Its size, if that is a constant.
    pub fn bytes(&self, ty: Type) -> Option<u64> {
        self.size(ty).filter(|size| size.times.is_none()).map(|size| size.bytes)
    }

    /// Its size, if it has one. It saturates.
    pub fn size(&self, mut ty: Type) -> Option<Size> {
        let mut count = 1_u64;
        while let Kind::Array(element, Length::Fixed(length)) = self.kind(ty) {
            (ty, count) = (element, count.saturating_mul(length));
        }
        let each = match self.kind(ty) {
            Kind::Number(number) | Kind::Enum(number) => number.bytes().into(),
            Kind::Pointer(_) => 8,
            Kind::Struct if self.is_complete(ty) => self.definition(ty)?.bytes,
            Kind::Array(_, Length::Variable(size)) => return Some(Size { bytes: count, times: Some(size) }),
            _ => return None,
        };
        Some(Size { bytes: count.saturating_mul(each), times: None })
    }

    /// The address of a variable of this type is a multiple of this.
    pub fn alignment(&self, ty: Type) -> u64 {
        self.inner_struct(ty).map(|inner| inner.alignment).or(self.bytes(self.element(ty))).unwrap_or(1)
    }

    fn entry(&self, ty: Type) -> &Entry {
        &self.entries[ty.index()]
    }

    fn parameters_of(&self, entry: &Entry) -> &[Type] {
        &self.parameters[entry.parameters.start as usize..entry.parameters.end as usize]
    }

    fn intern(&mut self, kind: Kind, parameters: &[Type]) -> Type {
        let hash = FxBuildHasher.hash_one((kind, parameters));
        let is_same = |&(_, ty): &(u64, Type)| self.kind(ty) == kind && self.parameters(ty) == parameters;
        if let Some(&(_, ty)) = self.derived.find(hash, is_same) {
            return ty;
        }
        let ty = self.add(kind, parameters, None);
        self.derived.insert_unique(hash, (hash, ty), |&(hash, _)| hash);
        ty
    }

    fn add(&mut self, kind: Kind, parameters: &[Type], record: Option<Record>) -> Type {
        let (depth, varies) = match kind {
            Kind::Pointer(inner) => (self.depth(inner) + 1, self.varies(inner)),
            Kind::Array(inner, length) => {
                (self.depth(inner) + 1, self.varies(inner) || matches!(length, Length::Variable(_)))
            }
            Kind::Function(Signature { result, .. }) => {
                (parameters.iter().map(|&ty| self.depth(ty)).fold(self.depth(result), u32::max) + 1, false)
            }
            _ => (0, false),
        };
        let start = self.parameters.len() as u32;
        self.parameters.extend_from_slice(parameters);
        let parameters = start..self.parameters.len() as u32;
        self.entries.push(Entry { kind, depth, varies, parameters, record: record.map(Box::new) });
        Type::at(self.entries.len() - 1)
    }
}
