//! What must be known of a text before it is parsed: its directives, the headers that they name, and its type names.
//!
//! A C compiler has a preprocessor in this place. This pass changes no text, and reads only the lines that matter to it.

mod directive;
mod headers;
mod landmarks;
mod type_names;

pub use directive::{Directive, DirectiveKind};
pub use headers::Header;
pub use type_names::{TypeNames, includes_header};
