//! The syntax tree of a minic program.
//!
//! Nodes live in an arena of lifetime `'a`, are `Copy`, and hold spans and words instead of text.
//! Macros are expanded before the tree is made, and directives are not in it.
//!
//! Whatever the grammar lets a
//! program repeat (`a + b + …`, `a = b = …`, `else if …`) is one node with a slice. So only real nesting makes a tree
//! deep, the parser limits that, and a recursive walk is safe.

mod arena;
mod children;
mod declaration;
mod expr;
mod item;
mod node;
mod operator;
mod types;
mod walk;

use std::borrow::Cow;

pub use arena::Arena;
pub use declaration::*;
pub use expr::*;
pub use item::*;
use minic_diagnostics::Span;
pub use minic_lexer::Word;
pub use node::Node;
pub use operator::*;
pub use types::*;
pub use walk::{Event, Walk};

/// A whole source text.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    /// The whole text.
    pub span: Span,
    /// Its declarations, functions and statements.
    pub items: &'a [Item<'a>],
    /// The text of each [`Word`], by its index.
    pub words: &'a [&'a str],
}

impl<'a> Program<'a> {
    /// What [`Node::text`] gives, except that a name or a literal from a macro has its own text.
    pub fn text(self, node: Node<'_>, source: &'a str) -> Option<Cow<'a, str>> {
        let text = |word: Word, span: Span| match self.words.get(word.index()) {
            Some(&text) if !word.is_of_kind() => text,
            _ => span.text(source),
        };
        match node {
            Node::Name(name) | Node::Specifier(Specifier::Name(name)) | Node::Expr(Expr::Name(&name))
                if !name.is_missing() =>
            {
                Some(text(name.word, name.span).into())
            }
            Node::Expr(Expr::Integer(leaf) | Expr::Float(leaf) | Expr::Character(leaf)) => {
                Some(text(leaf.word, leaf.span).into())
            }
            Node::Expr(Expr::Strings(strings)) if !strings.pieces.iter().all(|piece| piece.is_written()) => {
                Some(Vec::from_iter(strings.pieces.iter().map(|piece| text(piece.word, piece.span))).join(" ").into())
            }
            _ => node.text(source).map(Cow::from),
        }
    }
}

/// A part of a tree that rests on a guess of error recovery. A checker should conclude nothing from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage {
    /// Whole statements or headers.
    pub span: Span,
    /// The names written there, whether the tree kept them or not.
    pub names: Vec<Mention>,
    /// What the author may have left out.
    pub loss: Loss,
}

/// A name in damaged text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    /// The name.
    pub name: Name,
    /// Whether the author may have meant to declare it there.
    pub may_declare: bool,
}

/// What damaged text may lack, from the least to the most harmful.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    /// No name.
    Nothing,
    /// A use of some name.
    Use,
    /// The declaration of some name.
    Declaration,
}

// Parsing speed follows the size of these three, which fill every slice and field.
const _: () = assert!(size_of::<Expr>() <= 16 && size_of::<Stmt>() <= 16 && size_of::<Item>() <= 16);
