//! What each method promises, on random polygons.

use polysect_partition::{FillRule, PartitionMethod, Partitioner, Point, Polygon, partition_with};
use polysect_predicates::turn;
use polysect_shapes::strategies::{
    config, degenerate, degenerate_simple, grid_rings, simple, valid,
};
use polysect_shapes::{random_simple, starts, symmetries, to_wkt};
use polysect_verify::is_simple;
use proptest::prelude::*;

use crate::brute_force::fewest_pieces;
use crate::judge::{WITH_HOLES, corners, judged, portals, reflex_count, using};

fn count(polygon: &Polygon, method: PartitionMethod) -> usize {
    judged(polygon, &using(method)).pieces().len()
}

fn any_method() -> impl Strategy<Value = PartitionMethod> {
    prop::sample::select(WITH_HOLES.as_slice())
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn methods_keep_their_bounds(polygon in valid(60)) {
        let reflex = reflex_count(&polygon);
        let rings_are_simple = polygon.rings().all(|ring| is_simple(&Polygon::from_ring(ring)));
        for polygon in symmetries(&polygon).step_by(3) {
            let [auto, merged, bisectors] = WITH_HOLES.map(|method| count(&polygon, method));
            if rings_are_simple {
                prop_assert!(auto.max(merged) <= 2 * reflex + 1);
                prop_assert!(bisectors <= reflex + 1, "{}", to_wkt(&polygon));
            }
        }
    }

    /// A second ring, though empty, sends a polygon through the half-edge mesh.
    #[test]
    fn small_rings_merge_as_in_the_mesh(polygon in prop_oneof![simple(140), degenerate(), grid_rings()], auto: bool) {
        let method = if auto { PartitionMethod::Auto } else { PartitionMethod::HertelMehlhorn };
        let options = using(method).with_repair(FillRule::EvenOdd);
        let shell = Polygon::from_rings(polygon.rings().take(1));
        for variant in symmetries(&shell).chain(starts(&shell).take(4)) {
            let small = judged(&variant, &options);
            let general = judged(&Polygon::from_rings([variant.points(), &[]]), &options);
            prop_assert_eq!(small.lower_bound(), general.lower_bound());
            let shared = small.pieces().adjacency().into_iter().filter(|&twin| twin != u32::MAX);
            prop_assert_eq!(portals(&small).len(), shared.count());

            let vertices = small.pieces().vertices(&variant);
            let around = |piece: u32, vertex: u32| {
                let ring = small.pieces()[piece as usize].iter().map(|&at| vertices[at as usize]);
                corners(&Vec::from_iter(ring)).find(|corner| corner[1] == vertices[vertex as usize]).unwrap()
            };
            for [piece, other, from, to] in portals(&small) {
                let is_needed = |a: [Point; 3], b: [Point; 3]| {
                    let side = turn(a[0], a[1], b[2]);
                    side < 0.0 || (side == 0.0 && a[0].precedes(a[1]) != a[1].precedes(b[2]))
                };
                prop_assert!(
                    is_needed(around(piece, from), around(other, from))
                        || is_needed(around(other, to), around(piece, to))
                );
            }
        }
    }

    #[test]
    fn optimal_agrees_with_brute_force_from_every_start(polygon in degenerate_simple()) {
        prop_assume!(polygon.points().len() <= 18);
        let fewest = fewest_pieces(polygon.points());
        prop_assert_eq!(count(&polygon, PartitionMethod::Optimal), fewest);
        for variant in starts(&polygon).chain(symmetries(&polygon)) {
            let partition = partition_with(&variant, &using(PartitionMethod::Optimal))?;
            let counts = [partition.pieces().len(), partition.lower_bound()];
            prop_assert_eq!(counts, [fewest; 2], "{}", to_wkt(&variant));
        }
    }

    #[test]
    fn optimal_lies_between_the_bound_and_the_other_methods(polygon in simple(60)) {
        let (auto, reflex) = (judged(&polygon, &using(PartitionMethod::Auto)), reflex_count(&polygon));
        let [fewest, chazelle] = [PartitionMethod::Optimal, PartitionMethod::Chazelle].map(|m| count(&polygon, m));
        prop_assert_eq!(auto.lower_bound(), reflex.div_ceil(2) + 1);
        prop_assert!(auto.lower_bound() <= fewest && fewest <= auto.pieces().len().min(chazelle));
        prop_assert!(chazelle <= 2 * reflex + 1 && 3 * chazelle < 13 * fewest);
    }

    #[test]
    fn methods_for_simple_polygons_take_walls_that_touch(polygon in degenerate()) {
        let takes = |method| partition_with(&polygon, &using(method)).is_ok();
        prop_assert_eq!(takes(PartitionMethod::Chazelle), takes(PartitionMethod::Optimal));
        for method in [PartitionMethod::Optimal, PartitionMethod::Chazelle] {
            match partition_with(&polygon, &using(method)) {
                Ok(_) if method == PartitionMethod::Optimal => {
                    prop_assert!(count(&polygon, method) <= count(&polygon, PartitionMethod::Auto));
                }
                Ok(_) => drop(judged(&polygon, &using(method))),
                Err(error) => prop_assert_eq!(error.name(), "holes"),
            }
        }
    }

    #[test]
    fn invalid_polygons_are_repaired(polygon in grid_rings(), method in any_method()) {
        for rule in [FillRule::EvenOdd, FillRule::NonZero] {
            let partition = judged(&polygon, &using(method).with_repair(rule));
            let is_refused = partition_with(&polygon, &using(method)).is_err();
            prop_assert!(is_refused || rule == FillRule::NonZero || partition.repaired().is_none());
        }
    }

    #[test]
    fn pieces_keep_to_a_limit(polygon in valid(60), method in any_method(), most in 3..9_usize) {
        judged(&polygon, &using(method).with_max_vertices(most));
        let options = using(method).with_max_vertices(most).with_corners_only(true);
        for outline in judged(&polygon, &options).outlines(&polygon) {
            let ring: Vec<Point> = outline.collect();
            prop_assert!(corners(&ring).all(|[a, b, c]| turn(a, b, c) > 0.0));
        }
    }

    #[test]
    fn portals_are_the_shared_edges(polygon in valid(60)) {
        let partition = judged(&polygon, &using(PartitionMethod::Auto));
        let edges = |(piece, number): (&[u32], u32)| -> Vec<[u32; 3]> {
            (0..piece.len()).map(|k| [number, piece[k], piece[(k + 1) % piece.len()]]).collect()
        };
        let all: Vec<[u32; 3]> = partition.pieces().iter().zip(0..).flat_map(edges).collect();
        let shared = all.iter().filter_map(|&[piece, from, to]| {
            all.iter().find(|edge| edge[1..] == [to, from]).map(|edge| [piece, edge[0], from, to])
        });
        prop_assert_eq!(portals(&partition), shared.collect());
    }

    #[test]
    fn bisector_portals_cover_all_but_the_walls(polygon in simple(60)) {
        let partition = judged(&polygon, &using(PartitionMethod::Bisectors));
        let distance = |a: Point, b: Point| (a.x - b.x).hypot(a.y - b.y);
        let perimeter = |ring: &[Point]| corners(ring).map(|[a, b, _]| distance(a, b)).sum::<f64>();
        let points = partition.pieces().vertices(&polygon);
        let length = |&[.., from, to]: &[u32; 4]| {
            distance(points[from as usize], points[to as usize])
        };
        let shared: f64 = portals(&partition).iter().map(length).sum();
        let rings = partition.outlines(&polygon).map(Vec::from_iter);
        let all: f64 = rings.map(|ring| perimeter(&ring)).sum();
        prop_assert!((all - shared - perimeter(polygon.points())).abs() <= 1e-9 * all);
    }

    #[test]
    fn an_engine_forgets_its_last_polygon(
        first in valid(30), second in valid(30), methods in [any_method(), any_method()],
    ) {
        let mut partitioner = Partitioner::new();
        partitioner.partition(&first, &using(methods[0]).with_max_vertices(4))?;
        let fresh = partition_with(&second, &using(methods[1]))?;
        prop_assert_eq!(partitioner.partition(&second, &using(methods[1]))?, &fresh);
    }
}

#[test]
fn auto_comes_near_the_minimum() {
    let total = |method| (0..40).map(|seed| count(&random_simple(80, seed), method)).sum::<usize>();
    let (auto, fewest) = (total(PartitionMethod::Auto), total(PartitionMethod::Optimal));
    assert!(100 * auto <= 104 * fewest, "{auto} pieces, and the minimum is {fewest}");
}
