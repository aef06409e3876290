//! `polysect guards`

mod output;
mod tables;

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Instant;

use clap::ValueHint;
use polysect_artgallery::{
    Camera, Coverage, CoverageOptions, Error, GuardMethod, GuardOptions, Polygon, Progress,
    camera_coverage, guards_with_progress,
};
use polysect_io::{Answer, Failure, OutputFormat};
use polysect_verify::coverage as checker;
use polysect_visibility::{Scene, SceneOptions, Viewer};

use self::{output::Shape, tables::Tables};
use crate::frame::{Common, Fatal, Job, Measures, Outcome, Purpose, parse_finite, parse_positive};

/// Place the fewest guards or cameras that see everything, or a share of it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect guards museum.wkt -o out.svg
  polysect guards museum.wkt --method walls --range 15 --fov 90 --cover 0.95 -o cameras.csv
  polysect guards museum.wkt --placed cameras.csv --coverage -o blind-spots.svg")]
pub(crate) struct Args {
    /// Where guards stand, and how hard to search
    #[arg(long, value_enum, default_value_t)]
    method: MethodName,

    /// How far a guard sees [default: no limit]
    #[arg(long, value_name = "R", value_parser = parse_positive)]
    range: Option<f64>,

    /// The width of a guard's cone; each then gets a heading [default: 360]
    #[arg(long, value_name = "DEG", value_parser = parse_positive)]
    fov: Option<f64>,

    /// The share of the area that must be seen, such as 0.95 [default: 1]
    #[arg(long, value_name = "SHARE", value_parser = parse_positive)]
    cover: Option<f64>,

    /// Search each polygon this long at most, then give the best answer so far
    #[arg(long, value_name = "SECONDS", value_parser = parse_positive)]
    time_limit: Option<f64>,

    /// The same in steps, which gives repeatable output [default: 4e9; none with --time-limit]
    #[arg(long, value_name = "STEPS", value_parser = parse_positive)]
    budget: Option<f64>,

    /// Guards that are there already: a table with the columns x and y, and perhaps heading, fov
    /// and range
    #[arg(long, value_name = "CSV", value_hint = ValueHint::FilePath)]
    placed: Option<PathBuf>,

    /// The only positions for new guards, in place of the vertices: a table with x and y
    #[arg(long, value_name = "CSV", value_hint = ValueHint::FilePath)]
    allowed: Option<PathBuf>,

    /// Move a position that is at most this far outside to the nearest wall [default: its rounding]
    #[arg(long, value_name = "D", value_parser = parse_finite)]
    snap: Option<f64>,

    /// Add no guards; report what those of --placed leave unseen
    #[arg(long, requires = "placed")]
    #[arg(conflicts_with_all = ["method", "time_limit", "budget", "allowed", "cover"])]
    coverage: bool,

    /// The geometry of a guard's feature in GIS formats [default: view if it has a range or a cone]
    #[arg(long, value_enum)]
    shape: Option<Shape>,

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
    /// Guards anywhere along a wall
    Walls,
    /// Guards anywhere in the polygon
    Points,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let options = args.options()?;
    let tables = Tables::read(args, &options)?;
    // Placed cameras may bring ranges of their own.
    let has_measures =
        args.placed.is_some() || args.range.or(args.fov).or(args.cover).or(args.snap).is_some();
    let measures = if has_measures { Measures::Metres(0.0) } else { Measures::Shape };
    let common = tables.scope(args.common.for_purpose(Purpose::Sight)).measuring(measures);
    let outcome = common.each_polygon(|viewer: &mut Viewer, job, answer| {
        let options = tables.options_for(job, &options)?;
        let (cameras, seen) = if args.coverage {
            let seen = coverage(&options.placed_cameras, &options, job)?;
            report_coverage(&seen, job, answer)?;
            (seen.cameras().to_vec(), Some(seen))
        } else {
            let (cameras, share) = place(&options, args.time_limit, job, answer)?;
            let has_gaps_to_draw = job.draws() && share < 1.0;
            let seen = has_gaps_to_draw.then(|| coverage(&cameras, &options, job)).transpose()?;
            (cameras, seen)
        };
        tables::report_moves(&options, &cameras, job, answer);
        output::write(&cameras, seen.as_ref(), args.shape, viewer, job, answer)
    })?;
    tables.require_all_used().map(|()| outcome)
}

impl Args {
    fn options(&self) -> Result<GuardOptions, Fatal> {
        let method = match self.method {
            MethodName::Vertices => GuardMethod::Vertices,
            MethodName::Fisk => GuardMethod::Fisk,
            MethodName::Walls => GuardMethod::Walls,
            MethodName::Points => GuardMethod::Points,
        };
        if self.placed.is_some() && method == GuardMethod::Fisk {
            return Err(Fatal::new(Error::PlacedUnsupported));
        }
        let mut options = GuardOptions::default()
            .with_method(method)
            .with_range(self.range)
            .with_fov(self.fov.unwrap_or(360.0))
            .with_cover(self.cover.unwrap_or(1.0))
            .with_snap(self.snap);
        options.allowed = self.allowed.as_ref().map(|_| Vec::new());
        if let Some(steps) = self.budget.or(self.time_limit.map(|_| f64::INFINITY)) {
            options = options.with_budget(steps as u64);
        }
        options.check().map_err(Fatal::new)?;
        Ok(options)
    }
}

