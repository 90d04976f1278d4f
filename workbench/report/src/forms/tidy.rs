//! Places the nodes of an ordered tree along one axis, after Reingold and Tilford: each subtree moves as close to its
//! elder siblings as their outlines allow, and a parent stands over the middle of its children.

use crate::Tree;

/// For each level of a subtree, from the deepest up, where it starts and ends.
type Outline = Vec<(i32, i32)>;

pub(super) struct Placement {
    /// By node.
    pub centres: Vec<i32>,
    pub depths: Vec<usize>,
    /// All nodes lie between 0 and this.
    pub extent: i32,
    pub levels: usize,
}

pub(super) fn place(tree: &Tree, size: impl Fn(usize) -> i32, gap: i32) -> Placement {
    let order = tree.preorder();
    // Until the last loop, each centre counts from the parent's.
    let (mut centres, mut outlines) = (vec![0; tree.nodes.len()], vec![Outline::new(); tree.nodes.len()]);
    for &(node, ..) in order.iter().rev() {
        let mut outline = line_up(&tree.nodes[node].children, &mut outlines, &mut centres, gap);
        let half = (size(node) + 1) / 2;
        outline.push((-half, half));
        outlines[node] = outline;
    }
    let whole = line_up(&tree.roots, &mut outlines, &mut centres, gap);
    let start = whole.iter().map(|&(start, _)| start).min().unwrap_or(0);
    tree.roots.iter().for_each(|&root| centres[root] -= start);
    let mut depths = vec![0; tree.nodes.len()];
    for (node, depth, _) in order {
        depths[node] = depth;
        tree.nodes[node].children.iter().for_each(|&child| centres[child] += centres[node]);
    }
    Placement {
        centres,
        depths,
        extent: whole.iter().map(|&(_, end)| end - start).max().unwrap_or(0),
        levels: whole.len(),
    }
}

/// Sets the centres of `siblings` around 0, and returns their outline together.
fn line_up(siblings: &[usize], outlines: &mut [Outline], centres: &mut [i32], gap: i32) -> Outline {
    let mut all = Outline::new();
    for &sibling in siblings {
        let mut own = std::mem::take(&mut outlines[sibling]);
        let shift = all.iter().rev().zip(own.iter().rev()).map(|(elder, own)| elder.1 + gap - own.0).max().unwrap_or(0);
        centres[sibling] = shift;
        own.iter_mut().for_each(|level| *level = (level.0 + shift, level.1 + shift));
        if own.len() > all.len() {
            std::mem::swap(&mut all, &mut own);
        }
        all.iter_mut()
            .rev()
            .zip(own.iter().rev())
            .for_each(|(level, other)| *level = (level.0.min(other.0), level.1.max(other.1)));
    }
    let middle = siblings.last().map_or(0, |&last| centres[last] / 2);
    siblings.iter().for_each(|&sibling| centres[sibling] -= middle);
    all.into_iter().map(|(start, end)| (start - middle, end - middle)).collect()
}
