//! Offsets: clean the polygon, shift each ring into a raw [`curve`], and keep what the curves wind
//! around a positive number of times. To shrink a polygon is to grow what lies outside it.

mod curve;
mod gaps;
mod options;

use alloc::vec::Vec;

use polysect_dcel::{Bounds, BoxTree};

pub(crate) use self::curve::Tracer;
use self::gaps::Gaps;
pub use self::options::{Join, OffsetOptions};
use crate::{Error, Outline, Overlayer, Point, Polygon, PolygonErrorKind};

/// If each box of a group of curves meets more others than this on average, the group is united
/// in halves. Uniting costs about as much as a few more crossings for each curve.
const CROWDED: usize = 16;

/// Curves that wind around no point a negative number of times: those of one part, or of one hole.
type Blob = Vec<Vec<Point>>;

/// The polygon or region grown by `distance`, or shrunk if that is negative, with round joins.
///
/// It errs only on the safe side. A grown polygon holds every point within `distance` of the input,
/// and none further than `distance` plus the [tolerance](OffsetOptions::tolerance). A shrunk one
/// holds no point nearer to the outside than `distance`, and every point that is further by the
/// tolerance. All this is to within the rounding of a coordinate.
///
/// The vertices are the input's, then those of the result. O((n + k) log n) for n vertices with
/// those of the arcs, and k crossings of the shifted edges.
///
/// ```
/// use polysect_overlay::{Polygon, offset};
///
/// let dumbbell = Polygon::from_ring([[0, 0], [5, 3], [10, 0], [10, 7], [5, 4], [0, 7]]);
/// assert_eq!(offset(&dumbbell, -0.4)?.parts().len(), 1);
/// assert_eq!(offset(&dumbbell, -0.6)?.parts().len(), 2);
/// assert!(offset(&dumbbell, -3.0)?.parts().is_empty());
/// # Ok::<(), polysect_overlay::Error>(())
/// ```
///
/// # Errors
/// If the polygon is invalid, the distance is not finite, or a limit is passed.
pub fn offset(polygon: &Polygon, distance: f64) -> Result<Outline, Error> {
    offset_with(polygon, distance, &OffsetOptions::default())
}

/// [`offset`], with options.
///
/// With mitred joins, the boundary moves over a rectangle along each edge and a mitre at each
/// corner where the rectangles part. That is always at least as far as with round joins.
///
/// # Errors
/// As for [`offset`], or if an option is out of range.
pub fn offset_with(
    polygon: &Polygon,
    distance: f64,
    options: &OffsetOptions,
) -> Result<Outline, Error> {
    Overlayer::new().offset(polygon, distance, options)
}

impl Overlayer {
    /// [`offset_with`], with this engine's memory.
    ///
    /// # Errors
    /// As for [`offset_with`].
    pub fn offset(
        &mut self,
        polygon: &Polygon,
        distance: f64,
        options: &OffsetOptions,
    ) -> Result<Outline, Error> {
        check(distance, options)?;
        let clean = self.repairer.outline(polygon, options.repair)?;
        // No point in range is that close to another.
        if distance.abs() < Point::MIN_MAGNITUDE * f64::EPSILON {
            return Ok(clean);
        }
        let gaps = match options.open_gaps && options.join == Join::Round {
            true => Gaps::find(&clean, distance, options.tolerance_for(distance)),
            false => Gaps::default(),
        };
        self.tracer.reset(distance.abs() - gaps.relief, gaps, options);
        let curves = if distance > 0.0 { self.grow(&clean)? } else { self.shrink(&clean)? };
        let (points, mut parts) = self.positive(&curves)?.into_parts();
        let given = polygon.points();
        parts.iter_mut().flatten().flatten().for_each(|vertex| *vertex += given.len() as u32);
        let result =
            Outline::from_parts([given, &points].concat(), parts, clean.repaired().copied());
        Ok(result.without_unused_vertices(given.len()))
    }

