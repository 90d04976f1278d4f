use crate::Node;

/// One step of a [`Walk`].
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// Before the node's children.
    Enter(Node<'a>),
    /// After them.
    Leave(Node<'a>),
}

/// A depth-first walk; see [`Node::walk`].
#[derive(Clone, Debug)]
pub struct Walk<'a> {
    pending: Vec<Event<'a>>,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(root: Node<'a>) -> Self {
        Self { pending: vec![Event::Enter(root)] }
    }

    /// Only the nodes, parents before their children.
    pub fn nodes(self) -> impl Iterator<Item = Node<'a>> {
        self.filter_map(|event| match event {
            Event::Enter(node) => Some(node),
            Event::Leave(_) => None,
        })
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Event<'a>;

    fn next(&mut self) -> Option<Event<'a>> {
        let event = self.pending.pop()?;
        if let Event::Enter(node) = event {
            self.pending.push(Event::Leave(node));
            self.pending.extend(node.children().into_iter().rev().map(Event::Enter));
        }
        Some(event)
    }
}
