//! Plane curves with exact tangents, fitting to a stated accuracy, and root finding.
//!
//! Nothing here knows what a gear is. Lengths are in mm and angles in radians.

pub mod arcs;
pub mod chebyshev;
mod curve;
mod disc;
pub mod disc_tree;
pub mod extremes;
pub mod fourier;
mod interval;
pub mod outline;
pub mod polynomial;
pub mod quadrature;
pub mod regression;
pub mod roots;
mod segment;
pub mod sphere;
pub mod spline;
pub mod spline_fit;

pub use curve::{Curve, Frame};
pub use disc::Disc;
pub use interval::Interval;
pub use segment::Segment;

/// A point or a direction in a plane.
pub type Vec2 = nalgebra::Vector2<f64>;
/// A point or a direction in space.
pub type Vec3 = nalgebra::Vector3<f64>;
/// A rotation of the plane.
pub type Turn = nalgebra::UnitComplex<f64>;

/// A shape could not be approximated to the accuracy asked for: it is broken or not finite.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("a curve could not be fitted to its accuracy")]
pub struct FitError;

/// The point at `radius` from the origin and `angle` from +X.
pub fn polar(radius: f64, angle: f64) -> Vec2 {
    let (sin, cos) = angle.sin_cos();
    Vec2::new(radius * cos, radius * sin)
}

/// The angle of `vector` from +X, between −π and π.
pub fn bearing(vector: Vec2) -> f64 {
    vector.y.atan2(vector.x)
}

/// The angle that turns the direction of `from` into that of `to`, between −π and π.
pub fn angle_between(from: Vec2, to: Vec2) -> f64 {
    from.perp(&to).atan2(from.dot(&to))
}

/// `vector` after a `turn` about Z.
pub fn about_z(turn: Turn, vector: Vec3) -> Vec3 {
    (turn * vector.xy()).push(vector.z)
}

/// `vector` turned a quarter turn anticlockwise.
pub fn left_of(vector: Vec2) -> Vec2 {
    Vec2::new(-vector.y, vector.x)
}

/// The value that lies `fraction` of the way from `from` to `to`.
pub fn lerp(from: f64, to: f64, fraction: f64) -> f64 {
    from + (to - from) * fraction
}

/// `intervals + 1` evenly spaced values, both ends included.
pub fn spaced(from: f64, to: f64, intervals: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=intervals).map(move |i| if i == intervals { to } else { lerp(from, to, i as f64 / intervals as f64) })
}

/// The largest of `errors`, or infinity if one of them is NaN, so that no check passes on NaN.
pub fn worst(errors: impl IntoIterator<Item = f64>) -> f64 {
    errors.into_iter().fold(0.0, |most, error| if error.is_nan() { f64::INFINITY } else { most.max(error) })
}
