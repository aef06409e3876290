//! Queries against brute force, on polygons that are dense in degeneracies.

mod allocation;
mod cases;
mod given;
mod ground;
mod kernels;
mod paths;
mod prepared;
mod radius;
mod rational;
mod sight;

use polysect_shapes::{strategies, symmetries};
use polysect_verify::sight::Walls;
use polysect_visibility::{FillRule, Point, Polygon, Scene, SceneOptions};
use proptest::prelude::*;

/// Small grid polygons, with and without holes, turned or mirrored and started anywhere.
fn grid_polygons() -> impl Strategy<Value = Polygon> {
    let polygons = prop_oneof![2 => strategies::degenerate(), 1 => strategies::degenerate_simple()];
    (polygons, 0..8_usize, 0..64_usize).prop_map(|(polygon, symmetry, start)| {
        let turned = symmetries(&polygon).nth(symmetry).unwrap();
        let restart = |ring: &[Point]| {
            ring.iter().copied().cycle().skip(start).take(ring.len()).collect::<Vec<_>>()
        };
        Polygon::from_rings(turned.rings().map(restart))
    })
}

/// The half-integer points in and around a grid polygon: its vertices, points on its edges and
/// points in line with them.
fn half_grid(polygon: &Polygon) -> Vec<Point> {
    let steps = |axis: fn(&Point) -> f64| {
        let doubled = polygon.points().iter().map(|point| (2.0 * axis(point)) as i32);
        (doubled.clone().min().unwrap() - 1..=doubled.max().unwrap() + 1)
            .map(|step| f64::from(step) / 2.0)
    };
    steps(|p| p.x).flat_map(|x| steps(|p| p.y).map(move |y| Point::new(x, y))).collect()
}

/// Every vertex, and about `count` other points of the half grid that are inside.
fn probes(polygon: &Polygon, count: usize) -> Vec<Point> {
    let walls = Walls::new(polygon);
    let inside: Vec<Point> =
        half_grid(polygon).into_iter().filter(|&p| walls.contains(p)).collect();
    let mut probes: Vec<Point> =
        inside.iter().copied().step_by(inside.len().div_ceil(count).max(1)).collect();
    probes.extend(polygon.points().iter().filter(|&&vertex| walls.contains(vertex)));
    probes.sort_by(|a, b| a.sweep_cmp(*b));
    probes.dedup();
    probes
}

/// The scene of any rings, and the rings that repair makes of them.
fn repaired(polygon: &Polygon) -> (Scene, Polygon) {
    let rule = FillRule::EvenOdd;
    let scene = Scene::new_with(polygon, &SceneOptions::default().with_repair(rule)).unwrap();
    let outline = polysect_repair::outline(polygon, Some(rule)).unwrap();
    let rings = outline.parts().iter().flatten();
    let clean =
        Polygon::from_rings(rings.map(|ring| ring.iter().map(|&v| outline.vertices()[v as usize])));
    (scene, clean)
}

fn rectangle([west, south]: [i32; 2], [east, north]: [i32; 2]) -> Polygon {
    Polygon::from_ring([[west, south], [east, south], [east, north], [west, north]])
}

fn distance(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

fn assert_close(found: f64, wanted: f64) {
    assert!(
        found == wanted || (found - wanted).abs() <= 1e-11 * (1.0 + found.min(wanted)),
        "{found} is not {wanted}"
    );
}