/// The cameras, and the share that they see.
fn place(
    options: &GuardOptions,
    time_limit: Option<f64>,
    job: &Job<'_>,
    answer: &mut Answer,
) -> Result<(Vec<Camera>, f64), Failure> {
    let start = Instant::now();
    let watch = |&Progress { guards, lower_bound, work, expected_work, .. }: &Progress| {
        let by_clock = time_limit.map_or(0.0, |limit| start.elapsed().as_secs_f64() / limit);
        job.progress_share(by_clock.max(work as f64 / expected_work.max(1) as f64));
        match (guards, lower_bound) {
            (Some(guards), 2..) => {
                job.progress(format_args!("{guards} guards, at least {lower_bound} needed"))
            }
            (Some(guards), _) => job.progress(format_args!("{guards} guards")),
            (None, _) => {}
        }
        if by_clock >= 1.0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let found = guards_with_progress(job.polygon, options, watch);
    let found = found.map_err(|error| explain(error, options, job))?;
    job.note_repair(found.repaired());
    job.verify(|| match found.share() >= options.cover {
        true => check(found.cameras(), found.share(), job),
        false => Err(format!("the share {} is too small", found.share())),
    })?;

    let is_classic = options.cover == 1.0 && !found.cameras().iter().any(Camera::is_limited);
    let is_trivial =
        found.lower_bound() <= options.placed_cameras.len().max(1) && !found.is_optimal();
    if is_trivial && options.method != GuardMethod::Fisk {
        job.warn("bound", || {
            "no lower bound worth stating is proven, so fewer guards may do".into()
        });
    }
    answer.field("lower_bound", (is_classic || !is_trivial).then_some(found.lower_bound()));
    answer.field("optimal", found.is_optimal());
    answer.field("share", found.share());
    Ok((found.cameras().to_vec(), found.share()))
}

fn coverage(
    cameras: &[Camera],
    options: &GuardOptions,
    job: &Job<'_>,
) -> Result<Coverage, Failure> {
    let how = CoverageOptions::default().with_repair(job.repair).with_snap(options.snap);
    camera_coverage(job.polygon, cameras.iter().copied(), &how)
        .map_err(|e| explain(e, options, job))
}

fn report_coverage(seen: &Coverage, job: &Job<'_>, answer: &mut Answer) -> Result<(), Failure> {
    job.note_repair(seen.repaired());
    job.verify(|| check(seen.cameras(), seen.share(), job))?;
    answer.field("complete", seen.is_complete());
    answer.field("share", seen.share());
    // In a table of cameras it would fill one cell.
    if !job.draws() && job.format() != OutputFormat::Csv {
        answer.rings_field("unseen", seen.unseen());
    }
    Ok(())
}

/// The independent verdict. It needs walls that do not cross, so it gets the clean outline, and
/// checks that first if it is not the polygon as given.
fn check(cameras: &[Camera], share: f64, job: &Job<'_>) -> Result<(), String> {
    let outline = polysect_repair::outline(job.polygon, job.repair).map_err(|e| e.to_string())?;
    let parts = outline.to_polygons();
    if job.repaired().is_some() || job.polygon.is_region() {
        polysect_verify::parts_within_rounding(job.polygon, &parts, job.fill_rule())
            .map_err(|fault| fault.to_string())?;
    }
    let rings = parts.iter().flat_map(Polygon::rings).map(|ring| ring.iter().copied());
    let own = |camera: &Camera| {
        let range = camera.range.unwrap_or(f64::INFINITY);
        checker::Camera::new(camera.position, camera.heading, camera.fov, range)
    };
    let cameras: Vec<_> = cameras.iter().map(own).collect();
    checker::share(&Polygon::from_rings(rings), &cameras, share).map_err(|fault| fault.to_string())
}

fn scene(job: &Job<'_>) -> Result<Scene, Failure> {
    Ok(Scene::new_with(job.polygon, &SceneOptions::default().with_repair(job.repair))?)
}

/// The error, with the figure or the option that helps.
fn explain(error: Error, options: &GuardOptions, job: &Job<'_>) -> Failure {
    let message = match error {
        Error::Outside(point) => match scene(job).map(|scene| scene.nearest_inside(point)) {
            Ok(Ok(wall)) => format!(
                "{} but {} outside it; --snap brings it in",
                Error::Outside(job.unplace(point)),
                wall.distance(point) as f32
            ),
            _ => error.to_string(),
        },
        Error::Hidden(point) => {
            let allowed = options.allowed.iter().flatten().map(|&position| Camera::new(position));
            let all: Vec<Camera> = allowed.chain(options.placed_cameras.iter().copied()).collect();
            let share = coverage(&all, options, job).map_or(0.0, |seen| seen.share());
            let (error, share) = (Error::Hidden(job.unplace(point)), (share * 1e4).floor() / 1e4);
            format!("{error}; together they see a share of {share:?}, which --cover can ask for")
        }
        Error::Unreachable { .. } => match (options.method, &options.allowed) {
            (GuardMethod::Vertices, None) => {
                format!("{error}; lower --cover, or use --method walls or points")
            }
            (GuardMethod::Walls, _) => format!("{error}; lower --cover, or use --method points"),
            _ => format!("{error}; lower --cover"),
        },
        _ => error.to_string(),
    };
    Failure::new(error.name(), message)
}
