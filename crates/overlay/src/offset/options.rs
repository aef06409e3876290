//! The options of an offset.

use crate::FillRule;

/// What fills the gap that opens between two shifted edges at a corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Join {
    /// An arc around the corner, drawn as tangents to it.
    #[default]
    Round,
    /// The two edges, extended until they meet or reach the mitre limit.
    Mitre,
}

/// The options of [`offset_with`](crate::offset_with).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OffsetOptions {
    /// The kind of join. Round by default.
    pub join: Join,
    /// How much further than the distance a round offset may reach, in the units of the
    /// coordinates. By default a thousandth of the distance, which draws a circle with 71 edges.
    pub tolerance: Option<f64>,
    /// A mitre that would reach further from its corner than this many times the distance is cut
    /// off square there. 5 by default, which leaves corners of 24° and more whole.
    pub mitre_limit: f64,
    /// Whether round joins keep open every gap that is at least twice the distance wide. Without
    /// this, the tolerance may close one that is barely wider. Where a gap is that wide only to
    /// within rounding, all edges move a few roundings less. It costs a search round each corner.
    pub open_gaps: bool,
    /// The rule that fills an invalid polygon. With `None`, the default, it is an error.
    pub repair: Option<FillRule>,
}

impl Default for OffsetOptions {
    fn default() -> Self {
        Self {
            join: Join::Round,
            tolerance: None,
            mitre_limit: 5.0,
            open_gaps: false,
            repair: None,
        }
    }
}

impl OffsetOptions {
    /// Sets [`Self::join`].
    #[must_use]
    pub fn with_join(self, join: Join) -> Self {
        Self { join, ..self }
    }

    /// Sets [`Self::tolerance`].
    #[must_use]
    pub fn with_tolerance(self, tolerance: impl Into<Option<f64>>) -> Self {
        Self { tolerance: tolerance.into(), ..self }
    }

    /// Sets [`Self::mitre_limit`].
    #[must_use]
    pub fn with_mitre_limit(self, mitre_limit: f64) -> Self {
        Self { mitre_limit, ..self }
    }

    /// Sets [`Self::open_gaps`].
    #[must_use]
    pub fn with_open_gaps(self, open_gaps: bool) -> Self {
        Self { open_gaps, ..self }
    }

    /// Sets [`Self::repair`].
    #[must_use]
    pub fn with_repair(self, rule: impl Into<Option<FillRule>>) -> Self {
        Self { repair: rule.into(), ..self }
    }

    /// The tolerance that holds for this distance.
    pub fn tolerance_for(&self, distance: f64) -> f64 {
        self.tolerance.unwrap_or(distance.abs() / 1000.0)
    }
}
