//! The preprocessor of C17, section 6.10: tokens in, tokens out.
//!
//! - `sources/` has the program's text and its own headers. No file is opened here: a [`Loader`] supplies them.
//! - `stream.rs` is the loop. It passes most tokens straight on.
//! - `directives/` obeys the lines that start with `#`.
//! - `macros/` keeps the definitions, expands them, and remembers where they were used.

mod directives;
mod file_kind;
mod headers;
mod macros;
mod problem;
mod sources;
mod stream;
mod wording;

pub use directives::{Inclusion, MAX_INCLUDED_BYTES, shortened};
pub use file_kind::FileKind;
pub use headers::Header;
pub use macros::{Define, Macro, Macros, Use};
pub use sources::{IncludedFile, LoadError, Loaded, Loader, Setup, Sources};
pub use stream::Preprocessor;
