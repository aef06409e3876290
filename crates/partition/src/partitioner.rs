//! The entry points, and the steps that all methods share.

use alloc::vec::Vec;

use polysect_dcel::{Bounds, Pieces, Polygon};
use polysect_predicates::Orientation;
use polysect_repair::outline;
use polysect_triangulate::{TriangulateOptions, Triangulator};

use crate::boundary::Boundaries;
use crate::collect::Collector;
use crate::faces::Faces;
use crate::geometry::convex_winding;
use crate::limit::{Limit, Limiter};
use crate::method::{
    Bisectors, Merging, Optimal, cut_at_notches, cut_touching_at_notches, resolve_notches,
};
use crate::navmesh::navmesh;
use crate::seams::Seams;
use crate::small::SmallFaces;
use crate::within::{Simplified, Tolerance};
use crate::{Error, Partition, PartitionMethod, PartitionOptions};

/// The greatest distance or least edge. It is far below the greatest coordinate.
const LONGEST: f64 = 1e60;

/// Splits a polygon, with or without holes, into few convex pieces.
///
/// The pieces tile the polygon exactly and use only its vertices. There are at most 2r + 1 for r
/// reflex vertices, and in practice close to the minimum. O(n log n).
///
/// ```
/// use polysect_partition::{Polygon, partition};
///
/// let hourglass = Polygon::from_ring([[0, 0], [4, 0], [3, 2], [4, 4], [0, 4], [1, 2]]);
/// assert_eq!(partition(&hourglass)?.pieces().len(), 2);
/// # Ok::<(), polysect_partition::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid; the error says how and where.
pub fn partition(polygon: &Polygon) -> Result<Partition, Error> {
    partition_with(polygon, &PartitionOptions::default())
}

/// Splits a polygon into convex pieces. Each [`PartitionMethod`] states its guarantee and its cost.
///
/// ```
/// use polysect_partition::{PartitionMethod, PartitionOptions, Polygon, partition_with};
///
/// let dart = Polygon::from_ring([[0, 0], [4, 0], [4, 4], [2, 1], [0, 4]]);
/// let options = PartitionOptions::default().with_method(PartitionMethod::Bisectors);
/// let pieces = partition_with(&dart, &options)?.into_pieces();
/// assert_eq!((pieces.len(), pieces.new_vertices()), (2, &[[2, 0].into()][..]));
/// # Ok::<(), polysect_partition::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid and not to be repaired, if the method cannot take its holes or its
/// size, if the limit on vertices is below 3, or if the distance is too small for the least edge.
pub fn partition_with(polygon: &Polygon, options: &PartitionOptions) -> Result<Partition, Error> {
    let mut partitioner = Partitioner::new();
    partitioner.partition(polygon, options)?;
    Ok(partitioner.result)
}

/// Partitions one polygon after another, and keeps its memory between them.
///
/// ```
/// use polysect_partition::{PartitionOptions, Partitioner, Polygon};
///
/// let mut partitioner = Partitioner::new();
/// for depth in 1..4 {
///     let dart = Polygon::from_ring([[0, 0], [2, depth], [4, 0], [2, 5]]);
///     let partition = partitioner.partition(&dart, &PartitionOptions::default())?;
///     assert_eq!(partition.pieces().len(), 2);
/// }
/// # Ok::<(), polysect_partition::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Partitioner {
    triangulator: Triangulator,
    faces: Faces,
    one_word: SmallFaces<u64, 64>,
    two_words: SmallFaces<u128, 128>,
    merging: Merging,
    bisectors: Bisectors,
    seams: Seams,
    boundaries: Boundaries,
    optimal: Optimal,
    limiter: Limiter,
    collector: Collector,
    result: Partition,
}

impl Partitioner {
    /// An engine that has no memory yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same as [`partition_with`].
    ///
    /// # Errors
    /// As for [`partition_with`].
    pub fn partition(
        &mut self,
        polygon: &Polygon,
        options: &PartitionOptions,
    ) -> Result<&Partition, Error> {
        let vertices = options.max_vertices.unwrap_or(usize::MAX);
        if vertices < 3 {
            return Err(Error::VertexLimit { limit: vertices });
        }
        let limit = Limit { vertices, corners_only: options.corners_only };
        if options.radius != 0.0 {
            self.result = navmesh(self, polygon, options)?;
        } else if options.within.is_some() || options.min_edge.is_some() {
            self.approximate(polygon, options, vertices)?;
        } else if !self.take_whole(polygon, limit) {
            self.divide(polygon, options, limit)?;
        }
        Ok(&self.result)
    }

    /// Answers for a strictly convex polygon, which every method leaves in one piece.
    fn take_whole(&mut self, polygon: &Polygon, limit: Limit) -> bool {
        let ring = match polygon.points() {
            [first, .., last] if first == last => &polygon.points()[..polygon.points().len() - 1],
            ring => ring,
        };
        if polygon.ring_count() != 1
            || ring.len() > limit.vertices
            || polygon.check_range().is_err()
        {
            return false;
        }
        match convex_winding(ring) {
            Ok(Orientation::CounterClockwise) => self.result.set_whole(0..ring.len() as u32),
            Ok(_) => self.result.set_whole((0..ring.len() as u32).rev()),
            Err(_) => return false,
        }
        true
    }

