//! Counted work, and the caller's window on a running search.

use core::ops::ControlFlow;

/// Steps between two calls of the progress callback: a few milliseconds.
const REPORT_INTERVAL: u64 = 1 << 21;

/// The state of a running search, as handed to the callback of
/// [`guards_with_progress`](crate::guards_with_progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The size of the best full cover so far, once there is one.
    pub guards: Option<usize>,
    /// No cover has fewer guards than this.
    pub lower_bound: usize,
    /// The steps taken, as [`GuardOptions::budget`](crate::GuardOptions::budget) counts them.
    pub work: u64,
    /// The steps after which the search expects to end. It often ends sooner, with a proof.
    pub expected_work: u64,
}

/// Counts steps against a limit, and asks the caller now and then whether to go on.
pub(crate) struct Budget<'a> {
    pub(crate) progress: Progress,
    spent: u64,
    limit: u64,
    next_report: u64,
    interrupted: bool,
    callback: &'a mut dyn FnMut(&Progress) -> ControlFlow<()>,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(
        limit: u64,
        callback: &'a mut dyn FnMut(&Progress) -> ControlFlow<()>,
    ) -> Self {
        let progress = Progress { guards: None, lower_bound: 0, work: 0, expected_work: limit };
        Self { progress, spent: 0, limit, next_report: 0, interrupted: false, callback }
    }

    pub(crate) fn spend(&mut self, steps: usize) {
        self.spent += steps as u64;
        self.progress.work += steps as u64;
        if self.progress.work >= self.next_report && !self.interrupted {
            self.next_report = self.progress.work + REPORT_INTERVAL;
            self.interrupted = (self.callback)(&self.progress).is_break();
        }
    }

    /// The reading of the counter after `steps` more, or at the limit if that comes first.
    pub(crate) fn deadline(&self, steps: u64) -> u64 {
        self.spent.saturating_add(steps).min(self.limit)
    }

    pub(crate) fn is_past(&self, deadline: u64) -> bool {
        self.interrupted || self.spent >= deadline
    }

    pub(crate) fn is_interrupted(&self) -> bool {
        self.interrupted
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.is_past(self.limit)
    }

    /// Starts the count again, so that a search runs just as it would on its own. The work reported
    /// goes on rising, and an interrupted search stays interrupted.
    pub(crate) fn renew(&mut self) {
        self.spent = 0;
        self.progress.expected_work = self.progress.work.saturating_add(self.limit);
    }

    /// Notes that `done` of `all` rounds are over.
    pub(crate) fn expect_share(&mut self, done: u64, all: u64) {
        if let Some(each) = self.progress.work.checked_div(done) {
            let at_most = self.progress.work.saturating_add(self.left());
            self.progress.expected_work = each.saturating_mul(all).min(at_most);
        }
    }

    /// Runs `search` under a lower limit.
    pub(crate) fn within<T>(&mut self, steps: u64, search: impl FnOnce(&mut Self) -> T) -> T {
        let (spent, limit, before) = (self.spent, self.limit, self.progress);
        (self.spent, self.limit) = (0, steps);
        let found = search(self);
        (self.spent, self.limit) = (spent + (self.progress.work - before.work), limit);
        self.progress = Progress { work: self.progress.work, ..before };
        found
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }

    pub(crate) fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }
}
