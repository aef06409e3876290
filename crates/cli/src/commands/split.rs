//! `polysect split`

use polysect_io::{Answer, Failure};
use polysect_lonlat as lonlat;
use polysect_polycut::{Goal, Parts, Point, Polygon, SplitOptions, split_with};
use polysect_repair::outline;
use polysect_verify::parts_within_rounding;

use crate::frame::{Common, Fatal, Job, Measures, Outcome, Purpose, parse_finite, parse_positive};

/// Shares that miss their areas by more than this fraction are called unequal.
const NOTICEABLE: f64 = 1e-6;

/// A picture has room for the areas of this many shares, and for the numbers of ten times as many.
const LABELLED_AREAS: usize = 40;

/// Split polygons into shares of given areas, or into parts of few vertices
///
/// Each part is one valid, connected polygon, and holes are allowed. Cuts for areas are short, and
/// straight where that works. In a region with islands a share can have a part on each of several.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect split island.wkt --parts 3 -o out.svg
  polysect split country.geojson --parts 12 --region feature --lonlat
  polysect split field.wkt --shares 50,30,20 --angle 75
  polysect split island.wkt --max-vertices 64 --boxes")]
pub(crate) struct Args {
    #[command(flatten)]
    goal: GoalArgs,
    /// Make the shares parallel strips that run at this angle, counter-clockwise from the x axis
    #[arg(long, value_name = "DEG", value_parser = parse_finite)]
    #[arg(conflicts_with_all = ["max_vertices", "effort"])]
    angle: Option<f64>,
    /// With --max-vertices: make the parts' bounding boxes small, by cuts that add vertices
    #[arg(long, conflicts_with_all = ["parts", "shares"])]
    boxes: bool,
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
    /// Make K shares of equal area
    #[arg(long, value_name = "K")]
    parts: Option<usize>,
    /// Make a share for each number, in this order, with areas in their ratio
    #[arg(long, value_name = "A,B,…", value_delimiter = ',', value_parser = parse_positive)]
    shares: Vec<f64>,
    /// Make few parts of at most K vertices each; only --boxes adds vertices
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
    let (has_shares, is_lonlat) = (args.goal.max_vertices.is_none(), args.common.is_lonlat());
    let options = SplitOptions::default().with_effort(args.effort);
    let options = options.with_angle(args.angle).with_boxes(args.boxes);
    let purpose = if has_shares { Purpose::Shares } else { Purpose::Pieces };
    let common = args.common.for_purpose(purpose).measuring(Measures::Itself);
    common.each_polygon(|(): &mut (), job, answer| {
        let options = options.clone().with_repair(job.repair);
        let parts = match is_lonlat {
            true => lonlat::split_with(job.polygon, &goal, &options),
            false => split_with(job.polygon, &goal, &options).map_err(Into::into),
        };
        let parts = parts.map_err(|why| Failure::new(why.name(), why))?;
        job.note_repair(parts.repaired());
        job.verify(|| check(job, &goal, &parts, is_lonlat))?;
        if parts.area_error() > NOTICEABLE {
            job.warn("unequal", || unequal(parts.area_error()));
        }
        answer.set_parts(parts.new_vertices(), &parts);
        if has_shares {
            describe_shares(&parts, is_lonlat, job, answer);
        } else {
            answer.field_each("areas", "area", parts.areas().iter().copied());
        }
        let length = if is_lonlat { lonlat::cut_length } else { Parts::cut_length };
        answer.field("cut_length", length(&parts, job.polygon));
        if let (Some(angle), true) = (args.angle, is_lonlat) {
            warn_of_ground_angle(angle, job);
        }
        Ok(())
    })
}

fn unequal(error: f64) -> String {
    format!(
        "the areas are unequal, or not in the ratio asked for, by up to {}%: the polygon is so \
         thin that f64 has too few points in it; the areas reported are the true ones",
        significant(100.0 * error, 2)
    )
}

