//! A B-tree over the runs of the status.
//!
//! Full nodes split and empty ones go; none merge. The height is still logarithmic in the number
//! of insertions, since each split takes half a node of new entries.

use crate::slab::{NONE, Slab};

const WIDTH: usize = 16;

/// Consecutive items of the status: a leaf of the tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    /// The handle of its first item.
    pub(crate) first: u32,
    pub(crate) len: u32,
    parent: u32,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    /// Runs at height 1, nodes above.
    children: [u32; WIDTH],
    /// The first run below each child.
    first_runs: [u32; WIDTH],
    len: usize,
    parent: u32,
}

impl Node {
    const EMPTY: Self =
        Self { children: [NONE; WIDTH], first_runs: [NONE; WIDTH], len: 0, parent: NONE };

    fn slot_of(&self, child: u32) -> usize {
        self.children[..self.len].iter().take_while(|&&other| other != child).count()
    }

    fn insert(&mut self, slot: usize, child: u32, first_run: u32) {
        self.children.copy_within(slot..self.len, slot + 1);
        self.first_runs.copy_within(slot..self.len, slot + 1);
        (self.children[slot], self.first_runs[slot]) = (child, first_run);
        self.len += 1;
    }

    fn remove(&mut self, slot: usize) {
        self.children.copy_within(slot + 1..self.len, slot);
        self.first_runs.copy_within(slot + 1..self.len, slot);
        self.len -= 1;
    }
}

/// At height 0 the root is the only run, and there are no nodes: the usual case.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub(crate) runs: Slab<Run>,
    nodes: Slab<Node>,
    root: u32,
    height: u32,
}

impl Tree {
    pub(crate) const fn new() -> Self {
        Self { runs: Slab::new(), nodes: Slab::new(), root: NONE, height: 0 }
    }

    /// Starts afresh with one empty run.
    #[inline]
    pub(crate) fn restart(&mut self) -> u32 {
        self.runs.clear();
        self.nodes.clear();
        self.height = 0;
        self.root = self.runs.insert(Run { first: NONE, len: 0, parent: NONE });
        self.root
    }

    /// The last run whose first item passes the test, or else the first run.
    #[inline]
    pub(crate) fn search(&self, mut passes: impl FnMut(u32) -> bool) -> Run {
        let mut at = self.root;
        for _ in 0..self.height {
            let node = &self.nodes[at];
            let later = &node.first_runs[1..node.len];
            at = node.children[later.partition_point(|&run| passes(self.runs[run].first))];
        }
        self.runs[at]
    }

    /// Adds a run just after another.
    pub(crate) fn insert_after(&mut self, before: u32, first: u32, len: u32) -> u32 {
        let run = self.runs.insert(Run { first, len, parent: NONE });
        let (mut left, mut left_first, mut right, mut right_first) = (before, before, run, run);
        for height in 0.. {
            let mut parent = *self.parent(left, height);
            if parent == NONE {
                parent = self.nodes.insert(Node::EMPTY);
                self.attach(parent, 0, left, left_first, height);
                (self.root, self.height) = (parent, height + 1);
            }
            self.attach(parent, self.nodes[parent].slot_of(left) + 1, right, right_first, height);
            if self.nodes[parent].len < WIDTH {
                break;
            }
            (left, right) = (parent, self.split(parent, height));
            left_first = self.nodes[left].first_runs[0];
            right_first = self.nodes[right].first_runs[0];
        }
        run
    }

    /// Removes a run that is not the only one.
    pub(crate) fn remove(&mut self, run: u32) {
        self.runs.free(run);
        let (mut child, mut parent) = (run, self.runs[run].parent);
        while self.nodes[parent].len == 1 {
            self.nodes.free(parent);
            (child, parent) = (parent, self.nodes[parent].parent);
        }
        let mut slot = self.nodes[parent].slot_of(child);
        self.nodes[parent].remove(slot);
        let first_run = self.nodes[parent].first_runs[0];
        while slot == 0 && parent != self.root {
            (child, parent) = (parent, self.nodes[parent].parent);
            slot = self.nodes[parent].slot_of(child);
            self.nodes[parent].first_runs[slot] = first_run;
        }
    }

    fn split(&mut self, node: u32, child_height: u32) -> u32 {
        let Node { children, first_runs, .. } = self.nodes[node];
        self.nodes[node].len = WIDTH / 2;
        let sibling = self.nodes.insert(Node::EMPTY);
        for (slot, moved) in (WIDTH / 2..WIDTH).enumerate() {
            self.attach(sibling, slot, children[moved], first_runs[moved], child_height);
        }
        sibling
    }

    fn attach(&mut self, node: u32, slot: usize, child: u32, first_run: u32, child_height: u32) {
        self.nodes[node].insert(slot, child, first_run);
        *self.parent(child, child_height) = node;
    }

    fn parent(&mut self, child: u32, height: u32) -> &mut u32 {
        if height == 0 { &mut self.runs[child].parent } else { &mut self.nodes[child].parent }
    }
}
