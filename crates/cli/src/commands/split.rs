//! `polysect split`

use polysect_io::Failure;
use polysect_polycut::{Goal, Parts, Point, Polygon, SplitOptions, split_with};
use polysect_repair::outline;
use polysect_verify::parts_within_rounding;

use crate::frame::{Common, Fatal, Job, Outcome, Purpose, parse_positive};

/// Split polygons into parts of given areas, or of few vertices
///
/// Each part is one valid, connected polygon, and holes are allowed. Cuts for areas are short, and
/// straight where that works.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  polysect split island.wkt --parts 3 -o out.svg\n  \
                        polysect split island.wkt --shares 50,30,20\n  \
                        polysect split island.wkt --max-vertices 64")]
pub(crate) struct Args {
    #[command(flatten)]
    goal: GoalArgs,
    /// Attempts for each part at finding shorter cuts; 0 is fastest
    #[arg(long, value_name = "N", default_value_t = SplitOptions::default().effort)]
    #[arg(conflicts_with = "max_vertices", value_parser = clap::value_parser!(u32).range(..=1000))]
    effort: u32,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct GoalArgs {
    /// Make K parts of equal area
    #[arg(long, value_name = "K")]
    parts: Option<usize>,
    /// Make a part for each number, in this order, with areas in their ratio
    #[arg(long, value_name = "A,B,…", value_delimiter = ',', value_parser = parse_positive)]
    shares: Vec<f64>,
    /// Make few parts of at most K vertices each, without new vertices
    #[arg(long, value_name = "K")]
    max_vertices: Option<usize>,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let goal = match &args.goal {
        GoalArgs { parts: Some(parts), .. } => Goal::Parts(*parts),
        GoalArgs { max_vertices: Some(limit), .. } => Goal::MaxVertices(*limit),
        GoalArgs { shares, .. } => Goal::Shares(shares.clone()),
    };
    goal.check().map_err(Fatal::new)?;
    let purpose = if args.goal.max_vertices.is_some() { Purpose::Pieces } else { Purpose::Shares };
    args.common.for_purpose(purpose).each_polygon(|(): &mut (), job, answer| {
        let options = SplitOptions::default().with_effort(args.effort).with_repair(job.repair);
        let parts = split_with(job.polygon, &goal, &options)
            .map_err(|why| Failure::new(why.name(), why))?;
        job.note_repair(parts.repaired());
        job.verify(|| check(job, &goal, &parts))?;
        answer.set_parts(parts.new_vertices(), parts.as_slice());
        answer.field("areas", parts.areas());
        answer.field("cut_length", parts.cut_length(job.polygon));
        Ok(())
    })
}

fn check(job: &Job<'_>, goal: &Goal, parts: &Parts) -> Result<(), String> {
    let polygons = parts.to_polygons(job.polygon);
    parts_within_rounding(job.polygon, &polygons, job.fill_rule()).map_err(|f| f.to_string())?;
    let is_connected = |part: &Polygon| outline(part, None).is_ok_and(|o| o.parts().len() == 1);
    if let Some(part) = polygons.iter().position(|part| !is_connected(part)) {
        return Err(format!("part {part} is not one valid, connected polygon"));
    }
    match goal {
        Goal::Parts(count) => check_areas(&polygons, parts.areas(), &vec![1.0; *count]),
        Goal::Shares(shares) => check_areas(&polygons, parts.areas(), shares),
        Goal::MaxVertices(limit) if polygons.iter().any(|part| part.points().len() > *limit) => {
            Err(format!("a part has more than {limit} vertices"))
        }
        _ => Ok(()),
    }
}

fn check_areas(polygons: &[Polygon], areas: &[f64], shares: &[f64]) -> Result<(), String> {
    if areas.len() != shares.len() {
        return Err(format!("there are {} parts, not {}", areas.len(), shares.len()));
    }
    let rings = polygons.iter().flat_map(Polygon::rings);
    let edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let (length, size) = edges.fold((0.0, 0.0_f64), |(length, size), (a, b)| {
        (length + (a.x - b.x).hypot(a.y - b.y), size.max(a.x.abs()).max(a.y.abs()))
    });
    let rounding = 4.0 * (f64::EPSILON * size).max(Point::MIN_MAGNITUDE) * length;
    let greatest = shares.iter().copied().fold(0.0, f64::max);
    let unit = areas.iter().sum::<f64>() / shares.iter().map(|s| s / greatest).sum::<f64>();
    for (part, (area, share)) in areas.iter().zip(shares).enumerate() {
        let wanted = share / greatest * unit;
        if (area - wanted).abs() > 1e-9 * wanted + rounding {
            return Err(format!("part {part} has the area {area}, not {wanted}"));
        }
    }
    Ok(())
}
