//! The reusable engine for monotone pieces and trapezoids.

use crate::engine::Engine;
use crate::monotone::{self, PieceBuffers, PieceBuilder};
use crate::trapezoids::TrapezoidBuffers;
use crate::{MonotoneOptions, Pieces, Polygon, PolygonError, TrapezoidOptions, Trapezoids};

/// Cuts one polygon after another into monotone pieces or trapezoids.
///
/// Along [`Direction::UP`](crate::Direction::UP) and [`RIGHT`](crate::Direction::RIGHT), one sweep
/// both validates and cuts. It allocates nothing once the buffers have grown, unless rounding makes
/// corners of trapezoids coincide. Any other direction takes several times as long.
///
/// ```
/// use polysect_triangulate::{Decomposer, Polygon};
///
/// let crown = Polygon::from_ring([[0, 0], [4, 0], [4, 3], [2, 1], [0, 3]]);
/// let mut decomposer = Decomposer::new();
/// assert_eq!(decomposer.monotone_pieces(&crown, &Default::default())?.len(), 2);
/// assert_eq!(decomposer.trapezoids(&crown, &Default::default())?.len(), 3);
/// # Ok::<(), polysect_triangulate::PolygonError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Decomposer {
    engine: Engine,
    piece_buffers: PieceBuffers,
    trapezoid_buffers: TrapezoidBuffers,
    pub(crate) pieces: Pieces,
    pub(crate) trapezoids: Trapezoids,
}

impl Decomposer {
    /// An engine with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// As [`monotone_pieces_with`](crate::monotone_pieces_with). The result lasts until the next call.
    ///
    /// # Errors
    /// What is wrong with the polygon, and where.
    #[inline]
    pub fn monotone_pieces(
        &mut self,
        polygon: &Polygon,
        options: &MonotoneOptions,
    ) -> Result<&Pieces, PolygonError> {
        let Self { engine, piece_buffers: buffers, pieces, .. } = self;
        if let Some(axis) = options.direction.axis() {
            let mut builder = PieceBuilder { mountains: options.mountains, buffers, pieces };
            let fault = engine.run(polygon, options.repair, axis, &mut builder)?;
            pieces.record_repair(fault);
            pieces.raw_new_vertices().clone_from(&engine.new_vertices);
        } else {
            *pieces = monotone::from_map(polygon, options)?;
        }
        Ok(pieces)
    }

    /// As [`trapezoids_with`](crate::trapezoids_with). The result lasts until the next call.
    ///
    /// # Errors
    /// What is wrong with the polygon, and where.
    pub fn trapezoids(
        &mut self,
        polygon: &Polygon,
        options: &TrapezoidOptions,
    ) -> Result<&Trapezoids, PolygonError> {
        self.trapezoid_buffers.run(&mut self.engine, polygon, options, &mut self.trapezoids)?;
        Ok(&self.trapezoids)
    }
}
