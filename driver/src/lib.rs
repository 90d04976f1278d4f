//! A front end for a small C-like language: parse, check, walk the tree, render diagnostics.
//!
//! ```
//! use minic::ast::Node;
//! use minic::render::{MessageFormat, Source};
//!
//! let text = "int count;\ncuont = 1;\n";
//!
//! let diagnostics = minic::check(text);
//! let source = Source::new("demo.src", text);
//! assert_eq!(
//!     source.render(&diagnostics[0], MessageFormat::Short),
//!     "demo.src:2:1: error[E0200]: `cuont` is not declared; did you mean `count`?\n",
//! );
//!
//! let arena = minic::Arena::new();
//! let parsed = minic::parse(&arena, text);
//! let names = Node::Program(parsed.program).walk().nodes().filter(|node| node.title() == "Name");
//! assert_eq!(names.count(), 2);
//! ```
//!
//! The functions that take one text open no file. A program with headers of its own is a [`Unit`]. A back end starts
//! from [`check_typed`], which gives the [`typed`] tree.
//!
//! With `default-features = false`, this crate is the front end alone. The feature `workbench` adds `minic::grammar`,
//! and `cli`, which is the default, also adds the `minic` command.

#[cfg(feature = "cli")]
mod derivation;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use derivation::write_derivation;
pub use minic_ast as ast;
pub use minic_ast::Arena;
// The `minic` command and the web page share it. Their output is the promise, and not this API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use minic_commands as workbench;
pub use minic_diagnostics as diagnostics;
pub use minic_diagnostics::{Code, Diagnostic, Language, Span};
#[cfg(feature = "workbench")]
pub use minic_grammar as grammar;
pub use minic_lexer as lexer;
pub use minic_parser::GRAMMAR;
pub use minic_pipeline::*;
pub use minic_preprocessor::{Define, IncludedFile, LoadError, Loaded, Loader, MAX_INCLUDED_BYTES};
pub use minic_render as render;
pub use minic_syntax::MAX_NESTING;
pub use minic_text::{decode, decode_in_place};
pub use minic_typed as typed;
