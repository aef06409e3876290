//! `polysect overlay`

use std::error::Error;
use std::path::PathBuf;

use clap::ValueHint;
use polysect_dcel::{Bounds, BoxTree};
use polysect_io::{Failure, Feature};
use polysect_overlay::{
    FillRule, Operation, Outline, OverlayOptions, Overlayer, Polygon, PolygonError, Region,
    outline, overlay,
};
use polysect_verify::parts_within_rounding;

use crate::frame::{Common, Job, Outcome, Purpose};

/// Unite, intersect or subtract polygons
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect overlay parcels.shp --with flood.geojson --op intersection -o flooded.geojson
  polysect overlay island.wkt --with zones.wkt --op difference -o out.svg

Each input polygon is combined with the union of all polygons in --with.
For one result from the whole input, add --region all.")]
pub(crate) struct Args {
    /// The polygons of the second operand
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    with: PathBuf,

    /// Which points to keep
    #[arg(long)]
    op: Op,

    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Op {
    /// Those in either
    Union,
    /// Those in both
    Intersection,
    /// Those in the input and not in --with
    Difference,
    /// Those in just one
    Xor,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let mut others = args.common.read_polygons(&args.with)?;
    args.common.flatten(&mut others, &args.with)?;
    let tree = BoxTree::new(others.iter().map(|other| Bounds::of(other.polygon.points())));
    let (operation, takes_all) = match args.op {
        Op::Union => (Operation::Union, true),
        Op::Intersection => (Operation::Intersection, false),
        Op::Difference => (Operation::Difference, false),
        Op::Xor => (Operation::Xor, true),
    };
    let has_heights = others.iter().any(|other| other.heights().is_some());
    args.common.for_purpose(Purpose::Tiling).each_polygon(|engine: &mut Overlayer, job, answer| {
        if job.is_in_own_plane() {
            let message = "--with lies on the ground, but this is a steep face; \
                           --plane xy takes it as seen from above";
            return Err(Failure::new("steep", message));
        }
        if has_heights {
            job.warn("with-z", || {
                "the Z of --with is not used: heights come from the input".into()
            });
        }
        if takes_all && job.index == 1 {
            job.warn("with-each", || {
                "each polygon's result holds its own copy of --with; --region all gives one".into()
            });
        }
        let mut near: Vec<usize> = match takes_all {
            true => (0..others.len()).collect(),
            false => tree.meeting(Bounds::of(job.polygon.points())).collect(),
        };
        near.sort_unstable();
        let second = Region::union_of(near.iter().map(|&at| &others[at].polygon));
        let is_own = |fault: &PolygonError| fault.edge.ring < job.polygon.ring_count();
        let describe = |fault| describe(fault, job, near.iter().map(|&at| (at, &others[at])));

        let options = OverlayOptions::default().with_repair(job.repair);
        let result = match engine.overlay(job.polygon, &second, operation, &options) {
            Err(fault) if !is_own(&fault) => {
                return Err(Failure::new(fault.name(), describe(fault)));
            }
            result => result?,
        };
        match result.repaired() {
            Some(&fault) if !is_own(&fault) => {
                job.warn("with", || format!("repaired {}", describe(fault)))
            }
            fault => job.note_repair(fault),
        }
        job.verify(|| check([job.polygon, &second], operation, &result, job))?;

        // Few vertices of a large second operand are used.
        let first = job.polygon.points().len();
        let (vertices, parts) = result.without_unused_vertices(first).into_parts();
        answer.set_parts(&vertices[first..], parts);
        Ok(())
    })
}

/// A fault of the second operand, with its polygon and rings as the file counts them.
fn describe<'a>(
    mut fault: PolygonError,
    job: &Job<'_>,
    members: impl Iterator<Item = (usize, &'a Feature)>,
) -> String {
    let mut first_ring = job.polygon.ring_count();
    for (index, member) in members {
        let count = member.polygon.ring_count().max(1);
        if fault.edge.ring < first_ring + count {
            for edge in [&mut fault.edge].into_iter().chain(&mut fault.other) {
                edge.ring = edge.ring.saturating_sub(first_ring);
            }
            return format!("polygon {index} of --with ({}): {fault}", member.place);
        }
        first_ring += count;
    }
    format!("--with: {fault}")
}

/// The checker knows unions and differences. An intersection and a difference make up the first
/// operand, and an intersection and an exclusive or make up the union.
fn check(
    operands: [&Polygon; 2],
    operation: Operation,
    result: &Outline,
    job: &Job<'_>,
) -> Result<(), Box<dyn Error>> {
    let clean = |polygon| -> Result<_, Box<dyn Error>> {
        let clean = outline(polygon, job.repair)?;
        super::repair::check(polygon, &clean, job.fill_rule())?;
        Ok(clean.to_region())
    };
    let (a, b) = (clean(operands[0])?, clean(operands[1])?);
    let (union, difference) = (Region::union_of([&*a, &*b]), Region::new([&*a], [&*b]));
    let fill = |whole: &Polygon, outlines: &[&Outline]| {
        let parts: Vec<_> = outlines.iter().flat_map(|outline| outline.to_polygons()).collect();
        parts_within_rounding(whole, &parts, FillRule::EvenOdd)
    };
    match operation {
        Operation::Union => return Ok(fill(&union, &[result])?),
        Operation::Difference => return Ok(fill(&difference, &[result])?),
        _ => {}
    }
    let rest = overlay(&a, &b, Operation::Difference)?;
    fill(&difference, &[&rest])?;
    if operation == Operation::Intersection {
        return Ok(fill(&a, &[result, &rest])?);
    }
    let common = overlay(&a, &b, Operation::Intersection)?;
    fill(&a, &[&common, &rest])?;
    Ok(fill(&union, &[result, &common])?)
}
