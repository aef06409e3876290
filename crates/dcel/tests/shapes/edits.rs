//! Random edits of both meshes, each held against a mesh that is built afresh.

use polysect_dcel::{
    FaceId, Flip, Flipper, HalfEdgeId, Pieces, SideId, Subdivision, TriangleMesh, Triangles,
    VertexId,
};

/// A fan of `count` triangles, and one more that touches it at vertex 0 if `touching`.
fn fan(count: u32, touching: bool) -> Triangles {
    let extra = touching.then_some([0, count + 2, count + 3]);
    (1..=count).map(|rim| [0, rim, rim + 1]).chain(extra).collect()
}

fn pieces_of(mesh: &Subdivision) -> Pieces {
    mesh.faces().map(|face| mesh.edges_of(face).map(|edge| mesh.origin(edge).0)).collect()
}

/// Each half-edge by its ends, with what follows it and whether it is inside.
fn links(mesh: &Subdivision) -> Vec<([VertexId; 3], bool)> {
    let present = mesh.half_edges().filter(|&edge| !mesh.is_removed(edge));
    let mut all = Vec::from_iter(present.map(|edge| {
        let next = mesh.next(edge);
        assert_eq!((mesh.previous(next), mesh.origin(next)), (edge, mesh.target(edge)));
        ([mesh.origin(edge), mesh.target(edge), mesh.target(next)], mesh.is_inside(edge))
    }));
    all.sort_unstable();
    all
}

#[test]
fn an_edited_triangle_mesh_has_the_twins_of_its_triangles() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut mesh = TriangleMesh::new(fan(4, true));
    for vertex in (10..400).map(VertexId) {
        let side = SideId(random.u32(..mesh.twins().len() as u32));
        let (ends, count) = (mesh.ends(side), mesh.triangles().len());
        let has_edge = |from: VertexId, to: VertexId| {
            mesh.sides().any(|side| [[from.0, to.0], [to.0, from.0]].contains(&mesh.ends(side)))
        };
        match (random.u8(..3), mesh.quadrilateral(side)) {
            (0, Some([a, b, c, d])) if c != d && !has_edge(c, d) => {
                let sides = mesh.flip(side).map(|side| mesh.ends(side).map(VertexId));
                assert_eq!(sides, [[d, b], [c, a], [b, c], [a, d]]);
            }
            (1, beyond) => {
                let rest = mesh.split_edge(side, vertex);
                assert_eq!(mesh.ends(side), [ends[0], vertex.0]);
                assert_eq!(mesh.ends(rest), [vertex.0, ends[1]]);
                assert_eq!(mesh.triangles().len(), count + 1 + usize::from(beyond.is_some()));
            }
            _ => {
                let old = SideId::of(side.face()).map(|side| (mesh.ends(side), vertex));
                let rim = mesh.split_triangle(side.face(), vertex);
                assert_eq!(rim.map(|side| (mesh.ends(side), mesh.apex(side))), old);
                assert_eq!(mesh.fan(rim[0].previous()).count(), 3);
            }
        }
        assert_eq!(TriangleMesh::from_triangles(mesh.triangles().clone()).as_ref(), Ok(&mesh));
    }
    assert_eq!(mesh.boundary().count() + 2 * mesh.diagonals().count(), mesh.sides().len());
}

