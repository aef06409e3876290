//! The area that a renderer paints of an SVG drawing, and a warning where we cannot follow it.

use std::f64::consts::PI;

use polysect_io::{Answer, Encoder, OutputFormat, ReadOptions, Record};

use crate::svg::{area, drawing};
use crate::{read, read_with};

/// The area of all polygons of a whole file, and the warnings.
fn painted(file: &str, strokes: bool) -> (f64, String) {
    let options = ReadOptions::default().with_strokes(strokes).with_tolerance(1e-4);
    let (features, warnings) = read_with(file, &options).unwrap();
    (features.iter().map(|feature| area(&feature.polygon)).sum(), warnings)
}

/// `warning` is a part of the warnings, or empty if there must be none.
#[track_caller]
fn assert_paints(body: &str, strokes: bool, wanted: f64, warning: &str) {
    let (found, warnings) = painted(&drawing(body), strokes);
    assert!((found - wanted).abs() <= 3e-4 * wanted, "{found} for {wanted} in {body}");
    let is_told = if warning.is_empty() { warnings.is_empty() } else { warnings.contains(warning) };
    assert!(is_told, "{warnings:?} for {body}");
}

const SMALL: &str = r#"<rect x="60" width="2" height="2"/>"#;

#[test]
fn what_paints_nothing_is_no_polygon() {
    let defs = r#"<linearGradient id="empty"/><clipPath id="nothing"/><mask id="dark"/>
        <radialGradient id="clear"><stop stop-opacity="0"/></radialGradient>"#;
    for reason in [
        r#"fill="none""#,
        r#"fill="NONE""#,
        r#"fill="transparent""#,
        r#"fill="rgba(9,9,9,0)""#,
        r##"fill="#12345600""##,
        r#"fill-opacity="0%""#,
        r#"opacity=".0""#,
        r#"color="transparent" fill="currentColor""#,
        r#"fill="url(#empty)""#,
        r#"fill="url('#clear')""#,
        r#"fill="url(#missing) none""#,
        r#"fill="none" stroke="red" stroke-width="0""#,
        r#"style="--ink: none; fill: var(--ink, red)""#,
        r#"style="DISPLAY : None""#,
        r#"visibility="collapse""#,
        r#"transform="scale(1 0)""#,
        r#"clip-path="url(#nothing)""#,
        r#"mask="url(#dark)""#,
        r#"systemLanguage="fr""#,
    ] {
        let own = format!(r#"{defs}<rect width="9" height="9" {reason}/>{SMALL}"#);
        let inherited = format!(r#"{defs}<g {reason}><rect width="9" height="9"/></g>{SMALL}"#);
        [own, inherited].iter().for_each(|body| assert_paints(body, false, 4.0, ""));
    }
}

#[test]
fn viewports_clip_paths_and_masks_cut() {
    let big = |attribute: &str| format!(r#"<rect width="40" height="40" {attribute}/>"#);
    let (plain, clipped, masked) =
        (big(""), big(r#"clip-path="url(#c)""#), big(r#"mask="url(#m)""#));
    let square = r#"<rect width="10" height="10"/>"#;
    for (body, wanted) in [
        (format!(r#"<svg x="5" width="8" height="5">{plain}</svg>"#), 40.0),
        (format!(r#"<svg width="8" height="5" overflow="visible">{plain}</svg>"#), 1600.0),
        (
            format!(
                r##"<symbol id="s" viewBox="0 0 4 4">{plain}</symbol><use href="#s" width="6" height="6"/>"##
            ),
            36.0,
        ),
        (
            format!(
                r#"<clipPath id="c">{square}<rect x="5" width="10" height="10" fill="none"/></clipPath>{clipped}"#
            ),
            150.0,
        ),
        (
            format!(
                r#"<clipPath id="c" transform="scale(2)">{square}</clipPath><g transform="scale(.5)">{clipped}</g>"#
            ),
            100.0,
        ),
        (
            format!(
                r#"<clipPath id="c" clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".5"/></clipPath>{clipped}"#
            ),
            400.0 * PI,
        ),
        (
            format!(
                r#"<clipPath id="c" clip-rule="evenodd"><path d="M0 0H9V9H0ZM1 1H8V8H1Z"/></clipPath>{clipped}"#
            ),
            32.0,
        ),
        (
            format!(
                r#"<clipPath id="d"><rect width="3" height="50"/></clipPath><clipPath id="c" clip-path="url(#d)">{square}</clipPath>{clipped}"#
            ),
            30.0,
        ),
        (
            format!(
                r#"<mask id="m"><rect width="20" height="20" fill="white"/>{square}</mask>{masked}"#
            ),
            300.0,
        ),
        (format!(r#"<mask id="m" style="mask-type:alpha">{square}</mask>{masked}"#), 100.0),
        (
            format!(
                r#"<mask id="m" maskUnits="userSpaceOnUse" x="0" width="5"><path d="M0 9H30" stroke="white" stroke-width="2"/></mask>{masked}"#
            ),
            10.0,
        ),
    ] {
        assert_paints(&body, false, wanted, "");
    }
}

#[test]
fn the_page_cuts_and_says_so() {
    let page =
        |root: &str| painted(&format!(r#"<svg {root}><path d="M-5 0H15V10H-5Z"/></svg>"#), false);
    for (root, wanted) in [
        (r#"viewBox="0 0 10 10""#, 100.0),
        (r#"width="12" height="10""#, 120.0),
        (r#"viewBox="0 0 10 10" width="140" height="100""#, 140.0),
        (r#"viewBox="-5 0 20 10" width="100%""#, 200.0),
        ("", 200.0),
    ] {
        let (found, warnings) = page(root);
        assert!((found - wanted).abs() < 1e-9, "{found} in {root}");
        assert_eq!(warnings.contains("cut at the edge"), wanted < 200.0, "{root}");
    }
}

#[test]
fn one_unread_rule_or_declaration_costs_no_other() {
    let shapes = format!(r#"<rect class="a" id="b" width="9" height="9"/>{SMALL}"#);
    for (sheet, wanted, warning) in [
        ("<!-- a comment -->\n.a{display:none}", 4.0, ""),
        (".z{fill:red}<![CDATA[ /* } */ .a{--x:{;};*zoom:1;color:a(;);display:none} ]]>", 4.0, ""),
        ("@font-face{src:url(a;b)} @media screen{.a{fill:none}}", 4.0, ""),
        (":root{--off:none} .z, #b{display:var(--off)}", 4.0, ""),
        ("rect:not(.a){display:none}", 81.0, ""),
        ("#b{fill:red} .a{fill:none}", 85.0, ""),
        ("#b{fill:red} .a{fill:none ! important}", 4.0, ""),
        ("a::before{content:'}'} .a{width:2px}", 22.0, ""),
        ("rect:nth-child(2){display:none}", 85.0, "line 2: the style rule \"rect:nth-child(2)\""),
        ("@media (min-width:9px){.a{display:none}}", 85.0, "the style rule \"@media"),
    ] {
        assert_paints(&format!("<style>{sheet}</style>{shapes}"), false, wanted, warning);
    }
    let frame = r#"<path d="M0 0H9V9H0Z M1 1H8V8H1Z" style="--a:b;;x;fill-rule:evenodd"/>"#;
    assert_paints(frame, false, 32.0, "");
}

#[test]
fn units_and_transforms_are_read_in_every_spelling() {
    for (group, side, wanted) in [
        (r#"font-size="3""#, "2em", 6.0),
        (r#"style="font: 700 4px/2 serif""#, "1EM", 4.0),
        (r#"font-size="50%""#, "1ex", 4.0),
        (r#"font-size="3""#, ".5rem", 8.0),
        ("", "3pt", 4.0),
        (r#"transform="scale(2),rotate(90)""#, "3", 6.0),
        (r#"transform=" matrix(2 0 0-2 0 0) ""#, "3", 6.0),
        (
            r#"style="transform: scaleX(200%) scaleY(2) rotate(.25turn) translate3d(1em,0,0)""#,
            "3",
            6.0,
        ),
    ] {
        let body = format!(r#"<g {group}><rect width="{side}" height="{side}"/></g>"#);
        assert_paints(&body, false, wanted * wanted, "");
    }
    let turned =
        r#"<rect width="2" height="1" transform="rotate(180)" transform-origin="center"/>"#;
    assert_eq!(read(drawing(turned)).0[0].polygon.points()[0], [100, 100].into());
}

#[test]
fn a_faulty_attribute_costs_only_itself() {
    for (body, wanted, warning) in [
        (r#"<path d="M0 0H3V3H0Z M9 9 L NaN NaN"/>"#, 9.0, "line 2: <path>: cannot read all of d"),
        (r#"<path d="none"/>"#, 0.0, "cannot read all of d"),
        (r#"<polygon points="0 0 4 0 4 4 x"/>"#, 8.0, "cannot read all of points"),
        (r#"<rect width="wide" height="3"/>"#, 0.0, "cannot read width=\"wide\""),
        (r#"<rect width="3" height="3" transform="spin(3)"/>"#, 9.0, "cannot read transform"),
        (
            r#"<rect width="3" height="3" fill="none" style="fill:blurple"/>"#,
            0.0,
            "cannot read fill",
        ),
        (r#"<path d="M0 0H1e300V1Z"/>"#, 0.0, "out of range"),
        (r##"<g id="a"><use href="#a"/></g>"##, 0.0, "refers to an element that holds it"),
        (
            r#"<clipPath id="c" clip-path="url(#c)"><path d="M0 0H2V2"/></clipPath><path d="M0 0H3V3" clip-path="url(#c)"/>"#,
            2.0,
            "clip-path is not applied",
        ),
    ] {
        assert_paints(&format!("{body}{SMALL}"), false, wanted + 4.0, warning);
    }
}

#[test]
fn what_is_not_followed_is_told() {
    for (attribute, warning) in [
        (r#"clip-path="circle(2px)""#, "clip-path is not applied"),
        (r#"filter="url(#f)""#, "filter is not applied"),
        (r#"marker-end="url(#m)""#, "markers are left out"),
        (r#"fill="url(#p)""#, "a pattern"),
        (r#"mask="url(#m)""#, "a mask has shades"),
        (r#"stroke="red""#, "--strokes"),
    ] {
        let defs =
            r#"<pattern id="p"/><mask id="m"><rect width="9" height="9" fill="grey"/></mask>"#;
        assert_paints(
            &format!(r#"{defs}<path d="M0 0H3V3H0Z" {attribute}/>"#),
            false,
            9.0,
            warning,
        );
    }
    assert_paints(&format!("{SMALL}<text/>"), false, 4.0, "(1 text)");
}

#[test]
fn strokes_become_outlines_on_request() {
    for (shape, wanted) in [
        (r#"<circle r="10"/>"#, 40.0 * PI),
        (r#"<line x2="10"/>"#, 20.0),
        (r#"<line x2="10" stroke-linecap="square"/>"#, 24.0),
        (r#"<path d="M0 0h0" stroke-linecap="round"/>"#, PI),
        (r#"<rect width="10" height="10"/>"#, 80.0),
        (r#"<rect width="10" height="10" stroke-linejoin="bevel"/>"#, 78.0),
        (r#"<rect width="10" height="10" fill="red"/>"#, 144.0),
        (r#"<rect width="10" height="10" fill="blue"/>"#, 144.0),
        (r#"<path d="M0 0H10" stroke-dasharray="3"/>"#, 12.0),
        (
            r#"<path d="M0 0H10" stroke-dasharray="1 9" pathLength="2" stroke-dashoffset="-.5"/>"#,
            10.0,
        ),
        (r#"<path d="M0 0H10" transform="scale(1 3)"/>"#, 60.0),
        (r#"<path d="M0 0H10" transform="scale(1 3)" vector-effect="non-scaling-stroke"/>"#, 20.0),
    ] {
        let body = format!(r#"<g fill="none" stroke="red" stroke-width="2">{shape}</g>"#);
        assert_paints(&body, true, wanted, "");
    }
    let ring = r#"<rect width="9" height="9" fill="none" stroke="red"/>"#;
    assert_paints(&format!("{ring}{SMALL}"), false, 4.0, "--strokes");
    assert_paints(ring, false, 81.0, "the areas within closed strokes are read");
}

#[test]
fn the_colour_travels_to_the_pieces() {
    let body = r##"<linearGradient id="g"><stop stop-color="#000"/><stop stop-color="#0080fe"/></linearGradient>
        <g fill="tomato" opacity=".5"><path d="M0 0H4V4"/></g>
        <path d="M0 0H4V4" fill="url(#g)"/><path d="M0 0H4V4"/>"##;
    let features = read(drawing(body)).0;
    let properties = Vec::from_iter(features.iter().map(|feature| feature.properties()));
    let wanted = [r##"{"fill":"#ff6347","fill-opacity":0.5}"##, r##"{"fill":"#00407f"}"##];
    assert_eq!(properties, [Some(wanted[0]), Some(wanted[1]), None]);

    let mut answer = Answer::default();
    answer.set_pieces(&[], [[0, 1, 2]]);
    for (format, wanted) in [
        (OutputFormat::GeoJson, r##""fill":"#ff6347""##),
        (OutputFormat::Svg, r##"<path fill="#ff6347" fill-opacity="0.5""##),
    ] {
        let (record, mut out) =
            (Record { index: 0, feature: &features[0], outcome: Ok(&answer) }, Vec::new());
        Encoder::new(format).encode(&record, &mut out);
        assert!(String::from_utf8_lossy(&out).contains(wanted), "{format:?}");
    }
}

#[cfg(feature = "png-output")]
#[test]
fn a_png_has_the_pieces_and_their_labels() {
    let features = read(drawing(r##"<path d="M0 0H4V2Z" fill="#00ff00"/>"##)).0;
    let mut answer = Answer::default();
    answer.set_pieces(&[], [[0, 1, 2]]);
    answer.draw_label([3.0, 0.5].into(), "17");
    let (record, mut bytes) =
        (Record { index: 0, feature: &features[0], outcome: Ok(&answer) }, Vec::new());
    Encoder::new(OutputFormat::Png).encode(&record, &mut bytes);
    let mut writer = polysect_io::Writer::new(Vec::new(), OutputFormat::Png, &Default::default());
    writer.write(&bytes).unwrap();
    let image = tiny_skia::Pixmap::decode_png(&writer.finish().unwrap()).unwrap();
    assert_eq!((image.width(), image.height()), (2000, 1040));
    let colour = |x, y| image.pixel(x, y).map(|p| [p.red(), p.green(), p.blue()]).unwrap();
    assert_eq!([colour(1800, 900), colour(200, 200)], [[0, 255, 0], [255; 3]]);
    let near_label = (1460..1500).flat_map(|x| (745..775).map(move |y| (x, y)));
    assert!(near_label.filter(|&(x, y)| colour(x, y)[1] < 100).count() > 50);
}
