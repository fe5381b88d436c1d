//! The path of contact of two conjugate flanks, in the transverse section.
//!
//! A point of the driver's flank is in contact when its normal passes through the pitch point.

use crate::assembly::{Flank, Flanks, Site};
use crate::geometry::roots::{first_negative, root};
use crate::geometry::{Curve, Interval, Turn, Vec2, bearing, left_of, spaced};

/// The steps along the driver's flank in which a point within the driven teeth is looked for,
const SEARCH_STEPS: usize = 200;
/// and from there each end of the path.
const END_STEPS: usize = 32;
/// Of a parameter.
const ACCURACY: f64 = 1e-12;
/// The step of the parameter over which the contact's speed is taken.
const SPEED_STEP: f64 = 1e-5;
/// The chords that stand for a line of contact when its length is measured.
const CHORDS: usize = 32;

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
    /// The flanks as they are made,
    made: &'a Flanks,
    /// and the driver's without its relief.
    driver: &'a Flank,
    pub pitch_point: Vec2,
    pub driven_axis: Vec2,
    /// The driven part's speed over the driver's.
    pub ratio: f64,
    /// The driver's parameters at which contact starts and ends.
    pub range: Interval,
    /// The parameter at which the contact passes the pitch point, if it does.
    pub at_pitch_point: Option<f64>,
}

/// The rate at which the tangent of `flank` turns left in the section at `z`, for each mm.
fn curvature(flank: &Flank, u: f64, z: f64) -> f64 {
    let flank = flank.clone();
    Curve::free(move |u| flank.at(u, z)).curvature(u)
}

impl<'a> Path<'a> {
    /// `None` if the flanks never meet.
    pub fn new(made: &'a Flanks, driven_axis: Vec2, ratio: f64) -> Option<Self> {
        let driver = made.relief.as_ref().map_or(&made.driver, |relief| &relief.driver);
        let driven = made.relief.as_ref().map_or(&made.driven, |relief| &relief.driven);
        let pitch_point = driven_axis * ratio / (ratio - 1.0);
        let range = Interval::new(0.0, 1.0);
        let whole = Self { made, driver, pitch_point, driven_axis, ratio, range, at_pitch_point: None };
        let radii = driven.radii(0.0);
        // Positive between the driven flank's root and tip.
        let within = |u: f64| {
            let radius = (whole.station(u).point - driven_axis).norm();
            if radius.is_nan() { -1.0 } else { (radius - radii.low) * (radii.high - radius) }
        };
        let deepest = spaced(0.0, 1.0, SEARCH_STEPS).min_by(|a, b| within(*b).total_cmp(&within(*a)));
        let inside = deepest.filter(|u| within(*u) > 0.0)?;
        let [low, high] = range.ends().map(|end| first_negative(within, inside, end, END_STEPS).unwrap_or(end));
        let at_pitch_point = root(|u| whole.station(u).point.norm() - pitch_point.x, low, high, ACCURACY);
        Some(Self { range: Interval::new(low, high), at_pitch_point, ..whole })
    }

    /// Where the driver's parameter `u` is in contact: its normal is followed to the pitch circle,
    /// and the driver is turned until that crossing is the pitch point.
    pub fn station(&self, u: f64) -> Station {
        let frame = self.driver.at(u, 0.0);
        let normal = left_of(frame.tangent);
        let half_chord = (self.pitch_point.norm_squared() - frame.point.perp(&normal).powi(2)).max(0.0).sqrt();
        let to_pitch_circle = half_chord - frame.point.dot(&normal);
        let angle = -bearing(frame.point + to_pitch_circle * normal);
        Station { angle, point: Turn::new(angle) * frame.point, normal: Turn::new(angle) * normal }
    }

    /// The driver's parameter that is in contact at its `angle`, or the nearer end of the path.
    pub fn parameter(&self, angle: f64) -> f64 {
        let Interval { low, high } = self.range;
        let excess = |u: f64| self.station(u).angle - angle;
        let nearer_end = || if excess(high).abs() < excess(low).abs() { high } else { low };
        root(excess, low, high, ACCURACY).unwrap_or_else(nearer_end)
    }

    /// The velocity of the contact in the section at `u`, in mm for each radian of the driver.
    pub fn travel(&self, u: f64) -> Vec2 {
        let [before, after] = [u - SPEED_STEP, u + SPEED_STEP].map(|u| self.station(self.range.clamp(u)));
        (after.point - before.point) / (after.angle - before.angle)
    }

    /// The length of the line of contact from its start to `u`, on a driver of this `twist`.
    pub fn line_length(&self, u: f64, twist: f64) -> f64 {
        let stations = spaced(self.range.low, u, CHORDS).map(|u| self.station(u));
        let places: Vec<_> = stations.map(|station| station.point.push(station.angle / twist)).collect();
        places.windows(2).map(|ends| (ends[1] - ends[0]).norm()).sum()
    }

    /// The sum of the flanks' curvatures at the height `z`, each positive where it is convex.
    pub fn reduced_curvature(&self, u: f64, z: f64) -> f64 {
        let Flanks { driver, driven, relief, .. } = self.made;
        let point = self.station(u).point;
        let on_driver = if relief.is_some() { driver.at_radius(point.norm(), z).u } else { u };
        let on_driven = driven.at_radius((point - self.driven_axis).norm(), z).u;
        // From root to tip every driven flank has its material on the right, as the driver's has.
        -curvature(driver, on_driver, z) - curvature(driven, on_driven, z)
    }

    /// The gap that a relief leaves between the flanks at `station` and the height `z`, along the section's normal.
    pub fn relief(&self, station: &Station, z: f64) -> f64 {
        let Some(relief) = &self.made.relief else { return 0.0 };
        (relief.gap)(Site {
            driver_radius: station.point.norm(),
            driven_radius: (station.point - self.driven_axis).norm(),
            driver_lever: station.point.perp(&station.normal).abs(),
            z,
        })
    }
}
