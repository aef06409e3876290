//! A summary for people: a heading a record, and a line a field.

use serde_json::Value;

use super::Record;
use super::answer::{Answer, Kind};
use super::number::Put;

/// Longer lists are cut short.
const LONGEST_LIST: usize = 6;

pub(super) fn encode(record: &Record<'_>, query: Option<&str>, out: &mut Vec<u8>) {
    if record.index > 0 {
        out.push(b'\n');
    }
    let mut line = |name: &str, value: &str| {
        out.put(&format!("{:<20} {value}\n", format!("{}:", name.replace('_', " "))));
    };
    line("index", &record.index.to_string());
    record.feature.id().inspect(|id| line("id", id));
    record.feature.properties().inspect(|properties| line("properties", properties));
    query.inspect(|query| line("query", query));
    match record.outcome {
        Ok(answer) => {
            count(answer).inspect(|(name, count)| line(name, &count.to_string()));
            let values = answer.fields.iter().map(|(name, field)| (name, field.to_value()));
            for (name, value) in values.filter(|(_, value)| !value.is_null()) {
                line(name, &describe(&value));
            }
        }
        Err(failure) => line("error", &failure.message),
    }
}

fn count(answer: &Answer) -> Option<(&'static str, usize)> {
    match answer.kind {
        Kind::Input => None,
        Kind::Pieces => Some(("pieces", answer.parts().count())),
        Kind::Parts => Some(("parts", answer.parts().count())),
        Kind::Region => Some(("region vertices", answer.points.len())),
        Kind::Path => Some(("path vertices", answer.points.len())),
        Kind::Points(name) => Some((name, answer.points.len())),
    }
}

fn describe(value: &Value) -> String {
    match value {
        Value::Bool(true) => "yes".into(),
        Value::Bool(false) => "no".into(),
        Value::String(text) => text.clone(),
        Value::Number(number) => number.to_string().trim_end_matches(".0").into(),
        Value::Array(items) if items.is_empty() => "none".into(),
        Value::Array(items) => {
            let item = |item: &Value| match item {
                Value::Array(_) => format!("({})", describe(item)),
                _ => describe(item),
            };
            let mut shown: Vec<_> = items.iter().take(LONGEST_LIST).map(item).collect();
            if items.len() > LONGEST_LIST {
                shown.push(format!("and {} more", items.len() - LONGEST_LIST));
            }
            shown.join(", ")
        }
        Value::Null | Value::Object(_) => value.to_string(),
    }
}
