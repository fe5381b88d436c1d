//! The path of contact of two conjugate flanks, in the transverse section.
//!
//! A point of the driver's flank is in contact when its normal passes through the pitch point.

use crate::assembly::{Flank, Flanks};
use crate::geometry::roots::{first_negative, root};
use crate::geometry::{Curve, Turn, Vec2, bearing, left_of, spaced};

/// One point of the path, with the driver's axis at the origin and the pitch point on +X.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    /// The driver's angle.
    pub angle: f64,
    pub point: Vec2,
    /// Out of the driver.
    pub normal: Vec2,
}

pub struct Path<'a> {
    flanks: &'a Flanks,
    pub pitch_point: Vec2,
    pub driven_axis: Vec2,
    /// The driver's parameters at which contact starts and ends.
    pub range: [f64; 2],
}

/// The rate at which the tangent of `flank` turns left, for each mm.
fn curvature(flank: &Flank, u: f64) -> f64 {
    let flank = flank.clone();
    Curve::free(move |u| flank.at(u, 0.0)).curvature(u)
}

impl<'a> Path<'a> {
    /// `ratio` is the driven part's speed over the driver's. `None` if the flanks never meet.
    pub fn new(flanks: &'a Flanks, driven_axis: Vec2, ratio: f64) -> Option<Self> {
        let mut path =
            Self { flanks, pitch_point: driven_axis * ratio / (ratio - 1.0), driven_axis, range: [0.0, 1.0] };
        let radii = [0.0, 1.0].map(|u| flanks.driven.at(u, 0.0).point.norm());
        let outside = |u: f64| {
            let radius = (path.station(u).point - driven_axis).norm();
            if radius.is_nan() { 1.0 } else { (radius - radii[0]) * (radius - radii[1]) }
        };
        let inside =
            spaced(0.0, 1.0, 200).min_by(|a, b| outside(*a).total_cmp(&outside(*b))).filter(|u| outside(*u) < 0.0)?;
        path.range = [0.0, 1.0].map(|end| first_negative(|u| -outside(u), inside, end, 32).unwrap_or(end));
        Some(path)
    }

    pub fn station(&self, u: f64) -> Station {
        let frame = self.flanks.driver.at(u, 0.0);
        let normal = left_of(frame.tangent);
        let ahead = (self.pitch_point.norm_squared() - frame.point.perp(&normal).powi(2)).max(0.0).sqrt()
            - frame.point.dot(&normal);
        let angle = -bearing(frame.point + ahead * normal);
        Station { angle, point: Turn::new(angle) * frame.point, normal: Turn::new(angle) * normal }
    }

    /// The driver's parameter that is in contact at its `angle`, or the nearer end of the path.
    pub fn parameter(&self, angle: f64) -> f64 {
        let early = |u: f64| self.station(u).angle - angle;
        root(early, self.range[0], self.range[1], 1e-12)
            .unwrap_or_else(|| self.range[usize::from(early(self.range[1]).abs() < early(self.range[0]).abs())])
    }

    /// The parameter at which the contact passes the pitch point, if it does.
    pub fn at_pitch_point(&self) -> Option<f64> {
        root(|u| self.station(u).point.norm() - self.pitch_point.x, self.range[0], self.range[1], 1e-12)
    }

    /// The sum of the flanks' curvatures, each positive where it is convex.
    pub fn reduced_curvature(&self, u: f64) -> f64 {
        let (driven, radius) = (&self.flanks.driven, (self.station(u).point - self.driven_axis).norm());
        let v = driven.parameter_at(radius, 0.0);
        // From root to tip every driven flank has its material on the right, as the driver's has.
        -curvature(&self.flanks.driver, u) - curvature(driven, v)
    }
}
