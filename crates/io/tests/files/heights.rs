//! Z, from every reader to every writer, and which feature a polygon belongs to.

use polysect_io::{Answer, Feature, OutputFormat, Point, Polygon, Space, Value};
use shapefile::{Multipatch, Patch, PointZ, PolygonRing, PolygonZ, ShapeWriter};

use crate::binary::wkb;
use crate::writers::write;
use crate::{TRIANGLE, read, triangle};

fn heights(input: impl AsRef<[u8]>) -> Vec<Option<Vec<f64>>> {
    read(input).0.iter().map(|feature| feature.heights().map(Vec::from)).collect()
}

fn shp(shape: &impl shapefile::record::EsriShape) -> Vec<u8> {
    let mut file = std::io::Cursor::new(Vec::new());
    ShapeWriter::new(&mut file).write_shape(shape).unwrap();
    file.into_inner()
}

fn ring(points: &[[i32; 3]]) -> Vec<PointZ> {
    points.iter().map(|p| PointZ::new(p[0].into(), p[1].into(), p[2].into(), 99.0)).collect()
}

#[test]
fn every_reader_keeps_z() {
    for text in [
        "POLYGON Z((0 0 1,4 0 2,0 3 3,0 0 1))",
        "POLYGON((0 0 1,4 0 2,0 3 3,0 0 1.001))",
        "POLYGON ZM((0 0 1 9,4 0 2 9,0 3 3 9))",
        "POLYHEDRALSURFACE Z(((0 0 1,4 0 2,0 3 3,0 0 1)))",
        "CURVEPOLYGON Z(COMPOUNDCURVE((0 0 1,4 0 2),LINESTRING(4 0 2,0 3 3,0 0 1)))",
        r#"{"type":"Polygon","coordinates":[[[0,0,1,9],[4,0,2,9],[0,3,3,9],[0,0,1,9]]]}"#,
        r#"[{"x":0,"y":0,"z":1},{"x":4,"y":0,"z":2},{"x":0,"y":3,"z":3}]"#,
        "0.0 0 1\n4.0 0 2\n0.0 3 3\n",
        "Height (m),x,y\n1,0,0\n2,4,0\n3,0,3\n1,0,0\n",
    ] {
        assert_eq!(heights(text), [Some(vec![1.0, 2.0, 3.0])], "{text}");
    }
    for (code, extra) in [(1003, 1), (3003, 2), (0x8000_0003, 1), (1017, 1)] {
        assert_eq!(heights(wkb(&triangle(), true, code, &[], extra)), [Some(vec![7.0; 3])]);
    }
    let shell = PolygonRing::Outer(ring(&[[0, 0, 1], [0, 3, 3], [4, 0, 2]]));
    assert_eq!(heights(shp(&PolygonZ::new(shell))), [Some(vec![1.0, 3.0, 2.0])]);
}

#[test]
fn m_is_never_taken_for_z() {
    let body = "((0 0 1,4 0 2,0 3 3,0 0 1))";
    for text in [
        format!("POLYGON M{body}"),
        format!("MULTIPOLYGONM({body})"),
        format!("GEOMETRYCOLLECTION M(POLYGON{body})"),
        "x,y,m\n0,0,1\n4,0,2\n0,3,3\n".into(),
    ] {
        assert_eq!(heights(&text), [None], "{text}");
    }
    assert!(heights(format!("POLYGON M{body}\nPOLYGON{body}"))[1].is_some());
    for code in [2003, 0x4000_0003] {
        assert_eq!(heights(wkb(&triangle(), false, code, &[], 1)), [None]);
    }
}

#[test]
fn a_wall_may_end_above_its_start_and_missing_heights_are_told() {
    assert_eq!(heights("POLYGON((0 0 0,4 0 0,4 0 3,0 0 3))"), [Some(vec![0.0, 0.0, 3.0, 3.0])]);
    let (features, warnings) = read("[[0,0,1],[4,0],[0,3,3]]");
    assert!(features[0].heights().is_none() && warnings.contains("without Z"), "{warnings}");
}

#[test]
fn a_wall_is_no_hole_in_the_floor_but_a_window_is_one_in_the_wall() {
    let floor = "0 0 0\n9 0 0\n9 9 0\n0 9 0\n0 0 0\n";
    let wall = "1 1 0\n8 1 0\n8 1 5\n1 1 5\n1 1 0\n2 1 1\n2 1 2\n3 1 2\n2 1 1\n";
    let (features, _) = read(format!("x y z\n{floor}{wall}"));
    assert_eq!(features.iter().map(|f| f.polygon.ring_count()).collect::<Vec<_>>(), [1, 2]);
}

