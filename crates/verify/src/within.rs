//! Checks of convex pieces that stand for a polygon only to within a distance.
//!
//! The plane is cut along the edges of the polygon and of the pieces, into convex cells that lie
//! wholly inside or outside each. Where the two differ, a cell must be near a boundary. The points
//! near one edge are a convex set, so it is enough that one edge is near all corners of the cell;
//! failing that, the cell is halved.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use polysect_dcel::{FillRule, Polygon};
use polysect_predicates::{Bounds, Line, Point, turn};

use crate::{
    Fault, FaultKind, Mesh, convex,
    mesh::{check_each, corners, edges, vertices},
};

/// A fault that exceeds the distance by less than this share of it may pass. Without such a gap,
/// a piece that is just at the distance would be halved for ever.
const LENIENCE: f64 = 1e-3;

/// How many steps between floats the cutting of a cell may be off.
const ROUNDING_STEPS: f64 = 64.0;

/// Checks that convex pieces, which may overlap, are within `distance` of a polygon.
///
/// No point of a piece may be farther than that from the polygon, no point of the polygon farther
/// from the pieces, and all that lies deeper inside must be covered. The check is in floating point:
/// it finds each fault that is 0.1% beyond the distance and wider than rounding. Each edge counts as
/// boundary, so it is lenient near those that a repair would remove.
///
/// ```
/// use polysect_verify::{FillRule, Polygon, within};
///
/// let dented = Polygon::from_ring([[0, 0], [9, 0], [9, 9], [5, 8], [0, 9]]);
/// assert!(within(&dented, &[[0, 1, 2, 4]], FillRule::EvenOdd, 1.0).is_ok());
/// assert!(within(&dented, &[[0, 1, 2, 4]], FillRule::EvenOdd, 0.9).is_err());
/// ```
///
/// # Errors
///
/// [`FaultKind::Outside`] or [`FaultKind::Gap`] at a point that is too far, or the [`Fault`] of a
/// piece that is not [`convex`].
pub fn within(
    polygon: &Polygon,
    mesh: &(impl Mesh + ?Sized),
    rule: FillRule,
    distance: f64,
) -> Result<(), Fault> {
    convex(polygon, mesh)?;
    let vertices = vertices(polygon, mesh)?;
    let ring = |piece: &[u32]| piece.iter().map(|&index| vertices[index as usize]).collect();
    let pieces: Vec<Vec<Point>> = mesh.index_lists().map(ring).collect();
    let rings = polygon.rings().map(|r| (r, false)).chain(pieces.iter().map(|r| (&r[..], true)));
    let near = rings.flat_map(|(ring, is_of_piece)| {
        edges(ring).map(move |(a, b)| Edge { line: Line::new(a, b), is_of_piece, has_cut: a == b })
    });
    let Bounds { min, max } = Bounds::of(&vertices);
    let rounding = ROUNDING_STEPS * min.resolution().max(max.resolution());
    let judge = Judge { polygon, rule, pieces: &pieces, distance, rounding };
    let ring = vec![min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
    let mut cells = vec![Cell { ring, near: near.collect(), depth: 0 }];
    while let Some(mut cell) = cells.pop().filter(|_| !vertices.is_empty()) {
        if let Some(line) = judge.examine(&mut cell)? {
            let half = |line| Cell {
                ring: left_of(&cell.ring, line),
                near: cell.near.clone(),
                depth: cell.depth + 1,
            };
            cells
                .extend([line, line.reversed()].map(half).into_iter().filter(|c| c.ring.len() > 2));
        }
    }
    Ok(())
}

/// Checks that no edge of a piece is shorter than `length`, and that each corner stands at least
/// half of that off the line between its neighbours, both as given and after rounding to `f32`.
///
/// # Errors
///
/// [`FaultKind::ShortEdge`] or [`FaultKind::FlatCorner`], or the [`Fault`] of a bad index.
pub fn min_edge(polygon: &Polygon, mesh: &(impl Mesh + ?Sized), length: f64) -> Result<(), Fault> {
    let narrowed = |point: Point| Point::new(f64::from(point.x as f32), f64::from(point.y as f32));
    check_each(&vertices(polygon, mesh)?, mesh, |piece| {
        for (a, b, c) in corners(piece) {
            for [a, b, c] in [[a, b, c], [a, b, c].map(narrowed)] {
                let (is_long, is_high) =
                    (a.distance(b) >= length, turn(a, b, c) >= length / 2.0 * a.distance(c));
                if !(is_long && is_high) {
                    let kind = if is_long { FaultKind::FlatCorner } else { FaultKind::ShortEdge };
                    return Err(Fault::at(kind, b));
                }
            }
        }
        Ok(())
    })
}

#[derive(Clone, Copy)]
struct Edge {
    line: Line,
    is_of_piece: bool,
    /// Whether the cell has been cut along it. Rounding could make it seem to cross the cell still.
    has_cut: bool,
}

struct Cell {
    ring: Vec<Point>,
    /// At least the edges that come within the distance of it.
    near: Vec<Edge>,
    depth: u32,
}

struct Judge<'a> {
    polygon: &'a Polygon,
    rule: FillRule,
    pieces: &'a [Vec<Point>],
    distance: f64,
    rounding: f64,
}

