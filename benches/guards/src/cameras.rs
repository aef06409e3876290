//! Cameras with a range and a cone, beside the usual method: a greedy choice among candidates.

use std::collections::BinaryHeap;

use polysect_artgallery::{Camera, Error, FillRule, GuardMethod, GuardOptions, guards_with};
use polysect_bench::{Bench, Point, Result, Row, Set};
use polysect_visibility::{Scene, SceneOptions};

const RANGE: f64 = 15.0;
const FOV: f64 = 90.0;
const COVER: f64 = 0.95;
/// The greedy choice has a position about every so many units, and this many headings at each.
const SPACING: f64 = 2.0;
const HEADINGS: u32 = 24;

pub(crate) fn count_cameras(bench: &mut Bench, set: &Set) -> Result<()> {
    for (name, method) in [("walls", GuardMethod::Walls), ("points", GuardMethod::Points)] {
        let options = GuardOptions::default().with_method(method).with_repair(FillRule::EvenOdd);
        let options = options.with_range(RANGE).with_fov(FOV).with_cover(COVER);
        let (mut plans, mut ours, mut bound, mut theirs) = (0, 0, 0, 0);
        for polygon in &set.polygons {
            let found = match guards_with(polygon, &options) {
                Err(Error::Unreachable { .. }) => continue,
                found => found?,
            };
            let scene =
                Scene::new_with(polygon, &SceneOptions::default().with_repair(options.repair))?;
            (plans, ours, bound) =
                (plans + 1, ours + found.points().len(), bound + found.lower_bound());
            theirs += greedy(&scene, method, found.cameras())?;
        }
        let row = Row::new(&format!("{}, {name}", set.name))
            .text("plans in reach", format!("{plans} of {}", set.polygons.len()))
            .cell("cameras", ours)
            .cell("bound", bound)
            .cell("greedy", theirs)
            .text("fewer", format!("{:.1}%", 100.0 - 100.0 * ours as f64 / theirs as f64));
        bench.report("Cameras of range 15 and 90° that see 95%", row);
    }
    Ok(())
}

/// The points of a square lattice that lie in the scene.
fn lattice(scene: &Scene, step: f64) -> Vec<Point> {
    let bounds = polysect_dcel::Bounds::of(scene.vertices().iter().copied());
    let along =
        |length: f64| (0..(length / step).ceil() as u32).map(|k| (f64::from(k) + 0.5) * step);
    let points = along(bounds.size().x)
        .flat_map(|x| along(bounds.size().y).map(move |y| bounds.min + Point::new(x, y)));
    points.filter(|&point| scene.contains(point)).collect()
}

/// How many cameras it takes, each time adding the one that sees most of what is left. The
/// candidates include our own cameras, and only a lattice of samples need be seen.
fn greedy(scene: &Scene, method: GuardMethod, ours: &[Camera]) -> Result<usize> {
    let corner = |triangle: &[u32; 3], k: usize| scene.vertices()[triangle[k % 3] as usize];
    let (mut positions, mut area) = (Vec::new(), 0.0);
    for (triangle, twins) in scene.triangles().as_slice().iter().zip(scene.adjacency().chunks(3)) {
        let [a, b, c] = [0, 1, 2].map(|k| corner(triangle, k));
        area += (b - a).cross(c - a) / 2.0;
        for k in (0..3).filter(|&k| twins[k] == polysect_dcel::NO_TWIN) {
            let (from, to) = (corner(triangle, k), corner(triangle, k + 1));
            let count = (from.distance(to) / SPACING).ceil();
            for step in 0..count as u32 {
                positions.push(scene.nearest_inside(from.lerp(to, f64::from(step) / count))?);
            }
        }
    }
    if method == GuardMethod::Points {
        positions.extend(lattice(scene, SPACING));
    }
    // A sample to the square unit, and more on a small plan. They come sorted by x.
    let samples = lattice(scene, (area / 5000.0).sqrt().min(1.0));
    let all_round: Vec<f64> = (0..HEADINGS).map(|k| f64::from(k * 360 / HEADINGS)).collect();
    let given = ours.iter().map(|camera| (camera.position, std::slice::from_ref(&camera.heading)));
    let mut footprints: Vec<Vec<u32>> = Vec::new();
    for (position, headings) in positions.iter().map(|&at| (at, &all_round[..])).chain(given) {
        let [first, end] =
            [-RANGE, RANGE].map(|dx| samples.partition_point(|s| s.x < position.x + dx));
        let is_near =
            |&at: &usize| (samples[at] - position).dot(samples[at] - position) <= RANGE * RANGE;
        let seen = (first..end)
            .filter(is_near)
            .filter(|&at| scene.sees(position, samples[at]) == Ok(true));
        let ways: Vec<(u32, Point)> = seen
            .map(|at| (at as u32, (samples[at] - position) / position.distance(samples[at])))
            .collect();
        for heading in headings {
            let axis = Point::new(heading.to_radians().cos(), heading.to_radians().sin());
            let least = (FOV / 2.0).to_radians().cos();
            footprints.push(
                ways.iter().filter(|way| way.1.dot(axis) >= least).map(|way| way.0).collect(),
            );
        }
    }

    let (mut is_seen, mut seen, mut count) = (vec![false; samples.len()], 0, 0);
    let mut queue: BinaryHeap<(usize, usize)> = footprints.iter().map(Vec::len).zip(0..).collect();
    while (seen as f64) < COVER * samples.len() as f64
        && let Some((stale @ 1.., candidate)) = queue.pop()
    {
        let gain = footprints[candidate].iter().filter(|&&at| !is_seen[at as usize]).count();
        if gain < stale {
            queue.push((gain, candidate));
        } else {
            footprints[candidate].iter().for_each(|&at| is_seen[at as usize] = true);
            (seen, count) = (seen + gain, count + 1);
        }
    }
    Ok(count)
}
