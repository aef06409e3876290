//! The lengths between many points.

use alloc::vec::Vec;

use super::hubs::Way;
use super::tangents::Leg;
use super::{Disc, Pathfinder, Roadmap, Wanted};
use crate::scene::Admitted;
use crate::{Error, Point};

/// What is found once for each goal.
#[derive(Clone, Debug, Default)]
pub(super) struct Goals {
    /// Each goal, and where its part of `legs` or of `ways` ends.
    ends: Vec<(Admitted, usize)>,
    legs: Vec<Leg>,
    ways: Vec<Way>,
}

impl Pathfinder {
    /// The length of the shortest path from each of some points to each of some others, row by
    /// row: that from `from[i]` to `to[j]` is at `i * to.len() + j`. It is infinite where there is
    /// no way.
    ///
    /// Each point is joined to the roadmap once. With full preparation, a length then costs a walk
    /// along the straight line and a pass over the goal's hubs. Otherwise each row costs one run of
    /// Dijkstra's algorithm.
    ///
    /// ```
    /// use polysect_visibility::{Pathfinder, Polygon, Roadmap, Scene};
    ///
    /// let dart = Polygon::from_ring([[0, 0], [4, 3], [8, 0], [4, 9]]);
    /// let (roadmap, stops) = (Roadmap::new(Scene::new(&dart)?), [[0, 0], [8, 0]]);
    /// assert_eq!(Pathfinder::new().lengths(&roadmap, stops, stops)?, [0.0, 10.0, 10.0, 0.0]);
    /// # Ok::<(), polysect_visibility::Error>(())
    /// ```
    ///
    /// # Errors
    /// For the first point that cannot be an end of a path, the goals first.
    pub fn lengths(
        &mut self,
        roadmap: &Roadmap,
        from: impl IntoIterator<Item: Into<Point>>,
        to: impl IntoIterator<Item: Into<Point>>,
    ) -> Result<&[f64], Error> {
        self.goals.ends.clear();
        self.goals.legs.clear();
        self.goals.ways.clear();
        self.distances.clear();
        for goal in to {
            self.add_goal(roadmap, roadmap.admit(goal.into())?);
        }
        for start in from {
            self.add_row(roadmap, roadmap.admit(start.into())?);
        }
        Ok(&self.distances)
    }

    fn add_goal(&mut self, roadmap: &Roadmap, goal: Admitted) {
        let (mesh, tables, goals) = (&roadmap.scene.mesh, &roadmap.tables, &mut self.goals);
        let legs = tables.legs(mesh, goal, &mut self.search.finder);
        match &tables.labels {
            Some(labels) => self.junction.gather(mesh, labels, goal.point, legs, &mut goals.ways),
            None => goals.legs.extend(legs),
        }
        goals.ends.push((goal, goals.legs.len() + goals.ways.len()));
    }

    fn add_row(&mut self, roadmap: &Roadmap, start: Admitted) {
        let (mesh, tables, goals) = (&roadmap.scene.mesh, &roadmap.tables, &self.goals);
        match &tables.labels {
            Some(labels) => {
                let legs = tables.legs(mesh, start, &mut self.search.finder);
                self.junction.leave(mesh, labels, start.point, legs);
            }
            None => self.search.flood(mesh, tables, start),
        }
        let mut first = 0;
        for &(goal, last) in &goals.ends {
            let own = core::mem::replace(&mut first, last)..last;
            self.distances.push(if mesh.reaches(start.point, start.location, goal.point) {
                start.shown.distance(goal.shown)
            } else if tables.labels.is_some() {
                self.junction.length_through(&goals.ways[own])
            } else {
                let through = |leg: &Leg| self.search.behind(leg.to) + leg.length;
                goals.legs[own].iter().map(through).fold(f64::INFINITY, f64::min)
            });
        }
        tables.labels.iter().for_each(|labels| _ = self.junction.clear(labels, None));
        if roadmap.disc.is_some() {
            self.redo_steps_out(roadmap, start);
        }
    }

    /// An end in the band round a corner has no one step out, so its paths are found one by one.
    fn redo_steps_out(&mut self, roadmap: &Roadmap, start: Admitted) {
        let row = self.distances.len() - self.goals.ends.len();
        for column in 0..self.goals.ends.len() {
            let ends = [start, self.goals.ends[column].0];
            if ends.into_iter().any(Disc::steps_out) {
                let length = self.find_on(roadmap, ends, Wanted::Length);
                self.distances[row + column] = length.unwrap_or(f64::INFINITY);
            }
        }
    }
}
