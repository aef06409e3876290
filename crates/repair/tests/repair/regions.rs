use polysect_predicates::signed_area;
use polysect_repair::{FillRule, Polygon, PolygonErrorKind, Region, outline, overlaps, validate};

fn ring([x0, y0, x1, y1]: [i32; 4]) -> [[i32; 2]; 4] {
    [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]
}

fn polygon<const N: usize>(boxes: [[i32; 4]; N]) -> Polygon {
    Polygon::from_rings(boxes.map(ring))
}

fn area(polygon: &Polygon, rule: Option<FillRule>) -> f64 {
    let parts = outline(polygon, rule).unwrap().to_polygons();
    parts.iter().flat_map(Polygon::rings).map(|ring| signed_area(ring.iter().copied())).sum()
}

#[test]
fn subtract_takes_out_holes_that_overlap_repeat_or_protrude() {
    let level = polygon([[0, 0, 10, 10], [1, 1, 4, 4], [1, 1, 4, 4], [3, 3, 5, 5], [8, 8, 12, 12]]);
    assert_eq!(area(&level, Some(FillRule::Subtract)), 100.0 - 12.0 - 4.0);
    let stray = outline(&polygon([[0, 0, 1, 1], [5, 5, 6, 6]]), Some(FillRule::Subtract)).unwrap();
    assert_eq!(stray.parts().len(), 1);
    assert_eq!(stray.repaired().unwrap().kind, PolygonErrorKind::StrayHole);
}

#[test]
fn members_that_touch_or_overlap_need_no_repair() {
    let members = [polygon([[0, 0, 4, 4]]), polygon([[4, 0, 8, 4]]), polygon([[7, 1, 10, 2]])];
    let region = Region::new(&members, [polygon([[3, -1, 5, 1]])]);
    assert_eq!(validate(&region), Ok(()));
    assert_eq!(area(&region, None), 32.0 + 2.0 - 2.0);
    assert_eq!(outline(&region, Some(FillRule::NonZero)).unwrap().repaired(), None);
    assert_eq!(area(&Region::new(None::<Polygon>, &members[..1]), None), 0.0);
}

#[test]
fn a_faulty_member_is_named_by_its_ring_in_the_region() {
    let region = Region::union_of([polygon([[0, 0, 9, 9]]), polygon([[1, 1, 2, 2], [5, 5, 6, 6]])]);
    for error in [validate(&region).unwrap_err(), outline(&region, None).unwrap_err()] {
        assert_eq!((error.kind, error.edge.ring), (PolygonErrorKind::StrayHole, 2));
    }
}

#[test]
fn overlaps_tell_rings_from_members_and_areas_from_edges() {
    let found = |polygon: &Polygon| {
        let found = overlaps(polygon, FillRule::EvenOdd).unwrap();
        [found.rings, found.members, found.shared_edge].map(|place| place.is_some())
    };
    let shell = [0, 0, 9, 9];
    for (hole, overlaps) in [
        ([4, 4, 5, 5], false),
        ([4, 1, 9, 2], false),
        ([3, 3, 5, 5], true),
        ([2, 2, 3, 3], true),
        ([1, 1, 4, 4], true),
        ([8, 8, 10, 10], true),
        ([10, 10, 11, 11], true),
    ] {
        assert_eq!(found(&polygon([shell, [1, 1, 4, 4], hole])), [overlaps, false, false]);
    }
    for (other, wanted) in [
        ([9, 9, 10, 10], [false; 3]),
        ([9, 2, 10, 3], [false, false, true]),
        (shell, [false, true, false]),
    ] {
        assert_eq!(found(&Region::union_of([polygon([shell]), polygon([other])])), wanted);
    }
}

#[test]
fn deeply_nested_members_take_linear_work() {
    let nest = Region::union_of((1..=20_000).map(|size| polygon([[-size, -size, size, size]])));
    assert_eq!(area(&nest, None), 1.6e9);
}
