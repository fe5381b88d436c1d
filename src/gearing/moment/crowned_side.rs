//! One side of a crowned tooth: a barrel, and the involute gear's fillet drawn along with it.

use super::barrel::Barrel;
use crate::gearing::involute::{Gear, System};
use crate::geometry::roots::{first_negative, root};
use crate::geometry::{Curve, Frame, Interval, Turn, Vec2, angle_between, bearing, lerp};

/// The least roll length of a flank's foot, in modules. On the base circle the flank has no normal.
const SHORTEST_ROLL: f64 = 0.1;
/// That roll length is also this many times the one at which the barrel folds, which is only estimated.
const FOLD_MARGIN: f64 = 3.0;
/// The barrels that are searched, as multiples of the radius of a circle with the wanted crowning.
const RADII: Interval = Interval::new(0.02, 4.0);
/// The samples of that search, from the flattest barrel on.
const RADIUS_SAMPLES: usize = 40;
/// The search for a point's q goes this many times as far as the barrel's radius alone would ask.
const BRACKET: f64 = 4.0;
/// The most q that it reaches. At 1 the base radius is infinite.
const STEEPEST_NORMAL: f64 = 0.95;
/// A bracket of q that is shorter than this holds the answer, though rounding may hide it.
const ROUNDING: f64 = 1e-12;

/// The side of a tooth that faces anticlockwise.
pub struct Side {
    pub barrel: Barrel,
    /// The barrel's height at z = 0.
    lift: f64,
    /// The barrel's turn about the axis.
    phase: f64,
    form_radius: f64,
    tip_radius: f64,
    /// It keeps the flank clear of the barrel's fold.
    least_roll_length: f64,
    /// The involute gear's fillet on this side, from the root.
    fillet: Curve,
}

/// The involute flank that a side is crowned from.
pub struct Helicoid<'a> {
    pub gear: &'a Gear,
    pub system: &'a System,
    /// 1 for right and −1 for left.
    pub hand: f64,
    /// The transverse pressure angle of its mesh.
    pub working_angle: f64,
}

impl Helicoid<'_> {
    /// The side with this `crowning`; `None` if no barrel has that much.
    pub fn crowned(&self, crowning: f64) -> Option<Side> {
        let circle_radius = self.system.helix.width.powi(2) / 8.0 / crowning;
        let [roundest, flattest] = RADII.ends().map(|multiple| (multiple * circle_radius).ln());
        let lacking = |log_radius: f64| crowning - self.relief(&self.side(log_radius.exp()));
        let log_radius = first_negative(lacking, flattest, roundest, RADIUS_SAMPLES)?;
        Some(self.side(log_radius.exp()))
    }

    /// Negative for a left hand.
    fn base_helix(&self) -> f64 {
        self.hand * self.system.base_helix()
    }

    /// Its turn over this `height`.
    fn twist(&self, height: f64) -> f64 {
        height * self.base_helix().tan() / self.gear.base_radius
    }

    fn roll_length_at_pitch(&self) -> f64 {
        self.gear.base_radius * self.working_angle.tan()
    }

    /// The side whose barrel has this `radius`, and touches the helicoid on the pitch cylinder in the middle
    /// of the face.
    fn side(&self, radius: f64) -> Side {
        let Self { gear, system, .. } = *self;
        let width = system.helix.width;
        let moment = gear.base_radius * self.base_helix().cos();
        let q0 = -self.base_helix().sin();
        let barrel = Barrel { moment, radius, q0 };
        let lift = barrel.height(q0, self.roll_length_at_pitch()) - width / 2.0;

        // Where the line of touch reaches the tip, the two surfaces have the same angle.
        let roll_length = gear.tip_roll_length();
        let corner = gear.toothing.highest_curve().mirrored().point(1.0);
        let on_helicoid = bearing(corner) + self.twist(barrel.height(q0, roll_length) - lift);
        let phase = on_helicoid - bearing(barrel.at(q0, roll_length).point);

        let largest_q = q0.abs() + width / radius;
        let fold_length = moment.powi(2) * largest_q.powi(2) / (radius * self.base_helix().cos().powi(5));
        let fold_length = fold_length.min(gear.base_radius * largest_q);
        Side {
            barrel,
            lift,
            phase,
            form_radius: gear.form_radius,
            tip_radius: gear.toothing.tip_radius(),
            least_roll_length: (SHORTEST_ROLL * system.module).max(FOLD_MARGIN * fold_length),
            fillet: gear.toothing.lowest_curve().mirrored(),
        }
    }

    /// The mean relief of `side` at the two ends of the face, on the working pitch cylinder.
    fn relief(&self, side: &Side) -> f64 {
        let width = self.system.helix.width;
        let pitch_radius = self.gear.base_radius.hypot(self.roll_length_at_pitch());
        let roll_length = |q: f64| (pitch_radius.powi(2) - side.barrel.base_radius(q).powi(2)).max(0.0).sqrt();
        let [bottom, middle, top] = [0.0, width / 2.0, width].map(|z| side.frame(z, roll_length).point);
        let behind_helicoid = |end: Vec2, height: f64| angle_between(end, Turn::new(self.twist(height)) * middle);
        (behind_helicoid(bottom, -width / 2.0) + behind_helicoid(top, width / 2.0)) / 2.0 * side.barrel.moment
    }
}

impl Side {
    /// The point at height `z` whose `roll_length` is this function of q.
    fn frame(&self, z: f64, roll_length: impl Fn(f64) -> f64) -> Frame {
        let Barrel { q0, radius, .. } = self.barrel;
        let too_high = |q: f64| self.barrel.height(q, roll_length(q)) - self.lift - z;
        let far = (q0 - BRACKET * too_high(q0) / radius).clamp(-STEEPEST_NORMAL, STEEPEST_NORMAL);
        let without_root = if (far - q0).abs() < ROUNDING { q0 } else { f64::NAN };
        let q = root(too_high, q0, far, 1e-15).unwrap_or(without_root);
        self.barrel.at(q, roll_length(q)).turned(Turn::new(self.phase))
    }

    /// The flank, from its foot to its tip.
    pub fn at(&self, u: f64, z: f64) -> Frame {
        self.frame(z, |q| {
            let base_squared = self.barrel.base_radius(q).powi(2);
            let form_squared = self.form_radius.powi(2) - base_squared;
            let tip_squared = self.tip_radius.powi(2) - base_squared;
            // The base circle grows towards one end of the face, and lifts the foot smoothly there.
            let foot_squared = (form_squared + form_squared.hypot(2.0 * self.least_roll_length.powi(2))) / 2.0;
            lerp(foot_squared.sqrt(), tip_squared.sqrt(), u)
        })
    }

    /// The fillet at `z`. It turns with the flank's foot, and its upper part stretches to reach it.
    pub fn fillet(&self, z: f64) -> Curve {
        let foot = self.at(0.0, z).point;
        let fillet = self.fillet.clone();
        let end = fillet.point(1.0);
        let turn = Turn::new(angle_between(end, foot));
        let stretch = foot - turn * end;
        Curve::through(move |u| turn * fillet.point(u) + u.powi(3) * stretch)
    }
}
