//! Cutting again and again: the hierarchy, and the triangulation of Theorem 8.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{FillRule, Polygon, Triangles};

use crate::boundary::Boundary;
use crate::centroid::TriangulatedRing;
use crate::chazelle::OrderedRing;
use crate::piece::{Piece, Sides};
use crate::tree::Record;
use crate::weights::VertexWeights;
use crate::{ChazelleOptions, CutMethod, Error, Hierarchy, Weights};

/// A side may keep 2C/3 + 2 of C notches, which is progress only from seven up.
const FEWEST_NOTCHES: usize = 7;

/// The options of [`hierarchy_with`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HierarchyOptions {
    /// How the diagonals are found.
    pub method: CutMethod,
    /// What each cut balances, and so where the cutting ends.
    ///
    /// - [`Weights::Vertices`]: at triangles.
    /// - [`Weights::Reflex`]: each piece is weighed by its own notches, and cut until it has fewer
    ///   than seven, as in Chazelle's Theorem 7.
    /// - [`Weights::Given`]: the ends of each diagonal lose their weight, and a piece is cut until
    ///   it is a triangle or has fewer than three vertices of positive weight.
    pub weights: Weights,
    /// A piece with at most this many vertices is a leaf whatever it weighs. 3 by default.
    pub leaf_vertices: usize,
    /// The rule by which an invalid polygon is repaired. `None` refuses it.
    pub repair: Option<FillRule>,
}

impl Default for HierarchyOptions {
    fn default() -> Self {
        Self { method: CutMethod::Auto, weights: Weights::Vertices, leaf_vertices: 3, repair: None }
    }
}

impl HierarchyOptions {
    /// Sets [`Self::method`].
    #[must_use]
    pub fn with_method(self, method: CutMethod) -> Self {
        Self { method, ..self }
    }

    /// Sets [`Self::weights`].
    #[must_use]
    pub fn with_weights(self, weights: Weights) -> Self {
        Self { weights, ..self }
    }

    /// Sets [`Self::leaf_vertices`].
    #[must_use]
    pub fn with_leaf_vertices(self, leaf_vertices: usize) -> Self {
        Self { leaf_vertices, ..self }
    }

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, repair: impl Into<Option<FillRule>>) -> Self {
        Self { repair: repair.into(), ..self }
    }
}

/// Cuts a polygon without holes recursively down to triangles, and gives the tree of the cuts.
///
/// A child of a piece with m vertices has at most 2m/3 + 2, so the depth is O(log n). It takes
/// O(n log n).
///
/// ```
/// use polysect_polycut::{Node, Polygon, hierarchy};
///
/// fn triangles(piece: Node) -> usize {
///     piece.children().map_or(1, |[right, left]| triangles(right) + triangles(left))
/// }
///
/// let parabola = Polygon::from_ring((0..100).map(|x| [x, x * x]));
/// let tree = hierarchy(&parabola)?;
/// assert_eq!(tree.roots().map(triangles).sum::<usize>(), 98);
/// assert!(tree.depth() <= 12);
/// # Ok::<(), polysect_polycut::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid or has a hole.
pub fn hierarchy(polygon: &Polygon) -> Result<Hierarchy, Error> {
    hierarchy_with(polygon, &HierarchyOptions::default())
}

/// [`hierarchy`] with a choice of method, weights and size of leaves.
///
/// Each cut has the guarantee of [`cut_with`](crate::cut_with). The polygon is triangulated or
/// sorted once, and each piece hands the result down, so a level of the tree takes O(n). With given
/// weights the depth is logarithmic in the ratio of their total to the least positive one.
///
/// # Errors
/// If the polygon is invalid or has a hole, or the weights are malformed.
pub fn hierarchy_with(polygon: &Polygon, options: &HierarchyOptions) -> Result<Hierarchy, Error> {
    match options.method {
        CutMethod::Auto => {
            let (boundary, roots) = TriangulatedRing::all(polygon, options.repair)?;
            grow(polygon, &boundary, roots, options)
        }
        CutMethod::Chazelle => {
            let boundary = Boundary::new(polygon, options.repair)?;
            let roots = boundary.rings().map(|ring| OrderedRing::new(&boundary.points, ring));
            grow(polygon, &boundary, roots.collect(), options)
        }
    }
}

