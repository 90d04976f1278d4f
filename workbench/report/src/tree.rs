//! An ordered tree of labels, to be drawn in any form.

use std::fmt;

use minic_diagnostics::printable;
use minic_messages::{Bound, Finding, Label, Language, Unit, Voice};

/// How a node is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// A nonterminal, or a construct.
    Branch,
    /// A token.
    Leaf,
    /// A terminal that the parser never got to.
    Unread,
    /// ε.
    Empty,
    /// A token that recovery supplied.
    Supplied,
    /// Where parsing failed.
    Error,
}

impl Style {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Branch => "branch",
            Self::Leaf => "leaf",
            Self::Unread => "unread",
            Self::Empty => "empty",
            Self::Supplied => "supplied",
            Self::Error => "error",
        }
    }

    /// What a key says of it, if it needs one.
    pub(crate) fn meaning(self) -> Option<Label> {
        match self {
            Self::Supplied => Some(Label::Inserted),
            Self::Error => Some(Label::Error),
            Self::Unread => Some(Label::Unread),
            Self::Branch | Self::Leaf | Self::Empty => None,
        }
    }
}

/// Something is past the limit for a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooBig {
    pub(crate) what: &'static str,
    pub(crate) limit: usize,
    pub(crate) unit: Unit,
}

impl TooBig {
    pub(crate) fn message(self) -> Finding {
        Finding::TooBig(Bound::new(self.limit, self.unit))
    }

    /// What it displays as, in any language.
    pub fn words(self, language: Language) -> String {
        language.choose(self.to_string(), Voice::new(language, "ε").say(self.message()).plain())
    }

    pub(crate) fn check(self, size: usize) -> Result<(), Self> {
        if size > self.limit { Err(self) } else { Ok(()) }
    }
}

impl fmt::Display for TooBig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} is too big to show: the limit is {} {}", self.what, self.limit, self.unit)
    }
}

impl std::error::Error for TooBig {}

pub(crate) struct Node {
    pub label: String,
    pub style: Style,
    pub children: Vec<usize>,
}

/// One tree, or several side by side. Nodes are known by the order in which they were added.
#[derive(Default)]
pub struct Tree {
    pub(crate) nodes: Vec<Node>,
    pub(crate) roots: Vec<usize>,
    pub(crate) voice: Voice,
    /// What stands above it, where it is all the output.
    pub(crate) verdict: Option<String>,
}

impl Tree {
    const LIMIT: TooBig = TooBig { what: "tree", limit: 3_000, unit: Unit::Nodes };
    const MAX_LABEL: usize = 48;

    /// Adds the last child of `parent`, or the last root.
    ///
    /// # Errors
    ///
    /// Past 3,000 nodes.
    pub fn add(&mut self, parent: Option<usize>, label: &str, style: Style) -> Result<usize, TooBig> {
        let node = self.nodes.len();
        Self::LIMIT.check(node + 1)?;
        let label = match label.char_indices().nth(Self::MAX_LABEL) {
            Some((cut, _)) => printable(&label[..cut]).into_owned() + "…",
            None => printable(label).into_owned(),
        };
        self.nodes.push(Node { label, style, children: Vec::new() });
        parent.map_or(&mut self.roots, |parent| &mut self.nodes[parent].children).push(node);
        Ok(node)
    }

    /// Puts `other` beside it.
    pub(crate) fn append(&mut self, other: Self) -> Result<(), TooBig> {
        let offset = self.nodes.len();
        Self::LIMIT.check(offset + other.nodes.len())?;
        let moved = |places: Vec<usize>| places.into_iter().map(|place| place + offset).collect::<Vec<_>>();
        self.roots.extend(moved(other.roots));
        self.nodes.extend(other.nodes.into_iter().map(|node| Node { children: moved(node.children), ..node }));
        Ok(())
    }

    /// Each node in preorder, with its depth and whether it is a last child.
    pub(crate) fn preorder(&self) -> Vec<(usize, usize, bool)> {
        let below = |nodes: &[usize], depth| {
            nodes.iter().rev().enumerate().map(|(back, &node)| (node, depth, back == 0)).collect::<Vec<_>>()
        };
        let (mut order, mut pending) = (Vec::new(), below(&self.roots, 0));
        while let Some(entry @ (node, depth, _)) = pending.pop() {
            order.push(entry);
            pending.extend(below(&self.nodes[node].children, depth + 1));
        }
        order
    }

    /// The label, and in words what a picture shows by style.
    pub(crate) fn caption(&self, node: usize) -> String {
        let Node { label, style, .. } = &self.nodes[node];
        style.meaning().map_or_else(|| label.clone(), |meaning| format!("{label} ({})", self.voice.say(meaning).bare()))
    }

    /// A line for each node, with branches drawn in the margin.
    pub(crate) fn outline(&self) -> Vec<String> {
        let mut margin: Vec<&str> = Vec::new();
        let line = |(node, depth, is_last): (usize, usize, bool)| {
            margin.truncate(depth);
            let branch = if depth == 0 {
                ""
            } else if is_last {
                "└─ "
            } else {
                "├─ "
            };
            let line = margin.concat() + branch + &self.caption(node);
            margin.push(if depth == 0 {
                ""
            } else if is_last {
                "   "
            } else {
                "│  "
            });
            line
        };
        self.preorder().into_iter().map(line).collect()
    }
}
