//! ZIP and gzip, within the limit on how far they unpack.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use flate2::read::{DeflateDecoder, MultiGzDecoder};
use rawzip::{CompressionMethod, ZipArchive};

use super::Bytes;
use super::layers::choose;
use crate::Error;
use crate::limits::{MAX_PACKING_RATIO, MAX_UNPACKED_BYTES};

/// The extensions of members that may be the layer. Those of the second list count only if there
/// is none of the first, since notes and tables often come with a layer.
const LAYERS: [&[&str]; 2] = [
    &["shp", "gpkg", "fgb", "geojson", "geojsonl", "geojsons"],
    &["json", "wkt", "wkb", "csv", "tsv", "svg", "obj"],
];
const COMPANIONS: [&str; 5] = ["shx", "dbf", "prj", "cpg", "csvt"];

fn check_size(unpacked: u64, packed: u64) -> io::Result<()> {
    if unpacked <= MAX_UNPACKED_BYTES.max(packed.saturating_mul(MAX_PACKING_RATIO)) {
        return Ok(());
    }
    Err(io::Error::other(format!(
        "the archive unpacks past the limit of {} MiB and {MAX_PACKING_RATIO} times its size; \
         if you trust it, unpack it yourself",
        MAX_UNPACKED_BYTES >> 20,
    )))
}

/// The contents of a gzip stream, of which `packed` counts the bytes read.
pub(super) fn gunzip(input: Bytes, packed: Arc<AtomicU64>) -> Bytes {
    Box::new(Gunzip { decoder: MultiGzDecoder::new(input), packed, unpacked: 0 })
}

struct Gunzip {
    decoder: MultiGzDecoder<Bytes>,
    packed: Arc<AtomicU64>,
    unpacked: u64,
}

impl Read for Gunzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.decoder.read(buffer).map_err(|error| match error.raw_os_error() {
            None => io::Error::other(format!("the gzip data is damaged or cut short: {error}")),
            Some(_) => error,
        })?;
        self.unpacked += length as u64;
        check_size(self.unpacked, self.packed.load(Ordering::Relaxed)).map(|()| length)
    }
}

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::Unrecognised(format!(
        "the ZIP archive is damaged or cut short ({error}); try to unpack it"
    ))
}

/// Unpacks one layer and its companions into `folder`, under names of our own, so that no name in
/// the archive reaches the file system. Returns the main file, and whether `layer` chose it; if
/// not, that names a layer within it.
pub(super) fn unzip(
    file: File,
    layer: Option<&str>,
    folder: &Path,
) -> Result<(PathBuf, bool), Error> {
    let packed = file.metadata()?.len();
    let mut buffer = vec![0; rawzip::MAX_CENTRAL_DIRECTORY_RECORD_SIZE];
    let archive = ZipArchive::from_file(file, &mut buffer).map_err(damaged)?;
    let (mut entries, mut members) = (archive.entries(&mut buffer), Vec::new());
    while let Some(entry) = entries.next_entry().map_err(damaged)? {
        let name = String::from_utf8_lossy(entry.file_path().as_ref()).replace('\\', "/");
        // macOS adds a `._` twin to each file.
        if let Some((stem, extension)) =
            name.rsplit_once('.').filter(|_| !format!("/{name}").contains("/._"))
        {
            let method = Some(entry.compression_method()).filter(|_| !entry.flags().is_encrypted());
            members.push((stem.to_owned(), extension.to_lowercase(), method, entry.wayfinder()));
        }
    }
    let of_kind = |kinds: &[&str]| -> Vec<_> {
        members.iter().filter(|member| kinds.contains(&member.1.as_str())).collect()
    };
    let Some(candidates) = LAYERS.map(of_kind).into_iter().find(|found| !found.is_empty()) else {
        return Err(Error::Unrecognised(
            "the input is a ZIP archive or a workbook with no layer that can be read; \
             unpack it and convert it with ogr2ogr, or save it as CSV"
                .into(),
        ));
    };
    let base = |stem: &str| stem.rsplit('/').next().unwrap_or_default().to_owned();
    let mut counts = HashMap::new();
    candidates.iter().for_each(|member| *counts.entry(base(&member.0)).or_insert(0) += 1);
    let name = |member: &&(String, String, _, _)| match base(&member.0) {
        name if counts[&name] == 1 => name,
        _ => format!("{}.{}", member.0, member.1),
    };
    let is_database = matches!(candidates[..], [only] if only.1 == "gpkg");
    let names: Vec<String> = candidates.iter().map(name).collect();
    let main = candidates[choose(&names, layer.filter(|_| !is_database))?];

    let is_needed = |member: &&(String, String, _, _)| {
        member.0.eq_ignore_ascii_case(&main.0)
            && (member.1 == main.1 || COMPANIONS.contains(&member.1.as_str()))
    };
    let needed: Vec<_> = members.iter().filter(is_needed).collect();
    let size = needed
        .iter()
        .fold(0, |sum: u64, member| sum.saturating_add(member.3.uncompressed_size_hint()));
    check_size(size, packed)?;
    for (stem, extension, method, place) in needed {
        let entry = archive.get_entry(*place).map_err(damaged)?;
        let contents: Box<dyn Read> = match *method {
            Some(CompressionMethod::STORE) => Box::new(entry.reader()),
            Some(CompressionMethod::DEFLATE) => Box::new(DeflateDecoder::new(entry.reader())),
            _ => {
                let message = "is encrypted, or packed by a method other than deflate; unpack it";
                return Err(Error::Unrecognised(format!(
                    "{:?} {message}",
                    format!("{stem}.{extension}")
                )));
            }
        };
        // The check of the length then catches a member that is longer than it claims.
        let contents = contents.take(place.uncompressed_size_hint() + 1);
        let mut copy = File::create(folder.join("layer").with_extension(extension))?;
        let copied = io::copy(&mut entry.verifying_reader(contents), &mut copy);
        copied.map_err(|error| {
            if error.raw_os_error().is_some() { error.into() } else { damaged(error) }
        })?;
    }
    Ok((folder.join("layer").with_extension(&main.1), !is_database))
}
