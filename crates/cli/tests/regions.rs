//! Overlapping rings, regions of several polygons, and obstacles.

mod common;

use common::{Run, polysect};
use serde_json::Value;

/// Two walls that overlap from x = 4 to 6.
const WALLS: &str = "POLYGON((0 0,10 0,10 8,0 8),(2 3,6 3,6 5,2 5),(4 3,8 3,8 5,4 5))";
const ROOMS: &str = "MULTIPOLYGON(((0 0,4 0,4 4,0 4)),((4 0,8 0,8 4,4 4)))";

fn jsonl(arguments: &str, input: &str) -> Run {
    polysect(&arguments.split(' ').chain(["--format", "jsonl"]).collect::<Vec<_>>(), input)
}

fn member(arguments: &str, input: &str, name: &str) -> Vec<Value> {
    let run = jsonl(arguments, input);
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.records().iter().map(|record| record[name].clone()).collect()
}

fn file(text: &str) -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    file
}

#[test]
fn a_path_goes_round_walls_that_overlap() {
    let trip = "path --from 5,0 --to 5,8 --verify";
    let length = member(trip, WALLS, "length")[0].as_f64().unwrap();
    assert!((length - (2.0 + 2.0 * 18.0_f64.sqrt())).abs() < 1e-12, "{length}");
    assert!(jsonl(trip, WALLS).stderr.contains("by the subtract rule"));
    assert_eq!(member(&format!("{trip} --fill-rule even-odd"), WALLS, "length"), [8.0]);
    assert_eq!(jsonl(&format!("{trip} --strict"), WALLS).status, 1);
    assert_eq!(jsonl("visibility --from 5,4", WALLS).status, 1);
    assert_eq!(member("guards --verify", WALLS, "optimal"), [true]);
}

#[test]
fn other_commands_keep_even_odd_and_name_the_option() {
    assert_eq!(member("info", WALLS, "area"), [72.0]);
    assert_eq!(member("info --fill-rule subtract", WALLS, "area"), [68.0]);
    assert!(jsonl("convex", WALLS).stderr.contains("--fill-rule subtract"));
    assert!(jsonl("info", WALLS).stderr.contains("--fill-rule subtract"));
    assert!(!jsonl("convex --fill-rule even-odd", WALLS).stderr.contains("subtract"));
    assert!(!jsonl("convex", "POLYGON((0 0,2 2,2 0,0 2))").stderr.contains("subtract"));
}

#[test]
fn every_job_takes_a_region() {
    let overlapping = "MULTIPOLYGON(((0 0,5 0,5 4,0 4)),((3 1,8 1,8 5,3 5)))";
    let jobs = [
        "triangulate",
        "triangulate --delaunay",
        "triangulate --method monotone",
        "triangulate --method mountains",
        "triangulate --method diagonals",
        "triangulate --method cutting",
        "triangulate --exterior",
        "monotone",
        "monotone --exterior",
        "trapezoids",
        "convex",
        "convex --method optimal",
        "convex --method chazelle",
        "convex --method bisectors",
        "cut",
        "cut --method chazelle",
        "split --parts 3",
        "split --max-vertices 5",
        "visibility --from 1,1",
        "path --from 1,1 --to 7,2",
        "guards",
        "guards --method fisk",
        "guards --method points",
        "info",
    ];
    for (job, input) in jobs.iter().flat_map(|job| [(job, ROOMS), (job, overlapping)]) {
        let run = jsonl(&format!("{job} --region feature --strict --verify"), input);
        assert_eq!((run.status, run.records().len(), &*run.stderr), (0, 1, ""), "{job} {input}");
    }
    assert_eq!(member("info --region feature", overlapping, "area"), [34.0]);
}

#[test]
fn the_scope_says_what_gets_a_record() {
    let input = format!("{ROOMS}\nPOLYGON((7 0,9 0,9 4,7 4))");
    assert_eq!(member("info", &input, "area"), [16.0, 16.0, 8.0]);
    assert_eq!(member("info --region feature", &input, "area"), [32.0, 8.0]);
    assert_eq!(member("info --region feature", &input, "index"), [0, 1]);
    assert_eq!(member("info --region all", &input, "area"), [36.0]);
}

#[test]
fn a_failure_or_surprise_for_want_of_a_region_names_the_option() {
    let trip = "path --from 1,1 --to 7,1";
    assert_eq!(member(&format!("{trip} --region feature"), ROOMS, "length"), [6.0]);
    let (queries, apart) =
        (file("from_x,from_y\n1,1\n"), "POLYGON((0 0,4 0,4 4,0 4))\nPOLYGON((4 0,8 0,8 4,4 4))");
    let look = format!("visibility --queries {}", queries.path().display());
    for (job, input, option) in [
        (trip, ROOMS, "--region feature"),
        (trip, apart, "--region all"),
        ("guards", ROOMS, "--region feature"),
        ("split --parts 2", ROOMS, "--region feature"),
        (&look, ROOMS, "--region feature"),
        (&look, apart, "--region all"),
        ("info", "MULTIPOLYGON(((0 0,4 0,4 4)),((3 1,8 1,8 5)))", "overlap"),
    ] {
        let run = jsonl(job, input);
        assert!(run.stderr.contains(option), "{job}: {}", run.stderr);
    }
    assert_eq!(jsonl("info", ROOMS).stderr, "");
    assert_eq!(jsonl("guards --region member", ROOMS).stderr, "");
}

#[test]
fn obstacles_are_taken_out_of_each_region() {
    let pillars =
        file("POLYGON((3 -1,5 -1,5 2,3 2))\nPOLYGON((4 1,6 1,6 3,4 3))\nPOLYGON((90 0,91 0,91 1))");
    let option = format!("--obstacles {}", pillars.path().display());
    assert_eq!(member(&format!("info {option}"), ROOMS, "area"), [14.0, 11.0]);
    let trip = format!("path --from 0,3 --to 8,3 --region all --verify {option}");
    assert_eq!(member(&trip, ROOMS, "length"), [8.0]);
    let ramp = "POLYGON Z((0 0 0,8 0 4,8 4 4,0 4 0))";
    let record = &jsonl(&format!("triangulate --verify {option}"), ramp).records()[0];
    let vertices = record["vertices"].as_array().unwrap();
    for (vertex, z) in vertices.iter().zip(record["z"].as_array().unwrap()) {
        assert!((vertex[0].as_f64().unwrap() / 2.0 - z.as_f64().unwrap()).abs() < 1e-12);
    }
    assert_eq!(jsonl("info --obstacles missing.wkt", ROOMS).status, 2);
}

#[test]
fn a_query_goes_to_the_polygon_that_holds_it() {
    let queries = file("from_x,from_y\n1,1\n3,3\n");
    let halves = "POLYGON((0 0,3 0,0 3))\nPOLYGON((4 0,4 4,0 4))";
    let look = format!("visibility --queries {}", queries.path().display());
    assert_eq!(member(&look, halves, "feature"), [0, 1]);
}
