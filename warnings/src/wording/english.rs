//! The English for warnings.

use std::ops::Deref;

use minic_diagnostics::{Diagnostic, Span, count, quote};
use minic_typed::formats::{Family, Wanted};
use minic_typed::types::{Number, Type};

use super::{Wording, Writer};
use crate::messages::Warning::{self, *};
use crate::messages::{Advice, Fixed, Useless, Way};

pub(super) struct English<'w>(pub Writer<'w>);

impl<'w> Deref for English<'w> {
    type Target = Writer<'w>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

#[rustfmt::skip]
impl Wording for English<'_> {
    fn warning(&self, warning: &Warning) -> Diagnostic {
        let this = self.quote(self.span);
        match *warning {
            UnusedVariable => self.say(format!("the variable {this} is never used"))
                .with_label("declared here, and never mentioned again"),
            UnusedLabel => self.say(format!("no `goto` names the label {this}")).with_label("a name before a `:` is a label"),
            UnassignedRead { variable } => self.say(format!("{} is read before it has a value", self.quote(variable)))
                .with_label("nothing can have assigned it yet").with_secondary(variable, "declared here")
                .with_help("give it a value where it is declared"),
            FloatToInt { from, to } => self.say(format!("{} is stored in {}, and loses its fraction", one(from), one(to)))
                .with_label(format!("this is {}", one(from)))
                .with_help(format!("if that is meant, say so with a cast: `({})`", to.spelling())),
            AssignmentAsCondition => self.say("this condition assigns, and does not compare").with_label("`=` assigns")
                .with_help("if the assignment is meant, put another pair of parentheses around it"),
            EmptyIf => self.say("this `if` has an empty body").with_label("this `;` is the whole body"),
            MissingReturn { function, result, result_span } => self.say(format!("{} can end without returning a value", quote(self.cx.name(function))))
                .with_label("the function can get here, past every `return`")
                .with_secondary(result_span, format!("it must return {}", self.ty(result))),
            UnreachableCode { cause } => self.say("this code can never run").with_label("no way leads here")
                .with_secondary(cause, "the program never gets past this"),
            DivisionByZero => self.say("division by zero").with_label("the divisor is zero"),
            IntegerOverflow(to) => self.say(format!("{this} does not fit the type `{}`", to.spelling()))
                .with_label(range(to)),
            WrongArgument { family, conversion, wanted, found } => self.wrong_argument(family, conversion, wanted, found),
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
                .with_label("this is not compared with anything"),
            LocalAddress { variable } => {
                self.say(format!("this returns the address of the local variable {}", self.quote(variable)))
                    .with_label("it is gone once the function returns").with_secondary(variable, "declared here")
                    .with_help("let the caller pass the memory in, or get it from `malloc`")
            }
            IntegerDivision { quotient } => match quotient {
                Some(quotient) => self.say(format!("{this} is {quotient}, because both numbers are integers")),
                None => self.say(format!("{this} loses its fraction, because both numbers are integers")),
            }.with_label("this division gives a whole number"),
            NoEffect(kind) => match kind {
                Useless::Comparison => self.say(format!("{this} only compares, and nothing uses its result")),
                Useless::Variable => self.say(format!("{this} by itself does nothing")),
                Useless::Function => self.say(format!("{this} is not called, because no `( )` follows it")),
                Useless::SelfAssignment(variable) => self.say(format!("{} gets the value that it has already", self.quote(variable))),
                Useless::MovedPointer(pointer) =>
                    return self.say(format!("{this} moves the pointer {}, and does not change what it points to", self.quote(pointer)))
                        .with_label("the `*` applies last, and nothing uses its value"),
                Useless::BeforeComma(comma) => self.say(format!("{this} is ignored, because a `,` follows it"))
                    .with_secondary(comma, "only what follows this counts"),
                Useless::Value => self.say(format!("{this} gives a value, and nothing stores or uses it")),
            }.with_label("this has no effect"),
            CaretAsPower => self.say("`^` does not compute a power").with_label("this combines bits: `5 ^ 2` is 7"),
            LongCharacter { count } => self.say(format!("{this} has {count} characters, so it is a large number and not a character"))
                .with_label("no `char` has this value"),
            StringPlusNumber => self.say("`+` does not join a number to a string")
                .with_label("this skips the first characters of the string"),
            OverflowingConstant { exact, number } => self.say(format!("{this} is computed in {}, which cannot hold {exact}", one(number)))
                .with_label(range(number)),
            UnorderedChange { variable, other } =>
                self.say(format!("{} is changed and also used here, and C does not say which comes first", self.quote(variable)))
                    .with_label("changed here").with_secondary(other, "used here"),
            ChainedComparison { first, next } =>
                self.say(format!("{} gives 0 or 1, and that number is then compared with {}", self.quote(first), self.quote(next)))
                    .with_label("C makes one comparison at a time"),
            FixedCondition { is_true, reason } => self.say(format!("this test is always {is_true}, because {}", self.fixed(reason, is_true)))
                .with_label(format!("always {is_true}")),
            PointerAgainstCharacter { pointer } =>
                self.say(format!("this tests whether {} is `NULL`, and looks at no character", self.quote(pointer)))
                    .with_label(r"beside a pointer, `'\0'` means `NULL`"),
            Precedence { later } => self.say(format!("{this} is computed first, so {} gets only its result, 0 or 1", self.quote(later)))
                .with_label("this comes first").with_secondary(later, "this comes second"),
            StraySemicolon { keyword, next } => {
                self.say(format!("this {} has an empty body, because a `;` follows it", self.quote(keyword))).with_label("this `;` is the whole body")
                    .with_secondary(next, "so this does not belong to it")
            }
            MisleadingIndentation { keyword } =>
                self.say(format!("this statement is outside the {}, though it looks as if it were inside", self.quote(keyword)))
                    .with_label("this does not belong to it").with_secondary(keyword, "without braces, this has only one statement"),
            MisleadingElse { outer, inner } => self.say("this `else` belongs to the nearest `if`, and not to the one that it stands under")
                .with_secondary(outer, "it lines up with this").with_secondary(inner, "it belongs to this"),
            EndlessLoop { is_tested_last, other_counter } => {
                let when = if is_tested_last { "once it repeats" } else { "once it starts" };
                let warning = self.say(format!("nothing in this loop changes the result of {this}, so {when}, it never ends"))
                    .with_label("this is the same in every round");
                other_counter.into_iter().fold(warning, |warning, other| warning.with_secondary(other, "the loop changes this instead"))
            }
            WrongDirection { counter, test, goes_up, is_tested_last } => {
                let (counter, (goes, needs)) = (self.quote(counter), if goes_up { ("up", "down") } else { ("down", "up") });
                let first = if is_tested_last { "runs only once" } else { "never starts" };
                self.say(format!("{counter} moves away from its limit, so this loop either {first} or does not stop"))
                    .with_label(format!("this counts {goes}")).with_secondary(test, format!("this waits for {counter} to go {needs}"))
            }
            SharedCounter { counter, outer } => self.say(format!("this loop and the loop around it both use {} as their counter", self.quote(counter)))
                .with_label("the inner loop counts here").with_secondary(outer, "the outer loop counts here"),
            FallThrough { from } => self.say("the `case` before this one has no `break`, so it goes on into this one")
                .with_label("this runs too").with_secondary(from, "when this one is chosen"),
            EndlessRecursion { call } => self.say(format!("{this} always calls itself, so it never returns"))
                .with_label("no way through this function avoids the call").with_secondary(call, "it calls itself here"),
            MisspeltDefinition { prototype } => self.say(format!("this defines {this}, so {} still has no body", self.quote(prototype)))
                .with_label("a new function").with_secondary(prototype, "declared here, with a similar name"),
            MisspeltMain => self.say(format!("this defines {this}, so the program has no `main` to start with")).with_label("not `main`"),
            LoopPastArray { overrun, test } => {
                let (array, position) = (self.quote(overrun.array), self.term(overrun.position));
                let limit = match overrun.position.minus(overrun.length) {
                    Some(0..) => format!("the last index of {array} is {}", self.term(overrun.length.plus(-1))),
                    _ => format!("the first index of {array} is 0"),
                };
                self.say(format!("this loop gets to the index {position}, but {limit}"))
                    .with_label(format!("this becomes {position}")).with_secondary(test, "in this loop")
            }
            SometimesUnassigned { cause, way } => {
                let (reason, label) = match way {
                    Way::Branch => ("only some branches give it one", "this decides whether it gets a value"),
                    Way::Case => ("only some branches give it one", "this case gives it no value"),
                    Way::EndOfLoop => ("the loop can end without giving it one", "if this ends the loop, it has no value"),
                };
                self.say(format!("{this} may have no value here, because {reason}")).with_label("read here").with_secondary(cause, label)
            }
            NeverRead { assignment } => self.say(format!("{this} gets a value, but nothing reads it"))
                .with_label("never read").with_secondary(assignment, "set here"),
            SizeOfPointer { pointer, is_parameter } => {
                let (pointer, why) = (self.quote(pointer), if is_parameter { "an array parameter is a pointer" } else { "this measures the pointer" });
                self.say(format!("{this} is the size of a pointer, and not of what {pointer} points to")).with_label(why)
            }
            UseAfterFree { call } => self.say(format!("{this} is used after its memory was freed"))
                .with_label("used here").with_secondary(call, "freed here"),
            FreedTwice { call } => self.say(format!("the memory of {this} is freed twice"))
                .with_label("the second time").with_secondary(call, "the first time"),
            BlankAfterFormat => self.say("`scanf` waits for more input here, because its format ends in a space or a newline")
                .with_label("this skips every Enter, until something else is typed"),
            LeftoverLineEnd { left_by } => self.say(format!("{this} gets the newline that was typed after the number, and does not wait"))
                .with_label("this does not skip a newline").with_secondary(left_by, "this leaves the newline unread"),
            MacroGrouping { name, definition, inner } => {
                let message = match (inner, self.quote(name)) {
                    (Some(inner), name) => format!("the `{inner}` in {name} takes only a part of its argument"),
                    (None, name) => format!("the operator beside {name} takes only the nearest part of its text"),
                };
                self.say(message).with_label("a macro is replaced by its text, with no parentheses").with_secondary(definition, "defined here")
            }
            AllocationSize { measured, pointee } =>
                self.say(format!("this memory is for {}, but its size is that of {}", self.ty(pointee), self.ty(measured)))
                    .with_label(format!("this is {}, and {} needs {}", self.bytes(measured), self.ty(pointee), self.bytes(pointee))),
            NullPointer { set_by } => self.say(format!("{this} is `NULL` here, so it points to nothing"))
                .with_label("this uses what it points to").with_secondary(set_by, "it is `NULL` after this"),
            UnsetPointer => self.say(format!("{this} has no value here, so it may point anywhere")).with_label("this uses what it points to"),
            StringTooLong { array, length, needed } =>
                self.say(format!("this can write {needed} characters, but {} has room for {length}", self.quote(array)))
                    .with_label(format!(r"{needed} characters, with the `\0` that ends the string")),
        }
    }

