//! Coordinates pasted from code.

use polysect_io::ReadOptions;

use crate::{frame, polygons, read, read_with, triangle};

#[test]
fn every_language_gives_the_same_polygon() {
    for text in [
        "0 0 4.5 0 0 -3.25",
        "0,0 4.5,0 0,-3.25\n",
        "0 0 1, 4.5 0 1, 0 -3.25 1",
        "[0, 0, 4.5, 0, 0, -3.25]",
        "(0, 0), (4.5, 0), (0, -3.25)",
        "[(0, 0), (4.5, 0), (0, -3.25)]",
        "[0, 0],\n[4.5, 0],\n[0, -3.25],\n",
        "[{x: 0, y: 0}, {y: 0, x: 4.5}, {x: 0, y: -3.25}]",
        "[{'lat': 0, 'lng': 0}, {'lat': 0, 'lng': 4.5}, {'lat': -3.25, 'lng': 0}]",
        "# the plot\npts = np.array([[0., 0.],\n [4.5, 0.],\n [0., -3.25]], dtype=np.float64)",
        "[[ 0.    0.  ]\n [ 4.5   0.  ]\n [ 0.   -3.25]]",
        "Polygon([(0, 0), (4.5, 0), (0, -3.25), (0, 0)])",
        "const float p[3][2] = { {0.f, 0.f}, {4.5f, 0.f}, {0.f, -3.25f}, }; // 3 corners",
        "let p = vec![Point::new(0.0, 0.0), Point::new(4.5, 0.0), Point::new(0.0, -3.25)];",
        "var p = new Vector2[] {\n new Vector2(0f, 0f),\n new Vector2(4.5f, 0f),\n new Vector2(0f, -3.25f)\n};",
    ] {
        assert_eq!(polygons(text), [triangle()], "{text}");
    }
    assert_eq!(polygons("[[(0,0),(9,0),(9,9),(0,9)], [(2,2),(2,4),(4,4),(4,2)]]"), [frame()]);
}

#[test]
fn nothing_that_could_change_a_value_is_passed_over() {
    for text in [
        "[(0, 0), (w, 0), (4, 3), (0, 3)]",
        "[(0, 0), (w, h), (4, 3), (0, 3)]",
        "[(0, 0), (4, 0), p, (0, 3)]",
        "[(0, 0), (4-1, 0), (4, 3), (0, 3)]",
        "[(0, 0), (4 - 1, 0), (4, 3), (0, 3)]",
        "[(0, 0), (1/2, 0), (4, 3), (0, 3)]",
        "[(0, 0), (sqrt(2), 0), (4, 3), (0, 3)]",
        "[(0, 0), (4,5, 0), (4, 3), (0, 3)]",
        "[(0, 0), (4, 0), (4, 3), (0, 3)",
        "x = [0, 4, 4, 2, 0, 0]\ny = [0, 0, 3, 4, 3, 1]",
        "0 0 4 0 4 3 0",
    ] {
        assert!(read_with(text, &ReadOptions::default()).is_err(), "{text}");
    }
    assert!(read("[0,0,1, 4,0,1, 4,3,1, 0,3,1]").1.contains("took the numbers in pairs"));
}
