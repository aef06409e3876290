//! The count of what was answered, repaired and refused.

use std::collections::BTreeMap;

use polysect_io::{Failure, FillRule, Place, PolygonError};

use super::Status;
use super::args::FILL_RULES;

/// This many repairs are described one by one.
const EXAMPLES: usize = 3;

/// A warning about one record.
pub(super) struct Note {
    pub(super) topic: &'static str,
    pub(super) text: String,
}

#[derive(Default)]
pub(super) struct Report {
    polygons: u64,
    queries: u64,
    failures: u64,
    failure_lines: Vec<String>,
    /// Whether a point lay outside its polygon, and nothing has said that `--region` may help.
    has_unexplained_outside: bool,
    /// By the name of the rule.
    repairs: BTreeMap<&'static str, Repairs>,
    /// For each topic, the first warning and the number of them.
    notes: BTreeMap<&'static str, (String, u64)>,
}

#[derive(Default)]
struct Repairs {
    /// The number of polygons whose first fault is of each kind.
    kinds: BTreeMap<&'static str, u64>,
    examples: Vec<(u64, Place, PolygonError)>,
}

impl Report {
    #[inline]
    pub(super) fn add_polygon(
        &mut self,
        index: u64,
        place: Place,
        repaired: Option<(PolygonError, FillRule)>,
        failure: Option<Failure>,
    ) {
        self.polygons += 1;
        if let Some(failure) = failure {
            self.add_failure(&format!("polygon {index} ({place})"), &failure);
        } else if let Some((fault, rule)) = repaired {
            let rule = FILL_RULES.iter().find(|known| known.1 == rule).map_or("", |known| known.0);
            let repairs = self.repairs.entry(rule).or_default();
            *repairs.kinds.entry(fault.name()).or_default() += 1;
            repairs.examples.push((index, place, fault));
        }
    }

    pub(super) fn add_query(&mut self, index: u64, failure: Option<Failure>) {
        self.queries += 1;
        if let Some(failure) = failure {
            self.add_failure(&format!("query {index}"), &failure);
        }
    }

    fn add_failure(&mut self, subject: &str, failure: &Failure) {
        self.failures += 1;
        self.failure_lines.push(format!("error: {subject}: {failure}"));
        self.has_unexplained_outside |=
            failure.kind == "outside" && !failure.message.contains("--region");
    }

    pub(super) fn add_note(&mut self, note: Note, subject: impl FnOnce() -> String) {
        let first = || (format!("{}: {}", subject(), note.text), 0);
        self.notes.entry(note.topic).or_insert_with(first).1 += 1;
    }

    /// Failures are told as they come, so that they do not pile up in memory.
    pub(super) fn take_failure_lines(&mut self) -> Vec<String> {
        std::mem::take(&mut self.failure_lines)
    }

    pub(super) fn merge(&mut self, later: Self) {
        self.polygons += later.polygons;
        self.queries += later.queries;
        self.failures += later.failures;
        self.has_unexplained_outside |= later.has_unexplained_outside;
        for (rule, later) in later.repairs {
            let repairs = self.repairs.entry(rule).or_default();
            for (kind, count) in later.kinds {
                *repairs.kinds.entry(kind).or_default() += count;
            }
            repairs.examples.extend(later.examples);
            repairs.examples.truncate(EXAMPLES);
        }
        for (topic, (first, count)) in later.notes {
            self.notes.entry(topic).or_insert((first, 0)).1 += count;
        }
    }

    pub(super) fn summary(&self) -> Vec<String> {
        let mut lines = Vec::new();
        if self.polygons == 0 {
            lines.push("warning: the input has no polygons".into());
        }
        lines.extend(self.repairs.iter().map(|(rule, repairs)| self.repair_summary(rule, repairs)));
        lines.extend(self.notes.values().map(|(first, count)| match count - 1 {
            0 => format!("warning: {first}"),
            others => format!("warning: {first} (and {others} more like it)"),
        }));
        match (self.failures, self.queries, self.polygons) {
            (0, ..) | (_, 0, 1) | (_, 1, _) => {}
            (failures, 0, polygons) => {
                lines.push(format!("{failures} of {polygons} polygons failed"))
            }
            (failures, queries, _) => lines.push(format!("{failures} of {queries} queries failed")),
        }
        if self.has_unexplained_outside && self.polygons > 1 {
            lines.push("the polygons were taken one by one; --region all joins them".into());
        }
        lines
    }

    fn repair_summary(&self, rule: &str, repairs: &Repairs) -> String {
        let total: u64 = repairs.kinds.values().sum();
        let plural = if self.polygons == 1 { "" } else { "s" };
        let mut text = format!(
            "warning: repaired {total} of {} polygon{plural} by the {rule} rule; ",
            self.polygons
        );
        let kinds: Vec<_> =
            repairs.kinds.iter().map(|(kind, count)| format!("{kind} in {count}")).collect();
        text += &match total {
            1 => "its first fault:".into(),
            _ => format!("the first fault is {}:", kinds.join(", ")),
        };
        for (index, place, fault) in &repairs.examples {
            text += &format!("\n  polygon {index} ({place}): {fault}");
        }
        if total > EXAMPLES as u64 {
            text += "\n  `polysect info` gives the reason for each; --strict refuses them";
        }
        text
    }

    pub(super) fn status(&self) -> Status {
        if self.failures == 0 { Status::AllAnswered } else { Status::SomeFailed }
    }
}
