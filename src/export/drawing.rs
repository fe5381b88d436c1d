//! The assembly on one sheet, for `assembly.dxf` and the page.
//!
//! The sheet is the plane of the driver's section. It cuts every body whose axis is parallel to the
//! driver's, and shows each stage of a train at its own height. Its cut through any other body is no chain of arcs that
//! we have, so that body's own section is laid flat beside the rest, well clear of it, and is marked as such.

use nalgebra::{Isometry2, UnitQuaternion};

use super::contours::{self, Contour};
use crate::assembly::{Assembly, Pose, keeps_z};
use crate::geometry::{FitError, Vec2, worst};

/// The gap before a body that is laid flat, as a share of its radius: too wide to be taken for a mesh.
const GAP: f64 = 0.5;

/// One body on the sheet.
pub struct DrawnBody {
    /// In the body's own frame.
    pub section: Vec<Contour>,
    /// At the start of the motion.
    pub place: Isometry2<f64>,
    pub is_laid_flat: bool,
}

impl DrawnBody {
    /// The radius within which it turns.
    fn reach(&self) -> f64 {
        worst(self.section.iter().map(Contour::reach))
    }
}

/// The rotation from the world's axes to the sheet's.
pub fn view(assembly: &Assembly) -> UnitQuaternion<f64> {
    assembly.pose(assembly.motion.driver, 0.0).tilt.inverse()
}

/// Every body. `sections` are those of the parts at their own `section_z`.
pub fn bodies(assembly: &Assembly, sections: &[Vec<Contour>], accuracy: f64) -> Result<Vec<DrawnBody>, FitError> {
    let view = view(assembly);
    let seen = |pose: Pose| Pose { position: view * pose.position, tilt: view * pose.tilt, ..pose };
    let poses: Vec<_> = assembly.poses(0.0).into_iter().map(seen).collect();

    let mut drawn = Vec::new();
    for (index, (body, pose)) in assembly.bodies.iter().zip(poses).enumerate() {
        let part = &assembly.parts[body.part];
        let is_laid_flat = !keeps_z(&pose.tilt);
        let heights = if body.drawn_at.is_empty() { vec![assembly.drawn_height(index)] } else { body.drawn_at.clone() };
        let mut section = Vec::new();
        for z in heights {
            section.extend(if z == part.section_z {
                sections[body.part].clone()
            } else {
                contours::section(part, z, accuracy)?
            });
        }
        let bearings_angle = if is_laid_flat { 0.0 } else { pose.tilt.scaled_axis().z };
        let place = Isometry2::new(pose.position.xy(), bearings_angle + pose.angle);
        drawn.push(DrawnBody { section, place, is_laid_flat });
    }
    if drawn.iter().any(|body| body.is_laid_flat) {
        lay_aside(&mut drawn);
    }
    Ok(drawn)
}

/// Moves the bodies that are laid flat into a row on the right of the others.
fn lay_aside(bodies: &mut [DrawnBody]) {
    let cut = bodies.iter().filter(|body| !body.is_laid_flat);
    let mut right_edge = cut.map(|body| body.place.translation.x + body.reach()).fold(f64::MIN, f64::max);
    for body in bodies.iter_mut().filter(|body| body.is_laid_flat) {
        let reach = body.reach();
        let centre = right_edge + GAP * reach + reach;
        body.place.translation = Vec2::new(centre, 0.0).into();
        right_edge = centre + reach;
    }
}
