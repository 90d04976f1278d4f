//! The forms that documents, trees and automata are written in. Each escapes all that it is given.

mod dot;
mod fit;
mod html;
mod latex;
mod latex_text;
mod markdown;
mod player;
mod svg;
mod svg_automaton;
mod text;
mod tidy;

pub use dot::{automaton_dot, tree_dot};
pub use html::html;
pub use latex::{Extent, latex};
pub use markdown::markdown;
pub use player::player;
pub use svg::tree_svg;
pub(crate) use svg_automaton::arrows_left_out;
pub use svg_automaton::automaton_svg;
pub use text::text;
