//! GeoJSON and arrays of rings.

use polysect_io::{Place, ReadOptions};
use proptest::prelude::*;

use crate::{assert_refused, frame, polygons, read, read_with, savings, seeded, triangle};

const TRIANGLE: &str = "[[[0,0],[4.5,0],[0,-3.25],[0,0]]]";
const FRAME: &str = "[[[0,0],[9,0],[9,9],[0,9],[0,0]],[[2,2],[2,4],[4,4],[4,2],[2,2]]]";

fn geometry(rings: &str) -> String {
    format!(r#"{{"type":"Polygon","coordinates":{rings}}}"#)
}

fn feature(members: &str, rings: &str) -> String {
    format!(r#"{{{members}"type":"Feature","geometry":{}}}"#, geometry(rings))
}

#[test]
fn every_container_gives_the_same_polygons() {
    let (a, b) =
        (feature("", TRIANGLE), feature(r#""properties":{"features":["}\"{\\"]},"#, FRAME));
    for text in [
        format!("{{\"type\":\"FeatureCollection\",\n\"features\":[\n{a},\n{b}\n]}}\n"),
        format!(
            r#"{{"bbox":[0,0,9,9],"name":"features","features" : [{a},{b}],"type":"FeatureCollection"}}"#
        ),
        format!("{a}\n{b}\n"),
        format!("\x1e{a}\n\x1e{b}\n"),
        format!("[\n{a},\n{b}]"),
        format!(r#"{{"coordinates":[{TRIANGLE},{FRAME}],"type":"MultiPolygon"}}"#),
        format!(
            r#"{{"type":"GeometryCollection","geometries":[{},{}]}}"#,
            geometry(TRIANGLE),
            geometry(FRAME)
        ),
        format!("[{TRIANGLE},\n{FRAME}]"),
        format!("[[0,0,1],[4.5,0,1],[0,-3.25,1]]\n{FRAME}"),
        format!("[{{\"x\":0,\"y\":0}},{{\"y\":0,\"x\":4.5}},{{\"x\":0,\"y\":-3.25}}]\n{FRAME}"),
    ] {
        for saved in savings(&text) {
            assert_eq!(polygons(saved), [triangle(), frame()], "{text}");
        }
    }
}

#[test]
fn ids_and_properties_are_kept_to_the_letter() {
    let members = "\"id\":12345678901234567890123,\"properties\":{ \"z\" : \"a \\\" b\\\\\",\n \"a\": [1.10] },";
    let (features, _) = read(feature(members, TRIANGLE));
    assert_eq!(features[0].id(), Some("12345678901234567890123"));
    assert_eq!(features[0].properties(), Some(r#"{"z":"a \" b\\","a":[1.10]}"#));
}

#[test]
fn a_legacy_code_page_is_named_or_guessed_aloud() {
    let text = feature("\n\"properties\":{\"n\":\"?\"},", TRIANGLE);
    let bytes: Vec<u8> = text.bytes().map(|byte| if byte == b'?' { 0xe9 } else { byte }).collect();
    let (features, warnings) = read(&bytes);
    assert_eq!(features[0].properties(), Some(r#"{"n":"é"}"#));
    assert!(warnings.contains("Windows-1252") && warnings.contains("--encoding"), "{warnings}");

    let options = ReadOptions::default().with_encoding("cp1251".parse().ok());
    let (features, warnings) = read_with(&bytes, &options).unwrap();
    assert_eq!((features[0].properties(), warnings.as_str()), (Some(r#"{"n":"й"}"#), ""));
}

#[test]
fn floats_are_read_to_the_last_bit() {
    for number in ["0.21242640687119283", "9007199254740993", "2.2250738585072011e-308", "-0"] {
        let x = polygons(format!("[[{number},0],[1,0],[1,1]]"))[0].points()[0].x;
        assert_eq!(x.to_bits(), number.parse::<f64>().unwrap().to_bits(), "{number}");
    }
}

#[test]
fn features_that_are_no_polygons_are_counted() {
    let point = r#"{"type":"Point","coordinates":[1,2]}"#;
    let (features, warnings) = read(format!(r#"{point}{{"type":"Feature","geometry":null}}"#));
    assert!(features.is_empty());
    assert_eq!(warnings, "skipped 2 features that are not polygons (1 Point, 1 without geometry)");
    assert!(polygons(r#"{"type":"FeatureCollection","features":[]}"#).is_empty());
}

#[test]
fn a_long_collection_streams_and_keeps_count_of_lines() {
    let members = vec![feature(r#""properties":{"a":"\\\"{"},"#, FRAME); 3000].join(",\n");
    let (features, _) = read(format!("{{\"features\":[\n{members}\n]}}"));
    assert_eq!((features.len(), features[2999].place), (3000, Place::Line(3001)));
    assert_refused(format!("{{\"features\":[\n{members}"), "line 3001");
    assert_refused(
        format!("{{\"features\":[\n{members},\n{{\"type\":7}}]}}"),
        "line 3002, column 9",
    );
}

#[test]
fn nan_is_named() {
    let (features, warnings) =
        read(feature(r#""properties":{"a":NaN,"b":"NaN","c":-Infinity},"#, TRIANGLE));
    assert_eq!(features[0].properties(), Some(r#"{"a":null,"b":"NaN","c":null}"#));
    assert!(warnings.contains("NaN"), "{warnings}");
    assert_refused(geometry("[[[0,0],[NaN,0],[1,1]]]"), "column 42: NaN is not");
}

#[test]
fn only_esris_types_make_esri_json() {
    let text = format!(r#"{{"geometryType":"Polygon","features":[{}]}}"#, feature("", TRIANGLE));
    assert_eq!(polygons(text), [triangle()]);
}

proptest! {
    #![proptest_config(seeded(300))]

    /// A `crs` member, even a null one, sends a feature to the general parser.
    #[test]
    fn the_fast_path_agrees_with_the_general_parser(
        positions in prop::collection::vec(prop::collection::vec(
            "-?(0|[1-9][0-9]{0,9})(\\.[0-9]{1,9}|\\.[0-9]{14,20})?([eE][-+]?[0-9])?", 2..4), 1..6),
        space in "[ \\n]{0,2}",
        text in r#"([a {}:,\[]|\\\\|\\"){0,40}"#,
        is_multiple in any::<bool>(),
    ) {
        let comma = format!("{space},{space}");
        let ring = positions.iter().map(|p| format!("[{space}{}]", p.join(&comma))).collect::<Vec<_>>().join(&comma);
        let rings = format!("[[{ring}{space}],[{ring}]]");
        let (kind, rings) = if is_multiple { ("Multi", format!("[{rings},{rings}]")) } else { ("", rings) };
        let file = |extra: &str| {
            let geometry = format!(r#"{{"coordinates":{space}{rings},"bbox":[1],"type":"{kind}Polygon"}}"#);
            let value = if is_multiple { format!(r#"[{space}"{text}"]"#) } else { format!(r#""{text}""#) };
            let properties = format!(r#"{{"t"{space}:{value},"n":{}{space},"é":null}}"#, positions[0][0]);
            let feature = format!(r#"{{{extra}"type":"Feature","id":7{space},"properties":{properties},"geometry":{geometry}}}"#);
            read(format!(r#"{{"features":[{feature},{feature}]}}"#))
        };
        let (fast, general) = (file(""), file(r#""crs":null,"#));
        let outside = fast.0[0].properties().unwrap().replace(&format!("\"{text}\""), "");
        prop_assert!(outside.chars().all(|c| c > ' '));
        prop_assert_eq!(format!("{fast:?}"), format!("{general:?}"));
    }
}

#[test]
fn faults_are_named_with_their_place() {
    assert_refused(geometry("\n[[[0,0],[1,\"0\"]]]"), "line 2, column 14");
    assert_refused(geometry("[[[0,0],[1]]]"), "a position needs x and y");
    assert_refused(geometry("[[0,0],[1,0],[1,1]]"), "lie 3 arrays deep, but these lie 2 deep");
    assert_refused(geometry("[[[0,0]],[1,1]]"), "unequal depths");
    assert_refused(geometry("[[[0,1e999]]]"), "out of range");
    assert_refused("[[0,0,4,0,4,4],[1,1,2,1,2,2]]", "write each vertex as [x, y]");
    assert_refused("{\"type\":\"Polygon,\n\"coordinates\":[]}", "bad JSON");
    assert_refused(r#"{"type":"Topology","arcs":[]}"#, "TopoJSON");
    assert_refused(r#"{"geometryType":"esriGeometryPolygon","features":[]}"#, "Esri JSON");
    assert_refused(r#"{"name":"x"}"#, "needs a \"type\"");
    assert_refused("[".repeat(100_000) + &"]".repeat(100_000), "nested deeper than the limit");
    assert_refused(r#"{"geometry":"#.repeat(50_000) + &"}".repeat(50_000), "nested deeper");
}
