//! Well-known binary and Shapefiles.

use std::fs;

use polysect_io::{Feature, Polygon, ReadOptions, Reader};

use crate::{assert_refused, frame, polygons, read, savings, triangle};

/// `extra` is the number of ordinates after x and y; `srid` comes after the type.
pub(crate) fn wkb(
    polygon: &Polygon,
    is_big: bool,
    code: u32,
    srid: &[u32],
    extra: usize,
) -> Vec<u8> {
    let mut out = vec![u8::from(!is_big)];
    let mut put = |bytes: &[u8]| match is_big {
        true => out.extend(bytes.iter().rev()),
        false => out.extend(bytes),
    };
    [&[code], srid, &[polygon.ring_count() as u32]]
        .concat()
        .iter()
        .for_each(|n| put(&n.to_le_bytes()));
    for ring in polygon.rings() {
        put(&(ring.len() as u32 + 1).to_le_bytes());
        for point in ring.iter().chain(&ring[..1]) {
            [point.x, point.y, 7.0, 8.0][..2 + extra].iter().for_each(|x| put(&x.to_le_bytes()));
        }
    }
    out
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

#[test]
fn every_dialect_of_wkb_gives_the_same_polygons() {
    let dialects: [(u32, &[u32], usize); 5] = [
        (3, &[], 0),
        (1003, &[], 1),
        (3003, &[], 2),
        (0x2000_0003, &[4326], 0),
        (0xe000_0003, &[4326], 2),
    ];
    for ((code, srid, extra), is_big) in dialects.into_iter().flat_map(|d| [(d, false), (d, true)])
    {
        let [a, b] = [triangle(), frame()].map(|polygon| wkb(&polygon, is_big, code, srid, extra));
        let collection = [&[1, 7, 0, 0, 0, 2, 0, 0, 0], &a[..], &b].concat();
        let mut files = savings(&format!("geom\n{}\n\\x{}\n", hex(&a), hex(&b).to_lowercase()));
        files.push(format!("id,geom\n1,{}\n", hex(&collection)).into());
        files.extend([collection, [a, b].concat()]);
        for file in files {
            assert_eq!(polygons(file), [triangle(), frame()], "{code:x}");
        }
    }
}

#[test]
fn damaged_wkb_is_refused() {
    let whole = wkb(&frame(), false, 3, &[], 0);
    assert_refused(&whole[..whole.len() - 1], "record 1: ");
    assert_refused([1, 3, 0, 0, 0, 255, 255, 255, 255], "record 1: ");
    assert_refused([1, 7, 0, 0, 0, 1, 0, 0, 0].repeat(100_000), "record 1: ");
    assert_refused([1, 6, 0, 0, 0, 1, 0, 0, 0, 1, 99, 0, 0, 0], "expected a geometry");
    assert_refused(hex(&whole) + "0", "line 1: the hexadecimal text has an odd number");
}

/// A `.shp` file with a polygon shape for each list of rings, and a null shape for an empty list.
pub(crate) fn shp(shapes: &[&[&[[i32; 2]]]]) -> Vec<u8> {
    let mut file = [&9994_u32.to_be_bytes()[..], &[0; 96]].concat();
    for (number, rings) in (1_u32..).zip(shapes) {
        let mut content = vec![if rings.is_empty() { 0 } else { 5 }, 0, 0, 0];
        if !rings.is_empty() {
            let starts =
                (0..=rings.len()).map(|ring| rings[..ring].iter().map(|r| r.len() + 1).sum());
            let starts: Vec<usize> = starts.collect();
            let counts = [&[rings.len(), starts[rings.len()]], &starts[..rings.len()]].concat();
            content.extend([0; 32]);
            content.extend(counts.iter().flat_map(|&count| (count as u32).to_le_bytes()));
            let numbers = rings.iter().flat_map(|ring| ring.iter().chain(&ring[..1])).flatten();
            content.extend(numbers.flat_map(|&number| f64::from(number).to_le_bytes()));
        }
        file.extend([number, content.len() as u32 / 2].map(u32::to_be_bytes).as_flattened());
        file.extend(content);
    }
    let words = file.len() as u32 / 2;
    file[24..28].copy_from_slice(&words.to_be_bytes());
    file
}

pub(crate) fn clockwise(low: i32, high: i32) -> [[i32; 2]; 4] {
    [[low, low], [low, high], [high, high], [high, low]]
}

fn counter_clockwise(low: i32, high: i32) -> [[i32; 2]; 4] {
    clockwise(low, high).map(|[x, y]| [y, x])
}

#[test]
fn a_hole_goes_to_the_smallest_shell_round_it_whatever_the_order() {
    let (land, lake) = (clockwise(0, 20), counter_clockwise(2, 18));
    let (island, pond) = (clockwise(4, 16), counter_clockwise(6, 8));
    let miswound = counter_clockwise(30, 31);
    let expected = [&[land, lake][..], &[island, pond], &[miswound]];
    assert_eq!(
        polygons(shp(&[&[&pond, &land, &island, &lake, &miswound]])),
        expected.map(|rings| Polygon::from_rings(rings.to_vec())),
    );
}

#[test]
fn a_hole_may_touch_its_shell_with_its_first_vertex() {
    let (shell, hole) = (clockwise(0, 9), [[9, 4], [6, 5], [6, 3]]);
    assert_eq!(polygons(shp(&[&[&shell, &hole]]))[0].ring_count(), 2);
}

#[test]
fn a_damaged_shapefile_is_refused_by_record() {
    let mut file = shp(&[&[], &[&clockwise(0, 1)]]);
    assert!(read(&file).1.contains("1 without geometry"));
    assert_refused(&file[..file.len() - 1], "record 2: the Shapefile is cut short");
    file[120 + 40..120 + 44].copy_from_slice(&i32::MAX.to_le_bytes());
    assert_refused(&file, "record 2: the shape's counts do not fit");
}

pub(crate) fn dbf(fields: &[(&str, u8, u8)], rows: &[&[u8]]) -> Vec<u8> {
    let mut file = vec![0; 32];
    file[8..12].copy_from_slice(&[33 + 32 * fields.len() as u8, 0, rows[0].len() as u8, 0]);
    for &(name, kind, length) in fields {
        let mut block = [0; 32];
        block[..name.len()].copy_from_slice(name.as_bytes());
        (block[11], block[16]) = (kind, length);
        file.extend(block);
    }
    [file, vec![0x0d], rows.concat()].concat()
}

#[test]
fn attributes_stay_with_their_shapes_past_a_deleted_row() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
    let fields = [("name", b'C', 3), ("id", b'N', 18), ("day", b'D', 8), ("ok", b'L', 1)];
    let rows: [&[u8]; 3] = [
        b" \xe4\xe0 12345678901234567920240229T",
        b"*old                 1        F",
        b" z                1.50        ?",
    ];
    write("a.shp", &shp(&[&[&clockwise(0, 1)], &[&clockwise(0, 2)], &[&clockwise(0, 3)]]));
    write("a.DBF", &dbf(&fields, &rows));
    write("a.cpg", b"1251\r\n");
    let reader = Reader::open(folder.path().join("a.shp"), &ReadOptions::default()).unwrap();
    let (features, _) = reader.read_all().unwrap();
    assert_eq!(
        features.iter().filter_map(Feature::properties).collect::<Vec<_>>(),
        [
            r#"{"name":"да","id":123456789012345679,"day":"2024-02-29","ok":true}"#,
            r#"{"name":"z","id":1.5,"day":null,"ok":null}"#,
        ],
    );
    assert_eq!(features[1].polygon, Polygon::from_ring(clockwise(0, 3)));
}

