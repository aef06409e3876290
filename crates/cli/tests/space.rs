//! Polygons with Z, solids and OBJ meshes.

mod common;

use std::collections::BTreeSet;

use common::polysect;

type Vertex = [f64; 3];

/// A box of 2 × 3 × 4.
const BOX: &str = "POLYHEDRALSURFACE Z(((0 0 0,0 3 0,2 3 0,2 0 0)),((0 0 4,2 0 4,2 3 4,0 3 4)),\
    ((0 0 0,2 0 0,2 0 4,0 0 4)),((0 3 0,0 3 4,2 3 4,2 3 0)),((0 0 0,0 0 4,0 3 4,0 3 0)),\
    ((2 0 0,2 3 0,2 3 4,2 0 4)))";

/// A pyramid on a square of side 2, 3 high.
const PYRAMID: &str = "mtllib stone.mtl\no pyramid\nv 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nv 1 1 3\n\
    vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 -1\ng base\nusemtl granite\nf 4/4/1 3/3/1 2/2/1 1/1/1\n\
    g sides\ns 1\nf 1 2 5\nf 2 3 -1\nf 3 4 5\nf 4 1 5\nl 1 5\n";

fn run(arguments: &str, input: &str) -> String {
    let run = polysect(&arguments.split(' ').collect::<Vec<_>>(), input);
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stdout
}

fn record(arguments: &str, input: &str) -> serde_json::Value {
    serde_json::from_str(&run(&format!("{arguments} --format jsonl"), input)).unwrap()
}

fn statements<'a>(obj: &'a str, word: &'a str) -> impl Iterator<Item = Vec<&'a str>> {
    let lines = obj.lines().map(|line| line.split(' ').collect::<Vec<_>>());
    lines.filter(move |words| words[0] == word).map(|words| words[1..].to_vec())
}

fn numbers(obj: &str, word: &str) -> Vec<Vec<f64>> {
    statements(obj, word).map(|words| words.iter().map(|n| n.parse().unwrap()).collect()).collect()
}

/// For each face, its corners' entries in one of the three lists.
fn faces(obj: &str, list: usize) -> Vec<Vec<usize>> {
    let entry = |corner: &&str| Some(corner.split('/').nth(list)?.parse::<usize>().ok()? - 1);
    statements(obj, "f").map(|face| face.iter().filter_map(entry).collect()).collect()
}

/// The area vector of each fan triangle, doubled, with the triangle's first corner.
fn triangles(obj: &str) -> Vec<(Vertex, Vertex)> {
    let vertices = numbers(obj, "v");
    let fans =
        faces(obj, 0).into_iter().flat_map(|f| (2..f.len()).map(move |k| [f[0], f[k - 1], f[k]]));
    let triangle = |[a, b, c]: [usize; 3]| {
        let [u, v] = [b, c].map(|to| [0, 1, 2].map(|axis| vertices[to][axis] - vertices[a][axis]));
        let normal = [[1, 2], [2, 0], [0, 1]].map(|[i, j]| u[i] * v[j] - u[j] * v[i]);
        (normal, [0, 1, 2].map(|axis| vertices[a][axis]))
    };
    fans.map(triangle).collect()
}

fn volume(obj: &str) -> f64 {
    triangles(obj).iter().map(|(n, at)| n[0] * at[0] + n[1] * at[1] + n[2] * at[2]).sum::<f64>()
        / 6.0
}

fn is_closed(obj: &str) -> bool {
    let faces = faces(obj, 0);
    let edges = faces.iter().flat_map(|face| face.iter().zip(face.iter().cycle().skip(1)));
    let edges: BTreeSet<_> = edges.collect();
    edges.iter().all(|&(from, to)| edges.contains(&(to, from)))
}

#[test]
fn a_solid_stays_closed_and_faces_outwards() {
    for job in ["triangulate", "triangulate --delaunay", "triangulate --plane own", "convex"] {
        let obj = run(&format!("{job} --verify --format obj"), BOX);
        assert_eq!((numbers(&obj, "v").len(), triangles(&obj).len()), (8, 12), "{job}");
        assert!(is_closed(&obj) && volume(&obj) == 24.0, "{job}: {obj}");
    }
}

#[test]
fn a_wall_is_measured_and_split_in_its_own_plane() {
    let wall = "POLYGON Z((1 1 0,4 5 0,4 5 2,1 1 2))";
    let near =
        |value: &serde_json::Value, wanted: f64| (value.as_f64().unwrap() - wanted).abs() < 1e-12;
    assert!(near(&record("info", wall)["area"], 10.0));
    assert!(near(&record("info --plane xy", wall)["area"], 0.0));
    let halves = record("split --parts 2 --verify", wall);
    assert!(near(&halves["cut_length"], 2.0) && near(&halves["vertices"][4][0], 2.5), "{halves}");
    assert!(polysect(&["path", "--from", "1,1", "--to", "4,5"], wall).stderr.contains("vertical"));
}

