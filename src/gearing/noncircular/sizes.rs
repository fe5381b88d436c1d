//! The module, the tooth counts and the helix angle that fill a centrode (Ututov and Karpov).

use std::f64::consts::PI;

use crate::design::{Fault, Helix, MAX_UNLIKE_TEETH, Noncircular, short, steps};

/// The steepest helix, in degrees.
const STEEPEST: f64 = 45.0;

pub struct Sizes {
    pub module: f64,
    pub teeth: [usize; 2],
    pub helix: Helix,
}

/// The sizes for a pinion whose centrode has this `length`.
pub fn solve(design: &Noncircular, length: f64, lobes: [usize; 2]) -> Result<Sizes, Fault> {
    // Both counts are whole only if the pinion's is a multiple of this.
    let unit = lobes[0] / super::common_divisor(lobes[0], lobes[1]);
    let pair = |pinion: usize| [pinion, pinion * lobes[1] / lobes[0]];
    let fitting = |module: f64| (length / (PI * module) * (1.0 + 1e-9)) as usize / unit * unit;
    let module = design.module.or(design.teeth.is_empty().then_some(0.02 * design.center_distance));
    let teeth = pair(design.teeth.first().copied().or(module.map(fitting)).unwrap_or(unit));
    if teeth[0] % unit != 0 || design.teeth.get(1).is_some_and(|wheel| *wheel != teeth[1]) {
        let nearest = pair(((teeth[0] + unit / 2) / unit).max(1) * unit);
        let help = format!(
            "the wheel's count must be `ratio` times the pinion's; the nearest `teeth` that close are {nearest:?}"
        );
        return Err(Fault::new(&["teeth"], "the teeth do not close", help).trying("teeth", [format!("{nearest:?}")]));
    }
    let (fewest, most) = (teeth[0].min(teeth[1]), teeth[0].max(teeth[1]));
    if fewest < 5 || most > MAX_UNLIKE_TEETH {
        let help = format!("there would be {teeth:?}; each part takes 5 to {MAX_UNLIKE_TEETH}");
        let fault = Fault::new(&["teeth", "module", "ratio"], "the tooth counts are out of range", help);
        let shorter = length * (lobes[1] as f64 / lobes[0] as f64).min(1.0);
        return Err(match design.teeth.is_empty() {
            true => fault.trying("module", steps(shorter / PI / 20.0, 0.0)),
            false => fault.trying(
                "teeth",
                (1..=4).map(|times| format!("{:?}", pair(unit * (20 * times as usize).div_ceil(unit)))),
            ),
        });
    }
    let straight = length / (PI * teeth[0] as f64);
    let (module, angle) = match module {
        None => (straight * design.helix.angle.cos(), design.helix.angle),
        // A module that was rounded from that of straight teeth means straight teeth.
        Some(module) if (1.0 - 1e-9..1.0 + 1e-4).contains(&(module / straight)) => (straight, 0.0),
        Some(module) => (module, (module / straight).acos()),
    };
    if angle.is_nan() || angle.to_degrees() > STEEPEST + 1e-9 {
        let help = format!(
            "{} teeth need a module from {} to {} mm",
            teeth[0],
            short(straight * STEEPEST.to_radians().cos()),
            short(straight)
        );
        let fault = Fault::new(&["teeth", "module"], "the teeth do not fill the centrode", help);
        return Err(fault
            .trying("teeth", [format!("{:?}", pair(fitting(module)))])
            .trying("module", steps(straight, 0.8 * straight)));
    }
    if design.helix.herringbone && angle == 0.0 {
        let fault = Fault::new(&["herringbone"], "a herringbone needs a helix", "this module gives straight teeth");
        return Err(fault.trying("module", steps(0.9 * module, 0.8 * module)));
    }
    Ok(Sizes { module, teeth, helix: Helix { angle, ..design.helix } })
}

/// Adds finer teeth to what `fault` tries.
pub fn with_finer_teeth(fault: Fault, design: &Noncircular, sizes: &Sizes) -> Fault {
    if design.teeth.is_empty() {
        return fault.trying("module", steps(sizes.module, 0.2 * sizes.module).into_iter().step_by(3));
    }
    let divisor = super::common_divisor(sizes.teeth[0], sizes.teeth[1]);
    let counts =
        (1..=12).map(|more| sizes.teeth.map(|teeth| teeth / divisor * (divisor + (divisor * more).div_ceil(5))));
    fault.trying("teeth", counts.filter(|_| design.module.is_none()).map(|teeth| format!("{teeth:?}")))
}
