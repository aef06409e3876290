//! Coordinate systems, which are passed on as the file states them. Nothing is reprojected.

use std::fmt;
use std::sync::{Arc, OnceLock};

use polysect_dcel::{Bounds, Point};
use serde_json::{Value, json};

use crate::column::ColumnType;
use crate::epsg::{definition_of, identify, without_shift};

/// What the coordinates mean, so that the output can mean the same.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Space {
    /// The y axis points down the page, as in SVG.
    pub(crate) y_down: bool,
    /// The system that the file states at its start.
    pub(crate) system: Option<System>,
    /// One that turns up only later, as a `crs` member after the features does. Clones share it,
    /// so a writer finds it here when it ends its file.
    pub(crate) late_system: Arc<OnceLock<System>>,
    /// The vertices of an OBJ file, which an OBJ answer starts with.
    pub(crate) mesh: Option<Arc<crate::mesh::Header>>,
    /// GeoJSON means WGS 84 unless it says otherwise, and writes dates as strings.
    pub(crate) is_geojson: bool,
    /// The attributes that the file declares, with their types.
    pub(crate) columns: Arc<[(String, ColumnType)]>,
}

impl Space {
    /// Whether the file states a coordinate system in degrees, or one in a unit of length.
    ///
    /// `None` if it states none, or only a code that does not tell. GeoJSON without a `crs` should
    /// be in degrees but often is not, so it gives `None` too.
    pub fn is_in_degrees(&self) -> Option<bool> {
        self.final_system()?.is_in_degrees()
    }

    /// The code of the coordinate system that the file states, such as `EPSG:27700`, or its name.
    pub fn system_name(&self) -> Option<String> {
        self.final_system().map(System::to_string)
    }

    /// The system of geometry with these bounds: the stated one, or what GeoJSON implies if the
    /// coordinates can be degrees.
    pub(crate) fn system_within(&self, bounds: Bounds) -> Option<System> {
        let world = Bounds { min: Point::new(-360.0, -90.0), max: Point::new(360.0, 90.0) };
        let implied = (self.is_geojson && world.covers(bounds)).then_some(("EPSG", System::WGS_84));
        self.final_system().cloned().or_else(|| System::new(implied, None))
    }

    pub(crate) fn final_system(&self) -> Option<&System> {
        self.system.as_ref().or(self.late_system.get())
    }
}

/// A coordinate system, by its code, its definition or both.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct System {
    /// An authority such as `EPSG`, and its code.
    pub(crate) code: Option<(String, u32)>,
    /// Well-known text of any version.
    pub(crate) definition: Option<String>,
    /// The `crs` member of a GeoJSON file, as it was given.
    member: Option<String>,
    /// It came as the SRID of a PostGIS geometry.
    pub(crate) is_srid: bool,
}

impl System {
    pub(crate) const WGS_84: u32 = 4326;

    /// PostGIS writes 0, or formerly −1, for none. Its numbers from 53000 to 54999 and from 100000
    /// to 199999 are Esri's.
    pub(crate) fn from_srid(srid: u32) -> Option<Self> {
        let is_esri = matches!(srid, 53_000..55_000 | 100_000..200_000);
        let system = Self::new(Some((if is_esri { "ESRI" } else { "EPSG" }, srid)), None)?;
        (srid.cast_signed() > 0).then_some(Self { is_srid: true, ..system })
    }

    pub(crate) fn new(code: Option<(&str, u32)>, definition: Option<&str>) -> Option<Self> {
        let definition = definition.map(str::trim).filter(|text| text.contains(['[', '(']));
        let code = code.filter(|&(name, code)| code > 0 && !name.eq_ignore_ascii_case("NONE"));
        let code = code.map(|(authority, code)| (authority.to_ascii_uppercase(), code));
        let code = code.or_else(|| code_in(definition?));
        let code = code.or_else(|| Some(("EPSG".into(), identify(definition?)?)));
        let definition = definition.map(String::from);
        (code.is_some() || definition.is_some()).then(|| Self {
            code,
            definition,
            ..Self::default()
        })
    }

