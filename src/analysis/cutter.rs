//! What limits the size of a cutter.

use crate::assembly::{Figure, Figures, Part};
use crate::geometry::roots::least;
use crate::geometry::{Curve, Turn, angle_between};

/// The smallest concave radius in the section at `section_z`, and whether it has sharp inside corners.
pub fn figures(part: &Part) -> Figures {
    let (mut sharpest, mut has_corners) = (0.0f64, false);
    for wall in part.walls_at(part.section_z).map(|wall| &part.walls[wall]) {
        let sector = wall.sector(part.section_z);
        sharpest = sector.iter().map(concavity).fold(sharpest, f64::max);
        let next_sector = Turn::new(std::f64::consts::TAU / f64::from(wall.repeats)) * sector[0].at(0.0).tangent;
        let starts = sector.iter().skip(1).map(|curve| curve.at(0.0).tangent).chain([next_sector]);
        has_corners |=
            sector.iter().zip(starts).any(|(curve, next)| angle_between(curve.at(1.0).tangent, next) < -0.01);
    }
    let mut figures = Figures::new();
    if sharpest > 0.0 {
        figures.add("min_concave_radius", Figure::length(1.0 / sharpest).rounded(4));
    }
    figures.add("sharp_inside_corners", has_corners);
    figures
}

/// The greatest rate at which `curve` turns away from its material.
fn concavity(curve: &Curve) -> f64 {
    match *curve {
        Curve::Line { .. } => 0.0,
        Curve::Arc { radius, sweep, .. } => -sweep.signum() / radius,
        Curve::Free(_) => -least(|u| curve.curvature(u), 0.0, 1.0, 4).1,
    }
}
