//! What minic says about a text, as plain data. Nothing here prints.

mod code;
mod diagnostic;
mod escape;
mod language;
mod messages;
mod span;

pub use code::{Code, Severity};
pub use diagnostic::{Certainty, Diagnostic, Edit, Fix, Label, count, edited, quote};
pub use escape::{is_hidden, printable, printable_json, push_printable};
pub use language::Language;
pub use span::Span;
