//! Makes small shares measure the same whichever way their edges are read.
//!
//! Surveyors, and programs that measure on the ellipsoid, take an edge as a geodesic. A line that
//! is straight in longitude and latitude curves away from that, by at most about 1.1 tan(latitude)
//! over the Earth's radius. Pieces of length s with curvature κ enclose κs²/12 for each unit of
//! length, so on a parcel a few more vertices make the two readings agree. On a country it would
//! take thousands.

use std::collections::BTreeMap;

use polysect_dcel::{Point, Polygon};
use polysect_polycut::Parts;
use polysect_repair::validate;

use crate::ellipsoid::{WGS84, signed_area};
use crate::length;

/// The readings of a share may differ by this fraction, so two shares differ by under a millionth.
const AGREEMENT: f64 = 4e-7;

/// The largest share that counts as a parcel, in square metres: 5 km by 5.
const LARGEST: f64 = 25e6;

/// A share that would need more vertices than this is a thread, or lies at a pole.
const MOST_VERTICES: f64 = 1024.0;

/// The same parts with more vertices along long edges, where that is needed and keeps them valid.
pub(crate) fn densify(parts: Parts, polygon: &Polygon) -> Parts {
    let mut vertices = parts.vertices(polygon);
    let Some(spacing) = spacing(&parts, &vertices) else { return parts };
    // The new vertices of each edge, from its lesser end, so that neighbours share them.
    let mut added: BTreeMap<[u32; 2], Vec<u32>> = BTreeMap::new();
    let mut redrawn = Vec::new();
    for (part, &owner) in parts.iter().zip(parts.owners()) {
        let mut rings = vec![Vec::new(); part.len()];
        for (old, new) in part.iter().zip(&mut rings) {
            for [from, to] in edges(old) {
                let ends = [from.min(to), from.max(to)];
                let between = added.entry(ends).or_insert_with(|| {
                    let [a, b] = ends.map(|end| vertices[end as usize]);
                    // A meridian is a geodesic.
                    let steps = if a.x == b.x { 1.0 } else { (length(a, b) / spacing).ceil() };
                    let first = vertices.len() as u32;
                    let at = |step: u32| a.lerp(b, f64::from(step) / steps).flushed();
                    vertices.extend((1..steps as u32).map(at));
                    (first..vertices.len() as u32).collect()
                });
                new.push(from);
                let start = new.len();
                new.extend(&*between);
                if from > to {
                    new[start..].reverse();
                }
            }
        }
        let points = rings.iter().map(|ring| ring.iter().map(|&index| vertices[index as usize]));
        let shape = Polygon::from_rings(points);
        if validate(&shape).is_err() {
            return parts;
        }
        redrawn.push((rings, (owner, signed_area(&shape))));
    }
    let repaired = parts.repaired().copied();
    parts.redrawn(redrawn, vertices.split_off(polygon.points().len()), repaired)
}

fn edges(ring: &[u32]) -> impl Iterator<Item = [u32; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// The longest edge, in metres, with which all shares agree. `None` if they are no parcels.
fn spacing(parts: &Parts, vertices: &[Point]) -> Option<f64> {
    if parts.share_areas().iter().any(|&area| area > LARGEST) {
        return None;
    }
    let (mut perimeters, mut latitude) = (vec![0.0; parts.share_areas().len()], 0.0_f64);
    for (part, &owner) in parts.iter().zip(parts.owners()) {
        for edge in part.iter().flat_map(|ring| edges(ring)) {
            let [a, b] = edge.map(|end| vertices[end as usize]);
            perimeters[owner as usize] += length(a, b);
            latitude = latitude.max(a.y.abs());
        }
    }
    let curvature = 1.1 * libm::tan(latitude.to_radians()).abs() / WGS84.equatorial_radius();
    let allowed =
        |(area, perimeter): (&f64, &f64)| 12.0 * AGREEMENT * area / (curvature * perimeter);
    let spacing = parts.share_areas().iter().zip(&perimeters).map(allowed).reduce(f64::min)?.sqrt();
    perimeters.iter().all(|perimeter| perimeter / spacing <= MOST_VERTICES).then_some(spacing)
}
