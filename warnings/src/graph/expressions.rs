//! Makes steps of expressions.

use minic_ast::BinaryOp;
use minic_typed::types::Type;
use minic_typed::{Arm, Constant, DeclarationId, Expr, Node, NodeKind};

use super::build::Builder;
use super::{Access, Edge, End, Role, Step, Use};
use crate::library::{self, Callee};
use crate::shapes::{Call, Shape};

/// Of operands inside operands. More might not fit on the stack.
const MAX_DEPTH: u32 = 200;

/// The variable that a place lies in, and whether it is all of that.
type Owner = Option<(DeclarationId, bool)>;

impl<'a> Builder<'_, 'a> {
    pub fn value(&mut self, expr: Expr<'a>) {
        self.nodes(expr, None);
    }

    /// If `expr` is an argument or a result, `passed` says what the function does with it. Returns the owner of its result.
    pub fn nodes(&mut self, expr: Expr<'a>, passed: Option<Use>) -> Owner {
        let mut owner = None;
        if self.depth == MAX_DEPTH {
            self.is_too_deep = true;
            return None;
        }
        self.depth += 1;
        for (position, node) in expr.0.iter().enumerate() {
            match &node.kind {
                NodeKind::Binary(operator, right, _) => {
                    _ = self.nodes(*right, compared(*operator, Expr(&expr.0[..position])))
                }
                _ => owner = self.node(expr, position, owner, passed),
            }
        }
        self.depth -= 1;
        owner
    }

    /// The one at `position`. `owner` is that of what it takes.
    fn node(&mut self, expr: Expr<'a>, position: usize, owner: Owner, passed: Option<Use>) -> Owner {
        let (before, node, later) = (Expr(&expr.0[..position]), &expr.0[position], &expr.0[position + 1..]);
        match (&node.kind, owner) {
            (&NodeKind::Name(id), _) => return Some((id, true)),
            (NodeKind::Member(_), Some((variable, _))) => return Some((variable, false)),
            // The place of an element lies in its array.
            (NodeKind::Decay, Some((variable, _))) if is_indexed(later) => return Some((variable, false)),
            (NodeKind::Dereference | NodeKind::Group, _) => return owner,
            (&NodeKind::Offset(_, index), _) => {
                self.offset(expr, position, index);
                return owner;
            }
            (NodeKind::Load, Some((variable, is_whole))) => {
                self.read(Access { variable, is_whole, expr: before }, node.ty, || use_by(later, passed))
            }
            (NodeKind::Decay | NodeKind::AddressOf, Some((variable, _))) if !self.cx.types.is_function(before.ty()) => {
                self.address(variable, passed.is_some())
            }
            (
                NodeKind::Load
                | NodeKind::Decay
                | NodeKind::AddressOf
                | NodeKind::Member(_)
                | NodeKind::Convert { .. }
                | NodeKind::Unary(_),
                _,
            ) => {}
            (
                NodeKind::Constant | NodeKind::String(_) | NodeKind::SizeOf(..) | NodeKind::Zero | NodeKind::RightSide,
                _,
            ) => {}
            _ => self.other(Expr(&expr.0[..=position]), owner),
        }
        None
    }

    fn read(&mut self, access: Access<'a>, ty: Type, how: impl FnOnce() -> Option<Use>) {
        let may_lack_value = self.unassigned.has(access.variable);
        if (may_lack_value || access.is_whole && (ty == Type::CHAR || self.cx.types.pointee(ty).is_some()))
            && let Some(how) = how()
        {
            self.graph.maybe_unassigned.extend(may_lack_value.then_some(access.variable));
            self.add(Step::Read(access, how));
        }
    }

    pub fn write(&mut self, access: Access<'a>, value: Option<Expr<'a>>) {
        self.unassigned.assign(access.variable);
        self.add(Step::Write(access, value));
    }

    fn address(&mut self, variable: DeclarationId, is_argument: bool) {
        self.unassigned.assign(variable);
        self.add(Step::Address { variable, is_argument });
    }

    fn offset(&mut self, whole: Expr<'a>, position: usize, index: Expr<'a>) {
        self.value(index);
        let is_of_array =
            matches!(Expr(&whole.0[..position]).kind(), NodeKind::Decay) && is_indexed(&whole.0[position..]);
        if let Some(innermost_loop) = self.innermost_loop.filter(|_| is_of_array && index.constant().is_none()) {
            self.add(Step::Element {
                expr: Expr(&whole.0[..position + 2]),
                innermost_loop,
                conditions: self.conditions,
            });
        }
    }

    /// The last node of `expr`. `owner` is that of what it takes.
    fn other(&mut self, expr: Expr<'a>, owner: Owner) {
        match *expr.kind() {
            NodeKind::Change { .. } => self.change(expr.before(), owner, None),
            NodeKind::Assign { place, steps } => {
                let owner = self.nodes(place, None);
                self.change(place, owner, steps.is_empty().then(|| expr.before()));
            }
            NodeKind::Call(_) => Call::of(self.cx, expr).into_iter().for_each(|call| self.call(expr, call)),
            NodeKind::Logical(operator, right, _) => {
                let end = self.new_target(Role::Other);
                self.go_unless(expr.before(), operator == BinaryOp::And, end);
                self.maybe(|own| own.value(right));
                self.place(end);
            }
            NodeKind::Difference(right) | NodeKind::Comma(right) => self.value(right),
            NodeKind::Conditional(arms, otherwise) => self.conditional(arms, otherwise),
            NodeKind::Compound(_, values) => values.iter().for_each(|initial| self.value(initial.value)),
            NodeKind::VaArg => self.add(Step::Store(None)),
            // What has an error may have been meant to fill its operand.
            _ => owner.into_iter().for_each(|(variable, _)| self.address(variable, true)),
        }
    }

    /// With no `value`, the old one is read first.
    fn change(&mut self, place: Expr<'a>, owner: Owner, value: Option<Expr<'a>>) {
        let access = owner.map(|(variable, is_whole)| Access { variable, is_whole, expr: place });
        if let Some(access) = access {
            if value.is_none() {
                self.read(access, place.ty(), || Some(Use::Other));
            }
            self.write(access, value);
        }
        if access.is_none_or(|access| !access.is_whole) {
            self.add(Step::Store(self.cx.array_of(place)));
        }
    }

    fn call(&mut self, expr: Expr<'a>, call: Call<'a>) {
        let never_returns = || call.function.as_name().is_some_and(|id| self.cx.out.never_return.contains(&id));
        let callee = if call.name.is_empty() && never_returns() { Callee::EndsTheProgram } else { call.callee() };
        for (position, &argument) in call.arguments.iter().enumerate() {
            if matches!(argument.written().kind(), NodeKind::String(_) | NodeKind::Constant) {
                continue;
            }
            // These functions do not change an array that they get.
            if matches!(callee, Callee::OnlyPrints | Callee::OnlyComputes)
                && argument.as_name().is_some()
                && argument.as_array(self.cx).is_some()
            {
                continue;
            }
            let how = match self.cx.types.pointee(argument.ty()) {
                Some(_) if library::follows_argument(call.name, position) => Use::Followed,
                // `%p` only looks at the address.
                Some(_) if callee != Callee::OnlyPrints || self.cx.types.is_text(argument.ty()) => Use::Passed,
                _ => Use::Other,
            };
            self.nodes(argument, Some(how));
        }
        self.add(Step::Call(expr, callee));
        if callee == Callee::EndsTheProgram {
            self.end(End::Exit);
        }
    }

    fn conditional(&mut self, arms: &'a [Arm<'a>], otherwise: Expr<'a>) {
        let end = self.new_target(Role::Other);
        arms.iter().take(1).for_each(|first| self.value(first.condition));
        self.maybe(|own| {
            for (position, arm) in arms.iter().enumerate() {
                let next = own.new_target(Role::Other);
                own.go(next, Edge::Sometimes);
                own.maybe(|own| own.value(arm.value));
                own.go(end, Edge::Always);
                own.place(next);
                own.value(arms.get(position + 1).map_or(otherwise, |later| later.condition));
            }
        });
        self.place(end);
    }
}

fn is_indexed(later: &[Node<'_>]) -> bool {
    matches!(later, [Node { kind: NodeKind::Offset(..), .. }, Node { kind: NodeKind::Dereference, .. }, ..])
}

/// What the `later` nodes do with a value. `(void) x` only says that it is not needed.
fn use_by(later: &[Node<'_>], passed: Option<Use>) -> Option<Use> {
    for node in later {
        match node.kind {
            NodeKind::Convert { .. } if node.ty.is_void() => return None,
            NodeKind::Convert { .. } | NodeKind::Group | NodeKind::Offset(..) => {}
            NodeKind::Dereference => return Some(Use::Followed),
            NodeKind::Binary(operator, other, _) => return compared(operator, other).or(Some(Use::Other)),
            _ => return Some(Use::Other),
        }
    }
    Some(passed.unwrap_or(Use::Other))
}

fn compared(operator: BinaryOp, other: Expr<'_>) -> Option<Use> {
    if let (Some(Constant::Integer(value)), true) = (other.constant(), operator.is_comparison()) {
        Some(Use::Compared(value))
    } else {
        None
    }
}
