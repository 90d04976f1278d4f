//! `switch`, `case` and `default`.

use minic_ast::{CaseLabel, Item, Labelled, Switch};
use minic_diagnostics::{Code, Diagnostic, Span};
use rustc_hash::FxHashMap;

use crate::Checker;
use crate::scopes::Meaning;
use crate::types::Number;
use crate::warnings::flow::Reach;

/// A `switch` whose body is being checked.
pub(crate) struct OpenSwitch {
    /// The type that its labels are compared in, unless it has an error.
    number: Option<Number>,
    /// By value, and `None` for `default`.
    labels: FxHashMap<Option<i128>, Span>,
    /// Where its last label starts, or else it does.
    last_label: u32,
    is_reachable: bool,
    /// How many loops are around it.
    pub loops: usize,
    pub is_left: bool,
}

impl Checker<'_> {
    pub(crate) fn switch(&mut self, switch: &Switch<'_>) {
        let (before, value) = (self.flow.reach, self.operand(switch.value));
        let number = self.types.number(value.ty).filter(|it| it.is_integer()).map(Number::promoted);
        if number.is_none() {
            self.wrong_operand(self.first_word(switch.span), "an integer", value);
        }
        self.flow.switches.push(OpenSwitch {
            number,
            labels: FxHashMap::default(),
            last_label: switch.span.start,
            is_reachable: self.flow.is_reachable(),
            loops: self.flow.loops.len(),
            is_left: self.damage.overlaps(switch.span),
        });
        // Only a label leads into the body.
        self.flow.reach = Reach::Reported;
        self.flow.conditions += 1;
        self.item(Item::Statement(switch.body));
        self.flow.conditions -= 1;
        let is_skipped_or_left =
            self.flow.switches.pop().is_some_and(|it| it.is_left || !it.labels.contains_key(&None));
        self.go_on(before, is_skipped_or_left || self.flow.is_reachable(), self.first_word(switch.span));
    }

    pub(crate) fn labelled(&mut self, statement: &Labelled<'_>) {
        statement.labels.iter().for_each(|label| self.label(label));
        let is_reachable = self.flow.switches.last().is_none_or(|switch| switch.is_reachable);
        self.flow.reach = if is_reachable { Reach::Reachable } else { Reach::Reported };
        self.item(Item::Statement(statement.body));
    }

    fn label(&mut self, label: &CaseLabel<'_>) {
        let value = label.value.map(|value| self.integer_constant(value, "a `case`"));
        let Some(switch) = self.flow.switches.last_mut() else { return self.label_outside_switch(label.span) };
        let since = std::mem::replace(&mut switch.last_label, label.span.start);
        let key = value.map_or(Some(None), |value| Some(Some(switch.number?.wrap(value?))));
        if let Some(earlier) = key.and_then(|key| switch.labels.insert(key, label.span)) {
            let what = key.flatten().map_or("`default`".to_owned(), |value| format!("a `case` for {value}"));
            self.report(|_| {
                Diagnostic::new(Code::RepeatedLabel, label.span, format!("this `switch` has {what} already"))
                    .with_label("the second")
                    .with_secondary(earlier, "the first")
            });
        }
        let varies =
            |meaning| matches!(meaning, Meaning::Variable { ty, .. } | Meaning::Type(ty) if self.types.varies(ty));
        let skipped = self.scopes.latest_first().map(|(_, symbol)| symbol).take_while(|it| it.span.start > since);
        if let Some(array) = skipped.filter(|symbol| varies(symbol.meaning)).last().map(|symbol| symbol.span) {
            self.report(|checker| {
                let message = format!("a jump to this label would skip the making of {}", checker.quote(array));
                Diagnostic::new(Code::MisplacedLabel, label.span, message)
                    .with_secondary(array, "its length is not constant")
                    .with_help("put `{` and `}` around the statements that use the array")
            });
        }
    }

    #[cold]
    fn label_outside_switch(&mut self, label: Span) {
        // The labels after it, and their `break`s, have the same cause.
        if !std::mem::replace(&mut self.flow.has_stray_label, true) && !self.damage.has_damaged_header() {
            self.report(|checker| {
                let message = format!("{} stands outside any `switch`", checker.quote(checker.first_word(label)));
                Diagnostic::new(Code::MisplacedLabel, label, message)
                    .with_label("expected inside the braces of a `switch`")
            });
        }
    }
}
