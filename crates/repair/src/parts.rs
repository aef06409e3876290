//! Joins paths into simple rings, and groups the rings into connected parts.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::Point;

use crate::boundary::Boundary;
use crate::outline::is_counter_clockwise;

impl Boundary<'_> {
    /// Each part as its shell and then its holes, with the interior on the left.
    pub(crate) fn parts(&self, vertices: &[Point]) -> Vec<Vec<Vec<u32>>> {
        let successors = self.successors();
        let (mut parts, mut part_of) = (Vec::<Vec<Vec<u32>>>::new(), vec![None; successors.len()]);
        let mut walk = Walk {
            vertices: Vec::with_capacity(vertices.len()),
            positions: vec![0; vertices.len()],
        };
        // The sweep meets each walk first at its lowest point, from the west. If it is filled
        // there, the walk bounds a hole in the part of the path to the west. If not, a new part.
        for start in self.starts {
            let first = start.path as usize;
            if part_of[first].is_some() || self.noding.paths[first].range.len() == 1 {
                continue;
            }
            let around = start.neighbour.filter(|_| start.west.is_odd());
            let around = around.map(|west| self.starts[west as usize].path as usize);
            let part = around.and_then(|path| part_of[path]).unwrap_or_else(|| {
                parts.push(Vec::with_capacity(1));
                parts.len() - 1
            });
            let mut path = first;
            while part_of[path].replace(part).is_none() {
                let indices = self.noding.path(&self.noding.paths[path]);
                walk.follow(indices, self.filled_on_left[path], &mut parts[part]);
                path = successors[path];
            }
        }
        for rings in &mut parts {
            rings.iter_mut().for_each(|ring| start_at_least_index(ring));
            rings.sort_by_cached_key(|ring| (!is_counter_clockwise(vertices, ring), ring[0]));
        }
        parts.sort_by_key(|rings| rings[0][0]);
        parts
    }

    pub(crate) fn steiner_points(&self) -> Vec<u32> {
        let paths = self.noding.paths().zip(self.filled_on_left);
        paths.filter(|((_, path), inside)| path.len() == 1 && **inside).map(|p| p.0.1[0]).collect()
    }

    /// For each path, with the interior on its left, the next one around the same filled corner:
    /// clockwise from where it arrives.
    fn successors(&self) -> Vec<usize> {
        let mut successors = vec![0; self.noding.paths.len()];
        for ends in self.ends.chunk_by(|a, b| a.vertex == b.vertex) {
            for (end, next) in ends.iter().zip(ends.iter().cycle().skip(1)) {
                if end.leaves != self.filled_on_left[end.path as usize] {
                    successors[end.path as usize] = next.path as usize;
                }
            }
        }
        successors
    }
}

/// A walk around one filled region. Where a hole touches the shell or another hole, the walk comes
/// back to a vertex, and the loop since then is a ring of its own.
struct Walk {
    vertices: Vec<u32>,
    /// By vertex, where in `vertices` a path last started with it. No other vertex can come twice.
    /// An entry is stale unless that vertex is still there.
    positions: Vec<u32>,
}

impl Walk {
    fn follow(&mut self, path: &[u32], forwards: bool, rings: &mut Vec<Vec<u32>>) {
        let start = self.vertices.len();
        self.vertices.extend_from_slice(path);
        if !forwards {
            self.vertices[start..].reverse();
        }
        self.positions[self.vertices[start] as usize] = start as u32;
        if let Some(end) = self.vertices.pop()
            && let from = self.positions[end as usize] as usize
            && self.vertices.get(from) == Some(&end)
        {
            rings.push(self.vertices[from..].to_vec());
            self.vertices.truncate(from);
        }
    }
}

/// So that a valid ring starts where the caller's does.
fn start_at_least_index(ring: &mut [u32]) {
    let least = (0..ring.len()).min_by_key(|&at| ring[at]).unwrap_or(0);
    ring.rotate_left(least);
}
