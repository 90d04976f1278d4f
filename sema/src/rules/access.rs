//! `a[i]`, `s.x`, `p->x` and `x++`.

use minic_ast::{BinaryOp, Name, Operator, Postfix, Step, StepKind};
use minic_diagnostics::Span;
use minic_typed::NodeKind;
use minic_typed::types::{Kind, Progress, Type};

use super::Problem;
use super::expressions::Need;
use super::operators::Sides;
use crate::advice;
use crate::builder::Start;
use crate::context::Context;
use crate::value::{Known, Obstacle, Operand, Value};

impl Context<'_, '_> {
    pub(super) fn postfix(&mut self, postfix: &Postfix<'_>, need: Need) -> Value {
        let Postfix { span: whole, operand, steps } = *postfix;
        let is_changed = matches!(steps.first(), Some(Step { kind: StepKind::Change(_), .. }));
        let operand_need = if is_changed { Need::Change(None) } else { Need::Value(need.wanted()) };
        let (mut value, mut span) = (self.expr_for(operand, operand_need), operand.span());
        for step in steps {
            value = match step.kind {
                StepKind::Index(index) => {
                    let is_addressed = matches!(need, Need::Address) && step.span.end == whole.end;
                    let (start, index) = (self.out.start(), self.operand(index));
                    let element = self.index(value, span, index, start, is_addressed);
                    self.node(NodeKind::Dereference, element, span.cover(step.span))
                }
                StepKind::Dot(name) => self.select(value, span, step.span, name, false),
                StepKind::Arrow(name) => self.select(value, span, step.span, name, true),
                StepKind::Change(kind) => self.step_by_one(value, span, Operator { span: step.span, kind }, true),
            };
            span.end = step.span.end;
        }
        advice::note_comma_index(self, postfix, value.ty);
        value
    }

    /// Adds the nodes that give the address of the element. Those of `index` are on top, from `start` on.
    fn index(&mut self, array: Value, span: Span, index: Operand, start: Start, is_addressed: bool) -> Value {
        if let (Kind::Array(element, _), true) = (self.types.kind(array.ty), self.types.is_integer(index.ty)) {
            self.implicit(index, Type::LONG);
            let (count, pointer) = (self.out.finish(start), self.types.pointer(element));
            self.out.push(NodeKind::Decay, pointer, span);
            self.out.push(NodeKind::Offset(BinaryOp::Add, count), pointer, span.cover(index.span));
            // gcc lets an initializer read a character of a string literal.
            let has_constant_value =
                matches!(array.known, Known::Text(_)) && index.known.is_constant() && !is_addressed;
            return Value::place(
                element,
                if has_constant_value { Known::SomeConstant } else { array.known.moved_by(index.known) },
            );
        }
        let nodes = self.out.finish(start);
        let sides = Sides { left: self.load(array, span), right: index, start: self.out.reopen(nodes) };
        // C also allows `2[a]`.
        let is_turned = self.types.is_integer(sides.left.ty) && self.types.pointee(index.ty).is_some();
        let (pointer, index) = if is_turned { (index, sides.left) } else { (sides.left, index) };
        match self.types.pointee(pointer.ty) {
            None if pointer.ty.is_error() || index.ty.is_error() => {}
            Some(element) if self.types.is_integer(index.ty) || index.ty.is_error() => {
                let moved = self.offset(BinaryOp::Add, sides);
                return if moved.ty.is_error() { moved } else { Value::place(element, moved.known) };
            }
            Some(_) => self.error(index.span, Problem::NotAnIndex(index.ty)),
            None => self.error(pointer.span, Problem::NotIndexable(pointer.ty)),
        }
        self.binary_node(Operator { kind: BinaryOp::Add, span }, sides, Type::ERROR, Value::ERROR)
    }

    /// `span` is that of the owner, and `step` that of the operator and the name.
    fn select(&mut self, owner: Value, span: Span, step: Span, name: Name, is_arrow: bool) -> Value {
        let (whole, is_pointer) = match self.types.kind(owner.ty) {
            Kind::Pointer(inner) | Kind::Array(inner, _) => {
                let pointee = Value::place(inner, self.load(owner, span).known.as_address());
                (self.node(NodeKind::Dereference, pointee, Span::new(span.start, name.span.start)), true)
            }
            _ => (owner, false),
        };
        let definition = match self.types.kind(whole.ty) {
            _ if whole.ty.is_error() || name.is_missing() => return Value::ERROR,
            Kind::Struct => match self.types.definition(whole.ty) {
                Some(definition) if definition.progress != Progress::Open => {
                    Some(definition).filter(|_| is_pointer == is_arrow)
                }
                _ => return self.error_value(span, Problem::Incomplete(whole.ty)),
            },
            _ => None,
        };
        let Some(definition) = definition else {
            return self.error_value(step, Problem::WrongSelector { owner: span, ty: owner.ty, is_arrow });
        };
        let member = match definition.member(name.word) {
            Some(member) => member,
            None if definition.progress == Progress::Damaged => return Value::ERROR,
            None => {
                self.error_at(name, Problem::UnknownMember(whole.ty));
                return Value::ERROR;
            }
        };
        let ty = self.types.qualified_like(member.ty, whole.ty);
        let obstacle = member.bits.filter(|_| whole.is_place).map(|bits| Obstacle::BitField(bits.width));
        self.note_use(name, member.span, ty);
        let value = Value { ty, known: obstacle.map_or(whole.known, Known::NoAddress), ..whole };
        self.node(NodeKind::Member(self.out.arena.alloc(member)), value, span.cover(step));
        // A struct that is no place, such as `f()`, lies in a temporary one. Its member is read at once.
        if !whole.is_place && !self.types.is_array(ty) {
            self.out.push(NodeKind::Load, ty.unqualified(), span.cover(step));
        }
        value
    }
}
