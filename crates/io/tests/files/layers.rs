//! GeoPackage, FlatGeobuf, zipped Shapefiles and gzip.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use polysect_io::OutputFormat::{FlatGeobuf, GeoJsonLines, GeoJsonSequence, GeoPackage, Shapefile};
use polysect_io::{ReadOptions, Value};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::systems::{CRS, convert, reader, system};
use crate::{FRAME, TRIANGLE, assert_refused, polygons, read, read_with, seeded, triangle};

fn collection(properties: &[&str]) -> String {
    let rings = "[[[0,0,1],[9,0,2],[9,9,3],[0,9,4]],[[2,2,5],[2,4,6],[4,4,7]]]";
    let feature = |properties| {
        format!(
            r#"{{"type":"Feature","properties":{properties},"geometry":{{"type":"Polygon","coordinates":{rings}}}}}"#
        )
    };
    format!(
        r#"{{{CRS},"features":[{}]}}"#,
        properties.iter().map(feature).collect::<Vec<_>>().join(",")
    )
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap()
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for &(name, bytes) in members {
        let (mut entry, config) = archive.new_file(name).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(bytes).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

#[test]
fn attributes_heights_and_the_system_survive_any_two_formats() {
    let first = r#"{"n":-7,"long":123456789012345679,"real":1e-20,"ok":true,"day":"2024-02-29","\");DROP--":"'); Zoë","code":"007"}"#;
    let second =
        r#"{"n":null,"long":1,"real":2.0,"ok":false,"day":null,"\");DROP--":"=1","code":"8"}"#;
    let text = collection(&[first, second].repeat(120));
    for formats in [GeoPackage, FlatGeobuf, Shapefile]
        .map(|a| [GeoPackage, FlatGeobuf, Shapefile].map(|b| [a, b]))
        .as_flattened()
    {
        let file = formats.iter().fold(text.clone().into_bytes(), |file, &format| {
            let (file, warnings) = convert(reader(file), format);
            assert_eq!(warnings, "", "{formats:?}");
            file
        });
        assert_eq!(system(reader(&file)).as_deref(), Some("EPSG::27700"), "{formats:?}");
        let (features, _) = read(&file);
        assert_eq!((features.len(), features[239].number()), (240, 239));
        for (feature, given) in features[238..].iter().zip([first, second]) {
            let ours =
                format!(r#","polysect_index":{0},"polysect_feature":{0}}}"#, feature.number());
            assert_eq!(feature.properties().unwrap(), given.replace('}', &ours), "{formats:?}");
            let heights = feature.heights().unwrap().iter().zip(feature.polygon.points());
            assert_eq!(heights.map(|(z, point)| z * point.x).sum::<f64>(), 95.0);
            assert_eq!(feature.polygon.ring_count(), 2);
        }
    }
}

#[test]
fn a_column_widens_to_hold_all_its_values() {
    let text =
        collection(&[r#"{"a":1,"b":1,"fid":1,"Geom":[1]}"#, r#"{"a":0.5,"b":"x","B":2,"fid":1}"#]);
    let (file, warnings) = convert(reader(text), GeoPackage);
    assert!(warnings.contains(r#""B" is "B_1""#), "{warnings}");
    let first: Value = serde_json::from_str(read(file).0[0].properties().unwrap()).unwrap();
    assert_eq!(
        ["a", "b", "fid", "Geom", "B_1"].map(|name| first[name].to_string()),
        ["1.0", "\"1\"", "1", "\"[1]\"", "null"]
    );
}

#[test]
fn a_shapefile_tells_what_it_cuts_short_and_keeps_a_wall_as_it_faces() {
    let long = format!(r#"{{"description":"{}"}}"#, "é".repeat(200));
    let (file, warnings) = convert(reader(collection(&[&long])), Shapefile);
    assert!(
        warnings.contains(r#"is "descriptio""#) && warnings.contains("cut short"),
        "{warnings}"
    );
    assert!(read(file).0[0].properties().unwrap().contains(&format!("\"{}\"", "é".repeat(127))));

    let (file, _) = convert(reader("POLYGON Z((0 0 0,4 0 1,4 0 3))"), Shapefile);
    assert_eq!(read(file).0[0].heights(), Some(&[0.0, 1.0, 3.0][..]));
}

#[test]
fn sequences_have_one_feature_a_line() {
    for (format, start) in [(GeoJsonLines, "{"), (GeoJsonSequence, "\x1e{")] {
        let text = String::from_utf8(
            convert(reader(format!("{FRAME}\nPOLYGON EMPTY\n{FRAME}")), format).0,
        )
        .unwrap();
        assert_eq!(
            text.lines().filter(|line| line.starts_with(start) && line.ends_with('}')).count(),
            3
        );
        assert_eq!(polygons(text).len(), 2);
    }
}

#[test]
fn one_of_several_layers_must_be_named() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, convert(reader(FRAME), GeoPackage).0).unwrap();
    let add = |name: &str, kind: &str| {
        let sql = format!(
            "PRAGMA foreign_keys = OFF;
             CREATE TABLE {name} (fid INTEGER PRIMARY KEY, geom);
             INSERT INTO {name} SELECT 7, geom FROM polysect;
             INSERT INTO gpkg_geometry_columns VALUES ('{name}', 'geom', '{kind}', 4326, 0, 0)"
        );
        rusqlite::Connection::open(&file)
            .and_then(|database| database.execute_batch(&sql))
            .unwrap();
        std::fs::read(&file).unwrap()
    };
    assert_eq!(read(add("wells", "POINT")).0[0].id(), None);
    let both = add("plots", "POLYGON");
    assert_refused(&both, r#"2 layers; name one with --layer: "plots", "polysect""#);
    let layer = |input: &[u8], name: &str| {
        read_with(input, &ReadOptions::default().with_layer(name.to_owned()))
    };
    for input in [zip(&[("a.gpkg", &both)]), gzip(&both), both.clone()] {
        assert_eq!(layer(&input, "Plots").unwrap().0[0].id(), Some("7"));
    }
    assert!(layer(&both, "roads").unwrap_err().to_string().contains("no layer \"roads\""));
    assert!(layer(FRAME.as_bytes(), "roads").is_err());

    let archive = zip(&[
        ("__MACOSX/._b.wkt", b"?"),
        ("a.wkt", FRAME.as_bytes()),
        ("../b.wkt", TRIANGLE.as_bytes()),
    ]);
    assert_refused(&archive, r#"--layer: "a", "b""#);
    assert_eq!(layer(&archive, "b").unwrap().0[0].polygon, triangle());
}

#[test]
fn an_archive_that_is_damaged_or_unpacks_too_far_is_refused() {
    let packed = gzip(TRIANGLE.as_bytes());
    assert_eq!(polygons(packed.repeat(2)), [triangle(), triangle()]);
    assert_refused(&packed[..packed.len() - 9], "the gzip data is damaged");
    assert_refused(gzip(&packed), "holds another archive");
    assert_refused(gzip(&vec![b' '; 1 << 20]).repeat(200), "unpacks past the limit of 128 MiB");

    let archive = zip(&[("a.wkt", TRIANGLE.as_bytes())]);
    let size = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap() + 24;
    for (claim, message) in [(1_u32 << 30, "unpacks past the limit"), (5, "damaged")] {
        let mut archive = archive.clone();
        archive[size..size + 4].copy_from_slice(&claim.to_le_bytes());
        assert_refused(archive, message);
    }
}

fn samples() -> Vec<Vec<u8>> {
    [GeoPackage, FlatGeobuf, Shapefile]
        .map(|format| convert(reader(collection(&[r#"{"a":"b"}"#])), format).0)
        .into()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn damage_never_panics(mut file in select(samples()), edits in prop::collection::vec(any::<(Index, u8)>(), 1..4)) {
        for (at, byte) in edits {
            let filled: Vec<usize> = (0..file.len()).filter(|&at| file[at] != 0).collect();
            file[*at.get(&filled)] = byte;
        }
        if let Ok((features, _)) = read_with(&file, &ReadOptions::default()) {
            prop_assert!(features.iter().all(|f| f.heights().is_none_or(|z| z.len() == f.polygon.points().len())));
        }
    }
}
