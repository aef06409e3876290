//! Writes a benchmark's tables between its markers in docs/performance.md.

use std::{env, fs, path::Path, process::Command, thread};

use anyhow::{Context, Result, ensure};

use crate::root;

pub(crate) fn write(name: &str, section: &str, tables: &str, peers: &[&str]) -> Result<()> {
    let arguments = env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    // That flag is xtask's, so the benchmark never sees it.
    let arguments = arguments.chain(section.ends_with("-portable").then(|| "--portable".into()));
    let body = format!(
        "{tables}\n```sh\n{}\n```\n\nMeasured on {}, with {}.\n",
        command(name, arguments),
        hardware(),
        versions(name, peers)?.join(", "),
    );
    let path = root().join("docs/performance.md");
    let page = fs::read_to_string(&path).context("cannot read docs/performance.md")?;
    fs::write(&path, replace_section(&page, section, &body)?)?;
    eprintln!("Recorded `{section}` in docs/performance.md");
    Ok(())
}

/// The command that repeats this run, with bare file names.
fn command(name: &str, arguments: impl Iterator<Item = String>) -> String {
    let bare = |path: &str| {
        Path::new(path).file_name().map_or(path.into(), |n| n.to_string_lossy().into_owned())
    };
    let words = arguments.filter(|word| word != "--record" && word != "--json").map(|word| {
        match word.split_once('=') {
            Some((option, value)) if option.starts_with("--") => {
                format!(" {option} {}", bare(value))
            }
            _ => format!(" {}", bare(&word)),
        }
    });
    format!("cargo xtask bench {name}{}", words.collect::<String>())
}

fn hardware() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let model = model.map(|(_, model)| model.trim().to_owned());
    let model = model.or_else(|| output("sysctl", &["-n", "machdep.cpu.brand_string"]).ok());
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let model = model.as_deref().unwrap_or("an unknown processor");
    format!("{model} ({cores} logical cores, {} {})", env::consts::ARCH, env::consts::OS)
}

/// The compiler's version and those of the benchmark's direct dependencies that are `peers`.
fn versions(name: &str, peers: &[&str]) -> Result<Vec<String>> {
    let compiler = output("rustc", &["--version"])?;
    let mut versions = vec![compiler.split(" (").next().unwrap_or_default().to_owned()];
    let manifest = format!("benches/{name}/Cargo.toml");
    let tree =
        output("cargo", &["tree", "--depth=1", "--prefix=none", "--manifest-path", &manifest])?;
    for peer in peers {
        let version = tree.lines().find_map(|line| line.strip_prefix(peer)?.strip_prefix(" v"));
        let version = version.with_context(|| format!("{manifest} does not depend on {peer}"))?;
        versions.push(format!("{peer} {version}"));
    }
    Ok(versions)
}

fn output(program: &str, arguments: &[&str]) -> Result<String> {
    let output = Command::new(program).args(arguments).current_dir(root()).output()?;
    ensure!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// A section that the page lacks is added at its end.
fn replace_section(page: &str, section: &str, body: &str) -> Result<String> {
    let (open, close) = (format!("<!-- bench: {section} -->"), format!("<!-- end: {section} -->"));
    let Some((before, rest)) = page.split_once(&open) else {
        return Ok(format!("{page}\n## {section}\n\n{open}\n\n{body}\n{close}\n"));
    };
    let (_, after) = rest.split_once(&close).with_context(|| format!("{open} has no {close}"))?;
    Ok(format!("{before}{open}\n\n{body}\n{close}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_command_names_no_folder() {
        let arguments = ["--input", "/data/a.wkt", "--record", "--input=../b.wkt", "--time", "0.5"];
        let expected = "cargo xtask bench cut --input a.wkt --input b.wkt --time 0.5";
        assert_eq!(command("cut", arguments.map(String::from).into_iter()), expected);
    }

    #[test]
    fn only_the_marked_section_changes() -> Result<()> {
        let page = replace_section(&replace_section("Top\n", "a", "old\n")?, "b", "other\n")?;
        assert_eq!(replace_section(&page, "a", "new\n")?, page.replace("old", "new"));
        assert!(replace_section("<!-- bench: a -->", "a", "").is_err());
        Ok(())
    }
}
