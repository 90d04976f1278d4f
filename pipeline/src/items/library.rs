//! The declarations of the built-in headers. Each is parsed and checked once in a run, when it is first needed.

use std::sync::OnceLock;

use minic_preprocessor::{Header, Preprocessor, Sources};
use minic_sema::{Checker, Library};

use super::{Pass, Tokens};

pub(super) fn of(header: Header) -> &'static Library {
    static LIBRARIES: [OnceLock<Library>; Header::COUNT] = [const { OnceLock::new() }; Header::COUNT];
    LIBRARIES[header.index()].get_or_init(|| {
        let sources = Sources::alone(header.text());
        let mut pass = Pass::new(&sources, Tokens::new(Preprocessor::new(&sources)), Checker::default(), 0);
        pass.check_all();
        pass.checker.into_library(pass.tokens.preprocessor.words)
    })
}
