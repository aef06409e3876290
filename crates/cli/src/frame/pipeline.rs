//! Keeps every thread busy on one stream, in bounded memory, without changing its order.
//!
//! ```text
//! read ──> parse ──> divide ──> work ──> write
//! one at   any       in order   any      in order
//! a time   thread               thread
//! ```
//!
//! No thread waits for another. One that finishes early leaves its result in a queue, and the one
//! that fills the gap before it takes the result along.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use polysect_io::{Error, Feature, Parsed, Reader, Warnings};

use super::Fatal;
use super::scope::Scope;
use super::sink::{Done, Sink};

/// Reading pauses while this much input and output is under way, if every thread has a batch.
const WINDOW_BYTES: u64 = 12 << 20;
/// Input counts this many times, for the output that it is about to become. Else one thread that
/// stalls would let the others run far ahead, into fresh memory.
const INPUT_WEIGHT: u64 = 12;
/// Light work is handed out in tasks of up to about this many vertices.
const LARGEST_GRAIN: usize = 8192;

/// Consecutive polygons for one thread.
pub(super) struct Task {
    pub(super) first_index: u64,
    pub(super) features: Vec<Feature>,
    /// Its share of the input.
    pub(super) bytes: u64,
}

/// What follows a batch's last task to the output.
struct BatchEnd {
    bytes: u64,
    warnings: Warnings,
    error: Option<Error>,
}

/// How polygons become records and tasks.
#[derive(Clone, Copy, Default)]
pub(super) struct Division {
    /// One record for each polygon, or for each feature.
    pub(super) scope: Scope,
    /// Whether the polygons of one feature must stay in one task.
    pub(super) keeps_features: bool,
}

pub(super) fn run(
    reader: Reader,
    division: Division,
    work: &(dyn Fn(Task) -> Done + Sync),
    sink: &mut Sink<'_>,
) -> Result<(), Fatal> {
    let pipeline = Pipeline {
        input: Mutex::new(Input { reader, batches: 0, bytes: 0 }),
        divider: Mutex::new(Divider { division, ..Divider::default() }),
        work,
        backlog: Mutex::default(),
        sink: Mutex::new(sink),
        fatal: OnceLock::new(),
    };
    rayon::scope(|scope| pipeline.read(scope));
    pipeline.fatal.into_inner().map_or(Ok(()), Err)
}

/// A panic elsewhere ends the program anyway, so poison is of no interest.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Pipeline<'a, 'b> {
    input: Mutex<Input>,
    divider: Mutex<Divider>,
    work: &'a (dyn Fn(Task) -> Done + Sync),
    backlog: Mutex<Backlog>,
    sink: Mutex<&'a mut Sink<'b>>,
    fatal: OnceLock<Fatal>,
}

struct Input {
    reader: Reader,
    batches: u64,
    bytes: u64,
}

impl Pipeline<'_, '_> {
    fn read<'s>(&'s self, scope: &rayon::Scope<'s>) {
        let mut input = lock(&self.input);
        let Some(batch) = self.fatal.get().is_none().then(|| input.reader.next()).flatten() else {
            return;
        };
        let (number, bytes) = (input.batches, input.reader.bytes_read() - input.bytes);
        (input.batches, input.bytes) = (number + 1, input.bytes + bytes);
        drop(input);
        if lock(&self.backlog).admit(INPUT_WEIGHT * bytes) {
            scope.spawn(|scope| self.read(scope));
        }

