//! Point location in a decomposition.

mod history;
mod quantizer;

use alloc::vec::Vec;
use core::cmp::Ordering;

use polysect_predicates::{Contact, contact, sign, turn};

use self::history::{History, Recorder};
use self::quantizer::{Quantizer, SortedPoints};
use crate::trapezoidal_map::{Edge, NONE, TrapezoidMap, ring_segments};
use crate::{Direction, Error, Pieces, Point, Polygon, Triangles};

/// Where a point lies in a decomposition. Pieces and vertices go by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Location {
    /// In no piece, nor on the boundary of one.
    Outside,
    /// Strictly inside a piece.
    Inside {
        /// The piece.
        piece: u32,
    },
    /// On an edge, between its ends.
    OnEdge {
        /// The piece on the edge's left.
        piece: u32,
        /// The edge's ends.
        edge: [u32; 2],
        /// The piece on its right, unless it is on the boundary.
        other: Option<u32>,
    },
    /// On a vertex.
    OnVertex {
        /// One of the pieces that have this vertex.
        piece: u32,
        /// The vertex.
        vertex: u32,
    },
}

impl Location {
    /// A piece that holds the point, inside or on its boundary.
    #[inline]
    pub fn piece(self) -> Option<u32> {
        match self {
            Self::Outside => None,
            Self::Inside { piece } | Self::OnEdge { piece, .. } | Self::OnVertex { piece, .. } => {
                Some(piece)
            }
        }
    }
}

/// Finds the piece, edge or vertex of a decomposition that a point lies on.
///
/// Answers are exact. A query takes O(log n) steps in the worst case and allocates nothing: one
/// search finds the last vertex below the point, and one finds the point among the edges that the
/// sweep line met there. Building takes O(n log n) time; the memory is O(n log n) at worst, and
/// close to linear in practice.
///
/// ```
/// use polysect_triangulate::{Location, Locator, Polygon, triangulate};
///
/// let polygon = Polygon::from_ring([[0, 0], [4, 0], [0, 4]]);
/// let locator = Locator::from_triangles(&polygon, &triangulate(&polygon)?)?;
/// assert_eq!(locator.locate([1, 1]), Location::Inside { piece: 0 });
/// assert_eq!(locator.locate([2, 2]), Location::OnEdge { piece: 0, edge: [1, 2], other: None });
/// assert_eq!(locator.locate([4, 0]), Location::OnVertex { piece: 0, vertex: 1 });
/// assert_eq!(locator.locate([3, 3]), Location::Outside);
/// # Ok::<(), polysect_triangulate::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Locator {
    events: SortedPoints,
    /// For each event, its vertex and a piece that has it.
    owners: Vec<[u32; 2]>,
    edges: Vec<Edge>,
    /// The edges on the sweep line just after each event.
    history: History<BoundedEdge>,
    across: Quantizer,
}

/// An edge, and the buckets of its leftmost and rightmost point. A query that lies beyond them
/// never touches the edge's own memory.
#[derive(Clone, Copy, Debug)]
struct BoundedEdge {
    edge: u32,
    buckets: [u16; 2],
}

impl Locator {
    /// Prepares to search the triangles of a polygon.
    ///
    /// # Errors
    /// As for [`Self::from_pieces`]. None for this crate's triangles of this polygon.
    pub fn from_triangles(polygon: &Polygon, triangles: &Triangles) -> Result<Self, Error> {
        Self::new(&triangles.vertices(polygon), triangles.indices().chunks_exact(3))
    }

    /// Prepares to search the pieces of a polygon, which need not be convex.
    ///
    /// # Errors
    /// [`Error::BadVertex`] if the pieces are not of this polygon. [`Error::NotEdgeToEdge`] if they
    /// overlap, or one has a corner in the middle of another's edge, as trapezoids do.
    pub fn from_pieces(polygon: &Polygon, pieces: &Pieces) -> Result<Self, Error> {
        Self::new(&pieces.vertices(polygon), pieces.iter())
    }

    /// Where a point lies. A coordinate below [`Point::MIN_MAGNITUDE`] counts as zero, and a point
    /// that is otherwise out of range, or NaN, is outside.
    #[inline]
    pub fn locate(&self, point: impl Into<Point>) -> Location {
        self.search(point.into().flushed())
    }

