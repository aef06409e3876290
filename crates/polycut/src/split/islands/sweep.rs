//! Deals islands to two sides in the order in which a moving line meets their centroids.

use alloc::vec::Vec;
use core::f64::consts::TAU;

use polysect_dcel::Point;

use super::cost_to_come;
use crate::split::bisect::Ratio;
use crate::split::loads::scrap_surcharge;
use crate::split::metric::{Metric, stretch};
use crate::split::moments::Moments;

/// Every 30°, which includes both axes.
const DIRECTIONS: u32 = 12;

/// No island is cut if the smaller side misses its area by less than this fraction. Thirty such
/// halvings stay within the promised 10⁻⁹.
const NEAR_ENOUGH: f64 = 3e-11;

#[derive(Debug, Default)]
pub(super) struct Sweep {
    /// The number of the ratio.
    pub(super) ratio: usize,
    /// The whole islands of each side, sorted.
    pub(super) sides: [Vec<usize>; 2],
    /// The island that must be cut, and each side's fraction of it.
    pub(super) straddler: Option<(usize, [f64; 2])>,
    /// From the first side to the second.
    direction: Point,
}

impl Sweep {
    /// The sweep with the least estimated cost. There must be two islands or more, each with its
    /// number.
    pub(super) fn best(
        islands: &[(usize, Moments)],
        ratios: &[Ratio],
        share_area: f64,
        metric: &Metric,
    ) -> Self {
        let total: Moments = islands.iter().map(|island| island.1).sum();
        let (scale, mut order) = (metric.scale(total.centroid), islands.to_vec());
        let (mut best, mut least) = (Self::default(), None);
        for turn in 0..DIRECTIONS {
            let (sin, cos) = libm::sincos(TAU * f64::from(turn) / f64::from(DIRECTIONS));
            let direction = Point::new(cos, sin);
            let height = |m: Moments| stretch(m.centroid - total.centroid, scale).dot(direction);
            order.sort_by(|a, b| height(a.1).total_cmp(&height(b.1)));
            for (ratio, wanted) in ratios.iter().enumerate() {
                let areas = wanted.fractions.map(|fraction| fraction * total.area);
                let (sides, straddler) = deal(&order, areas);
                let mut moments = sides.map(|side| side.iter().map(|island| island.1).sum());
                let mut cost = 0.0;
                if let Some((_, island)) = straddler {
                    let own = missing(areas, moments);
                    moments = [0, 1].map(|side| moments[side] + island.with_area(own[side]));
                    // The cut is taken to be one side of a square of the smaller area.
                    let smaller = own[0].min(own[1]);
                    cost = libm::sqrt(smaller) + scrap_surcharge(smaller, share_area);
                }
                cost +=
                    (0..2).map(|s| cost_to_come(moments[s], wanted.shares[s], metric)).sum::<f64>();
                if least.is_none_or(|least| cost < least) {
                    let own = missing(areas, sides.map(|side| side.iter().map(|i| i.1).sum()));
                    let straddler = straddler.map(|(n, _)| (n, own.map(|a| a / (own[0] + own[1]))));
                    let sides = sides.map(|side| side.iter().map(|island| island.0).collect());
                    (best, least) = (Self { ratio, sides, straddler, direction }, Some(cost));
                }
            }
        }
        best.sides.iter_mut().for_each(|side| side.sort_unstable());
        best
    }

    /// The direction of the side that an island was dealt to.
    pub(super) fn outwards(&self, island: usize) -> Option<Point> {
        let side = self.sides.iter().position(|side| side.binary_search(&island).is_ok())?;
        Some([-self.direction, self.direction][side])
    }
}

type Island = (usize, Moments);

/// The islands before the one at which the first area is reached, those after it, and that one
/// unless it can go whole to a side.
fn deal(order: &[Island], areas: [f64; 2]) -> ([&[Island]; 2], Option<Island>) {
    let slack = NEAR_ENOUGH * areas[0].min(areas[1]);
    let mut before = 0.0;
    for (at, island) in order.iter().enumerate() {
        if at > 0 && areas[0] - before <= slack {
            return (order.split_at(at).into(), None);
        }
        before += island.1.area;
        if before > areas[0] + slack || at + 1 == order.len() {
            return ([&order[..at], &order[at + 1..]], Some(*island));
        }
    }
    ([order, &[]], None)
}

fn missing(areas: [f64; 2], sides: [Moments; 2]) -> [f64; 2] {
    [0, 1].map(|side| (areas[side] - sides[side].area).max(0.0))
}
