//! Where finished work goes: records to the output, messages to standard error.

use std::io::{self, IsTerminal};

use polysect_io::{Error, OutputFormat, Reader, Space, Warnings, Writer};

use super::destination::Destination;
use super::formats::closest_to;
use super::progress::Progress;
use super::report::Report;
use super::{Common, Fatal, Outcome, say};

/// Encoded records, and what there is to say about them.
#[derive(Default)]
pub(super) struct Done {
    pub(super) records: Vec<u8>,
    pub(super) report: Report,
}

impl Done {
    pub(super) fn with_capacity(bytes: usize) -> Self {
        Self { records: Vec::with_capacity(bytes), report: Report::default() }
    }
}

pub(super) struct Sink<'a> {
    pub(super) format: OutputFormat,
    common: &'a Common,
    progress: &'a Progress,
    writer: Writer<Destination>,
    space: Space,
    report: Report,
    warnings: Warnings,
    is_on_terminal: bool,
}

impl<'a> Sink<'a> {
    pub(super) fn new(
        common: &'a Common,
        format: Option<OutputFormat>,
        reader: &Reader,
        progress: &'a Progress,
    ) -> Result<Self, Fatal> {
        let format = format.unwrap_or(closest_to(reader.format()));
        let destination = Destination::open(common.output_path());
        let destination = destination.map_err(|error| unwritable(common, &error))?;
        let space = reader.space().clone();
        let writer = Writer::new(destination, format, &space);
        let (report, warnings) = Default::default();
        let is_on_terminal = common.output_path().is_none() && io::stdout().is_terminal();
        Ok(Self { format, common, progress, writer, space, report, warnings, is_on_terminal })
    }

    pub(super) fn write(&mut self, mut done: Done) -> Result<(), Fatal> {
        let failures = done.report.take_failure_lines();
        self.report.merge(done.report);
        let disturbs_bar = !failures.is_empty() || self.is_on_terminal;
        let written = self.progress.making_way(disturbs_bar, || {
            self.writer
                .write(&done.records)
                .inspect(|()| failures.iter().for_each(|line| say(line)))
        });
        written.map_err(|error| unwritable(self.common, &error))
    }

    pub(super) fn end_batch(
        &mut self,
        warnings: Warnings,
        error: Option<Error>,
    ) -> Result<(), Fatal> {
        self.warnings.merge(warnings);
        error.map_or(Ok(()), |error| Err(self.common.unreadable(&error)))
    }

    pub(super) fn finish(self) -> Outcome {
        self.progress.finish();
        let finished = self.writer.finish().and_then(Destination::commit);
        finished.map_err(|error| unwritable(self.common, &error))?;
        for message in self.warnings.messages() {
            say(&format!("warning: {}: {message}", self.common.input_name()));
        }
        let losses = self.warnings.losses(self.format, &self.space);
        losses.iter().for_each(|loss| say(&format!("warning: {loss}")));
        self.report.summary().iter().for_each(|line| say(line));
        Ok(self.report.status())
    }
}

fn unwritable(common: &Common, error: &io::Error) -> Fatal {
    let name = common.output_path().map(|path| path.to_string_lossy());
    Fatal::writing(name.as_deref().unwrap_or("standard output"), error)
}