        let parsed = batch.parse();
        let tasks = lock(&self.divider).divide(number, parsed, bytes);
        // A thread takes what it spawned last, so this has it start at the front.
        for (number, task, end) in tasks.into_iter().rev() {
            scope.spawn(move |scope| {
                if self.fatal.get().is_none() {
                    self.write(scope, number, (self.work)(task), end);
                }
            });
        }
    }

    fn write<'s>(
        &'s self,
        scope: &rayon::Scope<'s>,
        number: u64,
        done: Done,
        end: Option<BatchEnd>,
    ) {
        let mut backlog = lock(&self.backlog);
        backlog.bytes += done.records.len() as u64;
        backlog.done.insert(number, (done, end));
        if std::mem::replace(&mut backlog.is_writing, true) {
            return;
        }
        while let Some((done, end)) = backlog.done.pop() {
            drop(backlog);
            let batches = usize::from(end.is_some());
            let bytes =
                done.records.len() as u64 + end.as_ref().map_or(0, |end| INPUT_WEIGHT * end.bytes);
            let mut sink = lock(&self.sink);
            let written = sink
                .write(done)
                .and_then(|()| end.map_or(Ok(()), |end| sink.end_batch(end.warnings, end.error)));
            drop(sink);
            if let Err(fatal) = written {
                // `is_writing` stays set, so that nothing more is written.
                self.fatal.get_or_init(|| fatal);
                return;
            }
            backlog = lock(&self.backlog);
            if backlog.release(batches, bytes) {
                scope.spawn(|scope| self.read(scope));
            }
        }
        backlog.is_writing = false;
    }
}

/// Gives numbered items back in order.
struct Reorder<T> {
    next: u64,
    early: BTreeMap<u64, T>,
}

impl<T> Default for Reorder<T> {
    fn default() -> Self {
        Self { next: 0, early: BTreeMap::new() }
    }
}

impl<T> Reorder<T> {
    fn insert(&mut self, number: u64, item: T) {
        self.early.insert(number, item);
    }

    fn pop(&mut self) -> Option<T> {
        self.early.remove(&self.next).inspect(|_| self.next += 1)
    }
}

/// Numbers the polygons and groups them into tasks.
#[derive(Default)]
struct Divider {
    division: Division,
    parsed: Reorder<(Parsed, u64)>,
    features: u64,
    records: u64,
    vertices: usize,
    tasks: u64,
}

impl Divider {
    /// The numbered tasks of each batch whose turn has now come.
    fn divide(
        &mut self,
        batch: u64,
        parsed: Parsed,
        bytes: u64,
    ) -> Vec<(u64, Task, Option<BatchEnd>)> {
        self.parsed.insert(batch, (parsed, bytes));
        let mut tasks = Vec::new();
        while let Some((mut parsed, bytes)) = self.parsed.pop() {
            self.features = parsed.number_from(self.features);
            let Parsed { features, warnings, error, .. } = parsed;
            let (count, mut rest) = (features.len().max(1) as u64, features.into_iter());
            let mut end = Some(BatchEnd { bytes, warnings, error });
            while end.is_some() {
                let length = self.task_length(rest.as_slice());
                let features = rest.by_ref().take(length).collect();
                let bytes = bytes * length as u64 / count;
                let task = Task { first_index: self.records, features, bytes };
                self.records += self.division.scope.groups(&task.features).count() as u64;
                tasks.push((self.tasks, task, end.take_if(|_| rest.len() == 0)));
                self.tasks += 1;
            }
        }
        tasks
    }

    /// Tasks start small and grow with the file, so that a few slow polygons are shared out and
    /// millions of quick ones cost little to hand over.
    fn task_length(&mut self, features: &[Feature]) -> usize {
        let enough = self.vertices + (self.vertices / 128).min(LARGEST_GRAIN);
        let last = features.iter().position(|feature| {
            self.vertices += feature.polygon.points().len();
            self.vertices >= enough && (!self.division.keeps_features || feature.is_last_member())
        });
        last.map_or(features.len(), |last| last + 1)
    }
}

/// What has been read and is not yet written.
#[derive(Default)]
struct Backlog {
    done: Reorder<(Done, Option<BatchEnd>)>,
    batches: usize,
    bytes: u64,
    is_writing: bool,
    is_reading_paused: bool,
}

impl Backlog {
    /// Counts a new batch, and says whether reading may go on.
    fn admit(&mut self, bytes: u64) -> bool {
        self.batches += 1;
        self.bytes += bytes;
        self.is_reading_paused = self.is_full();
        !self.is_reading_paused
    }

    /// Counts what was written, and says whether reading must be resumed.
    fn release(&mut self, batches: usize, bytes: u64) -> bool {
        self.batches -= batches;
        self.bytes -= bytes;
        let resumes = self.is_reading_paused && !self.is_full();
        self.is_reading_paused &= !resumes;
        resumes
    }

    fn is_full(&self) -> bool {
        self.bytes >= WINDOW_BYTES && self.batches > rayon::current_num_threads()
    }
}
