//! Connected parts of given areas, or of few vertices.
//!
//! Parts of given areas come from cutting one region in two at a time:
//!
//! - [`part_mesh`] triangulates it, and [`slit_ring`] joins its holes to the shell by slits;
//! - [`straight`] and [`bent`] propose cuts with the right area, in floating point;
//! - [`halves`] rounds the cheapest into two polygons, and checks both exactly;
//! - [`division`] keeps all parts and their seams, and [`search`] decides what to cut next;
//! - [`sliver`] takes over where a polygon is too thin for plain rounding.

mod bent;
mod bisect;
mod delaunay;
mod division;
mod halves;
mod limit;
mod part_mesh;
mod parts;
mod rings;
mod root;
mod search;
mod sets;
mod slit_ring;
mod slits;
mod sliver;
mod straight;
mod tidy;

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{FillRule, Polygon};
use polysect_repair::outline;

pub use self::parts::Parts;
use crate::Error;

/// What the parts of a [`split`] should be like.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Goal {
    /// This many parts of equal area.
    Parts(usize),
    /// One part for each of these positive numbers, in the same order, with areas in their ratio.
    Shares(Vec<f64>),
    /// Few parts, each with at most this many vertices in all its rings, cut along diagonals.
    MaxVertices(usize),
}

impl Goal {
    /// The most parts or shares that can be asked for.
    pub const MAX_PARTS: usize = 100_000;

    /// Checks what can be checked without a polygon.
    ///
    /// # Errors
    /// If there are no parts or too many, a share is not positive and finite, or fewer than three
    /// vertices are allowed.
    pub fn check(&self) -> Result<(), Error> {
        let (parts, shares) = match self {
            &Self::MaxVertices(limit @ 0..3) => return Err(Error::VertexLimit { limit }),
            Self::MaxVertices(_) => return Ok(()),
            Self::Parts(parts) => (*parts, &[][..]),
            Self::Shares(shares) => (shares.len(), &shares[..]),
        };
        if !(1..=Self::MAX_PARTS).contains(&parts) {
            return Err(Error::PartCount { parts });
        }
        match shares.iter().position(|&share| !(share > 0.0 && share.is_finite())) {
            Some(index) => Err(Error::Share { index, share: shares[index] }),
            None => Ok(()),
        }
    }
}

/// The options of [`split_with`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SplitOptions {
    /// How long to look for shorter cuts, as the number of attempts for each part. 0 keeps the
    /// first division; the default is 2. It has no effect on [`Goal::MaxVertices`].
    pub effort: u32,
    /// The rule by which an invalid polygon is repaired. `None` refuses it.
    pub repair: Option<FillRule>,
}

impl Default for SplitOptions {
    fn default() -> Self {
        Self { effort: 2, repair: None }
    }
}

impl SplitOptions {
    /// Sets [`Self::effort`].
    #[must_use]
    pub fn with_effort(self, effort: u32) -> Self {
        Self { effort, ..self }
    }

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, repair: impl Into<Option<FillRule>>) -> Self {
        Self { repair: repair.into(), ..self }
    }
}

/// Splits a polygon, which may have holes, into parts that are each one valid, connected polygon.
///
/// For [`Goal::Parts`] and [`Goal::Shares`] each area is right to one part in 10⁹, or to a strip a
/// few units in the last place wide along the outline if that is more. Cuts are straight where
/// that works and bend where it does not; they are short, but not proven shortest. Neighbours share
/// their vertices, so there is no T-junction. The work is counted, and grows about as
/// (n log n + K) log K.
///
/// For [`Goal::MaxVertices`] no vertex is added, and the cost is that of a Delaunay triangulation.
/// Without holes, no grouping of its triangles has fewer parts.
///
/// ```
/// use polysect_polycut::{Goal, Polygon, split};
///
/// let yard = Polygon::from_rings([
///     [[0, 0], [10, 0], [10, 10], [0, 10]],
///     [[2, 2], [6, 2], [6, 6], [2, 6]],
/// ]);
/// let plots = split(&yard, &Goal::Shares(vec![1.0, 3.0]))?;
/// assert!((plots.areas()[0] - 21.0).abs() < 1e-9);
///
/// let small = split(&yard, &Goal::MaxVertices(6))?;
/// assert_eq!(small.len(), 2);
/// # Ok::<(), polysect_polycut::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid or the goal fails [`Goal::check`]. For areas, also if the polygon is
/// empty or disconnected, or a part would be too thin for `f64`.
pub fn split(polygon: &Polygon, goal: &Goal) -> Result<Parts, Error> {
    split_with(polygon, goal, &SplitOptions::default())
}

/// [`split`] with options.
///
/// # Errors
/// Those of [`split`].
pub fn split_with(polygon: &Polygon, goal: &Goal, options: &SplitOptions) -> Result<Parts, Error> {
    goal.check()?;
    match goal {
        Goal::MaxVertices(limit) => limit::split(polygon, *limit, options.repair),
        Goal::Parts(parts) => by_area(polygon, &vec![1.0; *parts], options),
        Goal::Shares(shares) => {
            // Scaled, so that no sum overflows.
            let greatest = shares.iter().copied().fold(0.0, f64::max);
            let scaled: Vec<f64> = shares.iter().map(|share| share / greatest).collect();
            by_area(polygon, &scaled, options)
        }
    }
}

fn by_area(polygon: &Polygon, shares: &[f64], options: &SplitOptions) -> Result<Parts, Error> {
    let outline = outline(polygon, options.repair)?;
    let vertices = outline.vertices();
    let whole = match outline.parts() {
        [] => return Err(Error::Empty),
        [whole] => whole,
        all @ [_, second, ..] => {
            let position = vertices[second[0][0] as usize];
            return Err(Error::Disconnected { components: all.len(), position });
        }
    };
    let (points, parts) = match search::divide(vertices, whole.clone(), shares, options.effort) {
        Ok((mut points, mut parts)) => {
            tidy::tidy(&mut points, vertices.len(), &mut parts);
            (points, parts)
        }
        Err(too_thin) => sliver::divide(vertices, whole, shares).ok_or(too_thin)?,
    };
    Ok(Parts::new(polygon, &points, parts, outline.repaired().copied()))
}
