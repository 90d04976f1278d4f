//! `switch`, `case` and `default`.

use minic_ast::{Expr, Item, Label, LabelKind, Labelled, Switch};
use minic_diagnostics::Span;
use minic_typed::types::{Number, Type};
use minic_typed::{self as typed, Case, StmtKind};
use rustc_hash::FxHashMap;

use super::{Expected, Problem, Subject};
use crate::context::Context;
use minic_lexer::layout;

/// A `switch` whose body is being checked.
pub(super) struct OpenSwitch {
    /// The type that its labels are compared in, unless it has an error.
    number: Option<Number>,
    /// By value, and `None` for `default`.
    labels: FxHashMap<Option<i128>, Span>,
    /// How many arrays with no constant length were declared before its last label, or else before itself.
    earlier_arrays: usize,
    cases: Vec<Case>,
    otherwise: typed::Label,
}

impl Context<'_, '_> {
    pub(super) fn switch(&mut self, switch: &Switch<'_>) {
        let (start, value) = (self.out.start(), self.operand(switch.value));
        let number = self.types.number(value.ty).filter(|number| number.is_integer()).map(Number::promoted);
        match number {
            Some(number) => _ = self.implicit(value, Type::of(number)),
            None => _ = self.wrong_operand(layout::first_word(self.source, switch.span), Expected::Integer, value),
        }
        let (value, end, earlier_arrays) = (self.out.finish(start), self.new_label(), self.labels.array_count());
        self.surroundings.switches.push(OpenSwitch {
            number,
            labels: FxHashMap::default(),
            earlier_arrays,
            cases: Vec::new(),
            otherwise: end,
        });
        let outer = std::mem::replace(&mut self.surroundings.break_to, end);
        let body = self.body(switch.body);
        self.surroundings.break_to = outer;
        if let Some(OpenSwitch { cases, otherwise, .. }) = self.surroundings.switches.pop() {
            let node = typed::Switch { value, cases: self.out.arena.alloc_slice(&cases), otherwise, body, end };
            self.out.add(StmtKind::Switch(self.out.arena.alloc(node)), switch.span);
        }
    }

    pub(super) fn labelled(&mut self, statement: &Labelled<'_>) {
        for label in statement.labels {
            match label.kind {
                LabelKind::Case(value) => self.case_label(label, Some(value)),
                LabelKind::Default => self.case_label(label, None),
                LabelKind::Named(name) => self.named_label(name),
            }
        }
        self.item(Item::Statement(statement.body));
    }

    fn case_label(&mut self, label: &Label<'_>, value: Option<Expr<'_>>) {
        let value = value.map(|value| self.integer_constant(value, Subject::Case));
        let place = self.new_label();
        self.out.add(StmtKind::Label(place), label.span);
        let around = &mut self.surroundings;
        let Some(switch) = around.switches.last_mut() else {
            if !std::mem::replace(&mut around.has_stray_label, true) && around.damaged_headers == 0 {
                self.error(label.span, Problem::LabelOutside { keyword: layout::first_word(self.source, label.span) });
            }
            return;
        };
        let since = std::mem::replace(&mut switch.earlier_arrays, self.labels.array_count());
        let key = match value {
            None => Some(None),
            Some(value) => switch.number.zip(value).map(|(number, value)| Some(number.wrap(value))),
        };
        match key {
            Some(Some(value)) => switch.cases.push(Case { value, label: place }),
            Some(None) => switch.otherwise = place,
            None => {}
        }
        if let Some(key) = key
            && let Some(earlier) = switch.labels.insert(key, label.span)
        {
            self.error(label.span, Problem::RepeatedLabel(key, earlier));
        }
        if let Some(array) = self.labels.open_array_since(since) {
            self.error(label.span, Problem::LabelSkipsArray(array));
        }
    }
}