    fn advice(&self, advice: Advice) -> String {
        use Advice::*;
        String::from(match advice {
            Write(text) => return format!("write {}", quote(&text)),
            Add(text) => return format!("add `{text}`"),
            Remove(text) => return format!("remove the `{text}`"),
            RemoveIt => "remove it",
            Compare => "to compare, write `==`",
            Call(function, header) => return format!("call `{function}`, from `<{}>`", header.name()),
            FollowPointer => "for what it points to, add `*`",
            OwnBrackets => "each index needs its own brackets",
            AddParentheses => "to choose the order, add parentheses",
            Assign => "to assign, write `=`",
            CompareEach => "write each comparison in full, as in `day == 6 || day == 7`",
            ComputeWider => "compute it in a `long long`",
            DivideReals => "to keep the fraction, make one of them a real number",
            JoinTests => "to ask for both tests, join them with `&&`",
            LeaveOutAssignment => "`++` and `--` change the variable by themselves",
            SquareByMultiplying => "for a square, multiply",
            UseOther(operator) => return format!("you may have meant `{operator}`"),
            AddBraces => "if the layout shows what you mean, add braces; if not, correct the layout",
            AddBreak => "add `break;`, or if this is meant, the comment `/* falls through */`",
            Initialize => "give it a value where it is declared, or in every branch",
            KeepInside => "count from 0, and stop before the length",
            SkipBlanks => "to skip the newline, put a space before the `%`",
            StepInstead(counter) => return format!("change {} instead", self.quote(counter)),
            ReadLengthFirst(length) => return format!("declare the array after {} has been read or set", self.quote(length)),
            CallPow => "for a power, call `pow` from `<math.h>`: `pow(x, y)` is x to the power y",
            CallWithArguments => "to call it, write `( )` after it, with its arguments inside",
            ChangeSeparately => "change it in a statement of its own",
            OneCharacter => "single quotes hold one character; a text needs double quotes, and `strcmp` compares two texts",
            RemoveOrCorrect => "check whether you meant something else here; if not, remove it",
            StoreOrRemove => "to keep the value, assign it to a variable",
            UseDouble => "no integer type is large enough; use a `double`",
            UseFormat => "to print both, use a format, as in `printf(\"total: %d\", n)`",
            UseInCondition => "to act on the result, put it in an `if`",
            AddBaseCase => "start with an `if` for the simplest case, and return there without the call",
            ChangeInLoop => "change one of its variables in the loop; for a single test, use `if`",
            FreeLast => "call `free` after the last use; copy what you need first",
            FreeOnce => "remove one of the calls",
            AskForLess(most) => return format!("make the array longer, or make this number at most {most}"),
            OwnCounter => "give the inner loop a variable of its own",
            PassLength => "keep the length in a variable, or pass it as another parameter",
            ReturnOrPoint => "a parameter is a copy; to change the caller's variable, return the value or take a pointer",
            UseOrRemove => "print it, return it or use it; if it is not needed, remove the variable",
            KeepIndexInside => "change where the loop starts or stops, so that the index stays inside the array",
            UseInt => "if it should be able to have such a value, declare it as an `int`",
            ProtectMacro => "in the `#define`, put parentheses around the whole text and around each parameter",
            GiveMemory => "first make it point to a variable, or to memory from `malloc`",
            MakeRoom => "make the array longer, or the text shorter",
        })
    }
}

