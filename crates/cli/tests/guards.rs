//! `polysect guards`

mod common;

use common::polysect;
use serde_json::{Value, json};

const COURT: &str = "POLYGON((0 0,9 0,9 9,0 9,0 0),(3 3,6 3,6 6,3 6,3 3))";
const CROSS: &str = "POLYGON((4 0,5 0,5 4,9 4,9 5,5 5,5 9,4 9,4 5,0 5,0 4,4 4,4 0))";

fn record(args: &[&str], input: &str) -> Value {
    let run = polysect(&[&["guards", "--format", "jsonl", "--verify"], args].concat(), input);
    assert_eq!(run.status, 0, "{run:?}");
    run.records().remove(0)
}

fn count(record: &Value) -> usize {
    record["guards"].as_array().unwrap().len()
}

fn table(rows: &str) -> tempfile::TempPath {
    file(&format!("x,y\n{rows}"))
}

#[test]
fn each_method_gives_a_checked_cover_and_its_bound() {
    for method in ["vertices", "points"] {
        let court = record(&["--method", method], COURT);
        assert_eq!((count(&court), &court["lower_bound"]), (2, &json!(2)));
        assert_eq!(court["optimal"], true);
        assert_eq!(count(&record(&["--method", method], CROSS)), 1);
    }
    let fisk = record(&["--method", "fisk"], CROSS);
    assert!((2..=4).contains(&count(&fisk)));
    assert_eq!(fisk["optimal"], false);
}

#[test]
fn a_search_cut_short_still_covers() {
    for limit in [["--time-limit", "1e-12"], ["--budget", "1"]] {
        assert_eq!(record(&limit, COURT)["optimal"], false);
    }
}

#[test]
fn placed_and_allowed_positions_come_from_tables() {
    let (placed, allowed) = (table("1,1\n"), table("1,8\n8,8\n"));
    let args = ["--placed", placed.to_str().unwrap(), "--allowed", allowed.to_str().unwrap()];
    assert_eq!(record(&args, COURT)["guards"], json!([[1, 1], [8, 8]]));

    let run = polysect(&["guards", "--allowed", placed.to_str().unwrap()], COURT);
    assert!(run.status == 1 && run.stderr.contains("no allowed position sees"), "{run:?}");
    let run = polysect(&["guards", "--placed", placed.to_str().unwrap()], CROSS);
    assert!(run.status == 1 && run.stderr.contains("(1, 1) is not in the polygon"), "{run:?}");
    let run = polysect(&["guards", "--method", "fisk", "--placed", args[1]], COURT);
    assert_eq!(run.status, 2);
}

#[test]
fn coverage_reports_what_is_unseen() {
    let placed = table("0,0\n");
    let seen = record(&["--coverage", "--placed", placed.to_str().unwrap()], COURT);
    assert_eq!(seen["complete"], false);
    assert!((seen["share"].as_f64().unwrap() - 49.5 / 72.0).abs() < 1e-12);
    assert!(!seen["unseen"].as_array().unwrap().is_empty());
}

#[test]
fn an_invalid_polygon_is_repaired_unless_strict() {
    let bow_tie = "POLYGON((0 0,2 2,2 0,0 2,0 0))";
    assert_eq!(record(&[], bow_tie)["guards"], json!([[1, 1]]));
    assert_eq!(polysect(&["guards", "--strict"], bow_tie).status, 1);
}

#[test]
fn the_picture_numbers_the_guards_and_states_their_share() {
    let picture = polysect(&["guards", "--format", "svg"], COURT).stdout;
    assert_eq!(picture.matches("<circle").count(), 2);
    for text in [">2</text>", "2 cameras see 100% of the area", "not seen", ">1 unit<"] {
        assert!(picture.contains(text), "{text} in {picture}");
    }
    let placed = table("0,0\n");
    let args = ["guards", "--format", "svg", "--coverage", "--placed", placed.to_str().unwrap()];
    assert!(polysect(&args, COURT).stdout.contains("1 camera sees 68.7% of the area"));
}

