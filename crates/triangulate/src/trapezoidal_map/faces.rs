//! The faces that are left when cells are cut from their bottom vertex to their top.
//!
//! A cell is convex and holds at most one cut, so no two cuts cross. The map already lists the
//! cells and edges around each event in order, so the faces follow with no geometry at all.

use alloc::vec;
use alloc::vec::Vec;

use super::{Edge, NONE, TrapezoidMap};
use crate::Pieces;

/// The boundary cycles of the plane's faces. Each starts at its lowest vertex and has its face on
/// the left. A face that no cut has joined to its holes has a cycle for each.
pub(crate) struct Faces<'a> {
    map: &'a TrapezoidMap,
    /// The edges and the cuts, by their lower event and then from left to right. Link k has the
    /// half-edges 2k, upwards, and 2k + 1.
    links: Vec<Edge>,
    next: Vec<u32>,
}

impl TrapezoidMap {
    /// The faces after cutting the cells marked in `is_cut`, which must have a bottom and a top.
    pub(crate) fn faces(&self, is_cut: &[bool]) -> Faces<'_> {
        let link_count = self.edges.len() + is_cut.iter().filter(|&&is_cut| is_cut).count();
        let (links, next) = (Vec::with_capacity(link_count), vec![NONE; 2 * link_count]);
        let mut faces = Faces { map: self, links, next };
        let mut link_of_edge = vec![NONE; self.edges.len()];
        let mut link_of_cell = vec![NONE; self.cells.len()];
        // The half-edges that leave the event, clockwise.
        let mut spokes = Vec::new();

        for event in self.event_numbers() {
            let first_link = faces.links.len() as u32;
            let mut edges = self.starting(event);
            for cell in self.opening(event) {
                if is_cut[cell as usize] {
                    let (upper, label) = (self.cell(cell).top, self.label(self.cell(cell)));
                    let cut = Edge { lower: event, upper, left: label, right: label };
                    link_of_cell[cell as usize] = faces.add(cut);
                }
                if let Some(edge) = edges.next() {
                    link_of_edge[edge as usize] = faces.add(self.edge(edge));
                }
            }
            spokes.clear();
            spokes.extend((first_link..faces.links.len() as u32).map(|link| 2 * link));
            for (place, &cell) in self.closing(event).iter().enumerate().rev() {
                if is_cut[cell as usize] {
                    spokes.push(2 * link_of_cell[cell as usize] + 1);
                }
                if place > 0 {
                    spokes.push(2 * link_of_edge[self.cell(cell).left as usize] + 1);
                }
            }
            faces.join(&spokes);
        }
        faces
    }
}

impl Faces<'_> {
    /// The cycles of the bounded faces with this label, in the order of their lowest vertices.
    /// With the label [`NONE`], the map must be connected or framed.
    pub(crate) fn bounded(&self, label: u32) -> Pieces {
        let mut is_traced = vec![false; self.next.len()];
        self.cycle(0).for_each(|half| is_traced[half as usize] = true);
        let mut cycles = Pieces::new();
        for (link, edge) in (0..).zip(&self.links) {
            if edge.left == label && !is_traced[2 * link as usize] {
                cycles.push(self.cycle(2 * link).map(|half| {
                    is_traced[half as usize] = true;
                    self.origin(half)
                }));
            }
        }
        cycles
    }

    /// The vertices along the unbounded face, counter-clockwise from the lowest.
    pub(crate) fn outer_boundary(&self) -> Vec<u32> {
        let mut boundary: Vec<u32> = self.cycle(0).map(|half| self.origin(half ^ 1)).collect();
        boundary.reverse();
        boundary
    }

    fn add(&mut self, link: Edge) -> u32 {
        self.links.push(link);
        self.links.len() as u32 - 1
    }

    /// Who arrives along one spoke, with a face on the left, leaves along the next clockwise.
    fn join(&mut self, spokes: &[u32]) {
        let Some(mut previous) = spokes.last().copied() else { return };
        for &spoke in spokes {
            self.next[(previous ^ 1) as usize] = spoke;
            previous = spoke;
        }
    }

    /// Half-edge 0 is the leftmost from the lowest event, so its cycle is the unbounded face's.
    fn cycle(&self, start: u32) -> impl Iterator<Item = u32> {
        core::iter::successors((!self.next.is_empty()).then_some(start), move |&half| {
            Some(self.next[half as usize]).filter(|&next| next != start)
        })
    }

    fn origin(&self, half: u32) -> u32 {
        let link = self.links[half as usize / 2];
        self.map.vertex(if half.is_multiple_of(2) { link.lower } else { link.upper })
    }
}
