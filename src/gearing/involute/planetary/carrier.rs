//! The carrier: a plate under the gears, with a pin through each planet.

use std::f64::consts::TAU;

use crate::assembly::{Figure, Notes, Part, Wall, figures};
use crate::design::Planetary;
use crate::design::keys::common::MIN_LENGTH;
use crate::design::keys::part::BORE;
use crate::design::keys::planetary::{self as keys, CARRIER_THICKNESS, CLEARANCE};
use crate::fault::{Fault, short, steps};
use crate::gearing::involute::system::System;
use crate::gearing::shaft::Core;
use crate::geometry::{Interval, Vec2, polar};

/// The index of its part.
pub const CARRIER: usize = 3;

/// The clearance of a set with little backlash, in modules.
const LEAST_CLEARANCE: f64 = 0.05;
/// The most clearance that is left unasked, as a share of the planets' bore.
const MOST_CLEARANCE: f64 = 0.2;
/// The share from which a clearance that is too large is tried downwards.
const TRIAL_CLEARANCE: f64 = 0.1;
/// The least radius of a pin, as a share of that bore's diameter.
const THINNEST_PIN: f64 = 0.2;
/// Of the plate, in modules, unless the design gives it.
const USUAL_THICKNESS: f64 = 3.0;

/// The carrier of planets that stand `distance` from the axis and have this `bore`.
pub fn carrier(
    design: &Planetary,
    system: &System,
    distance: f64,
    bore: f64,
    notes: &mut Notes,
) -> Result<(Part, Core), Fault> {
    let System { module, backlash, helix, .. } = *system;
    let usual_clearance = backlash.max(LEAST_CLEARANCE * module).max(MIN_LENGTH).min(MOST_CLEARANCE * bore);
    let clearance = design.clearance.unwrap_or(usual_clearance);
    let pin_radius = (bore - clearance) / 2.0;
    if pin_radius < THINNEST_PIN * bore {
        let help = format!("the planets' bore is {} mm", short(bore));
        let fault = Fault::of(&[CLEARANCE, BORE.within(keys::PLANET)], "the clearance leaves no pins", help);
        return Err(fault.trying(CLEARANCE, steps(TRIAL_CLEARANCE * bore, 0.0)));
    }
    let thickness = design.carrier_thickness.unwrap_or(USUAL_THICKNESS * module);
    notes.set_default(CLEARANCE, clearance);
    notes.set_default(CARRIER_THICKNESS, thickness);

    let plate = Interval::new(-clearance - thickness, -clearance);
    let radius = distance + pin_radius + module;
    let mut walls = vec![Wall::post(Vec2::zeros(), radius, plate)];
    for index in 0..design.planets {
        let centre = polar(distance, TAU * index as f64 / design.planets as f64);
        walls.push(Wall::post(centre, pin_radius, Interval::new(plate.high, helix.width)));
    }
    let figures = figures! {
        "pin_diameter": Figure::length(2.0 * pin_radius),
        "outer_diameter": Figure::length(2.0 * radius),
    };
    let part = Part { section_z: plate.middle(), ..Part::new(keys::CARRIER, walls, Vec::new(), figures) };
    let core = Core::new(CARRIER, &design.carrier, distance - pin_radius, module);
    Ok((part, Core { spans: vec![plate], hub_below: true, ..core }))
}
