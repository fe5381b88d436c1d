//! One side of a crowned tooth: a barrel, and the involute gear's fillet drawn along with it.

use super::barrel::{Barrel, Characteristic};
use super::foot::Foot;
use crate::assembly::{FlankPoint, FlankSurface};
use crate::gearing::involute::{Gear, System, roll_length};
use crate::geometry::roots::{Sample, by_secants, first_negative, root};
use crate::geometry::{Curve, Frame, Interval, Turn, Vec2, angle_between, bearing};

/// The least roll length of a flank's foot, in modules. On the base circle the flank has no normal.
const SHORTEST_ROLL: f64 = 0.1;
/// The barrels that are searched, as multiples of the radius of a circle with the wanted crowning.
const RADII: Interval = Interval::new(0.1, 4.0);
/// The samples of that search, from the flattest barrel on.
const RADIUS_SAMPLES: usize = 24;
/// The search for a point's q goes so many times as far as the radius of the crowning alone would ask, in turn.
/// A long first step could pass over the fold.
const BRACKETS: [f64; 4] = [1.25, 2.0, 3.0, 6.0];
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
    phase: Turn,
    /// That of the barrel on the pitch cylinder, in the middle of the face.
    crown_radius: f64,
    foot: Foot,
    tip_radius: f64,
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

    /// The side whose barrel touches the helicoid on the pitch cylinder in the middle of the face, and has
    /// this `crown_radius` there.
    fn side(&self, crown_radius: f64) -> Side {
        let Self { gear, system, .. } = *self;
        let width = system.helix.width;
        let moment = gear.base_radius * self.base_helix().cos();
        let q0 = -self.base_helix().sin();
        // Even with L = 0 the helicoids' envelope is crowned.
        let own_radius = Barrel { moment, radius: 0.0, q0 }.at(q0).crown_radius(self.roll_length_at_pitch());
        let barrel = Barrel { moment, radius: crown_radius - own_radius, q0 };
        let touching = barrel.at(q0);
        let lift = touching.height(self.roll_length_at_pitch()) - width / 2.0;
        // Where the line of touch reaches the tip, the two surfaces have the same angle.
        let roll_length = gear.tip_roll_length();
        let corner = gear.toothing.highest_curve().mirrored().point(1.0);
        let on_helicoid = bearing(corner) + self.twist(touching.height(roll_length) - lift);
        let phase = Turn::new(on_helicoid - bearing(touching.at(roll_length).point));
        let furthest_face = width / 2.0 + (touching.height(gear.form_roll_length()) - lift - width / 2.0).abs();
        let reach = (furthest_face / crown_radius).min(STEEPEST_NORMAL - q0.abs());
        Side {
            barrel,
            lift,
            phase,
            crown_radius,
            foot: Foot::new(barrel, crown_radius, reach, gear.form_radius, SHORTEST_ROLL * system.module),
            tip_radius: gear.toothing.tip_radius(),
            fillet: gear.toothing.lowest_curve().mirrored(),
        }
    }

    /// The mean relief of `side` at the two ends of the face, on the working pitch cylinder.
    fn relief(&self, side: &Side) -> f64 {
        let width = self.system.helix.width;
        let pitch_radius = self.gear.base_radius.hypot(self.roll_length_at_pitch());
        let on_cylinder = |curve: &Characteristic| roll_length(pitch_radius, curve.base_radius());
        let [bottom, middle, top] = [0.0, width / 2.0, width].map(|z| side.frame(z, on_cylinder).point);
        let behind_helicoid = |end: Vec2, height: f64| angle_between(end, Turn::new(self.twist(height)) * middle);
        (behind_helicoid(bottom, -width / 2.0) + behind_helicoid(top, width / 2.0)) / 2.0 * side.barrel.moment
    }
}

impl Side {
    /// The point at height `z` that has this `roll_length` on its characteristic.
    fn frame(&self, z: f64, roll_length: impl Fn(&Characteristic) -> f64) -> Frame {
        let curve = self.characteristic(z, &roll_length);
        curve.at(roll_length(&curve)).turned(self.phase)
    }

    /// The characteristic that passes the height `z` at this `roll_length`.
    fn characteristic(&self, z: f64, roll_length: impl Fn(&Characteristic) -> f64) -> Characteristic {
        let q0 = self.barrel.q0;
        let too_high = |q: f64| {
            let curve = self.barrel.at(q);
            curve.height(roll_length(&curve)) - self.lift - z
        };
        let start = Sample { place: q0, value: too_high(q0) };
        let step = -start.value / self.crown_radius;
        let within =
            |steps: f64| root(too_high, q0, (q0 + steps * step).clamp(-STEEPEST_NORMAL, STEEPEST_NORMAL), 1e-15);
        let q = if step.abs() < ROUNDING {
            q0
        } else {
            let far_from_fold = by_secants(too_high, start, q0 + step).filter(|q| q.abs() < STEEPEST_NORMAL);
            far_from_fold.or_else(|| BRACKETS.into_iter().find_map(within)).unwrap_or(f64::NAN)
        };
        self.barrel.at(q)
    }

    /// Those of a `curve` from the foot to the tip.
    fn roll_lengths(&self, curve: &Characteristic) -> Interval {
        Interval::new(self.foot.roll_length(curve), roll_length(self.tip_radius, curve.base_radius()))
    }

    /// The roll length at which the path of contact leaves the flank for the fillet.
    pub fn lowest_contact(&self) -> f64 {
        self.foot.roll_length(&self.barrel.at(self.barrel.q0))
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

impl FlankSurface for Side {
    fn at(&self, u: f64, z: f64) -> Frame {
        self.frame(z, |curve| self.roll_lengths(curve).at(u))
    }

    fn at_radius(&self, radius: f64, z: f64) -> FlankPoint {
        let share = |curve: &Characteristic| {
            self.roll_lengths(curve).fraction_of(roll_length(radius, curve.base_radius())).clamp(0.0, 1.0)
        };
        let curve = self.characteristic(z, |curve| self.roll_lengths(curve).at(share(curve)));
        let u = share(&curve);
        FlankPoint { u, frame: curve.at(self.roll_lengths(&curve).at(u)).turned(self.phase) }
    }
}
