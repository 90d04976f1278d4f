//! The English for broken rules, in the order of `rules/problems.rs`.

use minic_diagnostics::{Diagnostic, count};
use minic_syntax::MAX_NESTING;
use minic_typed::types::{Arity, Kind, Length, Type};

use super::English;
use crate::rules::Problem::{self, *};
use crate::rules::{Enclosing, Expected, Purpose, Subject};
use crate::value::{Known, Operand};

#[rustfmt::skip]
impl English<'_, '_> {
    pub(super) fn problem(&self, problem: &Problem) -> Diagnostic {
        let (this, types) = (self.quote(self.span), &self.cx.types);
        let second = |message: String, first| self.say(message).with_label("the second").with_secondary(first, "the first");
        let rename = |error: Diagnostic, help| {
            error.with_help(if self.has_edits { "if it is meant to be another variable, rename it" } else { help })
        };
        let void = |subject: String| self.say(format!("{subject} cannot be `void`"))
            .with_label("expected a type that has values")
            .with_help("`void` is a function's result, stands alone in its parentheses, or comes before `*`");
        let length = |found: String| self.say(format!("expected a positive integer as the array's length, found {found}"))
            .with_help("the length is the number of elements");
        let declared = |error: Diagnostic, function: Enclosing| {
            error.with_secondary(function.result_span, format!("it is declared `{}` here", types.spell(function.result)))
        };
        match *problem {
            IntegerTooLarge => self.say(format!("the integer {this} does not fit a `long long`"))
                .with_label("too large for any signed type").with_help("end it with `u` to make it unsigned"),
            DeepType => self.say(format!("this type nests deeper than the limit of {MAX_NESTING} levels")),

            Undeclared { role, .. } => self.undeclared(role, ""),
            DeclaredTwice(earlier) => rename(
                self.say(format!("{this} is declared twice in this scope")).with_label("declared again here")
                    .with_secondary(earlier, "first declared here"),
                "rename one of them; to assign to a variable, leave out the type"),
            TagDefinedTwice(ty, earlier) => self.say(format!("{} is defined twice in this scope", self.ty(ty)))
                .with_secondary(earlier, "first declared here"),
            RepeatedMember(earlier) => second(format!("two members are named {this}"), earlier),
            AlsoAFunction(earlier) => self.say(format!("{this} is declared both as a function and as a global variable"))
                .with_label("declared as one here").with_secondary(earlier, "and as the other here"),
            Disagrees { expected, found, earlier } => {
                let (expected, found) = (self.ty(expected), self.ty(found));
                self.say(format!("expected {this} to be {expected}, as declared before, found {found}"))
                    .with_label(format!("{found} here")).with_secondary(earlier, format!("{expected} here"))
            }
            StaticMismatch { is_static, earlier } => {
                let label = |is_static| if is_static { "`static` here" } else { "not `static` here" };
                self.say(format!("{this} is `static` in one declaration, and not in another"))
                    .with_label(label(is_static)).with_secondary(earlier, label(!is_static))
            }
            WrongTagKind { expected, found, earlier } => {
                self.say(format!("expected `{}` before {this}, found `{}`", expected.keyword(), found.keyword()))
                    .with_secondary(earlier, "first declared here")
            }
            DefinedTwice(earlier) => self.say(format!("the function {this} is defined twice"))
                .with_label("defined again here").with_secondary(earlier, "defined here before"),
            NestedFunction => self.or_help(
                self.say(format!("the function {this} is defined inside a block")), "move it to the top level"),
            RepeatedParameter(earlier) => second(format!("two parameters are named {this}"), earlier),
            UnnamedParameter => self.say("a parameter of a definition needs a name")
                .with_label("expected a name after this").with_help("only a prototype may leave names out"),
            WrongMain { .. } => self.say("`main` must be `int main(void)` or `int main(int argc, char *argv[])`")
                .with_label("declared otherwise here"),
            NoSuchType => self.say(format!("there is no type {this}")).with_label("expected one type"),
            CannotBeReturned(ty) => self.say(format!("{this} cannot return {}", self.ty(ty)))
                .with_help("return a pointer instead"),
            Misplaced(subject) => self.say(format!("{} cannot be {this}", self.subject(subject)))
                .with_label("not allowed here"),
            KeywordAsName => self.say(format!("expected a name, found the keyword {this}")).with_label("a keyword")
                .with_help("choose another name"),
            BodyWithoutParameters => self.say(format!("{this} has a body, but is not declared as a function"))
                .with_label("expected parameters right after this"),
            ArrayOfFunctions => self.say("an array cannot hold functions")
                .with_help("it can hold pointers to them, as in `int (*table[4])(int)`"),
            FunctionAsMember => self.say(format!("the member {this} cannot be a function"))
                .with_help("declare the function outside the struct, or make the member a pointer, as in `int (*area)(int)`"),
            NotRestrictable(ty) => self.say(format!("{} cannot be `restrict`", self.ty(ty)))
                .with_help("`restrict` stands after the `*` of a pointer to data"),
            NoMembers => self.say(format!("{this} has no member with a name")),
            NothingDeclared => self.say("expected a name to declare, found `;`").with_label("expected a name"),
            NeverDefined => self.say(format!("the `static` function {this} is used, but never defined"))
                .with_label("its body must be in this file"),
            UnknownMember(ty) => {
                let error = self.say(format!("{} has no member {this}", self.ty(ty.unqualified()))).with_label("not a member");
                let Some((definition, members)) = self.members(ty) else { return error };
                error.with_secondary(definition, format!("it has {members}"))
            }
            StatementOutside { last_brace } => last_brace.into_iter().fold(
                self.say("this statement stands outside any function").with_label("only declarations can stand here")
                    .with_help("in a C program, every statement belongs in a function"),
                |error, brace| error.with_secondary(brace, "the function before it ends here")),
            SemicolonOutside => self.say("this `;` stands outside any function, and ends nothing")
                .with_label("not allowed in C"),

            VoidVariable => void(format!("the variable {this}")),
            VoidParameter => void(format!("the parameter {this}")),
            VoidNamelessParameter => void("a parameter".to_owned()),
            VoidMember => void(format!("the member {this}")),
            NotAFunction { is_variable, .. } => {
                let kind = if is_variable { "variable" } else { "constant" };
                self.say(format!("expected a function to call, found the {kind} {this}")).with_label("not a function")
            }
            FunctionAsValue => self.say(format!("expected a value, found the function {this}")).with_label("not called")
                .with_help("to call it, put its arguments in parentheses after it"),
            VoidAsValue => self.say(format!("expected a value, found {this}, which is `void`"))
                .with_label("this has no value"),
            ArgumentCount { callee, function, ref given } => {
                let is_exact = types.signature(function).is_some_and(|signature| signature.arity == Arity::Exact);
                let needed = count(types.parameters(function).len(), "argument");
                let expected = format!("expected {}{needed}", if is_exact { "" } else { "at least " });
                self.say(format!("{expected} for {}, found {}", self.name(callee), given.len())).with_label(expected)
            }
            NotCallable(ty) => self.expected("a function before `(`", ty),
            NoVariableArguments => self.say("`va_start` stands in a function that has no `...`")
                .with_help("write `...` after the function's last parameter"),
            NotAnArgumentList(ty) => self.expected("a `va_list` for `va_arg`", ty),
            NotAssignable { operator, ty, .. } => {
                self.say(format!("expected a variable for {} to change, found {this}", self.quote(operator)))
                    .with_label(if types.is_function(ty) { "a function" } else { "not a variable" })
            }
            ReadOnly { operator, ty, .. } => {
                let (kind, help) = match types.is_array(ty) {
                    true => ("an array", "change its elements one by one"),
                    false if ty.is_const() => ("`const`", "what is `const` keeps its first value"),
                    false => ("a struct with a `const` member", "change its other members one by one"),
                };
                let error = self.say(format!("{} cannot change {this}, which is {kind}", self.quote(operator)));
                self.or_help(error.with_label(kind), help)
            }
            NeedsIntegers { operator, left, right } => self.needs_integer(&self.operator(operator), if types.is_integer(left.ty) { right } else { left }),
            NeedsInteger(operand) => self.needs_integer("`~`", operand),
            UnwantedResult(function, _) => declared(
                self.say(format!("expected `return;` in the `void` function {}, found a value", self.name(function.name)))
                    .with_label("expected no value"), function),
            MissingResult(function) => declared(
                self.say(format!("expected a value for {} to return, found none", self.name(function.name)))
                    .with_label("returns nothing"), function),
            ReturnOutside => self.say("`return` stands outside any function").with_label("there is nothing to return from"),
            BreakOutside => self.say("`break` stands outside any loop or `switch`")
                .with_label("expected inside `while`, `do`, `for` or `switch`"),
            ContinueOutside => self.say("`continue` stands outside any loop")
                .with_label("expected inside `while`, `do` or `for`"),
            WrongType { value, target, purpose } => {
                let error = self.expected(&format!("{} for {}", self.ty(target.unqualified()), self.purpose(purpose)), value.ty);
                match types.pointee(value.ty).zip(types.pointee(target)) {
                    Some((from, to)) if types.agree_but_for_const(from, to) => {
                        self.or_help(error, "what it points to is `const`, and could then be changed")
                    }
                    _ if self.differs_in_deep_const(value.ty, target) => self.or_help(error,
                        &format!("C adds `const` only one level down; declare both as {}, or both as {}", self.ty(value.ty), self.ty(target.unqualified()))),
                    _ => error,
                }
            }
            InvalidOperands { operator, left, right } => {
                let (this, a, b) = (self.operator(operator), self.ty(left.ty), self.ty(right.ty));
                self.say(format!("{this} does not work on {a} and {b}")).with_secondary(left.span, a).with_secondary(right.span, b)
            }
            WrongOperand { operator, expected, found } => {
                let expected = match expected {
                    Expected::Integer => "an integer",
                    Expected::Number => "a number",
                    Expected::Pointer => "a pointer",
                    Expected::NumberOrPointer => "a number or a pointer",
                };
                self.expected(&format!("{expected} for {}", self.quote(operator)), found)
            }
            NotTestable(found) => self.expected("a number or a pointer to test", found)
                .with_label("a struct is neither true nor false").with_help("test one of its members"),
            NoCommonType { yes, no } => {
                let (a, b) = (self.ty(yes.ty), self.ty(no.ty));
                self.say(format!("`?:` cannot choose between {a} and {b}")).with_label(format!("this is {b}"))
                    .with_secondary(yes.span, format!("this is {a}"))
            }
            NotIndexable(found) => self.expected("an array or a pointer before `[`", found),
            NotAnIndex(found) => self.expected("an integer as the index", found),
            InvalidCast { target, operand } => self.or_help(
                self.say(format!("{} cannot be cast to {}", self.ty(operand.ty), self.ty(target)))
                    .with_label(format!("{} is {}", self.quote(operand.span), self.ty(operand.ty))),
                "a cast converts between numbers, between pointers, or between a pointer and an integer"),
            Incomplete(ty) | MovesOverIncomplete(ty, _) => match (types.kind(ty), self.ty(ty.unqualified())) {
                (Kind::Struct, name) => self.say(format!("{name} is not defined yet")).with_label("its members must be known here"),
                (Kind::Array(..), name) => self.say(format!("the array type {name} has no length"))
                    .with_label("its length must be known here"),
                (_, name) => self.say(format!("{name} has no size")).with_label("a size is needed here"),
            },
            UndefinedEnum(ty) => self.say(format!("{} is not defined yet", self.ty(ty)))
                .with_label("its constants must be listed first"),
            NotConstant(operand, subject) => self.not_constant(operand, subject),
            VariableLength(subject) => self.say(format!("expected a constant length for {}", self.subject(subject)))
                .with_label("its length is not known until the program runs")
                .with_help("name the length with `#define` or `enum`: a variable is no constant, even if it is `const`"),
            EnumOverflow { name } => self.say(format!("the value of {} does not fit an `int`", self.quote(name)))
                .with_label("every constant of an `enum` is an `int`"),
            NoLength => self.or_help(
                self.say(format!("the array {this} has no length")), "write the number of its elements between `[` and `]`"),
            RowsHaveNoLength => self.say("the rows of this array have no length")
                .with_help("only the first `[ ]` of an array may be empty"),
            TooLarge => self.say("this array is too large").with_help("no memory could hold it"),
            LengthNotPositive(value) => length(value.to_string()),
            LengthNotInteger(ty) => length(self.ty(ty)),
            FlexibleInside(ty) => self.say(format!("{} cannot be part of an array or a struct", self.ty(ty)))
                .with_help("its last member is an array with no length"),
            TakesNoValue(subject) => self.say(format!("{} cannot be given a value where it is declared", self.subject(subject)))
                .with_label("not allowed here"),
            StringTooLong(ty, bytes) => self.say(format!("this string is too long for {}", self.ty(ty)))
                .with_label(format!("it needs {bytes} characters, with its final `\\0`")),
            TooManyValues(ty) => {
                let room = match (types.kind(ty), types.definition(ty)) {
                    (Kind::Array(_, Length::Fixed(length)), _) => format!("has {}", count(length as usize, "element")),
                    (Kind::Struct, Some(definition)) if definition.is_union => "takes a value for its first member only".to_owned(),
                    (Kind::Struct, Some(definition)) => format!("has {}", count(definition.parts.len(), "member")),
                    _ => "takes one value".to_owned(),
                };
                self.say(format!("too many values for {}", self.ty(ty))).with_label(format!("no room for this: it {room}"))
            }
            NotAList { name, array, value } => {
                let string = if types.is_text(array) { "a string or " } else { "" };
                self.expected(&format!("{string}a list in braces for the array {}", self.quote(name)), value.ty)
            }
            WrongSelector { owner, ty, is_arrow } => {
                let expected = if is_arrow { "a pointer to a struct before `->`" } else { "a struct before `.`" };
                self.expected(expected, ty).with_label("").with_secondary(owner, format!("this is {}", self.ty(ty)))
            }
            NoAddress { operand, .. } => self.say(format!("expected a variable after `&`, found {}", self.quote(operand)))
                .with_label("only a value, which has no address"),
            AddressOfRegister => self.say(format!("{this} has no address, since it is declared `register`"))
                .with_help("remove the word `register`"),
            WrongDesignator { ty, is_index } => self.expected(if is_index { "an array for this index" } else { "a struct for this member" }, ty)
                .with_label(format!("this would be a part of {}", self.ty(ty))),
            NoSuchElement(ty, position) => self.say(format!("{} has no element {position}", self.ty(ty)))
                .with_help("the first element has the index 0"),
            NoSuchLabel(_) => self.or_help(self.say(format!("there is no label {this} in this function")).with_label("not found"),
                "a label is a name and a `:` before a statement"),
            LabelTwice(earlier) => second(format!("two labels are named {this}"), earlier),
            BitFieldType(ty) => self.expected("an integer type for the bit-field", ty),
            BitFieldWidth { least, most, found } => self.say(format!("expected a width from {least} to {most} bits, found {found}"))
                .with_label("the number of bits"),
            BitFieldHasNoAddress => self.say(format!("{this} is a bit-field, so it has no address and no size in bytes"))
                .with_help("use an ordinary variable here, and copy the value to or from the bit-field"),
            LabelOutside { keyword } => self.say(format!("{} stands outside any `switch`", self.quote(keyword)))
                .with_label("expected inside the braces of a `switch`"),
            LabelSkipsArray(array) => self.say(format!("a jump to this label would skip the declaration of {}", self.quote(array)))
                .with_secondary(array, "its length is not constant")
                .with_help("put `{` and `}` around the statements that use the array"),
            RepeatedLabel(Some(value), earlier) => second(format!("this `switch` has a `case` for {value} already"), earlier),
            RepeatedLabel(None, earlier) => second("this `switch` has `default` already".to_owned(), earlier),
        }
    }

