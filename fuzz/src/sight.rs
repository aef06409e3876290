//! What the visibility and path targets share.

use polysect_fuzz::{FillRule, Point, Polygon, Source, expect};
use polysect_repair::outline;
use polysect_verify::sight::Walls;
use polysect_visibility::{Scene, SceneOptions};

/// A polygon, its scene, and query points.
pub(crate) struct Case {
    pub(crate) polygon: Polygon,
    /// The repaired rings, with the interior on their left.
    #[allow(dead_code, reason = "only one of the two targets reads them")]
    pub(crate) rings: Polygon,
    pub(crate) scene: Scene,
    pub(crate) walls: Walls,
    pub(crate) points: Vec<Point>,
}

impl Case {
    /// `None` if a coordinate is out of range, or there are too many crossings for brute force.
    pub(crate) fn read(source: &mut Source<'_>) -> Option<Self> {
        let (warp, queries) = (source.warp(), [(); 3].map(|()| source.query()));
        let picks = [(); 3].map(|()| source.below(256));
        let polygon = match source.below(8) {
            0..4 => warp(&source.valid()),
            4 | 5 => warp(&source.simple()),
            6 => warp(&source.grid_rings()),
            _ => source.float_rings(),
        };
        polygon.check_range().ok()?;
        let outline = expect(outline(&polygon, Some(FillRule::EvenOdd)), &polygon);
        let point = |&vertex: &u32| outline.vertices()[vertex as usize];
        let rings = Polygon::from_rings(
            outline.parts().iter().flatten().map(|ring| ring.iter().map(point)),
        );
        if rings.points().len() > 200 {
            return None;
        }
        let options = SceneOptions::default().with_repair(FillRule::EvenOdd);
        let scene = expect(Scene::new_with(&polygon, &options), &polygon);
        let mut points = warp(&Polygon::from_ring(queries)).points().to_vec();
        points.extend(picks.iter().filter_map(|&pick| rings.points().iter().cycle().nth(pick)));
        // The judge is exact, so a point that only rounding has left outside is brought in.
        points.iter_mut().for_each(|point| *point = scene.snap(*point, 0.0).unwrap_or(*point));
        Some(Self { walls: Walls::new(&rings), polygon, rings, scene, points })
    }
}
