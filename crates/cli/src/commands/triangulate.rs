//! `polysect triangulate`

use polysect_io::{Answer, Failure};
use polysect_polycut::{ChazelleOptions, triangulate_by_cutting_with};
use polysect_triangulate::{
    Horizon, Plane, Polygon, Triangles, TriangulateMethod, TriangulateOptions, Triangulator,
    make_delaunay, triangulate_plane_with,
};
use polysect_verify::Fault;

use super::refine::Quality;
use crate::frame::{Common, Fatal, Job, Measures, Outcome, Purpose};

/// Cut polygons into triangles
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect triangulate island.wkt -o out.svg
  polysect triangulate parcels.shp --delaunay -o mesh.obj
  polysect triangulate plate.wkt --min-angle 30 --max-area 0.5 -o plate.msh")]
pub(crate) struct Args {
    /// The algorithm
    #[arg(long, value_enum, default_value_t)]
    method: MethodName,

    /// Flip diagonals until the triangulation is constrained Delaunay, which avoids slivers
    #[arg(long)]
    delaunay: bool,

    /// Triangulate the outside too, up to a triangle of three new vertices
    #[arg(long)]
    exterior: bool,

    #[command(flatten)]
    quality: Quality,

    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum MethodName {
    /// The fastest: a fan or a single sweep
    #[default]
    Auto,
    /// Monotone pieces, then a stack for each
    Monotone,
    /// Trapezoids, monotone mountains, then their ears
    Mountains,
    /// Find a diagonal and go on with both sides; quadratic
    Diagonals,
    /// Chazelle's recursive cutting; no holes
    Cutting,
}

pub(crate) fn run(args: &Args) -> Outcome {
    if args.quality.is_asked() {
        return args.quality.run(&args.common);
    }
    let method = match args.method {
        MethodName::Auto => TriangulateMethod::Auto,
        MethodName::Monotone => TriangulateMethod::Monotone,
        MethodName::Mountains => TriangulateMethod::Mountains,
        MethodName::Diagonals => TriangulateMethod::Diagonals,
        MethodName::Cutting => return by_cutting(args),
    };
    let options = TriangulateOptions::default()
        .with_method(method)
        .with_delaunay(args.delaunay)
        .with_repair(args.common.repair());
    let purpose = if args.delaunay { Purpose::Pieces } else { Purpose::Tiling };
    args.common.for_purpose(purpose).each_polygon(|engine: &mut Triangulator, job, answer| {
        if args.exterior {
            both_sides(&options, job, answer)
        } else {
            report(engine.triangulate(job.polygon, &options)?, args.delaunay, job, answer)
        }
    })
}

fn by_cutting(args: &Args) -> Outcome {
    if args.exterior {
        return Err(Fatal::new("--method cutting takes no holes, and the exterior has one"));
    }
    let measures = if args.delaunay { Measures::Metres(0.0) } else { Measures::Shape };
    args.common.measuring(measures).each_polygon(|(): &mut (), job, answer| {
        let options = ChazelleOptions::default().with_repair(job.repair);
        let mut triangles = triangulate_by_cutting_with(job.polygon, &options)
            .map_err(|error| Failure::new(error.name(), error))?;
        if args.delaunay {
            make_delaunay(job.polygon, &mut triangles);
        }
        report(&triangles, args.delaunay, job, answer)
    })
}

fn report(
    triangles: &Triangles,
    is_delaunay: bool,
    job: &Job<'_>,
    answer: &mut Answer,
) -> Result<(), Failure> {
    job.note_repair(triangles.repaired());
    job.verify(|| check(triangles, is_delaunay, job))?;
    answer.set_pieces(triangles.new_vertices(), triangles.iter());
    Ok(())
}

fn check(triangles: &Triangles, is_delaunay: bool, job: &Job<'_>) -> Result<(), Fault> {
    polysect_verify::decomposition(job.polygon, triangles, job.fill_rule())?;
    if is_delaunay { polysect_verify::delaunay(job.polygon, triangles) } else { Ok(()) }
}

fn both_sides(
    options: &TriangulateOptions,
    job: &Job<'_>,
    answer: &mut Answer,
) -> Result<(), Failure> {
    let plane = triangulate_plane_with(job.polygon, Horizon::Frame, options)
        .map_err(|error| Failure::new(error.name(), error))?;
    let Plane { interior, exterior, .. } = &plane;
    job.note_repair(interior.repaired());
    job.verify(|| check_plane(&plane, options.delaunay, job))?;
    answer.set_pieces(interior.new_vertices(), interior.iter().chain(exterior.iter()));
    answer.field("interior", interior.len());
    if job.draws() {
        super::monotone::draw_rings(job.polygon, answer);
    }
    Ok(())
}

/// The interior must tile the polygon, and both sides together must tile the frame.
fn check_plane(plane: &Plane<Triangles>, is_delaunay: bool, job: &Job<'_>) -> Result<(), Fault> {
    let mut interior = plane.interior.clone();
    let added = interior.raw_new_vertices();
    let frame = added.split_off(added.len() - plane.boundary.len());
    check(&interior, is_delaunay, job)?;
    let Some(&corner) = frame.first() else { return Ok(()) };

    // As one-point rings, the other vertices keep their indices. Those not in use move aside.
    let all: Vec<[u32; 3]> = interior.iter().chain(plane.exterior.iter()).collect();
    let vertices = plane.exterior.vertices(job.polygon);
    let mut lone = vec![corner; vertices.len()];
    all.as_flattened().iter().for_each(|&index| lone[index as usize] = vertices[index as usize]);
    let rings = lone[..vertices.len() - frame.len()].chunks(1).chain([frame.as_slice()]);
    polysect_verify::tiling(&Polygon::from_rings(rings.map(|ring| ring.iter().copied())), &all)?;
    if is_delaunay { polysect_verify::delaunay(job.polygon, &plane.exterior) } else { Ok(()) }
}
