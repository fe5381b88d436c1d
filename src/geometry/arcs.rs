//! Chains of tangent arcs fitted to curves, to a stated accuracy.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::{Curve, FitError, Frame, Turn, Vec2, angle_between, left_of, lerp, spaced, worst};

/// An arc of at most half a turn, or a line. Its formulas hold at zero curvature too.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub start: Frame,
    pub end: Frame,
    /// Positive when it turns left.
    pub curvature: f64,
    pub length: f64,
}

impl Segment {
    /// The straight line between two points.
    pub fn line(from: Vec2, to: Vec2) -> Self {
        let tangent = (to - from).normalize();
        let [start, end] = [from, to].map(|point| Frame { point, tangent });
        Self { start, end, curvature: 0.0, length: (to - from).norm() }
    }

    /// The arc that leaves `start` along its tangent and ends at `end`.
    fn reaching(start: Frame, end: Vec2) -> Self {
        let chord = end - start.point;
        let (span, half) = (chord.norm(), angle_between(start.tangent, chord));
        let along = chord / span;
        let tangent = 2.0 * along.dot(&start.tangent) * along - start.tangent;
        let length = if half.abs() < 1e-8 { span } else { span * half / half.sin() };
        Self { start, end: Frame { point: end, tangent }, curvature: 2.0 * half / length, length }
    }

    /// The angle through which it turns.
    pub fn sweep(&self) -> f64 {
        self.curvature * self.length
    }

    /// The centre of its circle, which is not finite for a line.
    pub fn centre(&self) -> Vec2 {
        self.start.point + left_of(self.start.tangent) / self.curvature
    }

    /// The frame at `distance` from its start.
    pub fn at(&self, distance: f64) -> Frame {
        let half = self.curvature * distance / 2.0;
        let turn = Turn::new(half);
        let span = if half.abs() < 1e-8 { distance } else { distance * turn.im / half };
        let along = turn * self.start.tangent;
        Frame { point: self.start.point + span * along, tangent: turn * along }
    }

    /// How far `point` lies to the right of its whole circle, and the direction in which that
    /// distance grows.
    pub fn offset(&self, point: Vec2) -> (f64, Vec2) {
        let (from_start, left) = (point - self.start.point, left_of(self.start.tangent));
        let gradient = self.curvature * from_start - left;
        let scale = gradient.norm();
        let offset = (self.curvature * from_start.norm_squared() - 2.0 * from_start.dot(&left)) / (1.0 + scale);
        (offset, if scale > 0.0 { gradient / scale } else { -left })
    }

    /// Whether `point` lies beside it rather than beyond an end.
    pub fn is_beside(&self, point: Vec2) -> bool {
        (point - self.start.point).dot(&self.start.tangent) >= 0.0
            && (point - self.end.point).dot(&self.end.tangent) <= 0.0
    }

    /// The signed area that a ray from the origin sweeps along it.
    pub fn area(&self) -> f64 {
        let sweep = self.sweep();
        let bulge = if sweep.abs() < 1e-3 { sweep / 6.0 } else { (sweep - sweep.sin()) / (sweep * sweep) };
        (self.start.point.perp(&self.end.point) + bulge * self.length * self.length) / 2.0
    }

    /// The signed angle through which a ray from `point` turns along it.
    pub fn angle_seen_from(&self, point: Vec2) -> f64 {
        let angle = angle_between(self.start.point - point, self.end.point - point);
        let inside_circle = self.offset(point).0 * self.curvature < 0.0;
        // From inside its circle, an arc is always seen to turn its own way.
        if inside_circle && angle * self.curvature < 0.0 { angle + TAU.copysign(self.curvature) } else { angle }
    }

    /// The segment turned about the origin.
    pub fn turned(&self, turn: Turn) -> Self {
        Self { start: self.start.turned(turn), end: self.end.turned(turn), ..*self }
    }

    /// The segment moved by `shift`.
    pub fn shifted(&self, shift: Vec2) -> Self {
        let shifted = |frame: Frame| Frame { point: frame.point + shift, ..frame };
        Self { start: shifted(self.start), end: shifted(self.end), ..*self }
    }