fn describe_shares(parts: &Parts, is_lonlat: bool, job: &Job<'_>, answer: &mut Answer) {
    let areas = parts.share_areas();
    answer.group_parts(parts.owners());
    // Where a feature is a share, a list by parts would only mislead.
    if !job.writes_features() {
        answer.field("areas", parts.areas());
    }
    answer.field_each("share_areas", "area", areas.iter().copied());
    if !job.draws() || areas.len() > 10 * LABELLED_AREAS {
        return;
    }
    for (share, (point, &area)) in
        parts.label_points(job.polygon).into_iter().zip(areas).enumerate()
    {
        let text = match is_lonlat {
            _ if areas.len() > LABELLED_AREAS => share.to_string(),
            true if area >= 1e6 => format!("{share}: {} km²", significant(area / 1e6, 4)),
            true => format!("{share}: {} m²", significant(area, 4)),
            false => format!("{share}: {}", significant(area, 4)),
        };
        answer.draw_label(point, text);
    }
}

/// A number rounded to some digits, but not within its whole part unless that is very long.
fn significant(value: f64, digits: usize) -> String {
    let short = format!("{value:.*e}", digits - 1);
    match short.parse::<f64>() {
        Ok(_) if (10_f64.powi(digits as i32)..1e9).contains(&value) => format!("{value:.0}"),
        Ok(rounded) if (1e-4..1e9).contains(&value) => rounded.to_string(),
        _ => short,
    }
}

/// Strips are straight in longitude and latitude, where angles are not those on the ground.
fn warn_of_ground_angle(angle: f64, job: &Job<'_>) {
    let bounds = polysect_dcel::Bounds::of(job.polygon.points());
    let scale = lonlat::scale(bounds.min.y.midpoint(bounds.max.y));
    let (sin, cos) = angle.to_radians().sin_cos();
    let turn = |x: f64, y: f64| {
        let (asked, got) = (Point::new(cos, sin), Point::new(x * cos, y * sin));
        angle + asked.cross(got).atan2(asked.dot(got)).to_degrees()
    };
    let (ground, wanted) = (turn(scale.x, scale.y), turn(scale.y, scale.x));
    if (ground - angle).abs() > 0.5 {
        job.warn("angle", || {
            format!(
                "--angle is in longitude and latitude, so on the ground the strips run at \
                 {ground:.1}°; for {angle}° on the ground, give {wanted:.3}"
            )
        });
    }
}

fn check(job: &Job<'_>, goal: &Goal, parts: &Parts, is_lonlat: bool) -> Result<(), String> {
    let polygons = parts.to_polygons(job.polygon);
    parts_within_rounding(job.flat(), &polygons, job.fill_rule()).map_err(|f| f.to_string())?;
    let is_connected = |part: &Polygon| outline(part, None).is_ok_and(|o| o.parts().len() == 1);
    if let Some(part) = polygons.iter().position(|part| !is_connected(part)) {
        return Err(format!("part {part} is not one valid, connected polygon"));
    }
    let mut totals = vec![0.0; parts.share_areas().len()];
    for (part, polygon) in polygons.iter().enumerate() {
        // Neither shares its sums with the split.
        let area = match is_lonlat {
            true => lonlat::area(polygon).map_err(|why| why.to_string())?,
            false => polysect_verify::area(polygon),
        };
        let reported = parts.areas()[part];
        if (reported - area).abs() > 1e-8 * area {
            return Err(format!("part {part} has the area {area:e}, not {reported:e}"));
        }
        totals[parts.owners()[part] as usize] += area;
    }
    match goal {
        Goal::Parts(count) => check_shares(&totals, &vec![1.0; *count], parts.area_error()),
        Goal::Shares(shares) => check_shares(&totals, shares, parts.area_error()),
        Goal::MaxVertices(limit) if polygons.iter().any(|part| part.points().len() > *limit) => {
            Err(format!("a part has more than {limit} vertices"))
        }
        _ => Ok(()),
    }
}

/// Each share must have its area, or miss it by no more than the user is warned of.
fn check_shares(areas: &[f64], shares: &[f64], admitted: f64) -> Result<(), String> {
    if areas.len() != shares.len() {
        return Err(format!("there are {} shares, not {}", areas.len(), shares.len()));
    }
    let greatest = shares.iter().copied().fold(0.0, f64::max);
    let unit = areas.iter().sum::<f64>() / shares.iter().map(|s| s / greatest).sum::<f64>();
    for (number, (area, share)) in areas.iter().zip(shares).enumerate() {
        let wanted = share / greatest * unit;
        if (area / wanted - 1.0).abs() > NOTICEABLE.max(admitted + 1e-8) {
            return Err(format!("share {number} has the area {area:e}, not {wanted:e}"));
        }
    }
    Ok(())
}
