//! `polysect offset`

use std::error::Error;

use polysect_io::Failure;
use polysect_overlay::{FillRule, Join, OffsetOptions, Outline, Overlayer, Region, outline};
use polysect_triangulate::triangulate;
use polysect_verify::offset::Distances;
use polysect_verify::{parts_within_rounding, tiling_within_rounding};

use crate::frame::{Common, Job, Measures, Outcome, parse_finite, parse_positive};

/// Grow or shrink polygons by a distance
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect offset lakes.geojson --lonlat --by 50 --region all -o shore.geojson
  polysect offset museum.wkt --by -0.4 --join mitre -o walkable.svg

A round offset never falls short of the distance, and exceeds it by at most --join-tolerance.")]
pub(crate) struct Args {
    /// The distance; a negative one shrinks
    #[arg(long, value_name = "D", value_parser = parse_finite, allow_hyphen_values = true)]
    by: f64,

    /// What fills the gap at a corner
    #[arg(long, default_value = "round")]
    join: JoinArg,

    /// How much further than D a round offset may reach [default: D / 1000]
    #[arg(long, value_name = "T", value_parser = parse_positive)]
    join_tolerance: Option<f64>,

    /// Cut off a mitre at this many times D from its corner
    #[arg(long, value_name = "L", default_value = "5", value_parser = parse_limit)]
    mitre_limit: f64,

    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum JoinArg {
    /// An arc
    Round,
    /// The two edges, extended until they meet
    #[value(alias = "miter")]
    Mitre,
}

fn parse_limit(text: &str) -> Result<f64, String> {
    Some(parse_finite(text)?).filter(|&limit| limit >= 1.0).ok_or("must be at least 1".into())
}

pub(crate) fn run(args: &Args) -> Outcome {
    let join = match args.join {
        JoinArg::Round => Join::Round,
        JoinArg::Mitre => Join::Mitre,
    };
    let options = OffsetOptions::default()
        .with_join(join)
        .with_tolerance(args.join_tolerance)
        .with_mitre_limit(args.mitre_limit);
    // A mitre reaches further than the distance, up to its limit.
    let margin = args.by.max(0.0) * if join == Join::Mitre { args.mitre_limit } else { 1.0 };
    let common = args.common.measuring(Measures::Metres(margin));
    common.each_polygon(|engine: &mut Overlayer, job, answer| {
        let result = engine.offset(job.polygon, args.by, &options.with_repair(job.repair));
        let result = result.map_err(|why| match why {
            polysect_overlay::Error::Polygon(fault) => fault.into(),
            why => Failure::new(why.name(), why),
        })?;
        job.note_repair(result.repaired());
        if result.parts().is_empty() {
            job.warn("vanished", || match args.by < 0.0 {
                true => "nothing is left: it is nowhere wider than twice --by".into(),
                false => "it has no area, so its offset is empty".into(),
            });
        }
        job.verify(|| check(job, args.by, &options, &result))?;
        answer.set_parts(&result.vertices()[job.polygon.points().len()..], &result);
        Ok(())
    })
}

/// The smaller of the two lies in the larger, their boundaries keep the distance, and the band
/// between them is all within reach of the input's.
fn check(
    job: &Job<'_>,
    distance: f64,
    options: &OffsetOptions,
    result: &Outline,
) -> Result<(), Box<dyn Error>> {
    let clean = outline(job.polygon, job.repair)?;
    super::repair::check(job.polygon, &clean, job.fill_rule())?;
    let (before, after) = (clean.to_region(), result.to_region());
    let [inner, outer] = if distance > 0.0 { [&*before, &*after] } else { [&*after, &*before] };
    parts_within_rounding(&Region::new([inner], [outer]), &[], FillRule::EvenOdd)?;
    let edges = Distances::new(&before);
    edges.keep_apart(&Distances::new(&after), distance.abs())?;

    let band = Region::new([outer], [inner]);
    let triangles = triangulate(&band)?;
    tiling_within_rounding(&band, &triangles, FillRule::EvenOdd)?;
    let vertices = triangles.vertices(&band);
    let corners = triangles.iter().map(|triangle| triangle.map(|at| vertices[at as usize]));
    // The corners of a mitre that is cut off lie up to one distance to the side of its axis.
    let excess = match options.join {
        Join::Round => options.tolerance_for(distance),
        _ => distance.abs() * (options.mitre_limit.hypot(1.0) - 1.0),
    };
    Ok(edges.cover(corners, distance.abs() + excess, excess / 16.0)?)
}
