//! `--lonlat`: the way from longitude and latitude to the plane that a job works in, and back.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::OnceLock;

use polysect_dcel::Bounds;
use polysect_io::{Failure, Feature, FillRule, InputFormat, Point, Polygon, Reader};
use polysect_lonlat::{Error, Flattened, Projection, cut_at_antimeridian};

use super::{Common, Fatal, Purpose};

/// What a command measures, which decides what it needs of the Earth.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Measures {
    /// Nothing, and a polygon may be cut at the antimeridian.
    Nothing,
    /// Nothing, but a polygon must stay in one piece.
    Shape,
    /// Areas, which it takes from the ellipsoid itself. A polygon stays whole if it can.
    Areas,
    /// Lengths or angles, up to this many metres beyond the polygon.
    Metres(f64),
    /// It hands the polygon to `polysect_lonlat` as it was given.
    Itself,
}

#[derive(Clone, clap::Args)]
pub(super) struct Lonlat {
    /// Coordinates are longitude and latitude on WGS 84; lengths are in metres, areas in square metres
    #[arg(long)]
    lonlat: bool,

    #[arg(skip)]
    measures: Option<Measures>,

    /// What the input says of its coordinates, once it is open.
    #[arg(skip)]
    units: OnceLock<Units>,
}

#[derive(Clone, Copy, PartialEq)]
enum Units {
    Degrees,
    /// GeoJSON is in degrees by its standard, but is often written in other units.
    DegreesIfTheyFit,
    Other,
}

impl Common {
    /// These options, for a command that measures otherwise than its purpose suggests.
    pub(crate) fn measuring(&self, measures: Measures) -> Self {
        let mut common = self.clone();
        common.earth.measures = Some(measures);
        common
    }

    pub(crate) fn is_lonlat(&self) -> bool {
        self.earth.lonlat
    }

    pub(super) fn measures(&self) -> Measures {
        self.earth.measures.unwrap_or(match self.purpose {
            Purpose::Tiling => Measures::Nothing,
            Purpose::Description => Measures::Areas,
            _ => Measures::Metres(0.0),
        })
    }

    /// Notes what a file says of its units, and refuses `--lonlat` if they are not degrees.
    pub(super) fn note_units(&self, reader: &Reader) -> Result<(), Fatal> {
        let units = match reader.space().is_in_degrees() {
            Some(false) if self.is_lonlat() => {
                let name = self.input_name();
                let message = format!("{name} states a projected system; leave out --lonlat");
                return Err(Fatal::new(message));
            }
            Some(true) => Units::Degrees,
            None if reader.format() == InputFormat::GeoJson => Units::DegreesIfTheyFit,
            _ => Units::Other,
        };
        self.earth.units.get_or_init(|| units);
        Ok(())
    }

    /// Under `--lonlat`, cuts the polygons of another file at the antimeridian.
    pub(crate) fn flatten(&self, features: &mut [Feature], path: &Path) -> Result<(), Fatal> {
        for feature in features.iter_mut().filter(|_| self.is_lonlat()) {
            let cut = cut_at_antimeridian(&feature.polygon, self.repair()).map_err(|why| {
                Fatal::new(format!("{}: {}: {why}", path.display(), feature.place))
            })?;
            if let Some(cut) = cut {
                *feature = feature.with_polygon(cut.polygon, None);
            }
        }
        Ok(())
    }

    /// A warning, if the lack of `--lonlat` may have changed the answer for a polygon.
    #[inline]
    pub(super) fn misses_lonlat(
        &self,
        polygon: &Polygon,
        is_repaired: bool,
    ) -> Option<&'static str> {
        let measures = !matches!(self.measures(), Measures::Nothing | Measures::Shape);
        let units = self.earth.units.get().copied().unwrap_or(Units::Other);
        let is_stated = measures && units != Units::Other;
        if self.is_lonlat() || !(is_stated || is_repaired) {
            return None;
        }
        let fits =
            |x: f64| Bounds::of([[-x, -90.0], [x, 90.0]]).covers(Bounds::of(polygon.points()));
        if is_stated && (units == Units::Degrees || fits(360.0)) {
            return Some(DEGREES);
        }
        // Few drawings in other units have a fault, an edge this long, and just this range.
        (fits(180.0) && spans(polygon).any(|span| span > 300.0)).then_some(JUMP)
    }
}

const DEGREES: &str = "the input is in degrees, which were taken as flat units of length; \
                       --lonlat measures on the Earth, in metres";
const JUMP: &str = "an edge runs right across the map, and was repaired as such; \
                    if these are degrees, --lonlat takes it across the antimeridian";

/// How far each edge runs in x.
fn spans(polygon: &Polygon) -> impl Iterator<Item = f64> {
    let edges = polygon.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    edges.map(|(a, b)| (a.x - b.x).abs())
}

