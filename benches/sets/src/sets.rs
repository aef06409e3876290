//! Writes a set of real polygons, one WKT polygon on each line. `cargo xtask bench` calls it.
//!
//! - `sets countries OUT TOPOJSON`: Natural Earth's borders (public domain), from npm's `world-atlas`.
//! - `sets glyphs OUT`: the outlines of DejaVu Serif (a free licence), from the crate `dejavu`.

use std::{env, fs};

use anyhow::{Context, Result, bail};
use serde_json::{Value, from_value};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

/// A closed ring.
type Ring = Vec<[f64; 2]>;

/// How many segments stand for one curve of a glyph.
const STEPS: u8 = 4;

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (polygons, path) = match &arguments[..] {
        [name, path, source] if name == "countries" => (countries(source)?, path),
        [name, path] if name == "glyphs" => (glyphs()?, path),
        _ => bail!("usage: sets countries OUT TOPOJSON, or sets glyphs OUT"),
    };
    let ring = |ring: &Ring| Vec::from_iter(ring.iter().map(|[x, y]| format!("{x} {y}"))).join(",");
    let line = |rings: &Vec<Ring>| {
        format!("POLYGON(({}))\n", Vec::from_iter(rings.iter().map(ring)).join("),("))
    };
    // A file that is cut short would be taken for the set ever after.
    let draft = format!("{path}.part");
    fs::write(&draft, polygons.iter().map(line).collect::<String>())?;
    Ok(fs::rename(draft, path)?)
}

/// TopoJSON holds arcs as steps on a grid, and rings as lists of arcs; arc !k is arc k backwards.
fn countries(path: &str) -> Result<Vec<Vec<Ring>>> {
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {path}"))?;
    let mut topology: Value = serde_json::from_str(&text)?;
    let mut take =
        |pointer: &str| topology.pointer_mut(pointer).map(Value::take).unwrap_or_default();
    let (scale, shift): ([f64; 2], [f64; 2]) =
        (from_value(take("/transform/scale"))?, from_value(take("/transform/translate"))?);
    let mut arcs: Vec<Ring> = from_value(take("/arcs"))?;
    for arc in &mut arcs {
        let mut sum = [0.0; 2];
        for point in arc {
            sum = [sum[0] + point[0], sum[1] + point[1]];
            *point = [0, 1].map(|axis| sum[axis] * scale[axis] + shift[axis]);
        }
    }
    let join = |numbers: &Vec<i64>| {
        let mut ring = Ring::new();
        for &number in numbers {
            let mut arc = arcs.get(number.max(!number) as usize).context("no such arc")?.clone();
            if number < 0 {
                arc.reverse();
            }
            // Each arc starts where the last one ended.
            ring.pop();
            ring.extend(arc);
        }
        Ok(ring)
    };
    let mut polygons: Vec<Vec<Vec<i64>>> = Vec::new();
    for mut geometry in from_value::<Vec<Value>>(take("/objects/countries/geometries"))? {
        match geometry["type"].as_str() {
            Some("Polygon") => polygons.push(from_value(geometry["arcs"].take())?),
            Some("MultiPolygon") => polygons.extend(from_value::<Vec<_>>(geometry["arcs"].take())?),
            _ => {}
        }
    }
    polygons.iter().map(|rings| rings.iter().map(join).collect()).collect()
}

/// In TrueType a shell is clockwise. Each other contour is a hole of the smallest shell around it.
fn glyphs() -> Result<Vec<Vec<Ring>>> {
    let face = Face::parse(dejavu::serif::regular(), 0)?;
    let mut all = Vec::new();
    for glyph in 0..face.number_of_glyphs() {
        let mut contours = Contours(Vec::new());
        face.outline_glyph(GlyphId(glyph), &mut contours);
        let (mut shells, holes): (Vec<_>, Vec<_>) = contours
            .0
            .into_iter()
            .filter(|ring| area(ring) != 0.0)
            .partition(|ring| area(ring) < 0.0);
        shells.sort_by(|a, b| area(b).total_cmp(&area(a)));
        let mut polygons: Vec<Vec<Ring>> = shells.into_iter().map(|shell| vec![shell]).collect();
        for hole in holes {
            match polygons.iter_mut().find(|rings| contains(&rings[0], hole[0])) {
                Some(rings) => rings.push(hole),
                None => all.push(vec![hole]),
            }
        }
        all.extend(polygons);
    }
    Ok(all)
}

fn area(ring: &Ring) -> f64 {
    ring.windows(2).map(|edge| edge[0][0] * edge[1][1] - edge[0][1] * edge[1][0]).sum()
}

fn contains(ring: &Ring, [x, y]: [f64; 2]) -> bool {
    let passes_right = |edge: &&[[f64; 2]]| {
        let ([ax, ay], [bx, by]) = (edge[0], edge[1]);
        (ay > y) != (by > y) && x < ax + (bx - ax) * (y - ay) / (by - ay)
    };
    ring.windows(2).filter(passes_right).count() % 2 == 1
}

struct Contours(Vec<Ring>);

impl Contours {
    /// Adds a Bézier curve from the last point, by de Casteljau's method.
    fn add(&mut self, controls: &[[f32; 2]], steps: u8) {
        let Some(ring) = self.0.last_mut() else { return };
        let start = ring[ring.len() - 1];
        for share in (1..=steps).map(|step| f64::from(step) / f64::from(steps)) {
            let mut points = Vec::from_iter(
                [start].into_iter().chain(controls.iter().map(|it| it.map(f64::from))),
            );
            while points.len() > 1 {
                let between = |two: &[[f64; 2]]| {
                    [0, 1].map(|axis| two[0][axis] + share * (two[1][axis] - two[0][axis]))
                };
                points = points.windows(2).map(between).collect();
            }
            ring.extend(points);
        }
    }
}

impl OutlineBuilder for Contours {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(vec![[x.into(), y.into()]]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add(&[[x, y]], 1);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.add(&[[x1, y1], [x, y]], STEPS);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.add(&[[x1, y1], [x2, y2], [x, y]], STEPS);
    }

    /// The parser has drawn the closing edge already.
    fn close(&mut self) {}
}
