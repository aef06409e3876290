//! What the writers write.

use polysect_io::{
    Answer, Encoder, Failure, Feature, OutputFormat, Point, Polygon, Record, Space, Value, Writer,
};
use proptest::prelude::*;

use crate::{frame, polygons, read, seeded, triangle};

pub(crate) fn write(
    format: OutputFormat,
    records: &[(&Feature, Result<&Answer, &Failure>)],
) -> String {
    let mut writer = Writer::new(Vec::new(), format, &Space::default());
    for (&(feature, outcome), index) in records.iter().zip(0..) {
        let mut bytes = Vec::new();
        Encoder::new(format).encode(&Record { index, feature, outcome }, &mut bytes);
        writer.write(&bytes).unwrap();
    }
    String::from_utf8(writer.finish().unwrap()).unwrap()
}

fn one_piece() -> Answer {
    let mut answer = Answer::new();
    answer.set_pieces(&[], [[0, 1, 2]]);
    answer
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn floats_come_back_to_the_last_bit(x in any::<f64>(), whole in any::<i64>(), shift in 0..63) {
        let polygon = Polygon::from_ring([[x, (whole >> shift) as f64], [-0.0, 0.1], [1.0, 0.3]]);
        let bits = |p: &Polygon| p.points().iter().map(|p| [p.x.to_bits(), p.y.to_bits()]).collect::<Vec<_>>();
        for format in [OutputFormat::Wkt, OutputFormat::GeoJson] {
            let text = write(format, &[(&polygon.clone().into(), Ok(&one_piece()))]);
            prop_assert_eq!(bits(&polygons(text)[0]), bits(&polygon));
        }
    }
}

#[test]
fn users_text_stays_text() {
    let name = "</title><script>&\"\u{1}\u{2}\n\u{ffff}é";
    let properties = serde_json::json!({"name": name, "polysect_index": 9});
    let geometry = r#"{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]}"#;
    let text = format!(
        r#"{{"type":"Feature","id":"<a>","properties":{properties},"geometry":{geometry}}}"#
    );
    let (features, answer) = (read(text).0, one_piece());
    let written = |format| write(format, &[(&features[0], Ok(&answer))]);

    let picture = written(OutputFormat::Svg);
    let document = roxmltree::Document::parse(&picture).unwrap();
    assert!(!document.descendants().any(|node| node.has_tag_name("script")));
    assert!(
        document.descendants().any(|node| node.text().is_some_and(|t| t.contains("<script>&")))
    );

    let collection = written(OutputFormat::GeoJson);
    assert_eq!(collection.matches("polysect_index").count(), 1);
    let feature = &serde_json::from_str::<Value>(&collection).unwrap()["features"][0];
    assert_eq!((&feature["id"], &feature["properties"]["name"]), (&"<a>".into(), &name.into()));
    let record: Value = serde_json::from_str(&written(OutputFormat::Jsonl)).unwrap();
    assert_eq!(record["properties"], properties);
    assert_eq!(written(OutputFormat::Obj).lines().count(), 7);
}

