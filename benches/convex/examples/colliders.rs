//! Turns a level's outline into a compound collider for `parry2d`, and drops rays on it.
//!
//! `cargo run --manifest-path benches/convex/Cargo.toml --example colliders`

use parry2d_f64::math::{Pose, Vector};
use parry2d_f64::query::Ray;
use parry2d_f64::shape::SharedShape;
use polysect_partition::{PartitionOptions, Polygon, partition_with};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ground = vec![[0, 0], [12, 0], [12, 6], [9, 6], [7, 3], [5, 3], [4, 5], [2, 5], [0, 5]];
    let cave = vec![[9, 1], [11, 1], [11, 3], [9, 2]];
    let level = Polygon::from_rings([ground, cave]);

    // Box2D would need a least edge and a limit on vertices too; parry2d needs neither.
    let options = PartitionOptions::default().with_within(0.04);
    let partition = partition_with(&level, &options)?;

    let mut parts = Vec::new();
    for outline in partition.outlines(&level) {
        let corners = outline.map(|corner| Vector::new(corner.x, corner.y)).collect();
        // The pieces are exactly convex and counter-clockwise, so they need no cleaning.
        let shape =
            SharedShape::convex_polyline_unmodified(corners).ok_or("an edge is too short")?;
        parts.push((Pose::IDENTITY, shape));
    }
    println!("{} convex parts", parts.len());
    let collider = SharedShape::compound(parts);

    println!("area {:.1}", collider.mass_properties(1.0).mass());
    println!("the cave is solid: {}", collider.contains_local_point(Vector::new(10.0, 1.5)));
    for x in [1.0, 6.0, 8.0, 10.0] {
        let ray = Ray::new(Vector::new(x, 10.0), Vector::new(0.0, -1.0));
        let fall = collider.cast_local_ray(&ray, 10.0, true).ok_or("the ray missed the ground")?;
        println!("at x = {x} the ground is at y = {:.1}", 10.0 - fall);
    }
    Ok(())
}
