//! `polysect cut`

use std::path::{Path, PathBuf};

use polysect_io::Failure;
use polysect_polycut::{Cut, CutMethod, CutOptions, Weights, cut_with};
use polysect_predicates::turn;
use polysect_verify::decomposition;

use crate::frame::{Common, Fatal, Job, Measures, Outcome, parse_finite};

/// Cut each polygon in two along a balanced diagonal
///
/// Neither side weighs more than two thirds of the total, or than the heaviest vertex if that is
/// more. The diagonal's own ends weigh nothing. The polygon needs four vertices and no holes; for
/// other polygons, and for equal areas, use `split`.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  polysect cut cavern.wkt --method chazelle --weights reflex -o out.svg"
)]
pub(crate) struct Args {
    /// How the diagonal is found
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodName,
    /// What to balance: all vertices, the reflex ones, or the numbers in a file
    ///
    /// The file has a line for each polygon, with a number for each vertex, parted by spaces or
    /// commas. A ring's closing repeat gets none. For one polygon, a number on each line will do.
    #[arg(long, value_name = "vertices|reflex|FILE", default_value = "vertices")]
    weights: PathBuf,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodName {
    /// The best-balanced diagonal of a triangulation
    Auto,
    /// Chazelle's algorithm, which does not triangulate
    Chazelle,
}

/// The weights of all polygons.
enum Scheme {
    Rule(Weights),
    Lists(Vec<Vec<f64>>),
}

pub(crate) fn run(args: &Args) -> Outcome {
    let method = match args.method {
        MethodName::Auto => CutMethod::Auto,
        MethodName::Chazelle => CutMethod::Chazelle,
    };
    let scheme = match args.weights.to_str() {
        Some("vertices") => Scheme::Rule(Weights::Vertices),
        Some("reflex") => Scheme::Rule(Weights::Reflex),
        _ => Scheme::Lists(read_lists(&args.common, &args.weights)?),
    };
    args.common.measuring(Measures::Shape).each_polygon(|(): &mut (), job, answer| {
        let options = CutOptions::default().with_method(method).with_repair(job.repair);
        let options = options.with_weights(scheme.weights(job.index)?);
        let cut = cut_with(job.polygon, &options).map_err(|why| Failure::new(why.name(), why))?;
        job.note_repair(cut.repaired());
        job.verify(|| decomposition(job.polygon, cut.pieces(), job.fill_rule()))?;
        job.verify(|| check_balance(job, &cut, &options.weights))?;
        answer.set_pieces(cut.pieces().new_vertices(), cut.pieces().iter());
        answer.field("diagonal", cut.diagonal());
        answer.field("weights", cut.weights());
        let vertices = cut.pieces().vertices(job.polygon);
        answer.draw_line(&cut.diagonal().map(|end| vertices[end as usize]));
        Ok(())
    })
}

impl Scheme {
    fn weights(&self, polygon: u64) -> Result<Weights, Failure> {
        match self {
            Self::Rule(weights) => Ok(weights.clone()),
            Self::Lists(lists) => {
                let list = lists.get(polygon as usize).ok_or_else(|| {
                    let why = "the file of weights has no line for this polygon; give one for each";
                    Failure::new("weight-count", why)
                })?;
                Ok(Weights::Given(list.clone()))
            }
        }
    }
}

fn read_lists(common: &Common, path: &Path) -> Result<Vec<Vec<f64>>, Fatal> {
    let mut lists = Vec::new();
    for (number, line) in (1..).zip(common.read_text(path)?.lines()) {
        let words = line.split(|c: char| c == ',' || c.is_whitespace());
        let list: Result<Vec<f64>, _> = words.filter(|w| !w.is_empty()).map(parse_finite).collect();
        let place = || format!("{}, line {number}", path.display());
        lists.push(list.map_err(|why| Fatal::new(format!("{}: {why}", place())))?);
    }
    lists.retain(|list| !list.is_empty());
    let is_column = lists.iter().all(|list| list.len() == 1);
    Ok(if is_column { vec![lists.concat()] } else { lists })
}

/// Weighs the two pieces afresh, and holds them to the theorem's bound.
fn check_balance(job: &Job<'_>, cut: &Cut, weights: &Weights) -> Result<(), String> {
    let vertices = cut.pieces().vertices(job.polygon);
    // Each piece runs from one end of the diagonal to the other.
    let sides = [0, 1].map(|side| {
        let piece = &cut.pieces()[side];
        let is_end = |at: usize| cut.diagonal().contains(&piece[at % piece.len()]);
        let start = (0..piece.len()).find(|&at| is_end(at) && is_end(at + 1)).unwrap_or(0) + 1;
        piece.iter().cycle().skip(start).take(piece.len() - 1).copied().collect::<Vec<u32>>()
    });
    let ring = sides.concat();
    let point = |at: usize| vertices[ring[at % ring.len()] as usize];
    let mut given = std::collections::BTreeMap::new();
    if let Weights::Given(weights) = weights {
        for (point, weight) in job.polygon.points().iter().zip(weights) {
            *given.entry(point.sweep_key()).or_insert(0.0) += weight;
        }
    }
    let weigh = |at: usize| match weights {
        Weights::Vertices => 1.0,
        Weights::Reflex => {
            f64::from(turn(point(at + ring.len() - 1), point(at), point(at + 1)) < 0.0)
        }
        _ => given.get(&point(at).sweep_key()).copied().unwrap_or(0.0),
    };
    let all: Vec<f64> = (0..ring.len()).map(weigh).collect();
    let bound = all.iter().copied().fold(all.iter().sum::<f64>() * 2.0 / 3.0, f64::max);
    let (first, second) = all.split_at(sides[0].len());
    let heavier = f64::max(first[1..].iter().sum(), second[1..].iter().sum());
    // Sums of fractions are rounded.
    if heavier > bound * (1.0 + f64::EPSILON * all.len() as f64) {
        return Err(format!("one side weighs {heavier}, and the bound is {bound}"));
    }
    Ok(())
}
