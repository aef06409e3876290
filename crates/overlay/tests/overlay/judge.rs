//! Every promise of the crate, by brute force. The fuzz target includes this file too.

use std::ops::Range;

use polysect_overlay::{
    FillRule, Join, OffsetOptions, Operation, Outline, OverlayOptions, Point, Polygon, offset_with,
    outline, overlay_with,
};
use polysect_predicates::{Bounds, Contact, Line, contact, signed_area, turn};
use polysect_verify::{is_simple, validity};

pub(crate) type Verdict = Result<(), String>;

pub(crate) const OPERATIONS: [Operation; 4] =
    [Operation::Union, Operation::Intersection, Operation::Difference, Operation::Xor];

fn require(condition: bool, complaint: impl FnOnce() -> String) -> Verdict {
    if condition { Ok(()) } else { Err(complaint()) }
}

/// Judges an overlay at one point of each face that is not a sliver.
pub(crate) fn judge_overlay(
    [first, second]: [&Polygon; 2],
    operation: Operation,
    repair: Option<FillRule>,
) -> Verdict {
    let result =
        overlay_with(first, second, operation, &OverlayOptions::default().with_repair(repair));
    let members = [first, second].into_iter().flat_map(|operand| {
        let member = |rings: Range<usize>| Polygon::from_rings(rings.map(|n| operand.ring(n)));
        operand.members().chain(operand.obstacles()).map(member)
    });
    let is_clean =
        members.into_iter().all(|m| outline(&m, repair).is_ok_and(|o| o.repaired().is_none()));
    let result = match result {
        Err(error) => return require(repair.is_none() && !is_clean, || error.to_string()),
        Ok(result) => result,
    };
    require(result.repaired().is_none() == is_clean, || "`repaired` is wrong".into())?;
    let given = [first.points(), second.points()].concat();
    require(result.vertices().starts_with(&given), || "an input vertex has moved".into())?;
    let parts = judge_form(&result)?;
    let edges: Vec<Line> = [first, second].into_iter().chain(&parts).flat_map(edges).collect();
    let rule = repair.unwrap_or_default();
    probes(&edges).into_iter().try_for_each(|probe| {
        let (a, b) = (is_filled(first, rule, probe), is_filled(second, rule, probe));
        let wanted = match operation {
            Operation::Union => a || b,
            Operation::Intersection => a && b,
            Operation::Difference => a && !b,
            _ => a != b,
        };
        require(cover(&parts, probe) == usize::from(wanted), || format!("wrong at {probe}"))
    })
}

/// Judges an offset on both sides of each of its edges, and on a grid.
pub(crate) fn judge_offset(polygon: &Polygon, distance: f64, options: &OffsetOptions) -> Verdict {
    let Ok(clean) = outline(polygon, options.repair) else {
        return require(offset_with(polygon, distance, options).is_err(), || "accepted".into());
    };
    let result = offset_with(polygon, distance, options).map_err(|error| error.to_string())?;
    require(result.vertices().starts_with(polygon.points()), || "the input is not first".into())?;
    let (clean, parts) = (clean.to_polygons(), judge_form(&result)?);
    let (radius, bounds) = (distance.abs(), Bounds::of(polygon.points()));
    let margin = Point::new(radius, radius) * 1.1;
    let (corner, size) = (bounds.min - margin, bounds.size() + margin * 2.0);
    let rounding = 1e3 * (corner.resolution() + (corner + size).resolution());
    let tolerance = if options.join == Join::Round { options.tolerance_for(distance) } else { 0.0 };

    let share = |step: i32| (f64::from(step) + 0.382) / 20.0;
    let grid =
        (0..400).map(|at| corner + Point::new(size.x * share(at % 20), size.y * share(at / 20)));
    let beside = parts.iter().flat_map(edges).flat_map(|edge| {
        let left = edge.vector().turned_left() / edge.vector().length() * 4.0 * rounding;
        let along = [0.01, 0.5].map(|share| edge.from.lerp(edge.to, share));
        along.into_iter().flat_map(move |point| [point + left, point - left])
    });
    grid.chain(beside).map(Point::flushed).filter(|probe| probe.is_in_range()).try_for_each(
        |probe| {
            let swept =
                |radius, slack| is_swept(&clean, probe, distance.signum(), radius, slack, options);
            let wanted = if swept(radius, -rounding) {
                distance > 0.0
            } else if !swept(radius + tolerance, rounding) {
                cover(&clean, probe) == 1
            } else {
                return Ok(());
            };
            require(cover(&parts, probe) == usize::from(wanted), || format!("wrong at {probe}"))
        },
    )
}

