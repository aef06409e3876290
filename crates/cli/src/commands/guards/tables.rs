//! The tables of `--placed` and `--allowed`.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use polysect_artgallery::{Camera, GuardOptions, Point};
use polysect_io::{Answer, Failure, TableRow};

use super::Args;
use crate::frame::{Common, Fatal, Job};

#[derive(Default)]
pub(super) struct Tables {
    /// Each camera, and the record that it belongs to if the table is our own output for several.
    placed: Vec<(Camera, Option<u64>)>,
    allowed: Option<Vec<Point>>,
    /// How many cameras have met their record.
    used: AtomicUsize,
}

impl Tables {
    pub(super) fn read(args: &Args, options: &GuardOptions) -> Result<Self, Fatal> {
        let mut tables = Self::default();
        if let Some(path) = &args.placed {
            let optional = ["heading", "fov", "range", "polysect_index"];
            let rows = args.common.read_rows(path, ["x", "y"], optional)?;
            let is_for_several = !args.common.joins_all()
                && rows.iter().all(|row| row.optional[3].is_some())
                && rows.iter().any(|row| row.optional[3] != rows[0].optional[3]);
            for row in &rows {
                let record = row.optional[3].filter(|_| is_for_several).map(|index| index as u64);
                tables.placed.push((camera(row, path, args.fov, options.range)?, record));
            }
        }
        if let Some(path) = &args.allowed {
            let rows = args.common.read_columns(path, ["x", "y"])?;
            tables.allowed = Some(rows.into_iter().map(Point::from).collect());
        }
        Ok(tables)
    }

    fn names_records(&self) -> bool {
        self.placed.first().is_some_and(|(_, record)| record.is_some())
    }

    /// One table cannot fit each polygon of a feature by itself, so those are one plan.
    pub(super) fn scope(&self, common: Common) -> Common {
        let has_positions = !self.placed.is_empty() || self.allowed.is_some();
        if has_positions && !self.names_records() { common.joining_members() } else { common }
    }

    /// The options with the job's fill rule, and its positions in its plane.
    pub(super) fn options_for(
        &self,
        job: &Job<'_>,
        given: &GuardOptions,
    ) -> Result<GuardOptions, Failure> {
        let own = self.placed.iter().filter(|(_, record)| record.is_none_or(|r| r == job.index));
        let mut options =
            given.clone().with_repair(job.repair).with_placed_cameras(own.map(|row| row.0));
        options.allowed.clone_from(&self.allowed);
        self.used.fetch_add(options.placed_cameras.len(), Relaxed);
        let placed = options.placed_cameras.iter_mut().map(|camera| &mut camera.position);
        for point in placed.chain(options.allowed.iter_mut().flatten()) {
            *point = job.place(*point)?;
        }
        Ok(options)
    }

    pub(super) fn require_all_used(&self) -> Result<(), Fatal> {
        match self.placed.len().saturating_sub(self.used.load(Relaxed)) {
            unused @ 1.. if self.names_records() => Err(Fatal::new(format!(
                "{unused} rows of --placed have a polysect_index that no record has; \
                 give the input and the --region that made the table, or drop that column"
            ))),
            _ => Ok(()),
        }
    }
}

/// An empty cell takes the value of the option.
fn camera(
    row: &TableRow<2, 4>,
    path: &Path,
    fov: Option<f64>,
    range: Option<f64>,
) -> Result<Camera, Fatal> {
    let refuse = |why: &dyn std::fmt::Display| {
        Fatal::new(format!("{}: {}: {why}", path.display(), row.place))
    };
    let [heading, own_fov, own_range, _] = row.optional;
    let camera = Camera::new(row.values).with_range(own_range.or(range));
    let camera = match (heading, own_fov.or(fov)) {
        (Some(heading), Some(fov)) => camera.with_cone(heading, fov),
        (None, None | Some(360.0)) => camera,
        (None, Some(_)) => return Err(refuse(&"a camera with a fov needs a heading")),
        (Some(_), None) => return Err(refuse(&"a heading needs a fov, in a column or by --fov")),
    };
    let checked = GuardOptions::default().with_placed_cameras([camera]).check();
    checked.map(|()| camera).map_err(|error| refuse(&error))
}

/// Says which of the placed cameras had to move by more than the last digits.
pub(super) fn report_moves(
    options: &GuardOptions,
    cameras: &[Camera],
    job: &Job<'_>,
    answer: &mut Answer,
) {
    let pairs = options.placed_cameras.iter().zip(cameras).map(|(a, b)| (a.position, b.position));
    let moves: Vec<_> = pairs.filter(|&(a, b)| a.distance(b) > 256.0 * a.resolution()).collect();
    let most = moves.iter().map(|&(a, b)| a.distance(b)).fold(0.0, f64::max) as f32;
    if options.snap.is_some() {
        answer.points_field("snapped", &moves.iter().map(|&(_, to)| to).collect::<Vec<_>>());
    } else if !moves.is_empty() {
        job.warn("snap", || {
            format!("{} of the placed guards lay just outside, and moved to the nearest wall by at most {most}", moves.len())
        });
    }
}
