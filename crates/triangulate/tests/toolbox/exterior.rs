//! Decompositions of the whole plane.

use std::collections::BTreeSet;

use polysect_shapes::strategies::{config, degenerate_simple, grid_rings, simple, valid};
use polysect_shapes::symmetries;
use polysect_triangulate::{
    FillRule, Horizon, Locator, MonotoneOptions, Pieces, Point, Polygon, TriangulateOptions,
    monotone_plane, monotone_plane_with, triangulate_monotone, triangulate_monotone_plane,
    triangulate_plane, triangulate_plane_with,
};
use polysect_verify::{convex, decomposition, delaunay, monotone_along};
use proptest::prelude::*;

use crate::{METHODS, directions, holds, ring_edges, with_lone_points};

/// Checks that the pieces of both sides fill the boundary, and returns how many edges there are.
/// Simple counter-clockwise pieces do if each edge is used once in each direction.
fn check_filling(polygon: &Polygon, sides: [&Pieces; 2], boundary: &[u32]) -> usize {
    let mut all: Pieces = sides.into_iter().flat_map(Pieces::iter).map(<[u32]>::to_vec).collect();
    all.raw_new_vertices().extend(sides[1].new_vertices());
    holds(polygon, Locator::from_pieces(polygon, &all));
    let outer = ring_edges(boundary).map(|[a, b]| [b, a]);
    let halves: Vec<[u32; 2]> = all.iter().flat_map(ring_edges).chain(outer).collect();
    let distinct: BTreeSet<[u32; 2]> = halves.iter().copied().collect();
    assert_eq!(distinct.len(), halves.len());
    assert!(halves.iter().all(|&[a, b]| distinct.contains(&[b, a])));
    halves.len() / 2
}

fn check_triangles(polygon: &Polygon) {
    for (method, horizon) in
        METHODS.into_iter().skip(1).flat_map(|m| [(m, Horizon::Infinity), (m, Horizon::Frame)])
    {
        let is_delaunay = polygon.points().len().is_multiple_of(2);
        let options = TriangulateOptions::default().with_method(method).with_delaunay(is_delaunay);
        let plane = holds(
            polygon,
            triangulate_plane_with(polygon, horizon, &options.with_repair(FillRule::EvenOdd)),
        );
        let [interior, exterior] = [&plane.interior, &plane.exterior].map(Pieces::from);
        check_filling(polygon, [&interior, &exterior], &plane.boundary);
        holds(polygon, convex(polygon, &exterior));
        if is_delaunay {
            holds(polygon, delaunay(polygon, &interior).and(delaunay(polygon, &exterior)));
        }
        let mut hull = Pieces::from_iter((!interior.is_empty()).then_some(plane.boundary));
        hull.raw_new_vertices().extend(interior.new_vertices());
        holds(polygon, convex(polygon, &hull));

        let mut unframed = interior;
        let frame_size = if horizon == Horizon::Frame { 3 * hull.len() } else { 0 };
        let kept = unframed.new_vertices().len() - frame_size;
        unframed.raw_new_vertices().truncate(kept);
        holds(polygon, decomposition(polygon, &unframed, FillRule::EvenOdd));
    }
}

