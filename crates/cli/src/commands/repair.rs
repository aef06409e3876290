//! `polysect repair`

use polysect_io::{FillRule, Polygon};
use polysect_repair::{Outline, Repairer, validate};
use polysect_verify::parts_within_rounding;

use crate::frame::{Common, Outcome, Purpose};

/// Make polygons valid, or unite several into one
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect repair parcels.shp -o valid.geojson
  polysect repair level.wkt --fill-rule subtract -o floor.svg
  polysect repair counties.geojson --region all -o state.geojson

The results are valid by the rules of OGC Simple Features. Input vertices never move.")]
pub(crate) struct Args {
    #[command(flatten)]
    common: Common,
}

pub(crate) fn run(args: &Args) -> Outcome {
    args.common.for_purpose(Purpose::Tiling).each_polygon(|engine: &mut Repairer, job, answer| {
        let outline = engine.outline(job.polygon, job.repair)?;
        job.note_repair(outline.repaired());
        job.verify(|| check(job.polygon, &outline, job.fill_rule()))?;
        answer.set_parts(&outline.vertices()[job.polygon.points().len()..], &outline);
        Ok(())
    })
}

/// Checks that the parts are valid, and cover what the rule fills.
pub(super) fn check(polygon: &Polygon, outline: &Outline, rule: FillRule) -> Result<(), String> {
    let parts = outline.to_polygons();
    parts.iter().try_for_each(validate).map_err(|fault| fault.to_string())?;
    parts_within_rounding(polygon, &parts, rule).map_err(|fault| fault.to_string())
}
