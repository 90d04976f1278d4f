//! `?:`

use minic_ast::Conditional;
use minic_diagnostics::Span;
use minic_typed::types::Type;
use minic_typed::{Arm, NodeKind};

use super::{Problem, constants};
use crate::builder::Start;
use crate::context::Context;
use crate::value::{Known, Operand, Value};

/// `test ? yes`, before it is known which type `yes` must get.
struct CheckedArm<'t> {
    test: Operand,
    yes: Operand,
    arm: Arm<'t>,
}

impl<'t> Context<'_, 't> {
    pub(super) fn conditional(&mut self, conditional: &Conditional<'_>) -> Value {
        let (start, mut arms) = (self.out.start(), Vec::with_capacity(conditional.arms.len()));
        for arm in conditional.arms {
            let (test, condition) = (self.tested(arm.condition), self.out.finish(start));
            let yes = self.operand_or_void(arm.value);
            arms.push(CheckedArm { test, yes, arm: Arm { condition, value: self.out.finish(start) } });
        }
        let otherwise = self.operand_or_void(conditional.otherwise);
        self.join_arms(&arms, otherwise, start, conditional.span)
    }

    /// `a ? b : c ? d : e` is `a ? b : (c ? d : e)`, so `d` gets the type of the inner `?:`, and then that of the outer one.
    fn join_arms(&mut self, arms: &[CheckedArm<'t>], last: Operand, start: Start, span: Span) -> Value {
        let (mut no, mut last_value, mut types) = (last, last.span, Vec::new());
        for (position, &CheckedArm { test, yes, .. }) in arms.iter().enumerate().rev() {
            let value = match (yes.ty.is_void(), no.ty.is_void()) {
                _ if test.ty.is_error() || yes.ty.is_error() || no.ty.is_error() => Value::ERROR,
                (true, false) => self.error_value(yes.span, Problem::VoidAsValue),
                (false, true) => self.error_value(last_value, Problem::VoidAsValue),
                _ => self.choose(test.known, yes, no),
            };
            (no, last_value) = (value.at(test.span.cover(no.span)), yes.span);
            // One pointer type can stand for all of them, and a number type only ever gets wider. So this list stays short.
            types.pop_if(|&mut (_, ty)| self.types.pointee(ty).is_some());
            types.extend(types.last().is_none_or(|&(_, ty)| ty != value.ty).then_some((position, value.ty)));
        }
        let convert = |cx: &mut Self, value: Operand, position: usize| {
            let first = types.iter().rposition(|&(from, _)| from >= position).unwrap_or(0);
            types[first..].iter().fold(value, |value, &(_, ty)| cx.implicit(value, ty));
            cx.out.finish(start)
        };
        let otherwise = convert(self, last, arms.len());
        let arms = Vec::from_iter(arms.iter().enumerate().map(|(position, &CheckedArm { yes, arm, .. })| {
            self.out.reopen(arm.value);
            Arm { value: convert(self, yes, position), ..arm }
        }));
        self.node(NodeKind::Conditional(self.out.arena.alloc_slice(&arms), otherwise), no.value(), span)
    }

    fn choose(&mut self, condition: Known, yes: Operand, no: Operand) -> Value {
        if let (Some(a), Some(b)) = (self.types.number(yes.ty), self.types.number(no.ty)) {
            let common = a.common(b);
            let (yes, no) = (constants::convert(yes.known, a, common), constants::convert(no.known, b, common));
            return Value::known(Type::of(common), constants::choice(condition, yes, no));
        }
        let Some(ty) = self.common_pointer(yes, no).or((yes.ty == no.ty).then_some(yes.ty)) else {
            return self.error_value(no.span, Problem::NoCommonType { yes, no });
        };
        let known = constants::choice(condition, yes.known, no.known);
        Value::known(ty, if known.is_constant() { Known::StaticAddress } else { Known::Unknown })
    }
}
