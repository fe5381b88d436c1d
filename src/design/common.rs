//! Keys that several families share.

use super::keys::{Keys, Number};
use super::{Fault, steps};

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
}

impl Common {
    pub fn read(keys: &mut Keys) -> Self {
        Self {
            backlash: keys.zero_or(&Number::length("backlash", 0.001..=100.0, 0.1)),
            tolerance: keys.or(&Number::length("tolerance", 0.0001..=10.0, 0.01), 0.01),
            section_z: keys.optional(&Number::length("section_z", -MAX_LENGTH..=MAX_LENGTH, 0.0)),
        }
    }
}

/// How teeth run across the width.
#[derive(Clone, Copy, Debug)]
pub struct Helix {
    pub width: f64,
    /// In radians, never negative.
    pub angle: f64,
    /// The first gear's: 1 for right, −1 for left.
    pub hand: f64,
    pub herringbone: bool,
    /// The width of the groove between the halves of a herringbone.
    pub groove: f64,
}

impl Helix {
    /// Reads a helix of up to `steepest` degrees.
    pub fn read(keys: &mut Keys, steepest: f64) -> Self {
        let width = keys.required(&WIDTH);
        let angle = keys.or(&Number::angle("helix_angle", -steepest..=steepest, 20.0), 0.0);
        if angle < 0.0 {
            let help = format!("the hand has its own key: write `helix_angle = {}` and `hand = \"left\"`", -angle);
            keys.refuse(Fault::new(&["helix_angle"], "`helix_angle` cannot be negative", help));
        }
        let hand = keys.choice("hand", &[("right", 1.0), ("left", -1.0)]);
        let herringbone = keys.flag("herringbone");
        if herringbone && angle == 0.0 {
            let fault = Fault::new(&["herringbone"], "a herringbone needs a helix", "set `helix_angle` above 0");
            keys.refuse(fault.trying("helix_angle", [30]).trying("herringbone", [false]));
        }
        let groove = keys.zero_or(&Number::length("groove", 0.01..=10_000.0, 3.0));
        if groove > 0.0 && !herringbone {
            let help = "a groove parts the halves of a herringbone; set `herringbone = true` or remove `groove`";
            let fault = Fault::new(&["groove"], "`groove` has no use without `herringbone`", help);
            keys.refuse(fault.trying("herringbone", [true]).trying("groove", [0]));
        }
        if groove > 0.0 && groove > width - 0.02 {
            let help = format!("`width` is {width} mm and includes the groove");
            let fault = Fault::new(&["groove"], "the groove leaves no teeth", help);
            keys.refuse(fault.trying("groove", steps(width / 5.0, 0.0)));
        }
        Self { width, angle: angle.abs().to_radians(), hand, herringbone, groove }
    }

    /// The width of one run of teeth: of one half, for a herringbone.
    pub fn run(&self) -> f64 {
        if self.herringbone { (self.width - self.groove) / 2.0 } else { self.width }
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
        let bore = keys.zero_or(&Number::length(&format!("{name}.bore"), 0.01..=MAX_LENGTH, 5.0));
        let tip_diameter =
            keys.optional(&Number::length(&format!("{name}.tip_diameter"), 0.01..=10.0 * MAX_LENGTH, 44.0));
        Self { name, bore, tip_diameter }
    }

    /// The dotted name of `key` in this table.
    pub fn key(&self, key: &str) -> String {
        format!("{}.{key}", self.name)
    }
}
