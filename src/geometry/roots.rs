//! Roots of functions of one variable.

use super::extremes::{greatest, least};
use super::spaced;

/// More than bisection alone needs to reach the last digit.
const MAX_STEPS: usize = 200;
/// The first step stays this share of the bracket away from its ends.
const FIRST_MARGIN: f64 = 0.05;
/// A change of sign is found to this share of the range that was scanned.
const SCAN_ACCURACY: f64 = 1e-14;

/// A function's value at one place.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub place: f64,
    pub value: f64,
}

/// A root of `f` between `a` and `b`, to within `accuracy`, or `None` if `f` has the same sign
/// at both.
///
/// This is Chandrupatla's method: the root always stays bracketed, and smooth functions converge
/// as fast as inverse quadratic interpolation.
pub fn root(mut f: impl FnMut(f64) -> f64, a: f64, b: f64, accuracy: f64) -> Option<f64> {
    let mut sample = |place: f64| Sample { place, value: f(place) };
    let mut newest = sample(a);
    let mut opposite = sample(b);
    if let Some(end) = [newest, opposite].iter().find(|end| end.value == 0.0) {
        return Some(end.place);
    }
    let have_one_sign = |a: Sample, b: Sample| (a.value < 0.0) == (b.value < 0.0);
    if have_one_sign(newest, opposite) || newest.value.is_nan() || opposite.value.is_nan() {
        return None;
    }
    // A step is a share of the way from the newest end of the bracket to the opposite one.
    let mut step = (newest.value / (newest.value - opposite.value)).clamp(FIRST_MARGIN, 1.0 - FIRST_MARGIN);
    for _ in 0..MAX_STEPS {
        let next = sample(newest.place + step * (opposite.place - newest.place));
        let dropped = if have_one_sign(next, newest) { newest } else { std::mem::replace(&mut opposite, newest) };
        newest = next;
        let resolution = accuracy / 2.0 + 2.0 * f64::EPSILON * newest.place.abs();
        let least_step = resolution / (opposite.place - newest.place).abs();
        if newest.value == 0.0 || least_step >= 0.5 || least_step.is_nan() {
            break;
        }
        step = interpolated_step(newest, opposite, dropped).unwrap_or(0.5).clamp(least_step, 1.0 - least_step);
    }
    Some(if newest.value.abs() < opposite.value.abs() { newest.place } else { opposite.place })
}

/// The share of the way from `a` to `b` at which the inverse parabola through them and `c` is zero.
/// `None` unless that parabola is monotonic over the bracket.
fn interpolated_step(a: Sample, b: Sample, c: Sample) -> Option<f64> {
    let share_of_places = (a.place - b.place) / (c.place - b.place);
    let share_of_values = (a.value - b.value) / (c.value - b.value);
    let is_monotonic =
        share_of_values.powi(2) < share_of_places && (1.0 - share_of_values).powi(2) < 1.0 - share_of_places;
    let from_b = a.value / (b.value - a.value) * c.value / (b.value - c.value);
    let step_to_c = (c.place - a.place) / (b.place - a.place);
    let from_c = step_to_c * a.value / (c.value - a.value) * b.value / (c.value - b.value);
    is_monotonic.then_some(from_b + from_c)
}

/// The root of an `f` that is nearly linear and of ordinary scale, to the last digits, by secants from a `known` value
/// and a `guess`. It takes half the steps of [`root`], but is `None` unless each step is far shorter than the last.
pub fn by_secants(f: impl Fn(f64) -> f64, mut known: Sample, mut guess: f64) -> Option<f64> {
    /// The error after a step is about the product of it and the one before.
    const SETTLED: f64 = 1e-18;
    const MOST_SHARE: f64 = 0.25;
    loop {
        let value = f(guess);
        let last_step = guess - known.place;
        let step = last_step * value / (known.value - value);
        if step.is_nan() || step.abs() > MOST_SHARE * last_step.abs() {
            return None;
        }
        if (step * last_step).abs() < SETTLED {
            return Some(guess + step);
        }
        known = Sample { place: guess, value };
        guess += step;
    }
}

/// The first place on the way from `from` to `to` where `f` turns negative, if any does among
/// `intervals` even steps. It is `from` itself if `f` is negative there.
pub fn first_negative(f: impl Fn(f64) -> f64, from: f64, to: f64, intervals: usize) -> Option<f64> {
    let mut before = from;
    for x in spaced(from, to, intervals) {
        if f(x) < 0.0 {
            return root(&f, before, x, SCAN_ACCURACY * (to - from).abs()).or(Some(before));
        }
        before = x;
    }
    None
}

/// The places between 0 and 1 at which the length `f` changes its sign, as far as `intervals` even
/// steps and its two extremes show them. Within rounding of 0 it has no sign.
pub fn crossings(f: impl Fn(f64) -> f64, intervals: usize) -> Vec<f64> {
    /// In mm.
    const ROUNDING: f64 = 1e-9;
    let mut samples: Vec<_> = spaced(0.0, 1.0, intervals).map(|place| Sample { place, value: f(place) }).collect();
    samples.extend([least(&f, 0.0, 1.0, intervals), greatest(&f, 0.0, 1.0, intervals)]);
    samples.retain(|sample| sample.value.abs() > ROUNDING);
    samples.sort_by(|a, b| a.place.total_cmp(&b.place));
    let changes = samples.windows(2).filter(|pair| pair[0].value * pair[1].value < 0.0);
    changes.filter_map(|pair| root(&f, pair[0].place, pair[1].place, SCAN_ACCURACY)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_smooth_and_broken_roots() {
        let cube = root(|x| x * x * x - 2.0, 0.0, 9.0, 1e-14).unwrap();
        assert!((cube - 2f64.cbrt()).abs() < 1e-13);
        let jump = root(|x| if x < 0.3 { -1.0 } else { 5.0 }, 1.0, 0.0, 1e-12).unwrap();
        assert!((jump - 0.3).abs() < 1e-11);
        assert_eq!(root(|x| x * x + 1.0, -1.0, 1.0, 1e-9), None);
        assert_eq!(root(|_| f64::NAN, -1.0, 1.0, 1e-9), None);
    }

    #[test]
    fn secants_find_a_near_root_and_give_up_on_a_far_one() {
        let from = |f: fn(f64) -> f64, place: f64, guess| by_secants(f, Sample { place, value: f(place) }, guess);
        assert!((from(f64::sin, 2.9, 3.15).unwrap() - std::f64::consts::PI).abs() < 1e-15);
        assert_eq!(from(|x| x * x + 1.0, 1.0, 0.5), None);
    }

    #[test]
    fn scans_for_crossings() {
        let crossing = first_negative(f64::sin, 1.0, 20.0, 40).unwrap();
        assert!((crossing - std::f64::consts::PI).abs() < 1e-12);
    }
}
