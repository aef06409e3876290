//! What all commands share, and the commands `triangulate`, `info` and `completions`.

mod common;

use std::fs;
use std::io::Read;
use std::process::{Command, Stdio};

use common::polysect;
use serde_json::json;

const CROWN: &str = "POLYGON((0 0,4 0,4 3,2 1,0 3,0 0))\n";
const BOW_TIE: &str = "POLYGON((0 0,2 2,2 0,0 2,0 0))\n";
const COURT: &str = "POLYGON((0 0,9 0,9 7,5 5,0 8),(2 2,3 4,5 2))\n";
const COMMANDS: &str =
    "triangulate monotone trapezoids convex cut split visibility path guards info completions";

/// Polygons of many sizes, some invalid, over many batches.
fn long_input() -> String {
    let saw = |teeth: usize| {
        let edge: String = (0..2 * teeth).map(|x| format!("{x} {},", 1 + x % 2)).collect();
        format!("POLYGON((0 0,{edge}{} 0))\n", 2 * teeth)
    };
    (1..3000).map(|n| if n % 97 == 0 { BOW_TIE.into() } else { saw(1 + n * n % 61) }).collect()
}

#[test]
fn each_format_is_as_recorded() {
    let input = r#"{"type":"Feature","id":"a","properties":{"name":"<Zoë>"},"geometry":
        {"type":"Polygon","coordinates":[[[0,0],[2,1],[4,0.5],[2,3],[0,0]]]}}
        {"type":"Polygon","coordinates":[[[0,0],[2,2],[2,0],[0,2],[0,0]]]}"#;
    for format in ["wkt", "geojson", "jsonl", "svg", "obj", "text"] {
        let run = polysect(&["triangulate", "--strict", "--format", format], input);
        assert_eq!(run.status, 1);
        insta::assert_snapshot!(format, run.stdout);
    }
}

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    let input = long_input();
    for format in ["jsonl", "obj"] {
        let run =
            |threads| polysect(&["triangulate", "--format", format, "--threads", threads], &input);
        let (one, many) = (run("1"), run("5"));
        assert!(one.stdout == many.stdout && one.stderr == many.stderr);
        assert!(one.stderr.contains("repaired 30 of 2999 polygons"), "{}", one.stderr);
        if format == "jsonl" {
            assert!(
                one.records().iter().map(|record| record["index"].as_u64().unwrap()).eq(0..2999)
            );
        }
    }
}

#[test]
fn invalid_polygons_are_repaired_aloud_or_refused() {
    let input = [CROWN, BOW_TIE, CROWN].concat();
    let repaired = polysect(&["triangulate", "--format", "jsonl", "--verify"], &input);
    assert_eq!((repaired.status, &repaired.records()[1]["vertices"][4]), (0, &json!([1, 1])));
    assert!(
        repaired.stderr.contains("repaired 1 of 3 polygons by the even-odd rule; its first fault")
    );

    let strict = polysect(&["triangulate", "--format", "jsonl", "--strict"], &input);
    let records = strict.records();
    assert_eq!((strict.status, &records[1]["error"]["kind"]), (1, &json!("crossing")));
    assert_eq!(records[2]["pieces"].as_array().unwrap().len(), 3);
    assert!(strict.stderr.contains("polygon 1 (line 2): edges cross at (1, 1)"), "{strict:?}");
}

#[test]
fn the_fill_rule_decides_what_is_inside() {
    let twice_round = "POLYGON((0 0,2 0,2 2,0 2,0 0,2 0,2 2,0 2,0 0))";
    for (rule, triangles) in [("even-odd", 0), ("non-zero", 2)] {
        let run = polysect(&["triangulate", "--verify", "--fill-rule", rule], twice_round);
        assert_eq!((run.status, run.stdout.matches("POLYGON").count()), (0, triangles));
    }
}

