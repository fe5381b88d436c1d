//! The bound of a body, or of some of its pieces.

use super::passage::Course;
use crate::assembly::Chart;
use crate::geometry::{Interval, Vec3, worst};

/// All points within `radius` of a line segment. It fits a long, leaning tooth as a ball cannot.
#[derive(Clone, Copy, Debug)]
pub struct Capsule {
    pub bottom: Vec3,
    pub top: Vec3,
    pub radius: f64,
}

impl Capsule {
    /// A capsule that holds all of `parts`, from the middle of the lowest to the middle of the highest, by
    /// the levels of `chart`.
    pub fn around(parts: &[Self], chart: Chart) -> Self {
        let middle = |ends: &mut dyn Iterator<Item = Vec3>| {
            let corners = (Vec3::repeat(f64::MAX), Vec3::repeat(f64::MIN));
            let (low, high) = ends.fold(corners, |(low, high), end| (low.inf(&end), high.sup(&end)));
            (low + high) / 2.0
        };
        let floor = parts.iter().map(|part| chart.level(part.bottom)).fold(f64::INFINITY, f64::min);
        let ceiling = parts.iter().map(|part| chart.level(part.top)).fold(f64::NEG_INFINITY, f64::max);
        let is_at = |end: &Vec3, level: f64| (chart.level(*end) - level).abs() <= (ceiling - floor) / 8.0;
        let axis = Self {
            bottom: middle(&mut parts.iter().map(|part| part.bottom).filter(|end| is_at(end, floor))),
            top: middle(&mut parts.iter().map(|part| part.top).filter(|end| is_at(end, ceiling))),
            radius: 0.0,
        };
        axis.widened_for(parts)
    }

    /// The capsule about the same segment that just holds all of `parts`.
    pub fn widened_for(&self, parts: &[Self]) -> Self {
        let reach = |part: &Self| {
            self.distance_from_segment(part.bottom).max(self.distance_from_segment(part.top)) + part.radius
        };
        Self { radius: worst(parts.iter().map(reach)), ..*self }
    }

    /// The point of its segment that is nearest to `point`.
    fn nearest(&self, point: Vec3) -> Vec3 {
        let axis = self.top - self.bottom;
        let share = (point - self.bottom).dot(&axis) / axis.norm_squared().max(f64::MIN_POSITIVE);
        self.bottom + share.clamp(0.0, 1.0) * axis
    }

    fn distance_from_segment(&self, point: Vec3) -> f64 {
        (point - self.nearest(point)).norm()
    }

    /// A distance that the two are certainly apart; negative if they may meet.
    ///
    /// The direction between the segments' nearest points gives a plane that parts them. The result
    /// is measured on that plane, so it holds even where the segments are too parallel to solve for.
    pub fn distance(&self, other: &Self) -> f64 {
        let ours = self.top - self.bottom;
        let theirs = other.top - other.bottom;
        let square_to_theirs = theirs.cross(&ours).cross(&theirs);
        let share = (other.bottom - self.bottom).dot(&square_to_theirs) / ours.dot(&square_to_theirs);
        let share = if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.5 };
        let their_point = other.nearest(self.bottom + share * ours);
        let direction = (their_point - self.nearest(their_point)).try_normalize(0.0).unwrap_or_default();
        let their_least = direction.dot(&other.bottom).min(direction.dot(&other.top));
        let our_most = direction.dot(&self.bottom).max(direction.dot(&self.top));
        their_least - our_most - self.radius - other.radius
    }

    /// A capsule that holds this one all along `course`.
    #[inline]
    pub fn carried(&self, course: &Course) -> Self {
        let (bottom, bottom_travel) = course.carry(self.bottom);
        let (top, top_travel) = course.carry(self.top);
        Self { bottom, top, radius: self.radius + bottom_travel.max(top_travel) }
    }

    /// The distances from the Z axis between which it lies.
    pub fn radii(&self) -> Interval {
        let flat = Self { bottom: self.bottom.xy().push(0.0), top: self.top.xy().push(0.0), ..*self };
        let outermost = flat.bottom.norm().max(flat.top.norm());
        Interval::new(flat.distance_from_segment(Vec3::zeros()) - self.radius, outermost + self.radius)
    }

    pub fn heights(&self) -> Interval {
        Interval::new(self.bottom.z.min(self.top.z) - self.radius, self.bottom.z.max(self.top.z) + self.radius)
    }
}
