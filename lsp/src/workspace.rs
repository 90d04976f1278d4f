//! The open documents, what is known of each, and which of them must be checked again after a change.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use lsp_types::{DiagnosticSeverity, Range};
use minic_diagnostics::{Language, printable};
use minic_files::headers::Headers;
use minic_files::settings::Settings;
use minic_pipeline::{Options, Unit};
use minic_preprocessor::{FileKind, IncludedFile, LoadError, Loaded, Loader};
use serde_json::{Value, json};

use super::board::{Board, Posting};
use super::client::Client;
use super::document::{self, Document, File};
use super::grammars::Grammar;
use super::programs::{MAX_SHOWN, Program};
use super::text::Text;
use super::uri::{self, Uri};

#[derive(Default)]
pub struct Workspace {
    pub documents: BTreeMap<Uri, Document>,
    /// The open documents that are files, by their identity. Two names may lead to one file.
    open_files: BTreeMap<PathBuf, BTreeSet<Uri>>,
    checked: BTreeMap<Uri, Checked>,
    /// For the identity of each file, the programs that have looked for it.
    askers: BTreeMap<PathBuf, BTreeSet<Uri>>,
    board: Board,
}

/// What is known of one version of a document.
pub struct Checked {
    pub content: Content,
    pub options: Options,
}

impl Checked {
    fn asked(&self) -> impl Iterator<Item = &PathBuf> {
        let program = if let Content::Program(program) = &self.content { Some(program) } else { None };
        program.into_iter().flat_map(|program| &program.asked)
    }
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

    pub fn open(&mut self, document: Document) {
        if let Some(identity) = &document.identity {
            self.open_files.entry(identity.clone()).or_default().insert(document.file.uri.clone());
        }
        self.documents.insert(document.file.uri.clone(), document);
    }

    /// Returns its identity, if it was an open file.
    pub fn close(&mut self, uri: &Uri) -> Option<PathBuf> {
        let identity = self.documents.remove(uri)?.identity?;
        self.open_files.get_mut(&identity)?.remove(uri);
        Some(identity)
    }

    /// Checks again what `change` affects. Returns the parameters of each `publishDiagnostics` that is due.
    pub fn update(&mut self, change: Change<'_>, client: &Client) -> Vec<Value> {
        let due: Vec<Uri> = match change {
            Change::Disk => self.documents.keys().cloned().collect(),
            Change::Document(uri, identity) => {
                let askers = identity.and_then(|identity| self.askers.get(identity)).into_iter().flatten();
                [uri].into_iter().chain(askers.filter(|&asker| asker != uri)).cloned().collect()
            }
        };
        let headers = Headers::default();
        due.iter().for_each(|uri| self.refresh(uri, &headers, client));
        let is_due = BTreeSet::from_iter(&due);
        let others = Vec::from_iter(self.board.take_changed().into_iter().filter(|uri| !is_due.contains(uri)));
        let params = |uri: Uri| {
            let mut params = json!({ "uri": uri, "diagnostics": self.board.shown_in(&uri) });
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
        let disk = &disk.loader(options.language, None);
        let loader = OpenFirst { workspace: self, disk, asked: RefCell::default() };
        let unit = Unit::new(document.path.as_deref().unwrap_or(Path::new("")), text, options, &loader);
        (unit, loader.asked.into_inner())
    }

    /// Forgets what was known of the document, and checks it if it is still open.
    fn refresh(&mut self, uri: &Uri, disk: &Headers, client: &Client) {
        for identity in self.checked.remove(uri).iter().flat_map(Checked::asked) {
            self.askers.entry(identity.clone()).or_default().remove(uri);
        }
        let (checked, posting) = self.documents.get(uri).map(|document| self.check(document, disk, client)).unzip();
        for identity in checked.iter().flat_map(Checked::asked) {
            self.askers.entry(identity.clone()).or_default().insert(uri.clone());
        }
        self.checked.extend(checked.map(|checked| (uri.clone(), checked)));
        self.board.post(uri, posting.unwrap_or_default());
    }

    fn check(&self, document: &Document, disk: &Headers, client: &Client) -> (Checked, Posting) {
        let (own, text) = (&document.file, document.file.text.whole());
        let settings = document.identity.as_deref().and_then(Path::parent).map(Settings::nearest).transpose();
        let fault = settings.as_ref().err().map(|message| {
            (
                own.uri.clone(),
                document::plain_diagnostic(Range::default(), DiagnosticSeverity::ERROR, &printable(message)),
            )
        });
        let Settings { mut options, deny, lang, .. } = settings.ok().flatten().unwrap_or_default();
        options.language = lang.map_or(client.language, Language::from);
        options.max_warnings = Some(MAX_SHOWN);
        let (mut diagnostics, mut replaces) = (Vec::from_iter(fault), Vec::new());
        let content = if document.is_grammar {
            let grammar = Grammar::new(text, options.language);
            diagnostics.extend(grammar.diagnostics(own, client).into_iter().map(|found| (own.uri.clone(), found)));
            Content::Grammar(Box::new(grammar))
        } else {
            let (unit, asked) = self.unit(document, &text, &options, disk);
            let headers = unit.headers().iter().map(|header| self.file_of(header)).collect();
            let program = Program::new(unit.into_owned(), own.clone(), headers, deny, options.language, asked);
            diagnostics.extend(program.diagnostics(client));
            replaces.extend(program.headers().filter(|_| !document.is_header()).cloned());
            Content::Program(Box::new(program))
        };
        replaces.retain(|header| FileKind::of(Path::new(&header.0)) == Some(FileKind::Header));
        (Checked { content, options }, Posting { diagnostics, replaces })
    }

    fn file_of(&self, header: &IncludedFile) -> File {
        let on_disk = || File {
            uri: Uri::of(if header.path.is_absolute() { &header.path } else { &header.identity }),
            text: Text::new(&header.text),
        };
        self.open_at(&header.identity).map_or_else(on_disk, |open| open.file.clone())
    }

    fn open_at(&self, identity: &Path) -> Option<&Document> {
        self.documents.get(self.open_files.get(identity)?.first()?)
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
