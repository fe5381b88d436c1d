//! The flanks and fillets that a basic rack cuts as it rolls on a centrode.
//!
//! In the rack's frame ξ runs along the pitch line from the middle of a cutting tooth, and η
//! points away from the gear. A point of the rack cuts when its normal passes through the pitch
//! point, which gives the envelope in closed form for any centrode.

use std::f64::consts::{FRAC_PI_2, PI};

use super::NARROWEST;
use crate::design::{BasicRack, Fault, steps};
use crate::geometry::roots::{first_negative, root};
use crate::geometry::{Curve, Frame, Vec2, left_of, lerp, polar};

/// An anticlockwise pitch curve, measured by its length.
pub trait Centrode: Clone + Send + Sync + 'static {
    fn frame(&self, station: f64) -> Frame;
    /// Positive where convex.
    fn curvature(&self, station: f64) -> f64;
}

/// A pitch circle of this radius, which starts on +X.
#[derive(Clone, Copy)]
pub struct PitchCircle(pub f64);

impl Centrode for PitchCircle {
    fn frame(&self, station: f64) -> Frame {
        let outwards = polar(1.0, station / self.0);
        Frame { point: self.0 * outwards, tangent: left_of(outwards) }
    }

    fn curvature(&self, _: f64) -> f64 {
        1.0 / self.0
    }
}

/// One tooth of the generating rack. Its lengths are in the normal section.
#[derive(Clone, Copy, Debug)]
pub struct Cutter {
    pressure_angle: f64,
    helix_cosine: f64,
    /// Half its thickness on the pitch line.
    half_thickness: f64,
    /// The η of its tip, which cuts the root.
    pub tip: f64,
    pub corner_radius: f64,
}

impl Cutter {
    /// The cutter for a gear with this profile `shift`, of a pair with this `backlash`.
    ///
    /// ISO 53 gives its root radii for 20°. At other angles the radius shrinks until the straight
    /// flank reaches the mate's tip and the two corners leave a land between them.
    pub fn new(rack: &BasicRack, module: f64, helix_angle: f64, shift: f64, backlash: f64) -> Result<Self, Fault> {
        let (sin, cos) = rack.pressure_angle.sin_cos();
        let half_tip = module * (PI / 4.0 - rack.dedendum * sin / cos);
        let fitting = (half_tip - (0.002 * module).max(NARROWEST / 2.0)) * cos / (1.0 - sin);
        let reaching = module * ((rack.dedendum - 1.0) / (1.0 - sin) + 1e-4);
        let corner_radius = (rack.root_radius * module).min(fitting).min(reaching);
        if corner_radius < 0.01 * module {
            let help = format!("its flanks meet before they reach its dedendum of {} modules", rack.dedendum);
            let fault = Fault::new(&["pressure_angle", "basic_rack"], "the basic rack's tooth is pointed", help);
            return Err(fault.trying("pressure_angle", steps(rack.pressure_angle.to_degrees(), 15.0)));
        }
        Ok(Self {
            pressure_angle: rack.pressure_angle,
            helix_cosine: helix_angle.cos(),
            half_thickness: module * (PI / 4.0 - shift * sin / cos) + backlash / 4.0 / cos,
            tip: (shift - rack.dedendum) * module,
            corner_radius,
        })
    }

    /// The η at which the straight flank meets the corner.
    pub fn flank_start(&self) -> f64 {
        self.tip + self.corner_radius * (1.0 - self.pressure_angle.sin())
    }

    /// Half the width of its flat tip, in the transverse section.
    pub fn half_land(&self) -> f64 {
        self.corner(0.0).point.x
    }

    fn half_width(&self, height: f64) -> f64 {
        self.half_thickness + height * self.pressure_angle.tan()
    }

    /// The straight flank at η = `height`, in the transverse section.
    pub fn flank(&self, height: f64) -> Frame {
        let tangent = Vec2::new(self.pressure_angle.tan() / self.helix_cosine, 1.0).normalize();
        Frame { point: Vec2::new(self.half_width(height) / self.helix_cosine, height), tangent }
    }

    /// The corner at `fraction` of the way from the tip to the flank, in the transverse section.
    ///
    /// The fillet is stretched where the corner is steep. The Gudermannian spacing evens that out,
    /// so that splines need few knots.
    fn corner(&self, fraction: f64) -> Frame {
        let slope = (fraction * (FRAC_PI_2 - self.pressure_angle).tan().asinh()).sinh();
        let cos = 1.0 / (1.0 + slope * slope).sqrt();
        let (radius, centre_height) = (self.corner_radius, self.tip + self.corner_radius);
        let along = self.half_width(centre_height) - radius / self.pressure_angle.cos() + radius * slope * cos;
        Frame {
            point: Vec2::new(along / self.helix_cosine, centre_height - radius * cos),
            tangent: Vec2::new(1.0, slope * self.helix_cosine).normalize(),
        }
    }
}

/// One side of one tooth gap. Its curves run from the root towards the tip.
#[derive(Clone)]
pub struct Cut<C> {
    pub centrode: C,
    pub cutter: Cutter,
    /// Where the middle of the gap lies on the centrode.
    pub station: f64,
    /// 1 for the side that is further along the centrode, −1 for the other.
    pub side: f64,
}

/// Where the fillet hands over to the flank.
#[derive(Clone, Copy, Debug)]
pub struct Junction {
    /// How much of the cutter's corner leaves a trace.
    corner: f64,
    /// The η of the cutter's flank that cuts here.
    pub height: f64,
    pub undercut: bool,
}

