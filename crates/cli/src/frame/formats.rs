//! The names and extensions of formats, and the options that say how to read and write them.

use std::path::Path;
use std::sync::OnceLock;

use polysect_io::{Encoding, InputFormat, OutputFormat, ReadOptions, Reader};

use super::args::{look_up, one_of};
use super::{Fatal, parse_positive, say};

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
    ("geojsonseq", InputFormat::GeoJson),
    ("gpkg", InputFormat::GeoPackage),
    ("fgb", InputFormat::FlatGeobuf),
    ("png", InputFormat::Png),
];

const OUTPUT_FORMATS: &[(&str, OutputFormat)] = &[
    ("wkt", OutputFormat::Wkt),
    ("geojson", OutputFormat::GeoJson),
    ("jsonl", OutputFormat::Jsonl),
    ("svg", OutputFormat::Svg),
    ("png", OutputFormat::Png),
    ("obj", OutputFormat::Obj),
    ("msh", OutputFormat::Gmsh),
    ("text", OutputFormat::Text),
    ("geojsonseq", OutputFormat::GeoJsonLines),
    ("gpkg", OutputFormat::GeoPackage),
    ("fgb", OutputFormat::FlatGeobuf),
    ("shapefile", OutputFormat::Shapefile),
    ("csv", OutputFormat::Csv),
];

/// The extensions that are not the name of their format.
const EXTENSIONS: &[(&str, OutputFormat)] = &[
    ("json", OutputFormat::GeoJson),
    ("ndjson", OutputFormat::Jsonl),
    ("geojsonl", OutputFormat::GeoJsonLines),
    ("ndgeojson", OutputFormat::GeoJsonLines),
    ("geojsons", OutputFormat::GeoJsonSequence),
    ("ewkt", OutputFormat::Wkt),
    ("shp", OutputFormat::Shapefile),
    ("shz", OutputFormat::Shapefile),
    ("zip", OutputFormat::Shapefile),
];

/// Other programs would choke on a file with one of these extensions and one of our formats inside.
const FOREIGN_EXTENSIONS: &str = "3ds 7z arrow avro bmp bz2 cpg dae db dbf dgn docx dwg dxf eps fbx \
    feather gdb geoparquet gif glb gltf gml gpx gz htm html jpeg jpg kml kmz mbtiles mif mvt ods off \
    parquet pbf pdf ply pmtiles prj ps shx sqlite stl svgz tab tar tif tiff topojson tsv vtk vtu \
    webp wkb xls xlsx xml xz zip zst";

/// These promise no format, so they need no warning.
const NEUTRAL_EXTENSIONS: [&str; 8] = ["txt", "out", "dat", "tmp", "temp", "log", "new", "part"];

#[derive(Clone, clap::Args)]
pub(super) struct Formats {
    /// The output format [default: by the extension of -o, else like the input]
    #[arg(long, value_parser = one_of(OUTPUT_FORMATS))]
    format: Option<OutputFormat>,

    /// The input format [default: recognised by content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(INPUT_FORMATS))]
    input_format: Option<InputFormat>,

    /// The layer of a GeoPackage or a ZIP archive [default: the only one with polygons]
    #[arg(long, value_name = "NAME")]
    layer: Option<String>,

    /// The input's encoding, such as windows-1251 or shift_jis [default: as marked, else UTF-8]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// How far flattened SVG curves may stray, in the drawing's units [default: 1/4000 of its size]
    #[arg(long, value_name = "DISTANCE", value_parser = parse_positive)]
    tolerance: Option<f64>,

    /// Read the outlines of an SVG drawing's strokes, as well as its fills
    #[arg(long)]
    strokes: bool,

    /// Negate the input's y, to turn screen coordinates the right way up
    #[arg(long)]
    flip_y: bool,
}

impl Formats {
    pub(super) fn read_options(&self) -> ReadOptions {
        ReadOptions::default()
            .with_format(self.input_format)
            .with_layer(self.layer.clone())
            .with_encoding(self.encoding)
            .with_tolerance(self.tolerance)
            .with_strokes(self.strokes)
            .with_flip_y(self.flip_y)
    }

