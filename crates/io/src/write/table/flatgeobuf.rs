//! FlatGeobuf without a spatial index, which would reorder the rows and hold them all in memory.

use std::io::{self, Write};
use std::ops::Range;

use flatbuffers::{FlatBufferBuilder, WIPOffset};
use flatgeobuf as fgb;

use super::Layer;
use super::geometry::{Geometry, Kind};
use super::schema::{Cell, bytes_of};
use crate::column::ColumnType;
use crate::system::System;

const MAGIC: &[u8] = b"fgb\x03fgb\x00";

pub(super) fn write(layer: &mut Layer<'_>, out: &mut impl Write) -> io::Result<()> {
    let mut builder = FlatBufferBuilder::new();
    header(layer, &mut builder);
    out.write_all(MAGIC)?;
    out.write_all(builder.finished_data())?;
    layer.warnings.extend(layer.extent.filled_heights());

    let (kind, has_z, mut values) = (layer.extent.kind(), layer.extent.with_z > 0, Vec::new());
    layer.rows.for_each(|cells, geometry| {
        values.clear();
        for ((cell, column), number) in cells.iter().zip(&layer.columns).zip(0..) {
            value(cell, column.kind, number, &mut values);
        }
        builder.reset();
        geometry.promote(kind);
        let arguments = fgb::FeatureArgs {
            geometry: shape(geometry, has_z, &mut builder),
            properties: Some(builder.create_vector(&values)),
            columns: None,
        };
        let feature = fgb::Feature::create(&mut builder, &arguments);
        builder.finish_size_prefixed(feature, None);
        out.write_all(builder.finished_data())
    })
}

fn header(layer: &Layer<'_>, builder: &mut FlatBufferBuilder<'_>) {
    let mut columns = Vec::new();
    for column in &layer.columns {
        let type_ = match column.kind {
            ColumnType::Boolean => fgb::ColumnType::Bool,
            ColumnType::Integer => fgb::ColumnType::Int,
            ColumnType::Integer64 => fgb::ColumnType::Long,
            ColumnType::Real => fgb::ColumnType::Double,
            ColumnType::Text | ColumnType::Json => fgb::ColumnType::String,
            ColumnType::Date | ColumnType::DateTime => fgb::ColumnType::DateTime,
            ColumnType::Binary => fgb::ColumnType::Binary,
        };
        let name = Some(builder.create_string(&column.name));
        columns.push(fgb::Column::create(
            builder,
            &fgb::ColumnArgs { name, type_, ..Default::default() },
        ));
    }
    let bounds = layer.extent.bounds;
    let envelope = [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y];
    let arguments = fgb::HeaderArgs {
        name: Some(builder.create_string(layer.name)),
        envelope: envelope[0].is_finite().then(|| builder.create_vector(&envelope)),
        geometry_type: fgb::GeometryType(layer.extent.kind() as u8),
        has_z: layer.extent.with_z > 0,
        columns: Some(builder.create_vector(&columns)),
        features_count: layer.extent.rows,
        index_node_size: 0,
        crs: layer.system.as_ref().map(|system| crs(system, builder)),
        ..Default::default()
    };
    let header = fgb::Header::create(builder, &arguments);
    builder.finish_size_prefixed(header, None);
}

fn crs<'a>(system: &System, builder: &mut FlatBufferBuilder<'a>) -> WIPOffset<fgb::Crs<'a>> {
    let arguments = fgb::CrsArgs {
        org: system.code.as_ref().map(|(authority, _)| builder.create_string(authority)),
        code: system.code.as_ref().map_or(0, |&(_, code)| code.cast_signed()),
        wkt: system.definition.as_ref().map(|definition| builder.create_string(definition)),
        ..Default::default()
    };
    fgb::Crs::create(builder, &arguments)
}

/// The column's number and then the value; nothing for null.
fn value(cell: &Cell, kind: ColumnType, number: u16, out: &mut Vec<u8>) {
    if *cell != Cell::Null {
        out.extend(number.to_le_bytes());
    }
    let mut counted =
        |bytes: &[u8]| out.extend([&(bytes.len() as u32).to_le_bytes(), bytes].concat());
    match cell {
        Cell::Null => {}
        Cell::Text(text) if kind == ColumnType::Binary => counted(&bytes_of(text)),
        Cell::Text(text) => counted(text.as_bytes()),
        Cell::Boolean(value) => out.push(u8::from(*value)),
        Cell::Integer(value) if kind == ColumnType::Integer => {
            out.extend((*value as i32).to_le_bytes())
        }
        Cell::Integer(value) => out.extend(value.to_le_bytes()),
        Cell::Real(value) => out.extend(value.to_le_bytes()),
    }
}

fn shape<'a>(
    geometry: &Geometry,
    has_z: bool,
    builder: &mut FlatBufferBuilder<'a>,
) -> Option<WIPOffset<fgb::Geometry<'a>>> {
    let kind = if geometry.kind == Kind::MultiPolygon { Kind::Polygon } else { geometry.kind };
    let mut members = Vec::new();
    for rings in geometry.polygons() {
        let rings: Vec<Range<usize>> = rings.collect();
        let all = rings.first()?.start..rings.last()?.end;
        let ends: Vec<u32> = rings.iter().map(|ring| (ring.end - all.start) as u32).collect();
        let xy: Vec<f64> = geometry.points[all.clone()].iter().flat_map(|p| [p.x, p.y]).collect();
        let heights = all.map(|at| geometry.height(at).unwrap_or(0.0));
        let arguments = fgb::GeometryArgs {
            ends: (ends.len() > 1).then(|| builder.create_vector(&ends)),
            xy: Some(builder.create_vector(&xy)),
            z: has_z.then(|| builder.create_vector_from_iter(heights)),
            type_: fgb::GeometryType(kind as u8),
            ..Default::default()
        };
        members.push(fgb::Geometry::create(builder, &arguments));
    }
    if geometry.kind != Kind::MultiPolygon {
        return members.pop();
    }
    let (parts, type_) = (Some(builder.create_vector(&members)), fgb::GeometryType::MultiPolygon);
    Some(fgb::Geometry::create(builder, &fgb::GeometryArgs { parts, type_, ..Default::default() }))
}
