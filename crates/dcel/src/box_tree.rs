//! An index of boxes.

use alloc::vec::Vec;

use crate::{Bounds, Point};

/// A balanced tree of boxes, which finds those that meet a box and the item nearest to a point.
///
/// It is built in O(n log n), and a query allocates nothing. Items are known by their position.
///
/// ```
/// use polysect_dcel::{Bounds, BoxTree};
///
/// let tree = BoxTree::new([Bounds::of([[0, 0], [1, 1]]), Bounds::of([[5, 5], [6, 9]])]);
/// assert_eq!(tree.meeting(Bounds::of([[4, 4], [5, 5]])).collect::<Vec<_>>(), [1]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct BoxTree {
    /// Each node, then its first subtree, then its second.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    item: u32,
    /// How many nodes its subtree has.
    size: u32,
    own: Bounds,
    subtree: Bounds,
}

impl BoxTree {
    /// The tree of these boxes.
    pub fn new(boxes: impl IntoIterator<Item = Bounds>) -> Self {
        let node = |(own, item)| Node { item, size: 1, own, subtree: own };
        let mut nodes: Vec<Node> = boxes.into_iter().zip(0..).map(node).collect();
        arrange(&mut nodes);
        Self { nodes }
    }

    /// The items whose boxes meet `bounds`, in an order that depends on the boxes alone.
    #[inline]
    pub fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = usize> + Clone {
        let mut at = 0;
        core::iter::from_fn(move || {
            loop {
                let node = self.nodes.get(at)?;
                at += if node.subtree.meets(bounds) { 1 } else { node.size as usize };
                if node.own.meets(bounds) {
                    return Some(node.item as usize);
                }
            }
        })
    }

    /// The nearest item and its distance, given each item's `distance` from the point. That must
    /// be no less than the distance of its box; an infinite one leaves the item out.
    pub fn nearest(
        &self,
        point: Point,
        mut distance: impl FnMut(usize) -> f64,
    ) -> Option<(usize, f64)> {
        let mut best = (0, f64::INFINITY);
        descend(&self.nodes, point, &mut distance, &mut best);
        (best.1 < f64::INFINITY).then_some(best)
    }
}

/// Halves the boxes across the longer side of their union, and so on down.
fn arrange(nodes: &mut [Node]) {
    if nodes.len() < 2 {
        return;
    }
    let subtree = nodes.iter().fold(Bounds::EMPTY, |all, node| all.union(node.own));
    let is_wide = subtree.size().x > subtree.size().y;
    let centre = |&Node { own: Bounds { min, max }, .. }: &Node| {
        if is_wide { min.x + max.x } else { min.y + max.y }
    };
    let middle = nodes.len() / 2;
    // A full order, so that the tree does not depend on how the standard library selects.
    let order = |a: &Node, b: &Node| centre(a).total_cmp(&centre(b)).then(a.item.cmp(&b.item));
    nodes.select_nth_unstable_by(middle, order);
    nodes.swap(0, middle);
    (nodes[0].subtree, nodes[0].size) = (subtree, nodes.len() as u32);
    arrange(&mut nodes[1..=middle]);
    arrange(&mut nodes[middle + 1..]);
}

fn descend(
    nodes: &[Node],
    point: Point,
    distance: &mut impl FnMut(usize) -> f64,
    best: &mut (usize, f64),
) {
    let Some((root, rest)) = nodes.split_first() else { return };
    let own = distance(root.item as usize);
    if own < best.1 {
        *best = (root.item as usize, own);
    }
    let gap = |root: &Node| point.distance(root.subtree.clamp(point));
    let mut halves = <[_; 2]>::from(rest.split_at(nodes.len() / 2))
        .map(|half| (half, half.first().map_or(f64::INFINITY, gap)));
    if halves[1].1 < halves[0].1 {
        halves.reverse();
    }
    for (half, gap) in halves {
        if gap < best.1 {
            descend(half, point, distance, best);
        }
    }
}