    fn divide(
        &mut self,
        polygon: &Polygon,
        options: &PartitionOptions,
        limit: Limit,
    ) -> Result<(), Error> {
        let repaired = if options.method == PartitionMethod::Chazelle {
            let parts = match cut_at_notches(polygon, options.repair) {
                Err(Error::Holes { .. }) => self.cut_touching(polygon, options)?,
                parts => parts?,
            };
            self.faces.load_parts(polygon, &parts);
            parts.repaired().copied()
        } else {
            let repairing = TriangulateOptions::default().with_repair(options.repair);
            let triangles = self.triangulator.triangulate(polygon, &repairing)?;
            let Self { one_word, two_words, merging, result, .. } = self;
            if limit.vertices >= polygon.points().len()
                && !limit.corners_only
                && (merging.divide_small(one_word, polygon, triangles, options.method, result)
                    || merging.divide_small(two_words, polygon, triangles, options.method, result))
            {
                return Ok(());
            }
            self.faces.load(polygon, triangles);
            triangles.repaired().copied()
        };
        self.seams.clear();

        let lower_bound = self.make_faces_few(options.method)?;
        if limit.vertices < self.faces.half_edges().len() {
            self.limiter.enforce(&mut self.faces, limit);
        }

        self.result.reset(lower_bound);
        self.result.pieces.record_repair(repaired);
        let new_vertices = &self.faces.points()[polygon.points().len()..];
        self.result.pieces.raw_new_vertices().extend_from_slice(new_vertices);
        self.collector.collect(&self.faces, &self.seams, limit, &mut self.result);
        Ok(())
    }

    /// Finds pieces within a distance of the polygon.
    fn approximate(
        &mut self,
        polygon: &Polygon,
        options: &PartitionOptions,
        vertices: usize,
    ) -> Result<(), Error> {
        let [within, min_edge] =
            [options.within, options.min_edge].map(|length| length.unwrap_or(0.0));
        if ![within, min_edge].iter().all(|length| (0.0..=LONGEST).contains(length)) {
            return Err(Error::BadLength);
        } else if options.method != PartitionMethod::Auto {
            return Err(Error::ExactMethod);
        }
        let outline = outline(polygon, options.repair)?;
        let tolerance = Tolerance::new(Bounds::of(polygon.points()), within, min_edge, vertices);
        if tolerance.reach == 0.0 || outline.parts().is_empty() {
            self.divide(polygon, options, Limit { vertices, corners_only: true })?;
            let mut pieces = self.result.outlines(polygon).map(Vec::from_iter);
            let unfit = pieces.find(|piece| !tolerance.allows(piece));
            return unfit.map_or(Ok(()), |piece| Err(tolerance.too_small(piece[0])));
        }
        let simplified = Simplified::new(&outline, tolerance)?;
        let filling = TriangulateOptions::default().with_repair(Simplified::RULE);
        let triangles = self.triangulator.triangulate(&simplified.polygon, &filling)?;
        self.faces.load(&simplified.polygon, triangles);
        self.merging.auto(&mut self.faces);

        self.result.reset(1);
        self.result.pieces.record_repair(outline.repaired().copied());
        self.result
            .pieces
            .raw_new_vertices()
            .extend_from_slice(&outline.vertices()[polygon.points().len()..]);
        simplified.cover(&mut self.faces, outline.vertices().len() as u32, &mut self.result)
    }

    /// The first parts of Chazelle's method, if all the polygon's holes touch its shell.
    fn cut_touching(
        &mut self,
        polygon: &Polygon,
        options: &PartitionOptions,
    ) -> Result<Pieces, Error> {
        let repairing = TriangulateOptions::default().with_repair(options.repair);
        let triangles = self.triangulator.triangulate(polygon, &repairing)?;
        self.faces.load(polygon, triangles);
        self.boundaries.trace(&self.faces)?;
        let mut parts = cut_touching_at_notches(&mut self.faces)?;
        parts.raw_new_vertices().extend_from_slice(triangles.new_vertices());
        parts.record_repair(triangles.repaired().copied());
        Ok(parts)
    }

    /// Turns the faces into few convex ones, and returns a lower bound on their number.
    fn make_faces_few(&mut self, method: PartitionMethod) -> Result<usize, Error> {
        let faces = &mut self.faces;
        match method {
            PartitionMethod::Auto => self.merging.auto(faces),
            PartitionMethod::HertelMehlhorn => self.merging.remove_inessential(faces),
            PartitionMethod::Chazelle => {
                resolve_notches(faces)?;
                self.merging.remove_inessential(faces);
            }
            PartitionMethod::Bisectors => {
                self.bisectors.cut(faces, &mut self.seams);
                self.seams.match_sides(faces);
                self.merging.remove_inessential(faces);
            }
            PartitionMethod::Optimal => {
                self.boundaries.trace(faces)?;
                let mut minimum = 0;
                for boundary in self.boundaries.iter() {
                    minimum += self.optimal.partition(faces, boundary)?;
                }
                return Ok(minimum);
            }
        }
        Ok(faces.lower_bound())
    }
}
