//! What must be known of a program before it is parsed. A C compiler has a preprocessor in this place.
//!
//! 1. [`Joined`] puts the program's own headers after their `#include` lines, and blanks out the branches of `#if` that
//!    are not taken. No other text changes, and a macro is never replaced by its value.
//! 2. [`NameKinds`] finds which names of that text are types.
//!
//! Both read only the lines that matter to them. No file is opened here: a [`Loader`] supplies the headers.

mod directive;
mod file_kind;
mod headers;
mod join;
mod landmarks;
mod name_kinds;
mod problem;
mod wording;

pub use directive::{Directive, DirectiveKind};
pub use file_kind::FileKind;
pub use headers::Header;
pub use join::{IncludedFile, Joined, LoadError, Loaded, Loader, MAX_INCLUDED_BYTES, Search, shortened};
pub use name_kinds::{Included, MacroShape, NameKinds};
