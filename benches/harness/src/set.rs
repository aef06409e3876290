//! The polygons that one row of a table is measured on.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, anyhow, bail, ensure};
use polysect_dcel::Polygon;
use wkt::Wkt;

/// Polygons with a name.
pub struct Set {
    /// A file's name without folder and extension, or a generator's.
    pub name: String,
    /// The file that they came from, if any.
    pub path: Option<PathBuf>,
    /// The polygons, without the closing repeat of each ring.
    pub polygons: Vec<Polygon>,
}

/// A set in flat arrays.
pub struct Flat {
    /// The coordinates, interleaved.
    pub xy: Vec<f64>,
    /// Where each ring starts among the vertices, and where the last ends.
    pub rings: Vec<i32>,
    /// Where each polygon starts among the rings, and where the last ends.
    pub polygons: Vec<i32>,
}

impl Set {
    /// A generated set.
    pub fn new(name: impl Into<String>, polygons: impl IntoIterator<Item = Polygon>) -> Self {
        Self { name: name.into(), path: None, polygons: polygons.into_iter().collect() }
    }

    /// Reads a file with a WKT polygon or multipolygon on each line.
    pub fn read(path: &Path) -> Result<Self> {
        let shown = path.display();
        let text = fs::read_to_string(path).with_context(|| format!("cannot read {shown}"))?;
        let mut polygons = Vec::new();
        for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
            polygons.extend(parse(line).with_context(|| format!("{shown}, line {number}"))?);
        }
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let set = Self { name, path: Some(path.to_owned()), polygons };
        ensure!(set.vertices() > 0, "{shown} holds no polygon");
        Ok(set)
    }

    /// The polygons in GeoArrow's layout, with open rings as the peers get them.
    pub fn flat(&self) -> Flat {
        let mut flat = Flat { xy: Vec::new(), rings: vec![0], polygons: vec![0] };
        for polygon in &self.polygons {
            for ring in polygon.rings() {
                flat.xy.extend(ring.iter().flat_map(|point| [point.x, point.y]));
                flat.rings.push(flat.xy.len() as i32 / 2);
            }
            flat.polygons.push(flat.rings.len() as i32 - 1);
        }
        flat
    }

    /// The number of vertices in all.
    pub fn vertices(&self) -> usize {
        self.polygons.iter().map(|polygon| polygon.points().len()).sum()
    }
}

fn parse(line: &str) -> Result<Vec<Polygon>> {
    match line.parse::<Wkt<f64>>().map_err(|cause| anyhow!("not WKT: {cause}"))? {
        Wkt::Polygon(polygon) => Ok(vec![convert(&polygon)]),
        Wkt::MultiPolygon(members) => Ok(members.polygons().iter().map(convert).collect()),
        _ => bail!("not a polygon"),
    }
}

fn convert(polygon: &wkt::types::Polygon<f64>) -> Polygon {
    Polygon::from_rings(polygon.rings().iter().map(|ring| {
        let open = match ring.coords() {
            [first, .., last] if first == last => &ring.coords()[..ring.coords().len() - 1],
            all => all,
        };
        open.iter().map(|point| [point.x, point.y])
    }))
}
