//! What `--emit typed` prints.

use std::io::{self, Write};

use minic_diagnostics::{Span, printable};
use minic_typed::types::Bits;
use minic_typed::{Constant, DeclarationId, Field, Linkage, Part, Program, Storage};

use super::Source;

/// One line of the typed tree as text.
#[non_exhaustive]
pub struct TypedLine {
    /// With its indentation.
    pub text: String,
    /// What it is about.
    pub span: Span,
}

/// What waits to be written. A stack of these takes the place of recursion.
enum Pending<'a> {
    Part(Part<'a>),
    /// The name of a field, and the list that it holds.
    List(&'static str, Vec<Part<'a>>),
}

impl Source<'_> {
    /// Writes the typed tree for a person: first what lives for the whole run, and then the code.
    pub fn write_typed(&self, program: &Program<'_>, out: &mut impl Write) -> io::Result<()> {
        self.typed_lines(program).try_for_each(|line| writeln!(out, "{}", line.text))
    }

    /// The lines that [`Self::write_typed`] writes.
    pub fn typed_lines<'p>(&'p self, program: &'p Program<'_>) -> impl Iterator<Item = TypedLine> {
        let statics = program.declarations.iter().filter(|(_, declaration)| declaration.storage == Storage::Static);
        let header =
            statics.map(|(id, declaration)| TypedLine { text: declaration_line(program, id), span: declaration.span });
        let startup = Vec::from_iter(program.code.startup.statements.iter().map(Part::Stmt));
        let functions = program.code.functions.iter().map(|function| Pending::Part(Part::Function(function)));
        let roots = (!startup.is_empty()).then_some(Pending::List("startup", startup)).into_iter().chain(functions);
        let mut pending = Vec::from_iter(roots.rev().map(|root| (root, 0, Span::default())));
        header.chain(std::iter::from_fn(move || {
            let (next, depth, outer) = pending.pop()?;
            let (text, span, inside) = match next {
                Pending::List(name, parts) => {
                    (format!("{name}:"), outer, parts.into_iter().map(Pending::Part).collect())
                }
                Pending::Part(part) => {
                    let span = part.span().unwrap_or(outer);
                    let is_placed = matches!(part, Part::Function(_) | Part::Stmt(_));
                    let place = if is_placed { format!(" @{}", self.position(span.start)) } else { String::new() };
                    (title(program, part) + &place, span, lists(part))
                }
            };
            pending.extend(inside.into_iter().rev().map(|inner| (inner, depth + 1, span)));
            Some(TypedLine { text: format!("{:indent$}{}", "", printable(&text), indent = 2 * depth), span })
        }))
    }
}

fn declaration_line(program: &Program<'_>, id: DeclarationId) -> String {
    let declaration = program.declarations[id];
    let linkage = match declaration.linkage {
        Linkage::None => "no linkage",
        Linkage::Internal => "internal linkage",
        Linkage::External => "external linkage",
    };
    let origin = if declaration.is_defined { "" } else { ", defined elsewhere" };
    printable(&format!("Declaration {}: {}, {linkage}{origin}", name(program, id), program.types.spell(declaration.ty)))
        .into_owned()
}

/// A name that may not be unique gets its number.
fn name(program: &Program<'_>, id: DeclarationId) -> String {
    let has_number = program.declarations[id].linkage == Linkage::None;
    if has_number { format!("{}#{}", program.name(id), id.index()) } else { program.name(id).to_owned() }
}

/// The lists inside `part`. If its kind has only one, that needs no name.
fn lists(part: Part<'_>) -> Vec<Pending<'_>> {
    let (mut lists, mut is_named) = (Vec::new(), false);
    for (name, field) in part.fields() {
        match field {
            Field::Parts(parts) => lists.push((name, parts)),
            Field::Exprs(exprs) => {
                is_named = true;
                lists.extend(exprs.iter().map(|expr| ("argument", expr.0.iter().map(Part::Node).collect())));
            }
            _ => {}
        }
    }
    if !is_named && lists.len() == 1 {
        return lists.into_iter().flat_map(|(_, parts)| parts).map(Pending::Part).collect();
    }
    lists.into_iter().filter(|(_, parts)| !parts.is_empty()).map(|(name, parts)| Pending::List(name, parts)).collect()
}

/// The kind of `part`, and its fields that are no lists.
fn title(program: &Program<'_>, part: Part<'_>) -> String {
    let spell = |ty| program.types.spell(ty);
    let of_bits = |bits: Option<Bits>| {
        bits.map_or(String::new(), |Bits { start, width }| format!(", {width} bits from bit {start}"))
    };
    let word = |(key, field)| match field {
        Field::Declaration(id) if matches!(part, Part::Node(_)) => format!(" {}", name(program, id)),
        Field::Declaration(id) => format!(" {}: {}", name(program, id), spell(program.declarations[id].ty)),
        Field::Declarations(ids @ [_, ..]) if key == "parameters" => {
            format!(" with {}", Vec::from_iter(ids.iter().map(|&id| name(program, id))).join(", "))
        }
        Field::Type(ty) if key == "type" => format!(": {}", spell(ty)),
        Field::Type(ty) => format!(" ({})", spell(ty)),
        Field::Member(member) => {
            format!(
                " {} (offset {}{})",
                member.word.map_or("", |word| program.words.text(word)),
                member.offset,
                of_bits(member.bits)
            )
        }
        Field::Bits(bits) => of_bits(bits),
        Field::Bytes(bytes) => format!(" \"{}\"", String::from_utf8_lossy(bytes).escape_debug()),
        Field::Label(label) if key == "label" => format!(" L{}", label.0),
        Field::Label(label) => format!(" {key}=L{}", label.0),
        Field::Operator(operator) => format!(" {operator}"),
        Field::Number(number) => format!(" {key}={number}"),
        Field::Flag(true) => format!(" {key}"),
        Field::Constant(Constant::Real(real), _) => format!(" = {real:?}"),
        Field::Constant(Constant::Integer(bits), ty) => format!(" = {}", program.types.integer(bits, ty)),
        Field::Flag(false) | Field::Declarations(_) | Field::Parts(_) | Field::Exprs(_) => String::new(),
    };
    part.fields().into_iter().map(word).fold(part.title().to_owned(), |line, word| line + &word)
}
