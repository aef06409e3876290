//! Round positions for guards.
//!
//! In a drawn plan, a guard often gains by standing exactly in line with walls or corners. The
//! light cells close in on such a position from all sides, but their centres never land on it. This
//! guesses it; a wrong guess is only a poor candidate.

use alloc::vec::Vec;

use polysect_predicates::Point;

use crate::sight::Cell;

/// The x and the y coordinates of the vertices, each in rising order.
pub(super) struct Aligner([Vec<f64>; 2]);

impl Aligner {
    pub(super) fn new(vertices: &[Point]) -> Self {
        let (xs, ys) = vertices.iter().map(|vertex| (vertex.x, vertex.y)).unzip();
        let mut axes: [Vec<f64>; 2] = [xs, ys];
        axes.iter_mut().for_each(|axis| axis.sort_by(f64::total_cmp));
        Self(axes)
    }

    /// The roundest x of the cell, and the roundest y of the cell there.
    pub(super) fn align(&self, cell: &Cell) -> Point {
        let corners = cell.outline().map(|(corner, _)| corner);
        let x = roundest(corners.clone().map(|corner| corner.x), &self.0[0]);
        let edges = corners.clone().zip(corners.cycle().skip(1));
        let section = edges
            .filter(|(a, b)| a.x != b.x && a.x.min(b.x) <= x && x <= a.x.max(b.x))
            .map(|(a, b)| a.y + (x - a.x) / (b.x - a.x) * (b.y - a.y));
        Point::new(x, roundest(section, &self.0[1])).flushed()
    }
}

/// A number within the span of `values`: one of `known`, else the one with the fewest bits.
fn roundest(values: impl Iterator<Item = f64>, known: &[f64]) -> f64 {
    let span = values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let (low, high) = span.unwrap_or_default();
    let within = &known[known.partition_point(|&k| k < low)..known.partition_point(|&k| k <= high)];
    if let Some(&value) = within.get(within.len() / 2) {
        return value;
    }
    // The span holds at most one multiple of a step that is longer, and one at least of its half.
    let step = libm::ldexp(1.0, libm::frexp(high - low).1);
    let multiples = [step, step / 2.0].map(|step| libm::floor(high / step) * step);
    multiples.into_iter().find(|&multiple| multiple >= low).unwrap_or(low)
}
