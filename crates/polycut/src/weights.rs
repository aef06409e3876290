//! What the vertices weigh, and the weight on each side of a cut.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{Point, Polygon};
use polysect_predicates::turn;

use crate::Error;
use crate::boundary::Boundary;

/// No sum of weights up to this overflows.
const MAX_WEIGHT: f64 = 1e290;

/// What a cut balances.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Weights {
    /// Each distinct vertex weighs 1.
    #[default]
    Vertices,
    /// Each reflex vertex (a notch) weighs 1, the others nothing.
    Reflex,
    /// One weight from 0 to 1e290 for each of the polygon's points.
    ///
    /// The weights of points at one place add up, and a vertex that repair adds weighs nothing.
    /// They are compared in steps of 2⁻⁶⁰ of their total, so whole numbers are compared exactly.
    Given(Vec<f64>),
}

/// [`Weights`], with the given ones checked and put in the order of a [`Boundary`].
#[derive(Debug)]
pub(crate) enum VertexWeights {
    Vertices,
    Reflex,
    Given(Vec<f64>),
}

impl VertexWeights {
    pub(crate) fn new(
        weights: &Weights,
        polygon: &Polygon,
        boundary: &Boundary,
    ) -> Result<Self, Error> {
        let given = match weights {
            Weights::Vertices => return Ok(Self::Vertices),
            Weights::Reflex => return Ok(Self::Reflex),
            Weights::Given(given) => given,
        };
        let points = polygon.points();
        if given.len() != points.len() {
            return Err(Error::WeightCount { weights: given.len(), vertices: points.len() });
        }
        if let Some(vertex) = given.iter().position(|w| !(0.0..=MAX_WEIGHT).contains(w)) {
            return Err(Error::Weight { vertex, weight: given[vertex] });
        }
        let mut totals = given.clone();
        if boundary.repaired.is_none() && boundary.ring_count() == 1 {
            gather_repeats(polygon, boundary, &mut totals);
        } else {
            gather_coincident(points, &mut totals);
        }
        let weight = |&index: &u32| totals.get(index as usize).copied().unwrap_or(0.0);
        Ok(Self::Given(boundary.indices.iter().map(weight).collect()))
    }

    /// The weight of vertex `at` of a ring of positions in `points`.
    pub(crate) fn weight(&self, points: &[Point], ring: &[u32], at: usize) -> f64 {
        match self {
            Self::Vertices => 1.0,
            Self::Reflex => f64::from(is_notch(points, ring, at)),
            Self::Given(weights) => weights[ring[at] as usize],
        }
    }

    pub(crate) fn balance(&self, points: &[Point], ring: &[u32]) -> Balance {
        match self {
            Self::Vertices => Balance::new(ring.iter().map(|_| 1)),
            Self::Reflex => {
                Balance::new((0..ring.len()).map(|at| u64::from(is_notch(points, ring, at))))
            }
            Self::Given(all) => {
                // In integers all sums agree with each other, which the pruning relies on.
                let weights = ring.iter().map(|&position| all[position as usize]);
                let shift = 61 - libm::frexp(weights.clone().sum()).1;
                Balance::new(weights.map(|weight| libm::ceil(libm::ldexp(weight, shift)) as u64))
            }
        }
    }
}

fn is_notch(points: &[Point], ring: &[u32], at: usize) -> bool {
    let before = if at == 0 { ring.len() - 1 } else { at - 1 };
    let after = if at + 1 == ring.len() { 0 } else { at + 1 };
    let [a, b, c] = [before, at, after].map(|at| points[ring[at] as usize]);
    turn(a, b, c) < 0.0
}

/// In a simple ring only neighbours coincide, so their weights add up in linear time.
fn gather_repeats(polygon: &Polygon, boundary: &Boundary, weights: &mut [f64]) {
    let points = polygon.points();
    let mut used = vec![false; points.len()];
    boundary.indices.iter().for_each(|&index| used[index as usize] = true);
    for ring in polygon.ring_ranges() {
        let around = |from: usize, by: usize| ring.start + (from - ring.start + by) % ring.len();
        for vertex in ring.clone().filter(|&vertex| used[vertex]) {
            for stride in [1, ring.len() - 1] {
                let mut other = around(vertex, stride);
                while other != vertex && points[other] == points[vertex] {
                    weights[vertex] += core::mem::take(&mut weights[other]);
                    other = around(other, stride);
                }
            }
        }
    }
}

/// Gives each point the total weight of all at its place.
fn gather_coincident(points: &[Point], weights: &mut [f64]) {
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by_key(|&index| points[index].sweep_key());
    for place in order.chunk_by(|&a, &b| points[a] == points[b]) {
        let total = place.iter().map(|&index| weights[index]).sum();
        place.iter().for_each(|&index| weights[index] = total);
    }
}

/// The running totals of the weights around a ring: the paper's labels λ.
#[derive(Debug)]
pub(crate) struct Balance {
    labels: Vec<u64>,
}

impl Balance {
    fn new(weights: impl Iterator<Item = u64>) -> Self {
        let mut labels = Vec::with_capacity(weights.size_hint().0 + 1);
        let mut total = 0;
        labels.push(total);
        labels.extend(weights.map(|weight| {
            total += weight;
            total
        }));
        Self { labels }
    }

    pub(crate) fn total(&self) -> u64 {
        self.labels[self.labels.len() - 1]
    }

    /// How many vertices weigh anything.
    pub(crate) fn weighted(&self) -> usize {
        self.labels.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }

    /// The weight of the vertices that the ring passes from edge `from` to edge `to`.
    pub(crate) fn between_edges(&self, from: usize, to: usize) -> u64 {
        let (start, end) = (self.labels[from + 1], self.labels[to + 1]);
        if from < to { end - start } else { self.total() - (start - end) }
    }

    /// The weight on the heavier side of a diagonal, whose own ends weigh nothing.
    #[inline]
    pub(crate) fn heavier_side(&self, [low, high]: [usize; 2]) -> u64 {
        let inner = self.labels[high] - self.labels[low + 1];
        inner.max(self.total() - (self.labels[high + 1] - self.labels[low]))
    }
}
