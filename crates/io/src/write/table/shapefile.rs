//! An Esri Shapefile: separate files, or all of them in a ZIP archive.
//!
//! The `shapefile` crate writes no null shape, which a record that failed needs to keep its row.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};
use std::ops::Range;

use polysect_dcel::Bounds;

use super::dbf::{END_OF_FILE, Fields};
use super::geometry::{Extent, Geometry, Kind};
use super::{BUFFER_BYTES, Layer};
use crate::ring::signed_area;
use crate::system::System;

const HEADER_LENGTH: usize = 100;
/// Offsets are signed 32-bit counts of words, but many programs stop at half of what that allows.
const LONGEST_FILE: u64 = i32::MAX as u64;

const POLYLINE: u32 = 3;
const POLYGON: u32 = 5;
const MULTIPOINT: u32 = 8;
const POINT: u32 = 1;
/// Added to the types above.
const WITH_Z: u32 = 10;
const MULTIPATCH: u32 = 31;
const OUTER_RING: u32 = 2;
const INNER_RING: u32 = 3;

pub(super) fn write(
    layer: &mut Layer<'_>,
    has_companions: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    let (code, fields) =
        (shape_type(layer.extent), Fields::new(&layer.columns, &mut layer.warnings));
    layer.warnings.extend(layer.extent.filled_heights());
    let create = || tempfile::tempfile().map(|file| BufWriter::with_capacity(BUFFER_BYTES, file));
    let (mut shp, mut shx, mut dbf) = (create()?, create()?, create()?);
    shp.write_all(&[0; HEADER_LENGTH])?;
    shx.write_all(&[0; HEADER_LENGTH])?;
    dbf.write_all(&fields.header(layer.extent.rows)?)?;

    let (mut offset, mut number, mut bytes, mut misfits) =
        (HEADER_LENGTH as u64, 0_u32, Vec::new(), 0);
    let mut heights = [f64::INFINITY, f64::NEG_INFINITY];
    layer.rows.for_each(|cells, geometry| {
        bytes.clear();
        let is_written = shape(geometry, code, &mut bytes);
        misfits += u64::from(!is_written && geometry.kind != Kind::None);
        heights =
            geometry.heights.iter().fold(heights, |[low, high], &z| [low.min(z), high.max(z)]);
        number += 1;
        shx.write_all([words(offset)?, words(bytes.len() as u64)?].as_flattened())?;
        shp.write_all([number.to_be_bytes(), words(bytes.len() as u64)?].as_flattened())?;
        shp.write_all(&bytes)?;
        offset += 8 + bytes.len() as u64;
        bytes.clear();
        fields.row(cells, &mut bytes);
        dbf.write_all(&bytes)
    })?;
    dbf.write_all(&[END_OF_FILE])?;
    if misfits > 0 {
        layer.warnings.push(format!(
            "a Shapefile holds one kind of shape, so {misfits} of the rows have none; a GeoPackage holds all"
        ));
    }

    for file in [&mut shp, &mut shx] {
        let header = header(file.stream_position()?, code, layer.extent.bounds, heights)?;
        file.rewind().and_then(|()| file.write_all(&header))?;
    }
    let mut shp = rewound(shp)?;
    layer.companions.extend([("shx", Some(rewound(shx)?)), ("dbf", Some(rewound(dbf)?))]);
    layer.add_companion("cpg", Some("UTF-8"))?;
    layer.add_projection(System::to_definition)?;
    if has_companions {
        // A spatial index of an earlier file would hide shapes.
        layer.companions.extend(["qix", "sbn", "sbx", "qpj"].map(|extension| (extension, None)));
        return io::copy(&mut shp, out).map(drop);
    }
    let companions =
        layer.companions.drain(..).filter_map(|(extension, file)| Some((extension, file?)));
    zip(layer.name, [("shp", shp)].into_iter().chain(companions), out)
}

fn rewound(file: BufWriter<File>) -> io::Result<File> {
    let mut file = file.into_inner()?;
    file.rewind().map(|()| file)
}

/// The type of the highest dimension. A polygon's rings must run clockwise from above, so faces
/// among which there is a wall become patches, which keep their direction.
fn shape_type(extent: &Extent) -> u32 {
    let has = |kind| extent.kinds.contains(&kind);
    let flat = match extent.kind() {
        _ if extent.has_walls => return MULTIPATCH,
        Kind::Point => POINT,
        Kind::MultiPoint => MULTIPOINT,
        Kind::LineString | Kind::None if !has(Kind::Polygon) && !has(Kind::MultiPolygon) => {
            POLYLINE
        }
        _ => POLYGON,
    };
    flat + if extent.with_z > 0 { WITH_Z } else { 0 }
}

/// Lengths are big-endian, and count 16-bit words.
fn words(bytes: u64) -> io::Result<[u8; 4]> {
    if bytes > LONGEST_FILE {
        return Err(io::Error::other(
            "a Shapefile holds 2 GB at most; write a GeoPackage or FlatGeobuf",
        ));
    }
    Ok(((bytes / 2) as u32).to_be_bytes())
}

