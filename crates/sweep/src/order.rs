//! Sorts the events known in advance, without moving them.

use alloc::vec::Vec;

use crate::Event;

/// From this many events on, distribution beats comparing keys.
const DISTRIBUTE_FROM: usize = 96;

/// The most bits of one distribution pass, so that its counters stay in the nearest cache.
const MAX_DIGIT_BITS: u32 = 11;

/// About how many events have their ties broken at a time.
const BATCH: usize = 128;

/// A sorted permutation. Each key has the event's position, scaled to an integer, in its high half
/// and the event's index in its low half.
#[derive(Clone, Debug)]
pub(crate) struct Order {
    keys: Vec<u64>,
    spare: Vec<u64>,
    counts: Vec<u32>,
    /// Up to here, ties are broken. A sweep that stops early never pays for the rest.
    settled: usize,
}

impl Order {
    pub(crate) const fn new() -> Self {
        Self { keys: Vec::new(), spare: Vec::new(), counts: Vec::new(), settled: 0 }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.keys.clear();
        self.settled = 0;
    }

    /// The event of this rank. Ranks must be asked for in turn.
    #[inline(always)]
    pub(crate) fn get<E: Event>(&mut self, events: &[E], rank: usize) -> Option<E> {
        if rank == self.settled {
            if rank == events.len() {
                return None;
            }
            self.settle_more(events);
        }
        Some(events[self.keys[rank] as u32 as usize])
    }

    /// The events from this rank on whose order is settled.
    pub(crate) fn settled_from<'a, E>(
        &'a self,
        events: &'a [E],
        rank: usize,
    ) -> impl Iterator<Item = &'a E> {
        self.keys[rank..self.settled].iter().map(|&key| &events[key as u32 as usize])
    }

    #[inline(never)]
    fn settle_more<E: Event>(&mut self, events: &[E]) {
        if self.settled == 0 {
            self.sort_by_position(events);
        }
        let enough = self.settled + BATCH;
        for tie in self.keys[self.settled..].chunk_by_mut(|a, b| a >> 32 == b >> 32) {
            if tie.len() > 1 {
                tie.sort_unstable_by_key(|&key| &events[key as u32 as usize]);
            }
            self.settled += tie.len();
            if self.settled >= enough {
                break;
            }
        }
    }

    fn sort_by_position<E: Event>(&mut self, events: &[E]) {
        if events.len() < DISTRIBUTE_FROM {
            self.make_keys(events, 32);
            self.keys.sort_unstable();
        } else {
            // Enough bits to leave most events alone at their position, in two passes or three.
            let wanted = (events.len().ilog2() + 7).min(32);
            let passes = wanted.div_ceil(MAX_DIGIT_BITS);
            let digit_bits = wanted / passes;
            self.make_keys(events, passes * digit_bits);
            (0..passes).for_each(|pass| self.distribute(32 + pass * digit_bits, digit_bits));
        }
    }

    fn make_keys<E: Event>(&mut self, events: &[E], bits: u32) {
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        for position in events.iter().map(E::position) {
            low = if position < low { position } else { low };
            high = if position > high { position } else { high };
        }
        let top = u32::MAX >> (32 - bits);
        // Rounding keeps the order. Without a usable scale all positions tie, which is safe.
        let scale = Some(f64::from(top) / (high - low)).filter(|scale| scale.is_normal());
        let scale = scale.unwrap_or(f64::NAN);
        self.keys.extend(events.iter().enumerate().map(|(index, event)| {
            let position = (event.position() - low) * scale;
            let position = if position < f64::from(top) { position } else { f64::from(top) };
            // Next to 2⁵² the lowest bit of a float is worth one, so this rounds to an integer.
            let position = (position + 4_503_599_627_370_496.0).to_bits() as u32;
            (u64::from(position) << 32) | index as u64
        }));
    }

    /// One stable pass of a radix sort.
    fn distribute(&mut self, shift: u32, bits: u32) {
        let mask = (1 << bits) - 1;
        self.counts.clear();
        self.counts.resize(mask + 1, 0);
        let counts = &mut self.counts[..=mask];
        for key in &self.keys {
            counts[(key >> shift) as usize & mask] += 1;
        }
        let mut total = 0;
        for count in &mut *counts {
            total += core::mem::replace(count, total);
        }
        self.spare.clear();
        self.spare.extend_from_slice(&self.keys);
        for &key in &self.spare {
            let slot = &mut counts[(key >> shift) as usize & mask];
            self.keys[*slot as usize] = key;
            *slot += 1;
        }
    }
}
