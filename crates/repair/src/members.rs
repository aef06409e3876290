//! Which faces are filled when several polygons are noded together, or rings are subtracted.
//!
//! That depends on the winding number of each ring, and a face can lie in thousands. But the face
//! east of a chain differs from the one west of it only by the rings along that chain, and the
//! western one is the eastern face of a neighbour. So the chains form a tree, and one walk down and
//! up that tree meets every face while it keeps a single table of winding numbers.

use alloc::vec::Vec;
use core::ops::Range;

use polysect_dcel::{FillRule, Point, Polygon};

use crate::bundles::Bundles;
use crate::noding::Noding;
use crate::winding::ChainStart;

const NONE: u32 = u32::MAX;

/// Where the polygons and rings of an input get in each other's way.
/// [`overlaps`](crate::overlaps) makes it. Each point lies on the border of such a place.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Overlaps {
    /// Two rings of one polygon enclose a common area that they should not, or a hole encloses
    /// some outside its shell. There the even-odd rule and [`FillRule::Subtract`] can differ.
    pub rings: Option<Point>,
    /// Two members of a region have a common area.
    pub members: Option<Point>,
    /// Two members of a region lie on the two sides of a common edge.
    pub shared_edge: Option<Point>,
}

/// A member or an obstacle, with how it lies around the current face.
#[derive(Clone, Debug, Default)]
struct Member {
    rings: Range<usize>,
    /// Twice the number of its operand, and one more for an obstacle.
    group: usize,
    /// The sum over its rings.
    winding: i32,
    in_shell: bool,
    in_holes: u32,
    /// Whether it may be invalid by itself.
    suspect: bool,
}

