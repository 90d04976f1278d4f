//! Takes one program through all the steps of the front end. The loop that joins them is in `items/`.
//!
//! It opens no file. The `minic` crate gives all of this to its users.

mod check;
mod expanded;
mod explain;
mod facts;
mod fix;
mod index;
mod items;
mod lenient;
mod merge;
mod unit;

pub use check::{
    Checked, Depth, Parsed, Typed, check, check_syntax, check_typed, check_up_to, check_with_facts, parse, parse_tree,
};
pub use explain::{Explanation, explain};
pub use facts::{CheckedType, Facts, TypeShape};
pub use fix::fix;
pub use index::{Heading, HeadingKind, Index, RenameError};
pub use unit::{Options, Unit};
