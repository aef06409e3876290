//! What the tasks and the repository's own tests share: the workspace's packages and commands.

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));

/// The algorithm crates, lowest first. Each may depend only on those before it.
pub const STACK: [&str; 11] = [
    "polysect-predicates",
    "polysect-dcel",
    "polysect-sweep",
    "polysect-repair",
    "polysect-overlay",
    "polysect-triangulate",
    "polysect-refine",
    "polysect-polycut",
    "polysect-partition",
    "polysect-visibility",
    "polysect-artgallery",
];

/// The top folder of the repository.
pub fn root() -> &'static Path {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    here.parent().unwrap_or(here)
}

/// A call of cargo in the top folder.
pub fn cargo<'a>(arguments: impl IntoIterator<Item = &'a str>) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.args(arguments).current_dir(root());
    command
}

/// Runs a command, and returns its standard output unless that was sent elsewhere.
///
/// # Errors
/// If it cannot start or does not succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let started = command.stderr(Stdio::inherit()).output();
    let output = started.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(output.status.success(), "{command:?} ended with {}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs a command with its output shown.
///
/// # Errors
/// If it cannot start or does not succeed.
pub fn run(command: &mut Command) -> Result<()> {
    output(command.stdout(Stdio::inherit())).map(drop)
}

/// The entries of a folder of the repository, sorted.
///
/// # Errors
/// If the folder cannot be read.
pub fn entries(folder: &str) -> Result<Vec<PathBuf>> {
    let listing =
        fs::read_dir(root().join(folder)).with_context(|| format!("cannot list {folder}"));
    let mut paths = listing?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// A file's name without its extension.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// A member of the workspace, as `cargo metadata` describes it.
#[derive(Debug)]
pub struct Package(Value);

impl Package {
    /// All members.
    ///
    /// # Errors
    /// If cargo cannot read the manifests.
    pub fn all() -> Result<Vec<Self>> {
        let json = output(&mut cargo(["metadata", "--no-deps", "--format-version=1"]))?;
        let mut metadata: Value = serde_json::from_str(&json)?;
        let packages: Vec<Value> = serde_json::from_value(metadata["packages"].take())?;
        Ok(packages.into_iter().map(Self).collect())
    }

    /// The package's name.
    pub fn name(&self) -> &str {
        self.text("name")
    }

    /// A field that holds text; empty if it is not set.
    pub fn text(&self, field: &str) -> &str {
        self.0[field].as_str().unwrap_or_default()
    }

    /// A field that holds a list; empty if it is not set.
    pub fn list(&self, field: &str) -> &[Value] {
        self.0[field].as_array().map_or(&[], Vec::as_slice)
    }

    /// The folder of its manifest.
    pub fn folder(&self) -> &Path {
        Path::new(self.text("manifest_path")).parent().unwrap_or(root())
    }

    /// Whether it is meant for a registry.
    pub fn is_published(&self) -> bool {
        self.0["publish"].is_null()
    }

    /// The names of its dependencies: those of its tests, or else those that its users get.
    pub fn dependencies(&self, of_tests: bool) -> impl Iterator<Item = &str> {
        let all = self.list("dependencies").iter();
        all.filter(move |d| (d["kind"] == "dev") == of_tests).filter_map(|d| d["name"].as_str())
    }

    /// Whether only a feature brings in this dependency.
    pub fn is_optional(&self, name: &str) -> bool {
        self.list("dependencies").iter().any(|d| d["name"] == name && d["optional"] == true)
    }
}
