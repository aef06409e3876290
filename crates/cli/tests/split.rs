//! `polysect split`

mod common;
#[path = "split/lonlat.rs"]
mod lonlat;

use common::polysect;
use serde_json::{Value, json};

const YARD: &str = "POLYGON((0 0,10 0,10 10,0 10,0 0),(2 2,6 2,6 6,2 6,2 2))\n";

fn split(options: &[&str], input: &str) -> common::Run {
    polysect(&[&["split", "-", "--format", "jsonl", "--verify"], options].concat(), input)
}

fn assert_numbers(list: &Value, expected: &[f64]) {
    let found: Vec<f64> = serde_json::from_value(list.clone()).unwrap();
    assert_eq!(found.len(), expected.len());
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9), "{found:?}");
}

fn assert_areas(record: &Value, expected: &[f64]) {
    assert_eq!(record["parts"].as_array().unwrap().len(), expected.len());
    assert_numbers(&record["areas"], expected);
}

#[test]
fn parts_and_shares_have_their_areas() {
    assert_areas(&split(&["--parts", "7"], YARD).records()[0], &[12.0; 7]);
    assert_areas(&split(&["--shares", "1,4,2"], YARD).records()[0], &[12.0, 48.0, 24.0]);
}

#[test]
fn a_vertex_limit_adds_no_vertices() {
    let record = &split(&["--max-vertices", "6"], YARD).records()[0];
    assert_eq!(record["vertices"].as_array().unwrap().len(), 8);
    assert_eq!(record["parts"].as_array().unwrap().len(), 2);
}

#[test]
fn the_thread_count_changes_nothing() {
    let run = |threads| split(&["--parts", "3", "--threads", threads], &YARD.repeat(20)).stdout;
    assert_eq!(run("1"), run("3"));
}

#[test]
fn components_that_repair_leaves_are_shared_out() {
    let record = &split(&["--parts", "3"], "POLYGON((0 0,6 6,6 0,0 6,0 0))").records()[0];
    assert_numbers(&record["share_areas"], &[6.0; 3]);
    assert_eq!(record["owners"].as_array().unwrap().len(), 4);

    let speck = "POLYGON((0 0,8 0,8 8.001,8.001 8.001,8.001 8,0 8,0 0))";
    assert_numbers(&split(&["--parts", "2"], speck).records()[0]["share_areas"], &[32.0000005; 2]);
}

#[test]
fn a_share_is_one_feature_with_its_own_area_and_one_label() {
    let islands = "MULTIPOLYGON(((0 0,7 0,7 1,0 1,0 0)),((8 0,9 0,9 1,8 1,8 0)))";
    let run = |format| {
        polysect(
            &["split", "-", "--shares", "5,3", "--region", "feature", "--format", format],
            islands,
        )
    };
    let collection: Value = serde_json::from_str(&run("geojson").stdout).unwrap();
    let features = collection["features"].as_array().unwrap();
    let areas = features.iter().map(|feature| feature["properties"]["polysect_area"].clone());
    assert_numbers(&areas.collect(), &[5.0, 3.0]);
    assert!(features.iter().all(|feature| feature["properties"].get("polysect_areas").is_none()));
    let picture = run("svg").stdout;
    assert!(picture.contains(">0: 5</text>") && picture.contains(">1: 3</text>"), "{picture}");
}

#[test]
fn a_sliver_gets_its_true_areas_and_a_warning() {
    let run = split(&["--parts", "3"], "POLYGON((3.9 4.4,9.5 6.3,20.7 10.1,3.9 4.4))");
    assert!(run.status == 0 && run.stderr.contains("unequal"), "{run:?}");
    let areas: Vec<f64> = serde_json::from_value(run.records()[0]["areas"].clone()).unwrap();
    assert!(areas.iter().all(|area| (0.8..1.25).contains(&(area / areas[0]))), "{areas:?}");
}

#[test]
fn strips_and_boxes_are_cut_along_lines() {
    let strips = &split(&["--parts", "3", "--angle", "90"], YARD).records()[0];
    assert_numbers(&strips["share_areas"], &[28.0; 3]);
    assert_numbers(&json!([strips["vertices"][8][0]]), &[7.2]);
    let comb = "POLYGON((0 0,9 0,9 2,8 1,7 2,6 1,5 2,4 1,3 2,2 1,0 2,0 0))";
    let boxes = &split(&["--max-vertices", "9", "--boxes"], comb).records()[0];
    assert!(boxes["vertices"].as_array().unwrap().len() > 11);
}

#[test]
fn a_bad_goal_is_bad_usage() {
    let goals: [&[&str]; 8] = [
        &["--parts", "2", "--boxes"],
        &["--max-vertices", "9", "--angle", "0"],
        &[],
        &["--parts", "0"],
        &["--parts", "99999999"],
        &["--shares", "1,0"],
        &["--max-vertices", "2"],
        &["--parts", "2", "--max-vertices", "9"],
    ];
    for goal in goals {
        let run = split(goal, YARD);
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{run:?}");
    }
}
