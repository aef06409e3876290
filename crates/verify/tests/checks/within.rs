//! The checks of pieces within a distance, on answers that are just right and just wrong.

use polysect_verify::{FaultKind, FillRule, Pieces, Polygon, min_edge, within};

fn square() -> Polygon {
    Polygon::from_ring([[0, 0], [10, 0], [10, 10], [0, 10]])
}

/// Boxes, each given by its left, bottom, right and top.
fn boxes(polygon: &Polygon, sides: &[[f64; 4]]) -> Pieces {
    let mut pieces = Pieces::new();
    for &[left, bottom, right, top] in sides {
        let first = (polygon.points().len() + pieces.new_vertices().len()) as u32;
        let corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
        pieces.raw_new_vertices().extend(corners.map(polysect_verify::Point::from));
        pieces.push(first..first + 4);
    }
    pieces
}

fn fault(polygon: &Polygon, sides: &[[f64; 4]], distance: f64) -> Option<FaultKind> {
    within(polygon, &boxes(polygon, sides), FillRule::EvenOdd, distance).err().map(|f| f.kind)
}

#[test]
fn the_distance_counts_both_ways_and_round_corners() {
    for (sides, kind) in
        [([-1.0, -1.0, 11.0, 11.0], FaultKind::Outside), ([1.0, 1.0, 9.0, 9.0], FaultKind::Gap)]
    {
        assert_eq!(fault(&square(), &[sides], 1.415), None);
        assert_eq!(fault(&square(), &[sides], 1.41), Some(kind));
    }
    assert_eq!(fault(&square(), &[], 100.0), Some(FaultKind::Gap));
    assert_eq!(fault(&square(), &[[0.0, 0.0, 10.0, 10.0]], 0.0), None);
}

#[test]
fn a_crack_is_a_fault_only_deep_inside() {
    let halves = |gap: f64| [[0.0, 0.0, 5.0, 10.0], [5.0 + gap, 0.0, 10.0, 10.0]];
    assert_eq!(fault(&square(), &halves(1e-9), 1.0), Some(FaultKind::Gap));
    assert_eq!(fault(&square(), &halves(1e-9), 5.1), None);
    assert_eq!(fault(&square(), &halves(0.0), 1.0), None);
    assert_eq!(fault(&square(), &halves(-2.0), 1.0), None);
}

#[test]
fn a_hole_may_be_covered_only_if_it_is_narrow() {
    let frame = Polygon::from_rings([
        [[0, 0], [10, 0], [10, 10], [0, 10]],
        [[2, 4], [8, 4], [8, 6], [2, 6]],
    ]);
    assert_eq!(fault(&frame, &[[0.0, 0.0, 10.0, 10.0]], 1.0), None);
    assert_eq!(fault(&frame, &[[0.0, 0.0, 10.0, 10.0]], 0.99), Some(FaultKind::Outside));
}

#[test]
fn edges_and_corners_are_measured_in_both_widths_of_float() {
    let kind = |pieces: &Pieces, length| min_edge(&square(), pieces, length).err().map(|f| f.kind);
    assert_eq!(kind(&boxes(&square(), &[[0.0, 0.0, 10.0, 1.0]]), 1.0), None);
    assert_eq!(kind(&boxes(&square(), &[[0.0, 0.0, 10.0, 0.9]]), 1.0), Some(FaultKind::ShortEdge));
    assert_eq!(
        kind(&boxes(&square(), &[[1e8, 0.0, 1e8 + 2.0, 2.0]]), 1.0),
        Some(FaultKind::ShortEdge)
    );
    let low = Polygon::from_ring([[0.0, 0.0], [10.0, 0.0], [5.0, 0.4]]);
    assert_eq!(min_edge(&low, &[[0, 1, 2]], 1.0).map_err(|f| f.kind), Err(FaultKind::FlatCorner));
}
