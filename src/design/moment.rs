//! The keys of the `constant-moment`, `constant-moment-cam` and `pin` families.

use super::common::{CENTER_DISTANCE, MAX_LENGTH, MAX_TEETH};
use super::keys::{Keys, Number};
use super::{Fault, Helix, Involute, PartKeys};

/// Gears of involute sizes with constant-moment flanks.
#[derive(Clone, Debug)]
pub struct Crowned {
    pub sizes: Involute,
    /// The relief of each flank at the ends of the face, along its normal.
    pub crowning: f64,
}

impl Crowned {
    pub fn read(keys: &mut Keys) -> Self {
        let sizes = Involute::read_sizes(keys, "wheel", false);
        if sizes.cutting.helix.herringbone {
            let fault = Fault::new(
                &["herringbone"],
                "crowned teeth cannot be a herringbone",
                "each flank has one point of contact",
            );
            keys.refuse(fault.trying("herringbone", [false]));
        }
        Self { sizes, crowning: keys.required(&Number::length("crowning", 0.0001..=10.0, 0.02)) }
    }
}

/// Khatetovski's pair of single lobes.
#[derive(Clone, Debug)]
pub struct Cam {
    pub moments: [f64; 2],
    pub center_distance: f64,
    pub t_range: [f64; 2],
    pub z_range: [f64; 2],
    pub parts: [PartKeys; 2],
}

impl Cam {
    pub fn read(keys: &mut Keys) -> Self {
        let mut rising = |key: &str, example: [f64; 2]| {
            let mut range = keys.two_lengths(key, example);
            range.sort_by(f64::total_cmp);
            if range[1] - range[0] < 0.01 {
                keys.refuse(Fault::new(
                    &[key],
                    format!("`{key}` is empty"),
                    format!("give two different numbers, such as `{key} = {example:?}`"),
                ));
            }
            range
        };
        let (t_range, z_range) = (rising("t_range", [5.0, 20.0]), rising("z_range", [45.0, 70.0]));
        keys.forbid("width", "`z_range` sets it");
        if keys.zero_or(&Number::length("backlash", 0.001..=100.0, 0.1)) > 0.0 {
            keys.forbid("backlash", "the lobes have one working surface each, and so no play to set");
        }
        Self {
            moments: keys.two_lengths("moments", [30.0, 15.0]),
            center_distance: keys.required(&CENTER_DISTANCE),
            t_range,
            z_range,
            parts: ["pinion", "wheel"].map(|name| PartKeys::without_tip(keys, name)),
        }
    }
}

/// An epicycloidal wheel and its lantern.
#[derive(Clone, Debug)]
pub struct Pin {
    pub teeth: usize,
    pub pins: usize,
    pub center_distance: f64,
    pub pin_radius: f64,
    /// Always straight.
    pub helix: Helix,
    /// Under a seated pin, and between the wheel and each of the lantern's plates.
    pub clearance: Option<f64>,
    /// The thickness of each plate.
    pub plate: Option<f64>,
    pub parts: [PartKeys; 2],
}

impl Pin {
    pub fn read(keys: &mut Keys) -> Self {
        Self {
            teeth: keys.required_count("teeth", 3..=MAX_TEETH, 16),
            pins: keys.required_count("pins", 3..=500, 8),
            center_distance: keys.required(&CENTER_DISTANCE),
            pin_radius: keys.required(&Number::length("pin_radius", 0.01..=MAX_LENGTH, 5.0)),
            helix: Helix::straight(keys),
            clearance: keys.optional(&Number::length("clearance", 0.01..=MAX_LENGTH, 0.5)),
            plate: keys.optional(&Number::length("lantern.plate", 0.01..=MAX_LENGTH, 5.0)),
            parts: [PartKeys::read(keys, "wheel"), PartKeys::plain(keys, "lantern")],
        }
    }
}
