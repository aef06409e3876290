//! The items on the sweep line.

use core::iter::successors;
use core::ops::{Index, IndexMut};

use crate::slab::{NONE, Slab};
use crate::tree::Tree;

/// A run that grows to this many items splits in two.
const RUN_LIMIT: u32 = 12;

/// Names an item of a [`Status`] from its insertion to its removal.
///
/// Afterwards it may name another item, and using it is a logic error that may panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Handle(u32);

impl Handle {
    /// A handle of no item, to fill a table before the real ones are known.
    pub const DANGLING: Self = Self(NONE);

    #[inline]
    fn of(index: u32) -> Option<Self> {
        (index != NONE).then_some(Self(index))
    }
}

#[derive(Clone, Copy, Debug)]
struct Slot<T> {
    item: T,
    previous: u32,
    next: u32,
    run: u32,
}

/// A sequence with stable handles, and search by a test that its first items pass.
///
/// The items form a linked list, cut into short runs; a B-tree indexes the runs once there are
/// several. Search, insertion and removal take O(log n) steps in the worst case, where n counts
/// the insertions since the sequence was last empty.
#[derive(Clone, Debug)]
pub struct Status<T> {
    slots: Slab<Slot<T>>,
    tree: Tree,
    first: u32,
    last: u32,
}

impl<T: Copy> Status<T> {
    /// An empty sequence.
    pub const fn new() -> Self {
        Self { slots: Slab::new(), tree: Tree::new(), first: NONE, last: NONE }
    }

    /// Removes all items and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.slots.clear();
        (self.first, self.last) = (NONE, NONE);
    }

    /// The number of items.
    #[inline]
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    /// Whether there are no items.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.first == NONE
    }

    /// The first item.
    #[inline]
    pub fn first(&self) -> Option<Handle> {
        Handle::of(self.first)
    }

    /// The last item.
    #[inline]
    pub fn last(&self) -> Option<Handle> {
        Handle::of(self.last)
    }

    /// The item after this one.
    #[inline]
    pub fn next(&self, handle: Handle) -> Option<Handle> {
        Handle::of(self.slots[handle.0].next)
    }

    /// The item before this one.
    #[inline]
    pub fn previous(&self, handle: Handle) -> Option<Handle> {
        Handle::of(self.slots[handle.0].previous)
    }

    /// The item after an anchor that [`Self::search`] gave: the first item if the anchor is `None`.
    #[inline]
    pub fn after(&self, anchor: Option<Handle>) -> Option<Handle> {
        anchor.map_or(self.first(), |handle| self.next(handle))
    }

    /// All items, in order.
    pub fn iter(&self) -> impl Iterator<Item = (Handle, &T)> {
        successors(self.first(), |&handle| self.next(handle)).map(|handle| (handle, &self[handle]))
    }

    /// The last item that passes the test, given that all which pass come before all which fail.
    ///
    /// The test may change the item, so that items can catch up with the line lazily. If it is
    /// inconsistent, the result is some position, and the sequence stays sound.
    #[inline]
    pub fn search(&mut self, mut passes: impl FnMut(&mut T) -> bool) -> Option<Handle> {
        if self.is_empty() {
            return None;
        }
        let run = self.tree.search(|first| passes(&mut self.slots[first].item));
        let (mut found, mut at) = (self.slots[run.first].previous, run.first);
        for _ in 0..run.len {
            let slot = &mut self.slots[at];
            if !passes(&mut slot.item) {
                break;
            }
            (found, at) = (at, slot.next);
        }
        Handle::of(found)
    }

    /// Inserts an item just after `anchor`, or at the front if that is `None`.
    #[inline(always)]
    pub fn insert_after(&mut self, anchor: Option<Handle>, item: T) -> Handle {
        let (previous, next, run) = match anchor {
            Some(Handle(at)) => (at, self.slots[at].next, self.slots[at].run),
            None if self.is_empty() => (NONE, NONE, self.tree.restart()),
            None => (NONE, self.first, self.slots[self.first].run),
        };
        let index = self.slots.insert(Slot { item, previous, next, run });
        *self.link_after(previous) = index;
        *self.link_before(next) = index;
        let grown = &mut self.tree.runs[run];
        grown.first = if previous == NONE { index } else { grown.first };
        grown.len += 1;
        if grown.len == RUN_LIMIT {
            self.split(run);
        }
        Handle(index)
    }

    /// Removes an item.
    #[inline(always)]
    pub fn remove(&mut self, Handle(index): Handle) -> T {
        let Slot { item, previous, next, run } = self.slots[index];
        self.slots.free(index);
        *self.link_after(previous) = next;
        *self.link_before(next) = previous;
        let shrunk = &mut self.tree.runs[run];
        shrunk.first = if shrunk.first == index { next } else { shrunk.first };
        shrunk.len -= 1;
        if shrunk.len == 0 && !self.is_empty() {
            self.tree.remove(run);
        }
        item
    }

    /// Swaps an item with the one after it, as where two segments cross. Each keeps its handle.
    /// Does nothing to the last item.
    pub fn swap_with_next(&mut self, Handle(left): Handle) {
        let Slot { previous, next: right, run: left_run, .. } = self.slots[left];
        if right == NONE {
            return;
        }
        let Slot { next, run: right_run, .. } = self.slots[right];
        for (before, after) in [(previous, right), (right, left), (left, next)] {
            *self.link_after(before) = after;
            *self.link_before(after) = before;
        }
        (self.slots[left].run, self.slots[right].run) = (right_run, left_run);
        if left_run != right_run {
            self.tree.runs[right_run].first = left;
        }
        if self.tree.runs[left_run].first == left {
            self.tree.runs[left_run].first = right;
        }
    }

    #[inline(never)]
    fn split(&mut self, run: u32) {
        let (kept, moved) = (RUN_LIMIT / 2, RUN_LIMIT - RUN_LIMIT / 2);
        let mut at = (0..kept).fold(self.tree.runs[run].first, |at, _| self.slots[at].next);
        self.tree.runs[run].len = kept;
        let new_run = self.tree.insert_after(run, at, moved);
        for _ in 0..moved {
            self.slots[at].run = new_run;
            at = self.slots[at].next;
        }
    }

    #[inline(always)]
    fn link_after(&mut self, index: u32) -> &mut u32 {
        if index == NONE { &mut self.first } else { &mut self.slots[index].next }
    }

    #[inline(always)]
    fn link_before(&mut self, index: u32) -> &mut u32 {
        if index == NONE { &mut self.last } else { &mut self.slots[index].previous }
    }
}

impl<T: Copy> Default for Status<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Index<Handle> for Status<T> {
    type Output = T;

    #[inline]
    fn index(&self, handle: Handle) -> &T {
        &self.slots[handle.0].item
    }
}

impl<T> IndexMut<Handle> for Status<T> {
    #[inline]
    fn index_mut(&mut self, handle: Handle) -> &mut T {
        &mut self.slots[handle.0].item
    }
}
