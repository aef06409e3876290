//! `polysect guards`

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Instant;

use clap::ValueHint;
use polysect_artgallery::{
    CoverageOptions, Error, GuardMethod, GuardOptions, Point, Polygon, Progress, coverage_with,
    guards_with_progress,
};
use polysect_io::{Answer, Failure};
use polysect_verify::coverage::{CoverageFault, complete};
use polysect_visibility::{Scene, SceneOptions, Viewer};
use serde_json::Value;

use crate::frame::{Common, Fatal, Job, Outcome, Purpose, parse_positive};

/// Place the fewest guards that see everything
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect guards museum.wkt -o out.svg
  polysect guards museum.wkt --method points --time-limit 5 --format jsonl
  polysect guards museum.wkt --placed cameras.csv --coverage -o blind-spots.svg")]
pub(crate) struct Args {
    /// Where guards stand, and how hard to search
    #[arg(long, value_enum, default_value_t)]
    method: MethodName,

    /// Search each polygon this long at most, then give the best full cover so far
    #[arg(long, value_name = "SECONDS", value_parser = parse_positive)]
    time_limit: Option<f64>,

    /// The same in steps, which gives repeatable output [default: 4e9; none with --time-limit]
    #[arg(long, value_name = "STEPS", value_parser = parse_positive)]
    budget: Option<f64>,

    /// Guards that are there already: a table with the columns x and y
    #[arg(long, value_name = "CSV", value_hint = ValueHint::FilePath)]
    placed: Option<PathBuf>,

    /// The only positions for new guards, in place of the vertices: a table like --placed
    #[arg(long, value_name = "CSV", value_hint = ValueHint::FilePath)]
    allowed: Option<PathBuf>,

    /// Add no guards; report what those of --placed leave unseen
    #[arg(long, requires = "placed", conflicts_with_all = ["method", "time_limit", "budget", "allowed"])]
    coverage: bool,

    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum MethodName {
    /// The fewest guards on vertices
    #[default]
    Vertices,
    /// At most a third of the vertices, in linear time
    Fisk,
    /// Guards anywhere in the polygon
    Points,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let options = args.options()?;
    args.common.for_purpose(Purpose::Sight).each_polygon(|viewer: &mut Viewer, job, answer| {
        let options = options_for(job, &options)?;
        let guards = match args.coverage {
            true => judge(&options.placed, job, answer)?,
            false => place(&options, args.time_limit, job, answer)?,
        };
        answer.set_points("guards", &guards);
        if job.draws() {
            draw_regions(&guards, viewer, job, answer)?;
        }
        Ok(())
    })
}

impl Args {
    fn options(&self) -> Result<GuardOptions, Fatal> {
        if self.placed.is_some() && self.method == MethodName::Fisk {
            return Err(Fatal::new(Error::PlacedUnsupported));
        }
        if self.allowed.is_some() && self.method != MethodName::Vertices {
            return Err(Fatal::new(Error::AllowedUnsupported));
        }
        let mut options = GuardOptions::default();
        options.method = match self.method {
            MethodName::Vertices => GuardMethod::Vertices,
            MethodName::Fisk => GuardMethod::Fisk,
            MethodName::Points => GuardMethod::Points,
        };
        if let Some(steps) = self.budget.or(self.time_limit.map(|_| f64::INFINITY)) {
            options = options.with_budget(steps as u64);
        }
        if let Some(path) = &self.placed {
            options = options.with_placed(self.common.read_columns(path, ["x", "y"])?);
        }
        if let Some(path) = &self.allowed {
            options = options.with_allowed(self.common.read_columns(path, ["x", "y"])?);
        }
        Ok(options)
    }
}

/// The options with the job's fill rule, and their points in its plane.
fn options_for(job: &Job<'_>, given: &GuardOptions) -> Result<GuardOptions, Failure> {
    let mut options = given.clone().with_repair(job.repair);
    for point in options.placed.iter_mut().chain(options.allowed.iter_mut().flatten()) {
        *point = job.place(*point)?;
    }
    Ok(options)
}

fn place(
    options: &GuardOptions,
    time_limit: Option<f64>,
    job: &Job<'_>,
    answer: &mut Answer,
) -> Result<Vec<Point>, Failure> {
    let start = Instant::now();
    let watch = |&Progress { guards, lower_bound, .. }: &Progress| {
        if let Some(limit) = time_limit {
            job.progress_share(start.elapsed().as_secs_f64() / limit);
        }
        if let Some(guards) = guards {
            job.progress(format_args!("{guards} guards, at least {lower_bound} needed"));
        }
        match time_limit {
            Some(limit) if start.elapsed().as_secs_f64() >= limit => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    };
    let found = guards_with_progress(job.polygon, options, watch).map_err(failure)?;
    job.note_repair(found.repaired());
    job.verify(|| check(found.points(), job)?.map_err(|fault| fault.to_string()))?;
    answer.field("lower_bound", found.lower_bound());
    answer.field("optimal", found.is_optimal());
    Ok(found.points().to_vec())
}

fn judge(guards: &[Point], job: &Job<'_>, answer: &mut Answer) -> Result<Vec<Point>, Failure> {
    let options = CoverageOptions::default().with_repair(job.repair);
    let seen = coverage_with(job.polygon, guards, &options).map_err(failure)?;
    job.note_repair(seen.repaired());
    job.verify(|| match (check(guards, job)?, seen.is_complete()) {
        (Ok(()), true) | (Err(CoverageFault::Unseen(_)), false) => Ok(()),
        (Ok(()), false) => Err("the guards do see everything".to_owned()),
        (Err(fault), _) => Err(fault.to_string()),
    })?;
    let ring = |ring: &[Point]| Value::from_iter(ring.iter().map(|point| [point.x, point.y]));
    answer.field("complete", seen.is_complete());
    answer.field("share", seen.share());
    answer.field("unseen", Value::from_iter(seen.unseen().map(ring)));
    Ok(guards.to_vec())
}

/// The independent verdict. It needs walls that do not cross, so it gets the clean outline.
fn check(guards: &[Point], job: &Job<'_>) -> Result<Result<(), CoverageFault>, String> {
    let outline = polysect_repair::outline(job.polygon, job.repair).map_err(|e| e.to_string())?;
    let corner = |&vertex: &u32| outline.vertices()[vertex as usize];
    let rings = outline.parts().iter().flatten().map(|ring| ring.iter().map(corner));

    Ok(complete(&Polygon::from_rings(rings), guards))
}

fn draw_regions(
    guards: &[Point],
    viewer: &mut Viewer,
    job: &Job<'_>,
    answer: &mut Answer,
) -> Result<(), Failure> {
    let scene = Scene::new_with(job.polygon, &SceneOptions::default().with_repair(job.repair))?;
    for (colour, &guard) in guards.iter().enumerate() {
        let region =
            viewer.region(&scene, guard).map_err(|error| Failure::new(error.name(), error))?;
        answer.draw_area(region.points(), colour);
    }
    Ok(())
}

fn failure(error: Error) -> Failure {
    Failure::new(error.name(), error)
}
