//! What `visibility` and `path` share.

use polysect_io::{Answer, Failure};
use polysect_repair::outline;
use polysect_verify::sight::Walls;
use polysect_verify::{Place, locate};
use polysect_visibility::{Bounds, Error, Point, Polygon, Scene, SceneOptions};

use crate::frame::{Common, Job, Measures, Purpose, parse_positive};

/// Under `--lonlat`, the plane is chosen to suit points this many metres beyond the obstacles.
pub(crate) const OPEN_GROUND: f64 = 10_000.0;

/// Where one may stand.
#[derive(clap::Args)]
pub(crate) struct Ground {
    /// Move a point by up to D, if one cannot stand there; `snapped` lists the new positions
    #[arg(long, value_name = "D", value_parser = parse_distance, allow_hyphen_values = true)]
    pub(crate) snap: Option<f64>,

    /// All polygons of the input are obstacles on open ground; they may overlap
    #[arg(long, conflicts_with = "obstacles")]
    pub(crate) outside: bool,
}

/// Parses a distance that may be zero.
pub(crate) fn parse_distance(text: &str) -> Result<f64, String> {
    match text.trim().parse() {
        Ok(0.0) => Ok(0.0),
        _ => parse_positive(text),
    }
}

impl Ground {
    pub(crate) fn common(&self, common: &Common) -> Common {
        let common = common.for_purpose(Purpose::Sight);
        if self.outside { common.joined().measuring(Measures::Metres(OPEN_GROUND)) } else { common }
    }

    /// With `Some`, a refusal gives the distance.
    pub(crate) fn snap(&self) -> Option<f64> {
        self.snap.or(Some(0.0))
    }

    /// Open ground ends a little beyond `ground`, if that is given.
    pub(crate) fn scene(&self, job: &Job<'_>, ground: Option<Bounds>) -> Result<Scene, Failure> {
        let options = SceneOptions::default().with_repair(job.repair).with_outside(self.outside);
        let scene = Scene::new_with(job.polygon, &options.with_ground(ground))?;
        job.note_repair(scene.repaired());
        Ok(scene)
    }

    /// The walls for the checks, which take no edges that cross or overlap.
    pub(crate) fn walls(&self, job: &Job<'_>, scene: &Scene) -> Result<Walls, Failure> {
        let outline = outline(job.polygon, Some(job.fill_rule()))?;
        let mut walls = Polygon::new();
        if self.outside {
            walls.push_ring(scene.vertices().iter().rev().take(4).copied());
        }
        for ring in outline.parts().iter().flatten() {
            walls.push_ring(ring.iter().map(|&vertex| outline.vertices()[vertex as usize]));
        }
        Ok(Walls::new(&walls))
    }

    /// Lists the points that `--snap` has moved.
    pub(crate) fn report(&self, moved: &[Point], answer: &mut Answer) {
        if self.snap.is_some() {
            answer.points_field("snapped", moved);
        }
    }

    /// Names the option that may give what the user meant.
    pub(crate) fn failure(&self, error: Error, job: &Job<'_>) -> Failure {
        let snap = match self.snap {
            Some(_) => "a greater --snap moves it",
            None => "--snap D moves it by up to D",
        };
        let message = match error {
            Error::TooFar { point, distance, .. } if self.outside => {
                format!("the point {point} lies {} inside an obstacle; {snap}", distance as f32)
            }
            Error::TooFar { point, .. } if is_beyond_shells(job.polygon, point) => {
                format!("{error}; {snap}, and --outside takes the polygons as obstacles")
            }
            Error::TooFar { .. } | Error::TooNearWall { .. } => format!("{error}; {snap}"),
            _ => error.to_string(),
        };
        Failure::new(error.name(), message)
    }
}

/// Whether a point that is outside is not merely in a hole.
fn is_beyond_shells(polygon: &Polygon, point: Point) -> bool {
    let shell = |ring: usize| Polygon::from_ring(polygon.ring(ring).iter().copied());
    polygon.members().all(|rings| locate(&shell(rings.start), point) == Place::Outside)
}
