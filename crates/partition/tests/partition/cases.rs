//! Polygons chosen for one difficulty each.

use polysect_partition::{Error, PartitionMethod, Point, Polygon, partition, partition_with};
use polysect_predicates::turn;
use polysect_shapes::{comb, holes, regular, spiral, star, variants};

use crate::judge::{WITH_HOLES, corners, judged, reflex_count, using};

fn frame() -> Polygon {
    Polygon::from_rings([[[0, 0], [9, 0], [9, 9], [0, 9]], [[3, 3], [6, 3], [6, 6], [3, 6]]])
}

#[test]
fn optimal_finds_a_piece_that_runs_straight_through_both_ends_of_a_diagonal() {
    let tee = Polygon::from_ring([[0, 0], [3, 0], [3, 1], [2, 1], [2, 2], [1, 2], [1, 1], [0, 1]]);
    for tee in variants(&tee) {
        assert_eq!(judged(&tee, &using(PartitionMethod::Optimal)).pieces().len(), 2);
    }
}

#[test]
fn the_lower_bound_counts_holes() {
    assert_eq!(judged(&frame(), &using(PartitionMethod::Auto)).lower_bound(), 2);
    assert_eq!(
        judged(&holes(4 + 4 * 9, 1), &using(PartitionMethod::Auto)).lower_bound(),
        36 / 2 + 1 - 9
    );
}

#[test]
fn a_steiner_point_stays_a_vertex() {
    for (inside, fewest) in [([2, 2], 2), ([1, 2], 3)] {
        let polygon = Polygon::from_rings([vec![[0, 0], [4, 0], [4, 4], [0, 4]], vec![inside]]);
        for method in WITH_HOLES {
            let partition = judged(&polygon, &using(method));
            assert_eq!((partition.pieces().len(), partition.lower_bound()), (fewest, 1));
        }
    }
}

#[test]
fn refusals_say_why() {
    for method in [PartitionMethod::Optimal, PartitionMethod::Chazelle] {
        let message = partition_with(&frame(), &using(method)).unwrap_err().to_string();
        assert!(message.starts_with("there is a hole at (3, 3)"), "{message}");
    }
    let large = partition_with(&star(2501, 0), &using(PartitionMethod::Optimal));
    assert_eq!(large, Err(Error::TooLarge(2501)));
    let low = partition_with(&frame(), &using(PartitionMethod::Auto).with_max_vertices(2));
    assert!(matches!(low, Err(Error::VertexLimit { limit: 2, .. })));
    let pentagram = Polygon::from_ring([[0, 5], [3, -4], [-5, 2], [5, 2], [-3, -4]]);
    assert_eq!(partition(&pentagram).unwrap_err().name(), "crossing");
    let endless = Polygon::from_ring([[0.0, 0.0], [1.0, 0.0], [0.0, f64::INFINITY]]);
    assert_eq!(partition(&endless).unwrap_err().name(), "not-finite");
}

#[test]
fn no_area_gives_no_pieces() {
    for method in
        [PartitionMethod::Chazelle, PartitionMethod::Optimal].into_iter().chain(WITH_HOLES)
    {
        let partition = judged(&Polygon::new(), &using(method));
        assert_eq!((partition.pieces().len(), partition.lower_bound()), (0, 0));
        assert!(partition.portals(0).is_empty());
    }
}

#[test]
fn a_limit_splits_a_convex_polygon_into_the_fewest() {
    let comb_back = Polygon::from_ring((0..19).map(|x| [x, 0]).chain([[0, 1]]));
    for (polygon, most) in
        [(regular(100), 8), (regular(9), 8), (comb_back.clone(), 3), (comb_back, 5)]
    {
        let partition = judged(&polygon, &using(PartitionMethod::Auto).with_max_vertices(most));
        assert_eq!(partition.pieces().len(), (polygon.points().len() - 2).div_ceil(most - 2));
    }
}

