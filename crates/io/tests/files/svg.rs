//! SVG drawings.

use polysect_io::{Point, Polygon, ReadOptions};

use crate::{assert_refused, polygons, read_with, savings, triangle};

/// A page that cuts nothing off.
pub(crate) fn drawing(body: &str) -> String {
    let namespaces =
        r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
    format!(
        "<svg {namespaces} width=\"5cm\" viewBox=\"0 0 100 100\" overflow=\"visible\">\n{body}\n</svg>\n"
    )
}

pub(crate) fn area(polygon: &Polygon) -> f64 {
    let ring_area = |ring: &[Point]| {
        let edges = ring.iter().zip(ring.iter().cycle().skip(1));
        edges.map(|(a, b)| a.x * b.y - a.y * b.x).sum::<f64>().abs() / 2.0
    };
    let holes: f64 = polygon.rings().skip(1).map(ring_area).sum();
    polygon.rings().next().map_or(0.0, ring_area) - holes
}

#[test]
fn every_way_to_draw_a_shape_gives_the_same_polygon() {
    let shape = r#"<polygon id="t" points="0,0 9,0 0,-6.5"/>"#;
    for body in [
        r#"<polygon points="0,0 4.5,0 0,-3.25"/>"#.into(),
        r#"<polyline points="0 0 4.5 0 0-3.25"/>"#.into(),
        r#"<path d="m0 0h4.5l-4.5-3.25z" fill="none" stroke="red"/><path d="M0 0H1V1" fill="none"/>"#.into(),
        r#"<g transform="translate(-2,-2)"><path transform="scale(2)" d="M1 1H3.25L1-.625"/></g>"#
            .into(),
        r#"<path style="transform: translate(1px, 0)" d="M-1 0H3.5L-1-3.25"/>"#.into(),
        format!(r##"<defs>{shape}</defs><use xlink:href="#t" transform="scale(.5)"/>"##),
        format!(
            r##"<symbol id="s" overflow="auto" viewBox="0 0 8 8">{shape}</symbol><use href="#s" x="-3" width="10" height="4"/>"##
        ),
        format!(r#"<svg overflow="visible" width="50%" height="50" viewBox="0 0 100 100">{shape}</svg>"#),
        format!(
            r#"<style>.off{{display:none}}</style><g class="off">{shape}</g><path d="M0 0H4.5L0-3.25Z"/>"#
        ),
    ] {
        for saved in savings(&drawing(&body)) {
            assert_eq!(polygons(saved), [triangle()], "{body}");
        }
    }
}

#[test]
fn the_fill_rule_decides_what_subpaths_paint() {
    let painted = |style: &str, inner: &str| -> Vec<f64> {
        let body = format!(r#"<g {style}><path d="M0 0H10V10H0Z {inner}"/></g>"#);
        polygons(drawing(&body)).iter().map(area).collect()
    };
    let (along, against, apart) = ("M2 2H4V4H2Z", "M2 2V4H4V2Z", "M20 0h1v1h-1Z");
    assert_eq!(painted("", along), [100.0]);
    assert_eq!(painted("", against), [96.0]);
    assert_eq!(painted(r#"fill-rule="evenodd""#, along), [96.0]);
    assert_eq!(painted(r#"fill-rule="evenodd" style="fill-rule:nonzero""#, along), [100.0]);
    assert_eq!(painted("", apart), [100.0, 1.0]);
    assert_eq!(painted("", "M5 5H15V15H5Z"), [175.0]);
}

#[test]
fn curves_stay_within_the_tolerance_after_their_transform() {
    let flattened = |body: &str, tolerance| {
        let options = ReadOptions::default().with_tolerance(Some(tolerance));
        read_with(drawing(body), &options).unwrap().0.remove(0).polygon
    };
    for tolerance in [0.5, 1e-2, 1e-5] {
        for body in [
            r#"<circle r="1" transform="scale(10)"/>"#,
            r#"<ellipse rx="10" ry="5" transform="scale(1 2)"/>"#,
            r#"<rect x="-10" y="-10" width="20" height="20" rx="99"/>"#,
            r#"<path d="M10 0A10 10 0 1 0 0 10a10 10 0 0 0 10-10"/>"#,
        ] {
            let circle = flattened(body, tolerance);
            let sag =
                |edge: &[Point]| 10.0 - (edge[0].x + edge[1].x).hypot(edge[0].y + edge[1].y) / 2.0;
            let worst = circle.points().windows(2).map(sag).fold(0.0, f64::max);
            assert!(tolerance / 4.0 < worst && worst <= tolerance, "{body}: {worst}");
        }
    }
    // Parabolic arches have two thirds of their box's area; the smooth second one mirrors the first.
    let arches = flattened(r#"<path d="M0 0Q3 6 6 0T12 0V-9H0"/>"#, 1e-6);
    assert!((area(&arches) - 108.0).abs() < 1e-4);
    let arches = flattened(r#"<path d="M0 0c2 4 4 4 6 0s4-4 6 0V-9H6V-20H0"/>"#, 1e-6);
    assert!((area(&arches) - 174.0).abs() < 1e-4);
}

#[test]
fn coordinates_keep_double_precision_and_y_flips_on_request() {
    let options = ReadOptions::default().with_flip_y(true);
    let body = r#"<polygon id="a&amp;b" points="0.1,5000000.123 1,0 0,0"/>"#;
    let feature = read_with(drawing(body), &options).unwrap().0.remove(0);
    assert_eq!(feature.polygon.points()[0], Point::new(0.1, -5_000_000.123));
    assert_eq!(feature.id(), Some("\"a&b\""));
}

#[test]
fn faults_and_bombs_are_refused() {
    assert_refused(drawing("<g>"), "line 3, column 1: bad XML");
    assert_refused(drawing(&"<g>".repeat(100_000)), "nested deeper than the limit");
    assert_refused(drawing(r#"<circle r="1e30"/>"#), "raise --tolerance");
    let fine = ReadOptions::default().with_tolerance(1e-13);
    let dashed = r#"<path d="M0 0H90" stroke="red" stroke-dasharray="1e-9"/>"#;
    for (body, options) in
        [(r#"<circle r="45"/>"#, fine), (dashed, ReadOptions::default().with_strokes(true))]
    {
        let error = read_with(drawing(body), &options).unwrap_err();
        assert!(error.to_string().contains("over the limit of 2000000 vertices"), "{error}");
    }
    let level =
        |n: u32| format!("<g id=\"{n}\">{}</g>", format!("<use href=\"#{}\"/>", n + 1).repeat(9));
    assert_refused(drawing(&(0..12).map(level).collect::<String>()), "elements");
}
