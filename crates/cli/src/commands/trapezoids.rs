//! `polysect trapezoids`

use polysect_triangulate::{Decomposer, Direction, FillRule, TrapezoidOptions};
use polysect_verify::{convex, tiling_within_rounding};

use super::monotone::parse_direction;
use crate::frame::{Common, Measures, Outcome};

/// Cut polygons into trapezoids
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect trapezoids island.wkt -o out.svg
  polysect trapezoids field.geojson --angle 30 -o strips.geojson")]
pub(crate) struct Args {
    /// The slope of the walls between trapezoids, counter-clockwise from the x axis
    #[arg(long, value_name = "DEG", default_value = "0", value_parser = parse_direction)]
    #[arg(allow_hyphen_values = true)]
    angle: Direction,

    #[command(flatten)]
    common: Common,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let options = TrapezoidOptions::default()
        .with_direction(args.angle.turned_left())
        .with_repair(args.common.repair());
    args.common.measuring(Measures::Nothing).each_polygon(|engine: &mut Decomposer, job, answer| {
        let trapezoids = engine.trapezoids(job.polygon, &options)?;
        let pieces = trapezoids.pieces();
        job.note_repair(pieces.repaired());
        // A valid polygon's holes may wind either way.
        let rule = pieces.repaired().map_or(FillRule::EvenOdd, |_| job.fill_rule());
        job.verify(|| convex(job.polygon, pieces))?;
        job.verify(|| tiling_within_rounding(job.polygon, pieces, rule))?;
        answer.set_pieces(pieces.new_vertices(), pieces.iter());
        Ok(())
    })
}
