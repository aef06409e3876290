//! PNG images, traced.

use std::io::Cursor;

use png::{BitDepth, ColorType, Encoder};
use polysect_dcel::{Point, Polygon};
use polysect_io::{Error, ReadOptions, Reader};
use polysect_predicates::signed_area;
use proptest::prelude::*;

/// An image of the given kind, with a transparent palette entry or colour key if there is one.
fn encode(
    width: usize,
    height: usize,
    kind: (ColorType, BitDepth),
    key: &[u8],
    data: &[u8],
) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(kind.0);
    encoder.set_depth(kind.1);
    if kind.0 == ColorType::Indexed {
        encoder.set_palette(vec![0, 0, 0, 9, 9, 9]);
    }
    if !key.is_empty() {
        encoder.set_trns(key.to_vec());
    }
    encoder.write_header().unwrap().write_image_data(data).unwrap();
    bytes
}

fn with_alpha(width: usize, alphas: &[u8]) -> Vec<u8> {
    let data: Vec<u8> = alphas.iter().flat_map(|&alpha| [7, 7, 7, alpha]).collect();
    encode(width, alphas.len() / width, (ColorType::Rgba, BitDepth::Eight), &[], &data)
}

fn trace(bytes: &[u8]) -> Result<Vec<Polygon>, Error> {
    let (features, _) =
        Reader::new(Cursor::new(bytes.to_vec()), &ReadOptions::default())?.read_all()?;
    Ok(features.iter().map(|feature| feature.polygon.clone()).collect())
}

fn area(polygons: &[Polygon]) -> f64 {
    polygons.iter().flat_map(Polygon::rings).map(|ring| signed_area(ring.iter().copied())).sum()
}

#[test]
fn a_frame_and_a_pixel_at_its_corner_are_two_polygons() {
    let rows = [[255, 255, 255, 0], [255, 127, 128, 0], [255, 255, 255, 0], [0, 0, 0, 200]];
    let polygons = trace(&with_alpha(4, rows.as_flattened())).unwrap();
    let mut sizes: Vec<_> = polygons.iter().map(|p| (p.ring_count(), p.points().len())).collect();
    sizes.sort_unstable();
    assert_eq!((sizes, area(&polygons)), (vec![(1, 4), (2, 8)], 9.0));
}

#[test]
fn every_kind_of_transparency_counts() {
    let kinds: [(ColorType, BitDepth, &[u8], &[u8]); 5] = [
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[], &[5, 0, 5, 255]),
        (ColorType::GrayscaleAlpha, BitDepth::Sixteen, &[], &[5, 5, 0, 255, 5, 5, 255, 0]),
        (ColorType::Indexed, BitDepth::One, &[0], &[0b0100_0000]),
        (ColorType::Grayscale, BitDepth::Eight, &[0, 3], &[3, 4]),
        (ColorType::Rgb, BitDepth::Eight, &[0, 255, 0, 0, 0, 255], &[255, 0, 255, 1, 2, 3]),
    ];
    for (colour, depth, key, data) in kinds {
        let polygons = trace(&encode(2, 1, (colour, depth), key, data)).unwrap();
        assert!(
            area(&polygons) == 1.0 && polygons[0].points().contains(&Point::new(2.0, 1.0)),
            "{colour:?}"
        );
    }
}

#[test]
fn an_image_with_no_outline_or_with_damage_is_refused() {
    let message = |bytes: &[u8]| trace(bytes).unwrap_err().to_string();
    let photo = encode(1, 1, (ColorType::Rgb, BitDepth::Eight), &[], &[1, 2, 3]);
    assert!(message(&photo).contains("no transparency"));
    assert!(message(&with_alpha(2, &[0, 100])).contains("no pixel"));
    let whole = with_alpha(2, &[0, 255]);
    // The last 16 bytes are the end marker and a checksum.
    assert!((4..whole.len() - 16).all(|length| message(&whole[..length]).contains("damaged")));
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn the_polygons_hold_just_the_opaque_pixels(mut pixels in prop::collection::vec(any::<bool>(), 42)) {
        pixels[17] = true;
        let alphas: Vec<u8> = pixels.iter().map(|&is_opaque| u8::from(is_opaque) * 255).collect();
        let polygons = trace(&with_alpha(7, &alphas)).unwrap();
        for (at, &is_opaque) in pixels.iter().enumerate() {
            let (x, y) = ((at % 7) as f64 + 0.5, (at / 7) as f64 + 0.5);
            let edges = polygons.iter().flat_map(Polygon::rings).flat_map(|r| r.iter().zip(r.iter().cycle().skip(1)));
            let crossings = edges.filter(|(a, b)| a.x > x && (a.y > y) != (b.y > y)).count();
            prop_assert_eq!(crossings % 2 == 1, is_opaque);
        }
        prop_assert_eq!(area(&polygons), pixels.iter().filter(|&&is_opaque| is_opaque).count() as f64);
    }
}
