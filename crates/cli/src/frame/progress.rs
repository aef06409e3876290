//! A progress bar, which shows only on a terminal and only once the work proves long.

use std::cell::Cell;
use std::fmt::{Arguments, Write};
use std::io::{self, IsTerminal};
use std::thread;
use std::time::Duration;

use indicatif::{HumanBytes, ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};

const DELAY: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(100);
/// The letters in a full bar.
const WIDTH: usize = 24;

pub(super) struct Progress {
    bar: Option<ProgressBar>,
}

impl Progress {
    /// `length` is the amount of work, where that is known.
    pub(super) fn new(length: Option<u64>) -> Self {
        if !io::stderr().is_terminal() {
            return Self { bar: None };
        }
        let style = ProgressStyle::with_template("{elapsed:>4} {spinner} {done} {wide_msg}")
            .expect("the template is well formed")
            .with_key("done", |state: &ProgressState, out: &mut dyn Write| {
                let _ = out.write_str(&done(state.pos(), state.len()));
            });
        let length = length.filter(|&length| length > 0);
        let bar =
            ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden()).with_style(style);
        let shown = bar.clone();
        thread::spawn(move || {
            thread::sleep(DELAY);
            if !shown.is_finished() {
                shown.set_draw_target(ProgressDrawTarget::stderr());
                shown.enable_steady_tick(TICK);
            }
        });
        Self { bar: Some(bar) }
    }

    pub(super) fn advance(&self, amount: u64) {
        self.bar.iter().for_each(|bar| bar.inc(amount));
    }

    /// Starts on an `amount` of the work, which is made of so many equal `steps`.
    pub(super) fn stint(&self, amount: u64, steps: usize) -> Stint<'_> {
        Stint { progress: self, amount, steps, finished: Cell::new(0), shown: Cell::new(0) }
    }

    pub(super) fn describe(&self, state: Arguments<'_>) {
        self.bar.iter().for_each(|bar| bar.set_message(state.to_string()));
    }

    /// Runs `print`, with the bar out of its way if that `is_needed`.
    pub(super) fn making_way<T>(&self, is_needed: bool, print: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) if is_needed => bar.suspend(print),
            _ => print(),
        }
    }

    pub(super) fn finish(&self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.finish();
    }
}

/// A bar that stays at 0% looks stuck, so there is none until something is done.
fn done(position: u64, length: Option<u64>) -> String {
    match (position, length) {
        (0, _) => "working".into(),
        (_, None) => HumanBytes(position).to_string(),
        (_, Some(length)) => {
            let share = (position as f64 / length as f64).min(1.0);
            let bar = "=".repeat((share * WIDTH as f64) as usize);
            format!("[{bar:WIDTH$}] {:>3.0}%", 100.0 * share)
        }
    }
}

/// One thread's part of the work. When it is dropped, all of it counts as done.
pub(super) struct Stint<'a> {
    progress: &'a Progress,
    amount: u64,
    steps: usize,
    finished: Cell<usize>,
    shown: Cell<u64>,
}

impl Stint<'_> {
    pub(super) fn finish_step(&self) {
        self.finished.set(self.finished.get() + 1);
    }

    /// Shows that this share of the current step is done. The bar never moves back.
    pub(super) fn reach(&self, share: f64) {
        let share = (self.finished.get() as f64 + share.clamp(0.0, 1.0)) / self.steps as f64;
        let amount = ((share * self.amount as f64) as u64).clamp(self.shown.get(), self.amount);
        self.progress.advance(amount - self.shown.replace(amount));
    }
}

impl Drop for Stint<'_> {
    fn drop(&mut self) {
        self.progress.advance(self.amount - self.shown.get());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_long_job_moves_the_bar() {
        let bar = ProgressBar::with_draw_target(Some(100), ProgressDrawTarget::hidden());
        let progress = Progress { bar: Some(bar.clone()) };
        assert_eq!(done(bar.position(), bar.length()), "working");
        let stint = progress.stint(100, 1);
        stint.reach(0.5);
        stint.reach(0.25);
        assert_eq!(done(bar.position(), bar.length()), "[============            ]  50%");
        drop(stint);
        assert_eq!(bar.position(), 100);
    }
}
