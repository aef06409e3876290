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
use super::lanes::Lanes;
use super::rows::{Block, Rows, between, cross};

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
    mut convex: [u64; WORDS],
    clockwise: bool,
    errors: SingleErrors,
    triangles: &mut Vec<[u32; 3]>,
) -> bool {
    let (sign, error) =
        (lanes.splat(if clockwise { -1.0 } else { 1.0 }), lanes.splat(errors.cross));
    let turns_left = |a, b| lanes.less(error, lanes.mul(sign, cross(lanes, a, b)));
    let (mut ears, mut budget, mut apex) = (0, BUDGET * ring.len, only_notch(ring, &convex));
    while apex.is_none() {
        let mut shorter = [0; WORDS];
        for block in ring.blocks() {
            [convex[block.number], shorter[block.number]] = block.test::<L, 2>(
                #[inline(always)]
                |at| {
                    let (arriving, leaving) = (ring.edges(lanes, at, 0), ring.edges(lanes, at, 1));
                    let shorter = lanes.less(square(lanes, arriving), square(lanes, leaving));
                    [turns_left(arriving, leaving), shorter]
                },
            );
        }
        apex = only_notch(ring, &convex);
        if apex.is_some() {
            break;
        }
        let (mut len, is_alone) = (0, ring.is_one_block());
        for block in ring.blocks() {
            let tips = choose(block, convex[block.number], shorter[block.number], is_alone);
            ears = corners.gather(lanes, Some(ring), [(2, 0), (2, 1), (2, 2)], (block, tips), ears);
            len = ring.gather(
                lanes,
                None,
                [(0, 1), (1, 1), (2, 1)],
                (block, tips ^ block.all()),
                len,
            );
        }
        if len < 3 || len == ring.len || len > budget {
            return false;
        }
        budget -= len;
        ring.close::<3>(len);
    }

    // The two edges at the apex make no triangle, and all the others must.
    let apex = apex.unwrap_or(0) % Rows::<SIZE>::CAPACITY + 1;
    let (centre, mut count) =
        ([lanes.splat(ring.rows[0][apex]), lanes.splat(ring.rows[1][apex])], ears);
    for block in ring.blocks() {
        let [bases] = block.test::<L, 1>(
            #[inline(always)]
            |at| {
                let (from, to) = (ring.points(lanes, at, 1), ring.points(lanes, at, 2));
                [turns_left(between(lanes, centre, from), between(lanes, centre, to))]
            },
        );
        count = corners.gather(lanes, Some(ring), [(2, 1), (2, 2)], (block, bases), count);
    }
    if count - ears + 2 != ring.len {
        return false;
    }
    let ([a, b, c], apex) = (&corners.rows, ring.rows[2][apex].to_bits());
    let (a, b) = select_unpredictable(clockwise, (b, a), (a, b));
    triangles.extend((0..count).map(|triangle| {
        let column = triangle % Rows::<SIZE>::CAPACITY + 1;
        let last = select_unpredictable(triangle < ears, c[column].to_bits(), apex);
        [a[column].to_bits(), b[column].to_bits(), last]
    }));
    true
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
