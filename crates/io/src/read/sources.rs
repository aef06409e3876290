//! Chooses the source that cuts an input into batches.

use std::path::Path;

#[cfg(feature = "flatgeobuf")]
use super::flatgeobuf;
#[cfg(feature = "geopackage")]
use super::geopackage;
use super::input::Input;
use super::text::Text;
use super::{
    InputFormat, ReadOptions, Source, Warnings, companions, detect, json_stream, layers, obj,
    shapefile, sprite, svg, table, wkb, wkt_stream, xy,
};
use crate::{Error, Space};

pub(super) fn source(
    input: &mut Input,
    options: &ReadOptions,
    space: &mut Space,
    warnings: &mut Warnings,
) -> Result<(InputFormat, Box<dyn Source>), Error> {
    let format = match options.format {
        None => detect::binary(&input.head)?,
        // Well-known binary also comes as text.
        Some(InputFormat::Wkb) if !wkb::starts(&input.head) => None,
        given => given,
    };
    let (path, layer) = (input.path.clone(), input.layer.take());
    let (path, layer) = (path.as_deref(), layer.as_deref());
    if layer.is_some() && !matches!(format, Some(InputFormat::GeoPackage | InputFormat::FlatGeobuf))
    {
        let stem = path.and_then(Path::file_stem).map(|stem| stem.to_string_lossy().into());
        layers::choose(stem.as_slice(), layer)?;
    }
    let mut bytes = || std::mem::replace(&mut input.bytes, Box::new(std::io::empty()));
    let source: Box<dyn Source> = match format {
        Some(InputFormat::Shapefile) => {
            Box::new(shapefile::Shapes::new(bytes(), path, options, space, warnings)?)
        }
        Some(InputFormat::Wkb) => Box::new(Some(wkb::whole(bytes())?)),
        Some(InputFormat::Png) => Box::new(Some(sprite::whole(bytes())?)),
        #[cfg(feature = "flatgeobuf")]
        Some(InputFormat::FlatGeobuf) => {
            Box::new(flatgeobuf::Features::new(bytes(), layer, space)?)
        }
        #[cfg(not(feature = "flatgeobuf"))]
        Some(InputFormat::FlatGeobuf) => {
            return Err(Error::Unrecognised(crate::error::lacking("flatgeobuf")));
        }
        #[cfg(feature = "geopackage")]
        Some(InputFormat::GeoPackage) => Box::new(geopackage::Layer::open(
            &input.file()?,
            layer,
            input.progress.count.clone(),
            space,
        )?),
        #[cfg(not(feature = "geopackage"))]
        Some(InputFormat::GeoPackage) => {
            return Err(Error::Unrecognised(crate::error::lacking("geopackage")));
        }
        _ => {
            return text_source(
                Text::new(bytes(), options.encoding)?,
                path,
                options,
                space,
                warnings,
            );
        }
    };
    Ok((format.unwrap_or(InputFormat::Wkb), source))
}

fn text_source(
    mut text: Text,
    path: Option<&Path>,
    options: &ReadOptions,
    space: &mut Space,
    warnings: &mut Warnings,
) -> Result<(InputFormat, Box<dyn Source>), Error> {
    use detect::Layout;
    let (format, layout) = detect::text(&mut text, options.format)?;
    // As GDAL does; but beside a Shapefile and no `.csvt`, the `.prj` file is the Shapefile's.
    let has = |path, extension| companions::companion(path, extension).is_some();
    let is_csv =
        |path: &&Path| path.extension().is_some_and(|found| found.eq_ignore_ascii_case("csv"));
    let path = path.filter(is_csv).filter(|&path| has(path, "csvt") || !has(path, "shp"));
    space.system = companions::projection(path, warnings)?;
    let source: Box<dyn Source> = match layout {
        Layout::Wkt { start } => Box::new(wkt_stream::Geometries::new(text, start)),
        Layout::Json => Box::new(json_stream::Values::new(text)),
        Layout::Table { delimiter } => {
            let types = companions::text_beside(path, "csvt")?;
            Box::new(table::Table::new(text, delimiter, types.as_deref(), space)?)
        }
        Layout::Xy => Box::new(Some(xy::whole(text))),
        Layout::Pasted(parser) => Box::new(Some(parser)),
        Layout::Obj => Box::new(Some(obj::whole(text, options.flip_y, space)?)),
        Layout::Svg => Box::new(Some(svg::whole(text, options)?)),
    };
    Ok((format, source))
}
