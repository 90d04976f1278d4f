//! Says what can happen in a stretch of steps, such as a loop, with no need to read the stretch.

use std::ops::Range;

use minic_lexer::layout;
use minic_typed::{DeclarationId, Expr, NodeKind};

use super::{Edge, End, Graph, LoopSteps, Position, Role, Step, TargetId};
use crate::context::Context;
use crate::library::Callee;
use crate::shapes::Shape;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effect {
    Write(DeclarationId),
    /// Its address may be in a pointer from here on.
    KeptAddress(DeclarationId),
    /// Memory is changed in this array, or else anywhere.
    Store(Option<DeclarationId>),
    /// Any of those.
    AnyStore,
    OwnCall,
    /// A `return`, a call such as `exit`, a `goto` or its label.
    Exit,
    /// A `break` or a `continue`, with where it leads.
    JumpTo(TargetId),
    /// Any of those two.
    AnyJump,
}

impl Graph<'_> {
    /// Where `effect` happens among these steps.
    pub fn find(&self, effect: Effect, steps: &Range<Position>) -> &[(Effect, Position)] {
        let all = self.effects.get_or_init(|| self.sorted_effects());
        let later = &all[all.partition_point(|&found| found < (effect, steps.start))..];
        &later[..later.partition_point(|&found| found < (effect, steps.end))]
    }

    pub fn has(&self, effect: Effect, steps: &Range<Position>) -> bool {
        !self.find(effect, steps).is_empty()
    }

    /// Whether nothing but its condition can end the loop.
    pub fn is_closed(&self, cx: &Context, own: &LoopSteps<'_>) -> bool {
        !self.has(Effect::Exit, &own.steps)
            && !self.has(Effect::JumpTo(own.end), &own.steps)
            && !cx.doubts.may_hide_a_jump(own.span)
    }

    /// Whether the steps show every change of the variable in this function.
    pub fn has_no_alias(&self, cx: &Context, variable: DeclarationId) -> bool {
        cx.is_known(variable) && !self.has(Effect::KeptAddress(variable), &(0..Position::MAX))
    }

    /// Whether these steps surely change the variable at most `times` times.
    pub fn has_few_changes(
        &self,
        cx: &Context,
        variable: DeclarationId,
        steps: &Range<Position>,
        times: usize,
    ) -> bool {
        self.find(Effect::Write(variable), steps).len() <= times
            && cx.is_known(variable)
            && (cx.declarations[variable].storage == minic_typed::Storage::Automatic
                || !self.has(Effect::OwnCall, steps))
            && (self.has_no_alias(cx, variable) || !self.has(Effect::AnyStore, steps))
    }

    fn sorted_effects(&self) -> Vec<(Effect, Position)> {
        let mut all = Vec::with_capacity(self.steps.len() / 2);
        for (position, step) in self.steps.iter().enumerate() {
            let effects: &[Effect] = match *step {
                Step::Write(access, _) => &[Effect::Write(access.variable)],
                Step::Define(variable) | Step::Address { variable, is_argument: true } => &[Effect::Write(variable)],
                Step::Address { variable, .. } => &[Effect::Write(variable), Effect::KeptAddress(variable)],
                Step::Store(array) => &[Effect::Store(array), Effect::AnyStore],
                Step::Call(_, Callee::OnlyComputes | Callee::OnlyPrints) => &[],
                Step::Call(_, Callee::Own) => &[Effect::OwnCall, Effect::Store(None), Effect::AnyStore],
                Step::Call(..) => &[Effect::Store(None), Effect::AnyStore],
                Step::Go(to, Edge::BreakOrContinue) => &[Effect::JumpTo(to), Effect::AnyJump],
                Step::Go(_, Edge::Goto) | Step::End(End::Return | End::Exit) => &[Effect::Exit, Effect::AnyJump],
                Step::Target(target) if matches!(self.role(target), Role::Named { .. }) => {
                    &[Effect::Exit, Effect::AnyJump]
                }
                _ => &[],
            };
            all.extend(effects.iter().map(|&effect| (effect, position)));
        }
        all.sort_unstable();
        all
    }
}

impl Context<'_> {
    /// The array that `place` is an element of. Two parameters are taken to be different arrays, and a local pointer is not.
    pub fn array_of(&self, place: Expr<'_>) -> Option<DeclarationId> {
        let mut array = place.bare().as_element()?.0;
        while self.types.is_array(array.ty())
            && let Some((outer, _)) = array.as_element()
        {
            array = outer;
        }
        let NodeKind::Name(id) = *array.written().kind() else { return None };
        (self.types.is_array(array.ty()) || self.parameters.binary_search(&id).is_ok() && self.usage(id).changes == 0)
            .then_some(id)
    }

    /// Whether the parameter was declared as an array.
    pub fn has_brackets(&self, parameter: DeclarationId) -> bool {
        layout::next_token(self.source, self.declarations[parameter].span.end).span.text(self.source) == "["
    }
}
