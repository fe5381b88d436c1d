//! The timing mark: a hole under the tooth and the gap that must meet.

use super::wheel::Wheel;
use crate::gearing::envelope::Centrode;
use crate::gearing::shaft::Mark;
use crate::geometry::{Vec2, spaced};

/// Its diameter unless the design gives it, in modules. It is rounded up to a tenth of a mm.
const USUAL_DIAMETER: f64 = 0.6;
/// The wall between it and the roots, in modules.
const WALL: f64 = 0.5;
/// The samples of each lobe of the centrode from which its depth is taken.
const SAMPLES_PER_LOBE: usize = 256;
/// The share of its depth by which it may fall short.
const DEPTH_ACCURACY: f64 = 0.01;

pub fn usual_diameter(module: f64) -> f64 {
    (10.0 * USUAL_DIAMETER * module).ceil() / 10.0
}

/// The mark of this `diameter` at the outermost point of +X that is deep enough below the centrode, or on the axis.
///
/// It starts on the centrode and moves in by the depth that it lacks, which can never be too far.
pub fn place(wheel: &Wheel, diameter: f64) -> Mark {
    let radius = diameter / 2.0;
    let depth = WALL * wheel.module - wheel.core_height() + radius;
    let stations = spaced(0.0, wheel.oval.length(), SAMPLES_PER_LOBE * wheel.oval.lobes());
    let centrode: Vec<_> = stations.map(|station| wheel.oval.frame(station).point).collect();
    let mut centre = centrode[0];
    loop {
        let nearest = centrode.iter().map(|point| (point - centre).norm()).fold(f64::INFINITY, f64::min);
        let lacking = depth - nearest;
        if lacking < DEPTH_ACCURACY * depth || centre.x <= 0.0 {
            return Mark { centre: Vec2::new(centre.x.max(0.0), 0.0), radius };
        }
        centre.x -= lacking;
    }
}