impl Judge<'_> {
    /// Passes a cell, fails it, or gives the line along which to cut it.
    fn examine(&self, Cell { ring, near, depth }: &mut Cell) -> Result<Option<Line>, Fault> {
        let strict = self.distance + self.rounding;
        let lenient = self.distance * (1.0 + LENIENCE) + 4.0 * self.rounding;
        let (bounds, margin) = (Bounds::of(&*ring), Point::new(lenient, lenient));
        let around = Bounds { min: bounds.min - margin, max: bounds.max + margin };
        let passes_through = |Line { from, to }: Line, margin: f64| {
            let margin = margin * from.distance(to);
            ring.iter().any(|&p| turn(from, to, p) > -margin)
                && ring.iter().any(|&p| turn(from, to, p) < margin)
        };
        near.retain(|edge| {
            edge.line.bounds().meets(around)
                && (edge.line.from == edge.line.to || passes_through(edge.line, lenient))
        });
        let is_near = |points: &[Point], of_piece: bool, reach: f64| {
            near.iter().filter(|edge| edge.is_of_piece == of_piece).any(|edge| {
                points.iter().all(|&point| point.distance(edge.line.nearest(point)) <= reach)
            })
        };
        let is_by_outline = is_near(ring, false, lenient);
        if is_by_outline && is_near(ring, true, lenient) {
            return Ok(None);
        }

        let crosses = |&at: &usize| {
            let Edge { line, has_cut, .. } = near[at];
            !has_cut && line.bounds().meets(bounds) && passes_through(line, 0.0)
        };
        let crossing: Vec<usize> = (0..near.len()).filter(crosses).collect();
        let is_large = bounds.size().length() > self.rounding;
        if let Some(&at) = crossing.get(crossing.len() / 2) {
            // Along a curve, each edge has all the others on one side. Halving parts them.
            if crossing.len() > 8 && *depth % 2 == 0 && is_large {
                return Ok(Some(halving(bounds)));
            }
            near[at].has_cut = true;
            return Ok(Some(near[at].line));
        }

        let sum = ring.iter().fold(Point::default(), |sum, &point| sum + (point - ring[0]));
        let centre = (ring[0] + sum / ring.len() as f64).flushed();
        // A cell whose centre is on an edge is a sliver that rounding has left, and has no side.
        if is_near(&[centre], false, self.rounding) {
            return Ok(None);
        }
        let holds = |piece: &Vec<Point>| edges(piece).all(|(a, b)| turn(a, b, centre) >= 0.0);
        let is_covered = self.pieces.iter().any(holds);
        if (is_covered && is_by_outline) || is_covered == is_filled(self.polygon, self.rule, centre)
        {
            return Ok(None);
        }
        if !is_near(&[centre], false, strict) || !(is_covered || is_near(&[centre], true, strict)) {
            let kind = if is_covered { FaultKind::Outside } else { FaultKind::Gap };
            return Err(Fault::at(kind, centre));
        }
        Ok(is_large.then(|| halving(bounds)))
    }
}

/// Whether a point off the edges is in some member and in no obstacle. O(n).
fn is_filled(polygon: &Polygon, rule: FillRule, point: Point) -> bool {
    let winding = |ring: usize| -> i32 {
        let spans = edges(polygon.ring(ring)).filter(|(a, b)| (a.y > point.y) != (b.y > point.y));
        let to_the_right = spans.filter(|&(a, b)| (turn(a, b, point) > 0.0) == (b.y > a.y));
        to_the_right.map(|(a, b)| if b.y > a.y { 1 } else { -1 }).sum()
    };
    let fills = |rings: Range<usize>| {
        let mut windings = rings.map(winding);
        match rule {
            FillRule::NonZero => windings.sum::<i32>() != 0,
            FillRule::Subtract => {
                windings.next().is_some_and(|shell| shell != 0) && windings.all(|hole| hole == 0)
            }
            _ => windings.sum::<i32>() % 2 != 0,
        }
    };
    polygon.members().any(fills) && !polygon.obstacles().any(fills)
}

/// The line across the middle of a box's longer side.
fn halving(Bounds { min, max }: Bounds) -> Line {
    let (middle, size) = (min.lerp(max, 0.5), max - min);
    let along = if size.x > size.y { Point::new(0.0, size.x) } else { Point::new(size.y, 0.0) };
    Line::new(middle.flushed(), (middle + along).flushed())
}

/// The part of a convex ring on the left of a line.
fn left_of(ring: &[Point], Line { from, to }: Line) -> Vec<Point> {
    let mut kept = Vec::with_capacity(ring.len() + 1);
    for (a, b) in edges(ring) {
        let (at_a, at_b) = (turn(from, to, a), turn(from, to, b));
        kept.extend((at_a >= 0.0).then_some(a));
        if at_a.min(at_b) < 0.0 && at_a.max(at_b) > 0.0 {
            kept.push(a.lerp(b, at_a / (at_a - at_b)).flushed());
        }
    }
    kept
}