    /// The format that `--format` or the output's extension asks for.
    pub(super) fn asked(&self, output: Option<&Path>) -> Result<Option<OutputFormat>, Fatal> {
        let name =
            output.and_then(Path::file_name).unwrap_or_default().to_string_lossy().to_lowercase();
        let (stem, extension) = name.trim_start_matches('.').rsplit_once('.').unwrap_or_default();
        let named =
            |extension| look_up(OUTPUT_FORMATS, extension).or(look_up(EXTENSIONS, extension));
        // `a.geojson.zip` is not a zipped Shapefile.
        let inner = stem
            .rsplit_once('.')
            .and_then(|(_, inner)| named(inner))
            .filter(|_| extension == "zip");
        let implied = named(extension).filter(|&format| inner.is_none_or(|inner| inner == format));
        // What `mktemp` or a counter puts after a dot is no extension.
        let is_extension =
            extension.starts_with(|c: char| c.is_ascii_alphabetic()) && extension.len() < 10;
        match (self.format, implied) {
            (Some(OutputFormat::GeoJsonLines), Some(OutputFormat::GeoJsonSequence))
            | (None, Some(_)) => Ok(implied),
            (None, None) if FOREIGN_EXTENSIONS.split(' ').any(|foreign| foreign == extension) => {
                let known: Vec<_> = OUTPUT_FORMATS.iter().map(|&(name, _)| name).collect();
                let known = known
                    .join(" .")
                    .replace("shapefile", "shp")
                    .replace(" .text", "")
                    .replace("jsonseq", "jsonl");
                Err(Fatal::new(format!(
                    "cannot write .{extension} files; use one of .{known}, or give --format"
                )))
            }
            (None, None) if is_extension && !NEUTRAL_EXTENSIONS.contains(&extension) => {
                say(&format!(
                    "warning: .{extension} names no format, so the default one is written; \
                     --format chooses"
                ));
                Ok(None)
            }
            (given, _) => Ok(given),
        }
    }
}

/// Takes `city.gpkg:walls` apart, unless there is a file of that name.
pub(super) fn file_and_layer(path: &Path) -> (&Path, Option<String>) {
    match path.to_str().and_then(|text| text.rsplit_once(':')) {
        Some((file, layer)) if !path.exists() && Path::new(file).is_file() => {
            (Path::new(file), Some(layer.into()))
        }
        _ => (path, None),
    }
}

/// Warns if the file states another coordinate system than one that was opened before it.
pub(super) fn compare_systems(name: &str, reader: &Reader) {
    static FIRST: OnceLock<(String, String)> = OnceLock::new();
    let Some(system) = reader.space().system_name() else { return };
    let (first_name, first) = FIRST.get_or_init(|| (name.into(), system.clone()));
    if *first != system {
        say(&format!(
            "warning: {first_name} is in {first} and {name} in {system}; nothing is reprojected"
        ));
    }
}

/// Whether the format would make a mess of a terminal.
pub(super) fn is_binary(format: OutputFormat) -> bool {
    matches!(
        format,
        OutputFormat::GeoPackage
            | OutputFormat::FlatGeobuf
            | OutputFormat::Shapefile
            | OutputFormat::Png
    )
}

/// The input's own format, or else the one that loses least of it.
pub(super) fn closest_to(input: InputFormat) -> OutputFormat {
    match input {
        InputFormat::GeoJson
        | InputFormat::Shapefile
        | InputFormat::Csv
        | InputFormat::GeoPackage
        | InputFormat::FlatGeobuf => OutputFormat::GeoJson,
        InputFormat::Svg => OutputFormat::Svg,
        InputFormat::Obj => OutputFormat::Obj,
        InputFormat::Json => OutputFormat::Jsonl,
        _ => OutputFormat::Wkt,
    }
}
