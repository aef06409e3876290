//! Tables of vertices, of geometries and of queries.

use polysect_io::{Place, Polygon, read_columns, read_rows};

use crate::{FRAME, TRIANGLE, assert_refused, frame, polygons, read, savings, triangle};

#[test]
fn every_table_of_vertices_gives_the_same_polygon() {
    for text in [
        "0 0\n4.5 0\n0 -3.25\n",
        "3\n  0\t0\n  4.5   0\n  0 \u{2212}3.25\n",
        "x,y\n0,0\n4.5,0\n0,-3.25\n0,0\n",
        "Survey of 3 May\n\n\"X (m)\", \"Y (m)\"\n0, 0\n# fence\n4.5, 0\n0, -3.25\n",
        "sep=;\nx;y\n0;0\n4,5;0\n0;-3,25\n;\n",
        "x\ty\n0\t0\n4,5\t0\n0\t-3,25\n",
        "0 0\n4,5 0\n0 -3,25\n",
        "x,y\n0,0\n\"4,5\",0\n0,\"-3,25\"\n",
        "id,name,Lat,Lon,z\n1,a,0,0,7\n2,b,0,4.5,7\n3,c,-3.25,0,7\n",
        "# y x\n0 0\n0 4.5\n-3.25 0\n",
        "(0, 0)\n(4.5, 0)\n(0, -3.25)\n",
        "A,0,0\nB,4.5,0\nC,0,-3.25\n",
        "0 0 7\n4.5 0 7\n0 -3.25 7\n",
    ] {
        for saved in savings(text) {
            assert_eq!(polygons(saved), [triangle()], "{text}");
        }
    }
}

