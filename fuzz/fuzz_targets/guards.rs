//! Guards and coverage, against the independent check.

#![no_main]

use polysect_artgallery::{GuardMethod, GuardOptions, coverage, guards_with};
use polysect_fuzz::{Point, Polygon, Source, expect, to_wkt};
use polysect_predicates::on_segment;
use polysect_verify::{Place, coverage::complete, locate, validity};

/// How often a vertex touches the inside of an edge.
fn split_edges(polygon: &Polygon) -> usize {
    let edges = polygon.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let touches = edges.flat_map(|(&a, &b)| {
        polygon.points().iter().filter(move |&&p| p != a && p != b && on_segment(a, b, p))
    });
    touches.count()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut source = Source::new(data);
    let budget = source.choose(&[3_000_000, 100_000, 3_000, 0]);
    let warp = source.warp();
    let posts: Vec<Point> = (0..source.below(8)).map(|_| source.query()).collect();
    let placed = source.below(3);
    let polygon = warp(&source.valid());
    if validity(&polygon).is_err() {
        return;
    }
    let mut posts = warp(&Polygon::from_ring(posts)).points().to_vec();
    posts.retain(|&post| locate(&polygon, post) != Place::Outside);
    let context = || format!("{}\n{posts:?}\nbudget {budget}", to_wkt(&polygon));

    let is_complete = expect(coverage(&polygon, &posts), &polygon).is_complete();
    assert_eq!(is_complete, complete(&polygon, &posts).is_ok(), "{}", context());

    let solve = |options: GuardOptions| {
        let found = expect(guards_with(&polygon, &options.with_budget(budget)), &polygon);
        expect(complete(&polygon, found.points()), &polygon);
        found.lower_bound()..=found.points().len()
    };
    let fisk = solve(GuardOptions::default().with_method(GuardMethod::Fisk));
    let corners = polygon.points().len() + split_edges(&polygon) + 2 * (polygon.ring_count() - 1);
    assert!(3 * fisk.end() <= corners, "{}", context());

    let options = GuardOptions::default().with_placed(posts.iter().copied().take(placed));
    let vertices = solve(options.clone());
    let points = solve(options.clone().with_method(GuardMethod::Points));
    let walls = solve(options.clone().with_method(GuardMethod::Walls));
    assert!(points.start() <= walls.end() && walls.end() <= vertices.end(), "{}", context());
    let richer = solve(options.with_allowed([polygon.points(), &posts].concat()));
    let bounds = || format!("{vertices:?} {points:?} {richer:?}, {placed} placed\n{}", context());
    assert!(!(vertices.is_empty() || points.is_empty() || richer.is_empty()), "{}", bounds());
    assert!(points.end() <= vertices.end(), "{}", bounds());
    assert!(points.start() <= richer.end() && richer.start() <= vertices.end(), "{}", bounds());
});
