//! Standard output, or a file that takes its name only once it is complete.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use polysect_io::Finished;
use tempfile::{Builder, TempPath};

pub(super) enum Destination {
    Stream(Box<dyn Write + Send>),
    Draft {
        file: File,
        /// `None` for a file without a name, of which even a killed run leaves nothing.
        name: Option<TempPath>,
        target: PathBuf,
    },
}

impl Destination {
    pub(super) fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path else { return Ok(Self::Stream(Box::new(io::stdout()))) };
        let existing = fs::metadata(path).ok();
        if let Some(existing) = &existing {
            // Renaming would not ask whether the file may be written.
            let file = File::options().append(true).open(path)?;
            // A device or a pipe cannot be replaced, and neither can an open descriptor.
            if !existing.is_file() || path.starts_with("/dev/fd") || path == "/dev/stderr" {
                return Ok(Self::Stream(Box::new(file)));
            }
        }
        // Write through a symbolic link, not over it.
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let (file, name) = match nameless::create(folder(&target)) {
            Some(file) => (file, None),
            None => beside(&target, |path| File::create_new(path)).map(|(f, n)| (f, Some(n)))?,
        };
        existing.map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))?;
        Ok(Self::Draft { file, name, target })
    }

    pub(super) fn is_file(&self) -> bool {
        matches!(self, Self::Draft { .. })
    }

    /// Puts the file in its place. A destination that is dropped instead leaves no trace.
    fn commit(self) -> io::Result<()> {
        let Self::Draft { file, name, target } = self else { return Ok(()) };
        let name = match name {
            Some(name) => name,
            None => beside(&target, |path| nameless::link(&file, path))?.1,
        };
        drop(file);
        Ok(name.persist(target)?)
    }

    fn stream(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::Draft { file, .. } => file,
        }
    }
}

/// Puts the file and its companions in their places, once all are written. Returns the warnings.
pub(super) fn commit_all(finished: Finished<Destination>) -> io::Result<Vec<String>> {
    let Finished { out, companions, mut warnings, .. } = finished;
    let Destination::Draft { target, .. } = &out else { return Ok(warnings) };
    let is_upper = target.extension().is_some_and(|extension| extension == "SHP");
    let beside = |extension: &str| {
        target.with_extension(if is_upper { extension.to_uppercase() } else { extension.into() })
    };
    let is_table = !companions.iter().any(|(extension, _)| *extension == "shx");
    let (mut drafts, mut stale) = (Vec::new(), Vec::new());
    for (extension, contents) in companions {
        let path = beside(extension);
        // Beside a table, a `.prj` file may be that of a Shapefile or a raster of the same name.
        let is_foreign = is_table
            && extension == "prj"
            && (beside("shp").exists() || (path.exists() && !beside("csvt").exists()));
        match contents {
            _ if is_foreign => {
                let ours = contents.map(io::read_to_string).transpose()?;
                let theirs = polysect_io::read_text(&path).ok();
                if ours.as_deref().map(str::trim) != theirs.as_deref().map(str::trim) {
                    warnings.push(format!(
                        "{} belongs to another file and is left as it is, so it may not give the table's coordinate system",
                        path.display(),
                    ));
                }
            }
            Some(mut contents) => {
                let mut draft = Destination::open(Some(&path))?;
                io::copy(&mut contents, &mut draft)?;
                drafts.push(draft);
            }
            None => stale.extend(path.is_file().then_some(path)),
        }
    }
    drafts.into_iter().chain([out]).try_for_each(Destination::commit)?;
    stale.iter().try_for_each(fs::remove_file).map(|()| warnings)
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream().flush()
    }
}

fn folder(target: &Path) -> &Path {
    target.parent().unwrap_or(target)
}

/// Has `make` create a file under a free, hidden name in the target's folder.
fn beside<T>(target: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, TempPath)> {
    Ok(Builder::new().prefix(".polysect-").make_in(folder(target), make)?.into_parts())
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::Path;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    /// `None` where the file system has no such files, or there is no way to name one later.
    pub(super) fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from(0o666)).ok()?);
        Path::new(&handle(&file)).exists().then_some(file)
    }

    pub(super) fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, handle(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn handle(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub(super) fn create(_: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
