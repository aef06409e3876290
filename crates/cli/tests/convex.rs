//! `polysect convex`

mod common;

use common::{Run, polysect};
use serde_json::json;

const DART: &str = "POLYGON((0 0,2 1,4 0,2 4,0 0))\n";
const FRAME: &str = "POLYGON((0 0,9 0,9 9,0 9,0 0),(3 3,3 6,6 6,6 3,3 3))\n";
const BOW_TIE: &str = "POLYGON((0 0,2 2,2 0,0 2,0 0))\n";

fn convex(options: &[&str], input: &str) -> Run {
    polysect(&[&["convex", "-", "--format", "jsonl", "--verify"], options].concat(), input)
}

fn piece_sizes(run: &Run) -> Vec<usize> {
    let pieces = run.records()[0]["pieces"].as_array().unwrap().clone();
    pieces.iter().map(|piece| piece.as_array().unwrap().len()).collect()
}

#[test]
fn every_method_gives_pieces_their_neighbours_and_a_bound() {
    for method in ["auto", "hertel-mehlhorn", "chazelle", "bisectors", "optimal"] {
        let run = convex(&["--method", method], DART);
        assert_eq!((run.status, piece_sizes(&run)), (0, vec![3, 3]), "{method}");
        assert_eq!(run.records()[0]["neighbours"], json!([[1], [0]]));
        assert_eq!(run.records()[0]["lower_bound"], 2);
    }
}

#[test]
fn a_refused_polygon_does_not_stop_the_others() {
    for method in ["chazelle", "optimal"] {
        let run = convex(&["--method", method], &[FRAME, DART].concat());
        let records = run.records();
        assert_eq!((run.status, &records[0]["error"]["kind"]), (1, &json!("holes")));
        assert!(run.stderr.contains("(3, 3)") && records[1]["pieces"].is_array(), "{run:?}");
    }
}

#[test]
fn only_corners_count_against_the_limit_when_the_rest_are_left_out() {
    let square = "POLYGON((0 0,1 0,2 0,2 2,1 2,0 2,0 0))";
    assert_eq!(piece_sizes(&convex(&[], square)), [6]);
    assert_eq!(piece_sizes(&convex(&["--max-vertices", "4"], square)), [4, 4]);
    assert_eq!(piece_sizes(&convex(&["--max-vertices", "4", "--corners-only"], square)), [4]);
    assert_eq!(convex(&["--max-vertices", "2"], square).status, 2);
}

#[test]
fn an_invalid_polygon_is_repaired_unless_strict() {
    assert_eq!(piece_sizes(&convex(&[], BOW_TIE)), [3, 3]);
    let strict = convex(&["--strict"], BOW_TIE);
    assert_eq!((strict.status, &strict.records()[0]["error"]["kind"]), (1, &json!("crossing")));
}

#[test]
fn a_distance_saves_pieces_and_a_least_edge_says_what_it_needs() {
    let dented = "POLYGON((0 0,0.5 0.01,1 0,1 1,0 1,0 0))\n";
    let run = convex(&["--within", "0.04", "--min-edge", "0.02", "--max-vertices", "8"], dented);
    assert_eq!((run.status, piece_sizes(&run)), (0, vec![4]), "{run:?}");

    let run = convex(&["--min-edge", "0.02"], "POLYGON((0 0,1 0,0.5 0.001,0 0))\n");
    assert!(run.status == 1 && run.stderr.contains("--within 0.023"), "{run:?}");
    let run = convex(&["--within", "1", "--method", "optimal"], dented);
    assert!(run.status == 2 && run.stderr.contains("--method auto"), "{run:?}");
}

#[test]
fn chazelle_takes_a_hole_that_touches_the_shell() {
    let run =
        convex(&["--method", "chazelle"], "POLYGON((0 0,6 0,6 6,0 6,0 0),(6 6,5 3,3 5,6 6))\n");
    assert_eq!((run.status, piece_sizes(&run).len()), (0, 3), "{run:?}");
}

#[test]
fn a_radius_gives_a_navigation_mesh_with_portals() {
    let run = convex(&["--radius", "1"], FRAME);
    let record = &run.records()[0];
    assert_eq!(record["portals"].as_array().unwrap().len(), piece_sizes(&run).len());
    let portal = &record["portals"][0][0];
    assert!(record["neighbours"][0].as_array().unwrap().contains(&portal["neighbour"]));
    assert!(record["pieces"][0].as_array().unwrap().contains(&portal["ends"][0]));
    assert!(convex(&["--radius", "2"], FRAME).stderr.contains("fits nowhere"));
}
