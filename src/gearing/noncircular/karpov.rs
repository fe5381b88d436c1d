//! Karpov's asymmetric law. The pinion's radius is r + B sin φ / (2 + cos φ).

use std::f64::consts::TAU;

use crate::design::Asymmetry;
use crate::geometry::quadrature::gauss;
use crate::geometry::roots::root;

/// The panels in which the ratio is integrated over a turn.
const PANELS: usize = 48;
/// The share of the centre distance that the pinion's radius may reach. At 1 the ratio is infinite.
const LARGEST_RADIUS: f64 = 0.99;
/// The least radius of the pinion, as a share of that of a round one.
const SMALLEST_RADIUS: f64 = 0.02;
/// The search ends this share of the centre distance beyond a round pinion, which is the answer if B is 0.
const BRACKET_MARGIN: f64 = 1e-9;

#[derive(Clone, Copy)]
pub struct Karpov {
    /// His r.
    pub mean_radius: f64,
    /// His B.
    pub amplitude: f64,
    distance: f64,
}

impl Karpov {
    /// The law that has this `mean` ratio, if its centrode stays between the axes.
    pub fn with_mean(asymmetry: Asymmetry, distance: f64, mean: f64) -> Option<Self> {
        // The pinion's radius swings by the amplitude over √3 to either side.
        let swing = |radius: f64| match asymmetry {
            Asymmetry::Amplitude(amplitude) => amplitude / 3f64.sqrt(),
            Asymmetry::Irregularity(irregularity) => {
                let ratio_range = irregularity * mean;
                let wheel_radius = distance - radius;
                ratio_range * wheel_radius * wheel_radius / (distance.hypot(ratio_range * wheel_radius) + distance)
            }
        };
        let law = |mean_radius: f64| Self { mean_radius, amplitude: swing(mean_radius) * 3f64.sqrt(), distance };
        // Any swing raises the mean ratio, so the mean radius lies below that of a round pinion.
        let round = distance * mean / (1.0 + mean);
        let largest = (round + BRACKET_MARGIN * distance).min(LARGEST_RADIUS * distance - swing(round)).max(0.0);
        let radius = root(|radius| law(radius).mean_ratio() - mean, 0.0, largest, 1e-13)?;
        (radius - swing(radius) > SMALLEST_RADIUS * round).then(|| law(radius))
    }

    pub fn ratio(&self, angle: f64) -> f64 {
        let radius = self.mean_radius + self.amplitude * angle.sin() / (2.0 + angle.cos());
        radius / (self.distance - radius)
    }

    fn mean_ratio(&self) -> f64 {
        gauss(0.0, TAU, PANELS).map(|node| node.weight * self.ratio(node.place)).sum::<f64>() / TAU
    }
}
