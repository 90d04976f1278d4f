//! The English for all that recovery says.

use minic_diagnostics::{Diagnostic, Span, quote};
use minic_lexer::MAX_SOURCE_BYTES;
use minic_syntax::MAX_NESTING;

use super::{Say, Wording, mark, token};
use crate::lookalikes::lookalike;
use crate::message::*;

pub(super) struct English<'src> {
    pub source: &'src str,
}

#[rustfmt::skip]
impl Wording for English<'_> {
    fn message(&self, message: Message, span: Span, say: Say) -> Diagnostic {
        use Message::*;
        let (text, this) = (span.text(self.source), self.quote(span));
        match message {
            Expected(wanted, purpose, found) | Missing(wanted, purpose, found) | Unclosed(wanted, purpose, found)
            | Separator(wanted, purpose, found) => {
                let (wanted, purpose) = (describe(&wanted), purpose.map(|purpose| self.purpose(purpose)).unwrap_or_default());
                // What follows a stretch is no part of it, and does not change its messages.
                let found = if let Found::End = found { String::new() } else { format!(", found {}", self.found(found)) };
                say(&format!("expected {wanted}{purpose}{found}")).with_label(format!("expected {wanted}"))
            }
            DoesNotBelong(found) => say(&format!("unexpected {}", self.found(found)))
                .with_label("does not belong here"),
            UnexpectedToken => say("unexpected token"),
            WrongOrder(first, second) => say(&format!("expected {} before {}", self.quote(second), self.quote(first)))
                .with_label("in the wrong order"),

            Unopened(found, opener) => say(&format!("found {} with no `{opener}` to close", self.found(found)))
                .with_label("closes nothing"),
            UnclosedBrace => say("this `{` is never closed").with_label("no `}` matches it"),
            ExtraClosingBrace => say("found one `}` too many").with_label("this ends the block too soon"),
            OtherBrackets => say("only `(` and `)` group a part of an expression"),

            LoneElse => say("this `else` has no `if` to belong to").with_label("no `if` ends just before this")
                .with_help("an `if` has only one statement; put `{` and `}` around several"),
            StatementsBeforeElse => say("this `else` has no `if` to belong to")
                .with_label("more than one statement separates this from its `if`"),
            SemicolonBeforeElse => say("this `;` cuts the `else` off from its `if`")
                .with_label("the `if` statement ends here"),
            BodyWithoutBraces => say("expected `{` and `}` around the statements of this function")
                .with_label("the body starts here"),
            ValuesInLabel => say("expected `:` after the value, found `,`").with_label("a `case` has one value"),
            DeclarationAsBody => say("expected a statement, found a declaration")
                .with_label("a declaration cannot be a body by itself")
                .with_help("declare the variable before the statement, or put `{` and `}` around the body"),
            ShortFor => say("expected three parts in the `for` header, found one").with_label("expected two `;`")
                .with_help("the parts are the start, the test and the step: `for (i = 0; i < n; i++)`"),
            WordBeforeBody { found, has_braces } => {
                let error = say(&format!("expected the body, found {}", self.found(found)))
                    .with_label("nothing stands between a header and its body");
                if has_braces { error } else { error.with_help("a body of several statements needs `{` and `}`") }
            }
            BareCondition { keyword, is_for } => {
                let (part, keyword) = (if is_for { "header" } else { "whole condition" }, self.found(keyword));
                say(&format!("expected `(` and `)` around the {part} of {keyword}")).with_label("needs parentheses")
            }

            ListAssigned => say("a list of values cannot be assigned")
                .with_label("only a declaration can have this")
                .with_help("move the list to the variable's declaration, or assign its parts one by one"),
            EmptyIndex => say("expected an index between `[` and `]`")
                .with_label("an array is passed by its name alone"),
            TypeInArgument(wanted, found) =>
                say(&format!("expected {}, found {}", describe(&wanted), self.found(found)))
                .with_label("an argument has no type before it"),
            CastAsCall(ty) => say(&format!("expected `(` and `)` around {}, to cast to it", self.found(ty))),
            TypeAsSize => say("expected a number of bytes, found a type"),
            BareArguments(callee) =>
                say(&format!("expected `(` and `)` around the arguments of {}", self.found(callee)))
                .with_label("needs parentheses"),
            NoMemberName(operator) => say(&format!("a member's name must follow {}", self.found(operator)))
                .with_label("not a name").with_help("write `box.size`, or `*box.size` for what that points to"),
            IndexInParentheses => say("expected `[` and `]`, found `(` and `)`")
                .with_label("an index or a length stands in square brackets"),
            HalfComparison(operator) => say(&format!("expected a value before {}", self.found(operator)))
                .with_label("each comparison needs both its sides"),
            ForeignOperator { meant, binds_alike } => {
                let error = say(&format!("expected `{meant}`, found {this}")).with_label("not an operator");
                if binds_alike { error } else { error.with_help("put all that it negates in parentheses: `!(…)`") }
            }

            BracketsBeforeName => say("expected the array's name before its brackets")
                .with_label("these belong after the name"),
            UntypedParameter => say(&format!("expected a type before the parameter {this}"))
                .with_label("this has no type"),
            NoParameterList => say("expected `(` and `)` after the function's name")
                .with_label("even a function with no parameters has them"),
            MemberWithValue => say("a member cannot be given a value where it is declared")
                .with_help("give it to each variable of the struct"),
            TypeNeedsHeader(header) => say(&format!("the type {this} is not declared; it needs `<{}>`", header.name()))
                .with_label("expected a type"),
            ForeignType => say(&format!("C has no type {this}")).with_label("expected a type"),
            StructUnfinished => say("expected `;` after the struct").with_label("expected `;`"),
            TypedefUnfinished => say(&format!("the type {this} is not declared until its `typedef` ends"))
                .with_label("not a type yet").with_help("inside a struct, call it by its tag"),
            TagWithoutKeyword(keyword) => say(&format!("expected {} before {this}", token(keyword))).with_label("expected a type")
                .with_help("only a `typedef` makes a name a type by itself"),
            UndeclaredType => say(&format!("the type {this} is not declared")).with_label("expected a type"),
            NameIsMacro => say(&format!("{this} cannot be a name here, since `#define` has made it a macro"))
                .with_label("this reads as a use of the macro").with_help("choose another name"),

            MisspeltKeyword(meant) => say(&format!("expected `{meant}`, found {this}")).with_label(
                if text.eq_ignore_ascii_case(meant) { "keywords are in lower case" } else { "not a keyword" }),
            SplitKeyword(meant) => say(&format!("expected `{meant}` as one word")),
            JoinedWords(word) => say(&format!("expected a blank between {} and {}",
                self.quote(Span::new(word.start, span.start)), self.quote(Span::new(span.start, word.end)))),
            KeywordAsName { is_reserved } => say(&format!("expected a name, found the keyword {this}"))
                .with_label(if is_reserved { "reserved, as in C" } else { "a keyword" })
                .with_help(format!("choose another name, such as `{text}_`")),
            SplitName { has_hyphen: true } => say("a name cannot contain `-`").with_label("this is a minus"),
            SplitName { has_hyphen: false } => say("a name cannot contain a blank").with_label("this makes two names"),
            DollarInName => say("unexpected character `$`").with_label("no token starts with this")
                .with_help("a name has only letters, digits and `_`"),
            NameStartsWithDigit => say(&format!("expected a name, found {this}"))
                .with_label(number_fault(NumberFault::Name)),

            MalformedNumber(fault) => say(&format!("malformed number {this}")).with_label(number_fault(fault)),
            HugeInteger => say(&format!("the integer {this} does not fit 64 bits")).with_label("too large")
                .with_help("end it with `.0` to make it a `double`"),
            DecimalComma => say("expected `.` in a number, found `,`").with_label("a number has no commas"),
            ThousandsComma => say("unexpected `,` in a number").with_label("a number has no commas")
                .with_help("a decimal point is `.`"),

            EmptyCharacter => say("expected a character between the quotes").with_label("empty")
                .with_help("the end of a string is `'\\0'`"),
            UnknownEscape => say(&format!("C has no escape {this}")).with_label("not an escape"),
            MistypedEscape => say(&format!("C has no escape {this}")),
            EscapeOutOfRange => say(&format!("C has no escape {this}")).with_label("its number is out of range"),
            EscapeOutsideQuotes => say(&format!("the escape {this} stands outside any quotes")),
            QuotesInString => say("these quotes end the string, and start another")
                .with_label("so this is outside both"),
            EarlyQuote => say("this `\"` ends the string too soon")
                .with_help("inside a string, a quote is written `\\\"`"),
            UnquotedText => say("expected `\"` around this text").with_label("not a string"),
            UnquotedCharacter => say(&format!("expected `'` around the character {this}")).with_label("not a value"),
            LoneQuote(kind) => say(&format!("this {} has no partner", mark(kind))),
            UnopenedLiteral(kind) => say(&format!("this {} has no opening {}", literal(kind), mark(kind))),
            UnclosedLiteral(kind) => say(&format!("this {} is never closed", literal(kind)))
                .with_label(format!("expected {} after this", mark(kind))),
            LiteralOverLines(kind) => say(&format!("this {} is not closed on its line", literal(kind)))
                .with_help("write `\\n` for a line break; strings that stand side by side are joined"),

            UnclosedComment => say("expected `*/` to end the comment, found the end of the file")
                .with_label("it starts here"),
            UnopenedComment => say("found `*/` with no `/*` to close").with_label("closes nothing"),
            FalseComment => say(&format!("expected `//` before a comment, found {this}"))
                .with_label("this starts no comment"),
            MarkdownFence => say("unexpected Markdown fence").with_label("no part of the program"),
            ColourCode => say("found a terminal's colour code").with_label("no part of the program")
                .with_help("such codes come along when text is copied from a terminal"),
            StrayCharacter(c) => say(&format!("unexpected {}", character(c))).with_label("no token starts with this"),
            Lookalike(c) => match lookalike(c).map(|it| it.meant).unwrap_or_default().as_str() {
                "" => say(&format!("found an invisible {}", character(c))),
                " " => say(&format!("expected a plain space, found {}", character(c))),
                "\n" => say(&format!("expected a line break, found {}", character(c))),
                meant => say(&format!("expected `{meant}`, found {}", character(c))),
            }.with_label("often pasted from a document"),
            Superscript(c, exponent) => say(&format!("unexpected {}", character(c))).with_label("C has no powers")
                .with_help(format!("multiply, or call `pow(x, {exponent})` from `<math.h>`")),
            BackslashForSlash(meant) => say(&format!("expected `{meant}`, found {this}"))
                .with_label("division leans the other way"),

            Lacks(feature) => self.lack(feature, &this, say),
            NestedTooDeeply => say(&format!("nesting is deeper than the limit of {MAX_NESTING} levels"))
                .with_label("the rest of the file is not checked")
                .with_help("move the inner part into a variable or a function of its own"),
            FileTooLarge => say(&format!("the file is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20))
                .with_help("split it into smaller files"),
        }
    }

    fn advice(&self, advice: Advice) -> String {
        use Advice::*;
        match advice {
            Add(wanted) => return format!("add {}", describe(&wanted)),
            AddIt => "add it",
            AddThem => "add them",
            AddAnyOperator => "add an operator, such as `+`",
            AddAnyValue => "add the value that is missing; `0` only shows where",
            AddBlank => "add a blank",
            AddBraces => "put `{` and `}` around them",
            AddPointZero => "add `.0`",
            AddQuote(kind) => return format!("add {}", mark(kind)),
            AddQuotes => "add the quotes",
            AddTwoSemicolons => "add the two `;`",
            IncludeIt => "include it",
            Remove(found) => return format!("remove {}", self.found(found)),
            RemoveIfNothingMissing(found) => return format!("if nothing is missing, remove {}", self.found(found)),
            RemoveIt => "remove it",
            RemoveDeclaration => "remove the declaration",
            RemoveSuffix => "remove the suffix",
            RemoveTheSemicolon => "remove the `;`",
            LeaveOutBrackets => "leave out the `[]`",
            LeaveOutParentheses => "leave out the parentheses",
            LeaveOutThousands => "leave out the commas",
            LeaveOutTypes => "leave the types out of a call",
            Replace(old, new) => return format!("replace {} with {}", self.found(old), describe(&new)),
            ReplaceItWith(text) => match text.as_str() {
                "" => "remove it",
                " " => "replace it with a space",
                "\n" => "replace it with one",
                _ => return format!("replace it with `{text}`"),
            },
            Write(text) => return format!("write `{text}`"),
            WriteBlank => "for a blank, write `' '`",
            WriteDecimalPoint => "write a decimal point",
            WriteInDecimal => "write it in decimal",
            WriteInLowerCase => "write it in lower case",
            WriteParentheses => "write `(` and `)`",
            WriteStraightQuotes => "write straight quotes",
            WriteZero => "write a zero",
            DoubleBackslash => "for a backslash, write two",
            DoublePercent => "for a percent sign in a format, write `%%`",
            EscapeQuotes => "inside a string, write `\\\"`",
            JoinThem => "join them",
            MoveThem => "move them",
            MoveIntoString => "move it into the string",
            SwapThem => "swap them",
            Multiply => "to multiply, write `*`",
            TakeSize => "take its size",
            SemicolonsInFor => "separate its three parts with `;`",
            EndFirstDeclaration => "end the first declaration",
            BracketsForEachLength => "each length needs its own brackets",
            CaseForEachValue => "give each value its own `case`",
            RepeatOperand(operand) => return format!("write {} again", self.quote(operand)),
            WriteBrackets => "write `[` and `]`",
            AddSemicolonAndStruct => "add `;`, and add `struct` before the tag",
            UseTag { is_new: true } => "give the struct a tag, and use that",
            UseTag { is_new: false } => "use the tag",
            WriteCharArray => "a string is an array of `char`",
            RemoveThem => "remove them",
            TypeForEachParameter => "give each parameter a type of its own",
        }.to_owned()
    }

    fn note(&self, note: Note) -> String {
        match note {
            Note::ToClose(opener) => return format!("to close this `{opener}`"),
            Note::ForThisQuestion => "for this `?`",
            Note::SoClosesNothing => "so this closes nothing",
            Note::SoDoesNotFit => "so this does not fit",
            Note::SoNoIf => "so this has no `if`",
            Note::SoNoPartner => "so this one has no partner",
            Note::SeemsToEnd => "it seems to end here",
            Note::OneWord => "this is one word",
            Note::OnlyStatementOfIf => "without braces, only this statement belongs to the `if`",
            Note::TypeStartsDeclaration => "a type starts a new declaration",
        }.to_owned()
    }
}

#[rustfmt::skip]
impl English<'_> {
    fn lack(&self, feature: Feature, this: &str, say: Say) -> Diagnostic {
        use Feature::*;
        let no = |what: &str| say(&format!("minic has no {what}")).with_label("C has this, but minic does not");
        match feature {
            Keyword => no(this),
            Extension => no(this).with_label("an extension of gcc"),
            WideLiterals => no("wide strings or characters"),
            Digraphs => no("digraphs").with_help("write `{`, `}`, `[` and `]`"),
            HexadecimalFloats => no("hexadecimal floats").with_help("write the number in decimal"),
            OldStyle => no("parameters in the old style").with_help("write each parameter's type inside the parentheses"),
            StatementExpressions => no("statements inside an expression").with_label("an extension of gcc"),
            WordInBrackets => no(&format!("{this} inside `[ ]`")),
        }
    }

    fn purpose(&self, purpose: Purpose) -> String {
        use Purpose::*;
        match purpose {
            AfterArguments => " after the arguments",
            AfterCondition => " after the condition",
            AfterDeclaration => " after the declaration",
            AfterElse => " after `else`, before a condition",
            AfterLabel => " after the label",
            AfterLength => " after the length",
            AfterMember => " after the member",
            AfterParameters => " after the parameters",
            AfterPrototype => " after the prototype",
            AfterStatement => " after the statement",
            BeforeCondition => " before the condition",
            BetweenArguments => " between arguments",
            BetweenParameters => " between parameters",
            BetweenValues => " between values",
            InForHeader => " in the `for` header",
            ToCloseBlock => " to close the block",
            ToOpenBody => " to open the body",
            Before(found) => return format!(" before {}", self.found(found)),
        }.to_owned()
    }

    fn found(&self, found: Found) -> String {
        match found {
            Found::Text(span) => self.quote(span),
            Found::Token(kind) => token(kind),
            Found::OuterBrace => "`}` of the block around it".to_owned(),
            Found::End => "nothing".to_owned(),
        }
    }

    fn quote(&self, span: Span) -> String {
        quote(span.text(self.source))
    }
}

