//! Smooth functions over an interval, as series of Chebyshev's polynomials.

use std::f64::consts::PI;

use super::regression::{Approximation, least_squares};
use super::roots::Sample;
use super::{Interval, worst};

/// The terms with which a series that follows a function starts, and the most.
const FIRST_TERMS: usize = 16;
const MAX_TERMS: usize = 256;
/// A last term that is smaller than this share of the accuracy is dropped.
const NEGLIGIBLE: f64 = 0.01;
/// So few points are a design rather than a measurement, and are met exactly.
const HANDFUL: usize = 7;
/// Beyond those, a fit to n points has up to this many terms for each √n. More would swing between even points.
const TERMS_PER_ROOT: f64 = 2.5;
const MAX_FITTED: usize = 40;

/// A polynomial of any degree.
#[derive(Clone, Debug)]
pub struct Chebyshev {
    pub domain: Interval,
    /// The factors of T₀, T₁ and so on, whose argument runs from −1 to 1 over the domain.
    terms: Vec<f64>,
}

impl Chebyshev {
    pub fn zero(domain: Interval) -> Self {
        Self { domain, terms: Vec::new() }
    }

    /// A series within `accuracy` of `f`, or the closest that there is.
    pub fn following(f: impl Fn(f64) -> f64, domain: Interval, accuracy: f64) -> Approximation<Self> {
        let place = |angle: f64| domain.at((1.0 + angle.cos()) / 2.0);
        let mut count = FIRST_TERMS;
        loop {
            // It meets `f` at the roots of the next polynomial, and is tested at that one's extremes.
            let angles: Vec<_> = (0..count).map(|i| PI * (i as f64 + 0.5) / count as f64).collect();
            let values: Vec<_> = angles.iter().map(|&angle| f(place(angle))).collect();
            let term = |degree: usize| {
                let sum: f64 =
                    angles.iter().zip(&values).map(|(angle, value)| value * (degree as f64 * angle).cos()).sum();
                sum * if degree == 0 { 1.0 } else { 2.0 } / count as f64
            };
            let mut series = Self { domain, terms: (0..count).map(term).collect() };
            while series.terms.last().is_some_and(|term| term.abs() < NEGLIGIBLE * accuracy) {
                series.terms.pop();
            }
            let probes = (0..=count).map(|i| place(PI * i as f64 / count as f64));
            let error = worst(probes.map(|x| (series.at(x) - f(x)).abs()));
            if error <= accuracy || error.is_infinite() || count >= MAX_TERMS {
                return Approximation { series, error };
            }
            count *= 2;
        }
    }

    /// The least-squares series through `points`, of as high a degree as they bear out.
    pub fn through(points: &[Sample]) -> Option<Approximation<Self>> {
        let domain = Interval::spanning(points.iter().map(|point| point.place));
        let stable = (TERMS_PER_ROOT * (points.len() as f64).sqrt()) as usize;
        let most = stable.clamp(HANDFUL, MAX_FITTED).min(points.len());
        let fewest = if points.len() <= HANDFUL { most } else { 1 };
        let polynomials = |place: f64| {
            let angle = (2.0 * domain.fraction_of(place) - 1.0).clamp(-1.0, 1.0).acos();
            (0..most).map(move |degree| (degree as f64 * angle).cos())
        };
        let series = Self { domain, terms: least_squares(points, polynomials, fewest..=most)? };
        let error = worst(points.iter().map(|point| (series.at(point.place) - point.value).abs()));
        Some(Approximation { series, error })
    }

    pub fn terms(&self) -> usize {
        self.terms.len()
    }

    /// By Clenshaw's recurrence.
    pub fn at(&self, place: f64) -> f64 {
        let x = 2.0 * self.domain.fraction_of(place) - 1.0;
        let mut current = 0.0;
        let mut previous = 0.0;
        for term in self.terms.iter().rev() {
            (current, previous) = (term - previous + 2.0 * x * current, current);
        }
        current - x * previous
    }

    pub fn derivative(&self) -> Self {
        let scale = 2.0 / self.domain.length();
        let mut terms = vec![0.0; self.terms.len() + 1];
        for degree in (1..self.terms.len()).rev() {
            terms[degree - 1] = terms[degree + 1] + 2.0 * degree as f64 * scale * self.terms[degree];
        }
        terms[0] /= 2.0;
        terms.truncate(self.terms.len().saturating_sub(1));
        Self { terms, ..*self }
    }

    /// From the low end of the domain.
    pub fn integral(&self) -> Self {
        let term =
            |degree: usize| self.terms.get(degree).map_or(0.0, |term| if degree == 0 { 2.0 * term } else { *term });
        let raised = |degree: usize| (term(degree - 1) - term(degree + 1)) / degree as f64 * self.domain.length() / 4.0;
        let mut integral =
            Self { terms: [0.0].into_iter().chain((1..=self.terms.len()).map(raised)).collect(), ..*self };
        integral.terms[0] = -integral.at(self.domain.low);
        integral
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_series_has_the_derivative_and_integral_of_its_function() {
        let domain = Interval::new(1.0, 4.0);
        let Approximation { series, error } = Chebyshev::following(f64::ln, domain, 1e-12);
        assert!(error <= 1e-12 && (series.derivative().at(2.5) - 0.4).abs() < 1e-10);
        assert!((series.integral().at(2.0) - (2.0 * 2f64.ln() - 1.0)).abs() < 1e-12);
        assert!(Chebyshev::following(|x| (x - 2.0).abs(), domain, 1e-12).error > 1e-4);
    }

    #[test]
    fn rounding_in_a_table_does_not_become_ripple() {
        let point = |place: f64| Sample { place, value: ((0.5 + place / 3.0) * 1e3).round() / 1e3 };
        let points: Vec<_> = crate::geometry::spaced(0.0, 4.0, 90).map(point).collect();
        assert_eq!(Chebyshev::through(&points).unwrap().series.terms(), 2);
    }
}
