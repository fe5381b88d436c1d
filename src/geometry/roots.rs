//! Roots and extremes of functions of one variable.

use super::spaced;

/// A root of `f` between `a` and `b`, to within `accuracy`, or `None` if `f` has the same sign
/// at both.
///
/// This is Chandrupatla's method: the root always stays bracketed, and smooth functions converge
/// as fast as inverse quadratic interpolation.
pub fn root(mut f: impl FnMut(f64) -> f64, mut a: f64, mut b: f64, accuracy: f64) -> Option<f64> {
    let (mut fa, mut fb) = (f(a), f(b));
    if fa == 0.0 || fb == 0.0 {
        return Some(if fa == 0.0 { a } else { b });
    }
    if (fa < 0.0) == (fb < 0.0) || fa.is_nan() || fb.is_nan() {
        return None;
    }
    let mut step = (fa / (fa - fb)).clamp(0.05, 0.95);
    for _ in 0..200 {
        let x = a + step * (b - a);
        let fx = f(x);
        let (c, fc) = if (fx < 0.0) == (fa < 0.0) {
            (a, fa)
        } else {
            (std::mem::replace(&mut b, a), std::mem::replace(&mut fb, fa))
        };
        (a, fa) = (x, fx);
        let least_step = (accuracy / 2.0 + 2.0 * f64::EPSILON * a.abs()) / (b - a).abs();
        if fa == 0.0 || least_step >= 0.5 || least_step.is_nan() {
            break;
        }
        let (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        step = if phi * phi < xi && (1.0 - phi).powi(2) < 1.0 - xi {
            fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        } else {
            0.5
        };
        step = step.clamp(least_step, 1.0 - least_step);
    }
    Some(if fa.abs() < fb.abs() { a } else { b })
}

/// The first place on the way from `from` to `to` where `f` turns negative, if any does among
/// `intervals` even steps. It is `from` itself if `f` is negative there.
pub fn first_negative(f: impl Fn(f64) -> f64, from: f64, to: f64, intervals: usize) -> Option<f64> {
    let mut before = from;
    for x in spaced(from, to, intervals) {
        if f(x) < 0.0 {
            return root(&f, before, x, 1e-14 * (to - from).abs()).or(Some(before));
        }
        before = x;
    }
    None
}

/// Where `f` is least between `from` and `to`, and its value there.
///
/// The best of `intervals` even steps is polished by golden section, so a dip narrower than a
/// step may be missed.
pub fn least(f: impl Fn(f64) -> f64, from: f64, to: f64, intervals: usize) -> (f64, f64) {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let samples = spaced(from, to, intervals).map(|x| (x, f(x)));
    let mut best = samples.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((from, f64::NAN));
    let step = (to - from).abs() / intervals as f64;
    let mut ends = [(best.0 - step).max(from.min(to)), (best.0 + step).min(from.max(to))];
    for _ in 0..36 {
        let wider = usize::from(ends[1] - best.0 > best.0 - ends[0]);
        let x = best.0 + GOLDEN * (ends[wider] - best.0);
        let value = f(x);
        if value < best.1 {
            ends[1 - wider] = best.0;
            best = (x, value);
        } else {
            ends[wider] = x;
        }
    }
    best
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
    fn scans_for_crossings_and_minima() {
        let crossing = first_negative(f64::sin, 1.0, 20.0, 40).unwrap();
        assert!((crossing - std::f64::consts::PI).abs() < 1e-12);
        let (place, value) = least(f64::cos, 0.0, 5.0, 8);
        assert!((place - std::f64::consts::PI).abs() < 1e-6 && (value + 1.0).abs() < 1e-12);
    }
}
