//! What limits the size of a cutter.

use std::f64::consts::TAU;

use crate::assembly::{Figure, Figures, Part, Wall};
use crate::geometry::extremes::least;
use crate::geometry::{Curve, Turn, angle_between};

/// Two curves that meet at a smaller angle than this, in radians, are tangent.
const TANGENT: f64 = 0.01;
/// The steps in which a curve's sharpest bend is looked for.
const CURVATURE_SAMPLES: usize = 4;
const RADIUS_DECIMALS: i32 = 4;

/// The smallest concave radius in the section at `section_z`, and whether it has sharp inside corners.
pub fn figures(part: &Part) -> Figures {
    let mut sharpest = 0.0;
    let mut has_corners = false;
    for wall in part.walls_at(part.section_z).map(|wall| &part.walls[wall]) {
        let sector = wall.sector(part.section_z);
        sharpest = sector.iter().map(concavity).fold(sharpest, f64::max);
        has_corners |= has_inside_corner(wall, &sector);
    }
    let mut figures = Figures::new();
    if sharpest > 0.0 {
        figures.add("min_concave_radius", Figure::length(1.0 / sharpest).rounded(RADIUS_DECIMALS));
    }
    figures.add("sharp_inside_corners", has_corners);
    figures
}

fn has_inside_corner(wall: &Wall, sector: &[Curve]) -> bool {
    let start_of_next_sector = Turn::new(TAU / f64::from(wall.repeats)) * sector[0].at(0.0).tangent;
    let starts = sector.iter().skip(1).map(|curve| curve.at(0.0).tangent).chain([start_of_next_sector]);
    sector.iter().zip(starts).any(|(curve, next)| angle_between(curve.at(1.0).tangent, next) < -TANGENT)
}

/// The greatest rate at which `curve` turns away from its material.
fn concavity(curve: &Curve) -> f64 {
    match *curve {
        Curve::Line { .. } => 0.0,
        Curve::Arc { radius, sweep, .. } => -sweep.signum() / radius,
        Curve::Free(_) => -least(|u| curve.curvature(u), 0.0, 1.0, CURVATURE_SAMPLES).value,
    }
}
