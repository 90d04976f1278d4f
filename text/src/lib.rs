//! The way in and the way out: a file's bytes become text, and diagnostics, tokens and trees become text.
//!
//! The front end and the workbench share this crate. It opens no file.

mod decode;
pub mod render;
mod words;

pub use decode::{decode, decode_in_place, guessed_encoding, patch};
