//! Profile shifts and the centre distance, each solved from the other (ISO 21771).

use super::System;
use crate::design::{Fault, Involute, Shift, short, steps};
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

fn involute(angle: f64) -> f64 {
    angle.tan() - angle
}

impl System {
    /// The sum of the shifts that meshes gears with `teeth` in all at `distance` without play.
    pub fn shift_sum(&self, teeth: f64, distance: f64) -> Option<f64> {
        let angle = self.transverse_angle();
        let cosine = self.pitch_radius(teeth) * angle.cos() / distance;
        (cosine < 1.0)
            .then(|| (involute(cosine.acos()) - involute(angle)) * teeth / (2.0 * self.rack.pressure_angle.tan()))
    }

    /// The inverse of [`shift_sum`](Self::shift_sum).
    pub fn center_distance(&self, teeth: f64, shift_sum: f64) -> Option<f64> {
        let angle = self.transverse_angle();
        let wanted = involute(angle) + 2.0 * shift_sum * self.rack.pressure_angle.tan() / teeth;
        let working =
            if shift_sum == 0.0 { angle } else { root(|working| involute(working) - wanted, 1e-3, 1.5, 1e-15)? };
        Some(self.pitch_radius(teeth) * (angle.cos() / working.cos()))
    }
}

pub fn solve(design: &Involute, system: &System) -> Result<Layout, Fault> {
    let mut shifts = Vec::new();
    for (shift, &teeth) in design.shifts.iter().zip(&design.teeth) {
        shifts.push(match shift {
            Shift::Unset => 0.0,
            Shift::Auto => system.least_shift(teeth)?.max(0.0),
            Shift::Given(shift) => *shift,
        });
    }
    let &[pinion, wheel] = &design.teeth[..] else {
        return Ok(Layout { shifts, center_distance: None, tip_shortening: 0.0 });
    };
    let teeth = (pinion + wheel) as f64;
    let standard = system.pitch_radius(teeth);
    let natural = system.center_distance(teeth, shifts[0] + shifts[1]);
    let distance = match design.center_distance {
        None => natural.ok_or_else(|| {
            let help = "teeth this thin have play at every centre distance; raise the shifts";
            Fault::new(&["shift"], "the shifts are too negative", help).trying("shift", ["[0, 0]", "auto"])
        })?,
        Some(distance) => {
            let refusal = |help: String| {
                let fault = Fault::new(&["center_distance"], "the gears cannot mesh at this centre distance", help);
                let near = natural.unwrap_or(standard);
                fault.trying("center_distance", std::iter::once(short(near)).chain(steps(near, near + design.module)))
            };
            let sum = system.shift_sum(teeth, distance).filter(|sum| sum.abs() <= 10.0);
            let sum = sum.ok_or_else(|| refusal(format!("without shift they stand {} mm apart", short(standard))))?;
            let share = pinion as f64 / teeth;
            // The pinion gets most of a positive sum and least of a negative one.
            let split = sum * if sum > 0.0 { 1.0 - share } else { share };
            shifts[0] = match design.shifts[..] {
                [Shift::Given(first), Shift::Given(second)] if (first + second - sum).abs() > ROUNDING => {
                    let help = format!(
                        "it needs shifts that add up to {sum:.4}; give only the pinion's, and the wheel's is solved"
                    );
                    return Err(refusal(help).trying("shift", [format!("[{first}]")]));
                }
                [Shift::Given(first), _] => first,
                [_, Shift::Given(second)] => sum - second,
                [Shift::Auto, _] => {
                    let (least, most) = (system.least_shift(pinion)?, sum - system.least_shift(wheel)?);
                    split.min(most).max(least)
                }
                _ => split,
            };
            shifts[1] = sum - shifts[0];
            distance
        }
    };
    let tip_shortening = ((distance - standard) / design.module - shifts[0] - shifts[1]).min(0.0);
    Ok(Layout { shifts, center_distance: Some(distance), tip_shortening })
}
