//! The tables that ask for an analysis. None of them changes the geometry.

use std::f64::consts::TAU;

use super::common::MAX_LENGTH;
use super::keys::{Keys, Number};

/// The analyses that a design asks for.
#[derive(Clone, Debug, Default)]
pub struct Analyses {
    pub drive: Option<Drive>,
    pub misalignment: Option<Misalignment>,
}

/// An analysis that a family has a model for.
#[derive(Clone, Copy, PartialEq)]
pub enum Analysis {
    Drive,
    Misalignment,
}

impl Analyses {
    pub fn read(keys: &mut Keys, offered: &[Analysis]) -> Self {
        let offers = |analysis: Analysis| offered.contains(&analysis);
        Self {
            drive: offers(Analysis::Drive).then(|| keys.table("drive", Drive::read)).flatten(),
            misalignment: offers(Analysis::Misalignment)
                .then(|| keys.table("misalignment", Misalignment::read))
                .flatten(),
        }
    }
}

/// Errors of the driven axis.
#[derive(Clone, Copy, Debug, Default)]
pub struct Misalignment {
    pub center_distance: f64,
    pub axial: f64,
    /// About X, which is the line of centres, and about Y; in radians.
    pub tilt: [f64; 2],
}

impl Misalignment {
    fn read(keys: &mut Keys) -> Self {
        let mut length = |key: &str| keys.or(&Number::length(key, -1000.0..=1000.0, 0.1), 0.0);
        let (center_distance, axial) = (length("misalignment.center_distance"), length("misalignment.axial"));
        let tilt = ["misalignment.tilt_x", "misalignment.tilt_y"]
            .map(|key| keys.or(&Number::angle(key, -10.0..=10.0, 0.1), 0.0));
        Self { center_distance, axial, tilt: tilt.map(f64::to_radians) }
    }
}

/// The motor and the driven shaft.
#[derive(Clone, Copy, Debug)]
pub struct Drive {
    /// In W.
    pub power: f64,
    /// The pinion's, in rad/s.
    pub speed: f64,
    pub efficiency: f64,
    pub shaft_diameter: f64,
    pub shaft_length: f64,
    /// In MPa.
    pub shear_modulus: f64,
}

impl Drive {
    fn read(keys: &mut Keys) -> Self {
        Self {
            power: 1e3 * keys.required(&Number::of(" kW", "drive.power", 1e-6..=1e6, 5.0)),
            speed: TAU / 60.0 * keys.required(&Number::of(" rpm", "drive.speed", 1e-3..=1e6, 500.0)),
            efficiency: keys.or(&Number::plain("drive.efficiency", 0.01..=1.0, 0.95), 1.0),
            shaft_diameter: keys.required(&Number::length("drive.shaft_diameter", 0.1..=MAX_LENGTH, 40.0)),
            shaft_length: keys.required(&Number::length("drive.shaft_length", 0.1..=MAX_LENGTH, 100.0)),
            shear_modulus: keys.or(&Number::of(" MPa", "drive.shear_modulus", 10.0..=1e6, 79_400.0), 79_400.0),
        }
    }
}
