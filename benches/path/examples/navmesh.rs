//! Builds the navigation mesh for an agent with a radius, and hands it to `polyanya`.
//!
//! Run it with `cargo run --manifest-path benches/path/Cargo.toml --example navmesh`.

use polyanya::{Coords, Mesh, Vertex};
use polysect_bench::Result;
use polysect_bench::anyhow::{Context, ensure};
use polysect_partition::{Partition, PartitionOptions, Point, Polygon, partition_with};
use polysect_visibility::{PathOptions, Scene};

const RADIUS: f64 = 0.6;

fn main() -> Result<()> {
    let room = vec![[0, 0], [20, 0], [20, 10], [0, 10]];
    // The gap of 1 north of the pillar is too narrow for the agent.
    let pillar = vec![[8, 3], [12, 3], [12, 9], [8, 9]];
    let level = Polygon::from_rings([room, pillar]);
    let partition = partition_with(&level, &PartitionOptions::default().with_radius(RADIUS))?;
    let mesh = navmesh(&partition, &partition.pieces().vertices(&level))?;

    let [from, to] = [[2.0_f32, 8.0], [18.0, 8.0]];
    let [start, goal] = [from, to].map(|point| Coords::on_mesh(point.into()));
    let theirs = f64::from(mesh.path(start, goal).context("polyanya finds no path")?.length);
    let options = PathOptions::default().with_radius(RADIUS);
    let ours = Scene::new(&level)?.path_with(from, to, &options)?.length();
    println!("{} pieces; polyanya walks {theirs:.3}, polysect {ours:.3}", partition.pieces().len());
    ensure!((theirs / ours - 1.0).abs() < 0.01, "the two paths differ");
    Ok(())
}

/// `polyanya` wants the pieces round each vertex, counter-clockwise, with `u32::MAX` for a wall.
fn navmesh(partition: &Partition, points: &[Point]) -> Result<Mesh> {
    let mut corners = vec![Vec::new(); points.len()];
    for (piece, ring) in (0_u32..).zip(partition.pieces().iter()) {
        for (at, &vertex) in ring.iter().enumerate() {
            let [after, before] = [at + 1, at + ring.len() - 1].map(|at| ring[at % ring.len()]);
            corners[vertex as usize].push((piece, after, before));
        }
    }
    let vertices = corners.into_iter().zip(points).map(|(mut corners, &point)| {
        let angle = |vertex: u32| {
            let edge = points[vertex as usize] - point;
            edge.y.atan2(edge.x)
        };
        corners.sort_by(|a, b| angle(a.1).total_cmp(&angle(b.1)));
        let mut around = Vec::new();
        for (&(piece, _, before), next) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            around.push(piece);
            around.extend((before != next.1).then_some(u32::MAX));
        }
        Vertex::new([point.x as f32, point.y as f32].into(), around)
    });
    let pieces = partition.pieces().iter().enumerate().map(|(piece, ring)| {
        polyanya::Polygon::new(ring.to_vec(), partition.portals(piece).len() <= 1)
    });
    Ok(Mesh::new(vertices.collect(), pieces.collect())?)
}