    /// The segment cut into equal pieces no longer than `longest` and of at most a quarter turn.
    pub fn pieces(self, longest: f64) -> impl Iterator<Item = Self> {
        let count = (self.length / longest).max(self.sweep().abs() / FRAC_PI_2).ceil().max(1.0) as usize;
        let length = self.length / count as f64;
        let joint = move |i: usize| match i {
            0 => self.start,
            _ if i == count => self.end,
            _ => self.at(length * i as f64),
        };
        (0..count).map(move |i| Self { start: joint(i), end: joint(i + 1), length, ..self })
    }
}

/// Arcs within `accuracy` of `curve` that are tangent to each other, and to it at both its ends.
/// Lines and arcs come back exact.
pub fn fit_arcs(curve: &Curve, accuracy: f64) -> Result<Vec<Segment>, FitError> {
    let exact = |from: f64, to: f64, curvature: f64, length: f64| Segment {
        start: curve.at(from),
        end: curve.at(to),
        curvature,
        length,
    };
    match *curve {
        Curve::Line { from, to } => Ok(vec![Segment::line(from, to)]),
        Curve::Arc { radius, sweep, .. } => {
            let count = (sweep.abs() / (2.0 * FRAC_PI_2) - 1e-9).ceil().max(1.0);
            let (curvature, length) = (sweep.signum() / radius, radius * sweep.abs() / count);
            let piece = |i: usize| exact(i as f64 / count, (i + 1) as f64 / count, curvature, length);
            Ok((0..count as usize).map(piece).collect())
        }
        Curve::Free(_) => {
            let mut chain = Vec::new();
            fit_stretch(curve, [(0.0, curve.at(0.0)), (1.0, curve.at(1.0))], accuracy, &mut chain)?;
            Ok(chain)
        }
    }
}

fn fit_stretch(
    curve: &Curve,
    [(from, start), (to, end)]: [(f64, Frame); 2],
    accuracy: f64,
    chain: &mut Vec<Segment>,
) -> Result<(), FitError> {
    // Rounding decides the direction of a chord this short, as at a cusp.
    if (end.point - start.point).norm() < accuracy / 10.0 && to - from < 0.1 {
        chain.push(Segment { start, end, curvature: 0.0, length: (end.point - start.point).norm() });
        return Ok(());
    }
    let pair = biarc(start, end);
    let distance = |fraction: f64| {
        let point = curve.point(lerp(from, to, fraction));
        let second = (point - pair[0].end.point).dot(&pair[0].end.tangent) > 0.0;
        pair[usize::from(second)].offset(point).0.abs()
    };
    let gentle = pair.iter().all(|arc| arc.sweep().abs() <= FRAC_PI_2);
    // A biarc's error peaks a third of the way from each end; the margin covers lopsided ones.
    let error = 1.15 * worst([0.17, 0.33, 0.5, 0.67, 0.83].map(distance));
    if gentle && error <= accuracy {
        chain.extend(pair);
        return Ok(());
    }
    if to - from < 1e-9 || error.is_infinite() {
        return Err(FitError);
    }
    let pieces = ((1.1 * (error / accuracy).cbrt()).ceil() as usize).clamp(2, 16);
    let mut previous = (from, start);
    for u in spaced(from, to, pieces).skip(1) {
        let next = (u, if u == to { end } else { curve.at(u) });
        fit_stretch(curve, [previous, next], accuracy, chain)?;
        previous = next;
    }
    Ok(())
}

/// Two tangent arcs from `start` to `end`, meeting at equal distance from both.
fn biarc(start: Frame, end: Frame) -> [Segment; 2] {
    let chord = end.point - start.point;
    let turn = angle_between(start.tangent, end.tangent);
    let joint = start.point + (chord - left_of(chord) * (turn / 4.0).tan()) / 2.0;
    let first = Segment::reaching(start, joint);
    [first, Segment::reaching(first.end, end.point)]
}

#[cfg(test)]
mod tests {
    use super::*;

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
