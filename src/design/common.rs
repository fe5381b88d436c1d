//! Keys that several families share.

use super::keys::{Keys, Number};

/// The largest length in a design, in mm.
pub const MAX_LENGTH: f64 = 100_000.0;
/// The most teeth on one part.
pub const MAX_TEETH: usize = 5000;

pub const WIDTH: Number = Number::length("width", 0.01..=10_000.0, 20.0);
pub const CENTER_DISTANCE: Number = Number::length("center_distance", 0.1..=MAX_LENGTH, 100.0);

/// What every family has.
#[derive(Clone, Copy, Debug)]
pub struct Common {
    pub backlash: f64,
    pub tolerance: f64,
    /// The height of each part's DXF section, if the user chose one.
    pub section_z: Option<f64>,
    /// In kg/m³.
    pub density: f64,
    /// Added to the diameter of bores and holes.
    pub bore_allowance: f64,
    /// The width of the cut that sections make up for.
    pub kerf: f64,
}

impl Common {
    pub fn read(keys: &mut Keys) -> Self {
        Self {
            backlash: keys.zero_or(&Number::length("backlash", 0.001..=100.0, 0.1)),
            tolerance: keys.or(&Number::length("tolerance", 0.0001..=10.0, 0.01), 0.01),
            section_z: keys.optional(&Number::length("section_z", -MAX_LENGTH..=MAX_LENGTH, 0.0)),
            density: keys.or(&Number::of(" kg/m³", "density", 25.0..=25_000.0, 1240.0), 7850.0),
            bore_allowance: keys.zero_or(&Number::length("bore_allowance", 0.001..=10.0, 0.2)),
            kerf: keys.zero_or(&Number::length("kerf", 0.001..=20.0, 0.15)),
        }
    }
}
