//! The English for all that this crate says.

use minic_diagnostics::{Certainty, Diagnostic, Edit, Span, quote};
use minic_syntax::MAX_NESTING;

use super::{cycle, standard_headers};
use crate::join::{MAX_DEPTH, MAX_EXPANSION, MAX_INCLUDED_BYTES, MAX_INCLUDES};
use crate::problem::Problem::{self, *};

const GUARD: &str =
    "give each header a guard: `#ifndef NAME_H` and `#define NAME_H` at its start, and `#endif` at its end";
const NOT_CHECKED: &str = "names that may come from it are not checked";

#[rustfmt::skip]
pub(super) fn diagnostic(problem: &Problem, span: Span) -> Diagnostic {
    let say = |message: &str| Diagnostic::new(problem.code(), span, message);
    let write = |error: Diagnostic, text: &str| {
        error.with_fix(Certainty::Guess, format!("write {}", quote(text)), vec![Edit::new(span, text)])
    };
    match problem {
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
        CallInCondition => say("minic has no macros with parameters in a condition")
            .with_label("this branch is taken to hold"),
        ConditionTooLarge => say("this condition is too large")
            .with_label("this branch is taken to hold")
            .with_help(format!("a condition may nest {MAX_NESTING} levels deep, and macros may give all conditions together \
                {MAX_EXPANSION} tokens")),
        Requested(text) if text.is_empty() => say("the program stops at `#error`"),
        Requested(text) => say(&format!("the program stops at `#error`: {}", quote(text))),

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
