//! `switch`, `case` and `default`.

use minic_ast::{CaseLabel, Item, Labelled, Switch};
use minic_diagnostics::Span;
use rustc_hash::FxHashMap;

use super::{Expected, Problem, Subject};
use crate::context::Context;
use crate::events::{Event, Part};
use crate::layout;
use crate::scopes::Meaning;
use crate::types::Number;

/// A `switch` whose body is being checked.
pub(super) struct OpenSwitch {
    /// The type that its labels are compared in, unless it has an error.
    number: Option<Number>,
    /// By value, and `None` for `default`.
    labels: FxHashMap<Option<i128>, Span>,
    /// Where its last label starts, or else where it starts itself.
    last_label: u32,
}

impl Context<'_, '_> {
    pub(super) fn switch(&mut self, switch: &Switch<'_>) {
        let value = self.operand(switch.value);
        let number = self.types.number(value.ty).filter(|number| number.is_integer()).map(Number::promoted);
        if number.is_none() {
            self.wrong_operand(layout::first_word(self.source, switch.span), Expected::Integer, value);
        }
        let open = OpenSwitch { number, labels: FxHashMap::default(), last_label: switch.span.start };
        self.surroundings.switches.push(open);
        self.inside(Part::Switch(switch), |cx| cx.item(Item::Statement(switch.body)));
        self.surroundings.switches.pop();
    }

    pub(super) fn labelled(&mut self, statement: &Labelled<'_>) {
        statement.labels.iter().for_each(|label| self.label(label));
        self.item(Item::Statement(statement.body));
    }

    fn label(&mut self, label: &CaseLabel<'_>) {
        let value = label.value.map(|value| self.integer_constant(value, Subject::Case));
        self.notify(Event::Label(label));
        let around = &mut self.surroundings;
        let Some(switch) = around.switches.last_mut() else {
            if !std::mem::replace(&mut around.has_stray_label, true) && around.damaged_headers == 0 {
                self.error(label.span, Problem::LabelOutside { keyword: layout::first_word(self.source, label.span) });
            }
            return;
        };
        let since = std::mem::replace(&mut switch.last_label, label.span.start);
        let key = match value {
            None => Some(None),
            Some(value) => switch.number.zip(value).map(|(number, value)| Some(number.wrap(value))),
        };
        if let Some(key) = key
            && let Some(earlier) = switch.labels.insert(key, label.span)
        {
            self.error(label.span, Problem::RepeatedLabel(key, earlier));
        }
        let varies =
            |meaning| matches!(meaning, Meaning::Variable { ty, .. } | Meaning::Type(ty) if self.types.varies(ty));
        let skipped =
            self.scopes.latest_first().map(|(_, symbol)| symbol).take_while(|symbol| symbol.span.start > since);
        if let Some(array) = skipped.filter(|symbol| varies(symbol.meaning)).last() {
            self.error(label.span, Problem::LabelSkipsArray(array.span));
        }
    }
}
