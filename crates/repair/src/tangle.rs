//! The loose edges, cut into pieces.

use alloc::vec::Vec;
use core::cmp::Ordering;

use polysect_dcel::Point;
use polysect_predicates::Line;

use crate::rings::Rings;

/// The vertex of a place that the input does not have.
pub(crate) const NEW: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub point: Point,
    pub vertex: u32,
    /// How many pieces end here. A lone point counts as three, since it must end a path.
    pub degree: u32,
}

/// A part of an edge, between two places. A lone point is a piece whose ends are one place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    /// The end that comes first in sweep order.
    pub low: u32,
    pub high: u32,
    pub edge: u32,
    /// How often the rings run along it from `low` to `high`, on balance.
    pub weight: i32,
    /// Whether its own ring runs from `low` to `high`.
    pub rises: bool,
    /// Whether it has not been tested against the other pieces yet.
    pub fresh: bool,
}

impl Piece {
    /// The ends in the ring's direction.
    pub(crate) fn ends(self) -> [u32; 2] {
        if self.rises { [self.low, self.high] } else { [self.high, self.low] }
    }
}

/// A place through which a piece has to pass. It lies in the piece's box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cut {
    pub piece: u32,
    pub place: u32,
}

/// After [`Self::weld`] and [`Self::merge`], places are distinct and in sweep order, and pieces are
/// distinct and in the order of their ends.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tangle {
    pub places: Vec<Place>,
    pub pieces: Vec<Piece>,
    /// How many places, from the first, are in order.
    welded: usize,
    ranks: Vec<u32>,
    new_places: Vec<Place>,
    new_pieces: Vec<Piece>,
}

impl Tangle {
    pub(crate) fn clear(&mut self) {
        self.places.clear();
        self.pieces.clear();
        self.welded = 0;
    }

    #[inline]
    pub(crate) fn point(&self, place: u32) -> Point {
        self.places[place as usize].point
    }

    /// The ends of a piece, the lower first.
    #[inline]
    pub(crate) fn segment(&self, piece: u32) -> [Point; 2] {
        let piece = &self.pieces[piece as usize];
        [self.point(piece.low), self.point(piece.high)]
    }

    pub(crate) fn line(&self, piece: u32) -> Line {
        let [low, high] = self.segment(piece);
        Line::new(low, high)
    }

    pub(crate) fn add_place(&mut self, point: Point, vertex: u32) -> u32 {
        if self.places.last().is_none_or(|last| last.vertex != vertex || last.point != point) {
            self.places.push(Place { point, vertex, degree: 0 });
        }
        self.places.len() as u32 - 1
    }

    pub(crate) fn add_edges(&mut self, points: &[Point], rings: &Rings, edges: &[u32]) {
        for &edge in edges {
            let [low, high] = rings.ends(edge).map(|end| self.add_place(points[end as usize], end));
            self.pieces.push(Piece { low, high, edge, weight: 1, rises: true, fresh: true });
        }
    }

    /// Sorts the places and makes one of those that coincide, under the least vertex index.
    pub(crate) fn weld(&mut self) {
        let Self { places, pieces, welded, ranks, new_places, .. } = self;
        // The degrees are stale, so their room can carry the old numbers through the sort.
        places.iter_mut().zip(0..).for_each(|(place, number)| place.degree = number);
        new_places.extend(places.drain(*welded..));
        sort_into(places, new_places, |a, b| a.point.precedes(b.point));
        ranks.resize(places.len(), 0);
        let mut count = 0;
        for at in 0..places.len() {
            let place = places[at];
            if count == 0 || places[count - 1].point != place.point {
                places[count] = Place { degree: 0, ..place };
                count += 1;
            }
            places[count - 1].vertex = places[count - 1].vertex.min(place.vertex);
            ranks[place.degree as usize] = count as u32 - 1;
        }
        places.truncate(count);
        *welded = count;
        for piece in pieces {
            let (low, high) = (ranks[piece.low as usize], ranks[piece.high as usize]);
            (piece.low, piece.high) = (low.min(high), low.max(high));
            if low > high {
                (piece.weight, piece.rises) = (-piece.weight, !piece.rises);
            }
        }
    }

    /// Makes one of the pieces that coincide, and drops it unless `counts` its weight. Returns the
    /// first two that did coincide.
    pub(crate) fn merge(&mut self, counts: impl Fn(i32) -> bool) -> Option<[Piece; 2]> {
        let ends = |piece: &Piece| (u64::from(piece.low) << 32) | u64::from(piece.high);
        let mut overlap = None;
        let key = |piece: &Piece| (u128::from(ends(piece)) << 64) | u128::from(piece.edge);
        // Welding keeps the order of the old places, and so that of the pieces that were not cut.
        self.new_pieces.extend(self.pieces.extract_if(.., |piece| piece.fresh));
        sort_into(&mut self.pieces, &mut self.new_pieces, |a, b| key(a) < key(b));
        self.pieces.dedup_by(|piece, kept| {
            let coincide = ends(piece) == ends(kept);
            if coincide && piece.low != piece.high {
                kept.weight = kept.weight.wrapping_add(piece.weight);
                overlap.get_or_insert([*kept, *piece]);
            }
            coincide
        });
        self.pieces.retain(|piece| counts(piece.weight));
        for piece in &self.pieces {
            self.places[piece.low as usize].degree += 1 + u32::from(piece.low == piece.high);
            self.places[piece.high as usize].degree += 1;
        }
        overlap
    }

    /// Leads each piece through its cuts.
    ///
    /// A cut that would make the piece turn back in x is left out; if it is needed, the next round
    /// finds it again. So every edge remains a staircase within its own box.
    pub(crate) fn cut(&mut self, cuts: &mut [Cut]) {
        self.pieces.iter_mut().for_each(|piece| piece.fresh = false);
        cuts.sort_unstable_by_key(|cut| cut.piece);
        for cuts in cuts.chunk_by_mut(|a, b| a.piece == b.piece) {
            let number = cuts[0].piece;
            let [low, high] = self.segment(number);
            let onwards = |point: Point| mirrored_if(high.x < low.x, point);
            cuts.sort_unstable_by_key(|cut| onwards(self.point(cut.place)).sweep_key());
            let mut rest = self.pieces[number as usize];
            for cut in cuts {
                let (from, to) = (self.point(rest.low), self.point(cut.place));
                if to != from && to != high && onwards(from).x <= onwards(to).x {
                    self.pieces.push(Piece { high: cut.place, fresh: true, ..rest });
                    (rest.low, rest.fresh) = (cut.place, true);
                }
            }
            self.pieces[number as usize] = rest;
        }
    }

    /// Puts the pieces in the order in which the rings run along them.
    pub(crate) fn sort_along_rings(&mut self, points: &[Point], rings: &Rings) {
        self.pieces.sort_unstable_by_key(|piece| piece.edge);
        for pieces in self.pieces.chunk_by_mut(|a, b| a.edge == b.edge).filter(|p| p.len() > 1) {
            let [from, to] = rings.segment(points, pieces[0].edge);
            pieces.sort_unstable_by_key(|piece| {
                let start = self.places[piece.ends()[0] as usize].point;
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
