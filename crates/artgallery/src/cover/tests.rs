use alloc::vec::Vec;
use core::ops::ControlFlow;

use proptest::{collection, prelude::*, test_runner::RngSeed};

use super::*;

const COLUMNS: u32 = 16;

fn solve(rows: &[Vec<u32>], columns: usize, effort: u64, limit: u64) -> Solution {
    let instance = Instance::from_rows(rows.iter().map(|r| r.iter().copied()).collect(), columns);
    let mut go_on = |_: &_| ControlFlow::Continue(());
    Solver::default().solve(&instance, &[], effort, &mut Budget::new(limit, &mut go_on))
}

fn brute_force(rows: &[Vec<u32>]) -> usize {
    let masks: Vec<u32> = rows.iter().map(|row| row.iter().map(|c| 1 << c).sum()).collect();
    let covers = (0..1_u32 << COLUMNS).filter(|set| masks.iter().all(|mask| mask & set != 0));
    covers.map(u32::count_ones).min().unwrap() as usize
}

fn rows() -> impl Strategy<Value = Vec<Vec<u32>>> {
    let row = collection::btree_set(0..COLUMNS, 2..5).prop_map(Vec::from_iter);
    collection::vec(row, 1..70)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(9),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn finds_the_optimum_and_never_overstates_the_bound(rows in rows(), limit in 0..40_000_u64) {
        let least = brute_force(&rows);
        let full = solve(&rows, COLUMNS as usize, 1 << 12, u64::MAX);
        prop_assert_eq!((full.cover.len(), full.bound), (least, least));
        let cut_short = solve(&rows, COLUMNS as usize, 32, limit);
        prop_assert!(cut_short.bound <= least);
        for cover in [full.cover, cut_short.cover] {
            prop_assert!(rows.iter().all(|row| row.iter().any(|column| cover.contains(column))));
        }
    }

    /// With no swaps to find the optimum first, an unsound cut in the tree would show.
    #[test]
    fn branching_alone_finds_the_optimum(rows in rows()) {
        let lists = rows.iter().map(|row| row.iter().copied()).collect();
        let instance = Instance::from_rows(lists, COLUMNS as usize);
        let mut solver = Solver {
            warm: WarmStart { prices: vec![0.0; rows.len()], shares: vec![0.0; COLUMNS as usize] },
            preferred: vec![false; COLUMNS as usize],
            deadline: u64::MAX,
            ..Solver::default()
        };
        let mut go_on = |_: &_| ControlFlow::Continue(());
        let mut budget = Budget::new(u64::MAX, &mut go_on);
        let outcome = solver.solve_node(&instance, &Decisions::default(), COLUMNS as usize + 1, 0, &mut budget);
        let (cover, least) = (outcome.cover.unwrap(), brute_force(&rows));
        prop_assert_eq!((cover.len(), outcome.bound), (least, least));
        prop_assert!(rows.iter().all(|row| row.iter().any(|column| cover.contains(column))));
    }
}

#[test]
fn closes_a_wide_gap_to_the_relaxation() {
    // Every pair of nine columns: half of each covers all, but a real cover omits only one.
    let pairs: Vec<_> = (0..9).flat_map(|b| (0..b).map(move |a| vec![a, b])).collect();
    let answer = solve(&pairs, 9, 1 << 12, u64::MAX);
    assert_eq!((answer.cover.len(), answer.bound), (8, 8));
}
