//! Profile shifts and the centre distance, each solved from the other (ISO 21771).

use super::System;
use crate::design::{Fault, GearKeys, Shift, short, steps};
use crate::geometry::roots::root;

/// How far two given shifts may be from the sum that a given centre distance needs. It lets
/// through figures that were rounded for a drawing.
const ROUNDING: f64 = 2e-3;

pub struct Layout {
    pub shifts: Vec<f64>,
    /// `None` for one gear.
    pub center_distance: Option<f64>,
    /// In modules, never positive. It keeps the rack's clearance.
    pub tip_shortening: f64,
}

pub fn involute(angle: f64) -> f64 {
    angle.tan() - angle
}

impl System {
    /// The sum of the shifts that meshes gears with `teeth` in all at `distance` without play.
    pub fn shift_sum(&self, teeth: f64, distance: f64) -> Option<f64> {
        let angle = self.transverse_angle();
        let cosine = self.pitch_radius(teeth.abs()) * angle.cos() / distance;
        (cosine < 1.0)
            .then(|| (involute(cosine.acos()) - involute(angle)) * teeth / (2.0 * self.rack.pressure_angle.tan()))
    }

    /// The inverse of [`shift_sum`](Self::shift_sum).
    pub fn center_distance(&self, teeth: f64, shift_sum: f64) -> Option<f64> {
        let angle = self.transverse_angle();
        let wanted = involute(angle) + 2.0 * shift_sum * self.rack.pressure_angle.tan() / teeth;
        let working =
            if shift_sum == 0.0 { angle } else { root(|working| involute(working) - wanted, 1e-3, 1.5, 1e-15)? };
        Some(self.pitch_radius(teeth.abs()) * (angle.cos() / working.cos()))
    }
}

/// The teeth of a pair. A ring's count negative, as in ISO 21771.
pub fn total_teeth(gears: &[GearKeys]) -> f64 {
    gears.iter().map(|gear| if gear.is_ring { -(gear.teeth as f64) } else { gear.teeth as f64 }).sum()
}

pub fn solve(system: &System, gears: &[GearKeys], center_distance: Option<f64>) -> Result<Layout, Fault> {
    let mut shifts: Vec<_> = gears.iter().map(|gear| system.shift_of(gear)).collect::<Result<_, _>>()?;
    let [pinion, wheel] = gears else {
        return Ok(Layout { shifts, center_distance: None, tip_shortening: 0.0 });
    };
    let teeth = total_teeth(gears);
    let standard = system.pitch_radius(teeth.abs());
    if wheel.is_ring && wheel.shift == Shift::Auto {
        shifts[1] = -shifts[0];
    }
    let natural = system.center_distance(teeth, shifts[0] + shifts[1]);
    let distance = match center_distance {
        None => natural.ok_or_else(|| {
            let help = "no centre distance takes up their play; bring the shifts closer to 0";
            Fault::new(&["shift"], "the gears cannot mesh with these shifts", help).trying("shift", ["[0, 0]", "auto"])
        })?,
        Some(distance) => {
            let refusal = |help: String| {
                let fault = Fault::new(&["center_distance"], "the gears cannot mesh at this centre distance", help);
                let near = natural.unwrap_or(standard);
                fault.trying("center_distance", std::iter::once(short(near)).chain(steps(near, near + system.module)))
            };
            let sum = system.shift_sum(teeth, distance).filter(|sum| sum.abs() <= 10.0);
            let sum = sum.ok_or_else(|| refusal(format!("without shift they stand {} mm apart", short(standard))))?;
            let share = pinion.teeth as f64 / teeth;
            // The pinion gets most of a positive sum and least of a negative one.
            let split = sum * if sum > 0.0 { 1.0 - share } else { share };
            shifts[0] = match [pinion.shift, wheel.shift] {
                [Shift::Given(first), Shift::Given(second)] if (first + second - sum).abs() > ROUNDING => {
                    let help = format!(
                        "it needs shifts that add up to {sum:.4}; give only the pinion's, and the wheel's is solved"
                    );
                    return Err(refusal(help).trying("shift", [format!("[{first}]")]));
                }
                [Shift::Given(first), _] => first,
                [_, Shift::Given(second)] => sum - second,
                _ if wheel.is_ring => shifts[0],
                [Shift::Auto, _] => {
                    let (least, most) = (system.least_shift(pinion.teeth)?, sum - system.least_shift(wheel.teeth)?);
                    split.min(most).max(least)
                }
                _ => split,
            };
            shifts[1] = sum - shifts[0];
            distance
        }
    };
    // An internal pair gains clearance as its centre distance changes.
    let tip_shortening =
        if wheel.is_ring { 0.0 } else { ((distance - standard) / system.module - shifts[0] - shifts[1]).min(0.0) };
    Ok(Layout { shifts, center_distance: Some(distance), tip_shortening })
}
