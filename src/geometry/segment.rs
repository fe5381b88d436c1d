//! An arc or a line, under one set of formulas.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::{Disc, Frame, Turn, Vec2, angle_between, left_of};

/// An arc that turns through less than twice this, in radians, is as long as its chord.
const STRAIGHT: f64 = 1e-8;
/// Below this sweep, the first term of a series gives an area better than the closed form does.
const SLIGHT: f64 = 1e-3;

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
    pub fn reaching(start: Frame, end: Vec2) -> Self {
        let chord = end - start.point;
        let span = chord.norm();
        let half = angle_between(start.tangent, chord);
        let along = chord / span;
        let tangent = 2.0 * along.dot(&start.tangent) * along - start.tangent;
        let length = if half.abs() < STRAIGHT { span } else { span * half / half.sin() };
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
        let span = if half.abs() < STRAIGHT { distance } else { distance * turn.im / half };
        let along = turn * self.start.tangent;
        Frame { point: self.start.point + span * along, tangent: turn * along }
    }

    /// How far `point` lies to the right of its whole circle.
    ///
    /// It is the power of the point over the sum of its distance and the radius, each times the curvature.
    pub fn offset(&self, point: Vec2) -> f64 {
        let from_start = point - self.start.point;
        let left = left_of(self.start.tangent);
        let power = self.curvature * from_start.norm_squared() - 2.0 * from_start.dot(&left);
        power / (1.0 + (self.curvature * from_start - left).norm())
    }

    /// The direction in which the [`offset`](Self::offset) of `point` grows.
    pub fn outwards(&self, point: Vec2) -> Vec2 {
        let gradient = self.curvature * (point - self.start.point) + self.start.normal();
        gradient.try_normalize(0.0).unwrap_or(self.start.normal())
    }

    /// Whether `point` lies beside it rather than beyond an end.
    pub fn is_beside(&self, point: Vec2) -> bool {
        (point - self.start.point).dot(&self.start.tangent) >= 0.0
            && (point - self.end.point).dot(&self.end.tangent) <= 0.0
    }

    /// The disc on its chord, which holds it.
    pub fn bounds(&self) -> Disc {
        Disc {
            centre: (self.start.point + self.end.point) / 2.0,
            radius: (self.end.point - self.start.point).norm() / 2.0,
        }
    }

    /// Whether its chord crosses that of `other`. Chords that only share an end do not.
    pub fn chord_crosses(&self, other: &Self) -> bool {
        /// In mm⁴. Chords that lie on one line give less than this.
        const ROUNDING: f64 = 1e-24;
        let parts_ends = |line: &Self, ends: &Self| {
            let side = |point: Vec2| (line.end.point - line.start.point).perp(&(point - line.start.point));
            side(ends.start.point) * side(ends.end.point) < -ROUNDING
        };
        parts_ends(self, other) && parts_ends(other, self)
    }

    /// The signed area that a ray from the origin sweeps along it.
    pub fn area(&self) -> f64 {
        let sweep = self.sweep();
        let bulge = if sweep.abs() < SLIGHT { sweep / 6.0 } else { (sweep - sweep.sin()) / (sweep * sweep) };
        (self.start.point.perp(&self.end.point) + bulge * self.length * self.length) / 2.0
    }

    /// The signed angle through which a ray from `point` turns along it.
    pub fn angle_seen_from(&self, point: Vec2) -> f64 {
        let angle = angle_between(self.start.point - point, self.end.point - point);
        let inside_circle = self.offset(point) * self.curvature < 0.0;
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
