//! `--emit`

use std::io::{self, Write};

use minic::ast::{Event, Node, Program};
use minic::{Arena, Unit, write_derivation};
use minic_report::{Style, TooBig, Tree, forms};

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
    let picture = || picture(unit.parse_tree(&arena), text).map_err(Failure::TooBig);
    out.write_all(heading.as_bytes()).map_err(Failure::Write)?;
    match form {
        Emit::Tokens => source.write_tokens(out),
        Emit::Ast => source.write_tree(root(), out),
        Emit::Json => source.write_tree_json(root(), out),
        Emit::Typed => source.write_typed(&unit.check_typed(&arena).program, out),
        Emit::TypedJson => source.write_typed_json(&unit.check_typed(&arena).program, out),
        Emit::Derivation => write_derivation(unit, out),
        Emit::Expanded => unit.write_expanded(out),
        Emit::Svg => out.write_all(forms::tree_svg(&picture()?).as_bytes()),
        Emit::Dot => out.write_all(forms::tree_dot(&picture()?).as_bytes()),
    }
    .map_err(Failure::Write)
}

/// The tree that `--emit ast` prints, in which a leaf shows its text alone.
fn picture<'a>(program: Program<'a>, source: &'a str) -> Result<Tree, TooBig> {
    let (mut tree, mut ancestors) = (Tree::default(), Vec::new());
    for event in Node::Program(program).walk() {
        let Event::Enter(node) = event else {
            ancestors.pop();
            continue;
        };
        let (label, style) = match program.text(node, source) {
            text if node.is_error() => (text.map_or("Error".to_owned(), |text| format!("Error: {text}")), Style::Error),
            Some(text) if node.span().is_empty() => (text.into_owned(), Style::Supplied),
            Some(text) => (text.into_owned(), Style::Leaf),
            None => (node.title().to_owned(), Style::Branch),
        };
        ancestors.push(tree.add(ancestors.last().copied(), &label, style)?);
    }
    Ok(tree)
}
