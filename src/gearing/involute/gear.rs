//! One involute gear, external or internal, and the relief of its tips.

use super::system::{System, roll_length};
use crate::design::keys::cutting::{TIP_RELIEF, TIP_RELIEF_LENGTH};
use crate::design::{GearKeys, TipRelief};
use crate::fault::{Fault, short, steps};
use crate::gearing::limits::POINTED_TIP;
use crate::gearing::pair::Role;
use crate::gearing::round::Toothing;
use crate::geometry::roots::root;
use crate::geometry::{Curve, Turn, Vec2};

/// The fraction of the involute that a relief must leave, so that it still makes a face.
const LEAST_UNRELIEVED: f64 = 0.02;
/// The depth from which a relief that points the teeth is tried downwards, in modules.
const DEEPEST_TRIAL_RELIEF: f64 = 0.1;
/// The fraction of a working flank's parameter that its unrelieved stretch takes.
const UNRELIEVED_SHARE: f64 = 0.75;

pub struct Gear {
    pub name: &'static str,
    /// Its side is the fillet, the involute, and perhaps the relieved tip.
    pub toothing: Toothing,
    /// From the fillet to the tip, without relief.
    pub involute: Curve,
    pub shift: f64,
    pub base_radius: f64,
    /// Where the involute starts.
    pub form_radius: f64,
}

impl Gear {
    /// The gear whose side is a fillet and an involute, once its tips are relieved.
    pub fn new(system: &System, keys: &GearKeys, toothing: Toothing, shift: f64) -> Result<Self, Fault> {
        let involute = toothing.highest_curve().clone();
        let base_radius = system.base_radius(toothing.teeth as f64);
        let form_radius = involute.point(0.0).norm();
        let mut gear = Self { name: keys.part.name, toothing, involute, shift, base_radius, form_radius };
        if let Some(relief) = system.tip_relief {
            gear.relieve(system, relief)?;
        }
        Ok(gear)
    }

    /// Turns each point of the flank's top into the tooth, by an angle that grows as a parabola.
    /// A turn moves an involute along its normal, by that angle times the normal's lever.
    fn relieve(&mut self, system: &System, TipRelief { depth, length }: TipRelief) -> Result<(), Fault> {
        let tip_radius = self.toothing.tip_radius();
        let rise = tip_radius - self.form_radius;
        let below_tip = move |point: Vec2| (tip_radius - point.norm()) * rise.signum();
        let Some(start) = root(|u| below_tip(self.involute.point(u)) - length, LEAST_UNRELIEVED, 1.0, 1e-14) else {
            let help = format!("the {}'s flank is {} mm high", self.name, short(rise.abs()));
            let fault = Fault::of(&[TIP_RELIEF_LENGTH, TIP_RELIEF], "the tip relief is longer than the flank", help);
            return Err(fault.trying(TIP_RELIEF_LENGTH, steps(rise.abs() / 2.0, 0.0)));
        };
        let top = self.involute.between(start, 1.0);
        let turn_at_tip = depth / (self.base_radius * system.base_helix().cos());
        let relieved = Curve::through(move |u| {
            let point = top.point(u);
            Turn::new(turn_at_tip * (1.0 - below_tip(point) / length).powi(2)) * point
        });
        self.toothing.side.splice(1.., [self.involute.between(0.0, start), relieved]);
        if self.toothing.tip_land() < POINTED_TIP {
            let message = format!("the tip relief points the {}'s teeth", self.name);
            let fault = Fault::of(&[TIP_RELIEF], message, "it is taken off both flanks");
            return Err(fault.trying(TIP_RELIEF, steps(depth.min(DEEPEST_TRIAL_RELIEF * system.module), 0.0)));
        }
        Ok(())
    }

    /// The flank as it is made, from the fillet to the tip.
    pub fn working_flank(&self) -> Curve {
        let [_, lower, relieved] = &self.toothing.side[..] else { return self.involute.clone() };
        let lower = lower.clone();
        let relieved = relieved.clone();
        Curve::free(move |u| {
            if u < UNRELIEVED_SHARE {
                lower.at(u / UNRELIEVED_SHARE)
            } else {
                relieved.at((u - UNRELIEVED_SHARE) / (1.0 - UNRELIEVED_SHARE))
            }
        })
    }

    /// The roll length at the start of the involute.
    pub fn form_roll_length(&self) -> f64 {
        roll_length(self.form_radius, self.base_radius)
    }

    pub fn tip_roll_length(&self) -> f64 {
        roll_length(self.toothing.tip_radius(), self.base_radius)
    }

    /// 1, or −1 for a ring, whose sizes count the other way.
    pub fn sense(&self) -> f64 {
        if self.toothing.is_ring() { -1.0 } else { 1.0 }
    }

    /// Its hand in this `role` on parallel axes. A ring has that of its pinion.
    pub fn hand(&self, role: Role, system: &System) -> f64 {
        self.sense() * role.hand(&system.helix)
    }
}
