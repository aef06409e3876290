//! The classic ways to a triangulation: first cut into easy pieces, then triangulate each.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use polysect_repair::{Outline, outline};

use crate::monotone::{ReflexChain, USUAL_STACK, clip_mountain_piece, cuts};
use crate::trapezoidal_map::{INSIDE, TrapezoidMap};
use crate::{
    Decomposer, Direction, FillRule, MonotoneOptions, Point, Polygon, PolygonError, Triangles,
    TriangulateMethod, diagonals,
};

/// Triangulates a polygon by one of the named methods.
pub(crate) fn triangulate(
    decomposer: &mut Decomposer,
    polygon: &Polygon,
    method: TriangulateMethod,
    repair: Option<FillRule>,
    triangles: &mut Triangles,
) -> Result<(), PolygonError> {
    triangles.clear();
    if method == TriangulateMethod::Diagonals {
        let outline = outline(polygon, repair)?;
        let map = TrapezoidMap::of_outline(&outline, Direction::UP);
        let cycles = map.faces(&cuts_for(&map, method)).bounded(INSIDE);
        let (points, lone_points) = (outline.vertices(), outline.steiner_points());
        fill(points, cycles.iter(), lone_points, method, triangles.raw_triangles());
        record_repair(polygon, &outline, triangles);
        return Ok(());
    }
    let mountains = method == TriangulateMethod::Mountains;
    let options = MonotoneOptions::default().with_mountains(mountains).with_repair(repair);
    let pieces = decomposer.monotone_pieces(polygon, &options)?;
    let points = match pieces.new_vertices() {
        [] => Cow::Borrowed(polygon.points()),
        _ => Cow::Owned(pieces.vertices(polygon)),
    };
    fill(&points, pieces.iter(), &[], method, triangles.raw_triangles());
    triangles.raw_new_vertices().extend(pieces.new_vertices());
    triangles.record_repair(pieces.repaired().copied());
    Ok(())
}

/// The cells to cut, so that the faces are what the method takes.
pub(crate) fn cuts_for(map: &TrapezoidMap, method: TriangulateMethod) -> Vec<bool> {
    match method {
        TriangulateMethod::Auto | TriangulateMethod::Monotone => cuts::to_helpers(map),
        TriangulateMethod::Mountains => cuts::for_mountains(map),
        TriangulateMethod::Diagonals => vec![false; map.cells.len()],
    }
}

/// Triangulates the faces that [`cuts_for`] leaves, in a map along the y axis.
pub(crate) fn fill<'a>(
    points: &[Point],
    cycles: impl Iterator<Item = &'a [u32]>,
    lone_points: &'a [u32],
    method: TriangulateMethod,
    triangles: &mut Vec<[u32; 3]>,
) {
    match method {
        TriangulateMethod::Auto | TriangulateMethod::Monotone => {
            let mut chain = ReflexChain::new(points, Direction::UP, triangles);
            cycles.for_each(|piece| chain.triangulate(piece));
        }
        TriangulateMethod::Mountains => {
            let mut kept = Vec::with_capacity(USUAL_STACK);
            cycles.for_each(|piece| clip_mountain_piece(points, piece, &mut kept, triangles));
        }
        TriangulateMethod::Diagonals => {
            // With no cuts, the lone points are on no cycle yet.
            let cycles = cycles.chain(lone_points.chunks(1)).map(<[u32]>::to_vec).collect();
            diagonals::triangulate(points, cycles, triangles);
        }
    }
}

/// Copies what the repair added, and why.
pub(crate) fn record_repair(polygon: &Polygon, outline: &Outline, triangles: &mut Triangles) {
    triangles.raw_new_vertices().extend(&outline.vertices()[polygon.points().len()..]);
    triangles.record_repair(outline.repaired().copied());
}
