//! Output files: their extensions and their companions.

mod common;

use std::fs;

use common::polysect;

const PLOT: &str = "POLYGON((0 0,4 0,4 3,0 3,0 0))";

#[test]
fn an_extension_gives_its_format_or_a_refusal() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str| {
        let path = folder.path().join(name);
        (polysect(&["triangulate", "-o", path.to_str().unwrap()], PLOT), fs::read(path).ok())
    };
    for (name, start) in [
        ("a.geojsonl", "{\"type\":\"Feature\""),
        ("a.geojsons", "\x1e{"),
        ("a.GPKG", "SQLite"),
        ("a.fgb", "fgb"),
        ("a.shp.zip", "PK"),
        ("a.csv", "WKT,"),
        ("a.txt", "GEOMETRYCOLLECTION"),
    ] {
        assert!(write(name).1.unwrap().starts_with(start.as_bytes()), "{name}");
    }
    for name in ["a.kmz", "a.tif", "a.dwg", "a.geojson.gz", "a.geojson.zip"] {
        let (run, file) = write(name);
        assert!(run.status == 2 && run.stderr.contains("cannot write ."), "{name}: {run:?}");
        assert_eq!(file, None);
    }
}

#[test]
fn companions_follow_their_file_and_harm_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let write = |name: &str, input: &str| polysect(&["triangulate", "-o", &path(name)], input);
    let projected = format!("SRID=27700;{PLOT}");
    for name in ["a.shp", "b.csv"] {
        assert_eq!(write(name, &projected).stderr, "");
        let back = polysect(&["triangulate", &path(name)], "").stdout;
        assert!(
            back.contains("EPSG::27700") && back.matches("polysect_piece").count() == 2,
            "{back}"
        );
    }
    assert!(
        polysect(&["convex", &path("a.dbf"), "-o", &path("a.shp")], "")
            .stderr
            .contains("is an input")
    );

    assert!(write("a.csv", PLOT).stderr.contains("a.prj belongs to another file"));
    assert!(fs::exists(path("a.prj")).unwrap());
    for (name, stale) in [("a.shp", "a.prj"), ("b.csv", "b.prj")] {
        assert_eq!(write(name, PLOT).status, 0);
        assert!(!fs::exists(path(stale)).unwrap(), "{stale}");
    }
}
