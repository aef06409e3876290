//! Splits with areas on the ellipsoid.

use std::collections::BTreeMap;

use polysect_dcel::{FillRule, Point, Polygon};
use polysect_polycut::{Goal, Parts, SplitOptions, split_on};
use polysect_repair::repair;

use crate::antimeridian::{fold, wrap_fault};
use crate::ellipsoid::signed_area;
use crate::parcels::densify;
use crate::turns::{Turned, align, unroll, unrolled, west_of, wrap};
use crate::{Error, cut_at_antimeridian, length, scale};

/// [`polysect_polycut::split`] with areas on the ellipsoid, in square metres.
///
/// The guarantees are those of the plane. Nothing is projected: the parts are valid in the
/// coordinates given, and use the polygon's own vertices. Islands on both sides of the antimeridian
/// count as near. A part that would cross it comes as two, of the same share.
///
/// Shares of up to 25 km² get more vertices along long edges, so that their areas also hold to a
/// millionth for programs that take edges as geodesics.
///
/// # Errors
/// Those of the plane, or if the polygon is not in degrees.
pub fn split(polygon: &Polygon, goal: &Goal) -> Result<Parts, Error> {
    split_with(polygon, goal, &SplitOptions::default())
}

/// [`split`] with options. The angle of strips is that in longitude and latitude, in which they are
/// straight and parallel.
///
/// # Errors
/// Those of [`split`].
pub fn split_with(polygon: &Polygon, goal: &Goal, options: &SplitOptions) -> Result<Parts, Error> {
    goal.check()?;
    let parts = split_on_map(polygon, goal, options)?;
    Ok(if matches!(goal, Goal::MaxVertices(_)) { parts } else { densify(parts, polygon) })
}

fn split_on_map(polygon: &Polygon, goal: &Goal, options: &SplitOptions) -> Result<Parts, Error> {
    let flattened = cut_at_antimeridian(polygon, options.repair)?;
    let flat = flattened.as_ref().map_or(polygon, |flattened| &flattened.polygon);
    // A limit on vertices does not ask what is near, and a later cut could break it.
    let turns = align(flat).filter(|turns| turns.iter().any(|&turn| turn != turns[0]));
    let turns = turns.filter(|_| !matches!(goal, Goal::MaxVertices(_)));
    if flattened.is_none() && turns.is_none() {
        return Ok(split_on(polygon, goal, options, Some(&scale))?);
    }

    let west = west_of(polygon);
    let turns = turns.unwrap_or_else(|| vec![0; flat.points().len()]);
    let laid_out = unroll(flat, &turns);
    let parts = split_on(&laid_out, goal, options, Some(&scale)).map_err(|error| match error {
        polysect_polycut::Error::Polygon(fault) => Error::Polygon(wrap_fault(fault, west)),
        other => other.into(),
    })?;
    // Adding a turn rounds, so a vertex of the input is taken from there and not computed back.
    let given = flat.points().iter().copied().zip(turns).map(|vertex| match wrap(vertex.0, west) {
        (_, 0) => vertex,
        _ => wrap(unrolled(vertex), west),
    });
    let new = parts.new_vertices().iter().map(|&point| wrap(point, west));
    let vertices: Vec<Turned> = given.chain(new).collect();

    let mut numbering = Numbering::new(polygon);
    let mut redrawn = Vec::new();
    for (part, &owner) in parts.iter().zip(parts.owners()) {
        let folded = Polygon::from_rings(part.iter().map(|ring| {
            let closed = ring.iter().chain(ring.first()).map(|&index| vertices[index as usize]);
            fold(&closed.collect::<Vec<_>>(), west)
        }));
        for piece in repair(&folded, FillRule::NonZero)? {
            let rings =
                piece.rings().map(|ring| ring.iter().map(|&p| numbering.index(p)).collect());
            redrawn.push((rings.collect(), (owner, signed_area(&piece))));
        }
    }
    let repaired = flattened.and_then(|flattened| flattened.repaired);
    let repaired = repaired.or(parts.repaired().map(|&fault| wrap_fault(fault, west)));
    Ok(parts.redrawn(redrawn, numbering.new_vertices, repaired))
}

/// The length in metres of the edges that two parts share, given the polygon that was split.
pub fn cut_length(parts: &Parts, polygon: &Polygon) -> f64 {
    let vertices = parts.vertices(polygon);
    let ends = parts.cuts().into_iter().map(|cut| cut.map(|index| vertices[index as usize]));
    ends.fold(0.0, |total, [a, b]| total + length(a, b))
}

/// Gives each point the index of the polygon's vertex there, or else a new one.
struct Numbering {
    indices: BTreeMap<u128, u32>,
    given: usize,
    new_vertices: Vec<Point>,
}

impl Numbering {
    fn new(polygon: &Polygon) -> Self {
        let numbered = polygon.points().iter().enumerate().rev();
        let indices = numbered.map(|(index, point)| (point.sweep_key(), index as u32)).collect();
        Self { indices, given: polygon.points().len(), new_vertices: Vec::new() }
    }

    fn index(&mut self, point: Point) -> u32 {
        *self.indices.entry(point.sweep_key()).or_insert_with(|| {
            self.new_vertices.push(point);
            (self.given + self.new_vertices.len() - 1) as u32
        })
    }
}
