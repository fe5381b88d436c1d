//! The gears stand in phase, judged from their walls and poses alone.

use std::f64::consts::TAU;

use nalgebra::Point3;

use crate::assembly::Assembly;
use crate::geometry::roots::root;
use crate::geometry::{Vec3, angle_between};
use crate::testing::assembly;

/// The places of a tooth's two involutes among the curves of a sector.
const RISING: usize = 1;
const FALLING: usize = 3;

/// How far `point` lies outside the nearest such `flank` of `body`, as a share of the angular pitch.
fn pitches_outside(pair: &Assembly, body: usize, flank: usize, point: Vec3, time: f64) -> f64 {
    let local = pair.pose(body, time).isometry().inverse_transform_point(&Point3::from(point)).coords;
    let wall = pair.part_of(body).walls.iter().find(|wall| wall.span.clamp(local.z) == local.z).unwrap();
    let curve = wall.curve(flank, local.z);
    let on_flank = curve.point(root(|u| curve.point(u).norm() - local.xy().norm(), 0.0, 1.0, 1e-14).unwrap());
    let ahead = angle_between(on_flank, local.xy()) * f64::from(wall.repeats) / TAU;
    (ahead - ahead.round()) * if flank == FALLING { 1.0 } else { -1.0 }
}

/// On the common perpendicular, both pairs of flanks are half the backlash apart all through the
/// motion. Along the normal, one angular pitch of either gear is one normal base pitch.
#[test]
fn each_pair_of_flanks_has_half_the_backlash_at_the_pitch_point() {
    let normal_base_pitch = TAU * 20f64.to_radians().cos();
    let designs = [
        "teeth=15,24 helix_angle=20,30 shift=0.4,0.2",
        "teeth=13,31 helix_angle=60,30 hand=left",
        "teeth=20,21 helix_angle=0,35 shift=0.3,-0.1 hand=left",
        "teeth=4,40 helix_angle=80,10",
    ];
    for settings in designs {
        let pair = assembly(&format!("family=crossed-helical module=2 width=11 backlash=0.1 {settings}"));
        let gap = |flank: usize, x: f64, time: f64| {
            let point = Vec3::new(x, 0.0, 5.5);
            let pitches = pitches_outside(&pair, 0, flank, point, time) + pitches_outside(&pair, 1, flank, point, time);
            (pitches - pitches.round()) * normal_base_pitch
        };
        // The flanks come nearest at the pitch point.
        let near = pair.parts[0].pitch_curve[0].point(0.0).norm();
        for flank in [RISING, FALLING] {
            for time in [0.0, 0.3, 0.85] {
                let least = crate::geometry::extremes::least(|x| gap(flank, x, time), near - 0.4, near + 1.0, 14).value;
                assert!((least - 0.05).abs() < 1e-7, "{settings}: {least} at {time}");
            }
        }
    }
}

#[test]
fn the_teeth_of_both_gears_run_the_same_way_at_the_pitch_point() {
    for hand in ["right", "left"] {
        let pair =
            assembly(&format!("family=crossed-helical module=2 width=4 teeth=15,24 helix_angle=55,20 hand={hand}"));
        let direction = |body: usize, side: f64| {
            let part = pair.part_of(body);
            let turn_per_mm =
                angle_between(part.walls[0].curve(0, 0.0).point(0.0), part.walls[0].curve(0, 1.0).point(0.0));
            let radius = part.pitch_curve[0].point(0.0).norm();
            pair.pose(body, 0.0).tilt * Vec3::new(0.0, side * radius * turn_per_mm, 1.0).normalize()
        };
        assert!((direction(0, 1.0) - direction(1, -1.0)).norm() < 1e-9, "{hand}");
    }
}
