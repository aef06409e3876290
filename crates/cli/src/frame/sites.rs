//! Finds the polygon that a query is about.

use polysect_dcel::{Bounds, BoxTree};
use polysect_io::{Failure, Point, Polygon};
use polysect_predicates::Line;
use polysect_verify::{Place, locate};

use super::scope::bounds;
use super::setting::Setting;

/// A polygon or region that is ready for queries.
pub(super) struct Site<'a, S> {
    pub(super) setting: Setting<'a>,
    pub(super) scene: Result<S, Failure>,
}

pub(super) struct Sites<'a, S> {
    sites: Vec<Site<'a, S>>,
    tree: BoxTree,
}

impl<'a, S> Sites<'a, S> {
    /// There must be at least one.
    pub(super) fn new(sites: Vec<Site<'a, S>>) -> Self {
        let tree = BoxTree::new(sites.iter().map(|site| bounds(site.setting.footprint())));
        Self { sites, tree }
    }

    /// Tries the sites that hold `start`, in order, or else the nearest: a point may lie just
    /// outside by rounding, or be snapped. If none answers, the failure is that of the first.
    pub(super) fn ask(
        &self,
        start: Point,
        mut solve: impl FnMut(&Site<'a, S>) -> Result<(), Failure>,
    ) -> (&Site<'a, S>, Result<(), Failure>) {
        let mut first = None;
        for site in self.candidates(start).into_iter().map(|at| &self.sites[at]) {
            match solve(site) {
                Ok(()) => return (site, Ok(())),
                Err(failure) => drop(first.get_or_insert((site, Err(failure)))),
            }
        }
        first.unwrap_or_else(|| (&self.sites[0], solve(&self.sites[0])))
    }

    fn candidates(&self, start: Point) -> Vec<usize> {
        if self.sites.len() == 1 {
            return Vec::new();
        }
        let polygon = |at: usize| self.sites[at].setting.footprint();
        let mut holders: Vec<usize> = self.tree.meeting(Bounds::of([start])).collect();
        holders.retain(|&at| locate(polygon(at), start) != Place::Outside);
        holders.sort_unstable();
        if holders.is_empty() {
            holders.extend(
                self.tree.nearest(start, |at| distance(polygon(at), start)).map(|found| found.0),
            );
        }
        holders
    }
}

fn distance(polygon: &Polygon, point: Point) -> f64 {
    let edges = polygon.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let nearest = edges.map(|(&from, &to)| Line::new(from, to).nearest(point));
    nearest.map(|nearest| nearest.distance(point)).fold(f64::INFINITY, f64::min)
}
