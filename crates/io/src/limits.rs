//! Bounds on input, far above real use. Past one of them, reading stops with an error.

/// The most vertices in one polygon.
pub const MAX_VERTICES: usize = 50_000_000;

/// The most bytes in one geometry, feature or table row, and in a file that is read whole.
pub const MAX_RECORD_BYTES: usize = 1 << 30;

/// The deepest nesting of collections, coordinate arrays and SVG elements.
pub const MAX_DEPTH: usize = 60;

/// The most elements in an SVG drawing, counting each copy that `<use>` makes.
pub const MAX_SVG_ELEMENTS: usize = 1_000_000;

/// The most different properties in a GeoPackage, FlatGeobuf, Shapefile or CSV that is written.
/// SQLite takes 2,000 columns.
pub const MAX_COLUMNS: usize = 1990;

/// A ZIP or gzip archive may unpack to this many bytes, however small it is.
pub const MAX_UNPACKED_BYTES: u64 = 128 << 20;

/// Past [`MAX_UNPACKED_BYTES`], an archive may unpack to this many times its size. Real geometry
/// packs about tenfold at best, and a padded `.dbf` a hundredfold.
pub const MAX_PACKING_RATIO: u64 = 200;

/// The most pixels in a PNG image: 8,192 by 8,192.
pub const MAX_PIXELS: usize = 1 << 26;

/// The most vertices that the curves, dashes and copies of an SVG drawing may make, beyond one for
/// each byte of the file. It keeps a small file from filling the memory.
pub const MAX_SVG_NEW_VERTICES: usize = 2_000_000;
