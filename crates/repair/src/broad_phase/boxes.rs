//! Bounding boxes, and one box tested against eight at once.
//!
//! The boxes are in `f32`, which doubles the lanes of a vector register. Rounding keeps the order
//! of coordinates, so closed boxes that meet before it still meet after it.

use alloc::vec::Vec;
use core::array;

use wide::f32x8;

pub(crate) const LANES: usize = 8;

/// One bit for each lane.
pub(crate) type Mask = u32;

/// The bits that are set, lowest first.
#[inline]
pub(crate) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = (word != 0).then_some(word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// The lanes that are set. The remainder spares their users a bounds check.
#[inline]
pub(crate) fn lanes(mask: Mask) -> impl Iterator<Item = usize> {
    bits(mask.into()).map(|bit| bit % LANES)
}

/// The sides of one box, or of several side by side.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sides<T> {
    pub west: T,
    pub east: T,
    pub south: T,
    pub north: T,
}

impl<T> Sides<T> {
    #[inline(always)]
    fn map<U>(&self, f: impl Fn(&T) -> U) -> Sides<U> {
        Sides {
            west: f(&self.west),
            east: f(&self.east),
            south: f(&self.south),
            north: f(&self.north),
        }
    }
}

pub(crate) type OneBox = Sides<f32>;
pub(crate) type EightBoxes = Sides<f32x8>;

impl EightBoxes {
    /// The boxes of the first `count` edges of a polyline. Spare lanes hold its first point.
    #[inline(always)]
    pub(crate) fn of_edges(x: &[f32], y: &[f32], count: u32) -> Self {
        let lanes = f32x8::from_array(array::from_fn(|lane| lane as f32));
        let live = lanes.simd_lt(f32x8::splat(count as f32));
        let ends = |axis: &[f32], end| live.select(load(axis, end), f32x8::splat(axis[0]));
        let (x0, x1, y0, y1) = (ends(x, 0), ends(x, 1), ends(y, 0), ends(y, 1));
        let (west, east) = (x0.fast_min(x1), x0.fast_max(x1));
        Self { west, east, south: y0.fast_min(y1), north: y0.fast_max(y1) }
    }

    #[inline(always)]
    pub(crate) fn lane(&self, lane: usize) -> OneBox {
        self.map(|side| side.as_array()[lane])
    }

    #[inline(always)]
    pub(crate) fn union(&self) -> OneBox {
        // Unlike `f32::min` and `f32::max`, which look for NaN, these are one instruction each.
        let min = |a: f32, b: f32| if a < b { a } else { b };
        let max = |a: f32, b: f32| if a > b { a } else { b };
        OneBox {
            west: reduce(self.west, min),
            east: reduce(self.east, max),
            south: reduce(self.south, min),
            north: reduce(self.north, max),
        }
    }

    /// The lanes whose boxes meet `other`.
    #[inline(always)]
    pub(crate) fn meeting(&self, other: OneBox) -> Mask {
        let other = other.map(|&side| f32x8::splat(side));
        let across = self.west.simd_le(other.east) & other.west.simd_le(self.east);
        let along = self.south.simd_le(other.north) & other.south.simd_le(self.north);
        (across & along).to_bitmask()
    }
}

impl Sides<Vec<f32>> {
    /// Holds these boxes, and after them eight boxes that meet nothing.
    pub(crate) fn refill(&mut self, boxes: impl ExactSizeIterator<Item = OneBox>) {
        for side in [&mut self.west, &mut self.east, &mut self.south, &mut self.north] {
            side.clear();
            side.resize(boxes.len() + LANES, f32::NAN);
        }
        for (at, bounds) in boxes.enumerate() {
            (self.west[at], self.east[at]) = (bounds.west, bounds.east);
            (self.south[at], self.north[at]) = (bounds.south, bounds.north);
        }
    }

    #[inline(always)]
    pub(crate) fn eight_from(&self, first: usize) -> EightBoxes {
        self.map(|side| load(side, first))
    }
}

#[inline(always)]
fn load(values: &[f32], first: usize) -> f32x8 {
    let values = &values[first..first + LANES];
    f32x8::from_array(array::from_fn(|lane| values[lane]))
}

#[inline(always)]
fn reduce(values: f32x8, pick: impl Fn(f32, f32) -> f32) -> f32 {
    let values = values.to_array();
    let half: [f32; 4] = array::from_fn(|lane| pick(values[lane], values[lane + 4]));
    pick(pick(half[0], half[2]), pick(half[1], half[3]))
}
