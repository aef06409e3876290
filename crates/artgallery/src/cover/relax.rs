//! Lower bounds from the linear relaxation.
//!
//! Give each row a price u ≥ 0, and call 1 − (the prices of its rows) a column's reduced cost. Then
//! every cover has at least Σ prices + Σ negative reduced costs columns, whatever the prices are.
//! So floating point only *looks for* good prices, by the primal-dual hybrid gradient method with
//! diagonal steps; the bound itself is summed in integers, and no rounding can make it wrong.

use alloc::{vec, vec::Vec};

use super::instance::{Decisions, Instance};
use crate::{budget::Budget, lists::Lists};

/// One column, in the fixed-point unit of prices.
const ONE: i64 = 1 << 24;
/// Iterations between two looks at the bound.
const STRIDE: usize = 8;

/// The last solution of the relaxation, by name. The next one starts from it.
#[derive(Default)]
pub(super) struct WarmStart {
    pub(super) prices: Vec<f32>,
    pub(super) shares: Vec<f32>,
}

pub(super) struct Relaxation {
    value: i64,
    reduced_costs: Vec<i64>,
    /// How much of each column the fractional cover takes.
    pub(super) shares: Vec<f32>,
}

impl Relaxation {
    /// No cover has fewer columns.
    pub(super) fn bound(&self) -> usize {
        round_up(self.value)
    }

    /// The columns that every cover smaller than `limit` takes, and those that none takes.
    pub(super) fn decided(&self, limit: usize) -> Decisions {
        let (taken, barred) = (0..self.reduced_costs.len() as u32)
            .filter(|&c| round_up(self.value + self.reduced_costs[c as usize].abs()) >= limit)
            .partition(|&c| self.reduced_costs[c as usize] < 0);
        Decisions { taken, barred }
    }

    fn at(instance: &Instance, prices: &[f32], shares: &[f32]) -> Self {
        let fixed: Vec<i64> = prices.iter().map(|&u| (u * ONE as f32) as i64).collect();
        let reduced_cost =
            |rows: &[u32]| ONE - rows.iter().map(|&r| fixed[r as usize]).sum::<i64>();
        let reduced_costs: Vec<i64> = instance.columns.iter().map(reduced_cost).collect();
        let value =
            fixed.iter().sum::<i64>() + reduced_costs.iter().map(|&c| c.min(0)).sum::<i64>();
        Self { value, reduced_costs, shares: shares.to_vec() }
    }
}

fn round_up(value: i64) -> usize {
    ((value.max(0) + ONE - 1) / ONE) as usize
}

/// Raises the bound until it reaches `goal`, cannot reach the next integer, or `iterations` are up.
pub(super) fn relax(
    instance: &Instance,
    goal: usize,
    iterations: usize,
    warm: &mut WarmStart,
    budget: &mut Budget,
) -> Relaxation {
    let fetch = |names: &[u32], from: &[f32]| names.iter().map(|&n| from[n as usize]).collect();
    let mut prices: Vec<f32> = fetch(&instance.row_names, &warm.prices);
    let mut shares: Vec<f32> = fetch(&instance.column_names, &warm.shares);
    let mut ahead = vec![0.0; shares.len()];
    let mut best = Relaxation::at(instance, &prices, &shares);
    for _ in 0..iterations.div_ceil(STRIDE) {
        if best.bound() >= goal || budget.is_spent() {
            break;
        }
        for _ in 0..STRIDE {
            step(instance, &mut prices, &mut shares, &mut ahead);
        }
        budget.spend(2 * (STRIDE + 1) * instance.size());
        let now = Relaxation::at(instance, &prices, &shares);
        if now.value > best.value {
            best = now;
        }
        if ceiling(&instance.rows, &shares) < best.bound() as f32 + 0.05 {
            break;
        }
    }
    instance.row_names.iter().zip(prices).for_each(|(&n, u)| warm.prices[n as usize] = u);
    instance.column_names.iter().zip(&shares).for_each(|(&n, &x)| warm.shares[n as usize] = x);
    Relaxation { shares, ..best }
}

/// Columns that are worth more than they cost grow; then rows that are short of cover get dearer.
fn step(instance: &Instance, prices: &mut [f32], shares: &mut [f32], ahead: &mut [f32]) {
    for ((share, ahead), rows) in shares.iter_mut().zip(&mut *ahead).zip(instance.columns.iter()) {
        let next = (*share + (total(rows, prices) - 1.0) / rows.len() as f32).clamp(0.0, 1.0);
        (*share, *ahead) = (next, 2.0 * next - *share);
    }
    for (price, columns) in prices.iter_mut().zip(instance.rows.iter()) {
        *price = (*price + (1.0 - total(columns, ahead)) / columns.len() as f32).clamp(0.0, 1.0);
    }
}

/// The size of a fractional cover made from `shares`: no prices can give a bound above it.
fn ceiling(rows: &Lists, shares: &[f32]) -> f32 {
    let shortfall: f32 = rows.iter().map(|row| (1.0 - total(row, shares)).max(0.0)).sum();
    shares.iter().sum::<f32>() + shortfall
}

/// Four running sums, so that an addition need not wait for the last.
fn total(list: &[u32], values: &[f32]) -> f32 {
    let (quads, rest) = list.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for quad in quads {
        sums = core::array::from_fn(|lane| sums[lane] + values[quad[lane] as usize]);
    }
    rest.iter().fold((sums[0] + sums[1]) + (sums[2] + sums[3]), |sum, &i| sum + values[i as usize])
}