#[test]
fn dust_counts_as_zero_and_is_written_as_given() {
    let input = "POLYGON((0 0,4 3,4 -3e-310,-2e-310 -1))\nPOLYGON((1e-310 2e-310,1 0,0 1))";
    let run = polysect(&["triangulate", "--verify", "--format", "jsonl"], input);
    assert_eq!((run.status, &run.records()[0]["vertices"][2]), (0, &json!([4, -3e-310])));
    assert!(run.stderr.contains("out-of-range in 2"), "{run:?}");
    let run = polysect(
        &["path", "--from", "3,1", "--to", "-0.5,0.1"],
        "POLYGON((1e-310 0,4 3,4 -1,-1 -1,-1 1))",
    );
    assert_eq!(run.stdout, "LINESTRING(3 1,1e-310 0,-0.5 0.1)\n");
    assert_eq!(polysect(&["triangulate", "--strict"], input).status, 1);
}

#[test]
fn every_method_passes_its_check() {
    let count = |args: &[&str], input: &str| {
        let run =
            polysect(&[&["triangulate", "--verify", "--format", "jsonl"], args].concat(), input);
        assert_eq!(run.status, 0, "{args:?}: {run:?}");
        run.records()[0]["pieces"].as_array().unwrap().len()
    };
    for method in ["auto", "monotone", "mountains", "diagonals"] {
        assert_eq!(count(&["--method", method], COURT), 8);
        assert_eq!(count(&["--method", method, "--delaunay", "--exterior"], COURT), 2 * 8 + 1);
    }
    assert_eq!(count(&["--exterior"], BOW_TIE), 2 * 5 + 1);
    assert_eq!(count(&["--method", "cutting", "--delaunay"], CROWN), 3);
    assert_eq!(polysect(&["triangulate", "--method", "cutting"], COURT).status, 1);
}

#[test]
fn info_measures_and_explains() {
    let input =
        [CROWN, BOW_TIE, COURT, "POLYGON((0 0,NaN 0,1 1))\nPOLYGON((0 0,1 0,0 1))"].concat();
    let run = polysect(&["info", "--verify", "--format", "jsonl"], &input);
    let [crown, bow_tie, court, broken, triangle] = &run.records()[..] else { panic!("{run:?}") };
    assert_eq!(run.status, 0);
    assert_eq!([&crown["area"], &bow_tie["area"], &court["area"]], [8.0, 2.0, 53.5]);
    assert_eq!([&crown["reflex_count"], &court["reflex_count"]], [1, 4]);
    assert_eq!([&crown["star_shaped"], &crown["convex"], &triangle["convex"]], [true, false, true]);
    assert_eq!(crown["monotone_directions"], json!([[135.0, 225.0]]));
    assert_eq!((&bow_tie["valid"], &bow_tie["position"]), (&json!(false), &json!([1.0, 1.0])));
    assert_eq!(broken["kind"], "not-finite");
    insta::assert_snapshot!("info", polysect(&["info"], [CROWN, BOW_TIE].concat()).stdout);
    assert_eq!(polysect(&["info", "--strict"], BOW_TIE).status, 1);
}

#[test]
fn the_format_follows_the_extension_and_else_the_input() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in
        [("a.SVG", "<svg"), ("a.json", "{\"type\""), ("a.obj", "o "), ("a", "GEOM")]
    {
        let path = folder.path().join(name);
        assert_eq!(polysect(&["triangulate", "-o", path.to_str().unwrap()], CROWN).stdout, "");
        assert!(fs::read_to_string(path).unwrap().starts_with(start), "{name}");
    }
    assert!(polysect(&["triangulate"], "[[0,0],[1,0],[0,1]]").stdout.starts_with("{\"index\""));
    let run =
        polysect(&["triangulate", "-o", folder.path().join("a.jpg").to_str().unwrap()], CROWN);
    assert!(run.status == 2 && run.stderr.contains("cannot write .jpg"), "{run:?}");
}

