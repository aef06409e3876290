//! Gmsh's MSH format, version 2.2 as text, which more solvers read than any later one.
//!
//! Nodes and elements are numbered through the whole file, and counted before they are listed. So
//! an encoded record is plain numbers, and the writer spools its two sections until the end.

use std::io::{self, BufWriter, Read, Seek, Write};

use tempfile::SpooledTempFile;

use super::Record;
use super::answer::Kind;
use super::number::Put;

/// Gmsh's numbers for the kinds of element.
const LINE: u64 = 1;
const TRIANGLE: u64 = 2;
/// A longer section moves from memory to a temporary file.
const SPOOL_IN_MEMORY: usize = 16 << 20;
/// In place of a record's index, says that it has something other than triangles.
const NO_MESH: u64 = u64::MAX;

/// Five 64-bit words: the index, and the numbers of input edges, nodes, lines and triangles. Then
/// x, y and z of each node, and three 32-bit words for each element.
pub(super) fn encode(record: &Record<'_>, out: &mut Vec<u8>) {
    let header = |words: [usize; 4], index: u64, out: &mut Vec<u8>| {
        out.extend(
            [index].into_iter().chain(words.map(|word| word as u64)).flat_map(u64::to_le_bytes),
        );
    };
    let edge_count = record.feature.polygon.points().len();
    let Ok(answer) = record.outcome else {
        return header([edge_count, 0, 0, 0], record.index, out);
    };
    let triangles = || answer.parts().flatten();
    if answer.kind != Kind::Pieces || triangles().any(|piece| piece.len() != 3) {
        return header([0; 4], NO_MESH, out);
    }
    // A node in no element would make a solver's matrix singular, so only those in use are kept.
    let mut numbers = vec![0_u32; record.vertices(answer).count()];
    triangles().flatten().for_each(|&vertex| numbers[vertex as usize] = 1);
    let mut count = 0;
    for number in numbers.iter_mut().filter(|number| **number > 0) {
        count += 1;
        *number = count;
    }
    let counts = [edge_count, count as usize, answer.boundary_edges().count(), triangles().count()];
    header(counts, record.index, out);
    let heights = record.heights(answer).into_iter().flatten().chain(std::iter::repeat(0.0));
    for ((point, z), _) in
        record.vertices(answer).zip(heights).zip(&numbers).filter(|(_, n)| **n > 0)
    {
        out.extend([point.x, point.y, z].into_iter().flat_map(f64::to_le_bytes));
    }
    let number = |&vertex: &u32| numbers[vertex as usize];
    let lines =
        answer.boundary_edges().flat_map(|[from, to, edge]| [number(&from), number(&to), edge]);
    out.extend(lines.chain(triangles().flatten().map(number)).flat_map(u32::to_le_bytes));
}

#[derive(Debug)]
struct Section {
    spool: BufWriter<SpooledTempFile>,
    count: u64,
    line: Vec<u8>,
}

impl Section {
    fn new() -> Self {
        Self {
            spool: BufWriter::new(SpooledTempFile::new(SPOOL_IN_MEMORY)),
            count: 0,
            line: Vec::new(),
        }
    }

    /// Adds a line: its number, and then the items.
    fn push<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        put: impl Fn(&mut Vec<u8>, T),
    ) -> io::Result<()> {
        self.count += 1;
        self.line.clear();
        self.line.put_count(self.count);
        for item in items {
            self.line.push(b' ');
            put(&mut self.line, item);
        }
        self.line.push(b'\n');
        self.spool.write_all(&self.line)
    }

    fn finish(self, name: &str, out: &mut impl Write) -> io::Result<()> {
        let mut spool = self.spool.into_inner()?;
        spool.rewind()?;
        writeln!(out, "${name}\n{}", self.count)?;
        io::copy(&mut spool, out)?;
        writeln!(out, "$End{name}")
    }
}

#[derive(Debug)]
pub(super) struct Sections {
    nodes: Section,
    elements: Section,
    /// The input edges of the records so far.
    edge_count: u64,
}

impl Sections {
    pub(super) fn new() -> Self {
        Self { nodes: Section::new(), elements: Section::new(), edge_count: 0 }
    }

    pub(super) fn write(&mut self, mut records: &[u8]) -> io::Result<()> {
        while !records.is_empty() {
            let [index, edges, nodes, lines, triangles] =
                words(&mut records)?.map(u64::from_le_bytes);
            if index == NO_MESH {
                return Err(io::Error::other(
                    "a .msh file holds only triangles; use `triangulate`",
                ));
            }
            let base = self.nodes.count;
            for _ in 0..nodes {
                self.nodes
                    .push(words::<3, 8>(&mut records)?.map(f64::from_le_bytes), Put::put_float)?;
            }
            // Each element has two tags, for its physical group and its entity. Tags start at 1.
            for element in 0..lines + triangles {
                let [a, b, c] = words(&mut records)?.map(u32::from_le_bytes).map(u64::from);
                let (edge, face) = (self.edge_count + c + 1, index + 1);
                if element < lines {
                    self.elements
                        .push([LINE, 2, edge, edge, base + a, base + b], Put::put_count)?;
                } else {
                    let items = [TRIANGLE, 2, face, face, base + a, base + b, base + c];
                    self.elements.push(items, Put::put_count)?;
                }
            }
            self.edge_count += edges;
        }
        Ok(())
    }

    pub(super) fn finish(self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(b"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n")?;
        self.nodes.finish("Nodes", out)?;
        self.elements.finish("Elements", out)
    }
}

fn words<const COUNT: usize, const SIZE: usize>(
    bytes: &mut &[u8],
) -> io::Result<[[u8; SIZE]; COUNT]> {
    let mut words = [[0; SIZE]; COUNT];
    bytes.read_exact(words.as_flattened_mut()).map(|()| words)
}
