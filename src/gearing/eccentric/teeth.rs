//! Tips and roots for the flanks of an eccentric-cycloidal pair.

use std::f64::consts::{PI, TAU};

use crate::design::{Eccentric, Fault, short, steps};
use crate::gearing::NARROWEST;
use crate::gearing::root::with_root;
use crate::gearing::round::Toothing;
use crate::gearing::trochoid::Trochoid;
use crate::geometry::roots::{first_negative, root};
use crate::geometry::{Curve, bearing, spaced};

/// The total contact ratio that a default tip of the wheel grows to reach, where there is room.
const WANTED_CONTACT_RATIO: f64 = 1.2;

/// A pair whose flanks are in place but not yet cut to length.
pub struct Layout<'a> {
    pub design: &'a Eccentric,
    pub flanks: Trochoid,
    /// The angle by which each flank is turned towards the middle of its tooth, to set the
    /// thickness and the backlash.
    pub turns: [f64; 2],
    pub module: f64,
    /// Radial.
    pub clearance: f64,
    pub overlap_ratio: f64,
}

/// The finished sections of a pair.
pub struct Teeth {
    pub gears: [Toothing; 2],
    pub contact_ratio: f64,
}

impl Layout<'_> {
    /// Whether the pinion is one circle, which needs no root of its own.
    pub fn is_one_circle(&self) -> bool {
        self.design.teeth[0] == 1 && self.design.tooth_thickness.is_none()
    }

    fn flank(&self, gear: usize) -> Curve {
        match gear {
            0 => self.flanks.pinion().turned(self.turns[0]),
            _ => self.flanks.wheel().turned(self.turns[1] - PI / self.design.teeth[1] as f64),
        }
    }

    /// The parameter at which the flank of `gear` reaches `radius`, or its nearer end.
    fn parameter(&self, gear: usize, radius: f64) -> f64 {
        let flank = self.flank(gear);
        let below = |u: f64| radius - flank.point(u).norm();
        // The radius peaks at the end, so rounding there would move the parameter far.
        if below(1.0) > -1e-9 { 1.0 } else { first_negative(below, 0.0, 1.0, 1).unwrap_or(1.0) }
    }

    /// The largest tip radius of `gear` that leaves a land of this length.
    fn radius_with_land(&self, gear: usize, land: f64) -> f64 {
        let flank = self.flank(gear);
        let shortfall = |u: f64| {
            let point = flank.point(u);
            let angle = match gear {
                0 => -bearing(self.flanks.pinion().point(u)).abs() + self.turns[0],
                _ => self.flanks.wheel_angle(u) + self.turns[1] - PI / self.design.teeth[1] as f64,
            };
            land + 2.0 * angle * point.norm()
        };
        flank.point(first_negative(shortfall, 1.0, 0.0, 200).unwrap_or(0.0)).norm()
    }

    /// The tip radius that the design gives for `gear`, once it is known to be possible.
    fn given_tip(&self, gear: usize) -> Result<Option<f64>, Fault> {
        let keys = &self.design.parts[gear];
        let Some(diameter) = keys.tip_diameter else { return Ok(None) };
        let (key, highest) = (keys.key("tip_diameter"), 2.0 * self.radius_with_land(gear, 0.0));
        if diameter > highest + 1e-6 {
            let help = format!("the flanks meet at a diameter of {} mm", short(highest));
            let fault = Fault::new(&[&key], format!("the {}'s teeth are pointed", keys.name), help);
            return Err(fault.trying(&key, steps(highest, highest - 2.0 * self.flanks.eccentricity.min(self.module))));
        }
        Ok(Some(diameter.min(highest) / 2.0))
    }

    /// Cuts the flanks at the given tips, or at default ones, and gives them roots.
    pub fn teeth(&self) -> Result<Teeth, Fault> {
        let Trochoid { distance, eccentricity, arc_radius, pitch_radii } = self.flanks;
        let blunt = |gear: usize| match self.is_one_circle() {
            true => self.radius_with_land(gear, 0.0),
            false => self.radius_with_land(gear, 0.1 * self.module.min(2.0 * arc_radius)),
        };
        let pinion_tip = self.given_tip(0)?.unwrap_or((eccentricity + arc_radius - self.clearance).min(blunt(0)));
        let found = match self.given_tip(1)? {
            Some(wheel_tip) => self.squeezed([pinion_tip, wheel_tip]),
            None if self.is_one_circle() => {
                self.cut([pinion_tip, (distance + eccentricity - arc_radius - self.clearance).min(blunt(1))], 0.0)
            }
            None => {
                let highest = blunt(1).min(distance + eccentricity - arc_radius - self.clearance);
                let usual = (pitch_radii[1] + 0.3 * self.module).max(distance - eccentricity + 0.15 * arc_radius);
                let lower = || spaced(usual.min(highest), distance - pinion_tip, 32);
                let first = lower().find_map(|tip| self.cut([pinion_tip, tip], self.clearance));
                let first = first.or_else(|| lower().step_by(2).find_map(|tip| self.squeezed([pinion_tip, tip])));
                first.map(|teeth| self.lengthened(teeth, highest))
            }
        };
        found.ok_or_else(|| self.no_room(pinion_tip))
    }

    /// `teeth` with the wheel's tip raised towards `highest` while the contact ratio is short.
    fn lengthened(&self, mut teeth: Teeth, highest: f64) -> Teeth {
        let [pinion_tip, wheel_tip] = [0, 1].map(|gear| teeth.gears[gear].tip_radius());
        for tip in spaced(wheel_tip, highest, 16).skip(1) {
            let is_short = teeth.contact_ratio + self.overlap_ratio < WANTED_CONTACT_RATIO;
            match is_short.then(|| self.cut([pinion_tip, tip], self.clearance)).flatten() {
                Some(longer) if longer.gears[0].neck() > 0.5 * self.flanks.arc_radius.min(self.module) => {
                    teeth = longer
                }
                _ => break,
            }
        }
        teeth
    }

    /// The teeth with as much of the clearance as the gaps have room for.
    fn squeezed(&self, tips: [f64; 2]) -> Option<Teeth> {
        spaced(self.clearance, 0.0, 8).take(8).find_map(|clearance| self.cut(tips, clearance))
    }

    /// The teeth with these tip radii and with roots `clearance` below them, if that can be.
    fn cut(&self, tips: [f64; 2], clearance: f64) -> Option<Teeth> {
        let ends = [0, 1].map(|gear| self.parameter(gear, tips[gear]));
        let first = root(|roll| self.flanks.pinion_parameter(roll) - ends[0], 0.0, PI, 1e-13).unwrap_or(0.0);
        let last = PI * ends[1];
        if last - first < 1e-3 {
            return None;
        }
        let bare = [0, 1].map(|gear| Toothing {
            teeth: self.design.teeth[gear],
            pitch_radius: self.flanks.pitch_radii[gear],
            side: vec![self.flank(gear).between(0.0, ends[gear])],
        });
        let distance = self.flanks.distance;
        let rooted = |gear: usize, working: f64, radius: f64| {
            let play = self.turns[gear]
                + self.turns[1 - gear] * self.flanks.pitch_radii[1 - gear] / self.flanks.pitch_radii[gear];
            let clears = |fillet: &Curve| bare[gear].room_for_tips(fillet, &bare[1 - gear], distance, play) > -1e-7;
            with_root(&bare[gear], working / ends[gear], radius, clears).filter(|_| radius > 10.0 * NARROWEST)
        };
        let pinion = if self.is_one_circle() {
            // Where the circle misses the axis, backlash makes its two halves cross below as well.
            let below = first_negative(|u| bare[0].side[0].point(u).y, 0.0, 0.5, 8).unwrap_or(0.0);
            Toothing { side: vec![bare[0].side[0].between(below, 1.0)], ..bare[0].clone() }
        } else {
            let working =
                self.flanks.pinion_parameter(last).min(self.parameter(0, self.flanks.pitch_radii[0]).max(0.05));
            rooted(0, working, distance - tips[1] - clearance)?
        };
        // The wheel's flanks run out tangent to its root circle, unless a thinned pinion has
        // moved them past each other.
        let wheel = match self.turns[1] {
            0.0.. => bare[1].clone(),
            _ => rooted(1, first / PI, distance - tips[0] - clearance)?,
        };
        Some(Teeth { gears: [pinion, wheel], contact_ratio: (last - first) * self.design.teeth[0] as f64 / TAU })
    }

    fn no_room(&self, pinion_tip: f64) -> Fault {
        let Eccentric { arc_radius, eccentricity, .. } = *self.design;
        let tips = self.design.parts.each_ref().map(|keys| keys.key("tip_diameter"));
        let keys = [&tips[1], &tips[0], "tooth_thickness", "clearance", "arc_radius"];
        let help = "no root both clears the mate's tips and leaves the flanks in contact";
        let mut fault = Fault::new(&keys, "the teeth do not fit into each other's gaps", help);
        if let Some(tip) = self.design.parts[1].tip_diameter {
            let low = 2.0 * (self.flanks.distance - pinion_tip);
            let usual = 2.0 * (self.flanks.distance - eccentricity);
            fault = fault
                .trying(&tips[1], if tip > usual { steps(tip, low) } else { steps(usual, usual + 2.0 * self.module) });
        }
        if self.design.parts[0].tip_diameter.is_some() {
            let full = 2.0 * (eccentricity + arc_radius - self.clearance);
            fault = fault.trying(&tips[0], steps(full, full - 2.0 * self.module));
        }
        if let Some(thickness) = self.design.tooth_thickness {
            fault = fault.trying("tooth_thickness", steps(thickness, PI * self.module / 2.0));
        }
        if let Some(clearance) = self.design.clearance {
            fault = fault.trying("clearance", steps(clearance.min(0.3 * self.module), 0.0));
        }
        super::with_proportions(fault, self.design)
    }
}
