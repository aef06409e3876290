//! The shape of an overlap, against its area and against point location.

use polysect_partition::{Error, Point, Polygon, overlap, overlap_shape};
use polysect_shapes::strategies::{config, degenerate, valid};
use polysect_shapes::{symmetries, to_wkt};
use polysect_verify::{Place, locate, validity};
use proptest::prelude::*;

use crate::judge::twice_area;

fn check(a: &Polygon, b: &Polygon) -> Result<(), TestCaseError> {
    let (parts, case) = (overlap_shape(a, b)?, format!("{} and {}", to_wkt(a), to_wkt(b)));
    let area: f64 = parts.iter().flat_map(Polygon::rings).map(twice_area).sum::<f64>() / 2.0;
    let wanted = overlap(a, b)?.area();
    prop_assert!((area - wanted).abs() <= 1e-9 * (1.0 + wanted), "{area} for {wanted}: {case}");
    prop_assert!(parts.iter().all(|part| validity(part).is_ok()), "{}", case);
    // Odd shares keep the probes off every line between points of a grid.
    for (from, to) in a.points().iter().zip(b.points().iter().cycle()) {
        let probe = from.lerp(*to, 0.371_593) + Point::new(0.013_711, 0.029_387);
        let holds = |polygon: &Polygon| locate(polygon, probe) == Place::Inside;
        prop_assert_eq!(parts.iter().any(holds), holds(a) && holds(b), "{}", case);
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn on_a_grid_where_edges_run_along_each_other(a in degenerate(), b in degenerate()) {
        symmetries(&b).step_by(3).chain([a.clone()]).try_for_each(|b| check(&a, &b))?;
    }

    #[test]
    fn of_any_valid_polygons(a in valid(40), b in valid(40)) {
        check(&a, &b)?;
    }
}

#[test]
fn diagonals_leave_no_vertex_and_holes_stay() -> Result<(), Error> {
    let frame =
        Polygon::from_rings([[[0, 0], [9, 0], [9, 9], [0, 9]], [[3, 3], [6, 3], [6, 6], [3, 6]]]);
    let window = Polygon::from_ring([[1.0, 0.7], [8.3, 1.1], [8.1, 8.5], [0.6, 7.9]]);
    let parts = overlap_shape(&frame, &window)?;
    assert_eq!((parts.len(), parts[0].ring_count(), parts[0].points().len()), (1, 2, 8));
    assert_eq!(overlap_shape(&frame, &Polygon::from_ring(frame.ring(1)))?, []);
    Ok(())
}
