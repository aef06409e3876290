//! The entry points.

use alloc::vec::Vec;

use polysect_triangulate::{TriangulateOptions, Triangulator};

use crate::gaps::check_size;
use crate::improve::{Workspace, improve};
use crate::lines::insert_lines;
use crate::{EdgeRef, Error, Polygon, RefineOptions, Refined};

/// The least angle, in degrees, up to which refinement has ended on every input that was tried.
const SURE_ANGLE: f64 = 33.0;
/// Above that angle, a mesh that outgrows the sure one by this factor is taken to grow for ever.
const MAX_GROWTH: usize = 32;
/// Neighbours that are this many steps of the floating-point grid apart may be merged. It is 13
/// digits in common, and well above the least edge that refinement can work on.
const MERGE_STEPS: f64 = 256.0;

/// A mesh of the polygon in which no angle is under 20°, but in its sharp corners.
///
/// # Errors
/// As for [`refine_with`].
pub fn refine(polygon: &Polygon) -> Result<Refined, Error> {
    refine_with(polygon, &RefineOptions::default())
}

/// A constrained Delaunay mesh of the polygon, with as many new vertices as the options need.
///
/// No triangle is over the greatest area. None is under the least angle, but for those that
/// [`Refined::thin_count`] counts. Every triangle is counter-clockwise, by an exact test, and
/// triangles meet edge to edge. The polygon's vertices stay where they are. A new vertex on an
/// edge is rounded towards the inside.
///
/// After the triangulation, it takes about constant time and under 100 bytes for each triangle.
///
/// ```
/// use polysect_refine::{Point, Polygon, RefineOptions, refine_with};
///
/// let plate = Polygon::from_ring([[0, 0], [10, 0], [10, 10], [0, 10]]);
/// let crack = [[Point::new(0.0, 5.0), Point::new(4.0, 5.0)]];
/// let size = |at: Point| 0.01 + 0.1 * at.distance(crack[0][1]);
/// let options = RefineOptions::default().with_min_angle(30.0).with_lines(&crack).with_size(&size);
/// let mesh = refine_with(&plate, &options)?;
/// assert!(mesh.triangles.len() > 100 && mesh.lines.len() > 4 && mesh.thin_count == 0);
/// # Ok::<(), polysect_refine::Error>(())
/// ```
///
/// # Errors
/// If the polygon or an option is invalid, or an inner line leaves the polygon. If the mesh needs
/// over [`RefineOptions::max_triangles`], finer detail than `f64` has, or an angle that refinement
/// does not reach, the error names the place.
pub fn refine_with(polygon: &Polygon, options: &RefineOptions<'_>) -> Result<Refined, Error> {
    let mut refiner = Refiner::new();
    refiner.refine(polygon, options)?;
    Ok(refiner.result)
}

/// Refines one polygon after another, and keeps its working memory.
#[derive(Clone, Debug, Default)]
pub struct Refiner {
    triangulator: Triangulator,
    work: Workspace,
    sources: Vec<EdgeRef>,
    result: Refined,
}

impl Refiner {
    /// An engine with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// As [`refine_with`]. The result lasts until the next call.
    ///
    /// # Errors
    /// As for [`refine_with`].
    pub fn refine(
        &mut self,
        polygon: &Polygon,
        options: &RefineOptions<'_>,
    ) -> Result<&Refined, Error> {
        options.check()?;
        if options.min_angle <= SURE_ANGLE {
            self.run_merging(polygon, options)?;
            return Ok(&self.result);
        }
        // Refinement may go on for ever here. The mesh at the sure angle tells when to give up.
        self.run_merging(polygon, &options.with_min_angle(SURE_ANGLE))?;
        let patience = MAX_GROWTH * (self.result.triangles.len() + MAX_GROWTH);
        match self.run_merging(polygon, &options.with_max_triangles(options.limit().min(patience)))
        {
            Err(Error::TooFine { position }) => Err(Error::AngleNotReached { position }),
            Err(Error::TooManyTriangles { position, limit }) if limit == patience => {
                Err(Error::AngleNotReached { position })
            }
            outcome => outcome.map(|()| &self.result),
        }
    }

