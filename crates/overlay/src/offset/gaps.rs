//! Finds the gaps that only the tolerance would close.
//!
//! An arc is drawn as tangents, so it bulges. Where a corner faces something that is barely twice
//! the distance away, one tangent is put square across the gap. There the arc does not bulge.
//!
//! ```text
//!     ##\     \ | | /     /##
//!     ###v     \| |/     v###
//!     ##/      /| |\      \##
//! ```

use alloc::vec::Vec;

use polysect_dcel::{Bounds, BoxTree};
use polysect_predicates::{Line, turn};

use crate::{Outline, Point};

/// A gap is tight if it is within this many roundings of a coordinate of twice the distance. That is
/// a few times what shifting and noding can move an edge.
const TIGHT: f64 = 16.0;

#[derive(Clone, Debug, Default)]
pub(super) struct Gaps {
    /// Each vertex beside a gap, by its sweep key, with the direction across the gap.
    sides: Vec<(u128, Point)>,
    /// How much less than the distance the edges must move, for the tight gaps to keep some area.
    pub(super) relief: f64,
}

impl Gaps {
    pub(super) fn find(clean: &Outline, signed_distance: f64, tolerance: f64) -> Self {
        let mut corners = Vec::new();
        for ring in clean.parts().iter().flatten() {
            let point = |at: usize| clean.vertices()[ring[at % ring.len()] as usize];
            corners.extend((0..ring.len()).map(|at| [at, at + 1, at + 2].map(point)));
        }
        let edge = |at: usize| Line::new(corners[at][0], corners[at][1]);
        let tree = BoxTree::new((0..corners.len()).map(|at| edge(at).bounds()));
        let (distance, all) = (signed_distance.abs(), Bounds::of(clean.vertices()));
        let rounding = (TIGHT * all.min.resolution().max(all.max.resolution())).min(tolerance);
        let widths = 2.0 * distance - rounding..=2.0 * (distance + tolerance) + rounding;
        let reach = Point::new(*widths.end(), *widths.end());
        let mut gaps = Self::default();
        for &[before, corner, after] in &corners {
            // A corridor with no outer corner can still be tight, which shows at the middle of a wall.
            let is_outer = turn(before, corner, after) * signed_distance.signum() > 0.0;
            let probe = if is_outer { corner } else { before.lerp(corner, 0.5).flushed() };
            for other in tree.meeting(Bounds { min: probe - reach, max: probe + reach }).map(edge) {
                let foot = other.nearest(probe);
                let (width, middle) = (probe.distance(foot), probe.lerp(foot, 0.5).flushed());
                let room = |at| middle.distance(edge(at).nearest(middle));
                let is_free = || {
                    tree.nearest(middle, room).is_some_and(|(_, room)| room >= distance - tolerance)
                };
                if !(widths.contains(&width) && is_free()) {
                    continue;
                }
                if width <= 2.0 * distance + rounding {
                    gaps.relief = rounding.min(distance / 2.0);
                }
                if is_outer {
                    let across = (foot - corner) / width;
                    let sides = [(corner, across), (other.from, -across), (other.to, -across)];
                    gaps.sides.extend(sides.map(|(vertex, across)| (vertex.sweep_key(), across)));
                }
            }
        }
        gaps.sides.sort_by_key(|side| side.0);
        gaps
    }

    /// The directions across the gaps beside a vertex.
    #[inline]
    pub(super) fn at(&self, vertex: Point) -> impl Iterator<Item = Point> + Clone {
        let start = self.sides.partition_point(|side| side.0 < vertex.sweep_key());
        self.sides[start..]
            .iter()
            .take_while(move |side| side.0 == vertex.sweep_key())
            .map(|side| side.1)
    }

    /// Of the tangents across a gap that lie between two edges of an outer corner, the first.
    #[inline]
    pub(super) fn tangent(&self, corner: Point, [arriving, leaving]: [Point; 2]) -> Option<Point> {
        /// A tangent that is off by this angle bulges by less than a rounding: the square of it.
        const SAME: f64 = 1e-8;
        let tangents = self.at(corner).map(Point::turned_left);
        let between =
            tangents.filter(|&along| arriving.cross(along) > SAME && along.cross(leaving) > SAME);
        between.reduce(|first, along| if along.cross(first) > 0.0 { along } else { first })
    }
}
