use polysect_dcel::{PolygonError, PolygonErrorKind, Region};
use polysect_verify::{FaultKind::*, FillRule::*, *};

use crate::{kind, polygon};

fn pieces(lists: &[&[u32]], added: &[[f64; 2]]) -> Pieces {
    let mut pieces: Pieces = lists.iter().map(|list| list.iter().copied()).collect();
    pieces.raw_new_vertices().extend(added.iter().map(|&point| Point::from(point)));
    pieces
}

#[test]
fn a_crossing_may_be_rounded_but_not_misplaced() {
    let bow_tie = polygon(&[&[0, 0, 1, 2, 1, 0, 0, 1]]);
    let judge = |x: f64| {
        let halves = pieces(&[&[0, 4, 3], &[4, 2, 1]], &[[x, 2.0 / 3.0]]);
        kind(tiling_within_rounding(&bow_tie, &halves, EvenOdd))
    };
    assert_eq!(judge(1.0 / 3.0), None);
    assert_eq!(judge(1.0 / 3.0 + 1e-15), None);
    assert!(judge(1.0 / 3.0 + 1e-12).is_some());
}

#[test]
fn a_face_with_no_vertex_of_the_mesh_is_found() {
    // The rings differ only by a small triangle, far from the middle of the slab that holds it.
    let shell = [0, 0, 100, 0, 100, 100, 0, 100];
    let sliver = polygon(&[&shell, &[0, 0, 100, 100, 0, 100], &[20, 0, 0, 100, 0, 0]]);
    assert!(tiling_within_rounding(&sliver, &[[0, 1, 2]], EvenOdd).is_err());
    assert_eq!(tiling_within_rounding(&sliver, &[[0, 1, 2, 3]], NonZero), Ok(()));

    // Two edges cross near the top, and only the wedge above the crossing is wrong.
    let wedge = polygon(&[&[0, 0, 51, 100, 0, 100], &[100, 0, 100, 100, 49, 100]]);
    let fault = tiling_within_rounding(&wedge, &[[0, 1, 2], [3, 4, 5]], NonZero).unwrap_err();
    assert!(fault.kind == Overlap && fault.position.unwrap().y > 98.0, "{fault}");
}

#[test]
fn a_repaired_mesh_must_also_be_free_of_t_junctions() {
    let square = polygon(&[&[0, 0, 4, 0, 4, 4, 0, 4]]);
    let mut mesh = pieces(&[&[0, 1, 2], &[0, 4, 3], &[4, 2, 3]], &[[2.0, 2.0]]);
    assert_eq!(tiling_within_rounding(&square, &mesh, EvenOdd), Ok(()));
    assert_eq!(kind(decomposition(&square, &mesh, EvenOdd)), Some(NewVertex));
    let cause = PolygonError::new(PolygonErrorKind::OutOfRange, square.edge_from(0), [0, 0].into());
    mesh.record_repair(Some(cause));
    assert_eq!(kind(decomposition(&square, &mesh, EvenOdd)), Some(TJunction));
}

#[test]
fn parts_may_have_holes() {
    let hole: &[i32] = &[1, 1, 2, 1, 1, 2];
    let whole = polygon(&[&[0, 0, 6, 0, 6, 3, 0, 3], hole]);
    let left: &[i32] = &[0, 0, 0, 3, 3, 3, 3, 0];
    let right = polygon(&[&[3, 0, 6, 0, 6, 3, 3, 3]]);
    let judge = |parts: &[Polygon]| kind(parts_within_rounding(&whole, parts, EvenOdd));
    assert_eq!(judge(&[polygon(&[left, hole]), right.clone()]), None);
    assert_eq!(judge(&[polygon(&[left]), right]), Some(Outside));
    assert_eq!(judge(&[polygon(&[left, hole])]), Some(Gap));
}

