//! How the ratio, the pressure angle and the contact ratio vary over a turn.

use super::centrode::Rolling;
use super::wheel::Wheel;
use crate::assembly::{Concern, Figure, Figures, Notes, figures};
use crate::design::short;
use crate::geometry::worst;

/// A steeper force than this, in degrees, loads the shafts more than it turns them, and may jam.
const JAMMING: f64 = 50.0;

/// The figures of a turn for the report, and the least transverse contact ratio.
///
/// The pressure angle lies between the flank normal and the direction in which the pitch point
/// moves. It is the rack's, plus or minus the slope of the centrodes.
pub fn over_a_turn(rolling: &Rolling, wheels: &[Wheel; 2], rack_angle: f64, notes: &mut Notes) -> (Figures, f64) {
    let (ratio, pitch) = (rolling.ratio, wheels[0].pitch());
    let slope = |angle: f64| rolling.radius(angle)[1].atan2(rolling.radius(angle)[0]);
    // The side −1 drives when the pinion turns anticlockwise.
    let contact_ratio = |rolled: f64, side: f64| {
        let [ours, theirs] =
            [(0, -rolled), (1, rolled)].map(|(gear, station)| wheels[gear].flank(station - side * pitch / 4.0, side));
        let depth = ours.top.min(-theirs.bottom) - ours.bottom.max(-theirs.top);
        depth.max(0.0) / (rack_angle.sin() * rack_angle.cos() * pitch)
    };
    let (mut samples, mut rolled, mut contact_ratios) = (Vec::new(), 0.0, Vec::new());
    for degrees in 0..360 {
        let angle = f64::from(degrees).to_radians();
        let [driving, coasting] = [-1.0, 1.0].map(|side| contact_ratio(rolled, side));
        samples.push(figures! {
            "angle": Figure::angle(angle),
            "wheel_angle": Figure::angle(ratio.wheel_angle(angle)),
            "ratio": Figure::ratio(ratio.at(angle)[0]),
            "pressure_angle": Figure::angle((rack_angle - slope(angle)).abs()),
            "reverse_pressure_angle": Figure::angle((rack_angle + slope(angle)).abs()),
            "contact_ratio": Figure::ratio(driving),
            "reverse_contact_ratio": Figure::ratio(coasting),
        });
        contact_ratios.extend([driving, coasting].into_iter().filter(|ratio| ratio.is_finite()));
        rolled += rolling.length(angle, angle + 1f64.to_radians(), 1);
    }
    let steepest = rack_angle + worst(ratio.range_of(slope).map(f64::abs));
    if steepest.to_degrees() > JAMMING {
        let message = format!(
            "the pressure angle reaches {}°, and above {JAMMING}° the pair may jam; a law that varies \
             less, or has fewer lobes, lowers it",
            short(steepest.to_degrees())
        );
        notes.warn(Concern::PressureAngle, message);
    }
    let [lowest, highest] = ratio.range_of(|angle| ratio.at(angle)[0]);
    let figures = figures! {
        "min_ratio": Figure::ratio(lowest),
        "max_ratio": Figure::ratio(highest),
        "irregularity": Figure::ratio((highest - lowest) * ratio.lobes[1] as f64 / ratio.lobes[0] as f64),
        "max_pressure_angle": Figure::angle(steepest),
        "samples": Figure::Rows(samples),
    };
    (figures, contact_ratios.into_iter().fold(f64::INFINITY, f64::min))
}
