//! The words for warnings.

use minic_diagnostics::{Diagnostic, count};

use super::English;
use crate::library::formats::{Conversion, Family, Wanted};
use crate::types::{Number, Type};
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
            FloatToInt { from, to } => self.say(format!("{} is stored in {}, and loses its fraction", one(from), one(to)))
                .with_label(format!("this is {}", one(from)))
                .with_help(format!("if that is meant, say so with a cast: `({})`", to.spelling())),
            AssignmentAsCondition => self.say("this condition assigns, and does not compare").with_label("`=` assigns")
                .with_help("if the assignment is meant, put it in parentheses of its own"),
            EmptyIf => self.say("this `if` has an empty body").with_label("this `;` is the whole body"),
            MissingReturn(function) => self.say(format!("{} can end without returning a value", self.quote(function.name)))
                .with_label("the function can get here, past every `return`")
                .with_secondary(function.result_span, format!("it must return {}", self.ty(function.result))),
            UnreachableCode { cause } => self.say("this code can never run").with_label("no way leads here")
                .with_secondary(cause, "the program never gets past this"),
            DivisionByZero => self.say("division by zero").with_label("the divisor is zero"),
            IntegerOverflow(to) => self.say(format!("{this} does not fit the type `{}`", to.spelling()))
                .with_label(format!("`{}` holds {} to {}", to.spelling(), to.range().start(), to.range().end())),
            WrongArgument { family, conversion, found } => self.wrong_argument(family, conversion, found),
            MissingAddress { callee } => self.say(format!("{} needs the address of {this}, to store a value in it", self.quote(callee)))
                .with_label("this is its value, and not its address"),
            NeedlessAddress { family: Family::Print, conversion, variable } =>
                self.say(format!("{} gets the address of {}, and not its value", self.quote(conversion), self.quote(variable)))
                    .with_label("`&` gives the address"),
            NeedlessAddress { family: Family::Scan, variable, .. } =>
                self.say(format!("{} needs no `&`, because it is an address already", self.quote(variable)))
                    .with_label("this is one `&` too many"),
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

    fn wrong_argument(&self, family: Family, conversion: Conversion, found: Type) -> Diagnostic {
        let wanted = match conversion.wanted {
            Wanted::Character | Wanted::Number(Number::Char) => "a character".to_owned(),
            Wanted::Number(number) | Wanted::Count(number) => one(number),
            Wanted::Text => "a string".to_owned(),
            _ => "an address".to_owned(),
        };
        let (types, this) = (&self.cx.types, self.quote(self.span));
        let describe = |ty: Type| match types.number(ty) {
            Some(number) => one(number),
            None if types.pointee(ty).is_some_and(|inner| inner.unqualified() == Type::CHAR) => "a string".to_owned(),
            None => format!("of type {}", self.ty(ty)),
        };
        let is_printed = family == Family::Print && !matches!(conversion.wanted, Wanted::Count(_));
        let verb = if is_printed { "prints" } else if family == Family::Print { "stores" } else { "reads" };
        let fact = match types.pointee(found) {
            _ if is_printed => format!("{this} is {}", describe(found)),
            Some(inner) if inner.is_const() => format!("{this} points to what is `const`"),
            Some(inner) => format!("{this} points to {}", types.number(inner).map_or_else(|| self.ty(inner), one)),
            None => format!("{this} is not the address of a variable"),
        };
        self.say(format!("{} {verb} {wanted}, but {fact}", self.quote(conversion.span)))
            .with_label(format!("this is {}", self.ty(found))).with_secondary(conversion.span, format!("this {verb} {wanted}"))
    }
}

/// "an `int`"
fn one(number: Number) -> String {
    let name = number.spelling();
    format!("{} `{name}`", if name.starts_with(['i', 'u']) { "an" } else { "a" })
}
