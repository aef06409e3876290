//! Rings in space, for files that do not say which of them are holes.

use polysect_dcel::Point;

use crate::ring::holds;

/// A ring with heights.
pub(crate) struct Face<'a> {
    points: &'a [Point],
    heights: &'a [f64],
    /// By Newell's method: the areas of the ring's shadows along x, y and z, doubled.
    normal: [f64; 3],
}

impl<'a> Face<'a> {
    /// A hole may lie this far off its shell's plane, as a share of the shell's width. That allows
    /// for coordinates rounded to millimetres, and is far less than the thickness of a wall.
    const FLATNESS: f64 = 1e-3;

    pub(crate) fn new(points: &'a [Point], heights: &'a [f64]) -> Self {
        let mut face = Self { points, heights, normal: [0.0; 3] };
        for next in 2..points.len() {
            let [a, b] = [next - 1, next].map(|at| face.offset(face.vertex(at)));
            for (axis, sum) in face.normal.iter_mut().enumerate() {
                let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
                *sum += a[u] * b[v] - a[v] * b[u];
            }
        }
        face
    }

    /// Whether the ring is a wall: seen from above, it is a line to within [`Self::FLATNESS`] of
    /// its length. Heights play no part in that ratio, so they may be in metres over degrees.
    pub(crate) fn is_steep(&self) -> bool {
        let reach = |at| {
            let [x, y, _] = self.offset(self.vertex(at));
            x * x + y * y
        };
        let length_squared = (0..self.points.len()).map(reach).fold(0.0, f64::max);
        let [x, y, z] = self.normal;
        x.hypot(y) > z.abs() && z.abs() <= 20.0 * Self::FLATNESS * length_squared
    }

    fn vertex(&self, at: usize) -> [f64; 3] {
        [self.points[at].x, self.points[at].y, self.heights[at]]
    }

    fn offset(&self, point: [f64; 3]) -> [f64; 3] {
        let first = self.vertex(0);
        [0, 1, 2].map(|axis| point[axis] - first[axis])
    }

    fn size(&self) -> f64 {
        self.normal[0].hypot(self.normal[1]).hypot(self.normal[2])
    }

    fn holds(&self, other: &Self) -> bool {
        let size = self.size();
        let is_in_plane = |at| {
            let offset = self.offset(other.vertex(at));
            let distance = (0..3).map(|axis| offset[axis] * self.normal[axis]).sum::<f64>() / size;
            distance.abs() <= Self::FLATNESS * size.sqrt()
        };
        if !(other.size() < size && (0..other.points.len()).all(is_in_plane)) {
            return false;
        }
        let by_size =
            |&a: &usize, &b: &usize| self.normal[a].abs().total_cmp(&self.normal[b].abs());
        let along = (0..3).max_by(by_size).unwrap_or(2);
        let shadow = |face: &Self| -> Vec<Point> {
            let vertices = (0..face.points.len()).map(|at| face.vertex(at));
            vertices.map(|v| Point::new(v[(along + 1) % 3], v[(along + 2) % 3])).collect()
        };
        holds(&shadow(self), &shadow(other))
    }
}

/// The numbers of each polygon's rings. A hole follows its shell, and lies in that shell's plane.
pub(crate) fn nest(faces: &[Face<'_>]) -> Vec<Vec<usize>> {
    let mut polygons: Vec<Vec<usize>> = Vec::new();
    for (ring, face) in faces.iter().enumerate() {
        match polygons.last_mut() {
            Some(polygon) if faces[polygon[0]].holds(face) => polygon.push(ring),
            _ => polygons.push(vec![ring]),
        }
    }
    polygons
}
