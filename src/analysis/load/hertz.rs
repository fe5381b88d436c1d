//! Hertz's contact between two bodies of one material, whose Poisson's ratio is 0.3.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::geometry::roots::root;

const POISSON: f64 = 0.3;

/// The band along a line of contact.
pub struct Band {
    pub stress: f64,
    pub width: f64,
}

impl Band {
    /// The factors are the textbook's for that Poisson's ratio, as Filipenkov uses them.
    pub fn new(line_load: f64, reduced_radius: f64, youngs_modulus: f64) -> Self {
        const STRESS_FACTOR: f64 = 0.418;
        const HALF_WIDTH_FACTOR: f64 = 1.52;
        Self {
            stress: STRESS_FACTOR * (line_load * youngs_modulus / reduced_radius).sqrt(),
            width: 2.0 * HALF_WIDTH_FACTOR * (line_load * reduced_radius / youngs_modulus).sqrt(),
        }
    }
}

/// The patch about a point of contact under a force of 1 N. Its lengths grow with the cube root of
/// the force, and the approach with the square of that.
#[derive(Clone, Copy, Debug)]
pub struct Ellipse {
    pub half_length: f64,
    pub half_width: f64,
    pub approach: f64,
}

impl Ellipse {
    /// For the principal relative curvatures, of which `flat` is the smaller (Johnson, Contact Mechanics, 4.2).
    pub fn new(flat: f64, sharp: f64, youngs_modulus: f64) -> Option<Self> {
        /// The logarithms of the ratios of width to length that are searched.
        const SLENDEREST: f64 = -20.0;
        const ROUNDEST: f64 = -1e-4;
        /// A circle is the limit of the formulas, so the curvatures are kept this far apart.
        const LEAST_CONTRAST: f64 = 1.001;
        let contrast = sharp.max(LEAST_CONTRAST * flat) / flat;
        let excess = |log_ratio: f64| {
            let Elliptic { k, e } = Elliptic::of(log_ratio.exp());
            ((e * (-2.0 * log_ratio).exp() - k) / (k - e) / contrast).ln()
        };
        let ratio = root(excess, SLENDEREST, ROUNDEST, 1e-12)?.exp();
        let Elliptic { k, e } = Elliptic::of(ratio);
        let modulus = youngs_modulus / (2.0 * (1.0 - POISSON * POISSON));
        let half_length = (3.0 * (k - e) / (PI * modulus * (1.0 - ratio * ratio) * flat)).cbrt();
        let approach = 3.0 * k / (2.0 * PI * modulus * half_length);
        Some(Self { half_length, half_width: ratio * half_length, approach })
    }
}

/// The complete elliptic integrals of the first and the second kind.
struct Elliptic {
    k: f64,
    e: f64,
}

impl Elliptic {
    /// Those of an ellipse whose axes have this `ratio`, by Gauss's arithmetic-geometric mean.
    fn of(ratio: f64) -> Self {
        /// Enough for the slenderest ellipse. The last rounds each double the digits.
        const ROUNDS: i32 = 12;
        let mut arithmetic = 1.0;
        let mut geometric = ratio;
        let mut deficit = (1.0 - ratio * ratio) / 2.0;
        for round in 0..ROUNDS {
            deficit += 2f64.powi(round) * ((arithmetic - geometric) / 2.0).powi(2);
            let product = arithmetic * geometric;
            arithmetic = (arithmetic + geometric) / 2.0;
            geometric = product.sqrt();
        }
        let k = FRAC_PI_2 / arithmetic;
        Self { k, e: k * (1.0 - deficit) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ball_on_a_plane_has_the_textbook_patch() {
        let patch = Ellipse::new(0.1, 0.1, 200_000.0).unwrap();
        let radius = (0.75 * 10.0 * 2.0 * 0.91 / 200_000f64).cbrt();
        assert!(
            (patch.half_length / radius - 1.0).abs() < 1e-3
                && (patch.approach / (radius * radius / 10.0) - 1.0).abs() < 1e-3
        );
    }
}
