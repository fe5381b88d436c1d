//! The keys of the `rack`, `planetary` and `cycloidal-drive` families.

use super::common::{CENTER_DISTANCE, MAX_LENGTH, MAX_TEETH};
use super::involute::{Cutting, GearKeys};
use super::keys::{Keys, Number};
use super::{Fault, Helix, PartKeys};

fn read_teeth<const N: usize>(keys: &mut Keys, names: &str, example: [usize; N]) -> [usize; N] {
    let help = format!("give the counts of {names}, each from 3 to {MAX_TEETH}, such as `teeth = {example:?}`");
    keys.require("teeth", &help);
    keys.counts("teeth", 3..=MAX_TEETH, N..=N, &help).and_then(|teeth| teeth.try_into().ok()).unwrap_or(example)
}

fn length(keys: &mut Keys, key: &str, example: f64) -> Option<f64> {
    keys.optional(&Number::length(key, 0.01..=MAX_LENGTH, example))
}

#[derive(Clone, Debug)]
pub struct Rack {
    pub cutting: Cutting,
    pub pinion: GearKeys,
    pub teeth: usize,
    /// From the pinion's axis to the rack's reference line.
    pub center_distance: Option<f64>,
    /// From the rack's back to its reference line.
    pub height: Option<f64>,
}

impl Rack {
    pub fn read(keys: &mut Keys) -> Self {
        let teeth = read_teeth(keys, "the pinion and the rack", [18, 25]);
        Self {
            cutting: Cutting::read(keys).with_tip_relief(keys),
            pinion: GearKeys::read_all(keys, &[("pinion", teeth[0])], true).remove(0),
            teeth: teeth[1],
            center_distance: keys.optional(&CENTER_DISTANCE),
            height: length(keys, "rack.height", 10.0),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Planetary {
    pub cutting: Cutting,
    /// The sun, the planet and the ring.
    pub gears: Vec<GearKeys>,
    pub planets: usize,
    pub center_distance: Option<f64>,
    /// Between a planet and its pin, on the diameter, and between the gears and the carrier.
    pub clearance: Option<f64>,
    pub carrier: PartKeys,
    pub carrier_thickness: Option<f64>,
}

impl Planetary {
    pub fn read(keys: &mut Keys) -> Self {
        let [sun, planet, ring] = read_teeth(keys, "the sun, a planet and the ring", [18, 21, 60]);
        let planets = keys.count("planets", 1..=24, 3).unwrap_or(3);
        keys.fill("planets", planets);
        Self {
            cutting: Cutting::read(keys).with_tip_relief(keys),
            gears: GearKeys::read_all(keys, &[("sun", sun), ("planet", planet), ("ring", ring)], true),
            planets,
            center_distance: keys.optional(&CENTER_DISTANCE),
            clearance: length(keys, "clearance", 0.2),
            carrier: PartKeys::plain(keys, "carrier"),
            carrier_thickness: length(keys, "carrier.thickness", 5.0),
        }
    }
}

#[derive(Clone, Debug)]
pub struct CycloidalDrive {
    pub pins: usize,
    pub pin_circle_radius: f64,
    pub pin_radius: f64,
    pub eccentricity: f64,
    pub discs: usize,
    pub output_pins: usize,
    pub output_pin_radius: Option<f64>,
    pub output_circle_diameter: Option<f64>,
    /// Always straight. Its width is that of one disc.
    pub helix: Helix,
    /// On the diameter of the cams and the output holes, and along the axis.
    pub clearance: Option<f64>,
    pub disc: PartKeys,
    pub disc_bore: Option<f64>,
    pub ring: PartKeys,
    pub outer_diameter: Option<f64>,
    pub eccentric: PartKeys,
    pub output: PartKeys,
}

impl CycloidalDrive {
    pub fn read(keys: &mut Keys) -> Self {
        let mut count = |key: &str, range, default: usize| {
            let count = keys.count(key, range, default).unwrap_or(default);
            keys.fill(key, count);
            count
        };
        let (discs, output_pins) = (count("discs", 1..=2, 1), count("output_pins", 3..=48, 6));
        let design = Self {
            pins: keys.required_count("pins", 4..=300, 11),
            pin_circle_radius: keys.required(&Number::length("pin_circle_diameter", 1.0..=MAX_LENGTH, 80.0)) / 2.0,
            pin_radius: keys.required(&Number::length("pin_radius", 0.01..=MAX_LENGTH, 3.0)),
            eccentricity: keys.required(&Number::length("eccentricity", 0.01..=MAX_LENGTH, 1.5)),
            discs,
            output_pins,
            output_pin_radius: length(keys, "output_pin_radius", 3.0),
            output_circle_diameter: length(keys, "output_circle_diameter", 45.0),
            helix: Helix::straight(keys),
            clearance: length(keys, "clearance", 0.2),
            disc: PartKeys::chamfer_only(keys, "disc"),
            disc_bore: length(keys, "disc.bore", 22.0),
            ring: PartKeys::of_ring(keys, "ring"),
            outer_diameter: length(keys, "ring.outer_diameter", 100.0),
            eccentric: PartKeys::plain(keys, "eccentric"),
            output: PartKeys::plain(keys, "output"),
        };
        if design.pin_radius > 0.95 * design.pin_circle_radius * (std::f64::consts::PI / design.pins as f64).sin() {
            let fault =
                Fault::new(&["pin_radius"], "the pins run into each other", "they need room for a lobe between them");
            keys.refuse(
                fault.trying("pin_radius", super::steps(2.0 * design.pin_circle_radius / design.pins as f64, 0.0)),
            );
        }
        design
    }
}
