//! What the checker makes of a program.

pub mod types;
