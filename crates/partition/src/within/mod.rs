//! Few, fat pieces within a distance of the polygon.
//!
//! The outline is cut into *cells* by diagonals, and each cell gets one convex piece, which may lie
//! anywhere in the band of width 2D round the cell's edges. So the outline and the pieces are chosen
//! together: a notch costs a piece only if no straight edge in the band gets past it.
//!
//! 1. [`simplify`] drops the vertices that matter far less than D.
//! 2. The exact partition of what is left gives the first cells.
//! 3. [`cells`] merges two cells wherever [`fit`] finds one piece for both.
//! 4. [`shift`] moves the cuts, to allow more merges and then to fatten thin cells.
//! 5. Each piece goes back as near to its cell as the rules allow.
//!
//! A cell changes only if it keeps a piece, so the guarantee holds wherever the search stops.

mod band;
mod cells;
mod enclose;
mod fit;
mod shift;
mod simplify;
mod tolerance;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use polysect_dcel::{Bounds, FillRule, HalfEdgeId, Point, Polygon};
use polysect_overlay::{self as overlay, OffsetOptions, Outline, offset_with};

use self::band::{Band, View};
use self::cells::{Cell, Cells};
use self::enclose::raised;
use self::fit::Fitter;
use self::shift::Aim;
use self::simplify::simplify;
pub(crate) use self::tolerance::Tolerance;
use crate::faces::Faces;
use crate::geometry::convex_hull;
use crate::limit::{Limit, Limiter};
use crate::{Error, Partition, Portal};

/// How often all cuts are shifted for each aim: once inwards, once outwards. Twice as often saves
/// under 1% of the pieces.
const ROUNDS: usize = 2;

/// The work that each stage of the search may do, for each vertex. Real outlines need under a
/// tenth; the limit keeps contrived ones linear.
const WORK_PER_VERTEX: usize = 4096;

/// The outline as the search sees it.
pub(crate) struct Simplified {
    /// Rings that are to be filled by [`Self::RULE`].
    pub(crate) polygon: Polygon,
    band: Band,
    tolerance: Tolerance,
    /// The caller's index of each vertex that is left, by its sweep key.
    indices: BTreeMap<u128, u32>,
}

impl Simplified {
    /// With this rule, an island in a hole that has been dropped stays filled.
    pub(crate) const RULE: FillRule = FillRule::NonZero;

    pub(crate) fn new(outline: &Outline, tolerance: Tolerance) -> Result<Self, Error> {
        let rings = simplify(outline, tolerance.simplifying);
        let point = |&vertex: &u32| outline.vertices()[vertex as usize];
        let indices = rings.iter().flatten().map(|vertex| (point(vertex).sweep_key(), *vertex));
        let whole = Polygon::from_rings(rings.iter().map(|ring| ring.iter().map(point)));
        let growing = OffsetOptions::default()
            .with_tolerance(tolerance.rounding_corners)
            .with_repair(Self::RULE);
        let grown =
            offset_with(&whole, tolerance.reach, &growing).map_err(|error| match error {
                overlay::Error::Polygon(fault) => fault.into(),
                _ => Error::TooIntricate,
            })?;
        let band = Band::new(&grown.to_polygons());

        // A hole that one piece could cover needs no cuts.
        let (mut view, mut hull) = (View::default(), Vec::new());
        let is_needed = |&(ring, is_shell): &(&[Point], bool)| {
            is_shell || {
                convex_hull(&mut ring.to_vec(), &mut hull);
                band.look_at(Bounds::of(&hull), &mut view);
                !view.holds(&hull)
            }
        };
        // Simplifying can turn a thin ring round, so its winding does not tell what it is.
        let are_shells =
            outline.parts().iter().flat_map(|rings| (0..rings.len()).map(|at| at == 0));
        let needed = whole.rings().zip(are_shells).filter(is_needed);
        let polygon = Polygon::from_rings(needed.map(|(ring, _)| ring));
        Ok(Self { polygon, band, tolerance, indices: indices.collect() })
    }

    /// Adds the pieces to `out`, given a convex partition of [`Self::polygon`]. The first vertex
    /// that `out` lacks has the index `first_new`.
    pub(crate) fn cover(
        self,
        faces: &mut Faces,
        first_new: u32,
        out: &mut Partition,
    ) -> Result<(), Error> {
        let Self { polygon, band, tolerance, mut indices } = self;
        let mut search = Cells::new(faces, Fitter::new(band, tolerance));
        let renew = |search: &mut Cells| {
            search.budget = search
                .fitter
                .work
                .saturating_add(WORK_PER_VERTEX.saturating_mul(polygon.points().len()));
        };
        renew(&mut search);
        search.merge_all();
        fit_the_rest(&mut search, &tolerance);
        renew(&mut search);
        search.merge_all();

        let mut trial = Default::default();
        let aims = [Aim::Fewer; ROUNDS].into_iter().chain([Aim::Fatter; ROUNDS]);
        for (round, aim) in aims.enumerate() {
            renew(&mut search);
            let mut cuts = search.cuts_inwards();
            if round % 2 == 1 {
                cuts = cuts.into_iter().rev().map(HalfEdgeId::twin).collect();
            }
            cuts.into_iter().for_each(|cut| search.shift(cut, aim, &mut trial));
        }
        renew(&mut search);
        search.merge_across_gaps(2.0 * tolerance.reach);

        let mut next = first_new..;
        let mut index_of = |point: Point, out: &mut Partition| {
            *indices.entry(point.sweep_key()).or_insert_with(|| {
                out.pieces.raw_new_vertices().push(point);
                next.next().unwrap_or(u32::MAX)
            })
        };
        let cells = core::mem::take(&mut search.cells);
        let is_live = |cell: &Cell| !cell.hull.is_empty();
        let counts = cells.iter().scan(0, |count, cell| {
            Some(core::mem::replace(count, *count + u32::from(is_live(cell))))
        });
        let numbers: Vec<u32> = counts.collect();
        for mut cell in cells.into_iter().filter(is_live) {
            if cell.piece.is_empty() {
                return Err(tolerance.too_small(cell.hull[0]));
            }
            search.refine(&mut cell);
            let piece: Vec<u32> = cell.piece.iter().map(|&point| index_of(point, out)).collect();
            out.pieces.push(piece);
            for cut in cell.cuts {
                let neighbour = numbers[search.owners[cut.twin().index()] as usize];
                let ends = [cut, cut.twin()].map(|half| index_of(search.faces.tail(half), out));
                out.portals.push(Portal { neighbour, ends });
            }
            out.portal_ends.push(out.portals.len() as u32);
        }
        Ok(())
    }
}

/// Finds pieces for the convex faces that have not been merged. One that has none is cut into
/// triangles, and with enough distance each of those has.
fn fit_the_rest(search: &mut Cells, tolerance: &Tolerance) {
    let (mut limiter, mut number) = (Limiter::default(), 0);
    while number < search.cells.len() {
        let mut cell = core::mem::take(&mut search.cells[number]);
        if let Some(start) = cell.start
            && !search.fit(&mut cell)
        {
            if let (&[a, b, c], 3) = (&cell.hull[..], search.faces.cycle(start).count()) {
                let piece = raised([a, b, c], tolerance.safe_width(), tolerance.padding);
                if tolerance.is_enough() || search.fitter.admits(&piece) {
                    cell.piece.extend(piece);
                }
            } else {
                limiter.split(search.faces, start, Limit { vertices: 3, corners_only: false });
                search.add_new_faces();
                cell = Cell::default();
            }
        }
        search.cells[number] = cell;
        number += 1;
    }
}
