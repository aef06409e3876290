//! One balanced diagonal.

use polysect_dcel::{FillRule, PieceIter, Pieces, Polygon, PolygonError};

use crate::boundary::Boundary;
use crate::centroid::{PlainRing, TriangulatedRing};
use crate::piece::{Piece, Sides};
use crate::weights::{Balance, VertexWeights};
use crate::{ChazelleOptions, Error, OrderedPolygon, Weights};

/// How a balanced diagonal is found. Both methods give the same guarantee.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CutMethod {
    /// Triangulates, and takes the best-balanced diagonal of the triangulation. That is at least
    /// as good as any side of the triangle at the centroid of the dual tree.
    #[default]
    Auto,
    /// Chazelle's algorithm, which does not triangulate: see [`OrderedPolygon`].
    Chazelle,
}

/// The options of [`cut_with`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CutOptions {
    /// How the diagonal is found.
    pub method: CutMethod,
    /// What is balanced.
    pub weights: Weights,
    /// The rule by which an invalid polygon is repaired. `None` refuses it.
    pub repair: Option<FillRule>,
}

impl CutOptions {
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

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, repair: impl Into<Option<FillRule>>) -> Self {
        Self { repair: repair.into(), ..self }
    }
}

/// A polygon cut in two along a diagonal.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Cut {
    pieces: Pieces,
    diagonal: [u32; 2],
    weights: [f64; 2],
}

impl Cut {
    /// The two pieces.
    pub fn pieces(&self) -> &Pieces {
        &self.pieces
    }

    /// The two pieces, without a copy.
    pub fn into_pieces(self) -> Pieces {
        self.pieces
    }

    /// The indices of the two vertices that the pieces share.
    pub fn diagonal(&self) -> [u32; 2] {
        self.diagonal
    }

    /// The weight of each piece, without the diagonal's ends.
    pub fn weights(&self) -> [f64; 2] {
        self.weights
    }

    /// A fault of the input, if it had to be repaired.
    pub fn repaired(&self) -> Option<&PolygonError> {
        self.pieces.repaired()
    }

    pub(crate) fn new(
        boundary: &Boundary,
        vertex_weights: &VertexWeights,
        ring: &[u32],
        diagonal @ [low, high]: [usize; 2],
    ) -> Self {
        let mut pieces = boundary.no_pieces();
        for side in Sides::new(diagonal).rings(ring) {
            pieces.push(boundary.indices_at(&side));
        }
        let add = |total, at| total + vertex_weights.weight(&boundary.points, ring, at);
        let inner = (low + 1..high).fold(0.0, add);
        let outer = (0..low).chain(high + 1..ring.len()).fold(0.0, add);
        let diagonal = diagonal.map(|at| boundary.indices[ring[at] as usize]);
        Self { pieces, diagonal, weights: [inner, outer] }
    }
}

impl<'a> IntoIterator for &'a Cut {
    type Item = &'a [u32];
    type IntoIter = PieceIter<'a>;

    fn into_iter(self) -> PieceIter<'a> {
        self.pieces.iter()
    }
}

/// Cuts a polygon without holes along a diagonal that leaves at most two thirds of the vertices on
/// either side, its own ends not counted. O(n log n).
///
/// ```
/// use polysect_polycut::{Polygon, cut};
///
/// let ell = Polygon::from_ring([[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]]);
/// let halves = cut(&ell)?;
/// assert_eq!(halves.diagonal(), [0, 3]);
/// assert_eq!(halves.weights(), [2.0, 2.0]);
/// # Ok::<(), polysect_polycut::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid, empty, disconnected or a triangle, or has a hole. A ring that touches
/// itself is disconnected or encloses a hole.
pub fn cut(polygon: &Polygon) -> Result<Cut, Error> {
    cut_with(polygon, &CutOptions::default())
}

/// [`cut`] with a choice of method and weights.
///
/// Neither piece weighs more than two thirds of the total or, if that is more, the heaviest vertex.
/// The diagonal's ends count towards the total, but towards neither piece.
///
/// ```
/// use polysect_polycut::{CutMethod, CutOptions, Polygon, Weights, cut_with};
///
/// let hexagon = Polygon::from_ring([[1, 0], [3, 0], [4, 2], [3, 4], [1, 4], [0, 2]]);
/// let options = CutOptions::default()
///     .with_method(CutMethod::Chazelle)
///     .with_weights(Weights::Given(vec![4.0, 4.0, 3.0, 0.5, 0.5, 0.0]));
/// assert!(cut_with(&hexagon, &options)?.weights().iter().all(|&weight| weight <= 8.0));
/// # Ok::<(), polysect_polycut::Error>(())
/// ```
///
/// # Errors
/// Those of [`cut`]; also if the weights are malformed, or fewer than three are positive.
pub fn cut_with(polygon: &Polygon, options: &CutOptions) -> Result<Cut, Error> {
    match options.method {
        CutMethod::Chazelle => {
            let sorting = ChazelleOptions::default().with_repair(options.repair);
            OrderedPolygon::new_with(polygon, &sorting)?.cut(&options.weights)
        }
        CutMethod::Auto => {
            if options.weights == Weights::Vertices
                && let Some(ring) = PlainRing::new(polygon)
            {
                return halve(&ring);
            }
            let (boundary, pieces) = TriangulatedRing::all(polygon, options.repair)?;
            if boundary.only_ring()?.len() == 3 {
                return Err(Error::Triangle);
            }
            let ring = pieces[0].ring();
            let (vertex_weights, balance) = weigh(&options.weights, polygon, &boundary, ring)?;
            let diagonal = pieces[0].diagonal(&boundary.points, &balance);
            Ok(Cut::new(&boundary, &vertex_weights, ring, diagonal))
        }
    }
}

/// The usual case, where differences of offsets are the weights, needs no tables.
fn halve(ring: &PlainRing) -> Result<Cut, Error> {
    let sides = |[low, high]: [u32; 2]| [high - low - 1, ring.len() - (high - low + 1)];
    let imbalance = |&diagonal: &[u32; 2]| sides(diagonal)[0].abs_diff(sides(diagonal)[1]);
    let diagonal @ [low, high] = ring.diagonals().min_by_key(imbalance).ok_or(Error::Triangle)?;
    let mut pieces = Pieces::new();
    pieces.push((low..high + 1).map(|offset| ring.index(offset)));
    pieces.push((0..low + 1).chain(high..ring.len()).map(|offset| ring.index(offset)));
    let weights = sides(diagonal).map(f64::from);
    Ok(Cut { pieces, diagonal: diagonal.map(|offset| ring.index(offset)), weights })
}

/// Weighs a ring, and checks that the theorem applies.
pub(crate) fn weigh(
    weights: &Weights,
    polygon: &Polygon,
    boundary: &Boundary,
    ring: &[u32],
) -> Result<(VertexWeights, Balance), Error> {
    let vertex_weights = VertexWeights::new(weights, polygon, boundary)?;
    let balance = vertex_weights.balance(&boundary.points, ring);
    match balance.weighted() {
        weighted @ 0..3 => Err(Error::TooLittleWeight { weighted }),
        _ => Ok((vertex_weights, balance)),
    }
}
