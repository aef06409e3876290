//! Sample points, and quickly finding those that a camera sees.
//!
//! All of this is rounded. It only steers the search, whose answers are then measured exactly.

use alloc::{vec, vec::Vec};

use polysect_predicates::{Bounds, Point};
use polysect_visibility::{Scene, Viewer};

use crate::{
    Camera,
    budget::Budget,
    camera::direction,
    sight::{SURE_RANGE, corners, holds_origin},
};

/// Testing this many points costs about as much as going down one more level.
const LEAF_SIZE: usize = 16;

/// A disc that holds some samples of one triangle. Its two halves follow it.
struct Node {
    centre: Point,
    radius: f64,
    samples: [u32; 2],
    /// The first node after its descendants.
    after: u32,
}

/// For each triangle, a tree of its samples.
pub(super) struct SampleTrees {
    /// Where each triangle's nodes start, and where the last one's end.
    roots: Vec<u32>,
    nodes: Vec<Node>,
    points: Vec<Point>,
    numbers: Vec<u32>,
}

impl SampleTrees {
    /// Takes each sample's triangle, point and number.
    pub(super) fn new(triangles: usize, mut samples: Vec<(u32, Point, u32)>) -> Self {
        samples.sort_by_key(|sample| sample.0);
        let mut trees =
            Self { roots: vec![0], nodes: Vec::new(), points: Vec::new(), numbers: Vec::new() };
        let mut rest = &mut samples[..];
        for triangle in 0..triangles as u32 {
            let count = rest.partition_point(|sample| sample.0 == triangle);
            let own;
            (own, rest) = rest.split_at_mut(count);
            if count > 0 {
                trees.grow(own);
            }
            trees.roots.push(trees.nodes.len() as u32);
        }
        trees
    }

    fn grow(&mut self, samples: &mut [(u32, Point, u32)]) {
        let bounds = Bounds::of(samples.iter().map(|sample| sample.1));
        let (at, start, size) = (self.nodes.len(), self.points.len() as u32, bounds.size());
        let (centre, radius) = (bounds.min.lerp(bounds.max, 0.5), size.length() / 2.0);
        self.nodes.push(Node {
            centre,
            radius,
            samples: [start, start + samples.len() as u32],
            after: 0,
        });
        // Full orders, so that nothing depends on how the standard library selects.
        if samples.len() <= LEAF_SIZE {
            samples.sort_unstable_by_key(|sample| sample.2);
            self.points.extend(samples.iter().map(|sample| sample.1));
            self.numbers.extend(samples.iter().map(|sample| sample.2));
        } else {
            let key = |point: Point| if size.x > size.y { point.x } else { point.y };
            let half = samples.len() / 2;
            samples.select_nth_unstable_by(half, |a, b| {
                key(a.1).total_cmp(&key(b.1)).then(a.2.cmp(&b.2))
            });
            self.grow(&mut samples[..half]);
            self.grow(&mut samples[half..]);
        }
        self.nodes[at].after = self.nodes.len() as u32;
    }

    /// Adds the samples of a triangle that lie in a field. Gives the steps taken.
    #[inline]
    fn collect(&self, triangle: usize, field: &Field, found: &mut Vec<u32>) -> usize {
        let (mut at, end, mut steps) = (self.roots[triangle], self.roots[triangle + 1], 0);
        while at < end {
            let Node { centre, radius, samples: [from, to], after } = self.nodes[at as usize];
            let (span, offset) = (from as usize..to as usize, centre - field.origin);
            let depth = field.depth_between_rays(offset).min(field.range - offset.length());
            if depth > radius {
                found.extend_from_slice(&self.numbers[span]);
            } else if depth > -radius && span.len() <= LEAF_SIZE {
                steps += 3 * span.len();
                let (mut seen, mut count) = ([0; LEAF_SIZE], 0);
                for (&point, &number) in self.points[span.clone()].iter().zip(&self.numbers[span]) {
                    let offset = point - field.origin;
                    seen[count % LEAF_SIZE] = number;
                    let is_near = offset.dot(offset) < field.range * field.range;
                    count += usize::from(is_near & (field.depth_between_rays(offset) > 0.0));
                }
                found.extend_from_slice(&seen[..count]);
            }
            at = if depth.abs() <= radius { at + 1 } else { after };
            steps += 12;
        }
        steps
    }
}

