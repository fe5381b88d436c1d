//! Constant-moment surfaces, as envelopes of involute helicoids that share the moment M.
//!
//! The helicoids differ in q, the Z component of their normal. Each is set back along that normal by a
//! relief f(q), and touches the envelope along one curve: Khatetovski's curve of constant t. With
//! k = sqrt(1 − q²), and the roll length l from the base circle of radius M / k, that curve is
//!
//! ```text
//! z = q l / k + f′(q)        w = −(q z + k l − f(q)) / M        x + iy = (M / k + i l) exp(iw)
//! ```
//!
//! This is his equation 66 in other parameters. The normal points anticlockwise.

use crate::geometry::fourier::Varying;
use crate::geometry::{Frame, Turn, Vec2};

/// One such curve.
#[derive(Clone, Copy, Debug)]
pub struct Characteristic {
    pub moment: f64,
    pub q: f64,
    /// f, and its derivatives by q.
    pub relief: Varying,
}

impl Characteristic {
    /// The cosine of its base helix angle.
    fn k(&self) -> f64 {
        (1.0 - self.q * self.q).sqrt()
    }

    pub fn base_radius(&self) -> f64 {
        self.moment / self.k()
    }

    pub fn height(&self, l: f64) -> f64 {
        self.q * l / self.k() + self.relief.slope
    }

    /// The inverse of [`height`](Self::height).
    pub fn roll_length(&self, height: f64) -> f64 {
        (height - self.relief.slope) * self.k() / self.q
    }

    /// The angle w of the point where the normal touches the base circle.
    pub fn base_angle(&self, l: f64) -> f64 {
        -(self.q * self.height(l) + self.k() * l - self.relief.value) / self.moment
    }

    /// The point seen along Z, with the tangent of the section, which points away from the axis.
    pub fn at(&self, l: f64) -> Frame {
        let turn = Turn::new(self.base_angle(l));
        Frame { point: turn * Vec2::new(self.base_radius(), l), tangent: turn * Vec2::x() }
    }

    /// How far the surface climbs for each unit of q, on the cylinder through the point at `l`.
    ///
    /// That is about the radius of its crowning there. It grows with `l`, and the surface folds where it is 0.
    pub fn crown_radius(&self, l: f64) -> f64 {
        self.relief.bend + (l - (self.base_radius() * self.q).powi(2) / l) / self.k().powi(3)
    }

    /// The roll length at which it has this [`crown_radius`](Self::crown_radius).
    pub fn roll_length_for(&self, crown_radius: f64) -> f64 {
        let half_sum = (crown_radius - self.relief.bend) * self.k().powi(3) / 2.0;
        half_sum + Vec2::new(half_sum, self.base_radius() * self.q).norm()
    }
}

/// The surface of a crowned gear, whose relief is L (q − q0)² / 2.
#[derive(Clone, Copy, Debug)]
pub struct Barrel {
    pub moment: f64,
    /// L. A deep crowning on a narrow face makes it negative.
    pub radius: f64,
    /// The q along the line on which it touches its unrelieved helicoid.
    pub q0: f64,
}

impl Barrel {
    pub fn at(&self, q: f64) -> Characteristic {
        let slope = self.radius * (q - self.q0);
        let relief = Varying { value: slope * (q - self.q0) / 2.0, slope, bend: self.radius };
        Characteristic { moment: self.moment, q, relief }
    }
}