const ISLANDS: &str = "MULTIPOLYGON(((0 0,8 0,8 8,0 8,0 0)),((9 0,13 0,13 4,9 4,9 0)))";

fn file(text: &str) -> tempfile::TempPath {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    std::fs::write(&path, text).unwrap();
    path
}

#[test]
fn a_table_serves_all_polygons_of_a_feature_and_may_aim_its_cameras() {
    let judge = |text| record(&["--coverage", "--placed", file(text).to_str().unwrap()], ISLANDS);
    assert_eq!(judge("x,y\n1,1\n10,1\n")["complete"], true);
    let aimed = judge("x,y,heading,fov,range\n0,0,45,90,4\n10,1,,,\n");
    let share = (4.0 * std::f64::consts::PI + 16.0) / 80.0;
    assert!((share - 1e-4..share).contains(&aimed["share"].as_f64().unwrap()), "{aimed}");

    let unaimed = file("x,y,fov\n1,1,90\n");
    let run = polysect(&["guards", "--placed", unaimed.to_str().unwrap()], ISLANDS);
    assert!(run.status == 2 && run.stderr.contains("line 2: a camera with a fov needs"), "{run:?}");
}

#[test]
fn a_table_of_cameras_is_read_back_and_features_show_their_views() {
    let real = ["guards", "--method", "walls", "--range", "6", "--fov", "90", "--cover", "0.9"];
    let run =
        |format| polysect(&[&real[..], &["--budget", "2e7", "--format", format]].concat(), ISLANDS);
    let (planned, cameras) = (run("jsonl").records(), file(&run("csv").stdout));
    let args = ["guards", "--format", "jsonl", "--coverage", "--placed", cameras.to_str().unwrap()];
    let judged = polysect(&args, ISLANDS).records();
    assert_eq!(judged.len(), 2);
    for (planned, judged) in planned.iter().zip(&judged) {
        assert_eq!(
            (&planned["guards"], &planned["headings"]),
            (&judged["guards"], &judged["headings"])
        );
        let [a, b] = [planned, judged].map(|record| record["share"].as_f64().unwrap());
        assert!(a >= 0.9 && (a - b).abs() < 1e-4);
    }
    let layer: Value = serde_json::from_str(&run("geojson").stdout).unwrap();
    let (features, first) = (layer["features"].as_array().unwrap(), &layer["features"][0]);
    assert_eq!(features.len(), planned.iter().map(count).sum::<usize>());
    assert_eq!(first["geometry"]["type"], "Polygon");
    assert_eq!(first["properties"]["polysect_heading"], planned[0]["headings"][0]);
}

#[test]
fn what_is_out_of_reach_or_unproven_is_said() {
    let run = polysect(&["guards", "--method", "walls", "--range", "1"], COURT);
    assert!(run.status == 1 && run.stderr.contains("a share of only 0.65"), "{run:?}");
    let run =
        polysect(&["guards", "--cover", "0.99", "--budget", "1e7", "--format", "jsonl"], COURT);
    assert!(run.stderr.contains("no lower bound") && run.records()[0]["lower_bound"].is_null());
    let outside = table("4,4\n");
    let args = ["--placed", outside.to_str().unwrap()];
    assert!(
        polysect(&[&["guards"], &args[..]].concat(), COURT).stderr.contains("but 1 outside it")
    );
    assert_eq!(
        record(&[args[0], args[1], "--snap", "1"], COURT)["snapped"].as_array().unwrap().len(),
        1
    );
}

#[test]
fn a_guard_on_a_vertex_with_dust_keeps_its_coordinates() {
    let notched = "POLYGON((-4 0,4 0,3 4,-3e-310 1,-3 4,-4 0))";
    assert_eq!(record(&[], notched)["guards"], json!([[-3e-310, 1]]));
}
