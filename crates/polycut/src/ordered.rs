//! Chazelle's algorithm step by step: preprocessing, chord, diagonal.

use polysect_dcel::{FillRule, Point, Polygon, PolygonError};

use crate::boundary::Boundary;
use crate::chazelle::OrderedRing;
use crate::cut::weigh;
use crate::piece::Piece;
use crate::{Cut, Error, Weights};

/// A simple polygon with its vertices in horizontal order and its edges in vertical order.
///
/// This is the preprocessing of Chazelle's "How to Divide a Polygon Fairly" (1982). It takes
/// O(n log n); after it a balanced chord or diagonal takes O(n), for any weights.
///
/// ```
/// use polysect_polycut::{OrderedPolygon, Polygon, Weights};
///
/// let hexagon = Polygon::from_ring([[1, 0], [3, 0], [4, 2], [3, 4], [1, 4], [0, 2]]);
/// let ordered = OrderedPolygon::new(&hexagon)?;
/// let chord = ordered.chord(&Weights::Vertices)?;
/// assert_eq!(chord.ends, [[2, 0].into(), [2, 4].into()]);
/// assert_eq!(chord.weights, [3.0, 3.0]);
/// assert_eq!(ordered.cut(&Weights::Vertices)?.weights(), [2.0, 2.0]);
/// # Ok::<(), polysect_polycut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct OrderedPolygon<'a> {
    polygon: &'a Polygon,
    boundary: Boundary,
    lists: OrderedRing,
}

/// The options of [`OrderedPolygon::new_with`] and
/// [`triangulate_by_cutting_with`](crate::triangulate_by_cutting_with).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ChazelleOptions {
    /// The rule by which an invalid polygon is repaired. `None` refuses it.
    pub repair: Option<FillRule>,
}

impl ChazelleOptions {
    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(mut self, repair: impl Into<Option<FillRule>>) -> Self {
        self.repair = repair.into();
        self
    }
}

/// A vertical segment from edge to edge that divides a polygon's weight.
///
/// Of two vertices with the same x, the lower counts as further left, as if the chord leant
/// infinitesimally. So a chord may run along a vertical edge and part the vertices on it, or have
/// no length at all. Without that, a vertical side with many vertices could leave no balanced chord.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Chord {
    /// The lower end and the upper. Each y is rounded.
    pub ends: [Point; 2],
    /// The edges that the ends lie on, each as two vertex indices with the interior on its left.
    pub edges: [[u32; 2]; 2],
    /// The weight to the left and to the right.
    pub weights: [f64; 2],
    /// The index of a vertex at which the chord ends, and which counts on neither side.
    pub vertex: Option<u32>,
}

impl<'a> OrderedPolygon<'a> {
    /// Checks a polygon and sorts it. O(n log n).
    ///
    /// # Errors
    /// If the polygon is invalid, empty or disconnected, or has a hole.
    pub fn new(polygon: &'a Polygon) -> Result<Self, Error> {
        Self::new_with(polygon, &ChazelleOptions::default())
    }

    /// [`Self::new`] with options.
    ///
    /// # Errors
    /// Those of [`Self::new`].
    pub fn new_with(polygon: &'a Polygon, options: &ChazelleOptions) -> Result<Self, Error> {
        let boundary = Boundary::new(polygon, options.repair)?;
        let lists = OrderedRing::new(&boundary.points, boundary.only_ring()?);
        Ok(Self { polygon, boundary, lists })
    }

    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.boundary.repaired.as_ref()
    }

    /// A vertical chord with no more on either side than two thirds of the weight or, if that is
    /// more, the heaviest vertex (Theorems 2 and 3). O(n).
    ///
    /// # Errors
    /// If the weights are malformed, or fewer than three are positive.
    pub fn chord(&self, weights: &Weights) -> Result<Chord, Error> {
        let (Boundary { points, indices, .. }, ring) = (&self.boundary, self.lists.ring());
        let (vertex_weights, balance) = weigh(weights, self.polygon, &self.boundary, ring)?;
        let (chord, _) = self.lists.chord(points, &balance);
        let next = |at: usize| (at + 1) % ring.len();
        let edges = [chord.floor, chord.ceiling].map(|edge| [edge as usize, next(edge as usize)]);
        let weight = |from: usize, to: usize| {
            let side = core::iter::successors(Some(from), |&at| (at != to).then(|| next(at)));
            side.filter(|&at| chord.pivot != Some(at as u32))
                .fold(0.0, |total, at| total + vertex_weights.weight(points, ring, at))
        };
        let [floor, ceiling] = edges;
        Ok(Chord {
            ends: edges.map(|[a, b]| meet_vertical(points[a], points[b], chord.through)),
            edges: edges.map(|edge| edge.map(|at| indices[at])),
            weights: [weight(ceiling[1], floor[0]), weight(floor[1], ceiling[0])],
            vertex: chord.pivot.map(|at| indices[at as usize]),
        })
    }

    /// A diagonal with the guarantee of [`cut_with`](crate::cut_with) (Theorem 1). O(n).
    ///
    /// # Errors
    /// If the polygon is a triangle, the weights are malformed, or fewer than three are positive.
    pub fn cut(&self, weights: &Weights) -> Result<Cut, Error> {
        self.cut_counted(weights).map(|(cut, _)| cut)
    }

    /// [`Self::cut`], and how often it looked at a vertex or an edge: for tests and benchmarks.
    #[doc(hidden)]
    pub fn cut_counted(&self, weights: &Weights) -> Result<(Cut, u64), Error> {
        let ring = self.lists.ring();
        if ring.len() == 3 {
            return Err(Error::Triangle);
        }
        let (vertex_weights, balance) = weigh(weights, self.polygon, &self.boundary, ring)?;
        let (diagonal, steps) = self.lists.counted_diagonal(&self.boundary.points, &balance);
        Ok((Cut::new(&self.boundary, &vertex_weights, ring, diagonal), steps))
    }
}

/// Where the vertical line through a point meets the edge from `a` to `b`.
fn meet_vertical(a: Point, b: Point, through: Point) -> Point {
    if a.x == b.x {
        through
    } else if through.x == b.x {
        b
    } else {
        Point::new(through.x, a.y + (through.x - a.x) / (b.x - a.x) * (b.y - a.y)).flushed()
    }
}
