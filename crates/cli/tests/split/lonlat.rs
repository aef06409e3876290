//! `--lonlat`, on `split` and on the other commands.

use serde_json::{Value, json};

use crate::common::{Run, polysect};

/// Two degrees by one, on the equator and across the antimeridian.
const STRAIT: &str = "POLYGON((179 0,-179 0,-179 1,179 1,179 0))";
const STRAIT_AREA: f64 = 24_616_927_788.0;

fn run(arguments: &str, input: &str) -> Run {
    let arguments = format!("{arguments} - --lonlat --verify --format jsonl");
    polysect(&arguments.split(' ').collect::<Vec<_>>(), input)
}

fn record(arguments: &str, input: &str) -> Value {
    let run = run(arguments, input);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""), "{arguments}");
    run.records().remove(0)
}

fn assert_near(found: &Value, wanted: f64, tolerance: f64) {
    assert!((found.as_f64().unwrap() / wanted - 1.0).abs() < tolerance, "{found}, not {wanted}");
}

#[test]
fn areas_are_those_on_the_ellipsoid_even_across_the_antimeridian() {
    let info = record("info", STRAIT);
    assert_near(&info["area"], STRAIT_AREA, 1e-9);
    assert_eq!((&info["valid"], &info["convex"]), (&json!(true), &json!(true)));
    let thirds = record("split --parts 3", STRAIT);
    (0..3).for_each(|share| assert_near(&thirds["share_areas"][share], STRAIT_AREA / 3.0, 1e-9));

    let cap = "POLYGON((0 80,90 80,180 80,-90 80,0 80))";
    assert_near(&record("info", cap)["area"], 3.908_57e12, 1e-5);
    assert_eq!(record("split --parts 4", cap)["share_areas"].as_array().unwrap().len(), 4);
}

#[test]
fn pieces_end_at_the_antimeridian_and_keep_the_inputs_indices() {
    let mesh = record("triangulate", STRAIT);
    let vertices: Vec<[f64; 2]> = serde_json::from_value(mesh["vertices"].clone()).unwrap();
    assert_eq!(vertices[..4], [[179.0, 0.0], [-179.0, 0.0], [-179.0, 1.0], [179.0, 1.0]]);
    let pieces: Vec<[usize; 3]> = serde_json::from_value(mesh["pieces"].clone()).unwrap();
    let is_narrow = |piece: &[usize; 3]| {
        piece.iter().all(|&v| (vertices[v][0] - vertices[piece[0]][0]).abs() <= 1.0)
    };
    assert!(pieces.len() == 4 && pieces.iter().all(is_narrow));
}

#[test]
fn a_path_is_in_metres_and_keeps_its_points() {
    let path = record("path --from 179.5,0.1 --to -179.5,0.1", STRAIT);
    assert_near(&path["length"], 111_319.3, 1e-4);
    assert_eq!(path["path"], json!([[179.5, 0.1], [-179.5, 0.1]]));

    let ell = "POLYGON((5 60,5.002 60,5.002 60.0002,5.0004 60.0002,5.0004 60.001,5 60.001,5 60))";
    let path = record("path --from 5.002,60.0002 --to 5.0002,60.001", ell);
    assert_eq!(path["path"], json!([[5.002, 60.0002], [5.0004, 60.0002], [5.0002, 60.001]]));
    assert_near(&path["length"], 89.280 + 89.826, 1e-4);
    let outside = run("path --from 5.001,60.0009 --to 5,60", ell);
    assert!(outside.stderr.contains("(5.001, 60.0009)"), "{outside:?}");
}

#[test]
fn what_is_too_large_or_not_in_degrees_is_refused() {
    let kind = |arguments, input| run(arguments, input).records()[0]["error"]["kind"].clone();
    let land = "POLYGON((0 0,30 0,30 30,0 0))";
    assert_eq!(kind("path --from 1,0 --to 2,0", land), "too-far");
    assert_eq!(kind("info", "POLYGON((0 0,500 0,0 500,0 0))"), "not-degrees");
    assert_eq!(run("triangulate", land).status, 0);
    assert_eq!(run("info", &format!("SRID=27700;{land}")).status, 2);
}

#[test]
fn degrees_that_are_taken_as_flat_get_one_warning() {
    let input = "SRID=4326;POLYGON((0 0,3 0,3 3,0 0))\n".repeat(3);
    let warnings =
        |arguments: &[&str]| polysect(arguments, &input).stderr.matches("--lonlat").count();
    assert_eq!(warnings(&["split", "-", "--parts", "2", "--format", "jsonl"]), 1);
    assert_eq!(warnings(&["triangulate", "-", "--format", "jsonl"]), 0);
}
