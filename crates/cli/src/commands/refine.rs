//! `polysect triangulate --min-angle --max-area`

use polysect_io::Failure;
use polysect_refine::{RefineOptions, Refined, Refiner};
use polysect_verify::quality::angles_and_areas;

use crate::frame::{Common, Fatal, Job, Outcome, Purpose, parse_positive};

#[derive(clap::Args)]
#[group(id = "quality", conflicts_with_all = ["method", "exterior"])]
pub(super) struct Quality {
    /// Add vertices until no angle is under this, but in corners under 60°; up to 33 is safe
    #[arg(long, value_name = "DEG")]
    min_angle: Option<f64>,

    /// Add vertices until no triangle is larger; implies --min-angle 20 unless that is given
    #[arg(long, value_name = "AREA", value_parser = parse_positive)]
    max_area: Option<f64>,

    /// The most triangles that --min-angle and --max-area may make of a polygon [default: 15000000]
    #[arg(long, value_name = "COUNT")]
    max_triangles: Option<usize>,
}

impl Quality {
    pub(super) fn is_asked(&self) -> bool {
        self.min_angle.is_some() || self.max_area.is_some() || self.max_triangles.is_some()
    }

    pub(super) fn run(&self, common: &Common) -> Outcome {
        if self.min_angle.is_none() && self.max_area.is_none() {
            return Err(Fatal::new("--max-triangles needs --min-angle or --max-area"));
        }
        let default = RefineOptions::default();
        let options = default
            .with_min_angle(self.min_angle.unwrap_or(default.min_angle))
            .with_max_area(self.max_area.unwrap_or(default.max_area))
            .with_max_triangles(self.max_triangles.unwrap_or(default.max_triangles));
        options.check().map_err(|error| Fatal::new(error.to_string()))?;
        common.for_purpose(Purpose::Pieces).each_polygon(|engine: &mut Refiner, job, answer| {
            let mesh = engine.refine(job.polygon, &options.with_repair(job.repair));
            let mesh = mesh.map_err(|error| Failure::new(error.name(), error))?;
            job.note_repair(mesh.repaired());
            job.verify(|| check(mesh, &options, job))?;
            if mesh.thin_count > 0 {
                job.warn("thin", || {
                    "some triangles in corners under 60° stay under the least angle".into()
                });
            }
            if !mesh.merged.is_empty() {
                job.warn("merged", || {
                    "neighbouring vertices that agree to 13 digits were merged".into()
                });
            }
            answer.set_pieces(mesh.triangles.new_vertices(), mesh);
            let starts = Vec::from_iter(job.polygon.ring_ranges().map(|ring| ring.start));
            answer.set_boundary_edges(mesh.boundary.iter().map(|edge| {
                [edge.ends[0], edge.ends[1], (starts[edge.source.ring] + edge.source.edge) as u32]
            }));
            answer.field("thin", mesh.thin_count);
            Ok(())
        })
    }
}

fn check(mesh: &Refined, options: &RefineOptions<'_>, job: &Job<'_>) -> Result<(), String> {
    let (polygon, triangles) = (&mesh.polygon(job.polygon), &mesh.triangles);
    polysect_verify::tiling_within_rounding(polygon, triangles, job.fill_rule())
        .and_then(|()| polysect_verify::delaunay(polygon, triangles))
        .map_err(|fault| fault.to_string())?;
    match angles_and_areas(job.polygon, &[], triangles, options.min_angle, options.max_area) {
        Ok(count) if count <= mesh.thin_count => Ok(()),
        Ok(count) => Err(format!("{count} triangles are thin, not {}", mesh.thin_count)),
        Err(fault) => Err(fault.to_string()),
    }
}
