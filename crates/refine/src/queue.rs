//! The bad triangles, those with the shortest edges first.
//!
//! In that order the mesh grows outwards from its small features, and each new vertex can stand
//! as far off as the angle allows. Any other order needs many more triangles.

use alloc::vec::Vec;

use polysect_dcel::SideId;

/// The bits of a squared length that are left out of its key. What stays is the exponent and two
/// bits more, so a bucket spans about a tenth in length.
const DROPPED_BITS: u32 = 50;

/// A bad triangle, by its shortest side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub(crate) side: SideId,
    /// The triangle's last corner. A triangle that takes over its number ends in a newer vertex.
    pub(crate) stamp: u32,
}

/// A stack for each key. They are linked through one pool, so that they share their memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Queue {
    /// Links count from 1, and 0 ends a list.
    heads: Vec<u32>,
    pool: Vec<(Entry, u32)>,
    spare: u32,
    /// No key below this has entries.
    least: usize,
    count: usize,
}

impl Queue {
    pub(crate) fn clear(&mut self) {
        if self.count > 0 {
            self.heads.clear();
        }
        self.heads.resize(1 << (u64::BITS - 1 - DROPPED_BITS), 0);
        self.pool.clear();
        (self.spare, self.least, self.count) = (0, usize::MAX, 0);
    }

    #[inline]
    pub(crate) fn push(&mut self, squared_length: f64, entry: Entry) {
        let key = (squared_length.abs().to_bits() >> DROPPED_BITS) as usize;
        let (node, mut link) = ((entry, self.heads[key]), self.spare);
        if link == 0 {
            self.pool.push(node);
            link = self.pool.len() as u32;
        } else {
            self.spare = core::mem::replace(&mut self.pool[link as usize - 1], node).1;
        }
        self.heads[key] = link;
        self.least = self.least.min(key);
        self.count += 1;
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Entry> {
        self.count = self.count.checked_sub(1)?;
        while self.heads[self.least] == 0 {
            self.least += 1;
        }
        let link = self.heads[self.least];
        let (entry, next) = &mut self.pool[link as usize - 1];
        self.heads[self.least] = core::mem::replace(next, self.spare);
        self.spare = link;
        Some(*entry)
    }
}
