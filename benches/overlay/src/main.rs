//! Overlays and offsets against i_overlay and geo, which both snap to a 32-bit grid.
//!
//! All run on one thread and give polygons with their own coordinates. The inputs are made valid
//! first, since the peers' offsets need that.

use std::hint::black_box;

use geo::algorithm::buffer::{Buffer, BufferStyle};
use geo::{BooleanOps, OpType};
use i_overlay::core::{fill_rule::FillRule as PeerRule, overlay_rule::OverlayRule, solver::Solver};
use i_overlay::float::overlay::{FloatOverlay, OverlayOptions as PeerOptions};
use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};
use polysect_bench::anyhow::ensure;
use polysect_bench::{Bench, Contender, Point, Polygon, Result, Row, Set, shapes};
use polysect_overlay::{
    FillRule, Join, OffsetOptions, Operation, Outline, OverlayOptions, Overlayer, outline,
};
use polysect_predicates::{Bounds, signed_area};

const OPERATIONS: [(Operation, OverlayRule, OpType); 4] = [
    (Operation::Union, OverlayRule::Union, OpType::Union),
    (Operation::Intersection, OverlayRule::Intersect, OpType::Intersection),
    (Operation::Difference, OverlayRule::Difference, OpType::Difference),
    (Operation::Xor, OverlayRule::Xor, OpType::Xor),
];

/// The angle of one edge of an arc at our default tolerance, so that all draw as many.
const ARC_STEP: f64 = 0.0894;

/// The sharpest corner that our default mitre limit leaves whole, in radians.
const SHARPEST_MITRE: f64 = 0.4027;

fn main() -> Result<()> {
    let mut bench = Bench::start("overlay");
    for set in bench.sets(generated)? {
        let mut operands = Vec::new();
        for polygon in &set.polygons {
            let parts = outline(polygon, Some(FillRule::EvenOdd))?.to_polygons();
            operands.extend(parts.into_iter().map(Operand::new));
        }
        overlays(&mut bench, &set.name, &operands)?;
        for (caption, share, join) in [
            ("Growing by 1% of the size with round joins", 0.01, Join::Round),
            ("Shrinking by 1% of the size with round joins", -0.01, Join::Round),
            ("Growing by 1% of the size with mitred joins", 0.01, Join::Mitre),
        ] {
            offsets(&mut bench, &set.name, &operands, caption, share, join)?;
        }
    }
    bench.finish(&["i_overlay", "geo"])
}

/// One polygon as each contender takes it.
struct Operand {
    ours: Polygon,
    rings: Vec<Vec<[f64; 2]>>,
    geo: geo::Polygon,
    /// The diagonal of its box.
    size: f64,
}

impl Operand {
    fn new(ours: Polygon) -> Self {
        let rings: Vec<Vec<[f64; 2]>> =
            ours.rings().map(|ring| ring.iter().map(|&point| point.into()).collect()).collect();
        let mut lines = rings.iter().map(|ring| geo::LineString::from(ring.clone()));
        let geo = geo::Polygon::new(lines.next().expect("a part has a shell"), lines.collect());
        Self { size: Bounds::of(ours.points()).size().length(), ours, rings, geo }
    }

    /// A copy that is turned by 0.3 radians about its centre, and moved by a twentieth of its size.
    fn partner(&self) -> Self {
        let Bounds { min, max } = Bounds::of(self.ours.points());
        let (centre, (sine, cosine)) = (min.lerp(max, 0.5), 0.3_f64.sin_cos());
        let turned = |arm: Point| arm * cosine + arm.turned_left() * sine;
        let moved = centre + Point::new(0.04, 0.03) * self.size;
        Self::new(self.ours.map_points(|point| (moved + turned(point - centre)).flushed()))
    }
}