impl Member {
    fn is_filled(&self, rule: FillRule) -> bool {
        match rule {
            FillRule::NonZero => self.winding != 0,
            FillRule::Subtract => self.in_shell && self.in_holes == 0,
            _ => self.winding % 2 != 0,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Members {
    list: Vec<Member>,
    /// By ring: its member, and its winding number around the current face.
    rings: Vec<(u32, i32)>,
    /// By group, how many fill the current face.
    filling: [u32; 4],
    /// The exclusive or of the numbers of the members that do. It names a single one.
    signature: u32,
    /// By chain start: its first child and its next sibling.
    tree: Vec<[u32; 2]>,
    pub overlaps: Overlaps,
}

impl Members {
    /// Notes the roles of one or two operands, whose rings are numbered one after the other.
    pub(crate) fn load(&mut self, operands: &[&Polygon]) {
        self.list.clear();
        self.rings.clear();
        self.overlaps = Overlaps::default();
        for (number, operand) in operands.iter().enumerate() {
            let first = self.rings.len();
            self.rings.resize(first + operand.ring_count(), (0, 0));
            let members = operand.members().map(|rings| (rings, 2 * number));
            for (rings, group) in members.chain(operand.obstacles().map(|r| (r, 2 * number + 1))) {
                let rings = first + rings.start..first + rings.end;
                self.rings[rings.clone()].fill((self.list.len() as u32, 0));
                self.list.push(Member { rings, group, ..Member::default() });
            }
        }
    }

    /// Suspects the members in which two edges meet, given the rings of all such pairs.
    pub(crate) fn suspect_contacts(&mut self, ring_pairs: &[[u32; 2]]) {
        for pair in ring_pairs {
            let [a, b] = pair.map(|ring| self.rings[ring as usize].0 as usize);
            self.list[a].suspect |= a == b;
        }
    }

    pub(crate) fn suspect_all(&mut self) {
        self.list.iter_mut().for_each(|member| member.suspect = true);
    }

    /// The rings of each suspect, which then is one no longer.
    pub(crate) fn take_suspects(&mut self) -> impl Iterator<Item = Range<usize>> {
        let take = |m: &mut Member| core::mem::take(&mut m.suspect).then(|| m.rings.clone());
        self.list.iter_mut().filter_map(take)
    }

    /// Sets the winding number east of each start to 1 if that face is filled, and else to 0.
    /// `combine` is told whether the face lies in each operand.
    pub(crate) fn fill(
        &mut self,
        starts: &mut [ChainStart],
        paths: Paths<'_>,
        rule: FillRule,
        combine: fn(bool, bool) -> bool,
    ) {
        let mut at = self.link(starts);
        while at != NONE {
            let start = &mut starts[at as usize];
            let west = (self.filling[0], self.signature);
            self.cross(start, paths, rule, 1);
            self.observe(start, paths, rule, west);
            let is_in = |group: usize| self.filling[group] > 0 && self.filling[group + 1] == 0;
            start.east.winding = i32::from(combine(is_in(0), is_in(2)));
            // Down to the first child, or else back up to the nearest sibling.
            let mut next = self.tree[at as usize][0];
            while next == NONE && at != NONE {
                self.cross(&starts[at as usize], paths, rule, -1);
                next = self.tree[at as usize][1];
                at = starts[at as usize].neighbour.unwrap_or(NONE);
            }
            at = next;
        }
    }

    /// Makes each start a child of its western neighbour, and returns the first that has none.
    fn link(&mut self, starts: &[ChainStart]) -> u32 {
        self.tree.clear();
        self.tree.resize(starts.len(), [NONE; 2]);
        let mut first_root = NONE;
        for (at, start) in starts.iter().enumerate().rev() {
            let first = start.neighbour.map_or(&mut first_root, |n| &mut self.tree[n as usize][0]);
            self.tree[at][1] = core::mem::replace(first, at as u32);
        }
        first_root
    }

    /// Steps over a chain: to the east if `direction` is 1, to the west if it is -1.
    #[inline]
    fn cross(&mut self, start: &ChainStart, paths: Paths<'_>, rule: FillRule, direction: i32) {
        let path = &paths.noding.paths[start.path as usize];
        if path.range.len() == 1 {
            return;
        }
        // A counter-clockwise ring falls on its western side.
        let sign = if start.rises { -direction } else { direction };
        for strand in paths.bundles.strands(path.bundle, path.ring) {
            let (number, winding) = &mut self.rings[strand.ring as usize];
            let member = &mut self.list[*number as usize];
            let (was_filled, was_inside) = (member.is_filled(rule), *winding != 0);
            *winding += sign * strand.weight;
            member.winding += sign * strand.weight;
            if strand.ring as usize == member.rings.start {
                member.in_shell = *winding != 0;
            } else {
                member.in_holes =
                    member.in_holes + u32::from(*winding != 0) - u32::from(was_inside);
            }
            let (is_filled, filling) = (member.is_filled(rule), &mut self.filling[member.group]);
            *filling = *filling + u32::from(is_filled) - u32::from(was_filled);
            if is_filled != was_filled && member.group == 0 {
                self.signature ^= *number;
            }
        }
    }

    /// Notes what is amiss east of a chain, given how many members fill the face to its west and
    /// their signature.
    #[inline]
    fn observe(&mut self, start: &ChainStart, paths: Paths<'_>, rule: FillRule, west: (u32, u32)) {
        let Paths { points, noding, bundles } = paths;
        let path = &noding.paths[start.path as usize];
        let note = |found: &mut Option<Point>| {
            found.get_or_insert_with(|| noding.point(points, noding.indices[path.range.start]));
        };
        for strand in bundles.strands(path.bundle, path.ring) {
            let member = &mut self.list[self.rings[strand.ring as usize].0 as usize];
            let misplaced = member.in_holes > u32::from(member.in_shell);
            member.suspect |= misplaced || (rule == FillRule::NonZero && member.winding.abs() > 1);
            if misplaced {
                note(&mut self.overlaps.rings);
            }
        }
        match (west, self.filling[0]) {
            (_, 2..) => note(&mut self.overlaps.members),
            ((1, other), 1) if other != self.signature => note(&mut self.overlaps.shared_edge),
            _ => {}
        }
    }
}

/// The noded paths, with their points and strands.
#[derive(Clone, Copy)]
pub(crate) struct Paths<'a> {
    pub points: &'a [Point],
    pub noding: &'a Noding,
    pub bundles: &'a Bundles,
}
