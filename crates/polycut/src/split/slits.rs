//! Diagonals that join the holes to the shell, so that one more cut parts the region.
//!
//! The slits form a tree over the rings. A cut from one ring to another closes a cycle with the
//! path between them in the tree; that cycle is what divides the region, and the other slits heal.
//! Trees of shortest paths make short cycles, as in Lipton and Tarjan's planar separator.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use polysect_dcel::SideId;

use super::delaunay::Delaunay;
use super::sets::Sets;

/// The rings of a mesh, where rings that touch count as one, and the diagonals between them.
#[derive(Debug)]
pub(super) struct RingGraph {
    /// The ring of each vertex.
    pub(super) rings: Vec<u32>,
    /// For each ring, the sides that lead to another.
    exits: Vec<Vec<SideId>>,
}

impl RingGraph {
    pub(super) fn new(mesh: &Delaunay) -> Self {
        let mut sets = Sets::new(mesh.points.len());
        for [from, to] in mesh.boundary().map(|outer| mesh.ends(outer)) {
            sets.join(from, to);
        }
        let mut rings = vec![u32::MAX; mesh.points.len()];
        let mut exits = Vec::new();
        for vertex in mesh.boundary().map(|outer| mesh.origin(outer).0) {
            let leader = sets.find(vertex) as usize;
            if rings[leader] == u32::MAX {
                rings[leader] = exits.len() as u32;
                exits.push(Vec::new());
            }
            rings[vertex as usize] = rings[leader];
        }
        for side in mesh.sides() {
            let [from, to] = mesh.ends(side).map(|vertex| rings[vertex as usize]);
            if from != to {
                exits[from as usize].push(side);
            }
        }
        Self { rings, exits }
    }

    pub(super) fn len(&self) -> usize {
        self.exits.len()
    }

    /// The tree of cheapest paths from the ring `root`, by Dijkstra's algorithm.
    pub(super) fn slits(
        &self,
        mesh: &Delaunay,
        root: u32,
        mut price: impl FnMut(SideId) -> f64,
    ) -> Slits {
        let mut branches = vec![Branch { parent: root, ..Branch::default() }; self.len()];
        let mut prices = vec![f64::INFINITY; self.len()];
        prices[root as usize] = 0.0;
        // The bits of numbers that are not negative order as the numbers do.
        let mut queue = BinaryHeap::from([Reverse((0, root))]);
        while let Some(Reverse((bits, ring))) = queue.pop() {
            let (paid, here) = (f64::from_bits(bits), branches[ring as usize]);
            if paid > prices[ring as usize] {
                continue;
            }
            for &side in &self.exits[ring as usize] {
                let other = self.rings[mesh.ends(side)[1] as usize];
                if prices[other as usize] <= paid {
                    continue;
                }
                let total = paid + price(side);
                if total < prices[other as usize] {
                    prices[other as usize] = total;
                    branches[other as usize] = Branch {
                        slit: Some(side),
                        parent: ring,
                        level: here.level + 1,
                        depth: here.depth + mesh.length(side),
                    };
                    queue.push(Reverse((total.to_bits(), other)));
                }
            }
        }
        Slits { branches }
    }
}

/// A ring's node in the tree.
#[derive(Clone, Copy, Debug, Default)]
struct Branch {
    /// The side from the parent.
    slit: Option<SideId>,
    parent: u32,
    level: u32,
    /// The length of the slits up to the root.
    depth: f64,
}

/// A tree of slits.
#[derive(Debug)]
pub(super) struct Slits {
    branches: Vec<Branch>,
}

impl Slits {
    /// One side of each slit.
    pub(super) fn iter(&self) -> impl Iterator<Item = SideId> {
        self.branches.iter().filter_map(|branch| branch.slit)
    }

    /// The length of slits between two points, each a fraction of the way from one ring to the
    /// same ring or its neighbour.
    pub(super) fn between(&self, ends: [([u32; 2], f64); 2]) -> f64 {
        let branch = |ring: u32| self.branches[ring as usize];
        let [(mut a, first), (mut b, second)] = ends.map(|([from, to], t)| {
            let lower = if branch(from).level > branch(to).level { from } else { to };
            (lower, branch(from).depth + t * (branch(to).depth - branch(from).depth))
        });
        while a != b {
            let deeper = if branch(a).level > branch(b).level { &mut a } else { &mut b };
            *deeper = branch(*deeper).parent;
        }
        first + second - 2.0 * branch(a).depth.min(first).min(second)
    }
}
