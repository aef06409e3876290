use std::f64::consts::PI;

use polysect_overlay::{
    Error, Join, OffsetOptions, Operation, Outline, Polygon, PolygonErrorKind, Region, offset,
    offset_with, overlay,
};
use polysect_predicates::signed_area;

fn rectangle([x0, y0]: [i32; 2], [x1, y1]: [i32; 2]) -> Polygon {
    Polygon::from_ring([[x0, y0], [x1, y0], [x1, y1], [x0, y1]])
}

fn area(outline: &Outline) -> f64 {
    let parts = outline.to_polygons();
    parts.iter().flat_map(Polygon::rings).map(|ring| signed_area(ring.iter().copied())).sum()
}

#[test]
fn the_four_operations_on_two_squares() {
    let (a, b) = (rectangle([0, 0], [4, 4]), rectangle([2, 1], [7, 6]));
    let areas =
        crate::judge::OPERATIONS.map(|operation| area(&overlay(&a, &b, operation).unwrap()));
    assert_eq!(areas, [35.0, 6.0, 10.0, 29.0]);
}

#[test]
fn neighbours_unite_and_have_no_common_area() {
    let (a, b) = (rectangle([0, 0], [1, 1]), rectangle([1, 0], [2, 1]));
    assert_eq!(overlay(&a, &b, Operation::Union).unwrap().parts(), [[[0, 1, 5, 6, 2, 3]]]);
    assert!(overlay(&a, &b, Operation::Intersection).unwrap().parts().is_empty());
    assert_eq!(area(&overlay(&Polygon::new(), &b, Operation::Xor).unwrap()), 1.0);
}

#[test]
fn a_fault_of_the_second_operand_is_numbered_after_the_first() {
    let bow_tie = Polygon::from_ring([[0, 0], [2, 2], [2, 0], [0, 2]]);
    let error = overlay(&rectangle([0, 0], [9, 9]), &bow_tie, Operation::Union).unwrap_err();
    assert_eq!((error.kind, error.edge.ring), (PolygonErrorKind::Crossing, 1));
}

#[test]
fn a_round_offset_errs_outwards_by_no_more_than_the_tolerance() {
    let exact = |radius: f64| 4.0 + 8.0 * radius + PI * radius * radius;
    let found = area(&offset(&rectangle([0, 0], [2, 2]), 3.0).unwrap());
    assert!(exact(3.0) < found && found < exact(3.003), "{found}");
}

#[test]
fn mitred_right_angles_are_exact() {
    let mitred = OffsetOptions::default().with_join(Join::Mitre);
    let ell = Region::union_of([rectangle([0, 0], [9, 4]), rectangle([0, 0], [4, 9])]);
    let areas = [1.0, 0.0, -1.0, -2.0].map(|by| area(&offset_with(&ell, by, &mitred).unwrap()));
    assert_eq!(areas, [96.0, 56.0, 24.0, 0.0]);
}

#[test]
fn thousands_of_islands_grow_into_one() {
    let island =
        |at: i32| rectangle([at % 50 * 2, at / 50 * 2], [at % 50 * 2 + 1, at / 50 * 2 + 1]);
    let options = OffsetOptions::default().with_tolerance(20.0);
    let grown = offset_with(&Region::union_of((0..2500).map(island)), 300.0, &options).unwrap();
    assert!(matches!(grown.parts(), [part] if part.len() == 1));
}

#[test]
fn bad_options_are_refused() {
    let (square, options) = (rectangle([0, 0], [1, 1]), OffsetOptions::default());
    for (distance, options, error) in [
        (f64::NAN, options, Error::Distance),
        (1e300, options, Error::Distance),
        (1.0, options.with_tolerance(0.0), Error::Tolerance),
        (1.0, options.with_tolerance(f64::NAN), Error::Tolerance),
        (1.0, options.with_tolerance(1e-300), Error::TooFine),
        (1.0, options.with_mitre_limit(0.5), Error::MitreLimit),
    ] {
        assert_eq!(offset_with(&square, distance, &options), Err(error));
    }
}
