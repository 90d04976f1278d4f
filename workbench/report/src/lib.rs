//! Shows what the workbench computed. This crate serves the `minic` command, whose output is the promise; its own API
//! may change with it.
//!
//! [`content`] turns results into a [`Document`] or a [`Tree`], which say what to show. Each of the [`forms`] writes
//! any of those, and knows nothing of grammars.

pub mod code;
pub mod content;
mod document;
pub mod forms;
pub mod json;
pub mod program;
mod records;
mod spreadsheet;
mod subject;
mod tree;

pub use document::Document;
pub use records::Records;
pub use subject::{Part, Subject, View};
pub use tree::{Style, TooBig, Tree};
