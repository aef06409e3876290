//! FlatGeobuf, read from front to back.
//!
//! The crate's own reader reserves whatever length a feature claims and parses on one thread, so
//! only its schema is used.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::Arc;

use flatbuffers::VerifierOptions;
use flatgeobuf::packed_r_tree::PackedRTree;
use flatgeobuf::{self as fgb, GeometryType};
use polysect_dcel::Point;

use super::layers::choose;
use super::parsed::{NO_GEOMETRY, Origin, json_object, json_string};
use super::rings::Rings;
use super::{BATCH_BYTES, Bytes, Parsed, Parser, Source};
use crate::column::{ColumnType, json_bytes, json_real};
use crate::limits::{MAX_DEPTH, MAX_RECORD_BYTES};
use crate::system::System;
use crate::{Error, Place, Space};

const MAGIC_LENGTH: usize = 8;
/// More features than any disk holds, and few enough for the size of their index not to overflow.
const MOST_FEATURES: u64 = (usize::MAX >> 8) as u64;

type Columns = Vec<(String, fgb::ColumnType)>;

pub(super) struct Features {
    input: BufReader<Bytes>,
    kind: GeometryType,
    columns: Arc<Columns>,
    /// By the header's account; 0 if it does not know.
    count: u64,
    records_read: u64,
    is_done: bool,
}

impl Features {
    pub(super) fn new(input: Bytes, layer: Option<&str>, space: &mut Space) -> Result<Self, Error> {
        let damaged = || Error::Unrecognised("the input has no whole FlatGeobuf header".into());
        let mut input = BufReader::with_capacity(BATCH_BYTES, input);
        input.read_exact(&mut [0; MAGIC_LENGTH]).map_err(|_| damaged())?;
        let bytes = next_buffer(&mut input, Place::Record(1)).map_err(|_| damaged())?;
        let header = fgb::size_prefixed_root_as_header_with_opts(&limits(&bytes), &bytes)
            .map_err(|_| damaged())?;
        choose(&[header.name().unwrap_or_default().into()], layer)?;
        let (count, node_size) = (header.features_count(), header.index_node_size());
        if count > MOST_FEATURES || node_size == 1 {
            return Err(damaged());
        } else if count > 0 && node_size > 0 {
            let index = PackedRTree::index_size(count as usize, node_size);
            io::copy(&mut input.by_ref().take(index as u64), &mut io::sink())?;
        }
        space.system = header.crs().and_then(|crs| {
            let code =
                u32::try_from(crs.code()).ok().map(|code| (crs.org().unwrap_or("EPSG"), code));
            System::new(code, crs.wkt())
        });
        let columns = columns(header.columns().into_iter().flatten());
        space.columns =
            columns.iter().map(|(name, kind)| (name.clone(), column_type(*kind))).collect();
        Ok(Self {
            input,
            kind: header.geometry_type(),
            columns: Arc::new(columns),
            count,
            records_read: 0,
            is_done: false,
        })
    }

    fn next_record(&mut self) -> Result<Option<(Place, Vec<u8>)>, Error> {
        if self.is_done || (self.records_read >= self.count && self.input.fill_buf()?.is_empty()) {
            return Ok(None);
        }
        self.records_read += 1;
        let place = Place::Record(self.records_read);
        Ok(Some((place, next_buffer(&mut self.input, place)?)))
    }
}

/// One buffer, with the length that precedes it.
fn next_buffer(input: &mut impl Read, place: Place) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    input.take(4).read_to_end(&mut bytes)?;
    let length = bytes.first_chunk().map(|&prefix| u32::from_le_bytes(prefix) as usize);
    match length {
        Some(length) if length > MAX_RECORD_BYTES => Err(Error::too_long(place)),
        Some(length) if input.take(length as u64).read_to_end(&mut bytes)? == length => Ok(bytes),
        _ => Err(Error::at(place, "the FlatGeobuf file is cut short")),
    }
}

