//! `polysect path`

use std::path::PathBuf;
use std::sync::OnceLock;

use polysect_io::{Answer, Failure};
use polysect_verify::sight::{Geodesics, Walls};
use polysect_visibility::{Error, Path, Pathfinder, Point, Roadmap};

use super::visibility::{failure, scene, walls};
use crate::frame::{Common, Job, Outcome, Purpose, parse_point};

/// Find the shortest path between two points
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect path island.wkt --from 75,8 --to 102,68 -o out.svg
  polysect path map.wkt --queries trips.csv --format jsonl

--verify checks that a path stays inside and, up to 20,000 vertices, that none is shorter.")]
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

    #[command(flatten)]
    common: Common,
}

/// Proving a path shortest by brute force takes cubic time.
const MOST_VERTICES_FOR_PROOF: usize = 20_000;

/// What `--verify` judges by, made when it is first needed.
#[derive(Default)]
struct Judge(OnceLock<Result<(Walls, Option<Geodesics>), Failure>>);

impl Judge {
    fn check(&self, job: &Job<'_>, [from, to]: [Point; 2], path: &Path) -> Result<(), String> {
        let prepared = self.0.get_or_init(|| {
            let (walls, is_small) =
                (walls(job)?, job.polygon.points().len() <= MOST_VERTICES_FOR_PROOF);
            Ok((walls.clone(), is_small.then(|| Geodesics::new(walls))))
        });
        let verdict = match prepared.as_ref().map_err(Failure::to_string)? {
            (_, Some(geodesics)) => geodesics.check_path(from, to, path.points()),
            (walls, None) => walls.check_path(from, to, path.points()),
        };
        verdict.map_err(|fault| fault.to_string())
    }
}

pub(crate) fn run(args: &Args) -> Outcome {
    let common = args.common.for_purpose(Purpose::Sight);
    let Some(table) = &args.queries else {
        let ends = [args.from, args.to].map(Option::unwrap_or_default);
        // One query does not pay for a roadmap.
        return common.each_polygon(|(): &mut (), job, answer| {
            let ends = [job.place(ends[0])?, job.place(ends[1])?];
            let path = scene(job)?.path(ends[0], ends[1]);
            report(path.as_ref().map_err(Error::clone), ends, &Judge::default(), job, answer)
        });
    };
    let rows = common.read_rows(table, ["from_x", "from_y", "to_x", "to_y"], [])?;
    common.each_query(
        &rows,
        |job| Ok((Roadmap::new(scene(job)?), Judge::default())),
        |pathfinder: &mut Pathfinder, (roadmap, judge), row, job, answer| {
            let row = row.values;
            let ends =
                [job.place(Point::new(row[0], row[1]))?, job.place(Point::new(row[2], row[3]))?];
            report(pathfinder.path(roadmap, ends[0], ends[1]), ends, judge, job, answer)
        },
    )
}

fn report(
    path: Result<&Path, Error>,
    ends: [Point; 2],
    judge: &Judge,
    job: &Job<'_>,
    answer: &mut Answer,
) -> Result<(), Failure> {
    let path = path.map_err(failure)?;
    job.verify(|| judge.check(job, ends, path))?;
    answer.set_path(path.points());
    answer.field("length", path.length());
    ends.into_iter().for_each(|end| answer.draw_point(end));
    Ok(())
}
