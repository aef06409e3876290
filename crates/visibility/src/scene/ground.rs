//! Open ground: a scene that lies outside its polygon, within a frame.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use polysect_repair::outline;
use polysect_triangulate::{TriangulateOptions, triangulate_with};

use super::{Scene, SceneOptions};
use crate::{Bounds, FillRule, Point, Polygon, PolygonError, Triangles};

/// The margin of a bounded ground, as a share of its longer side: room to see round the obstacles.
const MARGIN: f64 = 0.1;

/// A frame here leaves no point in range outside.
const EVERYTHING: Bounds = Bounds {
    min: Point::new(-Point::MAX_MAGNITUDE, -Point::MAX_MAGNITUDE),
    max: Point::new(Point::MAX_MAGNITUDE, Point::MAX_MAGNITUDE),
};

/// The triangles between the polygon and a frame, whose corners are the last new vertices.
pub(super) fn triangulate_outside(
    polygon: &Polygon,
    options: &SceneOptions,
) -> Result<Triangles, PolygonError> {
    let obstacles = outline(polygon, options.repair)?;
    let Bounds { min, max } = options.ground.map_or(EVERYTHING, |ground| {
        let all = ground.union(Bounds::of(polygon.points()));
        let margin = (MARGIN * all.size().x.max(all.size().y)).max(4.0 * all.min.resolution());
        let corners = [all.min - Point::new(margin, margin), all.max + Point::new(margin, margin)];
        let is_good = corners.iter().all(|corner| corner.flushed().is_in_range());
        if is_good { Bounds::of(corners.map(Point::flushed)) } else { EVERYTHING }
    });
    let frame = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
    let first = obstacles.vertices().len() as u32;
    let (mut ground, mut numbers) = (Polygon::from_ring(frame), Vec::from_iter(first..first + 4));
    for ring in obstacles.parts().iter().flatten() {
        ground.push_ring(ring.iter().map(|&vertex| obstacles.vertices()[vertex as usize]));
        numbers.extend(ring);
    }
    // A courtyard is a ring within a ring, which only a fill rule allows. No rings cross.
    let found =
        triangulate_with(&ground, &TriangulateOptions::default().with_repair(FillRule::EvenOdd))?;
    let mut triangles: Triangles =
        found.iter().map(|corners| corners.map(|v| numbers[v as usize])).collect();
    triangles
        .raw_new_vertices()
        .extend(obstacles.vertices()[polygon.points().len()..].iter().chain(&frame));
    triangles.record_repair(obstacles.repaired().copied());
    Ok(triangles)
}

impl Scene {
    /// Whether this is open ground without an end.
    pub(crate) fn is_unbounded(&self) -> bool {
        self.is_outside
            && self
                .vertices()
                .ends_with(&[EVERYTHING.max, Point::new(EVERYTHING.min.x, EVERYTHING.max.y)])
    }

    /// The walls as rings to fill by the even-odd rule, less the frame of an unbounded ground.
    pub(crate) fn rings(&self) -> Polygon {
        let (mesh, mut polygon) = (&self.mesh, Polygon::new());
        let mut is_taken = vec![false; mesh.sectors.len()];
        let frame = self.vertices().len() - if self.is_unbounded() { 4 } else { 0 };
        for &first in &self.walls {
            let ring: Vec<u32> = successors(Some(first), |&wall| Some(mesh.sector(wall).next))
                .take_while(|&wall| !core::mem::replace(&mut is_taken[wall as usize], true))
                .collect();
            if !ring.is_empty()
                && ring.iter().all(|&wall| (mesh.sector(wall).vertex as usize) < frame)
            {
                polygon.push_ring(ring.iter().map(|&wall| mesh.sector(wall).point));
            }
        }
        polygon
    }
}
