//! `polysect info`

use polysect_io::{Answer, Failure, OutputFormat, Point, Polygon, PolygonError};
use polysect_predicates::turn;
use polysect_repair::{Outline, outline, validate};
use polysect_triangulate::{TriangulateOptions, monotone_directions, triangulate_with};
use polysect_visibility::Kernel;
use serde_json::{Value, json};

use crate::frame::{Common, Job, Outcome, Purpose};

/// Say whether polygons are valid and why not; give area, convexity, monotone directions and kernel
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect info island.wkt
  polysect info parcels.shp --format jsonl | grep '\"valid\":false'

The output is text by default. An invalid polygon is measured as repaired; with --strict it fails.")]
pub(crate) struct Args {
    #[command(flatten)]
    common: Common,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let common = args.common.for_purpose(Purpose::Description);
    common.each_polygon_as(Some(OutputFormat::Text), |(): &mut (), job, answer| {
        let fault = job.repaired().or_else(|| validate(job.polygon).err());
        let outline = outline(job.polygon, job.repair);
        if job.repair.is_none() {
            outline.as_ref().map_err(|&fault| fault)?;
        }
        if fault.is_some() && job.repaired().is_none() {
            job.warn_of_overlap();
        }
        validity(fault, job, answer);
        answer.field("rings", job.polygon.ring_count());
        answer.field("vertex_count", job.polygon.points().len());
        if job.is_in_own_plane() {
            answer.field("plane", "own");
        }
        // What cannot be repaired cannot be measured either.
        outline.map_or(Ok(()), |outline| measure(&outline, job, answer))
    })
}

fn validity(fault: Option<PolygonError>, job: &Job<'_>, answer: &mut Answer) {
    answer.field("valid", fault.is_none());
    if let Some(fault) = fault {
        answer.field("kind", fault.name());
        answer.field("reason", job.as_given(fault).to_string());
        answer.point_field("position", fault.position);
        answer.field("ring", fault.edge.ring);
        answer.field("edge", fault.edge.edge);
        answer.draw_point(fault.position);
    }
}

fn measure(outline: &Outline, job: &Job<'_>, answer: &mut Answer) -> Result<(), Failure> {
    if job.polygon.is_region() {
        answer.set_parts(&outline.vertices()[job.polygon.points().len()..], outline.parts());
    }
    let parts = outline.to_polygons();
    let rings = || parts.iter().flat_map(Polygon::rings);
    let area = area(rings());
    let reflex = rings().flat_map(corners).filter(|&[a, b, c]| turn(a, b, c) < 0.0).count();
    job.verify(|| check_area(area, job))?;
    let area = match job.is_lonlat() {
        true => polysect_lonlat::area_with(job.polygon, job.repair)
            .map_err(|why| Failure::new(why.name(), why))?,
        false => area,
    };
    answer.field("area", area);
    answer.field("reflex_count", reflex);
    answer.field("convex", rings().count() == 1 && reflex == 0);

    let ranges = match parts.as_slice() {
        [part] => monotone_directions(part)?,
        _ => Vec::new(),
    };
    let degrees = ranges.iter().map(|range| json!([range.start.degrees(), range.end.degrees()]));
    answer.field("monotone_directions", Value::from_iter(degrees));

    let kernel = Kernel::from(outline);
    answer.field("star_shaped", !kernel.is_empty());
    answer.points_field("kernel", kernel.points());
    match *kernel.points() {
        [] => {}
        [point] => answer.draw_point(point),
        [_, _] => answer.draw_line(kernel.points()),
        _ => answer.draw_area(kernel.points(), 1),
    }
    Ok(())
}

fn corners(ring: &[Point]) -> impl Iterator<Item = [Point; 3]> {
    (0..ring.len()).map(|first| [0, 1, 2].map(|step| ring[(first + step) % ring.len()]))
}

/// The interior lies on the left of each ring, so holes count as negative.
fn area<'a>(rings: impl Iterator<Item = &'a [Point]>) -> f64 {
    let fans = rings.flat_map(|ring| ring.windows(2).map(|edge| turn(ring[0], edge[0], edge[1])));
    fans.fold(0.0, |sum, term| sum + term) / 2.0
}

/// Compares the area with that of a proven triangulation.
fn check_area(area: f64, job: &Job<'_>) -> Result<(), String> {
    let options = TriangulateOptions::default().with_repair(job.repair);
    let triangles = triangulate_with(job.polygon, &options).map_err(|error| error.to_string())?;
    polysect_verify::decomposition(job.polygon, &triangles, job.fill_rule())
        .map_err(|fault| fault.to_string())?;
    let vertices = triangles.vertices(job.polygon);
    let corners = triangles.iter().map(|triangle| triangle.map(|index| vertices[index as usize]));
    let tiled = corners.map(|[a, b, c]| turn(a, b, c)).sum::<f64>() / 2.0;
    // No term of either sum exceeds the square of the polygon's reach, so this bounds the rounding.
    let reach = |point: &Point| (point.x - vertices[0].x).hypot(point.y - vertices[0].y);
    let reach = vertices.iter().map(reach).fold(0.0, f64::max);
    let rounding = 64.0 * f64::EPSILON * vertices.len() as f64 * reach * reach;
    if (area - tiled).abs() <= rounding {
        return Ok(());
    }
    Err(format!("the area is {area:?}, but the triangles cover {tiled:?}"))
}
