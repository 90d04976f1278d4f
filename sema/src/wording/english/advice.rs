//! The English for likely causes and for suggestions.

use minic_diagnostics::{Diagnostic, count, quote};

use super::English;
use crate::advice::{Advice, Foreign, LikelyCause};
use crate::rules::Role;

#[rustfmt::skip]
impl English<'_, '_> {
    /// `rest` follows the words "is not declared".
    pub(super) fn undeclared(&self, role: Role, rest: &str) -> Diagnostic {
        let kind = if role == Role::Type { "the type " } else { "" };
        self.say(format!("{kind}{} is not declared{rest}", self.quote(self.span))).with_label("not found in this scope")
    }

    pub(super) fn likely_cause(&self, cause: &LikelyCause) -> Diagnostic {
        use LikelyCause::*;
        let this = self.quote(self.span);
        let ask = |role, meant: &str| self.undeclared(role, &format!("; did you mean {}?", quote(meant)));
        match *cause {
            NeedsHeader(role, header) => self.undeclared(role, &format!("; it needs `<{}>`", header.name())),
            Gets => self.or_help(
                self.say("`gets` is dangerous, and C has removed it").with_label("a long line is written past the end of the array"),
                "call `fgets(text, size, stdin)`, which reads no more than `size` allows"),
            NotStandard(role) => self.say(format!("{this} is not in standard C")).with_label("only some systems have it")
                .with_help(if role == Role::Callee { "write the function yourself, or use a standard one" } else { "name the value yourself, with `#define`" }),
            ExtensionOfGcc => self.say(format!("minic has no {this}")).with_label("an extension of gcc"),
            NeedsKeyword(kind) => self.say(format!("expected `{}` before {this}", kind.keyword())).with_label("not found in this scope")
                .with_help("only a `typedef` makes a name a type by itself"),
            OutOfScope { declaration } => self.say(format!("{this} is used after the end of its block"))
                .with_label("not declared here").with_secondary(declaration, "declared here, for that block only"),
            MinusForArrow => self.say("expected `->` before a member, found `-`"),
            UsedTooEarly { declaration } => self.say(format!("{this} is used before it is declared"))
                .with_label("not declared yet").with_secondary(declaration, "declared here"),
            Meant { role, ref text } => ask(role, text),
            Misspelt { role, symbol, ref text } => ask(role, text).with_secondary(symbol, "a similar name"),
            WouldFit { symbol, ref text } => ask(Role::Value, text).with_secondary(symbol, "this would fit"),
            SemicolonBeforeBody { outside } => self.say("this `;` separates the function's header from its body")
                .with_label("it makes the header a prototype").with_secondary(outside, "so this is outside the function"),
            BodyAfterPrototype { semicolon } => self.say("this statement stands outside any function")
                .with_label("only declarations can stand here").with_secondary(semicolon, "this `;` makes the header a prototype")
                .with_help("if this is the function's body, remove the `;`, and put `{` and `}` around the statements"),
            MissingOperator { found } => self.say(format!("expected an operator, found {}", self.quote(found)))
                .with_label("expected an operator"),
            MissingSemicolon { found } => self.say(format!("expected `;` after the statement, found {}", self.quote(found)))
                .with_label("expected `;`"),
            MissingComma { found } => self.say(format!("expected `,` between arguments, found {}", self.quote(found)))
                .with_label("expected `,`"),
            VoidWithResult { function, value } => self.say(format!("{} is declared `void`, but returns a value", self.quote(function)))
                .with_label("this says that it returns nothing").with_secondary(value, "it returns this"),
            PercentAfterFormat => self.say("expected `,` after the format, found `%`"),
            CaretAsPower(operand) => self.needs_integer(&self.quote(self.span), operand).with_label("`^` does not compute a power, and works on integers only")
                .with_help("`pow(x, y)` is x to the power y"),
            MethodCall => self.say("C has no methods").with_label("there is no such member to call")
                .with_help("pass the value to a function, as in `strlen(text)`"),
            Power => self.say("minic has no operator `**`").with_help("for a power, call `pow` from `math.h`"),
        }
    }

    pub(super) fn suggestion(&self, advice: Advice) -> String {
        use Advice::*;
        String::from(match advice {
            Write(text) => return format!("write {}", quote(&text)),
            Add(text) => return format!("add `{text}`"),
            Remove(text) => return format!("remove the `{text}`"),
            DeclareResult(ty) => return format!("to return it, declare the function `{}`", self.cx.types.spell(ty)),
            SwapSides(swapped) => return format!("the variable comes first: write {}", quote(&swapped)),
            Call(function, header) => return format!("call `{function}`, from `<{}>`", header.name()),
            Parenthesize(operator) => return format!("`{operator}` binds more tightly than `*`; add parentheses"),
            AddArguments(number) => return format!("add {}; `0` only shows where", count(number, "argument")),
            RemoveArguments(number) => return format!("leave out {}", count(number, "argument")),
            AddFormat => "put a format before it",
            AddLength => "give it a length, such as 100",
            DeclareString => "a string needs an array of `char`",
            DeclareArray => "declare it, with a length such as 100",
            DeclareOutside => "declare it outside that block",
            MoveOut => "move it before the function that it is in",
            UseIf => "a `case` takes one value; to test a condition, use `if`",
            AddIt => "add it",
            RemoveIt => "remove it",
            IncludeIt => "include it",
            DeclareIt => "declare it",
            AddPrototype => "put a prototype before the call",
            RemoveSecond => "remove the second",
            LeaveOutType => "to assign to it, leave out the type",
            ReturnZero => "return a value, such as 0",
            Compare => "to compare, write `==`",
            CallFgets => "call `fgets`, which knows the size; it keeps the `\\n` at the end of the line",
            CastToInt => "to leave out the fraction, cast to `int`",
            CastToPointer => "cast it to a pointer",
            CommaBetweenArguments => "between arguments, write `,`",
            Multiply => "to multiply, write `*`",
            IndexInBrackets => "an index stands in `[ ]`",
            OwnBrackets => "each index needs its own brackets",
            PassByName => "an array is passed by its name alone",
            TakeAddress => "for its address, add `&`",
            FollowPointer => "for what it points to, add `*`",
            SingleQuotes => "a character has single quotes",
            DoubleQuotes => "a string has double quotes",
            RenameVariable => "it hides the library's function; give it another name",
            ChooseElement => "choose one of its elements first, with `[ ]`",
            DeclareBefore(Role::Value) => "declare it with a type before this line",
            DeclareBefore(Role::Callee) => "define it, or declare it with a prototype, before this line",
            DeclareBefore(Role::Type) => "a `typedef` makes a name a type",
            MoveDeclarationUp => "move the declaration up",
            AddParentheses => "to choose the order, add parentheses",
            JoinTests => "to ask for both tests, join them with `&&`",
            Foreign(self::Foreign::Truth) => "write `1` and `0`, or `true` and `false` from `<stdbool.h>`",
            Foreign(self::Foreign::Cpp) => "that is C++; C has `printf` and `scanf`",
        })
    }
}
