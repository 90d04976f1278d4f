//! Seeded inputs for minic's benchmarks and tests: valid programs, and faults to plant in them.

pub mod faults;
mod generator;
pub mod grammars;
pub mod invariants;
pub mod macros;
pub mod mix;
pub mod own_programs;
pub mod own_slips;
pub mod runnable;
pub mod sentences;
pub mod slips;
mod text;

pub use generator::{Shape, Style, generate};
pub use text::tokens;