#[test]
fn an_edited_shapefile_is_read_by_its_index() {
    let folder = tempfile::tempdir().unwrap();
    let path = |extension| folder.path().join("a").with_extension(extension);
    let mut file = shp(&[1, 2, 3]
        .map(|side| [clockwise(0, side)])
        .each_ref()
        .map(|[ring]| [&ring[..]])
        .each_ref()
        .map(|rings| &rings[..]));
    // The third record is the first shape's new version.
    let length = (file.len() - 100) / 3;
    file[100 + 2 * length + 3] = 1;
    let mut index = file[..100].to_vec();
    index[24..28].copy_from_slice(&58_u32.to_be_bytes());
    for record in [2, 1] {
        index.extend(
            [100 + record * length, length - 8]
                .map(|n| (n as u32 / 2).to_be_bytes())
                .as_flattened(),
        );
    }
    fs::write(path("shp"), &file).and_then(|()| fs::write(path("shx"), index)).unwrap();
    let (features, _) =
        Reader::open(path("shp"), &ReadOptions::default()).unwrap().read_all().unwrap();
    let found: Vec<_> = features.into_iter().map(|feature| feature.polygon).collect();
    assert_eq!(found, [3, 2].map(|side| Polygon::from_ring(clockwise(0, side))));
    assert_refused(file, "record 3: this shape replaces an earlier one");
}