/// Tables may share their contents, by which a small buffer could stand for a huge geometry.
fn limits(bytes: &[u8]) -> VerifierOptions {
    let max_apparent_size = bytes.len().saturating_mul(8);
    VerifierOptions {
        max_depth: MAX_DEPTH,
        max_tables: bytes.len(),
        max_apparent_size,
        ..Default::default()
    }
}

fn columns<'a>(columns: impl IntoIterator<Item = fgb::Column<'a>>) -> Columns {
    columns.into_iter().map(|column| (column.name().into(), column.type_())).collect()
}

fn column_type(kind: fgb::ColumnType) -> ColumnType {
    use fgb::ColumnType as Fgb;
    match kind {
        Fgb::Bool => ColumnType::Boolean,
        Fgb::Byte | Fgb::UByte | Fgb::Short | Fgb::UShort | Fgb::Int => ColumnType::Integer,
        Fgb::UInt | Fgb::Long | Fgb::ULong => ColumnType::Integer64,
        Fgb::Float | Fgb::Double => ColumnType::Real,
        Fgb::DateTime => ColumnType::DateTime,
        Fgb::Binary => ColumnType::Binary,
        _ => ColumnType::Text,
    }
}

impl Source for Features {
    fn next_batch(&mut self) -> Result<Option<Parser>, Error> {
        let (mut records, mut length, mut fault) = (Vec::new(), 0, None);
        while length < BATCH_BYTES {
            let Some(record) =
                self.next_record().map_err(|error| fault = Some(error)).ok().flatten()
            else {
                self.is_done = true;
                break;
            };
            length += record.1.len();
            records.push(record);
        }
        if records.is_empty() {
            return fault.map_or(Ok(None), Err);
        }
        let (kind, shared) = (self.kind, Arc::clone(&self.columns));
        Ok(Some(Box::new(move |parsed| {
            records
                .iter()
                .try_for_each(|(place, bytes)| parse(bytes, *place, kind, &shared, parsed))?;
            fault.map_or(Ok(()), Err)
        })))
    }
}

fn parse(
    bytes: &[u8],
    place: Place,
    kind: GeometryType,
    shared: &Columns,
    parsed: &mut Parsed,
) -> Result<(), Error> {
    let damaged = || Error::at(place, "the feature is damaged");
    let feature = fgb::size_prefixed_root_as_feature_with_opts(&limits(bytes), bytes)
        .map_err(|_| damaged())?;
    let own = feature.columns().map(columns);
    let columns = own.as_ref().unwrap_or(shared);
    let mut values = vec![None; columns.len()];
    let mut rest = feature.properties().map_or(&[][..], |bytes| bytes.bytes());
    while let Some(number) = take(&mut rest).map(|bytes| usize::from(u16::from_le_bytes(bytes))) {
        let kind = columns.get(number).ok_or_else(damaged)?.1;
        values[number] = Some(value(kind, &mut rest, place, parsed).ok_or_else(damaged)?);
    }
    let members = columns
        .iter()
        .zip(values)
        .map(|((name, _), value)| (name.as_str(), value.unwrap_or_else(|| "null".into())));
    let origin = Origin::new(place, None, (!columns.is_empty()).then(|| json_object(members)));
    parsed.open(&origin);
    let Some(geometry) = feature.geometry() else {
        parsed.skip(NO_GEOMETRY);
        return Ok(());
    };
    collect(geometry, kind, &origin, parsed)
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    bytes.split_off(..N)?.try_into().ok()
}

