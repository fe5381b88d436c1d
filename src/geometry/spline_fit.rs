//! Splines fitted to curves and surfaces, to a stated accuracy.
//!
//! The error is measured between points of equal parameter, so it bounds the true distance.

use super::roots::Sample;
use super::spline::{Basis, MAX_DEGREE, Point};
use super::{Curve, FitError, lerp, spaced, worst};

/// More spans than any smooth shape needs.
const MAX_SPANS: usize = 200;
/// The degrees that are tried on a lone span, to keep files small and to leave lines as lines.
const LOWER_DEGREES: [usize; 3] = [1, 3, 4];
/// Where each span is compared with the original. An interpolant's error peaks near the ends of
/// a lone span and near the middle of one among many.
const PROBES: [f64; 6] = [0.07, 0.27, 0.45, 0.55, 0.73, 0.93];

/// Spans whose error is below this share of the worst wait for the next round, since a bad span
/// disturbs its neighbours.
const WAITING: f64 = 0.25;
/// The most pieces into which a lone span is cut at once.
const MAX_PIECES: usize = 12;
/// A curve that needs a shorter span than this is broken.
const SHORTEST_SPAN: f64 = 1e-6;
/// The guides of a sheet are fitted to this share of its accuracy, which leaves room for the sections between them.
const GUIDE_SHARE: f64 = 0.7;
const MAX_GUIDES: usize = 63;

/// Splines that share one basis.
#[derive(Clone, Debug)]
pub struct Bundle<const N: usize> {
    pub basis: Basis,
    /// `controls[spline][index]`.
    pub controls: Vec<Vec<Point<N>>>,
}

impl<const N: usize> Bundle<N> {
    /// The splines through `points` at the nodes of `basis`.
    fn through(basis: Basis, points: &mut impl FnMut(f64) -> Vec<Point<N>>) -> Self {
        let interpolator = basis.interpolator();
        let values: Vec<_> = interpolator.nodes.iter().map(|&node| points(node)).collect();
        let spline = |index: usize| interpolator.solve(values.iter().map(|row| row[index]).collect());
        Self { controls: (0..values[0].len()).map(spline).collect(), basis }
    }

    /// This bundle of one span, in the lowest degree that stays within `accuracy` of it. It stands
    /// in for the original here, whose points cost far more.
    fn lowered(self, accuracy: f64) -> Self {
        let mut points = |t: f64| {
            let at = self.basis.evaluator(t);
            self.controls.iter().map(|spline| at(spline)).collect()
        };
        let fitted = |degree: usize| {
            let lower = Self::through(Basis::new(degree, &[0.0, 1.0]), &mut points);
            (worst(lower.errors(&mut points)) <= accuracy).then_some(lower)
        };
        let is_in_reach = |degree: &usize| self.least_miss(*degree) <= accuracy;
        LOWER_DEGREES.into_iter().filter(is_in_reach).find_map(fitted).unwrap_or(self)
    }

    /// How far any polynomial of `degree` must stray from this bundle of one span.
    ///
    /// By Chebyshev, a function whose next derivative is at least d strays by 2 d / (4ⁿ n!) over a unit span, where n
    /// is the order of that derivative. Its control points are differences of the bundle's.
    fn least_miss(&self, degree: usize) -> f64 {
        const BINOMIALS: [f64; MAX_DEGREE + 1] = [1.0, 5.0, 10.0, 10.0, 5.0, 1.0];
        let order = degree + 1;
        let least_derivative = |controls: &Vec<Point<N>>| {
            let mut differences: [_; MAX_DEGREE + 1] = std::array::from_fn(|index| controls[index]);
            for _ in 0..order {
                (0..MAX_DEGREE).for_each(|index| differences[index] = differences[index + 1] - differences[index]);
            }
            let direction = differences[0].try_normalize(0.0).unwrap_or(differences[0]);
            differences[..=MAX_DEGREE - order].iter().map(|it| it.dot(&direction)).fold(f64::INFINITY, f64::min)
        };
        2.0 * BINOMIALS[order] * worst(self.controls.iter().map(least_derivative)) / 4f64.powi(order as i32)
    }

    /// The largest distance from `points` in each span.
    fn errors(&self, points: &mut impl FnMut(f64) -> Vec<Point<N>>) -> Vec<f64> {
        let mut error_at = |t: f64| {
            let fitted = self.basis.evaluator(t);
            worst(points(t).iter().zip(&self.controls).map(|(exact, spline)| (fitted(spline) - exact).norm()))
        };
        let spans = self.basis.breaks().windows(2);
        spans.map(|span| worst(PROBES.map(|probe| error_at(lerp(span[0], span[1], probe))))).collect()
    }
}

/// Fits one spline to each of the points that `points` moves as its argument runs from 0 to 1.
///
/// Splines of the highest degree are divided until they fit. If one span is enough, a lower degree may be too.
pub fn fit_bundle<const N: usize>(
    mut points: impl FnMut(f64) -> Vec<Point<N>>,
    accuracy: f64,
) -> Result<Bundle<N>, FitError> {
    let mut breaks = vec![0.0, 1.0];
    while breaks.len() <= MAX_SPANS {
        let bundle = Bundle::through(Basis::new(MAX_DEGREE, &breaks), &mut points);
        let errors = bundle.errors(&mut points);
        let most = worst(errors.iter().copied());
        if most <= accuracy {
            return Ok(if errors.len() == 1 { bundle.lowered(accuracy - most) } else { bundle });
        }
        if most.is_infinite() {
            break;
        }
        breaks = refined(&breaks, &errors, accuracy).ok_or(FitError)?;
    }
    Err(FitError)
}

