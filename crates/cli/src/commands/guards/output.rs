//! Cameras as a record, as features or as a picture.

use polysect_artgallery::{Camera, Coverage, Point};
use polysect_io::{Answer, CameraPlan, Failure, OutputFormat};
use polysect_predicates::turn;
use polysect_visibility::{Cone, Region, RegionOptions, Scene, Viewer};

use super::scene;
use crate::frame::Job;

/// The values of `--shape`.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum Shape {
    /// Where it stands
    Point,
    /// The polygon that it sees
    View,
}

/// `seen` may be missing where nothing is unseen, or no picture is drawn.
pub(super) fn write(
    cameras: &[Camera],
    seen: Option<&Coverage>,
    shape: Option<Shape>,
    viewer: &mut Viewer,
    job: &Job<'_>,
    answer: &mut Answer,
) -> Result<(), Failure> {
    let (format, is_limited) = (job.format(), cameras.iter().any(Camera::is_limited));
    let positions: Vec<Point> = cameras.iter().map(|camera| camera.position).collect();
    answer.set_points("guards", &positions);
    if job.draws() {
        return draw(cameras, seen, viewer, job, answer);
    }
    if format.has_features() {
        answer.field_each("cameras", "camera", 1..=cameras.len());
    } else if format != OutputFormat::Jsonl && cameras.iter().any(|camera| camera.fov < 360.0) {
        job.warn("headings", || {
            "this format has no place for headings; csv, jsonl and geojson do".into()
        });
    }
    if is_limited || format.has_features() {
        answer.field_each("headings", "heading", cameras.iter().map(|camera| camera.heading));
        answer.field_each("fovs", "fov", cameras.iter().map(|camera| camera.fov));
        answer.field_each("ranges", "range", cameras.iter().map(|camera| camera.range));
    }
    let wants_views = shape.map_or(is_limited && format != OutputFormat::Csv, |s| s == Shape::View);
    if format.has_features() && wants_views {
        set_views(cameras, viewer, job, answer)?;
    }
    Ok(())
}

fn view<'a>(camera: &Camera, scene: &Scene, viewer: &'a mut Viewer) -> Result<&'a Region, Failure> {
    let cone = Cone::new(camera.heading.to_radians(), camera.fov.to_radians());
    let options = RegionOptions::default().with_range(camera.range).with_cone(cone);
    let region = viewer.region_with(scene, camera.position, &options);
    region.map_err(|error| Failure::new(error.name(), error))
}

/// Makes each camera's feature the polygon that it sees.
fn set_views(
    cameras: &[Camera],
    viewer: &mut Viewer,
    job: &Job<'_>,
    answer: &mut Answer,
) -> Result<(), Failure> {
    let (scene, first) = (scene(job)?, job.polygon.points().len());
    let (mut points, mut rings, mut areas) = (Vec::new(), Vec::new(), Vec::new());
    for camera in cameras {
        let (region, start) = (view(camera, &scene, viewer)?, first + points.len());
        // A camera that faces a wall keeps its feature, with no area.
        let blind = [camera.position; 3];
        points.extend(if region.points().len() < 3 { &blind } else { region.points() });
        rings.push((start as u32..(first + points.len()) as u32).collect::<Vec<u32>>());
        areas.push(region.area());
    }
    answer.set_pieces(&points, rings);
    let positions = cameras.iter().map(|camera| job.unplace(camera.position));
    answer.field_each("xs", "x", positions.clone().map(|position| position.x));
    answer.field_each("ys", "y", positions.map(|position| position.y));
    answer.field_each("areas", "area", areas);
    Ok(())
}

fn draw(
    cameras: &[Camera],
    seen: Option<&Coverage>,
    viewer: &mut Viewer,
    job: &Job<'_>,
    answer: &mut Answer,
) -> Result<(), Failure> {
    let mut plan = CameraPlan::default();
    plan.is_in_metres = job.is_lonlat();
    plan.cameras =
        cameras.iter().map(|camera| (camera.position, camera.heading, camera.fov)).collect();
    plan.share = seen.map_or(1.0, Coverage::share);
    plan.unseen = seen.into_iter().flat_map(Coverage::unseen).map(<[Point]>::to_vec).collect();
    let outline = polysect_repair::outline(job.polygon, job.repair)?;
    let rings = outline.parts().iter().flatten();
    let at = |vertex: u32| outline.vertices()[vertex as usize];
    let fans = rings
        .flat_map(|ring| ring.windows(2).map(|edge| turn(at(ring[0]), at(edge[0]), at(edge[1]))));
    plan.area = fans.sum::<f64>() / 2.0;

    // Views are outlined only while they are few and near: long ones would cross all over the
    // plan, and each can have as many corners as the plan itself.
    if cameras.iter().any(|camera| camera.range.is_some()) {
        let (scene, mut room) = (scene(job)?, 8 * job.polygon.points().len() + 256 * cameras.len());
        for camera in cameras.iter().filter(|camera| camera.range.is_some()) {
            let ring = view(camera, &scene, viewer)?.points();
            let Some(left) = room.checked_sub(ring.len()) else {
                plan.views.clear();
                break;
            };
            plan.views.push(ring.to_vec());
            room = left;
        }
    }
    answer.draw_cameras(job.polygon, plan);
    Ok(())
}
