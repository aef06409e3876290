//! From rings on the globe to rings on the map.
//!
//! Where a ring leaves the map on one side, it is led along that side to a pole, along the pole,
//! and back up the other side. The detours of a ring that comes back the same way cancel. The one
//! that is left over from a ring round a pole closes it. So the rings keep their roles and their
//! winding numbers, and a repair by the same rule gives clean polygons.
//!
//! ```text
//!    ┌──────────────◄───────────────┐ pole
//!    ▼                              ▲
//!    ●──►──╮      ╭──►──╮      ╭─►──●
//!  -180    ╰──►───╯     ╰──►───╯   180
//! ```

use std::ops::Range;

use polysect_dcel::{EdgeRef, FillRule, Point, Polygon, PolygonError, PolygonErrorKind, Region};
use polysect_repair::outline;

use crate::error::{Error, check_polygon};
use crate::turns::{TURN, Turned, align, follow, has_long_edge, unroll, west_of, wrap};

/// What [`cut_at_antimeridian`] makes of a polygon.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Flattened {
    /// A valid polygon or [`Region`] that covers the same ground. Its vertices are the input's, and
    /// new ones on the antimeridian, at a pole, or where edges crossed.
    pub polygon: Polygon,
    /// Whether a ring went round a pole.
    pub is_polar: bool,
    /// A fault of the input, if it had to be repaired.
    pub repaired: Option<PolygonError>,
}

/// Cuts a polygon or region along the antimeridian, as RFC 7946 advises, so that it can be read as
/// lying in the plane. `None` if it can be read so already. O(n) then, and else O(n log n).
///
/// An edge that spans more than 180° goes the short way, unless it is the side of a band from
/// -180° to 180°. A ring that goes round the globe encloses the nearer pole. If the longitudes run
/// from 0° to 360°, the cut is at those.
///
/// ```
/// use polysect_lonlat::{Polygon, cut_at_antimeridian};
///
/// let island = Polygon::from_ring([[179, -17], [-179, -17], [-179, -16], [179, -16]]);
/// let halves = cut_at_antimeridian(&island, None)?.unwrap();
/// assert_eq!(halves.polygon.members().count(), 2);
/// # Ok::<(), polysect_lonlat::Error>(())
/// ```
///
/// # Errors
/// If the polygon is not in degrees, or must be cut and is invalid with no `rule` to repair it by.
pub fn cut_at_antimeridian(
    polygon: &Polygon,
    rule: Option<FillRule>,
) -> Result<Option<Flattened>, Error> {
    check_polygon(polygon)?;
    if !polygon.rings().any(has_long_edge) {
        return Ok(None);
    }
    let rings: Vec<Vec<Turned>> = polygon.rings().map(follow).collect();
    if rings.iter().flatten().all(|point| point.1 == 0) {
        return Ok(None);
    }
    let west = west_of(polygon);
    let member =
        |range: Range<usize>| Polygon::from_rings(rings[range].iter().map(|r| fold(r, west)));
    let folded = Region::new(polygon.members().map(member), polygon.obstacles().map(member));
    let clean = outline(&folded, Some(rule.unwrap_or_default()))?;
    // The detours overlap, so faults are looked for in the rings laid side by side. Where they
    // cannot be, a new vertex shows a crossing.
    let repaired = match align(polygon) {
        Some(turns) => {
            outline(&unroll(polygon, &turns), Some(rule.unwrap_or_default()))?.repaired().copied()
        }
        None => clean.vertices().get(folded.points().len()).filter(|_| !polygon.is_region()).map(
            |&position| {
                PolygonError::new(
                    PolygonErrorKind::Crossing,
                    nearest_edge(polygon, position),
                    position,
                )
            },
        ),
    };
    let repaired = repaired.map(|fault| wrap_fault(fault, west));
    if let (Some(fault), None) = (repaired, rule) {
        return Err(fault.into());
    }
    let is_polar = rings.iter().any(|ring| ring.last().is_some_and(|last| last.1 != 0));
    Ok(Some(Flattened {
        polygon: Region::union_of(clean.to_polygons()).into(),
        is_polar,
        repaired,
    }))
}

/// The edge that leaves the vertex nearest to a point.
fn nearest_edge(polygon: &Polygon, point: Point) -> EdgeRef {
    let gap = |&vertex: &usize| polygon.points()[vertex].distance(point).to_bits();
    polygon.edge_from((0..polygon.points().len()).min_by_key(gap).unwrap_or(0))
}

pub(crate) fn wrap_fault(mut fault: PolygonError, west: f64) -> PolygonError {
    fault.position = wrap(fault.position, west).0;
    fault
}

/// A closed ring with a detour by a pole wherever its turns change.
pub(crate) fn fold(ring: &[Turned], west: f64) -> Vec<Point> {
    let edges = || ring.windows(2).map(|pair| (pair[0], pair[1]));
    let span = |(a, from): Turned, (b, to): Turned| b.x - a.x + TURN * f64::from(to - from);
    // The mean latitude over the longitude tells which pole is nearer.
    let latitudes: f64 = edges().map(|(a, b)| span(a, b) * (a.0.y + b.0.y)).sum();
    let way_round: f64 = edges().map(|(a, b)| span(a, b)).sum();
    let pole = if (latitudes < 0.0) == (way_round < 0.0) { 90.0 } else { -90.0 };
    let mut folded = Vec::with_capacity(ring.len());
    for (a, b) in edges() {
        folded.push(a.0);
        for count in 0..a.1.abs_diff(b.1) {
            let is_eastward = a.1 < b.1;
            // From its western end, so that an edge that two rings share crosses at one point.
            let (from, to) = if is_eastward { (a, b) } else { (b, a) };
            let passed = if is_eastward { count } else { a.1.abs_diff(b.1) - 1 - count };
            let t = (west + TURN * f64::from(passed + 1) - from.0.x) / span(from, to);
            let (exit, entry) = if is_eastward { (west + TURN, west) } else { (west, west + TURN) };
            // An edge along the antimeridian has no span, and is left at its first end.
            let y = if t >= 1.0 { to.0.y } else { from.0.lerp(to.0, t.max(0.0)).flushed().y };
            folded.extend([[exit, y], [exit, pole], [entry, pole], [entry, y]].map(Point::from));
        }
    }
    folded
}
