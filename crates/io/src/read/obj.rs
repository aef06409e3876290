//! Wavefront OBJ. Each face is a polygon, and a run of faces in one group and material a feature.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::Arc;

use polysect_dcel::Polygon;

use super::Parser;
use super::parsed::{Origin, Parsed, json_object, json_string};
use super::text::{self, Text};
use crate::error::excerpt;
use crate::mesh::{Corner, Header, LISTS, MeshFace, Vertices};
use crate::{Error, Place, Space};

/// The statements that name what follows, and the property that each becomes.
const NAMES: [(&str, &str); 3] = [("o", "object"), ("g", "group"), ("usemtl", "material")];

/// The other statements about faces and how they look. They pass through as they are.
const KEPT: [&str; 9] =
    ["s", "mg", "bevel", "c_interp", "d_interp", "lod", "usemap", "maplib", "shadow_obj"];

/// Whether the text opens with OBJ statements, one of them a vertex.
pub(super) fn starts(head: &[u8]) -> bool {
    let head = String::from_utf8_lossy(head);
    let statements = head.lines().filter_map(split).filter(|(word, _)| !word.starts_with('#'));
    let is_opening = |word| word == "mtllib" || word == "s" || NAMES.iter().any(|n| n.0 == word);
    let mut rest = statements.skip_while(|&(word, _)| is_opening(word));
    rest.next().is_some_and(|(word, rest)| {
        let first = rest.split_whitespace().next().unwrap_or_default();
        LISTS.contains(&word) && first.replace(',', ".").parse::<f64>().is_ok()
    })
}

/// Reads the file now, since the writer needs its vertices before the first face.
pub(super) fn whole(text: Text, flip_y: bool, space: &mut Space) -> Result<Parser, Error> {
    let bytes = text.into_bytes()?;
    let mut file = File { flip_y, ..File::default() };
    let (mut statement, mut place) = (String::new(), Place::Line(1));
    for (line, number) in text::decode(&bytes).0.lines().chain([""]).zip(1..) {
        if statement.is_empty() {
            place = Place::Line(number);
        }
        // Control characters would be taken for the writer's markers.
        let line = line.trim_end().replace(|letter: char| letter.is_ascii_control(), " ");
        match line.strip_suffix('\\').filter(|_| !line.trim_start().starts_with('#')) {
            Some(start) => statement.extend([start, " "]),
            None => {
                statement += &line;
                file.read(&statement, place).map_err(|why| Error::at(place, why))?;
                statement.clear();
            }
        }
    }
    file.header.counts = file.vertices.lists.each_ref().map(|list| list.len() as u64);
    space.mesh = Some(Arc::new(std::mem::take(&mut file.header)));
    Ok(Box::new(move |parsed| file.emit(parsed)))
}

fn split(statement: &str) -> Option<(&str, &str)> {
    let statement = Some(statement.trim()).filter(|text| !text.is_empty())?;
    let (word, rest) = statement.split_once(char::is_whitespace).unwrap_or((statement, ""));
    Some((word, rest.trim_start()))
}

/// The words of a statement, up to a comment.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split('#').next().unwrap_or_default().split_whitespace()
}

#[derive(Default)]
struct File {
    flip_y: bool,
    header: Header,
    vertices: Vertices,
    faces: Vec<Face>,
    /// The statements since the last face.
    pending: String,
    names: BTreeMap<&'static str, String>,
    is_renamed: bool,
    /// The kinds of element that are not faces.
    skipped: Vec<&'static str>,
    unknown: Option<(Place, String)>,
}

struct Face {
    place: Place,
    corners: Vec<Corner>,
    before: String,
    /// Those of the feature that it starts, if it does.
    properties: Option<String>,
}

impl File {
    fn read(&mut self, statement: &str, place: Place) -> Result<(), String> {
        let Some((word, rest)) = split(statement) else { return Ok(()) };
        match word {
            _ if word.starts_with('#') => {}
            _ if let Some(list) = LISTS.iter().position(|&name| name == word) => {
                self.read_vertex(list, rest)?;
            }
            "f" | "fo" => self.read_face(rest, place)?,
            "l" | "p" => {
                let corners = self.corners(rest)?;
                self.pending += word;
                for [position, ..] in corners {
                    let _ = write!(self.pending, " {position}");
                }
                self.pending.push('\n');
                self.skipped.push(if word == "l" { "line" } else { "point" });
            }
            "mtllib" => self.header.text.extend([word, " ", rest, "\n"]),
            _ if let Some((_, name)) = NAMES.iter().find(|(known, _)| *known == word) => {
                self.names.insert(name, json_string(rest));
                self.is_renamed = true;
                self.pending.extend([statement.trim(), "\n"]);
            }
            _ if KEPT.contains(&word) => self.pending.extend([statement.trim(), "\n"]),
            _ => drop(self.unknown.get_or_insert_with(|| (place, excerpt(word.as_bytes())))),
        }
        Ok(())
    }

