//! Integrals along intervals and curves.

use nalgebra::SVector;

use super::{Curve, Vec2, lerp, spaced};

/// The sides of the first polygon along a curve,
const FIRST_SIDES: usize = 4;
/// and the most that are halved again.
const MAX_SIDES: usize = 512;
/// An integral has settled when it changes by less than this share of the area that its curve sweeps.
const SETTLED: f64 = 1e-8;

/// A place at which a rule takes its integrand.
#[derive(Clone, Copy)]
pub struct Node {
    pub place: f64,
    pub weight: f64,
}

/// The nodes of five-point Gauss–Legendre rules on `panels` equal parts of an interval.
pub fn gauss(from: f64, to: f64, panels: usize) -> impl Iterator<Item = Node> {
    const RULE: [Node; 5] = [
        Node { place: -0.906_179_845_938_664, weight: 0.236_926_885_056_189_1 },
        Node { place: -0.538_469_310_105_683_1, weight: 0.478_628_670_499_366_5 },
        Node { place: 0.0, weight: 0.568_888_888_888_888_9 },
        Node { place: 0.538_469_310_105_683_1, weight: 0.478_628_670_499_366_5 },
        Node { place: 0.906_179_845_938_664, weight: 0.236_926_885_056_189_1 },
    ];
    let half = (to - from) / panels as f64 / 2.0;
    (0..panels).flat_map(move |panel| {
        let middle = lerp(from, to, (panel as f64 + 0.5) / panels as f64);
        RULE.map(|node| Node { place: middle + half * node.place, weight: half * node.weight })
    })
}

/// A line integral along `curve`, given its exact value along a `chord`.
///
/// Polygons of ever more sides are extrapolated (Romberg's method) until the first component settles.
pub fn along_curve<const N: usize>(curve: &Curve, chord: impl Fn(Vec2, Vec2) -> SVector<f64, N>) -> SVector<f64, N> {
    let sum = |points: &[Vec2]| points.windows(2).map(|ends| chord(ends[0], ends[1])).sum::<SVector<f64, N>>();
    let mut points: Vec<_> = spaced(0.0, 1.0, FIRST_SIDES).map(|u| curve.point(u)).collect();
    let scale = points.windows(2).map(|ends| (ends[1] - ends[0]).norm() * ends[0].norm()).sum::<f64>();
    // One row of Romberg's table: the polygon's own value, and its extrapolations of rising order.
    let mut row = vec![sum(&points)];
    loop {
        let sides = points.len() - 1;
        let halved = (0..sides).flat_map(|i| [points[i], curve.point((i as f64 + 0.5) / sides as f64)]);
        points = halved.chain([points[sides]]).collect();
        let mut next_row = vec![sum(&points)];
        for (order, earlier) in row.iter().enumerate() {
            next_row.push(next_row[order] + (next_row[order] - earlier) / (4f64.powi(order as i32 + 1) - 1.0));
        }
        let best = next_row[row.len()];
        let change = best[0] - row[row.len() - 1][0];
        if (row.len() > 1 && change.abs() <= SETTLED * scale) || sides >= MAX_SIDES {
            return best;
        }
        row = next_row;
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn integrals_match_closed_forms() {
        let sine: f64 = gauss(0.0, PI, 3).map(|node| node.weight * node.place.sin()).sum();
        assert!((sine - 2.0).abs() < 1e-11);
        let circle = Curve::circle(Vec2::new(3.0, 1.0), 2.0);
        let area: f64 = circle.iter().map(|half| along_curve(half, |a, b| [a.perp(&b) / 2.0].into())[0]).sum();
        assert!((area - 4.0 * PI).abs() < 1e-8);
    }
}
