//! The tables that ask for an analysis. None of them changes the geometry.

use std::f64::consts::TAU;

use super::common::MAX_LENGTH;
use super::keys::{Keys, Number};

/// The analyses that a design asks for.
#[derive(Clone, Debug, Default)]
pub struct Analyses {
    pub drive: Option<Drive>,
    pub load: Option<Load>,
    pub misalignment: Option<Misalignment>,
}

/// An analysis that a family has a model for.
#[derive(Clone, Copy, PartialEq)]
pub enum Analysis {
    Drive,
    Load,
    Misalignment,
}

impl Analyses {
    pub fn read(keys: &mut Keys, offered: &[Analysis]) -> Self {
        let offers = |analysis: Analysis| offered.contains(&analysis);
        Self {
            drive: offers(Analysis::Drive).then(|| keys.table("drive", Drive::read)).flatten(),
            load: offers(Analysis::Load).then(|| keys.table("load", Load::read)).flatten(),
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

/// In N·m.
#[derive(Clone, Copy, Debug)]
pub enum Torque {
    Driver(f64),
    Driven(f64),
}

/// The torque that a pair carries, and its material.
#[derive(Clone, Copy, Debug)]
pub struct Load {
    pub torque: Torque,
    /// In MPa, of both parts.
    pub youngs_modulus: f64,
    /// The line load for each mm of approach, in N/mm².
    pub mesh_stiffness: f64,
    pub center_distance_error: f64,
    pub friction: f64,
    /// The driver's, in rad/s.
    pub speed: f64,
}

impl Load {
    fn read(keys: &mut Keys) -> Self {
        let mut torque = |key: &str| keys.optional(&Number::of(" N·m", key, 1e-9..=1e9, 100.0));
        let (wheel, pinion) = (torque("load.wheel_torque"), torque("load.pinion_torque"));
        match wheel {
            Some(_) => keys.forbid("load.pinion_torque", "it follows from `wheel_torque`; keep one of the two"),
            None if pinion.is_none() => {
                keys.require("load.wheel_torque", "give `wheel_torque = 100` or `pinion_torque`, in N·m")
            }
            None => {}
        }
        let youngs_modulus = keys.or(&Number::of(" MPa", "load.youngs_modulus", 10.0..=2e6, 206_000.0), 206_000.0);
        // ISO 6336 gives 14 N/mm for each µm between one pair of steel teeth.
        let stiffness = (14_000.0 * youngs_modulus / 206_000.0).round();
        Self {
            torque: wheel.map_or(Torque::Driver(pinion.unwrap_or(1.0)), Torque::Driven),
            youngs_modulus,
            mesh_stiffness: keys.or(&Number::of(" N/mm²", "load.mesh_stiffness", 0.1..=1e6, 14_000.0), stiffness),
            center_distance_error: keys.or(&Number::length("load.center_distance_error", -100.0..=100.0, 0.1), 0.0),
            friction: keys.or(&Number::plain("load.friction", 0.0..=1.0, 0.05), 0.05),
            speed: TAU / 60.0 * keys.or(&Number::of(" rpm", "load.speed", 0.0..=1e6, 1000.0), 1000.0),
        }
    }
}
