//! How far the walls of a part reach from its axis.

use std::f64::consts::TAU;

use crate::assembly::{Part, Wall};
use crate::geometry::extremes::{greatest, least};
use crate::geometry::{Curve, Interval, angle_between, spaced};

/// The steps in which each curve is searched.
const SAMPLES: usize = 8;

/// The least and the greatest distance of `wall` from the axis, at the height `z`.
pub fn radii(wall: &Wall, z: f64) -> Interval {
    let of_curve = |curve: Curve| {
        let radius = |u: f64| curve.point(u).norm();
        [least(radius, 0.0, 1.0, SAMPLES).value, greatest(radius, 0.0, 1.0, SAMPLES).value]
    };
    Interval::spanning(wall.sector(z).into_iter().flat_map(of_curve))
}

/// 1 if `wall` goes round the axis with its material inside, −1 with it outside, and else 0.
pub fn winding(wall: &Wall) -> i32 {
    let sweep = |curve: &Curve| {
        let points: Vec<_> = spaced(0.0, 1.0, SAMPLES).map(|u| curve.point(u)).collect();
        points.windows(2).map(|ends| angle_between(ends[0], ends[1])).sum::<f64>()
    };
    let of_sector: f64 = wall.sector(wall.span.middle()).iter().map(sweep).sum();
    (of_sector * f64::from(wall.repeats.abs()) / TAU).round() as i32
}

/// Whether `wall` is a stretch of a bore. A ring's teeth go round the axis too, but repeat.
pub fn is_bore(wall: &Wall) -> bool {
    wall.is_level() && wall.is_straight() && wall.repeats == 1 && winding(wall) == -1
}

/// The radius of the shaft that fits `part`, if it has a bore. Keyways do not count.
pub fn shaft_radius(part: &Part) -> Option<f64> {
    part.walls.iter().find(|wall| is_bore(wall)).map(|wall| radii(wall, wall.span.low).low)
}

/// From flat face to flat face. A crown's teeth stand out of that.
pub fn solid_span(part: &Part) -> Interval {
    Interval::spanning(part.walls.iter().filter(|wall| wall.is_level()).flat_map(|wall| wall.span.ends()))
}

/// The radius of the largest cylinder about the axis that the outside of `part` holds; infinite if it has no such
/// outside.
pub fn core_radius(part: &Part) -> f64 {
    let outside = part.walls.iter().filter(|wall| wall.is_level() && winding(wall) == 1);
    outside.map(|wall| radii(wall, wall.span.middle()).low).fold(f64::INFINITY, f64::min)
}
