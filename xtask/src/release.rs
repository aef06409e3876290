//! `cargo xtask release-check`: uses the last commit as a stranger would, outside the checkout.

use std::{
    env::consts::EXE_SUFFIX,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use xtask::{Package, STACK, cargo, output, root, run};

/// Check that each crate of the last commit stands alone, packages, installs and breaks no caller
#[derive(clap::Args)]
pub(crate) struct ReleaseCheck {
    /// Run only these steps
    #[arg(long, value_name = "STEP", value_delimiter = ',')]
    only: Vec<Step>,
    /// In the `alone` step, try only this package
    #[arg(long, short, value_name = "NAME")]
    package: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Step {
    /// Each library, as a git dependency: its README's examples, no default features, no `std`
    Alone,
    /// `cargo install --git`
    Git,
    /// Metadata, `cargo package --workspace`, and `cargo install` from those packages
    Package,
    /// `cargo semver-checks`: what was written against the last release still compiles
    Semver,
}

/// The last release.
const RELEASED: &str = "f962fa4";

/// Only a crate that brings no `std` leaves room for a panic handler of one's own.
const WITHOUT_STD: &str = "#![no_std]
extern crate subject;
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! { loop {} }
";

impl ReleaseCheck {
    pub(crate) fn run(self) -> Result<()> {
        let mut git = Command::new("git");
        let changes = output(git.args(["status", "--porcelain", "-uno"]).current_dir(root()))?;
        ensure!(changes.is_empty(), "commit these changes first:\n{changes}");

        let mut packages = Package::all()?;
        packages.retain(Package::is_published);
        let folder = tempfile::tempdir()?;
        let scratch = Scratch(folder.path());
        let steps = Step::value_variants().iter();
        for step in steps.filter(|step| self.only.is_empty() || self.only.contains(step)) {
            match step {
                Step::Alone => self.use_each_library(&scratch, &packages)?,
                Step::Git => {
                    scratch.install(cargo(["install", "--git", &git_url(), "polysect"]))?
                }
                Step::Package => scratch.install_packaged(&packages)?,
                Step::Semver => compare_with_release(&packages)?,
            }
            println!("Passed: {step:?}");
        }
        Ok(())
    }

    fn use_each_library(&self, scratch: &Scratch<'_>, packages: &[Package]) -> Result<()> {
        let is_chosen = |name| self.package.as_deref().is_none_or(|chosen| chosen == name);
        let mut libraries = packages.iter().filter(|package| is_chosen(package.name())).peekable();
        ensure!(libraries.peek().is_some(), "no library has that name");
        libraries.try_for_each(|library| {
            scratch.use_alone(library).with_context(|| format!("{} alone", library.name()))
        })
    }
}

/// Compares each library that the last release had with its state in that release.
fn compare_with_release(packages: &[Package]) -> Result<()> {
    if output(&mut cargo(["semver-checks", "--version"])).is_err() {
        run(&mut cargo(["install", "--locked", "cargo-semver-checks"]))?;
    }
    let mut git = Command::new("git");
    git.args(["ls-tree", "-r", "--name-only", RELEASED]).current_dir(root());
    let released_files = output(&mut git).context("this needs a clone with its history")?;
    let was_library = |package: &&Package| {
        let source = package.folder().join("src/lib.rs");
        released_files.lines().any(|file| root().join(file) == source)
    };
    // The version number stays, so the kind of release has to be named: items may only be added.
    let mut check = cargo(["semver-checks", "--release-type=minor", "--baseline-rev", RELEASED]);
    for package in packages.iter().filter(was_library) {
        check.args(["--package", package.name()]);
    }
    run(&mut check)
}

fn git_url() -> String {
    format!("file://{}", root().display())
}

/// A temporary folder outside the checkout.
struct Scratch<'a>(&'a Path);

impl Scratch<'_> {
    fn use_alone(&self, library: &Package) -> Result<()> {
        let (name, url) = (library.name(), git_url());
        let readme = fs::read_to_string(library.folder().join("README.md"))?;
        ensure!(readme.lines().any(|line| line.trim() == "```rust"), "its README runs no example");

        let dependency = format!("{name} = {{ git = {url:?} }}");
        let project =
            self.project(name, &dependency, "#![doc = include_str!(\"../README.md\")]")?;
        fs::write(project.join("README.md"), readme)?;
        run(self.outside(&mut cargo(["test", "--quiet", "--doc"]), &project))?;

        let dependency =
            format!("subject = {{ package = {name:?}, git = {url:?}, default-features = false }}");
        let code = if STACK.contains(&name) { WITHOUT_STD } else { "extern crate subject;" };
        let project = self.project(&format!("{name}-bare"), &dependency, code)?;
        run(self.outside(&mut cargo(["check", "--quiet"]), &project))?;
        println!("{name} stands alone");
        Ok(())
    }

    fn project(&self, name: &str, dependency: &str, code: &str) -> Result<PathBuf> {
        let folder = self.0.join(name);
        fs::create_dir_all(folder.join("src"))?;
        let package = format!("[package]\nname = \"uses-{name}\"\nedition = \"2024\"\n");
        fs::write(folder.join("Cargo.toml"), format!("{package}[dependencies]\n{dependency}\n"))?;
        fs::write(folder.join("src/lib.rs"), code)?;
        Ok(folder)
    }

    /// All builds share one target folder, or each would compile the same dependencies again.
    fn outside<'a>(&self, command: &'a mut Command, folder: &Path) -> &'a mut Command {
        command.current_dir(folder).env("CARGO_TARGET_DIR", self.0.join("target"))
    }

    fn install_packaged(&self, packages: &[Package]) -> Result<()> {
        packages.iter().try_for_each(require_metadata)?;
        run(self.outside(&mut cargo(["package", "--workspace"]), root()))?;

        let mut install = cargo(["install"]);
        for package in packages {
            let (name, version) = (package.name(), package.text("version"));
            let archive = format!("target/package/{name}-{version}.crate");
            run(Command::new("tar").args(["-xzf", &archive]).current_dir(self.0))?;
            let folder = self.0.join(format!("{name}-{version}"));
            match name {
                "polysect" => install.arg("--path").arg(folder),
                _ => install.arg(format!("--config=patch.crates-io.{name}.path={folder:?}")),
            };
        }
        self.install(install)
    }

    /// Installs the tool, and has it triangulate a square with a hole from some other folder.
    fn install(&self, mut install: Command) -> Result<()> {
        let home = tempfile::tempdir_in(self.0)?;
        run(self.outside(install.arg("--root").arg(home.path()), self.0))?;
        let input = "POLYGON((0 0,9 0,9 9,0 9,0 0),(3 3,3 6,6 6,6 3,3 3))";
        fs::write(self.0.join("frame.wkt"), input)?;
        let mut tool = Command::new(home.path().join(format!("bin/polysect{EXE_SUFFIX}")));
        tool.args(["triangulate", "frame.wkt", "--verify", "--format=jsonl"]).current_dir(self.0);
        let record: serde_json::Value = serde_json::from_str(&output(&mut tool)?)?;
        let triangles = record["pieces"].as_array().map(Vec::len);
        ensure!(triangles == Some(8), "the installed tool did not give 8 triangles: {record}");
        Ok(())
    }
}

fn require_metadata(package: &Package) -> Result<()> {
    let texts = ["description", "license", "readme", "rust_version"];
    let mut missing: Vec<_> = texts.into_iter().filter(|f| package.text(f).is_empty()).collect();
    missing.extend(["keywords", "categories"].into_iter().filter(|f| package.list(f).is_empty()));
    ensure!(missing.is_empty(), "{} has no {}", package.name(), missing.join(", "));
    Ok(())
}
