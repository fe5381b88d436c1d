//! A wheel: a layer of sockets for each row, between cheeks whose grooves hold the inserts' ribs.
//!
//! The grooves are concentric with the inserts and open at the rim, so an insert is rocked into
//! place and then cannot be lifted out.

use std::f64::consts::{PI, TAU};

use super::hinge::Rim;
use super::insert::RIB;
use crate::assembly::{Sweep, Wall};
use crate::gearing::round::Toothing;
use crate::geometry::roots::root;
use crate::geometry::{Curve, Interval, Vec2, bearing};

/// The heights of the layers, which both wheels share.
#[derive(Clone, Debug)]
pub struct Layers {
    /// Where each row of inserts starts.
    pub rows: Vec<f64>,
    pub insert_height: f64,
    pub rib: f64,
    /// The gap at each end of an insert.
    gap: f64,
}

impl Layers {
    pub fn new(rows: usize, width: f64, insert_radius: f64, clearance: f64) -> Self {
        let (rib, gap) = (0.2 * insert_radius, clearance / 2.0);
        let between = 2.0 * (gap + rib) + rib;
        let insert_height = (width - between * (rows - 1) as f64) / rows as f64;
        Self { rows: (0..rows).map(|row| row as f64 * (insert_height + between)).collect(), insert_height, rib, gap }
    }

    /// The heights of the grooves' floors and of the sockets' ends, from the bottom.
    fn levels(&self, row: usize) -> [f64; 4] {
        let (low, high) = (self.rows[row] - self.gap, self.rows[row] + self.insert_height + self.gap);
        [low - self.rib, low, high, high + self.rib]
    }
}

/// The wheel's walls and the radius of its solid core.
pub fn walls(rim: &Rim, layers: &Layers, clearance: f64) -> (Vec<Wall>, f64) {
    let (r, pitch_radius) = (rim.insert_radius, rim.radius());
    let cheek = pitch_radius - clearance / 2.0 - 0.02 * r;
    let grooved = cheek - 0.02 * r;
    // Half of a circle about the socket on +X, from its bottom out to `radius`.
    let half = |size: f64, radius: f64| {
        let reach = ((size * size + pitch_radius * pitch_radius - radius * radius) / (2.0 * size * pitch_radius))
            .clamp(-1.0, 1.0)
            .acos();
        Curve::Arc { centre: Vec2::new(pitch_radius, 0.0), radius: size, start: PI, sweep: -reach }
    };
    let notched = |size: f64, radius: f64| {
        let side = vec![half(size, radius).turned(-rim.half_pitch())];
        let profile = Toothing { teeth: rim.inserts, pitch_radius, side }.profile();
        profile.iter().map(|curve| curve.turned(rim.half_pitch())).collect::<Vec<_>>()
    };
    let socket = r + clearance / 2.0;
    let land = |radius: f64| 2.0 * radius * (rim.half_pitch() - bearing(half(socket, radius).point(1.0))) - 0.06 * r;
    let top = root(land, pitch_radius - socket, pitch_radius * rim.half_pitch().cos(), 1e-12)
        .unwrap_or(pitch_radius - r / 2.0);
    let inside = half(RIB[0] * r - clearance / 2.0, grooved);
    let corner = bearing(inside.point(1.0));
    let island = [Curve::concentric(grooved, -corner, 2.0 * corner), inside.reversed(), inside.mirrored()];

    let mut walls = Vec::new();
    let mut floor = layers.levels(0)[0] - layers.rib;
    for row in 0..layers.rows.len() {
        let (levels, phase) = (layers.levels(row), row as f64 * rim.half_pitch());
        let ring = |profile: Vec<Curve>, span: Interval| Wall {
            span,
            sweep: Sweep::Screw { profile, phase, twist: 0.0 },
            repeats: rim.inserts as i32,
        };
        walls.push(Wall::post(Vec2::zeros(), cheek, Interval::new(floor, levels[0])));
        walls.push(ring(notched(socket, top), Interval::new(levels[1], levels[2])));
        for span in [Interval::new(levels[0], levels[1]), Interval::new(levels[2], levels[3])] {
            walls.push(ring(notched(RIB[1] * r + clearance / 2.0, grooved), span));
            let turns = (0..rim.inserts).map(|index| phase + TAU * index as f64 / rim.inserts as f64);
            walls.extend(turns.map(|turn| Wall::prism(island.iter().map(|curve| curve.turned(turn)).collect(), span)));
        }
        floor = levels[3];
    }
    walls.push(Wall::post(Vec2::zeros(), cheek, Interval::new(floor, floor + layers.rib)));
    (walls, pitch_radius - socket)
}
