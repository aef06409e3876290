//! The bytes of the input, out of any archive that they came in.

#[cfg(any(feature = "archives", feature = "geopackage"))]
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use tempfile::TempDir;

use super::Bytes;
use crate::Error;

const GZIP: &[u8] = b"\x1f\x8b";
const ZIP: &[u8] = b"PK\x03\x04";

pub(super) struct Input {
    /// The first bytes, with which `bytes` still starts.
    pub(super) head: Vec<u8>,
    pub(super) bytes: Bytes,
    /// The file that holds just these bytes. Companions lie beside it.
    pub(super) path: Option<PathBuf>,
    /// The layer that was asked for, unless that has chosen a member of an archive.
    pub(super) layer: Option<String>,
    pub(super) progress: Progress,
    /// Holds what had to become files.
    pub(super) folder: Option<TempDir>,
}

/// How much of the given file has been read.
#[derive(Clone)]
pub(super) struct Progress {
    pub(super) count: Arc<AtomicU64>,
    /// The given file's bytes for each that is counted.
    scale: f64,
}

impl Progress {
    pub(super) fn bytes_read(&self) -> u64 {
        (self.count.load(Ordering::Relaxed) as f64 * self.scale) as u64
    }
}

impl Input {
    pub(super) fn new(
        bytes: Bytes,
        path: Option<&Path>,
        layer: Option<&str>,
    ) -> Result<Self, Error> {
        let input = Self::counted(bytes, path, layer.map(String::from))?;
        let is_packed = |input: &Self| input.head.starts_with(GZIP) || input.head.starts_with(ZIP);
        let input = if is_packed(&input) { input.unpacked()? } else { input };
        if is_packed(&input) {
            return Err(Error::Unrecognised("the archive holds another archive; unpack it".into()));
        }
        Ok(input)
    }

    fn counted(input: Bytes, path: Option<&Path>, layer: Option<String>) -> io::Result<Self> {
        let count = Arc::new(AtomicU64::new(0));
        let (head, bytes) = peek(Box::new(Counted { input, count: Arc::clone(&count) }))?;
        let path = path.filter(|path| path.is_file()).map(Path::to_owned);
        Ok(Self {
            head,
            bytes,
            path,
            layer,
            progress: Progress { count, scale: 1.0 },
            folder: None,
        })
    }

    #[cfg(feature = "archives")]
    fn unpacked(mut self) -> Result<Self, Error> {
        use super::archive::{gunzip, unzip};
        if self.head.starts_with(GZIP) {
            let (head, bytes) = peek(gunzip(self.bytes, Arc::clone(&self.progress.count)))?;
            return Ok(Self { head, bytes, path: None, ..self });
        }
        let archive = File::open(self.file()?)?;
        let (packed, folder) = (archive.metadata()?.len(), tempfile::tempdir()?);
        let (path, is_chosen) = unzip(archive, self.layer.as_deref(), folder.path())?;
        let layer = self.layer.filter(|_| !is_chosen);
        let mut input = Self::counted(Box::new(File::open(&path)?), Some(&path), layer)?;
        input.progress.scale = packed as f64 / path.metadata()?.len().max(1) as f64;
        Ok(Self { folder: Some(folder), ..input })
    }

    #[cfg(not(feature = "archives"))]
    fn unpacked(self) -> Result<Self, Error> {
        let lacking = crate::error::lacking("archives");
        Err(Error::Unrecognised(format!("{lacking}; unpack it, or pipe it through `gzip -dc`")))
    }

    /// The input as a file, for a format that cannot be read from front to back.
    #[cfg(any(feature = "archives", feature = "geopackage"))]
    pub(super) fn file(&mut self) -> io::Result<PathBuf> {
        if let Some(path) = &self.path {
            return Ok(path.clone());
        }
        let path = self.folder.insert(tempfile::tempdir()?).path().join("input");
        io::copy(&mut self.bytes, &mut File::create(&path)?)?;
        Ok(path)
    }
}

/// The first bytes of `input`, and a stream that still starts with them.
pub(super) fn peek(mut input: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut head = Vec::new();
    input.by_ref().take(4096).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(input))))
}

struct Counted {
    input: Bytes,
    count: Arc<AtomicU64>,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.input.read(buffer)?;
        self.count.fetch_add(length as u64, Ordering::Relaxed);
        Ok(length)
    }
}
