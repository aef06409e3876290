//! Where finished work goes: records to the output, messages to standard error.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Mutex;

use polysect_io::{Error, InputFormat, OutputFormat, Reader, Space, Warnings, Writer};

use super::destination::{Destination, commit_all};
use super::formats::{closest_to, is_binary};
use super::pipeline::lock;
use super::progress::Progress;
use super::report::Report;
use super::{Common, Fatal, Outcome, say};

/// Encoded records, and what there is to say about them.
#[derive(Default)]
pub(super) struct Done {
    pub(super) records: Vec<u8>,
    pub(super) report: Report,
}

/// Buffers that have been written. GeoJSON is ten times as long as its input, and fresh memory for
/// it would cost a page fault every twenty triangles.
static SPARE: Mutex<Vec<Vec<u8>>> = Mutex::new(Vec::new());
const MOST_SPARE_BYTES: usize = 16 << 20;

fn recycle(mut buffer: Vec<u8>) {
    let mut spare = lock(&SPARE);
    let capacity = buffer.capacity();
    if capacity > 0
        && spare.len() < 64
        && capacity + spare.iter().map(Vec::capacity).sum::<usize>() <= MOST_SPARE_BYTES
    {
        buffer.clear();
        spare.push(buffer);
    }
}

impl Done {
    pub(super) fn with_capacity(bytes: usize) -> Self {
        Self {
            records: lock(&SPARE).pop().unwrap_or_else(|| Vec::with_capacity(bytes)),
            report: Report::default(),
        }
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
        let is_on_terminal = common.output_path().is_none() && io::stdout().is_terminal();
        if is_on_terminal && is_binary(format) {
            return Err(Fatal::new("this format is not text; name a file with -o"));
        } else if let Some((input, output)) = common.input_path().zip(common.output_path())
            && reader.format() == InputFormat::Shapefile
            && ["shp", "shx", "dbf", "prj", "cpg"]
                .iter()
                .any(|part| is_same_file(&input.with_extension(part), output))
            && input.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case("zip"))
        {
            return Err(Fatal::new(format!(
                "{} is an input; give -o another file",
                output.display()
            )));
        }
        let destination = Destination::open(common.output_path());
        let destination = destination.map_err(|error| unwritable(common, &error))?;
        let space = reader.space().clone();
        let name = common.output_path().and_then(Path::file_name).filter(|_| destination.is_file());
        let writer = Writer::new(destination, format, &space)
            .with_file_name(name.unwrap_or_default().to_string_lossy());
        let (report, warnings) = Default::default();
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
        recycle(done.records);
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
        let finished = self.writer.finish_all().and_then(commit_all);
        let changes = finished.map_err(|error| unwritable(self.common, &error))?;
        for message in self.warnings.messages() {
            say(&format!("warning: {}: {message}", self.common.input_name()));
        }
        let losses = self.warnings.losses(self.format, &self.space);
        losses.iter().chain(&changes).for_each(|loss| say(&format!("warning: {loss}")));
        self.report.summary().iter().for_each(|line| say(line));
        Ok(self.report.status())
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

fn unwritable(common: &Common, error: &io::Error) -> Fatal {
    let name = common.output_path().map(|path| path.to_string_lossy());
    Fatal::writing(name.as_deref().unwrap_or("standard output"), error)
}