    /// From a definition, or a code such as `EPSG:27700`.
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::new(code_of(name).filter(|_| !name.contains('[')), Some(name))
    }

    /// From the `crs` member of GeoJSON, in its form of 2008 or an earlier one.
    pub(crate) fn from_member(member: &Value) -> Option<Self> {
        let properties = &member["properties"];
        let number = |code: &Value| code.as_u64().or_else(|| code.as_str()?.parse().ok());
        let known = match (member.as_str().or(properties["name"].as_str()), &properties["code"]) {
            (Some(name), _) => Self::from_name(name),
            (None, code) => Self::new(number(code).map(|code| ("EPSG", code as u32)), None),
        };
        match member {
            Value::Object(_) => {
                Some(Self { member: Some(member.to_string()), ..known.unwrap_or_default() })
            }
            _ => known,
        }
    }

    /// The `crs` member that makes GDAL and QGIS take GeoJSON for this system, if one is needed.
    pub(crate) fn to_member(&self) -> Option<String> {
        let name = match (&self.code, &self.definition) {
            _ if self.member.is_some() || self.is_wgs_84() => return self.member.clone(),
            (Some((authority, code)), _) if matches!(authority.as_str(), "EPSG" | "ESRI") => {
                format!("urn:ogc:def:crs:{authority}::{code}")
            }
            (_, Some(definition)) => definition.clone(),
            (code, None) => code.as_ref().map(|(authority, code)| format!("{authority}:{code}"))?,
        };
        Some(json!({"type": "name", "properties": {"name": name}}).to_string())
    }

    /// The text of a `.prj` file. Few programs read one in the well-known text of 2015.
    pub(crate) fn to_definition(&self) -> Option<String> {
        let is_old =
            |text: &String| text.split('[').next().is_some_and(|word| word.ends_with("CS"));
        let given = self.definition.clone();
        given.clone().filter(is_old).or_else(|| self.standard_definition()).or(given)
    }

    /// The EPSG's own definition, which states its code.
    pub(crate) fn standard_definition(&self) -> Option<String> {
        definition_of(self.epsg()?).map(without_shift)
    }

    pub(crate) fn epsg(&self) -> Option<u32> {
        self.code.as_ref().filter(|(authority, _)| authority == "EPSG").map(|&(_, code)| code)
    }

    pub(crate) fn is_wgs_84(&self) -> bool {
        self.epsg() == Some(Self::WGS_84)
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self == other || (self.code.is_some() && self.code == other.code)
    }

    fn is_in_degrees(&self) -> Option<bool> {
        let definition = self.to_definition();
        let Some(definition) = definition.map(|text| text.to_ascii_uppercase()) else {
            return self.epsg().filter(|code| matches!(code, 4326 | 4979)).map(|_| true);
        };
        let has = |keyword: &str| definition.contains(keyword);
        let is_angular = ["GEOGCS", "GEOGCRS", "GEODCRS"].into_iter().any(has);
        Some(is_angular && !["PROJCS", "PROJCRS", "PROJECTEDCRS"].into_iter().any(has))
    }
}

/// `EPSG:27700`, `urn:ogc:def:crs:EPSG::27700` or `http://www.opengis.net/def/crs/EPSG/0/27700`.
/// A compound of several codes has none of its own.
fn code_of(name: &str) -> Option<(&'static str, u32)> {
    let name = name.trim().to_ascii_uppercase();
    if name.ends_with("CRS84") {
        return Some(("EPSG", System::WGS_84));
    }
    let authority = ["EPSG", "ESRI"].into_iter().find(|authority| name.contains(authority))?;
    let code = name.rsplit([':', '/', '#']).next()?.parse().ok()?;
    (!name.contains([',', '+', '&'])).then_some((authority, code))
}

/// The code that a definition gives for the whole system, which is its last member.
fn code_in(definition: &str) -> Option<(String, u32)> {
    let inside = definition.strip_suffix(']')?.trim_end().strip_suffix(']')?;
    let (before, last) = inside.rsplit_once('[')?;
    let (authority, code) = last.split_once(',')?;
    let is_outermost = before.matches('[').count() == before.matches(']').count() + 1;
    let code = code.trim().trim_matches('"').parse().ok()?;
    (is_outermost && (before.ends_with("AUTHORITY") || before.ends_with("ID")))
        .then(|| (authority.trim().trim_matches('"').to_ascii_uppercase(), code))
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.definition.as_ref().and_then(|text| text.split('"').nth(1));
        match (&self.code, name.or(self.member.as_deref())) {
            (Some((authority, code)), _) => write!(f, "{}:{code}", authority.escape_debug()),
            (None, name) => {
                write!(f, "{:.80}", name.unwrap_or("unnamed").replace(char::is_control, " "))
            }
        }
    }
}