fn describe(wanted: &Wanted) -> String {
    match wanted {
        &Wanted::Token(kind) => return token(kind),
        Wanted::Tokens(kinds) => return quote(&kinds.iter().filter_map(|kind| kind.spelling()).collect::<String>()),
        Wanted::AnyOf(choices) => {
            let words: Vec<String> = choices.iter().map(describe).collect();
            let Some((last, others @ [_, ..])) = words.split_last() else { return words.concat() };
            return format!("{} or {last}", others.join(", "));
        }
        Wanted::Name => "a name",
        Wanted::Type => "a type",
        Wanted::Operator => "an operator",
        Wanted::Expression => "an expression",
        Wanted::Statement => "a statement",
        Wanted::Item => "a declaration or a statement",
        Wanted::AddressedVariable => "a variable after `&`",
        Wanted::WhileAfterDo => "`while` after the body of `do`",
        &Wanted::ParenthesisAfter(keyword) => return format!("`(` after {}", token(keyword)),
    }
    .to_owned()
}

fn number_fault(fault: NumberFault) -> &'static str {
    match fault {
        NumberFault::TwoPoints => "more than one `.`",
        NumberFault::Octal => "a leading `0` makes it octal, which has no 8 or 9",
        NumberFault::Hexadecimal => "expected only hexadecimal digits after `0x`",
        NumberFault::Exponent => "the exponent has no digits",
        NumberFault::RealSuffix => "only a number with `.` or an exponent takes `f`",
        NumberFault::Suffix => "an integer may end in `u`, `l`, `ll`, `ul` or `ull`",
        NumberFault::Name => "a name cannot start with a digit",
        NumberFault::Letters => "expected only digits",
    }
}

fn literal(kind: Literal) -> &'static str {
    if let Literal::String = kind { "string" } else { "character" }
}

/// `c` with its code point, since it may look like another character or like nothing.
fn character(c: char) -> String {
    let point = format!("U+{:04X}", u32::from(c));
    match lookalike(c) {
        Some(it) if it.meant.trim().is_empty() => format!("{} ({point})", it.english),
        None if c.is_control() => format!("control character {point}"),
        None if c.is_ascii() => format!("character `{c}`"),
        known => format!("{} `{c}` ({point})", known.map_or("character", |it| it.english)),
    }
}
