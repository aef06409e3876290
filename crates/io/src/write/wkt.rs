//! Well-known text, one line a record.

use super::Record;
use super::number::{Put, Syntax};
use super::simple::Simple;
use super::spellings::Spellings;
use crate::Space;

const NOTHING: &str = "GEOMETRYCOLLECTION EMPTY";

pub(super) fn encode(record: &Record<'_>, spellings: &mut Spellings, out: &mut Vec<u8>) {
    match record.outcome {
        // Not a MULTIPOLYGON, whose members may not share an edge.
        Ok(answer) if answer.parts().next().is_some() => {
            spellings.fill(Syntax::Wkt, record, answer);
            let tag = if record.heights(answer).is_some() { " Z " } else { "" };
            out.put("GEOMETRYCOLLECTION");
            out.put(tag);
            let mut separator = b'(';
            answer.for_each_share(|_, parts| {
                out.push(std::mem::replace(&mut separator, b','));
                out.put(if parts.len() == 1 { "POLYGON" } else { "MULTIPOLYGON" });
                out.put(tag);
                spellings.share(Syntax::Wkt, out, answer, parts);
            });
            out.push(b')');
        }
        Ok(answer) => {
            let geometry = Simple::of(answer, &record.feature.polygon);
            out.put(match geometry {
                Simple::Empty => NOTHING,
                Simple::Points(_) => "MULTIPOINT",
                Simple::Line(_) => "LINESTRING",
                Simple::Polygon(_) => "POLYGON",
            });
            let heights = Simple::heights(record, answer);
            if heights.is_some() && !matches!(geometry, Simple::Empty) {
                out.put(" Z ");
            }
            geometry.coordinates(heights.as_deref(), Syntax::Wkt, out);
        }
        Err(_) => out.put(NOTHING),
    }
    out.push(b'\n');
}

/// Only PostGIS and a few others read `SRID=…;`, so only input that had an SRID gets one back.
pub(super) fn srid(space: &Space) -> Option<u32> {
    let system = space.system.as_ref().filter(|system| system.is_srid)?;
    system.code.as_ref().map(|&(_, code)| code)
}

pub(super) fn prefixed(records: &[u8], prefix: &str) -> Vec<u8> {
    let lines = records.split_inclusive(|&byte| byte == b'\n');
    lines.flat_map(|line| [prefix.as_bytes(), line]).collect::<Vec<_>>().concat()
}