#[test]
fn a_limit_leaves_only_the_two_ends_of_a_disc_thin() {
    let disc = regular(240);
    let radius = disc.points()[0].length();
    let partition = judged(&disc, &using(PartitionMethod::Auto).with_max_vertices(8));
    let width = |ring: Vec<Point>| {
        let height = |[a, b, _]: [Point; 3]| {
            ring.iter().map(|&p| turn(a, b, p) / a.distance(b)).fold(0.0, f64::max)
        };
        corners(&ring).map(height).fold(f64::INFINITY, f64::min) / radius
    };
    let widths: Vec<f64> = partition.outlines(&disc).map(Vec::from_iter).map(width).collect();
    assert_eq!((widths.len(), widths.iter().filter(|&&width| width < 0.005).count()), (40, 2));
}

#[test]
fn chazelle_takes_holes_that_touch_the_shell() {
    let shell = vec![[0, 0], [12, 0], [12, 12], [0, 12]];
    let (at_corner, at_edge) = (vec![[0, 0], [2, 4], [4, 2]], vec![[12, 6], [9, 5], [9, 7]]);
    let at_hole = vec![[2, 4], [2, 8], [4, 7]];
    for polygon in variants(&Polygon::from_rings([shell, at_corner, at_edge, at_hole])) {
        let count = judged(&polygon, &using(PartitionMethod::Chazelle)).pieces().len();
        assert!(count <= 2 * reflex_count(&polygon) + 1);
    }
}

#[test]
fn auto_swings_a_diagonal_away_from_a_sliver() {
    let polygon = Polygon::from_ring([[0, 0], [50, 1], [100, 0], [100, 4], [50, 60], [0, 4]]);
    for polygon in variants(&polygon) {
        let partition = judged(&polygon, &using(PartitionMethod::Auto));
        assert!(partition.pieces().iter().all(|piece| piece.len() == 4));
    }
}

#[test]
fn bisectors_keep_their_bound_at_any_scale_and_far_from_the_origin() {
    for shape in [star(400, 3), spiral(400), comb(400, 3), holes(400, 3)] {
        for (scale, shift) in [(1.0, 0.0), (1e-30, 1e-26), (1e50, 0.0), (1e-3, 1e6)] {
            let place = |p: &Point| [p.x * scale + shift, p.y * scale + shift];
            let polygon = Polygon::from_rings(shape.rings().map(|ring| ring.iter().map(place)));
            let count = judged(&polygon, &using(PartitionMethod::Bisectors)).pieces().len();
            assert!(count <= reflex_count(&polygon) + 1);
        }
    }
}

#[test]
fn bisectors_stay_convex_where_rounding_is_as_coarse_as_the_shape() {
    // Floats are one apart here, so rounding moves a cut's end out of its cone or its triangle.
    let far = 2_f64.powi(52);
    let ring = [[0, 0], [9, 0], [9, 1], [4, 9], [1, 2], [3, 9], [0, 9]];
    for steps in [ring, ring.map(|[x, y]| [x, y + x / 9])] {
        let polygon = Polygon::from_ring(steps.map(|step| step.map(|n| far + f64::from(n))));
        judged(&polygon, &using(PartitionMethod::Bisectors));
    }
}

#[test]
fn a_partition_can_be_iterated_and_taken_apart() {
    let partition = partition(&frame()).unwrap();
    assert!((&partition).into_iter().eq(partition.pieces()));
    let (pieces, portals, ends) = partition.clone().into_buffers();
    assert_eq!((pieces.len(), portals.len(), ends), (4, 8, vec![2, 4, 6, 8]));
    assert_eq!(&portals[2..4], partition.portals(1));
}

#[cfg(feature = "serde")]
#[test]
fn results_survive_serde_and_a_false_one_does_not() -> serde_json::Result<()> {
    use polysect_partition::{ConvexPolygon, overlap};
    use serde_json::{from_value, to_value};

    let wedge = ConvexPolygon::new([[0, 0], [2, 0], [0, 2]]).unwrap();
    let results = (partition(&frame()).unwrap(), overlap(&frame(), &frame()).unwrap(), wedge);
    assert_eq!(results, from_value(to_value(&results)?)?);
    let dart = [[0, 0], [2, 1], [4, 0], [2, 4]].map(Point::from);
    assert!(from_value::<ConvexPolygon>(to_value(dart)?).is_err());
    Ok(())
}
