//! How teeth run across the width.

use super::common::WIDTH;
use super::keys::{Keys, Number};
use super::{Fault, steps};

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

/// A stretch of the width in which the teeth lean one way.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub span: [f64; 2],
    /// 1, or −1 for the upper half of a herringbone.
    pub sense: f64,
    /// The height at which its teeth stand, or would stand, as they do at z = 0.
    origin: f64,
}

impl Run {
    pub fn straight(span: [f64; 2]) -> Self {
        Self { span, sense: 1.0, origin: 0.0 }
    }

    /// The height at which the lower half has the section that this run has at `z`.
    pub fn advance(&self, z: f64) -> f64 {
        self.sense * (z - self.origin)
    }
}

impl Helix {
    /// Reads a helix of up to `steepest` degrees.
    pub fn read(keys: &mut Keys, steepest: f64) -> Self {
        let angle = keys.or(&Number::angle("helix_angle", -steepest..=steepest, 20.0), 0.0);
        if angle < 0.0 {
            let help = format!("the hand has its own key: write `helix_angle = {}` and `hand = \"left\"`", -angle);
            keys.refuse(Fault::new(&["helix_angle"], "`helix_angle` cannot be negative", help));
        }
        let helix = Self { angle: angle.abs().to_radians(), ..Self::read_but_for_angle(keys) };
        if helix.herringbone && angle == 0.0 {
            let fault = Fault::new(&["herringbone"], "a herringbone needs a helix", "set `helix_angle` above 0");
            keys.refuse(fault.trying("helix_angle", [30]).trying("herringbone", [false]));
        }
        helix
    }

    /// Reads the width of a family that has no helix.
    pub fn straight(keys: &mut Keys) -> Self {
        Self { width: keys.required(&WIDTH), angle: 0.0, hand: 1.0, herringbone: false, groove: 0.0 }
    }

    /// Reads a helix whose angle follows from other keys.
    pub fn read_but_for_angle(keys: &mut Keys) -> Self {
        let width = keys.required(&WIDTH);
        let hand = keys.choice("hand", &[("right", 1.0), ("left", -1.0)]);
        let herringbone = keys.flag("herringbone");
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
        Self { width, angle: 0.0, hand, herringbone, groove }
    }

    /// The width of one run of teeth: of one half, for a herringbone.
    pub fn run(&self) -> f64 {
        if self.herringbone { (self.width - self.groove) / 2.0 } else { self.width }
    }

    /// The runs, from the bottom.
    pub fn runs(&self) -> Vec<Run> {
        let upper = Run { span: [self.run() + self.groove, self.width], sense: -1.0, origin: self.width };
        let lower = Run::straight([0.0, self.run()]);
        if self.herringbone { vec![lower, upper] } else { vec![lower] }
    }

    pub fn groove_span(&self) -> Option<[f64; 2]> {
        (self.groove > 0.0).then(|| [self.run(), self.run() + self.groove])
    }
}
