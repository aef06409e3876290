//! The proof that a disc of triangles does not lie over itself.
//!
//! ```text
//!     ##########        To come back over itself, the boundary must go round a pocket, and so
//!     ###.---.##        turn right by more than half a turn on balance: a U-turn. A ring that
//!     ###|   |##        winds once and has none is *close to convex* (Kaplan). If it has one,
//!     ###|   |##        the disc is made larger by a triangle at each reflex vertex, and tried
//!     ###'   '##        again. If the larger disc does not lie over itself, no part of it does.
//! ```
//!
//! Directions are told apart only by quadrant. A U-turn takes two steps to the right in a row from
//! quadrant to quadrant, so a ring without those has none. The ring is taken as counter-clockwise
//! here; for a clockwise one, left and right change places.

use core::hint::select_unpredictable;

use polysect_predicates::SingleErrors;

use super::BUDGET;
use super::lanes::Lanes;
use super::rows::{Block, Rows, cross};

/// The axes of the quadrants are tilted by this slope, since many real edges are level or upright,
/// and an edge along an axis is in doubt. Any number will do that is under a half, as
/// [`SingleErrors::sum`] needs, and far from a simple fraction.
const TILT: f32 = 0.297_13;

/// How a ring turns, as sets of its vertices.
pub(super) struct Turning<const WORDS: usize> {
    /// Those that surely turn left, and those that surely turn right.
    left: [u64; WORDS],
    right: [u64; WORDS],
    /// Those whose two edges point into different quadrants, and into opposite ones.
    steps: [u64; WORDS],
    double_steps: [u64; WORDS],
    /// The steps that go to the right.
    right_steps: [u64; WORDS],
    /// To the left, on balance: 2 or -2 for a simple ring.
    pub(super) half_turns: i32,
    /// Whether rounding may have changed a quadrant or a step.
    is_in_doubt: bool,
}

impl<const WORDS: usize> Turning<WORDS> {
    #[inline(always)]
    pub(super) fn of<L: Lanes, const SIZE: usize>(
        lanes: L,
        ring: &Rows<SIZE>,
        errors: SingleErrors,
    ) -> Self {
        let (zero, tilt, margin) = (lanes.splat(0.0), lanes.splat(TILT), lanes.splat(errors.sum));
        let (above, below) = (lanes.splat(errors.cross), lanes.splat(-errors.cross));
        let none = [0; WORDS];
        let (mut left, mut right, mut east, mut north, mut doubts) = (none, none, none, none, 0);
        let mut last = [0; 2];
        for block in ring.blocks() {
            let (word, doubt);
            word = block.number;
            [left[word], right[word], east[word], north[word], doubt] = block.test::<L, 5>(
                #[inline(always)]
                |at| {
                    let [dx, dy] = ring.edges(lanes, at, 1);
                    let turn = cross(lanes, ring.edges(lanes, at, 0), [dx, dy]);
                    let x = lanes.add(dx, lanes.mul(tilt, dy));
                    let y = lanes.sub(dy, lanes.mul(tilt, dx));
                    [
                        lanes.less(above, turn),
                        lanes.less(turn, below),
                        lanes.less(zero, x),
                        lanes.less(zero, y),
                        lanes.less(lanes.least(x, y), margin),
                    ]
                },
            );
            doubts |= doubt;
            last = [east[word] >> (block.len - 1), north[word] >> (block.len - 1)];
        }

        let (mut steps, mut double_steps, mut right_steps, mut half_turns) = (none, none, none, 0);
        for block in ring.blocks() {
            let word = block.number;
            let (east, north) = (east[word], north[word]);
            let flips_x = (east ^ (east << 1 | last[0])) & block.all();
            let flips_y = (north ^ (north << 1 | last[1])) & block.all();
            last = [east >> 63, north >> 63];
            let double = flips_x & flips_y;
            // Going left, a flip of y ends in quadrant I or III, and a flip of x in II or IV.
            let rightwards = (flips_x ^ flips_y) & (flips_x ^ east ^ north) | double & right[word];
            doubts |= double & !(left[word] | right[word]);
            half_turns +=
                flips_y.count_ones() as i32 - 2 * (flips_y & rightwards).count_ones() as i32;
            (steps[word], double_steps[word], right_steps[word]) =
                (flips_x | flips_y, double, rightwards);
        }
        Self { left, right, steps, double_steps, right_steps, half_turns, is_in_doubt: doubts != 0 }
    }

    /// The vertices that are surely convex if the ring winds this way.
    #[inline(always)]
    pub(super) fn convex(&self, clockwise: bool) -> [u64; WORDS] {
        select_unpredictable(clockwise, self.right, self.left)
    }

    /// Whether the ring surely winds once this way, and has no U-turn against it.
    #[inline(always)]
    pub(super) fn is_close_to_convex<const SIZE: usize>(
        &self,
        ring: &Rows<SIZE>,
        clockwise: bool,
    ) -> bool {
        let mirror = u64::from(clockwise).wrapping_neg();
        let backward = |word: usize| self.right_steps[word] ^ (self.steps[word] & mirror);
        // Whether the last step up to the end of a word goes backward. The greater of two disjoint
        // sets has the highest bit.
        let ends_backward = |before: bool, Block { number, .. }| {
            let (steps, backward) = (self.steps[number], backward(number));
            (backward > steps ^ backward) | (before & (steps == 0))
        };
        let (mut before, mut u_turns) = (ring.blocks().fold(false, ends_backward), 0);
        for block in ring.blocks() {
            let (steps, backward) = (self.steps[block.number], backward(block.number));
            // The addition carries each backward step on to the next step.
            let following = (!steps).wrapping_add(backward << 1 | u64::from(before));
            u_turns |= backward & (following | self.double_steps[block.number]);
            before = ends_backward(before, block);
        }
        (u_turns == 0) & !self.is_in_doubt & (self.half_turns == if clockwise { -2 } else { 2 })
    }
}

/// Whether filling pockets leads to a ring that is close to convex. `grown` is scratch.
#[inline(always)]
pub(super) fn fill<L: Lanes, const SIZE: usize, const WORDS: usize>(
    lanes: L,
    ring: &Rows<SIZE>,
    grown: &mut Rows<SIZE>,
    mut turning: Turning<WORDS>,
    clockwise: bool,
    errors: SingleErrors,
) -> bool {
    let (mut from, mut budget) = (Some(ring), BUDGET * ring.len);
    grown.len = ring.len;
    loop {
        let (reflex, is_alone, mut len) = (turning.convex(!clockwise), grown.is_one_block(), 0);
        for block in grown.blocks() {
            let kept = every_other(block, reflex[block.number], is_alone) ^ block.all();
            len = grown.gather(lanes, from, [(0, 1), (1, 1)], (block, kept), len);
        }
        if len < 3 || len == grown.len || len > budget {
            return false;
        }
        grown.close::<2>(len);
        (from, budget, turning) = (None, budget - len, Turning::of(lanes, grown, errors));
        if turning.is_close_to_convex(grown, clockwise) {
            return true;
        }
    }
}

/// The first, third, fifth … vertex of each run in a set. No two are neighbours, not across the
/// ends of blocks either.
#[inline(always)]
fn every_other(block: Block, set: u64, is_alone: bool) -> u64 {
    const EVEN: u64 = u64::MAX / 3;
    // Adding its first bit clears a run.
    let odd_runs = set & set.wrapping_add(set & !(set << 1) & EVEN);
    let chosen = (set ^ odd_runs) & EVEN | odd_runs & !EVEN;
    chosen & !((chosen & 1 | u64::from(!is_alone)) << (block.len - 1))
}
