//! The files that lie beside a Shapefile's `.shp`.

use std::path::{Path, PathBuf};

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