#[test]
fn an_edited_subdivision_has_the_links_of_its_faces() {
    let mut mesh = Subdivision::default();
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        mesh.load_triangles(&fan(5, seed % 2 == 0));
        assert_eq!(Ok(&mesh), Subdivision::from_triangles(&fan(5, seed % 2 == 0)).as_ref());
        for vertex in (10..50).map(VertexId) {
            let inside = Vec::from_iter(mesh.half_edges().filter(|&edge| mesh.is_inside(edge)));
            let edge = inside[random.usize(..inside.len())];
            let corners = |edge| Vec::from_iter(mesh.cycle(edge).map(|edge| mesh.origin(edge)));
            let (own, beyond, far) =
                (corners(edge), corners(edge.twin()), mesh.next(mesh.next(edge)));
            let is_joined = |from: HalfEdgeId, to| {
                mesh.edges_around(from).any(|spoke| mesh.target(spoke) == mesh.origin(to))
            };
            let shared = own.iter().filter(|corner| beyond.contains(corner)).count();
            match random.u8(..4) {
                0 if mesh.is_diagonal(edge) && shared == 2 => mesh.remove_diagonal(edge),
                1 if !is_joined(edge, far) => {
                    let diagonal = mesh.insert_diagonal(edge, far);
                    assert_eq!(mesh.cycle(diagonal).count(), own.len() - 1);
                }
                2 => {
                    let spoke = mesh.split_face(edge, vertex);
                    assert_eq!(mesh.fan(spoke).count(), own.len());
                }
                _ => {
                    let rest = mesh.split_edge(edge, vertex);
                    assert_eq!([mesh.origin(rest), mesh.target(rest)], [vertex, own[1]]);
                }
            }
            mesh.number_faces();
            assert_eq!(links(&mesh), links(&Subdivision::from_pieces(&pieces_of(&mesh)).unwrap()));
        }
    }
}

#[test]
fn a_diagonal_that_is_cut_open_parts_the_boundary() {
    let mut mesh = Subdivision::from_triangles(&fan(2, false)).unwrap();
    let diagonal = mesh.loaded_corners()[2];
    let other = mesh.cut_open(diagonal);
    assert_eq!(links(&mesh).len(), 12);
    for edge in [diagonal, other] {
        assert!(mesh.is_wall(edge) && mesh.across(edge).is_none());
        assert_eq!(mesh.boundary_before(edge), mesh.previous(edge));
        assert_eq!(mesh.cycle(edge.twin()).count(), 3);
    }
}

#[test]
fn flips_move_a_fan_to_another_vertex_in_both_meshes() {
    fn run<M: Flip>(mesh: &mut M, suspects: Vec<M::Edge>, mut budget: usize) -> bool {
        let gains = |_: &M, _, [_, _, c, d]: [VertexId; 4]| c.0 == 1 || d.0 == 1;
        Flipper { suspects }.flip_all(mesh, &mut budget, gains)
    }
    for (budget, suffices) in [(5, true), (4, false)] {
        let mut flat = TriangleMesh::new(fan(6, false));
        let suspects = flat.sides().collect();
        assert_eq!(run(&mut flat, suspects, budget), suffices);
        assert_eq!(flat.triangles().iter().all(|corners| corners.contains(&1)), suffices);

        let (mut linked, mut suspects) =
            (Subdivision::from_triangles(&fan(6, false)).unwrap(), Vec::new());
        linked.list_diagonals(&mut suspects);
        assert_eq!(run(&mut linked, suspects, budget), suffices);
        linked.number_faces();
        assert_eq!(pieces_of(&linked).iter().all(|corners| corners.contains(&1)), suffices);
    }
}

#[test]
#[should_panic = "number_faces"]
fn faces_are_not_read_while_their_numbers_are_stale() {
    let mut mesh = Subdivision::from_triangles(&fan(2, false)).unwrap();
    mesh.remove_diagonal(mesh.loaded_corners()[2]);
    mesh.neighbours(FaceId(0)).count();
}

#[test]
fn warm_meshes_allocate_nothing() {
    let (mut triangles, pieces) = (fan(100, true), Pieces::from(&fan(100, true)));
    let (mut flat, mut linked) = (TriangleMesh::default(), Subdivision::default());
    let mut run = || {
        linked.load_pieces(&pieces);
        linked.load_triangles(&triangles);
        linked.split_face(linked.loaded_corners()[0], VertexId(200));
        linked.number_faces();
        flat.load(std::mem::take(&mut triangles));
        triangles = flat.take_triangles();
    };
    run();
    assert_eq!(allocation_counter::measure(run).count_total, 0);
}
