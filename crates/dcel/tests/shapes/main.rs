//! Construction, adjacency and errors of the shared shapes.

mod edits;

use polysect_dcel::*;

#[test]
fn flat_input_skips_extra_dimensions_and_checks_its_layout() {
    let polygon = Polygon::from_flat(&[0f32, 0., 7., 1., 0., 7., 0., 1., 7.], &[], 3).unwrap();
    assert_eq!(polygon, Polygon::from_ring([(0, 0), (1, 0), (0, 1)]));
    assert!(matches!(Polygon::from_flat(&[0; 5], &[], 2), Err(LayoutError::Dimensions { .. })));
    assert!(matches!(Polygon::from_flat(&[0; 4], &[], 0), Err(LayoutError::Dimensions { .. })));
    for offsets in [[2, 1], [1, 4]] {
        let error = Polygon::from_flat(&[0; 6], &offsets, 2).unwrap_err();
        assert!(matches!(error, LayoutError::HoleOffset { hole: 1, .. }));
    }
}

#[test]
fn a_range_error_names_the_place() {
    let polygon = Polygon::from_rings([vec![[0.0, 0.0]], vec![], vec![[1.0, 1.0], [2.0, 1e80]]]);
    assert_eq!(
        polygon.check_range().unwrap_err().to_string(),
        "a coordinate is neither 0 nor of magnitude 1e-50 to 1e70 at (2, 1e80) (ring 2, edge 1)"
    );
    let error = Polygon::from_ring([[f64::NAN, 0.0]]).check_range().unwrap_err();
    assert_eq!(error.kind, PolygonErrorKind::NotFinite);
}

#[test]
fn the_range_check_agrees_with_each_point() {
    let (least, most) = (Point::MIN_MAGNITUDE, Point::MAX_MAGNITUDE);
    let values =
        [0.0, 5e-324, least.next_down(), least, 1.0, most, most.next_up(), f64::INFINITY, f64::NAN];
    for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, -b))) {
        for ring in [[[a, 1.0], [b, 0.0]], [[0.0, b], [1.0, a]]] {
            let in_range = Point::new(a, b).is_in_range();
            assert_eq!(Polygon::from_ring(ring).check_range().is_ok(), in_range, "{a} {b}");
        }
    }
}

#[test]
fn the_range_check_holds_at_every_power_of_two() {
    let powers = std::iter::successors(Some(5e-324_f64), |value| Some(value * 2.0)).take(2100);
    for value in powers.flat_map(|value| [value, -value, value.next_down(), -1.5 * value, -0.0]) {
        let polygon = Polygon::from_rings([[[1.0, value]], [[2.0, 3.0]]]);
        assert_eq!(polygon.check_range().is_ok(), Point::new(1.0, value).is_in_range(), "{value}");
    }
}

#[test]
fn dust_goes_unless_the_polygon_is_made_of_it() {
    let triangle = |x: f64, y: f64| Polygon::from_ring([[x, 0.0], [2.0, 0.0], [1.0, y]]);
    assert_eq!(triangle(-4e-310, 1.0).flushed(), Some(triangle(0.0, 1.0)));
    assert_eq!(triangle(1e-100, 1.0).flushed(), None);
    assert_eq!(triangle(0.0, 1e-300).flushed(), None);
}

#[test]
fn adjacency_pairs_opposite_half_edges_whatever_the_indices() {
    for base in [0, 4_000_000_000] {
        let fan = [[0, 1, 2], [0, 2, 3], [3, 2, 4]].map(|corners| corners.map(|v| v + base));
        let triangles: Triangles = fan.into_iter().collect();
        let wanted = [NO_TWIN, NO_TWIN, 3, 2, 6, NO_TWIN, 4, NO_TWIN, NO_TWIN];
        assert_eq!(triangles.adjacency(), wanted);
        assert_eq!(Pieces::from(&triangles).adjacency(), wanted);
    }
}