#[rustfmt::skip]
impl English<'_> {
    fn fixed(&self, reason: Fixed, is_true: bool) -> String {
        match reason {
            Fixed::Tests { subject, first, second } => {
                let [subject, first, second] = [subject, first, second].map(|span| self.quote(span));
                if is_true { format!("every value of {subject} makes {first} or {second} true") }
                else { format!("no value of {subject} makes both {first} and {second} true") }
            }
            Fixed::Itself(value) => format!("it compares {} with itself", self.quote(value)),
            Fixed::Range(value, number) => format!("{} is {}, and {}", self.quote(value), one(number), range(number)),
            Fixed::Array(array) => format!("{} is an array, and its address is never 0", self.quote(array)),
            Fixed::Function(name) => format!("{} is a function, and is not called", self.quote(name)),
        }
    }

    fn wrong_argument(&self, family: Family, conversion: Span, asked: Wanted, found: Type) -> Diagnostic {
        let wanted = match asked {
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
        let is_printed = family == Family::Print && !matches!(asked, Wanted::Count(_));
        let verb = if is_printed { "prints" } else if family == Family::Print { "stores" } else { "reads" };
        let fact = match types.pointee(found) {
            _ if is_printed => format!("{this} is {}", describe(found)),
            Some(inner) if inner.is_const() => format!("{this} points to what is `const`"),
            Some(inner) => format!("{this} points to {}", types.number(inner).map_or_else(|| self.ty(inner), one)),
            None => format!("{this} is not the address of a variable"),
        };
        self.say(format!("{} {verb} {wanted}, but {fact}", self.quote(conversion)))
            .with_label(format!("this is {}", self.ty(found))).with_secondary(conversion, format!("this {verb} {wanted}"))
    }
}

fn range(number: Number) -> String {
    format!("`{}` holds {} to {}", number.spelling(), number.range().start(), number.range().end())
}

/// "an `int`"
fn one(number: Number) -> String {
    let name = number.spelling();
    format!("{} `{name}`", if name.starts_with(['i', 'u']) { "an" } else { "a" })
}
