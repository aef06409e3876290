//! The names and extensions of formats, and the options that say how to read and write them.

use std::path::Path;

use polysect_io::{Encoding, InputFormat, OutputFormat, ReadOptions};

use super::args::{look_up, one_of};
use super::{Fatal, parse_positive};

const INPUT_FORMATS: &[(&str, InputFormat)] = &[
    ("wkt", InputFormat::Wkt),
    ("geojson", InputFormat::GeoJson),
    ("wkb", InputFormat::Wkb),
    ("shapefile", InputFormat::Shapefile),
    ("svg", InputFormat::Svg),
    ("json", InputFormat::Json),
    ("xy", InputFormat::Xy),
    ("csv", InputFormat::Csv),
    ("obj", InputFormat::Obj),
];

const OUTPUT_FORMATS: &[(&str, OutputFormat)] = &[
    ("wkt", OutputFormat::Wkt),
    ("geojson", OutputFormat::GeoJson),
    ("jsonl", OutputFormat::Jsonl),
    ("svg", OutputFormat::Svg),
    ("obj", OutputFormat::Obj),
    ("text", OutputFormat::Text),
];

/// Other programs would choke on a file with one of these extensions and one of our formats inside.
const UNWRITTEN_EXTENSIONS: &str = "cpg csv dbf dxf fgb glb gltf gml gpkg gz jpeg jpg kml parquet \
                                    pdf ply png prj shp shx stl svgz topojson tsv wkb xlsx zip";

#[derive(Clone, clap::Args)]
pub(super) struct Formats {
    /// The output format [default: by the extension of -o, else like the input]
    #[arg(long, value_parser = one_of(OUTPUT_FORMATS))]
    format: Option<OutputFormat>,

    /// The input format [default: recognised by content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(INPUT_FORMATS))]
    input_format: Option<InputFormat>,

    /// The input's encoding, such as windows-1251 or shift_jis [default: as marked, else UTF-8]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// How far flattened SVG curves may stray, in the drawing's units [default: 1/4000 of its size]
    #[arg(long, value_name = "DISTANCE", value_parser = parse_positive)]
    tolerance: Option<f64>,

    /// Negate the input's y, to turn screen coordinates the right way up
    #[arg(long)]
    flip_y: bool,
}

impl Formats {
    pub(super) fn read_options(&self) -> ReadOptions {
        ReadOptions::default()
            .with_format(self.input_format)
            .with_encoding(self.encoding)
            .with_tolerance(self.tolerance)
            .with_flip_y(self.flip_y)
    }

    /// The format that `--format` or the output's extension asks for.
    pub(super) fn asked(&self, output: Option<&Path>) -> Result<Option<OutputFormat>, Fatal> {
        let extension = output.and_then(Path::extension).unwrap_or_default();
        let extension = extension.to_string_lossy().to_lowercase();
        let name = match extension.as_str() {
            _ if self.format.is_some() => return Ok(self.format),
            "json" => "geojson",
            "ndjson" => "jsonl",
            other if UNWRITTEN_EXTENSIONS.split(' ').any(|unwritten| unwritten == other) => {
                return Err(Fatal::new(format!(
                    "cannot write .{other} files; use .wkt, .geojson, .jsonl, .svg or .obj"
                )));
            }
            other => other,
        };
        Ok(look_up(OUTPUT_FORMATS, name))
    }
}

/// The input's own format, or else the one that loses least of it.
pub(super) fn closest_to(input: InputFormat) -> OutputFormat {
    match input {
        InputFormat::GeoJson | InputFormat::Shapefile | InputFormat::Csv => OutputFormat::GeoJson,
        InputFormat::Svg => OutputFormat::Svg,
        InputFormat::Obj => OutputFormat::Obj,
        InputFormat::Json => OutputFormat::Jsonl,
        _ => OutputFormat::Wkt,
    }
}