fn header(length: u64, code: u32, bounds: Bounds, [low, high]: [f64; 2]) -> io::Result<Vec<u8>> {
    let mut header = 9994_u32.to_be_bytes().to_vec();
    header.resize(24, 0);
    header.extend([words(length)?, 1000_u32.to_le_bytes(), code.to_le_bytes()].as_flattened());
    let Bounds { min, max } = bounds;
    let ranges = [min.x, min.y, max.x, max.y, low, high, 0.0, 0.0];
    put_floats(ranges.map(|end| if end.is_finite() { end } else { 0.0 }), &mut header);
    Ok(header)
}

/// Writes the geometry, or a null shape if it is not of the file's type, and says which.
fn shape(geometry: &Geometry, code: u32, out: &mut Vec<u8>) -> bool {
    let flat = if code == MULTIPATCH { POLYGON } else { code % WITH_Z };
    let mut rings: Vec<(bool, Vec<usize>)> = Vec::new();
    match (flat, geometry.kind) {
        (POLYGON, Kind::Polygon | Kind::MultiPolygon) => {
            let oriented = |(number, ring): (usize, Range<usize>)| {
                let is_clockwise = signed_area(&geometry.points[ring.clone()]) < 0.0;
                let is_right = code == MULTIPATCH || is_clockwise == (number == 0);
                (number == 0, if is_right { ring.collect() } else { ring.rev().collect() })
            };
            rings.extend(geometry.polygons().flat_map(|rings| rings.enumerate().map(oriented)));
        }
        // A path whose ends are one point.
        (POLYLINE, Kind::MultiPoint) if geometry.points.len() == 1 => {
            rings.push((true, vec![0, 0]))
        }
        (POLYLINE, Kind::LineString) | (POINT | MULTIPOINT, Kind::Point | Kind::MultiPoint) => {
            rings.push((true, (0..geometry.points.len()).collect()));
        }
        _ => {
            put_counts([0], out);
            return false;
        }
    }
    let order = || rings.iter().flat_map(|(_, ring)| ring).copied();
    put_counts([code as usize], out);
    if flat != POINT {
        let Bounds { min, max } = geometry.bounds();
        put_floats([min.x, min.y, max.x, max.y], out);
        let parts = if flat == MULTIPOINT { &[][..] } else { &rings };
        put_counts(
            (flat != MULTIPOINT).then_some(parts.len()).into_iter().chain([order().count()]),
            out,
        );
        put_counts(
            parts
                .iter()
                .scan(0, |start, (_, ring)| Some(std::mem::replace(start, *start + ring.len()))),
            out,
        );
    }
    if code == MULTIPATCH {
        put_counts(
            rings
                .iter()
                .map(|&(is_shell, _)| if is_shell { OUTER_RING } else { INNER_RING } as usize),
            out,
        );
    }
    put_floats(order().flat_map(|at| [geometry.points[at].x, geometry.points[at].y]), out);
    if code > WITH_Z {
        let heights = || order().map(|at| geometry.height(at).unwrap_or(0.0));
        if flat != POINT {
            put_floats(
                [heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max)],
                out,
            );
        }
        put_floats(heights(), out);
    }
    true
}

fn put_counts(counts: impl IntoIterator<Item = usize>, out: &mut Vec<u8>) {
    counts.into_iter().for_each(|count| out.extend((count as u32).to_le_bytes()));
}

fn put_floats(floats: impl IntoIterator<Item = f64>, out: &mut Vec<u8>) {
    floats.into_iter().for_each(|float| out.extend(float.to_le_bytes()));
}

#[cfg(feature = "archives")]
fn zip(
    name: &str,
    files: impl Iterator<Item = (&'static str, File)>,
    out: &mut impl Write,
) -> io::Result<()> {
    let pack = || -> Result<(), rawzip::Error> {
        let mut archive = rawzip::ZipArchiveWriter::new(out);
        for (extension, mut file) in files {
            let name = format!("{name}.{extension}");
            let member =
                archive.new_file(&name).compression_method(rawzip::CompressionMethod::DEFLATE);
            let (mut entry, config) = member.start()?;
            let mut writer = config
                .wrap(flate2::write::DeflateEncoder::new(&mut entry, flate2::Compression::fast()));
            io::copy(&mut file, &mut writer)?;
            let (encoder, descriptor) = writer.finish()?;
            encoder.finish()?;
            entry.finish(descriptor)?;
        }
        archive.finish().map(drop)
    };
    pack().map_err(|error| match error.kind() {
        rawzip::ErrorKind::IO(cause) => io::Error::new(cause.kind(), cause.to_string()),
        _ => io::Error::other(error.to_string()),
    })
}

#[cfg(not(feature = "archives"))]
fn zip(
    _: &str,
    _: impl Iterator<Item = (&'static str, File)>,
    _: &mut impl Write,
) -> io::Result<()> {
    Err(super::lacking("archives"))
}
