//! An insert: a half cylinder with a rack on its flat face, and a rib on each end.
//!
//! The paper's figures are lost, so every proportion here is ours. They are shares of the insert radius.

use std::f64::consts::{FRAC_PI_2, PI};

use nalgebra::Isometry2;

use crate::assembly::Wall;
use crate::geometry::{Curve, Interval, Vec2, polar};

pub const PRESSURE_ANGLE: f64 = 25.0 * PI / 180.0;
/// The rack has three teeth of this pitch, and plain lands beside them.
pub const RACK_PITCH: f64 = 0.4;
/// The teeth stand this far above the lands, and the gaps sink a little further below them.
const HEIGHT: f64 = 0.09;
const DEPTH: f64 = 0.11;
/// The radii between which the ribs lie.
pub const RIB: [f64; 2] = [0.48, 0.72];
/// How far a rib reaches round to each side, in radians.
const RIB_REACH: f64 = 1.1;

#[derive(Clone, Copy, Debug)]
pub struct Insert {
    pub radius: f64,
    pub clearance: f64,
    /// By how much each flank of the rack is set back, along its normal.
    pub thinning: f64,
}

impl Insert {
    /// The corners of the face, by rising Y. Turned by half a turn it fits into itself.
    pub fn face(&self) -> Vec<Vec2> {
        let (edge, r) = (self.radius - self.clearance / 2.0, self.radius);
        // Each flank crosses the plane of the lands at a whole number of half pitches.
        let flank = |index: i32| {
            let rises = if index % 2 == 0 { 1.0 } else { -1.0 };
            let middle = f64::from(index) * r * RACK_PITCH / 2.0 + rises * self.thinning / PRESSURE_ANGLE.cos();
            let levels = if rises > 0.0 { [-DEPTH, HEIGHT] } else { [HEIGHT, -DEPTH] };
            let levels = [if index == -3 { 0.0 } else { levels[0] }, if index == 3 { 0.0 } else { levels[1] }];
            levels.map(|level| Vec2::new(r * level, middle + rises * r * level * PRESSURE_ANGLE.tan()))
        };
        [Vec2::new(0.0, -edge)].into_iter().chain((-3..=3).flat_map(flank)).chain([Vec2::new(0.0, edge)]).collect()
    }

    /// Its walls, for a body this `high` and ribs that stand out by `rib`.
    pub fn walls(&self, high: f64, rib: f64) -> Vec<Wall> {
        let mut body: Vec<_> = self.face().windows(2).map(|ends| Curve::Line { from: ends[0], to: ends[1] }).collect();
        body.push(Curve::concentric(self.radius - self.clearance / 2.0, FRAC_PI_2, PI));
        let ([inner, outer], [from, to]) = (RIB.map(|share| share * self.radius), [PI - RIB_REACH, PI + RIB_REACH]);
        let arc = vec![
            Curve::concentric(outer, from, to - from),
            Curve::Line { from: polar(outer, to), to: polar(inner, to) },
            Curve::concentric(inner, to, from - to),
            Curve::Line { from: polar(inner, from), to: polar(outer, from) },
        ];
        vec![
            Wall::prism(arc.clone(), Interval::new(-rib, 0.0)),
            Wall::prism(body, Interval::new(0.0, high)),
            Wall::prism(arc, Interval::new(high, high + rib)),
        ]
    }

    /// How far the second of two inserts at these `places` can move along +Y and along −Y before their racks touch.
    pub fn play(&self, places: [Isometry2<f64>; 2]) -> [f64; 2] {
        let [ours, theirs] = places.map(|place| {
            self.face().iter().map(|corner| place.transform_point(&(*corner).into()).coords).collect::<Vec<_>>()
        });
        let mut play = [f64::INFINITY; 2];
        for (corners, sides, towards) in [(&theirs, &ours, 1.0), (&ours, &theirs, -1.0)] {
            // The flanks are every other side, between the two lands.
            for ends in sides[1..sides.len() - 1].chunks(2) {
                for corner in corners.iter().filter(|corner| (corner.x - ends[0].x) * (corner.x - ends[1].x) <= 0.0) {
                    let way = ends[0].y + (corner.x - ends[0].x) / (ends[1].x - ends[0].x) * (ends[1].y - ends[0].y)
                        - corner.y;
                    // A flank that runs towards +X has its material on the side of +Y.
                    let facing = (ends[1].x - ends[0].x).signum();
                    if way * facing > -0.2 * RACK_PITCH * self.radius {
                        let sense = usize::from(facing * towards < 0.0);
                        play[sense] = play[sense].min(way * facing);
                    }
                }
            }
        }
        play
    }
}
