//! A coordinate system is passed on, or its loss is told.

use std::fs;
use std::io::Cursor;

use polysect_io::{Answer, Encoder, OutputFormat, ReadOptions, Reader, Record, Value, Writer};

use crate::binary::{clockwise, shp, wkb};
use crate::{TRIANGLE, triangle};

pub(crate) const CRS: &str =
    r#""crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}}"#;
const GEOMETRY: &str = r#""geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]}"#;

pub(crate) fn reader(input: impl AsRef<[u8]>) -> Reader {
    Reader::new(Cursor::new(input.as_ref().to_vec()), &ReadOptions::default()).unwrap()
}

/// The polygons written as they are, and all warnings.
pub(crate) fn convert(reader: Reader, format: OutputFormat) -> (Vec<u8>, String) {
    let space = reader.space().clone();
    let (mut writer, mut bytes) = (Writer::new(Vec::new(), format, &space), Vec::new());
    let (features, warnings) = reader.read_all().unwrap();
    for (feature, index) in features.iter().zip(0..) {
        Encoder::new(format)
            .encode(&Record { index, feature, outcome: Ok(&Answer::new()) }, &mut bytes);
    }
    let finished = writer.write(&bytes).and_then(|()| writer.finish_all()).unwrap();
    (
        finished.out,
        [warnings.messages(), warnings.losses(format, &space), finished.warnings]
            .concat()
            .join("\n"),
    )
}

pub(crate) fn system(reader: Reader) -> Option<String> {
    let collection: Value =
        serde_json::from_slice(&convert(reader, OutputFormat::GeoJson).0).unwrap();
    collection["crs"]["properties"]["name"]
        .as_str()
        .map(|name| name.replace("urn:ogc:def:crs:", ""))
}

#[test]
fn the_system_is_found_wherever_it_stands() {
    let feature = format!(r#"{{"type":"Feature",{GEOMETRY}}}"#);
    let many = vec![feature.as_str(); 3000].join(",");
    for text in [
        format!(r#"{{{CRS},"features":[{feature}]}}"#).into_bytes(),
        format!(r#"{{"features":[{feature}],{CRS}}}"#).into(),
        format!(r#"{{"features":[{many}],{CRS}}}"#).into(),
        format!(r#"{{"type":"Feature",{GEOMETRY},{CRS}}}"#).into(),
        format!(r#"{{"type":"Polygon",{CRS},"coordinates":[[[0,0],[1,0],[0,1]]]}}"#).into(),
        format!("SRID=27700;{TRIANGLE}").into(),
        format!("id,g\n1,\"srid=27700;{TRIANGLE}\"").into(),
        wkb(&triangle(), true, 0x2000_0003, &[27700], 0),
    ] {
        assert_eq!(
            system(reader(&text)).as_deref(),
            Some("EPSG::27700"),
            "{:.99}",
            String::from_utf8_lossy(&text)
        );
    }
    for srid in [0, 4326] {
        assert_eq!(system(reader(format!("SRID={srid};{TRIANGLE}"))), None);
    }
}

#[test]
fn a_loss_or_a_mix_of_systems_is_told() {
    let extended = format!("SRID=27700;{TRIANGLE}\n");
    let (text, warnings) = convert(reader(&extended), OutputFormat::Wkt);
    assert!(text.starts_with(b"SRID=27700;POLYGON") && warnings.is_empty());
    for format in
        [OutputFormat::Jsonl, OutputFormat::Obj, OutputFormat::GeoJsonLines, OutputFormat::Csv]
    {
        assert!(convert(reader(&extended), format).1.contains("EPSG:27700"), "{format:?}");
    }
    let mixed = convert(reader(format!("{extended}SRID=3857;{TRIANGLE}")), OutputFormat::GeoJson).1;
    assert!(
        mixed
            .starts_with("line 2: the input mixes the coordinate systems EPSG:27700 and EPSG:3857")
    );
}

#[test]
fn every_kind_of_prj_file_is_passed_on() {
    let degrees = r#"GEOGCS["GCS_Tokyo",DATUM["D_Tokyo",SPHEROID["Bessel_1841",6377397.155,299.1528128]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]"#;
    let zone = |meridian: f64| {
        format!(
            r#"PROJCS["Zone",{degrees},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",{meridian}],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]"#
        )
    };
    let compound = format!(
        r#"COMPD_CS["Both",{},VERT_CS["Up",AUTHORITY["EPSG","5701"]],AUTHORITY["EPSG","7405"]]"#,
        zone(1.5)
    );
    let or_code =
        |text: &str, code: &str| if cfg!(feature = "epsg") { code.to_owned() } else { text.into() };
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.shp"), shp(&[&[&clockwise(0, 1)]])).unwrap();
    for (definition, name, is_in_degrees) in [
        (degrees.into(), or_code(degrees, "EPSG::4301"), true),
        (zone(141.0), or_code(&zone(141.0), "EPSG::3095"), false),
        (zone(141.5), zone(141.5), false),
        (compound, "EPSG::7405".into(), false),
    ] {
        for saved in &crate::savings(&definition)[..4] {
            fs::write(folder.path().join("a.prj"), saved).unwrap();
            let reader =
                Reader::open(folder.path().join("a.shp"), &ReadOptions::default()).unwrap();
            assert_eq!(reader.space().is_in_degrees(), Some(is_in_degrees));
            assert_eq!(system(reader).as_ref(), Some(&name));
        }
    }
}
