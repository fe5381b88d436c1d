//! The driven shaft of a pair whose ratio varies, at a constant speed of the pinion (Karpov).

use std::f64::consts::{PI, TAU};

use super::mass::Mass;
use crate::assembly::{Figures, Ratio, RatioLaw, figures};
use crate::design::Drive;
use crate::geometry::worst;

/// The report's `drive` table. `wheel` is the driven part.
pub fn over_a_turn(drive: &Drive, law: &RatioLaw, wheel: &Mass) -> Figures {
    // In N·m for each radian of twist.
    let stiffness = drive.shear_modulus * PI * drive.shaft_diameter.powi(4) / (32.0 * drive.shaft_length) / 1e3;
    let sample = |degrees: i32| {
        let Ratio { value: ratio, slope } = law(f64::from(degrees).to_radians());
        let torque = drive.power / drive.speed * drive.efficiency / ratio;
        let (twist, acceleration) = (torque / stiffness, drive.speed.powi(2) * slope);
        figures! {
            "angle": f64::from(degrees),
            "ratio": ratio,
            "wheel_torque": torque,
            "twist": twist,
            "acceleration": acceleration,
            "frequency": (acceleration.abs() / twist).sqrt() / TAU,
        }
    };
    let samples: Vec<_> = (0..360).map(sample).collect();
    let largest = |key: &str| worst(samples.iter().filter_map(|sample| sample[key].as_f64()).map(f64::abs));
    figures! {
        "pinion_torque": drive.power / drive.speed,
        "max_wheel_torque": largest("wheel_torque"),
        "max_twist": largest("twist"),
        "max_acceleration": largest("acceleration"),
        "max_kinematic_frequency": largest("frequency"),
        "natural_frequency": (stiffness / (wheel.about_axis() * 1e-6)).sqrt() / TAU,
        "samples": samples,
    }
}
