//! Rounds of untested ears, then a fan. A notch is a vertex that is not surely convex.
//!
//! ```text
//!        a           Each notch n takes the ear at the end of its shorter edge, here a. The ear
//!       / \          at b could reach past that edge and hold a, while this one cannot hold b.
//!      /. .n         A wrong guess leaves a ring that no fan tiles, so it is always noticed.
//!     /     \
//!            b
//! ```

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use polysect_predicates::SingleErrors;

use super::BUDGET;
use super::lanes::{Lanes, MAX_LANES};
use super::rows::{Block, NEIGHBOURS, Rows, between, cross};

/// A long concave arc loses one vertex at each end in a round. The sweep is the faster once there
/// are this many vertices for each place where the ring changes between convex and not.
const ARC_LIMIT: usize = 8;

/// Whether enough ears lie beside notches for the rounds to end soon.
#[inline(always)]
pub(super) fn are_plentiful<const SIZE: usize, const WORDS: usize>(
    ring: &Rows<SIZE>,
    convex: &[u64; WORDS],
) -> bool {
    let changes = |block: Block| convex[block.number] ^ block.after(convex[block.number]);
    // Two notches make two changes at least.
    ring.len <= 2 * ARC_LIMIT
        || only_notch(ring, convex).is_some()
        || ring.len
            <= ARC_LIMIT * ring.blocks().map(|b| changes(b).count_ones() as usize).sum::<usize>()
}

/// Appends triangles that all turn strictly left, or else nothing.
#[inline(always)]
pub(super) fn clip<L: Lanes, const SIZE: usize, const WORDS: usize>(
    lanes: L,
    [ring, corners]: [&mut Rows<SIZE>; 2],
    convex: [u64; WORDS],
    clockwise: bool,
    errors: SingleErrors,
    triangles: &mut Vec<[u32; 3]>,
) -> bool {
    let sign = lanes.splat(if clockwise { -1.0 } else { 1.0 });
    let (error, budget) = (lanes.splat(errors.cross), BUDGET * ring.len);
    let mut clipper = Clipper { lanes, sign, error, corners, ears: 0, budget };
    let Some(Fan { apex, end }) = clipper.clip_in_rows(ring, convex) else { return false };

    let ([a, b, c], ears) = (&clipper.corners.rows, clipper.ears);
    let (a, b) = select_unpredictable(clockwise, (b, a), (a, b));
    triangles.extend((0..end).map(|triangle| {
        let column = triangle % Rows::<SIZE>::CAPACITY + 1;
        let last = select_unpredictable(triangle < ears, c[column].to_bits(), apex);
        [a[column].to_bits(), b[column].to_bits(), last]
    }));
    true
}

struct Clipper<'a, L: Lanes, const SIZE: usize> {
    lanes: L,
    /// Minus one for a clockwise ring, and the error bound of a turn.
    sign: L::Vector,
    error: L::Vector,
    /// The corners of the ears so far, and then those of the fan but for its apex.
    corners: &'a mut Rows<SIZE>,
    ears: usize,
    budget: usize,
}

/// The vertex at a fan's apex, and the number of all triangles.
struct Fan {
    apex: u32,
    end: usize,
}

