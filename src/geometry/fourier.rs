//! Smooth periodic functions as Fourier series.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};

use super::{Turn, Vec2, worst};

/// The most harmonics of a series that follows a function.
const MAX_HARMONICS: usize = 512;
/// The most harmonics of a series that is fitted to measured points.
const MAX_FITTED: usize = 48;

/// A function of period 2π.
#[derive(Clone, Debug)]
pub struct Series {
    pub mean: f64,
    /// The factors of the cosine and the sine of each harmonic, from the first.
    terms: Vec<Vec2>,
}

/// The cosine and sine of `angle`, of twice that, and so on.
fn harmonics(angle: f64) -> impl Iterator<Item = Vec2> {
    let step = Turn::new(angle);
    std::iter::successors(Some(step * Vec2::x()), move |wave| Some(step * wave))
}

impl Series {
    /// A series within `accuracy` of `f`, or the closest that there is; and its error.
    pub fn following(f: impl Fn(f64) -> f64, accuracy: f64) -> (Self, f64) {
        let mut count = 96;
        loop {
            let mut series = Self { mean: 0.0, terms: vec![Vec2::zeros(); (count / 3).min(MAX_HARMONICS)] };
            for angle in (0..count).map(|i| TAU * i as f64 / count as f64) {
                let value = f(angle) / count as f64;
                series.mean += value;
                series.terms.iter_mut().zip(harmonics(angle)).for_each(|(term, wave)| *term += 2.0 * value * wave);
            }
            while series.terms.last().is_some_and(|term| term.norm() < accuracy / 100.0) {
                series.terms.pop();
            }
            // Off the grid by an irrational share of a step, so that no alias passes.
            let probes = (0..count).map(|i| TAU * (i as f64 + 0.382) / count as f64);
            let error = worst(probes.map(|angle| (series.at(angle)[0] - f(angle)).abs()));
            if error <= accuracy || error.is_infinite() || count / 3 >= MAX_HARMONICS {
                return (series, error);
            }
            count *= 2;
        }
    }

    /// The least-squares series through `points` of angle and value, and its largest residual.
    ///
    /// It has as many harmonics as the points bear out (by Schwarz's criterion), so that rounding
    /// and noise do not become ripples. `None` if the points leave too wide a gap for even one.
    pub fn through(points: &[[f64; 2]]) -> Option<(Self, f64)> {
        let mut angles: Vec<_> = points.iter().map(|point| point[0].rem_euclid(TAU)).collect();
        angles.sort_by(f64::total_cmp);
        angles.push(angles.first()? + TAU);
        let gap = worst(angles.windows(2).map(|pair| pair[1] - pair[0]));
        let most = ((TAU / 2.0 / gap - 1e-6) as usize).min((points.len() / 4).clamp(12, MAX_FITTED));
        let row =
            |angle: f64| std::iter::once(1.0).chain(harmonics(angle).take(most).flat_map(|wave| [wave.x, wave.y]));
        let basis = DMatrix::from_iterator(2 * most + 1, points.len(), points.iter().flat_map(|point| row(point[0])));
        let values = DVector::from_iterator(points.len(), points.iter().map(|point| point[1]));
        let lower = (&basis * basis.transpose()).cholesky().filter(|_| most > 0)?.unpack();
        // In this orthogonal basis, each further term takes its square off the sum of squared residuals.
        let shares = lower.solve_lower_triangular(&(&basis * &values))?;
        let count = points.len() as f64;
        let score = |harmonics: &usize| {
            let left = values.norm_squared() - shares.rows(0, 2 * harmonics + 1).norm_squared();
            count * left.max(1e-12 * values.norm_squared()).ln() + 2.0 * *harmonics as f64 * count.ln()
        };
        // A handful of points is a design rather than a measurement, and is followed closely.
        let least = if points.len() <= 12 { most } else { 0 };
        let size = 2 * (least..=most).min_by(|a, b| score(a).total_cmp(&score(b)))? + 1;
        let factors = lower.view((0, 0), (size, size)).tr_solve_lower_triangular(&shares.rows(0, size))?;
        let series =
            Self { mean: factors[0], terms: factors.as_slice()[1..].chunks(2).map(Vec2::from_column_slice).collect() };
        let residual = worst(points.iter().map(|point| (series.at(point[0])[0] - point[1]).abs()));
        Some((series, residual))
    }

    pub fn harmonics(&self) -> usize {
        self.terms.len()
    }

    /// The value and its first two derivatives.
    pub fn at(&self, angle: f64) -> [f64; 3] {
        let mut sums = [self.mean, 0.0, 0.0];
        for (order, (term, wave)) in (1..).map(f64::from).zip(self.terms.iter().zip(harmonics(angle))) {
            let value = term.dot(&wave);
            sums = [sums[0] + value, sums[1] + order * wave.perp(term), sums[2] - order * order * value];
        }
        sums
    }

    /// The integral from 0 to `angle`.
    pub fn integral(&self, angle: f64) -> f64 {
        let waves = (1..).map(f64::from).zip(self.terms.iter().zip(harmonics(angle)));
        self.mean * angle + waves.map(|(order, (term, wave))| (term.perp(&wave) + term.y) / order).sum::<f64>()
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self { mean: factor * self.mean, terms: self.terms.iter().map(|term| factor * term).collect() }
    }

    /// The part that repeats `times` in a period, as a series over one such repeat, and a bound
    /// on what is left out.
    pub fn repeating(&self, times: usize) -> (Self, f64) {
        let terms: Vec<_> = self.terms.iter().skip(times - 1).step_by(times).copied().collect();
        let size = |terms: &[Vec2]| terms.iter().map(Vec2::norm).sum::<f64>();
        let left_out = size(&self.terms) - size(&terms);
        (Self { mean: self.mean, terms }, left_out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_series_has_the_derivatives_and_integral_of_its_function() {
        let (series, error) = Series::following(|t| t.sin().exp() * t.cos(), 1e-12);
        let (sin, cos) = 0.7f64.sin_cos();
        assert!(error <= 1e-12 && (series.integral(0.7) - (sin.exp() - 1.0)).abs() < 1e-12);
        assert!((series.at(0.7)[1] - sin.exp() * (cos * cos - sin)).abs() < 1e-11);
        assert!(Series::following(|t| t.sin().abs(), 1e-12).1 > 1e-4);
    }

    #[test]
    fn rounding_in_a_table_does_not_become_ripple() {
        let point = |degrees: i32| f64::from(degrees).to_radians();
        let points: Vec<_> =
            (0..360).step_by(3).map(point).map(|t| [t, ((1.0 + 0.2 * t.cos()) * 1e3).round() / 1e3]).collect();
        let (series, _) = Series::through(&points).unwrap();
        assert!((series.at(1.0)[2] + 0.2 * 1f64.cos()).abs() < 0.02);
    }
}
