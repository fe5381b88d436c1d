//! One run of two flanks in one position, and how far each point of the driver is from touching.

use nalgebra::Isometry3;

use crate::assembly::Flanks;
use crate::geometry::extremes::least;
use crate::geometry::roots::{Sample, root};
use crate::geometry::{Interval, Vec3, angle_between, spaced};

/// The steps along the driver's flank in which it is sorted into what the driven flank can reach and what not,
const REACH_STEPS: usize = 6;
/// and those in which each stretch within reach is searched.
const LAG_STEPS: usize = 3;

/// A point of a flank.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// From 0 at the root to 1 at the tip.
    pub u: f64,
    pub z: f64,
}

/// How far the driven part may turn back before it reaches a point of the driver.
pub struct Lag {
    pub angle: f64,
    pub on_driver: Place,
    pub on_driven: Place,
}

pub struct Engagement<'a> {
    pub flanks: &'a Flanks,
    /// From the driver's frame to the driven part's.
    pub placement: Isometry3<f64>,
    /// The heights that the run takes up on each part.
    pub face: Interval,
    /// 1 if the driven part turns anticlockwise, or else −1.
    pub sense: f64,
}

impl Engagement<'_> {
    /// The driver's point at `place`, in the driven part's frame.
    fn point(&self, place: Place) -> Vec3 {
        self.placement.transform_point(&self.flanks.driver.point(place.u, place.z).into()).coords
    }

    /// `place`, moved along the driver's flank as far as is needed to lie between the ends of the
    /// driven face, and its [`point`](Self::point). `None` if that takes it off its own face.
    fn over_driven_face(&self, mut place: Place) -> Option<(Place, Vec3)> {
        /// The tilt is small, so each round gains several digits.
        const ROUNDS: usize = 6;
        const SETTLED: f64 = 1e-12;
        const ON_EDGE: f64 = 1e-9;
        for _ in 0..ROUNDS {
            let point = self.point(place);
            let excess = point.z - self.face.clamp(point.z);
            if excess.abs() < SETTLED {
                return self.face.holds(place.z, ON_EDGE).then_some((place, point));
            }
            place.z -= excess / (self.placement * Vec3::z()).z;
        }
        None
    }

    /// Positive if `place` lies between the driven flank's root and tip radius.
    fn reach(&self, place: Place) -> f64 {
        let Some((_, point)) = self.over_driven_face(place) else { return -1.0 };
        let radii = self.flanks.driven.radii(point.z);
        let radius = point.xy().norm();
        (radius - radii.low).min(radii.high - radius)
    }

    pub fn lag(&self, place: Place) -> Option<Lag> {
        let (on_driver, point) = self.over_driven_face(place)?;
        let driven = self.flanks.driven.at_radius(point.xy().norm(), point.z);
        let angle = self.sense * angle_between(point.xy(), driven.frame.point);
        Some(Lag { angle, on_driver, on_driven: Place { u: driven.u, z: point.z } })
    }

    /// The stretches of the driver's parameter, at the height `z`, that the driven flank can reach.
    fn within_reach(&self, z: f64) -> Vec<Interval> {
        let reach = |u: f64| self.reach(Place { u, z });
        let mut stretches = Vec::new();
        let mut start = (reach(0.0) >= 0.0).then_some(0.0);
        let mut before = 0.0;
        for u in spaced(0.0, 1.0, REACH_STEPS).skip(1) {
            if start.is_some() != (reach(u) >= 0.0) {
                let border = root(reach, before, u, 1e-14).unwrap_or(before);
                match start.take() {
                    Some(start) => stretches.push(Interval::new(start, border)),
                    None => start = Some(border),
                }
            }
            before = u;
        }
        stretches.extend(start.map(|start| Interval::new(start, 1.0)));
        stretches
    }

    /// The least lag in the section at `z`, and the driver's parameter that has it. It is infinite
    /// if nothing is within reach.
    pub fn nearest(&self, z: f64) -> Sample {
        let lag = |u: f64| self.lag(Place { u, z }).map_or(f64::INFINITY, |lag| lag.angle);
        let found = self.within_reach(z).into_iter().map(|stretch| least(lag, stretch.low, stretch.high, LAG_STEPS));
        let none = Sample { place: 0.0, value: f64::INFINITY };
        found.fold(none, |best, next| if next.value < best.value { next } else { best })
    }
}
