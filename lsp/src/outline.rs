//! The top-level names of a program, as a tree or as a flat list.

use lsp_types::SymbolKind;
use minic_pipeline::{Heading, HeadingKind, Index};
use serde_json::{Value, json};

use super::client::Client;
use super::document::File;

pub fn symbols(file: &File, index: &Index<'_>, client: &Client) -> Vec<Value> {
    let (writer, mut symbols) = (Writer { file, index, client }, Vec::new());
    for heading in index.outline() {
        if client.has_nested_symbols {
            symbols.push(writer.nested(heading))
        } else {
            writer.flat(heading, None, &mut symbols)
        }
    }
    symbols
}

struct Writer<'a> {
    file: &'a File,
    index: &'a Index<'a>,
    client: &'a Client,
}

impl Writer<'_> {
    fn nested(&self, heading: &Heading) -> Value {
        let mut symbol = self.name_and_kind(heading);
        if let Some((_, ty)) = self.index.type_at(heading.name.start) {
            symbol["detail"] = json!(ty.to_string());
        }
        symbol["range"] = json!(self.file.text.range(heading.span));
        symbol["selectionRange"] = json!(self.file.text.range(heading.name));
        symbol["children"] = heading.members.iter().map(|member| self.nested(member)).collect();
        symbol
    }

    fn flat(&self, heading: &Heading, container: Option<&Heading>, symbols: &mut Vec<Value>) {
        let mut symbol = self.name_and_kind(heading);
        symbol["location"] = self.file.location(heading.span);
        if let Some(container) = container {
            symbol["containerName"] = json!(self.file.text.part(container.name));
        }
        symbols.push(symbol);
        heading.members.iter().for_each(|member| self.flat(member, Some(heading), symbols));
    }

    fn name_and_kind(&self, heading: &Heading) -> Value {
        let kind = match heading.kind {
            HeadingKind::Function => SymbolKind::FUNCTION,
            HeadingKind::Type => SymbolKind::CLASS,
            HeadingKind::Struct => self.client.struct_kind(),
            HeadingKind::Member => SymbolKind::FIELD,
            HeadingKind::Enum => SymbolKind::ENUM,
            HeadingKind::Constant => SymbolKind::CONSTANT,
            _ => SymbolKind::VARIABLE,
        };
        json!({ "name": self.file.text.part(heading.name), "kind": kind })
    }
}
