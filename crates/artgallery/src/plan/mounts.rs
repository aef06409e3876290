//! Where a camera may stand, and what can be seen from there at all.

use alloc::vec::Vec;

use polysect_dcel::BoxTree;
use polysect_predicates::{Bounds, Line, Point};
use polysect_visibility::Scene;

use crate::{
    Camera, Error, GuardMethod,
    budget::Budget,
    sight::{CameraSight, Cell, MAX_BEAMS, SURE_RANGE, corners, walls},
};

/// To find what cameras on walls can reach, they are tried this many to a range. Their discs then
/// fall short of the true reach by a 512th of the range.
const POSTS_PER_RANGE: f64 = 8.0;
/// But no more than about this many in all.
const MAX_WALL_POSTS: f64 = (1 << 17) as f64;

pub(super) struct Mounts<'a> {
    scene: &'a Scene,
    method: GuardMethod,
    range: f64,
    walls: Vec<Line>,
    wall_boxes: BoxTree,
    /// The vertices or the allowed positions, if cameras must stand on those.
    posts: Vec<Point>,
    post_boxes: BoxTree,
    /// All-round cameras on every position, unless each point is plainly in reach of one.
    pub(super) reach: Option<CameraSight<'a>>,
    /// Whether `reach` has every position that there is.
    pub(super) is_listed: bool,
}

impl<'a> Mounts<'a> {
    pub(super) fn new(
        scene: &'a Scene,
        method: GuardMethod,
        allowed: Option<&[Point]>,
        range: Option<f64>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let walls: Vec<Line> = walls(scene).collect();
        let mut posts: Vec<Point> = match (allowed, method) {
            (Some(allowed), _) => allowed.to_vec(),
            (None, GuardMethod::Vertices) => walls.iter().map(|wall| wall.from).collect(),
            (None, _) => Vec::new(),
        };
        posts.sort_by(|a, b| a.sweep_cmp(*b));
        posts.dedup();
        let needs_list = allowed.is_some() || (range.is_some() && method != GuardMethod::Points);
        let mut mounts = Self {
            wall_boxes: BoxTree::new(walls.iter().map(|wall| wall.bounds())),
            post_boxes: BoxTree::new(posts.iter().map(|&post| Bounds::of([post]))),
            range: range.unwrap_or(f64::INFINITY),
            reach: None,
            is_listed: false,
            scene,
            method,
            walls,
            posts,
        };
        if needs_list {
            mounts.list(budget)?;
        }
        Ok(mounts)
    }

    fn list(&mut self, budget: &mut Budget) -> Result<(), Error> {
        let mut positions: Vec<(u32, Point)> = (0..).zip(self.posts.iter().copied()).collect();
        if self.method == GuardMethod::Walls {
            let length = |wall: &Line| wall.from.distance(wall.to);
            let perimeter: f64 = self.walls.iter().map(length).sum();
            let spacing = (self.range / POSTS_PER_RANGE).max(perimeter / MAX_WALL_POSTS);
            let along = self.walls.iter().flat_map(|wall| {
                let count = (length(wall) / spacing) as u32 + 1;
                (0..count).map(move |k| wall.from.lerp(wall.to, f64::from(k) / f64::from(count)))
            });
            positions.extend((0..).zip(along.filter_map(|point| self.inside(point))));
        }
        // Spread out, so that a few cover most, and so that a list cut short is still even.
        positions.sort_by_key(|&(number, _)| number.reverse_bits());
        let mut reach = CameraSight::new(self.scene);
        for &(_, position) in &positions {
            if reach.sight.beam_count < MAX_BEAMS {
                reach.add(Camera::new(position).with_range(self.range), budget)?;
            }
        }
        self.is_listed = self.has_posts() && reach.sight.viewers.len() == positions.len();
        self.reach = Some(reach);
        Ok(())
    }

    pub(super) fn has_posts(&self) -> bool {
        self.method == GuardMethod::Vertices
    }

    fn inside(&self, point: Point) -> Option<Point> {
        self.scene.nearest_inside(point.flushed()).ok()
    }

    pub(super) fn nearest_wall(&self, point: Point) -> Option<Line> {
        let gap = |wall: usize| point.distance(self.walls[wall].nearest(point));
        self.wall_boxes.nearest(point, gap).map(|(wall, _)| self.walls[wall])
    }

    /// The allowed position that is nearest to a point.
    pub(super) fn nearest(&self, point: Point) -> Option<Point> {
        match self.method {
            GuardMethod::Points => self.inside(point),
            GuardMethod::Walls => self.inside(self.nearest_wall(point)?.nearest(point.flushed())),
            _ => {
                let gap = |post: usize| point.distance(self.posts[post]);
                self.post_boxes.nearest(point, gap).map(|(post, _)| self.posts[post])
            }
        }
    }

    /// An allowed position that sees a point of a triangle. `choice` picks among several.
    pub(super) fn seeing(&self, point: Point, triangle: usize, choice: u32) -> Option<Point> {
        let is_near = |position: &Point| position.distance(point) < SURE_RANGE * self.range;
        if self.method == GuardMethod::Walls && self.reach.is_some() {
            // Nothing stands between a point and its nearest wall.
            return self.nearest(point).filter(is_near);
        }
        let Some(CameraSight { sight, .. }) = &self.reach else {
            let corner = corners(self.scene, triangle)[choice as usize % 3];
            let share = self.range / 2.0 / corner.distance(point);
            return if share < 1.0 { self.inside(point.lerp(corner, share)) } else { Some(corner) };
        };
        let beams = &sight.beams[triangle];
        let (front, back) = beams.split_at(choice as usize % beams.len().max(1));
        let mut all =
            back.iter().chain(front).map(|&beam| (beam, sight.viewers[beam.viewer as usize]));
        all.find(|(beam, from)| is_near(from) && sight.reaches(*beam, point)).map(|found| found.1)
    }

    /// An allowed position that sees some of a cell, however thin, and a point to aim at.
    pub(super) fn seeing_cell(&self, triangle: usize, cell: &Cell) -> Option<[Point; 2]> {
        let centre = cell.centre();
        if let Some(reach) = &self.reach {
            let gap = |[from, _]: &[Point; 2]| from.distance(centre);
            return reach.seers(triangle, cell).min_by(|a, b| gap(a).total_cmp(&gap(b)));
        }
        let gap = |corner: u32| corners(self.scene, triangle)[corner as usize].distance(centre);
        let farthest = (0..3).max_by(|&a, &b| gap(a).total_cmp(&gap(b)))?;
        Some([self.seeing(centre, triangle, farthest)?, centre])
    }
}
