//! `cargo xtask bench`: builds and runs one package of `benches/`.

use std::{
    env,
    ffi::OsString,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Result, ensure};
use xtask::{cargo, entries, output, root, run, stem};

/// The benchmarks that race on any polygons, and so get the public sets if they are given none.
const WITH_REAL_SETS: [&str; 2] = ["triangulate", "delaunay"];

/// Run a benchmark and print its tables
///
/// Every benchmark takes --input FILE (repeatable), --json, --record and --time SECONDS.
/// --portable builds `triangulate` without the `std` feature, which finds wider vector instructions.
/// `cargo xtask bench NAME --help` lists all of its options.
#[derive(clap::Args)]
#[command(override_usage = "cargo xtask bench [NAME] [--input FILE]... [--json] [--record]")]
pub(crate) struct Bench {
    /// A folder of benches/ (by default, triangulate), then the benchmark's options
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

impl Bench {
    pub(crate) fn run(self) -> Result<()> {
        let (name, options) = match self.arguments.split_first() {
            Some((name, options)) if !name.as_encoded_bytes().starts_with(b"-") => {
                (name.to_string_lossy(), options)
            }
            _ => ("triangulate".into(), &self.arguments[..]),
        };
        let mut known = entries("benches")?;
        known.retain(|folder| folder.join("src/main.rs").exists());
        let known: Vec<String> = known.iter().map(|folder| stem(folder)).collect();
        ensure!(
            known.iter().any(|k| *k == name),
            "no benchmark `{name}`: try {}",
            known.join(", ")
        );

        let benches = root().join("benches");
        let target = env::var_os("CARGO_TARGET_DIR").unwrap_or(benches.join("target").into());
        let package = |name: &str| {
            let mut command = cargo(["run", "--release", "--manifest-path"]);
            command.arg(benches.join(name).join("Cargo.toml")).env("CARGO_TARGET_DIR", &target);
            command
        };
        let (portable, mut options): (Vec<_>, Vec<_>) =
            options.iter().cloned().partition(|option| option == "--portable");
        let has = |prefix: &str| options.iter().any(|it| it.to_string_lossy().starts_with(prefix));
        if WITH_REAL_SETS.contains(&&*name)
            && !["--input", "--generated", "--help", "-h"].into_iter().any(has)
        {
            let folder = Path::new(&target).join("sets");
            for file in real_sets(&folder, || package("sets")) {
                options.extend(["--input".into(), file.into()]);
            }
            options.push("--generated".into());
        }
        run(package(&name)
            .args(portable.first().map(|_| "--no-default-features"))
            .arg("--")
            .args(options)
            // Input paths are relative to where the user stands.
            .current_dir(env::current_dir()?))
    }
}

/// Those of the public sets that are in `folder` or can be made there. A failure is only reported.
fn real_sets(folder: &Path, converter: impl Fn() -> Command) -> Vec<PathBuf> {
    let make = |name: &str, file: &Path| {
        fs::create_dir_all(folder)?;
        let mut convert = converter();
        convert.arg("--").arg(name).arg(file);
        if name == "countries" {
            let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
            npm.args(["install", "--no-save", "--ignore-scripts", "--no-audit", "--no-fund"]);
            // Its chatter must not get among the tables.
            output(npm.args(["world-atlas@2.0.2", "--prefix"]).arg(folder))?;
            convert.arg(folder.join("node_modules/world-atlas/countries-10m.json"));
        }
        run(&mut convert)
    };
    let file = |name: &str| {
        let file = folder.join(name).with_extension("wkt");
        let made = if file.exists() { Ok(()) } else { make(name, &file) };
        made.map(|()| file)
            .inspect_err(|cause| eprintln!("Going on without {name}: {cause:#}"))
            .ok()
    };
    ["countries", "glyphs"].into_iter().filter_map(file).collect()
}
