//! Finds the gap in which new chains start.

use polysect_dcel::Point;
use polysect_sweep::Handle;

use super::Contact;
use super::cell::{LEFT, RIGHT};
use super::chains::is_before;
use super::state::{Gap, SweepState};

/// With this many intervals on the line, a search of the tree takes eight steps or more, and each
/// may miss the cache. Then it pays to look near the ring's other chains first.
const FINGER_FROM: usize = 256;

/// How many chains to look at on each side along the ring. They lie together in memory.
const RING_STEPS: usize = 24;

/// How many intervals to walk along the line before the tree is asked after all.
const LINE_STEPS: usize = 4;

impl<B> SweepState<'_, B> {
    /// The gap that holds a point of the line strictly inside it. `chain` is one that starts there.
    #[inline(always)]
    pub(super) fn locate(&mut self, point: Point, chain: Option<u32>) -> Result<Gap, Contact> {
        let mut touches = false;
        let near = chain.filter(|_| self.intervals.len() >= FINGER_FROM);
        let found = match near.and_then(|chain| self.search_near(chain as usize, point)) {
            Some(found) => found?,
            None => self.intervals.search(
                #[inline(always)]
                |interval| interval.sides[LEFT].is_left_of(self.nodes, point, &mut touches),
            ),
        };
        let mut gap = Gap::After(found);
        if let Some(interval) = found
            && !self.intervals[interval].sides[RIGHT].is_left_of(self.nodes, point, &mut touches)
        {
            gap = Gap::Inside(interval);
        }
        if touches { Err(Contact) } else { Ok(gap) }
    }

    /// What the search of the tree would give: the last interval that starts left of the point.
    /// None if that is not close to the nearest chain along the ring that the line meets.
    #[inline(never)]
    fn search_near(
        &mut self,
        chain: usize,
        point: Point,
    ) -> Option<Result<Option<Handle>, Contact>> {
        let (nodes, ring) = (&*self.nodes, self.chains[chain].ring);
        let numbers = (1..=RING_STEPS).flat_map(|step| [chain.wrapping_sub(step), chain + step]);
        let chains = numbers.map(|number| self.chains.get(number).filter(|near| near.ring == ring));
        // Two misses in a row are both ends of a short ring.
        let mut was_missing = false;
        let chains = chains.take_while(|near| {
            !(core::mem::replace(&mut was_missing, near.is_none()) && near.is_none())
        });
        let mut active = chains
            .flatten()
            .filter(|near| near.has_started() && is_before(point, nodes[near.top as usize].point));
        let (mut at, mut touches) = (active.next()?.interval, false);

        let is_left = self.intervals[at].sides[LEFT].is_left_of(nodes, point, &mut touches);
        for _ in 0..LINE_STEPS {
            let beyond =
                if is_left { self.intervals.next(at) } else { self.intervals.previous(at) };
            match beyond {
                Some(beyond)
                    if self.intervals[beyond].sides[LEFT].is_left_of(
                        nodes,
                        point,
                        &mut touches,
                    ) == is_left =>
                {
                    at = beyond
                }
                _ if touches => return Some(Err(Contact)),
                _ => return Some(Ok(if is_left { Some(at) } else { beyond })),
            }
        }
        None
    }
}
