//! Connected parts of given areas, or of few vertices.
//!
//! Parts of given areas come from cutting one region in two at a time:
//!
//! - [`part_mesh`] triangulates it, and [`slit_ring`] joins its holes to the shell by slits;
//! - [`straight`] and [`bent`] propose cuts with the right area, in floating point;
//! - [`halves`] rounds the cheapest into two polygons, and checks both exactly;
//! - [`division`] keeps all parts and their seams, and [`search`] decides what to cut next;
//! - [`islands`] picks the component to cut, and [`loads`] ties the others to its boundary;
//! - [`sliver`] takes over where a polygon is too thin for plain rounding.
//!
//! [`strips`] and [`boxes`] cut along whole lines instead, by [`clip`], and [`limit`] along
//! diagonals. All of them measure by a [`metric`].

mod bent;
mod bisect;
mod boxes;
mod clip;
mod delaunay;
mod division;
mod halves;
mod islands;
mod label;
mod limit;
mod loads;
mod metric;
mod moments;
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
mod strips;
mod tidy;

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{FillRule, Point, Polygon};
use polysect_repair::outline;

use self::delaunay::Delaunay;
use self::metric::Metric;
pub use self::parts::Parts;
use self::rings::Rings;
use crate::Error;

/// What the parts of a [`split`] should be like.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Goal {
    /// This many shares of equal area.
    Parts(usize),
    /// One share for each of these positive numbers, in the same order, with areas in their ratio.
    Shares(Vec<f64>),
    /// Few parts, each with at most this many vertices in all its rings.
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
    /// first division; the default is 2. It has no effect on strips or on [`Goal::MaxVertices`].
    pub effort: u32,
    /// Makes the shares parallel strips that run at this angle, in degrees counter-clockwise from
    /// the x axis. The first is the furthest right, looking that way. It has no effect on
    /// [`Goal::MaxVertices`].
    pub angle: Option<f64>,
    /// Makes the parts of [`Goal::MaxVertices`] have small bounding boxes, by horizontal and
    /// vertical cuts, which add vertices. It has no effect on other goals.
    pub boxes: bool,
    /// The rule by which an invalid polygon is repaired. `None` refuses it.
    pub repair: Option<FillRule>,
}

impl Default for SplitOptions {
    fn default() -> Self {
        Self { effort: 2, angle: None, boxes: false, repair: None }
    }
}

impl SplitOptions {
    /// Sets [`Self::effort`].
    #[must_use]
    pub fn with_effort(self, effort: u32) -> Self {
        Self { effort, ..self }
    }

    /// Sets [`Self::angle`].
    #[must_use]
    pub fn with_angle(self, angle: impl Into<Option<f64>>) -> Self {
        Self { angle: angle.into(), ..self }
    }

    /// Sets [`Self::boxes`].
    #[must_use]
    pub fn with_boxes(self, boxes: bool) -> Self {
        Self { boxes, ..self }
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
/// A connected polygon gets one part for each share. If there are several components, as in a
/// [`Region`](crate::Region) or after a repair, a share can have parts on several, but never two on
/// one, and [`Parts::owners`] tells whose each is. Small components stay whole where they can.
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
/// empty, or a part would be too thin for `f64`.
pub fn split(polygon: &Polygon, goal: &Goal) -> Result<Parts, Error> {
    split_with(polygon, goal, &SplitOptions::default())
}

/// [`split`] with options, which also give parallel strips and parts with small boxes.
///
/// ```
/// use polysect_polycut::{Goal, Polygon, SplitOptions, split_with};
///
/// // The upper strip has a part on each arm.
/// let cup = Polygon::from_ring([[0, 0], [3, 0], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3]]);
/// let strips = split_with(&cup, &Goal::Parts(2), &SplitOptions::default().with_angle(0.0))?;
/// assert_eq!(strips.owners(), [0, 1, 1]);
/// assert_eq!(strips.share_areas(), [3.5, 3.5]);
/// # Ok::<(), polysect_polycut::Error>(())
/// ```
///
/// # Errors
/// Those of [`split`], or an angle that is not finite.
pub fn split_with(polygon: &Polygon, goal: &Goal, options: &SplitOptions) -> Result<Parts, Error> {
    split_on(polygon, goal, options, None)
}

/// [`split_with`] on a surface. For a y, `scale` gives the lengths of unit steps in x and in y; it
/// must be smooth. This is for `polysect-lonlat`, and is not part of the stable interface.
#[doc(hidden)]
pub fn split_on(
    polygon: &Polygon,
    goal: &Goal,
    options: &SplitOptions,
    scale: Option<&dyn Fn(f64) -> Point>,
) -> Result<Parts, Error> {
    goal.check()?;
    let (given, metric) = (polygon.points().len(), Metric::new(scale, polygon.points()));
    let shares = match goal {
        &Goal::MaxVertices(limit) => {
            let (points, parts, repaired) = if options.boxes {
                let outline = outline(polygon, options.repair)?;
                let (points, parts) = boxes::divide(outline.vertices(), outline.parts(), limit)?;
                (points, parts, outline.repaired().copied())
            } else {
                let mesh = Delaunay::new(polygon, options.repair)?;
                let (parts, fault) =
                    (limit::divide(&mesh, limit), mesh.triangles().repaired().copied());
                (mesh.points, parts, fault)
            };
            let owners = (0..parts.len() as u32).collect();
            return Ok(Parts::new(&points, given, (parts, owners), &metric, repaired));
        }
        Goal::Parts(parts) => vec![1.0; *parts],
        Goal::Shares(shares) => {
            // Scaled, so that no sum overflows.
            let greatest = shares.iter().copied().fold(0.0, f64::max);
            shares.iter().map(|share| share / greatest).collect()
        }
    };
    let outline = outline(polygon, options.repair)?;
    let (vertices, islands) = (outline.vertices(), outline.parts());
    if islands.is_empty() {
        return Err(Error::Empty);
    }
    let (points, parts) = match options.angle {
        Some(angle) => strips::divide(vertices, islands, &shares, angle, &metric)
            .map(|(points, strips)| (points, with_owners(strips)))?,
        None => districts(vertices, islands, &shares, options.effort, &metric)?,
    };
    Ok(Parts::new(&points, given, parts, &metric, outline.repaired().copied()).judged_by(&shares))
}

/// Parts, and the number of each one's share.
type Owned = (Vec<Rings>, Vec<u32>);

fn with_owners(shares: Vec<Vec<Rings>>) -> Owned {
    let owned = |(parts, owner): (Vec<Rings>, u32)| parts.into_iter().map(move |p| (p, owner));
    shares.into_iter().zip(0..).flat_map(owned).unzip()
}

/// Compact shares with short cuts.
fn districts(
    vertices: &[Point],
    islands: &[Rings],
    shares: &[f64],
    effort: u32,
    metric: &Metric,
) -> Result<(Vec<Point>, Owned), Error> {
    match search::divide(vertices, islands, shares, effort, metric) {
        Ok((mut points, shares)) => {
            let (mut parts, owners) = with_owners(shares);
            tidy::tidy(&mut points, vertices.len(), &mut parts);
            Ok((points, (parts, owners)))
        }
        Err(too_thin) => {
            let [whole] = islands else { return Err(too_thin) };
            let (points, parts) = sliver::divide(vertices, whole, shares).ok_or(too_thin)?;
            Ok((points, (parts, (0..shares.len() as u32).collect())))
        }
    }
}