#[test]
fn one_fault_among_100_000_vertices_is_found() {
    let n = 100_000;
    let star = polysect_shapes::star(n as usize, 1);
    let judge = |fan: &mut dyn Iterator<Item = [u32; 3]>, moved: Option<Point>| {
        let mut fan: Pieces = fan.collect();
        fan.raw_new_vertices().extend([Point::new(0.0, 0.0)].into_iter().chain(moved));
        kind(tiling_within_rounding(&star, &fan, EvenOdd))
    };
    let fan = || (0..n).map(|i| [n, i, (i + 1) % n]);
    assert_eq!(judge(&mut fan(), None), None);
    // One vertex moves inwards by a part in 10⁷.
    let mut blunt = fan().map(|corners| corners.map(|i| if i == 77_777 { n + 1 } else { i }));
    assert_eq!(judge(&mut blunt, Some(star.points()[77_777] * (1.0 - 1e-7))), Some(Gap));
}

#[test]
fn holes_are_subtracted_one_by_one() {
    // The two holes overlap, and the second sticks out of the shell.
    let level =
        polygon(&[&[0, 0, 4, 0, 4, 2, 0, 2], &[1, 0, 3, 0, 3, 2, 1, 2], &[2, 0, 5, 0, 5, 2, 2, 2]]);
    let (left, both, beyond) = ([0, 4, 7, 3], [8, 5, 6, 11], [1, 9, 10, 2]);
    assert_eq!(tiling_within_rounding(&level, &[left], Subtract), Ok(()));
    assert_eq!(kind(tiling_within_rounding(&level, &[left, both], Subtract)), Some(Outside));
    assert_eq!(tiling_within_rounding(&level, &[left, both, beyond], EvenOdd), Ok(()));
    assert_eq!(kind(tiling_within_rounding(&level, &[left], EvenOdd)), Some(Gap));
}

#[test]
fn a_region_is_its_members_less_its_obstacles() {
    let strip = |from: i32, to: i32| polygon(&[&[from, 0, to, 0, to, 1, from, 1]]);
    let region = Region::new([strip(0, 3), strip(2, 6)], [strip(4, 7), strip(5, 8)]);
    assert_eq!(decomposition(&region, &[[0, 8, 11, 3]], EvenOdd), Ok(()));
    assert_eq!(kind(decomposition(&region, &[[0, 4, 7, 3], [1, 8, 11, 2]], EvenOdd)), Some(Gap));
    assert_eq!(kind(decomposition(&region, &[[0, 5, 6, 3]], Subtract)), Some(Outside));
}

/// Rings on a small grid cross at vertices, overlap and meet in threes. A lattice of points
/// says whether anything is left of a triangle when five others are taken from it.
#[test]
fn the_sweep_agrees_with_a_count_at_many_points() {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut passed, mut failed) = (0, 0);
    for _ in 0..1500 {
        let mut ring = || [0; 3].map(|_| [random.u32(..4), random.u32(..4)].map(f64::from));
        let holes: Vec<_> = (0..5).map(|_| ring()).collect();
        let level = Polygon::from_rings([ring()].into_iter().chain(holes));
        let alone = |ring: &[Point]| Polygon::from_ring(ring.iter().copied());
        let rings: Vec<Polygon> = level.rings().map(alone).collect();
        let is_filled = |point: Point| {
            locate(&rings[0], point) == Place::Inside
                && rings[1..].iter().all(|hole| locate(hole, point) == Place::Outside)
        };
        match tiling_within_rounding(&level, &[[0; 3]; 0], Subtract) {
            Ok(()) => {
                let lattice = (0..900).map(|k| Point::new((k % 30).into(), (k / 30).into()));
                assert!(!lattice.map(|p| p / 10.0 + Point::new(0.013, 0.029)).any(is_filled));
                passed += 1;
            }
            Err(fault) => {
                assert!(fault.kind == Gap && is_filled(fault.position.unwrap()), "{level:?}");
                failed += 1;
            }
        }
    }
    assert!(passed > 100 && failed > 100, "{passed} {failed}");
}
