//! A record as the features of a GIS layer: one for each piece, share or camera, with properties.

use std::borrow::Cow;
use std::fmt;

use serde_core::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::answer::{Answer, Kind};
use super::decimal::put_whole;
use super::field::Field;
use super::number::Put;
use super::{Record, jsonl};
use crate::column::PREFIX;

/// What a record's features are.
pub(super) enum Features<'a> {
    /// One for each piece, part or share.
    Shares(&'a Answer),
    /// One for each point, since each has values of its own.
    Points(&'a Answer),
    /// One for the whole answer.
    Whole(&'a Answer),
    /// One without a geometry.
    Failed,
}

impl<'a> Features<'a> {
    #[inline]
    pub(super) fn of(record: &Record<'a>) -> Self {
        let Ok(answer) = record.outcome else { return Self::Failed };
        let has_values = || answer.fields.iter().any(|(_, field)| field.of_item(0).is_some());
        match answer.kind {
            _ if answer.parts().next().is_some() => Self::Shares(answer),
            Kind::Points(_) if !answer.points.is_empty() && has_values() => Self::Points(answer),
            _ => Self::Whole(answer),
        }
    }
}

/// Writes the members that all features of a record share. `query` is the JSON object of the other
/// columns of a query's row.
#[inline]
pub(super) fn shared_properties(record: &Record<'_>, query: Option<&str>, out: &mut Vec<u8>) {
    let properties = record.feature.properties().unwrap_or("{}");
    users_properties(properties, out);
    if let Some(query) = query {
        let taken = members(properties);
        for (name, value) in members(query).iter().filter(|(name, _)| !name.starts_with(PREFIX)) {
            let prefix = if taken.iter().any(|(other, _)| other == name) { "query_" } else { "" };
            member(&format!("{prefix}{name}"), value, out);
        }
    }
    out.put("\"polysect_index\":");
    out.put_count(record.index);
    out.put(",\"polysect_feature\":");
    out.put_count(record.feature.number());
    match record.outcome {
        Ok(answer) => fields(answer, false, out),
        Err(failure) => jsonl::error(failure, PREFIX, out),
    }
}

/// Writes the members that only a record's first feature gets, each after a comma.
#[inline]
pub(super) fn first_properties(record: &Record<'_>, out: &mut Vec<u8>) {
    if let Ok(answer) = record.outcome {
        fields(answer, true, out);
    }
}

/// Writes the members of one piece, share or point, each after a comma.
#[inline(always)]
pub(super) fn own_properties(answer: &Answer, number: usize, out: &mut Vec<u8>) {
    out.put(",\"polysect_piece\":");
    put_whole(number as u32, out);
    for (name, value) in answer.fields.iter().filter_map(|(_, field)| field.of_item(number)) {
        jsonl::key(PREFIX, name, out);
        out.put_json(value);
    }
}

#[inline]
fn fields(answer: &Answer, are_long: bool, out: &mut Vec<u8>) {
    for (name, field) in &answer.fields {
        if !matches!(field, Field::Each(..)) && field.is_long() == are_long {
            jsonl::key(PREFIX, name, out);
            field.put(out);
        }
    }
}

/// Writes the members of `object`, each followed by a comma. Those left by an earlier run are
/// dropped, or their keys would appear twice.
#[inline]
fn users_properties(object: &str, out: &mut Vec<u8>) {
    if object.contains(PREFIX) {
        for (name, value) in members(object).iter().filter(|(name, _)| !name.starts_with(PREFIX)) {
            member(name, value, out);
        }
    } else if object.len() > "{}".len() {
        out.put(&object[1..object.len() - 1]);
        out.push(b',');
    }
}

fn member(name: &str, value: &str, out: &mut Vec<u8>) {
    out.put_json_string(name);
    out.push(b':');
    out.put(value);
    out.push(b',');
}

/// The names of a JSON object's members and the text of their values, in order.
pub(super) fn members(object: &str) -> Vec<(Cow<'_, str>, &str)> {
    serde_json::Deserializer::from_str(object).deserialize_map(Members).unwrap_or_default()
}

/// The contents of a JSON string, or else the JSON itself. Half a surrogate pair stays an escape.
pub(super) fn text_of(value: &str) -> Cow<'_, str> {
    match value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(text) if text.contains('\\') => {
            serde_json::from_str(value).map_or(text.into(), Cow::Owned)
        }
        text => text.unwrap_or(value).into(),
    }
}

struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(Cow<'de, str>, &'de str)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some((name, value)) = object.next_entry::<&RawValue, &RawValue>()? {
            members.push((text_of(name.get()), value.get()));
        }
        Ok(members)
    }
}
