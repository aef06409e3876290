//! A search tree that remembers every version of itself (Sarnak and Tarjan's node copying).
//!
//! It is an AVL tree. Each node has room for one later change of a child, stamped with its
//! version; a second change copies the node, which is a change to its parent. So an update adds
//! O(log n) nodes at worst and O(1) for each link that it changes, on average.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::trapezoidal_map::NONE;

#[derive(Clone, Copy, Debug)]
struct Node<T> {
    item: T,
    children: [u32; 2],
    late_child: u32,
    /// Twice the version from which `late_child` counts, plus its side; [`NONE`] while unused.
    stamp: u32,
}

impl<T> Node<T> {
    #[inline]
    fn child(&self, side: usize, version: u32) -> u32 {
        let is_late = (self.stamp as usize % 2 == side) & (self.stamp / 2 <= version);
        if is_late { self.late_child } else { self.children[side] }
    }
}

/// The finished versions of an ordered set.
#[derive(Clone, Debug)]
pub(super) struct History<T> {
    nodes: Vec<Node<T>>,
    roots: Vec<u32>,
}

impl<T: Copy> History<T> {
    /// In one version, the item for which `compare` says `Equal`, or else the last for which it
    /// says `Greater`, if any. `compare` tells where the target lies from the item.
    #[inline]
    pub(super) fn search(
        &self,
        version: u32,
        compare: impl Fn(T) -> Ordering,
    ) -> Result<T, Option<T>> {
        let (mut link, mut before) = (self.roots[version as usize], NONE);
        while let Some(node) = self.nodes.get(link as usize) {
            let order = compare(node.item);
            if order.is_eq() {
                return Ok(node.item);
            }
            before = if order.is_gt() { link } else { before };
            link = node.child(usize::from(order.is_gt()), version);
        }
        Err(self.nodes.get(before as usize).map(|node| node.item))
    }
}

/// Writes a [`History`], one version after another. `order` compares two items.
pub(super) struct Recorder<T, F> {
    history: History<T>,
    order: F,
    root: u32,
    /// Only the newest version is ever rebalanced, so heights need no history.
    heights: Vec<u8>,
    /// The nodes from here on belong to the open version alone, and change in place.
    first_fresh: u32,
}

impl<T: Copy, F: Fn(T, T) -> Ordering> Recorder<T, F> {
    pub(super) fn new(order: F) -> Self {
        let history = History { nodes: Vec::new(), roots: Vec::new() };
        Self { history, order, root: NONE, heights: Vec::new(), first_fresh: 0 }
    }

    pub(super) fn insert(&mut self, item: T) {
        self.root = self.edit(self.root, item, &|tree, _| tree.add(item, [NONE; 2]));
    }

    /// Puts `new` in the place of `old`, which must be present.
    pub(super) fn replace(&mut self, old: T, new: T) {
        self.root = self.edit(self.root, old, &|tree, node| tree.add(new, tree.children(node)));
    }

    /// Removes an item, which must be present.
    pub(super) fn remove(&mut self, item: T) {
        self.root = self.edit(self.root, item, &|tree, node| match tree.children(node) {
            [only, NONE] | [NONE, only] => only,
            [left, right] => {
                let (first, rest) = tree.split_first(right);
                tree.balanced(first, [left, rest])
            }
        });
    }

    /// Ends the open version, and opens the next.
    pub(super) fn commit(&mut self) {
        self.history.roots.push(self.root);
        self.first_fresh = self.history.nodes.len() as u32;
    }

    pub(super) fn finish(mut self) -> History<T> {
        self.history.nodes.shrink_to_fit();
        self.history
    }

    /// The subtree after `change` has replaced the node, or the gap, where `item` belongs.
    fn edit(&mut self, node: u32, item: T, change: &impl Fn(&mut Self, u32) -> u32) -> u32 {
        let here = self.history.nodes.get(node as usize);
        let side = match here.map(|here| (self.order)(item, here.item)) {
            None | Some(Ordering::Equal) => return change(self, node),
            Some(order) => usize::from(order.is_gt()),
        };
        let mut children = self.children(node);
        let before = (children[side], self.height(children[side]));
        children[side] = self.edit(children[side], item, change);
        if before == (children[side], self.height(children[side])) {
            return node;
        }
        self.balanced(node, children)
    }