#[test]
fn turning_about_a_touch_stays_on_one_side() {
    let pieces: Pieces = [vec![0, 1, 2, 3], vec![0, 3, 4], vec![0, 5, 6]].into_iter().collect();
    let subdivision = Subdivision::from_pieces(&pieces).unwrap();
    for edge in subdivision.half_edges() {
        assert_eq!(subdivision.previous(subdivision.next(edge)), edge);
        assert_eq!(subdivision.origin(subdivision.next(edge)), subdivision.target(edge));
        assert_eq!(subdivision.face(subdivision.next(edge)), subdivision.face(edge));
    }
    let first = subdivision.edges_of(FaceId(0)).next().unwrap();
    assert!(subdivision.edges_around(first).map(|edge| subdivision.target(edge).0).eq([1, 3, 4]));
    assert_eq!(subdivision.half_edges().filter(|&edge| !subdivision.is_wall(edge)).count(), 2);
}

#[test]
fn pieces_that_do_not_fit_are_refused() {
    let build = |pieces: &[&[u32]]| {
        Subdivision::from_pieces(&pieces.iter().map(|piece| piece.iter().copied()).collect())
    };
    assert_eq!(build(&[&[0, 1, 2], &[0, 1, 3]]), Err(SubdivisionError::SharedSide(0, 1)));
    assert_eq!(build(&[&[0, 1, 2], &[]]), Err(SubdivisionError::DegeneratePiece(1)));
    assert_eq!(build(&[&[0, 1, 1]]), Err(SubdivisionError::DegeneratePiece(0)));
}

#[test]
fn triangles_and_pieces_go_in_a_for_loop() {
    let triangles: Triangles = [[0, 1, 2], [0, 2, 3]].into_iter().collect();
    let pieces = Pieces::from(&triangles);
    assert_eq!(Vec::from_iter(&triangles), [[0, 1, 2], [0, 2, 3]]);
    assert_eq!(Vec::from_iter(&pieces), [[0, 1, 2], [0, 2, 3]]);
    assert_eq!((pieces.iter().len(), pieces.iter().next_back()), (2, Some(&[0, 2, 3][..])));
}

#[test]
fn fans_of_every_size_have_their_twins() {
    for count in 1..40 {
        let fan: Triangles = (1..=count).map(|rim| [0, rim, rim + 1]).collect();
        let twins = (0..count).flat_map(|at| {
            let after = if at + 1 < count { 3 * at + 3 } else { NO_TWIN };
            [if at > 0 { 3 * at - 1 } else { NO_TWIN }, NO_TWIN, after]
        });
        assert_eq!(fan.adjacency(), Vec::from_iter(twins));
    }
}

#[test]
fn results_give_up_their_buffers() {
    let triangles: Triangles = [[0, 1, 2], [0, 2, 3]].into_iter().collect();
    assert_eq!(
        Pieces::from(&triangles).into_buffers(),
        (vec![0, 1, 2, 0, 2, 3], vec![3, 6], vec![])
    );
    assert_eq!(triangles.clone().into_buffers(), (Vec::from_iter(triangles), vec![]));
}

#[cfg(feature = "serde")]
#[test]
fn results_survive_serde_and_bad_ends_are_refused() {
    let triangles: Triangles = [[0, 1, 2], [0, 2, 3]].into_iter().collect();
    let text = serde_json::to_string(&triangles).unwrap();
    assert_eq!(serde_json::from_str::<Triangles>(&text).unwrap(), triangles);
    let text = serde_json::to_string(&Pieces::from(&triangles)).unwrap();
    assert_eq!(serde_json::from_str::<Pieces>(&text).unwrap(), Pieces::from(&triangles));
    for ends in ["[3,7]", "[9,6]", "[]"] {
        assert!(serde_json::from_str::<Pieces>(&text.replace("[3,6]", ends)).is_err(), "{ends}");
    }
}
