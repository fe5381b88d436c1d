//! Constant-moment gearing (Khatetovski).
//!
//! If the unit normal has the same moment M about the axis all over a flank, then two such flanks
//! turn at the ratio of their moments wherever their axes are.

pub mod cam;
pub mod crowned;
mod strip;

pub use strip::{StripPoint, StripSurface, SurfacePoint};

use crate::geometry::{Turn, Vec2, left_of, polar};

/// An envelope of involute helicoids that share the moment `M`.
///
/// Its parameters are q, the Z component of the normal, and l, the length unwound from the base
/// circle of radius M / sqrt(1 − q²). Its normal points anticlockwise.
#[derive(Clone, Copy, Debug)]
struct Barrel {
    moment: f64,
    /// L, about the radius of the crowning; 0 for the paper's own surface.
    radius: f64,
    /// q0, the q along the line on which it touches its unrelieved helicoid.
    lean: f64,
}

impl Barrel {
    fn base_radius(&self, q: f64) -> f64 {
        self.moment / (1.0 - q * q).sqrt()
    }

    fn height(&self, q: f64, l: f64) -> f64 {
        q * l / (1.0 - q * q).sqrt() + self.radius * (q - self.lean)
    }

    /// The angle w of the point where the normal touches the base circle.
    fn base_angle(&self, q: f64, l: f64) -> f64 {
        -(q * self.height(q, l) + (1.0 - q * q).sqrt() * l - self.radius * (q - self.lean).powi(2) / 2.0) / self.moment
    }

    /// The point seen along Z, and the direction of its normal.
    fn at(&self, q: f64, l: f64) -> (Vec2, Vec2) {
        let turn = Turn::new(self.base_angle(q, l));
        (turn * Vec2::new(self.base_radius(q), l), left_of(turn * polar(1.0, 0.0)))
    }
}
