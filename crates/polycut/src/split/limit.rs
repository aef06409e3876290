//! Parts of at most K vertices, as groups of Delaunay triangles.
//!
//! Triangles that hang together by their sides always make a valid polygon, and t of them have at
//! most t + 2 boundary edges. So it is enough to cut a spanning tree into subtrees of K − 2.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{FaceId, SideId};

use super::delaunay::Delaunay;
use super::rings::{self, Rings};
use super::sets::Sets;

/// Later rounds of merging find next to nothing.
const MERGE_ROUNDS: usize = 8;

/// Few parts of at most `limit` vertices, which is three or more.
pub(super) fn divide(mesh: &Delaunay, limit: usize) -> Vec<Rings> {
    let (in_tree, mut components) = spanning_forest(mesh);
    let mut groups = cut_forest(mesh, &in_tree, limit - 2);
    // Around holes, t + 2 is too high a count. Groups that fit together after all are joined.
    let sizes = boundary_sizes(mesh, &mut components);
    for triangle in 0..mesh.triangles().len() as u32 {
        let component = components.find(triangle);
        if sizes[component as usize] <= limit {
            groups.join(triangle, component);
        }
    }
    for _ in 0..MERGE_ROUNDS {
        if !merge_neighbours(mesh, &mut groups, limit) {
            break;
        }
    }
    outlines(mesh, &mut groups)
}

/// Which sides a spanning forest of the triangles crosses, and the components. Long diagonals
/// go first, so that the cycle around a hole is broken where it is narrowest.
fn spanning_forest(mesh: &Delaunay) -> (Vec<bool>, Sets) {
    let mut diagonals: Vec<_> = mesh.diagonals().collect();
    diagonals.sort_by_cached_key(|&[side, _]| !mesh.length(side).to_bits());
    let mut components = Sets::new(mesh.triangles().len());
    let mut in_tree = vec![false; mesh.sides().len()];
    for [side, twin] in diagonals {
        if components.join(side.face().0, twin.face().0) {
            (in_tree[side.index()], in_tree[twin.index()]) = (true, true);
        }
    }
    (in_tree, components)
}

/// The fewest subtrees of at most `capacity` triangles: from the leaves up, each triangle takes in
/// the lightest of its children's groups that fit (Kundu and Misra's rule).
fn cut_forest(mesh: &Delaunay, in_tree: &[bool], capacity: usize) -> Sets {
    let count = mesh.triangles().len();
    let neighbours = |triangle: u32| {
        let sides = SideId::of(FaceId(triangle)).into_iter().filter(|&side| in_tree[side.index()]);
        sides.filter_map(|side| mesh.across(side)).map(|twin| twin.face().0)
    };
    let mut order = Vec::with_capacity(count);
    let mut seen = vec![false; count];
    let mut stack = Vec::new();
    for root in 0..count as u32 {
        stack.push(root);
        while let Some(triangle) = stack.pop() {
            if !core::mem::replace(&mut seen[triangle as usize], true) {
                order.push(triangle);
                stack.extend(neighbours(triangle));
            }
        }
    }
    let mut groups = Sets::new(count);
    // Only children have a load yet when their parent's turn comes.
    let mut loads = vec![0; count];
    for &triangle in order.iter().rev() {
        stack.clear();
        stack.extend(neighbours(triangle).filter(|&child| loads[child as usize] > 0));
        stack.sort_unstable_by_key(|&child| (loads[child as usize], child));
        let mut load = 1;
        for &child in &stack {
            if load + loads[child as usize] <= capacity {
                load += loads[child as usize];
                groups.join(triangle, child);
            }
        }
        loads[triangle as usize] = load;
    }
    groups
}

/// Each side on the boundary of a group, after that group.
fn boundary(mesh: &Delaunay, groups: &mut Sets) -> impl Iterator<Item = (u32, SideId)> {
    mesh.sides().filter_map(move |side| {
        let group = groups.find(side.face().0);
        mesh.across(side)
            .is_none_or(|twin| groups.find(twin.face().0) != group)
            .then_some((group, side))
    })
}

fn boundary_sizes(mesh: &Delaunay, groups: &mut Sets) -> Vec<usize> {
    let mut sizes = vec![0; mesh.triangles().len()];
    boundary(mesh, groups).for_each(|(group, _)| sizes[group as usize] += 1);
    sizes
}

/// Joins neighbours whose union is within the limit, and tells whether there were any.
fn merge_neighbours(mesh: &Delaunay, groups: &mut Sets, limit: usize) -> bool {
    let mut sizes = boundary_sizes(mesh, groups);
    let pairs = mesh.diagonals().map(|halves| halves.map(|side| groups.find(side.face().0)));
    let mut pairs: Vec<_> =
        pairs.filter(|[a, b]| a != b).map(|[a, b]| [a.min(b), a.max(b)]).collect();
    pairs.sort_unstable();
    let mut merged = false;
    for shared in pairs.chunk_by(|a, b| a == b) {
        // After earlier merges they may share more, so this count is never too low.
        let [a, b] = shared[0].map(|group| groups.find(group));
        let size = (sizes[a as usize] + sizes[b as usize]).saturating_sub(2 * shared.len());
        if size <= limit && groups.join(a, b) {
            sizes[a.min(b) as usize] = size;
            merged = true;
        }
    }
    merged
}

fn outlines(mesh: &Delaunay, groups: &mut Sets) -> Vec<Rings> {
    let mut halves: Vec<_> = boundary(mesh, groups).collect();
    halves.sort_unstable();
    let trace = |group: &[(u32, SideId)]| {
        rings::trace(&mesh.points, group.iter().map(|&(_, side)| mesh.ends(side)).collect())
    };
    halves.chunk_by(|a, b| a.0 == b.0).map(trace).collect()
}
