//! The fillet of one side of a gap, on a centrode that may be concave.
//!
//! It is the envelope of the rack's corner wherever that is a simple curve. On a concave centrode
//! with a radius below some sixty modules the envelope turns back on itself, and no rack could
//! cut it. There it gives way to a parabola that is tangent to the root and the flank and lies
//! below the reach of the mate's tips. The change is smooth, because helical teeth slide through it.
//!
//! One number steers that change: the envelope's folding. It is 0 on a straight or convex centrode,
//! and about 1 where the envelope starts to turn back.

use super::oval::Oval;
use crate::gearing::envelope::{Centrode, Cut, Junction};
use crate::geometry::roots::root;
use crate::geometry::{Curve, Frame, Interval, Vec2, lerp};

/// The fractions of the cutter's corner at which the folding is sampled. It starts in the steep part.
const FOLDING_SAMPLES: [f64; 5] = [0.4, 0.55, 0.7, 0.85, 1.0];
/// The foldings over which the envelope gives way to the parabola. That starts before the envelope
/// turns back, so that the blend of the two never does.
const BLENDING: Interval = Interval::new(0.8, 1.6);
/// The foldings over which the finished parabola's end then rises on the flank. On so tight a bend
/// the flank would run down to the root, and leave no room for a fillet.
const RAISING: Interval = Interval::new(BLENDING.high, 2.0 * BLENDING.high);
/// The share of the way from the middle of the gap to the flank's line that a raised fillet leaves
/// as root. It is small, so that most of the narrow gap goes to the fillet.
const RAISED_LAND: f64 = 0.2;

pub struct Fillet {
    pub curve: Curve,
    pub junction: Junction,
    /// The station at which it leaves the root.
    pub foot: f64,
}

impl Fillet {
    pub fn of(cut: &Cut<Oval>) -> Self {
        let junction = cut.junction();
        let foot = cut.station + cut.side * cut.cutter.half_land();
        let envelope = cut.fillet(junction);
        let folding = folding(cut);
        if folding <= BLENDING.low {
            return Self { curve: envelope, junction, foot };
        }
        let mut ends = Ends { foot, junction, on_flank: envelope.at(1.0) };
        let raising = ramp(folding, RAISING);
        if raising > 0.0 && !junction.undercut {
            ends = ends.raised(cut, raising);
        }
        let parabola = ends.parabola(cut);
        let share = ramp(folding, BLENDING);
        let curve = Curve::through(move |u| envelope.point(u).lerp(&parabola.point(u), share));
        Self { curve, junction: ends.junction, foot: ends.foot }
    }
}

/// The most that the envelope's growth falls short of 1. The norm of the eighth power stands for
/// the maximum, because it is smooth in the station.
fn folding(cut: &Cut<Oval>) -> f64 {
    let shortfalls = FOLDING_SAMPLES.map(|fraction| (1.0 - cut.fillet_growth(fraction)).max(0.0));
    let sum: f64 = shortfalls.iter().map(|shortfall| shortfall.powi(8)).sum();
    sum.sqrt().sqrt().sqrt()
}

/// Rises from 0 to 1 as `value` crosses `range`. It is the quintic that starts and ends without slope or curvature.
fn ramp(value: f64, range: Interval) -> f64 {
    let t = range.fraction_of(value).clamp(0.0, 1.0);
    t * t * t * (10.0 - t * (15.0 - 6.0 * t))
}

/// Where a fillet starts and ends.
struct Ends {
    /// The station at which it leaves the root.
    foot: f64,
    junction: Junction,
    /// The flank at that junction.
    on_flank: Frame,
}

impl Ends {
    /// The ends, moved by this `share` towards those of a fillet that meets the flank no deeper
    /// below the centrode than it would on a straight one.
    fn raised(self, cut: &Cut<Oval>, share: f64) -> Self {
        let oval = &cut.centrode;
        let height_of = |point: Vec2| oval.project(point, cut.station).height;
        let start = cut.cutter.flank_start();
        let above_start = |height: f64| height_of(cut.flank_at(height).point) - start;
        let shallower = root(above_start, start, 0.0, 1e-12).unwrap_or(start);
        let mut junction = self.junction;
        junction.height = lerp(start, shallower, share);
        let on_flank = cut.flank_at(junction.height);

        // Where the flank's tangent meets the root.
        let steepness = on_flank.tangent.dot(&oval.frame(cut.station).normal());
        let sharp_corner = on_flank.point - on_flank.tangent * (height_of(on_flank.point) - cut.cutter.tip) / steepness;
        let raised_foot = lerp(cut.station, oval.project(sharp_corner, cut.station).station, RAISED_LAND);
        Self { foot: lerp(self.foot, raised_foot, share), junction, on_flank }
    }

    /// The parabola between them that is tangent to the root and to the flank.
    fn parabola(&self, cut: &Cut<Oval>) -> Parabola {
        let centrode = cut.centrode.frame(self.foot);
        let start = centrode.point + cut.cutter.tip * centrode.normal();
        let Frame { point: end, tangent } = self.on_flank;
        let apex = start + centrode.tangent * (end - start).perp(&tangent) / centrode.tangent.perp(&tangent);
        Parabola { start, apex, end }
    }
}

/// A quadratic Bézier curve.
struct Parabola {
    start: Vec2,
    /// Where the tangents at its ends cross.
    apex: Vec2,
    end: Vec2,
}

impl Parabola {
    fn point(&self, u: f64) -> Vec2 {
        self.start.lerp(&self.apex, u).lerp(&self.apex.lerp(&self.end, u), u)
    }
}