#[test]
fn ground_with_heights_keeps_its_pieces() {
    let ring = [(0, 0, 410), (9, 1, 415), (8, 7, 402), (5, 3, 431), (1, 8, 420)];
    for unit in [100.0, 1e-4] {
        let point = |&(x, y, z): &(i32, i32, i32), has_z| {
            let flat = format!("{} {}", 8.0 + f64::from(x) * unit, 47.0 + f64::from(y) * unit);
            if has_z { format!("{flat} {z}") } else { flat }
        };
        let text =
            |has_z| ring.iter().map(|vertex| point(vertex, has_z)).collect::<Vec<_>>().join(",");
        let lifted = record("triangulate", &format!("POLYGON Z(({}))", text(true)));
        assert_eq!(
            lifted["pieces"],
            record("triangulate", &format!("POLYGON(({}))", text(false)))["pieces"]
        );
        assert_eq!(lifted["z"], serde_json::json!(ring.map(|vertex| vertex.2)));
    }
}

#[test]
fn new_vertices_and_paths_get_heights() {
    let roof = "POLYGON Z((0 0 6,8 0 6,8 4 8,0 4 8))";
    assert_eq!(record("path --from 1,1 --to 7,3", roof)["z"], serde_json::json!([6.5, 7.5]));
    let obj = run("split --parts 3 --format obj", roof);
    assert!(numbers(&obj, "v").iter().all(|at| (at[2] - 6.0 - at[1] / 2.0).abs() < 1e-12), "{obj}");
}

#[test]
fn a_mesh_keeps_all_but_its_n_gons() {
    let obj = run("triangulate --verify", PYRAMID);
    assert!(is_closed(&obj) && volume(&obj) == 4.0 && faces(&obj, 0).len() == 6, "{obj}");
    let others = |obj: &str| -> BTreeSet<String> {
        obj.lines().filter(|line| !line.starts_with("f ")).map(String::from).collect()
    };
    assert_eq!(others(&obj), others(PYRAMID));
    assert_eq!(faces(&obj, 1)[..2], faces(&obj, 0)[..2]);
    assert_eq!(faces(&obj, 2)[..3], [vec![0; 3], vec![0; 3], vec![]]);
    assert!(obj.find("g sides").unwrap() > obj.rfind("/1\n").unwrap());
}

#[test]
fn a_new_vertex_of_a_mesh_gets_a_texture_coordinate_and_a_normal() {
    let obj = run("split --parts 2 --region member", PYRAMID);
    let (positions, textures, normals) =
        (numbers(&obj, "v"), numbers(&obj, "vt"), numbers(&obj, "vn"));
    let corners = [0, 1, 2].map(|list| faces(&obj, list)[..2].concat());
    assert!(corners[0].iter().any(|&position| position >= 5));
    for (at, &position) in corners[0].iter().enumerate() {
        let (wanted, found) = (&positions[position], &textures[corners[1][at]]);
        assert!((0..2).all(|axis| (wanted[axis] / 2.0 - found[axis]).abs() < 1e-12), "{obj}");
        assert_eq!(normals[corners[2][at]], [0.0, 0.0, -1.0]);
    }
    assert!((volume(&obj) - 4.0).abs() < 1e-12);
}

#[test]
fn only_the_faces_of_a_mesh_are_polygons() {
    let mesh = "v 0 0 0\nv 6 0 0\nv 6 6 0\nv 0 6 0\nf 1 2 4\n";
    assert_eq!(record("info", mesh)["area"], 18.0);
    for (fault, message) in [
        ("f 1 2 9", "number 9"),
        ("f 1 2", "3 corners"),
        ("v 1 x 2", "finite"),
        ("f 0 1 2", "from 1"),
    ] {
        let run = polysect(&["triangulate"], format!("{mesh}{fault}\n"));
        assert!(
            run.status == 2 && run.stderr.contains("line 6") && run.stderr.contains(message),
            "{run:?}"
        );
    }
}

#[test]
fn a_part_with_holes_becomes_faces() {
    let plate = "POLYGON((0 0,30 0,30 9,0 9),(3 3,3 6,6 6,6 3),(24 3,24 6,27 6,27 3))";
    let obj = run("split --parts 2 --format obj", plate);
    let area: f64 = triangles(&obj).iter().map(|(normal, _)| normal[2] / 2.0).sum();
    assert!((area - 252.0).abs() < 1e-9 && statements(&obj, "l").count() == 0, "{obj}");
}
