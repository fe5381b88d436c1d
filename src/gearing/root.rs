//! Roots for flanks that no cutter generates: an arc about the axis, and a round fillet on each side.

use std::f64::consts::{PI, TAU};

use super::NARROWEST;
use super::round::Toothing;
use crate::geometry::{Curve, Frame, bearing, spaced};

/// `gear`, whose side is one bare flank, with a root at `radius`.
///
/// The fillet is the largest that leaves the flank whole from the parameter `working` on, fits
/// the gap and `clears` the mate. There may be none.
pub fn with_root(gear: &Toothing, working: f64, radius: f64, clears: impl Fn(&Curve) -> bool) -> Option<Toothing> {
    let flank = gear.side.first()?;
    let lowest = crate::geometry::roots::first_negative(|u| flank.point(u).norm() - radius, working, 0.0, 16);
    spaced(working, lowest.unwrap_or(0.0), 40).take(39).find_map(|u| {
        let fillet = fillet(flank.at(u), radius).filter(|_| flank.point(u).norm() > radius)?;
        let land = 2.0 * radius * (PI / gear.teeth as f64 + bearing(fillet.point(0.0)));
        let rooted = Toothing { side: vec![fillet, flank.between(u, 1.0)], ..gear.clone() };
        (land > 10.0 * NARROWEST && rooted.neck() > 10.0 * NARROWEST && clears(&rooted.side[0])).then_some(rooted)
    })
}

/// The arc that leaves the circle of `root` about the axis and joins a flank at `end`, tangent to
/// both. The flank is the side of a tooth where Y is negative, on an external gear or on a ring.
pub fn fillet(end: Frame, root: f64) -> Option<Curve> {
    let outwards = (end.point.norm() - root).signum();
    let normal = outwards * end.normal();
    let (height, lean) = (end.point.norm_squared() - root * root, outwards * root - end.point.dot(&normal));
    let radius = height / (2.0 * lean);
    let centre = end.point + radius * normal;
    let start = bearing(-outwards * centre);
    let sweep = (outwards * (start - bearing(-normal))).rem_euclid(TAU);
    let sound = sweep < PI && radius * sweep.min(1.0) > 5.0 * NARROWEST;
    sound.then_some(Curve::Arc { centre, radius, start, sweep: -outwards * sweep })
}
