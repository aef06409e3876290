//! The batch call against one call for each polygon.

use polysect_shapes as shapes;
use polysect_triangulate::*;

/// Polygons of every kind on a grid, some closed and some invalid; and their flat arrays.
fn sample(count: u64) -> (Vec<Polygon>, Vec<f64>, Vec<i32>, Vec<i32>) {
    let mut polygons = vec![Polygon::new(), Polygon::from_ring([[1, 1]; 0])];
    polygons.push(shapes::star(600, 1).map_points(|point| point * (1e6 / point.length().max(1e6))));
    for seed in 0..count {
        let ring = shapes::random_simple(3 + seed as usize % [3, 12, 100][seed as usize % 3], seed);
        let closed = Polygon::from_ring(ring.points().iter().chain(&ring.points()[..1]));
        polygons.extend([ring, closed, shapes::grid_rings(4, seed), shapes::degenerate(4, seed)]);
    }
    let (mut xy, mut rings, mut parts) = (Vec::new(), vec![0], vec![0]);
    for polygon in &polygons {
        for ring in polygon.rings() {
            xy.extend(ring.iter().flat_map(|point| [point.x, point.y]));
            rings.push(xy.len() as i32 / 2);
        }
        parts.push(rings.len() as i32 - 1);
    }
    (polygons, xy, rings, parts)
}

fn all_options() -> [TriangulateOptions; 4] {
    let repairing = TriangulateOptions::default().with_repair(FillRule::EvenOdd);
    let monotone = repairing.clone().with_method(TriangulateMethod::Monotone);
    [TriangulateOptions::default(), repairing.clone(), repairing.with_delaunay(true), monotone]
}

#[test]
fn each_polygon_gets_what_it_gets_alone() {
    let (polygons, xy, rings, parts) = sample(150);
    let array = PolygonArray::interleaved(&xy, 2, &rings, &parts).unwrap();
    for options in all_options() {
        let batch = triangulate_batch(&array, &options);
        assert_eq!((batch.len(), batch.iter().count()), (polygons.len(), polygons.len()));
        assert_eq!(batch.new_vertices().is_empty(), options.repair.is_none());
        let (mut first, mut first_new) = (0, xy.len() / 2);
        for (polygon, (triangles, status)) in polygons.iter().zip(batch.iter()) {
            let own = polygon.points().len();
            match triangulate_with(polygon, &options) {
                Err(fault) => assert_eq!((triangles, status), (&[][..], Status::Refused(fault))),
                Ok(alone) => {
                    assert_eq!(
                        status,
                        alone.repaired().map_or(Status::Valid, |&it| Status::Repaired(it))
                    );
                    let shift =
                        |at: u32| at + if at < own as u32 { first } else { first_new - own } as u32;
                    assert!(
                        alone
                            .iter()
                            .map(|corners| corners.map(shift))
                            .eq(triangles.iter().copied())
                    );
                    assert!(
                        batch.new_vertices()[first_new - xy.len() / 2..]
                            .starts_with(alone.new_vertices())
                    );
                    first_new += alone.new_vertices().len();
                }
            }
            first += own;
        }
    }
}

#[test]
fn the_layout_and_the_number_type_do_not_matter() {
    let (_, xy, rings, parts) = sample(40);
    let xy: Vec<i32> = xy.iter().map(|&value| value.clamp(-1e6, 1e6) as i32).collect();
    let options = &all_options()[1];
    let whole =
        triangulate_batch(&PolygonArray::interleaved(&xy, 2, &rings, &parts).unwrap(), options);

    let xyz: Vec<f32> =
        xy.chunks(2).flat_map(|it| [it[0] as f32, it[1] as f32, f32::NAN]).collect();
    let array = PolygonArray::interleaved(&xyz, 3, &rings, &parts).unwrap();
    assert_eq!(triangulate_batch(&array, options), whole);

    let [x, y] = [0, 1].map(|axis| xy.chunks(2).map(|it| f64::from(it[axis])).collect::<Vec<_>>());
    let [rings, parts] =
        [rings, parts].map(|list| list.iter().map(|&it| it as usize).collect::<Vec<_>>());
    let (mut engine, mut batch) = (Triangulator::new(), TriangleBatch::new());
    for part in [&parts[..=50], &parts[50..=50], &parts[50..]] {
        engine.triangulate_batch(
            &PolygonArray::separate(&x, &y, &rings, part).unwrap(),
            options,
            &mut batch,
        );
    }
    assert_eq!(batch, whole);
    batch.clear();
    assert_eq!(batch, TriangleBatch::new());
}

#[test]
fn a_bad_coordinate_costs_only_its_polygon() {
    for (len, bad) in [3, 4, 9, 100, 300, 600]
        .into_iter()
        .flat_map(|len| [f64::NAN, 1e80, 1e-60].map(|bad| (len, bad)))
    {
        let ring = shapes::regular(len);
        let mut xy: Vec<f64> =
            ring.points().iter().flat_map(|it| [it.x, it.y]).collect::<Vec<_>>().repeat(2);
        xy[5] = bad;
        let rings = [0, len, 2 * len];
        let array = PolygonArray::interleaved(&xy, 2, &rings, &[0, 1, 2]).unwrap();
        let batch = triangulate_batch(&array, &all_options()[1]);
        assert!(matches!(batch.faults(), [(0, Status::Refused(fault))] if fault.edge.edge == 2));
        assert_eq!(batch.offsets(), [0, 0, len - 2]);
    }
}

#[test]
fn bad_arrays_are_named() {
    let message = |count: usize, dimensions, rings: &[i64], parts: &[i64]| {
        let array = PolygonArray::interleaved(&[0; 8][..count], dimensions, rings, parts);
        array
            .map(|array| triangulate_batch(&array, &Default::default()).len())
            .map_err(|it| it.to_string())
    };
    assert_eq!(message(0, 2, &[], &[]), Ok(0));
    assert_eq!(message(0, 2, &[], &[0, 0]), Ok(1));
    for (answer, words) in [
        (message(8, 1, &[0, 4], &[0, 1]), "two dimensions"),
        (message(7, 2, &[0, 3], &[0, 1]), "incomplete"),
        (message(8, 2, &[0, 5], &[0, 1]), "ring offset number 1"),
        (message(8, 2, &[-1, 4], &[0, 1]), "ring offset number 0"),
        (message(8, 2, &[0, 4, 3], &[1, 2]), "ring offset number 2"),
        (message(8, 2, &[0, 4], &[0, 2]), "polygon offset number 1"),
        (message(8, 2, &[0, 4], &[1, 0]), "polygon offset number 1"),
    ] {
        assert!(answer.clone().unwrap_err().contains(words), "{answer:?}");
    }
    assert_eq!(PolygonArray::separate(&[0], &[], &[0], &[0]).unwrap_err().name(), "layout");
}

#[cfg(feature = "rayon")]
#[test]
fn threads_do_not_matter() {
    let (_, xy, rings, parts) = sample(1000);
    assert!(xy.len() > 100_000, "several tasks");
    let array = PolygonArray::interleaved(&xy, 2, &rings, &parts).unwrap();
    for options in &all_options()[..2] {
        assert_eq!(triangulate_batch_parallel(&array, options), triangulate_batch(&array, options));
    }
}
