//! The volume of a part, from its exact surfaces.

use rayon::prelude::*;

use crate::assembly::{Part, Sweep, Wall};
use crate::geometry::quadrature::{along_curve, gauss};

/// In mm³.
pub fn volume(part: &Part) -> f64 {
    part.walls.iter().map(enclosed).sum()
}

/// The volume inside a wall; negative for a hole.
fn enclosed(wall: &Wall) -> f64 {
    let area = |z: f64| {
        let swept: Vec<_> =
            wall.sector(z).par_iter().map(|curve| along_curve(curve, |a, b| [a.perp(&b) / 2.0].into())[0]).collect();
        swept.iter().sum::<f64>() * f64::from(wall.repeats.abs())
    };
    let [low, high] = wall.span;
    match wall.sweep {
        Sweep::Screw { .. } => area(low) * (high - low),
        Sweep::Free(_) => gauss(low, high, 1).map(|(z, weight)| weight * area(z)).sum(),
    }
}
