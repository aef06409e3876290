//! Any bytes are read or refused without a panic, and what is read can be written.

#![no_main]

use std::io::Cursor;

use libfuzzer_sys::fuzz_target;
use polysect_io::{
    Answer, Encoder, Feature, InputFormat, OutputFormat, ReadOptions, Reader, Record, Space, Writer,
};

const FORMATS: [InputFormat; 11] = {
    use InputFormat::*;
    [Wkt, GeoJson, Wkb, Shapefile, Svg, Json, Xy, Csv, Obj, GeoPackage, FlatGeobuf]
};

fuzz_target!(|bytes: &[u8]| {
    for format in [None, Some(FORMATS[bytes.len() % FORMATS.len()])] {
        // Curves stay straight: a few bytes can ask for millions of vertices, which is only slow.
        let options = ReadOptions::default().with_format(format).with_tolerance(Some(1e300));
        if let Some(features) = read(bytes.to_vec(), &options) {
            check_output(&features);
        }
    }
});

fn read(bytes: Vec<u8>, options: &ReadOptions) -> Option<Vec<Feature>> {
    Some(Reader::new(Cursor::new(bytes), options).ok()?.read_all().ok()?.0)
}

/// Each ring is written as a piece, and must come back unchanged with its feature's id.
fn check_output(features: &[Feature]) {
    let is_writable = |feature: &&Feature| {
        feature.polygon.points().iter().all(|point| point.x.is_finite() && point.y.is_finite())
            && feature.polygon.rings().all(|ring| !ring.is_empty())
    };
    let features: Vec<&Feature> = features.iter().filter(is_writable).collect();
    for format in [OutputFormat::Svg, OutputFormat::Obj, OutputFormat::Jsonl] {
        assert!(String::from_utf8(write(&features, format)).is_ok());
    }
    // Tables go through temporary files, which is slow.
    if features.iter().map(|feature| feature.polygon.points().len()).sum::<usize>() % 8 == 3 {
        check_tables(&features);
    }
    for format in [OutputFormat::Wkt, OutputFormat::GeoJson].into_iter().take(2 * features.len()) {
        let back = read(write(&features, format), &ReadOptions::default()).expect("our own output");
        let rings = features.iter().flat_map(|feature| {
            let id = feature.id().filter(|_| format == OutputFormat::GeoJson);
            feature.polygon.rings().map(move |ring| (id, ring))
        });
        assert!(rings.eq(back.iter().map(|piece| (piece.id(), piece.polygon.points()))));
    }
}

/// A table may refuse what it cannot hold, but what it takes must come back.
fn check_tables(features: &[&Feature]) {
    for format in [
        OutputFormat::Csv,
        OutputFormat::FlatGeobuf,
        OutputFormat::Shapefile,
        OutputFormat::GeoPackage,
    ] {
        let Ok(file) = try_write(features, format) else { continue };
        // A property may look like a geometry in CSV, and a Shapefile turns rings round.
        if matches!(format, OutputFormat::FlatGeobuf | OutputFormat::GeoPackage) {
            let back = read(file, &ReadOptions::default()).expect("our own output");
            let rings = features.iter().flat_map(|feature| feature.polygon.rings());
            assert!(rings.eq(back.iter().map(|piece| piece.polygon.points())));
        }
    }
}

fn write(features: &[&Feature], format: OutputFormat) -> Vec<u8> {
    try_write(features, format).expect("writing to memory")
}

fn try_write(features: &[&Feature], format: OutputFormat) -> std::io::Result<Vec<u8>> {
    let (mut encoder, mut answer, mut records) = (Encoder::new(format), Answer::new(), Vec::new());
    for (&feature, index) in features.iter().zip(0..) {
        let rings = feature.polygon.ring_ranges();
        answer
            .set_pieces(&[], rings.map(|ring| Vec::from_iter(ring.start as u32..ring.end as u32)));
        encoder.encode(&Record { index, feature, outcome: Ok(&answer) }, &mut records);
    }
    let mut writer = Writer::new(Vec::new(), format, &Space::default());
    writer.write(&records).and_then(|()| writer.finish())
}
