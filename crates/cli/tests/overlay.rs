//! `polysect repair`, `overlay` and `offset`

mod common;

use common::{Run, polysect};
use polysect_predicates::{Point, signed_area};

const SQUARE: &str = "POLYGON((0 0,4 0,4 4,0 4,0 0))\n";
const BOW_TIE: &str = "POLYGON((0 0,2 2,2 0,0 2,0 0))\n";

fn run(args: &[&str], input: &str) -> Run {
    polysect(&[args, &["-", "--format", "jsonl", "--verify"]].concat(), input)
}

fn overlay(op: &str, with: &str, more: &[&str]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, with).unwrap();
    run(&[&["overlay", "--op", op, "--with", file.path().to_str().unwrap()], more].concat(), SQUARE)
}

#[track_caller]
fn area(run: &Run) -> f64 {
    assert_eq!(run.status, 0, "{run:?}");
    let record = &run.records()[0];
    let vertices: Vec<[f64; 2]> = serde_json::from_value(record["vertices"].clone()).unwrap();
    let parts: Vec<Vec<Vec<usize>>> = serde_json::from_value(record["parts"].clone()).unwrap();
    let area = |ring: &Vec<usize>| signed_area(ring.iter().map(|&at| Point::from(vertices[at])));
    parts.iter().flatten().map(area).sum()
}

#[test]
fn repair_writes_the_filled_region_or_a_union() {
    let repaired = run(&["repair"], BOW_TIE);
    assert_eq!(area(&repaired), 2.0);
    assert!(repaired.stderr.contains("edges cross at (1, 1)"), "{repaired:?}");
    let united =
        run(&["repair", "--region", "all"], &format!("{SQUARE}POLYGON((4 0,6 0,4 4,4 0))"));
    assert_eq!((area(&united), &*united.stderr), (20.0, ""));
}

#[test]
fn the_four_operations_take_the_union_of_the_second_file() {
    let with = "POLYGON((2 1,7 1,7 6,2 6))\nPOLYGON((3 2,5 2,5 3,3 3))\nPOLYGON((9 9,11 9,9 10))\n";
    let areas =
        ["union", "intersection", "difference", "xor"].map(|op| area(&overlay(op, with, &[])));
    assert_eq!(areas, [36.0, 6.0, 10.0, 30.0]);
}

#[test]
fn a_fault_in_the_second_file_is_named_there() {
    let with = format!("POLYGON((3 3,5 3,3 5))\n{BOW_TIE}");
    let place = "polygon 1 of --with (line 2): edges cross at (1, 1) (ring 0, edge 0 and ring 0";
    let (repaired, refused) =
        (overlay("union", &with, &[]), overlay("union", &with, &["--strict"]));
    assert!(repaired.status == 0 && repaired.stderr.contains(place), "{repaired:?}");
    assert!(refused.status == 1 && refused.stderr.contains(place), "{refused:?}");
}

#[test]
fn offsets_grow_shrink_and_say_when_nothing_is_left() {
    assert_eq!(area(&run(&["offset", "--by", "1", "--join", "mitre"], SQUARE)), 36.0);
    assert_eq!(area(&run(&["offset", "--by", "-1"], SQUARE)), 4.0);
    assert_eq!(area(&run(&["offset", "--by", "0"], SQUARE)), 16.0);
    let excess = area(&run(&["offset", "--by", "1"], SQUARE)) - 32.0 - std::f64::consts::PI;
    assert!(0.0 < excess && excess < 0.007, "{excess}");
    let gone = run(&["offset", "--by", "-2"], SQUARE);
    assert!(area(&gone) == 0.0 && gone.stderr.contains("nothing is left"), "{gone:?}");
}
