//! A program's leftmost derivation, for the command and the page.

use std::io::{self, Write};

use minic_grammar::{Analysis, ReadOptions, Sentence, parse};
use minic_lexer::TokenKind;
use minic_pipeline::Unit;
use minic_report::content;

/// The workbench, run on minic's own grammar. A text with a syntax error has no derivation.
pub fn write_derivation(unit: &Unit<'_>, out: &mut impl Write) -> io::Result<()> {
    let unfit = || io::Error::other("the built-in grammar is unfit");
    let grammar = minic_grammar::read(crate::GRAMMAR, &ReadOptions::default()).map_err(|_| unfit())?.grammar;
    let terminal = |&kind: &TokenKind| grammar.terminal(minic_syntax::terminal_name(kind)?);
    let terminals: Vec<_> = TokenKind::ALL.iter().map(terminal).collect();
    let Some(sentence) = unit
        .token_kinds()
        .and_then(|kinds| kinds.iter().map(|&kind| terminals[kind as usize]).collect::<Option<Sentence>>())
    else {
        return Ok(());
    };
    let mut options = parse::Options::default();
    (options.prefer_first, options.no_trace) = (true, true);
    let run = parse::run(&Analysis::new(&grammar), &sentence, &options).map_err(|_| unfit())?;
    if run.is_accepted() { content::write_derivation(&grammar, &run.derivation, out) } else { Ok(()) }
}
