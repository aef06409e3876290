//! What an algorithm has to say about one polygon, in a form that every writer understands.

use polysect_dcel::{Point, Polygon};
use serde_json::Value;

use super::cameras::Drawing;
use super::field::Field;

/// The result for one polygon or query: one geometry, any named fields, and marks for pictures.
///
/// Each `set_` method replaces the geometry. An answer without one stands for the input polygon
/// itself. [`clear`](Self::clear) keeps the buffers, so one answer serves a whole file.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    pub(super) kind: Kind,
    /// The new vertices of pieces and parts, or all the points of the other kinds.
    pub(super) points: Vec<Point>,
    /// One for each of `points`, or none.
    pub(super) heights: Vec<f64>,
    indices: Vec<u32>,
    ring_ends: Vec<usize>,
    part_ends: Vec<usize>,
    /// For each part, the number of its share; empty if each stands alone.
    pub(super) owners: Vec<u32>,
    /// The input edge of each boundary edge. Their ends come last in `indices`, after the rings.
    edge_sources: Vec<u32>,
    pub(super) fields: Vec<(&'static str, Field)>,
    pub(super) marks: Vec<Mark>,
    pub(super) boundary: Option<Polygon>,
    pub(super) cameras: Option<Box<Drawing>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Kind {
    #[default]
    Input,
    Pieces,
    Parts,
    Region,
    Path,
    Points(&'static str),
}

#[derive(Clone, Debug)]
pub(super) enum Mark {
    Area(Vec<Point>, usize),
    Line(Vec<Point>),
    Dot(Point),
    Label(Point, String),
}

impl Answer {
    /// An answer that says nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Forgets the geometry, the fields and the marks.
    pub fn clear(&mut self) {
        self.start(Kind::Input, &[]);
        self.fields.clear();
        self.marks.clear();
        self.boundary = None;
        self.cameras = None;
    }

    /// Counter-clockwise pieces, as indices into the polygon's vertices followed by `new_vertices`.
    pub fn set_pieces(
        &mut self,
        new_vertices: &[Point],
        pieces: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) {
        self.start(Kind::Pieces, new_vertices);
        for piece in pieces {
            self.push_ring(piece.as_ref());
            self.part_ends.push(self.ring_ends.len());
        }
    }

    /// Parts that may have holes: each a counter-clockwise shell, then its clockwise holes,
    /// indexed as for [`set_pieces`](Self::set_pieces).
    pub fn set_parts(
        &mut self,
        new_vertices: &[Point],
        parts: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<[u32]>>>,
    ) {
        self.start(Kind::Parts, new_vertices);
        for part in parts {
            part.into_iter().for_each(|ring| self.push_ring(ring.as_ref()));
            self.part_ends.push(self.ring_ends.len());
        }
    }

    /// Gives each part the number of its share, from 0. The parts of one share make one feature
    /// and have one colour. JSON Lines lists the numbers as `owners`.
    ///
    /// # Panics
    ///
    /// If there is not one number for each part.
    pub fn group_parts(&mut self, owners: &[u32]) {
        assert_eq!(owners.len(), self.part_ends.len());
        owners.clone_into(&mut self.owners);
    }

    /// One counter-clockwise ring, without a closing repeat.
    pub fn set_region(&mut self, ring: &[Point]) {
        self.start(Kind::Region, ring);
    }

    /// A line through `points`.
    pub fn set_path(&mut self, points: &[Point]) {
        self.start(Kind::Path, points);
    }

    /// Separate points, called `name` in JSON Lines. In a picture, point `i` has colour `i`.
    pub fn set_points(&mut self, name: &'static str, points: &[Point]) {
        self.start(Kind::Points(name), points);
    }

    /// The geometry's own points: those of a region, path or set of points, or the new vertices.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The same as [`points`](Self::points), to be changed.
    pub fn points_mut(&mut self) -> &mut [Point] {
        &mut self.points
    }

    /// The edges of a mesh that lie on the boundary: each one's two ends, then the vertex that its
    /// edge of the input leaves. Call it after [`set_pieces`](Self::set_pieces).
    pub fn set_boundary_edges(&mut self, edges: impl IntoIterator<Item = [u32; 3]>) {
        self.indices.truncate(self.indices.len() - 2 * self.edge_sources.len());
        self.edge_sources.clear();
        for [from, to, source] in edges {
            self.indices.extend([from, to]);
            self.edge_sources.push(source);
        }
    }

    pub(super) fn boundary_edges(&self) -> impl Iterator<Item = [u32; 3]> {
        let ends = self.indices[self.indices.len() - 2 * self.edge_sources.len()..].chunks(2);
        ends.zip(&self.edge_sources).map(|(ends, &source)| [ends[0], ends[1], source])
    }

    /// The indices of all pieces or parts, ring after ring, and then those of boundary edges.
    pub fn indices_mut(&mut self) -> &mut [u32] {
        &mut self.indices
    }

    /// Gives each of the geometry's own [`points`](Self::points) its Z. An answer is written with Z
    /// if its feature has [heights](crate::Feature::heights) and none of its own is missing.
    pub fn set_heights(&mut self, heights: impl IntoIterator<Item = f64>) {
        self.heights.clear();
        self.heights.extend(heights);
    }

    /// Makes the rings of pieces, parts or a region run the other way, so that they face the other
    /// way in space.
    pub fn reverse_rings(&mut self) {
        for ring in 0..self.ring_ends.len() {
            self.indices[span(&self.ring_ends, ring)].reverse();
        }
        self.indices.rchunks_mut(2).take(self.edge_sources.len()).for_each(<[u32]>::reverse);
        if self.kind == Kind::Region {
            self.points.reverse();
            self.heights.reverse();
        }
    }

    /// Moves every point: the geometry's own, and those of fields and marks.
    pub fn map_points(&mut self, mut to: impl FnMut(Point) -> Point) {
        self.points.iter_mut().for_each(|point| *point = to(*point));
        self.map_extras(|point| (to(point), None));
    }

    /// Moves every point into space, as `[x, y, z]`. Points in fields then have three numbers.
    pub fn lift_points(&mut self, mut to: impl FnMut(Point) -> [f64; 3]) {
        let mut lift = |point| {
            let [x, y, z] = to(point);
            (Point::new(x, y), z)
        };
        (self.points, self.heights) = self.points.iter().copied().map(&mut lift).unzip();
        self.map_extras(|point| {
            let (point, z) = lift(point);
            (point, Some(z))
        });
    }

    fn map_extras(&mut self, mut to: impl FnMut(Point) -> (Point, Option<f64>)) {
        let in_fields = self.fields.iter_mut().flat_map(|(_, field)| field.positions_mut());
        in_fields.for_each(|position| *position = to(position.0));
        let in_marks = self.marks.iter_mut().flat_map(|mark| match mark {
            Mark::Area(points, _) | Mark::Line(points) => points.as_mut_slice(),
            Mark::Dot(point) | Mark::Label(point, _) => std::slice::from_mut(point),
        });
        let in_cameras = self.cameras.iter_mut().flat_map(|drawing| drawing.points_mut());
        in_marks.chain(in_cameras).for_each(|point| *point = to(*point).0);
    }

    /// Adds a named value: a member in JSON Lines, a property in GeoJSON. Of the features that an
    /// answer makes, only the first gets a long list.
    pub fn field(&mut self, name: &'static str, value: impl Into<Value>) {
        self.fields.push((name, Field::Plain(value.into())));
    }

    /// Adds a value for each piece, part, share or point. JSON Lines gets their list as `plural`.
    /// In GeoJSON each is a feature, which gets its own value as `singular`.
    pub fn field_each(
        &mut self,
        plural: &'static str,
        singular: &'static str,
        values: impl IntoIterator<Item: Into<Value>>,
    ) {
        let values = values.into_iter().map(Into::into).collect();
        self.fields.push((plural, Field::Each(singular, values)));
    }

    /// Adds a named point, as `[x, y]`.
    pub fn point_field(&mut self, name: &'static str, point: Point) {
        self.fields.push((name, Field::Point((point, None))));
    }

    /// Adds a named list of points, each as `[x, y]`.
    pub fn points_field(&mut self, name: &'static str, points: &[Point]) {
        self.fields.push((name, Field::Points(Field::positions(points))));
    }

    /// Adds a named list of lists of points.
    pub fn rings_field(
        &mut self,
        name: &'static str,
        rings: impl IntoIterator<Item: AsRef<[Point]>>,
    ) {
        let rings = rings.into_iter().map(|ring| Field::positions(ring.as_ref()));
        self.fields.push((name, Field::Rings(rings.collect())));
    }

    /// Has the picture show these rings in place of the polygon's own, as for a region whose
    /// members overlap.
    pub fn draw_boundary(&mut self, boundary: Polygon) {
        self.boundary = Some(boundary);
    }

    /// Adds a translucent area to the picture. Colours are numbered from 0 and repeat.
    pub fn draw_area(&mut self, ring: &[Point], colour: usize) {
        self.marks.push(Mark::Area(ring.to_vec(), colour));
    }

    /// Adds a bold line to the picture.
    pub fn draw_line(&mut self, points: &[Point]) {
        self.marks.push(Mark::Line(points.to_vec()));
    }

    /// Adds a dot to the picture.
    pub fn draw_point(&mut self, point: Point) {
        self.marks.push(Mark::Dot(point));
    }

    /// Adds a few words to the picture, centred on `point`.
    pub fn draw_label(&mut self, point: Point, text: impl ToString) {
        self.marks.push(Mark::Label(point, text.to_string()));
    }

    /// The rings of each piece or part.
    pub fn parts(&self) -> impl Iterator<Item = impl Iterator<Item = &[u32]>> {
        (0..self.part_ends.len()).map(|part| self.part(part))
    }

    #[inline]
    pub(super) fn part(&self, part: usize) -> impl ExactSizeIterator<Item = &[u32]> {
        span(&self.part_ends, part).map(|ring| &self.indices[span(&self.ring_ends, ring)])
    }

    /// The pieces, if all are triangles that stand alone.
    #[inline]
    pub(super) fn triangles(&self) -> Option<&[[u32; 3]]> {
        let is_mesh = self.kind == Kind::Pieces
            && self.owners.is_empty()
            && self.ring_ends.iter().zip(1..).all(|(&end, count)| end == 3 * count);
        is_mesh.then(|| self.indices.as_chunks().0)
    }

    /// Calls `visit` with the number and the parts of each share, or of each part that stands alone.
    #[inline]
    pub(super) fn for_each_share(&self, mut visit: impl FnMut(usize, &[usize])) {
        if self.owners.is_empty() {
            return (0..self.part_ends.len()).for_each(|part| visit(part, &[part]));
        }
        let mut order: Vec<usize> = (0..self.owners.len()).collect();
        order.sort_by_key(|&part| self.owners[part]);
        let shares = order.chunk_by(|&a, &b| self.owners[a] == self.owners[b]);
        shares.for_each(|parts| visit(self.owners[parts[0]] as usize, parts));
    }

    fn start(&mut self, kind: Kind, points: &[Point]) {
        self.kind = kind;
        self.points.clear();
        self.points.extend_from_slice(points);
        self.heights.clear();
        self.owners.clear();
        self.indices.clear();
        self.edge_sources.clear();
        self.ring_ends.clear();
        self.part_ends.clear();
    }

    #[inline]
    fn push_ring(&mut self, ring: &[u32]) {
        self.indices.extend_from_slice(ring);
        self.ring_ends.push(self.indices.len());
    }
}

#[inline]
fn span(ends: &[usize], item: usize) -> std::ops::Range<usize> {
    item.checked_sub(1).map_or(0, |previous| ends[previous])..ends[item]
}