    fn expected(&self, expected: &str, found: Type) -> Diagnostic {
        let found = self.ty(found);
        self.say(format!("expected {expected}, found {found}")).with_label(format!("this is {found}"))
    }

    pub(super) fn needs_integer(&self, operator: &str, Operand { ty, span, .. }: Operand) -> Diagnostic {
        let error = self.expected(&format!("an integer for {operator}"), ty)
            .with_label("works on integers only").with_secondary(span, format!("this is {}", self.ty(ty)));
        self.or_help(error, "convert it with a cast: `(int)`")
    }

    fn not_constant(&self, operand: Operand, subject: Subject) -> Diagnostic {
        let kind = if matches!(subject, Subject::Case | Subject::EnumValue | Subject::Width | Subject::Designator) { "an integer constant" } else { "a constant" };
        let error = self.say(format!("expected {kind} for {}, found {}", self.subject(subject), self.quote(self.span)));
        match operand.known {
            Known::Undefined => error.with_label("it overflows, or divides by zero"),
            known if known.is_constant() && !self.cx.types.is_integer(operand.ty) => {
                error.with_label(format!("this is {}", self.ty(operand.ty)))
            }
            Known::SomeConstant if operand.has_address => error.with_label("a variable, even if it is `const`")
                .with_help("name the value with `#define` or `enum`"),
            _ if matches!(subject, Subject::GlobalVariable | Subject::StaticVariable) => error.with_label("not known until the program runs")
                .with_help("declare it with no value and assign the value in a function, or compute it from `#define` constants"),
            _ => error.with_label("not known until the program runs"),
        }
    }

