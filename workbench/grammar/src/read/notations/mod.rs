//! Recognises a file's notation, and hands the text to that notation's reader.
//!
//! A new notation is a file here, with a function that knows it by its looks and one that makes a [`Draft`] of it.

mod antlr;
mod cup;
mod ebnf;
mod ebnf_style;
mod jflap;
mod operators;
mod plain;
mod yacc;

use super::draft::Draft;
use super::{Log, Notation, ReadOptions, markdown};

pub(super) fn read(text: &str, options: &ReadOptions, log: &mut Log) -> Draft {
    let (text, part_ends) = &markdown::parts(text, log);
    let draft = match options.notation {
        Some(Notation::Plain | Notation::Grammophone) => plain::read(text, options, log),
        Some(Notation::Ebnf) => ebnf::read(text, options, log),
        Some(Notation::Yacc) if !yacc::is_it(text) && plain::has_arrows_and_actions(text, options) => {
            plain::read_with_actions(text, options, log).0
        }
        Some(Notation::Yacc) => yacc::read(text, log),
        Some(Notation::Antlr) => antlr::read(text, options, log),
        Some(Notation::Jflap) => jflap::read(text, log),
        Some(Notation::Cup) => cup::read(text, log),
        None if jflap::is_it(text) => jflap::read(text, log),
        None if yacc::is_it(text) => yacc::read(text, log),
        None if cup::is_it(text) => cup::read(text, log),
        None if antlr::is_it(text) => antlr::read(text, options, log),
        None if ebnf::is_it(text, options) => ebnf::read(text, options, log),
        None if plain::has_actions(text, options) => plain::read_with_actions(text, options, log).0,
        None => plain::read(text, options, log),
    };
    markdown::propose_end(&draft.rules[..draft.rules.len() - draft.helpers], part_ends, log);
    draft
}