/// Triangulates a polygon without holes by Chazelle's recursive cutting (Theorem 8).
///
/// It takes O(n log n) time and O(n) memory, and is several times slower than a sweep.
///
/// ```
/// use polysect_polycut::{Polygon, triangulate_by_cutting};
///
/// let ell = Polygon::from_ring([[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]]);
/// assert_eq!(triangulate_by_cutting(&ell)?.len(), 4);
/// # Ok::<(), polysect_polycut::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid or has a hole.
pub fn triangulate_by_cutting(polygon: &Polygon) -> Result<Triangles, Error> {
    triangulate_by_cutting_with(polygon, &ChazelleOptions::default())
}

/// [`triangulate_by_cutting`] with options.
///
/// # Errors
/// Those of [`triangulate_by_cutting`].
pub fn triangulate_by_cutting_with(
    polygon: &Polygon,
    options: &ChazelleOptions,
) -> Result<Triangles, Error> {
    let repair = options.repair;
    let options = HierarchyOptions::default().with_method(CutMethod::Chazelle).with_repair(repair);
    let leaves = hierarchy_with(polygon, &options)?.into_leaves();
    let mut triangles: Triangles = leaves.indices().as_chunks().0.iter().copied().collect();
    triangles.raw_new_vertices().extend(leaves.new_vertices());
    triangles.record_repair(leaves.repaired().copied());
    Ok(triangles)
}

fn grow<P: Piece>(
    polygon: &Polygon,
    boundary: &Boundary,
    roots: Vec<P>,
    options: &HierarchyOptions,
) -> Result<Hierarchy, Error> {
    let mut vertex_weights = VertexWeights::new(&options.weights, polygon, boundary)?;
    let fewest_weighted =
        if matches!(vertex_weights, VertexWeights::Reflex) { FEWEST_NOTCHES } else { 3 };
    let mut tree = Hierarchy {
        nodes: vec![Record::default(); roots.len()],
        root_count: roots.len(),
        leaves: boundary.no_pieces(),
        positions: Vec::new(),
        depth: 0,
    };
    let mut pending: Vec<_> =
        roots.into_iter().enumerate().rev().map(|(node, piece)| (piece, node, 0)).collect();
    while let Some((piece, node, depth)) = pending.pop() {
        let ring = piece.ring();
        tree.nodes[node].first_leaf = tree.leaves.len() as u32;
        let balance = (ring.len() > options.leaf_vertices.max(3))
            .then(|| vertex_weights.balance(&boundary.points, ring))
            .filter(|balance| balance.weighted() >= fewest_weighted);
        let Some(balance) = balance else {
            tree.leaves.push(boundary.indices_at(ring));
            tree.positions.extend(ring);
            tree.depth = tree.depth.max(depth);
            continue;
        };
        let diagonal = piece.diagonal(&boundary.points, &balance);
        let ends = diagonal.map(|at| ring[at] as usize);
        if let VertexWeights::Given(weights) = &mut vertex_weights {
            ends.iter().for_each(|&end| weights[end] = 0.0);
        }
        let children = tree.nodes.len();
        tree.nodes[node].children = children as u32;
        tree.nodes[node].diagonal = ends.map(|end| boundary.indices[end]);
        tree.nodes.resize(children + 2, Record::default());
        let [inner, outer] = piece.divide(Sides::new(diagonal));
        pending.extend([(outer, children + 1, depth + 1), (inner, children, depth + 1)]);
    }
    Ok(tree)
}
