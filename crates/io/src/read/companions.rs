//! The files that lie beside a Shapefile's `.shp`, or beside a CSV file.

use std::path::{Path, PathBuf};

use super::{Warnings, read_text};
use crate::Error;
use crate::system::System;

/// The `.shp` file that `path` is a companion of, or else `path`.
pub(super) fn main_file(path: &Path) -> PathBuf {
    let is = |name: &str| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(name));
    let main = (is("shx") || is("dbf")).then(|| companion(path, "shp")).flatten();
    main.unwrap_or_else(|| path.to_owned())
}

pub(super) fn companion(path: &Path, extension: &str) -> Option<PathBuf> {
    let spellings = [extension.to_owned(), extension.to_ascii_uppercase()];
    spellings.map(|spelling| path.with_extension(spelling)).into_iter().find(|path| path.is_file())
}

/// The text of a companion, in any encoding.
pub(super) fn text_beside(path: Option<&Path>, extension: &str) -> Result<Option<String>, Error> {
    let read = |path: PathBuf| {
        read_text(&path)
            .map_err(|error| Error::Unrecognised(format!("{}: {error}", path.display())))
    };
    path.and_then(|path| companion(path, extension)).map(read).transpose()
}

/// The coordinate system that a `.prj` file states.
pub(super) fn projection(
    path: Option<&Path>,
    warnings: &mut Warnings,
) -> Result<Option<System>, Error> {
    let text = text_beside(path, "prj")?.filter(|text| !text.trim().is_empty());
    let system = text.as_deref().and_then(System::from_name);
    if text.is_some() && system.is_none() {
        warnings.add(
            "prj",
            "the .prj file is not well-known text, so the output has no coordinate system",
        );
    }
    Ok(system)
}
