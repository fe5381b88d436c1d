//! How the ratio, the pressure angle and the contact ratio vary over a turn.
//!
//! The pressure angle lies between the flank normal and the direction in which the pitch point
//! moves. It is the rack's, plus or minus the slope of the centrodes.

use rayon::prelude::*;

use super::blank::{FALLING, RISING};
use super::centrode::Rolling;
use super::wheel::{Flank, Wheel};
use crate::assembly::{Concern, Figure, Figures, Notes, figures};
use crate::fault::short;
use crate::gearing::pair::PinionAndWheel;
use crate::geometry::{Interval, worst};

/// A steeper force than this, in degrees, loads the shafts more than it turns them, and may jam.
const JAMMING: f64 = 50.0;

/// A pair in motion.
pub struct Running<'a> {
    pub rolling: &'a Rolling<'a>,
    pub wheels: &'a PinionAndWheel<Wheel>,
    /// The rack's transverse pressure angle.
    pub rack_angle: f64,
}

/// What a turn shows.
pub struct WholeTurn {
    pub figures: Figures,
    /// Transverse, in either direction.
    pub least_contact_ratio: f64,
}

impl Running<'_> {
    /// Samples the pair at every degree of the pinion.
    pub fn whole_turn(&self, notes: &mut Notes) -> WholeTurn {
        let ratio = self.rolling.ratio;
        let mut stations = Vec::new();
        let mut rolled = 0.0;
        let mut before = 0.0;
        for angle in ratio.sample_angles() {
            rolled += self.rolling.length(before, angle, 1);
            before = angle;
            stations.push((angle, rolled));
        }
        let sample = |(angle, rolled): (f64, f64)| {
            // The falling sides drive when the pinion turns anticlockwise.
            let driving = self.contact_ratio(rolled, FALLING);
            let coasting = self.contact_ratio(rolled, RISING);
            let radius = self.rolling.radius(angle).value;
            let figures = figures! {
                "angle": Figure::angle(angle),
                "wheel_angle": Figure::angle(ratio.wheel_angle(angle)),
                "ratio": Figure::ratio(ratio.at(angle).value),
                "pressure_angle": Figure::angle((self.rack_angle - self.slope(angle)).abs()),
                "reverse_pressure_angle": Figure::angle((self.rack_angle + self.slope(angle)).abs()),
                "contact_ratio": Figure::ratio(driving),
                "reverse_contact_ratio": Figure::ratio(coasting),
                "pinion_radius": Figure::length(radius),
                "wheel_radius": Figure::length(self.rolling.distance - radius),
            };
            (figures, driving.min(coasting))
        };
        let (samples, contact_ratios): (Vec<_>, Vec<_>) = stations.into_par_iter().map(sample).unzip();
        let least_contact_ratio = contact_ratios.into_iter().fold(f64::INFINITY, f64::min);
        let range = ratio.range();
        let figures = figures! {
            "min_ratio": Figure::ratio(range.low),
            "max_ratio": Figure::ratio(range.high),
            "irregularity": Figure::ratio(range.length() / ratio.mean()),
            "max_pressure_angle": Figure::angle(self.steepest_pressure_angle(notes)),
            "samples": Figure::Rows(samples),
        };
        WholeTurn { figures, least_contact_ratio }
    }

    /// The angle between the centrodes and a circle, at the pitch point.
    fn slope(&self, angle: f64) -> f64 {
        let radius = self.rolling.radius(angle);
        radius.slope.atan2(radius.value)
    }

    /// It also warns if the pair may jam.
    fn steepest_pressure_angle(&self, notes: &mut Notes) -> f64 {
        let slopes = self.rolling.ratio.range_of(|angle| self.slope(angle));
        let steepest = self.rack_angle + worst(slopes.ends().map(f64::abs));
        if steepest.to_degrees() > JAMMING {
            let message = format!(
                "the pressure angle reaches {}°, and above {JAMMING}° the pair may jam; a law that varies \
                 less, or has fewer lobes, lowers it",
                short(steepest.to_degrees())
            );
            notes.warn(Concern::PressureAngle, message);
        }
        steepest
    }

    /// That of the flanks on this `side` which cross the pitch point once the length `rolled` has rolled off.
    ///
    /// Both touch the common rack, so they touch each other over the heights of it that both use.
    fn contact_ratio(&self, rolled: f64, side: f64) -> f64 {
        let pitch = self.wheels.pinion.blank.pitch;
        let to_gap = -side * pitch / 4.0;
        let pinion = self.wheels.pinion.flank(-rolled + to_gap, side);
        let wheel = self.wheels.wheel.flank(rolled + to_gap, side);
        // The wheel's heights count the other way.
        let opposed = |heights: Interval| Interval::new(-heights.high, -heights.low);
        let cut_by = |flank: &Flank| Interval::new(flank.fillet.junction.height, flank.top);
        let shared = cut_by(&pinion).shared_with(opposed(cut_by(&wheel)));
        let creases = [pinion.fillet.crease, wheel.fillet.crease.map(opposed)];
        let skipped: f64 = creases.iter().flatten().map(|crease| crease.shared_with(shared).length().max(0.0)).sum();
        let shared_height = shared.length() - skipped;
        shared_height.max(0.0) / (self.rack_angle.sin() * self.rack_angle.cos() * pitch)
    }
}
