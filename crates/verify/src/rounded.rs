//! Checks of results whose vertices had to be computed.

use alloc::vec::Vec;

use polysect_dcel::{FillRule, Polygon};
use polysect_predicates::Point;

use crate::{
    Fault, Mesh,
    faces::require_cover,
    mesh::{check_each, require_in_range, vertices},
    overlay::{Overlay, Winding},
    simple::{is_counter_clockwise, require_simple_and_counter_clockwise},
};

/// Checks that the pieces cover what `rule` fills, to within rounding. This is no exact proof.
///
/// It is the check for repairs, trapezoids and other results with computed vertices, which cannot
/// lie exactly on the edges that they cut. Each piece is proven simple, counter-clockwise and not
/// flat. Then every face that the edges of polygon and pieces form together must lie in one piece
/// if it is filled, and in none if not. Level lines through its corners cut a face into trapezoids,
/// and one is excused if it is too thin to hold a disc whose radius is 2⁻⁴⁷ of the largest
/// coordinate (32 to 64 units in the last place). T-junctions and unused vertices are allowed.
///
/// `rule` applies to the rings as they are given. A valid polygon's holes may wind either way, so
/// pass [`FillRule::EvenOdd`] for a result that needed no repair. A region fills what lies in a
/// member and in no obstacle, each by the rule.
///
/// No face is skipped. The cost is O((n + k) log n) for n edges with k crossings and contacts.
///
/// ```
/// use polysect_verify::{FillRule, Polygon, tiling_within_rounding};
///
/// // The same square twice over is filled under one rule only.
/// let square = [[0, 0], [2, 0], [2, 2], [0, 2]];
/// let twice = Polygon::from_ring([square, square].concat());
/// assert!(tiling_within_rounding(&twice, &[[0, 1, 2, 3]], FillRule::NonZero).is_ok());
/// assert!(tiling_within_rounding(&twice, &[[0, 1, 2, 3]], FillRule::EvenOdd).is_err());
/// ```
///
/// # Errors
///
/// The first [`Fault`] found.
pub fn tiling_within_rounding(
    polygon: &Polygon,
    mesh: &(impl Mesh + ?Sized),
    rule: FillRule,
) -> Result<(), Fault> {
    let vertices = vertices(polygon, mesh)?;
    check_each(&vertices, mesh, require_simple_and_counter_clockwise)?;
    let overlay = Overlay::new(&vertices).with(Winding::PIECE, mesh.index_lists());
    require_cover(polygon, &overlay, rule)
}

/// Checks that polygons with holes cover what `rule` fills, to within rounding.
///
/// This is [`tiling_within_rounding`] for parts that bring their own points, in either winding.
/// Each ring of a part must be simple, and the rings after its first are holes.
///
/// # Errors
///
/// The first [`Fault`] found; its `piece` counts parts.
pub fn parts_within_rounding(
    polygon: &Polygon,
    parts: &[Polygon],
    rule: FillRule,
) -> Result<(), Fault> {
    let mut vertices = polygon.points().to_vec();
    require_in_range(&vertices)?;
    let mut rings: Vec<Vec<u32>> = Vec::new();
    for (piece, part) in parts.iter().enumerate() {
        for (number, ring) in part.rings().enumerate() {
            let mut ring =
                counter_clockwise(ring).map_err(|fault| Fault { piece: Some(piece), ..fault })?;
            if number > 0 {
                ring.reverse();
            }
            rings.push((vertices.len() as u32..).take(ring.len()).collect());
            vertices.extend(ring);
        }
    }
    let overlay = Overlay::new(&vertices).with(Winding::PIECE, rings.index_lists());
    require_cover(polygon, &overlay, rule)
}

fn counter_clockwise(ring: &[Point]) -> Result<Vec<Point>, Fault> {
    require_in_range(ring)?;
    let mut ring = ring.to_vec();
    if !is_counter_clockwise(&ring) {
        ring.reverse();
    }
    require_simple_and_counter_clockwise(&ring)?;
    Ok(ring)
}