    /// Drawings often repeat a vertex with its last digit changed. No triangle on so short an edge
    /// can have good angles, so if that is in the way, the two count as one.
    fn run_merging(&mut self, polygon: &Polygon, options: &RefineOptions<'_>) -> Result<(), Error> {
        self.result.merged.clear();
        let outcome = self.run(polygon, options);
        if !matches!(outcome, Err(Error::TooFine { .. })) {
            return outcome;
        }
        let kept = kept_vertices(polygon);
        let mut moved = kept.iter().map(|&vertex| polygon.points()[vertex as usize]);
        let merged = polygon.map_points(|point| moved.next().unwrap_or(point));
        match self.run(&merged, options) {
            Err(Error::Polygon(_)) => return outcome,
            second => second?,
        }
        let Refined { triangles, boundary, lines, .. } = &mut self.result;
        let ends = boundary
            .iter_mut()
            .map(|edge| &mut edge.ends)
            .chain(lines.iter_mut().map(|edge| &mut edge.ends));
        for vertex in triangles.raw_triangles().as_flattened_mut().iter_mut().chain(ends.flatten())
        {
            *vertex = *kept.get(*vertex as usize).unwrap_or(vertex);
        }
        let has_moved = |&[vertex, _]: &[u32; 2]| {
            merged.points()[vertex as usize] != polygon.points()[vertex as usize]
        };
        self.result.merged.extend((0..).zip(kept).map(<[u32; 2]>::from).filter(has_moved));
        Ok(())
    }

    fn run(&mut self, polygon: &Polygon, options: &RefineOptions<'_>) -> Result<(), Error> {
        self.triangulate(polygon, options)?;
        let work = &mut self.work;
        if !options.lines.is_empty() {
            insert_lines(&mut work.all, &mut work.cavity, options.lines, options.limit())?;
        }
        work.segments.survey(&work.all);
        check_size(&work.all, &work.segments, options)?;
        self.result.thin_count = improve(work, options)?;
        self.result.collect(polygon, &mut work.all, &work.segments, &mut self.sources);
        Ok(())
    }

    /// Loads the constrained Delaunay triangulation, into the memory of the last result.
    fn triangulate(&mut self, polygon: &Polygon, options: &RefineOptions<'_>) -> Result<(), Error> {
        let delaunay =
            TriangulateOptions::default().with_delaunay(true).with_repair(options.repair);
        let first = self.triangulator.triangulate(polygon, &delaunay)?;
        let (mut triangles, all) =
            (core::mem::take(&mut self.result.triangles), &mut self.work.all);
        triangles.clear();
        triangles.raw_triangles().extend_from_slice(first.as_slice());
        triangles.record_repair(first.repaired().copied());
        all.mesh.load(triangles);
        all.points.clear();
        all.points.extend(polygon.points().iter().chain(first.new_vertices()));
        all.lines.clear();
        Ok(())
    }
}

/// For each vertex, the one that stands for it: the first of a run of vertices of its ring that
/// differ by rounding alone.
fn kept_vertices(polygon: &Polygon) -> Vec<u32> {
    let points = polygon.points();
    let is_near =
        |a: usize, b: usize| points[a].distance(points[b]) <= MERGE_STEPS * points[a].resolution();
    let mut kept = Vec::with_capacity(points.len());
    for ring in polygon.ring_ranges() {
        let mut last = ring.start;
        // The end of the ring may belong to the run at its start.
        let closing = ring.clone().rev().take_while(|&at| is_near(ring.start, at)).count();
        for vertex in ring.start..ring.end - closing {
            last = if is_near(last, vertex) { last } else { vertex };
            kept.push(last as u32);
        }
        kept.resize(ring.end, ring.start as u32);
    }
    kept
}
