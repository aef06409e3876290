//! `polysect visibility` and `polysect path`

mod common;

use common::{Run, polysect};
use serde_json::{Value, json};

const ROOM: &str = "POLYGON((-5 0,5 0,5 10,-5 10,-5 0),(-1 2,1 2,1 9,-1 9,-1 2))";
/// Crosses itself at (2, 2), where the repaired halves only touch.
const BOW_TIE: &str = "POLYGON((0 0,4 4,4 0,0 4,0 0))";

fn run(line: &str, polygons: &str) -> Run {
    let args: Vec<&str> = line.split(' ').chain(["--verify", "--format", "jsonl"]).collect();
    polysect(&args, polygons)
}

fn run_table(command: &str, table: &str, polygons: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, table).unwrap();
    let path = file.path().to_str().unwrap();
    polysect(&[command, "--queries", path, "--verify", "--format", "jsonl"], polygons)
}

fn points(list: &Value) -> Vec<[f64; 2]> {
    serde_json::from_value(list.clone()).unwrap()
}

#[test]
fn a_point_on_a_wall_sees_its_side_of_the_pillar() {
    let run = run("visibility --from -1,5", ROOM);
    assert_eq!(run.status, 0, "{run:?}");
    let wanted = json!([[-1, 5], [-1, 10], [-5, 10], [-5, 0], [-1, 0]]);
    assert_eq!(points(&run.records()[0]["region"]), points(&wanted));
}

#[test]
fn the_range_limits_the_region() {
    let ring = points(&run("visibility --from -3,5 --range 1.5", ROOM).records()[0]["region"]);
    assert_eq!(ring.len(), 128);
    assert!(ring.iter().all(|[x, y]| ((x + 3.0).hypot(y - 5.0) - 1.5).abs() < 1e-12));
}

#[test]
fn a_path_goes_round_the_nearer_end_of_the_pillar() {
    let record = &run("path --from -5,6 --to 5,6", ROOM).records()[0];
    assert_eq!(points(&record["path"]), points(&json!([[-5, 6], [-1, 9], [1, 9], [5, 6]])));
    assert_eq!(record["length"].as_f64(), Some(12.0));
}

#[test]
fn each_row_gets_a_record_and_errors_differ() {
    let table = "name,to_x,to_y,from_x,from_y\na,2,2,0,2\nb,4,2,0,2\nc,2,0,0,2\nd,0,2,9,9\n";
    let run = run_table("path", table, BOW_TIE);
    let records = run.records();
    assert_eq!((run.status, records[0]["length"].as_f64()), (1, Some(2.0)));
    let kinds: Vec<&Value> = records[1..].iter().map(|record| &record["error"]["kind"]).collect();
    assert_eq!(kinds, ["unreachable", "outside", "outside"]);
    assert!(run.stderr.contains("repaired") && run.stderr.contains("(9, 9)"), "{}", run.stderr);

    let records = run_table("visibility", table, BOW_TIE).records();
    assert_eq!(points(&records[2]["region"]).len(), 4);
    assert_eq!(records[3]["error"]["kind"], "outside");
}

#[test]
fn strict_refuses_a_crossing() {
    for line in ["visibility --from 1,2 --strict", "path --from 1,2 --to 0,2 --strict"] {
        assert_eq!(run(line, BOW_TIE).records()[0]["error"]["kind"], "crossing");
    }
}

#[test]
fn bad_usage_exits_with_2() {
    for line in [
        "visibility",
        "visibility --from 1",
        "visibility --from 1,1 --range -2",
        "visibility --from 1,1 --queries rows.csv",
        "path --from 1,1",
        "path --to 1,1 --queries rows.csv",
    ] {
        assert_eq!(run(line, ROOM).status, 2, "{line}");
    }
    assert_eq!(run_table("path", "from_x,from_y\n1,1\n", ROOM).status, 2);
}

