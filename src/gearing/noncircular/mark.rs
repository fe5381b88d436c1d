//! The timing mark: a hole under the tooth and the gap that must meet.

use super::wheel::Wheel;
use crate::gearing::envelope::Centrode;
use crate::gearing::shaft::Mark;
use crate::geometry::{Vec2, spaced};

/// Its diameter unless the design gives it, in modules. It is rounded up to a tenth of a mm.
const USUAL_DIAMETER: f64 = 0.6;
/// The wall between it and the roots, in modules,
const WALL: f64 = 0.5;
/// and the least that a chamfer leaves of that.
const WALL_UNDER_CHAMFER: f64 = 0.05;
/// The samples of each lobe of the centrode from which its depth is taken.
const SAMPLES_PER_LOBE: usize = 256;
/// The same along each curve behind the teeth of an open gear.
const BACK_SAMPLES: usize = 128;
/// The share of its depth by which it may fall short.
const DEPTH_ACCURACY: f64 = 0.01;

pub fn usual_diameter(module: f64) -> f64 {
    (10.0 * USUAL_DIAMETER * module).ceil() / 10.0
}

/// The mark of this `diameter` at the outermost point of +X that is deep enough below the centrode, or on the axis.
///
/// It starts on the centrode and moves in by the depth that it lacks, which can never be too far.
pub fn place(wheel: &Wheel, diameter: f64, chamfer: f64) -> Mark {
    let module = wheel.blank.system.module;
    let oval = &wheel.blank.oval;
    let radius = diameter / 2.0;
    let wall = (WALL * module).max(chamfer + WALL_UNDER_CHAMFER * module);
    let depth = wall - wheel.core_height() + radius;
    let stations = spaced(oval.stations().low, oval.stations().high, SAMPLES_PER_LOBE * oval.lobes());
    let centrode: Vec<_> = stations.map(|station| oval.frame(station).point).collect();
    let slid = wheel.slide * wheel.blank.system.helix.run();
    let back_curves = [0.0, slid].map(|slid| wheel.back_curves(slid)).concat();
    let back: Vec<_> =
        back_curves.iter().flat_map(|curve| spaced(0.0, 1.0, BACK_SAMPLES).map(|u| curve.point(u))).collect();
    // The groove of an open gear leaves only its disc.
    let in_disc =
        wheel.back.as_ref().filter(|_| wheel.groove_depth() > 0.0).map(|back| back.radius - wheel.groove_depth());
    let mut centre = oval.frame(0.0).point;
    centre.x = in_disc.map_or(centre.x, |disc| disc - wall - radius);
    loop {
        let nearest =
            |points: &[Vec2]| points.iter().map(|point| (point - centre).norm()).fold(f64::INFINITY, f64::min);
        let lacking = (depth - nearest(&centrode)).max(wall + radius - nearest(&back));
        if lacking < DEPTH_ACCURACY * depth || centre.x <= 0.0 {
            return Mark { centre: Vec2::new(centre.x.max(0.0), 0.0), radius };
        }
        centre.x -= lacking;
    }
}
