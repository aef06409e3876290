use polysect_triangulate::triangulate;
use polysect_visibility::{Error, Point, Polygon, Scene, Triangles};
use proptest::prelude::*;

use crate::{assert_close, grid_polygons, probes};

proptest! {
    #![proptest_config(polysect_shapes::strategies::config(64))]

    #[test]
    fn any_triangulation_gives_the_same_answers(polygon in grid_polygons()) {
        let triangles = triangulate(&polygon).unwrap();
        let clockwise = triangles.iter().map(|[a, b, c]| [c, b, a]).collect();
        let given = Scene::from_triangles(&polygon, clockwise).unwrap();
        let (own, points) = (Scene::new(&polygon).unwrap(), probes(&polygon, 4));
        for (&from, &to) in points.iter().zip(points.iter().rev()) {
            assert_close(given.region(from).unwrap().area(), own.region(from).unwrap().area());
            let length = |scene: &Scene| scene.path(from, to).map_or(-1.0, |path| path.length());
            assert_close(length(&given), length(&own));
        }
        for missing in 0..triangles.len() {
            let mut rest = triangles.as_slice().to_vec();
            rest.remove(missing);
            let refused = Scene::from_triangles(&polygon, rest.into_iter().collect());
            prop_assert_eq!(refused.unwrap_err().name(), "not-a-triangulation");
        }
    }
}

#[test]
fn bad_triangles_are_named() {
    // Vertex 2 is a notch, vertex 5 repeats vertex 0, and vertex 6 is a lone point on the axis.
    let ring = vec![[0, 0], [0, 0], [4, 3], [8, 0], [4, 9], [0, 0]];
    let dart = Polygon::from_rings([ring, vec![[4, 5]]]);
    let scene = |triangles: &[[u32; 3]]| {
        Scene::from_triangles(&dart, triangles.iter().copied().collect::<Triangles>())
    };
    let name = |triangles: &[[u32; 3]]| scene(triangles).unwrap_err().name();
    assert_eq!(
        scene(&[[5, 2, 6], [1, 6, 4], [2, 3, 6], [3, 4, 6]]).unwrap().sees([0, 0], [4, 8]),
        Ok(true)
    );
    assert_eq!(name(&[[0, 2, 4], [2, 3, 7]]), "bad-triangle");
    assert_eq!(name(&[[0, 2, 4], [2, 3, 4], [2, 6, 4]]), "bad-triangle");
    assert_eq!(name(&[[0, 2, 4], [2, 3, 4], [2, 3, 4]]), "not-a-triangulation");
    assert_eq!(name(&[[0, 2, 4], [2, 3, 6], [3, 4, 6]]), "not-a-triangulation");
    assert_eq!(scene(&[[0, 3, 4]]).unwrap_err(), Error::NotATriangulation(Point::default()));
    assert_eq!(name(&[]), "not-a-triangulation");
}
