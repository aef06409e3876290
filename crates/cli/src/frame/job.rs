//! One polygon's turn, as a command sees it.

use std::cell::{OnceCell, RefCell};
use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};

use polysect_io::{Failure, FillRule, OutputFormat, Point, Polygon, PolygonError};

use super::Common;
use super::progress::{Progress, Stint};
use super::report::{Note, Report};
use super::setting::Setting;

/// A polygon to answer for, and the way back to the user.
pub(crate) struct Job<'a> {
    /// It may be a region, and may lie in a plane of its own: see [`Self::place`].
    pub(crate) polygon: &'a Polygon,
    /// The record's position in the output, from 0.
    pub(crate) index: u64,
    /// The rule to repair by; `None` under `--strict`.
    pub(crate) repair: Option<FillRule>,
    setting: &'a Setting<'a>,
    context: &'a Context<'a>,
    stint: Option<&'a Stint<'a>>,
    repaired: OnceCell<PolygonError>,
    notes: RefCell<Vec<Note>>,
}

/// What all jobs of a run share.
pub(super) struct Context<'a> {
    pub(super) common: &'a Common,
    pub(super) format: OutputFormat,
    pub(super) progress: &'a Progress,
}

impl<'a> Job<'a> {
    #[inline]
    pub(super) fn new(
        setting: &'a Setting<'a>,
        index: u64,
        context: &'a Context<'a>,
        stint: Option<&'a Stint<'a>>,
    ) -> Self {
        let (polygon, repair) = (setting.polygon(), setting.repair);
        let repaired = setting.repaired().map_or_else(OnceCell::new, OnceCell::from);
        Self {
            polygon,
            index,
            repair,
            setting,
            context,
            stint,
            repaired,
            notes: RefCell::default(),
        }
    }

    /// The rule that says what is inside, as the checks take it.
    pub(crate) fn fill_rule(&self) -> FillRule {
        self.repair.unwrap_or_default()
    }

    /// Whether the output is a picture, so that marks are worth computing.
    pub(crate) fn draws(&self) -> bool {
        self.context.format.is_picture()
    }

    pub(crate) fn is_lonlat(&self) -> bool {
        self.context.common.is_lonlat()
    }

    /// Whether the output has a feature for each piece or share, as GIS formats do.
    pub(crate) fn writes_features(&self) -> bool {
        self.context.format.has_features()
    }

    /// The polygon as given, cut at the antimeridian under `--lonlat`; or the face laid flat.
    pub(crate) fn flat(&self) -> &Polygon {
        self.setting.flattened().unwrap_or(self.polygon)
    }

    /// Whether [`Self::polygon`] lies in a plane of its own, and not in that of x and y.
    pub(crate) fn is_in_own_plane(&self) -> bool {
        self.setting.is_in_own_plane()
    }

    /// A point that the user gave, in the coordinates of [`Self::polygon`]. The frame takes the
    /// points of the answer back.
    pub(crate) fn place(&self, point: Point) -> Result<Point, Failure> {
        self.setting.place(point)
    }

    /// The way back from [`Self::place`], for a point in a message or a plain number.
    pub(crate) fn unplace(&self, point: Point) -> Point {
        self.setting.unplace(point)
    }

    pub(crate) fn format(&self) -> OutputFormat {
        self.context.format
    }

    /// A fault of [`Self::polygon`], at its position in the user's coordinates.
    pub(crate) fn as_given(&self, mut fault: PolygonError) -> PolygonError {
        fault.position = self.setting.unplace(fault.position);
        fault
    }

    /// Takes a result's `repaired()`, so that the user is told of it.
    pub(crate) fn note_repair(&self, fault: Option<&PolygonError>) {
        if let Some(fault) = fault {
            self.repaired.get_or_init(|| *fault);
        }
    }

    /// Warns on standard error. Of the warnings on one `topic`, the first is shown and the rest
    /// are counted.
    pub(crate) fn warn(&self, topic: &'static str, text: impl FnOnce() -> String) {
        self.notes.borrow_mut().push(Note { topic, text: text() });
    }

