//! One record of a Shapefile.

use std::io::Cursor;

use polysect_dcel::Point;
use shapefile::record::traits::HasXY;
use shapefile::{Patch, PointZ, PolygonRing, ReadableShape, Shape};

use super::Parsed;
use super::parsed::{NO_GEOMETRY, Origin};
use super::rings::Rings;
use crate::Error;
use crate::ring::Holes;

const MULTIPATCH: u64 = 31;

pub(super) fn parse(content: &[u8], origin: &Origin, parsed: &mut Parsed) -> Result<(), Error> {
    let damaged = || Error::at(origin.place, "the shape's counts do not fit its length");
    let integer = |offset: usize| {
        let bytes = content.get(offset..).and_then(<[u8]>::first_chunk).ok_or_else(damaged)?;
        Ok::<_, Error>(u64::from(u32::from_le_bytes(*bytes)))
    };
    parsed.open(origin);
    // The tens say whether there are Z and M values.
    let other = match integer(0)? {
        5 | 15 | 25 | MULTIPATCH => None,
        0 => Some(NO_GEOMETRY),
        1 | 11 | 21 => Some("Point"),
        3 | 13 | 23 => Some("PolyLine"),
        8 | 18 | 28 => Some("MultiPoint"),
        code => return Err(Error::at(origin.place, format!("{code} is not a type of shape"))),
    };
    if let Some(kind) = other {
        parsed.skip(kind);
        return Ok(());
    }
    // The counts are checked here, because the parser reserves memory by them.
    let (parts, points) = (integer(36)?, integer(40)?);
    let starts = (0..parts as usize).map(|part| integer(44 + 4 * part).unwrap_or(u64::MAX));
    if 44 + 4 * parts + 16 * points > content.len() as u64 || !starts.chain([points]).is_sorted() {
        return Err(damaged());
    }
    let rings = match Shape::read_from(&mut Cursor::new(content), content.len() as i32) {
        Ok(Shape::Polygon(shape)) => rings_of(shape.rings(), |_| None),
        Ok(Shape::PolygonM(shape)) => rings_of(shape.rings(), |_| None),
        Ok(Shape::PolygonZ(shape)) => rings_of(shape.rings(), |point| Some(point.z)),
        Ok(Shape::Multipatch(shape)) => return patches(shape.patches(), origin, parsed),
        _ => return Err(damaged()),
    };
    let polygons = rings.nest(Holes::ByWinding);
    let first = parsed.features.len();
    polygons.iter().try_for_each(|polygon| rings.emit(polygon.iter().copied(), origin, parsed))?;
    parsed.features[first..].iter_mut().for_each(|feature| feature.has_facing = false);
    Ok(())
}

fn rings_of<P: HasXY>(given: &[PolygonRing<P>], height: impl Fn(&P) -> Option<f64>) -> Rings {
    let mut rings = Rings::default();
    for ring in given {
        ring.points().iter().for_each(|p| rings.push(Point::new(p.x(), p.y()), height(p)));
        rings.end_ring();
    }
    rings
}

/// A polygon for each triangle of a strip or a fan, and for each ring that is not a hole.
fn patches(patches: &[Patch], origin: &Origin, parsed: &mut Parsed) -> Result<(), Error> {
    let (mut rings, mut shells) = (Rings::default(), Vec::new());
    let mut add = |ring: &[PointZ], is_shell: bool| {
        if is_shell || shells.is_empty() {
            shells.push(rings.len());
        }
        ring.iter().for_each(|point| rings.push(Point::new(point.x, point.y), Some(point.z)));
        rings.end_ring();
    };
    let mut follows_first_ring = false;
    for patch in patches {
        match patch {
            // Every other triangle of a strip runs backwards.
            Patch::TriangleStrip(points) => (2..points.len()).for_each(|at| {
                add(&[at - 2 + at % 2, at - 1 - at % 2, at].map(|i| points[i]), true)
            }),
            Patch::TriangleFan(points) => {
                (2..points.len()).for_each(|at| add(&[0, at - 1, at].map(|i| points[i]), true));
            }
            Patch::OuterRing(points) | Patch::FirstRing(points) => add(points, true),
            Patch::InnerRing(points) => add(points, false),
            Patch::Ring(points) => add(points, !follows_first_ring),
        }
        follows_first_ring = matches!(patch, Patch::FirstRing(_))
            || (follows_first_ring && matches!(patch, Patch::Ring(_)));
    }
    shells.push(rings.len());
    shells.windows(2).try_for_each(|shell| rings.emit(shell[0]..shell[1], origin, parsed))
}
