//! The four operations. `polysect-repair` nodes both operands together, and tells for each face
//! whether it lies in each.

use crate::{FillRule, Outline, Overlayer, Polygon, PolygonError};

/// Which points an [`overlay`] keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Those in either operand.
    Union,
    /// Those in both.
    Intersection,
    /// Those in the first and not in the second.
    Difference,
    /// Those in just one.
    Xor,
}

/// The options of [`overlay_with`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct OverlayOptions {
    /// The rule that fills an invalid polygon. With `None`, the default, it is an error.
    pub repair: Option<FillRule>,
}

impl OverlayOptions {
    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, rule: impl Into<Option<FillRule>>) -> Self {
        Self { repair: rule.into() }
    }
}

/// The union, intersection, difference or exclusive or of two polygons or regions.
///
/// The vertices are those of `first`, then those of `second`, then the crossings. Input vertices
/// never move, and a crossing becomes the nearest point that floats can hold. What has no area,
/// such as the common edge of two neighbours, is left out.
///
/// O((n + k) log n) for n vertices and k crossings, and about O(n) on real data.
///
/// ```
/// use polysect_overlay::{Operation, Polygon, overlay};
///
/// let bar = Polygon::from_ring([[0, 2], [6, 2], [6, 4], [0, 4]]);
/// let post = Polygon::from_ring([[2, 0], [4, 0], [4, 6], [2, 6]]);
/// assert_eq!(overlay(&bar, &post, Operation::Difference)?.parts().len(), 2);
/// assert_eq!(overlay(&bar, &post, Operation::Xor)?.parts().len(), 4);
/// # Ok::<(), polysect_overlay::PolygonError>(())
/// ```
///
/// # Errors
/// If either is invalid, or they cross more than two million times. In an error, and in
/// [`Outline::repaired`], the rings of `second` are numbered after those of `first`.
pub fn overlay(
    first: &Polygon,
    second: &Polygon,
    operation: Operation,
) -> Result<Outline, PolygonError> {
    overlay_with(first, second, operation, &OverlayOptions::default())
}

/// [`overlay`], with options.
///
/// # Errors
/// As for [`overlay`]. With repair: only a coordinate out of range, or too many crossings.
pub fn overlay_with(
    first: &Polygon,
    second: &Polygon,
    operation: Operation,
    options: &OverlayOptions,
) -> Result<Outline, PolygonError> {
    Overlayer::new().overlay(first, second, operation, options)
}

impl Overlayer {
    /// [`overlay_with`], with this engine's memory.
    ///
    /// # Errors
    /// As for [`overlay_with`].
    pub fn overlay(
        &mut self,
        first: &Polygon,
        second: &Polygon,
        operation: Operation,
        options: &OverlayOptions,
    ) -> Result<Outline, PolygonError> {
        self.rings.clear();
        first.rings().chain(second.rings()).for_each(|ring| self.rings.push_ring(ring));
        let keeps: fn(bool, bool) -> bool = match operation {
            Operation::Union => |first, second| first || second,
            Operation::Intersection => |first, second| first && second,
            Operation::Difference => |first, second| first && !second,
            Operation::Xor => |first, second| first != second,
        };
        self.repairer.combine(&self.rings, [first, second], options.repair, keeps)
    }
}
