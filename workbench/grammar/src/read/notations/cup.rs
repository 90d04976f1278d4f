//! CUP, the parser generator for Java: declarations and rules that each end with `;`, and code in `{: :}`.

use minic_diagnostics::Span;
use minic_messages::{Guess, Malformed};

use crate::read::Log;
use crate::read::comments::blanked;
use crate::read::draft::{Draft, RawRule, Rigour};
use crate::read::lexeme::{Lexeme, rewritten};
use crate::read::scan::{self, Alphabet};

/// What opens and what closes code and comments.
const ENCLOSED: [(&str, &str); 3] = [("{:", ":}"), ("/*", "*/"), ("//", "\n")];

/// Whether it declares nonterminals as CUP does.
pub(super) fn is_it(text: &str) -> bool {
    let declares = |statement: &[Lexeme]| {
        let words: Vec<&str> = statement.iter().take(3).map(|it| it.spelling.as_str()).collect();
        matches!(words[..], ["non", "terminal", name] | ["nonterminal", name, ..] if name.starts_with(char::is_alphabetic))
    };
    text.contains("::=")
        && text.contains("terminal")
        && lexemes(text, &mut Log::default()).split(|it| it.is(";")).rev().skip(1).any(declares)
}

fn lexemes(text: &str, log: &mut Log) -> Vec<Lexeme> {
    let mut blanks: Vec<std::ops::Range<usize>> = Vec::new();
    for (at, _) in text.match_indices(['{', '/']) {
        let is_outside = blanks.last().is_none_or(|last| last.end <= at);
        let Some((opener, closer)) = ENCLOSED.into_iter().find(|(it, _)| is_outside && text[at..].starts_with(it))
        else {
            continue;
        };
        let end = text[at + 2..].find(closer).map(|found| at + 2 + found + closer.len());
        if end.is_none() && closer != "\n" {
            log.fail(Span::from(at..at + 2), Malformed::UnclosedCode(opener, closer));
        }
        blanks.push(at..end.unwrap_or(text.len()));
    }
    scan::lines(&blanked(text, blanks), Alphabet::Antlr, log).concat()
}

pub(super) fn read(text: &str, log: &mut Log) -> Draft {
    log.note(Guess::Cup);
    let mut draft = Draft { rigour: Rigour::Tool, ..Draft::default() };
    draft.declarations.lexicon.reserves_error = true;
    for statement in lexemes(text, log).split(|it| it.is(";")) {
        if let Some(arrow) = statement.iter().position(|it| it.is("::=")).filter(|&arrow| arrow > 0) {
            let label = |_: &[Lexeme], rest: &[Lexeme]| rest[0].is(":").then_some((2, None));
            draft.rules.push(RawRule::new(&statement[arrow - 1..=arrow], rewritten(&statement[arrow + 1..], label)));
            continue;
        }
        // `parser code {: :}` needs no `;`, so its words may stand before a declaration.
        let is_keyword = |it: &Lexeme| ["terminal", "non", "nonterminal", "precedence", "start"].contains(&&*it.text);
        let [keyword, rest @ ..] = &statement[statement.iter().position(is_keyword).unwrap_or(0)..] else { continue };
        // A type may stand before the first name.
        let names = || rest.split(|it| it.is(",")).filter_map(<[_]>::last).filter(|it| it.is_word()).cloned();
        match keyword.text.as_str() {
            "terminal" => draft.declarations.terminals.extend(names()),
            "non" | "nonterminal" => draft.declarations.nonterminals.extend(names()),
            "precedence" => _ = rest.first().map(|side| draft.declarations.level(&side.text, || names().collect())),
            "start" => draft.declarations.start = names().next(),
            _ => {}
        }
    }
    draft
}
