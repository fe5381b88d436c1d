//! Chains of tangent arcs fitted to curves, to a stated accuracy.
//!
//! A stretch of a curve gets the biarc that has its two end points and tangents. If that strays too
//! far, the stretch is cut into as many as should fit, since a biarc's error falls with the cube of its length.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Curve, FitError, Frame, Segment, Vec2, angle_between, left_of, lerp, spaced, worst};

/// Where a biarc is compared with its curve. Its error peaks a third of the way from each end,
const PROBES: [f64; 5] = [0.17, 0.33, 0.5, 0.67, 0.83];
/// and this factor covers a lopsided one.
const PEAK_MARGIN: f64 = 1.15;
/// A stretch is cut into this many times the pieces that the cube law asks for,
const SPARE_PIECES: f64 = 1.1;
/// but into no more than this at once.
const MAX_PIECES: usize = 16;
/// A curve that no biarc follows for this share of its parameter is broken.
const SHORTEST: f64 = 1e-9;
/// A chord below this share of the accuracy, over no more than this share of the parameter, lies at a cusp.
const CUSP: f64 = 0.1;
/// A curve with more such chords is folded: it runs against its own tangents, and would be cut into millions.
const MAX_CUSP_CHORDS: usize = 20_000;

/// Arcs within `accuracy` of `curve` that are tangent to each other, and to it at both its ends.
/// Lines and arcs come back exact.
pub fn fit_arcs(curve: &Curve, accuracy: f64) -> Result<Vec<Segment>, FitError> {
    match *curve {
        Curve::Line { from, to } => Ok(vec![Segment::line(from, to)]),
        Curve::Arc { radius, sweep, .. } => {
            /// A half circle stays whole, whichever way it is rounded.
            const TIE: f64 = 1e-9;
            let count = (sweep.abs() / PI - TIE).ceil().max(1.0);
            let piece = |index: usize| Segment {
                start: curve.at(index as f64 / count),
                end: curve.at((index + 1) as f64 / count),
                curvature: sweep.signum() / radius,
                length: radius * sweep.abs() / count,
            };
            Ok((0..count as usize).map(piece).collect())
        }
        Curve::Free(_) => {
            let mut fit = Fit { curve, accuracy, chain: Vec::new(), cusp_chords: 0 };
            fit.add(fit.knot(0.0), fit.knot(1.0))?;
            Ok(fit.chain)
        }
    }
}

/// A place at which two biarcs meet on the curve.
#[derive(Clone, Copy)]
struct Knot {
    u: f64,
    frame: Frame,
}

struct Fit<'a> {
    curve: &'a Curve,
    accuracy: f64,
    chain: Vec<Segment>,
    cusp_chords: usize,
}

impl Fit<'_> {
    fn knot(&self, u: f64) -> Knot {
        Knot { u, frame: self.curve.at(u) }
    }

    /// Adds the arcs of the stretch from `start` to `end`.
    fn add(&mut self, start: Knot, end: Knot) -> Result<(), FitError> {
        let chord = (end.frame.point - start.frame.point).norm();
        // Rounding decides the direction of a chord this short.
        if chord < CUSP * self.accuracy && end.u - start.u < CUSP {
            self.chain.push(Segment { start: start.frame, end: end.frame, curvature: 0.0, length: chord });
            self.cusp_chords += 1;
            return if self.cusp_chords > MAX_CUSP_CHORDS { Err(FitError) } else { Ok(()) };
        }
        let pair = biarc(start.frame, end.frame);
        let probes = PROBES.map(|probe| self.curve.point(lerp(start.u, end.u, probe)));
        let error = PEAK_MARGIN * worst(probes.map(|point| distance_from(&pair, point)));
        let is_gentle = pair.iter().all(|arc| arc.sweep().abs() <= FRAC_PI_2);
        if is_gentle && error <= self.accuracy {
            self.chain.extend(pair);
            return Ok(());
        }
        if end.u - start.u < SHORTEST || error.is_infinite() {
            return Err(FitError);
        }
        let pieces = ((SPARE_PIECES * (error / self.accuracy).cbrt()).ceil() as usize).clamp(2, MAX_PIECES);
        let mut previous = start;
        for u in spaced(start.u, end.u, pieces).skip(1) {
            let next = if u == end.u { end } else { self.knot(u) };
            self.add(previous, next)?;
            previous = next;
        }
        Ok(())
    }
}

/// Two tangent arcs from `start` to `end`, meeting at equal distance from both.
fn biarc(start: Frame, end: Frame) -> [Segment; 2] {
    let chord = end.point - start.point;
    let turn = angle_between(start.tangent, end.tangent);
    let joint = start.point + (chord - left_of(chord) * (turn / 4.0).tan()) / 2.0;
    let first = Segment::reaching(start, joint);
    [first, Segment::reaching(first.end, end.point)]
}

fn distance_from([first, second]: &[Segment; 2], point: Vec2) -> f64 {
    let is_past_joint = (point - first.end.point).dot(&first.end.tangent) > 0.0;
    let beside = if is_past_joint { second } else { first };
    beside.offset(point).abs()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curve_that_runs_against_its_tangents_is_broken() {
        let backwards = Curve::free(|u| Frame { point: Vec2::new(-u, u * u), tangent: Vec2::x() });
        assert!(fit_arcs(&backwards, 1e-5).is_err());
    }

    #[test]
    fn arcs_follow_a_sine_wave_without_kinks() {
        let wave = Curve::free(|u| Frame {
            point: Vec2::new(9.0 * u, (9.0 * u).sin()),
            tangent: Vec2::new(1.0, (9.0 * u).cos()).normalize(),
        });
        for accuracy in [1e-2, 1e-5] {
            let chain = fit_arcs(&wave, accuracy).unwrap();
            for pair in chain.windows(2) {
                assert!((pair[0].end.point - pair[1].start.point).norm() < 1e-12);
                assert!((pair[0].end.tangent - pair[1].start.tangent).norm() < 1e-9);
            }
            for arc in &chain {
                for point in spaced(0.0, arc.length, 20).map(|distance| arc.at(distance).point) {
                    let distance = (point.y - point.x.sin()).abs() / point.x.cos().hypot(1.0);
                    assert!(distance <= accuracy, "{distance} at {point}");
                }
            }
        }
    }
}
