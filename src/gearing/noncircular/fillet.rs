//! The fillet of one side of a gap, on a centrode that may be concave.
//!
//! It is the envelope of the rack's corner wherever that is a simple curve. On a concave centrode
//! with a radius below some sixty modules the envelope turns back on itself, and no rack could
//! cut it. There it gives way to a parabola that is tangent to the root and the flank and lies
//! below the reach of the mate's tips. The change is smooth, because helical teeth slide through it.

use super::centrode::Oval;
use crate::gearing::envelope::{Centrode, Cut, Junction};
use crate::geometry::roots::root;
use crate::geometry::{Curve, Frame, lerp};

pub struct Fillet {
    pub curve: Curve,
    pub junction: Junction,
    /// The station at which it leaves the root.
    pub foot: f64,
}

/// Rises smoothly from 0 at `from` to 1 at `to`.
fn ramp(value: f64, from: f64, to: f64) -> f64 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * t * (10.0 - t * (15.0 - 6.0 * t))
}

impl Fillet {
    pub fn of(cut: &Cut<Oval>) -> Self {
        let (oval, cutter, mut junction) = (&cut.centrode, cut.cutter, cut.junction());
        let (envelope, mut half_land) = (cut.fillet(junction), cutter.half_land());
        // 1 where the envelope is about to turn back. The power mean is a smooth maximum.
        let risks = [0.4, 0.55, 0.7, 0.85, 1.0].map(|fraction| (1.0 - cut.fillet_pace(fraction)).max(0.0).powi(8));
        let risk = risks.iter().sum::<f64>().sqrt().sqrt().sqrt();
        if risk <= 0.8 {
            return Self { curve: envelope, junction, foot: cut.station + cut.side * half_land };
        }

        // On a still tighter bend the flank would run down to the root, so the parabola starts higher.
        let (mut end, raised) = (envelope.at(1.0), ramp(risk, 1.6, 3.2));
        if raised > 0.0 && !junction.undercut {
            let height_of = |frame: Frame| oval.project(frame.point, cut.station).1;
            let start = cutter.flank_start();
            let shallower = root(|height| height_of(cut.flank_at(height)) - start, start, 0.0, 1e-12).unwrap_or(start);
            junction.height = lerp(start, shallower, raised);
            end = cut.flank_at(junction.height);
            let steepness = end.tangent.dot(&oval.frame(cut.station).normal());
            let sharp =
                oval.project(end.point - end.tangent * (height_of(end) - cutter.tip) / steepness, cut.station).0;
            half_land = lerp(half_land, 0.2 * cut.side * (sharp - cut.station), raised);
        }
        let foot = cut.station + cut.side * half_land;
        let below = oval.frame(foot);
        let start = below.point + cutter.tip * below.normal();
        let apex = start + below.tangent * (end.point - start).perp(&end.tangent) / below.tangent.perp(&end.tangent);
        let share = ramp(risk, 0.8, 1.6);
        let curve = Curve::through(move |u| {
            envelope.point(u).lerp(&start.lerp(&apex, u).lerp(&apex.lerp(&end.point, u), u), share)
        });
        Self { curve, junction, foot }
    }
}
