//! `polysect visibility`

pub(super) mod ground;

use std::path::PathBuf;
use std::sync::OnceLock;

use polysect_io::{Answer, Failure};
use polysect_verify::sight::Walls;
use polysect_visibility::{Bounds, Cone, Corner, Point, Region, RegionOptions, Scene, Viewer};

use self::ground::Ground;
use crate::frame::{Common, Job, Measures, Outcome, parse_finite, parse_point, parse_positive};

/// Find what a point sees
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect visibility island.wkt --from 56,36 -o out.svg
  polysect visibility island.wkt --from 56,36 --heading 90 --fov 60 -o camera.svg
  polysect visibility map.wkt --queries posts.csv --range 25 --format jsonl
  polysect visibility buildings.geojson --outside --from 120,45 --range 200 -o view.geojson")]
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

    /// The middle of the field of view, in degrees counter-clockwise from the x axis
    #[arg(long, value_name = "DEG", value_parser = parse_finite, allow_hyphen_values = true)]
    #[arg(requires = "fov")]
    heading: Option<f64>,

    /// The width of the field of view in degrees, up to 360
    #[arg(long, value_name = "DEG", value_parser = parse_fov, allow_hyphen_values = true)]
    #[arg(requires = "heading")]
    fov: Option<f64>,

    #[command(flatten)]
    ground: Ground,

    #[command(flatten)]
    common: Common,
}

fn parse_fov(text: &str) -> Result<f64, String> {
    Some(parse_positive(text)?).filter(|&fov| fov <= 360.0).ok_or("must be at most 360".into())
}

/// A polygon that is ready for queries.
struct Site {
    scene: Scene,
    /// Made when `--verify` first needs them.
    walls: OnceLock<Result<Walls, Failure>>,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let measures = match (args.ground.outside, args.range.or(args.fov).or(args.ground.snap)) {
        (true, _) => Measures::Metres(args.range.unwrap_or(0.0).max(ground::OPEN_GROUND)),
        (false, Some(_)) => Measures::Metres(0.0),
        (false, None) => Measures::Shape,
    };
    let common = args.ground.common(&args.common).measuring(measures);
    let Some(table) = &args.queries else {
        let from = args.from.unwrap_or_default();
        return common.each_polygon(|viewer, job, answer| {
            args.look(viewer, &args.prepare(job, [from])?, from, job, answer)
        });
    };
    let rows = common.read_rows(table, ["from_x", "from_y"], [])?;
    common.each_query(
        &rows,
        |job| args.prepare(job, rows.iter().map(|row| row.values.into())),
        |viewer, site, row, job, answer| args.look(viewer, site, row.values.into(), job, answer),
    )
}

impl Args {
    fn prepare(
        &self,
        job: &Job<'_>,
        points: impl IntoIterator<Item = Point>,
    ) -> Result<Site, Failure> {
        let ground = self.ground.outside.then(|| {
            let placed = points.into_iter().filter_map(|point| job.place(point).ok());
            let Bounds { min, max } = Bounds::of(placed.filter(|point| point.is_in_range()));
            let reach = Point::new(1.0, 1.0) * self.range.unwrap_or(0.0);
            Bounds { min: min - reach, max: max + reach }
        });
        Ok(Site { scene: self.ground.scene(job, ground)?, walls: OnceLock::new() })
    }

    fn look(
        &self,
        viewer: &mut Viewer,
        site: &Site,
        from: Point,
        job: &Job<'_>,
        answer: &mut Answer,
    ) -> Result<(), Failure> {
        let cone =
            self.heading.zip(self.fov).map(|(heading, fov)| Cone::from_degrees(heading, fov));
        let options = RegionOptions::default().with_range(self.range).with_snap(self.ground.snap());
        let (from, failure) = (job.place(from)?, |error| self.ground.failure(error, job));
        let region =
            viewer.region_with(&site.scene, from, &options.with_cone(cone)).map_err(failure)?;
        let origin = region.origin();
        job.verify(|| {
            let walls = site.walls.get_or_init(|| self.ground.walls(job, &site.scene));
            let walls = walls.as_ref().map_err(Failure::to_string)?;
            let verdict = match self.heading.zip(self.fov) {
                Some((heading, fov)) => {
                    let view = [heading % 360.0, fov].map(f64::to_radians);
                    walls.check_view(origin, self.range, view, region.points())
                }
                None => walls.check_region(origin, self.range, region.points()),
            };
            verdict.map_err(|fault| fault.to_string())
        })?;
        if region.points().is_empty() {
            job.warn("blind", || "the whole field of view looks into a wall".into());
        }
        if self.ground.outside && reaches_frame(&site.scene, region) {
            job.warn("ground", || {
                "open ground has no end, so sight is cut off at a box round the obstacles and the \
                 points; --range sets a limit"
                    .into()
            });
        }
        answer.set_region(region.points());
        let is_moved = origin != from && site.scene.snap(from, 0.0).is_err();
        self.ground.report(is_moved.then_some(origin).as_slice(), answer);
        answer.draw_point(origin);
        Ok(())
    }
}

/// Whether sight ends on the frame of open ground, whose corners are the last four vertices.
fn reaches_frame(scene: &Scene, region: &Region) -> bool {
    region.corners().iter().any(|corner| match *corner {
        Corner::Vertex(vertex) | Corner::Hit { wall: [vertex, _], .. } => {
            vertex as usize + 4 >= scene.vertices().len()
        }
        _ => false,
    })
}
