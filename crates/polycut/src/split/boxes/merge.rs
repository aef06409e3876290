//! Joins neighbours that fit in one part, above all the scraps that a line cuts off a ragged coast.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use polysect_dcel::{Bounds, Point};

use crate::split::rings::{self, Edge, Rings};
use crate::split::sets::Sets;

/// A part fewer is worth this many times the mean waste of a part: the area of its box that is not
/// its own.
const PART_PRICE: f64 = 0.4;

struct Group {
    bounds: Bounds,
    vertices: usize,
    /// How many edges it shares with each neighbour.
    neighbours: BTreeMap<u32, usize>,
}

fn area(bounds: Bounds) -> f64 {
    bounds.size().x * bounds.size().y
}

/// Joins valid parts that share their vertices, those first whose box grows least.
pub(super) fn merge(points: &[Point], parts: Vec<Rings>, limit: usize) -> Vec<Rings> {
    let mut groups = groups(points, &parts);
    let own: f64 = parts.iter().map(|part| rings::area(points, part)).sum();
    let waste = groups.iter().map(|group| area(group.bounds)).sum::<f64>() - own;
    let price = PART_PRICE * waste.max(0.0) / parts.len() as f64;
    // The growth in steps that order as integers, if two groups can be joined.
    let growth = |a: &Group, b: &Group, shared: usize| {
        let growth = area(a.bounds.union(b.bounds)) - area(a.bounds) - area(b.bounds);
        let fits = a.vertices + b.vertices - 2 * shared <= limit && growth <= price;
        fits.then(|| growth.max(0.0).to_bits())
    };
    let mut queue = BinaryHeap::new();
    for (a, group) in (0..).zip(&groups) {
        for (&b, &shared) in group.neighbours.range(a..) {
            queue.extend(growth(group, &groups[b as usize], shared).map(|g| Reverse((g, a, b))));
        }
    }
    let mut sets = Sets::new(parts.len());
    while let Some(Reverse((queued, a, b))) = queue.pop() {
        let Some(&shared) = groups[a as usize].neighbours.get(&b) else { continue };
        if growth(&groups[a as usize], &groups[b as usize], shared) != Some(queued) {
            continue;
        }
        // `a` is the lesser, and so leads the set.
        sets.join(a, b);
        for (other, count) in core::mem::take(&mut groups[b as usize].neighbours) {
            groups[other as usize].neighbours.remove(&b);
            for [from, to] in [[a, other], [other, a]].into_iter().filter(|_| other != a) {
                *groups[from as usize].neighbours.entry(to).or_default() += count;
            }
        }
        let Group { bounds, vertices, .. } = groups[b as usize];
        let joined = &mut groups[a as usize];
        joined.bounds = joined.bounds.union(bounds);
        joined.vertices = joined.vertices + vertices - 2 * shared;
        let joined = &groups[a as usize];
        for (&other, &shared) in &joined.neighbours {
            let growth = growth(joined, &groups[other as usize], shared);
            queue.extend(growth.map(|growth| Reverse((growth, a.min(other), a.max(other)))));
        }
    }
    let mut parts: Vec<(u32, Rings)> =
        (0..).map(|part| sets.find(part)).take(parts.len()).zip(parts).collect();
    parts.sort_by_key(|part| part.0);
    let union = |set: &mut [(u32, Rings)]| match set {
        [(_, only)] => core::mem::take(only),
        _ => rings::trace(points, set.iter().flat_map(|part| rings::edges(&part.1)).collect()),
    };
    parts.chunk_by_mut(|a, b| a.0 == b.0).map(union).collect()
}

fn groups(points: &[Point], parts: &[Rings]) -> Vec<Group> {
    let group = |part: &Rings| Group {
        bounds: Bounds::of(part[0].iter().map(|&vertex| points[vertex as usize])),
        vertices: rings::vertex_count(part),
        neighbours: BTreeMap::new(),
    };
    let mut groups: Vec<Group> = parts.iter().map(group).collect();
    let mut edges: Vec<(Edge, u32)> = Vec::new();
    for (number, part) in (0..).zip(parts) {
        edges.extend(rings::edges(part).map(|[a, b]| ([a.min(b), a.max(b)], number)));
    }
    edges.sort_unstable();
    for pair in edges.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        for [from, to] in [[pair[0].1, pair[1].1], [pair[1].1, pair[0].1]] {
            *groups[from as usize].neighbours.entry(to).or_default() += 1;
        }
    }
    groups
}
