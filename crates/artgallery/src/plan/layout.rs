//! A set of cameras on weighted samples, kept so that the gain of any exchange takes one pass.

use alloc::vec::Vec;

use crate::Camera;

/// In place of a position in the list of open samples: no allowed camera sees this one.
const OUT_OF_REACH: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Sample {
    /// What the search gains by seeing it.
    pub(super) weight: f32,
    /// How many cameras see it. A sample that none sees is *open*.
    pub(super) depth: u32,
    /// Those cameras, xor-ed: at depth one, the camera itself.
    pub(super) owner: u32,
    /// Its position in `open`, at depth zero.
    at: u32,
}

#[derive(Clone)]
pub(super) struct Member {
    pub(super) camera: Camera,
    pub(super) footprint: Vec<u32>,
    /// The weight that it alone sees.
    loss: f64,
    /// How much of that the camera on trial sees too.
    kept: f64,
}

#[derive(Default)]
pub(super) struct Layout {
    pub(super) samples: Vec<Sample>,
    /// The area that each sample stands for.
    pub(super) areas: Vec<f32>,
    /// The open samples that are in reach.
    pub(super) open: Vec<u32>,
    /// The area of all open samples.
    pub(super) unseen: f64,
    /// By number; a camera that was removed leaves its number free.
    pub(super) members: Vec<Option<Member>>,
    free: Vec<u32>,
    touched: Vec<u32>,
}

impl Layout {
    pub(super) fn len(&self) -> usize {
        self.members.len() - self.free.len()
    }

    pub(super) fn cameras(&self) -> impl Iterator<Item = Camera> {
        self.members.iter().flatten().map(|member| member.camera)
    }

    /// Adds a sample. It counts from the next [`Self::restart`].
    pub(super) fn push_sample(&mut self, area: f64, is_in_reach: bool) {
        let at = if is_in_reach { 0 } else { OUT_OF_REACH };
        self.samples.push(Sample { weight: area as f32, depth: 0, owner: 0, at });
        self.areas.push(area as f32);
    }

    /// Removes all cameras. The `settled` samples are seen by cameras that the search cannot move.
    pub(super) fn restart(&mut self, settled: &[u32]) {
        (self.members, self.free, self.open, self.unseen) = Default::default();
        self.samples.iter_mut().for_each(|sample| (sample.depth, sample.owner) = (0, 0));
        // Two, so that the sample is never one camera's own.
        settled.iter().for_each(|&number| self.samples[number as usize].depth = 2);
        for number in 0..self.samples.len() as u32 {
            if self.samples[number as usize].depth == 0 {
                self.reopen(number);
            }
        }
    }

    /// Stops looking for a camera that sees an open sample.
    pub(super) fn give_up(&mut self, number: u32) {
        self.unlist(number);
        self.samples[number as usize].at = OUT_OF_REACH;
    }

    pub(super) fn add(&mut self, camera: Camera, footprint: Vec<u32>) {
        let owner = self.free.pop().unwrap_or(self.members.len() as u32);
        let mut loss = 0.0;
        for &number in &footprint {
            let sample = &mut self.samples[number as usize];
            let before = *sample;
            (sample.depth, sample.owner) = (before.depth + 1, before.owner ^ owner);
            if before.depth == 0 {
                loss += f64::from(before.weight);
                self.unseen -= f64::from(self.areas[number as usize]);
                self.unlist(number);
            } else if before.depth == 1 {
                self.charge(before.owner, -before.weight);
            }
        }
        self.members.resize(self.members.len().max(owner as usize + 1), None);
        self.members[owner as usize] = Some(Member { camera, footprint, loss, kept: 0.0 });
    }

    /// Gives back the camera's footprint.
    pub(super) fn remove(&mut self, owner: u32) -> Vec<u32> {
        let Some(Member { footprint, .. }) = self.members[owner as usize].take() else {
            return Vec::new();
        };
        self.free.push(owner);
        for &number in &footprint {
            let sample = &mut self.samples[number as usize];
            (sample.depth, sample.owner) = (sample.depth - 1, sample.owner ^ owner);
            match *sample {
                Sample { depth: 0, .. } => self.reopen(number),
                Sample { depth: 1, owner, weight, .. } => self.charge(owner, weight),
                _ => {}
            }
        }
        footprint
    }

    /// The camera that is missed least.
    pub(super) fn cheapest(&self) -> Option<u32> {
        let losses = (0..).zip(&self.members).filter_map(|(n, m)| Some((n, m.as_ref()?.loss)));
        losses.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(number, _)| number)
    }

    /// The open weight in a footprint.
    pub(super) fn gain(&self, footprint: &[u32]) -> f64 {
        let samples = footprint.iter().map(|&number| self.samples[number as usize]);
        samples.filter(|sample| sample.depth == 0).map(|sample| f64::from(sample.weight)).sum()
    }

    /// The camera that a footprint had best replace, and the weight that this gains. Only one that
    /// it overlaps can do better than the `cheapest`.
    pub(super) fn best_exchange(&mut self, footprint: &[u32], cheapest: u32) -> (u32, f64) {
        let mut gain = 0.0;
        self.touched.clear();
        self.touched.push(cheapest);
        for &number in footprint {
            let Sample { weight, depth, owner, .. } = self.samples[number as usize];
            if depth == 0 {
                gain += f64::from(weight);
            } else if depth == 1
                && let Some(member) = &mut self.members[owner as usize]
            {
                if member.kept == 0.0 {
                    self.touched.push(owner);
                }
                member.kept += f64::from(weight);
            }
        }
        let mut best = (cheapest, f64::NEG_INFINITY);
        for &owner in &self.touched {
            if let Some(member) = &mut self.members[owner as usize] {
                let net = gain - member.loss + core::mem::take(&mut member.kept);
                best = if net > best.1 { (owner, net) } else { best };
            }
        }
        best
    }

    fn charge(&mut self, owner: u32, weight: f32) {
        if let Some(member) = &mut self.members[owner as usize] {
            member.loss += f64::from(weight);
        }
    }

    fn reopen(&mut self, number: u32) {
        self.unseen += f64::from(self.areas[number as usize]);
        let sample = &mut self.samples[number as usize];
        if sample.at != OUT_OF_REACH {
            sample.at = self.open.len() as u32;
            self.open.push(number);
        }
    }

    fn unlist(&mut self, number: u32) {
        let at = self.samples[number as usize].at;
        if at != OUT_OF_REACH {
            self.open.swap_remove(at as usize);
            if let Some(&moved) = self.open.get(at as usize) {
                self.samples[moved as usize].at = at;
            }
        }
    }
}