    fn purpose(&self, purpose: Purpose) -> String {
        match purpose {
            Purpose::Variable(place) => self.quote(place),
            Purpose::Element(name) => format!("this part of {}", self.quote(name)),
            Purpose::Argument(callee, position) => format!("argument {} of {}", position + 1, self.name(callee)),
            Purpose::Result(function) => format!("the result of {}", self.quote(function)),
        }
    }

    fn subject(&self, subject: Subject) -> String {
        String::from(match subject {
            Subject::Type => "a type",
            Subject::TypeAlone => "a type by itself",
            Subject::GlobalType => "a global type",
            Subject::Function => "a function",
            Subject::FunctionWithBody => "a function with a body",
            Subject::FunctionInBlock => "a function that is declared in a block",
            Subject::Parameter => "a parameter",
            Subject::Member => "a member",
            Subject::GlobalVariable => "a global variable",
            Subject::StaticVariable => "a `static` variable",
            Subject::ExternInBlock => "an `extern` variable in a block",
            Subject::GlobalArray => "a global array",
            Subject::StaticArray => "a `static` array",
            Subject::MemberArray => "an array in a struct",
            Subject::VariableArray => "an array whose length is not constant",
            Subject::ForHeader => "what a `for` header declares",
            Subject::Case => "a `case`",
            Subject::EnumValue => "the value in an `enum`",
            Subject::Width => "the width of a bit-field",
            Subject::Designator => "an index in a list of values",
            Subject::Compound => "a compound literal",
            Subject::NoFunction => "what is not a function",
            Subject::WithStorage(word) => return format!("what is {}", self.quote(word)),
        })
    }
}
