//! The standard library: what each built-in header declares, and what the standard says of some functions.

pub(crate) mod formats;

use std::sync::OnceLock;

use minic_parser::Arena;
use minic_prepass::Header;

use crate::Checker;
use crate::context::{Declared, Dialect};
use crate::names::Key;
use crate::scopes::Meaning;
use crate::value::Operand;

/// A header is checked like any other text, once in the whole process.
pub(crate) fn declarations(header: Header) -> &'static Declared<'static> {
    static CHECKED: [OnceLock<Declared<'static>>; Header::COUNT] = [const { OnceLock::new() }; Header::COUNT];
    CHECKED[header.index()].get_or_init(|| {
        let (arena, mut checker) = (Arena::new(), Checker::new(header.names(), Vec::new()));
        checker.declared.includes.dialect = Dialect::Header;
        minic_parser::parse(&arena, header.text()).program.items.iter().for_each(|&item| checker.check_item(item));
        checker.declared
    })
}

/// Whether the result of this function is a real number with no fraction.
pub(crate) fn rounds(function: &str) -> bool {
    matches!(function, "floor" | "ceil" | "round" | "trunc" | "floorf" | "ceilf" | "roundf" | "truncf")
}

pub(crate) fn ends_the_program(function: &str, arguments: &[Operand]) -> bool {
    matches!(function, "exit" | "_Exit" | "quick_exit" | "abort")
        || function == "assert" && arguments.iter().all(|argument| argument.known.truth() == Some(false))
}

/// The first header that declares `name` for its users, as a function or else as anything else.
pub(crate) fn header_with(name: &str, is_function: bool) -> Option<Header> {
    let declares = |header: Header| {
        let scopes = &declarations(header).scopes;
        let meaning = scopes.lookup(Key::new(name)).map(|symbol| scopes[symbol].meaning);
        meaning.is_some_and(|meaning| matches!(meaning, Meaning::Function(_)) == is_function)
    };
    // The test of the text only saves checking the headers that cannot have the name.
    Header::all().find(|&header| !name.starts_with("__") && header.text().contains(name) && declares(header))
}
