//! The connected parts of the mesh, each with a spanning tree of its triangles.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{FaceId, NO_TWIN, SideId};

use crate::scene::{Location, SectorMesh};

#[derive(Clone, Copy, Debug)]
struct Branch {
    root: u32,
    depth: u32,
    /// The half-edge that leads towards the root.
    up: SideId,
}

#[derive(Clone, Debug)]
pub(super) struct Parts {
    /// One for each triangle.
    branches: Vec<Branch>,
    are_trees: bool,
    repeats: Vec<[u32; 2]>,
}

impl Parts {
    pub(super) fn new(mesh: &SectorMesh) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut branches =
            vec![Branch { root: UNSEEN, depth: 0, up: SideId(NO_TWIN) }; mesh.triangles().len()];
        let (mut are_trees, mut waiting) = (true, Vec::new());
        for root in 0..branches.len() as u32 {
            if branches[root as usize].root == UNSEEN {
                branches[root as usize].root = root;
                waiting.push(FaceId(root));
            }
            while let Some(triangle) = waiting.pop() {
                let Branch { depth, up, .. } = branches[triangle.index()];
                let onward = SideId::of(triangle).into_iter().filter(|&side| side != up);
                for twin in onward.filter_map(|side| mesh.topology.across(side)) {
                    let beyond = &mut branches[twin.face().index()];
                    if beyond.root == UNSEEN {
                        *beyond = Branch { root, depth: depth + 1, up: twin };
                        waiting.push(twin.face());
                    } else {
                        are_trees = false;
                    }
                }
            }
        }
        Self { branches, are_trees, repeats: repeats(mesh) }
    }

    /// Whether there is just one way between any two triangles of a part.
    pub(super) fn are_trees(&self) -> bool {
        self.are_trees
    }

    /// Each vertex that the mesh knows under another index, with that index.
    pub(super) fn repeats(&self) -> &[[u32; 2]] {
        &self.repeats
    }

    /// A reflex sector of the part that has the most triangles, among those that have one.
    pub(super) fn bend_in_largest(&self, mesh: &SectorMesh) -> Option<u32> {
        let mut sizes = vec![0_u32; self.branches.len()];
        self.branches.iter().for_each(|branch| sizes[branch.root as usize] += 1);
        let root = |sector| self.branches[mesh.sector(sector).first_side.face().index()].root;
        let bends = (0..mesh.sectors.len() as u32).filter(|&sector| mesh.is_reflex(sector));
        bends.max_by_key(|&sector| sizes[root(sector) as usize])
    }

    pub(super) fn connect(&self, mesh: &SectorMesh, first: Location, second: Location) -> bool {
        let root = |triangle: FaceId| self.branches[triangle.index()].root;
        mesh.triangles_at(first).any(|a| mesh.triangles_at(second).any(|b| root(a) == root(b)))
    }

    /// The half-edges that are crossed, in turn, on the way between two triangles of one tree.
    pub(super) fn sleeve(
        &self,
        mesh: &SectorMesh,
        from: FaceId,
        to: FaceId,
        edges: &mut Vec<SideId>,
    ) {
        let branch = |triangle: FaceId| self.branches[triangle.index()];
        let down = |triangle| SideId(mesh.topology.twins()[branch(triangle).up.index()]);
        let parent = |triangle| down(triangle).face();
        edges.clear();
        let (mut near, mut far) = (from, to);
        while near != far {
            if branch(near).depth > branch(far).depth {
                edges.push(branch(near).up);
                near = parent(near);
            } else {
                far = parent(far);
            }
        }
        let climb = edges.len();
        far = to;
        while far != near {
            edges.push(down(far));
            far = parent(far);
        }
        edges[climb..].reverse();
    }
}

fn repeats(mesh: &SectorMesh) -> Vec<[u32; 2]> {
    let mut is_used = vec![false; mesh.vertices.len()];
    mesh.sectors.iter().for_each(|sector| is_used[sector.vertex as usize] = true);
    let key = |vertex: u32| mesh.vertices[vertex as usize].sweep_key();
    let mut unused: Vec<u32> =
        (0..is_used.len() as u32).filter(|&v| !is_used[v as usize]).collect();
    unused.sort_unstable_by_key(|&vertex| key(vertex));
    let mut repeats = Vec::new();
    for sectors in mesh.sectors.chunk_by(|a, b| a.vertex == b.vertex) {
        let vertex = sectors[0].vertex;
        let later = &unused[unused.partition_point(|&other| key(other) < key(vertex))..];
        let same = later.iter().take_while(|&&other| key(other) == key(vertex));
        repeats.extend(same.map(|&repeat| [repeat, vertex]));
    }
    repeats
}
