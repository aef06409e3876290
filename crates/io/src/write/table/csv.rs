//! CSV (RFC 4180) with a column of well-known text, or with x and y if all geometries are points.
//!
//! Text is always quoted and numbers never are. A `.csvt` file beside it gives GDAL and QGIS the
//! types, and a `.prj` file the coordinate system.

use std::io::{self, Write};
use std::ops::Range;

use super::Layer;
use super::geometry::{Geometry, Kind};
use super::schema::{Cell, Names};
use crate::column::{ColumnType, json_real};
use crate::write::number::{Put, Syntax::Wkt};

pub(super) fn write(
    layer: &mut Layer<'_>,
    has_companions: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    let are_points = matches!(layer.extent.kind(), Kind::Point | Kind::MultiPoint);
    let places: &[_] = match (are_points, layer.extent.with_z > 0) {
        (false, _) => &[("WKT", "WKT")],
        (true, false) => &[("x", "CoordX"), ("y", "CoordY")],
        (true, true) => &[("x", "CoordX"), ("y", "CoordY"), ("z", "Real")],
    };
    let columns = layer.columns.iter().map(|column| (column.name.as_str(), type_name(column.kind)));
    let (header, types): (Vec<_>, Vec<_>) = places.iter().copied().chain(columns).unzip();
    let (mut names, mut line, mut formulas) = (Names::of_up_to(usize::MAX), Vec::new(), 0);
    line.put_list(header, |line, name| match names.take(name) {
        name if name.chars().all(|c| c.is_alphanumeric() || c == '_') => line.put(&name),
        name => formulas += u64::from(text(&name, line)),
    });
    line.push(b'\n');
    out.write_all(&line)?;

    let mut tail = Vec::new();
    layer.rows.for_each(|cells, geometry| {
        tail.clear();
        for cell in cells {
            tail.push(b',');
            match cell {
                Cell::Null => {}
                Cell::Boolean(value) => tail.put(if *value { "true" } else { "false" }),
                Cell::Integer(value) => tail.put_integer(*value),
                Cell::Real(value) => tail.put(&json_real(*value)),
                Cell::Text(value) => formulas += u64::from(text(value, &mut tail)),
            }
        }
        tail.push(b'\n');
        for at in 0..if are_points { geometry.points.len().max(1) } else { 1 } {
            line.clear();
            if are_points {
                let point = geometry.points.get(at);
                let numbers = [point.map(|p| p.x), point.map(|p| p.y), geometry.height(at)];
                line.put_list(&numbers[..places.len()], |line, n| {
                    n.iter().for_each(|&n| line.put_float(n))
                });
            } else {
                well_known_text(geometry, &mut line);
            }
            out.write_all(&line).and_then(|()| out.write_all(&tail))?;
        }
        Ok(())
    })?;

    if formulas > 0 {
        layer.warnings.push(format!(
            "a spreadsheet would run the text in {formulas} of the cells as a formula, \
             so it has an apostrophe before it"
        ));
    }
    if has_companions {
        layer.add_companion("csvt", Some(&(types.join(",") + "\n")))?;
        // Beside a CSV file, GDAL does not look for the code of a definition that states none.
        layer.add_projection(|system| system.standard_definition().or(system.to_definition()))?;
    } else if let Some(system) = layer.system.as_ref().filter(|system| !system.is_wgs_84()) {
        layer.warnings.push(format!(
            "CSV names its coordinate system, {system}, only in a .prj file beside it; write to a .csv file"
        ));
    }
    Ok(())
}

fn type_name(kind: ColumnType) -> &'static str {
    match kind {
        ColumnType::Boolean => "Integer(Boolean)",
        ColumnType::Integer => "Integer",
        ColumnType::Integer64 => "Integer64",
        ColumnType::Real => "Real",
        ColumnType::Date => "Date",
        ColumnType::DateTime => "DateTime",
        ColumnType::Text | ColumnType::Json | ColumnType::Binary => "String",
    }
}

/// Writes quoted text, and says whether it had to be kept from being a formula.
fn text(text: &str, out: &mut Vec<u8>) -> bool {
    let start = text.trim_start();
    let is_formula = start.len() > 1
        && start.starts_with(['=', '+', '-', '@'])
        && !start.parse().is_ok_and(f64::is_finite);
    out.put(if is_formula { "\"'" } else { "\"" });
    out.put(&text.replace('"', "\"\""));
    out.push(b'"');
    is_formula
}

fn well_known_text(geometry: &Geometry, out: &mut Vec<u8>) {
    let point =
        |out: &mut Vec<u8>, at: usize| Wkt.point(out, geometry.points[at], geometry.height(at));
    let ring = |out: &mut Vec<u8>, ring: Range<usize>| Wkt.list(out, ring, point);
    if geometry.kind == Kind::None {
        return;
    }
    out.push(b'"');
    out.put(&geometry.kind.name());
    out.put(if geometry.heights.is_empty() { "" } else { " Z " });
    match geometry.kind {
        Kind::MultiPolygon => {
            Wkt.list(out, geometry.polygons(), |out, rings| Wkt.list(out, rings, ring))
        }
        Kind::Polygon => Wkt.list(out, geometry.polygons().flatten(), ring),
        Kind::MultiPoint => {
            Wkt.list(out, 0..geometry.points.len(), |out, at| ring(out, at..at + 1))
        }
        _ => ring(out, 0..geometry.points.len()),
    }
    out.push(b'"');
}
