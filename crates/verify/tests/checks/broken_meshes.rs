use polysect_verify::{FaultKind::*, *};

use crate::{kind, polygon};

const SQUARE: &[i32] = &[0, 0, 4, 0, 4, 4, 0, 4];

fn judge(rings: &[&[i32]], pieces: &[&[u32]]) -> Option<FaultKind> {
    kind(tiling(&polygon(rings), pieces))
}

#[test]
fn malformed_pieces_are_named() {
    let square = polygon(&[SQUARE]);
    let cases: [(&[u32], _); 6] = [
        (&[0, 2, 9], BadIndex),
        (&[], Flat),
        (&[0, 2, 2], Flat),
        (&[0, 3, 2], Clockwise),
        (&[0, 1, 3, 2], NotSimple),
        (&[0, 2, 2, 3], NotSimple),
    ];
    for (piece, expected) in cases {
        let fault = tiling(&square, &[&[0, 1, 2], piece]).unwrap_err();
        assert_eq!((fault.kind, fault.piece), (expected, Some(1)), "{piece:?}");
    }
}

#[test]
fn a_piece_may_not_touch_itself_or_wind_twice() {
    assert_eq!(judge(&[&[0, 0, 4, 0, 4, 4, 2, 0, 0, 4]], &[&[0, 1, 2, 3, 4]]), Some(NotSimple));
    let pentagon = polysect_shapes::regular(5);
    assert_eq!(kind(convex(&pentagon, &[[0, 2, 4, 1, 3]])), Some(NotSimple));
}

#[test]
fn the_right_area_is_not_enough() {
    assert_eq!(judge(&[SQUARE], &[&[0, 1, 2], &[0, 1, 2]]), Some(Gap));
    assert_eq!(judge(&[SQUARE], &[&[0, 1, 2], &[0, 1, 3]]), Some(Overlap));
    assert_eq!(judge(&[SQUARE], &[&[0, 1, 2, 3], &[0, 1, 2, 3]]), Some(Overlap));
    assert_eq!(judge(&[SQUARE, &[1, 1, 2, 1, 1, 2]], &[&[0, 1, 2, 3]]), Some(Outside));
}

#[test]
fn a_straight_corner_must_be_used_on_both_sides() {
    let ring: &[i32] = &[0, 0, 2, 0, 4, 0, 2, 3];
    let fault = tiling(&polygon(&[ring]), &[[0, 2, 3]]).unwrap_err();
    assert_eq!((fault.kind, fault.position), (DroppedVertex, Some([2, 0].into())));

    let rings = [SQUARE, &[2, 2]];
    assert_eq!(judge(&rings, &[&[0, 1, 2], &[0, 2, 3]]), Some(DroppedVertex));
    assert_eq!(judge(&rings, &[&[0, 1, 2], &[0, 4, 3], &[4, 2, 3]]), Some(TJunction));
    assert_eq!(judge(&rings, &[&[0, 1, 2, 4], &[0, 4, 3], &[4, 2, 3]]), None);
    assert_eq!(judge(&[SQUARE, &[9, 2]], &[&[0, 1, 2, 3]]), None);
}

#[test]
fn a_hole_may_touch_an_edge() {
    let rings = [SQUARE, &[2, 0, 3, 2, 1, 2]];
    assert_eq!(judge(&rings, &[&[4, 1, 2, 5], &[2, 3, 6, 5], &[3, 0, 4, 6]]), None);
    assert_eq!(judge(&rings, &[&[0, 1, 2, 5, 4, 6, 3], &[2, 3, 6, 5]]), Some(NotSimple));
}

#[test]
fn either_index_of_coincident_vertices_will_do() {
    let closed = [&[0, 0, 4, 0, 4, 4, 4, 4, 0, 4, 0, 0][..]];
    assert_eq!(judge(&closed, &[&[0, 1, 2], &[5, 3, 4]]), None);
    let zeros = Polygon::from_ring([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [-0.0, -0.0]]);
    assert_eq!(tiling(&zeros, &[[0, 1, 2], [4, 2, 3]]), Ok(()));
}

#[test]
fn an_invalid_polygon_is_not_taken_on_trust() {
    // These pieces' edges cancel down to the rings, yet they cover some points twice.
    let crossing = [SQUARE, &[2, 2, 6, 2, 6, 6, 2, 6]];
    assert_eq!(judge(&crossing, &[&[0, 1, 2, 3], &[4, 5, 6, 7]]), Some(CrossingWalls));
    let nested = [SQUARE, &[1, 1, 2, 1, 1, 2]];
    assert_eq!(judge(&nested, &[&[0, 1, 2, 3], &[4, 5, 6]]), Some(Outside));

    let stray = [SQUARE, &[5, 5, 6, 5, 5, 6]];
    assert_eq!(judge(&stray, &[&[0, 1, 2, 3], &[4, 5, 6]]), None);
    assert_eq!(judge(&[&[0, 0, 1, 1, 2, 2]], &[]), None);
    assert_eq!(judge(&[], &[]), None);
}

#[test]
fn one_unit_in_the_last_place_is_seen() {
    let notched =
        Polygon::from_ring([[0.0, 1.0], [1.0, 1.0_f64.next_up()], [2.0, 1.0], [1.0, 3.0]]);
    assert_eq!(kind(tiling(&notched, &[[0, 2, 3]])), Some(Outside));
    assert_eq!(kind(convex(&notched, &[[0, 1, 2, 3]])), Some(NotConvex));
}

#[test]
fn unusable_vertices_are_refused() {
    let broken = Polygon::from_ring([[0.0, 0.0], [1.0, 0.0], [0.0, f64::NAN]]);
    assert_eq!(kind(tiling(&broken, &[[0, 1, 2]])), Some(OutOfRange));
    let mut pieces: Pieces = [[0, 1, 2, 3]].into_iter().collect();
    pieces.raw_new_vertices().push([1, 1].into());
    assert_eq!(kind(tiling(&polygon(&[SQUARE]), &pieces)), Some(NewVertex));
}

#[test]
fn monotony_depends_on_the_direction() {
    let cup = polygon(&[&[0, 0, 4, 0, 4, 4, 3, 1, 1, 1, 0, 4]]);
    let whole = [[0, 1, 2, 3, 4, 5]];
    assert_eq!(kind(monotone(&cup, &whole)), Some(NotMonotone));
    assert_eq!(monotone_along(&cup, &whole, [1, 0].into()), Ok(()));
    assert_eq!(monotone(&cup, &[&[0, 1, 2, 3][..], &[0, 3, 4, 5]]), Ok(()));
}

#[test]
fn only_the_short_diagonal_is_delaunay() {
    let kite = polygon(&[&[0, 0, 4, -1, 8, 0, 4, 1]]);
    assert_eq!(delaunay(&kite, &[[0, 1, 3], [1, 2, 3]]), Ok(()));
    assert_eq!(kind(delaunay(&kite, &[[0, 1, 2], [0, 2, 3]])), Some(NotDelaunay));
    assert_eq!(delaunay(&polygon(&[SQUARE]), &[[0, 1, 2], [0, 2, 3]]), Ok(()));
}
