//! Files in, files out.

mod binary;
mod damage;
mod heights;
mod json;
#[cfg(all(feature = "archives", feature = "flatgeobuf", feature = "geopackage"))]
mod layers;
mod pasted;
mod sprites;
mod svg;
mod svg_paint;
mod systems;
mod tables;
mod wkt;
mod writers;

use std::io::Cursor;

use polysect_io::{Error, Feature, Polygon, ReadOptions, Reader};

fn read_with(
    input: impl AsRef<[u8]>,
    options: &ReadOptions,
) -> Result<(Vec<Feature>, String), Error> {
    let reader = Reader::new(Cursor::new(input.as_ref().to_vec()), options)?;
    let (features, warnings) = reader.read_all()?;
    Ok((features, warnings.messages().join("\n")))
}

#[track_caller]
fn read(input: impl AsRef<[u8]>) -> (Vec<Feature>, String) {
    match read_with(&input, &ReadOptions::default()) {
        Ok(contents) => contents,
        Err(error) => panic!("{error}\nin {:.300}", String::from_utf8_lossy(input.as_ref())),
    }
}

#[track_caller]
fn polygons(input: impl AsRef<[u8]>) -> Vec<Polygon> {
    read(input).0.into_iter().map(|feature| feature.polygon).collect()
}

#[track_caller]
fn assert_refused(input: impl AsRef<[u8]>, message: &str) {
    let shown = String::from_utf8_lossy(input.as_ref());
    match read_with(&input, &ReadOptions::default()) {
        Ok((features, _)) => panic!("{shown:.300} was read as {features:?}"),
        Err(error) => assert!(error.to_string().contains(message), "{error}\nin {shown:.300}"),
    }
}

fn triangle() -> Polygon {
    Polygon::from_ring([[0.0, 0.0], [4.5, 0.0], [0.0, -3.25]])
}

fn frame() -> Polygon {
    Polygon::from_rings([[[0, 0], [9, 0], [9, 9], [0, 9]], [[2, 2], [2, 4], [4, 4], [4, 2]]])
}

const TRIANGLE: &str = "POLYGON((0 0,4.5 0,0 -3.25,0 0))";
const FRAME: &str = "POLYGON((0 0,9 0,9 9,0 9,0 0),(2 2,2 4,4 4,4 2,2 2))";

/// The text as Windows, old Macs and editors save it.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    vec![
        text.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \n\n").into(),
        format!("\n\n{text}\n\n").into(),
        text.trim_end().into(),
    ]
}

fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