proptest! {
    #![proptest_config(config(80))]

    #[test]
    fn triangles_fill_the_hull_or_the_frame(polygon in valid(60), tangle in grid_rings()) {
        check_triangles(&polygon);
        check_triangles(&tangle);
    }

    #[test]
    fn the_counts_are_those_of_eulers_formula(polygon in prop_oneof![simple(80), degenerate_simple()]) {
        let n = polygon.points().len();
        let count = |horizon| {
            let plane = triangulate_plane(&polygon, horizon).unwrap();
            let [interior, exterior] = [&plane.interior, &plane.exterior].map(Pieces::from);
            let edges = check_filling(&polygon, [&interior, &exterior], &plane.boundary);
            (interior.len() + exterior.len(), edges - n, plane.boundary.len())
        };
        let (triangles, new_edges, rays) = count(Horizon::Infinity);
        prop_assert_eq!((triangles + rays, new_edges + rays), (2 * n - 2, 2 * n - 3));
        prop_assert_eq!(count(Horizon::Frame), (2 * n + 1, 2 * n + 3, 3));
    }

    #[test]
    fn both_sides_become_monotone(polygon in prop_oneof![valid(60), grid_rings()], mountains in any::<bool>()) {
        for (direction, vector) in directions() {
            let options = MonotoneOptions::default().with_direction(direction).with_mountains(mountains);
            let plane = holds(&polygon, monotone_plane_with(&polygon, &options.with_repair(FillRule::EvenOdd)));
            holds(&polygon, decomposition(&polygon, &plane.interior, FillRule::EvenOdd));
            check_filling(&polygon, [&plane.interior, &plane.exterior], &plane.boundary);
            let mut outside = plane.exterior;
            if !plane.boundary.is_empty() {
                outside.push(plane.boundary);
            }
            holds(&polygon, monotone_along(&polygon, &plane.interior, vector));
            holds(&polygon, monotone_along(&polygon, &outside, vector));
        }
    }

    #[test]
    fn regularising_takes_at_most_one_cut_for_each_cusp(polygon in simple(80)) {
        let ring = polygon.points();
        let rises: Vec<bool> = (0..ring.len()).map(|at| ring[at].precedes(ring[(at + 1) % ring.len()])).collect();
        let cusps = (0..ring.len()).filter(|&at| rises[at] != rises[(at + 1) % ring.len()]).count() - 2;
        let plane = monotone_plane(&polygon).unwrap();
        let cuts = plane.interior.len() + plane.exterior.len() - 1;
        prop_assert!((cusps / 2..=cusps).contains(&cuts));
    }
}

/// Two chains of small integer steps, with many level edges, some of which cross or touch.
#[test]
fn the_exterior_of_a_monotone_polygon_has_the_hull_and_counts_of_the_general_method() {
    let (mut random, mut answered) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..400 {
        let [right, left] = [0..5, -4..1].map(|xs| {
            let count = random.usize(1..7);
            let mut chain =
                Vec::from_iter((0..count).map(|_| (random.i32(xs.clone()), random.i32(0..6))));
            chain.sort_by_key(|&(_, y)| y);
            chain
        });
        let ring = Polygon::from_ring(right.into_iter().chain(left.into_iter().rev()));
        for (polygon, (direction, _)) in
            symmetries(&ring).flat_map(|p| std::iter::repeat(p).zip(directions()))
        {
            for horizon in [Horizon::Infinity, Horizon::Frame] {
                let plane = triangulate_monotone_plane(&polygon, direction, horizon);
                assert_eq!(
                    plane.as_ref().err(),
                    triangulate_monotone(&polygon, direction).as_ref().err()
                );
                let Ok(plane) = plane else { continue };
                let [interior, exterior] = [&plane.interior, &plane.exterior].map(Pieces::from);
                check_filling(&polygon, [&interior, &exterior], &plane.boundary);
                holds(&polygon, convex(&polygon, &exterior));
                let general = triangulate_plane(&polygon, horizon).unwrap();
                assert_eq!(plane.interior.new_vertices(), general.interior.new_vertices());
                assert_eq!(exterior.len(), general.exterior.len());
                assert_eq!(plane.boundary.len(), general.boundary.len());
                answered += usize::from(exterior.len() > 3);
            }
        }
    }
    assert!(answered > 1000, "{answered}");
}

#[test]
fn the_frame_survives_rounding_and_says_when_it_cannot() {
    let far = 2.0_f64.powi(52);
    let scaled = |offset: f64, size: f64| {
        Polygon::from_ring(
            [[0.0, 0.0], [size, 0.0], [0.0, size]].map(|[x, y]| Point::new(x + offset, y + offset)),
        )
    };
    for polygon in [scaled(far, 1.0), scaled(0.0, 1e-50), scaled(0.0, 1e60), with_lone_points()] {
        check_triangles(&polygon);
    }
    let error = triangulate_plane(&scaled(0.0, 1e70), Horizon::Frame).unwrap_err();
    assert_eq!(error.name(), "frame-out-of-range");
}
