//! Expressions. Each is a list of nodes, and each node makes a new value from the one before it.

use minic::ast::BinaryOp;
use minic::typed::types::{Arity, Type};
use minic::typed::{Arm, Expr, Node, NodeKind};

use crate::writer::{Value, Writer};

impl Writer<'_> {
    pub fn expr(&mut self, Expr(nodes): Expr<'_>) -> Value {
        // If a node's value is known, the nodes before it need not run.
        let first = nodes.iter().rposition(|node| node.constant.is_some()).unwrap_or(0);
        self.steps(Value::new("", Type::VOID), &nodes[first..])
    }

    fn steps(&mut self, value: Value, nodes: &[Node<'_>]) -> Value {
        nodes.iter().fold(value, |value, node| self.node(value, node))
    }

    fn node(&mut self, value: Value, &Node { kind, ty, constant, .. }: &Node<'_>) -> Value {
        if let Some(constant) = constant {
            return self.constant(constant, ty);
        }
        match kind {
            NodeKind::Name(id) => self.place_of(id),
            NodeKind::String(bytes) => self.string(bytes, ty),
            NodeKind::Compound(id, values) => self.initialize(id, values),
            NodeKind::SizeOf(measured, _) => Value::new(self.size(measured), ty),
            NodeKind::Conditional(arms, otherwise) => self.conditional(arms, otherwise),
            NodeKind::Constant | NodeKind::Zero | NodeKind::Error => self.zero(ty),
            NodeKind::RightSide => self.right_side.clone(),

            NodeKind::Load => self.load(&value),
            // A place is its address already.
            NodeKind::Decay | NodeKind::AddressOf | NodeKind::Dereference => Value::new(value.text, ty),
            NodeKind::Member(member) => {
                Value { bits: member.bits, ..Value::new(self.moved(&value, &member.offset.to_string()), ty) }
            }
            NodeKind::Change { steps, is_postfix } => {
                let old = self.load(&value);
                let new = self.steps(old.clone(), steps);
                let new = self.store(&value, &new);
                if is_postfix { old } else { new }
            }

            NodeKind::Convert { .. } => self.convert(&value, ty),
            NodeKind::Unary(operator) => self.unary(operator, &value, ty),
            NodeKind::Binary(operator, right, _) => {
                let right = self.expr(right);
                self.binary(operator, &value, &right, ty)
            }
            NodeKind::Logical(operator, right, _) => self.logical(operator, &value, right),
            NodeKind::Offset(operator, right) => self.offset(operator, value, right),
            NodeKind::Difference(right) => self.difference(&value, right),
            NodeKind::Call(arguments) => self.call(&value, arguments, ty),
            NodeKind::VaArg => self.next_argument(&value, ty),
            NodeKind::Assign { place, steps } => self.assign(value, place, steps),
            NodeKind::Comma(right) => self.expr(right),
            NodeKind::Group => value,
        }
    }

    fn assign(&mut self, mut value: Value, place: Expr<'_>, steps: &[Node<'_>]) -> Value {
        let place = self.expr(place);
        if !steps.is_empty() {
            self.right_side = value;
            let old = self.load(&place);
            value = self.steps(old, steps);
        }
        self.store(&place, &value)
    }

    fn conditional(&mut self, arms: &[Arm<'_>], otherwise: Expr<'_>) -> Value {
        let (result, end) = (self.temporary(otherwise.ty()), self.new_name());
        for arm in arms {
            let (condition, next) = (self.expr(arm.condition), self.new_name());
            self.jump_unless(&condition, true, &next);
            let value = self.expr(arm.value);
            self.store(&result, &value);
            self.jump(&end);
            self.label(&next);
        }
        let value = self.expr(otherwise);
        self.store(&result, &value);
        self.label(&end);
        self.load(&result)
    }

    fn logical(&mut self, operator: BinaryOp, left: &Value, right: Expr<'_>) -> Value {
        let (result, end) = (self.temporary(Type::BOOL), self.new_name());
        self.store(&result, left);
        self.jump_unless(left, operator == BinaryOp::And, &end);
        let right = self.expr(right);
        self.store(&result, &right);
        self.label(&end);
        let result = self.load(&result);
        self.convert(&result, Type::INT)
    }

    fn offset(&mut self, operator: BinaryOp, left: Value, right: Expr<'_>) -> Value {
        let right = self.expr(right);
        let (pointer, count) = if self.types.is_integer(left.ty) { (right, left) } else { (left, right) };
        let each = self.size_of_pointee(&pointer);
        let mut bytes = self.compute(&format!("mul i64 {}, {each}", count.text));
        if operator == BinaryOp::Subtract {
            bytes = self.compute(&format!("sub i64 0, {bytes}"));
        }
        Value::new(self.moved(&pointer, &bytes), pointer.ty)
    }

    fn difference(&mut self, left: &Value, right: Expr<'_>) -> Value {
        let (right, each) = (self.expr(right), self.size_of_pointee(left));
        let (left, right) = (self.convert(left, Type::LONG), self.convert(&right, Type::LONG));
        let bytes = self.binary(BinaryOp::Subtract, &left, &right, Type::LONG);
        self.binary(BinaryOp::Divide, &bytes, &Value::new(each, Type::LONG), Type::LONG)
    }

    fn size_of_pointee(&mut self, pointer: &Value) -> String {
        self.size(self.types.pointee(pointer.ty).unwrap_or(Type::CHAR))
    }

    fn call(&mut self, callee: &Value, arguments: &[Expr<'_>], result: Type) -> Value {
        // C leaves the order open. gcc goes from right to left.
        let mut values: Vec<Value> = arguments.iter().rev().map(|&argument| self.expr(argument)).collect();
        values.reverse();
        if let Some(value) = self.call_special(callee, &values) {
            return value;
        }
        let function = self.types.pointee(callee.ty).unwrap_or(callee.ty);
        let is_variadic = self.types.signature(function).is_some_and(|signature| signature.arity == Arity::AtLeast);
        let named = if is_variadic { self.types.parameters(function).len() } else { values.len() };
        let place = self.is_aggregate(result).then(|| self.temporary(result));

        let mut types = Vec::from_iter(place.iter().chain(&values[..named]).map(|value| self.ty(value.ty)));
        types.extend(is_variadic.then(|| "...".to_owned()));
        let signature = format!("{} ({})", self.returned(result), types.join(", "));
        let pointer = self.compute(&format!("bitcast i8* {} to {signature}*", callee.text));
        let list = Vec::from_iter(place.iter().chain(&values).map(|value| self.typed(value)));
        let call = format!("call {signature} {pointer}({})", list.join(", "));
        if place.is_none() && !result.is_void() {
            return Value::new(self.compute(&call), result);
        }
        self.run(&call);
        place.unwrap_or_else(|| self.zero(result))
    }
}
