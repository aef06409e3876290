//! The marked edges, cut into segments.

use alloc::vec::Vec;
use core::cmp::Ordering;

use polysect_dcel::Point;
use polysect_predicates::Line;

use crate::bundles::{Bundles, SINGLE};
use crate::noder::Fill;
use crate::rings::Rings;

/// The vertex of a node that the input does not have: a crossing.
pub(crate) const NEW: u32 = u32::MAX;

/// A point at which segments end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub point: Point,
    pub vertex: u32,
    /// How many segments end here. A lone point counts as three, since it must end a path.
    pub degree: u32,
}

/// A part of an edge, between two nodes. A lone point is a segment whose ends are one node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    /// The end that comes first in sweep order.
    pub low: u32,
    pub high: u32,
    pub edge: u32,
    /// How often the rings run along it from `low` to `high`, on balance.
    pub weight: i32,
    /// Which rings those are, if they have to be told apart.
    pub bundle: u32,
    /// Whether its own ring runs from `low` to `high`.
    pub rises: bool,
    /// Whether it has not been tested against the other segments yet.
    pub fresh: bool,
}

impl Segment {
    /// The ends in the ring's direction.
    pub(crate) fn ends(self) -> [u32; 2] {
        if self.rises { [self.low, self.high] } else { [self.high, self.low] }
    }
}

/// A node through which a segment has to pass. It lies in the segment's box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cut {
    pub segment: u32,
    pub node: u32,
}

/// After [`Self::weld`] and [`Self::merge`], nodes are distinct and in sweep order, and segments
/// are distinct and in the order of their ends.
#[derive(Clone, Debug, Default)]
pub(crate) struct SegmentSet {
    pub nodes: Vec<Node>,
    pub segments: Vec<Segment>,
    pub bundles: Bundles,
    /// How many nodes, from the first, are in order.
    welded: usize,
    ranks: Vec<u32>,
    new_nodes: Vec<Node>,
    new_segments: Vec<Segment>,
}