    fn read_vertex(&mut self, list: usize, text: &str) -> Result<(), String> {
        let mut numbers = Vec::with_capacity(3);
        self.header.text += LISTS[list];
        for (axis, word) in words(text).enumerate() {
            let number = word.parse::<f64>().ok().filter(|number| number.is_finite());
            let number = number
                .ok_or_else(|| format!("{} is not a finite number", excerpt(word.as_bytes())))?;
            let _ = match self.flip_y && axis == 1 && LISTS[list] != "vt" {
                true => write!(self.header.text, " {}", 0.0 - number),
                false => write!(self.header.text, " {word}"),
            };
            numbers.push(number);
        }
        self.header.text.push('\n');
        let least = [2, 1, 3][list];
        if numbers.len() < least {
            return Err(format!("a `{}` statement needs at least {least} numbers", LISTS[list]));
        }
        let mut value = [0, 1, 2].map(|axis| numbers.get(axis).copied().unwrap_or(0.0));
        if self.flip_y && LISTS[list] == "vn" {
            value[1] = -value[1];
        }
        self.vertices.lists[list].push(value);
        if let (0, [_, _, _, red, green, blue, ..]) = (list, &numbers[..]) {
            self.vertices.colours.push([*red, *green, *blue]);
        }
        Ok(())
    }

    fn read_face(&mut self, text: &str, place: Place) -> Result<(), String> {
        let corners = self.corners(text)?;
        if corners.len() < 3 {
            return Err(format!("a face needs 3 corners or more, not {}", corners.len()));
        }
        let names = || json_object(self.names.iter().map(|(&name, value)| (name, value.clone())));
        let properties = std::mem::take(&mut self.is_renamed).then(names);
        self.faces.push(Face {
            place,
            corners,
            before: std::mem::take(&mut self.pending),
            properties,
        });
        Ok(())
    }

    /// Corners such as `7`, `7/2`, `7//3` and `-1/-1/-1`. A negative number counts back.
    fn corners(&self, text: &str) -> Result<Vec<Corner>, String> {
        let corner = |word: &str| {
            let mut corner = [0; 3];
            for (list, number) in word.split('/').enumerate() {
                if list > 0 && number.is_empty() {
                    continue;
                }
                let count = self.vertices.lists.get(list)?.len() as i64;
                let number: i64 = number.parse().ok()?;
                let absolute = if number < 0 { count + 1 + number } else { number };
                corner[list] = u32::try_from(absolute).ok().filter(|&number| number > 0)?;
            }
            Some(corner)
        };
        let refusal = |word: &str| {
            format!("the corner {} names no vertex; they count from 1", excerpt(word.as_bytes()))
        };
        words(text).map(|word| corner(word).ok_or_else(|| refusal(word))).collect()
    }

    fn emit(mut self, parsed: &mut Parsed) -> Result<(), Error> {
        self.skipped.iter().for_each(|kind| parsed.skip(kind));
        if let Some((place, word)) = &self.unknown {
            parsed.warn("obj", *place, &format!("the statement {word} and its like are left out"));
        }
        let (vertices, mut origin) = (Arc::new(self.vertices), None);
        let mut faces = self.faces.into_iter().peekable();
        while let Some(Face { place, corners, before, properties }) = faces.next() {
            if let Some(fault) = missing_vertex(&corners, &vertices) {
                return Err(Error::at(place, fault));
            }
            let origin = match properties {
                Some(_) => origin.insert(Origin::new(place, None, properties)),
                None => origin.get_or_insert_with(|| Origin::bare(place)),
            };
            origin.place = place;
            let after = if faces.peek().is_none() {
                std::mem::take(&mut self.pending)
            } else {
                String::new()
            };
            let face = MeshFace { corners, before, after, vertices: Arc::clone(&vertices) };
            let positions = face.values(0).unwrap_or_default();
            let polygon = Polygon::from_ring(positions.iter().map(|&[x, y, _]| [x, y]));
            parsed.push_with_heights(
                polygon,
                positions.iter().map(|at| at[2]).collect(),
                origin,
            )?;
            if let Some(feature) = parsed.features.last_mut() {
                feature.mesh_face = Some(Arc::new(face));
            }
        }
        Ok(())
    }
}

fn missing_vertex(corners: &[Corner], vertices: &Vertices) -> Option<String> {
    (0..3).find_map(|list| {
        let (count, name) = (vertices.lists[list].len(), LISTS[list]);
        let number = corners.iter().map(|corner| corner[list]).find(|&at| at as usize > count)?;
        Some(format!("the face names `{name}` number {number}, but the file has {count}"))
    })
}
