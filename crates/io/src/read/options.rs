//! What a reader can be told.

use polysect_dcel::FillRule;

use super::Encoding;

/// A format that polygons can be read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Well-known text, and PostGIS's extended form.
    Wkt,
    /// A GeoJSON geometry, feature or collection, or a sequence of them.
    GeoJson,
    /// Well-known binary, raw or as hexadecimal text, and PostGIS's extended form.
    Wkb,
    /// An Esri Shapefile.
    Shapefile,
    /// The filled or closed shapes of an SVG drawing.
    Svg,
    /// JSON arrays: a ring, a list of rings, or a list of polygons.
    Json,
    /// A table with one vertex a row.
    Xy,
    /// A table with a column of well-known text, hexadecimal well-known binary or GeoJSON.
    Csv,
    /// The faces of a Wavefront mesh.
    Obj,
    /// A layer of a GeoPackage. Needs the feature `geopackage`.
    GeoPackage,
    /// FlatGeobuf. Needs the feature `flatgeobuf`.
    FlatGeobuf,
    /// The outline of the opaque pixels of a PNG image.
    Png,
}

/// How to read. The defaults suit nearly every file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format; by default it is recognised by content.
    pub format: Option<InputFormat>,
    /// The encoding of text without a byte-order mark. By default it is the declared one or
    /// UTF-8, and text that is neither is read as Windows-1252 with a warning.
    pub encoding: Option<Encoding>,
    /// How far a flattened SVG curve may lie from the true one, in the drawing's units; by
    /// default 1/4000 of the drawing's longer side.
    pub tolerance: Option<f64>,
    /// Overrides the fill rules of an SVG drawing.
    pub fill_rule: Option<FillRule>,
    /// Reads the outlines of an SVG drawing's strokes, as well as its fills.
    pub strokes: bool,
    /// Negates y, to turn screen coordinates the right way up.
    pub flip_y: bool,
    /// The layer of a GeoPackage or a ZIP archive; needed if it has several with polygons.
    pub layer: Option<String>,
}

impl ReadOptions {
    /// Sets [`format`](Self::format).
    #[must_use]
    pub fn with_format(self, format: impl Into<Option<InputFormat>>) -> Self {
        Self { format: format.into(), ..self }
    }

    /// Sets [`encoding`](Self::encoding).
    #[must_use]
    pub fn with_encoding(self, encoding: impl Into<Option<Encoding>>) -> Self {
        Self { encoding: encoding.into(), ..self }
    }

    /// Sets [`tolerance`](Self::tolerance).
    #[must_use]
    pub fn with_tolerance(self, tolerance: impl Into<Option<f64>>) -> Self {
        Self { tolerance: tolerance.into(), ..self }
    }

    /// Sets [`fill_rule`](Self::fill_rule).
    #[must_use]
    pub fn with_fill_rule(self, fill_rule: impl Into<Option<FillRule>>) -> Self {
        Self { fill_rule: fill_rule.into(), ..self }
    }

    /// Sets [`layer`](Self::layer).
    #[must_use]
    pub fn with_layer(self, layer: impl Into<Option<String>>) -> Self {
        Self { layer: layer.into(), ..self }
    }

    /// Sets [`strokes`](Self::strokes).
    #[must_use]
    pub fn with_strokes(self, strokes: bool) -> Self {
        Self { strokes, ..self }
    }

    /// Sets [`flip_y`](Self::flip_y).
    #[must_use]
    pub fn with_flip_y(self, flip_y: bool) -> Self {
        Self { flip_y, ..self }
    }
}
