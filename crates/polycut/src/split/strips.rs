//! Parallel strips of given areas.
//!
//! The list of shares is halved again and again. Each time, the area on one side of a moving line
//! rises without a jump, so the line's place is the root of one equation.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::FRAC_1_SQRT_2;

use polysect_dcel::Point;
use polysect_repair::Repairer;

use super::clip::{CutLine, settle};
use super::metric::Metric;
use super::rings::{self, Rings};
use super::root::find_root;
use crate::Error;

/// A line goes through a vertex if that misses the smaller area by less than this fraction.
const SNAP: f64 = 1e-12;

/// The vertices, and the parts of each strip from right to left. O((n + c) log K) for c crossings.
pub(super) fn divide(
    vertices: &[Point],
    islands: &[Rings],
    shares: &[f64],
    angle: f64,
    metric: &Metric,
) -> Result<(Vec<Point>, Vec<Vec<Rings>>), Error> {
    if !angle.is_finite() {
        return Err(Error::Angle { angle });
    }
    let normal = direction(angle).turned_left();
    let (mut points, mut strips, mut repairer) = (vertices.to_vec(), Vec::new(), Repairer::new());
    let too_thin = Error::TooThin { position: vertices[islands[0][0][0] as usize] };
    let mut pending = vec![(islands.concat(), shares)];
    while let Some((rings, shares)) = pending.pop() {
        if rings.is_empty() {
            return Err(too_thin);
        }
        if shares.len() == 1 {
            let parts = settle(&mut points, &rings, &mut repairer)?;
            strips.push(Some(parts).filter(|parts| !parts.is_empty()).ok_or(too_thin)?);
            continue;
        }
        let (first, second) = shares.split_at(shares.len() / 2);
        let [low, high] = [first, second].map(|side| side.iter().sum::<f64>());
        // The smaller side is the one that is measured, so that a tiny share is as right as any.
        let (normal, smaller) = if low <= high { (normal, low) } else { (-normal, high) };
        let line = place_line(&points, &rings, normal, smaller / (low + high), metric);
        let mut sides = line.cut(&mut points, rings, |_, _| {});
        sides.swap(0, usize::from(low > high));
        pending.extend(sides.into_iter().zip([first, second]).rev());
    }
    Ok((points, strips))
}

/// The unit vector at an angle in degrees. At multiples of 45° it has no stray last digit.
fn direction(angle: f64) -> Point {
    let angle = angle % 360.0;
    let quarters = libm::round(angle / 90.0);
    let rest = angle - 90.0 * quarters;
    let (sin, cos) = match rest.abs() == 45.0 {
        true => (FRAC_1_SQRT_2.copysign(rest), FRAC_1_SQRT_2),
        false => libm::sincos(rest.to_radians()),
    };
    (0..(quarters as i32).rem_euclid(4)).fold(Point::new(cos, sin), |v, _| v.turned_left())
}

/// The line that has a fraction of the rings' area on its low side.
fn place_line(
    points: &[Point],
    rings: &Rings,
    normal: Point,
    fraction: f64,
    metric: &Metric,
) -> CutLine {
    let vertices = || rings.iter().flatten().map(|&vertex| points[vertex as usize]);
    // Along an axis heights have exact signs. Otherwise each of two terms is rounded.
    let is_oblique = normal.x != 0.0 && normal.y != 0.0;
    let spacing = vertices().map(Point::resolution).fold(0.0, f64::max);
    let tolerance = if is_oblique { 2.0 * spacing } else { 0.0 };
    let line = |through: Point| CutLine { through: through.flushed(), normal, tolerance };
    let some = line(points[rings[0][0] as usize]);
    let by_height = |a: &Point, b: &Point| some.height(*a).total_cmp(&some.height(*b));
    let lowest = vertices().min_by(by_height).unwrap_or(some.through);
    let highest = vertices().max_by(by_height).unwrap_or(some.through);

    let wanted = fraction * metric.area(points, rings);
    let excess = |line: CutLine| area_below(points, rings, &line, metric) - wanted;
    let t = find_root(|t| excess(line(lowest.lerp(highest, t))), 1e-14 * wanted);
    let found = line(lowest.lerp(highest, t));
    let nearest = vertices().min_by_key(|&vertex| found.height(vertex).abs().to_bits());
    nearest.map(line).filter(|&line| excess(line).abs() <= SNAP * wanted).unwrap_or(found)
}

/// Sums triangles from a point on the line, so that the edges along it add nothing.
fn area_below(points: &[Point], rings: &Rings, line: &CutLine, metric: &Metric) -> f64 {
    let ring_area = |ring: &Vec<u32>| {
        let edges = || {
            let ends = rings::ring_edges(ring).map(|edge| edge.map(|v| points[v as usize]));
            ends.map(|ends| (ends, ends.map(|end| line.height(end))))
        };
        let leaves = |&(_, [from, to]): &(_, [f64; 2])| from < 0.0 && to >= 0.0;
        let exit = edges().find(leaves).map(|(ends, heights)| line.crossing(ends, heights));
        let origin = exit.unwrap_or(points[ring[0] as usize]);
        let term = |(ends @ [a, b], heights): ([Point; 2], [f64; 2])| match heights.map(|h| h < 0.0)
        {
            [true, true] => metric.triangle(origin, a, b),
            [true, false] => metric.triangle(origin, a, line.crossing(ends, heights)),
            [false, true] => metric.triangle(origin, line.crossing(ends, heights), b),
            [false, false] => 0.0,
        };
        edges().map(term).sum::<f64>()
    };
    rings.iter().map(ring_area).sum()
}
