//! Why a file could not be read.

use crate::Place;
use crate::limits::{MAX_DEPTH, MAX_RECORD_BYTES, MAX_VERTICES};

/// Why a file could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The operating system refused.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The file as a whole is not something that can be read; the text says why.
    #[error("{0}")]
    Unrecognised(String),
    /// The file breaks its format's rules, is ambiguous, or passes one of the [limits](crate::limits).
    #[error("{place}: {message}")]
    Malformed {
        /// Where the fault is.
        place: Place,
        /// What the fault is.
        message: String,
    },
}

impl Error {
    pub(crate) fn at(place: Place, message: impl Into<String>) -> Self {
        Self::Malformed { place, message: message.into() }
    }

    pub(crate) fn too_long(place: Place) -> Self {
        Self::at(place, format!("a record is longer than the limit of {MAX_RECORD_BYTES} bytes"))
    }
}

pub(crate) fn too_many_vertices() -> String {
    format!("a polygon has more than the limit of {MAX_VERTICES} vertices")
}

pub(crate) fn too_deep() -> String {
    format!("nested deeper than the limit of {MAX_DEPTH} levels")
}

pub(crate) fn lacking(feature: &str) -> String {
    format!("this format needs the feature \"{feature}\" of polysect-io, which is not turned on")
}

/// The start of some input, quoted and made safe to print in a message.
pub(crate) fn excerpt(bytes: &[u8]) -> String {
    const LENGTH: usize = 24;
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(4 * LENGTH + 1)]);
    let line = text.lines().next().unwrap_or_default();
    let shown: String = line.chars().take(LENGTH).collect();
    let more = if shown.len() < line.len() { "…" } else { "" };
    format!("\"{}{more}\"", shown.escape_debug())
}