impl<L: Lanes, const SIZE: usize> Clipper<'_, L, SIZE> {
    #[inline(always)]
    fn clip_in_rows<const WORDS: usize>(
        &mut self,
        ring: &mut Rows<SIZE>,
        mut convex: [u64; WORDS],
    ) -> Option<Fan> {
        let (lanes, mut apex) = (self.lanes, only_notch(ring, &convex));
        let apex = loop {
            if L::CAN_PERMUTE && ring.len <= L::COUNT {
                return self.clip_in_registers(ring);
            }
            let mut shorter = [0; WORDS];
            if apex.is_none() {
                for block in ring.blocks() {
                    [convex[block.number], shorter[block.number]] = block.test::<L, 2>(
                        #[inline(always)]
                        |at| self.classify(ring.edges(lanes, at, 0), ring.edges(lanes, at, 1)),
                    );
                }
                apex = only_notch(ring, &convex);
            }
            if let Some(apex) = apex {
                break apex % Rows::<SIZE>::CAPACITY + 1;
            }
            let (mut len, is_alone) = (0, ring.is_one_block());
            for block in ring.blocks() {
                let tips = choose(block, convex[block.number], shorter[block.number], is_alone);
                let (ear, vertex) = ([(2, 0), (2, 1), (2, 2)], [(0, 1), (1, 1), (2, 1)]);
                self.ears = self.corners.gather(lanes, Some(ring), ear, (block, tips), self.ears);
                len = ring.gather(lanes, None, vertex, (block, tips ^ block.all()), len);
            }
            self.spend(ring.len, len)?;
            ring.close::<3>(len);
        };

        let centre = [lanes.splat(ring.rows[0][apex]), lanes.splat(ring.rows[1][apex])];
        let mut end = self.ears;
        for block in ring.blocks() {
            let [bases] = block.test::<L, 1>(
                #[inline(always)]
                |at| [self.is_base(centre, ring.points(lanes, at, 1), ring.points(lanes, at, 2))],
            );
            end = self.corners.gather(lanes, Some(ring), [(2, 1), (2, 2)], (block, bases), end);
        }
        self.fan(ring.rows[2][apex], end, ring.len)
    }

    /// The same steps for a ring that fits in one vector. A round need not then wait for its stores
    /// to reach memory, which takes as long as all the rest.
    #[inline(always)]
    fn clip_in_registers(&mut self, ring: &Rows<SIZE>) -> Option<Fan> {
        let (lanes, mut len, [mut x, mut y]) =
            (self.lanes, ring.len, ring.points(self.lanes, 0, 1));
        let mut vertices = lanes.load(&ring.rows[2][1..]);
        loop {
            let (block, [back, on]) = (Block::only(len), &NEIGHBOURS[len % NEIGHBOURS.len()]);
            let previous = [lanes.permute(x, back), lanes.permute(y, back)];
            let next = [lanes.permute(x, on), lanes.permute(y, on)];
            let [convex, shorter] =
                self.classify(between(lanes, previous, [x, y]), between(lanes, [x, y], next));
            let notches = !convex & block.all();
            if notches & notches.wrapping_sub(1) == 0 {
                let apex = &[notches.trailing_zeros() % 64; MAX_LANES];
                let centre = [lanes.permute(x, apex), lanes.permute(y, apex)];
                let bases = self.is_base(centre, [x, y], next) & block.all();
                let end = self.note([vertices, lanes.permute(vertices, on)], bases);
                let mut apexes = [0.0; MAX_LANES];
                lanes.store(lanes.permute(vertices, apex), &mut apexes);
                return self.fan(apexes[0], end, len);
            }
            let tips = choose(block, convex & block.all(), shorter & block.all(), true);
            let ears = [lanes.permute(vertices, back), vertices, lanes.permute(vertices, on)];
            self.ears = self.note(ears, tips);
            let kept = tips ^ block.all();
            self.spend(len, kept.count_ones() as usize)?;
            (x, y, vertices) =
                (lanes.compress(x, kept), lanes.compress(y, kept), lanes.compress(vertices, kept));
            len = kept.count_ones() as usize;
        }
    }

    /// Writes the corners in some lanes after those of the ears, and gives where they end.
    #[inline(always)]
    fn note<const N: usize>(&mut self, corners: [L::Vector; N], set: u64) -> usize {
        let column = self.ears % Rows::<SIZE>::CAPACITY + 1;
        for (row, &corner) in self.corners.rows.iter_mut().zip(&corners) {
            self.lanes.store(self.lanes.compress(corner, set), &mut row[column..]);
        }
        self.ears + set.count_ones() as usize
    }

    /// The vertices that are surely convex, and those whose arriving edge is the shorter.
    #[inline(always)]
    fn classify(&self, arriving: [L::Vector; 2], leaving: [L::Vector; 2]) -> [u64; 2] {
        let lanes = self.lanes;
        [
            self.turns_left(arriving, leaving),
            lanes.less(square(lanes, arriving), square(lanes, leaving)),
        ]
    }

    /// The edges that surely have the apex on their left.
    #[inline(always)]
    fn is_base(&self, apex: [L::Vector; 2], from: [L::Vector; 2], to: [L::Vector; 2]) -> u64 {
        self.turns_left(between(self.lanes, apex, from), between(self.lanes, apex, to))
    }

    #[inline(always)]
    fn turns_left(&self, a: [L::Vector; 2], b: [L::Vector; 2]) -> u64 {
        self.lanes.less(self.error, self.lanes.mul(self.sign, cross(self.lanes, a, b)))
    }

    /// None unless a round has made the ring shorter, and left a ring that is worth another.
    #[inline(always)]
    fn spend(&mut self, before: usize, after: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(after)?;
        (3..before).contains(&after).then_some(())
    }

    /// The two edges at the apex make no triangle, and all the others must.
    #[inline(always)]
    fn fan(&self, apex: f32, end: usize, edges: usize) -> Option<Fan> {
        (end - self.ears + 2 == edges).then_some(Fan { apex: apex.to_bits(), end })
    }
}

/// The tips of a round's ears. No two are neighbours, not across the ends of blocks either.
/// `shorter` has the vertices whose arriving edge is the shorter.
#[inline(always)]
fn choose(block: Block, convex: u64, shorter: u64, is_alone: bool) -> u64 {
    let notches = convex ^ block.all();
    let backwards = notches & (shorter | block.before(notches));
    let forwards = notches & (!shorter | block.after(notches));
    let chosen = convex & (block.before(backwards) | block.after(forwards));
    chosen & !block.after(chosen) & !u64::from(!is_alone)
}

/// Where to start the fan: at the notch, or anywhere if there is none. None if there are several.
#[inline(always)]
fn only_notch<const SIZE: usize, const WORDS: usize>(
    ring: &Rows<SIZE>,
    convex: &[u64; WORDS],
) -> Option<usize> {
    let (mut count, mut apex) = (0, 0);
    for block in ring.blocks() {
        let notches = convex[block.number] ^ block.all();
        count += u32::from(notches != 0) + u32::from(notches & notches.wrapping_sub(1) != 0);
        let lowest = 64 * block.number + notches.trailing_zeros() as usize;
        apex = select_unpredictable(notches == 0, apex, lowest);
    }
    (count < 2).then_some(apex)
}

#[inline(always)]
fn square<L: Lanes>(lanes: L, [x, y]: [L::Vector; 2]) -> L::Vector {
    lanes.add(lanes.mul(x, x), lanes.mul(y, y))
}
