//! A disc in the plane, as a bound on other things.

use super::Vec2;

#[derive(Clone, Copy, Debug)]
pub struct Disc {
    pub centre: Vec2,
    pub radius: f64,
}

impl Disc {
    /// The smallest disc that holds both.
    pub fn around(a: Self, b: Self) -> Self {
        let apart = (b.centre - a.centre).norm();
        let radius = (apart + a.radius + b.radius) / 2.0;
        if radius <= a.radius {
            a
        } else if radius <= b.radius {
            b
        } else {
            Self { centre: a.centre.lerp(&b.centre, (radius - a.radius) / apart), radius }
        }
    }

    /// Negative inside it.
    pub fn distance(&self, point: Vec2) -> f64 {
        (point - self.centre).norm() - self.radius
    }
}
