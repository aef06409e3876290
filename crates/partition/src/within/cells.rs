//! The cells into which the outline is cut, each with a piece, and the merges that make them few.

use alloc::vec;
use alloc::vec::Vec;

use polysect_dcel::{Bounds, BoxTree, HalfEdgeId, Point};
use polysect_predicates::Line;

use super::fit::Fitter;
use crate::faces::{Faces, NONE};
use crate::geometry::{area, convex_hull};

/// A part of the polygon that one piece stands for. It need not be convex.
#[derive(Clone, Debug, Default)]
pub(super) struct Cell {
    /// Empty once the cell has been merged into another.
    pub(super) hull: Vec<Point>,
    /// Its halves of the diagonals that it shares with other cells.
    pub(super) cuts: Vec<HalfEdgeId>,
    pub(super) area: f64,
    /// Empty until one has been found.
    pub(super) piece: Vec<Point>,
    /// A half-edge of its face, unless it has been merged with another.
    pub(super) start: Option<HalfEdgeId>,
    /// The work that had been done when it last changed.
    pub(super) changed: usize,
}

pub(super) struct Cells<'a> {
    pub(super) faces: &'a mut Faces,
    pub(super) fitter: Fitter,
    pub(super) cells: Vec<Cell>,
    /// The cell of each half-edge. Only those of cuts are kept up to date.
    pub(super) owners: Vec<u32>,
    /// For each cut, the work that had been done when its cells last failed to merge.
    tried: Vec<usize>,
    /// The work at which the search stops.
    pub(super) budget: usize,
    points: Vec<Point>,
    lines: Vec<Line>,
    spare: Cell,
}

impl<'a> Cells<'a> {
    /// One cell for each face, with no piece yet.
    pub(super) fn new(faces: &'a mut Faces, fitter: Fitter) -> Self {
        let (cells, owners, tried, points, lines, spare) = Default::default();
        let mut all = Self { faces, fitter, cells, owners, tried, budget: 0, points, lines, spare };
        all.add_new_faces();
        all
    }

    /// Makes a cell of each face that has a half-edge which no cell has had.
    pub(super) fn add_new_faces(&mut self) {
        let (old, all) = (self.owners.len(), self.faces.half_edges());
        self.owners.resize(all.len(), NONE);
        self.tried.resize(all.len() / 2, 0);
        for edge in all.skip(old) {
            if self.faces.is_inside(edge) && self.owners[edge.index()] == NONE {
                let mut cell = Cell::default();
                self.describe(edge, self.cells.len() as u32, &mut cell);
                self.cells.push(cell);
            }
        }
    }

    /// Gives the face of `start` to the cell `number`, and sums it up in `cell`.
    pub(super) fn describe(&mut self, start: HalfEdgeId, number: u32, cell: &mut Cell) {
        self.label(start, number);
        let Self { faces, owners, points, .. } = self;
        let is_cut = |edge: &HalfEdgeId| {
            faces.is_inside(edge.twin()) && owners[edge.twin().index()] != number
        };
        cell.cuts.clear();
        cell.cuts.extend(faces.cycle(start).filter(is_cut));
        points.clear();
        points.extend(faces.cycle(start).map(|edge| faces.tail(edge)));
        self.fitter.work += points.len();
        (cell.area, cell.start, cell.changed) = (area(points), Some(start), self.fitter.work);
        convex_hull(points, &mut cell.hull);
    }

    pub(super) fn label(&mut self, start: HalfEdgeId, number: u32) {
        self.faces.cycle(start).for_each(|edge| self.owners[edge.index()] = number);
    }

    /// Gives a cell a piece, if there is one.
    pub(super) fn fit(&mut self, cell: &mut Cell) -> bool {
        self.list_cuts(cell);
        let fits = self.fitter.fit(&cell.hull, &self.lines);
        if fits {
            cell.piece.clone_from(&self.fitter.piece);
        }
        fits
    }

    /// Brings a cell's piece as near to the cell as it can.
    pub(super) fn refine(&mut self, cell: &mut Cell) {
        self.list_cuts(cell);
        self.fitter.refine(&cell.hull, &self.lines, cell.area, &mut cell.piece);
    }

    fn list_cuts(&mut self, cell: &Cell) {
        let line = |&cut: &HalfEdgeId| Line::new(self.faces.tail(cut), self.faces.head(cut));
        self.lines.clear();
        self.lines.extend(cell.cuts.iter().map(line));
    }

    pub(super) fn is_spent(&self) -> bool {
        self.fitter.work > self.budget
    }

