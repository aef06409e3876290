//! The maps and queries of the visibility and path benchmarks.

use std::f64::consts::TAU;
use std::path::{Path, PathBuf};

use clap::Args;
use polysect_bench::anyhow::{Context, ensure};
use polysect_bench::{Point, Polygon, Result, Set, shapes};
use polysect_visibility::Scene;

/// Where the queries come from.
#[derive(Args)]
pub struct QueryOptions {
    /// A CSV file with the columns from_x, from_y, to_x and to_y; without one, points are random.
    /// Of several, each serves the input of its own name
    #[arg(long, value_name = "CSV", requires = "input")]
    queries: Vec<PathBuf>,
    /// Use at most this many queries, evenly spread over the file
    #[arg(long, value_name = "N", default_value = "400")]
    count: std::num::NonZeroUsize,
}

impl QueryOptions {
    /// The pairs of points for a set's scene.
    pub fn pairs(&self, set: &Set, scene: &Scene) -> Result<Vec<[Point; 2]>> {
        let input = set.path.as_ref().map(|input| input.file_stem());
        let serves = |path: &&PathBuf| {
            input.is_some_and(|stem| self.queries.len() == 1 || path.file_stem() == stem)
        };
        let Some(path) = self.queries.iter().find(serves) else {
            return random_pairs(scene, self.count.get());
        };
        let pairs = read_pairs(path).with_context(|| format!("cannot read {}", path.display()))?;
        ensure!(!pairs.is_empty(), "{} holds no query", path.display());
        let outside = pairs.as_flattened().iter().find(|&&point| !scene.contains(point));
        ensure!(outside.is_none(), "a query lies outside {}: {outside:?}", set.name);
        let step = pairs.len().div_ceil(self.count.get());
        Ok(pairs.into_iter().step_by(step).collect())
    }
}

fn read_pairs(path: &Path) -> Result<Vec<[Point; 2]>> {
    let mut reader = csv::Reader::from_path(path)?;
    let headers = reader.headers()?.clone();
    let pair = |record: csv::Result<csv::StringRecord>| {
        let record = record?;
        let field = |name: &str| -> Result<f64> {
            let column = headers.iter().position(|header| header == name);
            Ok(record[column.with_context(|| format!("there is no column {name}"))?].parse()?)
        };
        Ok([[field("from_x")?, field("from_y")?].into(), [field("to_x")?, field("to_y")?].into()])
    };
    reader.records().map(pair).collect()
}

/// Pairs of points that are spread evenly over the area.
pub fn random_pairs(scene: &Scene, count: usize) -> Result<Vec<[Point; 2]>> {
    let corners = |triangle: [u32; 3]| triangle.map(|vertex| scene.vertices()[vertex as usize]);
    let triangles: Vec<[Point; 3]> = scene.triangles().iter().map(corners).collect();
    let (mut total, mut totals) = (0.0, Vec::new());
    for [a, b, c] in &triangles {
        total += ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)).abs();
        totals.push(total);
    }
    ensure!(total > 0.0, "the polygon has no area");
    let mut random = fastrand::Rng::with_seed(1);
    let mut point = || -> Result<Point> {
        let (share, u, v) = (random.f64() * total, random.f64().sqrt(), random.f64());
        let [a, b, c] = triangles[totals.partition_point(|&sum| sum < share)];
        let mix = |a: f64, b: f64, c: f64| a + u * (b - a + v * (c - b));
        Ok(scene.nearest_inside([mix(a.x, b.x, c.x), mix(a.y, b.y, c.y)])?)
    };
    (0..count).map(|_| Ok([point()?, point()?])).collect()
}

/// The polygon of a set that has the most vertices.
pub fn largest(set: &Set) -> Result<&Polygon> {
    set.polygons.iter().max_by_key(|polygon| polygon.points().len()).context("the set is empty")
}

/// A field of obstacles, and a simple polygon.
pub fn maps() -> Vec<Set> {
    vec![
        Set::new("holes", [shapes::holes(2000, 1)]),
        Set::new("simple", [shapes::random_simple(2000, 1)]),
    ]
}

/// A ring of small obstacles that nearly all see each other: the worst case for a graph of sight.
pub fn open_field(vertices: usize) -> Polygon {
    let (count, radius) = (vertices / 3, 10.0 * vertices as f64);
    let side = 2.0 * radius;
    let mut field =
        Polygon::from_ring([[-side, -side], [side, -side], [side, side], [-side, side]]);
    for number in 0..count {
        let (sin, cos) = (TAU * number as f64 / count as f64).sin_cos();
        let (x, y) = ((radius * cos).round(), (radius * sin).round());
        field.push_ring([[x, y], [x, y + 1.0], [x + 1.0, y]]);
    }
    field
}