#[test]
fn long_properties_reach_every_piece_and_are_encoded_once() {
    let properties = format!(r#"{{"note":"{}"}}"#, "x".repeat(5000));
    let geometry = r#"{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]}"#;
    let text = format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#);
    let (feature, mut answer, mut bytes) = (&read(text).0[0], Answer::new(), Vec::new());
    answer.set_pieces(&[], [[0, 1, 2]; 50]);
    let record = Record { index: 0, feature, outcome: Ok(&answer) };
    Encoder::new(OutputFormat::GeoJson).encode(&record, &mut bytes);
    assert!(bytes.len() < 3 * properties.len());

    let pieces = read(write(OutputFormat::GeoJson, &[(feature, Ok(&answer)); 2])).0;
    let has_note = |piece: &&Feature| piece.properties().unwrap().starts_with(&properties[..5010]);
    assert_eq!(pieces.iter().filter(has_note).count(), 100);
}

#[test]
fn the_columns_of_a_query_reach_its_answer() {
    let feature = &read(format!("name,g\nhall,\"{}\"", crate::TRIANGLE)).0[0];
    let encoded = |format| {
        let (mut bytes, record) =
            (Vec::new(), Record { index: 0, feature, outcome: Ok(&one_piece()) });
        Encoder::new(format).encode_query(&record, Some(r#"{"name":"trip","n":"1"}"#), &mut bytes);
        serde_json::from_slice::<Value>(&bytes).unwrap()
    };
    assert_eq!(encoded(OutputFormat::Jsonl)["query"]["name"], "trip");
    let properties = &encoded(OutputFormat::GeoJsonLines)["properties"];
    assert_eq!(
        [&properties["name"], &properties["query_name"], &properties["n"]],
        ["hall", "trip", "1"]
    );
}

#[test]
fn csv_quotes_text_and_never_makes_a_formula_of_it() {
    let text = format!("g,=a,b,c,d\n\"{}\",\"=1+1\",007,-5,\"x\"\",\ny\"", crate::TRIANGLE);
    let (feature, mut answer) = (&read(text).0[0], one_piece());
    let header = r#""'=a",b,c,d,polysect_index,polysect_feature"#;
    let cells = "\"'=1+1\",\"007\",\"-5\",\"x\"\",\ny\",0,0";
    assert_eq!(
        write(OutputFormat::Csv, &[(feature, Ok(&answer))]),
        format!("WKT,{header},polysect_piece\n\"{}\",{cells},0\n", crate::TRIANGLE),
    );
    answer.set_points("guards", &[Point::new(1.0, 2.5), Point::new(3.0, 4.0)]);
    assert_eq!(
        write(OutputFormat::Csv, &[(feature, Ok(&answer))]),
        format!("x,y,{header}\n1,2.5,{cells}\n3,4,{cells}\n")
    );
}

#[test]
fn a_mesh_is_written_as_any_pieces_are_and_a_moved_vertex_loses_its_old_text() {
    let rings = "[[[-0.000001234567890123,1.50],[ 12345.678901234567 , 1e2 ],[-0,7],[-0.000001234567890123,1.5]]]";
    let text =
        format!(r#"{{"type":"Feature","geometry":{{"type":"Polygon","coordinates":{rings}}}}}"#);
    let (mut feature, mut pieces, mut parts) =
        (read(text).0.remove(0), Answer::new(), Answer::new());
    let far = [Point::new(-1.0e-300 / 3.0, -1.0e300 / 7.0)];
    pieces.set_pieces(&far, [[0, 1, 2], [3, 0, 1]].repeat(5001));
    parts.set_parts(&far, [[[0, 1, 2]], [[3, 0, 1]]].repeat(5001));
    for format in [OutputFormat::GeoJson, OutputFormat::GeoJsonSequence] {
        let [mesh, general] =
            [&pieces, &parts].map(|answer| write(format, &[(&feature, Ok(answer))]));
        assert!(mesh == general && mesh.contains(",1.5],[12345.678901234567,100],[-0,7]"));
        assert_eq!(polygons(mesh)[0], feature.polygon);
    }
    feature.polygon = triangle();
    assert_eq!(polygons(write(OutputFormat::GeoJson, &[(&feature, Ok(&pieces))]))[0], triangle());
}

#[test]
fn obj_numbers_vertices_through_the_file() {
    let (feature, answer, failure) = (triangle().into(), one_piece(), Failure::new("spike", ""));
    let records = [Ok(&answer), Err(&failure), Ok(&answer)].map(|outcome| (&feature, outcome));
    let mesh = write(OutputFormat::Obj, &records);
    assert_eq!(
        mesh.lines().filter(|line| line.starts_with('f')).collect::<Vec<_>>(),
        ["f 1 2 3", "f 4 5 6"]
    );
}

#[test]
fn each_kind_of_answer_has_its_geometry() {
    let points = [[1, 1], [8, 1], [8, 8]].map(Point::from);
    let wkt = |fill: &dyn Fn(&mut Answer)| {
        let mut answer = Answer::new();
        fill(&mut answer);
        write(OutputFormat::Wkt, &[(&frame().into(), Ok(&answer))]).trim_end().to_owned()
    };
    assert_eq!(wkt(&|_| ()), crate::FRAME);
    assert_eq!(wkt(&|a| a.set_region(&points)), "POLYGON((1 1,8 1,8 8,1 1))");
    assert_eq!(wkt(&|a| a.set_path(&points)), "LINESTRING(1 1,8 1,8 8)");
    assert_eq!(wkt(&|a| a.set_path(&points[..1])), "MULTIPOINT((1 1))");
    assert_eq!(wkt(&|a| a.set_points("guards", &points)), "MULTIPOINT((1 1),(8 1),(8 8))");
    assert_eq!(wkt(&|a| a.set_pieces(&[], [[0; 3]; 0])), "GEOMETRYCOLLECTION EMPTY");
    assert_eq!(
        wkt(&|a| a.set_parts(&points, [[[0, 1, 2], [8, 10, 9]]])),
        "GEOMETRYCOLLECTION(POLYGON((0 0,9 0,9 9,0 0),(1 1,8 8,8 1,1 1)))",
    );
}

#[test]
fn geojson_shells_run_counter_clockwise() {
    let text = write(OutputFormat::GeoJson, &[(&triangle().into(), Ok(&Answer::new()))]);
    assert!(text.contains("[[[0,0],[0,-3.25],[4.5,0],[0,0]]]"), "{text}");
}

#[test]
fn a_picture_fills_the_page_wherever_the_polygon_lies_and_has_y_up() {
    let far = Polygon::from_ring([[5e6, 5e6], [5e6 + 0.5, 5e6], [5e6, 5e6 + 0.25]]);
    let picture = write(OutputFormat::Svg, &[(&far.into(), Ok(&one_piece()))]);
    assert!(
        picture.contains("viewBox=\"0 0 1000 520\"") && picture.contains("M20,500 980,500 20,20Z")
    );
}

#[test]
fn a_file_without_records_is_well_formed() {
    assert!(polygons(write(OutputFormat::GeoJson, &[])).is_empty());
    assert!(polygons(write(OutputFormat::Svg, &[])).is_empty());
}
