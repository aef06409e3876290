//! Verifies the named triangulation methods, Delaunay meshes, monotone pieces, trapezoids, the
//! exterior and point location, on any rings.

#![no_main]

use libfuzzer_sys::fuzz_target;
use polysect_fuzz::{FillRule, Point, Polygon, Source, expect};
use polysect_triangulate::{
    Direction, Horizon, Location, Locator, MonotoneOptions, Pieces, TrapezoidOptions,
    TriangulateMethod, TriangulateOptions, is_monotone, monotone_directions, monotone_plane_with,
    trapezoids_with, triangulate_monotone, triangulate_mountain, triangulate_plane_with,
    triangulate_with,
};
use polysect_verify::{
    Place, convex, decomposition, delaunay, is_simple, locate, monotone_along, tiling,
    tiling_within_rounding,
};

const RULE: FillRule = FillRule::EvenOdd;

fuzz_target!(|data: &[u8]| {
    let mut source = Source::new(data);
    let (job, query, warp) = (source.below(5), source.query(), source.warp());
    let method = source.choose(&[
        TriangulateMethod::Auto,
        TriangulateMethod::Monotone,
        TriangulateMethod::Mountains,
        TriangulateMethod::Diagonals,
    ]);
    let options = TriangulateOptions::default().with_method(method).with_repair(RULE);
    let options = options.with_delaunay(source.choose(&[true, false]));
    let direction = Direction::between([0, 0], source.point()).unwrap_or_default();
    let direction = source.choose(&[direction, direction.turned_left(), Direction::UP]);
    let polygon = match source.below(3) {
        0 => warp(&source.valid()),
        1 => warp(&source.grid_rings()),
        _ => source.float_rings(),
    };
    if polygon.check_range().is_err() {
        return assert!(triangulate_with(&polygon, &options).is_err());
    }
    match job {
        0 => check_triangles(&polygon, &options, query),
        1 => check_exterior(&polygon, &options),
        2 => check_monotone_pieces(&polygon, direction, options.delaunay),
        3 => check_trapezoids(&polygon, direction),
        _ => check_one_ring(&polygon, direction),
    }
});

fn check_triangles(polygon: &Polygon, options: &TriangulateOptions, query: Point) {
    let triangles = expect(triangulate_with(polygon, options), polygon);
    expect(decomposition(polygon, &triangles, RULE), polygon);
    if options.delaunay {
        expect(delaunay(polygon, &triangles), polygon);
    }
    let found = expect(Locator::from_triangles(polygon, &triangles), polygon).locate(query);
    let vertices = triangles.vertices(polygon);
    for (number, corners) in (0..).zip(triangles.iter()) {
        match locate(&Polygon::from_ring(corners.map(|corner| vertices[corner as usize])), query) {
            Place::Inside => assert_eq!(found, Location::Inside { piece: number }),
            Place::Boundary => {
                assert!(matches!(found, Location::OnEdge { .. } | Location::OnVertex { .. }))
            }
            Place::Outside => assert_ne!(found.piece(), Some(number)),
        }
    }
}

fn check_exterior(polygon: &Polygon, options: &TriangulateOptions) {
    let plane = expect(triangulate_plane_with(polygon, Horizon::Infinity, options), polygon);
    expect(decomposition(polygon, &plane.interior, RULE), polygon);
    let mut all: Pieces = plane.interior.iter().chain(plane.exterior.iter()).collect();
    all.raw_new_vertices().extend(plane.interior.new_vertices());
    expect(convex(polygon, &all), polygon);
    expect(Locator::from_pieces(polygon, &all), polygon);
    let walls = all.adjacency().into_iter().filter(|&twin| twin == u32::MAX).count();
    assert_eq!(walls, plane.boundary.len());
}

fn check_monotone_pieces(polygon: &Polygon, direction: Direction, mountains: bool) {
    let options = MonotoneOptions::default().with_direction(direction).with_mountains(mountains);
    let plane = expect(monotone_plane_with(polygon, &options.with_repair(RULE)), polygon);
    expect(decomposition(polygon, &plane.interior, RULE), polygon);
    for side in [&plane.interior, &plane.exterior] {
        expect(monotone_along(polygon, side, direction.vector()), polygon);
    }
}

fn check_trapezoids(polygon: &Polygon, direction: Direction) {
    let options = TrapezoidOptions::default().with_direction(direction).with_repair(RULE);
    let trapezoids = expect(trapezoids_with(polygon, &options), polygon);
    expect(convex(polygon, trapezoids.pieces()), polygon);
    expect(tiling_within_rounding(polygon, trapezoids.pieces(), RULE), polygon);
}

fn check_one_ring(polygon: &Polygon, direction: Direction) {
    let answers =
        [triangulate_monotone(polygon, direction), triangulate_mountain(polygon, direction)];
    answers.iter().flatten().for_each(|triangles| expect(tiling(polygon, triangles), polygon));
    let ranges = expect(monotone_directions(polygon), polygon);
    if is_simple(polygon) {
        assert_eq!(is_monotone(polygon, direction), Ok(answers[0].is_ok()));
        assert_eq!(ranges.iter().any(|range| range.contains(direction)), answers[0].is_ok());
    }
}
