use polysect_partition::{PartitionOptions, Polygon, partition_with};
use polysect_verify::sight::Walls;
use polysect_verify::{area, convex};

#[test]
fn pieces_keep_the_radius_and_meet_at_their_portals() {
    let room = vec![[0, 0], [20, 0], [20, 10], [0, 10]];
    let level = Polygon::from_rings([room, vec![[8, 3], [12, 3], [12, 7], [8, 7]]]);
    let navmesh = |radius| partition_with(&level, &PartitionOptions::default().with_radius(radius));
    let (found, walls) = (navmesh(1.0).unwrap(), Walls::new(&level));
    let (points, mut total) = (found.pieces().vertices(&level), 0.0);
    assert_eq!(convex(&level, found.pieces()), Ok(()));
    for (number, piece) in found.iter().enumerate() {
        let ring: Vec<_> = piece.iter().chain(&piece[..1]).map(|&v| points[v as usize]).collect();
        assert_eq!(walls.check_clearance(&ring, 1.0), Ok(()));
        total += area(&Polygon::from_ring(ring));
        assert!(!found.portals(number).is_empty());
        for portal in found.portals(number) {
            let other = found.pieces().get(portal.neighbour as usize).unwrap();
            assert!(portal.ends.iter().all(|end| piece.contains(end) && other.contains(end)));
        }
    }
    // The shrunk room, less the pillar with its rounded corners.
    let lost = 18.0 * 8.0 - (32.0 + std::f64::consts::PI) - total;
    assert!((0.0..0.05).contains(&lost), "{lost}");
    assert!(navmesh(5.0).unwrap().pieces().is_empty());
    assert_eq!([-1.0, f64::NAN].map(|bad| navmesh(bad).unwrap_err().name()), ["bad-length"; 2]);
}
