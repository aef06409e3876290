//! Which faces a polygon or a region fills, and how many pieces lie over them.
//!
//! Rings are summed in *layers*, and a face knows its winding number in each. The pieces are one
//! layer. So is each member and each obstacle, or under the subtract rule each of their rings.

use alloc::{vec, vec::Vec};

use polysect_dcel::{FillRule, Polygon};
use polysect_predicates::Point;

use crate::{
    Fault,
    mesh::edges,
    overlay::{Ends, Overlay},
};

/// The layer of the pieces. Any other is named by the number of its first ring.
const PIECES: u32 = u32::MAX;

/// Crossing an edge from lower to higher x changes the winding number of a layer.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) ends: Ends,
    layer: u32,
    change: i32,
}

/// The winding numbers of a face that are not zero, in the order of their layers.
#[derive(Clone, Default)]
pub(crate) struct Windings(Vec<(u32, i32)>);

impl Windings {
    /// Becomes the face that lies across an edge from `before`.
    pub(crate) fn set(&mut self, before: &Self, steps: &[Step]) {
        self.0.clone_from(&before.0);
        for step in steps {
            match self.0.binary_search_by_key(&step.layer, |entry| entry.0) {
                Ok(at) if self.0[at].1 == -step.change => _ = self.0.remove(at),
                Ok(at) => self.0[at].1 += step.change,
                Err(at) => self.0.insert(at, (step.layer, step.change)),
            }
        }
    }
}

pub(crate) struct Fill {
    rule: FillRule,
    /// For each ring, the shell of its polygon and whether that is an obstacle.
    owners: Vec<(u32, bool)>,
}

impl Fill {
    pub(crate) fn new(polygon: &Polygon, rule: FillRule) -> Self {
        let mut owners = vec![(0, false); polygon.ring_count()];
        let members = polygon.members().map(|rings| (rings, false));
        for (rings, is_obstacle) in members.chain(polygon.obstacles().map(|rings| (rings, true))) {
            owners[rings.clone()].fill((rings.start as u32, is_obstacle));
        }
        Self { rule, owners }
    }

    /// The steps of the polygon's edges and of the `pieces`, sorted by their ends.
    pub(crate) fn steps(&self, polygon: &Polygon, pieces: &Overlay) -> Vec<Step> {
        let of_pieces = pieces.edges.iter();
        let mut steps: Vec<Step> = of_pieces
            .map(|&(ends, step)| Step { ends, layer: PIECES, change: step.pieces as i32 })
            .collect();
        for ((ring, vertices), &(shell, _)) in (0..).zip(polygon.ring_ranges()).zip(&self.owners) {
            let layer = if self.rule == FillRule::Subtract { ring } else { shell };
            let places: Vec<u32> = vertices.map(|vertex| pieces.place_of(vertex as u32)).collect();
            for (a, b) in edges(&places).filter(|(a, b)| a != b) {
                let ends = Ends { low: a.min(b), high: a.max(b) };
                steps.push(Step { ends, layer, change: if a > b { 1 } else { -1 } });
            }
        }
        steps.sort_by_key(|step| step.ends);
        steps
    }

    /// Requires one piece over a face that is filled, and none over any other.
    pub(crate) fn judge(&self, face: &Windings, position: Point) -> Result<(), Fault> {
        let (pieces, rings) = match face.0.split_last() {
            Some((&(PIECES, pieces), rings)) => (pieces, rings),
            _ => (0, &face.0[..]),
        };
        let owner = |&(layer, _): &(u32, i32)| self.owners[layer as usize];
        let (mut in_member, mut in_obstacle) = (false, false);
        for layers in rings.chunk_by(|a, b| owner(a) == owner(b)) {
            let ((shell, is_obstacle), (layer, winding)) = (owner(&layers[0]), layers[0]);
            let is_inside = match self.rule {
                FillRule::NonZero => true,
                FillRule::Subtract => layers.len() == 1 && layer == shell,
                _ => winding % 2 != 0,
            };
            *(if is_obstacle { &mut in_obstacle } else { &mut in_member }) |= is_inside;
        }
        Fault::unless_covered(pieces.into(), in_member && !in_obstacle, position)
    }
}
