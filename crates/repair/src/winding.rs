//! What lies on each side of each path, by a sweep over the paths' monotone chains.

use alloc::vec::Vec;
use core::convert::Infallible;

use polysect_dcel::Point;
use polysect_predicates::turn;
use polysect_sweep::{EventQueue, Handle, Status, run};

use crate::event::{At, clockwise};
use crate::noding::Noding;

/// A face between paths.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Face {
    /// How often the rings wind around it. After even-odd noding, only the parity holds.
    pub winding: i32,
    /// Whether it lies inside ring 0, taken alone.
    pub in_shell: bool,
}

impl Face {
    pub(crate) fn is_odd(self) -> bool {
        self.winding % 2 != 0
    }
}

/// What the sweep saw where it met a chain or a lone point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ChainStart {
    pub path: u32,
    /// Whether the path runs up here.
    pub rises: bool,
    pub west: Face,
    pub east: Face,
    /// The nearest path to the west.
    pub neighbour: Option<u32>,
}

impl ChainStart {
    /// The region on the path's left hand.
    pub(crate) fn left(&self) -> Face {
        if self.rises { self.west } else { self.east }
    }
}

/// A stretch of a path that only rises or only falls, by its positions in the noding's indices.
#[derive(Clone, Copy, Debug)]
struct Chain {
    path: u32,
    rises: bool,
    /// Its lowest vertex.
    foot: usize,
    handle: Handle,
    east: Face,
}

/// A chain on the sweep line, with the edge at which it was last asked.
#[derive(Clone, Copy, Debug)]
struct Active {
    chain: u32,
    rises: bool,
    low: Point,
    high: Point,
    /// The position of `high`.
    at: usize,
}

impl Active {
    fn new(number: u32, chain: &Chain, point_at: impl Fn(usize) -> Point) -> Self {
        let foot = point_at(chain.foot);
        let mut active =
            Self { chain: number, rises: chain.rises, low: foot, high: foot, at: chain.foot };
        active.climb(point_at);
        active
    }

    fn climb(&mut self, point_at: impl Fn(usize) -> Point) {
        self.at = if self.rises { self.at + 1 } else { self.at - 1 };
        (self.low, self.high) = (self.high, point_at(self.at));
    }

    fn is_west_of(&mut self, point: Point, point_at: impl Fn(usize) -> Point) -> bool {
        while self.high.precedes(point) {
            self.climb(&point_at);
        }
        turn(self.low, self.high, point) < 0.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    End(u32),
    Start(u32),
    LonePoint(u32),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Windings {
    queue: EventQueue<At<Step>>,
    status: Status<Active>,
    chains: Vec<Chain>,
    fan: Vec<Active>,
    starts: Vec<ChainStart>,
}

impl Windings {
    /// One entry or more for each path: in sweep order, and at one point from west to east.
    /// O(n + c log c) for c chains.
    pub(crate) fn survey(&mut self, points: &[Point], noding: &Noding) -> &[ChainStart] {
        let point_at = |at: usize| noding.point(points, noding.indices[at]);
        self.find_chains(noding, point_at);
        let Self { queue, status, chains, fan, starts } = self;
        status.clear();
        starts.clear();
        let Ok(()) = run::<_, Infallible>(queue, |At(point, step), queue| {
            if let Step::End(chain) = step {
                status.remove(chains[chain as usize].handle);
                return Ok(());
            }
            let mut anchor = status.search(|active| active.is_west_of(point, point_at));
            let (mut neighbour, mut west) = anchor
                .map(|handle| chains[status[handle].chain as usize])
                .map_or((None, Face::default()), |chain| (Some(chain.path), chain.east));
            fan.clear();
            let mut next = Some(step);
            while let Some(step) = next {
                match step {
                    Step::LonePoint(path) => {
                        starts.push(ChainStart { path, rises: true, west, east: west, neighbour })
                    }
                    Step::Start(chain) => {
                        fan.push(Active::new(chain, &chains[chain as usize], point_at))
                    }
                    // Ends come before all else at a point.
                    Step::End(_) => {}
                }
                next = queue.pop_if(|event| event.0 == point).map(|event| event.1);
            }
            fan.sort_unstable_by(|a, b| clockwise(point, a.high, b.high));
            for &active in fan.iter() {
                let chain = &mut chains[active.chain as usize];
                let (Chain { path, rises, .. }, east) = (*chain, beyond(west, chain, noding));
                starts.push(ChainStart { path, rises, west, east, neighbour });
                (chain.handle, chain.east) = (status.insert_after(anchor, active), east);
                (anchor, neighbour, west) = (Some(chain.handle), Some(path), east);
            }
            Ok(())
        });
        &self.starts
    }

    fn find_chains(&mut self, noding: &Noding, point_at: impl Fn(usize) -> Point) {
        self.queue.clear();
        self.chains.clear();
        let rises_from = |at: usize| point_at(at).precedes(point_at(at + 1));
        for (path, range) in (0..).zip(noding.paths.iter().map(|path| path.range.clone())) {
            let (mut first, end) = (range.start, range.end - 1);
            if first == end {
                self.queue.push(At(point_at(first), Step::LonePoint(path)));
            }
            while first < end {
                let rises = rises_from(first);
                let last = (first + 1..end).find(|&at| rises_from(at) != rises).unwrap_or(end);
                let (foot, top) = if rises { (first, last) } else { (last, first) };
                let (number, east) = (self.chains.len() as u32, Face::default());
                self.chains.push(Chain { path, rises, foot, handle: Handle::DANGLING, east });
                self.queue.push(At(point_at(foot), Step::Start(number)));
                self.queue.push(At(point_at(top), Step::End(number)));
                first = last;
            }
        }
    }
}

/// The region east of a chain. A counter-clockwise ring falls on its western side.
fn beyond(west: Face, chain: &Chain, noding: &Noding) -> Face {
    let path = &noding.paths[chain.path as usize];
    let step = if chain.rises { -path.weight } else { path.weight };
    Face { winding: west.winding + step, in_shell: west.in_shell != (path.ring == 0) }
}