/// The next value, as JSON.
fn value(
    kind: fgb::ColumnType,
    bytes: &mut &[u8],
    place: Place,
    parsed: &mut Parsed,
) -> Option<String> {
    use fgb::ColumnType as Fgb;
    Some(match kind {
        Fgb::Bool => (take(bytes)? != [0]).to_string(),
        Fgb::Byte => i8::from_le_bytes(take(bytes)?).to_string(),
        Fgb::UByte => u8::from_le_bytes(take(bytes)?).to_string(),
        Fgb::Short => i16::from_le_bytes(take(bytes)?).to_string(),
        Fgb::UShort => u16::from_le_bytes(take(bytes)?).to_string(),
        Fgb::Int => i32::from_le_bytes(take(bytes)?).to_string(),
        Fgb::UInt => u32::from_le_bytes(take(bytes)?).to_string(),
        Fgb::Long => i64::from_le_bytes(take(bytes)?).to_string(),
        Fgb::ULong => u64::from_le_bytes(take(bytes)?).to_string(),
        // By way of its text, 0.1 stays 0.1.
        Fgb::Float => json_real(f32::from_le_bytes(take(bytes)?).to_string().parse().ok()?),
        Fgb::Double => json_real(f64::from_le_bytes(take(bytes)?)),
        _ => {
            let length = u32::from_le_bytes(take(bytes)?) as usize;
            let contents = bytes.split_off(..length)?;
            if kind == Fgb::Binary {
                json_bytes(contents)
            } else {
                json_string(&parsed.decode(contents, place))
            }
        }
    })
}

/// `implied` is the type that the header or the collection gives its geometries.
fn collect(
    geometry: fgb::Geometry<'_>,
    implied: GeometryType,
    origin: &Origin,
    parsed: &mut Parsed,
) -> Result<(), Error> {
    let kind = if geometry.type_() == GeometryType::Unknown { implied } else { geometry.type_() };
    let damaged = || Error::at(origin.place, "the geometry's counts do not fit each other");
    let (mut rings, mut parts) = (Rings::default(), geometry.parts().into_iter().flatten());
    match kind {
        GeometryType::Polygon | GeometryType::Triangle | GeometryType::TIN => {
            let count = geometry.xy().map_or(0, |xy| xy.len() / 2);
            let mut start = 0;
            for end in geometry.ends().into_iter().flatten().map(|end| end as usize).chain([count])
            {
                if end != start {
                    add_points(geometry, start..end, &mut rings).ok_or_else(damaged)?;
                    rings.end_ring();
                }
                start = end;
            }
        }
        GeometryType::CurvePolygon => {
            for ring in parts {
                if !add_curve(ring, &mut rings).ok_or_else(damaged)? {
                    parsed.skip("CurvePolygon");
                    return Ok(());
                }
                rings.end_ring();
            }
        }
        GeometryType::MultiPolygon
        | GeometryType::GeometryCollection
        | GeometryType::MultiSurface
        | GeometryType::PolyhedralSurface => {
            return parts.try_for_each(|part| collect(part, GeometryType::Polygon, origin, parsed));
        }
        _ => {
            parsed.skip(kind.variant_name().unwrap_or("Unknown"));
            return Ok(());
        }
    }
    match kind {
        GeometryType::TIN => {
            (0..rings.len()).try_for_each(|ring| rings.emit(ring..ring + 1, origin, parsed))
        }
        _ => rings.emit(0..rings.len(), origin, parsed),
    }
}

/// Adds a curve's points to the open ring, and says whether straight edges join them.
fn add_curve(curve: fgb::Geometry<'_>, rings: &mut Rings) -> Option<bool> {
    let mut is_straight = curve.type_() != GeometryType::CircularString;
    add_points(curve, 0..curve.xy().map_or(0, |xy| xy.len() / 2), rings)?;
    for stretch in curve.parts().into_iter().flatten() {
        rings.drop_joint();
        is_straight &= add_curve(stretch, rings)?;
    }
    Some(is_straight)
}

fn add_points(
    geometry: fgb::Geometry<'_>,
    range: std::ops::Range<usize>,
    rings: &mut Rings,
) -> Option<()> {
    let (xy, z) = (geometry.xy().unwrap_or_default(), geometry.z().filter(|z| !z.is_empty()));
    let fits = range.start <= range.end
        && range.end <= xy.len() / 2
        && z.is_none_or(|z| range.end <= z.len());
    fits.then(|| {
        range.for_each(|at| {
            rings.push(Point::new(xy.get(2 * at), xy.get(2 * at + 1)), z.map(|z| z.get(at)))
        })
    })
}
