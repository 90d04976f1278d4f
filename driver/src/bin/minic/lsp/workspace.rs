//! The open documents, what is known of each, and which of them must be checked again after a change.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use lsp_types::{DiagnosticSeverity, Range};
use minic::diagnostics::printable;
use minic::{IncludedFile, Language, LoadError, Loaded, Loader, Options, Unit};
use serde_json::{Value, json};

use super::client::Client;
use super::document::{self, Document, File};
use super::grammars::Grammar;
use super::programs::Program;
use super::text::Text;
use super::uri::{self, Uri};
use crate::headers::Headers;
use crate::settings::Settings;

#[derive(Default)]
pub struct Workspace {
    pub documents: BTreeMap<Uri, Document>,
    checked: BTreeMap<Uri, Checked>,
    /// The diagnostics that the client has for each file, if it has any.
    published: BTreeMap<Uri, Vec<Value>>,
}

/// What is known of one version of a document.
pub struct Checked {
    pub content: Content,
    pub options: Options,
    /// Each with the file that it is in.
    diagnostics: Vec<(Uri, Value)>,
}

pub enum Content {
    Program(Box<Program>),
    Grammar(Box<Grammar>),
}

/// What has changed.
#[derive(Clone, Copy)]
pub enum Change<'a> {
    /// This document was opened, edited or closed. It has this identity, if it is a file.
    Document(&'a Uri, Option<&'a Path>),
    /// Any header or settings file on the disk.
    Disk,
}

impl Workspace {
    pub fn get(&self, uri: &Uri) -> Option<(&Document, &Checked)> {
        self.documents.get(uri).zip(self.checked.get(uri))
    }

    /// Checks again what `change` affects. Returns the parameters of each `publishDiagnostics` that is due.
    pub fn update(&mut self, change: Change<'_>, client: &Client) -> Vec<Value> {
        let mut due: Vec<Uri> = Vec::new();
        if let Change::Document(uri, _) = change {
            self.checked.remove(uri);
            due.push(uri.clone());
        }
        let is_affected = |checked: &Checked| match (change, &checked.content) {
            (Change::Disk, _) => true,
            (Change::Document(_, Some(identity)), Content::Program(program)) => program.asked.contains(identity),
            _ => false,
        };
        due.extend(self.checked.iter().filter(|(_, checked)| is_affected(checked)).map(|(uri, _)| uri.clone()));
        let headers = Headers::default();
        for document in due.iter().filter_map(|uri| self.documents.get(uri)) {
            let checked = self.check(document, &headers, client);
            self.checked.insert(document.file.uri.clone(), checked);
        }

        let now = self.all_diagnostics();
        let files: BTreeSet<&Uri> = now.keys().chain(self.published.keys()).collect();
        let others: Vec<Uri> = files
            .into_iter()
            .filter(|uri| now.get(uri) != self.published.get(uri) && !due.contains(uri))
            .cloned()
            .collect();
        self.published = now;
        let params = |uri: Uri| {
            let mut params =
                json!({ "uri": uri, "diagnostics": self.published.get(&uri).map_or(&[][..], Vec::as_slice) });
            if let Some(version) =
                self.documents.get(&uri).and_then(|open| open.version).filter(|_| client.has_diagnostic_versions)
            {
                params["version"] = json!(version);
            }
            params
        };
        due.into_iter().chain(others).map(params).collect()
    }

    /// `text` as the text of `document`, with its headers as the editor or else the disk has them.
    pub fn unit<'t>(
        &self,
        document: &Document,
        text: &'t str,
        options: &Options,
        disk: &Headers,
    ) -> (Unit<'t>, BTreeSet<PathBuf>) {
        let disk = &disk.loader(options.language);
        let loader = OpenFirst { workspace: self, disk, asked: RefCell::default() };
        let unit = Unit::new(document.path.as_deref().unwrap_or(Path::new("")), text, options, &loader);
        (unit, loader.asked.into_inner())
    }

    fn check(&self, document: &Document, disk: &Headers, client: &Client) -> Checked {
        let (own, text) = (&document.file, document.file.text.whole());
        let settings = document.identity.as_deref().and_then(Path::parent).map(Settings::nearest).transpose();
        let fault = settings.as_ref().err().map(|message| {
            (
                own.uri.clone(),
                document::plain_diagnostic(Range::default(), DiagnosticSeverity::ERROR, &printable(message)),
            )
        });
        let Settings { mut options, deny, lang } = settings.ok().flatten().unwrap_or_default();
        options.language = lang.map_or(client.language, Language::from);
        let mut diagnostics = Vec::from_iter(fault);
        let content = if document.is_grammar {
            let grammar = Grammar::new(text, options.language);
            diagnostics.extend(grammar.diagnostics(own, client).into_iter().map(|found| (own.uri.clone(), found)));
            Content::Grammar(Box::new(grammar))
        } else {
            let (unit, asked) = self.unit(document, &text, &options, disk);
            let headers = unit.headers().iter().map(|header| self.file_of(header)).collect();
            let program = Program::new(unit.into_owned(), own.clone(), headers, deny, options.language, asked);
            diagnostics.extend(program.diagnostics(client));
            Content::Program(Box::new(program))
        };
        Checked { content, options, diagnostics }
    }

    fn file_of(&self, header: &IncludedFile) -> File {
        let on_disk = || File {
            uri: Uri::of(if header.path.is_absolute() { &header.path } else { &header.identity }),
            text: Text::new(&header.text),
        };
        self.open_at(&header.identity).map_or_else(on_disk, |open| open.file.clone())
    }

    fn open_at(&self, identity: &Path) -> Option<&Document> {
        self.documents.values().find(|open| open.identity.as_deref() == Some(identity))
    }

    /// A header may need what its program has declared before it. So while that program is open, the header's own check
    /// does not count.
    fn all_diagnostics(&self) -> BTreeMap<Uri, Vec<Value>> {
        let is_header = |uri: &Uri| self.documents.get(uri).is_some_and(Document::is_header);
        let is_included = |header: &Uri| {
            let mut programs = self.checked.iter().filter(|(uri, _)| !is_header(uri));
            programs
                .any(|(_, checked)| matches!(&checked.content, Content::Program(program) if program.includes(header)))
        };
        let (mut all, mut seen) = (BTreeMap::<Uri, Vec<Value>>::new(), BTreeMap::new());
        for (checked_uri, checked) in self.checked.iter().filter(|(uri, _)| !(is_header(uri) && is_included(uri))) {
            for (uri, diagnostic) in &checked.diagnostics {
                // Two programs may find the same in one header.
                let key = (uri, diagnostic["range"].to_string(), diagnostic["code"].as_str());
                if *seen.entry(key).or_insert(checked_uri) == checked_uri {
                    all.entry(uri.clone()).or_default().push(diagnostic.clone());
                }
            }
        }
        all
    }
}

/// Prefers the editor's text of a header, which may not be saved.
struct OpenFirst<'a> {
    workspace: &'a Workspace,
    disk: &'a dyn Loader,
    asked: RefCell<BTreeSet<PathBuf>>,
}

impl Loader for OpenFirst<'_> {
    fn load(&self, path: &Path) -> Result<Loaded, LoadError> {
        let identity = uri::identity(path);
        self.asked.borrow_mut().insert(identity.clone());
        match self.workspace.open_at(&identity) {
            Some(open) => Ok(Loaded::new(identity, open.file.text.whole())),
            None => self.disk.load(path),
        }
    }
}
