//! Says when taking polygons one by one gives an answer that the user may not expect.

use polysect_dcel::Region;
use polysect_io::Feature;
use polysect_repair::overlaps;
use polysect_triangulate::FlatFace;

use super::report::{Note, Report};
use super::scope::Scope;
use super::{Common, Purpose};

impl Common {
    /// Whether [`Self::review_members`] has anything to look at, and so needs whole features.
    pub(super) fn reviews_members(&self) -> bool {
        self.region.is_none() && !matches!(self.purpose, Purpose::Tiling | Purpose::Pieces)
    }

    /// Warns about each feature of several polygons that calls for it.
    pub(super) fn review_members(&self, features: &[Feature], report: &mut Report) {
        if self.reviews_members() {
            let features = Scope::Feature.groups(features);
            features.for_each(|members| self.review(members, "feature", report));
        }
    }

    /// Warns if `members` should perhaps be joined, as `--region scope` would.
    pub(super) fn review(&self, members: &[Feature], scope: &'static str, report: &mut Report) {
        let [first, _, ..] = members else { return };
        // The faces of a solid overlap from above, and rightly.
        if members.iter().any(is_steep) {
            return;
        }
        let count = members.len();
        let meeting = || {
            let region = Region::union_of(members.iter().map(|member| &member.polygon));
            overlaps(&region, self.repair().unwrap_or_default()).unwrap_or_default()
        };
        let finding = match self.purpose {
            Purpose::Shares => Some(format!("its {count} polygons were split one by one")),
            Purpose::Sight => {
                let meeting = meeting();
                let place = meeting.members.or(meeting.shared_edge);
                place.map(|at| {
                    format!("polygons meet at {at}, but were taken one by one, with a wall between")
                })
            }
            _ => meeting()
                .members
                .map(|at| format!("polygons overlap at {at}, so some area counts twice")),
        };
        if let Some(finding) = finding {
            let note =
                Note { topic: "members", text: format!("{finding}; --region {scope} joins them") };
            report.add_note(note, || match scope {
                "feature" => format!("feature {} ({})", first.number(), first.place),
                _ => self.input_name(),
            });
        }
    }
}

fn is_steep(feature: &Feature) -> bool {
    let face = feature.heights().map(|heights| FlatFace::new(&feature.polygon, heights));
    face.is_some_and(|face| face.is_ok_and(|face| face.is_in_own_plane()))
}
