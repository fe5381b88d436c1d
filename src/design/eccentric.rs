//! The keys of the `eccentric-cycloidal` family.

use super::common::{CENTER_DISTANCE, MAX_LENGTH, MAX_TEETH};
use super::keys::{Keys, Number};
use super::{Fault, Helix, PartKeys};

/// A pinion with circular flanks and its cycloidal wheel.
#[derive(Clone, Debug)]
pub struct Eccentric {
    pub teeth: [usize; 2],
    pub center_distance: f64,
    /// The distance of the flanks' centres from the pinion's axis.
    pub eccentricity: f64,
    pub arc_radius: f64,
    pub helix: Helix,
    /// Radial, between each tip and the mate's root.
    pub clearance: Option<f64>,
    /// The pinion's, along its pitch circle in the transverse section, before backlash.
    pub tooth_thickness: Option<f64>,
    pub parts: [PartKeys; 2],
}

impl Eccentric {
    pub fn read(keys: &mut Keys) -> Self {
        let help = format!("give the pinion's and the wheel's, each from 1 to {MAX_TEETH}, such as `teeth = [4, 29]`");
        keys.require("teeth", &help);
        let teeth = keys.counts("teeth", 1..=MAX_TEETH, 2..=2, &help).map_or([4, 29], |teeth| [teeth[0], teeth[1]]);
        if teeth[1] < 2 {
            let fault = Fault::new(&["teeth"], "the wheel needs at least two teeth", "the pinion's count comes first");
            keys.refuse(fault.trying("teeth", [format!("[1, {}]", teeth[0].max(2))]));
        }
        Self {
            teeth,
            center_distance: keys.required(&CENTER_DISTANCE),
            eccentricity: keys.required(&Number::length("eccentricity", 0.01..=MAX_LENGTH, 11.0)),
            arc_radius: keys.required(&Number::length("arc_radius", 0.01..=MAX_LENGTH, 5.0)),
            helix: Helix::read(keys, 80.0),
            clearance: keys.optional(&Number::length("clearance", 0.0..=MAX_LENGTH, 0.5)),
            tooth_thickness: keys.optional(&Number::length("tooth_thickness", 0.01..=MAX_LENGTH, 10.0)),
            parts: ["pinion", "wheel"].map(|name| PartKeys::read(keys, name)),
        }
    }
}
