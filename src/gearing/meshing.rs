//! The dimensions of a mesh on parallel axes.

use crate::assembly::{Concern, Figure, Figures, Notes, figures};
use crate::fault::short;

/// Angles are in radians.
#[derive(Clone, Copy)]
pub struct Meshing {
    pub distance: f64,
    pub module: f64,
    pub helix_angle: f64,
    /// The transverse pressure angle.
    pub working_angle: f64,
    /// Transverse.
    pub contact_ratio: f64,
    pub overlap_ratio: f64,
    /// Whether its flanks touch in a point.
    pub is_crowned: bool,
}

impl Meshing {
    /// It also warns if one pair of teeth leaves contact before the next takes over.
    pub fn figures(&self, notes: &mut Notes) -> Figures {
        let total = self.contact_ratio + self.overlap_ratio;
        if total < 1.0 {
            notes.warn(Concern::ContactRatio, self.warning(short(total)));
        }
        figures! {
            "center_distance": Figure::length(self.distance),
            "module": Figure::length(self.module),
            "helix_angle": Figure::angle(self.helix_angle),
            "working_pressure_angle": Figure::angle(self.working_angle),
            "transverse_contact_ratio": Figure::ratio(self.contact_ratio),
            "overlap_ratio": Figure::ratio(self.overlap_ratio),
        }
    }

    fn warning(&self, total: f64) -> String {
        if self.is_crowned {
            format!(
                "the contact ratio of the crowned flanks is {total}, below 1, so edges carry the load between teeth"
            )
        } else {
            format!(
                "the total contact ratio is {total}, below 1, so the drive is not continuous; \
                 longer tips or more overlap of a helix raise it"
            )
        }
    }
}
