//! The other libraries. Each job converts its input beforehand, reuses what memory its library
//! lets it, and returns its number of pieces.

use std::path::Path;
use std::process::Command;

use earcut::Earcut;
use i_triangle::float::delaunay::Delaunay;
use i_triangle::float::triangulator::Triangulator;
use parry2d_f64::math::Vector;
use parry2d_f64::transformation::hertel_mehlhorn_idx;
use polysect_bench::anyhow::{Context, bail};
use polysect_bench::{Point, Polygon, Result, Set};

fn arrays(points: &[Point]) -> Vec<[f64; 2]> {
    points.iter().map(|&point| point.into()).collect()
}

/// The checked calls, which like ours take either winding and invalid rings.
pub(crate) fn i_triangle(set: &Set) -> impl FnMut() -> usize {
    let shapes: Vec<Vec<Vec<[f64; 2]>>> =
        set.polygons.iter().map(|polygon| polygon.rings().map(arrays).collect()).collect();
    let (mut triangulator, mut mesh) = (Triangulator::<u32>::default(), Delaunay::default());
    // Its documentation advises this, for rings of up to 64 vertices.
    triangulator.earcut(true);
    move || {
        let count = |shape| {
            triangulator.delaunay_into::<_, [f64; 2]>(shape, &mut mesh);
            mesh.to_convex_polygons().len()
        };
        shapes.iter().map(count).sum()
    }
}

pub(crate) fn earcut_and_parry(set: &Set) -> impl FnMut() -> usize {
    let prepare = |polygon: &Polygon| {
        let holes: Vec<u32> = polygon.ring_ranges().skip(1).map(|ring| ring.start as u32).collect();
        let vectors: Vec<Vector> = polygon.points().iter().map(|p| Vector::new(p.x, p.y)).collect();
        (arrays(polygon.points()), holes, vectors)
    };
    let inputs: Vec<_> = set.polygons.iter().map(prepare).collect();
    let (mut earcut, mut indices) = (Earcut::new(), Vec::new());
    move || {
        let mut pieces = 0;
        for (points, holes, vectors) in &inputs {
            earcut.earcut_slice(points, holes, &mut indices);
            pieces += hertel_mehlhorn_idx(vectors, indices.as_chunks().0).len();
        }
        pieces
    }
}

/// The pieces and seconds that an outside program reports for a file.
pub(crate) fn outside(program: &Path, file: &Path) -> Result<(usize, f64)> {
    let output = Command::new(program).arg("optimal").arg(file).output();
    let output = output.with_context(|| format!("cannot run {}", program.display()))?;
    let text = String::from_utf8_lossy(&output.stdout);
    let [pieces, "pieces", "in", time, "ms"] = text.split_whitespace().collect::<Vec<_>>()[..]
    else {
        bail!("{} printed {text:?}, not \"N pieces in T ms\"", program.display());
    };
    Ok((pieces.parse()?, time.parse::<f64>()? / 1e3))
}
