//! `--emit`

use std::io::{self, Write};

use minic::ast::{Event, Node};
use minic::grammar::{Analysis, ReadOptions, Sentence, parse};
use minic::lexer::{Lexer, TokenKind};
use minic::{Arena, Unit};
use minic_report::{Style, TooBig, Tree, content, forms};

use crate::args::Emit;

/// Why a form was not printed.
pub enum Failure {
    TooBig(TooBig),
    Write(io::Error),
}

/// Writes `unit` in one of its forms as it goes, after `heading`.
pub fn emit(form: Emit, name: &str, unit: &Unit<'_>, heading: &str, out: &mut impl Write) -> Result<(), Failure> {
    let (arena, source, text) = (Arena::new(), unit.source(name), unit.parsed_text());
    let root = || Node::Program(unit.parse_tree(&arena));
    let picture = || picture(root(), text).map_err(Failure::TooBig);
    out.write_all(heading.as_bytes()).map_err(Failure::Write)?;
    match form {
        Emit::Tokens => source.write_tokens(out),
        Emit::Ast => source.write_tree(root(), out),
        Emit::Json => source.write_tree_json(root(), out),
        Emit::Derivation => write_derivation(text, out),
        Emit::Svg => out.write_all(forms::tree_svg(&picture()?).as_bytes()),
        Emit::Dot => out.write_all(forms::tree_dot(&picture()?).as_bytes()),
    }
    .map_err(Failure::Write)
}

/// The tree that `--emit ast` prints, in which a leaf shows its text alone.
fn picture(root: Node<'_>, source: &str) -> Result<Tree, TooBig> {
    let (mut tree, mut ancestors) = (Tree::default(), Vec::new());
    for event in root.walk() {
        let Event::Enter(node) = event else {
            ancestors.pop();
            continue;
        };
        let (label, style) = match node.text(source) {
            text if node.is_error() => (text.map_or("Error".to_owned(), |text| format!("Error: {text}")), Style::Error),
            Some(text) if node.span().is_empty() => (text.to_owned(), Style::Supplied),
            Some(text) => (text.to_owned(), Style::Leaf),
            None => (node.title().to_owned(), Style::Branch),
        };
        ancestors.push(tree.add(ancestors.last().copied(), &label, style)?);
    }
    Ok(tree)
}

/// The workbench, run on minic's own grammar. A text with a syntax error has no derivation.
fn write_derivation(text: &str, out: &mut impl Write) -> io::Result<()> {
    let unfit = || io::Error::other("the built-in grammar is unfit");
    let grammar = minic::grammar::read(minic::GRAMMAR, &ReadOptions::default()).map_err(|_| unfit())?.grammar;
    let terminal = |&kind: &TokenKind| grammar.terminal(minic_syntax::terminal_name(kind)?);
    let terminals: Vec<_> = TokenKind::ALL.iter().map(terminal).collect();
    let names = minic_prepass::NameKinds::of_text(text);
    let Some(sentence) =
        Lexer::new(text).map(|token| terminals[names.classify(token).kind as usize]).collect::<Option<Sentence>>()
    else {
        return Ok(());
    };
    let mut options = parse::Options::default();
    (options.prefer_first, options.no_trace) = (true, true);
    let run = parse::run(&Analysis::new(&grammar), &sentence, &options).map_err(|_| unfit())?;
    if run.is_accepted() { content::write_derivation(&grammar, &run.derivation, out) } else { Ok(()) }
}
