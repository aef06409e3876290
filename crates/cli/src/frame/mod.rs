//! What all commands share: options, input, threads, output and messages.
//!
//! A command flattens [`Common`] into its arguments, and hands [`Common::each_polygon`] or
//! [`Common::each_query`] a function that fills in an [`Answer`](polysect_io::Answer) for one [`Job`].

mod args;
mod destination;
mod dust;
mod formats;
mod job;
mod lonlat;
mod members;
mod pipeline;
mod polygons;
mod progress;
mod queries;
mod report;
mod scope;
mod setting;
mod sink;
mod sites;

use std::io::{self, Write};
use std::process::ExitCode;

pub(crate) use self::args::{Common, Purpose, parse_finite, parse_point, parse_positive};
pub(crate) use self::job::Job;
pub(crate) use self::lonlat::Measures;

/// How a command ends.
pub(crate) type Outcome = Result<Status, Fatal>;

/// How a command that ran to the end fared.
pub(crate) enum Status {
    AllAnswered,
    SomeFailed,
}

/// Why a command stopped.
pub(crate) enum Fatal {
    /// Bad usage, unreadable input or unwritable output.
    Message(String),
    /// Whoever read the output has had enough.
    ClosedPipe,
}

impl Fatal {
    pub(crate) fn new(message: impl ToString) -> Self {
        Self::Message(message.to_string())
    }

    pub(crate) fn writing(name: &str, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(format!("cannot write {name}: {error}")),
        }
    }
}

pub(crate) fn exit_code(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(Status::AllAnswered) | Err(Fatal::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Status::SomeFailed) => ExitCode::from(1),
        Err(Fatal::Message(message)) => {
            say(&format!("error: {message}"));
            ExitCode::from(2)
        }
    }
}

/// Prints a line on standard error. If that is closed, the work goes on without it.
fn say(message: &str) {
    let _ = io::stderr().write_all(format!("polysect: {message}\n").as_bytes());
}
