//! Initializers: expressions, strings and lists in braces.

use minic_ast::{Element, Initializer, InitializerList};
use minic_diagnostics::Span;
use minic_typed::types::{Kind, Length, Progress, Type};
use minic_typed::{Expr, Initial, Node, NodeKind};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::declarators::MAX_BYTES;
use super::designators::{Cursor, Open, Part};
use super::expressions::Need;
use super::{Problem, Purpose, Subject};
use crate::builder::Start;
use crate::context::Context;
use crate::value::{Known, Value};

/// The variable that is getting its first value.
pub(super) struct Initialization<'t> {
    name: Span,
    /// What it is, if that can only start as a constant.
    needs_constant: Option<Subject>,
    /// Whether all values so far are constants.
    pub is_constant: bool,
    pub values: SmallVec<[Initial<'t>; 1]>,
}

impl Initialization<'_> {
    pub fn new(name: Span, needs_constant: Option<Subject>) -> Self {
        Self { name, needs_constant, is_constant: true, values: SmallVec::new() }
    }
}

/// An expression that has been checked. Its nodes are on top, from `start` on.
#[derive(Clone, Copy)]
struct Given {
    value: Value,
    span: Span,
    start: Start,
}

impl<'t> Context<'_, 't> {
    /// Returns `ty`, with its length if it is an array that had none.
    pub(super) fn initialize(
        &mut self,
        mut ty: Type,
        initializer: Initializer<'_>,
        variable: &mut Initialization<'t>,
    ) -> Type {
        let length = self.fill(Part::whole(ty), initializer, Purpose::Variable(variable.name), variable);
        if let Kind::Array(element, Length::Unknown) = self.types.kind(ty) {
            ty = length.map_or(Type::ERROR, |length| self.types.array(element, Length::Fixed(length)));
            if self.types.bytes(ty) > Some(MAX_BYTES) {
                ty = self.error_type(initializer.span(), Problem::TooLarge);
            }
        }
        // What gets no value is zero.
        if self.types.is_array(ty) || matches!(initializer, Initializer::List(_)) {
            variable.values.insert(0, self.zero(Part::whole(ty), initializer.span()));
        }
        ty
    }

    fn zero(&self, Part { ty, offset, bits }: Part, span: Span) -> Initial<'t> {
        let node = Node { kind: NodeKind::Zero, ty: ty.unqualified(), span, constant: None };
        Initial { offset, bits, value: Expr(self.out.arena.alloc_slice(&[node])) }
    }

    /// Returns how many elements of an array it fills, unless it has an error.
    fn fill(
        &mut self,
        part: Part,
        initializer: Initializer<'_>,
        purpose: Purpose,
        variable: &mut Initialization<'t>,
    ) -> Option<u64> {
        match initializer {
            Initializer::Expr(expr) => {
                let given = Given { start: self.out.start(), value: self.expr(expr), span: expr.span() };
                self.fill_with(part, given, purpose, variable)
            }
            Initializer::List(list) => self.fill_from_list(part, list, variable),
        }
    }

    fn fill_with(
        &mut self,
        part: Part,
        given: Given,
        purpose: Purpose,
        variable: &mut Initialization<'t>,
    ) -> Option<u64> {
        let Part { ty, offset, bits } = part;
        if self.types.is_array(ty) {
            return self.fill_array(part, given, variable);
        }
        let value = self.load_needed(given.value, given.span);
        self.convert(value, ty, purpose);
        variable.values.push(Initial { offset, bits, value: self.out.finish(given.start) });
        variable.is_constant &= value.known.is_constant();
        if !value.known.is_constant()
            && !ty.is_error()
            && self.fits(value, ty)
            && let Some(subject) = variable.needs_constant.take()
        {
            self.not_constant(value, subject);
        }
        None
    }

    fn fill_array(
        &mut self,
        Part { ty, offset, .. }: Part,
        Given { value, span, start }: Given,
        variable: &mut Initialization<'t>,
    ) -> Option<u64> {
        let (mut nodes, bytes) = (self.out.finish(start), self.string_for(ty, value));
        match (self.types.kind(ty), bytes) {
            _ if value.ty.is_error() => {}
            (Kind::Array(_, Length::Fixed(room)), Some(bytes)) if bytes > room + 1 => {
                self.error(span, Problem::StringTooLong(ty, bytes))
            }
            // The final zero is left out if it has no room.
            (Kind::Array(_, Length::Fixed(room)), Some(bytes))
                if bytes > room
                    && let [Node { kind: NodeKind::String([text @ .., _]), .. }, ..] = nodes.0 =>
            {
                self.out.push(NodeKind::String(text), ty, span);
                nodes = self.out.finish(start);
            }
            (_, Some(_)) => {}
            _ => self.error(span, Problem::NotAList { name: variable.name, array: ty, value: value.at(span) }),
        }
        variable.values.push(Initial { offset, bits: None, value: nodes });
        bytes
    }

    /// The size of `value`, if it is a string literal and `ty` an array that one can fill.
    fn string_for(&self, ty: Type, value: Value) -> Option<u64> {
        let is_literal = matches!(value.known, Known::Text(_)) && self.types.is_array(value.ty);
        self.types.bytes(value.ty).filter(|_| is_literal && self.types.is_array(ty) && self.types.is_text(ty))
    }

    /// Inner braces may be left out, so this walks down and up the parts of `whole` as the values come.
    fn fill_from_list(
        &mut self,
        whole: Part,
        list: &InitializerList<'_>,
        variable: &mut Initialization<'t>,
    ) -> Option<u64> {
        let purpose = Purpose::Element(variable.name);
        // After an error, nothing says which part a value is for.
        let lost = || (vec![Open { whole: Part::ERROR, next: 0 }], None);
        let (mut cursor, mut length, mut may_repeat) = (vec![Open { whole, next: 0 }], Some(0), false);
        let mut members_of_unions = FxHashMap::default();
        for &Element { designators, value: initializer } in list.values {
            let found = match designators {
                [] => self.next_part(&mut cursor),
                _ => self.designated(whole, designators).map(|(designated, part)| {
                    cursor = designated;
                    part
                }),
            };
            let Some(mut target) = found else {
                if designators.is_empty() {
                    self.error(initializer.span(), Problem::TooManyValues(whole.ty));
                }
                (cursor, length) = lost();
                self.fill(Part::ERROR, initializer, purpose, variable);
                continue;
            };
            let is_first = length == Some(0) && designators.is_empty();
            length = length.map(|before: u64| before.max(cursor[0].next));
            // A designator may lead back to a part that has values already. A list or a string replaces them all.
            may_repeat |= !designators.is_empty() && !variable.values.is_empty();
            self.clear_unions(&cursor, target, &mut members_of_unions, initializer.span(), variable);
            let Initializer::Expr(expr) = initializer else {
                variable.values.extend(may_repeat.then(|| self.zero(target, initializer.span())));
                self.fill(target, initializer, purpose, variable);
                continue;
            };
            let (start, value) =
                (self.out.start(), self.expr_for(expr, Need::Value(Some(self.types.element(target.ty)))));
            let given = Given { value, span: expr.span(), start };
            if is_first && self.string_for(whole.ty, value).is_some() {
                (cursor, length) = (Vec::new(), self.fill_array(whole, given, variable));
            } else if value.ty.is_error() && !self.types.is_scalar(target.ty) {
                (cursor, length) = lost();
                self.out.set_aside(start);
            } else {
                while !self.types.is_scalar(target.ty) && target.ty.unqualified() != value.ty.unqualified()
                    || self.types.is_array(target.ty)
                {
                    let Some(first) = self.part(target, 0).filter(|_| self.string_for(target.ty, value).is_none())
                    else {
                        break;
                    };
                    cursor.push(Open { whole: std::mem::replace(&mut target, first), next: 1 });
                }
                self.clear_unions(&cursor, target, &mut members_of_unions, given.span, variable);
                variable
                    .values
                    .extend((may_repeat && self.types.is_array(target.ty)).then(|| self.zero(target, given.span)));
                self.fill_with(target, given, purpose, variable);
            }
        }
        length
    }

    /// A value for another member of a union drops those of the earlier one. `members` has the last type of each.
    fn clear_unions(
        &self,
        cursor: &Cursor,
        target: Part,
        members: &mut FxHashMap<(u64, Type), Type>,
        span: Span,
        variable: &mut Initialization<'t>,
    ) {
        let parts = || cursor.iter().map(|open| open.whole);
        for (whole, member) in
            parts().zip(parts().skip(1).chain([target])).filter(|(whole, _)| self.types.kind(whole.ty) == Kind::Struct)
        {
            let is_union = self.types.definition(whole.ty).is_some_and(|definition| definition.is_union);
            if is_union
                && members.insert((whole.offset, whole.ty), member.ty).is_some_and(|earlier| earlier != member.ty)
            {
                variable.values.push(self.zero(whole, span));
            }
        }
    }

    /// Moves `cursor` on to the next part, if there is one.
    fn next_part(&self, cursor: &mut Cursor) -> Option<Part> {
        while cursor.pop_if(|open| self.part(open.whole, open.next).is_none()).is_some() {}
        let innermost = cursor.last_mut()?;
        innermost.next += 1;
        self.part(innermost.whole, innermost.next - 1)
    }

    /// The part of `whole` at `position`, if it has so many. A number is its own only part.
    fn part(&self, whole: Part, position: u64) -> Option<Part> {
        match self.types.kind(whole.ty) {
            Kind::Error => Some(Part::ERROR),
            _ if position == u64::MAX => None,
            Kind::Array(_, Length::Fixed(length)) if position >= length => None,
            Kind::Array(element, _) => Some(whole.element(element, position, self.types)),
            Kind::Struct => {
                let definition = self.types.definition(whole.ty)?;
                if definition.progress == Progress::Damaged {
                    return Some(Part::ERROR);
                }
                // A list gives a value to the first member of a union, and to no other.
                let member =
                    definition.parts.get(position as usize).filter(|_| position == 0 || !definition.is_union)?;
                self.types.is_complete(member.ty).then(|| whole.member(*member))
            }
            _ => (position == 0).then_some(whole),
        }
    }
}
