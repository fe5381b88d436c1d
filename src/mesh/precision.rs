//! The precision in which a mesh's points will be kept.

use crate::geometry::Vec3;

#[derive(Clone, Copy, Debug)]
pub enum Precision {
    /// That of the file formats.
    Single,
    Double,
}

impl Precision {
    pub fn round(self, point: Vec3) -> [f64; 3] {
        match self {
            Self::Single => point.cast::<f32>().cast::<f64>().into(),
            Self::Double => point.into(),
        }
    }

    /// The most that rounding moves a point that is `reach` from the origin.
    pub fn rounding_at(self, reach: f64) -> f64 {
        let epsilon = match self {
            Self::Single => f64::from(f32::EPSILON),
            Self::Double => f64::EPSILON,
        };
        reach * epsilon / 2.0
    }
}
