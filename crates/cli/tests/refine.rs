//! `triangulate --min-angle --max-area`, and Gmsh output.

mod common;

use common::{Run, polysect};

const SQUARE: &str = "POLYGON((0 0,4 0,4 4,0 4))";

fn triangulate(arguments: &str, input: &str) -> Run {
    polysect(&["triangulate"].into_iter().chain(arguments.split(' ')).collect::<Vec<_>>(), input)
}

#[test]
fn a_ramp_gets_heights_and_boundary_edges() {
    let ramp = "POLYGON Z((0 0 0,8 0 4,8 1 4,0 1 0))";
    let run = triangulate("--min-angle 30 --max-area 0.2 --plane xy --verify --format jsonl", ramp);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    let record = &run.records()[0];
    let list = |name: &str| record[name].as_array().unwrap();
    assert!(list("pieces").len() >= 40 && record["thin"] == 0);
    for (vertex, z) in list("vertices").iter().zip(list("z")) {
        assert!((vertex[0].as_f64().unwrap() / 2.0 - z.as_f64().unwrap()).abs() < 1e-12);
    }
    let floor = Vec::from_iter(list("boundary_edges").iter().filter(|edge| edge[2] == 0));
    let y =
        |edge: &serde_json::Value| list("vertices")[edge[1].as_u64().unwrap() as usize][1].as_f64();
    assert!(floor.len() > 4 && floor.into_iter().all(|edge| y(edge) == Some(0.0)));
}

#[test]
fn gmsh_numbers_nodes_and_edges_through_the_file() {
    let run = triangulate(
        "--min-angle 20 --format msh",
        "POLYGON((0 0,1 0,1 0,0 1))\nPOLYGON((5 0,6 0,5 1))",
    );
    let lines = Vec::from_iter(run.stdout.lines());
    assert_eq!(lines[..6], ["$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes", "6", "1 0 0 0"]);
    assert_eq!(lines[11..14], ["$EndNodes", "$Elements", "8"]);
    for element in [" 1 2 3 3 2 3", " 1 2 7 7 6 4"] {
        assert!(lines.iter().any(|line| line.ends_with(element)), "{element} in {}", run.stdout);
    }
    assert!(lines[21].starts_with("8 2 2 2 2 "));
    assert!(polysect(&["convex", "--format", "msh"], SQUARE).stderr.contains("only triangles"));
}

#[test]
fn what_falls_short_is_told() {
    for (arguments, input, status, message) in [
        ("--min-angle 30", "POLYGON((0 0,9 0,9 1))", 0, "corners under 60°"),
        ("--min-angle 70", SQUARE, 2, "from 0 to 45 degrees"),
        ("--min-angle 20 --exterior", SQUARE, 2, "cannot be used with"),
        ("--max-area 1e-9", SQUARE, 1, "over the limit of 15000000"),
        ("--min-angle 20", "POLYGON((0 0,1 0,1 1e-9,0 1e-9))", 1, "hair-thin gap at (0.5, "),
    ] {
        let run = triangulate(arguments, input);
        assert!(run.status == status && run.stderr.contains(message), "{run:?}");
    }
}
