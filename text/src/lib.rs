//! Turns the bytes of a file into text, and edits them without changing their encoding.
//!
//! The front end and the workbench share this crate. It opens no file.

mod decode;
mod words;

pub use decode::{decode, decode_in_place, guessed_encoding, patch};