impl SegmentSet {
    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.segments.clear();
        self.bundles.clear();
        self.welded = 0;
    }

    #[inline]
    pub(crate) fn point(&self, node: u32) -> Point {
        self.nodes[node as usize].point
    }

    /// The ends of a segment, the lower first.
    #[inline]
    pub(crate) fn points(&self, segment: u32) -> [Point; 2] {
        let segment = &self.segments[segment as usize];
        [self.point(segment.low), self.point(segment.high)]
    }

    pub(crate) fn line(&self, segment: u32) -> Line {
        let [low, high] = self.points(segment);
        Line::new(low, high)
    }

    pub(crate) fn add_node(&mut self, point: Point, vertex: u32) -> u32 {
        if self.nodes.last().is_none_or(|last| last.vertex != vertex || last.point != point) {
            self.nodes.push(Node { point, vertex, degree: 0 });
        }
        self.nodes.len() as u32 - 1
    }

    pub(crate) fn add_edges(&mut self, points: &[Point], rings: &Rings, edges: &[u32]) {
        for &edge in edges {
            let [low, high] = rings.ends(edge).map(|end| self.add_node(points[end as usize], end));
            let (weight, bundle) = (1, SINGLE);
            self.segments.push(Segment {
                low,
                high,
                edge,
                weight,
                bundle,
                rises: true,
                fresh: true,
            });
        }
    }

    /// Sorts the nodes and makes one of those that coincide, under the least vertex index.
    pub(crate) fn weld(&mut self) {
        let Self { nodes, segments, welded, ranks, new_nodes, .. } = self;
        // The degrees are stale, so their room can carry the old numbers through the sort.
        nodes.iter_mut().zip(0..).for_each(|(node, number)| node.degree = number);
        new_nodes.extend(nodes.drain(*welded..));
        sort_into(nodes, new_nodes, |a, b| a.point.precedes(b.point));
        ranks.resize(nodes.len(), 0);
        let mut count = 0;
        for at in 0..nodes.len() {
            let node = nodes[at];
            if count == 0 || nodes[count - 1].point != node.point {
                nodes[count] = Node { degree: 0, ..node };
                count += 1;
            }
            nodes[count - 1].vertex = nodes[count - 1].vertex.min(node.vertex);
            ranks[node.degree as usize] = count as u32 - 1;
        }
        nodes.truncate(count);
        *welded = count;
        for segment in segments {
            let (low, high) = (ranks[segment.low as usize], ranks[segment.high as usize]);
            (segment.low, segment.high) = (low.min(high), low.max(high));
            if low > high {
                (segment.weight, segment.rises) = (-segment.weight, !segment.rises);
            }
        }
    }

    /// Makes one of the segments that coincide, and drops it if they cancel. Returns the
    /// first two that did coincide.
    pub(crate) fn merge(&mut self, fill: Fill, rings: &Rings) -> Option<[Segment; 2]> {
        let ends = |segment: &Segment| (u64::from(segment.low) << 32) | u64::from(segment.high);
        let mut overlap = None;
        let key = |segment: &Segment| (u128::from(ends(segment)) << 64) | u128::from(segment.edge);
        // Welding keeps the order of the old nodes, and so that of the segments that were not cut.
        self.new_segments.extend(self.segments.extract_if(.., |segment| segment.fresh));
        sort_into(&mut self.segments, &mut self.new_segments, |a, b| key(a) < key(b));
        if fill == Fill::Members {
            for same in self.segments.chunk_by_mut(|a, b| ends(a) == ends(b)) {
                if same.len() > 1 && same[0].low != same[0].high {
                    self.bundles.join(same, rings);
                }
            }
        }
        self.segments.dedup_by(|segment, kept| {
            let coincide = ends(segment) == ends(kept);
            if coincide && segment.low != segment.high {
                kept.weight = kept.weight.wrapping_add(segment.weight);
                overlap.get_or_insert([*kept, *segment]);
            }
            coincide
        });
        let significant_bits = if matches!(fill, Fill::Valid | Fill::EvenOdd) { 1 } else { !0 };
        self.segments.retain(|segment| segment.weight & significant_bits != 0);
        for segment in &self.segments {
            self.nodes[segment.low as usize].degree += 1 + u32::from(segment.low == segment.high);
            self.nodes[segment.high as usize].degree += 1;
        }
        overlap
    }

    /// Leads each segment through its cuts.
    ///
    /// A cut that would make the segment turn back in x is left out; if it is needed, the next
    /// round finds it again. So every edge remains a staircase within its own box.
    pub(crate) fn cut(&mut self, cuts: &mut [Cut]) {
        self.segments.iter_mut().for_each(|segment| segment.fresh = false);
        cuts.sort_unstable_by_key(|cut| cut.segment);
        for cuts in cuts.chunk_by_mut(|a, b| a.segment == b.segment) {
            let number = cuts[0].segment;
            let [low, high] = self.points(number);
            let onwards = |point: Point| mirrored_if(high.x < low.x, point);
            cuts.sort_unstable_by_key(|cut| onwards(self.point(cut.node)).sweep_key());
            let mut rest = self.segments[number as usize];
            for cut in cuts {
                let (from, to) = (self.point(rest.low), self.point(cut.node));
                if to != from && to != high && onwards(from).x <= onwards(to).x {
                    self.segments.push(Segment { high: cut.node, fresh: true, ..rest });
                    (rest.low, rest.fresh) = (cut.node, true);
                }
            }
            self.segments[number as usize] = rest;
        }
    }

    /// Puts the segments in the order in which the rings run along them.
    pub(crate) fn sort_along_rings(&mut self, points: &[Point], rings: &Rings) {
        self.segments.sort_unstable_by_key(|segment| segment.edge);
        for segments in self.segments.chunk_by_mut(|a, b| a.edge == b.edge).filter(|p| p.len() > 1)
        {
            let [from, to] = rings.segment(points, segments[0].edge);
            segments.sort_unstable_by_key(|segment| {
                let start = self.nodes[segment.ends()[0] as usize].point;
                let key = mirrored_if((to.x < from.x) != (to.y < from.y), start).sweep_key();
                if to.y < from.y { !key } else { key }
            });
        }
    }
}

/// Moves `new` into `sorted`. After the first round, few items are new.
fn sort_into<T: Copy>(sorted: &mut Vec<T>, new: &mut Vec<T>, less: impl Fn(&T, &T) -> bool) {
    new.sort_unstable_by(|a, b| match less(a, b) {
        true => Ordering::Less,
        false if less(b, a) => Ordering::Greater,
        false => Ordering::Equal,
    });
    let mut old = sorted.len();
    sorted.extend_from_slice(new);
    while old > 0
        && let Some(item) = new.pop()
    {
        while old > 0 && less(&item, &sorted[old - 1]) {
            sorted[old + new.len()] = sorted[old - 1];
            old -= 1;
        }
        sorted[old + new.len()] = item;
    }
    sorted[..new.len()].copy_from_slice(new);
    new.clear();
}

fn mirrored_if(mirror: bool, point: Point) -> Point {
    Point::new(if mirror { -point.x } else { point.x }, point.y)
}
