//! The shortcuts against the general method.

use alloc::vec::Vec;

use polysect_dcel::Point;
use polysect_shapes::{grid_rings, to_wkt};

use super::*;

#[test]
fn the_sweep_agrees_with_the_shortcuts() {
    let mut quick = Repairer::new();
    let mut sweep = Repairer::new();
    sweep.noder.sweep_only = true;
    for seed in 0..6000 {
        let polygon = grid_rings([2, 3, 4, 6, 12, 64][seed as usize % 6], seed);
        for rule in [None, Some(FillRule::EvenOdd), Some(FillRule::NonZero)] {
            let [quick, sweep] = [&mut quick, &mut sweep].map(|engine| {
                let noding = engine.node(&polygon, rule).ok()?;
                let paths: Vec<_> = noding.paths().collect();
                Some((paths, noding.new_vertices(), noding.fault().is_some()))
            });
            assert_eq!(quick, sweep, "{rule:?} {}", to_wkt(&polygon));
        }
    }
}

/// Coarse coordinates bring crossings and vertices to within the margin, and just beyond.
#[test]
fn one_pass_agrees_with_rounds_of_cutting() {
    let (mut quick, mut sweep) = (Repairer::new(), Repairer::new());
    sweep.noder.sweep_only = true;
    for seed in 0..6000 {
        let shift = [0.0, 2e11, 3e12, 4e13, 4e15][seed as usize % 5];
        let polygon = grid_rings([5, 12, 64][seed as usize % 3], seed)
            .map_points(|point| point + Point::new(shift, shift));
        let [quick, sweep] = [&mut quick, &mut sweep].map(|engine| {
            let noding = engine.node(&polygon, Some(FillRule::Subtract)).unwrap();
            let old = polygon.points().len() as u32;
            let named = |&at: &u32| (at.min(old), noding.point(polygon.points(), at));
            let paths = noding.paths().map(|(_, path)| path.iter().map(named).collect());
            (paths.collect::<Vec<Vec<_>>>(), noding.fault().is_some())
        });
        assert_eq!(quick, sweep, "{}", to_wkt(&polygon));
    }
}
