//! `polysect convex`

use polysect_io::Failure;
use polysect_partition::{
    Error, Partition, PartitionMethod, PartitionOptions, Partitioner, Portal,
};
use polysect_repair::outline;
use polysect_verify::sight::Walls;
use polysect_verify::{Fault, convex, decomposition, min_edge, tiling_within_rounding, within};
use serde_json::{Value, json};

use crate::frame::{Common, Fatal, Job, Outcome, Purpose, parse_finite};

/// Cut polygons into few convex pieces
///
/// A record also has `lower_bound`, a number of pieces that cannot be beaten, and `neighbours`,
/// the pieces that each piece meets along an edge.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect convex island.wkt -o out.svg
  polysect convex level.svg --within 0.04 --min-edge 0.02 --max-vertices 8 --format jsonl
  polysect convex level.wkt --radius 0.4 --format jsonl
  polysect convex sprite.png --within 1.5 --region all -o colliders.svg")]
pub(crate) struct Args {
    /// How to find the pieces
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodName,
    /// Let the pieces differ from the polygon by up to D, so that there are far fewer
    ///
    /// No piece sticks out farther, no part of the polygon is farther from a piece, and deeper than
    /// D inside there is no crack. The pieces may overlap a little.
    #[arg(long, value_name = "D", value_parser = parse_length)]
    within: Option<f64>,
    /// Make no edge shorter than E and no corner flatter than E/2, in f32 too (Box2D needs 0.02)
    #[arg(long, value_name = "E", value_parser = parse_length)]
    min_edge: Option<f64>,
    /// Make the navigation mesh for an agent of this radius; the record also gets `portals`
    #[arg(long, value_name = "R", value_parser = parse_length)]
    radius: Option<f64>,
    /// Split pieces of more than K vertices (Box2D takes 8)
    #[arg(long, value_name = "K", value_parser = parse_limit)]
    max_vertices: Option<usize>,
    /// Leave out of each piece the vertices at which it runs straight on, for physics engines
    #[arg(long)]
    corners_only: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum MethodName {
    /// Near the fewest pieces, for any polygon
    Auto,
    /// The quickest; at most 2r + 1 pieces for r reflex vertices
    HertelMehlhorn,
    /// By recursive cutting; fewer than 13/3 times the fewest; no holes
    Chazelle,
    /// With new vertices; at most r + 1 pieces
    Bisectors,
    /// The fewest by diagonals; no holes, and up to 2,500 vertices
    Optimal,
}

impl From<MethodName> for PartitionMethod {
    fn from(method: MethodName) -> Self {
        match method {
            MethodName::Auto => Self::Auto,
            MethodName::HertelMehlhorn => Self::HertelMehlhorn,
            MethodName::Chazelle => Self::Chazelle,
            MethodName::Bisectors => Self::Bisectors,
            MethodName::Optimal => Self::Optimal,
        }
    }
}

fn parse_limit(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&limit| limit >= 3).ok_or("expected a whole number, 3 or more")
}

fn parse_length(text: &str) -> Result<f64, String> {
    Some(parse_finite(text)?).filter(|&length| length >= 0.0).ok_or("must not be negative".into())
}

impl Args {
    fn is_exact(&self) -> bool {
        self.within.is_none() && self.min_edge.is_none()
    }
}

pub(crate) fn run(args: &Args) -> Outcome {
    if !args.is_exact() && args.method != MethodName::Auto {
        return Err(Fatal::new("--within and --min-edge work only with --method auto"));
    }
    let purpose =
        if args.is_exact() && args.radius.is_none() { Purpose::Tiling } else { Purpose::Pieces };
    let options = PartitionOptions::default()
        .with_method(args.method.into())
        .with_radius(args.radius.unwrap_or(0.0))
        .with_within(args.within)
        .with_min_edge(args.min_edge)
        .with_max_vertices(args.max_vertices)
        .with_corners_only(args.corners_only)
        .with_repair(args.common.repair());
    args.common.for_purpose(purpose).each_polygon(|engine: &mut Partitioner, job, answer| {
        let partition = engine.partition(job.polygon, &options).map_err(failure)?;
        let pieces = partition.pieces();
        job.note_repair(partition.repaired());
        job.verify(|| check(args, job, partition))?;
        answer.set_pieces(pieces.new_vertices(), pieces.iter());
        answer.field("lower_bound", partition.lower_bound());
        answer.field_each("neighbours", "neighbours", neighbours(partition));
        if let Some(radius) = args.radius {
            answer.field_each("portals", "portals", portals(partition));
            if pieces.is_empty() {
                job.warn("no-room", || format!("an agent of radius {radius:?} fits nowhere"));
            }
        }
        Ok(())
    })
}

fn failure(error: Error) -> Failure {
    match error {
        Error::Polygon(fault) => fault.into(),
        Error::TooTight { enough, .. } => {
            Failure::new(error.name(), format!("{error}: give --within {enough:?}"))
        }
        other => Failure::new(other.name(), other),
    }
}

fn neighbours(partition: &Partition) -> impl Iterator<Item = Vec<u32>> {
    let of = |piece: usize| {
        let mut others: Vec<u32> = partition.portals(piece).iter().map(|p| p.neighbour).collect();
        others.sort_unstable();
        others.dedup();
        others
    };
    (0..partition.pieces().len()).map(of)
}

fn portals(partition: &Partition) -> impl Iterator<Item = Vec<Value>> {
    let record = |portal: &Portal| json!({ "neighbour": portal.neighbour, "ends": portal.ends });
    (0..partition.pieces().len())
        .map(move |piece| partition.portals(piece).iter().map(record).collect())
}

/// Checks that the edges of each piece keep their distance from the walls.
fn check_clearance(job: &Job, partition: &Partition, radius: f64) -> Result<(), String> {
    let parts = outline(job.polygon, job.repair).map_err(|fault| fault.to_string())?.to_region();
    let (walls, points) = (Walls::new(&parts), partition.pieces().vertices(job.polygon));
    partition.iter().try_for_each(|piece| {
        let ring = Vec::from_iter(piece.iter().chain(piece.first()).map(|&v| points[v as usize]));
        walls.check_clearance(&ring, radius).map_err(|fault| fault.to_string())
    })
}

fn check(args: &Args, job: &Job, partition: &Partition) -> Result<(), String> {
    let pieces = partition.pieces();
    let tiling = if let Some(radius) = args.radius.filter(|&radius| radius > 0.0) {
        check_clearance(job, partition, radius)?;
        Ok(())
    } else if !args.is_exact() {
        within(job.polygon, pieces, job.fill_rule(), args.within.unwrap_or(0.0)).and_then(|()| {
            args.min_edge.map_or(Ok(()), |least| min_edge(job.polygon, pieces, least))
        })
    } else if args.method == MethodName::Bisectors || args.corners_only {
        // These two have T-junctions, which the exact check refuses.
        tiling_within_rounding(job.polygon, pieces, job.fill_rule())
    } else {
        decomposition(job.polygon, pieces, job.fill_rule())
    };
    tiling.and_then(|()| convex(job.polygon, pieces)).map_err(|fault: Fault| fault.to_string())?;
    let most = args.max_vertices.unwrap_or(usize::MAX);
    match pieces.iter().position(|piece| piece.len() > most) {
        Some(piece) => Err(format!("piece {piece} has more than {most} vertices")),
        None => Ok(()),
    }
}
