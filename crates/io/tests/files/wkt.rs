//! Well-known text.

use polysect_io::{Place, Point, Polygon};
use proptest::prelude::*;

use crate::{FRAME, TRIANGLE, assert_refused, frame, polygons, read, savings, seeded, triangle};

#[test]
fn every_spelling_gives_the_same_polygon() {
    for text in [
        "polygon ( ( 0 0 , 4.5 0 , 0 -3.25 ) )",
        "Polygon\n(\n\t(0 0,\n45e-1 +0,\n.0 -3.25,\n0. 0)\n)\n",
        "SRID=4326;POLYGON((0 0 7,4.5 0 7,0 -3.25 7,0 0 7))",
        "POLYGON Z ((0 0 7,4.5 0 7,0 -3.25 7,0 0 7))",
        "POLYGONM((0 0 7,4.5 0 7,0 -3.25 7,0 0 7))",
        "PolygonZM ((0 0 7 1,4.5 0 7 2,0 -3.25 7 NaN,0 0 7 4))",
        "MULTIPOLYGON(((0 0,4.5 0,0 -3.25,0 0)));",
        "GEOMETRYCOLLECTION(GEOMETRYCOLLECTION(TRIANGLE((0 0,4.5 0,0 -3.25,0 0))))",
        "TIN Z (((0 0 1,4.5 0 1,0 -3.25 1,0 0 1)))",
        "POLYGON((0\u{a0}0,4.5 0,0 -3.25,0 0))",
    ] {
        assert_eq!(polygons(text), [triangle()], "{text}");
    }
}

#[test]
fn what_stands_round_the_geometries_is_passed_over() {
    for text in [
        format!("{TRIANGLE}\n{FRAME}\n"),
        format!("Polygon export (final)\nwkt\n{TRIANGLE}\n# POLYGON((1 1))\n{FRAME}\n"),
        format!(" st_astext\n-----------\n {TRIANGLE}\n {FRAME}\n(2 rows)\n"),
        format!("WKT\n\"{TRIANGLE}\"\n\"{FRAME}\"\n"),
        format!("\t{TRIANGLE},\n\t{FRAME}\n"),
        format!("{TRIANGLE};{FRAME}"),
    ] {
        for saved in savings(&text) {
            assert_eq!(polygons(saved), [triangle(), frame()], "{text}");
        }
    }
}

#[test]
fn other_geometries_are_counted_and_empty_polygons_keep_their_place() {
    let (features, warnings) = read(format!(
        "POINT(1 2)\nPOLYGON EMPTY\nMULTIPOLYGON EMPTY\nLINESTRING EMPTY\n\
         GEOMETRYCOLLECTION(POINT Z(1 2 3),{TRIANGLE})\nCURVEPOLYGON(CIRCULARSTRING(0 0,1 1,0 0))"
    ));
    let found: Vec<_> = features.into_iter().map(|f| (f.place, f.polygon)).collect();
    assert_eq!(found, [(Place::Line(2), Polygon::new()), (Place::Line(5), triangle())]);
    let kinds = "1 CurvePolygon, 1 LineString, 2 Point";
    assert_eq!(warnings, format!("skipped 4 features that are not polygons ({kinds})"));
}

#[test]
fn faults_are_named_with_their_place() {
    let after = |line: &str| format!("{TRIANGLE}\n{line}\n{TRIANGLE}\n");
    assert_refused(after("POLYGON((0 0,1 O,1 1))"), "line 2, column 16: expected a number");
    assert_refused(after("POLYGON((0 0,1 0,1 1)"), "line 2, column 22: expected \",\" or \")\"");
    assert_refused(after("POLYGON((0 0,1 0 1 1,0 1))"), "has 4 numbers");
    assert_refused(after("POLYGON((0 0,1,5 0,1 1))"), "line 2, column 15: expected a number");
    assert_refused(after("POLYGON((0 0,1.5.2 0,1 1))"), "found \"1.5.2");
    assert_refused(after("LINESTRING(0 0,1 1"), "line 2, column 19");
    assert_refused(after("oops"), "line 2, column 1: expected a geometry");
    assert_refused(format!("POLYGN((0 0,1 0,1 1))\n{TRIANGLE}"), "line 1, column 1");
    assert_refused(format!("POLYGON((0 0,1 0,1 1)\n{TRIANGLE}"), "line 1, column 22");
    assert_refused("POLYGON(0 0,1 0,1 1)", "expected \"(\"");
    assert_refused("GEOMETRYCOLLECTION(".repeat(100_000), "nested deeper than the limit");
}

#[test]
fn a_bad_first_row_is_never_a_title() {
    for first in [
        "POLYGON 0 0,1 0,1 1))",
        "((0 0,1 0,1 1))",
        "0 0,1 0,1 1",
        "OLYGON 1 1))",
        "POLYGON Z 0 0 0,1 0 0",
    ] {
        assert_refused(format!("{first}\n{TRIANGLE}"), "line 1");
        assert_refused(format!("1;{first}\n2;{TRIANGLE}"), "line 1");
        assert_refused(format!("id,g\n1,\"{first}\"\n2,\"{TRIANGLE}\""), "line 2");
    }
    let binary = "0103000000010000000100000000000000000000000000000000000000";
    assert_refused(format!("{}\n{binary}", &binary[1..]), "line 1");
    assert_refused("0,O\n4,0\n4,4\n0,4\n", "line 1");
    assert_eq!(polygons("Plot 7\n0 0\n4.5 0\n0 -3.25\n"), [triangle()]);
}

#[test]
fn batches_end_between_geometries_and_keep_count_of_lines() {
    let pair = format!("GEOMETRYCOLLECTION(\n{TRIANGLE},\n{FRAME}\n)\n# (a) {TRIANGLE}\n");
    let (features, _) = read(pair.repeat(3000));
    assert_eq!(features.len(), 6000);
    assert_eq!((features[5999].place, &features[5999].polygon), (Place::Line(14_996), &frame()));
    assert_refused(pair.repeat(3000) + "  POLYGON(x", "line 15001, column 11");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn agrees_with_the_wkt_crate(
        rings in prop::collection::vec(
            prop::collection::vec("-?[0-9]{1,20}(\\.[0-9]{1,25})?([eE][-+]?[0-9]{1,2})? {1,2}-?[1-9]\\.[0-9]{17}", 3..8),
            1..4,
        ),
    ) {
        let rings: Vec<_> = rings.iter().map(|ring| format!("({})", ring.join(", "))).collect();
        let text = format!("POLYGON ({})", rings.join(","));
        let Ok(::wkt::Wkt::<f64>::Polygon(theirs)) = text.parse() else { panic!("{text}") };
        let rings = theirs.rings().iter();
        let rings = rings.map(|ring| ring.coords().iter().map(|xy| Point::new(xy.x, xy.y)));
        prop_assert_eq!(polygons(&text), [Polygon::from_rings(rings)]);
    }
}