    fn new<'a>(points: &[Point], pieces: impl Iterator<Item = &'a [u32]>) -> Result<Self, Error> {
        let is_good = |vertex: u32| points.get(vertex as usize).is_some_and(|p| p.is_in_range());
        let mut segments = Vec::new();
        for (piece, ring) in (0..).zip(pieces) {
            if let Some(&vertex) = ring.iter().find(|&&vertex| !is_good(vertex)) {
                return Err(Error::BadVertex { piece, vertex });
            }
            segments.extend(ring_segments(ring, piece));
        }
        let map = TrapezoidMap::new(points, &segments, Direction::UP);
        check_edge_to_edge(&map)?;
        let across = Quantizer::new(map.events.iter().map(|event| event.point.x), u16::MAX.into());
        Ok(Self {
            events: SortedPoints::new(map.events.iter().map(|event| event.point).collect()),
            owners: map
                .event_numbers()
                .map(|event| owner(&map, event))
                .collect::<Result<_, _>>()?,
            history: replay(&map, across),
            across,
            edges: map.edges,
        })
    }

    fn search(&self, point: Point) -> Location {
        let Some(event) = self.events.last_up_to(point).filter(|_| point.is_in_range()) else {
            return Location::Outside;
        };
        let points = &self.events.points;
        if points[event] == point {
            let [vertex, piece] = self.owners[event];
            return Location::OnVertex { piece, vertex };
        }
        let bucket = self.across.bucket(point.x) as u16;
        let side = |BoundedEdge { edge, buckets: [left, right] }| {
            if bucket.wrapping_sub(left) > right - left {
                return if bucket > right { Ordering::Greater } else { Ordering::Less };
            }
            let Edge { lower, upper, .. } = self.edges[edge as usize];
            sign(-turn(points[lower as usize], points[upper as usize], point))
        };
        match self.history.search(event as u32, side) {
            Ok(bounded) => self.on_edge(self.edges[bounded.edge as usize]),
            Err(left) => match left.map_or(NONE, |bounded| self.edges[bounded.edge as usize].right)
            {
                NONE => Location::Outside,
                piece => Location::Inside { piece },
            },
        }
    }

    fn on_edge(&self, Edge { lower, upper, left, right }: Edge) -> Location {
        let [lower, upper] = [lower, upper].map(|event| self.owners[event as usize][0]);
        if left == NONE {
            return Location::OnEdge { piece: right, edge: [upper, lower], other: None };
        }
        let other = (right != NONE).then_some(right);
        Location::OnEdge { piece: left, edge: [lower, upper], other }
    }
}

/// If any edges cross or touch amiss, some two that do are neighbours across a cell. If none do,
/// the pieces are disjoint just when each cell's two sides agree on what lies between them.
fn check_edge_to_edge(map: &TrapezoidMap) -> Result<(), Error> {
    let fault = |edge: &Edge| Err(Error::NotEdgeToEdge { position: map.point(edge.lower) });
    for cell in &map.cells {
        match (map.edges.get(cell.left as usize), map.edges.get(cell.right as usize)) {
            (Some(left), Some(right)) if left.right != right.left || clash(map, left, right) => {
                return fault(right);
            }
            (Some(edge), None) if edge.right != NONE => return fault(edge),
            (None, Some(edge)) if edge.left != NONE => return fault(edge),
            _ => {}
        }
    }
    Ok(())
}

/// Whether two edges have more in common than an end of both.
fn clash(map: &TrapezoidMap, a: &Edge, b: &Edge) -> bool {
    if a.lower == b.lower {
        return map.side(a.upper, *b).is_eq();
    }
    if a.upper == b.upper {
        return map.side(a.lower, *b).is_eq();
    }
    let [a, b] = [a, b].map(|edge| [map.point(edge.lower), map.point(edge.upper)]);
    contact(a[0], a[1], b[0], b[1]) != Contact::Apart
}

/// The vertex of an event, and a piece that has it. There is none if a piece is a lone point.
fn owner(map: &TrapezoidMap, event: u32) -> Result<[u32; 2], Error> {
    let edge = map.starting(event).chain(map.ending(event)).next().map(|edge| map.edge(edge));
    let edge = edge.ok_or(Error::NotEdgeToEdge { position: map.point(event) })?;
    Ok([map.vertex(event), edge.left.min(edge.right)])
}

/// Records the sweep line after each event.
fn replay(map: &TrapezoidMap, across: Quantizer) -> History<BoundedEdge> {
    let bounded = |edge: u32| {
        let Edge { lower, upper, .. } = map.edge(edge);
        let [a, b] = [lower, upper].map(|event| across.bucket(map.point(event).x) as u16);
        BoundedEdge { edge, buckets: [a.min(b), a.max(b)] }
    };
    let mut line = Recorder::new(|a: BoundedEdge, b: BoundedEdge| map.edge_order(a.edge, b.edge));
    for event in map.event_numbers() {
        let (ending, starting) = (map.ending(event).map(bounded), map.starting(event).map(bounded));
        // An edge that takes another's place costs no rebalancing.
        let replaced = ending.len().min(starting.len());
        ending.clone().skip(replaced).for_each(|edge| line.remove(edge));
        ending.zip(starting.clone()).for_each(|(old, new)| line.replace(old, new));
        starting.skip(replaced).for_each(|edge| line.insert(edge));
        line.commit();
    }
    line.finish()
}