    /// The first node of a subtree, and the subtree without it.
    fn split_first(&mut self, node: u32) -> (u32, u32) {
        let [left, right] = self.children(node);
        if left == NONE {
            return (node, right);
        }
        let (first, rest) = self.split_first(left);
        (first, self.balanced(node, [rest, right]))
    }

    /// A balanced subtree of this node and these children, whose heights differ by at most two.
    fn balanced(&mut self, node: u32, children: [u32; 2]) -> u32 {
        let heights = children.map(|child| self.height(child));
        if heights[0].abs_diff(heights[1]) < 2 {
            return self.linked(node, children);
        }
        // Written for a tall left side; `seen` mirrors it for a tall right side.
        let seen = |[a, b]: [u32; 2]| if heights[0] > heights[1] { [a, b] } else { [b, a] };
        let [tall, short] = seen(children);
        let [outer, inner] = seen(self.children(tall));
        if self.height(outer) >= self.height(inner) {
            let lowered = self.linked(node, seen([inner, short]));
            return self.linked(tall, seen([outer, lowered]));
        }
        let [near, far] = seen(self.children(inner));
        let halves =
            [self.linked(tall, seen([outer, near])), self.linked(node, seen([far, short]))];
        self.linked(inner, seen(halves))
    }

    /// The node, or a copy of it, with these children from the open version on.
    fn linked(&mut self, node: u32, children: [u32; 2]) -> u32 {
        let old = self.children(node);
        let side = usize::from(old[0] == children[0]);
        let stamp = 2 * self.version() + side as u32;
        let stored = &mut self.history.nodes[node as usize];
        if node >= self.first_fresh {
            stored.children = children;
        } else if old != children {
            let has_room = stored.stamp == NONE || stored.stamp == stamp;
            if !has_room || old[1 - side] != children[1 - side] {
                let item = stored.item;
                return self.add(item, children);
            }
            (stored.late_child, stored.stamp) = (children[side], stamp);
        }
        self.heights[node as usize] = self.height_over(children);
        node
    }

    fn add(&mut self, item: T, children: [u32; 2]) -> u32 {
        self.heights.push(self.height_over(children));
        self.history.nodes.push(Node { item, children, late_child: NONE, stamp: NONE });
        self.history.nodes.len() as u32 - 1
    }

    fn version(&self) -> u32 {
        self.history.roots.len() as u32
    }

    fn children(&self, node: u32) -> [u32; 2] {
        let node = &self.history.nodes[node as usize];
        [node.child(0, self.version()), node.child(1, self.version())]
    }

    fn height(&self, node: u32) -> u8 {
        self.heights.get(node as usize).copied().unwrap_or(0)
    }

    fn height_over(&self, [left, right]: [u32; 2]) -> u8 {
        1 + self.height(left).max(self.height(right))
    }
}

#[cfg(test)]
mod tests {
    use alloc::collections::BTreeSet;
    use core::cell::Cell;

    use super::*;

    #[test]
    fn every_version_stays_searchable_and_shallow() {
        let mut recorder = Recorder::new(|a: u32, b: u32| a.cmp(&b));
        let (mut set, mut versions) = (BTreeSet::new(), Vec::new());
        // Sorted insertions first, which would make a list of a tree without balance.
        for item in (0..200).chain((0..600).map(|step| step * step % 251)) {
            if set.insert(item) {
                recorder.insert(item);
            } else {
                set.remove(&item);
                recorder.remove(item);
            }
            if item % 3 > 0 {
                recorder.commit();
                versions.push(set.clone());
            }
        }
        let history = recorder.finish();
        for (version, set) in (0..).zip(versions) {
            for target in 0..251 {
                let steps = Cell::new(0);
                let found = history.search(version, |item| {
                    steps.set(steps.get() + 1);
                    target.cmp(&item)
                });
                let before = set.range(..target).next_back().copied();
                assert_eq!(found, set.get(&target).copied().ok_or(before));
                assert!(steps.get() <= 11, "an AVL tree of 251 items has at most 11 levels");
            }
        }
    }
}
