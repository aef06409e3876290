//! What lies on each side of each path, by a sweep over the paths' monotone chains.

use alloc::vec::Vec;
use core::convert::Infallible;

use polysect_dcel::Point;
use polysect_predicates::turn;
use polysect_sweep::{EventQueue, Handle, Status, run};

use crate::event::{At, clockwise};
use crate::noding::{Noding, Path};

/// Up to this many indices the status holds few chains, and to look at each for having ended costs
/// less than to sort their ends as events.
const SMALL: usize = 128;

/// A face between paths.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Face {
    /// How often the rings wind around it. After even-odd noding, only the parity holds.
    /// Once a rule has been applied, it is 1 if the face is filled and 0 if not.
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
    /// The start of the nearest chain to the west.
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
    top: usize,
    handle: Handle,
    /// Its position among the starts.
    start: u32,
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
    /// In a small sweep, the top of each chain in the status.
    tops: Vec<(Point, Handle)>,
    /// One or more for each path: in sweep order, and at one point from west to east.
    pub starts: Vec<ChainStart>,
    path_numbers: Vec<u32>,
    heirs: Vec<Option<u32>>,
}

impl Windings {
    /// Finds the starts. O(n + c log c) for c chains.
    pub(crate) fn sweep(&mut self, points: &[Point], noding: &Noding) {
        let point_at = |at: usize| noding.point(points, noding.indices[at]);
        let is_small = noding.indices.len() <= SMALL;
        self.find_chains(noding, is_small, point_at);
        let Self { queue, status, chains, fan, tops, starts, .. } = self;
        status.clear();
        tops.clear();
        starts.clear();
        let Ok(()) = run::<_, Infallible>(queue, |At(point, step), queue| {
            if let Step::End(chain) = step {
                status.remove(chains[chain as usize].handle);
                return Ok(());
            }
            for (_, handle) in tops.extract_if(.., |(top, _)| !point.precedes(*top)) {
                status.remove(handle);
            }
            let mut anchor = status.search(|active| active.is_west_of(point, point_at));
            let mut neighbour = anchor.map(|handle| chains[status[handle].chain as usize].start);
            let mut west = neighbour.map_or(Face::default(), |at| starts[at as usize].east);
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
                chain.handle = status.insert_after(anchor, active);
                if is_small {
                    tops.push((point_at(chain.top), chain.handle));
                }
                chain.start = starts.len() as u32;
                starts.push(ChainStart { path, rises, west, east, neighbour });
                (anchor, neighbour, west) = (Some(chain.handle), Some(chain.start), east);
            }
            Ok(())
        });
    }

    /// Once the face east of each start is known to be filled or not, erases the paths that have
    /// the same on both sides. Returns the first of them.
    pub(crate) fn erase_inner_paths(&mut self, noding: &mut Noding) -> Option<Path> {
        let mut first: Option<(u32, Path)> = None;
        for at in 0..self.starts.len() {
            let ChainStart { path: number, neighbour, east, .. } = self.starts[at];
            let west = neighbour.map_or(0, |west| self.starts[west as usize].east.winding);
            self.starts[at].west.winding = west;
            let path = &mut noding.paths[number as usize];
            if west == east.winding && path.range.len() > 1 {
                if first.as_ref().is_none_or(|first| number < first.0) {
                    first = Some((number, path.clone()));
                }
                path.erase();
            }
        }
        first.map(|(_, path)| path)
    }

    /// Makes the starts what a sweep would find without the erased paths. An erased chain has one
    /// face on both sides, so its own neighbour takes its place as a neighbour.
    pub(crate) fn forget_erased_paths(&mut self, noding: &Noding) {
        let Self { starts, path_numbers, heirs, .. } = self;
        path_numbers.clear();
        path_numbers.extend(noding.paths.iter().scan(0, |count, path| {
            Some(core::mem::replace(count, *count + u32::from(!path.range.is_empty())))
        }));
        heirs.clear();
        let mut kept = 0;
        starts.retain_mut(|start| {
            let stays = !noding.paths[start.path as usize].range.is_empty();
            start.path = path_numbers[start.path as usize];
            start.neighbour = start.neighbour.and_then(|west| heirs[west as usize]);
            heirs.push(if stays { Some(kept) } else { start.neighbour });
            kept += u32::from(stays);
            stays
        });
    }

    fn find_chains(&mut self, noding: &Noding, is_small: bool, point_at: impl Fn(usize) -> Point) {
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
                let number = self.chains.len() as u32;
                self.chains.push(Chain {
                    path,
                    rises,
                    foot,
                    top,
                    handle: Handle::DANGLING,
                    start: 0,
                });
                self.queue.push(At(point_at(foot), Step::Start(number)));
                if !is_small {
                    self.queue.push(At(point_at(top), Step::End(number)));
                }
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