    /// The cells on the left and the right of a half-edge, if it is a cut.
    pub(super) fn sides(&self, cut: HalfEdgeId) -> Option<[usize; 2]> {
        let sides = [cut, cut.twin()].map(|half| self.owners[half.index()] as usize);
        let is_cut = self.faces.is_diagonal(cut) && sides[0] != sides[1];
        (is_cut && sides.iter().all(|&side| !self.cells[side].hull.is_empty())).then_some(sides)
    }

    /// One half of each cut, from the tips of the polygon's limbs inwards, with the cell that is
    /// farther out on its left. Along a limb, taking as much as fits in this order leaves the fewest.
    pub(super) fn cuts_inwards(&self) -> Vec<HalfEdgeId> {
        let mut roots: Vec<usize> = (0..self.cells.len()).collect();
        roots.retain(|&cell| !self.cells[cell].hull.is_empty());
        roots.sort_by(|&a, &b| self.cells[b].area.total_cmp(&self.cells[a].area));
        // Each cell's place in a breadth-first walk.
        let (mut places, mut queue, mut cuts) =
            (vec![usize::MAX; self.cells.len()], vec![], vec![]);
        for root in roots {
            let mut place = queue.len();
            if places[root] == usize::MAX {
                places[root] = place;
                queue.push(root);
            }
            while let Some(&cell) = queue.get(place) {
                for cut in self.cells[cell].cuts.iter().map(|cut| cut.twin()) {
                    let other = self.owners[cut.index()] as usize;
                    if places[other] == usize::MAX {
                        places[other] = queue.len();
                        queue.push(other);
                    }
                    cuts.extend((places[other] > place).then_some(cut));
                }
                place += 1;
            }
        }
        cuts.reverse();
        cuts
    }

    pub(super) fn merge_all(&mut self) {
        for cut in self.cuts_inwards() {
            self.merge_across(cut);
        }
    }

    /// Removes a cut, if one piece can stand for both of its cells.
    pub(super) fn merge_across(&mut self, cut: HalfEdgeId) -> bool {
        let Some([a, b]) = self.sides(cut) else { return false };
        if self.tried[cut.index() / 2] > self.cells[a].changed.max(self.cells[b].changed) {
            return false;
        }
        let is_merged = self.merge(a, b);
        self.tried[cut.index() / 2] = self.fitter.work;
        if is_merged {
            self.faces.remove_diagonal(cut);
        }
        is_merged
    }

    /// Merges cells that share no cut, across gaps that are narrower than the band.
    pub(super) fn merge_across_gaps(&mut self, gap: f64) {
        let tree = BoxTree::new(self.cells.iter().map(|cell| Bounds::of(&cell.hull)));
        for a in 0..self.cells.len() {
            let (Bounds { min, max }, margin) =
                (Bounds::of(&self.cells[a].hull), Point::new(gap, gap));
            for b in tree.meeting(Bounds { min: min - margin, max: max + margin }) {
                let is_neighbour = |cut: &HalfEdgeId| self.owners[cut.twin().index()] == b as u32;
                self.fitter.work += 1 + self.cells[a].cuts.len();
                if self.is_spent() {
                    return;
                }
                if a < b
                    && !self.cells[b].hull.is_empty()
                    && !self.cells[a].cuts.iter().any(is_neighbour)
                {
                    self.merge(a, b);
                }
            }
        }
    }

    /// Merges the cell `b` into `a`, if one piece can stand for both.
    fn merge(&mut self, a: usize, b: usize) -> bool {
        if self.is_spent() {
            return false;
        }
        let mut union = core::mem::take(&mut self.spare);
        let both = [&self.cells[a], &self.cells[b]];
        let leads_out =
            |cut: &&HalfEdgeId| ![a, b].contains(&(self.owners[cut.twin().index()] as usize));
        union.cuts.clear();
        union.cuts.extend(both.iter().flat_map(|cell| &cell.cuts).filter(leads_out));
        (union.area, union.start) = (both[0].area + both[1].area, None);
        self.points.clear();
        both.iter().for_each(|cell| self.points.extend_from_slice(&cell.hull));
        convex_hull(&mut self.points, &mut union.hull);
        let fits = self.fit(&mut union);
        if fits {
            union.cuts.iter().for_each(|cut| self.owners[cut.index()] = a as u32);
            union.changed = self.fitter.work;
            core::mem::swap(&mut self.cells[a], &mut union);
            self.cells[b] = Cell::default();
        }
        self.spare = union;
        fits
    }
}