#[test]
fn a_failed_run_leaves_the_output_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let (old, new) = (folder.path().join("old.wkt"), folder.path().join("new.wkt"));
    fs::write(&old, CROWN).unwrap();
    for path in [&old, &new] {
        let run =
            polysect(&["triangulate", "-o", path.to_str().unwrap()], long_input() + "POLYGON((");
        assert!(run.status == 2 && run.stderr.contains("standard input: line 3000"), "{run:?}");
    }
    let same = folder.path().join(".").join("old.wkt");
    let run = polysect(&["triangulate", old.to_str().unwrap(), "-o", same.to_str().unwrap()], "");
    assert!(run.status == 2 && run.stderr.contains("is an input"), "{run:?}");
    assert_eq!(fs::read_to_string(&old).unwrap(), CROWN);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn replacing_a_file_keeps_its_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file.wkt"), folder.path().join("link.wkt"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    assert_eq!(polysect(&["triangulate", "-o", link.to_str().unwrap()], CROWN).status, 0);
    assert!(link.is_symlink() && fs::read_to_string(&file).unwrap().starts_with("GEOM"));
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, long_input()).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_polysect"));
    command.arg("triangulate").arg(file.path()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]));
}

#[test]
fn bad_usage_and_unreadable_input_exit_with_2() {
    for args in
        [&["--threads", "0"][..], &["--tolerance", "-1"], &["--encoding", "x"], &["missing.wkt"]]
    {
        let run = polysect(&[&["triangulate"], args].concat(), CROWN);
        assert!(run.status == 2 && run.stderr.contains(args[0]), "{run:?}");
    }
    let run = polysect(&["triangulate", "--input-format", "geojson"], CROWN);
    assert!(run.status == 2 && run.stderr.contains("expected a GeoJSON object"), "{run:?}");
}

#[test]
fn every_command_has_an_example_and_completes() {
    let script = polysect(&["completions", "bash"], "").stdout;
    for command in COMMANDS.split(' ') {
        let help = polysect(&[command, "--help"], "").stdout;
        let examples = help.split_once("Example").map_or("", |(_, examples)| examples);
        assert!(examples.contains(&format!("polysect {command} ")), "{help}");
        assert!(script.contains(&format!("polysect,{command})")), "{command}");
    }
}

#[test]
fn a_query_goes_to_the_polygon_that_holds_it() {
    let queries = tempfile::NamedTempFile::new().unwrap();
    fs::write(&queries, "from_x,from_y,to_x,to_y\n4,4,3,4\n0,0,1,0\n9,9,0,0\n").unwrap();
    let args = ["path", "--format", "jsonl", "--queries", queries.path().to_str().unwrap()];
    let run = polysect(&args, "POLYGON((0 0,5 0,0 5))\nPOLYGON((5 1,5 5,1 5))");
    let records = run.records();
    assert_eq!([&records[0]["length"], &records[1]["length"]], [1.0, 1.0], "{run:?}");
    assert!(run.status == 1 && run.stderr.contains("query 2") && records[2]["error"].is_object());
}

#[test]
#[cfg(target_os = "linux")]
fn a_lack_of_memory_is_an_error_and_no_abort() {
    // A star whose 1,001 edges cross half a million times, in 150 MB.
    let corner = |at: i32| (f64::from(at * 500) * std::f64::consts::TAU / 1001.0).sin_cos();
    let ring: Vec<_> = (0..1001).map(corner).map(|(x, y)| format!("{x} {y}")).collect();
    let input = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&input, format!("POLYGON(({}))", ring.join(","))).unwrap();
    let run = std::process::Command::new("sh")
        .args(["-c", "ulimit -v 150000; exec \"$0\" convex \"$1\"", env!("CARGO_BIN_EXE_polysect")])
        .arg(input.path())
        .output()
        .unwrap();
    assert_eq!(run.status.code(), Some(2), "{run:?}");
    assert!(String::from_utf8_lossy(&run.stderr).contains("out of memory"));
}
