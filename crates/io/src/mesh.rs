//! What an OBJ file has beside its faces' shapes, kept so that an OBJ answer can have it too.

use std::sync::Arc;

/// The statements that define vertices: positions, texture coordinates and normals.
pub(crate) const LISTS: [&str; 3] = ["v", "vt", "vn"];

/// A corner's number in each of the [`LISTS`], from 1; 0 where it has none.
pub(crate) type Corner = [u32; 3];

/// The lines that open the answer, so that the input's vertex numbers hold in it.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Header {
    pub(crate) text: String,
    /// The length of each of the [`LISTS`].
    pub(crate) counts: [u64; 3],
}

/// The numbers of a file's vertex statements.
#[derive(Debug, Default)]
pub(crate) struct Vertices {
    pub(crate) lists: [Vec<[f64; 3]>; 3],
    /// The colours that follow the positions. They count only if every position has one.
    pub(crate) colours: Vec<[f64; 3]>,
}

/// A face as the file has it.
#[derive(Debug)]
pub(crate) struct MeshFace {
    pub(crate) corners: Vec<Corner>,
    /// The groups, materials, lines and other statements since the face before.
    pub(crate) before: String,
    /// Those after the file's last face.
    pub(crate) after: String,
    pub(crate) vertices: Arc<Vertices>,
}

impl MeshFace {
    /// Each corner's entry of one of the [`LISTS`], if all have one.
    pub(crate) fn values(&self, list: usize) -> Option<Vec<[f64; 3]>> {
        self.look_up(&self.vertices.lists[list], list)
    }

    pub(crate) fn colours(&self) -> Option<Vec<[f64; 3]>> {
        let Vertices { lists, colours } = &*self.vertices;
        (colours.len() == lists[0].len()).then(|| self.look_up(colours, 0))?
    }

    fn look_up(&self, values: &[[f64; 3]], list: usize) -> Option<Vec<[f64; 3]>> {
        let value = |corner: &Corner| values.get((corner[list] as usize).checked_sub(1)?).copied();
        self.corners.iter().map(value).collect()
    }
}