#[test]
fn a_multipatch_gives_its_faces_as_they_face() {
    let patches = Multipatch::with_parts(vec![
        Patch::TriangleStrip(ring(&[[0, 0, 1], [1, 0, 2], [0, 1, 3], [1, 1, 4]])),
        Patch::TriangleFan(ring(&[[0, 0, 1], [1, 0, 2], [1, 1, 3], [0, 1, 4]])),
        Patch::OuterRing(ring(&[[0, 0, 0], [9, 0, 0], [0, 0, 9]])),
        Patch::InnerRing(ring(&[[1, 0, 1], [1, 0, 2], [2, 0, 1]])),
        Patch::Ring(ring(&[[0, 0, 5], [1, 0, 5], [0, 1, 5]])),
    ]);
    let expected: [&[i32]; 6] =
        [&[1, 2, 3], &[3, 2, 4], &[1, 2, 3], &[1, 3, 4], &[0, 0, 9, 1, 2, 1], &[5, 5, 5]];
    let expected = expected.map(|z| Some(z.iter().map(|&z| f64::from(z)).collect()));
    assert_eq!(heights(shp(&patches)), expected);
}

#[test]
fn members_know_their_feature_across_batches() {
    let body = "((0 0,4 0,0 3))";
    let (features, _) =
        read(format!("MULTIPOLYGON({body},{body})\nPOINT(1 1)\n{TRIANGLE}\n").repeat(3000));
    let place = |f: &Feature| (f.number(), f.member(), f.member_count(), f.is_last_member());
    let last: Vec<_> = features[8997..].iter().map(place).collect();
    assert_eq!(last, [(8997, 0, 2, false), (8997, 1, 2, true), (8999, 0, 1, true)]);
    assert_eq!(place(&features[8997].with_polygon(Polygon::new(), None)), (8997, 0, 1, true));

    let geometry = r#"{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]}"#;
    let none = r#"{"type":"Feature","geometry":null}"#;
    let both = format!(r#"{{"type":"GeometryCollection","geometries":[{geometry},{geometry}]}}"#);
    let (features, _) = read(format!("{none}{both}{geometry}"));
    assert_eq!(features.iter().map(Feature::number).collect::<Vec<_>>(), [1, 1, 2]);
    assert!(!features[0].has_own_fill_rule());
    assert!(read("<svg><rect width='1' height='1'/></svg>").0[0].has_own_fill_rule());
}

#[test]
fn writers_keep_z_and_the_direction_of_rings() {
    let wall = &read("POLYGON Z((0 0 0,4 0 0,4 0 3,0 0 0))").0[0];
    let mut answer = Answer::new();
    let written = |format, answer: &Answer| write(format, &[(wall, Ok(answer))]);
    assert_eq!(written(OutputFormat::Wkt, &answer), "POLYGON Z ((0 0 0,4 0 0,4 0 3,0 0 0))\n");

    answer.set_pieces(&[Point::new(2.0, 1.5)], [[0, 1, 3]]);
    answer.point_field("middle", Point::new(1.0, 2.0));
    answer.lift_points(|point| [point.x, 0.0, point.y]);
    answer.reverse_rings();
    assert_eq!(
        written(OutputFormat::Wkt, &answer),
        "GEOMETRYCOLLECTION Z (POLYGON Z ((2 0 1.5,4 0 0,0 0 0,2 0 1.5)))\n",
    );
    assert_eq!(heights(written(OutputFormat::GeoJson, &answer)), [Some(vec![1.5, 0.0, 0.0])]);
    let record = written(OutputFormat::Jsonl, &answer);
    assert!(record.contains(r#"[2,0]],"z":[0,0,3,1.5],"#) && record.contains("[1.0,0.0,2.0]"));
}

#[test]
fn a_picture_says_that_it_leaves_z_out() {
    let reader = polysect_io::Reader::new(&b"[[0,0,1],[4,0,1],[0,3,1]]"[..], &Default::default());
    let (_, warnings) = reader.unwrap().read_all().unwrap();
    assert_eq!(warnings.losses(OutputFormat::Svg, &Space::default()).len(), 1);
    assert!(warnings.losses(OutputFormat::Wkt, &Space::default()).is_empty());
}

#[test]
fn each_share_and_each_point_gets_only_its_own_value() {
    let (feature, mut answer) = (triangle().into(), Answer::new());
    let features = |answer: &Answer| {
        let text = write(OutputFormat::GeoJson, &[(&feature, Ok(answer))]);
        serde_json::from_str::<Value>(&text).unwrap()["features"].as_array().unwrap().clone()
    };
    answer.set_parts(&[], [[[0, 1, 2]]; 3]);
    answer.group_parts(&[1, 0, 1]);
    answer.field_each("areas", "area", [5, 7]);
    answer.points_field("cuts", &[Point::default(); 9]);
    let [first, second] = &features(&answer)[..] else { panic!() };
    assert_eq!(
        [&first["geometry"]["type"], &second["geometry"]["type"]],
        ["Polygon", "MultiPolygon"]
    );
    assert_eq!([first, second].map(|share| &share["properties"]["polysect_area"]), [5, 7]);
    assert_eq!(
        [first, second].map(|share| share["properties"]["polysect_cuts"].is_null()),
        [false, true]
    );
    let record = write(OutputFormat::Jsonl, &[(&feature, Ok(&answer))]);
    assert!(record.contains(r#""owners":[1,0,1],"areas":[5,7]"#), "{record}");

    answer.set_points("guards", &[Point::new(1.0, 2.0), Point::new(3.0, 4.0)]);
    assert_eq!(
        features(&answer)[1]["geometry"].to_string(),
        r#"{"coordinates":[3,4],"type":"Point"}"#
    );
}
