//! Integrals along intervals and curves.

use nalgebra::SVector;

use super::{Curve, Vec2, lerp, spaced};

/// The nodes and weights of five-point Gauss–Legendre rules on `panels` equal parts of an interval.
pub fn gauss(from: f64, to: f64, panels: usize) -> impl Iterator<Item = (f64, f64)> {
    const RULE: [(f64, f64); 5] = [
        (-0.906_179_845_938_664, 0.236_926_885_056_189_1),
        (-0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
        (0.0, 0.568_888_888_888_888_9),
        (0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
        (0.906_179_845_938_664, 0.236_926_885_056_189_1),
    ];
    let half = (to - from) / panels as f64 / 2.0;
    (0..panels).flat_map(move |panel| {
        let middle = lerp(from, to, (panel as f64 + 0.5) / panels as f64);
        RULE.map(|(node, weight)| (middle + half * node, half * weight))
    })
}

/// A line integral along `curve`, given its exact value along a `chord`.
///
/// Polygons of ever more sides are extrapolated (Romberg's method) until the first component
/// settles to eight digits.
pub fn along_curve<const N: usize>(curve: &Curve, chord: impl Fn(Vec2, Vec2) -> SVector<f64, N>) -> SVector<f64, N> {
    let sum = |points: &[Vec2]| points.windows(2).map(|ends| chord(ends[0], ends[1])).sum::<SVector<f64, N>>();
    let mut points: Vec<_> = spaced(0.0, 1.0, 4).map(|u| curve.point(u)).collect();
    let mut estimates = vec![sum(&points)];
    let scale = points.windows(2).map(|ends| (ends[1] - ends[0]).norm() * ends[0].norm()).sum::<f64>();
    loop {
        let sides = points.len() - 1;
        let halved = (0..sides).flat_map(|i| [points[i], curve.point((i as f64 + 0.5) / sides as f64)]);
        points = halved.chain([points[sides]]).collect();
        let mut better = vec![sum(&points)];
        for (order, earlier) in estimates.iter().enumerate() {
            better.push(better[order] + (better[order] - earlier) / (4f64.powi(order as i32 + 1) - 1.0));
        }
        let (best, before) = (better[estimates.len()], estimates[estimates.len() - 1]);
        if (estimates.len() > 1 && (best[0] - before[0]).abs() <= 1e-8 * scale) || sides >= 512 {
            return best;
        }
        estimates = better;
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn integrals_match_closed_forms() {
        let sine: f64 = gauss(0.0, PI, 3).map(|(x, weight)| weight * x.sin()).sum();
        assert!((sine - 2.0).abs() < 1e-11);
        let circle = Curve::circle(Vec2::new(3.0, 1.0), 2.0);
        let area: f64 = circle.iter().map(|half| along_curve(half, |a, b| [a.perp(&b) / 2.0].into())[0]).sum();
        assert!((area - 4.0 * PI).abs() < 1e-8);
    }
}
