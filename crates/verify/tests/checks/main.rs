//! The checkers, fed right answers and broken ones.

mod broken_meshes;
mod oracle;
mod properties;
mod rounding;
mod sight;
mod within;

use polysect_verify::{Fault, FaultKind, Polygon};

/// Rings of flat coordinates.
fn polygon(rings: &[&[i32]]) -> Polygon {
    Polygon::from_rings(rings.iter().map(|ring| ring.chunks(2).map(|xy| [xy[0], xy[1]])))
}

fn kind(outcome: Result<(), Fault>) -> Option<FaultKind> {
    outcome.err().map(|fault| fault.kind)
}