#[test]
fn rings_end_where_they_close_or_where_a_column_says() {
    let (shell, hole) = ("0 0\n9 0\n9 9\n0 9\n", "2 2\n2 4\n4 4\n4 2\n");
    assert_eq!(polygons(format!("{hole}2 2\n{shell}0 0\n")), [frame()]);
    let (features, warnings) = read(format!("{shell}\n{hole}"));
    assert_eq!(features[0].polygon, frame());
    assert!(warnings.starts_with("line 6: took the blank line"), "{warnings}");

    let label = |rows: &str, label| rows.replace('\n', &format!(" {label}\n"));
    let rows = label(shell, "p 0") + &label(hole, "p 1") + &label("0 0\n4.5 0\n0 -3.25\n", "q 0");
    let (features, _) = read(format!("x y name ring\n{rows}"));
    let found: Vec<_> = features.iter().map(|f| (f.properties().unwrap(), &f.polygon)).collect();
    assert_eq!(found, [(r#"{"name":"p"}"#, &frame()), (r#"{"name":"q"}"#, &triangle())]);
}

#[test]
fn a_label_column_is_found_whatever_it_is_called() {
    let rows = "A,0,0\nA,4,0\nA,0,3\nB,9,0\nB,13,0\nB,9,3\n";
    let expected = [0, 9].map(|x| Polygon::from_ring([[x, 0], [x + 4, 0], [x, 3]]));
    for (name, is_sure) in [("PolygonID", true), ("plotid", true), ("Flurstück", false)] {
        for rows in
            [rows.into(), rows.replace('A', "1").replace('B', "2"), rows.replace("A,4", ",4")]
        {
            let (features, warnings) = read(format!("{name},x,y\n{rows}"));
            assert!(features.iter().map(|feature| &feature.polygon).eq(&expected), "{name}");
            assert_eq!(warnings.is_empty(), is_sure, "{warnings}");
        }
    }
    let slip = format!("A ?,0,1\n{rows}");
    assert_refused(format!("name,x,y\n{slip}"), "line 2: \"A ?\" in the column");
    assert!(
        read(format!("Flurstück,x,y\n{slip}")).1.contains("was not taken to tell polygons apart")
    );
    let closed = "kind,x,y\nfence,0,0\nfence,2,0\nfence,4,0\nwall,4,3\nwall,0,3\nwall,0,0\n";
    assert_eq!(polygons(closed).len(), 1);
}

#[test]
fn a_row_of_totals_is_no_vertex() {
    for rows in ["A,0,0\nA,4.5,0\nA,0,-3.25", "A,0,0\nB,4.5,0\nC,0,-3.25"] {
        let (features, warnings) = read(format!("name,x,y\n{rows}\nTotal,4.5,-3.25\n"));
        assert!(features.iter().map(|feature| &feature.polygon).eq([&triangle()]));
        assert_eq!(warnings, "line 5: left out a row of totals");
    }
    assert_refused(
        "name,x,y\nA,0,0\nA,4,0\nA,0,3\nYhteensä,4,3\n",
        "line 5: \"Yhteensä\" in the column",
    );
}

#[test]
fn the_right_column_gives_the_polygon() {
    let json = r#"{"type":"Polygon","coordinates":[[[0,0],[4.5,0],[0,-3.25],[0,0]]]}"#;
    let (quoted, code) = (json.replace('"', "\"\""), "000000000300000000");
    for text in [
        format!("id,centre,geom\n1,POINT(1 1),\n2,POINT(3 1),\"{TRIANGLE}\"\n"),
        format!("box,geom\n\"{FRAME}\",\"{TRIANGLE}\"\n"),
        format!("id,geom\n1,\"{quoted}\"\n"),
        format!("geom,id\n\"{quoted}\",1\n"),
        format!("id\tgeom\n1\t{json}\n"),
        format!("code,x,y\n{code},0,0\n{code},4.5,0\n{code},0,-3.25\n"),
        format!("code,geom\n{code},\"{TRIANGLE}\"\n"),
    ] {
        assert_eq!(polygons(&text), [triangle()], "{text}");
    }
}

#[test]
fn a_row_of_queries_keeps_its_other_columns() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "Name,Lat,Lon,Range (m)\n#1,2,1,\n007,4,3,5\n").unwrap();
    let rows = read_rows(&file, ["x", "y"], ["range", "fov"]).unwrap();
    let found: Vec<_> =
        rows.iter().map(|row| (row.values, row.optional, row.others.as_deref().unwrap())).collect();
    assert_eq!(
        found,
        [
            ([1.0, 2.0], [None; 2], r##"{"Name":"#1"}"##),
            ([3.0, 4.0], [Some(5.0), None], r#"{"Name":"007"}"#)
        ]
    );
}

#[test]
fn an_island_in_a_hole_is_a_polygon_of_its_own() {
    let square = |a: i32, b: i32| format!("{a} {a}\n{b} {a}\n{b} {b}\n{a} {b}\n{a} {a}\n");
    let found = polygons([square(3, 4), square(0, 9), square(2, 5)].concat());
    assert_eq!(found.iter().map(Polygon::ring_count).collect::<Vec<_>>(), [1, 2]);
}

#[test]
fn what_is_ambiguous_is_refused_by_line() {
    assert_refused("x\ty\n0\t0\n1,250\t0\n0\t2,500\n", "line 3: the comma in \"1,250\" may mark");
    assert_refused("x;y\n0;0\n1.250;0\n0;2,5\n", "line 4: \"2,5\" has a comma");
    assert_refused("x;y\n0;0\n1.250,5;0\n0;2,5\n", "thousands separators");
    assert_refused("x,y\n0,0\n4,5,0\n0,3\n", "line 3: the row has 3 cells");
    assert_refused("1,0,0\n2,4,0\n3,0,3\n", "line 1: cannot tell which columns");
    assert_refused("0 0\n2 0\n4 0\n\n4 4\n2 5\n0 4\n", "line 5: the blank line before may");
    assert_refused("x,y\n0,0\n(4),0\n0,3\n", "line 3: expected a number in cell 1");
    assert_refused("x,y\n#DIV/0!,0\n4,0\n4,4\n0,4\n", "line 2: expected a number in cell 1");
    assert_refused("1O 0\n4 0\n4 4\n0 4\n", "line 1: expected a number in cell 1");
    assert_refused("x,y\r\n\r\n0,0\r\n4,\r\n4,4\r\n0,4\r\n", "line 4: expected a number in cell 2");
}

#[test]
fn every_table_of_geometries_gives_the_same_features() {
    for text in [
        format!("WKT,id,name\n\"{TRIANGLE}\",007,\"Zoë, Ltd\"\n\"{FRAME}\",8,\n"),
        format!("Parcels;;\nid;geom;name\n007;{TRIANGLE};Zoë, Ltd\n8;{FRAME};\n"),
        format!("id\tname\tshape\n007\tZoë, Ltd\t{TRIANGLE}\n8\t\t{FRAME}\n"),
        format!("id,wkt,name\n007,{TRIANGLE},\"Zoë, Ltd\"\n8, \"{FRAME}\"\n"),
        format!(
            " id | name | g\n----+------+---\n 007 | Zoë, Ltd | {TRIANGLE}\n 8 | | {FRAME}\n(2 rows)\n"
        ),
    ] {
        for saved in savings(&text) {
            let (features, warnings) = read(saved);
            let found: Vec<_> =
                features.iter().map(|f| (f.properties().unwrap(), &f.polygon)).collect();
            let (first, second) = (r#"{"id":"007","name":"Zoë, Ltd"}"#, r#"{"id":"8","name":""}"#);
            assert_eq!(found, [(first, &triangle()), (second, &frame())], "{text}");
            assert_eq!(warnings, "");
        }
    }
}

#[test]
fn the_polygon_column_wins_and_rows_without_one_are_counted() {
    let text =
        format!("centre,g,note\n,,none\nPOINT(1 1),\"{TRIANGLE}\",\"a\nb\"\n,\"{FRAME}\",c\n");
    let (features, warnings) = read(text);
    assert_eq!(features[0].properties(), Some(r#"{"centre":"POINT(1 1)","note":"a\nb"}"#));
    assert_eq!([features[0].place, features[1].place], [Place::Line(3), Place::Line(5)]);
    assert_eq!(warnings, "skipped 1 feature that is not a polygon (1 without geometry)");
}

#[test]
fn faults_in_a_table_of_geometries_name_the_line() {
    let row = format!("\"{TRIANGLE}\",a\n");
    assert_refused(format!("g,n\n{row}\"POLYGON((0 0,1\",b\n{row}"), "line 3: expected a number");
    assert_refused(
        format!("g,n\n\"POLYGN((0 0,1 0,1 1))\",b\n{row}"),
        "line 2: expected a geometry",
    );
    assert_refused(format!("g,n\n{row}\"{TRIANGLE}\",\"b\n"), "line 3: a quote is opened");
    assert_refused(format!("g,n\n{}x,y\n", row.repeat(5000)), "line 5002");
}

#[test]
fn named_columns_are_found_in_any_order() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for saved in savings("Trips\nnote;From Y;from_x\na b;2,5;1\n;-4;3\n") {
        std::fs::write(&file, saved).unwrap();
        assert_eq!(read_columns(&file, ["from_x", "from_y"]).unwrap(), [[1.0, 2.5], [3.0, -4.0]]);
    }
    let error = read_columns(&file, ["from_x", "to_x"]).unwrap_err();
    assert_eq!(error.to_string(), "no header row has the columns from_x, to_x");
}
