//! A ring as rows of x, y and vertex numbers, and sets of its vertices as words of bits.

use super::lanes::{Lanes, MAX_LANES};

/// What a row holds beyond its ring: a copy of the last vertex before it, a copy of the first after
/// it, and room for a whole vector from there.
pub(super) const SLACK: usize = 2 + MAX_LANES;

/// The vertices of one word of a set.
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub(super) number: usize,
    start: usize,
    /// From 1 to 64.
    pub(super) len: usize,
}

/// For a ring of each length up to one vector, the lane before each lane, and the lane after it.
pub(super) static NEIGHBOURS: [[[u32; MAX_LANES]; 2]; MAX_LANES + 1] = {
    let (mut table, mut entry) = ([[[0; MAX_LANES]; 2]; MAX_LANES + 1], 0);
    while entry < MAX_LANES * MAX_LANES {
        let (len, lane) = (entry / MAX_LANES + 1, entry % MAX_LANES);
        table[len][0][lane] = ((lane + len - 1) % len) as u32;
        table[len][1][lane] = ((lane + 1) % len) as u32;
        entry += 1;
    }
    table
};

impl Block {
    /// All of a ring of up to 64 vertices.
    #[inline(always)]
    pub(super) fn only(len: usize) -> Self {
        Self { number: 0, start: 0, len }
    }

    #[inline(always)]
    pub(super) fn all(self) -> u64 {
        u64::MAX >> (64 - self.len)
    }

    /// The vertices whose next one is in the set, with the block taken as a ring.
    #[inline(always)]
    pub(super) fn before(self, set: u64) -> u64 {
        set >> 1 | (set & 1) << (self.len - 1)
    }

    /// The vertices whose previous one is in the set, likewise.
    #[inline(always)]
    pub(super) fn after(self, set: u64) -> u64 {
        (set << 1 | set >> (self.len - 1)) & self.all()
    }

    /// Gathers the bits that `test` gives for each vector of vertices, by its first vertex.
    #[inline(always)]
    pub(super) fn test<L: Lanes, const N: usize>(
        self,
        test: impl Fn(usize) -> [u64; N],
    ) -> [u64; N] {
        let (mut sets, mut at) = ([0; N], (self.len - 1) / L::COUNT * L::COUNT);
        loop {
            let bits = test(self.start + at);
            for index in 0..N {
                sets[index] = sets[index] << L::COUNT | bits[index];
            }
            if at == 0 {
                break;
            }
            at -= L::COUNT;
        }
        for set in &mut sets {
            *set &= self.all();
        }
        sets
    }
}

/// Three rows for up to `SIZE - SLACK` vertices, which must be a power of two from 64 up. Vertex i
/// is in column i + 1. Indices are taken modulo that number, which changes none and spares the
/// bounds checks.
#[derive(Clone, Debug)]
pub(super) struct Rows<const SIZE: usize> {
    pub(super) rows: [[f32; SIZE]; 3],
    pub(super) len: usize,
}

impl<const SIZE: usize> Rows<SIZE> {
    pub(super) const CAPACITY: usize = SIZE - SLACK;
    pub(super) const EMPTY: Self = Self { rows: [[0.0; SIZE]; 3], len: 0 };

    #[inline(always)]
    pub(super) fn blocks(&self) -> impl Iterator<Item = Block> + use<SIZE> {
        let len = self.len;
        (0..if self.is_one_block() { 1 } else { len.div_ceil(64) }).map(move |number| Block {
            number: number % (Self::CAPACITY / 64),
            start: 64 * number,
            len: if Self::CAPACITY == 64 { len } else { (len - 64 * number).min(64) },
        })
    }

    #[inline(always)]
    pub(super) fn is_one_block(&self) -> bool {
        Self::CAPACITY == 64 || self.len <= 64
    }

    /// Sets the length, and copies the ends of the first `ROWS` rows round.
    #[inline(always)]
    pub(super) fn close<const ROWS: usize>(&mut self, len: usize) {
        self.len = len;
        let last = (len - 1) % Self::CAPACITY + 1;
        for row in &mut self.rows[..ROWS] {
            row[0] = row[last];
            row[last + 1] = row[1];
        }
    }

    /// The points from vertex `at + shift - 1` on.
    #[inline(always)]
    pub(super) fn points<L: Lanes>(&self, lanes: L, at: usize, shift: usize) -> [L::Vector; 2] {
        let column = at % Self::CAPACITY + shift;
        [lanes.load(&self.rows[0][column..]), lanes.load(&self.rows[1][column..])]
    }

    /// The edges that arrive at the vertices from `at + shift` on.
    #[inline(always)]
    pub(super) fn edges<L: Lanes>(&self, lanes: L, at: usize, shift: usize) -> [L::Vector; 2] {
        between(lanes, self.points(lanes, at, shift), self.points(lanes, at, shift + 1))
    }

    /// For each vertex of a set, writes `ROWS` values to the next column from `len` on. Each
    /// source is a row and a shift as for [`Self::points`], in `from` or else in these rows.
    /// Gives the new length.
    #[inline(always)]
    pub(super) fn gather<L: Lanes, const ROWS: usize>(
        &mut self,
        lanes: L,
        from: Option<&Self>,
        sources: [(usize, usize); ROWS],
        (block, mut set): (Block, u64),
        mut len: usize,
    ) -> usize {
        if L::CAN_PERMUTE {
            let mut at = block.start;
            while at < block.start + block.len {
                for (to, &(row, shift)) in sources.iter().enumerate() {
                    let vector =
                        lanes.load(&from.unwrap_or(self).rows[row][at % Self::CAPACITY + shift..]);
                    lanes.store(
                        lanes.compress(vector, set),
                        &mut self.rows[to][len % Self::CAPACITY + 1..],
                    );
                }
                len += (set << (64 - L::COUNT)).count_ones() as usize;
                (at, set) = (at + L::COUNT, set >> L::COUNT);
            }
        } else {
            while set != 0 {
                let at = (block.start + set.trailing_zeros() as usize) % Self::CAPACITY;
                for (to, &(row, shift)) in sources.iter().enumerate() {
                    self.rows[to][len % Self::CAPACITY + 1] =
                        from.unwrap_or(self).rows[row][at + shift];
                }
                (len, set) = (len + 1, set & (set - 1));
            }
        }
        len
    }
}

#[inline(always)]
pub(super) fn between<L: Lanes>(lanes: L, a: [L::Vector; 2], b: [L::Vector; 2]) -> [L::Vector; 2] {
    [lanes.sub(b[0], a[0]), lanes.sub(b[1], a[1])]
}

#[inline(always)]
pub(super) fn cross<L: Lanes>(lanes: L, a: [L::Vector; 2], b: [L::Vector; 2]) -> L::Vector {
    lanes.sub(lanes.mul(a[0], b[1]), lanes.mul(a[1], b[0]))
}
