//! Refined meshes against the checkers.

mod cases;
mod properties;

use std::collections::BTreeSet;

use polysect_predicates::Line;
use polysect_refine::{FillRule, Point, Polygon, RefineOptions, Refined, Refiner};
use polysect_shapes::to_wkt;
use polysect_verify::quality::angles_and_areas;
use polysect_verify::{delaunay, tiling_within_rounding};

fn at(min_angle: f64) -> RefineOptions<'static> {
    RefineOptions::default().with_min_angle(min_angle).with_repair(FillRule::EvenOdd)
}

/// Refines, and checks all that the result promises.
#[track_caller]
fn checked(engine: &mut Refiner, polygon: &Polygon, options: &RefineOptions<'_>) -> Refined {
    let case = || format!("{} with {options:?}", to_wkt(polygon));
    let mesh =
        engine.refine(polygon, options).unwrap_or_else(|e| panic!("{e}: {}", case())).clone();
    let (triangles, vertices) = (&mesh.triangles, mesh.triangles.vertices(polygon));
    let thin =
        angles_and_areas(polygon, options.lines, triangles, options.min_angle, options.max_area);
    assert_eq!(thin, Ok(mesh.thin_count), "{}", case());
    let tiling = tiling_within_rounding(&mesh.polygon(polygon), triangles, FillRule::EvenOdd);
    assert_eq!(tiling, Ok(()), "{}", case());
    if options.lines.is_empty() {
        assert_eq!(delaunay(polygon, triangles), Ok(()), "{}", case());
    }

    let sides =
        BTreeSet::from_iter(mesh.into_iter().flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]));
    let outer = sides.iter().copied().filter(|&[a, b]| !sides.contains(&[b, a]));
    assert!(
        outer.eq(BTreeSet::from_iter(mesh.boundary.iter().map(|edge| edge.ends))),
        "{}",
        case()
    );
    let lies_on = |ends: [u32; 2], [a, b]: [Point; 2]| {
        let off = |end: Point| Line::new(a, b).nearest(end).distance(end);
        ends.iter()
            .all(|&end| off(vertices[end as usize]) <= 1e3 * a.resolution().max(b.resolution()))
    };
    for edge in &mesh.boundary {
        let ring = polygon.ring(edge.source.ring);
        let source = [0, 1].map(|step| ring[(edge.source.edge + step) % ring.len()]);
        assert!(lies_on(edge.ends, source), "{edge:?} in {}", case());
    }
    for edge in &mesh.lines {
        assert!(
            sides.contains(&edge.ends) && lies_on(edge.ends, options.lines[edge.line]),
            "{}",
            case()
        );
    }
    for &[a, b] in options.lines.iter().filter(|[a, b]| a != b) {
        let fixed = mesh.lines.iter().map(|e| e.ends).chain(mesh.boundary.iter().map(|e| e.ends));
        let length = |[p, q]: [u32; 2]| vertices[p as usize].distance(vertices[q as usize]);
        let covered: f64 = fixed.filter(|&ends| lies_on(ends, [a, b])).map(length).sum();
        assert!((covered / a.distance(b) - 1.0).abs() < 1e-9, "{a} {b} in {}", case());
    }
    mesh
}
