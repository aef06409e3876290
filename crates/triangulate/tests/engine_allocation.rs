//! A warm engine allocates nothing, on any of its paths.

use polysect_shapes as shapes;
use polysect_triangulate::*;

#[test]
fn a_warm_engine_allocates_nothing() {
    let mut polygons = vec![
        shapes::star(2000, 1),
        shapes::comb(2000, 1),
        shapes::holes(2000, 1),
        shapes::spiral(2000),
    ];
    for seed in 0..200 {
        polygons.push(shapes::random_simple(3 + seed as usize, seed));
        polygons.push(shapes::degenerate(6, seed));
        polygons.push(shapes::grid_rings(6, seed));
    }
    for repair in [None, Some(FillRule::EvenOdd), Some(FillRule::NonZero)] {
        let options = TriangulateOptions::default().with_repair(repair);
        let mut engine = Triangulator::new();
        let mut run = || {
            allocation_counter::measure(|| {
                polygons.iter().for_each(|polygon| _ = engine.triangulate(polygon, &options));
            })
        };
        assert!(run().count_total > 0);
        assert_eq!(run().count_total, 0, "{repair:?}");

        let (options, mut engine) =
            (MonotoneOptions::default().with_repair(repair), Decomposer::new());
        let mut run = || {
            allocation_counter::measure(|| {
                polygons.iter().for_each(|polygon| _ = engine.monotone_pieces(polygon, &options));
                _ = engine.trapezoids(&polygons[2], &Default::default());
            })
        };
        assert!(run().count_total > 0);
        assert_eq!(run().count_total, 0, "{repair:?}");
    }
}
