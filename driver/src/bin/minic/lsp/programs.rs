//! The answers about a program.

use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, DocumentSymbol, SymbolKind, WorkspaceEdit};
use minic::diagnostics::{Certainty, Edit};
use minic::{Depth, Diagnostic, Heading, HeadingKind, Index, Span};

use super::document::Document;

/// An editor is no help with more.
const MAX_ERRORS: usize = 200;

fn check(document: &Document) -> Vec<Diagnostic> {
    minic::check_up_to(&document.text, Depth::Everything, MAX_ERRORS).shown
}

pub fn diagnostics(document: &Document) -> Vec<lsp_types::Diagnostic> {
    check(document).iter().map(|it| document.diagnostic(it)).collect()
}

pub fn hover(document: &Document, offset: u32) -> Option<(Span, String)> {
    let index = Index::new(&document.text);
    let (span, ty) = index.type_at(offset)?;
    let text = Some(span.text(&document.text)).filter(|it| it.len() < 60 && !it.contains('\n'));
    Some((span, text.map_or(ty.to_string(), |text| format!("{text}: {ty}"))))
}

pub fn workspace_edit(document: &Document, edits: &[Edit]) -> WorkspaceEdit {
    WorkspaceEdit::new([(document.uri.clone(), edits.iter().map(|it| document.edit(it)).collect())].into())
}

/// The suggestions for the lines of the range, and all the safe ones as one.
pub fn actions(document: &Document, params: &CodeActionParams) -> Vec<CodeAction> {
    let is_wanted = |kind: &CodeActionKind| {
        params.context.only.as_ref().is_none_or(|only| only.iter().any(|it| kind.as_str().starts_with(it.as_str())))
    };
    let action = |kind: CodeActionKind, title: &str, edits: &[Edit]| {
        let edit = Some(workspace_edit(document, edits));
        is_wanted(&kind).then(|| CodeAction { title: title.to_owned(), kind: Some(kind), edit, ..Default::default() })
    };
    let quick_fix = |diagnostic: &Diagnostic| {
        let (fix, range) = (diagnostic.fix.as_ref()?, document.range(diagnostic.primary.span));
        let is_near = range.start.line <= params.range.end.line && params.range.start.line <= range.end.line;
        Some(CodeAction {
            diagnostics: Some(vec![document.diagnostic(diagnostic)]),
            is_preferred: Some(fix.certainty == Certainty::Safe),
            ..is_near.then(|| action(CodeActionKind::QUICKFIX, &fix.message, &fix.edits))??
        })
    };
    let fixed = minic::fix(document.text.as_bytes(), minic::check).and_then(|bytes| String::from_utf8(bytes).ok());
    let fix_all = fixed.and_then(|fixed| {
        action(CodeActionKind::SOURCE_FIX_ALL, "fix all that is safe", &[difference(&document.text, &fixed)])
    });
    check(document).iter().filter_map(quick_fix).chain(fix_all).collect()
}

/// One edit from the first difference to the last, so that a cursor outside stays where it is.
fn difference(old: &str, new: &str) -> Edit {
    fn shared(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs.take_while(|(old, new)| old == new).map(|(it, _)| it.len_utf8()).sum()
    }
    let start = shared(old.chars().zip(new.chars()));
    let end = shared(old[start..].chars().rev().zip(new[start..].chars().rev()));
    Edit::new(Span::new(start as u32, (old.len() - end) as u32), &new[start..new.len() - end])
}

pub fn outline(document: &Document) -> Vec<DocumentSymbol> {
    let index = Index::new(&document.text);
    index.outline().iter().map(|heading| symbol(document, &index, heading)).collect()
}

#[expect(deprecated, reason = "the struct has no other constructor")]
fn symbol(document: &Document, index: &Index<'_>, heading: &Heading) -> DocumentSymbol {
    DocumentSymbol {
        name: heading.name.text(&document.text).to_owned(),
        detail: index.type_at(heading.name.start).map(|(_, ty)| ty.to_string()),
        kind: match heading.kind {
            HeadingKind::Function => SymbolKind::FUNCTION,
            HeadingKind::Type => SymbolKind::CLASS,
            HeadingKind::Struct => SymbolKind::STRUCT,
            HeadingKind::Member => SymbolKind::FIELD,
            HeadingKind::Enum => SymbolKind::ENUM,
            HeadingKind::Constant => SymbolKind::CONSTANT,
            _ => SymbolKind::VARIABLE,
        },
        tags: None,
        deprecated: None,
        range: document.range(heading.span),
        selection_range: document.range(heading.name),
        children: Some(heading.members.iter().map(|member| symbol(document, index, member)).collect()),
    }
}
