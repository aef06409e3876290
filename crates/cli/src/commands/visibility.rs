//! `polysect visibility`

use std::path::PathBuf;
use std::sync::OnceLock;

use polysect_io::{Answer, Failure};
use polysect_repair::outline;
use polysect_verify::sight::Walls;
use polysect_visibility::{Error, Point, Polygon, RegionOptions, Scene, SceneOptions, Viewer};

use crate::frame::{Common, Job, Outcome, Purpose, parse_point, parse_positive};

/// Find what a point sees
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect visibility island.wkt --from 56,36 -o out.svg
  polysect visibility map.wkt --queries posts.csv --range 25 --format jsonl")]
pub(crate) struct Args {
    /// The point that sees; it may lie on a wall or a vertex
    #[arg(long, value_name = "X,Y", value_parser = parse_point, allow_hyphen_values = true)]
    #[arg(required_unless_present = "queries", conflicts_with = "queries")]
    from: Option<Point>,

    /// A table with the columns from_x and from_y; each row gets a record
    #[arg(long, value_name = "CSV")]
    queries: Option<PathBuf>,

    /// How far sight reaches; arcs are drawn with 128 chords to the circle
    #[arg(long, value_name = "R", value_parser = parse_positive, allow_hyphen_values = true)]
    range: Option<f64>,

    #[command(flatten)]
    common: Common,
}

/// A polygon that is ready for queries.
struct Site {
    scene: Scene,
    /// Made when `--verify` first needs them.
    walls: OnceLock<Result<Walls, Failure>>,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let common = args.common.for_purpose(Purpose::Sight);
    let options = RegionOptions::default().with_range(args.range);
    let prepare = |job: &Job<'_>| Ok(Site { scene: scene(job)?, walls: OnceLock::new() });
    let look =
        |viewer: &mut Viewer, site: &Site, from: Point, job: &Job<'_>, answer: &mut Answer| {
            let from = job.place(from)?;
            let ring = viewer.region_with(&site.scene, from, &options).map_err(failure)?.points();
            job.verify(|| {
                let walls =
                    site.walls.get_or_init(|| walls(job)).as_ref().map_err(Failure::to_string)?;
                walls.check_region(from, args.range, ring).map_err(|fault| fault.to_string())
            })?;
            answer.set_region(ring);
            answer.draw_point(from);
            Ok(())
        };
    let Some(table) = &args.queries else {
        let from = args.from.unwrap_or_default();
        return common
            .each_polygon(|viewer, job, answer| look(viewer, &prepare(job)?, from, job, answer));
    };
    let rows = common.read_rows(table, ["from_x", "from_y"], [])?;
    common.each_query(&rows, prepare, |viewer, site, row, job, answer| {
        look(viewer, site, row.values.into(), job, answer)
    })
}

pub(super) fn scene(job: &Job<'_>) -> Result<Scene, Failure> {
    let scene = Scene::new_with(job.polygon, &SceneOptions::default().with_repair(job.repair))?;
    job.note_repair(scene.repaired());
    Ok(scene)
}

/// The walls for the checks, which take no edges that cross or overlap.
pub(super) fn walls(job: &Job<'_>) -> Result<Walls, Failure> {
    let outline = outline(job.polygon, Some(job.fill_rule()))?;
    let point = |&vertex: &u32| outline.vertices()[vertex as usize];
    let rings = outline.parts().iter().flatten().map(|ring| ring.iter().map(point));
    Ok(Walls::new(&Polygon::from_rings(rings)))
}

pub(super) fn failure(error: Error) -> Failure {
    Failure::new(error.name(), error)
}