/// What a camera sees of one triangle. A ray is given by its unit normal on the lit side.
struct Field {
    origin: Point,
    range: f64,
    beam: Option<[Point; 2]>,
    cone: Option<[Point; 2]>,
    /// Whether the cone is wider than a half turn.
    is_wide: bool,
    /// A point this near a ray is taken as unseen, since rounding could hide it.
    margin: f64,
}

impl Field {
    /// About how far a point lies inside the beam and the cone; negative if it is outside.
    #[inline(always)]
    fn depth_between_rays(&self, offset: Point) -> f64 {
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let depths = |[right, left]: [Point; 2]| (right.dot(offset), left.dot(offset));
        let in_beam = self.beam.map(depths).map_or(f64::MAX, |(a, b)| least(a, b));
        let in_cone = self.cone.map(depths).map_or(f64::MAX, |(a, b)| match self.is_wide {
            true => -least(-a, -b),
            false => least(a, b),
        });
        least(in_beam, in_cone) - self.margin
    }
}

/// Finds the samples that a camera sees: its *footprint*.
pub(super) struct Sampler<'a> {
    scene: &'a Scene,
    viewer: Viewer,
    boxes: Vec<Bounds>,
    margin: f64,
    /// The even samples, which stay, and those that were added in gaps.
    pub(super) trees: [SampleTrees; 2],
}

impl<'a> Sampler<'a> {
    pub(super) fn new(scene: &'a Scene, even: Vec<(u32, Point, u32)>) -> Self {
        let count = scene.triangles().len();
        let boxes: Vec<Bounds> = (0..count).map(|t| Bounds::of(corners(scene, t))).collect();
        let all = boxes.iter().fold(Bounds::EMPTY, |all, &bounds| all.union(bounds));
        let margin = 64.0 * all.min.resolution().max(all.max.resolution());
        let trees = [even, Vec::new()].map(|samples| SampleTrees::new(count, samples));
        Self { scene, viewer: Viewer::new(), boxes, margin, trees }
    }

    /// A camera outside the polygon sees nothing.
    pub(super) fn footprint(&mut self, camera: &Camera, found: &mut Vec<u32>, budget: &mut Budget) {
        let (scene, origin) = (self.scene, camera.position);
        let side =
            |share: f64| direction(camera.heading % 360.0 + share * camera.fov).turned_left();
        let cone = (camera.fov < 360.0).then(|| [side(-0.5), -side(0.5)]);
        let (range, is_wide) = (SURE_RANGE * camera.reach(), camera.fov > 180.0);
        let mut field = Field { origin, range, beam: None, cone, is_wide, margin: self.margin };
        // Locating the point, and choosing it.
        let (mut steps, mut done) = (800, Vec::new());
        found.clear();
        let _ = self.viewer.beams_while(scene, origin, |beam| {
            steps += 30;
            let triangle = beam.triangle as usize;
            let rays = [beam.right, beam.left].map(|v| scene.vertices()[v as usize] - origin);
            let is_behind = |side: &Point| rays.iter().all(|&ray| side.dot(ray) < 0.0);
            let gap = self.boxes[triangle].clamp(origin) - origin;
            if gap.dot(gap) > range * range || (!is_wide && cone.iter().flatten().any(is_behind)) {
                return false;
            }
            let normal = |ray: Point| ray.turned_left() / ray.length();
            field.beam = Some([normal(rays[0]), -normal(rays[1])]);
            // A triangle that holds the camera comes once for each edge, and is taken whole.
            if gap == Point::default() && holds_origin(scene, beam, origin) {
                if done.contains(&triangle) {
                    return true;
                }
                done.push(triangle);
                field.beam = None;
            }
            steps += self.trees.iter().map(|t| t.collect(triangle, &field, found)).sum::<usize>();
            true
        });
        budget.spend(steps + 3 * found.len());
    }
}

/// Halves a triangle across its longest side until no piece is larger than `most`, and reports the
/// centre and the area of each.
pub(super) fn spread(
    triangle: [Point; 3],
    area: f64,
    most: f64,
    report: &mut impl FnMut(Point, f64),
) {
    let [a, b, c] = triangle;
    if area <= most {
        return report((a + ((b - a) + (c - a)) / 3.0).flushed(), area);
    }
    let length = |turned: &[Point; 3]| turned[0].distance(turned[1]);
    let turns = [[a, b, c], [b, c, a], [c, a, b]].into_iter();
    let [a, b, c] = turns.max_by(|x, y| length(x).total_cmp(&length(y))).unwrap_or(triangle);
    let middle = a.lerp(b, 0.5);
    spread([a, middle, c], area / 2.0, most, report);
    spread([middle, b, c], area / 2.0, most, report);
}
