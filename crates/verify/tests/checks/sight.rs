use polysect_shapes::{holes, orthogonal};
use polysect_verify::Point;
use polysect_verify::sight::{Geodesics, Walls};

/// The search sees only what its tree does not rule out, and only the nearest vertex on each ray.
/// Floyd and Warshall, on every pair of vertices that see each other, need neither.
#[test]
fn lengths_agree_with_the_whole_visibility_graph() {
    for polygon in (1..4).flat_map(|seed| [orthogonal(60, seed), holes(60, seed)]) {
        let (points, walls) = (polygon.points(), Walls::new(&polygon));
        let length = |a: Point, b| if walls.sees(a, b) { a.distance(b) } else { f64::INFINITY };
        let mut least: Vec<Vec<f64>> =
            points.iter().map(|&a| points.iter().map(|&b| length(a, b)).collect()).collect();
        for via in 0..points.len() {
            let onward = least[via].clone();
            for row in &mut least {
                let first = row[via];
                row.iter_mut().zip(&onward).for_each(|(best, rest)| *best = best.min(first + rest));
            }
        }
        let geodesics = Geodesics::new(walls);
        for (&from, row) in points.iter().zip(&least).step_by(3) {
            for (&to, wanted) in points.iter().zip(row) {
                let found = geodesics.distance(from, to).unwrap();
                assert!((found - wanted).abs() <= 1e-12 * wanted, "{from} {to}: {found}, {wanted}");
            }
        }
    }
}
