//! Each crate depends only on what it should.

use std::fs;

use xtask::{Package, STACK};

/// All that the stack and `verify` may take from outside: no file format, thread pool or peer.
const OUTSIDE: &[&str] = &[
    "bnum",
    "fastrand",
    "geo-types",
    "libm",
    "mint",
    "num-bigint",
    "num-integer",
    "num-rational",
    "num-traits",
    "once_cell",
    "pulp",
    "robust",
    "serde",
    "thiserror",
    "wide",
];

/// Libraries that are raced in `benches/`, and stay there.
const PEERS: [&str; 9] = [
    "earcut",
    "earcutr",
    "geo",
    "i_overlay",
    "i_triangle",
    "lyon_tessellation",
    "parry2d",
    "polyanya",
    "spade",
];

fn is_no_std(package: &str) -> bool {
    STACK.contains(&package) || package == "polysect-verify"
}

fn may_depend(package: &str, dependency: &str) -> bool {
    if !dependency.starts_with("polysect") {
        return !PEERS.contains(&dependency)
            && (!is_no_std(package) || OUTSIDE.contains(&dependency));
    }
    let is_shared_type = STACK[..2].contains(&dependency);
    match (package, STACK.iter().position(|&name| name == package)) {
        (_, Some(layer)) => STACK[..layer].contains(&dependency),
        // The checkers must share no algorithm with what they judge.
        ("polysect-verify", _) => is_shared_type,
        ("polysect-io", _) => STACK[..6].contains(&dependency),
        ("polysect-shapes", _) => is_shared_type || dependency == "polysect-verify",
        ("polysect-lonlat", _) => STACK.contains(&dependency),
        ("polysect", _) => true,
        _ => false,
    }
}

#[test]
fn the_rules_refuse_what_they_should() {
    assert!(may_depend("polysect-triangulate", "polysect-sweep"));
    assert!(!may_depend("polysect-sweep", "polysect-triangulate"));
    assert!(!may_depend("polysect-verify", "polysect-sweep"));
    assert!(!may_depend("polysect-partition", "polysect-verify"));
    assert!(!may_depend("polysect-triangulate", "rayon"));
    assert!(!may_depend("polysect", "earcut"));
    assert!(!may_depend("polysect-unlisted", "polysect-dcel"));
}

#[test]
fn dependencies_follow_the_layers() -> anyhow::Result<()> {
    let packages = Package::all()?;
    for name in STACK {
        assert!(packages.iter().any(|package| package.name() == name), "{name} is missing");
    }
    let mut wrong = Vec::new();
    for package in &packages {
        // A thread pool is for those who ask for it.
        let is_opt_in = |name: &str| name == "rayon" && package.is_optional(name);
        let built = package.dependencies(false);
        let built = built.filter(|name| !may_depend(package.name(), name) && !is_opt_in(name));
        let tested = package.dependencies(true).filter(|name| PEERS.contains(name));
        wrong.extend(built.chain(tested).map(|name| format!("{} -> {name}", package.name())));
    }
    assert!(wrong.is_empty(), "forbidden dependencies: {wrong:?}");
    Ok(())
}

#[test]
fn the_stack_has_no_std_and_no_unsafe_code() -> anyhow::Result<()> {
    for package in Package::all()?.iter().filter(|package| is_no_std(package.name())) {
        let source = fs::read_to_string(package.folder().join("src/lib.rs"))?;
        for attribute in ["#![no_std]", "#![forbid(unsafe_code)]"] {
            let is_set = source.lines().any(|line| line == attribute);
            assert!(is_set, "{} lacks {attribute}", package.name());
        }
    }
    Ok(())
}

#[test]
fn the_package_polysect_has_a_feature_and_a_module_for_each_library() -> anyhow::Result<()> {
    let source = fs::read_to_string(xtask::root().join("crates/cli/src/lib.rs"))?;
    for package in Package::all()? {
        if let Some(name) = package.name().strip_prefix("polysect-") {
            let export =
                format!("#[cfg(feature = \"{name}\")]\npub use polysect_{name} as {name};");
            assert!(source.contains(&export), "polysect does not re-export {name}");
        }
    }
    Ok(())
}
