//! The constant-moment surface that both the cams and the crowned gears use.

use crate::geometry::{Frame, Turn, Vec2};

/// An envelope of involute helicoids that share the moment M.
///
/// Its parameters are q, the Z component of the normal, and l, the roll length from the base
/// circle of radius M / sqrt(1 − q²). Its normal points anticlockwise.
#[derive(Clone, Copy, Debug)]
pub struct Barrel {
    pub moment: f64,
    /// L, about the radius of the crowning; 0 for the paper's own surface.
    pub radius: f64,
    /// The q along the line on which it touches its unrelieved helicoid.
    pub q0: f64,
}

impl Barrel {
    pub fn base_radius(&self, q: f64) -> f64 {
        self.moment / (1.0 - q * q).sqrt()
    }

    pub fn height(&self, q: f64, l: f64) -> f64 {
        q * l / (1.0 - q * q).sqrt() + self.radius * (q - self.q0)
    }

    /// The angle w of the point where the normal touches the base circle.
    pub fn base_angle(&self, q: f64, l: f64) -> f64 {
        let along_normal = q * self.height(q, l) + (1.0 - q * q).sqrt() * l;
        let relief = self.radius * (q - self.q0).powi(2) / 2.0;
        -(along_normal - relief) / self.moment
    }

    /// The point seen along Z, with the tangent of the section, which points away from the axis.
    pub fn at(&self, q: f64, l: f64) -> Frame {
        let turn = Turn::new(self.base_angle(q, l));
        Frame { point: turn * Vec2::new(self.base_radius(q), l), tangent: turn * Vec2::x() }
    }
}
