//! Halves a slot that holds several islands.
//!
//! One island is cut in two connected parts, and each other goes whole to one side. So a side never
//! has two parts of one island, however often this is repeated. Several plans are tried:
//!
//! - for each of the largest islands, to cut it, with every other anchored to its coast by way of
//!   the nearest larger islands ([`chains`]);
//! - to cut the island at which a line across the best direction reaches the wanted area, or none
//!   if the areas happen to add up ([`sweep`]).

mod chains;
mod sweep;

use alloc::rc::Rc;
use alloc::vec::Vec;

use fastrand::Rng;

use self::chains::Chains;
use self::sweep::Sweep;
use super::bisect::{self, Plan, Ratio};
use super::division::{Changes, Division, Part, SPREAD_RATE};
use super::metric::Metric;
use super::moments::Moments;

/// The most islands that are considered for the cut, and the most that are tried.
const CONSIDERED: usize = 8;
const TRIED: usize = 3;

/// Once an island can be cut, none is tried that has less than this fraction of its area or of a
/// share's, whichever is less.
const SMALL: f64 = 0.25;

/// Cuts a slot in one of the ratios, for less than `ceiling`, and tells in which.
pub(super) fn bisect(
    division: &mut Division,
    ratios: &[Ratio],
    ceiling: f64,
    random: &mut Rng,
) -> Option<usize> {
    let (metric, parts) = (division.metric, division.parts(ratios[0].slots[0]).to_vec());
    if parts.len() == 1 {
        return bisect::bisect(division, &Plan::default(), ratios, ceiling, random);
    }
    let total = division.moments(ratios[0].slots[0]);
    let share_area = total.area / ratios[0].shares.iter().sum::<usize>() as f64;
    let chains =
        Chains::new(&division.points, &parts, metric.chart(total.centroid, total.centroid));
    let mut trials = Trials { division, ratios, ceiling, random, best: None };

    let (mut tried, mut least_area) = (0, 0.0);
    for &part in chains.by_area().iter().take(CONSIDERED) {
        let area = parts[part].moments.area;
        if tried == TRIED || area < least_area {
            break;
        }
        let (anchors, heaviest) = chains.anchors(&trials.division.points, part, |_| None);
        let fits =
            |ratio: &Ratio| heaviest < ratio.fractions[0].max(ratio.fractions[1]) * total.area;
        let plan = Plan { part, anchors, share_area: Some(share_area), ..Plan::default() };
        if ratios.iter().any(fits) && trials.attempt(Action::Cut(plan)) {
            (tried, least_area) = (tried + 1, least_area.max(SMALL * area.min(share_area)));
        }
    }

    let clusters = chains.clusters();
    if clusters.len() > 1 {
        let sweep = Sweep::best(&clusters, ratios, share_area, metric);
        match sweep.straddler {
            None => drop(trials.attempt(Action::Deal(sweep.ratio, chains.members(&sweep.sides)))),
            Some((part, _)) if parts[part].moments.area >= least_area => {
                let outwards = |host: usize| sweep.outwards(host);
                let (anchors, _) = chains.anchors(&trials.division.points, part, outwards);
                let plan = Plan { part, anchors, share_area: Some(share_area), ..Plan::default() };
                trials.attempt(Action::Cut(plan));
            }
            Some(_) => {}
        }
    }

    // An anchored island can be in the way of every cut. With sides fixed beforehand, none can.
    if trials.best.is_none() && ceiling.is_infinite() {
        let singles: Vec<_> = parts.iter().map(|part| part.moments).enumerate().collect();
        let Sweep { ratio, sides, straddler, .. } =
            Sweep::best(&singles, ratios, share_area, metric);
        trials.attempt(match straddler {
            None => Action::Deal(ratio, sides),
            Some((part, fractions)) => {
                Action::CutAlone(ratio, fractions, Plan { part, fixed: sides, ..Plan::default() })
            }
        });
    }
    trials.finish()
}

enum Action {
    /// A cut in whichever ratio is cheapest.
    Cut(Plan),
    /// A cut for the ratio of this number, which leaves these fractions of the part on the sides.
    CutAlone(usize, [f64; 2], Plan),
    /// These parts make up the sides of the ratio of this number, with no cut.
    Deal(usize, [Vec<usize>; 2]),
}

/// Tries actions, each from the same state, and keeps what the best one made.
struct Trials<'a, 'm> {
    division: &'a mut Division<'m>,
    ratios: &'a [Ratio],
    ceiling: f64,
    random: &'a mut Rng,
    /// The score, the number of the ratio, and the changes.
    best: Option<(f64, usize, Changes)>,
}

impl Trials<'_, '_> {
    /// Tells whether the action worked.
    fn attempt(&mut self, action: Action) -> bool {
        let Self { division, ratios, ceiling, random, .. } = self;
        let start = division.checkpoint();
        let taken = match action {
            Action::Cut(plan) => bisect::bisect(division, &plan, ratios, *ceiling, random),
            Action::CutAlone(ratio, fractions, plan) => {
                let alone = [Ratio { fractions, ..ratios[ratio] }];
                bisect::bisect(division, &plan, &alone, *ceiling, random).map(|_| ratio)
            }
            Action::Deal(ratio, sides) => {
                let Ratio { slots, shares, .. } = ratios[ratio];
                let part = |&number: &usize| Rc::<Part>::clone(&division.parts(slots[0])[number]);
                let sides = sides.map(|side| side.iter().map(part).collect());
                division.fill(slots, sides, shares);
                Some(ratio)
            }
        };
        let Some(ratio) = taken else { return false };
        let Ratio { slots, shares, .. } = ratios[ratio];
        // The spread of a single share is in the cost already.
        let unfinished = (0..2).filter(|&side| shares[side] > 1);
        let outlook =
            |side| cost_to_come(division.moments(slots[side]), shares[side], division.metric);
        let score = division.cost + unfinished.map(outlook).sum::<f64>();
        let changes = division.take_back(start);
        if self.best.as_ref().is_none_or(|best| score < best.0) {
            self.best = Some((score, ratio, changes));
        }
        true
    }

    fn finish(self) -> Option<usize> {
        let (_, ratio, changes) = self.best?;
        self.division.redo(changes);
        Some(ratio)
    }
}

/// An estimate of what a side will cost once it is divided into m shares. A square's grid has
/// 2(√m − 1) seams as long as its side, and each of its m cells has 1/√m of its radius.
fn cost_to_come(side: Moments, shares: usize, metric: &Metric) -> f64 {
    let rows = libm::sqrt(shares as f64);
    2.0 * (rows - 1.0) * libm::sqrt(side.area) + SPREAD_RATE * rows * side.radius(metric)
}
