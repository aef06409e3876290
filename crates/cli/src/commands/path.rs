//! `polysect path`

use std::path::PathBuf;
use std::sync::OnceLock;

use polysect_io::{Answer, Failure};
use polysect_verify::sight::{Geodesics, Walls};
use polysect_visibility::{Path, PathOptions, Pathfinder, Point, Prepare, Roadmap};

use super::visibility::ground::{Ground, parse_distance};
use crate::frame::{Common, Job, Outcome, parse_point, parse_positive};

/// Find the shortest path between two points
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect path island.wkt --from 75,8 --to 102,68 -o out.svg
  polysect path island.wkt --from 75,8 --to 102,68 --radius 1.5 --snap 2 -o out.svg
  polysect path buildings.geojson --outside --from 3,5 --to 80,45 -o way.geojson
  polysect path map.wkt --queries trips.csv --format jsonl

--verify checks that a path stays inside and that none is shorter; with --radius, that it keeps
its distance.")]
pub(crate) struct Args {
    /// The start; it may lie on a wall or a vertex
    #[arg(long, value_name = "X,Y", value_parser = parse_point, allow_hyphen_values = true)]
    #[arg(required_unless_present = "queries", conflicts_with = "queries")]
    from: Option<Point>,

    /// The goal
    #[arg(long, value_name = "X,Y", value_parser = parse_point, allow_hyphen_values = true)]
    #[arg(required_unless_present = "queries", conflicts_with = "queries")]
    to: Option<Point>,

    /// A table with the columns from_x, from_y, to_x and to_y; each row gets a record
    #[arg(long, value_name = "CSV")]
    queries: Option<PathBuf>,

    /// Keep this far from every wall; the path is within 0.5% of the shortest that does
    #[arg(long, value_name = "R", value_parser = parse_distance, allow_hyphen_values = true)]
    #[arg(default_value_t = 0.0, hide_default_value = true)]
    radius: f64,

    #[command(flatten)]
    ground: Ground,

    /// How much to work out before the first query; the lengths are the same
    #[arg(long, value_name = "HOW", value_enum, default_value_t)]
    prepare: PrepareName,

    /// The most megabytes for what is prepared [default: 4 for 1,000 vertices, at least 67]
    #[arg(long, value_name = "MB", value_parser = parse_positive)]
    memory: Option<f64>,

    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum PrepareName {
    /// By the number of queries
    #[default]
    Auto,
    /// Lines of sight and landmarks; each query is a search
    Light,
    /// Hub labels; a query takes microseconds
    Full,
}

/// A polygon that is ready for queries.
struct Site {
    roadmap: Roadmap,
    /// What `--verify` judges by, made when it is first needed.
    judge: OnceLock<Result<(Walls, Geodesics), Failure>>,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let common = args.ground.common(&args.common);
    let Some(table) = &args.queries else {
        let ends = [args.from, args.to].map(Option::unwrap_or_default);
        return common.each_polygon(|pathfinder, job, answer| {
            args.find(pathfinder, &args.prepare(job, 1)?, ends, job, answer)
        });
    };
    let rows = common.read_rows(table, ["from_x", "from_y", "to_x", "to_y"], [])?;
    common.each_query(
        &rows,
        |job| args.prepare(job, rows.len()),
        |pathfinder, site, row, job, answer| {
            let row = row.values;
            let ends = [Point::new(row[0], row[1]), Point::new(row[2], row[3])];
            args.find(pathfinder, site, ends, job, answer)
        },
    )
}

impl Args {
    fn prepare(&self, job: &Job<'_>, queries: usize) -> Result<Site, Failure> {
        let prepare = match self.prepare {
            PrepareName::Auto => Prepare::Auto,
            PrepareName::Light => Prepare::Light,
            PrepareName::Full => Prepare::Full,
        };
        let options = PathOptions::default()
            .with_radius(self.radius)
            .with_snap(self.ground.snap())
            .with_prepare(prepare)
            .with_queries(queries)
            .with_memory(self.memory.map(|megabytes| (megabytes * 1e6) as usize));
        let roadmap = Roadmap::new_with(self.ground.scene(job, None)?, &options)
            .map_err(|error| self.ground.failure(error, job))?;
        if prepare == Prepare::Full && roadmap.prepared() != prepare {
            job.warn("memory", || "hub labels need more than --memory, so queries search".into());
        }
        Ok(Site { roadmap, judge: OnceLock::new() })
    }

    fn find(
        &self,
        pathfinder: &mut Pathfinder,
        site: &Site,
        [from, to]: [Point; 2],
        job: &Job<'_>,
        answer: &mut Answer,
    ) -> Result<(), Failure> {
        let given = [job.place(from)?, job.place(to)?];
        let path = pathfinder.path(&site.roadmap, given[0], given[1]);
        let path = path.map_err(|error| self.ground.failure(error, job))?;
        job.verify(|| self.check(site, job, path))?;
        answer.set_path(path.points());
        answer.field("length", path.length());
        let ends = [path.points()[0], path.points()[path.points().len() - 1]];
        let moved = ends.into_iter().zip(given).filter(|(end, given)| end != given);
        self.ground.report(&Vec::from_iter(moved.map(|(end, _)| end)), answer);
        ends.into_iter().for_each(|end| answer.draw_point(end));
        Ok(())
    }

    fn check(&self, site: &Site, job: &Job<'_>, path: &Path) -> Result<(), String> {
        let scene = site.roadmap.scene();
        let judge = site.judge.get_or_init(|| {
            self.ground.walls(job, scene).map(|walls| (walls.clone(), Geodesics::new(walls)))
        });
        let (walls, geodesics) = judge.as_ref().map_err(Failure::to_string)?;
        let (mut points, last) = (path.points().to_vec(), path.points().len() - 1);
        if self.radius > 0.0 {
            return walls.check_clearance(&points, self.radius).map_err(|fault| fault.to_string());
        }
        // The judge is exact, so it gets the ends as they are once rounding is made good.
        for end in [0, last] {
            points[end] = scene.snap(points[end], 0.0).map_err(|error| error.to_string())?;
        }
        geodesics.check_path(points[0], points[last], &points).map_err(|fault| fault.to_string())
    }
}
