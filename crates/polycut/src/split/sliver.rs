//! Parts of a polygon that is thinner than the spacing of `f64` values.
//!
//! Three points that are in line as decimals make such a sliver as floats. Rounding a cut's end to
//! the nearest float would move it by more than the sliver is wide. Yet a long sliver holds many
//! points of the grid of floats, only far apart. Gauss's reduction finds a shear that maps that grid
//! onto itself and makes the sliver about as wide as it is long. There it is divided, and the new vertices are rounded to
//! the grid; the way back is exact.

use alloc::vec::Vec;
use core::slice::from_ref;

use polysect_dcel::Point;

use super::metric::Metric;
use super::rings::{self, Rings};
use super::{search, tidy};

/// Vertices nearer to zero lie between the grid's points, so coordinates are held in this much of a step.
const STEP: f64 = (1_u64 << 50) as f64;

/// The shear is of use only if it shrinks the polygon's box by this factor.
const LEAST_GAIN: f64 = 64.0;

/// Each step of the reduction is one of Euclid's algorithm on numbers of about 105 bits.
const MAX_REDUCTIONS: usize = 160;

/// Even under the shear the grid can be coarse. A part may be off by this fraction of its area.
const TOLERANCE: f64 = 0.1;

/// The vertices and the parts, unless the polygon is no sliver or holds too few points of the grid.
pub(super) fn divide(
    points: &[Point],
    whole: &Rings,
    shares: &[f64],
) -> Option<(Vec<Point>, Vec<Rings>)> {
    let shell = || whole[0].iter().map(|&vertex| points[vertex as usize]);
    let grid = [Axis::new(shell().map(|p| p.x))?, Axis::new(shell().map(|p| p.y))?];
    let coordinate = |vertex: u32| {
        let Point { x, y } = points[vertex as usize];
        [grid[0].coordinate(x), grid[1].coordinate(y)]
    };
    // Vertices that a repair left unused may lie anywhere, so they are put on the first.
    let mut coordinates = coordinate(whole[0][0]).map(|first| alloc::vec![first; points.len()]);
    for &vertex in whole.iter().flatten() {
        [coordinates[0][vertex as usize], coordinates[1][vertex as usize]] = coordinate(vertex);
    }
    let back = reduce(&mut coordinates)?;
    // A point of the grid by the first vertex becomes the origin, so that no precision is lost.
    let near = coordinates.each_ref().map(|list| list[0] / STEP as i128);
    for (list, near) in coordinates.iter_mut().zip(near) {
        list.iter_mut().for_each(|coordinate| *coordinate -= near * STEP as i128);
    }
    let sheared = |(&u, &v): (&i128, &i128)| Point::new(u as f64 / STEP, v as f64 / STEP);
    let image: Vec<Point> = coordinates[0].iter().zip(&coordinates[1]).map(sheared).collect();
    if !rings::is_valid(&image, whole) {
        return None;
    }

    // Lengths mean nothing under the shear, so no effort goes into short cuts.
    let plane = Metric::default();
    let (mut image, parts) = search::divide(&image, from_ref(whole), shares, 0, &plane).ok()?;
    let mut parts = parts.concat();
    tidy::tidy(&mut image, points.len(), &mut parts);
    let mut all = points.to_vec();
    for new in &mut image[points.len()..] {
        *new = Point::new(libm::round(new.x), libm::round(new.y));
        let [u, v] = [near[0] + new.x as i128, near[1] + new.y as i128];
        let steps = |[a, b]: [i128; 2]| a.checked_mul(u)?.checked_add(b.checked_mul(v)?);
        all.push(Point::new(grid[0].value(steps(back[0])?), grid[1].value(steps(back[1])?)));
    }
    let unit = rings::area(&image, whole) / shares.iter().sum::<f64>();
    let is_right = |(part, share): (&Rings, &f64)| {
        let error = rings::area(&image, part) / (share * unit) - 1.0;
        error.abs() <= TOLERANCE && rings::is_valid(&all, part)
    };
    parts.iter().zip(shares).all(is_right).then_some((all, parts))
}

/// Evenly spaced values, all of which `f64` holds as far as the polygon reaches.
struct Axis {
    origin: f64,
    spacing: f64,
}

impl Axis {
    fn new(values: impl Iterator<Item = f64>) -> Option<Self> {
        let mut values = values.peekable();
        let first = *values.peek()?;
        let greatest = values.map(f64::abs).fold(0.0, f64::max);
        let spacing = greatest.next_up() - greatest;
        Some(Self { origin: libm::round(first / spacing) * spacing, spacing })
    }

    fn coordinate(&self, value: f64) -> i128 {
        let scaled = |value: f64| (value / self.spacing * STEP) as i128;
        scaled(value) - scaled(self.origin)
    }

    fn value(&self, steps: i128) -> f64 {
        ((self.origin / self.spacing) as i128).saturating_add(steps) as f64 * self.spacing
    }
}

/// Takes multiples of each list of coordinates from the other while that shortens it. Gives the
/// rows of the matrix that undoes this.
fn reduce(coordinates: &mut [Vec<i128>; 2]) -> Option<[[i128; 2]; 2]> {
    let dot = |a: &[i128], b: &[i128]| -> f64 {
        // From the first vertex, since the grid's origin may lie beside the sliver.
        let offset = |list: &[i128], value: i128| value.saturating_sub(list[0]) as f64;
        a.iter().zip(b).map(|(&u, &v)| offset(a, u) * offset(b, v)).sum()
    };
    let spreads = |coordinates: &[Vec<i128>; 2]| coordinates.each_ref().map(|list| dot(list, list));
    let before = spreads(coordinates);
    let mut back = [[1_i128, 0], [0, 1]];
    for _ in 0..MAX_REDUCTIONS {
        let spread = spreads(coordinates);
        let (long, short) = if spread[0] > spread[1] { (0, 1) } else { (1, 0) };
        let ratio = dot(&coordinates[0], &coordinates[1]) / spread[short];
        if ratio.abs() <= 0.51 {
            let gain = libm::sqrt(before[0] / spread[0] * before[1] / spread[1]);
            return (gain >= LEAST_GAIN).then_some(back);
        }
        let times = libm::round(ratio) as i128;
        for at in 0..coordinates[0].len() {
            coordinates[long][at] =
                coordinates[long][at].checked_sub(times.checked_mul(coordinates[short][at])?)?;
        }
        for row in &mut back {
            row[short] = row[short].checked_add(times.checked_mul(row[long])?)?;
        }
    }
    None
}
