//! How many lobes each gear has. The pair closes only if both counts are whole.

use super::ratio::Lobes;
use super::variation::Variation;
use crate::design::keys::noncircular::{LOBES, RATIO, TEETH};
use crate::design::{Law, MAX_LOBES, Noncircular};
use crate::fault::{Fault, short};
use crate::geometry::fourier::Series;

/// A law whose mean is within this share of the one that closes is scaled; one further off is refused.
pub const MAX_SCALING: f64 = 0.05;
/// A `ratio` this near one that closes stands for it. So two decimals are enough, as in 1.33.
const RATIO_ROUNDING: f64 = 0.005;
/// A ratio that is offered is a whole number of these steps to 1.
const RATIO_STEPS: f64 = 1e4;
/// The most lobes that are tried for a ratio that does not close.
const MOST_TRIAL_LOBES: usize = 6;

/// How often `series` repeats in a turn, if no more than the share `noise` of it is left out.
/// The design's own count must agree with that.
pub fn of_series(design: &Noncircular, series: &Series, noise: f64) -> Result<usize, Fault> {
    let repeats = |lobes: usize| series.repeating(lobes).error <= noise * series.mean;
    let own = (1..=MAX_LOBES.min(series.harmonics())).rfind(|&lobes| repeats(lobes)).unwrap_or(1);
    let lobes = design.lobes.unwrap_or(own);
    if !repeats(lobes) {
        let fault = Fault::of(&[LOBES], "the law does not repeat that often", format!("it has {own} in a turn"));
        return Err(fault.trying(LOBES, [own]));
    }
    // A law with two lobes also has one, so a smaller count need not stand in the way of closing.
    Ok(if own.is_multiple_of(lobes) { own } else { lobes })
}

/// The lobes of both gears, if the design's ratio makes the wheel's a whole number and is close
/// to the `natural` one of the law.
pub fn of_pair(design: &Noncircular, pinion: usize, natural: f64) -> Result<Lobes, Fault> {
    let nearest = (natural * pinion as f64).round().max(1.0) / pinion as f64;
    let Some(wheel) = of_wheel(design.ratio, pinion) else {
        let help = format!(
            "the wheel would have {} lobes, `ratio` times `lobes`; the nearest `ratio` that closes is {}",
            short(design.ratio * pinion as f64),
            short(nearest)
        );
        return Err(cannot_close(design, nearest, help));
    };
    if (natural / design.ratio - 1.0).abs() > MAX_SCALING {
        let help = format!(
            "the law's mean is {}, and `ratio = {}` needs {}; the nearest `ratio` that closes is {}, for a mean of {}",
            short(1.0 / natural),
            short(design.ratio),
            short(1.0 / design.ratio),
            short(nearest),
            short(1.0 / nearest),
        );
        return Err(cannot_close(design, nearest, help));
    }
    Ok(Lobes { pinion, wheel })
}

/// The wheel's lobes at this `ratio`, if they are a whole number.
fn of_wheel(ratio: f64, pinion: usize) -> Option<usize> {
    let count = ratio * pinion as f64;
    let whole = count.round();
    (whole >= 1.0 && (count - whole).abs() < RATIO_ROUNDING * pinion as f64).then_some(whole as usize)
}

fn cannot_close(design: &Noncircular, nearest_ratio: f64, help: String) -> Fault {
    let mut fault = Fault::of(&[RATIO, TEETH, Variation::of(&design.law).key], "the pair cannot close", help);
    if let Law::Ellipsoidal { .. } | Law::Asymmetric(_) = design.law {
        fault = fault.trying(LOBES, (1..=MOST_TRIAL_LOBES).filter(|&lobes| of_wheel(design.ratio, lobes).is_some()));
    }
    fault.trying(RATIO, [(nearest_ratio * RATIO_STEPS).round() / RATIO_STEPS])
}
