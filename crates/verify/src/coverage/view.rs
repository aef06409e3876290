//! What one camera sees, in convex sectors.

use alloc::vec::Vec;

use polysect_predicates::{Bounds, Point, turn};

use super::{Camera, stretch::Stretch};
use crate::sight::{Edge, Fan, Walls, by_angle};

/// The chords that stand for a circle. They lie inside it, by under 2 parts in 10⁵.
const CHORDS: u32 = 512;

/// The part of a wedge that lies before a wall, and before the chord that ends the range.
pub(super) struct Sector {
    guard: Point,
    right: Point,
    left: Point,
    wall: Edge,
    chord: Option<Edge>,
    bounds: Bounds,
}

impl Sector {
    /// Its lines, with the sector to the left of each.
    pub(super) fn sides(&self) -> impl Iterator<Item = Edge> {
        [(self.guard, self.right), (self.left, self.guard), self.wall].into_iter().chain(self.chord)
    }

    /// Whether the next sector starts with the very side that this one ends with.
    fn runs_into(&self, next: &Self) -> bool {
        let is_corner =
            self.wall.1 == next.wall.0 && turn(self.guard, self.left, self.wall.1) == 0.0;
        self.left == next.right && (self.wall == next.wall || is_corner)
    }
}

pub(super) struct View {
    pub(super) guard: Point,
    /// In the order of [`by_angle`].
    sectors: Vec<Sector>,
    edge_on: Vec<Edge>,
    pub(super) bounds: Bounds,
}

impl View {
    pub(super) fn new(camera: &Camera, walls: &Walls) -> Self {
        let (guard, limit) = (camera.position, chords(camera, walls.tree.bounds()));
        let ends: Vec<Point> = limit.iter().flatten().flat_map(|&(a, b)| [a, b]).collect();
        let fan = Fan::new(walls, guard, &ends);
        let in_slot = |slot: usize| match &limit {
            Some(chords) => {
                Some((fan.seen(slot)?, Some(chord_after(guard, fan.directions[slot], chords)?)))
            }
            None => Some((fan.seen(slot)?, None)),
        };
        let slots: Vec<_> = (0..fan.directions.len()).map(in_slot).collect();
        let (mut sectors, mut slot) = (Vec::new(), 0);
        for run in slots.chunk_by(|a, b| a == b) {
            let right = fan.directions[slot];
            slot += run.len();
            if let Some((wall, chord)) = run[0] {
                let reach = |(a, b): Edge| Bounds::of([guard, a, b]);
                let Bounds { min, max } = reach(chord.unwrap_or(wall));
                let bounds = Bounds::of([min, max].map(|corner| reach(wall).clamp(corner)));
                let left = fan.directions[slot % slots.len()];
                sectors.push(Sector { guard, right, left, wall, chord, bounds });
            }
        }
        let bounds = sectors.iter().fold(Bounds::EMPTY, |all, sector| all.union(sector.bounds));
        Self { guard, sectors, edge_on: fan.edge_on, bounds }
    }

    /// The border of the view where it is no wall, with the view on its right.
    pub(super) fn border(&self) -> impl Iterator<Item = Stretch> {
        let pairs = self.sectors.iter().zip(self.sectors.iter().cycle().skip(1));
        let apart = pairs.filter(|(before, after)| !before.runs_into(after));
        let rays = apart.flat_map(|(before, after)| {
            [((self.guard, before.left), before, after), ((after.right, self.guard), after, before)]
        });
        let rays = rays.map(|(ray, sector, neighbour)| {
            let mut stretch = Stretch::along(ray, sector.sides(), sector.bounds);
            stretch.remove(neighbour.sides(), false);
            self.edge_on.iter().for_each(|&wall| stretch.remove_behind(wall));
            stretch
        });
        let chords = self.sectors.iter().filter_map(|sector| {
            let (a, b) = sector.chord?;
            let is_before_wall = |end| turn(sector.wall.0, sector.wall.1, end) > 0.0;
            (is_before_wall(a) || is_before_wall(b))
                .then(|| Stretch::along((b, a), sector.sides(), Bounds::of([a, b])))
        });
        rays.chain(chords)
    }

    /// Removes from a stretch what this view sees on its left, or if `closed` on either side.
    /// Unless it is `thorough`, it tries only the sectors that rounded directions point to.
    pub(super) fn remove_from(&self, stretch: &mut Stretch, closed: bool, thorough: bool) {
        let count = self.sectors.len();
        let ends = self.bounds.meets(stretch.bounds).then(|| stretch.ends());
        let Some([start, end]) = ends.flatten() else { return };
        let (first, last) =
            if turn(start, end, self.guard) > 0.0 { (start, end) } else { (end, start) };
        let after = |point| {
            self.sectors.partition_point(|sector| by_angle(self.guard, sector.right, point).is_le())
        };
        let turns = usize::from(by_angle(self.guard, first, last).is_gt());
        // From one sector before that of the first end to one past that of the last.
        let (from, to) = (after(first) + 2 * count - 2, after(last) + (2 + turns) * count + 1);
        for at in from..if thorough { from + count } else { to.min(from + count) } {
            let sector = &self.sectors[at % count];
            if sector.bounds.meets(stretch.bounds) && !stretch.is_empty() {
                stretch.remove(sector.sides(), closed);
            }
        }
    }
}

/// The chords that end a camera's sight, in the order of their starts. `None` if it has no limits.
///
/// The range and the cone are widened by what rounding can take from them.
fn chords(camera: &Camera, plan: Bounds) -> Option<Vec<Edge>> {
    let (guard, size) = (camera.position, plan.size().length());
    if camera.range >= 2.0 * size && camera.fov >= 360.0 {
        return None;
    }
    // Beyond the plan, an octagon does as well as a circle.
    let (radius, count) =
        if camera.range < 2.0 * size { (camera.range, CHORDS) } else { (2.0 * size, 8) };
    let slack = 1e-12 * radius + 8.0 * guard.resolution();
    let fov = camera.fov + 2.0 * (slack / radius.min(size)).to_degrees();
    let (step, start) = (360.0 / f64::from(count), camera.heading % 360.0 - fov / 2.0);
    let angles: Vec<f64> = if fov >= 360.0 {
        (0..=count).map(|k| f64::from(k % count) * step).collect()
    } else {
        let inner = (1..).map(|k| (libm::floor(start / step) + f64::from(k)) * step);
        let inner = inner.take_while(|&angle| angle < start + fov);
        [start].into_iter().chain(inner).chain([start + fov]).collect()
    };
    let at = |degrees: f64| {
        let (sin, cos) = libm::sincos(degrees.to_radians());
        (guard + Point::new(cos, sin) * (radius + slack)).flushed()
    };
    // Rounding can put a corner on or before the last, where the two are very close.
    let mut corners: Vec<Point> = angles.into_iter().map(at).collect();
    corners.dedup_by(|next, last| turn(guard, *last, *next) <= 0.0);
    let mut chords: Vec<Edge> = corners.windows(2).map(|pair| (pair[0], pair[1])).collect();
    chords.sort_by(|a, b| by_angle(guard, a.0, b.0));
    Some(chords)
}

/// The chord that lies just counter-clockwise of a direction.
fn chord_after(guard: Point, direction: Point, chords: &[Edge]) -> Option<Edge> {
    let after = chords.partition_point(|chord| by_angle(guard, chord.0, direction).is_le());
    let &(a, b) = chords[..after].last().or(chords.last())?;
    (turn(guard, a, direction) >= 0.0 && turn(guard, direction, b) > 0.0).then_some((a, b))
}