fn overlays(bench: &mut Bench, name: &str, operands: &[Operand]) -> Result<()> {
    let partners: Vec<Operand> = operands.iter().map(Operand::partner).collect();
    let pairs =
        || operands.iter().zip(&partners).flat_map(|(a, b)| OPERATIONS.map(|op| (a, b, op)));
    // Rounding can make a turned copy cross itself.
    let options = OverlayOptions::default().with_repair(FillRule::EvenOdd);
    let mut ours = Overlayer::new();
    let mut peer =
        FloatOverlay::<[f64; 2], i32>::new_empty(PeerOptions::ogc(), Solver::default(), 0);
    let (mut our_area, mut their_area) = (0.0, 0.0);
    for (a, b, (operation, _, theirs)) in pairs() {
        our_area += area(&ours.overlay(&a.ours, &b.ours, operation, &options)?);
        their_area += geo::Area::unsigned_area(&a.geo.boolean_op(&b.geo, theirs));
    }
    ensure!((our_area / their_area - 1.0).abs() < 1e-4, "{name}: {our_area} and {their_area}");
    let race = bench.race(
        name,
        [
            Contender::ours("polysect", || {
                for (a, b, (operation, ..)) in pairs() {
                    let result = ours.overlay(&a.ours, &b.ours, operation, &options);
                    black_box(result.map(|outline| outline.to_polygons())).ok();
                }
            }),
            Contender::peer("i_overlay", || {
                for (a, b, (_, rule, _)) in pairs() {
                    peer.reinit_with_subj_and_clip(&a.rings, &b.rings);
                    black_box(peer.overlay(rule, PeerRule::EvenOdd));
                }
            }),
            Contender::peer("geo", || {
                pairs().for_each(|(a, b, (.., op))| drop(black_box(a.geo.boolean_op(&b.geo, op))));
            }),
        ],
    );
    let count = vertices(operands);
    let row = Row::new(name).cell("vertices", count).times(&race, 8 * count).ratio(&race);
    let caption = "The four operations on each polygon and a turned copy, in nanoseconds a vertex";
    bench.report(caption, row);
    Ok(())
}

fn offsets(
    bench: &mut Bench,
    name: &str,
    operands: &[Operand],
    caption: &str,
    share: f64,
    join: Join,
) -> Result<()> {
    let options = OffsetOptions::default().with_join(join);
    let (peer_join, geo_join) = match join {
        Join::Round => (LineJoin::Round(ARC_STEP), geo::buffer::LineJoin::Round(ARC_STEP)),
        _ => (LineJoin::Miter(SHARPEST_MITRE), geo::buffer::LineJoin::Miter(SHARPEST_MITRE)),
    };
    let mut ours = Overlayer::new();
    for operand in operands {
        ours.offset(&operand.ours, share * operand.size, &options)?;
    }
    let race = bench.race(
        name,
        [
            Contender::ours("polysect", || {
                for operand in operands {
                    let result = ours.offset(&operand.ours, share * operand.size, &options);
                    black_box(result.map(|outline| outline.to_polygons())).ok();
                }
            }),
            Contender::peer("i_overlay", || {
                for operand in operands {
                    let style =
                        OutlineStyle::new(share * operand.size).line_join(peer_join.clone());
                    black_box(operand.rings.outline(&style));
                }
            }),
            Contender::peer("geo", || {
                for operand in operands {
                    let style = BufferStyle::new(share * operand.size).line_join(geo_join.clone());
                    black_box(operand.geo.buffer_with_style(style));
                }
            }),
        ],
    );
    let count = vertices(operands);
    let row = Row::new(name).cell("vertices", count).times(&race, count).ratio(&race);
    bench.report(&format!("{caption}, in nanoseconds a vertex"), row);
    Ok(())
}

fn vertices(operands: &[Operand]) -> usize {
    operands.iter().map(|operand| operand.ours.points().len()).sum()
}

fn area(outline: &Outline) -> f64 {
    let parts = outline.to_polygons();
    parts.iter().flat_map(Polygon::rings).map(|ring| signed_area(ring.iter().copied())).sum()
}

fn generated() -> Vec<Set> {
    vec![Set::new("holes", [shapes::holes(5000, 1)]), Set::new("star", [shapes::star(300, 1)])]
}
