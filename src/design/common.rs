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
}

impl Common {
    pub fn read(keys: &mut Keys) -> Self {
        Self {
            backlash: keys.zero_or(&Number::length("backlash", 0.001..=100.0, 0.1)),
            tolerance: keys.or(&Number::length("tolerance", 0.0001..=10.0, 0.01), 0.01),
            section_z: keys.optional(&Number::length("section_z", -MAX_LENGTH..=MAX_LENGTH, 0.0)),
            density: keys.or(&Number::of(" kg/m³", "density", 25.0..=25_000.0, 1240.0), 7850.0),
        }
    }
}

/// The table named after a part.
#[derive(Clone, Debug)]
pub struct PartKeys {
    pub name: &'static str,
    /// The diameter; 0 for none.
    pub bore: f64,
    pub tip_diameter: Option<f64>,
}

impl PartKeys {
    /// Reads the table of a round gear.
    pub fn read(keys: &mut Keys, name: &'static str) -> Self {
        let tip_diameter =
            keys.optional(&Number::length(&format!("{name}.tip_diameter"), 0.01..=10.0 * MAX_LENGTH, 44.0));
        Self { tip_diameter, ..Self::without_tip(keys, name) }
    }

    /// Reads the table of a part that has no tip circle.
    pub fn without_tip(keys: &mut Keys, name: &'static str) -> Self {
        let bore = keys.zero_or(&Number::length(&format!("{name}.bore"), 0.01..=MAX_LENGTH, 5.0));
        Self { name, bore, tip_diameter: None }
    }

    /// Reads the table of a part that has a rim and no middle.
    pub fn of_ring(_: &mut Keys, name: &'static str) -> Self {
        Self { name, bore: 0.0, tip_diameter: None }
    }

    /// The dotted name of `key` in this table.
    pub fn key(&self, key: &str) -> String {
        format!("{}.{key}", self.name)
    }
}
