//! Counted work, for the shortcuts that are quick on real data and quadratic at worst.

/// What a sweep would pay for a crossing.
pub(crate) const SWEPT_CROSSING: usize = 128;

/// Steps left, each worth about one test of boxes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget(pub usize);

/// A shortcut has run out of budget, or does not apply. The general method has to do the job.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spent;

impl Budget {
    /// About half of what a sweep over so many edges would cost. Maps and outlines use a quarter.
    pub(crate) fn of_sweep(edges: usize) -> Self {
        Self(edges.saturating_add(16).saturating_mul(24))
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        self.0 = self.0.checked_sub(steps).ok_or(Spent)?;
        Ok(())
    }

    pub(crate) fn earn(&mut self, steps: usize) {
        self.0 = self.0.saturating_add(steps);
    }
}