#[test]
fn a_point_on_a_slanted_wall_is_inside() {
    let corner = "POLYGON((0 0,1 0,0 1,0 0))";
    let record = &run("path --from 0,0 --to 0.1,0.9", corner).records()[0];
    assert_eq!(points(&record["path"]), [[0.0, 0.0], [0.1, 0.9]]);
    assert_eq!(run("visibility --from 0.1,0.9", corner).status, 0);
    let record = &run("visibility --from 0.1,0.9 --snap 1", corner).records()[0];
    assert_eq!(record["snapped"], json!([]));
}

#[test]
fn a_point_further_out_is_refused_with_its_distance_or_snapped() {
    for line in ["path --from -0.75,3 --to -3,3", "visibility --from -0.75,3"] {
        let refused = run(line, ROOM);
        assert!(refused.stderr.contains("0.25 outside") && refused.stderr.contains("--snap"));
        assert!(!refused.stderr.contains("--outside"));
        let record = &run(&format!("{line} --snap 0.25"), ROOM).records()[0];
        assert_eq!(points(&record["snapped"]), [[-1.0, 3.0]]);
    }
}

#[test]
fn obstacles_stand_on_open_ground() {
    let blocks = "POLYGON((3 2,6 2,6 5,3 5,3 2))\nPOLYGON((3 4,6 4,6 7,3 7,3 4))";
    assert!(run("path --from 3,5 --to 8,5", blocks).stderr.contains("--outside"));
    let records = run("path --from 3,5 --to 8,5 --outside", blocks).records();
    assert_eq!((records.len(), records[0]["length"].as_f64()), (1, Some(5.0 + 8f64.sqrt())));
    assert!(
        run("path --from 4,5 --to 8,5 --outside", blocks).stderr.contains("inside an obstacle")
    );
    assert_eq!(run("path --from 0,5 --to 8,5 --outside --radius 1", blocks).status, 0);

    let boxed = run("visibility --from 0,5 --outside", blocks);
    assert!(boxed.status == 0 && boxed.stderr.contains("--range"), "{boxed:?}");
    let ranged = run("visibility --from 0,5 --outside --range 50", blocks);
    assert_eq!((ranged.status, &*ranged.stderr), (0, ""));
    assert!(points(&ranged.records()[0]["region"]).iter().any(|&[x, _]| x < -49.0));
}

#[test]
fn a_field_of_view_limits_the_region() {
    let ring =
        points(&run("visibility --from -3,5 --heading 0 --fov 90", ROOM).records()[0]["region"]);
    assert_eq!(ring, [[-3.0, 5.0], [-1.0, 3.0], [-1.0, 7.0]]);
    for view in ["-30 --fov 300", "77 --fov 360", "100 --fov 10 --range 3", "0 --fov 200 --range 4"]
    {
        for from in ["-3,5", "-1,9", "-5,4"] {
            let run = run(&format!("visibility --from {from} --heading {view}"), ROOM);
            assert_eq!(run.status, 0, "{run:?}");
        }
    }
    assert_eq!(run("visibility --from -3,5 --fov 90", ROOM).status, 2);
}

#[test]
fn a_radius_closes_the_narrow_way() {
    let line = |radius: &str| run(&format!("path --from -3,8 --to 3,8 --radius {radius}"), ROOM);
    let length = |radius| line(radius).records()[0]["length"].as_f64().unwrap();
    assert!(length("0.5") < 8.0 && length("0.51") > 15.0);
    assert!(line("1.5").stderr.contains("wide enough"));
    assert_eq!(line("2.5").records()[0]["error"]["kind"], "too-near-wall");
}

#[test]
fn too_little_memory_is_told_and_changes_no_length() {
    let run = run("path --from -5,6 --to 5,6 --prepare full --memory 0.0001", ROOM);
    assert!(run.stderr.contains("--memory"), "{run:?}");
    assert_eq!(run.records()[0]["length"].as_f64(), Some(12.0));
}

#[test]
fn a_tiny_number_in_a_message_is_short() {
    let arguments = ["visibility", "--from", "1,1", "--range", "1e-300"];
    let run = polysect(&arguments, "POLYGON((0 0,4 0,0 4))");
    assert!(run.stderr.contains("is 1e-300;"), "{run:?}");
}
