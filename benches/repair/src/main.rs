//! Even-odd repair to OGC-valid polygons, against i_overlay, which snaps to a 32-bit grid.

use std::hint::black_box;

use i_overlay::core::{fill_rule::FillRule as PeerRule, overlay_rule::OverlayRule, solver::Solver};
use i_overlay::float::overlay::{FloatOverlay, OverlayOptions};
use polysect_bench::{Bench, Contender, Point, Polygon, Result, Row, Set, shapes};
use polysect_dcel::{Bounds, BoxTree};
use polysect_repair::{FillRule, Repairer, repair, validate};

fn main() -> Result<()> {
    let mut bench = Bench::start("repair");
    for set in bench.sets(generated)? {
        let polygons = &set.polygons;
        let rings: Vec<_> = polygons.iter().map(coordinates).collect();
        let mut ours = Repairer::new();
        let mut peer =
            FloatOverlay::<[f64; 2], i32>::new_empty(OverlayOptions::ogc(), Solver::default(), 0);
        let mut noder = Repairer::new();
        let race = bench.race(
            &set.name,
            [
                Contender::ours("repair", || {
                    for polygon in polygons {
                        black_box(
                            ours.outline(polygon, Some(FillRule::EvenOdd)).map(|o| o.to_polygons()),
                        )
                        .ok();
                    }
                }),
                Contender::ours("repair, no engine", || {
                    for polygon in polygons {
                        black_box(repair(polygon, FillRule::EvenOdd)).ok();
                    }
                }),
                Contender::ours("node alone", || {
                    for polygon in polygons {
                        black_box(noder.node(polygon, Some(FillRule::EvenOdd))).ok();
                    }
                }),
                // Why the broad phase keeps boxes of its own.
                Contender::ours("a BoxTree of the edges", || {
                    for polygon in polygons {
                        black_box(BoxTree::new(polygon.points().windows(2).map(Bounds::of)));
                    }
                }),
                Contender::peer("i_overlay", || {
                    for rings in &rings {
                        peer.reinit_with_subj(rings);
                        black_box(peer.overlay(OverlayRule::Subject, PeerRule::EvenOdd));
                    }
                }),
            ],
        );
        let invalid = polygons.iter().filter(|polygon| validate(polygon).is_err()).count();
        let answered = polygons.iter().all(|polygon| repair(polygon, FillRule::EvenOdd).is_ok());
        polysect_bench::anyhow::ensure!(answered, "{} has a polygon that is refused", set.name);
        let row = Row::new(&set.name).cell("vertices", set.vertices()).cell("invalid", invalid);
        let caption = "Even-odd repair, in nanoseconds a vertex";
        bench.report(caption, row.times(&race, set.vertices()).ratio(&race));
    }
    bench.finish(&["i_overlay"])
}

fn generated() -> Vec<Set> {
    vec![
        Set::new("small tangles", (0..2000).map(|seed| shapes::grid_rings(64, seed))),
        Set::new("scribble", [scribble(300)]),
        Set::new("twisted holes", [twisted(&shapes::holes(20_000, 1))]),
        Set::new("twisted spiral", [twisted(&shapes::spiral(20_000))]),
        Set::new("twisted star", [twisted(&shapes::star(20_000, 1))]),
    ]
}

/// A ring through scattered points, in which about a quarter of all pairs of edges cross.
fn scribble(count: usize) -> Polygon {
    let star = shapes::star(count, 1);
    let mut points = star.points().to_vec();
    points.sort_by_key(|point| point.x.to_bits().reverse_bits());
    Polygon::from_ring(points)
}

/// Swaps two neighbouring vertices in every thousand, which as a rule makes edges cross there.
fn twisted(polygon: &Polygon) -> Polygon {
    let mut points = polygon.points().to_vec();
    points.chunks_exact_mut(1000).for_each(|chunk| chunk.swap(501, 502));
    Polygon::from_rings(polygon.ring_ranges().map(|range| points[range].to_vec()))
}

fn coordinates(polygon: &Polygon) -> Vec<Vec<[f64; 2]>> {
    polygon.rings().map(|ring| ring.iter().map(|&Point { x, y }| [x, y]).collect()).collect()
}
