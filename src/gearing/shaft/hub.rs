//! A hub: a cylinder that stands on one face of a part.

use super::bore::Bore;
use super::core::Core;
use crate::assembly::{Part, Wall};
use crate::design::keys::part::HUB_DIAMETER;
use crate::fault::{Fault, short, steps};
use crate::geometry::{Interval, Vec2, spaced};

/// The samples of each curve of the face, which give the radii that the teeth take up.
const FACE_SAMPLES: usize = 32;
/// The share of those radii that is added on both sides for what the samples miss.
const SAMPLING_MARGIN: f64 = 0.001;

pub struct Hub {
    pub radius: f64,
    /// The stretches of the axis that are solid within that radius.
    pub solid: Vec<Interval>,
}

/// Adds the hub to `part`, if its keys ask for one. Without it the part is `solid` over these stretches.
///
/// Its edge must not cross the outline of the face: it lies inside the roots, or covers the tips.
pub fn add(part: &mut Part, core: &Core, bore: Option<&Bore>, solid: &[Interval]) -> Result<Option<Hub>, Fault> {
    let Some(hub) = core.keys.hub else { return Ok(None) };
    let radius = hub.diameter / 2.0;
    let face = if core.hub_below { part.span().low } else { part.span().high };
    let teeth = radii_of_section(part, face);
    let bore_reach = bore.map_or(0.0, |bore| bore.reach);
    let below_teeth = teeth.low * (1.0 - SAMPLING_MARGIN) - core.least_wall();
    let above_teeth = teeth.high * (1.0 + SAMPLING_MARGIN) + core.least_wall();
    let hits_bore = radius < bore_reach + core.least_wall();
    let hits_teeth = (below_teeth < radius && radius < above_teeth) || core.radius <= 0.0;
    if hits_bore || hits_teeth {
        let key = core.keys.key(HUB_DIAMETER);
        let obstacle = if hits_bore { "the bore" } else { "the teeth" };
        let message = format!("the {}'s hub runs into {obstacle}", part.name);
        let [least, root, tip] = [bore_reach, teeth.low, teeth.high].map(|radius| short(2.0 * radius));
        let help = format!("its diameter must lie between {least} and {root} mm, or above {tip} mm");
        return Err(Fault::of(&[key], message, help).trying(key, steps(2.0 * below_teeth, 2.0 * bore_reach)));
    }

    let end = if core.hub_below { face - hub.length } else { face + hub.length };
    part.walls.push(Wall::post(Vec2::zeros(), radius, Interval::between(face, end)));
    let mut spans = solid.to_vec();
    if core.hub_below {
        spans[0].low = end;
    } else {
        spans[solid.len() - 1].high = end;
    }
    Ok(Some(Hub { radius, solid: spans }))
}

/// The least and the greatest distance from the axis of the part's outline at `z`.
fn radii_of_section(part: &Part, z: f64) -> Interval {
    let mut radii = Interval { low: f64::INFINITY, high: 0.0 };
    for curve in part.walls_at(z).flat_map(|wall| part.walls[wall].sector(z)) {
        for u in spaced(0.0, 1.0, FACE_SAMPLES) {
            let radius = curve.point(u).norm();
            radii.low = radii.low.min(radius);
            radii.high = radii.high.max(radius);
        }
    }
    radii
}
