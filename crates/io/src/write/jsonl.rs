//! JSON Lines, one object a record.

use super::answer::{Answer, Kind};
use super::decimal::put_whole;
use super::number::{Put, Syntax::Json};
use super::{Failure, Record};

pub(super) fn encode(record: &Record<'_>, query: Option<&str>, out: &mut Vec<u8>) {
    out.put("{\"index\":");
    out.put_count(record.index);
    out.put(",\"feature\":");
    out.put_count(record.feature.number());
    for (name, text) in
        [("id", record.feature.id()), ("properties", record.feature.properties()), ("query", query)]
    {
        if let Some(text) = text {
            key("", name, out);
            out.put(text);
        }
    }
    match record.outcome {
        Ok(answer) => {
            geometry(record, answer, out);
            for (name, field) in &answer.fields {
                key("", name, out);
                field.put(out);
            }
        }
        Err(failure) => error(failure, "", out),
    }
    out.put("}\n");
}

fn geometry<'a>(record: &Record<'a>, answer: &'a Answer, out: &mut Vec<u8>) {
    let indices = |out: &mut Vec<u8>, ring: &[u32]| {
        Json.list(out, ring, |out, &index| put_whole(index, out));
    };
    let points = |out: &mut Vec<u8>, name| {
        key("", name, out);
        Json.points(out, &answer.points);
        if record.heights(answer).is_some() {
            heights(answer.heights.iter().copied(), out);
        }
    };
    match answer.kind {
        Kind::Input => {}
        Kind::Region => points(out, "region"),
        Kind::Path => points(out, "path"),
        Kind::Points(name) => points(out, name),
        Kind::Pieces | Kind::Parts => {
            out.put(",\"vertices\":");
            Json.points(out, record.vertices(answer));
            record.heights(answer).into_iter().for_each(|all| heights(all, out));
            if answer.kind == Kind::Pieces {
                out.put(",\"pieces\":");
                Json.list(out, answer.parts().flatten(), indices);
            } else {
                out.put(",\"parts\":");
                Json.list(out, answer.parts(), |out, rings| Json.list(out, rings, indices));
            }
            if answer.boundary_edges().next().is_some() {
                out.put(",\"boundary_edges\":");
                Json.list(out, answer.boundary_edges(), |out, edge| indices(out, &edge));
            }
            if !answer.owners.is_empty() {
                out.put(",\"owners\":");
                indices(out, &answer.owners);
            }
        }
    }
}

fn heights(heights: impl Iterator<Item = f64>, out: &mut Vec<u8>) {
    out.put(",\"z\":");
    Json.list(out, heights, Put::put_float);
}

/// Appends the failure to an object that already has a member.
pub(super) fn error(failure: &Failure, prefix: &str, out: &mut Vec<u8>) {
    key(prefix, "error", out);
    out.put("{\"kind\":");
    out.put_json_string(failure.kind);
    out.put(",\"message\":");
    out.put_json_string(&failure.message);
    out.push(b'}');
}

/// Starts a member of an object that already has one. `prefix` needs no escapes.
pub(super) fn key(prefix: &str, name: &str, out: &mut Vec<u8>) {
    out.push(b',');
    let inside = out.len() + 1;
    out.put_json_string(name);
    if !prefix.is_empty() {
        out.put(prefix);
        out[inside..].rotate_right(prefix.len());
    }
    out.push(b':');
}
