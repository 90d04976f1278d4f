//! What a student's own lexer and parser should give for a program.

use std::io::{self, Write};

use minic_diagnostics::printable;
use minic_grammar::check::{self, Checked, TreeNode};
use minic_grammar::tokens::Token;
use minic_grammar::{Grammar, Place, RuleId, Symbol};

/// A long list makes a deep tree, so a deeper node has its depth as a number.
const MAX_INDENT: usize = 60;

/// A program that has been checked.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    /// Its grammar.
    pub grammar: &'a Grammar,
    /// Its text.
    pub text: &'a str,
    /// The outcome.
    pub checked: &'a Checked,
}

impl Program<'_> {
    /// A line for each token: its place, its terminal or `?`, and its text.
    pub fn write_tokens(self, out: &mut impl Write) -> io::Result<()> {
        let tokens = &self.checked.tokens;
        let places = Place::all(self.text, tokens.iter().map(|token| token.span.start as usize));
        tokens.iter().zip(places).try_for_each(|(token, Place { line, column })| {
            let name = printable(token.kind.terminal().map_or("?", |it| self.grammar.name(it)));
            writeln!(
                out,
                "{}",
                format!("{:<7} {name:<11} {}", format!("{line}:{column}"), self.typed(token)).trim_end()
            )
        })
    }

    /// The numbers of the rules on one line, as a generated parser prints them.
    pub fn write_derivation(self, derivation: &[RuleId], out: &mut impl Write) -> io::Result<()> {
        for (index, rule) in derivation.iter().enumerate() {
            write!(out, "{}{}", if index == 0 { "" } else { " " }, rule.number())?;
        }
        writeln!(out)
    }

    /// A line for each node, indented by its depth.
    pub fn write_tree(self, derivation: &[RuleId], out: &mut impl Write) -> io::Result<()> {
        for TreeNode { symbol, rule, depth, position, .. } in check::tree(self.grammar, derivation) {
            write!(out, "{:indent$}", "", indent = 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(out, "[{depth}] ")?;
            }
            let name = printable(self.grammar.name(symbol));
            let typed = self.checked.tokens.get(position).filter(|_| matches!(symbol, Symbol::Terminal(_)));
            match typed.map(|token| self.typed(token)).filter(|typed| !typed.is_empty() && *typed != name) {
                Some(typed) => writeln!(out, "{name} {typed}")?,
                None if rule.is_some_and(|it| self.grammar[it].body.is_empty()) => {
                    writeln!(out, "{name} {}", self.grammar.empty())?
                }
                None => writeln!(out, "{name}")?,
            }
        }
        Ok(())
    }

    fn typed(self, token: &Token) -> String {
        printable(&token.span.text(self.text).replace('\n', "\\n")).into_owned()
    }
}
