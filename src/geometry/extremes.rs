//! Extremes of functions of one variable.

use super::roots::Sample;
use super::spaced;

/// The smaller part of the golden section.
const GOLDEN: f64 = 0.381_966_011_250_105;
/// The place is found to this share of a step. A value is flat at its extreme, so rounding hides any more.
const ACCURACY: f64 = 1e-7;
const MAX_ROUNDS: usize = 100;
/// The long steps with which a search that stands at an end of its range looks past a flat stretch.
const STEPS_FROM_END: usize = 4;

/// Where `f` is least between `from` and `to`.
///
/// The best of `intervals` even steps is polished by Brent's method, so a dip narrower than a step
/// may be missed. `f` may be infinite where it has no value.
pub fn least(f: impl Fn(f64) -> f64, from: f64, to: f64, intervals: usize) -> Sample {
    let sample = |place: f64| Sample { place, value: f(place) };
    let samples: Vec<_> = spaced(from.min(to), from.max(to), intervals).map(sample).collect();
    let mut bracket = Bracket::about_least(&samples);
    let accuracy = ACCURACY * (to - from).abs() / intervals as f64 + 4.0 * f64::EPSILON * bracket.best.place.abs();
    let mut last_width = f64::INFINITY;
    let mut width_before_last = f64::INFINITY;
    for round in 0..MAX_ROUNDS {
        if bracket.width() <= 3.0 * accuracy || !bracket.best.value.is_finite() {
            break;
        }
        // Parabolas are trusted as long as they halve the bracket in two rounds.
        let is_closing = bracket.width() < width_before_last / 2.0;
        let Some(step) = bracket.step(round, is_closing) else { break };
        width_before_last = last_width;
        last_width = bracket.width();
        let step = if step.abs() < accuracy { accuracy.copysign(bracket.wider_side()) } else { step };
        bracket.narrow(sample(bracket.best.place + step));
    }
    bracket.best
}

/// Where `f` is greatest, as [`least`] finds it.
pub fn greatest(f: impl Fn(f64) -> f64, from: f64, to: f64, intervals: usize) -> Sample {
    let found = least(|x| -f(x), from, to, intervals);
    Sample { value: -found.value, ..found }
}

/// The least sample so far, and its nearest neighbour on each side. At an end of the range it is its own neighbour.
struct Bracket {
    low: Sample,
    best: Sample,
    high: Sample,
}

impl Bracket {
    fn about_least(samples: &[Sample]) -> Self {
        let last = samples.len() - 1;
        let index = (0..=last).min_by(|&a, &b| samples[a].value.total_cmp(&samples[b].value)).unwrap_or(0);
        Self { low: samples[index.saturating_sub(1)], best: samples[index], high: samples[(index + 1).min(last)] }
    }

    fn below(&self) -> f64 {
        self.best.place - self.low.place
    }

    fn above(&self) -> f64 {
        self.high.place - self.best.place
    }

    fn width(&self) -> f64 {
        self.below() + self.above()
    }

    /// The step from the best sample to the further neighbour.
    fn wider_side(&self) -> f64 {
        if self.above() > self.below() { self.above() } else { -self.below() }
    }

    /// The next step from the best sample; `None` if the three are level to within rounding.
    fn step(&self, round: usize, trusts_parabola: bool) -> Option<f64> {
        let golden = GOLDEN * self.wider_side();
        if self.below().min(self.above()) == 0.0 {
            // After the long steps, the shortest tells whether the function falls inwards.
            return Some(if round < STEPS_FROM_END { golden } else { 0.0 });
        }
        let left = self.above() * (self.low.value - self.best.value);
        let right = self.below() * (self.high.value - self.best.value);
        if left + right <= 4.0 * f64::EPSILON * self.width() {
            return None;
        }
        let to_vertex = (self.above() * left - self.below() * right) / (2.0 * (left + right));
        Some(if to_vertex.is_finite() && trusts_parabola { to_vertex } else { golden })
    }

    fn narrow(&mut self, mut next: Sample) {
        if next.value < self.best.value {
            std::mem::swap(&mut next, &mut self.best);
        }
        if next.place < self.best.place {
            self.low = next;
        } else {
            self.high = next;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn finds_extremes_within_a_range_and_at_its_end() {
        let trough = least(f64::cos, 0.0, 5.0, 8);
        assert!((trough.place - PI).abs() < 1e-6 && (trough.value + 1.0).abs() < 1e-12);
        let end = greatest(f64::exp, 2.0, -1.0, 4);
        assert_eq!((end.place, end.value), (2.0, 2f64.exp()));
    }
}
