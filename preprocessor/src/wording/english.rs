//! The English for all that this crate says.

use minic_diagnostics::{Certainty, Diagnostic, Edit, Span, count, quote};
use minic_syntax::MAX_NESTING;

use super::{cycle, removals, standard_headers, with_definition};
use crate::directives::{MAX_DEPTH, MAX_INCLUDED_BYTES, MAX_INCLUDES};
use crate::macros::{Flaw, MAX_ARGUMENT_LEVELS, MAX_TOKENS_IN_FILE, MAX_TOKENS_IN_USE, MORE_TOKENS_A_BYTE};
use crate::problem::Problem::{self, *};

const GUARD: &str =
    "give each header a guard: `#ifndef NAME_H` and `#define NAME_H` at its start, and `#endif` at its end";
const NOT_CHECKED: &str = "names that may come from it are not checked";

#[rustfmt::skip]
pub(super) fn diagnostic(problem: &Problem, span: Span, source: &str) -> Diagnostic {
    let this = quote(span.text(source));
    let say = |message: &str| Diagnostic::new(problem.code(), span, message);
    let write = |error: Diagnostic, text: &str| {
        error.with_fix(Certainty::Guess, format!("write {}", quote(text)), vec![Edit::new(span, text)])
    };
    let suggest = |error: Diagnostic, advice: &str, edits: Vec<Edit>| error.with_fix(Certainty::Guess, advice, edits);
    match problem {
        DirectiveInsideLine => suggest(say("expected a directive to start its line"), "start a new line",
            vec![Edit::new(Span::at(span.start), "\n")]),
        UnknownDirective => say(&format!("expected a directive such as `#include` or `#define`, found {this}"))
            .with_help("a comment starts with `//`"),
        WarningDirective(line) => suggest(say("minic has no `#warning`").with_label("C17 does not have this"),
            "remove the line", vec![Edit::new(*line, "")]),
        MalformedLine => say("expected a line number after `#line`, and then a file's name in quotes or nothing"),
        ContinuedComment => suggest(say("this comment goes on into the next line, which is not compiled")
            .with_label("a `\\` at the end of a line joins the next line to it"), "remove it", vec![Edit::new(span, "")]),

        MisspeltDefine => write(say(&format!("expected `#define`, found {this}")), "#define"),
        DefineWithoutName => say("expected a name after `#define`"),
        NoBlankAfterName => suggest(say(&format!("expected a blank after the macro's name, found {this}")), "add a blank",
            vec![Edit::new(Span::at(span.start), " ")]),
        MalformedUndef => say("expected one name after `#undef`, on a line of its own"),
        MalformedParameters { may_be_value } => {
            let error = say("expected the names of the macro's parameters between `(` and `)`")
                .with_label("a `(` that touches the name starts a list of parameters");
            if *may_be_value { suggest(error, "add a blank", vec![Edit::new(Span::at(span.start), " ")]) } else { error }
        }
        RepeatedParameter(first) => say(&format!("two parameters are named {this}"))
            .with_label("the second").with_secondary(*first, "the first"),
        HashWithoutParameter => say("expected a parameter of the macro after `#`")
            .with_label("this makes a string of an argument"),
        PasteAtEnd => say("expected a token on each side of `##`").with_label("this joins two tokens"),
        StrayVariableArguments => say("`__VA_ARGS__` stands in a macro that has no `...`"),
        Redefined(earlier) => with_definition(
            say(&format!("{this} is defined twice, with different values")).with_label("defined again here"),
            *earlier, "first defined here"),
        Flawed { name, flaw: Flaw::Extra { equals, semicolon } } => suggest(
            say(&format!("a `#define` has no {this}")).with_label(format!("this would be a part of {}", quote(name.text(source)))),
            if equals.and(*semicolon).is_some() { "remove it, and the `;`" } else { "remove it" },
            removals(source, [*equals, *semicolon])),
        Flawed { name, flaw: Flaw::BlankBeforeParameters(_) } => suggest(
            say(&format!("{} has no parameters, since a blank follows its name", quote(name.text(source)))),
            "for a macro with parameters, remove the blank before the `(`", vec![Edit::new(span, "")]),
        Flawed { name, flaw: Flaw::DecimalComma(_) } => suggest(
            say(&format!("{} is two numbers, since a `,` stands between them", quote(name.text(source)))),
            "for a real number, write `.`", vec![Edit::new(span, ".")]),
        Flawed { flaw: Flaw::NoValue, .. } => say(&format!("{this} is defined with no value")).with_label("nothing follows the name")
            .with_help("write the value after the name, on the same line"),
        Flawed { name, flaw: Flaw::Unpaired { lacks_closer, .. } } => {
            say(&format!("the parentheses in {} do not match", quote(name.text(source))))
                .with_label(if *lacks_closer { "a `)` is missing here" } else { "this has a `)` too many" })
        }

        ArgumentCount { name, definition, needed, given, is_variadic, .. } => {
            let expected = format!("expected {}{}", if *is_variadic { "at least " } else { "" }, count(*needed, "argument"));
            let error = say(&format!("{expected} for the macro {}, found {given}", quote(name))).with_label(expected);
            with_definition(error, *definition, "defined here")
        }
        UnclosedArguments => say(&format!("expected `)` after the arguments of the macro {this}")),
        InvalidPaste([left, right]) => say(&format!("`##` cannot make one token of {} and {}", quote(left), quote(right))),
        ExpansionTooLarge { definition } => with_definition(
            say(&format!("{this} expands past the limit of {MAX_TOKENS_IN_USE} tokens or {MAX_ARGUMENT_LEVELS} levels of arguments"))
                .with_help(format!("all the uses in a file together may handle {MAX_TOKENS_IN_FILE} tokens, and \
                    {MORE_TOKENS_A_BYTE} more for each byte of the file")),
            *definition, "defined here"),

        NeverClosed => say("this conditional has no `#endif`").with_label("it starts here")
            .with_help("add `#endif` after its last line, in the same file"),
        NeverOpened(word) => say(&format!("found `#{word}` with no `#if` before it")).with_label("nothing is open here"),
        BranchAfterElse { opener } => say("expected `#endif`, since this conditional has had its `#else`")
            .with_label("no branch can follow `#else`").with_secondary(*opener, "the conditional starts here"),
        MisspeltWord(meant) => write(say(&format!("there is no such directive; did you mean `#{meant}`?")), meant),
        ExtraText => say("expected the end of the line").with_label("the directive does not use this")
            .with_fix(Certainty::Guess, "remove it", vec![Edit::new(span, "")]),
        NoMacroName => say("expected the name of a macro to test"),
        MalformedCondition => say("expected a condition that has an integer value")
            .with_help("it may have integers, macros, `defined(NAME)` and operators, and must not divide by zero"),
        ExtensionInCondition(name) => say(&format!("minic has no {}", quote(name)))
            .with_label("this branch is taken to hold"),
        ConditionTooLarge => say("this condition is too large")
            .with_label("this branch is taken to hold")
            .with_help(format!("a condition may nest {MAX_NESTING} levels deep, and its macros may give {MAX_TOKENS_IN_USE} tokens")),
        Requested(text) if text.is_empty() => say("the program stops at `#error`"),
        Requested(text) => say(&format!("the program stops at `#error`: {}", quote(text))),

        NoHeaderName => say("expected a header's name after `#include`"),
        MisspeltHeader(header) => write(say(&format!("there is no header {this}; did you mean `{}`?", header.name())), header.name()),
        MalformedInclude { meant, has_hash } => suggest(say(&format!("expected {}, found {this}", quote(meant))),
            if *has_hash { "write that" } else { "add `#`" }, vec![Edit::new(span, meant)]),
        TextAfterHeader => say("expected the end of the line after the header's name"),
        UnknownHeader(name) => say(&format!("minic has no header {}", quote(name))).with_label(NOT_CHECKED)
            .with_help(format!("it has {}", standard_headers())),
        NotStandard(header) => say(&format!("`{}` is not a standard header", header.name()))
            .with_label("only some compilers for Windows and DOS have it"),
        NoFiles(name) => say(&format!("minic has no header {}", quote(name))).with_label(NOT_CHECKED)
            .with_help("a program's own headers are read only when the program is checked as a file"),
        NotFound { name, other_case: Some(real) } => write(
            say(&format!("cannot find the header {}; did you mean {}?", quote(name), quote(real)))
                .with_label("upper and lower case matter in a file's name"), real),
        NotFound { name, .. } if name.contains('\\') => write(
            say(&format!("cannot find the header {}", quote(name))).with_label("only Windows reads `\\` in a path"),
            &name.replace('\\', "/")),
        NotFound { name, .. } => say(&format!("cannot find the header {}", quote(name))).with_label(NOT_CHECKED)
            .with_help("it is looked for beside this file, and then in each folder that `-I` or `minic.toml` names"),
        NeedsQuotes(name) => write(
            say(&format!("{} is your own header, so its name needs quotes", quote(name)))
                .with_label("a name in `< >` is not looked for beside this file"), &format!("\"{name}\"")),
        NotARegularFile(name) => say(&format!("the header {} is not a regular file", quote(name)))
            .with_label("it is a folder, a pipe or a device"),
        Unreadable { name, reason } => say(&format!("cannot read the header {}: {reason}", quote(name))).with_label(NOT_CHECKED),
        AbsolutePath => say("minic does not follow an absolute path to a header").with_label(NOT_CHECKED)
            .with_help("write the path from this file's folder, or name the header's folder with `-I`"),
        OutsideFolder(name) => say(&format!("the header {} is outside the folder that is being checked", quote(name)))
            .with_label(NOT_CHECKED).with_help("to allow it, give the header's folder with `-I FOLDER`"),
        OtherExtension => say("minic includes only files whose names end in `.h` or `.c`").with_label(NOT_CHECKED),
        Cycle(names) => {
            let (first, chain) = cycle(names);
            say(&format!("{first} includes itself without end")).with_label(format!("the cycle is {chain}")).with_help(GUARD)
        }
        TooDeep => say(&format!("headers include each other deeper than the limit of {MAX_DEPTH} levels"))
            .with_label("this header and the later ones are not read"),
        TooMuch => say(&format!("the headers pass the limit of {MAX_INCLUDES} includes or {} MiB", MAX_INCLUDED_BYTES >> 20))
            .with_label("this header is not read"),
        EmptyFile => say("this file has no code")
            .with_help("C needs at least one declaration in a file"),
        CommentLeftOpen => say("expected `*/` to end the comment, found the end of the file")
            .with_label("it starts here"),
    }
}

pub(super) fn included_twice(error: &Diagnostic, first: Span, second: Span) -> Diagnostic {
    Diagnostic::new(error.code, error.primary.span, format!("{}, because its header is included twice", error.message))
        .with_label("this is read twice")
        .with_secondary(first, "first included here")
        .with_secondary(second, "included again here")
        .with_help(GUARD)
}
