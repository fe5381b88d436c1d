//! What a rack can roll on.

use crate::geometry::{Frame, left_of, polar};

/// An anticlockwise pitch curve. A station is a length along it.
pub trait Centrode: Clone + Send + Sync + 'static {
    fn frame(&self, station: f64) -> Frame;
    /// Positive where convex.
    fn curvature(&self, station: f64) -> f64;
}

/// It starts on +X.
#[derive(Clone, Copy)]
pub struct PitchCircle {
    pub radius: f64,
}

impl Centrode for PitchCircle {
    fn frame(&self, station: f64) -> Frame {
        let outwards = polar(1.0, station / self.radius);
        Frame { point: self.radius * outwards, tangent: left_of(outwards) }
    }

    fn curvature(&self, _: f64) -> f64 {
        1.0 / self.radius
    }
}
