//! The report's `lock` table.

use super::hinge::Hinge;
use super::insert::Insert;
use super::play::RackPlay;
use crate::assembly::{Figure, Figures, figures};
use crate::geometry::{spaced, worst};

/// The steps of the table over one pitch.
const STEPS: usize = 48;
/// The samples of the slip over an engagement.
const SLIP_SAMPLES: usize = 100;
/// Engagement reaches less than a pitch to each side, so with two rows these neighbours cover it from
/// anywhere in a pitch.
const NEIGHBOURS: i32 = 4;

/// A pair over one pitch. An angle is that of an insert of the pinion from the line of centres.
pub struct Engagement<'a> {
    pub hinge: &'a Hinge,
    pub insert: &'a Insert,
    pub rows: usize,
}

impl Engagement<'_> {
    /// The table, for racks that have this `slip_allowance`.
    pub fn table(&self, slip_allowance: f64) -> Figures {
        let reach = self.hinge.engagement();
        let angles = spaced(-self.pitch() / 2.0, self.pitch() / 2.0, STEPS);
        let plays = angles.clone().map(|angle| self.play(angle));
        let slips = spaced(0.0, reach, SLIP_SAMPLES).map(|angle| self.hinge.slip(angle));
        figures! {
            "lead_angle": Figure::angle(self.lead_angle(reach)),
            "pairs_engaged": Figure::ratio(2.0 * reach / self.pitch() * self.rows as f64),
            "min_play": Figure::length(plays.clone().fold(f64::INFINITY, f64::min)),
            "max_play": Figure::length(worst(plays)),
            "hinge_slip": Figure::length(worst(slips)),
            "slip_allowance": Figure::length(slip_allowance),
            "samples": angles.map(|angle| self.sample(angle)).collect::<Figure>(),
        }
    }

    fn sample(&self, angle: f64) -> Figures {
        let rims = self.hinge.rims;
        figures! {
            "angle": Figure::angle(angle),
            "pinion_insert_angle": Figure::angle(rims.pinion.lean(angle).abs()),
            "wheel_insert_angle": Figure::angle(rims.wheel.lean(self.hinge.partner(angle)).abs()),
            "lead_angle": Figure::angle(self.lead_angle(angle)),
            "pairs_engaged": self.engaged(angle).count(),
            "play": Figure::length(self.play(angle)),
            "hinge_slip": Figure::length(self.hinge.slip(angle)),
        }
    }

    fn pitch(&self) -> f64 {
        2.0 * self.hinge.rims.pinion.half_pitch()
    }

    /// The angle between the faces of two inserts.
    fn lead_angle(&self, angle: f64) -> f64 {
        let rims = self.hinge.rims;
        (rims.pinion.lean(angle) + rims.wheel.lean(self.hinge.partner(angle))).abs()
    }

    /// The angles of all the inserts that are engaged while one stands at `angle`.
    fn engaged(&self, angle: f64) -> impl Iterator<Item = f64> {
        let spacing = self.pitch() / self.rows as f64;
        let angles = (-NEIGHBOURS..=NEIGHBOURS).map(move |neighbour| angle + spacing * f64::from(neighbour));
        angles.filter(|angle| angle.abs() < self.hinge.engagement())
    }

    /// The play that all of those leave.
    fn play(&self, angle: f64) -> f64 {
        let plays = self.engaged(angle).map(|angle| RackPlay::at(self.insert, self.hinge, angle));
        plays.fold(RackPlay::FREE, RackPlay::shared_with).total()
    }
}
