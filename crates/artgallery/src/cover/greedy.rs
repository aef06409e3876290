//! Quick covers.

use alloc::{collections::BinaryHeap, vec, vec::Vec};

use super::instance::Instance;

/// Completes the columns `start` to a cover, each time by the column that covers the most open
/// rows, and then drops those that are not needed, from the front. Rows with no column stay open.
pub(crate) fn greedy(instance: &Instance, start: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let rows_of = |column: u32| instance.columns[column as usize].iter().map(|&row| row as usize);
    let mut cover: Vec<u32> = start.into_iter().collect();
    let mut depth = vec![0_u32; instance.rows.len()];
    cover.iter().flat_map(|&column| rows_of(column)).for_each(|row| depth[row] += 1);

    // Gains only fall, so a stale entry is corrected when it comes to the top.
    let gain = |column: u32, depth: &[u32]| rows_of(column).filter(|&row| depth[row] == 0).count();
    let mut queue: BinaryHeap<(usize, u32)> = (0..instance.columns.len() as u32)
        .map(|column| (gain(column, &depth), column))
        .filter(|&(gain, _)| gain > 0)
        .collect();
    while let Some((stale, column)) = queue.pop() {
        match gain(column, &depth) {
            0 => {}
            fresh if fresh < stale => queue.push((fresh, column)),
            _ => {
                cover.push(column);
                rows_of(column).for_each(|row| depth[row] += 1);
            }
        }
    }

    cover.retain(|&column| {
        let needed = rows_of(column).any(|row| depth[row] == 1);
        if !needed {
            rows_of(column).for_each(|row| depth[row] -= 1);
        }
        needed
    });
    cover
}

/// A cover that starts from the columns of which a fractional cover takes much. The threshold is
/// low, since `greedy` drops those that prove needless, the smallest shares first.
pub(super) fn rounded(instance: &Instance, shares: &[f32]) -> Vec<u32> {
    let mut start: Vec<u32> =
        (0..).zip(shares).filter(|&(_, &x)| x > 0.3).map(|(c, _)| c).collect();
    start.sort_by(|&a, &b| shares[a as usize].total_cmp(&shares[b as usize]));
    greedy(instance, start)
}
