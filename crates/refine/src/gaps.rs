//! Quick refusals: lower bounds on the number of triangles, from the first triangulation.

use polysect_dcel::SideId;

use crate::cavity::Triangulation;
use crate::segments::Segments;
use crate::{Error, RefineOptions};

pub(crate) fn check_size(
    all: &Triangulation,
    segments: &Segments,
    options: &RefineOptions<'_>,
) -> Result<(), Error> {
    let limit = options.limit();
    if options.max_area.is_finite() {
        let corners = all.mesh.triangles().iter().map(|corners| corners.map(|at| all.point(at)));
        let area = corners.map(|[a, b, c]| a.twice_area(b, c)).sum::<f64>() / 2.0;
        if area / options.max_area > limit as f64 {
            return Err(Error::AreaTooSmall { limit });
        }
    }
    let slope = libm::tan(options.min_angle.to_radians());
    let (mut total, mut worst) = (0.0, (0.0, SideId(0)));
    for (near, far) in facing_sides(all) {
        let count = slope * slenderness(all, near, far);
        let ([_, near_end], [far_start, _]) = (all.mesh.ends(near), all.mesh.ends(far));
        let across = [[near_end, far_start], [all.mesh.origin(near).0, all.mesh.target(far).0]];
        if count > 1.0 && across.iter().all(|&ends| segments.corner_between(ends).is_none()) {
            total += count;
            worst = if count > worst.0 { (count, near) } else { worst };
        }
    }
    if total > limit as f64 {
        let [a, b] = all.ends(worst.1);
        return Err(Error::ThinGap { position: a.lerp(b, 0.5), limit });
    }
    Ok(())
}

/// The opposite fixed sides of two triangles that share a diagonal.
fn facing_sides(all: &Triangulation) -> impl Iterator<Item = (SideId, SideId)> {
    let diagonals = all.mesh.diagonals().filter(|&[side, _]| all.through(side).is_some());
    let pairs =
        diagonals.flat_map(|[ab, ba]| [(ab.next(), ba.next()), (ab.previous(), ba.previous())]);
    pairs.filter(|&(near, far)| all.through(near).is_none() && all.through(far).is_none())
}

/// The length over which two sides face each other, over twice their greatest distance there.
///
/// A triangle on either side is no higher than the gap, so with base angles of at least α its base
/// is at most twice that height over tan α. So the side has at least this times tan α triangles.
fn slenderness(all: &Triangulation, near: SideId, far: SideId) -> f64 {
    let ([a, b], [c, d]) = (all.ends(near), all.ends(far));
    let [start, end] = [d, c].map(|point| point.share_along(a, b));
    let (low, high) = (start.max(0.0), end.min(1.0));
    if low >= high {
        return 0.0;
    }
    let [first, last] = [d, c].map(|point| polysect_predicates::turn(a, b, point));
    let height = |share: f64| first + (last - first) * (share - start) / (end - start);
    // The heights are multiples of the side's length, as is the squared length.
    (high - low) * (b - a).dot(b - a) / (2.0 * height(low).max(height(high)))
}