#[test]
fn dos_code_pages_are_read_wherever_they_are_named() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
    let name = || {
        let reader = Reader::open(folder.path().join("a.shp"), &ReadOptions::default()).unwrap();
        reader.read_all().unwrap().0[0].properties().unwrap().to_owned()
    };
    let mut table = dbf(&[("n", b'C', 5)], &[b" K\x94ln\x9b"]);
    write("a.shp", &shp(&[&[&clockwise(0, 1)]]));
    table[29] = 1;
    write("a.dbf", &table);
    assert_eq!(name(), r#"{"n":"Köln¢"}"#);
    write("a.cpg", b"\xef\xbb\xbfOEM 850");
    assert_eq!(name(), r#"{"n":"Kölnø"}"#);
    let options = ReadOptions::default().with_encoding("cp850".parse().ok());
    let (features, _) = crate::read_with(b"n;g\n\x81;POLYGON((0 0,1 0,0 1))", &options).unwrap();
    assert_eq!(features[0].properties(), Some(r#"{"n":"ü"}"#));
}

#[test]
fn wkb_has_every_surface_that_wkt_has_in_any_mix_of_byte_orders() {
    let list = |code: u8, members: &[&[u8]]| {
        [&[1, code, 0, 0, 0, members.len() as u8, 0, 0, 0], &members.concat()[..]].concat()
    };
    let [polygon, face] = [3, 17].map(|code| wkb(&triangle(), true, code, &[], 0));
    let line = [&[0, 0, 0, 0, 2], &polygon[9..]].concat();
    let curved = list(10, &[&list(9, &[&line])]);
    for file in [
        list(6, &[&polygon]),
        list(15, &[&polygon]),
        list(16, &[&face]),
        list(12, &[&curved]),
        list(10, &[&line]),
    ] {
        assert_eq!(polygons(hex(&file)), [triangle()], "{}", hex(&file));
    }
    let arc = [&[0, 0, 0, 0, 8], &polygon[9..]].concat();
    assert!(read(list(10, &[&arc])).1.contains("1 CurvePolygon"));
    assert_eq!(
        polygons("MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE((0 0,4.5 0),(4.5 0,0 -3.25,0 0))))"),
        [triangle()]
    );
}

#[test]
fn foreign_and_empty_files_get_advice() {
    assert_refused(b"PK\x03\x04....", "unpack it");
    assert_refused(b"\x1f\x8b\x08", "gzip");
    assert_refused("NCOLS 3\nNROWS 3\nCELLSIZE 1\n0 1 0\n1 1 1\n0 1 0\n", "a raster grid");
    assert_refused("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", "a mesh");
    assert_refused("<kml></kml>", "ogr2ogr");
    assert_refused(" \n", "the input is empty");
    assert_refused("Dear reader,\nhello", "which starts with \"Dear reader,\"; expected WKT");
    assert_refused("My plan\n[[0,0],[1,0],[0,1]]", "JSON or SVG starts on line 2");
}