/// `breaks` with the worst spans divided. The error falls with the sixth power of a span's length,
/// which tells how often to cut a lone one.
fn refined(breaks: &[f64], errors: &[f64], accuracy: f64) -> Option<Vec<f64>> {
    let threshold = accuracy.max(WAITING * worst(errors.iter().copied()));
    let mut finer = vec![0.0];
    for (span, &error) in breaks.windows(2).zip(errors) {
        let pieces = match (error >= threshold, errors.len()) {
            (false, _) => 1,
            (true, 1) => ((error / accuracy).powf(1.0 / 6.0).ceil() as usize).clamp(2, MAX_PIECES),
            (true, _) => 2,
        };
        finer.extend(spaced(span[0], span[1], pieces).skip(1));
    }
    finer.windows(2).all(|span| span[1] - span[0] > SHORTEST_SPAN).then_some(finer)
}

/// Fits one spline to `curve`.
pub fn fit_curve(curve: &Curve, accuracy: f64) -> Result<Bundle<2>, FitError> {
    fit_bundle(|u| vec![curve.point(u)], accuracy)
}

/// A tensor-product spline: a curve in `u` whose control points move along splines in `v`.
#[derive(Clone, Debug)]
pub struct Sheet<const N: usize = 3> {
    pub u: Basis,
    pub v: Basis,
    /// `controls[u index][v index]`.
    pub controls: Vec<Vec<Point<N>>>,
}

/// Fits a sheet to the curves that `section` gives from 0 to 1, within `across + along`: the
/// first is spent on each section and the second on the way between sections.
///
/// A few sections, the guides, choose the basis in u. Every section is then a row of control points,
/// and the rails follow those. A section that the basis fails joins the guides for another round.
pub fn fit_sheet<const N: usize, C: Fn(f64) -> Point<N>>(
    section: impl Fn(f64) -> C,
    across: f64,
    along: f64,
) -> Result<Sheet<N>, FitError> {
    let mut guides: Vec<C> = spaced(0.0, 1.0, 2).map(&section).collect();
    while guides.len() < MAX_GUIDES {
        let u = fit_bundle(|u| guides.iter().map(|guide| guide(u)).collect(), GUIDE_SHARE * across)?.basis;
        let interpolator = u.interpolator();
        let controls = |curve: &C| interpolator.solve(interpolator.nodes.iter().map(|&node| curve(node)).collect());
        let rails = fit_bundle(|v| controls(&section(v)), along)?;

        let places = u.breaks().windows(2).flat_map(|span| PROBES.map(|probe| lerp(span[0], span[1], probe)));
        let probes: Vec<_> = places.map(|place| (place, u.evaluator(place))).collect();
        let misfit = |v: f64| {
            let curve = section(v);
            let fitted = controls(&curve);
            Sample { place: v, value: worst(probes.iter().map(|(place, at)| (at(&fitted) - curve(*place)).norm())) }
        };
        // The ends are guides already, but a gentle patch may have no other node.
        let levels = rails.basis.nodes().into_iter().chain([0.25, 0.75]).filter(|v| 0.0 < *v && *v < 1.0);
        let failures = levels.map(misfit).filter(|misfit| misfit.value > across);
        match failures.max_by(|a, b| a.value.total_cmp(&b.value)) {
            Some(failure) => guides.push(section(failure.place)),
            None => return Ok(Sheet { u, v: rails.basis, controls: rails.controls }),
        }
    }
    Err(FitError)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Frame, Vec2};

    #[test]
    fn a_fitted_circle_keeps_its_radius() {
        for accuracy in [1e-2, 1e-5, 1e-8] {
            let fit = fit_curve(&Curve::concentric(50.0, 0.3, 4.0), accuracy).unwrap();
            let radii = spaced(0.0, 1.0, 2000).map(|t| fit.basis.evaluator(t)(&fit.controls[0]).norm());
            assert!(worst(radii.map(|radius| (radius - 50.0).abs())) <= accuracy);
        }
    }

    #[test]
    fn a_fitted_sheet_follows_a_twisted_cone() {
        let section = |v: f64| Curve::concentric(10.0 + 30.0 * v * (1.0 - v), v, 1.0 + v);
        let sheet = fit_sheet(|v| move |u| section(v).point(u), 2e-5, 1e-5).unwrap();
        for v in spaced(0.0, 1.0, 37) {
            let row: Vec<_> = sheet.controls.iter().map(|rail| sheet.v.evaluator(v)(rail)).collect();
            for u in spaced(0.0, 1.0, 41) {
                assert!((sheet.u.evaluator(u)(&row) - section(v).point(u)).norm() < 3e-5);
            }
        }
    }

    #[test]
    fn broken_curves_are_refused() {
        let curve = |y: fn(f64) -> f64| Curve::free(move |u| Frame::facing(Vec2::new(u, y(u)), Vec2::y()));
        assert!(fit_curve(&curve(|u| (u - 0.6).sqrt()), 1e-5).is_err());
        assert!(fit_curve(&curve(|u| (u + 0.37).floor()), 1e-5).is_err());
    }
}