/// Whether the boundary passes over the probe. `slack` widens or narrows each shape that it covers.
fn is_swept(
    clean: &[Polygon],
    probe: Point,
    side: f64,
    radius: f64,
    slack: f64,
    options: &OffsetOptions,
) -> bool {
    let reach = radius + slack;
    let mut rings = clean.iter().flat_map(|part| part.rings().map(move |ring| (part, ring)));
    rings.any(|(part, ring)| {
        // A ring that vanishes need leave no mitres, and neither need the holes of one.
        let closing = if side > 0.0 { ring } else { part.ring(0) };
        let size = Bounds::of(closing).size();
        let may_vanish = (side < 0.0 || ring != part.ring(0)) && size.x.min(size.y) <= 2.0 * radius;
        (0..ring.len()).any(|at| {
            let [a, b, c] = [0, 1, 2].map(|step| ring[(at + step) % ring.len()]);
            let (arriving, leaving) = ((b - a) / a.distance(b), (c - b) / b.distance(c));
            let to_probe = probe - b;
            let in_mitre = options.join == Join::Mitre
                && (slack > 0.0 || !may_vanish)
                && turn(a, b, c) * side > 0.0
                && arriving.dot(to_probe) >= -slack
                && leaving.dot(to_probe) <= slack
                && [arriving, leaving].iter().all(|edge| side * to_probe.cross(*edge) <= reach)
                && (arriving - leaving).dot(to_probe)
                    <= (options.mitre_limit * radius + slack) * (arriving - leaving).length()
                && to_probe.length() <= (options.mitre_limit + 1.0) * radius + slack;
            in_mitre || probe.distance(Line::new(a, b).nearest(probe)) <= reach
        })
    })
}

/// Each part is valid, with simple rings that run the right way.
fn judge_form(outline: &Outline) -> Result<Vec<Polygon>, String> {
    let parts = outline.to_polygons();
    for part in &parts {
        validity(part).map_err(|defect| defect.to_string())?;
        for (number, ring) in part.rings().enumerate() {
            require(is_simple(&Polygon::from_ring(ring)), || "a ring is not simple".into())?;
            let is_shell = signed_area(ring.iter().copied()) > 0.0;
            require(is_shell == (number == 0), || "a ring runs the wrong way".into())?;
        }
    }
    Ok(parts)
}

fn ring_edges(ring: &[Point]) -> impl Iterator<Item = Line> {
    (0..ring.len()).map(|at| Line::new(ring[at], ring[(at + 1) % ring.len()]))
}

fn edges(polygon: &Polygon) -> impl Iterator<Item = Line> {
    polygon.rings().flat_map(ring_edges)
}

/// The centres of the trapezoids between the heights of all vertices and crossings, less those
/// within rounding of an edge.
fn probes(edges: &[Line]) -> Vec<Point> {
    let mut heights: Vec<f64> = edges.iter().map(|edge| edge.from.y).collect();
    for (at, &a) in edges.iter().enumerate() {
        let crosses = |b: &&Line| contact(a.from, a.to, b.from, b.to) == Contact::Cross;
        heights.extend(edges[..at].iter().filter(crosses).map(|&b| a.crossing(b).y));
    }
    let middles = |mut values: Vec<f64>| {
        values.sort_by(f64::total_cmp);
        values.dedup();
        values.windows(2).map(|pair| pair[0].midpoint(pair[1])).collect::<Vec<_>>()
    };
    let rounding = 64.0 * edges.iter().map(|edge| edge.from.resolution()).fold(0.0, f64::max);
    let mut probes = Vec::new();
    for y in middles(heights) {
        let spanning = edges.iter().filter(|edge| (edge.from.y < y) != (edge.to.y < y));
        let xs = spanning.map(|e| e.from.lerp(e.to, (y - e.from.y) / (e.to.y - e.from.y)).x);
        probes.extend(middles(xs.collect()).into_iter().map(|x| Point::new(x, y).flushed()));
    }
    probes.retain(|&probe| edges.iter().all(|edge| probe.distance(edge.nearest(probe)) > rounding));
    probes
}

fn winding(ring: &[Point], probe: Point) -> i32 {
    let crossing = |edge: Line| match (edge.from.y <= probe.y, edge.to.y <= probe.y) {
        (true, false) => i32::from(edge.side(probe).is_gt()),
        (false, true) => -i32::from(edge.side(probe).is_lt()),
        _ => 0,
    };
    ring_edges(ring).map(crossing).sum()
}

fn is_filled(polygon: &Polygon, rule: FillRule, probe: Point) -> bool {
    let fills = |rings: Range<usize>| {
        let mut windings = rings.map(|ring| winding(polygon.ring(ring), probe));
        match rule {
            FillRule::EvenOdd => windings.sum::<i32>() % 2 != 0,
            FillRule::NonZero => windings.sum::<i32>() != 0,
            _ => windings.next() != Some(0) && windings.all(|winding| winding == 0),
        }
    };
    polygon.members().any(fills) && !polygon.obstacles().any(fills)
}

fn cover(parts: &[Polygon], probe: Point) -> usize {
    parts.iter().filter(|part| is_filled(part, FillRule::EvenOdd, probe)).count()
}
