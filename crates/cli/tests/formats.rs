//! Files in and out: extensions, companions, layers and columns.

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
    let (run, file) = write("a.pieces");
    assert!(run.status == 0 && run.stderr.contains("names no format") && file.is_some(), "{run:?}");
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

#[test]
fn the_other_columns_of_a_query_reach_its_answer_and_its_failure() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "trip;from_x;from_y;to_x;to_y\n007;1;1;3;1\naway;1;1;9;9\n").unwrap();
    let run =
        polysect(&["path", "--queries", file.path().to_str().unwrap(), "--format", "jsonl"], PLOT);
    let [there, away] = &run.records()[..] else { panic!("{run:?}") };
    assert_eq!([&there["query"]["trip"], &away["query"]["trip"]], ["007", "away"]);
    assert!(there["length"] == 2.0 && away["error"].is_object());
}

#[test]
fn obstacles_in_another_coordinate_system_are_told() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("walls.gpkg").to_str().unwrap().to_owned();
    polysect(&["triangulate", "-o", &file], "SRID=3857;POLYGON((1 1,2 1,1 2))");
    let run =
        polysect(&["info", "--obstacles", &format!("{file}:walls")], format!("SRID=27700;{PLOT}"));
    assert!(
        run.stdout.contains("11.5") && run.stderr.contains("in EPSG:3857; nothing is reprojected"),
        "{run:?}"
    );
}
