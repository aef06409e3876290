//! A noding with what surrounds its paths: the filled side of each, and their order at each vertex.

use alloc::vec::Vec;

use polysect_dcel::{Point, Polygon};

use crate::event::clockwise;
use crate::noding::Noding;
use crate::rings::Rings;
use crate::winding::ChainStart;

pub(crate) struct Boundary<'a> {
    pub polygon: &'a Polygon,
    pub rings: &'a Rings,
    pub noding: &'a Noding,
    pub starts: &'a [ChainStart],
    /// By vertex, and clockwise around each.
    pub ends: &'a [PathEnd],
    /// For each path. For a lone point, whether it is inside.
    pub filled_on_left: &'a [bool],
}

/// The memory of a [`Boundary`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Buffers {
    ends: Vec<PathEnd>,
    filled_on_left: Vec<bool>,
}

impl<'a> Boundary<'a> {
    pub(crate) fn new(
        polygon: &'a Polygon,
        rings: &'a Rings,
        noding: &'a Noding,
        starts: &'a [ChainStart],
        Buffers { ends, filled_on_left }: &'a mut Buffers,
    ) -> Self {
        filled_on_left.resize(noding.paths.len(), false);
        for start in starts {
            filled_on_left[start.path as usize] = start.left().is_odd();
        }
        sort_ends(polygon.points(), noding, ends);
        Self { polygon, rings, noding, starts, ends, filled_on_left }
    }
}

/// One end of a path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PathEnd {
    pub vertex: u32,
    pub path: u32,
    /// Whether the path starts here.
    pub leaves: bool,
    /// The path's nearest other vertex.
    tip: u32,
}

fn sort_ends(points: &[Point], noding: &Noding, ends: &mut Vec<PathEnd>) {
    ends.clear();
    for (path, (_, indices)) in (0..).zip(noding.paths()) {
        if let ([first, second, ..], [.., before_last, last]) = (indices, indices) {
            ends.push(PathEnd { vertex: *first, path, leaves: true, tip: *second });
            ends.push(PathEnd { vertex: *last, path, leaves: false, tip: *before_last });
        }
    }
    ends.sort_unstable_by_key(|end| end.vertex);
    for around in ends.chunk_by_mut(|a, b| a.vertex == b.vertex) {
        let centre = noding.point(points, around[0].vertex);
        around.sort_unstable_by(|a, b| {
            let (a, b) = (noding.point(points, a.tip), noding.point(points, b.tip));
            a.precedes(centre).cmp(&b.precedes(centre)).then_with(|| clockwise(centre, a, b))
        });
    }
}