impl<C: Centrode> Cut<C> {
    /// The station of the pitch point when this point of the cutter cuts.
    fn rolled(&self, rack: Frame) -> f64 {
        self.station + self.side * (rack.point.x + rack.point.y * rack.tangent.y / rack.tangent.x)
    }

    fn trace(&self, rack: Frame) -> Frame {
        let pitch = self.centrode.frame(self.rolled(rack));
        let (along, outwards) = (self.side * pitch.tangent, pitch.normal());
        Frame {
            point: pitch.point + rack.point.y * (outwards - rack.tangent.y / rack.tangent.x * along),
            tangent: rack.tangent.x * along + rack.tangent.y * outwards,
        }
    }

    /// The point that the cutter's flank cuts at η = `height`.
    pub fn flank_at(&self, height: f64) -> Frame {
        self.trace(self.cutter.flank(height))
    }

    fn fillet_at(&self, fraction: f64) -> Frame {
        self.trace(self.cutter.corner(fraction))
    }

    /// How fast the flank grows with `height`, compared with its pace on the centrode. It is zero
    /// at a cusp, such as an involute has on its base circle.
    pub fn pace(&self, height: f64) -> f64 {
        let rack = self.cutter.flank(height);
        1.0 + self.centrode.curvature(self.rolled(rack)) * height / rack.tangent.x.powi(2)
    }

    /// How fast the fillet grows with `fraction`, compared with the cutter's corner. On a concave
    /// centrode it may be negative.
    pub fn fillet_pace(&self, fraction: f64) -> f64 {
        let [before, after] = [-1e-4, 1e-4].map(|step| self.cutter.corner(fraction + step));
        let (rolled, arm) = (self.rolled(after) - self.rolled(before), before.point.y / before.tangent.x);
        1.0 + self.centrode.curvature(self.rolled(before)) * arm * self.side * rolled
            / (after.point - before.point).norm()
    }

    /// Finds the junction, trimming what the corner undercuts.
    pub fn junction(&self) -> Junction {
        let start = self.cutter.flank_start();
        let cusp = if start < 0.0 { first_negative(|height| self.pace(height), 0.0, start, 8) } else { None };
        let whole = Junction { corner: 1.0, height: start, undercut: false };
        let Some(cusp) = cusp else { return whole };
        let foot = |point: Vec2| {
            let ahead = |fraction: f64| {
                let fillet = self.fillet_at(fraction);
                (fillet.point - point).dot(&fillet.tangent)
            };
            first_negative(ahead, 1.0, 0.0, 8).unwrap_or(0.0)
        };
        let spared = |height: f64| {
            let point = self.flank_at(height).point;
            let fillet = self.fillet_at(foot(point));
            (point - fillet.point).dot(&fillet.normal())
        };
        // The fillet ends on the flank's second branch, tangent to it. Every cusp is y² = x³ at
        // first, whose tangent crosses it again half as far beyond the cusp. That estimate fades
        // in where rounding would hide the crossing.
        let beyond = |share: f64| cusp + share * (cusp - start);
        let trust = ((cusp - start) / (-0.002 * start) - 1.0).clamp(0.0, 1.0);
        let solved =
            [1.0, 2.0].into_iter().filter(|_| trust > 0.0).find_map(|share| root(spared, cusp, beyond(share), 1e-13));
        let height = lerp(beyond(0.5), solved.unwrap_or(beyond(0.5)), trust);
        // A cusp that the fillet does not reach lies within the flank.
        let corner = foot(self.flank_at(height).point);
        if corner == 1.0 && self.pace(start) > 0.0 { whole } else { Junction { corner, height, undercut: true } }
    }

    /// The fillet, from the root to `junction`.
    pub fn fillet(&self, junction: Junction) -> Curve {
        let cut = self.clone();
        Curve::free(move |u| cut.fillet_at(u * junction.corner))
    }

    /// The flank between two heights of the cutter, in even steps of height.
    pub fn flank(&self, from: f64, to: f64) -> Curve {
        let cut = self.clone();
        Curve::free(move |u| cut.flank_at(lerp(from, to, u)))
    }

    /// The same in even steps along its tangent on the centrode. That is slower, but it neither
    /// stalls at a cusp nor jumps as one appears.
    pub fn flank_by_advance(&self, from: f64, to: f64) -> Curve {
        let (cut, along) = (self.clone(), self.flank_at(0.0).tangent);
        let [first, last] = [from, to].map(|height| self.flank_at(height).point.dot(&along));
        Curve::free(move |u| {
            let ahead = |height: f64| cut.flank_at(height).point.dot(&along) - lerp(first, last, u);
            let height = if 0.0 < u && u < 1.0 { root(ahead, from, to, 1e-11) } else { None };
            cut.flank_at(height.unwrap_or(lerp(from, to, u)))
        })
    }
}

impl Cut<PitchCircle> {
    /// The involute between two heights of the cutter.
    ///
    /// Even steps of height would stall on the base circle and leave a surface without a normal
    /// there. So the parameter is even in sqrt(pace² + ε²), which differs only close to it.
    pub fn involute(&self, from: f64, to: f64) -> Curve {
        const EPSILON: f64 = 0.03;
        let paces = [from, to].map(|height| self.pace(height).max(0.0));
        let [first, last] = paces.map(|pace| pace.hypot(EPSILON));
        let cut = self.clone();
        Curve::free(move |u| {
            let even = lerp(first, last, u);
            let pace = (paces[0].powi(2) + (even - first) * (even + first)).max(0.0).sqrt();
            let stretch = (even + first) / (last + first) * (paces[1] + paces[0]) / (pace + paces[0]).max(1e-300);
            cut.flank_at(lerp(from, to, if u == 0.0 { 0.0 } else { u * stretch }))
        })
    }
}