    /// Says what the even-odd rule made of rings that overlap, if they do and it was not asked for.
    pub(crate) fn warn_of_overlap(&self) {
        if self.repair == Some(FillRule::EvenOdd)
            && self.setting.has_unruled_overlap(self.context.common)
        {
            self.warn("overlap", || OVERLAP.into());
        }
    }

    /// Runs `check` if `--verify` was given.
    pub(crate) fn verify<E: Display>(
        &self,
        check: impl FnOnce() -> Result<(), E>,
    ) -> Result<(), Failure> {
        let verdict = if self.context.common.verify { check() } else { Ok(()) };
        verdict.map_err(|why| Failure::new("verify", format!("the answer fails its check: {why}")))
    }

    /// Shows beside the progress bar how the work on this polygon stands. Cheap when there is no bar.
    pub(crate) fn progress(&self, state: impl Display) {
        self.context.progress.describe(format_args!("polygon {}: {state}", self.index));
    }

    /// Moves the bar to show that this share, from 0 to 1, of the work on the polygon is done.
    pub(crate) fn progress_share(&self, share: f64) {
        self.stint.iter().for_each(|stint| stint.reach(share));
    }

    /// The first fault that was noted, which the frame may have repaired already.
    pub(crate) fn repaired(&self) -> Option<PolygonError> {
        self.repaired.get().copied()
    }

    /// Runs `work`. Should a bug make it panic, that costs one record and not the whole file.
    #[inline]
    pub(super) fn attempt<E: Default, T>(
        &self,
        engine: &mut E,
        work: impl FnOnce(&mut E) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        self.setting.check()?;
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| work(engine))).unwrap_or_else(|_| {
            *engine = E::default();
            Err(Failure::new("internal", "this is a bug in polysect; please report the polygon"))
        });
        outcome.map_err(|failure| self.explain(failure))
    }

    /// Adds what the frame knows of a failure's cause.
    #[cold]
    fn explain(&self, mut failure: Failure) -> Failure {
        if self.is_in_own_plane() && failure.message.contains('(') && failure.kind != "steep" {
            failure.message += "; positions are in the face's own plane";
        } else if let Some(earth) = &self.setting.earth
            && !matches!(failure.kind, "too-far" | "not-degrees")
        {
            failure.message = earth.reword(&failure.message);
        }
        if failure.kind == "outside" && self.setting.feature.member_count() > 1 {
            failure.message += "; a feature's polygons are taken one by one, \
                                unless --region feature joins them";
        }
        failure
    }

    /// Tells `report` of the polygon.
    #[inline]
    pub(super) fn finish(self, failure: Option<Failure>, report: &mut Report) {
        let repaired = self.repaired().filter(|_| failure.is_none());
        if repaired.is_some() {
            self.warn_of_overlap();
        }
        if repaired.is_some() && self.repair != self.context.common.repair() {
            self.warn("subtract", || SUBTRACTED.into());
        }
        for (topic, text) in self.setting.earth.iter().flat_map(|earth| &earth.warnings) {
            self.warn(topic, || text.clone());
        }
        let given = &self.setting.feature.polygon;
        if let Some(text) = self.context.common.misses_lonlat(given, repaired.is_some()) {
            self.warn("lonlat", || text.into());
        }
        let repaired = repaired.map(|fault| (self.as_given(fault), self.fill_rule()));
        let place = self.setting.feature.place;
        report.add_polygon(self.index, place, repaired, failure);
        for note in self.notes.into_inner() {
            report.add_note(note, || format!("polygon {} ({place})", self.index));
        }
    }

    /// Tells `report` of the query.
    pub(super) fn finish_query(self, report: &mut Report) {
        for note in self.notes.into_inner() {
            report.add_note(note, || format!("query {}", self.index));
        }
    }
}

const OVERLAP: &str = "rings overlap, so the even-odd rule filled what lies in two holes, or in a \
                       hole and outside the shell; --fill-rule subtract leaves that empty";
const SUBTRACTED: &str = "rings overlap, so every hole counts as an obstacle; \
                          --fill-rule even-odd opens what lies in two holes";
