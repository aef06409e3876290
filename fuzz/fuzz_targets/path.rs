//! Shortest paths and distances against brute force.

#![no_main]

#[path = "../src/sight.rs"]
mod sight;

use libfuzzer_sys::fuzz_target;
use polysect_fuzz::{Source, expect, to_wkt};
use polysect_verify::sight::Geodesics;
use polysect_visibility::{Error, PathOptions, Pathfinder, Prepare, Roadmap};
use sight::Case;

fuzz_target!(|data: &[u8]| {
    let Some(Case { polygon, scene, walls, points, .. }) = Case::read(&mut Source::new(data))
    else {
        return;
    };
    let (roadmap, geodesics) = (Roadmap::new(scene), Geodesics::new(walls.clone()));
    let full = PathOptions::default().with_prepare(Prepare::Full);
    let labelled = expect(Roadmap::new_with(roadmap.scene().clone(), &full), &polygon);
    let (scene, mut pathfinder) = (roadmap.scene(), Pathfinder::new());
    for (&from, &to) in points.iter().flat_map(|from| points.iter().map(move |to| (from, to))) {
        let prepared = [&roadmap, &labelled].map(|map| pathfinder.path(map, from, to).cloned());
        for outcome in prepared.into_iter().chain([scene.path(from, to)]) {
            let verdict = match outcome {
                Ok(path) => {
                    geodesics.check_path(from, to, path.points()).map_err(|why| why.to_string())
                }
                Err(Error::Outside(point)) if !walls.contains(point) => Ok(()),
                Err(Error::Unreachable { .. }) if geodesics.distance(from, to).is_none() => Ok(()),
                Err(error) => Err(error.to_string()),
            };
            expect(verdict.map_err(|why| format!("{from} to {to}: {why}")), &polygon);
        }
    }
    let Some(&from) = points.iter().find(|&&point| walls.contains(point)) else { return };
    let distances = expect(pathfinder.distances(&roadmap, from), &polygon);
    for &vertex in scene.triangles().indices().iter().take(24) {
        let (found, to) = (distances[vertex as usize], scene.vertices()[vertex as usize]);
        let is_right = geodesics
            .distance(from, to)
            .map_or(found.is_infinite(), |least| (found - least).abs() <= 1e-12 * least);
        assert!(is_right, "{from} to {to}: {found}\n{}", to_wkt(&polygon));
    }
});
