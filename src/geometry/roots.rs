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
/// The best of `intervals` even steps is polished by Brent's method, so a dip narrower than a step
/// may be missed. `f` may be infinite where it has no value.
pub fn least(f: impl Fn(f64) -> f64, from: f64, to: f64, intervals: usize) -> (f64, f64) {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let (from, to) = (from.min(to), from.max(to));
    let samples: Vec<_> = spaced(from, to, intervals).map(|x| (x, f(x))).collect();
    let index = (0..=intervals).min_by(|&a, &b| samples[a].1.total_cmp(&samples[b].1)).unwrap_or(0);
    let (mut low, mut best, mut high) =
        (samples[index.saturating_sub(1)], samples[index], samples[(index + 1).min(intervals)]);
    let (accuracy, mut widths) =
        (1e-7 * (to - from) / intervals as f64 + 4.0 * f64::EPSILON * best.0.abs(), [f64::INFINITY; 2]);
    for round in 0..100 {
        if high.0 - low.0 <= 3.0 * accuracy || !best.1.is_finite() {
            break;
        }
        let (below, above) = (best.0 - low.0, high.0 - best.0);
        let (left, right) = (above * (low.1 - best.1), below * (high.1 - best.1));
        let vertex = (above * left - below * right) / (2.0 * (left + right));
        let wider = if above > below { above } else { -below };
        let step = match () {
            // At an end of the range a few long steps look past a flat stretch, and then a short
            // one tells whether the function falls inwards.
            () if below.min(above) == 0.0 => {
                if round < 4 {
                    GOLDEN * wider
                } else {
                    0.0
                }
            }
            () if left + right <= 4.0 * f64::EPSILON * (below + above) => break,
            () if vertex.is_finite() && below + above < widths[0] / 2.0 => vertex,
            () => GOLDEN * wider,
        };
        widths = [widths[1], below + above];
        let x = best.0 + if step.abs() < accuracy { accuracy.copysign(wider) } else { step };
        let mut next = (x, f(x));
        if next.1 < best.1 {
            std::mem::swap(&mut next, &mut best);
        }
        *(if next.0 < best.0 { &mut low } else { &mut high }) = next;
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
