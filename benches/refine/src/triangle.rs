//! Shewchuk's Triangle, whose licence keeps it out of this repository, in a Python process.
//!
//! The process has the polygons ready as arrays. A run costs one line each way through a pipe.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use polysect_bench::{Point, Polygon};
use polysect_triangulate::triangulate;
use serde_json::{Value, json};

pub(crate) struct Triangle {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Triangle {
    pub(crate) fn start(polygons: &[Polygon], switches: &str) -> Option<Self> {
        let mut command = Command::new("python3");
        command.args(["-c", include_str!("triangle_peer.py")]);
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
        let answers = BufReader::new(process.stdout.take()?);
        let mut peer = Self { process, answers };
        let input = json!([switches, Vec::from_iter(polygons.iter().map(graph))]);
        peer.process.stdin.as_mut()?.write_all(format!("{input}\n").as_bytes()).ok()?;
        Some(peer)
    }

    /// The number of triangles; none if Triangle is not installed, or has stopped with an error.
    pub(crate) fn run(&mut self) -> Option<usize> {
        self.process.stdin.as_mut()?.write_all(b"\n").ok()?;
        let mut answer = String::new();
        self.answers.read_line(&mut answer).ok()?;
        answer.trim().parse().ok()
    }
}

impl Drop for Triangle {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        self.process.wait().ok();
    }
}

/// Distinct vertices, the edges between them, and a point in each hole.
fn graph(polygon: &Polygon) -> Value {
    let (mut numbers, mut vertices) = (HashMap::new(), Vec::<[f64; 2]>::new());
    let mut number = |point: &Point| {
        *numbers.entry(point.sweep_key()).or_insert_with(|| {
            vertices.push((*point).into());
            vertices.len() - 1
        })
    };
    let edges = polygon.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let segments =
        Vec::from_iter(edges.filter(|(a, b)| a != b).map(|(a, b)| [number(a), number(b)]));
    let inside = |ring: &[Point]| {
        let triangles = triangulate(&Polygon::from_ring(ring.iter().copied())).ok()?;
        let area = |[a, b, c]: &[Point; 3]| a.twice_area(*b, *c);
        let corners = triangles.iter().map(|corners| corners.map(|at| ring[at as usize]));
        let [a, b, c] = corners.max_by(|one, other| area(one).total_cmp(&area(other)))?;
        Some(<[f64; 2]>::from((a + b + c) / 3.0))
    };
    let holes = Vec::from_iter(polygon.rings().skip(1).filter_map(inside));
    json!({ "vertices": vertices, "segments": segments, "holes": holes })
}
