//! Crossings of lines, against rational arithmetic.

use num_rational::BigRational;
use num_traits::ToPrimitive;
use polysect_predicates::{Line, Point};

type Exact = [BigRational; 2];

fn exact(point: Point) -> Exact {
    [point.x, point.y].map(|value| BigRational::from_float(value).unwrap())
}

fn height(line: Line, p: &Exact) -> BigRational {
    let (c, d) = (exact(line.from), exact(line.to));
    (&d[0] - &c[0]) * (&p[1] - &c[1]) - (&d[1] - &c[1]) * (&p[0] - &c[0])
}

/// Three lines and where the first two cross. A rounded grid is full of lines that all but meet,
/// or are all but parallel.
fn cases() -> impl Iterator<Item = ([Line; 3], Exact)> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..1200).filter_map(move |case| {
        let (scale, shift) = [(1.0, 0.0), (0.1, 0.0), (1e-45, 0.7), (3e59, 5e6)][case / 4 % 4];
        let mut coordinate = || match case % 4 {
            0 | 1 => (f64::from(random.i8(-2..3)) + shift) * scale,
            2 => random.f64() - 0.5,
            _ => (random.f64() + 1.0) * [1e-50, -1e-50, -1.0, 4e69, -4e69][random.usize(..5)],
        };
        let mut points = [(); 6].map(|()| Point::new(coordinate(), coordinate()));
        if case % 8 == 2 {
            let spread = 0.5_f64.powi(random.i32(30..60));
            points = points.map(|Point { x, y }| Point::new(x, 0.7 * x + spread * y));
        }
        let lines = [0, 2, 4].map(|at| Line::new(points[at], points[at + 1]));
        (lines[0].cross(lines[1]) != 0.0).then(|| {
            let (a, b) = (exact(points[0]), exact(points[1]));
            let share = height(lines[1], &a) / (height(lines[1], &a) - height(lines[1], &b));
            (lines, [0, 1].map(|axis| &a[axis] + &share * (&b[axis] - &a[axis])))
        })
    })
}

#[test]
fn crossings_agree_with_rational_arithmetic() {
    for (lines @ [first, second, probe], truth) in cases() {
        let side = height(probe, &truth).cmp(&BigRational::default());
        assert_eq!(probe.side_of_crossing([first, second]), side, "{lines:?}");
        let [x, y] = &truth;
        let nearest = Point::new(x.to_f64().unwrap(), y.to_f64().unwrap()).flushed();
        if !nearest.is_in_range() {
            continue;
        }
        let quick = probe.side_of_estimate(first.estimate_crossing(second));
        assert!(quick.is_none_or(|quick| quick == side), "{lines:?}");
        assert_eq!(first.crossing(second), nearest, "{lines:?}");
        let around = |value: f64| [value.next_down(), value, value.next_up()];
        for probes in around(nearest.x).map(|x| around(nearest.y).map(|y| Point::new(x, y))) {
            for probe in probes.into_iter().filter(|probe| probe.is_in_range()) {
                let passed = (y, x) <= (&exact(probe)[1], &exact(probe)[0]);
                assert_eq!(!probe.precedes(first.crossing_ceiling(second)), passed, "{lines:?}");
            }
        }
    }
}

fn line(from: [f64; 2], to: [f64; 2]) -> Line {
    Line::new(from.into(), to.into())
}

#[test]
fn a_tie_is_rounded_to_even() {
    let middle = line([0.0, 0.5], [9.0, 0.5]);
    for (from, even) in [(1.0, 1.0), (1.0_f64.next_up(), 1.0 + 2.0 * f64::EPSILON)] {
        assert_eq!(line([from, 0.0], [from.next_up(), 1.0]).crossing(middle).x, even);
    }
}

#[test]
fn a_glancing_hit_is_accurate() {
    let big = f64::from(1 << 30);
    let ray = line([0.0, 0.0], [big, big + 1.0]);
    let wall = line([big + 1.0, big + 2.0], [3.0 * big - 1.0, 3.0 * big + 2.0]);
    assert_eq!(wall.hit(ray.from, ray), Point::new(2.0 * big, 2.0 * big + 2.0));
}

#[test]
#[cfg(feature = "reach")]
fn reach_is_exact_at_both_ends_of_the_range_of_coordinates() {
    for unit in [0.5_f64.powi(160), 1.0, 2.0_f64.powi(228)] {
        let ray = line([0.0, 0.0], [3.0 * unit, 4.0 * unit]);
        let wall = line([3.0 * unit, -1e70], [3.0 * unit, 1e-50]);
        let reach = |range: f64| wall.reach_cmp(ray.from, ray, range);
        assert!(reach(5.0 * unit).is_eq());
        assert!(reach((5.0 * unit).next_up()).is_lt() && reach((5.0 * unit).next_down()).is_gt());
    }
}
