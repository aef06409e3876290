//! `polysect monotone`

use polysect_io::Answer;
use polysect_triangulate::{
    Decomposer, Direction, FillRule, MonotoneOptions, Pieces, Plane, Polygon, monotone_plane_with,
};
use polysect_verify::{Fault, decomposition, monotone_along, tiling_within_rounding};

use crate::frame::{Common, Job, Measures, Outcome, parse_finite};

/// Cut polygons into monotone pieces
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect monotone island.wkt -o out.svg
  polysect monotone island.wkt --mountains --angle 0 --format jsonl")]
pub(crate) struct Args {
    /// Cut further, until one side of each piece is a single edge
    #[arg(long)]
    mountains: bool,

    /// The direction along which the pieces are monotone, counter-clockwise from the x axis
    #[arg(long, value_name = "DEG", default_value = "90", value_parser = parse_direction)]
    #[arg(allow_hyphen_values = true)]
    angle: Direction,

    /// Cut the outside too; its bounded pieces follow those of the inside
    #[arg(long)]
    exterior: bool,

    #[command(flatten)]
    common: Common,
}

/// Parses an angle in degrees.
pub(super) fn parse_direction(text: &str) -> Result<Direction, String> {
    parse_finite(text).map(|degrees| Direction::from_degrees(degrees).unwrap_or_default())
}

pub(crate) fn run(args: &Args) -> Outcome {
    let options = MonotoneOptions::default()
        .with_direction(args.angle)
        .with_mountains(args.mountains)
        .with_repair(args.common.repair());
    args.common.measuring(Measures::Nothing).each_polygon(|engine: &mut Decomposer, job, answer| {
        if args.exterior {
            let plane = monotone_plane_with(job.polygon, &options)?;
            let Plane { interior, exterior, .. } = &plane;
            job.note_repair(interior.repaired());
            job.verify(|| check_plane(&plane, args.angle, job))?;
            answer.set_pieces(interior.new_vertices(), interior.iter().chain(exterior.iter()));
            answer.field("interior", interior.len());
            draw_rings(job.polygon, answer);
        } else {
            let pieces = engine.monotone_pieces(job.polygon, &options)?;
            job.note_repair(pieces.repaired());
            job.verify(|| check(pieces, args.angle, job))?;
            answer.set_pieces(pieces.new_vertices(), pieces.iter());
        }
        Ok(())
    })
}

/// With pieces on both sides, only bold rings show where the polygon is.
pub(super) fn draw_rings(polygon: &Polygon, answer: &mut Answer) {
    for ring in polygon.rings().filter(|ring| !ring.is_empty()) {
        answer.draw_line(&[ring, &ring[..1]].concat());
    }
}

fn check(pieces: &Pieces, direction: Direction, job: &Job<'_>) -> Result<(), Fault> {
    decomposition(job.polygon, pieces, job.fill_rule())?;
    monotone_along(job.polygon, pieces, direction.vector())
}

/// Both sides together must tile the outer boundary, and that must be monotone too.
fn check_plane(plane: &Plane<Pieces>, direction: Direction, job: &Job<'_>) -> Result<(), Fault> {
    check(&plane.interior, direction, job)?;
    if plane.boundary.is_empty() {
        return Ok(());
    }
    let mut outside = plane.exterior.clone();
    outside.push(plane.boundary.iter().copied());
    monotone_along(job.polygon, &outside, direction.vector())?;

    // To the boundary as a polygon of its own, all the vertices are new ones.
    let vertices = outside.vertices(job.polygon);
    let boundary = Polygon::from_ring(plane.boundary.iter().map(|&at| vertices[at as usize]));
    let shift = |vertex: &u32| vertex + plane.boundary.len() as u32;
    let both = plane.interior.iter().chain(plane.exterior.iter());
    let mut all: Pieces = both.map(|piece| piece.iter().map(shift)).collect();
    *all.raw_new_vertices() = vertices;
    tiling_within_rounding(&boundary, &all, FillRule::EvenOdd)
}