    fn grow(&mut self, clean: &Outline) -> Result<Blob, Error> {
        let mut blobs = Vec::with_capacity(clean.parts().len());
        for part in clean {
            let mut blob = Blob::new();
            for (number, ring) in part.iter().enumerate() {
                blob.extend(self.tracer.trace(points(clean, ring), number > 0)?);
            }
            blobs.push(blob);
        }
        self.gather(blobs)
    }

    /// Reversed, a shell is a hole in the outside, and a hole is a part of the outside.
    fn shrink(&mut self, clean: &Outline) -> Result<Blob, Error> {
        let mut curves = Blob::new();
        for part in clean {
            let Some(shell) = self.tracer.trace(points(clean, &part[0]).rev(), true)? else {
                continue;
            };
            let holes = part[1..].iter().map(|ring| {
                Ok(Blob::from_iter(self.tracer.trace(points(clean, ring).rev(), false)?))
            });
            let holes = holes.collect::<Result<_, Error>>()?;
            curves.push(shell);
            curves.extend(self.gather(holes)?);
        }
        curves.iter_mut().for_each(|curve| curve.reverse());
        Ok(curves)
    }

    /// Curves that wind around the same points as the blobs together, but not as often. A thousand
    /// islands grown into one would cross a million times, nearly all deep inside.
    fn gather(&mut self, mut blobs: Vec<Blob>) -> Result<Blob, Error> {
        let bounds = |blob: &Blob| Bounds::of(blob.iter().flatten());
        let Some(all) = crowd(blobs.iter().map(bounds)) else {
            return Ok(blobs.into_iter().flatten().collect());
        };
        let is_wide = all.size().x > all.size().y;
        blobs.sort_by_cached_key(|blob| {
            let Point { x, y } = bounds(blob).min;
            if is_wide { Point::new(y, x) } else { Point::new(x, y) }.sweep_key()
        });
        let (second, mut curves) = (blobs.split_off(blobs.len() / 2), Blob::new());
        for half in [blobs, second] {
            let half = self.gather(half)?;
            let united = self.positive(&half)?;
            curves.extend(united.into_iter().flatten().map(|ring| points(&united, ring).collect()));
        }
        Ok(curves)
    }

    fn positive(&mut self, curves: &Blob) -> Result<Outline, Error> {
        self.rings.clear();
        curves.iter().for_each(|curve| self.rings.push_ring(curve));
        // The rings and edges that the error names are not the caller's.
        self.repairer.positive(&self.rings).map_err(|error| match error.kind {
            PolygonErrorKind::TooManyCrossings => Error::TooManyCrossings,
            PolygonErrorKind::TooManyVertices => Error::Polygon(error),
            _ => Error::Distance,
        })
    }
}

fn check(distance: f64, options: &OffsetOptions) -> Result<(), Error> {
    if !distance.is_finite() {
        Err(Error::Distance)
    } else if !options.tolerance.is_none_or(|tolerance| tolerance > 0.0) {
        Err(Error::Tolerance)
    } else if !(1.0..f64::INFINITY).contains(&options.mitre_limit) {
        Err(Error::MitreLimit)
    } else {
        Ok(())
    }
}

fn points(outline: &Outline, ring: &[u32]) -> impl DoubleEndedIterator<Item = Point> {
    ring.iter().map(|&vertex| outline.vertices()[vertex as usize])
}

/// The union of the boxes, if they are [`CROWDED`].
fn crowd(boxes: impl ExactSizeIterator<Item = Bounds>) -> Option<Bounds> {
    let boxes: Vec<Bounds> = (boxes.len() > CROWDED).then(|| boxes.collect())?;
    let tree = BoxTree::new(boxes.iter().copied());
    boxes.iter().flat_map(|&bounds| tree.meeting(bounds)).nth(CROWDED * boxes.len())?;
    boxes.into_iter().reduce(Bounds::union)
}
