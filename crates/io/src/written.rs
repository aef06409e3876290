//! The text of coordinates as a file gave them. Copying it to the output costs a tenth of what
//! formatting the numbers again does.

use std::fmt;
use std::sync::Arc;

/// A number, and where its text lies. A length of zero says that it is to be formatted anew.
#[derive(Clone, Copy)]
pub(crate) struct Spelling {
    pub(crate) value: f64,
    pub(crate) start: u32,
    pub(crate) length: u32,
}

impl Spelling {
    /// No text that is kept is longer, and the file's text goes on this far after each start.
    pub(crate) const LONGEST: usize = 24;
}

/// The text of a batch, and the x and y of the vertices in it.
pub(crate) struct Written {
    pub(crate) text: Vec<u8>,
    pub(crate) vertices: Vec<[Spelling; 2]>,
}

/// The batch of a polygon, and the position there of its first vertex.
#[derive(Clone, Default)]
pub(crate) struct AsWritten(pub(crate) Option<(Arc<Written>, usize)>);

impl AsWritten {
    /// The text, and the spellings from the first vertex on. A caller may have changed the
    /// polygon since, so a spelling holds only for a coordinate that has its value.
    pub(crate) fn get(&self) -> (&[u8], &[[Spelling; 2]]) {
        self.0
            .as_ref()
            .map_or((&[], &[]), |(batch, first)| (&batch.text, &batch.vertices[*first..]))
    }
}

impl fmt::Debug for AsWritten {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
