//! `polysect convex`

use polysect_io::Failure;
use polysect_partition::{Error, Partition, PartitionMethod, PartitionOptions, Partitioner};
use polysect_verify::{Fault, convex, decomposition, tiling_within_rounding};
use serde_json::Value;

use crate::frame::{Common, Job, Outcome, Purpose};

/// Cut polygons into few convex pieces
///
/// A record also has `lower_bound`, a number of pieces that cannot be beaten, and `neighbours`,
/// the pieces that each piece meets along an edge.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polysect convex island.wkt -o out.svg
  polysect convex island.wkt --max-vertices 8 --corners-only --format jsonl")]
pub(crate) struct Args {
    /// How to find the pieces
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodName,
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

pub(crate) fn run(args: &Args) -> Outcome {
    let options = PartitionOptions::default()
        .with_method(args.method.into())
        .with_max_vertices(args.max_vertices)
        .with_corners_only(args.corners_only)
        .with_repair(args.common.repair());
    args.common.for_purpose(Purpose::Tiling).each_polygon(
        |engine: &mut Partitioner, job, answer| {
            let partition = engine.partition(job.polygon, &options).map_err(failure)?;
            let pieces = partition.pieces();
            job.note_repair(partition.repaired());
            job.verify(|| check(args, job, partition))?;
            answer.set_pieces(pieces.new_vertices(), pieces.iter());
            answer.field("lower_bound", partition.lower_bound());
            answer.field("neighbours", neighbours(partition));
            Ok(())
        },
    )
}

fn failure(error: Error) -> Failure {
    match error {
        Error::Polygon(fault) => fault.into(),
        other => Failure::new(other.name(), other),
    }
}

fn neighbours(partition: &Partition) -> Value {
    let of = |piece: usize| {
        let mut others: Vec<u32> = partition.portals(piece).iter().map(|p| p.neighbour).collect();
        others.sort_unstable();
        others.dedup();
        others
    };
    (0..partition.pieces().len()).map(of).collect()
}

fn check(args: &Args, job: &Job, partition: &Partition) -> Result<(), String> {
    let pieces = partition.pieces();
    // These two have T-junctions, which the exact check refuses.
    let tiling = if args.method == MethodName::Bisectors || args.corners_only {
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