/// One polygon on the Earth.
pub(super) struct Earth {
    /// The polygon cut at the antimeridian, if it crosses that.
    pub(super) flattened: Option<Flattened>,
    plane: Option<Plane>,
    /// Whether the job works on `flattened`.
    pub(super) is_cut: bool,
    /// What the user should know, by topic.
    pub(super) warnings: Vec<(&'static str, String)>,
}

struct Plane {
    projection: Projection,
    polygon: Polygon,
    /// What was given for each vertex, by its place in the plane.
    originals: BTreeMap<u128, Point>,
}

impl Earth {
    /// A polygon with heights has one for each vertex, so it is never cut.
    pub(super) fn new(
        given: &Polygon,
        has_heights: bool,
        measures: Measures,
        repair: Option<FillRule>,
    ) -> Result<Self, Failure> {
        let flattened = cut_at_antimeridian(given, repair).map_err(failure)?;
        let mut warnings = Vec::new();
        // An edge that is long either way round may well have been meant as it stands.
        if flattened.is_some() && spans(given).any(|span| span > 180.0 && span < 270.0) {
            let text = "an edge spans more than 180° of longitude, so it was taken the short way, \
                        across the antimeridian; a vertex in its middle keeps it as it stands";
            warnings.push(("antimeridian", text.into()));
        }
        let projection = match measures {
            Measures::Metres(margin) => {
                Some(Projection::with_margin(given, margin).map_err(failure)?)
            }
            _ if flattened.is_none() || measures == Measures::Itself => None,
            Measures::Nothing if !has_heights => None,
            Measures::Areas => Projection::unrolling(given),
            _ => Some(
                Projection::unrolling(given)
                    .map_or_else(|| Projection::new(given), Ok)
                    .map_err(failure)?,
            ),
        };
        let plane = projection.map(|projection| {
            let polygon = projection.project_polygon(given);
            let bow = projection.bow(given);
            // Below this it is no more than the projection's own error.
            if bow > 1e-3 * Bounds::of(polygon.points()).size().length() / 2.0 {
                let text = format!(
                    "long edges were taken as straight on the ground, up to {bow:.0} m from the \
                     lines that are straight in longitude and latitude; more vertices lessen that"
                );
                warnings.push(("bow", text));
            }
            let pairs = polygon.points().iter().zip(given.points());
            let originals = pairs.map(|(new, &old)| (new.sweep_key(), old)).collect();
            Plane { projection, polygon, originals }
        });
        let is_cut = flattened.is_some() && plane.is_none() && measures != Measures::Itself;
        Ok(Self { flattened, plane, is_cut, warnings })
    }

    /// The polygon to work on, unless that is the one given.
    pub(super) fn polygon(&self) -> Option<&Polygon> {
        let cut = self.flattened.as_ref().filter(|_| self.is_cut).map(|cut| &cut.polygon);
        cut.or(self.plane.as_ref().map(|plane| &plane.polygon))
    }

    pub(super) fn place(&self, point: Point) -> Result<Point, Failure> {
        self.plane
            .as_ref()
            .map_or(Ok(point), |plane| plane.projection.project(point).map_err(failure))
    }

    pub(super) fn unplace(&self, point: Point) -> Point {
        let Some(Plane { projection, originals, .. }) = &self.plane else { return point };
        originals.get(&point.sweep_key()).copied().unwrap_or_else(|| projection.unproject(point))
    }

    /// The input's rings and one more for the vertices that the cut added, with `indices` into the
    /// cut polygon and its new vertices changed to suit that.
    pub(super) fn renumber(&self, given: &Polygon, indices: &mut [u32]) -> Option<Polygon> {
        let cut = self.polygon().filter(|_| self.is_cut && !indices.is_empty())?.points();
        let numbered = given.points().iter().enumerate().rev();
        let mut known: BTreeMap<u128, usize> =
            numbered.map(|(at, p)| (p.sweep_key(), at)).collect();
        let mut added = Vec::new();
        let number = |point: &Point| {
            *known.entry(point.sweep_key()).or_insert_with(|| {
                added.push(*point);
                given.points().len() + added.len() - 1
            })
        };
        let numbers: Vec<usize> = cut.iter().map(number).collect();
        let count = given.points().len() + added.len();
        for index in indices {
            let old = *index as usize;
            *index = numbers.get(old).copied().unwrap_or_else(|| old - cut.len() + count) as u32;
        }
        let mut polygon = given.clone();
        polygon.push_ring(added);
        Some(polygon)
    }

    /// A message of the libraries with each "(x, y)" of the plane as longitude and latitude.
    pub(super) fn reword(&self, message: &str) -> String {
        let reworded = |piece: &str| {
            let (pair, rest) = piece.split_once(')')?;
            let (x, y) = pair.split_once(", ")?;
            let point = self.unplace(Point::new(x.parse().ok()?, y.parse().ok()?));
            Some(format!("{}{rest}", &point.to_string()[1..]))
        };
        let pieces =
            message.split('(').map(|piece| reworded(piece).unwrap_or_else(|| piece.into()));
        pieces.collect::<Vec<_>>().join("(")
    }
}

fn failure(error: Error) -> Failure {
    Failure::new(error.name(), error)
}
