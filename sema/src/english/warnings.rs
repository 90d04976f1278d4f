//! The words for warnings.

use minic_diagnostics::{Diagnostic, count};

use super::English;
use crate::library::formats::{Family, Wanted};
use crate::warnings::Warning::{self, *};

#[rustfmt::skip]
impl English<'_, '_, '_> {
    pub(super) fn warning(&self, warning: &Warning) -> Diagnostic {
        let this = self.quote(self.span);
        match *warning {
            UnusedVariable => self.say(format!("the variable {this} is never used"))
                .with_label("declared here, and never mentioned again"),
            UnassignedRead { variable } => self.say(format!("{} is read before it has a value", self.quote(variable)))
                .with_label("nothing can have assigned it yet").with_secondary(variable, "declared here")
                .with_help("give it a value where it is declared"),
            FloatToInt { from, to } => {
                let (from, to) = (from.spelling(), to.spelling());
                let article = if to.starts_with(['i', 'u']) { "an" } else { "a" };
                self.say(format!("a `{from}` is stored in {article} `{to}`, and loses its fraction"))
                    .with_label(format!("this is a `{from}`"))
                    .with_help(format!("if that is meant, say so with a cast: `({to})`"))
            }
            AssignmentAsCondition => self.say("this condition assigns, and does not compare").with_label("`=` assigns")
                .with_help("if the assignment is meant, put it in parentheses of its own"),
            EmptyIf => self.say("this `if` has an empty body").with_label("this `;` is the whole body"),
            MissingReturn(function) => self.say(format!("{} can end without returning a value", self.quote(function.name)))
                .with_label("control can get here")
                .with_secondary(function.result_span, format!("it promises {}", self.ty(function.result))),
            UnreachableCode { cause } => self.say("this code can never run").with_label("unreachable")
                .with_secondary(cause, "control never gets past this"),
            DivisionByZero => self.say("division by zero").with_label("the divisor is zero"),
            IntegerOverflow(to) => self.say(format!("{this} does not fit the type `{}`", to.spelling()))
                .with_label(format!("`{}` holds {} to {}", to.spelling(), to.range().start(), to.range().end())),
            WrongArgument { family, conversion, found } => {
                let wanted = match (conversion.wanted, family) {
                    (Wanted::Character, _) => "a character".to_owned(),
                    (Wanted::Number(number), Family::Print) => format!("`{}`", number.spelling()),
                    (Wanted::Number(number), Family::Scan) => format!("`{} *`", number.spelling()),
                    (Wanted::Text, _) => "`char *`".to_owned(),
                    _ => "a pointer".to_owned(),
                };
                self.expected(&format!("{wanted} for {}", self.quote(conversion.span)), found)
                    .with_secondary(conversion.span, format!("this takes {wanted}"))
            }
            FormatCount { needed, given } => {
                let label = if given < needed { "no argument is left for this" } else { "no `%` in the format takes this" };
                self.say(format!("the format asks for {}, and gets {given}", count(needed, "argument"))).with_label(label)
            }
            UnknownConversion { callee } => self.say(format!("{} has no conversion {this}", self.quote(callee)))
                .with_help("the common ones are `%d`, `%f`, `%c` and `%s`; a percent sign is `%%`"),
            PrecisionInScan { callee } => self.warning(&UnknownConversion { callee })
                .with_help("a precision, such as `.2`, is for printing only"),
            StringsCompared => self.say(format!("{this} compares where two strings are, and not what they hold"))
                .with_label("compares addresses"),
            IndexOutOfBounds { array, position, length } => {
                let (array, elements) = (self.quote(array), count(length as usize, "element"));
                self.say(format!("the index {position} is outside {array}, which has {elements}"))
                    .with_label(format!("expected 0 to {}", length - 1))
            }
            ConstantInTest { is_true } => self.say(format!("{this} by itself is always {is_true}"))
                .with_label("this is not compared with anything")
                .with_help("write each comparison in full, as in `day == 6 || day == 7`"),
            LocalAddress { variable } => {
                self.say(format!("this returns the address of the local variable {}", self.quote(variable)))
                    .with_label("it is gone once the function returns").with_secondary(variable, "declared here")
                    .with_help("let the caller pass the memory in, or get it from `malloc`")
            }
        }
    }
}
